"""Three boxes for the ranges of the costs, supply and demand, above the raw cells."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import ipywidgets as w

from ftp_kernel.errors import ProblemError

from ...files.grid import Area, Grid, parse_area
from ..markup import quiet
from .panel import checkbox, reveal, row, tagged
from .raw_grid import MARKS, legend, sheets_html

Ranges = Mapping[str, str]  # what is in each box; a missing or empty one is left to the reader
POINT = "You can also type the ranges in the boxes below."


@dataclass(frozen=True)
class Input:
    """What was pasted or uploaded."""

    data: str | bytes
    grids: Sequence[Grid]
    sheet: str | None = None  # the one that the user chose

    def ranges(self, areas: Mapping[str, Area]) -> Ranges:
        """Areas as they would be typed: with their sheets, if there is a choice."""
        if len(self.grids) == 1:
            return {part: str(area) for part, area in areas.items()}
        return {part: f"{_quoted(area.sheet)}!{area}" for part, area in areas.items()}

    def areas(self, ranges: Ranges) -> dict[str, Area]:
        """Those of the ranges that can be placed on a sheet."""
        names = {grid.sheet.casefold(): grid.sheet for grid in self.grids}
        usual = self.grids[0].sheet if len(self.grids) == 1 else self.sheet or ""
        areas = {}
        for part, typed in ranges.items():
            with suppress(ProblemError):  # the reader reports it
                area = parse_area(typed, part)
                if (name := (area.sheet or usual).casefold()) in names:
                    areas[part] = replace(area, sheet=names[name])
        return areas


def _quoted(sheet: str) -> str:
    if re.fullmatch(r"\w+", sheet):
        return sheet
    return "'" + sheet.replace("'", "''") + "'"


class RangeBoxes(w.VBox):  # type: ignore[misc]
    """Calls `changed` with all three ranges whenever the user changes one."""

    def __init__(self, changed: Callable[[Ranges], None]) -> None:
        super().__init__(layout={"flex": "none"})
        self.unfold = checkbox("Show the cells that were read", False)
        self.boxes = {part: _box(part) for part in MARKS}
        self.hint, self.cells = w.HTML(), tagged(w.HTML(), "raw")
        labelled = (w.HBox([w.HTML(legend(part)), box]) for part, box in self.boxes.items())
        self.inside = w.VBox([self.hint, tagged(row(*labelled), "ranges"), self.cells])
        self.children = [self.unfold, self.inside]
        reveal(self.inside, False)
        self.unfold.observe(lambda _: reveal(self.inside, self.unfold.value), "value")
        for box in self.boxes.values():
            box.observe(lambda _: changed(self.typed()), "value")

    def typed(self) -> Ranges:
        return {part: box.value for part, box in self.boxes.items()}

    def show(self, given: Input | None, ranges: Ranges) -> None:
        reveal(self, given is not None)
        for part, box in self.boxes.items():
            box.value = ranges.get(part, "")
            box.layout.width = "15em" if given and len(given.grids) > 1 else "9em"
        if given is None:
            self.cells.value = ""
            return
        example = "B2:E4"
        if len(given.grids) > 1:
            example = f"{_quoted(given.sheet or given.grids[0].sheet)}!{example}"
        self.hint.value = quiet(
            f"To say where the numbers are, type a range such as {example} and press Enter. "
            "Leave out names and totals."
        )
        self.cells.value = sheets_html(given.grids, given.areas(ranges), given.sheet)


def _box(part: str) -> w.Text:
    layout = {"margin": "0.15em 1.1em 0.15em 0"}
    box = w.Text(placeholder="automatic", continuous_update=False, layout=layout)
    return tagged(box, f"range-{part}")
