"""Fuzzy shipments that are never negative and add up point by point.

Write every quantity as its first point and the increments from each point to the next.
A shipment is in order and never negative just when none of these is negative. So a problem
whose numbers have k points falls into k ordinary transportation problems, the layers, and
the shipments are the running sums of the layers' plans.

The non-negative model is known from Kumar and Kaur's work and from Ebrahimnejad's.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, pairwise

import numpy as np

from ..display import MOST_LINES, Displayed, counted, listed, plain, show, text_table
from ..errors import ProblemError
from ..fuzzy.array import Floats
from ..fuzzy.linear import common_size, exact_points, point_weights, require_weighted_sum
from ..fuzzy.number import FuzzyNumber, unchecked
from ..fuzzy.rankings import Ranking, RankingLike, to_ranking
from ..problem.problem import Cell, Problem
from ..problem.read_only import ReadOnly
from ..problem.solution import Solution
from ..problem.table import require_problem
from ..solver.solve import solve


@dataclass(frozen=True, repr=False)
class FullyFuzzySolution(ReadOnly, Displayed):
    problem: Problem
    ranking: Ranking
    layers: tuple[Solution, ...]  # one for each point
    fuzzy_plan: Mapping[Cell, FuzzyNumber]  # the routes that ship something
    total: FuzzyNumber  # Σ unit cost ⊗ shipment, at the problem's least height
    rank: float  # of the total; also the sum of the layers' costs
    unused_supply: Mapping[str, FuzzyNumber]
    unmet_demand: Mapping[str, FuzzyNumber]

    def rows(self) -> list[list[object]]:
        """The plan as text: the whole table, or the largest shipments of a large one."""
        problem, plan = self.problem, self.fuzzy_plan
        rows: list[list[object]]
        if max(problem.shape) > MOST_LINES:
            rows = [[f"Largest of {counted(len(plan), 'shipment')}", "Quantity"]]
            for cell in sorted(plan, key=lambda cell: -plan[cell].points[-1])[:8]:
                rows.append([self.layers[0].table.name(cell), plan[cell]])
            return rows
        rows = [["", *problem.destinations]]
        for i, source in enumerate(problem.sources):
            rows.append([source, *(plan.get((i, j), "·") for j in range(problem.shape[1]))])
        return rows

    def leftovers(self) -> list[str]:
        """Sentences on what the layers' dummies took, if any layer has one."""
        unbalanced = [str(q) for q, layer in enumerate(self.layers, 1) if layer.table.dummy]
        if not unbalanced:
            return []
        which = f"layer {unbalanced[0]}"
        if len(unbalanced) > 1:
            which = f"layers {listed(unbalanced)}"
        sentences = [
            f"Supply and demand differ in {which}, so a dummy takes up the difference. "
            f"The plan ships less than the table lists, and its {self.problem.objective} "
            "covers only what it ships."
        ]
        both = {"Unused supply": self.unused_supply, "Unmet demand": self.unmet_demand}
        for title, amounts in both.items():
            if amounts:
                places = listed(f"{show(x)} at {name}" for name, x in amounts.items())
                sentences.append(f"{title}: {places}.")
        return sentences

    def __repr__(self) -> str:
        return "\n".join(
            [
                f"Non-negative fuzzy shipments in {counted(len(self.layers), 'layer')}, "
                f"{self.ranking} ranking",
                text_table(self.rows()),
                *self.leftovers(),
                f"Total {self.problem.objective}: {self.total}, of rank {plain(self.rank)}",
            ]
        )


