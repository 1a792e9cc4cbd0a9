"""Numbers of one shape as lists of exact points, and a ranking as weights on those points."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise

from ..errors import ProblemError
from .exact import exact
from .number import ZERO, FuzzyNumber, along, sides, unchecked
from .rankings import Ranking


def common_size(sizes: Iterable[int]) -> int:
    """The number of points in a sum of numbers of these sizes: it loses no corner of any."""
    return len(sum((unchecked([0.0] * size) for size in set(sizes)), ZERO).points)


def exact_points(number: FuzzyNumber, size: int) -> list[Fraction]:
    """The same number written with `size` points, where `size` comes from `common_size`.

    >>> [int(point) for point in exact_points(FuzzyNumber((1, 3, 7)), 6)]
    [1, 2, 3, 3, 5, 7]
    """
    points = [exact(point) for point in number.points]
    if len(points) == size:
        return points
    if len(points) == 1:
        return points * size
    pieces = (size - 1) // 2
    left, right = sides(points)
    rising = [along(left, k, pieces) for k in range(pieces + 1)]
    falling = [along(right, k, pieces) for k in range(pieces, -1, -1)]
    if size % 2 == 1:  # the sides share their top point
        return rising + falling[1:]
    return rising + falling


def point_weights(ranking: Ranking, size: int, height: float) -> list[Fraction]:
    """The weights w for which the rank is Σ w × point, or an error if there are none.

    The rank of (0, …, 0, 1, …, 1) is the sum of the weights under its ones. The weights
    found so are then tried on lopsided numbers, small and large, of either sign.
    """
    steps = [unchecked([0.0] * p + [1.0] * (size - p), height) for p in range(size)]
    tails = [_rank(ranking, step) for step in steps] + [Fraction(0)]
    weights = [tail - shorter for tail, shorter in pairwise(tails)]
    lopsided = list(accumulate(1 + (p * p) % 7 for p in range(size)))
    for scale in (1, -1, 1000, 1 / 64):
        for shift in (0, -2, 50):
            points = sorted(float(scale * (point + shift)) for point in lopsided)
            require_weighted_sum(ranking, weights, unchecked(points, height))
    return weights


def require_weighted_sum(
    ranking: Ranking, weights: Sequence[Fraction], number: FuzzyNumber
) -> None:
    """Refuse a ranking whose rank of this number is not what the weights give."""
    terms = [w * exact(point) for w, point in zip(weights, number.points, strict=True)]
    if abs(_rank(ranking, number) - sum(terms)) > 1e-9 * sum(map(abs, terms)):
        raise _refusal(ranking, f"its rank of {number} does not fit its other ranks")


def _rank(ranking: Ranking, number: FuzzyNumber) -> Fraction:
    try:
        return ranking.exactly(number, number.height)
    except (ArithmeticError, IndexError, ValueError) as error:
        raise _refusal(ranking, f"it fails on {number} ({error})") from error


def _refusal(ranking: Ranking, reason: str) -> ProblemError:
    return ProblemError(
        f"The ranking must be a weighted sum of the points, and {ranking} is not: {reason}. "
        "Choose one that is, such as robust, graded_mean or liou_wang."
    )
