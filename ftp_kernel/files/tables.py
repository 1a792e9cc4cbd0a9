"""Try the layouts on a file's grids, in order, and explain a refusal."""

from contextlib import suppress
from dataclasses import dataclass, replace

from ..display import listed
from ..errors import ProblemError, doubt
from . import spaced
from .block import Block, numbers_in
from .draft import Draft
from .drafting import draft_of, unsaved_formula
from .grid import Area, Grid, letters
from .layout import from_blocks
from .limits import MOST_CELLS, FileError, require_within
from .lists import from_lists
from .mending import rejoined, unwrapped, with_corner, with_list_names, with_plain_names
from .pointing import block_at, check_together
from .routes import route_list
from .rows import titles_of
from .spaced_layout import from_spaced
from .stored import from_stored
from .words import AMOUNTS, filled, role


@dataclass(frozen=True)
class Source:
    """A text, or one sheet of a workbook."""

    grids: list[Grid]  # the ways to take its cells; only spaced text has more than one
    separator: str
    name: str
    padded: str = ""  # the text, if its tabs may have been typed to line the columns up


def find_table(
    sources: list[Source], sheet: str | int | None, areas: dict[str, Area], how_to_point: str
) -> tuple[Draft, str]:
    """The draft, and the name of what it was read from."""
    draft, name = _on_some_sheet(sources, sheet, areas, how_to_point)
    hidden = []
    for grid in (source.grids[0] for source in sources):
        for area in (area for area in draft.areas.values() if area.sheet == grid.sheet):
            rows = [i for i in sorted(grid.hidden_rows) if i in area.rows and any(grid.rows[i])]
            hidden += [f"row {i + 1}" for i in rows]
            hidden += [f"column {letters(j)}" for j in area.columns if j in grid.hidden_columns]
    if hidden:
        where = listed(dict.fromkeys(hidden))
        draft = draft.noting(doubt(f"what is hidden in the sheet was read too: {where}."))
    return draft, name


def _on_some_sheet(
    sources: list[Source], sheet: str | int | None, areas: dict[str, Area], how_to_point: str
) -> tuple[Draft, str]:
    named = [_sheet(sources, area.sheet) for area in areas.values() if area.sheet]
    if sheet is not None:
        homes = [_sheet(sources, sheet)]
    elif len(named) == 3:
        homes = named[:1]
    else:
        homes = _likely(sources)
        homes = [home for home in homes if not any(home is other for other in named)] or homes
    if len(homes) > 1:
        with suppress(ProblemError):  # the costs and the amounts may each have a sheet
            if not areas and sum(map(_has_table, homes)) < 2:
                draft = from_blocks([_mended(home.grids[0]) for home in homes], [], {})
                return replace(draft, separator="\t"), f"sheets {_names(homes)}"
        raise ProblemError(
            f"The table could be on sheet {_names(homes)}. Choose the sheet. {how_to_point} "
            "If the table is spread over several sheets, name each, as in Rates!B2:E4."
        )
    home = homes[0]
    if areas:
        return replace(_pointed(home, sources, areas), separator=home.separator), home.name
    try:
        draft = _found_with_any_names(home, [s.grids[0] for s in sources if s is not home])
    except FileError:
        raise
    except ProblemError as error:
        raise ProblemError(f"{_explained(str(error), home.grids[0])} {how_to_point}") from None
    used = {area.sheet for area in draft.areas.values()}
    unused = [
        s for s in sources if s is not home and s.grids[0].sheet not in used and _has_figures(s)
    ]
    if unused:
        words = f"numbers on sheet {_names(unused)} are not used."
        doubtful = sheet is None and any(map(_has_table, unused))
        draft = draft.noting(doubt(f"the {words}") if doubtful else f"The {words}")
    return draft, home.name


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
    figured = [*filter(_has_figures, sources)]
    return [*filter(_has_headings, figured)] or figured or sources[:1]


def _has_figures(source: Source) -> bool:
    return sum(numbers_in(row[:100]) for row in source.grids[0].rows[:1000]) > 1


def _has_table(source: Source) -> bool:
    try:
        return bool(_found(source, []))
    except ProblemError:
        return _has_headings(source)


