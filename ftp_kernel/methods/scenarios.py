"""The scenarios in an α-cut: every choice of quantities between their ends that balances."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from ..fuzzy.array import Floats
from ..problem.table import Plan
from .flow import Amounts, margins
from .optimum import optimum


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

    def cheapest(self, costs: Floats) -> Plan | None:
        """The cheapest plan over all the scenarios at once: itself a transportation problem.

        Each line splits into the part it must ship and the part it may. A dummy source and a
        dummy destination take up, at no cost, what the optional parts leave.
        """
        (m, n), room = self.shape, self.room
        spare = sum(self.supply_high) - sum(self.demand_low)
        if spare < 0:
            return None
        supply = [*self.supply_low, *room[:m], Fraction(sum(room[m:]))]
        demand = [*self.demand_low, *room[m:], Fraction(spare)]
        split = np.pad(np.tile(costs, (2, 2)), (0, 1))
        split[:m, -1] = split[-1, :n] = np.inf
        rows, columns = ([k for k, x in enumerate(side) if x] for side in (supply, demand))
        if not rows:
            return {}
        best = optimum(
            split[np.ix_(rows, columns)], [*filter(None, supply)], [*filter(None, demand)]
        )
        if best is None:
            return None
        plan: Plan = {}
        for (i, j), amount in best.plan.items():
            if rows[i] < 2 * m and columns[j] < 2 * n:
                cell = rows[i] % m, columns[j] % n
                plan[cell] = plan.get(cell, 0) + amount
        return plan

    def scenario_of(self, plan: Plan) -> Box:
        return Box.point(*margins(plan, self.shape))

    def dearest_at(self, u: Any, v: Any) -> Box:
        """The scenario with the largest s·u + d·v: use up the room where it gains most."""
        gains, moves, need = [*u, *(-x for x in v)], self.room, self.need
        for k in sorted(range(len(gains)), key=lambda k: -gains[k]):
            moves[k] = min(moves[k], need)
            need -= moves[k]
        supply = [low + x for low, x in zip(self.supply_low, moves, strict=False)]
        demand = [high - x for high, x in zip(self.demand_high, moves[len(u) :], strict=True)]
        return Box.point(supply, demand)


def total(costs: Floats, plan: Plan) -> float:
    return math.fsum(costs[cell] * float(amount) for cell, amount in plan.items())
