"""Vogel's approximation method."""

from heapq import nsmallest

from ..display import show
from ..moves.choice import Choice, least
from ..moves.rule import starting_method
from ..moves.work import in_last_line
from ..problem.big_m import Cost
from ..problem.problem import Cell
from ..problem.step import Notes, Tableau


@starting_method
def vogel(tableau: Tableau) -> Choice:
    """Serve first the line that would lose most by missing its cheapest cell.

    Ties go to rows before columns, then to the top or the left.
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
    return Choice(tuple(dict.fromkeys(cheapest)), why, Notes("Penalty", rows, "Penalty", columns))


def penalty(tableau: Tableau, line: list[Cell]) -> Cost:
    """The gap between a line's two cheapest open cells."""
    cheapest, second = nsmallest(2, (tableau[cell] for cell in line))
    return second - cheapest
