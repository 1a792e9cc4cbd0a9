"""Güzel's compromise between the best plans for low and for high costs. It uses no ranking."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..display import Displayed, listed, plain, show, text_table
from ..errors import ProblemError
from ..fuzzy.array import Floats, Mask
from ..fuzzy.number import ZERO, FuzzyNumber
from ..fuzzy.rankings import RANKINGS
from ..moves.balance import Balance, balances
from ..moves.flow import infeasible
from ..problem.cuts import CostArray, cost_cuts
from ..problem.problem import Problem
from ..problem.read_only import HoldsArrays
from ..problem.table import Plan, RankedTable, require_problem
from ..solver.arrays import exact_total, negated, optimum_of


@dataclass(frozen=True, eq=False)
class Objective(HoldsArrays):
    """The total at one end of the costs' cuts: Z^L or Z^U.

    Attributes:
        costs: The unit costs at that end.
        plan: The plan that is best for them.
        best: Its total.
        worst: The total at the other objective's best plan.

    >>> low = ftp.compromise(ftp.papers.GUZEL.problem)[0].lower
    >>> low.best, low.worst, low.membership(8509)
    (8392.0, 8626.0, 0.5)
    """

    costs: Floats
    plan: Floats
    best: float
    worst: float

    def total(self, plan: Floats) -> float:
        return _total(self.costs, plan)

    def membership(self, total: float) -> float:
        """1 at the best total, falling in a straight line to 0 at the worst."""
        if self.best == self.worst:
            return 1.0
        return float(np.clip((self.worst - total) / (self.worst - self.best), 0, 1))


@dataclass(frozen=True, eq=False, repr=False)
class Compromise(HoldsArrays, Displayed):
    """The compromise at one level.

    Attributes:
        alpha: The level.
        supply, demand: The crisp amounts that balance there.
        lower, upper: The two objectives, each with its `costs`, `plan`, `best` and `worst`.
        plan: The quantities, as an array. `fuzzy_cost` prices them at the fuzzy unit costs.
        satisfaction: λ, the lesser of the plan's two satisfactions.

    >>> ftp.compromise(ftp.papers.GUZEL.problem)[0].plan.tolist()
    [[26.0, 62.0], [26.0, 32.0]]
    """

    problem: Problem
    alpha: float
    origin: str  # which ends of the cuts balance, in words
    supply: tuple[float, ...]
    demand: tuple[float, ...]
    lower: Objective
    upper: Objective
    plan: Floats
    satisfaction: float

    @property
    def fuzzy_cost(self) -> FuzzyNumber:
        """The plan's cost: its quantities × the fuzzy unit costs."""
        used = zip(*self.plan.nonzero(), strict=True)
        return sum((self.problem.costs[cell] * self.plan[cell] for cell in used), ZERO)

    def __repr__(self) -> str:
        lines = zip(self.problem.sources, self.plan, strict=True)
        rows = [["", *self.problem.destinations], *([s, *map(plain, row)] for s, row in lines)]
        return (
            f"α = {plain(self.alpha)}, λ = {plain(self.satisfaction)}\n{text_table(rows)}\n"
            f"The plan's {self.problem.objective}: {self.fuzzy_cost}"
        )


class Compromises(Displayed, tuple[Compromise, ...]):
    """A tuple with a `Compromise` for each balancing level, highest first.

    Attributes:
        blocked: The levels that balance, but at which forbidden routes leave no plan.

    >>> len(ftp.compromise(ftp.papers.GUZEL.problem))
    2
    """

    blocked: tuple[float, ...] = ()

    def notes(self) -> list[str]:
        if not self.blocked:
            return []
        levels = listed(map(show, self.blocked))
        return [f"The totals also meet at α = {levels}, where forbidden routes leave no plan."]

    def __repr__(self) -> str:
        return "\n\n".join([*map(repr, self), *self.notes()])


def compromise(problem: Problem) -> Compromises:
    """Güzel's compromise, at every level α where total supply can equal total demand.

    The low and the high ends of the costs' α-cuts give two objectives. A plan's satisfaction with
    one is (worst − total) / (worst − best), where the worst is the total at the other's best plan.
    The compromise makes the lesser of the two satisfactions as great as it can be.

    Args:
        problem: The `Problem`. No ranking is needed.

    Returns:
        A `Compromise` for each balancing level, highest first.

    >>> [(result.alpha, result.satisfaction) for result in ftp.compromise(ftp.papers.GUZEL.problem)]
    [(0.9, 0.5), (0.5, 0.5)]
    """
    require_problem(problem)
    levels = balances(problem)  # Steps 1 to 7
    if not levels:
        supply, demand = problem.total_supply.points, problem.total_demand.points
        raise ProblemError(
            f"Total supply, {show(supply[0])} to {show(supply[-1])}, never meets total demand, "
            f"{show(demand[0])} to {show(demand[-1])}, so no level balances. "
            "Use solve, which adds a dummy."
        )
    found = [_at_level(problem, level) for level in levels]
    results = Compromises(filter(None, found))
    results.blocked = tuple(float(b.alpha) for b, r in zip(levels, found, strict=True) if not r)
    if not results:
        top = levels[0]
        why = infeasible(
            RankedTable(problem, RANKINGS["robust"], (*top.supply,), (*top.demand,), None)
        )
        raise ProblemError(f"The totals balance at α = {listed(map(show, results.blocked))}. {why}")
    return results


