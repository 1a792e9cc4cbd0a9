"""A fuzzy problem as crisp layers: their prices, their amounts, and what they carry forward.

Write every quantity as its first point and the increments from each point to the next. Layer q
holds the q-th increments. At every point the smaller of the two totals ships in full, so what
one layer has spare, or leaves unmet, is carried into the next.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, pairwise

import numpy as np

from ..errors import ProblemError
from ..fuzzy.array import Floats
from ..fuzzy.linear import exact_points
from ..fuzzy.number import FuzzyNumber
from ..fuzzy.rankings import RANKINGS
from ..moves.flow import infeasible, margins
from ..problem.cuts import Amounts
from ..problem.problem import Problem
from ..problem.table import Plan, RankedTable, balanced
from .optimum import optimum

Lines = list[tuple[int, int]]  # a source or a destination, and a layer


def split(problem: Problem, weights: Sequence[Fraction]) -> list[RankedTable]:
    """One crisp table for each point, where `weights` are the ranking's."""
    size = len(weights)
    prices = np.full((size, *problem.shape), np.inf)
    for i, row in enumerate(problem.costs):
        for j, cost in enumerate(row):
            if cost is not None:
                prices[:, i, j] = layer_prices(exact_points(cost, size), weights)
    supply = zip(*(increments(a, size) for a in problem.supply), strict=True)
    demand = zip(*(increments(a, size) for a in problem.demand), strict=True)
    return [_like(problem, *layer) for layer in zip(prices, supply, demand, strict=True)]


def increments(number: FuzzyNumber, size: int) -> Amounts:
    """The first point, then the rise from each point to the next."""
    points = exact_points(number, size)
    return [points[0], *(after - before for before, after in pairwise(points))]


def layer_prices(cost: Sequence[Fraction], weights: Sequence[Fraction]) -> list[Fraction]:
    """What one unit on a route adds to the rank of the total, in each layer.

    In cost ⊗ shipment, a point of the cost multiplies the same point of the shipment, or
    the mirror point if it is negative. A unit in layer q raises the shipment's point q and
    every later one.
    """
    size = len(cost)
    by_point = [Fraction(0)] * size  # what a unit on each point of the shipment adds
    for p in range(size):
        if cost[p] >= 0:
            by_point[p] += weights[p] * cost[p]
        else:
            by_point[size - 1 - p] += weights[p] * cost[p]
    return [sum(by_point[q:], Fraction(0)) for q in range(size)]


def carried_forward(layers: Sequence[RankedTable]) -> list[RankedTable]:
    """The layers, on the amounts that each really ships in the best plan of their joined table."""
    m, n = layers[0].problem.shape
    rows = [(i, q) for q, layer in enumerate(layers) for i in range(m) if layer.supply[i]]
    columns = [(j, r) for r, layer in enumerate(layers) for j in range(n) if layer.demand[j]]
    table = joined(layers, rows, columns)
    best = optimum(table.prices, table.supply, table.demand)
    if best is None:
        has_spare_supply = len(table.demand) > len(columns)
        why = infeasible(table, "destination" if has_spare_supply else "source")
        raise ProblemError(f"At every point the smaller total must ship in full. {why}")
    plans: list[Plan] = [{} for _ in layers]
    for (row, column), amount in best.plan.items():
        if row < len(rows) and column < len(columns):  # not the dummy
            (i, q), (j, r) = rows[row], columns[column]
            plan = plans[max(q, r)]
            plan[i, j] = plan.get((i, j), 0) + amount
    return [
        _like(layer.problem, layer.problem.costs, *margins(plan, (m, n)))
        for layer, plan in zip(layers, plans, strict=True)
    ]


def joined(layers: Sequence[RankedTable], rows: Lines, columns: Lines) -> RankedTable:
    """All the layers as one table, like a production plan with stock.

    It has a row for each source's increment and a column for each destination's. A cell is
    shipped, and priced, in the later of its row's layer and its column's.
    """
    problem, last = layers[0].problem, len(layers)
    m, n = problem.shape
    spare = list(accumulate(sum(t.supply[:m]) - sum(t.demand[:n]) for t in layers))  # by point

    def is_open(q: int, r: int) -> bool:
        """Supply of layer q may wait while it is in surplus, and so may demand of layer r."""
        return all(x > 0 for x in spare[q:r]) and all(x < 0 for x in spare[r:q])

    def block(q: int, r: int) -> Floats:
        if is_open(q, r):
            return layers[max(q, r)].problem.costs.cut(0)[0]
        return np.full((m, n), np.inf)

    every_line = np.block([[block(q, r) for r in range(last)] for q in range(last)])
    prices = every_line[[q * m + i for i, q in rows]][:, [r * n + j for j, r in columns]]
    supply = [layers[q].supply[i] for i, q in rows]
    demand = [layers[r].demand[j] for j, r in columns]
    sources = [f"{problem.sources[i]} in layer {q + 1}" for i, q in rows]
    destinations = [f"{problem.destinations[j]} in layer {r + 1}" for j, r in columns]
    if spare[-1] > 0:  # the dummy takes only what may wait until after the last layer
        prices = np.column_stack([prices, [0 if is_open(q, last) else np.inf for _, q in rows]])
        demand.append(Fraction(spare[-1]))
        destinations.append("the dummy")
    elif spare[-1] < 0:
        prices = np.vstack([prices, [0 if is_open(last, r) else np.inf for _, r in columns]])
        supply.append(Fraction(-spare[-1]))
        sources.append("the dummy")
    whole = Problem(prices, supply, demand, problem.maximize, sources, destinations)
    return balanced(whole, RANKINGS["robust"], supply, demand)


def _like(
    problem: Problem, prices: object, supply: Sequence[Fraction], demand: Sequence[Fraction]
) -> RankedTable:
    """A crisp table with the problem's names, whose amounts stay exact."""
    names = problem.sources, problem.destinations
    crisp = Problem(prices, supply, demand, problem.maximize, *names)
    return balanced(crisp, RANKINGS["robust"], supply, demand)
