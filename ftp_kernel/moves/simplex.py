"""Pivoting to the optimum without keeping steps, and the proof that a plan is optimal."""

from collections.abc import Iterable, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter

from ..problem.big_m import BigM, Cost
from ..problem.problem import Cell
from ..problem.table import Entries, Plan
from .basis import Groups, Line, Shipments
from .choice import least
from .epsilon import completed
from .loop import find_loop, leaving_cells, pivoted
from .potentials import Evaluations, potentials

PATIENCE = 20  # pivots in a row that move only ε, before Bland's rule takes over


def entering_cells(negative: Mapping[Cell, Cost], bland: bool) -> tuple[Cell, ...]:
    """Of the negative Δs, the most negative; or by Bland's rule, which cannot cycle, the first."""
    if bland:
        return tuple(negative)[:1]
    return least(negative, lambda cell: negative[cell])


def simplex(
    costs: Entries, plan: Shipments
) -> Iterator[tuple[Plan, Evaluations, tuple[Cell, ...]]]:
    """Each basis on the way to the optimum, with its evaluations and its next loop, if any."""
    basis, stalled = completed(costs, plan), 0
    while True:
        prices = Evaluations(costs, basis, *potentials(costs, basis))
        entering = entering_cells(prices.negative(), bland=stalled >= PATIENCE)
        loop = find_loop(basis, entering[0]) if entering else ()
        yield basis, prices, loop
        if not loop:
            return
        leaving = leaving_cells(basis, loop)[0]
        stalled = 0 if basis[leaving] else stalled + 1
        basis = pivoted(basis, loop, leaving)


def certify(costs: Entries, plan: Shipments) -> tuple[bool, bool | None]:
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
