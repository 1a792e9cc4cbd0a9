"""The zero termination method of Solaiappan and Jeyaraman, and of Srinivas and Ganesan."""

from fractions import Fraction

from ..display import show
from ..errors import require_option
from ..fuzzy.rankings import RankingLike
from ..moves.choice import Choice, greatest, least
from ..moves.rule import starting_method
from ..problem.big_m import Cost
from ..problem.problem import Cell, Problem
from ..problem.solution import Solution
from ..problem.step import Notes, Tableau
from ..problem.table import Cells

ADJACENT = ("neighbours", "ring", "lines")
TIES = ("cheapest", "dearest")


def zero_termination(
    problem: Problem,
    ranking: RankingLike = "robust",
    *,
    adjacent: str = "neighbours",
    ties: str = "cheapest",
    ship: str = "narrower",
    order: Cells = (),
) -> Solution:
    """Ship on the zero whose adjacent entries are dearest on average. A heuristic.

    `adjacent` is a zero's four 'neighbours' in the trimmed table, the 'ring' of eight round
    it, or its whole row and column, 'lines'.
    `ties` go to the 'cheapest' or 'dearest' original cost, then to the first in reading order.
    """
    require_option("adjacent", adjacent, ADJACENT)
    require_option("ties", ties, TIES)

    def rule(tableau: Tableau) -> Choice:
        values = {zero: termination(tableau, zero, adjacent) for zero in tableau.zeros()}
        largest = greatest(values, lambda zero: values[zero])
        if ties == "cheapest":
            cells = least(largest, tableau.table.cost)
        else:
            cells = greatest(largest, tableau.table.cost)
        why = f"the zero with the largest T, {show(values[cells[0]])}"
        if len(cells) < len(largest):
            why += f", and the {ties} original cost among those"
        return Choice(cells, why, Notes(cell_title="T", cells=values))

    method = starting_method(rule, "Zero termination", reduce=True)
    return method(problem, ranking, ship=ship, order=order)


def termination(tableau: Tableau, zero: Cell, adjacent: str) -> Cost:
    """T: the mean of the non-zero adjacent entries, or 0 if there are none."""
    entries = [tableau[cell] for cell in _around(tableau, zero, adjacent) if tableau[cell] != 0]
    if not entries:
        return Fraction(0)
    return sum(entries[1:], entries[0]) / len(entries)


def _around(tableau: Tableau, zero: Cell, adjacent: str) -> list[Cell]:
    i, j = zero
    if adjacent == "lines":
        return tableau.row(i) + tableau.column(j)
    rows, columns = _beside(tableau.rows, i), _beside(tableau.columns, j)
    if adjacent == "ring":
        return [(r, c) for r in rows for c in columns]
    return [(r, j) for r in rows] + [(i, c) for c in columns]


def _beside(lines: list[int], line: int) -> list[int]:
    """An open line, with the open lines on either side of it."""
    k = lines.index(line)
    return lines[max(k - 1, 0) : k + 2]
