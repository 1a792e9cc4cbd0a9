"""The α-cuts of a problem's numbers, exactly, and the levels at which the totals meet."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise, product

import numpy as np

from ..fuzzy.exact import exact
from ..fuzzy.number import FuzzyNumber, along, sides
from ..problem.problem import Problem
from .flow import Amounts
from .scenarios import Box, Costs

MOST_FRACTIONS = 625  # a table with more routes than this has its costs cut in floating point


@dataclass(frozen=True)
class Balance:
    """Crisp quantities with equal totals, taken from the cuts at level α."""

    alpha: Fraction
    supply: Amounts
    demand: Amounts
    origin: str


def cuts(numbers: Sequence[FuzzyNumber], alpha: Fraction) -> tuple[Amounts, Amounts]:
    """The lower ends and the upper ends of the α-cuts, clipped at zero."""
    ends, zero = [_ends(number, alpha) for number in numbers], Fraction(0)
    return [max(low, zero) for low, _ in ends], [max(high, zero) for _, high in ends]


def quantity_cuts(problem: Problem, alpha: Fraction) -> Box:
    return Box(*cuts(problem.supply, alpha), *cuts(problem.demand, alpha))


def cost_cuts(problem: Problem, alpha: Fraction) -> tuple[Costs, Costs]:
    """The lower ends and the upper ends of the unit costs' α-cuts."""
    if problem.costs.sizes.size > MOST_FRACTIONS:
        return problem.costs.cut(float(alpha))
    lower, upper = np.full((2, *problem.shape), np.inf, object)
    for i, row in enumerate(problem.costs):
        for j, number in enumerate(row):
            if number is not None:
                lower[i, j], upper[i, j] = _ends(number, alpha)
    return lower, upper


def _ends(number: FuzzyNumber, alpha: Fraction) -> tuple[Fraction, Fraction]:
    top, bottom = min(alpha / exact(number.height), Fraction(1)).as_integer_ratio()
    left, right = sides([*map(exact, number.points)])
    return along(left, top, bottom), along(right, top, bottom)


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


def highest_balance(problem: Problem) -> Fraction | None:
    """The highest level at which the totals meet. Cuts are nested, so bisection finds it."""
    levels = corners(problem)
    apart = bisect_left(levels, True, key=lambda alpha: min(_overlaps(problem, alpha)) < 0)
    if apart == 0:
        return None
    if apart == len(levels):
        return levels[-1]
    low, high = levels[apart - 1], levels[apart]
    ends = zip(_overlaps(problem, low), _overlaps(problem, high), strict=True)
    share = min(before / (before - after) for before, after in ends if after < 0)
    return low + (high - low) * share


def _overlaps(problem: Problem, alpha: Fraction) -> tuple[Fraction, Fraction]:
    box = quantity_cuts(problem, alpha)
    return box.need, box.spare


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
