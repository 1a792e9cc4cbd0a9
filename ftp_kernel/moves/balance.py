"""The levels α at which total supply can equal total demand."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise, product

from ..problem.cuts import Amounts, corners, cuts
from ..problem.problem import Problem

ENDS = ("lower ends", "upper ends")


@dataclass(frozen=True)
class Balance:
    """Crisp quantities with equal totals, taken from the cuts at level α."""

    alpha: Fraction
    supply: Amounts
    demand: Amounts
    origin: str


def balances(problem: Problem) -> list[Balance]:
    """Each level where a side of total supply meets a side of total demand, highest first."""
    levels = corners(problem)
    supply = [[*map(sum, cuts(problem.supply, alpha))] for alpha in levels]
    demand = [[*map(sum, cuts(problem.demand, alpha))] for alpha in levels]
    found = {top.alpha: top for top in _across_cores(problem, levels[-1])}
    for supply_end, demand_end in product((0, 1), repeat=2):  # 0 is the lower end, 1 the upper
        gaps = [s[supply_end] - d[demand_end] for s, d in zip(supply, demand, strict=True)]
        for (low, before), (high, after) in pairwise(zip(levels, gaps, strict=True)):
            if after and before * after <= 0:  # where sides coincide, only the highest level
                alpha = low + (high - low) * before / (before - after)
                sent = cuts(problem.supply, alpha)[supply_end]
                received = cuts(problem.demand, alpha)[demand_end]
                origin = f"the {ENDS[supply_end]} of supply and the {ENDS[demand_end]} of demand"
                found.setdefault(alpha, Balance(alpha, sent, received, origin))
    return [found[alpha] for alpha in sorted(found, reverse=True)]


def _across_cores(problem: Problem, top: Fraction) -> list[Balance]:
    """If the totals overlap at the top, raise supplies and lower demands until they agree."""
    (s_low, s_high), (d_low, d_high) = cuts(problem.supply, top), cuts(problem.demand, top)
    if sum(s_low) > sum(d_high) or sum(d_low) > sum(s_high):
        return []
    room = sum(s_high) - sum(s_low) + sum(d_high) - sum(d_low)
    share = Fraction(sum(d_high) - sum(s_low), room or 1)
    supply = [low + share * (high - low) for low, high in zip(s_low, s_high, strict=True)]
    demand = [high - share * (high - low) for low, high in zip(d_low, d_high, strict=True)]
    return [Balance(top, supply, demand, "quantities moved across their cores in proportion")]
