"""A view is a list of blocks: HTML, a Chart, or a list of blocks to set side by side."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ftp_kernel.display import Displayed, text_table

from ..markup import beside
from ..pictures.chart import Chart
from .reading import read

Block: TypeAlias = "str | Chart | Sequence[Block]"


@dataclass(frozen=True, repr=False)
class Page(Displayed):
    """Blocks for a notebook cell to show."""

    title: str
    blocks: Sequence[Block]

    def __repr__(self) -> str:
        return as_text(self.blocks) or self.title


class StillOnly(str):
    """HTML that a live widget shows by other means."""


def leaves(blocks: Sequence[Block]) -> Iterator[str | Chart]:
    """The HTML and the charts, in reading order."""
    for block in blocks:
        if isinstance(block, str | Chart):
            yield block
        else:
            yield from leaves(block)


def as_text(blocks: Sequence[Block]) -> str:
    """Sentences, tables in aligned columns, and the titles of charts."""
    lines = []
    for block in leaves(blocks):
        if isinstance(block, Chart):
            lines.append(repr(block))
        else:
            for part in read(block, lambda words, _bold: words):
                lines.append(part if isinstance(part, str) else text_table(part))
    return "\n".join(lines)


def render(blocks: Sequence[Block], draw: Callable[[Chart], str]) -> str:
    def one(block: Block) -> str:
        if isinstance(block, str):
            return block
        return draw(block) if isinstance(block, Chart) else beside(map(one, block))

    return f'<div style="font-size:1em;line-height:1.45">{"".join(map(one, blocks))}</div>'
