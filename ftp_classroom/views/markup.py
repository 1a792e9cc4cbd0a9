"""Small pieces of HTML.

Styles are inline, because JupyterLab drops <style> from an untrusted notebook. Colours are
translucent and text inherits its own, so everything reads on light and dark themes alike.
Sizes are in em, so that they follow the notebook's font.
Functions here take HTML unless they say text; pass users' words through `text` first.
"""

from collections.abc import Iterable, Sequence
from html import escape

from ftp_kernel.display import show
from ftp_kernel.fuzzy.number import FuzzyNumber

RULE = "1px solid rgba(128,128,128,0.55)"
GREY, BLUE = "rgba(128,128,128,0.13)", "rgba(31,131,201,0.22)"
GREEN, AMBER, RED = "rgba(0,158,115,0.18)", "rgba(240,180,0,0.27)", "rgba(213,60,0,0.18)"
ROW = '<tr style="background:transparent">'


class Shrinking(str):
    """HTML, such as a drawn chart, that may be set narrower than its full width."""


def text(words: object) -> str:
    """Text as HTML. Each $ and \\ stands alone, so MathJax cannot pair them into a formula."""
    safe = escape(str(words))
    return safe.replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def number(value: object, wrap: bool = True) -> str:
    """A crisp or fuzzy number. One with more than four points may break after its left side."""
    words = show(value)
    if not (wrap and isinstance(value, FuzzyNumber) and len(value.points) > 4):
        return f'<span style="white-space:nowrap">{words}</span>' if " " in words else words
    parts = words.split(" ")
    size = min((len(value.points) + 1) // 2, 4)
    lines = (" ".join(parts[k : k + size]) for k in range(0, len(parts), size))
    return "<br>".join(f'<span style="white-space:nowrap">{line}</span>' for line in lines)


def line(content: str, style: str = "") -> str:
    return f'<div style="margin:6px 0;line-height:1.45;{style}">{content}</div>'


def aside(words: str) -> str:
    """Quiet text under a table or picture."""
    return line(text(words), "opacity:0.8;font-size:0.93em")


def callout(content: str, colour: str = BLUE) -> str:
    return line(content, f"padding:7px 12px;border-radius:4px;background:{colour}")


def folded(summary: str, content: str, is_open: bool = False) -> str:
    """One line, which a click unfolds. It needs no script, so an untrusted notebook keeps it."""
    tag = 'details open="open"' if is_open else "details"
    heading = f'<summary style="cursor:pointer">{summary}</summary>'
    return f'<{tag} style="margin:0.35em 0">{heading}{content}</details>'


def fault(words: str) -> str:
    """An error, from text."""
    return f'<div class="ftp-fault">{callout("<b>✗</b> " + text(words), RED)}</div>'


def tint(content: str, colour: str) -> str:
    return f'<span style="padding:1px 6px;border-radius:4px;background:{colour}">{content}</span>'


def figure_of_note(value: object, name: str = "cost") -> str:
    """The number that a view is about, large enough for the back of the room."""
    return f'<b class="ftp-{name}" style="font-size:1.35em">{show(value)}</b>'


def beside(parts: Iterable[str]) -> str:
    """Side by side, or one under another where the window is narrow. Charts shrink a little."""

    def one(part: str) -> str:
        style = "display:inline-block;vertical-align:top;margin-right:1em;max-width:100%"
        if isinstance(part, Shrinking):
            style += ";flex:1 1 26em;min-width:0;max-width:max-content"
        return f'<div style="{style}">{part}</div>'

    return f'<div style="display:flex;flex-wrap:wrap">{"".join(map(one, parts))}</div>'


def frame(rows: Iterable[str], collapse: str = "collapse") -> str:
    """A table round ready-made rows, which scrolls if it is too wide."""
    style = (
        f"border-collapse:{collapse};border-spacing:0;margin:4px 0;table-layout:auto;"
        "font-size:1em;line-height:1.35;color:inherit"
    )
    body = "".join(f"{ROW}{row}</tr>" for row in rows)
    return f'<div style="overflow-x:auto"><table style="{style}">{body}</table></div>'


def table(rows: Sequence[Sequence[str]], align: str = "center") -> str:
    """A table whose first row and first column are headings."""

    def cell(i: int, j: int, content: str) -> str:
        style = (
            f"padding:0.28em 0.6em;max-width:none;border:{RULE};text-align:{align if j else 'left'}"
        )
        if i and j:
            return f'<td style="{style}">{content}</td>'
        return f'<th style="{style};background:{GREY}">{content}</th>'

    return frame("".join(cell(i, j, x) for j, x in enumerate(row)) for i, row in enumerate(rows))


def text_table(rows: Iterable[Iterable[object]], align: str = "center") -> str:
    """`table` from text and numbers."""
    return table([[text(x) if isinstance(x, str) else _entry(x) for x in r] for r in rows], align)


def _entry(value: object) -> str:
    """`number`, where a trapezoid may break in the middle if its table would not fit."""
    if not (isinstance(value, FuzzyNumber) and len(value.points) == 4):
        return number(value)
    parts = show(value).split(" ")
    return f"{number(' '.join(parts[:2]))} {number(' '.join(parts[2:]))}"
