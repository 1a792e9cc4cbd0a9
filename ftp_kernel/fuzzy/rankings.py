"""Ranking functions: each turns a fuzzy number into one real number.

L and U are the ends of the cut at a share t of the height. Every rule here uses only
+, −, × and ÷, so it gives exact fractions for a tableau and whole arrays for `solve`.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np

from ..display import plain
from ..errors import ProblemError, require_option
from .array import Floats, FuzzyArray
from .exact import exact
from .number import FuzzyNumber, Side, along, level, real, sides
from .parse import to_fuzzy

TITLES = {
    "robust": "Average of the cuts (robust)",
    "hexagonal_magnitude": "Hexagonal magnitude",
    "height_weighted": "Average scaled by height",
    "liou_wang": "Optimist to pessimist (Liou and Wang)",
    "graded_mean": "Graded mean",
    "magnitude": "Magnitude",
    "centroid": "Centre of area (centroid)",
    "mean_of_maxima": "Middle of the top (mean of maxima)",
}


@dataclass(frozen=True, repr=False)
class Ranking:
    """A built-in rule on the two sides, or the user's own function of a FuzzyNumber."""

    name: str
    formula: str
    rule: Callable[[Side, Side], Any] | None = None
    own: Callable[[FuzzyNumber], float] | None = None
    by_height: bool = False  # scale by the least height among the numbers compared
    lam: float | None = None  # for liou_wang

    def __call__(self, number: FuzzyNumber) -> float:
        fuzzy = to_fuzzy(number)
        if fuzzy is None:
            raise ProblemError("A forbidden route has no rank.")
        return float(self.exactly(fuzzy, fuzzy.height))

    def __repr__(self) -> str:
        return self.name

    @property
    def title(self) -> str:
        """Its name in words, as a heading or a label. A user's function keeps its own name."""
        if self.lam is not None:
            return f"Optimist to pessimist, λ = {plain(self.lam)}"
        if self.own is not None:
            return self.name
        return TITLES.get(self.name, self.name)

    @property
    def phrase(self) -> str:
        """Its name in words, to follow 'by' or 'under' in a sentence."""
        if self.lam is not None:
            return f"the optimist-to-pessimist ranking at λ = {plain(self.lam)}"
        if self.own is not None:
            return self.name
        return f"the {self.title[0].lower()}{self.title[1:]}"

    def exactly(self, number: FuzzyNumber, height: float) -> Fraction:
        """The rank as a fraction, where `height` is the least among the numbers compared."""
        if self.rule is None:
            assert self.own is not None
            try:
                own = self.own(number)
            except (AttributeError, TypeError) as error:
                raise ProblemError(
                    f"{self.name} cannot rank {number}: {error}. A ranking takes one "
                    "FuzzyNumber, which has points and a height, and returns a number."
                ) from error
            return exact(real(own, f"The rank that {self.name} gives {number}"))
        points = [exact(point) for point in number.points]
        value: Fraction = points[0] if len(points) == 1 else self.rule(*sides(points))
        return value * exact(height) if self.by_height else value

    def of_table(self, table: FuzzyArray) -> Floats:
        """Every rank at once, with infinity in the gaps."""
        if self.rule is None:  # the user's function takes one number at a time
            return np.array([[self(a) if a else np.inf for a in row] for row in table])
        ranks = np.full(table.sizes.shape, np.inf)
        for cells, points in table.by_shape():
            ranks[cells] = points[0] if len(points) == 1 else self.rule(*sides(points))
        return ranks * table.height if self.by_height else ranks


RankingLike = str | Ranking | Callable[[FuzzyNumber], float]


def _mean(side: Side) -> Any:
    """∫ side dt, by the trapezium rule, which is exact on straight pieces."""
    return sum(side[1:-1], (side[0] + side[-1]) / 2) / (len(side) - 1)


def _product(f: Side, g: Side) -> Any:
    """6 ∫ f·g dt for two piecewise linear sides."""
    pieces = zip(pairwise(f), pairwise(g), strict=True)
    return sum(a * (2 * c + d) + b * (c + 2 * d) for (a, b), (c, d) in pieces) / (len(f) - 1)


def _sum(left: Side, right: Side) -> Side:
    return [a + b for a, b in zip(left, right, strict=True)]


