"""A view's blocks as HTML that reads on a phone too."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ftp_classroom.views.blocks import Block
from ftp_classroom.views.markup import Shrinking, paragraph, text
from ftp_classroom.views.pictures import svg
from ftp_classroom.views.pictures.chart import Chart
from ftp_classroom.views.printing.html import render
from ftp_kernel.display import listed

PHONE = 380  # a chart's pixels across a narrow screen
WIDEST = 470  # that still reads when it is shrunk to fit one
ROOM = 35  # characters that fit under a narrow chart


def draw(blocks: Sequence[Block]) -> str:
    return render(blocks, chart_html)


def chart_html(chart: Chart) -> str:
    """A wide chart is drawn again for narrow screens, and site.css shows one of the two."""
    if chart.size[0] <= WIDEST:
        return svg.draw(chart)
    # The title stands outside the picture, where it can wrap.
    title = paragraph(f"<b>{text(chart.title)}</b>", "margin-bottom:-1.2em")
    wide, narrow = svg.draw(chart), title + svg.draw(narrowed(chart))
    return Shrinking(f'<div class="ftp-wide">{wide}</div><div class="ftp-narrow">{narrow}</div>')


def narrowed(chart: Chart) -> Chart:
    """Words too long for the axis are cut short there, and given whole in a note."""
    small = replace(chart, title="", size=(PHONE, chart.size[1]))
    names = [name for _, name in chart.x_ticks]
    if len(chart.x_label) <= ROOM and len("".join(names)) <= ROOM:
        return small
    whole = f"{chart.x_label}: {listed(names)}." if names else f"{chart.x_label}."
    ticks = [(x, short(name)) for x, name in chart.x_ticks]
    return replace(small, x_label=short(chart.x_label), x_ticks=ticks, notes=[whole, *chart.notes])


def short(words: str) -> str:
    return re.split(r", | \(", words)[0]
