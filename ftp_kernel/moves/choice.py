"""Choosing a cell: the least of several, and who settles a tie."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from ..display import listed
from ..errors import ProblemError
from ..problem.big_m import Cost
from ..problem.problem import Cell
from ..problem.step import Criterion, Notes
from ..problem.table import RankedTable

T = TypeVar("T")


def least(items: Iterable[T], key: Callable[[T], Cost]) -> tuple[T, ...]:
    """Every item that ties for the least key, in the order given."""
    scored = [(key(item), item) for item in items]
    best = min((score for score, _ in scored), default=None)
    return tuple(item for score, item in scored if score == best)


def greatest(items: Iterable[T], key: Callable[[T], Cost]) -> tuple[T, ...]:
    return least(items, lambda item: -key(item))


@dataclass(frozen=True)
class Choice:
    """The cells that a method's rule allows next, the default first, and why."""

    cells: tuple[Cell, ...]
    why: str  # completes the sentence "Ship 5 on S1 → D2, ..."
    notes: Notes = field(default_factory=Notes)
    criteria: tuple[Criterion, ...] = ()  # what the rule asks of a cell, in order


def pick(table: RankedTable, choices: Sequence[Cell], wishes: list[Cell]) -> tuple[Cell, str]:
    """The caller's next wish or else the first choice, and words on how a tie was broken."""
    cell = wishes.pop(0) if wishes else choices[0]
    if cell not in choices:
        allowed = listed(map(table.name, choices))
        raise ProblemError(f"The rule does not allow {table.name(cell)} here, only {allowed}.")
    others = listed((table.name(other) for other in choices if other != cell), most=3)
    how = "the first is taken" if cell == choices[0] else "this one was asked for"
    return cell, f" (tied with {others}: {how})" if others else ""
