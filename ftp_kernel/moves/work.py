"""What every starting method does: open the tableau, ship on a cell, and finish."""

from dataclasses import replace
from fractions import Fraction

from ..display import listed, show
from ..errors import ProblemError, require_option
from ..fuzzy.rankings import RankingLike
from ..problem.problem import Problem
from ..problem.solution import Solution
from ..problem.step import Step, Tableau
from ..problem.table import Cells, ranked, require_small
from .choice import Choice, pick
from .epsilon import with_epsilon
from .flow import require_feasible
from .loop import leaving_cells, moved
from .ship import SHIP, opening, shipped
from .simplex import certify, simplex


def in_last_line(tableau: Tableau) -> bool:
    """Whether only one row or one column is open, so that every order gives the same plan."""
    return len(tableau.rows) == 1 or len(tableau.columns) == 1


class Work:
    """A starting method's run: the tableau as it stands, and the steps that led to it.

    `ship` says whose fuzzy quantity is shipped when a supply and a demand tie in rank.
    `order` is the caller's choice of the first cells; each must be one that the rule allows,
    or any open cell once only one line is left.
    """

    def __init__(self, problem: Problem, ranking: RankingLike, ship: str, order: Cells) -> None:
        require_small(problem)
        require_option("ship", ship, SHIP)
        self.table = table = ranked(problem, ranking)
        require_feasible(table)
        self._ship, self._order = ship, table.locate_all(order, "order")
        negated = ", and negate the profits so that least is best" if problem.maximize else ""
        reason = f"Rank every number by {table.ranking.phrase}{negated}. {table.balance()}"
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
        # `order` is usually empty, and then `pick` takes the first of the rule's cells.
        if self._order and in_last_line(self.tableau):
            wish = self._order[0]
            if wish in self.tableau.cells() and wish not in choice.cells:
                why = "as asked; the last line may be filled in any order"
                choice = Choice((wish,), why, criteria=choice.criteria)
        cell, tie = pick(table, choice.cells, self._order)
        after = shipped(self.tableau, cell, self._ship)
        i, j = cell
        closed = []
        if after.supply[i] == 0:
            closed.append(f"row {table.sources[i]}")
        if after.demand[j] == 0:
            closed.append(f"column {table.destinations[j]}")
        reason = (
            f"Ship {show(after.shipments[cell])} on {table.name(cell)}, {choice.why}{tie}; "
            f"this closes {listed(closed)}."
        )
        if not table.allowed[cell]:
            reason += " The route is forbidden, so the quantity must be moved off it later."
        self.steps.append(
            Step("ship", reason, after, cell, choice.cells, choice.notes, criteria=choice.criteria)
        )

    def finish(self, method: str) -> Solution:
        """Clear any forbidden route that the rule was forced on to, and test the plan."""
        table = self.table
        if self._order:
            raise ProblemError(f"The plan is complete before {table.name(self._order[0])}.")
        first = self.steps[0].tableau
        tableau = replace(
            self.tableau,
            entries=first.entries,
            fuzzy_entries=first.fuzzy_entries,
            is_prepared=False,
        )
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
