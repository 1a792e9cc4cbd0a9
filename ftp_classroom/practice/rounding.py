"""What a typed figure may stand for: itself, or a value rounded or cut off at its last place."""

import math
from collections.abc import Sequence
from fractions import Fraction

from ftp_kernel.fuzzy.exact import exact

HUNDREDTH = Fraction(1, 100)
Span = tuple[Fraction, Fraction]  # the least and the greatest value


def hand_place(size: Fraction) -> Fraction:
    """The coarsest place for hand work: two decimals, or two significant figures below 0.05.

    >>> [float(hand_place(Fraction(1, k))) for k in (3, 30, 300)]
    [0.01, 0.001, 0.0001]
    """
    place = HUNDREDTH
    if 0 < abs(size) < 5 * HUNDREDTH:
        while abs(size) < 10 * place:
            place /= 10
    return place


def needs_rounding(value: Fraction) -> bool:
    return bool(value % hand_place(value))


def noise(figure: float, size: Fraction) -> Fraction:
    """How far floating point may have moved a figure that was worked out from `size`."""
    return Fraction(max(8 * math.ulp(figure), min(float(abs(size)) * 1e-12, 1e-9)))


def last_place(figure: float, size: Fraction) -> Fraction:
    """The place at which a figure stops. 0.3 counts as 0.30, and 1/3 never stops: it gives 0."""
    value, place, finest = Fraction(figure), hand_place(size), noise(figure, size)
    while abs(value - round(value / place) * place) > 2 * math.ulp(figure):
        place /= 10
        if place < finest:
            return Fraction(0)
    return place


def span(value: Fraction, place: Fraction, blur: Fraction) -> Span:
    """The values that give a positive `value` when rounded, or cut off, at `place`."""
    short_of_next = place * Fraction(999_999, 10**6)  # 4.99 is not 5 cut off
    return value - max(place / 2, blur), value + max(short_of_next, blur)


def stands_for(figure: float, value: Fraction, size: Fraction) -> bool:
    """Whether a figure is `value`, perhaps rounded or cut off. Zero stands only for zero.

    >>> [stands_for(x, Fraction(1, 8), Fraction(1)) for x in (0.1, 0.12, 0.13, 0.14)]
    [False, True, True, False]
    """
    if not figure:
        return not value
    if figure < 0:
        return stands_for(-figure, -value, size)
    low, high = span(exact(figure), last_place(figure, size), noise(figure, size))
    return low <= value <= high


def is_sum(figure: float, terms: Sequence[Fraction]) -> bool:
    """Whether a figure is the sum of `terms`, rounded or cut off before adding or after."""
    total = sum(terms, Fraction(0))
    size = max(abs(total), min((abs(x) for x in terms if x), default=Fraction(0)))
    if stands_for(figure, total, size):
        return True
    blur = noise(figure, size)
    if abs(figure) <= blur:
        return not total
    place = last_place(figure, size)
    if not place:
        return False
    ends = [_shortened(x, min(place, hand_place(x))) for x in terms]
    return sum(map(min, ends)) - blur <= exact(figure) <= sum(map(max, ends)) + blur


def _shortened(value: Fraction, place: Fraction) -> tuple[Fraction, Fraction]:
    """A value cut off at `place`, and rounded there."""
    half = Fraction(1 if value > 0 else -1, 2)
    return math.trunc(value / place) * place, math.trunc(value / place + half) * place
