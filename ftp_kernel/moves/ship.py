"""Opening a tableau, and shipping on one of its cells."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from ..fuzzy.number import ZERO, unchecked
from ..problem.problem import Cell
from ..problem.step import Tableau
from ..problem.table import RankedTable

T = TypeVar("T")
SHIP = ("narrower", "supply", "demand")


def opening(table: RankedTable) -> Tableau:
    """The tableau before anything is shipped."""
    (m, n), (supply, demand) = table.shape, table.fuzzy_quantities
    fuzzy = tuple(tuple(table.fuzzy_cost((i, j)) for j in range(n)) for i in range(m))
    return Tableau(table, table.costs, fuzzy, {}, {}, table.supply, table.demand, supply, demand)


def holding(table: RankedTable, plan: Mapping[Cell, Fraction]) -> Tableau:
    """The finished tableau of a plan that came without steps, so its quantities are crisp."""
    m, n = table.shape
    return replace(
        opening(table),
        shipments=dict(plan),
        fuzzy_shipments={cell: unchecked([float(x)]) for cell, x in plan.items()},
        supply=(Fraction(0),) * m,
        demand=(Fraction(0),) * n,
        fuzzy_supply=(ZERO,) * m,
        fuzzy_demand=(ZERO,) * n,
    )


def shipped(tableau: Tableau, cell: Cell, ship: str) -> Tableau:
    """A copy of the tableau, after shipping the lesser of the supply and the demand left.

    `ship` says only whose fuzzy number is carried into the cell when the two tie.
    """
    i, j = cell
    supply, demand = tableau.supply[i], tableau.demand[j]
    fuzzy_supply, fuzzy_demand = tableau.fuzzy_supply[i], tableau.fuzzy_demand[j]
    if ship == "narrower":
        ship = "supply" if fuzzy_supply.width <= fuzzy_demand.width else "demand"
    amount = min(supply, demand)
    from_supply = supply < demand or (supply == demand and ship == "supply")
    fuzzy = fuzzy_supply if from_supply else fuzzy_demand
    return replace(
        tableau,
        shipments={**tableau.shipments, cell: amount},
        fuzzy_shipments={**tableau.fuzzy_shipments, cell: fuzzy},
        supply=_put(tableau.supply, i, supply - amount),
        demand=_put(tableau.demand, j, demand - amount),
        fuzzy_supply=_put(
            tableau.fuzzy_supply, i, fuzzy_supply - fuzzy if supply > amount else ZERO
        ),
        fuzzy_demand=_put(
            tableau.fuzzy_demand, j, fuzzy_demand - fuzzy if demand > amount else ZERO
        ),
    )


def _put(values: tuple[T, ...], k: int, value: T) -> tuple[T, ...]:
    """A copy with item k changed."""
    return (*values[:k], value, *values[k + 1 :])
