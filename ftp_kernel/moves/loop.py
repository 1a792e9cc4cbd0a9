"""The loop through an entering cell, and the pivot that moves θ round it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from ..fuzzy.number import ZERO, FuzzyNumber
from ..problem.big_m import Cost
from ..problem.problem import Cell
from ..problem.step import Tableau
from ..problem.table import Entries
from .basis import Shipments, walk
from .choice import least

Quantity = TypeVar("Quantity", Fraction, FuzzyNumber)


def find_loop(cells: Iterable[Cell], entering: Cell) -> tuple[Cell, ...]:
    """The closed path through `entering` that turns only at the given cells.

    Its signs are +, −, +, ... so the − cells are `loop[1::2]`.

    >>> find_loop([(0, 0), (0, 1), (1, 1)], entering=(1, 0))
    ((1, 0), (1, 1), (0, 1), (0, 0))
    """
    # Walk out from the entering column, noting how each line was reached.
    came = {line: (cell, known) for known, cell, line in walk(cells, ("v", entering[1]))}
    # Then retrace that way, from the entering row back to the column.
    loop, line = [entering], ("u", entering[0])
    while line in came:
        cell, line = came[line]
        loop.append(cell)
    return tuple(loop)


def loop_sum(costs: Entries, loop: Sequence[Cell]) -> Cost:
    """What one unit sent round the loop adds to the cost: the + cells less the − cells."""
    total: Cost = Fraction(0)
    for k, (i, j) in enumerate(loop):
        total = total - costs[i][j] if k % 2 else total + costs[i][j]
    return total


def leaving_cells(plan: Shipments, loop: Sequence[Cell]) -> tuple[Cell, ...]:
    """The − cells that hold the least, in reading order. What they hold is θ."""
    return least(sorted(loop[1::2]), lambda cell: plan[cell])


def pivoted(
    plan: Mapping[Cell, Quantity], loop: Sequence[Cell], leaving: Cell
) -> dict[Cell, Quantity]:
    """Move θ round the loop. It serves ranked and fuzzy quantities alike."""
    new, theta = dict(plan), plan[leaving]
    new[loop[0]] = theta  # the entering cell was empty
    for cell in loop[2::2]:
        new[cell] = plan[cell] + theta
    for cell in loop[1::2]:
        new[cell] = plan[cell] - theta
    del new[leaving]
    return new


def moved(tableau: Tableau, loop: Sequence[Cell], leaving: Cell) -> Tableau:
    """Pivot. The fuzzy θ is the leaving cell's quantity, and a cell left at ε is crisp."""
    plan = pivoted(tableau.shipments, loop, leaving)
    fuzzy = pivoted(tableau.fuzzy_shipments, loop, leaving)
    fuzzy |= {cell: ZERO for cell in loop if plan.get(cell) == 0}
    return replace(tableau, shipments=plan, fuzzy_shipments=fuzzy)
