"""Vogel's approximation method."""

from collections.abc import Iterable
from heapq import nsmallest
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
    order: Iterable[Any] = (),
) -> Solution:
    """Serve first the line that would lose most by missing its cheapest cell.

    Ties go to rows before columns, then to the top or the left.
    """
    work = Work(problem, ranking, ship, order)
    while work.unfinished:
        work.ship(_choose(work.tableau))
    return work.finish("Vogel")


def _choose(tableau: Tableau) -> Choice:
    if len(tableau.rows) == 1 or len(tableau.columns) == 1:
        cells = least(tableau.cells(), tableau.__getitem__)
        return Choice(cells, "the cheapest cell of the only line left")

    # 1. A line's penalty is the gap between its two cheapest open cells.
    rows = {i: _penalty(tableau, tableau.row(i)) for i in tableau.rows}
    columns = {j: _penalty(tableau, tableau.column(j)) for j in tableau.columns}

    # 2. Take the cheapest cell in a line with the largest penalty.
    largest = max(*rows.values(), *columns.values())
    lines = [tableau.row(i) for i in rows if rows[i] == largest]
    lines += [tableau.column(j) for j in columns if columns[j] == largest]
    cheapest = (cell for line in lines for cell in least(line, tableau.__getitem__))
    why = f"the cheapest cell in a line with the largest penalty, {show(largest)}"
    return Choice(tuple(dict.fromkeys(cheapest)), why, Notes("Penalty", rows, "Penalty", columns))


def _penalty(tableau: Tableau, line: list[Cell]) -> Cost:
    first, second = nsmallest(2, map(tableau.__getitem__, line))
    return second - first
