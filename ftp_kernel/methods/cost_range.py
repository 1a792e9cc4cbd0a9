"""The true optimal cost, by the extension principle: the range of optima over each α-cut."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from time import monotonic

import numpy as np

from ..display import Summary, show, slow_progress
from ..errors import ProblemError, require_option
from ..fuzzy.array import Floats
from ..fuzzy.exact import exact
from ..fuzzy.number import level, real
from ..problem.problem import Problem
from ..problem.table import Plan, require_problem
from . import dual_vertices
from .flow import margins
from .levels import balances, cuts
from .optimum import optimum
from .scenarios import Box, total
from .worst_case import Clock, worst_case

MODELS = ("balanced", "surplus")
Progress = Callable[[str], None]


@dataclass(frozen=True, eq=False, repr=False)
class Scenario(Summary):
    """Crisp values from inside the cuts, and their optimal plan."""

    problem: Problem
    plan: Floats
    cost: float

    def rows(self) -> list[list[object]]:
        rows = self.problem.rows()
        for i, row in enumerate(rows[1:-1]):
            for j, cost in enumerate(row[1:-1]):
                row[j + 1] = f"{show(self.plan[i, j])} × {show(cost)}" if self.plan[i, j] else "·"
        return rows

    def notes(self) -> list[str]:
        word = self.problem.objective
        return [*self.problem.notes(), f"Quantity × unit {word}, {show(self.cost)} in all."]


@dataclass(frozen=True, repr=False)
class CostRange(Summary):
    """The true cut always lies within [lower, upper], and equals it when `exact`.

    Otherwise one true end lies between that bound and its scenario's cost.
    """

    alpha: float
    lower: float
    upper: float
    exact: bool
    at_lower: Scenario
    at_upper: Scenario

    def rows(self) -> list[list[object]]:
        def end(*both: float) -> object:
            return both[0] if both[0] == both[1] else f"between {show(both[0])} and {show(both[1])}"

        ends = end(self.lower, self.at_lower.cost), end(self.at_upper.cost, self.upper)
        return [
            ["α", "Lower", "Upper", "Exact"],
            [self.alpha, *ends, "yes" if self.exact else "no"],
        ]

    def notes(self) -> list[str]:
        return [] if self.exact else ["The worst scenario was not settled; the bracket is proven."]


class TrueCost(Summary, tuple[CostRange, ...]):
    """The cuts that are not empty, from the lowest level up."""

    def at(self, alpha: float) -> CostRange | None:
        return next((cut for cut in self if abs(cut.alpha - alpha) < 1e-9), None)

    def rows(self) -> list[list[object]]:
        return [["α", "Lower", "Upper", "Exact"], *(cut.rows()[1] for cut in self)]


def cost_range(
    problem: Problem,
    alpha: float,
    model: str = "balanced",
    *,
    time_limit: float = 30,
    progress: Progress | None = None,
) -> CostRange | None:
    """The least and greatest optimum over the feasible scenarios in the α-cut; None if empty.

    A 'balanced' scenario has equal totals and ships them all. A 'surplus' one ships at most
    the supply and at least the demand. After `time_limit` seconds the result is a bracket.
    A long run reports to `progress`, or else on standard error.
    """
    require_problem(problem)
    require_option("model", model, MODELS)
    if real(time_limit, "The time limit") < 0:
        raise ProblemError("The time limit must be 0 seconds or more.")
    if level(alpha) > problem.height + 1e-12:
        return None
    with slow_progress(progress) as report:
        clock = Clock(monotonic() + time_limit, lambda words: report(f"α = {show(alpha)}: {words}"))
        return _cut(problem, exact(alpha), model == "surplus", clock)


def true_cost(
    problem: Problem,
    levels: Iterable[float] | None = None,
    model: str = "balanced",
    *,
    time_limit: float = 50,
    progress: Progress | None = None,
) -> TrueCost:
    """`cost_range` at many levels, which share the time limit.

    By default: eleven from 0 to the least height, and those where the totals just meet.
    """
    require_problem(problem)
    if levels is None:
        levels = [float(exact(problem.height) * k / 10) for k in range(11)]
        levels += [float(balance.alpha) for balance in balances(problem)[:1]]
    todo, deadline, found = sorted({*map(level, levels)}), monotonic() + time_limit, []
    with slow_progress(progress) as report:
        for k, alpha in enumerate(todo):
            share = max(deadline - monotonic(), 0) / (len(todo) - k)
            found.append(cost_range(problem, alpha, model, time_limit=share, progress=report))
    return TrueCost(cut for cut in found if cut is not None)


def is_quick(problem: Problem) -> bool:
    """Whether `true_cost` takes about a second or less."""
    if sum(problem.shape) > 16:
        return False
    if not any(a.width for a in problem.supply + problem.demand):
        return True
    costs = problem.costs.cut(0)[1]
    return bool(dual_vertices.seconds(costs) < 0.05 if (costs < np.inf).all() else costs.size <= 12)


def _cut(problem: Problem, alpha: Fraction, surplus: bool, clock: Clock) -> CostRange | None:
    box = Box(*cuts(problem.supply, alpha), *cuts(problem.demand, alpha))
    # Work on a minimisation. For one scenario's quantities, the best costs are the low ends.
    ends = problem.costs.cut(float(alpha))
    good, bad = (np.where(c < np.inf, -c, c) for c in ends[::-1]) if problem.maximize else ends
    if surplus:
        # Spare supply stays at home, or goes down its most negative route: one more column.
        good, bad = (np.column_stack([c, np.minimum(c.min(axis=1), 0)]) for c in (good, bad))
        everything = Fraction(sum(box.supply_high))
        box = Box(
            box.supply_low,
            box.supply_high,
            [*box.demand_low, Fraction(0)],
            [*box.demand_high, everything],
        )
    best = box.cheapest(good)
    if best is None:
        return None
    worst, ceiling = _tightest(bad, box) if surplus else None, None
    if worst is None:
        worst, ceiling = worst_case(bad, box, best, clock)
    low, high = _scenario(problem, good, best), _scenario(problem, bad, worst)
    if problem.maximize:
        lower = high.cost if ceiling is None else -ceiling
        return CostRange(float(alpha), lower, low.cost, ceiling is None, high, low)
    upper = high.cost if ceiling is None else ceiling
    return CostRange(float(alpha), low.cost, upper, ceiling is None, low, high)


def _tightest(costs: Floats, box: Box) -> Plan | None:
    """With surplus allowed, least supply and most demand is the worst, if it is feasible."""
    demand = box.demand_high[:-1]
    spare = Fraction(sum(box.supply_low) - sum(demand))
    best = optimum(costs, box.supply_low, [*demand, spare]) if spare >= 0 else None
    return best.plan if best else None


def _scenario(problem: Problem, costs: Floats, plan: Plan) -> Scenario:
    n, sign = problem.shape[1], -1 if problem.maximize else 1
    supply, demand = ([float(x) for x in side] for side in margins(plan, costs.shape))
    amounts = np.zeros(problem.shape)
    for (i, j), amount in plan.items():
        if j < n or costs[i, j] < 0:
            amounts[i, j if j < n else costs[i, :n].argmin()] += float(amount)
    prices = np.where(costs < np.inf, sign * costs, np.inf)[:, :n]
    labels = problem.sources, problem.destinations
    crisp = Problem(prices, supply, demand[:n], problem.maximize, *labels)
    return Scenario(crisp, amounts, float(f"{sign * total(costs, plan):.15g}") + 0.0)
