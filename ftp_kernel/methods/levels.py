"""The α-cuts of supplies and demands, exactly, and the levels at which their totals meet."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise, product

from ..fuzzy.exact import exact
from ..fuzzy.number import FuzzyNumber, along, sides
from ..problem.problem import Problem
from .flow import Amounts


@dataclass(frozen=True)
class Balance:
    """Crisp quantities with equal totals, taken from the cuts at level α."""

    alpha: Fraction
    supply: Amounts
    demand: Amounts
    origin: str


def cuts(numbers: Sequence[FuzzyNumber], alpha: Fraction) -> tuple[Amounts, Amounts]:
    """The lower ends and the upper ends of the α-cuts, clipped at zero."""
    lower: Amounts = []
    upper: Amounts = []
    for number in numbers:
        share = min(alpha / exact(number.height), 1)
        for ends, side in zip((lower, upper), sides([*map(exact, number.points)]), strict=True):
            ends.append(max(along(side, share), Fraction(0)))
    return lower, upper


def corners(problem: Problem) -> list[Fraction]:
    """The levels between which every quantity's cut moves in a straight line."""
    top = exact(problem.height)
    levels = {Fraction(0), top}
    for number in problem.supply + problem.demand:
        for side in sides([*map(exact, number.points)]):
            rise = exact(number.height) / (len(side) - 1)
            for k, (a, b) in enumerate(pairwise(side)):
                levels.add(k * rise)
                if a * b < 0:  # clipping at zero makes a corner too
                    levels.add((k + a / (a - b)) * rise)
    return sorted(alpha for alpha in levels if alpha <= top)


def balances(problem: Problem) -> list[Balance]:
    """Each level where a side of total supply meets a side of total demand, highest first."""
    levels = corners(problem)
    supply = [[*map(sum, cuts(problem.supply, alpha))] for alpha in levels]
    demand = [[*map(sum, cuts(problem.demand, alpha))] for alpha in levels]
    found = {top.alpha: top for top in _across_cores(problem, levels[-1])}
    for a, b in product((0, 1), repeat=2):
        gaps = [s[a] - d[b] for s, d in zip(supply, demand, strict=True)]
        for (low, before), (high, after) in pairwise(zip(levels, gaps, strict=True)):
            if after and before * after <= 0:  # where sides coincide, only the highest level
                alpha = low + (high - low) * before / (before - after)
                ends = cuts(problem.supply, alpha)[a], cuts(problem.demand, alpha)[b]
                words = ("lower", "upper")
                origin = f"the {words[a]} ends of supply and the {words[b]} ends of demand"
                found.setdefault(alpha, Balance(alpha, *ends, origin))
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
