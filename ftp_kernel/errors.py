"""The one error that the package raises on purpose."""

from collections.abc import Collection


class ProblemError(ValueError):
    """Bad input or an infeasible problem. The message names the place and the cause."""


def require_option(name: str, value: object, options: Collection[str]) -> None:
    """Refuse a value that is not one of an argument's named options."""
    if not isinstance(value, str) or value not in options:
        raise ProblemError(f"Unknown {name} {value!r}. Choose from: {', '.join(options)}.")
