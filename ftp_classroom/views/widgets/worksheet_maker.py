"""A button that makes numbered worksheets and their key."""

from collections.abc import Sequence

import ipywidgets as w

from ftp_kernel.catalogue import IMPROVERS, STARTS
from ftp_kernel.display import counted

from ...practice.exercise import LONGEST_SIDE, SIZES
from ...practice.worksheets import MOST_WORKSHEETS, worksheets
from ..blocks import Block, Stack, Table, bold, callout, line
from ..exports import download, worksheet_files
from ..printing.html import render
from .panel import Panel, checkbox, dropdown, looks, row, tagged


class WorksheetMaker(Panel):
    heading = "Worksheet maker"

    def __init__(self) -> None:
        super().__init__()
        sizes = [(str(k), k) for k in range(2, LONGEST_SIDE + 1)]
        self.controls = {
            "count": w.BoundedIntText(4, min=1, max=MOST_WORKSHEETS, **looks("Sheets", "10em")),
            "seed": w.BoundedIntText(1, min=0, max=10**6, **looks("Set number", "13em")),
            "sources": dropdown("Sources", sizes, value=3),
            "destinations": dropdown("Destinations", sizes, value=4),
            "shape": dropdown("Shape", [*SIZES], value="trapezoidal"),
            "method": dropdown(
                "Start", [(m.title, name) for name, m in STARTS.items()], value="vogel"
            ),
            "improve": dropdown(
                "Improve by", [(m.title, name) for name, m in IMPROVERS.items()], value="modi"
            ),
            "pivots": dropdown("Pivots", [("any", -1), *((str(k), k) for k in range(6))], value=1),
            "degenerate": checkbox("Degenerate", False),
            "unbalanced": checkbox("Unbalanced", False),
            "forbidden": checkbox("A forbidden route", False),
        }
        self._made: list[Block] = []
        for control in self.controls.values():
            control.observe(lambda _: self.refresh(self._made.clear), "value")
        self.make = tagged(
            self.button("Make the sheets", self._make, button_style="primary"), "make"
        )
        self.children = [row(*self.controls.values()), row(self.make), self.body]
        self.refresh()

    def _make(self) -> None:
        self.body.value = render([callout("Working…")])
        asked = {name: control.value for name, control in self.controls.items()}
        made = worksheets(**{name: value for name, value in asked.items() if value != -1})
        self._made[:] = [
            Stack([download(name, data) for name, data in worksheet_files(made).items()]),
            line(f"{counted(len(made.starts), 'sheet')}. This is the first:"),
            Table(made.starts[0].problem.rows()),
        ]

    def blocks(self) -> Sequence[Block]:
        return self._made or [
            callout("Choose the traits, then press ", bold("Make the sheets"), ".")
        ]
