"""The optimum of a crisp, balanced table. HiGHS proposes a plan, and a proof accepts it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import Any

import numpy as np

from ..errors import ProblemError
from ..fuzzy.array import Floats, Mask
from ..fuzzy.exact import exact
from ..problem.big_m import BigM, M
from ..problem.problem import Cell
from ..problem.table import Grid, Plan
from .basis import completed, simplex
from .flow import fill, leaves_first, max_flow, north_west
from .pricing import ALL_AT_ONCE, TOLERANCE, price_out

CEILING = 1e6  # HiGHS sees no scaled cost above this, so a cost of 1e32 cannot drown the rest


@dataclass(frozen=True)
class Optimum:
    plan: Plan  # exact, and free of loops
    reduced: Floats  # c − u − v: never negative, zero on the plan, infinite where forbidden


def optimum(
    prices: Floats,
    supply: Sequence[Fraction],
    demand: Sequence[Fraction],
    exact_costs: Callable[[], Grid] | None = None,
) -> Optimum | None:
    """The cheapest plan, or None if the forbidden (infinite) routes leave no plan.

    Small tables are proved in exact arithmetic, on `exact_costs()` if given. Large ones are
    proved by pricing every route in floating point, unless that cannot be trusted.
    """
    allowed = prices < np.inf
    unit = lcm(*(amount.denominator for amount in (*supply, *demand)))
    # Whole numbers of a common unit are as exact as fractions, and much faster.
    s: list[Any] = [x.numerator * (unit // x.denominator) for x in supply]
    d: list[Any] = [x.numerator * (unit // x.denominator) for x in demand]
    flow = max_flow(allowed, s, d)
    if flow.rows:
        return None
    cells, reduced = _propose(prices, s, d, flow.plan) if flow.plan else ([], None)
    plan = fill(leaves_first(cells), s, d)
    if any(s):  # the proposal lost a quantity too small for floating point
        plan, reduced = plan | north_west(s, d, np.ones_like(allowed)), None
    plan = {cell: Fraction(amount, unit) for cell, amount in plan.items()}
    if reduced is not None and prices.size > ALL_AT_ONCE:
        return Optimum(plan, reduced)
    if reduced is not None:  # HiGHS's own ε cells usually make the proof immediate
        plan = completed(reduced.tolist(), plan)
    costs = exact_costs() if exact_costs else _exactly(prices)
    for basis, evaluations, loop in simplex(costs, plan):
        if not loop:
            plan = {cell: amount for cell, amount in basis.items() if amount}
            reduced = np.where(allowed, 0.0, np.inf)
            for cell, value in evaluations.items():
                reduced[cell] = np.inf if isinstance(value, BigM) else value
    assert reduced is not None
    return Optimum(plan, reduced)


def _propose(
    prices: Floats, supply: list[int], demand: list[int], feasible: Plan
) -> tuple[list[Cell], Floats | None]:
    """HiGHS's cells, with the reduced costs that prove them if floats were fine enough."""
    rows = np.nan_to_num(prices.min(axis=1), posinf=0)
    costs = prices - rows[:, None]
    columns = np.nan_to_num(costs.min(axis=0), posinf=0)
    costs -= columns
    scale = _scale(costs)
    costs /= scale
    capped = (costs > CEILING) & (costs < np.inf)
    costs[capped] = CEILING
    marked: Mask = np.zeros(costs.shape, bool)
    marked[tuple(np.transpose(list(feasible)))] = True
    total, lines = sum(supply), max(costs.shape)
    shares = (np.array([x * lines / total for x in amounts]) for amounts in (supply, demand))
    try:
        cells, reduced = price_out(costs, next(shares), next(shares), marked)
    except ProblemError:  # exact pivots can start from any plan
        return list(feasible), None
    # Raising the cost of unused routes back again cannot make another plan better.
    if any(capped[cell] for cell in cells) or np.abs([*rows, *columns]).max() > CEILING * scale:
        return cells, None
    reduced[reduced < TOLERANCE] = 0
    reduced *= scale
    return cells, reduced


def _scale(costs: Floats) -> float:
    """The size of a cheap reduced cost: about the tenth cheapest in a long line."""
    lines = costs if costs.shape[1] >= costs.shape[0] else costs.T
    sample = lines[:: max(len(lines) // 24, 1)]
    positive = np.sort(sample[(sample > 0) & (sample < np.inf)])
    if not positive.size:
        return 1.0
    return float(min(positive[min(10 * len(sample), positive.size // 4)], CEILING * positive[0]))


def _exactly(prices: Floats) -> Grid:
    return tuple(tuple(M if x == np.inf else exact(x) for x in row) for row in prices.tolist())
