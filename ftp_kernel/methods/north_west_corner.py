"""The north-west corner rule."""

from collections.abc import Iterable
from typing import Any

from ..fuzzy.rankings import RankingLike
from ..problem.problem import Problem
from ..problem.solution import Solution
from ..problem.step import Tableau
from .moves import Choice, Work


def north_west_corner(
    problem: Problem,
    ranking: RankingLike = "robust",
    *,
    ship: str = "narrower",
    order: Iterable[Any] | None = (),
) -> Solution:
    """Ship on the top left open cell, whatever it costs, stepping over forbidden routes."""
    work = Work(problem, ranking, ship, order)
    while work.unfinished:
        work.ship(_choose(work.tableau))
    return work.finish("North-west corner")


def _choose(tableau: Tableau) -> Choice:
    cells = tableau.cells()
    first = next((cell for cell in cells if tableau.table.allowed[cell]), cells[0])
    if first != cells[0]:
        return Choice((first,), "the first open cell that is not forbidden")
    return Choice((first,), "the top left open cell")
