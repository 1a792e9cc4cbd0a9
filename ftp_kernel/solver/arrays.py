"""Tables of costs held in arrays, as fractions or as floats: their optimum and their totals."""

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from ..fuzzy.array import Floats
from ..fuzzy.exact import exact
from ..problem.big_m import M
from ..problem.cuts import CostArray
from ..problem.table import Entries, Plan
from .optimum import Optimum, optimum


def optimum_of(
    costs: CostArray, supply: Sequence[Fraction], demand: Sequence[Fraction]
) -> Optimum | None:
    """`optimum`, proved on the fractions themselves and not on their nearest floats."""
    prices = costs.astype(float)

    def grid() -> Entries:
        table = np.full(costs.shape, M, object)
        table[prices < np.inf] = [fraction(cost) for cost in costs[prices < np.inf]]
        return tuple(map(tuple, table))

    return optimum(prices, supply, demand, grid if costs.dtype == object else None)


def negated(costs: CostArray) -> CostArray:
    """Profits as costs, or costs as profits. A forbidden route stays forbidden."""
    return np.where(costs.astype(float) < np.inf, -costs, np.inf)


def fraction(cost: Fraction | float) -> Fraction:
    if isinstance(cost, Fraction):
        return cost
    return exact(cost)


def exact_total(costs: CostArray, plan: Plan) -> Fraction:
    return Fraction(sum(fraction(costs[cell]) * amount for cell, amount in plan.items()))


def total(costs: Floats, plan: Plan) -> float:
    return math.fsum(costs[cell] * float(amount) for cell, amount in plan.items())
