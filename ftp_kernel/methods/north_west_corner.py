"""The north-west corner rule."""

from ..moves.choice import Choice
from ..moves.rule import starting_method
from ..problem.step import Criterion, Tableau


@starting_method(name="North-west corner")
def north_west_corner(tableau: Tableau) -> Choice:
    """Ship on the top left open cell, whatever it costs, stepping over forbidden routes.

    >>> ftp.north_west_corner(ftp.Problem([[4, 6], [5, 3]], [30, 15], [20, 25])).plan.tolist()
    [[20.0, 10.0], [0.0, 15.0]]
    """
    cells = tableau.cells()
    first = next((cell for cell in cells if tableau.table.allowed[cell]), cells[0])
    why = "the top left open cell"
    if first != cells[0]:
        why = "the first open cell that is not forbidden"
    rule = Criterion("corner", "Take the top left cell that is still open.")
    return Choice((first,), why, criteria=(rule,))
