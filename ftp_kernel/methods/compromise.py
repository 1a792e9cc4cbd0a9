"""Güzel's compromise between the best plans for low and for high costs. It uses no ranking."""

from dataclasses import dataclass

import numpy as np

from ..display import Displayed, listed, plain, show, text_table
from ..errors import ProblemError
from ..fuzzy.array import Floats
from ..fuzzy.number import ZERO, FuzzyNumber
from ..fuzzy.rankings import RANKINGS
from ..problem.problem import Problem
from ..problem.table import Table, require_problem
from .flow import infeasible
from .highs import Program
from .levels import Balance, balances
from .optimum import optimum


@dataclass(frozen=True, eq=False)
class Objective:
    """The total at one end of the costs' cuts: Z^L or Z^U."""

    costs: Floats
    plan: Floats  # the plan that is best for it
    best: float  # its total there
    worst: float  # its total at the other objective's plan

    def total(self, plan: Floats) -> float:
        return _total(self.costs, plan)

    def membership(self, total: float) -> float:
        """1 at the best total, falling in a straight line to 0 at the worst."""
        if self.best == self.worst:
            return 1.0
        return float(np.clip((self.worst - total) / (self.worst - self.best), 0, 1))


@dataclass(frozen=True, eq=False, repr=False)
class Compromise(Displayed):
    problem: Problem
    alpha: float
    origin: str  # which ends of the cuts balance, in words
    supply: tuple[float, ...]
    demand: tuple[float, ...]
    lower: Objective
    upper: Objective
    plan: Floats
    satisfaction: float  # λ: the lesser of the two memberships at the plan

    @property
    def fuzzy_cost(self) -> FuzzyNumber:
        """The plan's cost: its quantities × the fuzzy unit costs."""
        used = zip(*self.plan.nonzero(), strict=True)
        return sum((self.problem.costs[cell] * self.plan[cell] for cell in used), ZERO)

    def __repr__(self) -> str:
        lines = zip(self.problem.sources, self.plan, strict=True)
        rows = [["", *self.problem.destinations], *([s, *map(plain, row)] for s, row in lines)]
        return f"α = {plain(self.alpha)}, λ = {plain(self.satisfaction)}\n{text_table(rows)}"


class Compromises(Displayed, tuple[Compromise, ...]):
    """One result a balancing level, highest first."""

    blocked: tuple[float, ...] = ()  # levels that balance, but forbidden routes leave no plan


def compromise(problem: Problem) -> Compromises:
    """The compromise plan at every level α where total supply can equal total demand."""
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
        why = infeasible(Table(problem, RANKINGS["robust"], (*top.supply,), (*top.demand,), None))
        raise ProblemError(f"The totals balance at α = {listed(map(show, results.blocked))}. {why}")
    return results


def _at_level(problem: Problem, level: Balance) -> Compromise | None:
    costs = problem.costs.cut(float(level.alpha))  # Step 8
    signed = [np.where(c < np.inf, -c, c) if problem.maximize else c for c in costs]
    plans, regrets = [], []
    for own, other in (signed, signed[::-1]):  # Step 9, with ties settled by the other objective
        first = optimum(own, level.supply, level.demand)
        if first is None:
            return None
        regret = np.where(first.reduced > 1e-12 * np.abs(own.clip(max=1e100)), first.reduced, 0)
        regret[np.isinf(first.reduced)] = np.inf
        second = optimum(np.where(regret == 0, other, np.inf), level.supply, level.demand)
        assert second
        plans.append(np.zeros(problem.shape))
        regrets.append(regret)
        for cell, amount in second.plan.items():
            plans[-1][cell] = amount
    if not _total(regrets[0], plans[1]):  # both objectives share an optimum
        plans = [plans[1]] * 2
    lower, upper = (
        Objective(c, own, _total(c, own), _total(c, other))  # Steps 10 and 11
        for c, own, other in zip(costs, plans, plans[::-1], strict=True)
    )
    plan, lam = (plans[0], 1.0) if plans[0] is plans[1] else _max_min(level, regrets, plans)
    supply, demand = (tuple(map(float, amounts)) for amounts in (level.supply, level.demand))
    return Compromise(
        problem, float(level.alpha), level.origin, supply, demand, lower, upper, plan, lam
    )


def _max_min(level: Balance, regrets: list[Floats], plans: list[Floats]) -> tuple[Floats, float]:
    """Step 12: the largest λ that both memberships reach.

    A plan's distance from an objective's best is Σ regret × quantity, where the regret is
    c − u − v. So the membership is 1 − that sum ÷ its value at the other objective's plan.
    """
    unit = float(max(level.supply))
    losses = [r * unit / _total(r, other) for r, other in zip(regrets, plans[::-1], strict=True)]
    rows, columns = np.nonzero((np.maximum(*losses) < 1e12) | (plans[0] + plans[1] > 0))
    margins = np.array(level.supply + level.demand, float) / unit
    program = Program(margins, margins)
    program.add_routes(np.zeros(len(rows)), rows, len(level.supply) + columns)
    lam = program.add_variable(0, 1, cost=-1)
    for loss in losses:
        program.add_row(-np.inf, {**dict(enumerate(loss[rows, columns])), lam: 1}, 1)
    values, _ = program.solve()
    plan = np.zeros_like(plans[0])
    plan[rows, columns] = [float(f"{x * unit:.13g}") if x > 1e-12 else 0 for x in values[:lam]]
    return plan, round(float(values[lam]), 12)


def _total(costs: Floats, plan: Floats) -> float:
    return float(costs[plan > 0] @ plan[plan > 0])
