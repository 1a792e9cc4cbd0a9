"""The zero average method of Thota and Raja."""

from __future__ import annotations

from collections import Counter
from fractions import Fraction
from functools import partial

from ..display import show
from ..fuzzy.rankings import RankingLike
from ..moves.choice import Choice, least
from ..moves.reduce import Change, changed, on_a_zero, reduce_lines, restore_zeros
from ..moves.work import Work
from ..problem.big_m import BigM, Cost
from ..problem.problem import Cell, Problem
from ..problem.solution import Solution
from ..problem.step import Criterion, Notes, Step, Tableau
from ..problem.table import Cells

FEWEST = "Take the zero with the fewest other zeros in its row and column."
FIRST_TIE = "If the counts tie, take the least average of supply and demand."
SECOND_TIE = "If those tie too, take the least sum of the entries in the row and column."


def zero_average(
    problem: Problem,
    ranking: RankingLike = "robust",
    *,
    ship: str = "narrower",
    order: Cells = (),
) -> Solution:
    """Ship on the zero with the fewest other zeros in its row and column. A heuristic.

    Rows and columns are reduced first, and the smallest non-zero entry is made a zero too.
    Ties go to the least average of supply and demand, then to the least sum of the entries
    in the row and column, then to the first in reading order.

    Args:
        problem: The `Problem`, with up to 120 sources and destinations together.
        ranking: A name such as "centroid", `liou_wang(0.25)`, or a function of your own.
        ship: Whose fuzzy quantity is written in the cell when a supply and a demand tie in rank:
            the "narrower", the "supply" or the "demand".
        order: Your own choice of the first cells, such as [(0, 1)]. The rule must allow each.

    Returns:
        A `Solution` with every step. `modi` improves it, and `views.play` shows it.

    >>> ftp.zero_average(ftp.papers.THOTA_RAJA.problem, "height_weighted").fuzzy_cost
    (376, 436, 474, 543; 0.2)
    """
    work = Work(problem, ranking, ship, order)  # Step 1
    first, second = ("column", "row") if work.table.dummy == "destination" else ("row", "column")
    reduce_lines(work, first, fuzzy_zeros=True)  # Step 3, or when unbalanced the cases of Step 2
    _price_dummy(work)
    reduce_lines(work, second, fuzzy_zeros=True)
    _add_zero(work)  # Step 4
    while work.unfinished:
        work.ship(_choose(work.tableau))  # Steps 5 and 6
        restore_zeros(work, fuzzy_zeros=True)  # Step 7
    return work.finish("Zero average")


def _finite(tableau: Tableau) -> list[Cell]:
    return [cell for cell in tableau.cells() if not isinstance(tableau[cell], BigM)]


def _price_dummy(work: Work) -> None:
    tableau, is_dummy = work.tableau, work.table.is_dummy
    dummy = [cell for cell in tableau.cells() if is_dummy(cell)]
    real = [cell for cell in _finite(tableau) if not is_dummy(cell)]
    if dummy and real:
        cell = max(real, key=tableau.entry)
        after = changed(tableau, [Change(dummy, cell, add=True)], fuzzy_zeros=True)
        reason = f"Give the dummy's cells the largest reduced cost, {show(tableau[cell])}."
        work.steps.append(Step("reduce", reason, after, cell))


def _add_zero(work: Work) -> None:
    tableau = work.tableau
    non_zero = [cell for cell in _finite(tableau) if tableau[cell] != 0]
    if not non_zero:
        return
    cells = least(non_zero, tableau.entry)
    cell, place = cells[0], work.table.name(cells[0])
    if len(cells) > 1:
        place += " (the first on a tie)"
    reason = (
        f"Subtract the smallest non-zero entry, {show(tableau[cell])} at {place}, from itself "
        "alone, which makes one more zero."
    )
    after = changed(tableau, [Change([cell], cell)], fuzzy_zeros=True)
    work.steps.append(Step("reduce", reason, after, cell, cells))


def _choose(tableau: Tableau) -> Choice:
    zeros = tableau.zeros()
    in_row, in_column = Counter(i for i, _ in zeros), Counter(j for _, j in zeros)
    counts = {(i, j): Fraction(in_row[i] + in_column[j] - 2) for i, j in zeros}

    fewest = least(zeros, lambda cell: counts[cell])
    smallest = least(fewest, lambda cell: average(tableau, cell))
    cells = least(smallest, lambda cell: line_sum(tableau, cell))
    why = f"the zero with the fewest other zeros in its row and column, {counts[cells[0]]}"
    if len(smallest) < len(fewest):
        why += f", then the least average of supply and demand, {show(average(tableau, cells[0]))}"
    if len(cells) < len(smallest):
        why += ", then the least sum of entries in its row and column"
    criteria = (
        on_a_zero(tableau),
        Criterion("count", FEWEST, counts.__getitem__),
        Criterion("tie", FIRST_TIE, partial(average, tableau)),
        Criterion("tie", SECOND_TIE, partial(line_sum, tableau)),
    )
    return Choice(cells, why, Notes(cell_title="zeros", cells=counts), criteria)


def average(tableau: Tableau, cell: Cell) -> Fraction:
    return (tableau.supply[cell[0]] + tableau.demand[cell[1]]) / 2


def line_sum(tableau: Tableau, cell: Cell) -> Cost:
    total: Cost = Fraction(0)
    return sum((tableau[other] for other in tableau.row(cell[0]) + tableau.column(cell[1])), total)
