"""Fuzzy shipments that are never negative and add up point by point.

A shipment is in order and never negative just when none of its increments, from one point to
the next, is negative. So a problem whose numbers have k points falls into k ordinary
transportation problems, the layers, and the shipments are the running sums of their plans.

The non-negative model is known from Kumar and Kaur's work and from Ebrahimnejad's.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

from ..display import MOST_LINES, Displayed, counted, listed, plain, show, text_table
from ..errors import ProblemError
from ..fuzzy.linear import common_size, point_weights, require_weighted_sum
from ..fuzzy.number import ZERO, FuzzyNumber, unchecked
from ..fuzzy.rankings import Ranking, RankingLike, to_ranking
from ..problem.problem import Cell, Problem
from ..problem.read_only import ReadOnly
from ..problem.solution import Solution, shipment_rows
from ..problem.table import RankedTable, require_problem
from ..solver.layers import carried_forward, split
from ..solver.solve import solve_table

ByPoint = Mapping[str, tuple[float, ...]]  # by name, an amount at each point


@dataclass(frozen=True, repr=False)
class FullyFuzzySolution(ReadOnly, Displayed):
    """Fuzzy shipments that are never negative, and the crisp layers that they are stacked from.

    Attributes:
        fuzzy_plan: The shipment on each route in use, by (row, column).
        total: Σ unit cost ⊗ shipment, at the problem's least height.
        rank: The total's rank, which is also the sum of the layers' costs.
        layers: A `Solution` for each point, on the amounts that its layer ships.
        unused_supply, unmet_demand: What is left over, by name.

    >>> best = ftp.solve_fully_fuzzy(ftp.Problem([[(1, 2, 3)]], [10], [(2, 6, 10)]))
    >>> best.fuzzy_plan, best.total, best.unused_supply
    ({(0, 0): (2, 6, 10)}, (2, 12, 30), {'S1': (0, 4, 8)})
    """

    problem: Problem
    ranking: Ranking
    layers: tuple[Solution, ...]
    fuzzy_plan: Mapping[Cell, FuzzyNumber]
    total: FuzzyNumber
    rank: float
    unused_by_point: ByPoint  # these need not rise from point to point
    unmet_by_point: ByPoint

    @property
    def unused_supply(self) -> dict[str, FuzzyNumber]:
        """The narrowest fuzzy number that holds what stays at each source."""
        return {name: self._enclosing(x) for name, x in self.unused_by_point.items()}

    @property
    def unmet_demand(self) -> dict[str, FuzzyNumber]:
        """The narrowest fuzzy number that holds what each destination goes without."""
        return {name: self._enclosing(x) for name, x in self.unmet_by_point.items()}

    def _enclosing(self, amounts: Sequence[float]) -> FuzzyNumber:
        """Each cut spans a point, its mirror point, and all that lie between them."""
        points = []
        for p in range(len(amounts)):
            mirror = len(amounts) - 1 - p
            if p <= mirror:
                points.append(min(amounts[p : mirror + 1]))
            else:
                points.append(max(amounts[mirror : p + 1]))
        return unchecked(points, _quantities_height(self.problem))

    def rows(self, most: int = MOST_LINES) -> list[list[object]]:
        largest_first = sorted(self.fuzzy_plan.items(), key=lambda item: -item[1].points[-1])
        return shipment_rows(self.layers[0].table, dict(largest_first), most)

    def shortage(self) -> list[str]:
        """A warning if demand is left unmet, since the total then looks too good."""
        if not self.unmet_by_point:
            return []
        return [
            "The non-negative shipments leave demand unmet where supply falls short: they "
            f"deliver {show(sum(self.fuzzy_plan.values(), ZERO))} of "
            f"{show(self.problem.total_demand)}, and their {self.problem.objective} covers only "
            "that."
        ]

    def leftovers(self, most: int = MOST_LINES) -> list[str]:
        """Sentences on what is not shipped."""
        sentences = self.shortage()
        both = {"Unused supply": self.unused_by_point, "Unmet demand": self.unmet_by_point}
        for title, amounts in both.items():
            for name, points in list(amounts.items())[:most]:
                figures = listed(map(show, points), most=len(points))
                sentences.append(f"{title} at {name}, point by point: {figures}.")
            if len(amounts) > most:
                sentences.append(f"{title} at {len(amounts) - most:,} more is not listed.")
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
    """The fuzzy shipments, never negative, whose total Σ unit cost ⊗ shipment has the best rank.

    At every point, the smaller of total supply and total demand ships in full.

    Args:
        problem: The `Problem`. No supply or demand may reach below zero.
        ranking: Any that is a weighted sum of the points, which the centroid usually is not.

    Returns:
        A `FullyFuzzySolution`.

    >>> problem = ftp.Problem([[4, 6], [5, 3]], [100, 100], [(10, 20, 30), (15, 20, 25)])
    >>> ftp.solve_fully_fuzzy(problem).total
    (85, 140, 195)
    """
    require_problem(problem)
    _require_non_negative(problem.supply, problem.sources, "supply")
    _require_non_negative(problem.demand, problem.destinations, "demand")
    rule = to_ranking(ranking)
    quantities = problem.supply + problem.demand
    cost_sizes = problem.costs.sizes[problem.costs.sizes > 0].tolist()
    size = common_size(cost_sizes + [len(a.points) for a in quantities])
    weights = point_weights(rule, size, problem.height)
    offered = split(problem, weights)
    layers = _solve_layers(offered)

    height = _quantities_height(problem)
    routes = sorted({cell for layer in layers for cell in layer.routes})
    plan = {
        cell: _running_sum([layer.shipments.get(cell, Fraction(0)) for layer in layers], height)
        for cell in routes
    }
    nothing = unchecked([0.0] * size, problem.height)
    total = sum((problem.costs[cell] * amount for cell, amount in plan.items()), nothing)
    require_weighted_sum(rule, weights, total)  # the weights must hold for the answer too

    shipped = [layer.table for layer in layers]
    unused = _left_over(problem.sources, [t.supply for t in offered], [t.supply for t in shipped])
    unmet = _left_over(
        problem.destinations, [t.demand for t in offered], [t.demand for t in shipped]
    )
    return FullyFuzzySolution(problem, rule, layers, plan, total, rule(total), unused, unmet)


def _require_non_negative(numbers: Sequence[FuzzyNumber], names: Sequence[str], what: str) -> None:
    for number, name in zip(numbers, names, strict=True):
        if number.points[0] < 0:
            raise ProblemError(
                f"The {what} of {name}, {number}, reaches below zero, so shipments that are "
                "never negative cannot add up to it. Make every point 0 or more."
            )


def _quantities_height(problem: Problem) -> float:
    return min(a.height for a in problem.supply + problem.demand)


def _solve_layers(layers: Sequence[RankedTable]) -> tuple[Solution, ...]:
    """Balanced layers are independent. If any is not, one table settles what each ships."""
    if any(layer.dummy for layer in layers):
        layers = carried_forward(layers)
    solved = []
    for q, layer in enumerate(layers, 1):
        try:
            solved.append(solve_table(layer))
        except ProblemError as error:
            raise ProblemError(
                f"In layer {q} of {len(layers)}, {layer_holds(q)}: {error}"
            ) from None
    return tuple(solved)


def layer_holds(q: int) -> str:
    """In words, for a layer counted from 1."""
    return "the first points" if q == 1 else f"the increments from point {q - 1} to point {q}"


def _running_sum(increments: Sequence[Fraction], height: float) -> FuzzyNumber:
    return unchecked(map(float, accumulate(increments)), height)


def _left_over(
    names: Sequence[str],
    offered: Sequence[Sequence[Fraction]],
    shipped: Sequence[Sequence[Fraction]],
) -> ByPoint:
    """What the layers so far have held and not shipped, for the names that have any."""
    left = {}
    for k, name in enumerate(names):
        by_layer = [held[k] - sent[k] for held, sent in zip(offered, shipped, strict=True)]
        if any(by_layer):
            left[name] = tuple(map(float, accumulate(by_layer)))
    return left
