"""The colours, and the smallest pieces of HTML.

Styles are inline, because JupyterLab drops <style> from an untrusted notebook. Colours are
translucent and text inherits its own, so everything reads on light and dark themes alike.
Sizes are in em, so that they follow the notebook's font.
"""

from collections.abc import Iterable
from html import escape

from ftp_kernel.display import show
from ftp_kernel.fuzzy.number import FuzzyNumber

RULE = "1px solid rgba(128,128,128,0.55)"
GREY, BLUE = "rgba(128,128,128,0.13)", "rgba(31,131,201,0.22)"
GREEN, AMBER, RED = "rgba(0,158,115,0.18)", "rgba(240,180,0,0.27)", "rgba(213,60,0,0.18)"
QUIET = "opacity:0.8;font-size:0.93em"
TWO_LINES = "display:block;min-height:2.9em"
ROW = '<tr style="background:transparent">'


class Shrinking(str):
    """HTML, such as a drawn chart, that may be set narrower than its full width."""


def text(words: object) -> str:
    """Text as HTML. Each $ and \\ stands alone, so MathJax cannot pair them into a formula."""
    safe = escape(str(words))
    return safe.replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def number(value: object) -> str:
    """A crisp or fuzzy number. One with four points or more may break after its left side."""
    words = show(value).split(" ")
    size = len(words)
    if isinstance(value, FuzzyNumber) and len(value.points) > 3:
        size = min((len(value.points) + 1) // 2, 4)
    if len(words) == 1:
        return words[0]
    lines = (" ".join(words[k : k + size]) for k in range(0, len(words), size))
    return " ".join(f'<span style="white-space:nowrap">{line}</span>' for line in lines)


def named(name: str) -> str:
    """The attribute that gives an element the class ftp-NAME, if it has a name."""
    return f' class="ftp-{name}"' if name else ""


def paragraph(content: str, style: str = "", name: str = "") -> str:
    return f'<div{named(name)} style="margin:6px 0;line-height:1.45;{style}">{content}</div>'


def quiet(words: str) -> str:
    return paragraph(text(words), QUIET)


def folded(summary: str, content: str, is_open: bool = False) -> str:
    """One line, which a click unfolds. It needs no script, so an untrusted notebook keeps it."""
    tag = 'details open="open"' if is_open else "details"
    heading = f'<summary style="cursor:pointer">{summary}</summary>'
    return f'<{tag} style="margin:0.35em 0">{heading}{content}</details>'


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
