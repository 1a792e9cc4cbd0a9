"""Reading what a student types into a field."""

import re

from ftp_kernel.errors import ProblemError
from ftp_kernel.fuzzy.parse import tidy, to_fuzzy

DECIMAL_COMMA = re.compile(r"[+-]?[0-9]*,[0-9]+")
THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")  # 1,000 could be either, so it is refused


def read_number(value: object) -> float | None:
    if isinstance(value, str):
        value = tidy(value)
        if value in ("ε", "e", "eps"):
            return 0
        if DECIMAL_COMMA.fullmatch(value) and not THOUSANDS.fullmatch(value):
            value = value.replace(",", ".")
    try:
        number = to_fuzzy(value)
    except ProblemError:
        return None
    return number.points[0] if number and len(number.points) == 1 else None


def read_points(value: object) -> tuple[float, ...] | None:
    """The points of a fuzzy number, even out of order: that is a slip to explain, not to ignore."""
    try:
        number = to_fuzzy(value)
    except ProblemError:
        parts = re.split(r"[,;\s]+", tidy(str(value)).strip("()[] "))
        points = tuple(x for part in parts if (x := read_number(part)) is not None)
        return points if len(points) == len(parts) else None
    return number.points if number else None
