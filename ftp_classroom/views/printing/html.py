"""Blocks as HTML: for a notebook, or as one self-contained file that prints well."""

from collections.abc import Callable, Sequence
from html import escape

from ..blocks import (
    Block,
    Folded,
    Heading,
    Html,
    Marked,
    Page,
    Paragraph,
    Stack,
    Table,
    Words,
    Working,
)
from ..markup import GREY, RULE, beside, folded, frame, named, number, paragraph, text
from ..pictures import svg
from ..pictures.chart import Chart
from .step_html import tableau_html

STYLE = """
@page { margin: 14mm }
* { print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { font: 14px/1.4 system-ui, sans-serif; max-width: 900px; margin: 1em auto; color: #000 }
h1 { font-size: 22px; margin: 0 0 6px; break-after: avoid }
table, .ftp-chart, .ftp-move { break-inside: avoid; margin-bottom: 10px }
.new-page { break-before: page }
.ftp-roomy table { width: 99%; table-layout: fixed !important }
.ftp-roomy tr + tr { height: 33px }
@media screen { .new-page { margin-top: 3em } }
@media print {
  body { margin: 0; zoom: 0.88 }
  div { overflow: visible !important }
  .ftp-move { display: inline-block; vertical-align: top; zoom: 0.68; margin-right: 1.5% }
  .ftp-move { width: min-content; min-width: 47% }
  .ftp-move td { min-width: 16px !important; padding: 1px 3px !important }
  .ftp-move th { padding: 2px 3px !important }
}
"""


def to_html(page: Page) -> bytes:
    return (
        f'<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        f"<title>{escape(page.title)}</title><style>{STYLE}</style></head>\n"
        f"<body>\n{render(page.blocks)}\n</body></html>\n"
    ).encode()


def render(blocks: Sequence[Block], draw: Callable[[Chart], str] = svg.draw) -> str:
    """`draw` writes a chart."""

    def one(block: Block) -> str:
        match block:
            case Paragraph():
                return paragraph(inline(block.words), block.style, block.name)
            case Heading():
                return (
                    f'<h1 class="{"new-page" if block.new_page else ""}">{text(block.words)}</h1>'
                )
            case Table():
                return _table(block)
            case Working():
                return tableau_html(block)
            case Chart():
                return draw(block)
            case Stack():
                return f"<div{named(block.name)}>{''.join(map(one, block.blocks))}</div>"
            case Folded():
                return folded(inline(block.summary), "".join(map(one, block.blocks)), block.is_open)
            case Html():
                return block.markup
        return beside(map(one, block))

    return f'<div style="font-size:1em;line-height:1.45">{"".join(map(one, blocks))}</div>'


def inline(words: Words) -> str:
    if isinstance(words, list):
        return "".join(map(inline, words))
    if isinstance(words, Marked):
        tag = "b" if words.bold else "span"
        style = f' style="{words.style}"' if words.style else ""
        return f"<{tag}{named(words.name)}{style}>{inline(words.words)}</{tag}>"
    return text(words).replace("\n", "<br>") if isinstance(words, str) else number(words)


def _table(table: Table) -> str:
    def cell(i: int, j: int, words: Words) -> str:
        align = table.align if j else "left"
        style = f"padding:0.28em 0.6em;max-width:none;border:{RULE};text-align:{align}"
        if i and j:
            return f'<td style="{style}">{inline(words)}</td>'
        return f'<th style="{style};background:{GREY}">{inline(words)}</th>'

    rows = ("".join(cell(i, j, x) for j, x in enumerate(row)) for i, row in enumerate(table.rows))
    return f'<div class="ftp-roomy">{frame(rows)}</div>' if table.roomy else frame(rows)
