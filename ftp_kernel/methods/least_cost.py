"""The least cost rule, also called matrix minima."""

from collections.abc import Iterable
from typing import Any

from ..display import show
from ..fuzzy.rankings import RankingLike
from ..problem.problem import Problem
from ..problem.solution import Solution
from ..problem.step import Tableau
from .basis import least
from .moves import Choice, Work


def least_cost(
    problem: Problem,
    ranking: RankingLike = "robust",
    *,
    ship: str = "narrower",
    order: Iterable[Any] | None = (),
) -> Solution:
    """Ship on the cheapest open cell. Ties go to the first in reading order."""
    work = Work(problem, ranking, ship, order)
    while work.unfinished:
        work.ship(_choose(work.tableau))
    return work.finish("Least cost")


def _choose(tableau: Tableau) -> Choice:
    cells = least(tableau.cells(), tableau.__getitem__)
    return Choice(cells, f"the cheapest open cell, at {show(tableau[cells[0]])}")
