"""The scenarios in an α-cut: every choice of quantities between their ends that balances."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..fuzzy.array import Floats, Mask
from ..fuzzy.exact import exact
from ..problem.big_m import M
from ..problem.table import Grid, Plan
from .flow import Amounts, margins, max_flow
from .optimum import Optimum, optimum

Costs = NDArray[Any]  # fractions, or floats in a large table; infinite where forbidden


@dataclass(frozen=True)
class Box:
    supply_low: Amounts
    supply_high: Amounts
    demand_low: Amounts
    demand_high: Amounts

    @classmethod
    def point(cls, supply: Amounts, demand: Amounts) -> Box:
        return cls(supply, supply, demand, demand)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.supply_low), len(self.demand_low)

    @property
    def room(self) -> Amounts:
        """How far each supply can rise, then how far each demand can fall."""
        ends = zip(
            self.supply_low + self.demand_low, self.supply_high + self.demand_high, strict=True
        )
        return [high - low for low, high in ends]

    @property
    def need(self) -> Fraction:
        """How much of that room it takes to balance, from low supplies and high demands."""
        return Fraction(sum(self.demand_high) - sum(self.supply_low))

    @property
    def spare(self) -> Fraction:
        """The most by which total supply can exceed total demand."""
        return Fraction(sum(self.supply_high) - sum(self.demand_low))

    def has_plan(self, allowed: Mask) -> bool:
        """Whether any scenario can be shipped on the allowed routes."""
        if self.need < 0 or self.spare < 0:
            return False
        if allowed.all():
            return True
        costs, supply, demand = self._split(np.where(allowed, 0, np.inf))
        return not max_flow(costs < np.inf, supply, demand).rows

    def cheapest(self, costs: Costs) -> Plan | None:
        """The cheapest plan over all the scenarios at once: itself a transportation problem."""
        if self.need < 0 or self.spare < 0:
            return None
        split, supply, demand = self._split(costs)
        rows, columns = ([k for k, x in enumerate(side) if x] for side in (supply, demand))
        if not rows:
            return {}
        best = optimum_of(
            split[np.ix_(rows, columns)], [*filter(None, supply)], [*filter(None, demand)]
        )
        if best is None:
            return None
        m, n = self.shape
        plan: Plan = {}
        for (i, j), amount in best.plan.items():
            if rows[i] < 2 * m and columns[j] < 2 * n:
                cell = rows[i] % m, columns[j] % n
                plan[cell] = plan.get(cell, 0) + amount
        return plan

    def dearest(self, costs: Costs) -> Plan | None:
        """The dearest plan over all the scenarios at once."""
        return self.cheapest(negated(costs))

    def _split(self, costs: Costs) -> tuple[Costs, Amounts, Amounts]:
        """One crisp table that holds the plans of every scenario.

        Each line splits into the part it must ship and the part it may. A dummy source and a
        dummy destination take up, at no cost, what the optional parts leave.
        """
        (m, n), room = self.shape, self.room
        split = np.zeros((2 * m + 1, 2 * n + 1), costs.dtype)
        split[:-1, :-1] = np.tile(costs, (2, 2))
        split[:m, -1] = split[-1, :n] = np.inf
        supply = [*self.supply_low, *room[:m], Fraction(sum(room[m:]))]
        demand = [*self.demand_low, *room[m:], self.spare]
        return split, supply, demand

    def scenario_of(self, plan: Plan) -> Box:
        return Box.point(*margins(plan, self.shape))

    def dearest_at(self, u: Costs, v: Costs) -> Box:
        """The scenario with the largest s·u + d·v: use up the room where it gains most."""
        gains, moves, need = [*u, *(-x for x in v)], self.room, self.need
        for k in sorted(range(len(gains)), key=lambda k: -gains[k]):
            moves[k] = min(moves[k], need)
            need -= moves[k]
        supply = [low + x for low, x in zip(self.supply_low, moves, strict=False)]
        demand = [high - x for high, x in zip(self.demand_high, moves[len(u) :], strict=True)]
        return Box.point(supply, demand)


def optimum_of(
    costs: Costs, supply: Sequence[Fraction], demand: Sequence[Fraction]
) -> Optimum | None:
    """`optimum`, proved on the fractions themselves and not on their nearest floats."""
    prices = costs.astype(float)

    def grid() -> Grid:
        table = np.full(costs.shape, M, object)
        table[prices < np.inf] = [fraction(cost) for cost in costs[prices < np.inf]]
        return tuple(map(tuple, table))

    return optimum(prices, supply, demand, grid if costs.dtype == object else None)


def negated(costs: Costs) -> Costs:
    """Profits as costs, or costs as profits. A forbidden route stays forbidden."""
    return np.where(costs.astype(float) < np.inf, -costs, np.inf)


def fraction(cost: Fraction | float) -> Fraction:
    if isinstance(cost, Fraction):
        return cost
    return exact(cost)


def exact_total(costs: Costs, plan: Plan) -> Fraction:
    return Fraction(sum(fraction(costs[cell]) * amount for cell, amount in plan.items()))


def total(costs: Floats, plan: Plan) -> float:
    return math.fsum(costs[cell] * float(amount) for cell, amount in plan.items())
