"""The fraction that a float stands for."""

import math
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np

CHANCE = 0.003  # how often a long decimal may be taken for a fraction that it is very near
# In the order tried: short decimals, simple fractions, and then longer decimals.
DENOMINATORS = (1, 10, 100, 1000, 12, 7, 9, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9)


@lru_cache(maxsize=4096)
def exact(x: float) -> Fraction:
    """The short decimal or simple fraction within rounding error of `x`.

    >>> [str(exact(x)) for x in (0.1, 1 / 3, 0.1 + 0.2, 333333333333.33)]
    ['1/10', '1/3', '3/10', '33333333333333/100']
    """
    x = float(x)
    if x.is_integer() and abs(x) < 2**53:
        return Fraction(int(x))
    noise = 2 * math.ulp(x)
    decimal = f"{x:.12g}"
    if abs(float(decimal) - x) <= noise:
        return Fraction(decimal)
    # Where floats are coarse, some fraction with a large denominator is always near by chance.
    # With denominators up to d, that chance is about d² × noise.
    largest_denominator = math.sqrt(CHANCE / max(noise, 3e-11))
    simple = Fraction(x).limit_denominator(max(int(largest_denominator), 1))
    return simple if abs(float(simple) - x) <= noise else Fraction(repr(x))


def widened(values: Any) -> Any:
    """NumPy's narrow floats as the figures that they stand for; anything else as it is.

    >>> float(np.float32(0.1)), widened(np.float32([0.1, 1 / 3])).tolist()
    (0.10000000149011612, [0.1, 0.3333333333333333])
    """
    if not isinstance(values, np.ndarray | np.generic) or values.dtype.char not in "ef":
        return values
    wide, unsettled = values.astype(float), np.isfinite(values)
    for denominator in DENOMINATORS:
        figure = np.round(wide * denominator) / denominator
        fits = unsettled & (figure.astype(values.dtype) == values)
        wide, unsettled = np.where(fits, figure, wide), unsettled & ~fits
    return wide[()]
