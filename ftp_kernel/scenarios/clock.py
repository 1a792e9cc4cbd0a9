"""A deadline for a long search, and where the search reports its progress."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from time import monotonic


class OutOfTimeError(Exception):
    """Ends a search. Whoever began it settles for a bracket."""


@dataclass(frozen=True)
class Clock:
    deadline: float
    report: Callable[[str], None]

    @property
    def left(self) -> float:
        return self.deadline - monotonic()

    def check(self, doing: str) -> None:
        self.report(doing)
        if self.left <= 0:
            raise OutOfTimeError

    def share(self, jobs: int, name: str) -> Clock:
        """The clock for the first of several jobs, which share the time left equally."""
        return Clock(monotonic() + self.left / jobs, lambda doing: self.report(f"{name}: {doing}"))
