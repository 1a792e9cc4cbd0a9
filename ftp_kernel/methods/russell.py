"""Russell's approximation method."""

from ..display import show
from ..moves.choice import Choice, least
from ..moves.rule import starting_method
from ..problem.step import Criterion, Notes, Tableau


@starting_method
def russell(tableau: Tableau) -> Choice:
    """Ship where the cost is furthest below the dearest in its row plus the dearest in its column.

    Each open cell scores Δ = cost − row's dearest − column's dearest, and the least Δ wins.
    Ties go to the first in reading order.

    >>> ftp.russell(ftp.Problem([[1, 2], [3, 9]], [10, 10], [10, 10])).cost
    50.0
    """
    u = {i: max(tableau[cell] for cell in tableau.row(i)) for i in tableau.rows}
    v = {j: max(tableau[cell] for cell in tableau.column(j)) for j in tableau.columns}
    delta = {(i, j): tableau[i, j] - u[i] - v[j] for i, j in tableau.cells()}
    cells = least(delta, lambda cell: delta[cell])
    why = f"where Δ = cost − row's dearest − column's dearest is least, {show(delta[cells[0]])}"
    words = "Take the cell with the least Δ = cost − its row's dearest − its column's dearest."
    rule = Criterion("delta", words, delta.__getitem__)
    return Choice(cells, why, Notes("Dearest", u, "Dearest", v, "Δ", delta), (rule,))
