"""Try the layouts on a file's grids, in order, and explain a refusal."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace

from ..display import counted, listed
from ..errors import ProblemError
from . import spaced
from .block import Block, numbers_in
from .draft import Draft
from .drafting import draft_of, unsaved_formula
from .grid import Area, Grid
from .layout import from_blocks
from .limits import MOST_CELLS, require_within
from .lists import from_lists
from .mending import rejoined, unwrapped, with_corner
from .pointing import POINT, block_at
from .routes import route_list
from .words import AMOUNTS, MARGINS, counts_up, filled, is_number, label, role, same_sum
from .write import FORMAT


@dataclass(frozen=True)
class Source:
    """A text, or one sheet of a workbook."""

    grids: list[Grid]  # the ways to take its cells; only spaced text has more than one
    separator: str
    name: str
    padded: str = ""  # the text, if its tabs may have been typed to line the columns up


def find_table(
    sources: list[Source], sheet: str | int | None, areas: dict[str, Area]
) -> tuple[Draft, str]:
    """The draft, and the name of what it was read from."""
    named = next((area.sheet for area in areas.values() if area.sheet), None)
    if sheet is None and len(areas) == 3 and all(area.sheet for area in areas.values()):
        sheet = named
    homes = _likely(sources) if sheet is None else [_sheet(sources, sheet)]
    if len(homes) > 1 and areas and named:
        homes = [home for home in homes if home is not _sheet(sources, named)]
    if len(homes) > 1:
        with suppress(ProblemError):  # the costs and the amounts may each have a sheet
            if not areas and not all(map(_has_headings, homes)):
                draft = from_blocks([_mended(home.grids[0]) for home in homes], [], {})
                return replace(draft, separator="\t"), f"sheets {_names(homes)}"
        raise ProblemError(f"The table could be on sheet {_names(homes)}. Choose the sheet.")
    home = homes[0]
    try:
        if areas:
            return replace(_pointed(home, sources, areas), separator=home.separator), home.name
        return _found(home, [other.grids[0] for other in sources if other is not home]), home.name
    except ProblemError as error:
        raise ProblemError(_explained(str(error), home.grids[0], bool(areas))) from None


def _names(sources: list[Source]) -> str:
    return listed(source.grids[0].sheet for source in sources)


def _sheet(sources: list[Source], sheet: str | int) -> Source:
    if not sources[0].grids[0].sheet:
        raise ProblemError("Only a workbook has sheets, and this is text.")
    by_number = {str(k): source for k, source in enumerate(sources, 1)}
    by_name = {source.grids[0].sheet.casefold(): source for source in sources}
    if found := (by_number | by_name).get(str(sheet).casefold()):
        return found
    raise ProblemError(f"There is no sheet {sheet}. Choose from: {_names(sources)}.")


def _likely(sources: list[Source]) -> list[Source]:
    if len(sources) == 1:
        return sources
    figured = [s for s in sources if sum(numbers_in(row[:50]) for row in s.grids[0].rows[:500]) > 1]
    return [*filter(_has_headings, figured)] or figured or sources[:1]


def _has_headings(source: Source) -> bool:
    return {*AMOUNTS} <= {role(cell) for row in source.grids[0].rows for cell in row}


def _mended(grid: Grid) -> Grid:
    require_within(
        sum(map(any, grid.rows)) * max(map(len, grid.rows), default=0), 4 * MOST_CELLS, "cells"
    )
    return with_corner(rejoined(unwrapped(grid)))


def _pointed(home: Source, sources: list[Source], areas: dict[str, Area]) -> Draft:
    given: dict[str, Block] = {}
    for name, area in areas.items():
        grid = (_sheet(sources, area.sheet) if area.sheet else home).grids[0]
        given[name] = block_at(rejoined(unwrapped(grid), in_place=True), area, name)
    grid = rejoined(unwrapped(home.grids[0]), in_place=True)
    if all(len(area.columns) == 1 < len(area.rows) for area in areas.values()):
        columns = {name.removesuffix("s"): area.columns[0] for name, area in areas.items()}
        with suppress(ProblemError):
            if routes := route_list(grid, columns):
                return routes
    if len(given) == 3:
        return draft_of(given["costs"], given["supply"], given["demand"], [])
    if home.separator == " ":
        grid = spaced.aligned(grid)
    return from_blocks([grid], [other.grids[0] for other in sources if other is not home], given)


def _found(source: Source, elsewhere: list[Grid]) -> Draft:
    grid = source.grids[0]
    if stored := _stored(grid, source.separator):
        return stored
    if source.separator == " ":
        return _from_spaced(source.grids)
    try:
        mended = _mended(grid)
        draft = route_list(mended) or from_lists(mended) or from_blocks([mended], elsewhere, {})
    except ProblemError:
        with suppress(ProblemError):
            return _from_spaced(spaced.readings(source.padded))
        raise
    if source.padded and not all(text for _, text in draft.cells()):
        with suppress(ProblemError):
            return _from_spaced(spaced.readings(source.padded))
    if mended.origins:
        draft = draft.noting("Points split over several cells are joined.")
    return replace(draft, separator=source.separator)


def _stored(grid: Grid, separator: str) -> Draft | None:
    """A problem file that is still as it was written is read by position, with no guessing."""
    rows = [row for row in grid.rows if any(row)]
    for row in rows[:5]:
        version = re.match(r"# ftp_kernel format ([0-9]{1,9})", " ".join(row))
        if version and int(version[1]) > FORMAT:
            raise ProblemError(f"This file has format {version[1]}. Upgrade ftp_kernel to read it.")
    if len(rows) < 4 or rows[0] != ["# ftp_kernel format 1"] or separator != ",":
        return None
    _, head, *body, foot = rows
    frame = (head[-1], foot[0], foot[-1]) == ("Supply", "Demand", "")
    if not frame or head[0] not in ("Minimise cost", "Maximise profit") or len(head) < 3:
        return None
    if any(len(row) != len(head) for row in [*body, foot]) or len(rows) < len(grid.rows) - 2:
        return None
    m, n = len(body), len(head) - 2
    return Draft(
        [row[1:-1] for row in body],
        [row[-1] for row in body],
        foot[1:-1],
        [label(row[0]) for row in body],
        [*map(label, head[1:-1])],
        head[0] == "Maximise profit",
        areas={
            "costs": grid.area(2, m + 1, 1, n),
            "supply": grid.area(2, m + 1, n + 1, n + 1),
            "demand": grid.area(m + 2, m + 2, 1, n),
        },
    )


def _from_spaced(readings: list[Grid]) -> Draft:
    errors = []
    for grid in map(unwrapped, readings):
        try:
            return replace(
                _spaced_routes(grid) or from_lists(grid) or _spaced_table(grid), separator=" "
            )
        except ProblemError as error:
            errors.append(error)
    raise errors[0]


def _spaced_routes(grid: Grid) -> Draft | None:
    routes = route_list(grid)
    if routes and len({len(row) for row in grid.rows if numbers_in(row) > 1 or len(row) > 2}) > 1:
        raise ProblemError(
            "With only spaces between cells, every line of a list of routes needs one word in "
            "every column. Fill the gaps and remove any title, or use commas."
        )
    return routes


def _spaced_table(grid: Grid) -> Draft:
    rows = [row for row in grid.rows if row]
    starts = [row[0] for row in rows if numbers_in(row) > 1 and is_number(row[-1])][:-1]
    headed = any(role(row[0]) or role(row[-1]) in MARGINS for row in rows)
    listed_apart = {*AMOUNTS} <= {role(row[0]) for row in rows}
    if listed_apart or not all(map(is_number, starts)) or not (headed or counts_up(starts)):
        return _whole(from_blocks([spaced.aligned(grid)], [], {}))
    # Every row starts with a number, which may be its name or its first cost.
    drafts, errors = [], []
    certain = counts_up(starts) and len(starts) > 2 and headed
    for named in [True] if certain else [counts_up(starts), not counts_up(starts)]:
        try:
            drafts.append(_whole(from_blocks([spaced.aligned(grid, named)], [], {})))
        except ProblemError as error:
            errors.append(error)
    if len(drafts) == 2 and drafts[0].costs != drafts[1].costs and not counts_up(starts):
        raise ProblemError(
            "The first number in each row could be a name or a cost. Name the sources with "
            "words, or leave out the total in the corner."
        )
    if not drafts:
        raise errors[0]
    return drafts[0]


def _whole(draft: Draft) -> Draft:
    """Spaces cannot show which cell is missing, so do not pretend to know."""
    if draft.destinations.count("") or not all(draft.demand):
        raise ProblemError(
            f"The rows have {counted(len(draft.demand), 'cost')}, and the heading or the demand "
            "row has another number of entries. Join a name of two words with _, or use commas."
        )
    if (
        len(draft.demand) > 1
        and same_sum(draft.demand[-1:], draft.supply)
        and not same_sum(draft.demand, draft.supply)
    ):
        raise ProblemError(
            f"The last demand, {draft.demand[-1]}, equals the total supply, so a demand may be "
            "missing before it. Add that; or if none is, separate the cells with commas."
        )
    for source, row, supply in zip(draft.sources, draft.costs, draft.supply, strict=True):
        if not all([*row, supply]):
            raise ProblemError(
                f"The row of {source} is short. It needs {counted(len(row), 'cost')} and a supply; "
                "write M for a forbidden route."
            )
    return draft


def _explained(message: str, grid: Grid, pointed: bool) -> str:
    """A refusal, with its real cause if the grid shows one, and the way round it."""
    sizes = [len(filled(row)) for row in grid.rows if any(row)]
    if len(sizes) > 5 and sizes.count(1) > 0.8 * len(sizes) and not pointed:
        message = (
            "This has one cell to a line, as a table copied from a PDF often does, so its rows "
            "cannot be told apart. Put each row of the table on one line."
        )
    if grid.unsaved and "formula" not in message:
        message += " " + unsaved_formula(*grid.unsaved[0])
    if not pointed and not re.search("reader's limit|Upgrade ftp_kernel", message):
        message += " " + POINT
    return f"Sheet {grid.sheet}: {message}" if grid.sheet else message
