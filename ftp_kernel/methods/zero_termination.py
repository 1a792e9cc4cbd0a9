"""The zero termination method of Solaiappan and Jeyaraman, and of Srinivas and Ganesan."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from ..display import show
from ..errors import require_option
from ..fuzzy.rankings import RankingLike
from ..problem.big_m import Cost
from ..problem.problem import Cell, Problem
from ..problem.solution import Solution
from ..problem.step import Notes, Tableau
from .basis import least
from .moves import Choice, Work
from .reduction import reduce, restore_zeros

ADJACENT = ("neighbours", "ring", "lines")
TIES = ("cheapest", "dearest")


def zero_termination(
    problem: Problem,
    ranking: RankingLike = "robust",
    *,
    adjacent: str = "neighbours",
    ties: str = "cheapest",
    ship: str = "narrower",
    order: Iterable[Any] | None = (),
) -> Solution:
    """Ship on the zero whose adjacent entries are dearest on average. A heuristic.

    `adjacent` is a zero's four 'neighbours' in the trimmed table, the 'ring' of eight round
    it, or its whole row and column, 'lines'.
    `ties` go to the 'cheapest' or 'dearest' original cost, then to the first in reading order.
    """
    require_option("adjacent", adjacent, ADJACENT)
    require_option("ties", ties, TIES)
    work = Work(problem, ranking, ship, order)  # Step 1
    reduce(work, "row")  # Step 2
    reduce(work, "column")
    while work.unfinished:
        work.ship(_choose(work.tableau, adjacent, ties))  # Steps 3 and 4
        restore_zeros(work)  # Step 5
    return work.finish("Zero termination")


def _choose(tableau: Tableau, adjacent: str, ties: str) -> Choice:
    values = {zero: _termination(tableau, zero, adjacent) for zero in tableau.zeros()}
    largest = least(values, lambda zero: -values[zero])
    costs = tableau.table.costs
    cells = least(
        largest, lambda c: costs[c[0]][c[1]] if ties == "cheapest" else -costs[c[0]][c[1]]
    )
    why = f"the zero with the largest T, {show(values[cells[0]])}"
    if len(cells) < len(largest):
        why += f", and the {ties} original cost among those"
    return Choice(cells, why, Notes(cell_title="T", cells=values))


def _termination(tableau: Tableau, zero: Cell, adjacent: str) -> Cost:
    """T: the mean of the non-zero adjacent entries, or 0 if there are none."""
    i, j = zero
    rows, columns = tableau.rows, tableau.columns
    if adjacent != "lines":
        rows, columns = _beside(rows, i), _beside(columns, j)
    if adjacent == "ring":
        around = [(r, c) for r in rows for c in columns]
    else:
        around = [(r, j) for r in rows] + [(i, c) for c in columns]
    entries = [tableau[cell] for cell in around if tableau[cell]]
    return sum(entries[1:], entries[0]) / len(entries) if entries else Fraction(0)


def _beside(lines: list[int], line: int) -> list[int]:
    k = lines.index(line)
    return lines[max(k - 1, 0) : k + 2]
