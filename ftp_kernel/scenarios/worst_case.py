"""The scenario whose optimum is dearest. Finding it is NP-hard, so there may be only a bracket."""

from fractions import Fraction

import numpy as np

from ..moves.flow import margins
from ..problem.cuts import CostArray
from ..problem.table import Plan
from ..solver.arrays import exact_total, optimum_of
from . import dual_vertices
from .box import Box
from .clock import Clock, OutOfTimeError

QUICK = 0.05  # seconds; before a longer search, climb to a good scenario in case time runs out


def worst_case(costs: CostArray, box: Box, feasible: Plan, clock: Clock) -> tuple[Plan, Fraction]:
    """The optimal plan of the worst scenario found, and a ceiling on every scenario's optimum.

    That scenario is proved the worst when its plan costs as much as the ceiling.
    """
    plan = _optimal(costs, box.scenario_of(feasible))
    assert plan is not None
    if box.need == 0 or box.spare == 0 or sum(map(bool, box.room)) == 1:  # only one scenario
        return plan, exact_total(costs, plan)
    seconds = dual_vertices.seconds(costs.shape)
    if seconds > QUICK:
        plan = _climb(costs, box, plan, clock)
    if seconds < clock.left:
        plan, finished = _try_every_vertex(costs, box, plan, clock)
        if finished:
            return plan, exact_total(costs, plan)
    return plan, _ceiling(costs, box)


def _optimal(costs: CostArray, scenario: Box) -> Plan | None:
    best = optimum_of(costs, scenario.supply_low, scenario.demand_low)
    return best.plan if best else None


def _worst_at(u: CostArray, v: CostArray, costs: CostArray, box: Box) -> Plan:
    """The optimal plan of the feasible scenario with the largest s·u + d·v."""
    plan = _optimal(costs, box.dearest_at(u, v))
    if plan is None:  # Any plan for a scenario costs s·u + d·v when each route costs u + v.
        dearest = box.dearest(np.where(costs < np.inf, u[:, None] + v, np.inf))
        assert dearest is not None
        plan = _optimal(costs, box.scenario_of(dearest))
    assert plan is not None
    return plan


def _try_every_vertex(costs: CostArray, box: Box, plan: Plan, clock: Clock) -> tuple[Plan, bool]:
    """The worst scenario's plan and True; or, out of time, the worst so far and False."""
    vertices, record = dual_vertices.Vertices(costs, box), exact_total(costs, plan)
    try:
        for chunk in vertices.chunks(clock):
            for value, u, v in vertices.above(chunk, record):
                if value <= record:
                    break
                clock.check("solving the scenarios that might be the worst")
                rival = _worst_at(u, v, costs, box)
                if (cost := exact_total(costs, rival)) > record:
                    plan, record = rival, cost
    except OutOfTimeError:
        return plan, False
    return plan, True


def _climb(costs: CostArray, box: Box, plan: Plan, clock: Clock) -> Plan:
    """Move to the scenario that the present potentials make dearest, while that gains."""
    prices = costs.astype(float)
    prices = dual_vertices.with_stand_ins(prices, prices < np.inf)
    while clock.left > 0:
        clock.report("climbing to dearer scenarios")
        best = optimum_of(prices, *margins(plan, box.shape))
        assert best
        sums = prices - best.reduced  # u + v
        step = _worst_at(sums[:, 0] - sums[0, 0], sums[0], costs, box)
        if exact_total(costs, step) <= exact_total(costs, plan):
            break
        plan = step
    return plan


def _ceiling(costs: CostArray, box: Box) -> Fraction:
    """Ship cheaply what every scenario contains, and the rest as dearly as can be."""
    shared: Plan = {}
    if (costs < np.inf).all():
        supply, demand = box.supply_low, box.demand_low
        if sum(supply) <= sum(demand):
            common = Box(supply, supply, [Fraction(0)] * len(demand), demand)
        else:
            common = Box([Fraction(0)] * len(supply), supply, demand, demand)
        shared = common.cheapest(costs) or {}
    sent, received = margins(shared, box.shape)
    ends = box.supply_low, box.supply_high, box.demand_low, box.demand_high
    rest = Box(
        *(
            [x - y for x, y in zip(end, used, strict=True)]
            for end, used in zip(ends, (sent, sent, received, received), strict=True)
        )
    )
    return exact_total(costs, shared) + exact_total(costs, rest.dearest(costs) or {})