def _robust(left: Side, right: Side) -> Any:
    return _mean(_sum(left, right)) / 2


def _hexagonal_magnitude(left: Side, right: Side) -> Any:
    both = _sum(left, right)
    return (2 * both[0] + 3 * along(both, 1, 2) + 4 * both[-1]) / 18


def _graded_mean(left: Side, right: Side) -> Any:
    return _product(range(len(left)), _sum(left, right)) / (6 * (len(left) - 1))


def _mean_of_maxima(left: Side, right: Side) -> Any:
    return (left[-1] + right[-1]) / 2


def _magnitude(left: Side, right: Side) -> Any:
    return (_graded_mean(left, right) + _mean_of_maxima(left, right)) / 2


def _centroid(left: Side, right: Side) -> Any:
    widths = [b - a for a, b in zip(left, right, strict=True)]
    area = _mean(widths)
    moment = _product(widths, _sum(left, right)) / 12
    # A number with no area is its own centre.
    if isinstance(area, np.ndarray):
        return np.divide(moment, area, out=left[0].copy(), where=area != 0)
    if area == 0:
        return left[0]
    return moment / area


@dataclass(frozen=True)
class _LiouWang:
    """The rule for λ = top / bottom. Unlike a closure, it pickles, and equals its copy."""

    top: int
    bottom: int

    def __call__(self, left: Side, right: Side) -> Any:
        return ((self.bottom - self.top) * _mean(left) + self.top * _mean(right)) / self.bottom


def liou_wang(lam: float = 0.5) -> Ranking:
    """(1 − λ)∫L + λ∫U. For costs, a larger λ is more pessimistic.

    >>> rank((1, 2, 4, 9), liou_wang(0.25))
    2.75
    """
    lam = level(lam, "λ")
    rule = _LiouWang(*exact(lam).limit_denominator(10**15).as_integer_ratio())
    return Ranking(f"liou_wang({plain(lam)})", "(1 − λ) ∫ L dt + λ ∫ U dt", rule, lam=lam)


RANKINGS = {
    ranking.name.partition("(")[0]: ranking
    for ranking in [
        Ranking("robust", "½ ∫ (L + U) dt", _robust),
        Ranking(
            "hexagonal_magnitude",
            "[2 (L + U)(0) + 3 (L + U)(½) + 4 (L + U)(1)] / 18",
            _hexagonal_magnitude,
        ),
        Ranking("height_weighted", "least height × ½ ∫ (L + U) dt", _robust, by_height=True),
        liou_wang(),
        Ranking("graded_mean", "∫ t (L + U) dt", _graded_mean),
        Ranking("magnitude", "½ ∫ t (L + U + L(1) + U(1)) dt", _magnitude),
        Ranking("centroid", "½ ∫ (U² − L²) dt / ∫ (U − L) dt", _centroid),
        Ranking("mean_of_maxima", "½ (L(1) + U(1))", _mean_of_maxima),
    ]
}


def to_ranking(ranking: RankingLike) -> Ranking:
    """The Ranking for a name, for 'liou_wang:0.25', or for the user's own function."""
    if isinstance(ranking, Ranking):
        return ranking
    given: object = ranking  # it may be a function that is no ranking
    if given is liou_wang:
        raise ProblemError("liou_wang needs its λ, as in liou_wang(0.25).")
    if callable(ranking):
        name = getattr(ranking, "__name__", "<lambda>").replace("<lambda>", "your function")
        return Ranking(name, "your own function", own=ranking)
    if isinstance(ranking, str) and ranking.startswith(("liou_wang:", "liou_wang(")):
        try:
            lam = float(ranking[len("liou_wang:") :].removesuffix(")"))
        except ValueError:
            raise ProblemError(f"Cannot read λ in {ranking!r}. Write liou_wang:0.25.") from None
        return liou_wang(lam)
    require_option("ranking", ranking, RANKINGS)
    return RANKINGS[ranking]


def rank(number: Any, ranking: RankingLike = "robust") -> float:
    """One real number that stands for a fuzzy one.

    >>> rank((1, 2, 4, 9)), rank((1, 2, 4, 9), "centroid")
    (4.0, 4.2)
    """
    return to_ranking(ranking)(number)
