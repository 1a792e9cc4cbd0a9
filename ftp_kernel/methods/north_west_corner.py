"""The north-west corner rule."""

from ..moves.choice import Choice
from ..moves.rule import starting_method
from ..problem.step import Tableau


@starting_method(name="North-west corner")
def north_west_corner(tableau: Tableau) -> Choice:
    """Ship on the top left open cell, whatever it costs, stepping over forbidden routes."""
    cells = tableau.cells()
    first = next((cell for cell in cells if tableau.table.allowed[cell]), cells[0])
    if first != cells[0]:
        return Choice((first,), "the first open cell that is not forbidden")
    return Choice((first,), "the top left open cell")
