"""Russell's approximation method."""

from collections.abc import Iterable
from typing import Any

from ..display import show
from ..fuzzy.rankings import RankingLike
from ..problem.problem import Problem
from ..problem.solution import Solution
from ..problem.step import Notes, Tableau
from .basis import least
from .moves import Choice, Work


def russell(
    problem: Problem,
    ranking: RankingLike = "robust",
    *,
    ship: str = "narrower",
    order: Iterable[Any] | None = (),
) -> Solution:
    """Ship where the cost is furthest below the dearest in its row plus the dearest in its column.

    Ties go to the first in reading order.
    """
    work = Work(problem, ranking, ship, order)
    while work.unfinished:
        work.ship(_choose(work.tableau))
    return work.finish("Russell")


def _choose(tableau: Tableau) -> Choice:
    u = {i: max(tableau[cell] for cell in tableau.row(i)) for i in tableau.rows}
    v = {j: max(tableau[cell] for cell in tableau.column(j)) for j in tableau.columns}
    delta = {(i, j): tableau[i, j] - u[i] - v[j] for i, j in tableau.cells()}
    cells = least(delta, delta.__getitem__)
    why = f"where Δ = cost − row's dearest − column's dearest is least, {show(delta[cells[0]])}"
    return Choice(cells, why, Notes("Dearest", u, "Dearest", v, "Δ", delta))
