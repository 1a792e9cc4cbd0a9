"""Covering lines that a student draws: judging them, and going on from them."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from ..catalogue import Method
from ..display import listed, show
from ..fuzzy.rankings import RankingLike
from ..methods.zero_point import choose_zero, cover_and_revise, flow_on_zeros, zero_point
from ..moves.flow import Flow
from ..moves.reduce import reduce_lines
from ..moves.work import Work
from ..problem.big_m import BigM
from ..problem.problem import Cell, Problem
from ..problem.solution import Solution
from ..problem.step import Tableau
from .objections import Feedback


class Cover(NamedTuple):
    rows: tuple[int, ...]
    columns: tuple[int, ...]

    def uncovered(self, tableau: Tableau) -> list[Cell]:
        return [(i, j) for i, j in tableau.cells() if i not in self.rows and j not in self.columns]

    def in_words(self, tableau: Tableau) -> str:
        names = [f"row {tableau.table.sources[i]}" for i in self.rows]
        names += [f"column {tableau.table.destinations[j]}" for j in self.columns]
        return listed(names, 24)


def judge(tableau: Tableau, cover: Cover) -> Feedback:
    """Lines will do if they cover every zero and leave an entry to subtract.

    Revising then adds a constant to whole lines and makes no entry negative, so the optimum
    is kept. It is sure to bring the end nearer if the uncovered rows hold more than the covered
    columns need.
    """
    uncovered = cover.uncovered(tableau)
    if missed := [tableau.table.name(cell) for cell in uncovered if not tableau[cell]]:
        return Feedback(f"Cover every zero. No line goes through {listed(missed)}.", "zero")
    if all(isinstance(tableau[cell], BigM) for cell in uncovered):
        return Feedback("These lines leave no number uncovered to subtract. Use fewer.", "all")
    supply = sum(tableau.supply[i] for i in tableau.rows if i not in cover.rows)
    demand = sum(tableau.demand[j] for j in cover.columns)
    words = (
        f"Every zero is covered. The uncovered rows hold {show(supply)} and the covered columns "
        f"need {show(demand)}"
    )
    if supply > demand:
        return Feedback(f"{words}, so these rows need a new zero.")
    return Feedback(
        f"{words}. You can go on from here, but lines are sure to make progress only when "
        "the first figure is the larger."
    )


def run(
    method: Method,
    problem: Problem,
    ranking: RankingLike,
    order: Sequence[Cell],
    covers: Sequence[Cover],
) -> Solution:
    """The method's start. Zero point takes these covers first, and then finds its own."""
    function = partial(method.function)  # which lays bare any options already chosen
    if function.func is not zero_point or not covers:
        return method.function(problem, ranking, order=order)
    work = Work(problem, ranking, function.keywords.get("ship", "narrower"), order)
    reduce_lines(work, "row")
    reduce_lines(work, "column")
    for cover in covers:
        uncovered_rows = tuple(i for i in work.tableau.rows if i not in cover.rows)
        cover_and_revise(work, Flow({}, uncovered_rows, cover.columns))
    while (flow := flow_on_zeros(work.tableau)).rows:
        cover_and_revise(work, flow)
    while work.unfinished:
        work.ship(choose_zero(work.tableau))
    return work.finish("Zero point")
