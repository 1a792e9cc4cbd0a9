"""The potentials u and v, and the evaluations Δ = c − u − v that follow from them."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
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


class Evaluations(Mapping[Cell, Cost]):
    """Δ = c − u − v for each empty, allowed cell: what one unit sent there adds to the cost.

    It reads as a dictionary, but works each Δ out only when asked: fractions are slow.
    """

    def __init__(
        self, costs: Entries, basis: Collection[Cell], u: Sequence[Cost], v: Sequence[Cost]
    ) -> None:
        self._costs, self._basis, self._u, self._v = costs, frozenset(basis), u, v

    def __getitem__(self, cell: Cell) -> Cost:
        i, j = cell
        if not (0 <= i < len(self._u) and 0 <= j < len(self._v)):
            raise KeyError(cell)
        if cell in self._basis or isinstance(self._costs[i][j], BigM):
            raise KeyError(cell)
        return self._costs[i][j] - self._u[i] - self._v[j]

    def __iter__(self) -> Iterator[Cell]:
        return (cell for cell, _ in self._empty_cells())

    def __len__(self) -> int:
        return sum(1 for _ in self._empty_cells())

    def __repr__(self) -> str:
        return repr(dict(self))

    def negative(self) -> dict[Cell, Cost]:
        """The negative ones. Floats first rule out the cells that are clearly too dear."""
        u, v = [_at_most(x) for x in self._u], [_at_most(x) for x in self._v]
        suspects = {
            (i, j): self[i, j] for (i, j), c in self._empty_cells() if float(c) <= u[i] + v[j]
        }
        return {cell: delta for cell, delta in suspects.items() if delta < 0}

    def _empty_cells(self) -> Iterator[tuple[Cell, Fraction]]:
        for i, row in enumerate(self._costs):
            for j, cost in enumerate(row):
                if (i, j) not in self._basis and not isinstance(cost, BigM):
                    yield (i, j), cost


def _at_most(potential: Cost) -> float:
    """A float above the potential, by more than any rounding."""
    if isinstance(potential, BigM):
        return math.inf
    return float(potential) + 1e-14 * abs(float(potential))
