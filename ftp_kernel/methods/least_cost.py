"""The least cost rule, also called matrix minima."""

from ..display import show
from ..moves.choice import Choice, least
from ..moves.rule import starting_method
from ..problem.step import Criterion, Tableau


@starting_method
def least_cost(tableau: Tableau) -> Choice:
    """Ship on the cheapest open cell. Ties go to the first in reading order.

    >>> ftp.least_cost(ftp.Problem([[1, 2], [3, 9]], [10, 10], [10, 10])).cost
    100.0
    """
    cells = least(tableau.cells(), tableau.entry)
    why = f"the cheapest open cell, at {show(tableau[cells[0]])}"
    rule = Criterion("cheapest", "Take the open cell with the least cost.", tableau.entry)
    return Choice(cells, why, criteria=(rule,))
