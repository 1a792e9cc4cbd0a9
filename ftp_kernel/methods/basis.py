"""The transportation simplex in small moves: basis, potentials, loop, pivot, proof.

A basis is m + n − 1 cells that join all rows and columns and close no loop: a tree.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from itertools import product
from typing import Any, TypeVar

from ..problem.big_m import BigM, Cost
from ..problem.problem import Cell
from ..problem.table import Grid, Plan

T = TypeVar("T")
Line = tuple[str, int]  # ("u", i) is row i, and ("v", j) is column j
Shipments = Mapping[Cell, Fraction]

PATIENCE = 20  # pivots in a row that move only ε, before Bland's rule takes over


class Groups:
    """Which lines the cells so far have joined (union–find)."""

    def __init__(self, cells: Iterable[Cell] = ()) -> None:
        self._parent: dict[Line, Line] = {}
        for cell in cells:
            self.join(cell)

    def of(self, cell: Cell) -> tuple[Line, Line]:
        """The groups of a cell's row and of its column."""
        return self._root(("u", cell[0])), self._root(("v", cell[1]))

    def closes_loop(self, cell: Cell) -> bool:
        row, column = self.of(cell)
        return row == column

    def join(self, cell: Cell) -> bool:
        """Add a cell, unless it would close a loop; say whether it was added."""
        row, column = self.of(cell)
        self._parent[column] = row
        return row != column

    def _root(self, line: Line) -> Line:
        while (above := self._parent.get(line, line)) != line:
            self._parent[line] = line = self._parent.get(above, above)
        return line


def least(items: Iterable[T], key: Callable[[T], Any]) -> tuple[T, ...]:
    """Every item that ties for the least key, in the order given."""
    scored = [(key(item), item) for item in items]
    best = min((score for score, _ in scored), default=None)
    return tuple(item for score, item in scored if score == best)


def all_cells(costs: Grid) -> Iterator[Cell]:
    return product(range(len(costs)), range(len(costs[0])))


def completed(costs: Grid, plan: Shipments) -> Plan:
    """A loop-free plan with ε cells added, cheapest first, until it is a basis."""
    if len(plan) == len(costs) + len(costs[0]) - 1:
        return dict(plan)
    groups = Groups(plan)
    cheapest = sorted(all_cells(costs), key=lambda cell: costs[cell[0]][cell[1]])
    return {**plan, **{cell: Fraction(0) for cell in cheapest if groups.join(cell)}}


def walk(cells: Iterable[Cell], start: Line) -> Iterator[tuple[Line, Cell, Line]]:
    """Go out from a line along the cells, as (line known, cell crossed, line reached)."""
    links: dict[Line, list[tuple[Cell, Line]]] = {}
    for cell in sorted(cells):
        row, column = ("u", cell[0]), ("v", cell[1])
        links.setdefault(row, []).append((cell, column))
        links.setdefault(column, []).append((cell, row))
    queue, seen = [start], {start}
    for line in queue:
        for cell, other in links.get(line, ()):
            if other not in seen:
                seen.add(other)
                queue.append(other)
                yield line, cell, other


def potentials(
    costs: Grid, basis: Collection[Cell], anchor: Line = ("u", 0)
) -> tuple[list[Cost], list[Cost]]:
    """u and v with u + v = c on every basic cell, and zero on the anchor line."""
    value: dict[Line, Cost] = {anchor: Fraction(0)}
    for known, (i, j), reached in walk(basis, anchor):
        value[reached] = costs[i][j] - value[known]
    return [value["u", i] for i in range(len(costs))], [value["v", j] for j in range(len(costs[0]))]


def evaluations(
    costs: Grid, basis: Collection[Cell], u: Sequence[Cost], v: Sequence[Cost]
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


def find_loop(cells: Iterable[Cell], entering: Cell) -> tuple[Cell, ...]:
    """The closed path through `entering` that turns only at the given cells."""
    came = {line: (cell, known) for known, cell, line in walk(cells, ("v", entering[1]))}
    loop, line = [entering], ("u", entering[0])
    while line in came:
        cell, line = came[line]
        loop.append(cell)
    return tuple(loop)


def leaving_cells(plan: Shipments, loop: Sequence[Cell]) -> tuple[Cell, ...]:
    """The − cells that hold the least, in reading order. What they hold is θ."""
    return least(sorted(loop[1::2]), plan.__getitem__)


def pivoted(plan: Mapping[Cell, Any], loop: Sequence[Cell], leaving: Cell) -> dict[Cell, Any]:
    """Move θ round the loop. It serves ranked and fuzzy quantities alike."""
    new, theta = dict(plan), plan[leaving]
    for k, cell in enumerate(loop):
        new[cell] = new.get(cell, 0) - theta if k % 2 else new.get(cell, 0) + theta
    del new[leaving]
    return new


def entering_cells(prices: Mapping[Cell, Cost], bland: bool) -> tuple[Cell, ...]:
    """The most negative cells; or by Bland's rule, which cannot cycle, the first negative one."""
    negative = [cell for cell, price in prices.items() if price < 0]
    return tuple(negative[:1]) if bland else least(negative, prices.__getitem__)


def simplex(
    costs: Grid, plan: Shipments
) -> Iterator[tuple[Plan, dict[Cell, Cost], tuple[Cell, ...]]]:
    """Each basis on the way to the optimum, with its evaluations and its next loop, if any."""
    basis, stalled = completed(costs, plan), 0
    while True:
        prices = evaluations(costs, basis, *potentials(costs, basis))
        entering = entering_cells(prices, bland=stalled >= PATIENCE)
        loop = find_loop(basis, entering[0]) if entering else ()
        yield basis, prices, loop
        if not loop:
            return
        leaving = leaving_cells(basis, loop)[0]
        stalled = 0 if basis[leaving] else stalled + 1
        basis = pivoted(basis, loop, leaving)


def certify(costs: Grid, plan: Shipments) -> tuple[bool, bool | None]:
    """Whether a loop-free plan is optimal, and if so whether it is the only optimum.

    A negative evaluation proves nothing until its loop can move more than ε.
    """
    for basis, prices, loop in simplex(costs, plan):  # noqa: B007
        if loop and basis[leaving_cells(basis, loop)[0]]:
            return False, None
    tight = [cell for cell, price in prices.items() if not price]
    tight += [(i, j) for i, j in basis if not isinstance(costs[i][j], BigM)]
    return True, is_only_optimum(plan, tight)


def is_only_optimum(plan: Shipments, tight: Iterable[Cell]) -> bool:
    """Whether no quantity can move at no cost, given the cells where u + v = c.

    Used cells can gain or lose, so each group of them acts as one point. Empty tight cells
    can only gain: they are arrows between groups, and another optimum is a cycle of arrows.
    """
    groups = Groups(cell for cell, amount in plan.items() if amount)
    arrows: TopologicalSorter[Line] = TopologicalSorter()
    for cell in tight:
        if not plan.get(cell):
            if groups.closes_loop(cell):
                return False
            arrows.add(*groups.of(cell))
    try:
        arrows.prepare()
    except CycleError:
        return False
    return True
