"""The potentials u and v, and the evaluations Δ = c − u − v that follow from them."""

from collections.abc import Collection, Sequence
from fractions import Fraction

from ..problem.big_m import BigM, Cost
from ..problem.problem import Cell
from ..problem.table import Entries
from .basis import Line, walk


def potentials(
    costs: Entries, basis: Collection[Cell], anchor: Line = ("u", 0)
) -> tuple[list[Cost], list[Cost]]:
    """u and v with u + v = c on every basic cell, and zero on the anchor line."""
    value: dict[Line, Cost] = {anchor: Fraction(0)}
    for known, (i, j), reached in walk(basis, anchor):
        value[reached] = costs[i][j] - value[known]
    return [value["u", i] for i in range(len(costs))], [value["v", j] for j in range(len(costs[0]))]


def evaluations(
    costs: Entries, basis: Collection[Cell], u: Sequence[Cost], v: Sequence[Cost]
) -> dict[Cell, Cost]:
    """c − u − v for each empty, allowed cell: what one unit sent there adds to the cost."""
    return {
        (i, j): _less(cost, u[i], v[j])
        for i, row in enumerate(costs)
        for j, cost in enumerate(row)
        if (i, j) not in basis and not isinstance(cost, BigM)
    }


def _less(c: Fraction, u: Cost, v: Cost) -> Cost:
    """c − u − v, reduced to lowest terms once and not twice. MODI spends most time here."""
    if isinstance(u, BigM) or isinstance(v, BigM):
        return c - u - v
    (a, b), (p, q), (r, s) = c.as_integer_ratio(), u.as_integer_ratio(), v.as_integer_ratio()
    return Fraction(a * q * s - b * (p * s + r * q), b * q * s)
