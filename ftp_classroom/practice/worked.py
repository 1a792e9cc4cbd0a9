"""A ranking written out as school arithmetic, for one shape or for one number."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from math import lcm

from ftp_kernel.display import show
from ftp_kernel.errors import ProblemError
from ftp_kernel.fuzzy.exact import exact
from ftp_kernel.fuzzy.linear import point_weights
from ftp_kernel.fuzzy.number import FuzzyNumber, sides
from ftp_kernel.fuzzy.rankings import RANKINGS, Ranking, liou_wang
from ftp_kernel.problem.table import RankedTable

LETTERS = "abcdefgijklm"  # h is the height. A number with more points is not written out


def formula(ranking: Ranking, size: int) -> str | None:
    """The rank of (a, b, …) with `size` points, or None if it cannot be written out.

    >>> formula(RANKINGS["robust"], 3), formula(liou_wang(0.25), 4)
    ('(a + 2×b + c)/4', '(1 − λ)×(a + b)/2 + λ×(c + d)/2')
    """
    if size > len(LETTERS):
        return None
    return _written(ranking, LETTERS[:size], "h", "λ")


def worked(ranking: Ranking, number: FuzzyNumber, height: float) -> str:
    """A clause that ranks the number, where `height` is the least among those compared.

    >>> worked(RANKINGS["robust"], FuzzyNumber((2, 3, 4)), 1)
    '(2, 3, 4) ranks at (2 + 2×3 + 4)/4 = 3'
    """
    value, lam = ranking.exactly(number, height), ranking.lam or 0
    written = None
    if len(number.points) <= len(LETTERS) and (number.width or ranking.by_height):
        written = _written(ranking, [*map(_term, number.points)], show(height), show(lam))
    if written is None or written == _term(float(value)):
        return f"{show(number)} ranks at {show(value)}"
    figures = [value, *map(exact, [*number.points, lam])]
    if ranking.by_height:
        figures.append(exact(height))
    sign = "=" if all(Fraction(show(x, "-")) == x for x in figures) else "≈"
    return f"{show(number)} ranks at {written} {sign} {show(value)}"


def unrelated(table: RankedTable, size: int, height: float) -> FuzzyNumber:
    """A number with `size` points to work as an example, whose rank is none of the table's."""
    answers = {*table.supply, *table.demand, *(table.sign * x for row in table.costs for x in row)}
    numbers = [FuzzyNumber([first + 2 * k * k for k in range(size)]) for first in range(2, 200)]
    return next((a for a in numbers if table.ranking.exactly(a, height) not in answers), numbers[0])


def _term(point: float) -> str:
    return f"({show(point)})" if point < 0 else show(point)


def _written(ranking: Ranking, points: Sequence[str], height: str, lam: str) -> str | None:
    if ranking.rule is None:
        return None
    size = len(points)
    if ranking.lam is not None and size > 1:
        low, high = (_mean(_weights(liou_wang(end), size), points) for end in (0, 1))
        return f"(1 − {lam})×{low} + {lam}×{high}"
    if ranking == RANKINGS["centroid"]:
        return _centroid(points)
    try:
        mean = _mean(_weights(replace(ranking, by_height=False), size), points)
    except ProblemError:  # the rule is no weighted sum
        return None
    return f"{height}×{mean}" if ranking.by_height else mean


@lru_cache(128)
def _weights(ranking: Ranking, size: int) -> Sequence[Fraction]:
    return point_weights(ranking, size, 1)


def _mean(weights: Sequence[Fraction], points: Sequence[str]) -> str:
    """Σ weight × point, over a common denominator."""
    bottom = lcm(*(weight.denominator for weight in weights))
    terms = [
        _times(int(weight * bottom), point)
        for weight, point in zip(weights, points, strict=True)
        if weight
    ]
    top = terms[0] if len(terms) == 1 else f"({' + '.join(terms)})"
    return top if bottom == 1 else f"{top}/{bottom}"


def _times(count: int, term: str) -> str:
    return term if count == 1 else f"{count}×{term}"


def _centroid(points: Sequence[str]) -> str:
    """The moment over the area. Up to a triangle, that is the mean of the points."""
    size = len(points)
    if size <= 3:
        return _mean([Fraction(1, size)] * size, points)
    left, right = sides(points)
    moments, areas = [], []
    for side in (right[::-1], left):
        counts = [1, *[2] * (len(side) - 2), 1]  # an inner point ends two straight pieces
        squares = [_times(count, f"{x}²") for count, x in zip(counts, side, strict=True)]
        moments.append(squares + [f"{x}×{y}" for x, y in pairwise(side)])
        areas.append([*map(_times, counts, side)])
    return f"({_difference(*moments)})/(3×({_difference(*areas)}))"


def _difference(added: Sequence[str], taken: Sequence[str]) -> str:
    return " − ".join([" + ".join(added), *taken])
