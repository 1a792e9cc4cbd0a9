"""Cut a grid into blocks of figures. A block ends where new names begin."""

import re
from collections.abc import Iterator
from itertools import pairwise

from .block import Block, is_full, named_block, numbers_in
from .grid import Grid, Row
from .words import AMOUNTS, MARGINS, counts_up, filled, is_number, is_value, is_word, role

Rows = dict[int, Row]  # some rows of a grid by their numbers, with other columns blanked


def find_blocks(grid: Grid) -> list[Block]:
    rows = {i: row for i, row in enumerate(grid.rows) if any(row) and not row[0].startswith("# ")}
    return [*_blocks(grid, rows)]


def _blocks(grid: Grid, rows: Rows) -> Iterator[Block]:
    parts = _side_by_side(rows)
    if len(parts) > 1:
        for part in parts:
            yield from _blocks(grid, part)
        return
    bands = [*_bands(rows)]
    for above, band in bands:
        if len(bands) > 1 and len(_side_by_side({i: rows[i] for i in above + band})) > 1:
            yield from _blocks(grid, {i: rows[i] for i in above + band})
        elif block := _block(grid, rows, above, band):
            yield block


def _side_by_side(rows: Rows) -> list[Rows]:
    """Cut at an empty column, if names follow it or the headings start again."""
    used = sorted({j for row in rows.values() for j in filled(row)})
    for before, j in pairwise(used):
        if j == before + 1:
            continue
        left = {i: row[:j] for i, row in rows.items() if any(row[:j])}
        right = {i: [""] * j + row[j:] for i, row in rows.items() if any(row[j:])}
        column = [row[j] for row in right.values()]
        names = sum(map(is_word, column)) > max(1, numbers_in(column))
        again = any(is_word(row[j]) and row[j] in left.get(i, ()) for i, row in right.items())
        if (names or again) and any(map(numbers_in, left.values())):
            return [left, right]
    return [rows]


def _bands(rows: Rows) -> Iterator[tuple[list[int], list[int]]]:
    """Each run of rows of figures, after the rows of words that stand above it."""
    above: list[int] = []
    band: list[int] = []
    words: list[int] = []
    order, lists = [*rows], _lists(rows)
    for k, i in enumerate(order):
        row, below = rows[i], [rows[other] for other in order[k + 1 : k + 3]]
        before = rows[order[k - 1]] if k else []
        follows = bool(band) and band[-1] == i - 1
        if not _has_figures(row, follows) or _is_numbered_heading(row, before, below, follows):
            words.append(i)
            continue
        if not band:
            above = words
        elif len(band) == 1 == len(words) and filled(rows[band[0]]) == filled(before):
            above = above + words  # amounts stand above their names
        elif (
            {i, band[-1]} & lists
            or _is_note(row, rows[band[-1]], follows)
            or (not follows and _starts_again(rows, above, band, words, i))
        ):
            yield above, band
            above, band = words, []
        band.append(i)
        words = []
    if band:
        yield above, band


def _lists(rows: Rows) -> set[int]:
    """Rows named Supply and Demand, if there are both: they need not line up with the costs."""
    if any(
        role(cell) in AMOUNTS for row in [*rows.values()][:50] for cell in [*filter(None, row)][2:]
    ):
        return set()
    kinds = {i: role(_first(row)) for i, row in rows.items() if role(_first(row)) in AMOUNTS}
    kinds = {i: kind for i, kind in kinds.items() if numbers_in(rows[i])}
    return {*kinds} if len({*kinds.values()}) == 2 else set()


def _first(row: Row) -> str:
    return next(filter(None, row))


def _is_note(row: Row, last: Row, follows: bool) -> bool:
    """Whether a row such as 'Total cost 840' comes after a table, and is not part of it."""
    name = _first(row)
    if follows or not is_word(name) or role(name) in AMOUNTS:
        return False
    lone = sum(map(is_value, row)) == 1 < numbers_in(last)
    return lone or (name.endswith(":") and not _first(last).endswith(":"))


def _has_figures(row: Row, follows: bool) -> bool:
    """Whether a row has a number and is no sentence, or goes on a table with only M's."""
    numbers, cells = numbers_in(row), [*filter(None, row)]
    if not numbers:
        return follows and len(cells) > 2 and all(map(is_value, cells[1:]))
    return len(cells) <= 2 * numbers + 2 or sum(map(is_word, cells)) <= len(cells) // 2 + 1


