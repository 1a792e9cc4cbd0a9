"""Bare lists of supplies and demands, known by their lengths: with their sizes first, or apart."""

from dataclasses import replace

from .block import Block, Line, numbers_in
from .draft import Draft
from .drafting import draft_of
from .grid import Grid
from .rows import titles_of
from .words import AMOUNTS, filled, is_number, is_value, role, same_sum


def from_lists(grid: Grid) -> Draft | None:
    lines = []
    for i, row in enumerate(grid.rows):
        columns = filled(row)
        if columns and row[columns[0]].endswith(":"):
            columns = columns[1:]
        if columns and is_value(row[columns[0]]) and any(map(is_number, row)):
            lines.append(Block(grid, [Line(i)], [Line(j) for j in columns]))
    if len(lines) < 3:
        return None
    first = lines[0].cells()
    if len(first) == 2 and all(x.isascii() and x.isdigit() and 0 < int(x[:8]) < 1e7 for x in first):
        m, n = map(int, first)
        if draft := _in_some_order(lines[1:], m, n, sized=True):
            return draft.noting(f"The first line gives the size, {m}×{n}.")
    if len(lines) < sum(numbers_in(row) > 1 for row in grid.rows) or any(
        role(cell) in AMOUNTS for row in grid.rows for cell in row[:2]
    ):
        return None
    return _in_some_order(lines, len(lines) - 2, len(lines[-1].columns), sized=False)


def _in_some_order(lines: list[Block], m: int, n: int, sized: bool) -> Draft | None:
    lengths, orders = [len(line.columns) for line in lines], []
    if len(lines) not in (m + 1, m + 2):
        return None
    if lengths == [m, n] + [n] * m:
        orders.append((_stacked(lines[2:]), lines[0], lines[1]))
    if lengths == [n] * m + [m, n]:
        orders.append((_stacked(lines[:m]), lines[m], lines[m + 1]))
    if sized and lengths[:m] == [n + 1] * m and lengths[m:] in ([n], [n + 1]):
        body, foot = _stacked(lines[:m]), lines[m]
        supply = replace(body, columns=body.columns[n:]).turned()
        demand = replace(foot, columns=foot.columns[:n])
        corner = foot.cells()[n:]
        if any(same_sum(corner, cells) for cells in ([], supply.cells(), demand.cells())):
            orders.append((replace(body, columns=body.columns[:n]), supply, demand))
    if not sized:  # only gaps or labels show that these are lists, and not a table with a slip
        orders = [order for order in orders if _set_apart(*order)]
    drafts = [draft_of(*order, titles_of(lines[0].grid)) for order in orders]
    # In a square table two orders fit. The first is usual, unless only the second balances.
    balanced = [draft for draft in drafts if same_sum(draft.supply, draft.demand)]
    if not drafts:
        return None
    if len(balanced or drafts) > 1 or not sized:
        return (balanced or drafts)[0].guessing(
            "nothing names the lists, so the supply is taken to come before the demand."
        )
    return (balanced or drafts)[0]


def _stacked(lines: list[Block]) -> Block:
    """Rows as one block. If they do not line up, a copy in which they do."""
    first = lines[0]
    rows = [line.rows[0] for line in lines]
    if all(line.columns == first.columns for line in lines):
        return replace(first, rows=rows)
    copy = list(first.grid.rows)
    for line in lines:
        copy[line.rows[0].index] = line.cells()
    columns = [Line(j) for j in range(len(first.columns))]
    return Block(replace(first.grid, rows=copy), rows, columns)


def _set_apart(costs: Block, supply: Block, demand: Block) -> bool:
    top, bottom = costs.rows[0].index, costs.rows[-1].index
    near = {top - 1, bottom + 1} & {supply.rows[0].index, demand.rows[0].index}
    labelled = all(costs.grid.at(i, 0).endswith(":") for i in near)
    return bottom - top + 1 == len(costs.rows) and labelled
