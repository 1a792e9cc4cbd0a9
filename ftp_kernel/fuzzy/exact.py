"""The fraction that a float stands for."""

import math
from fractions import Fraction
from functools import lru_cache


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
    largest = math.sqrt(0.003 / max(noise, 3e-11))
    simple = Fraction(x).limit_denominator(max(int(largest), 1))
    return simple if abs(float(simple) - x) <= noise else Fraction(repr(x))
