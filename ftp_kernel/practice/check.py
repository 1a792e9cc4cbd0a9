"""Check a plan from homework or from a paper: feasible, basic, optimal, and if not, why."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from ..display import Displayed, counted, listed, show
from ..errors import ProblemError
from ..fuzzy.number import unchecked
from ..fuzzy.parse import to_fuzzy
from ..fuzzy.rankings import RankingLike
from ..methods.basis import Groups, find_loop, leaving_cells, simplex
from ..methods.flow import fill, leaves_first, margins
from ..methods.moves import holding
from ..methods.solve import solve
from ..problem.problem import Cell, Problem
from ..problem.step import Step
from ..problem.table import Plan, Table, require_small

EMPTY = ("", ".", "·", "-", "–", "ε", "e", "eps")


@dataclass(frozen=True, repr=False)
class PlanCheck(Displayed):
    faults: tuple[str, ...]  # why the plan is not feasible
    is_basic: bool  # whether its occupied cells close no loop
    cost: float | None  # the next three are None for an infeasible plan
    gap: float | None  # how much better the optimum is
    loop: tuple[Cell, ...]  # a loop that improves the plan: +, −, +, ...
    findings: tuple[tuple[bool, str], ...]  # each verdict, and a sentence on it
    step: Step  # the plan as a tableau, with the loop drawn

    @property
    def is_feasible(self) -> bool:
        return not self.faults

    @property
    def is_optimal(self) -> bool:
        return self.is_feasible and not self.loop

    def __repr__(self) -> str:
        return "\n".join(words for _, words in self.findings)


def check_plan(problem: Problem, plan: Any, ranking: RankingLike = "robust") -> PlanCheck:
    """`plan` is a table of quantities, crisp or fuzzy, or a dictionary of them by cell.

    Leave the dummy out. Where the ranked amounts need more than two decimals, quantities
    rounded to two are accepted.
    """
    require_small(problem)
    best = solve(problem, ranking)
    table = best.table
    amounts = _with_dummy(table, _amounts(table, plan))
    groups = Groups()
    forest = {cell: x for cell, x in amounts.items() if groups.join(cell)}
    extra = [cell for cell in amounts if cell not in forest]
    faults = tuple(_faults(table, amounts))
    findings = [(False, f"Not feasible: {fault}") for fault in faults]
    cost, gap, loop, words = None, None, tuple[Cell, ...](), ""
    if not faults:
        if not extra:  # undo any rounding: the cells alone decide a basic plan
            supply, demand = list(table.supply), list(table.demand)
            exact = fill(leaves_first(list(forest)), supply, demand)
            amounts = forest = forest if any(supply) else exact
        cost = float(table.sign * table.total(amounts))
        loop, saving = _improvement(table, forest, extra)
        gap = abs(cost - best.cost) if loop else 0.0
        findings.append((True, "Feasible: every row and column adds up."))
    findings.append(_basic(table, forest, extra))
    word = problem.objective
    if loop:
        theta = amounts[leaving_cells(amounts, loop)[0]]
        corners = ", ".join(f"{'+−'[k % 2]} {table.name(cell)}" for k, cell in enumerate(loop))
        share = f" ({show(round(100 * (gap or 0) / abs(best.cost), 1))}%)" if best.cost else ""
        words = (
            f"Not optimal: its ranked {word} is {show(cost)}, which is {show(gap)}{share} from "
            f"the optimum, {show(best.cost)}. Moving {show(theta)} round the loop {corners} "
            f"improves it by {show(theta * saving)}."
        )
        findings.append((False, words))
    elif not faults:
        findings.append((True, f"Optimal: no loop improves its ranked {word} of {show(cost)}."))
    step = Step("done", words or findings[0][1], holding(table, amounts), loop=loop)
    return PlanCheck(faults, not extra, cost, gap, loop, tuple(findings), step)


def _amounts(table: Table, plan: Any) -> Plan:
    m, n = table.problem.shape
    if isinstance(plan, Mapping):
        given = {table.locate(cell): value for cell, value in plan.items()}
    elif np.iterable(plan) and [np.iterable(r) and len([*r]) for r in plan] == [n] * m:
        given = {(i, j): value for i, row in enumerate(plan) for j, value in enumerate(row)}
    else:
        raise ProblemError(
            f"The plan must have {counted(m, 'row')} of {n} quantities. Leave out any dummy."
        )
    amounts = {}
    for cell, value in sorted(given.items()):
        if value is None or (isinstance(value, str) and value.strip() in EMPTY):
            continue
        try:
            number = to_fuzzy(value)
        except ProblemError as error:
            raise ProblemError(f"The quantity on {table.name(cell)}: {error}") from None
        if number and not table.is_dummy(cell):
            amounts[cell] = table.ranking.exactly(unchecked(number.points), 1)
    return {cell: x for cell, x in amounts.items() if x}


def _slack(table: Table) -> Fraction:
    """How far a line's sum may be off through rounding each entry to two decimals."""
    tidy = all((100 * x).denominator == 1 for x in table.supply + table.demand)
    return Fraction(1, 10**9) if tidy else Fraction(max(table.shape), 200)


