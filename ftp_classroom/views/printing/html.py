"""A Document as one self-contained HTML file that prints well."""

from html import escape

from ..markup import text, text_table
from ..pictures import svg
from ..pictures.chart import Chart
from ..tables.step_html import step_view
from .document import Document, Heading, Part, Tabular, Working

STYLE = """
@page { margin: 14mm }
* { print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { font: 14px/1.4 system-ui, sans-serif; max-width: 900px; margin: 1em auto; color: #000 }
h1 { font-size: 22px; margin: 0 0 6px; break-after: avoid }
p { margin: 5px 0 }
section { break-inside: avoid; margin-bottom: 10px }
.new-page { break-before: page }
.roomy table { width: 99%; table-layout: fixed !important }
.roomy tr + tr { height: 33px }
@media screen { .new-page { margin-top: 3em } }
@media print {
  body { margin: 0; zoom: 0.88 }
  div { overflow: visible !important }
  .step { display: inline-block; vertical-align: top; zoom: 0.68; margin-right: 1.5% }
  .step { width: min-content; min-width: 47% }
  .step td { min-width: 16px !important; padding: 1px 3px !important }
  .step th { padding: 2px 3px !important }
}
"""


def to_html(document: Document) -> bytes:
    body = "\n".join(map(_part, document.parts))
    return (
        f'<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        f"<title>{escape(document.title)}</title><style>{STYLE}</style></head>\n"
        f"<body>\n{body}\n</body></html>\n"
    ).encode()


def _part(part: Part) -> str:
    match part:
        case Heading(words, new_page):
            return f'<h1 class="{"new-page" if new_page else ""}">{text(words)}</h1>'
        case Tabular(rows, roomy):
            return f'<section class="{"roomy" if roomy else ""}">{text_table(rows)}</section>'
        case Working(number, step, fuzzy, before):
            view = step_view(step, fuzzy, f"Step {number}.", before)
            return f'<section class="step">{view}</section>'
        case Chart():
            return f"<section>{svg.draw(part)}</section>"
    return f"<p>{text(part)}</p>"
