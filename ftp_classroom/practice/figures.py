"""A plan as it was typed: a figure on each cell, and the values that each may stand for."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ftp_kernel.display import counted
from ftp_kernel.errors import ProblemError
from ftp_kernel.fuzzy.number import ZERO, FuzzyNumber, unchecked
from ftp_kernel.fuzzy.parse import tidy, to_fuzzy
from ftp_kernel.moves.basis import Groups
from ftp_kernel.problem.problem import Cell
from ftp_kernel.problem.table import Plan, RankedTable

from .rounding import Span, last_place, needs_rounding, noise, span

EMPTY = ("", ".", "·", "-", "--", "x", "×", "ε", "e", "eps")


@dataclass(frozen=True)
class Figures:
    table: RankedTable
    numbers: dict[Cell, FuzzyNumber]  # every entry, with the empty ones as zero
    amounts: Plan  # the ranks of those that are not zero
    literal: dict[Cell, Span]  # what each may be, allowing only for floating point
    rounded: dict[Cell, Span]  # and allowing for rounding too


def read_figures(table: RankedTable, plan: object) -> Figures:
    """Rounding is allowed on the routes that are linked to a supply or demand that needs it."""
    numbers = {cell: _quantity(value, table.name(cell)) for cell, value in _entries(table, plan)}
    amounts, blurs = {}, {}
    for cell, number in numbers.items():
        amount = table.ranking.exactly(unchecked(number.points), 1)
        blurs[cell] = sum((noise(x, capacity(table, cell)) for x in number.points), Fraction(0))
        if abs(amount) > blurs[cell]:
            amounts[cell] = amount
    groups = Groups(amounts)
    untidy = {
        groups.of((i, j))[0]
        for i, j in amounts
        if needs_rounding(table.supply[i]) or needs_rounding(table.demand[j])
    }
    literal, rounded = {}, {}
    for cell, amount in amounts.items():
        literal[cell] = rounded[cell] = span(amount, Fraction(0), blurs[cell])
        if groups.of(cell)[0] in untidy:
            place = min(last_place(x, capacity(table, cell)) for x in numbers[cell].points)
            rounded[cell] = span(amount, place, blurs[cell])
    return Figures(table, numbers, amounts, literal, rounded)


def capacity(table: RankedTable, cell: Cell) -> Fraction:
    """The most that a cell could hold."""
    return min(table.supply[cell[0]], table.demand[cell[1]])


def _entries(table: RankedTable, plan: object) -> list[tuple[Cell, object]]:
    if isinstance(plan, Mapping):
        given: dict[Cell, object] = {}
        for key, value in plan.items():
            if (cell := table.locate(key)) in given:
                raise ProblemError(f"The plan gives {table.name(cell)} twice. Give it once.")
            given[cell] = value
        return sorted(given.items())
    m, n = table.problem.shape
    rows = [_items(row) for row in _items(plan)]
    if [len(row) for row in rows] != [n] * m:
        raise ProblemError(
            f"The plan must have {counted(m, 'row')} of {n} quantities. Leave out any dummy."
        )
    return [((i, j), value) for i, row in enumerate(rows) for j, value in enumerate(row)]


def _items(values: object) -> list[object]:
    """The items of a list or the like. Anything else has none."""
    if isinstance(values, str | bytes | Mapping | set | frozenset) or not np.iterable(values):
        return []
    return list(values)


def _quantity(value: object, route: str) -> FuzzyNumber:
    if value is None or (isinstance(value, str) and tidy(value).lower() in EMPTY):
        return ZERO
    try:
        number = to_fuzzy(value)
    except ProblemError as error:
        raise ProblemError(f"The quantity on {route}: {error}") from None
    if number is None:
        raise ProblemError(
            f"The quantity on {route} is {value}, which is not an amount. "
            "Write a number, or 0 for a route that is not used."
        )
    return number