def _at_level(problem: Problem, level: Balance) -> Compromise | None:
    ends = cost_cuts(problem, level.alpha)  # Step 8
    low, high = map(negated, ends) if problem.maximize else ends
    for_low, for_high = _optimal_routes(low, level), _optimal_routes(high, level)  # Step 9
    if for_low is None or for_high is None:
        return None
    # Ties are settled by the other objective.
    first = _cheapest(np.where(for_low, high, np.inf), level)
    second = _cheapest(np.where(for_high, low, np.inf), level)
    if all(for_low[cell] for cell in second):  # both objectives share an optimum
        first = second
    lower, upper = _objective(ends[0], first, second), _objective(ends[1], second, first)
    plan, lam = _max_min(level, low, high, first, second)
    supply, demand = (tuple(map(float, amounts)) for amounts in (level.supply, level.demand))
    alpha, table = float(level.alpha), _array(plan, problem.shape)
    satisfaction = round(float(lam), 12)
    return Compromise(
        problem, alpha, level.origin, supply, demand, lower, upper, table, satisfaction
    )


def _optimal_routes(costs: CostArray, level: Balance) -> Mask | None:
    """Where u + v = c: a plan is optimal when it keeps to these routes. None if there is none."""
    best = optimum_of(costs, level.supply, level.demand)
    if best is None:
        return None
    rounding = np.zeros(costs.shape)
    if costs.dtype != object:  # the cut was taken in floats
        rounding = 1e-14 * np.abs(np.nan_to_num(costs, posinf=0))
    return best.reduced <= rounding


def _cheapest(costs: CostArray, level: Balance) -> Plan:
    best = optimum_of(costs, level.supply, level.demand)
    assert best is not None
    return best.plan


def _objective(costs: CostArray, own: Plan, other: Plan) -> Objective:
    """Steps 10 and 11."""
    best, worst = float(exact_total(costs, own)), float(exact_total(costs, other))
    return Objective(costs.astype(float), _array(own, costs.shape), best, worst)


class Point(NamedTuple):
    """A plan's two memberships: at the low costs, and at the high."""

    low: Fraction
    high: Fraction


def _max_min(
    level: Balance, low: CostArray, high: CostArray, left: Plan, right: Plan
) -> tuple[Plan, Fraction]:
    """Step 12: the plan with the largest λ that both memberships reach, and that λ.

    Draw each plan as the point of its two memberships. `left` favours the low costs and `right`
    the high ones, so a mixture of them lies on the diagonal. It is the answer unless some plan
    lies beyond the line through both. Looking for one is a transportation problem.
    """
    worst_low, worst_high = exact_total(low, right), exact_total(high, left)
    span_low, span_high = worst_low - exact_total(low, left), worst_high - exact_total(high, right)
    if min(span_low, span_high) <= 0:
        return right, Fraction(1)

    def point(plan: Plan) -> Point:
        at_low = (worst_low - exact_total(low, plan)) / span_low
        at_high = (worst_high - exact_total(high, plan)) / span_high
        return Point(at_low, at_high)

    while True:
        first, second = point(left), point(right)
        # With these weights on the two memberships, both plans score the same.
        low_weight, high_weight = second.high - first.high, first.low - second.low
        rival = _cheapest(_blend(low, low_weight / span_low, high, high_weight / span_high), level)
        new = point(rival)
        gain = low_weight * (new.low - first.low) + high_weight * (new.high - first.high)
        if gain <= 0:
            break
        if new.low == new.high:
            return rival, new.low
        if new.low > new.high:
            left = rival
        else:
            right = rival
    # Mix the two in inverse proportion to their distances from the diagonal.
    left_distance, right_distance = first.low - first.high, second.high - second.low
    share = right_distance / (left_distance + right_distance)
    plan = {k: share * left.get(k, 0) + (1 - share) * right.get(k, 0) for k in left | right}
    return plan, share * first.low + (1 - share) * second.low


def _blend(
    low: CostArray, low_weight: Fraction, high: CostArray, high_weight: Fraction
) -> CostArray:
    """The weighted mean of two tables of costs."""
    share = np.array(high_weight / (low_weight + high_weight), low.dtype)
    blend, allowed = low.copy(), low < np.inf
    blend[allowed] += share * (high[allowed] - low[allowed])
    return blend


def _array(plan: Plan, shape: tuple[int, ...]) -> Floats:
    amounts = np.zeros(shape)
    for cell, amount in plan.items():
        amounts[cell] = amount
    return amounts


def _total(costs: Floats, plan: Floats) -> float:
    return float(costs[plan > 0] @ plan[plan > 0])
