"""Vogel's approximation method."""

from collections.abc import Iterable
from typing import Any

from ..display import show
from ..fuzzy.rankings import RankingLike
from ..problem.big_m import Cost
from ..problem.problem import Cell, Problem
from ..problem.solution import Solution
from ..problem.step import Notes, Tableau
from .basis import least
from .moves import Choice, Work


def vogel(
    problem: Problem,
    ranking: RankingLike = "robust",
    *,
    ship: str = "narrower",
    order: Iterable[Any] | None = (),
) -> Solution:
    """Serve first the line that would lose most by missing its cheapest cell.

    Ties go to rows before columns, then to the top or the left.
    """
    work = Work(problem, ranking, ship, order)
    by_cost = sorted(work.tableau.cells(), key=work.tableau.__getitem__)
    while work.unfinished:
        work.ship(_choose(work.tableau, by_cost))
    return work.finish("Vogel")


def _choose(tableau: Tableau, by_cost: list[Cell]) -> Choice:
    if len(tableau.rows) == 1 or len(tableau.columns) == 1:
        cells = least(tableau.cells(), tableau.__getitem__)
        return Choice(cells, "the cheapest cell of the only line left")

    # 1. A line's penalty is the gap between its two cheapest open cells.
    rows, columns = (_penalties(tableau, by_cost, axis) for axis in (0, 1))

    # 2. Take the cheapest cell in a line with the largest penalty.
    largest = max(*rows.values(), *columns.values())
    lines = [tableau.row(i) for i in rows if rows[i] == largest]
    lines += [tableau.column(j) for j in columns if columns[j] == largest]
    cheapest = (cell for line in lines for cell in least(line, tableau.__getitem__))
    why = f"the cheapest cell in a line with the largest penalty, {show(largest)}"
    return Choice(tuple(dict.fromkeys(cheapest)), why, Notes("Penalty", rows, "Penalty", columns))


def _penalties(tableau: Tableau, by_cost: list[Cell], axis: int) -> dict[int, Cost]:
    rows, columns = set(tableau.rows), set(tableau.columns)
    lines: dict[int, list[Cell]] = {k: [] for k in (tableau.columns if axis else tableau.rows)}
    for cell in by_cost:
        if cell[0] in rows and cell[1] in columns:
            lines[cell[axis]].append(cell)
    return {k: tableau[line[1]] - tableau[line[0]] for k, line in lines.items()}
