"""What every starting method does: open the tableau, ship on a cell, and finish."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from ..display import listed, show
from ..errors import ProblemError, require_option
from ..fuzzy.number import ZERO, unchecked
from ..fuzzy.rankings import RankingLike
from ..problem.problem import Cell, Problem
from ..problem.solution import Solution
from ..problem.step import Notes, Step, Tableau
from ..problem.table import Table, ranked, require_small
from .basis import certify, leaving_cells, pivoted, simplex
from .flow import require_feasible

SHIP = ("narrower", "supply", "demand")


@dataclass(frozen=True)
class Choice:
    """The cells that a method's rule allows next, the default first, and why."""

    cells: tuple[Cell, ...]
    why: str  # completes the sentence "Ship 5 on S1 → D2, ..."
    notes: Notes = field(default_factory=Notes)


class Work:
    """A starting method's run: the tableau as it stands, and the steps that led to it.

    `ship` says whose fuzzy quantity is shipped when a supply and a demand tie in rank.
    `order` is the caller's choice of the first cells; each must be one that the rule allows.
    """

    def __init__(
        self, problem: Problem, ranking: RankingLike, ship: str, order: Iterable[Any] | None
    ) -> None:
        require_small(problem)
        require_option("ship", ship, SHIP)
        self.table = table = ranked(problem, ranking)
        require_feasible(table)
        self._ship, self._order = ship, table.locate_all(order, "order")
        negated = ", and negate the profits so that least is best" if problem.maximize else ""
        reason = f"Rank every number by {table.ranking}{negated}. {table.balance()}"
        self.steps = [Step("rank", reason, opening(table))]

    @property
    def tableau(self) -> Tableau:
        return self.steps[-1].tableau

    @property
    def unfinished(self) -> bool:
        return bool(self.tableau.rows)

    def ship(self, choice: Choice) -> None:
        """Ship the most possible on the chosen cell, and strike out what is exhausted."""
        table = self.table
        cell, tie = pick(table, choice.cells, self._order)
        after = shipped(self.tableau, cell, self._ship)
        closed = [f"row {table.sources[cell[0]]}"] * (not after.supply[cell[0]])
        closed += [f"column {table.destinations[cell[1]]}"] * (not after.demand[cell[1]])
        reason = (
            f"Ship {show(after.shipments[cell])} on {table.name(cell)}, {choice.why}{tie}; "
            f"this closes {listed(closed)}."
        )
        if not table.allowed[cell]:
            reason += " The route is forbidden, so the quantity must be moved off it later."
        self.steps.append(Step("ship", reason, after, cell, choice.cells, choice.notes))

    def finish(self, method: str) -> Solution:
        """Clear any forbidden route that the rule was forced on to, and test the plan."""
        table = self.table
        if self._order:
            raise ProblemError(f"The plan is complete before {table.name(self._order[0])}.")
        first = self.steps[0].tableau
        tableau = replace(self.tableau, entries=first.entries, fuzzy_entries=first.fuzzy_entries)
        tableau = self._clear_forbidden(tableau)
        solution = Solution(
            table, method, tableau.shipments, *certify(table.costs, tableau.shipments)
        )
        reason = (
            f"The plan is complete: its ranked {table.problem.objective} is "
            f"{show(solution.cost)}, which is {solution.verdict}."
        )
        return replace(solution, steps=(*self.steps, Step("done", reason, tableau)))

    def _clear_forbidden(self, tableau: Tableau) -> Tableau:
        """Pivot with a cost of 1 on forbidden routes and 0 elsewhere, until they are empty."""
        table = self.table
        if all(table.allowed[cell] for cell in tableau.shipments):
            return tableau
        faults = tuple(tuple(Fraction(int(not ok)) for ok in row) for row in table.allowed)
        for basis, _, loop in simplex(faults, tableau.shipments):
            if all(table.allowed[cell] for cell in tableau.shipments):
                break
            leaving = leaving_cells(basis, loop)[0]
            if basis[leaving]:
                tableau = with_epsilon(tableau, loop)
                reason = f"Move {show(basis[leaving])} round this loop, off a forbidden route."
                self.steps.append(Step("loop", reason, tableau, leaving, loop=loop))
                tableau = moved(tableau, loop, leaving)
                used = {cell: amount for cell, amount in tableau.shipments.items() if amount}
                fuzzy = {cell: tableau.fuzzy_shipments[cell] for cell in used}
                tableau = replace(tableau, shipments=used, fuzzy_shipments=fuzzy)
        return tableau


def opening(table: Table) -> Tableau:
    """The tableau before anything is shipped."""
    (m, n), (supply, demand) = table.shape, table.fuzzy_quantities
    fuzzy = tuple(tuple(table.fuzzy_cost((i, j)) for j in range(n)) for i in range(m))
    return Tableau(table, table.costs, fuzzy, {}, {}, table.supply, table.demand, supply, demand)


def holding(table: Table, plan: Mapping[Cell, Fraction]) -> Tableau:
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


def pick(table: Table, choices: Sequence[Cell], wishes: list[Cell]) -> tuple[Cell, str]:
    """The caller's next wish or else the first choice, and words on how a tie was broken."""
    cell = wishes.pop(0) if wishes else choices[0]
    if cell not in choices:
        allowed = listed(map(table.name, choices))
        raise ProblemError(f"The rule does not allow {table.name(cell)} here, only {allowed}.")
    others = listed((table.name(other) for other in choices if other != cell), most=3)
    how = "the first is taken" if cell == choices[0] else "this one was asked for"
    return cell, f" (tied with {others}: {how})" if others else ""


def shipped(tableau: Tableau, cell: Cell, ship: str) -> Tableau:
    """Ship the lesser of the supply and demand left, by rank, with its fuzzy twin."""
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


def with_epsilon(tableau: Tableau, cells: Sequence[Cell]) -> Tableau:
    """Occupy with nothing those of the cells that are empty."""
    return replace(
        tableau,
        shipments={**dict.fromkeys(cells, Fraction(0)), **tableau.shipments},
        fuzzy_shipments={**dict.fromkeys(cells, ZERO), **tableau.fuzzy_shipments},
    )


def moved(tableau: Tableau, loop: Sequence[Cell], leaving: Cell) -> Tableau:
    """Pivot. The fuzzy θ is the leaving cell's quantity, and a cell left at ε is crisp."""
    plan = pivoted(tableau.shipments, loop, leaving)
    fuzzy = pivoted(tableau.fuzzy_shipments, loop, leaving)
    fuzzy |= {cell: ZERO for cell in loop if plan.get(cell) == 0}
    return replace(tableau, shipments=plan, fuzzy_shipments=fuzzy)


def _put(values: tuple[Any, ...], k: int, value: Any) -> tuple[Any, ...]:
    return (*values[:k], value, *values[k + 1 :])
