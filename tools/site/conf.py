"""Sphinx's settings."""

import re
from pathlib import Path
from typing import Any

from docutils import nodes  # type: ignore[import-untyped]
from latex2mathml.converter import convert
from sphinx.application import Sphinx

import ftp_classroom.views.widgets

project = html_title = "The fuzzy transportation problem"
extensions = ["myst_parser", "sphinx.ext.githubpages"]
myst_enable_extensions = ["dollarmath", "html_image"]
myst_heading_anchors = 3
smartquotes = False  # which would make a dash of the -- in a flag
highlight_language = "text"

html_theme = "furo"
html_static_path = [
    "static",
    str(Path(ftp_classroom.views.widgets.__file__).with_name("style.css")),
]
html_css_files = ["style.css", "site.css"]
html_math_renderer = "mathml"
html_show_search_summary = False  # a summary is fetched, which file:// forbids
html_copy_source = html_show_copyright = html_show_sphinx = html_use_index = False


def formula(writer: Any, node: nodes.Element) -> None:
    """LaTeX as MathML, which browsers typeset with no script or font to load."""
    latex = node.astext()
    if isinstance(node, nodes.math_block):
        # Each part between wide spaces stands alone, so that a narrow screen can stack them.
        parts = [mathml(part, "block") for part in re.split(r"\\q?quad", latex) if part.strip()]
        writer.body.append(f'<div class="ftp-formula">{"".join(parts)}</div>')
    else:
        writer.body.append(mathml(latex, "inline"))
    raise nodes.SkipNode


def mathml(latex: str, display: str) -> str:
    typeset: str = convert(re.sub(r"\\[Bb]ig\b", "", latex), display=display)  # it lacks \Big\{
    if "\\" in typeset:
        raise ValueError(f"The formula {latex} has a command that cannot be typeset.")
    return typeset


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("mathml", (formula, None), (formula, None))
