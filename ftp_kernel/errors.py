"""The one error that the package raises on purpose, and the doubts that it only reports."""

from collections.abc import Collection
from numbers import Integral

import numpy as np


class ProblemError(ValueError):
    """Bad input or an infeasible problem. The message names the place and the cause.

    >>> ftp.FuzzyNumber((3, 2, 7), height=2)
    Traceback (most recent call last):
    ftp_kernel.errors.ProblemError: The height must be above 0 and at most 1, not 2.
    """


class Doubt(str):
    """A sentence of a problem's `reading` that marks a guess, which the user must not miss."""


def doubt(words: str) -> Doubt:
    return Doubt(f"Check: {words}")


def require_option(name: str, value: object, options: Collection[str]) -> None:
    """Refuse a value that is not one of an argument's named options."""
    if not isinstance(value, str) or value not in options:
        raise ProblemError(f"Unknown {name} {value!r}. Choose from: {', '.join(options)}.")


def flag(value: object, name: str) -> bool:
    """An argument as True or False. Text such as "no" is refused, as Python takes it for True."""
    if value is not None and not (isinstance(value, Integral | np.bool_) and value in (0, 1)):
        raise ProblemError(f"{name} must be True or False, not {value!r:.40}.")
    return bool(value)
