"""Russell's approximation method."""

from ..display import show
from ..moves.choice import Choice, least
from ..moves.rule import starting_method
from ..problem.step import Notes, Tableau


@starting_method
def russell(tableau: Tableau) -> Choice:
    """Ship where the cost is furthest below the dearest in its row plus the dearest in its column.

    Ties go to the first in reading order.
    """
    u = {i: max(tableau[cell] for cell in tableau.row(i)) for i in tableau.rows}
    v = {j: max(tableau[cell] for cell in tableau.column(j)) for j in tableau.columns}
    delta = {(i, j): tableau[i, j] - u[i] - v[j] for i, j in tableau.cells()}
    cells = least(delta, lambda cell: delta[cell])
    why = f"where Δ = cost − row's dearest − column's dearest is least, {show(delta[cells[0]])}"
    return Choice(cells, why, Notes("Dearest", u, "Dearest", v, "Δ", delta))
