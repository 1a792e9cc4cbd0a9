"""M, the cost of a forbidden route: a symbol dearer than any sum of real costs."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import total_ordering

from ..display import plain


@total_ordering
@dataclass(frozen=True, repr=False)
class BigM:
    """count × M + rest. When the Ms cancel, the result is a plain fraction again.

    >>> M - 3, M - 3 > 10**40, (M + 2) - M == 2
    (M - 3, True, True)
    """

    count: Fraction
    rest: Fraction

    def __add__(self, other: Cost | int) -> Cost:
        count, rest = _parts(other)
        count, rest = self.count + count, self.rest + rest
        return BigM(count, rest) if count else rest

    __radd__ = __add__

    def __neg__(self) -> BigM:
        return BigM(-self.count, -self.rest)

    def __sub__(self, other: Cost | int) -> Cost:
        return self + -other

    def __rsub__(self, other: Cost | int) -> Cost:
        return -self + other

    def __mul__(self, factor: Fraction) -> Cost:
        return BigM(self.count * factor, self.rest * factor) if factor else Fraction(0)

    def __truediv__(self, divisor: int) -> BigM:
        return BigM(self.count / divisor, self.rest / divisor)

    def __lt__(self, other: Cost | int) -> bool:
        return _parts(self) < _parts(other)

    def __le__(self, other: Cost | int) -> bool:
        return _parts(self) <= _parts(other)

    def __gt__(self, other: Cost | int) -> bool:
        return _parts(self) > _parts(other)

    def __repr__(self) -> str:
        count = {"1": "", "-1": "-"}.get(plain(self.count), plain(self.count))
        rest = f" {'+' if self.rest > 0 else '-'} {plain(abs(self.rest))}" if self.rest else ""
        return f"{count}M{rest}"


M = BigM(Fraction(1), Fraction(0))
Cost = Fraction | BigM


def _parts(cost: Cost | int) -> tuple[Fraction | int, Fraction | int]:
    return (cost.count, cost.rest) if isinstance(cost, BigM) else (0, cost)
