"""One notebook, run afresh, as a page of MyST Markdown."""

import json
import re
from html import escape
from pathlib import Path
from typing import Any

from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from traitlets.config import Config

from ftp_classroom.views.widgets.script import SCRIPT

from .outputs import LastValue, take_over

FAILED = "Traceback (most recent call last)"  # all that IPython says of a fault in a view
CHOOSER = Path(__file__).with_name("chooser.js").read_text("utf-8")


class SiteError(Exception):
    """Why the site cannot be built, in words for the user."""


def lesson_page(path: Path) -> str:
    """Call this in a new process, as it runs the lesson's code there."""
    config = Config(HistoryManager={"enabled": False}, InteractiveShell={"colors": "nocolor"})
    shell = InteractiveShell.instance(config=config, displayhook_class=LastValue)
    take_over(shell, path.name)
    parts = []
    for number, cell in enumerate(json.loads(path.read_text("utf-8"))["cells"], 1):
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            parts.append(link_to_pages(source))
        elif cell["cell_type"] == "code" and source.strip():
            parts.append(fenced("python", source))
            for output in run(shell, source, f"Cell {number} of {path.name}"):
                parts.append(raw(f'<div class="ftp-output">{output}</div>'))
    # In the page itself, because a browser will not load a module from file://.
    parts.append(raw(f'<script type="module">{SCRIPT}{CHOOSER}</script>'))
    return "\n\n".join(parts)


def run(shell: Any, source: str, place: str) -> list[str]:
    """What a cell prints and shows, as HTML."""
    with capture_output() as captured:
        result = shell.run_cell(source, store_history=True)
    printed = captured.stdout
    if not result.success or FAILED in printed:
        raise SiteError(f"{place} does not run.\n{printed}")
    shown = [html(output.data) for output in captured.outputs]
    return [html({"text/plain": printed}), *shown] if printed else shown


def html(data: dict[str, str]) -> str:
    return data.get("text/html") or f"<pre>{escape(data['text/plain'])}</pre>"


def link_to_pages(markdown: str) -> str:
    """Turn each link to one of the course's notebooks into a link to its page.

    The site has no source files, so a link to one becomes its name.
    """
    markdown = re.sub(r"\[([^]]*)\]\([\w./]+\.py\)", r"`\1`", markdown)
    return re.sub(r"(\]\([\w/]+)\.ipynb\)", r"\1.md)", markdown)


def raw(content: str) -> str:
    return fenced("{raw} html", content)


def fenced(kind: str, content: str) -> str:
    longest = max(map(len, re.findall("`+", content)), default=0)
    fence = "`" * max(3, longest + 1)
    return f"{fence}{kind}\n{content}\n{fence}"
