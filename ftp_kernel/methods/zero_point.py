"""The zero point method, as Thamaraiselvi and Santhi give it, made to end at the optimum.

Two things are added to their text. Step 4 tests single lines, which is necessary but not
enough, so a maximum flow on the zeros decides, and its minimum cut gives the covering lines.
Step 8's "any zero" can strand a supply, so only zeros that leave the rest feasible are taken.
"""

from collections import Counter

import numpy as np

from ..display import listed, show
from ..fuzzy.rankings import RankingLike
from ..moves.choice import Choice, greatest
from ..moves.flow import Flow, max_flow
from ..moves.reduce import Change, changed, reduce_lines
from ..moves.ship import shipped
from ..moves.work import Work
from ..problem.big_m import Cost
from ..problem.problem import Cell, Problem
from ..problem.solution import Solution
from ..problem.step import Step, Tableau
from ..problem.table import Cells, Plan

HAND_WORK = 64  # with more zeros than this, stop at the first safe one instead of listing all


def zero_point(
    problem: Problem,
    ranking: RankingLike = "robust",
    *,
    ship: str = "narrower",
    order: Cells = (),
) -> Solution:
    """Reduce until the zeros can carry everything, then ship on zeros alone. Always optimal."""
    work = Work(problem, ranking, ship, order)  # Step 1
    reduce_lines(work, "row")  # Step 2
    reduce_lines(work, "column")  # Step 3
    flow = flow_on_zeros(work.tableau)
    while flow.rows:  # Step 4
        cover_and_revise(work, flow)  # Steps 5 and 6
        flow = flow_on_zeros(work.tableau, flow.plan)
    while work.unfinished:
        work.ship(choose_zero(work.tableau))  # Steps 7 to 10
    return work.finish("Zero point")


def flow_on_zeros(tableau: Tableau, start: Plan | None = None) -> Flow:
    usable = np.zeros(tableau.table.shape, bool)
    for cell in tableau.zeros():
        usable[cell] = True
    return max_flow(usable, tableau.supply, tableau.demand, start)


def cover_and_revise(work: Work, flow: Flow) -> None:
    tableau, table = work.tableau, work.table
    rows = tuple(i for i in tableau.rows if i not in flow.rows)
    uncovered = [(i, j) for i in flow.rows for j in tableau.columns if j not in flow.columns]
    crossings = [(i, j) for i in rows for j in flow.columns]
    cell = min(uncovered, key=tableau.entry)
    amount = tableau[cell]
    lines = [f"row {table.sources[i]}" for i in rows]
    lines += [f"column {table.destinations[j]}" for j in flow.columns]
    cover = (
        f"The zeros of {listed(table.sources[i] for i in flow.rows)} can take only "
        f"{show(sum(tableau.demand[j] for j in flow.columns))} of a supply of "
        f"{show(sum(tableau.supply[i] for i in flow.rows))}, so cover all zeros with "
        f"{listed(lines)}; the least uncovered entry is {show(amount)}."
    )
    revise = f"Subtract {show(amount)} from every uncovered entry, and add it where lines cross."
    after = changed(tableau, [Change(uncovered, cell), Change(crossings, cell, add=True)])
    work.steps += [
        Step("cover", cover, tableau, cell, covered_rows=rows, covered_columns=flow.columns),
        Step("reduce", revise, after, cell, covered_rows=rows, covered_columns=flow.columns),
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


def choose_zero(tableau: Tableau) -> Choice:
    if lone := lone_zeros(tableau):  # a line's only zero must carry all of it, so it is safe
        cells = greatest(lone, lambda zero: lone[zero])
        return Choice(
            cells, f"the lone zero whose line holds the largest entry, {show(lone[cells[0]])}"
        )

    def safe(zero: Cell) -> bool:
        return not flow_on_zeros(shipped(tableau, zero, "supply")).rows

    zeros = tableau.zeros()
    found = filter(safe, zeros)
    cells = tuple(found) if len(zeros) <= HAND_WORK else (next(found),)
    return Choice(cells, "a zero that leaves the rest feasible on zeros, as no line has just one")