def _with_dummy(table: Table, amounts: Plan) -> Plan:
    (m, n), (sent, received) = table.problem.shape, margins(amounts, table.shape)
    spare: Plan = {}
    if table.dummy == "destination":
        spare = {(i, n): table.supply[i] - sent[i] for i in range(m)}
    if table.dummy == "source":
        spare = {(m, j): table.demand[j] - received[j] for j in range(n)}
    largest = max(spare.values(), default=0)
    return amounts | {c: x for c, x in spare.items() if x > _slack(table) or 0 < x == largest}


def _faults(table: Table, amounts: Plan) -> Iterator[str]:
    for cell, amount in amounts.items():
        if amount < 0:
            yield f"{table.name(cell)} ships {show(amount)}, which is negative."
        elif not table.allowed[cell]:
            yield f"{table.name(cell)} is forbidden, but ships {show(amount)}."
    sent, received = margins(amounts, table.shape)
    sides = [
        (table.problem.sources, sent, table.supply, "row {} ships {} of a supply of {}"),
        (
            table.problem.destinations,
            received,
            table.demand,
            "column {} receives {} of a demand of {}",
        ),
    ]
    for names, sums, wanted, words in sides:
        for name, got, due in zip(names, sums, wanted, strict=False):
            if abs(got - due) > _slack(table):
                way = "too much" if got > due else "too little"
                yield f"{words.format(name, show(got), show(due))}: {show(abs(got - due))} {way}."


def _basic(table: Table, forest: Plan, extra: list[Cell]) -> tuple[bool, str]:
    if extra:
        return (
            False,
            f"Not basic: {listed(map(table.name, find_loop(forest, extra[0])))} close a loop.",
        )
    missing = sum(table.shape) - 1 - len(forest)
    repair = f" It is degenerate, so MODI needs {counted(missing, 'ε cell')}." * bool(missing)
    return True, f"Basic: the occupied cells close no loop.{repair}"


def _improvement(table: Table, forest: Plan, extra: list[Cell]) -> tuple[tuple[Cell, ...], Any]:
    """A loop that can move something and gains by it, and its gain for each unit."""

    def gain(loop: tuple[Cell, ...]) -> Any:
        return sum(
            table.costs[i][j] if k % 2 else -table.costs[i][j] for k, (i, j) in enumerate(loop)
        )

    for loop in (find_loop(forest, cell) for cell in extra):  # these can turn either way
        if gain(loop):
            better = loop if gain(loop) > 0 else (*loop[1:], loop[0])
            return better, gain(better)
    for basis, _, loop in simplex(table.costs, forest):
        if loop and basis[leaving_cells(basis, loop)[0]]:
            return loop, gain(loop)
    return (), 0
