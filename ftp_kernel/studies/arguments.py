"""Checks on the counts and seeds that studies and exercises are given."""

from numbers import Integral

from ..errors import ProblemError


def require_whole(value: object, what: str, low: int, high: int | None = None) -> int:
    """`value` as a plain int, or an error that says what it was meant to be."""
    if isinstance(value, Integral) and not isinstance(value, bool):
        whole = int(value)
        if low <= whole and (high is None or whole <= high):
            return whole
    span = f"{low} or more" if high is None else f"from {low} to {high}"
    raise ProblemError(f"{what} must be a whole number, {span}, not {value!r:.40}.")


def require_seed(seed: object) -> float:
    """A seed that `random.Random` takes: it refuses NumPy's integers."""
    if isinstance(seed, Integral):
        return int(seed)
    if isinstance(seed, float) and seed == seed:
        return seed
    raise ProblemError(f"The seed must be a number, such as 0, not {seed!r:.40}.")
