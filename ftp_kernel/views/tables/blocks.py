"""A view is a list of blocks: HTML, a Chart, or a list of blocks to set side by side."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ...display import Displayed
from ..markup import beside
from ..pictures.chart import Chart

Block: TypeAlias = "str | Chart | Sequence[Block]"


@dataclass(frozen=True, repr=False)
class Page(Displayed):
    """Blocks for a notebook cell to show."""

    title: str
    blocks: Sequence[Block]

    def __repr__(self) -> str:
        return self.title


class StillOnly(str):
    """HTML that a live widget shows by other means."""


def render(blocks: Sequence[Block], draw: Callable[[Chart], str]) -> str:
    def one(block: Block) -> str:
        if isinstance(block, str):
            return block
        return draw(block) if isinstance(block, Chart) else beside(map(one, block))

    return f'<div style="font-size:14px;line-height:1.45">{"".join(map(one, blocks))}</div>'