def _is_numbered_heading(row: Row, before: Row, below: list[Row], follows: bool) -> bool:
    """Whether a row's numbers are names, as in 1, 2, 3, Supply."""
    under = next(filter(numbers_in, below), None) if not follows or is_word(row[-1]) else None
    if under is None or role(_first(row)) in ("demand", "total", "working"):
        return False
    numbers = [j for j in filled(row) if is_number(row[j])]
    row = row + [""] * len(under)
    later = [j for j in range(numbers[-1] + 1, len(under)) if is_number(under[j])]
    if any(role(row[j]) in MARGINS for j in later):
        return True
    corner = row[filled(under)[0]]
    named = sum(map(is_word, before)) > len(numbers) and not numbers_in(before)
    if follows or named or is_number(corner) or len(numbers) < numbers_in(under) - 4:
        return False
    if counts_up([row[j] for j in numbers]):
        return _is_corner(corner) or (bool(later) and role(corner) != "supply")
    return bool(later) and _is_corner(corner)


def _is_corner(cell: str) -> bool:
    """Whether a cell could stand above the names of the rows."""
    return role(cell) not in ("", *MARGINS) or bool(re.fullmatch(r"|.*[/\\].*", cell))


def _starts_again(rows: Rows, above: list[int], band: list[int], words: list[int], i: int) -> bool:
    """Whether row i, which comes after a gap or after words, begins another block."""
    row, last = rows[i], rows[band[-1]]
    name = _first(row)
    if is_word(name) and role(name) not in MARGINS and name in rows[band[0]]:
        return True
    repeated = [rows[k] for k in above] if filled(row)[-1] == filled(last)[-1] else []
    for cells in ([*filter(None, rows[k])] for k in words if rows[k] not in repeated):
        if sum(map(is_word, cells)) > 1 or any(map(is_value, cells)):
            return True
        if role(cells[0]) or cells[0].endswith(":"):
            return True
    in_runs = band[-2:-1] == [band[-1] - 1] and numbers_in(rows.get(i + 1, [])) > 1
    return in_runs and filled(row)[-1] != filled(last)[-1] and role(name) not in MARGINS


def _block(grid: Grid, rows: Rows, above: list[int], band: list[int]) -> Block | None:
    """Tell a band's columns of figures from its columns of names."""
    head = rows[above[-1]] if above else []
    if sum(map(bool, head)) < 2:  # with no heading, a line such as Week 12 may be a title
        most = max(sum(map(is_value, rows[i])) for i in band)
        while most > 2 and numbers_in(rows[band[0]]) == 1 and _is_title(rows[band[0]]):
            above, band = [*above, band[0]], band[1:]
            head = []
    used = sorted({j for i in band for j in filled(rows[i])})
    cells = {j: [grid.at(i, j) for i in band] for j in used}
    figures = [j for j in used if any(map(is_number, cells[j]))]
    while len(figures) > 1 and _holds_names(cells, figures, head + [""] * (used[-1] + 1)):
        figures.pop(0)
    if not figures:
        return None
    beside = [j for j in reversed(used) if j < figures[0]]
    for j in used:
        heading = role(grid.at(above[-1], j)) if above else ""
        if j in figures or j < figures[0]:
            continue
        if heading in AMOUNTS or (is_full(cells[j]) and not any(map(is_word, cells[j]))):
            figures.append(j)
        elif any(role(cell) in AMOUNTS for cell in cells[j]):
            beside.insert(0, j)
        elif is_word(cells[j][-1]) and j < figures[-1] and not beside:
            beside.append(j)
    corners = {j for i in above for j in filled(rows[i]) if j < figures[0]}
    beside += sorted(corners - {*beside}, reverse=True)
    names = [i for i in reversed(above) if i >= above[-1] - 50]
    return named_block(grid, band, sorted(figures), names, beside)


def _is_title(row: Row) -> bool:
    cells = [*filter(None, row)]
    return (
        sum(map(is_value, cells)) == 1
        and role(cells[0]) not in MARGINS
        and (not is_number(cells[0]) or not cells[0].replace(".", "").isdigit())
    )


def _holds_names(cells: dict[int, Row], figures: list[int], head: Row) -> bool:
    """Whether the first column that has numbers has them as names, or as an index."""
    j, following = figures[:2]
    column = cells[j]
    numbers = [*filter(is_number, column)]
    if role(head[j]) in AMOUNTS:
        return False
    if sum(map(is_word, column)) > len(numbers) or any(role(cell) in MARGINS for cell in column):
        return True
    if any(is_word(cells[k][0]) and is_word(cells[k][-1]) for k in cells if j < k < following):
        return counts_up(column) or not is_number(column[-1]) or len(column) == 1
    if head[following] and sum(map(bool, head)) > 1:
        return bool(column[0]) and (
            _is_corner(head[j]) or (counts_up(numbers) and not is_number(column[-1]))
        )
    return counts_up(numbers) and len(numbers) > 1 and not is_number(column[-1])
