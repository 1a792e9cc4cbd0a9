"""Vogel's approximation method."""

from functools import partial
from heapq import nsmallest

from ..display import show
from ..moves.choice import Choice, least
from ..moves.rule import starting_method
from ..moves.work import in_last_line
from ..problem.big_m import Cost
from ..problem.problem import Cell
from ..problem.step import Criterion, Notes, Tableau

PENALTY = (
    "A line's penalty is the gap between its two cheapest open cells. "
    "Choose a cell whose row or column has the largest penalty."
)


@starting_method
def vogel(tableau: Tableau) -> Choice:
    """Serve first the line that would lose most by missing its cheapest cell.

    A line's penalty is the gap between its two cheapest open cells. Ship on the cheapest cell of
    the line with the largest penalty. Ties go to rows before columns, then to the top or the left.

    >>> ftp.vogel(ftp.Problem([[1, 2], [3, 9]], [10, 10], [10, 10])).cost
    50.0
    """
    if in_last_line(tableau):
        cells = least(tableau.cells(), tableau.entry)
        return Choice(cells, "the cheapest cell of the only line left")

    rows = {i: penalty(tableau, tableau.row(i)) for i in tableau.rows}
    columns = {j: penalty(tableau, tableau.column(j)) for j in tableau.columns}
    largest = max(*rows.values(), *columns.values())

    lines = [tableau.row(i) for i in rows if rows[i] == largest]
    lines += [tableau.column(j) for j in columns if columns[j] == largest]
    cheapest = [cell for line in lines for cell in least(line, tableau.entry)]
    why = f"the cheapest cell in a line with the largest penalty, {show(largest)}"
    criteria = (
        Criterion("penalty", PENALTY, partial(larger_penalty, tableau)),
        Criterion("cheapest", "In that line, take the cell of least cost.", tableau.entry),
    )
    notes = Notes("Penalty", rows, "Penalty", columns)
    return Choice(tuple(dict.fromkeys(cheapest)), why, notes, criteria)


def penalty(tableau: Tableau, line: list[Cell]) -> Cost:
    """The gap between a line's two cheapest open cells."""
    cheapest, second = nsmallest(2, (tableau[cell] for cell in line))
    return second - cheapest


def larger_penalty(tableau: Tableau, cell: Cell) -> Cost:
    """The penalty of the cell's row or of its column, whichever is larger."""
    i, j = cell
    return max(penalty(tableau, tableau.row(i)), penalty(tableau, tableau.column(j)))
