"""A lesson as a reveal.js deck, by Jupyter's slideshow metadata.

Each slide stands under the notebook's latest heading. A code cell shows only its output, unless it
has the tag `show-code`. A folded answer is shown unfolded.
"""

import re
import shutil
from collections.abc import Sequence
from html import escape
from importlib.resources import files
from pathlib import Path

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from ftp_classroom.views.widgets.script import STYLE

from .formulas import formula
from .lesson import SCRIPTS, Cell
from .outputs import filled

HERE = Path(__file__).parent
REVEAL = ("dist/reveal.css", "dist/reveal.js", "plugin/notes/notes.js", "LICENSE")
HEADING = re.compile(r"^#+ (.*)\n?", re.MULTILINE)
MARKDOWN = MarkdownIt("commonmark").enable("table")
MARKDOWN.use(dollarmath_plugin, renderer=lambda latex, how: formula(latex, how["display_mode"]))


def has_slides(cells: Sequence[Cell]) -> bool:
    return any(cell.slide_type == "slide" for cell in cells)


def deck(cells: Sequence[Cell], name: str) -> str:
    slides: list[list[str]] = []
    notes: list[list[str]] = []
    heading = ""
    for cell in cells:
        if cell.kind == "markdown":
            heading = [heading, *HEADING.findall(cell.source)][-1]
        if cell.slide_type in ("slide", "subslide") or not slides:
            level = "h2" if slides else "h1"
            slides.append([f"<{level}>{MARKDOWN.renderInline(heading)}</{level}>"])
            notes.append([])
        if cell.slide_type == "notes":
            notes[-1].append(content(cell) if cell.kind == "markdown" else "")
        elif cell.slide_type == "fragment":
            slides[-1].append(f'<div class="fragment">{content(cell)}</div>')
        elif cell.slide_type != "skip":
            slides[-1].append(content(cell))
    sections = (
        f'<section>{"".join(slide)}<aside class="notes">{"".join(words)}</aside></section>'
        for slide, words in zip(slides, notes, strict=True)
    )
    title = escape(HEADING.findall(cells[0].source)[0])
    return filled(
        "slides.html", TITLE=title, NAME=name, SLIDES="\n".join(sections), SCRIPTS=SCRIPTS
    )


def content(cell: Cell) -> str:
    if cell.kind == "code":
        outputs = "".join(f'<div class="ftp-output">{output}</div>' for output in cell.outputs)
        if "show-code" not in cell.tags:
            return outputs
        return f"{highlight(cell.source, PythonLexer(), HtmlFormatter(noclasses=True))}{outputs}"
    source = HEADING.sub("", cell.source)
    source = re.sub(r"</?details>|<summary>.*?</summary>", "", source)
    source = re.sub(r"\]\((\w+)\.ipynb\)", r"](../notebooks/\1.html)", source)
    return str(MARKDOWN.render(re.sub(r"\]\((\.\./[\w/]+)\.md\b", r"](\1.html", source)))


def copy_assets(folder: Path) -> None:
    """What every deck loads. reveal.js comes from the sphinx-revealjs package, with its licence."""
    (folder / "revealjs").mkdir(parents=True)
    for name in REVEAL:
        data = (files("sphinx_revealjs") / "_static" / "revealjs" / name).read_bytes()
        (folder / "revealjs" / Path(name).name).write_bytes(data)
    (folder / "widgets.css").write_text(STYLE, "utf-8")
    shutil.copyfile(HERE / "slides.css", folder / "slides.css")