def solve_fully_fuzzy(problem: Problem, ranking: RankingLike = "robust") -> FullyFuzzySolution:
    """The non-negative fuzzy shipments whose total cost has the best rank.

    >>> best = solve_fully_fuzzy(Problem([[(1, 2, 3), 5]], [(3, 5, 9)], [(1, 2, 4), (2, 3, 5)]))
    >>> best.fuzzy_plan, best.total, best.rank
    ({(0, 0): (1, 2, 4), (0, 1): (2, 3, 5)}, (11, 19, 37), 21.5)
    """
    require_problem(problem)
    _require_non_negative(problem.supply, problem.sources, "supply")
    _require_non_negative(problem.demand, problem.destinations, "demand")
    rule = to_ranking(ranking)
    quantities = problem.supply + problem.demand
    cost_sizes = problem.costs.sizes[problem.costs.sizes > 0].tolist()
    size = common_size(cost_sizes + [len(a.points) for a in quantities])
    weights = point_weights(rule, size, problem.height)
    layers = _solve_layers(problem, weights)

    height = min(a.height for a in quantities)
    routes = sorted({cell for layer in layers for cell in layer.routes})
    plan = {
        cell: _running_sum([layer.shipments.get(cell, Fraction(0)) for layer in layers], height)
        for cell in routes
    }
    nothing = unchecked([0.0] * size, problem.height)
    total = sum((problem.costs[cell] * amount for cell, amount in plan.items()), nothing)
    require_weighted_sum(rule, weights, total)  # the weights must hold for the answer too

    m, n = problem.shape  # a dummy is row m or column n
    unused = {name: (i, n) for i, name in enumerate(problem.sources)}
    unmet = {name: (m, j) for j, name in enumerate(problem.destinations)}
    return FullyFuzzySolution(
        problem,
        rule,
        layers,
        plan,
        total,
        rule(total),
        _left_over(layers, unused, height),
        _left_over(layers, unmet, height),
    )


def _require_non_negative(numbers: Sequence[FuzzyNumber], names: Sequence[str], what: str) -> None:
    for number, name in zip(numbers, names, strict=True):
        if number.points[0] < 0:
            raise ProblemError(
                f"The {what} of {name}, {number}, reaches below zero, so shipments that are "
                "never negative cannot add up to it. Make every point 0 or more."
            )


def _solve_layers(problem: Problem, weights: Sequence[Fraction]) -> tuple[Solution, ...]:
    """Layer q is a crisp problem, whose quantities are the q-th increments."""
    size = len(weights)
    costs = _layer_costs(problem, weights)
    supply = [_increments(a, size) for a in problem.supply]
    demand = [_increments(a, size) for a in problem.demand]
    layers = []
    for q in range(size):
        layer = Problem(
            costs[q],
            [increments[q] for increments in supply],
            [increments[q] for increments in demand],
            problem.maximize,
            problem.sources,
            problem.destinations,
        )
        try:
            layers.append(solve(layer))
        except ProblemError as error:
            holds = "the quantities' first points"
            if q > 0:
                holds = f"the quantities' increments from point {q} to point {q + 1}"
            raise ProblemError(f"In layer {q + 1} of {size}, {holds}: {error}") from None
    return tuple(layers)


def _increments(number: FuzzyNumber, size: int) -> list[Fraction]:
    """The first point, then the rise from each point to the next."""
    points = exact_points(number, size)
    return [points[0], *(after - before for before, after in pairwise(points))]


def _layer_costs(problem: Problem, weights: Sequence[Fraction]) -> Floats:
    """A table of unit costs for each layer. A forbidden route is infinite in all of them."""
    costs = np.full((len(weights), *problem.shape), np.inf)
    for i, row in enumerate(problem.costs):
        for j, cost in enumerate(row):
            if cost is not None:
                costs[:, i, j] = _unit_costs(exact_points(cost, len(weights)), weights)
    return costs


def _unit_costs(cost: Sequence[Fraction], weights: Sequence[Fraction]) -> list[Fraction]:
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


def _running_sum(increments: Sequence[Fraction], height: float) -> FuzzyNumber:
    return unchecked(map(float, accumulate(increments)), height)


def _left_over(
    layers: Sequence[Solution], dummy_cells: Mapping[str, Cell], height: float
) -> dict[str, FuzzyNumber]:
    """What the layers put in each name's dummy cell, for the names that have any."""
    amounts = {}
    for name, cell in dummy_cells.items():
        increments = [layer.shipments.get(cell, Fraction(0)) for layer in layers]
        if any(increments):
            amounts[name] = _running_sum(increments, height)
    return amounts