def _has_headings(source: Source) -> bool:
    return {*AMOUNTS} <= {role(cell) for row in source.grids[0].rows for cell in row}


def _mended(grid: Grid) -> Grid:
    require_within(
        sum(map(any, grid.rows)) * max(map(len, grid.rows), default=0), 4 * MOST_CELLS, "cells"
    )
    return with_list_names(with_corner(rejoined(unwrapped(grid))))


def _pointed(home: Source, sources: list[Source], areas: dict[str, Area]) -> Draft:
    given: dict[str, Block] = {}
    for name, area in areas.items():
        grid = (_sheet(sources, area.sheet) if area.sheet else home).grids[0]
        given[name] = block_at(rejoined(unwrapped(grid), in_place=True), area, name)
    grid = rejoined(unwrapped(home.grids[0]), in_place=True)
    if all(len(area.columns) == 1 < len(area.rows) for area in areas.values()):
        columns = {name.removesuffix("s"): area.columns[0] for name, area in areas.items()}
        wanted = next(iter(areas.values())).rows
        rows = [
            row if i in wanted or not numbers_in(row) else [] for i, row in enumerate(grid.rows)
        ]
        with suppress(ProblemError):
            if routes := route_list(replace(grid, rows=rows), columns):
                return routes
    check_together(given, areas)
    elsewhere = [other.grids[0] for other in sources if other is not home]
    if home.separator == " ":  # a heading need not stand over its column
        given = {name: block.without_headings() for name, block in given.items()}
        grid = spaced.aligned(grid)
    if len(given) == 3:
        draft = draft_of(given["costs"], given["supply"], given["demand"], titles_of(grid))
    else:
        draft = from_blocks([with_list_names(grid)], elsewhere, given)
    with suppress(ProblemError):  # the reader may know more of these costs than their range shows
        found = _found(home, elsewhere)
        if found.costs == draft.costs:
            return replace(
                draft,
                sources=found.sources,
                destinations=found.destinations,
                maximize=found.maximize,
            )
    return draft


def _found_with_any_names(source: Source, elsewhere: list[Grid]) -> Draft:
    """A row called Stock is just a place if the supplies have a column, or nothing else fits."""
    plain = replace(source, grids=[*map(with_plain_names, source.grids)])
    rows = plain.grids[0].rows
    if rows == source.grids[0].rows:
        return _found(source, elsewhere)
    heads = [row for row in rows if len(filled(row)) > 1 and not numbers_in(row)]
    headed = any("supply" in map(role, head) for head in heads)
    first, second = (plain, source) if headed else (source, plain)
    try:
        return _found(first, elsewhere)
    except ProblemError:
        with suppress(ProblemError):
            return _found(second, elsewhere)
        raise


def _found(source: Source, elsewhere: list[Grid]) -> Draft:
    grid = source.grids[0]
    if stored := from_stored(grid, source.separator):
        return stored
    if source.separator == " ":
        return from_spaced(source.grids)
    try:
        mended = _mended(grid)
        draft = route_list(mended) or from_lists(mended) or from_blocks([mended], elsewhere, {})
    except ProblemError:
        with suppress(ProblemError):
            return from_spaced(spaced.readings(source.padded))
        raise
    if source.padded and not all(text for _, text in draft.cells()):
        with suppress(ProblemError):
            return from_spaced(spaced.readings(source.padded))
    if mended.origins:
        draft = draft.noting("Points split over several cells are joined.")
    return replace(draft, separator=source.separator)


def _explained(message: str, grid: Grid) -> str:
    """A refusal, with its real cause if the grid shows one."""
    sizes = [len(filled(row)) for row in grid.rows if any(row)]
    if len(sizes) > 5 and sizes.count(1) > 0.8 * len(sizes):
        message = (
            "This has one cell to a line, as a table copied from a PDF often does, so its rows "
            "cannot be told apart. Put each row of the table on one line, and try again."
        )
    if grid.unsaved:
        message += " " + unsaved_formula(*grid.unsaved[0])
    return f"Sheet {grid.sheet}: {message}" if grid.sheet else message
