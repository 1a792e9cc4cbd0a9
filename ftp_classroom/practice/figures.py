"""A plan as it was typed: a figure on each cell, and the values that each may stand for."""

from dataclasses import dataclass
from fractions import Fraction

from ftp_kernel.fuzzy.number import FuzzyNumber
from ftp_kernel.moves.basis import Groups
from ftp_kernel.moves.feasible import capacity, quantities
from ftp_kernel.problem.problem import Cell
from ftp_kernel.problem.table import Plan, RankedTable

from .rounding import Span, last_place, needs_rounding, noise, span


@dataclass(frozen=True)
class Figures:
    table: RankedTable
    numbers: dict[Cell, FuzzyNumber]  # every entry, with the empty ones as zero
    amounts: Plan  # the ranks of those that are not zero
    literal: dict[Cell, Span]  # what each may be, allowing only for floating point
    rounded: dict[Cell, Span]  # and allowing for rounding too


def read_figures(table: RankedTable, plan: object) -> Figures:
    """Rounding is allowed on the routes that are linked to a supply or demand that needs it."""
    numbers = quantities(table, plan)
    amounts, blurs = {}, {}
    for cell, number in numbers.items():
        amount = table.ranking.of_quantity(number)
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
