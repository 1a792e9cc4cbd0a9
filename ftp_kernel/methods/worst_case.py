"""The scenario whose optimum is dearest. Finding it is NP-hard, so there may be only a bracket."""

from collections.abc import Callable
from dataclasses import dataclass
from time import monotonic

import numpy as np

from ..fuzzy.array import Floats
from ..problem.table import Plan
from . import dual_vertices
from .flow import margins
from .highs import Program
from .optimum import optimum
from .scenarios import Box, total

MOST_ROUTES = 900  # past this, branch and bound gains nothing on the simple bounds


@dataclass(frozen=True)
class Clock:
    deadline: float
    report: Callable[[str], None]

    @property
    def left(self) -> float:
        return self.deadline - monotonic()

    def tick(self, share: float) -> bool:
        self.report(f"{share:.0%} of the dual vertices tried")
        return self.left > 0


def worst_case(costs: Floats, box: Box, feasible: Plan, clock: Clock) -> tuple[Plan, float | None]:
    """The optimal plan of the worst scenario found, and a proven ceiling unless it is the worst."""
    plan = _optimal(costs, box.scenario_of(feasible))
    assert plan is not None
    if box.need in (0, sum(box.room)) or sum(map(bool, box.room)) == 1:  # only one scenario
        return plan, None
    stand_in = _with_stand_ins(costs)
    if dual_vertices.seconds(stand_in) < clock.left:
        vertex = dual_vertices.worst_potentials(stand_in, box, clock.tick)
        if vertex and (worst := _optimal(costs, box.dearest_at(*vertex))) is not None:
            return worst, None

    # Too large, or the worst scenario needed a forbidden route.
    plan, ceiling = _climb(costs, stand_in, box, plan, clock), _ceiling(costs, box)
    slack = 1e-9 * abs(ceiling)
    searchable = costs.size <= MOST_ROUTES and not dual_vertices.is_wide(costs)
    if searchable and clock.left > 0 and ceiling - total(costs, plan) > slack:
        found, bound, slack = _branch_and_bound(costs, box, clock)
        plan = max(plan, plan if found is None else found, key=lambda p: total(costs, p))
        ceiling = min(ceiling, bound + slack / 2)
    return plan, None if ceiling - total(costs, plan) <= slack else ceiling


def _optimal(costs: Floats, scenario: Box) -> Plan | None:
    best = optimum(costs, scenario.supply_low, scenario.demand_low)
    return best.plan if best else None


def _with_stand_ins(costs: Floats) -> Floats:
    """Forbidden routes at a price dearer than any detour, which changes no feasible optimum."""
    real = costs[costs < np.inf] if (costs < np.inf).any() else np.zeros(1)
    return np.where(costs < np.inf, costs, real.max() + min(costs.shape) * (np.ptp(real) or 1))


def _climb(costs: Floats, stand_in: Floats, box: Box, plan: Plan, clock: Clock) -> Plan:
    """Move to the scenario that the present potentials make dearest, while that gains."""
    while clock.left > 0:
        clock.report("climbing to dearer scenarios")
        best = optimum(stand_in, *margins(plan, box.shape))
        assert best
        sums = stand_in - best.reduced  # u + v
        step = _optimal(costs, box.dearest_at(sums[:, 0] - sums[0, 0], sums[0]))
        if step is None or total(costs, step) <= total(costs, plan):
            break
        plan = step
    return plan


def _dearest(costs: Floats, box: Box) -> Plan | None:
    return box.cheapest(np.where(costs < np.inf, -costs, np.inf))


def _ceiling(costs: Floats, box: Box) -> float:
    """Ship cheaply what every scenario contains, and the rest as dearly as can be."""
    shared: Plan = {}
    if (costs < np.inf).all():
        low = [box.supply_low, box.demand_low]
        floors = [
            side if sum(side) == min(map(sum, low)) else [0 * x for x in side] for side in low
        ]
        shared = Box(floors[0], low[0], floors[1], low[1]).cheapest(costs) or {}
    sent, received = margins(shared, box.shape)
    ends = box.supply_low, box.supply_high, box.demand_low, box.demand_high
    rest = Box(
        *(
            [x - y for x, y in zip(end, used, strict=True)]
            for end, used in zip(ends, (sent, sent, received, received), strict=True)
        )
    )
    return total(costs, shared) + total(costs, _dearest(costs, rest) or {})


def _branch_and_bound(costs: Floats, box: Box, clock: Clock) -> tuple[Plan | None, float, float]:
    """The dearest plan that is optimal for its own margins, a ceiling, and its tolerance.

    A plan is optimal when there are potentials with u + v ≤ c, and u + v = c wherever it
    ships. A binary for each route says which of the two holds there.
    """
    (m, n), allowed = costs.shape, costs < np.inf
    low, spread = costs[allowed].min(), np.ptp(costs[allowed]) or 1
    unit = float(max(box.supply_high))
    lows, highs = (
        np.array(ends, float) / unit
        for ends in (box.supply_low + box.demand_low, box.supply_high + box.demand_high)
    )
    program = Program(lows, highs, mip_rel_gap=0, mip_abs_gap=1e-9, mip_feasibility_tolerance=1e-9)
    rows, columns = allowed.nonzero()
    program.add_routes(-costs[allowed] / spread, rows, m + columns)
    reach = 1 if allowed.all() else min(m, n)  # no potential need lie further out
    u = [program.add_variable(-reach, 0) for _ in range(m)]
    v = [program.add_variable(0, reach) for _ in range(n)]
    switches = []
    for x, (i, j) in enumerate(zip(rows, columns, strict=True)):
        cost, used = (costs[i, j] - low) / spread, program.add_variable(0, 1, whole=True)
        program.add_row(-np.inf, {x: 1, used: -min(highs[i], highs[m + j])}, 0)
        program.add_row(-np.inf, {u[i]: 1, v[j]: 1}, cost)
        program.add_row(-reach, {u[i]: 1, v[j]: 1, used: -cost - reach}, np.inf)
        switches.append(used)
    values, bound = program.search(clock.left, lambda: clock.report("searching the scenarios"))
    plan = None
    if values is not None:  # redo the plan on the chosen routes in exact arithmetic
        chosen = np.full((m, n), np.inf)
        chosen[allowed] = np.where(values[switches] > 0.5, costs[allowed], np.inf)
        if (dearest := _dearest(chosen, box)) is not None:
            plan = _optimal(costs, box.scenario_of(dearest))
    return plan, -bound * spread * unit, 1e-7 * spread * unit
