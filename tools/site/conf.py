"""Sphinx's settings."""

from pathlib import Path
from typing import Any

from docutils import nodes  # type: ignore[import-untyped]
from sphinx.application import Sphinx

import ftp_classroom.views.widgets
from tools.site.formulas import formula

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


def write_formula(writer: Any, node: nodes.Element) -> None:
    writer.body.append(formula(node.astext(), isinstance(node, nodes.math_block)))
    raise nodes.SkipNode


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("mathml", (write_formula, None), (write_formula, None))
