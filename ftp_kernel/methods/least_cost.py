"""The least cost rule, also called matrix minima."""

from ..display import show
from ..moves.choice import Choice, least
from ..moves.rule import starting_method
from ..problem.step import Tableau


@starting_method
def least_cost(tableau: Tableau) -> Choice:
    """Ship on the cheapest open cell. Ties go to the first in reading order."""
    cells = least(tableau.cells(), tableau.entry)
    return Choice(cells, f"the cheapest open cell, at {show(tableau[cells[0]])}")
