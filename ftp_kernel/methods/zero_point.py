"""The zero point method, as Thamaraiselvi and Santhi give it, made to end at the optimum.

Two things are added to their text. Step 4 tests single lines, which is necessary but not
enough, so a maximum flow on the zeros decides, and its minimum cut gives the covering lines.
Step 8's "any zero" can strand a supply, so only zeros that leave the rest feasible are taken.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ..display import listed, show
from ..errors import ProblemError
from ..fuzzy.rankings import RankingLike
from ..moves.choice import Choice, greatest
from ..moves.flow import Flow, max_flow
from ..moves.reduce import Change, changed, on_a_zero, reduce_lines
from ..moves.ship import shipped
from ..moves.work import Work
from ..problem.big_m import BigM, Cost
from ..problem.problem import Cell, Problem
from ..problem.solution import Solution
from ..problem.step import Criterion, Step, Tableau
from ..problem.table import Cells, Plan

HAND_WORK = 64  # with more zeros than this, stop at the first safe one instead of listing all
LONE = "Take a zero that is alone in its row or column."
LARGEST = "Of those, take the one whose line holds the largest entry."
SAFE = "No zero is alone in a line, so take one after which the other zeros can carry the rest."


class Cover(NamedTuple):
    """The rows and the columns through which lines are drawn."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]

    def uncovered(self, tableau: Tableau) -> list[Cell]:
        return [(i, j) for i, j in tableau.cells() if i not in self.rows and j not in self.columns]

    def in_words(self, tableau: Tableau) -> str:
        names = [f"row {tableau.table.sources[i]}" for i in self.rows]
        names += [f"column {tableau.table.destinations[j]}" for j in self.columns]
        return listed(names, 24)


def zero_point(
    problem: Problem,
    ranking: RankingLike = "robust",
    *,
    ship: str = "narrower",
    order: Cells = (),
    covers: Iterable[tuple[Sequence[int], Sequence[int]]] | None = (),
) -> Solution:
    """Reduce until the zeros can carry everything, then ship on zeros alone. Always optimal.

    While they cannot, cover the zeros with lines, subtract the least uncovered entry from every
    uncovered entry, and add it where lines cross. This is the Hungarian, or primal–dual, method.

    Args:
        problem: The `Problem`, with up to 120 sources and destinations together.
        ranking: A name such as "centroid", `liou_wang(0.25)`, or a function of your own.
        ship: Whose fuzzy quantity is written in the cell when a supply and a demand tie in rank:
            the "narrower", the "supply" or the "demand".
        order: Your own choice of the first cells, such as [(0, 1)]. The rule must allow each.
        covers: Your own first sets of covering lines, each as (rows, columns) from 0.

    Returns:
        A `Solution` with every step. `modi` improves it, and `views.play` shows it.

    >>> ftp.zero_point(ftp.Problem([[1, 2], [3, 9]], [10, 10], [10, 10])).verdict
    'the unique optimum'
    """
    work = Work(problem, ranking, ship, order)  # Step 1
    reduce_lines(work, "row")  # Step 2
    reduce_lines(work, "column")  # Step 3
    for lines in covers or ():
        cover_and_revise(work, _checked(work.tableau, lines))
    flow = flow_on_zeros(work.tableau)
    while flow.rows:  # Step 4
        unticked = tuple(i for i in work.tableau.rows if i not in flow.rows)
        cover_and_revise(work, Cover(unticked, flow.columns))  # Steps 5 and 6
        flow = flow_on_zeros(work.tableau, flow.plan)
    while work.unfinished:
        work.ship(choose_zero(work.tableau))  # Steps 7 to 10
    return work.finish("Zero point")


def _checked(tableau: Tableau, lines: tuple[Sequence[int], Sequence[int]]) -> Cover:
    try:
        rows, columns = map(set, lines)
    except (TypeError, ValueError):
        raise ProblemError(f"A cover is (rows, columns), as in ([0], [2]), not {lines}.") from None
    cover = Cover(
        tuple(i for i in tableau.rows if i in rows),
        tuple(j for j in tableau.columns if j in columns),
    )
    left = [tableau[cell] for cell in cover.uncovered(tableau)]
    if 0 in left or all(isinstance(entry, BigM) for entry in left):
        raise ProblemError(f"The lines {lines} must cover every zero and leave a number uncovered.")
    return cover


def flow_on_zeros(tableau: Tableau, start: Plan | None = None) -> Flow:
    """The most that the zeros can carry. Its `rows` and `columns` are those that a hand ticks."""
    usable = np.zeros(tableau.table.shape, bool)
    for cell in tableau.zeros():
        usable[cell] = True
    return max_flow(usable, tableau.supply, tableau.demand, start)


def cover_and_revise(work: Work, cover: Cover) -> None:
    tableau, (rows, columns) = work.tableau, cover
    ticked = [i for i in tableau.rows if i not in rows]
    uncovered, crossings = cover.uncovered(tableau), [(i, j) for i in rows for j in columns]
    cell = min(uncovered, key=tableau.entry)
    amount = tableau[cell]
    room, supply = sum(tableau.demand[j] for j in columns), sum(tableau.supply[i] for i in ticked)
    why = "As asked,"
    if room < supply:
        names = listed(tableau.table.sources[i] for i in ticked)
        why = f"The zeros of {names} can take only {show(room)} of a supply of {show(supply)}, so"
    reason = (
        f"{why} cover all zeros with {cover.in_words(tableau)}; "
        f"the least uncovered entry is {show(amount)}."
    )
    revise = f"Subtract {show(amount)} from every uncovered entry, and add it where lines cross."
    after = changed(tableau, [Change(uncovered, cell), Change(crossings, cell, add=True)])
    work.steps += [
        Step("cover", reason, tableau, cell, covered_rows=rows, covered_columns=columns),
        Step("reduce", revise, after, cell, covered_rows=rows, covered_columns=columns),
    ]


def lone_zeros(tableau: Tableau) -> dict[Cell, Cost]:
    """Each zero that is the only one in its row or column, with the largest entry of that line."""
    zeros = tableau.zeros()
    in_row, in_column = Counter(i for i, _ in zeros), Counter(j for _, j in zeros)
    largest = {}
    for i, j in zeros:
        line = []
        if in_row[i] == 1:
            line += tableau.row(i)
        if in_column[j] == 1:
            line += tableau.column(j)
        if line:
            largest[i, j] = max(tableau[cell] for cell in line)
    return largest


def is_safe(tableau: Tableau, zero: Cell) -> bool:
    """Whether the other zeros can carry the rest, after a shipment on this one."""
    return not flow_on_zeros(shipped(tableau, zero, "supply")).rows


def choose_zero(tableau: Tableau) -> Choice:
    criteria = [on_a_zero(tableau)]
    if lone := lone_zeros(tableau):  # a line's only zero must carry all of it, so it is safe
        cells = greatest(lone, lambda zero: lone[zero])
        why = f"the lone zero whose line holds the largest entry, {show(lone[cells[0]])}"
        criteria.append(Criterion("lone", LONE, lone.__contains__))
        criteria.append(Criterion("largest", LARGEST, lone.__getitem__))
    else:
        zeros = tableau.zeros()
        safe = (zero for zero in zeros if is_safe(tableau, zero))
        cells = tuple(safe) if len(zeros) <= HAND_WORK else (next(safe),)
        why = "a zero that leaves the rest feasible on zeros, as no line has just one"
        criteria.append(Criterion("stranded", SAFE, partial(is_safe, tableau)))
    return Choice(cells, why, criteria=tuple(criteria))
