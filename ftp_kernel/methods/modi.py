"""MODI, the modified distribution method: test a plan with u and v, and pivot until optimal."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from ..display import counted, listed, show
from ..errors import ProblemError
from ..fuzzy.number import ZERO, FuzzyNumber
from ..problem.problem import Cell
from ..problem.solution import Solution
from ..problem.step import Notes, Step, Tableau
from ..problem.table import require_small
from . import basis
from .basis import Groups, Line, least
from .moves import holding, moved, pick, with_epsilon


def modi(
    start: Solution,
    *,
    epsilon: Iterable[Any] | None = (),
    anchor: str | None = None,
    entering: Iterable[Any] | None = (),
    leaving: Iterable[Any] | None = (),
) -> Solution:
    """Pivot from `start` to the optimum. The result keeps the start's steps, then its own.

    `epsilon` names cells to hold ε; by default, the cheapest that close no loop.
    `anchor` names the potential set to zero, such as 'u1' or 'v3'; by default, that of the
    line with most occupied cells. Ties go to the first cell in reading order, unless the
    caller chooses: `entering` lists a cell for each pivot, and `leaving` one for each pivot
    at which several cells could leave.
    """
    if not isinstance(start, Solution):
        raise ProblemError("modi improves a starting plan. Write modi(vogel(problem)).")
    require_small(start.problem)
    table = start.table
    lists = {"epsilon": epsilon, "entering": entering, "leaving": leaving}
    wishes = {name: table.locate_all(cells, name) for name, cells in lists.items()}
    steps = list(start.steps) or [
        Step("done", "Start from this plan.", holding(table, start.shipments))
    ]
    steps += _place_epsilons(steps[-1].tableau, wishes["epsilon"])
    tableau, stalled = steps[-1].tableau, 0
    while True:
        notes = price(tableau, anchor)
        bland = stalled >= basis.PATIENCE
        choices = basis.entering_cells(notes.cells, bland)
        if not choices:
            break
        cell, tie = pick(table, choices, wishes["entering"])
        rule = "first negative Δ (Bland's rule, against cycling)" if bland else "most negative Δ"
        reason = (
            f"Solve u + v = c on the occupied cells and price the others by Δ = c − u − v; "
            f"{table.name(cell)} enters, with the {rule}, {show(notes.cells[cell])}{tie}."
        )
        steps.append(Step("price", reason, tableau, cell, choices, notes))
        steps += _pivot(tableau, cell, notes, wishes["leaving"], bland)
        tableau = steps[-1].tableau
        stalled = 0 if tableau.shipments[cell] else stalled + 1

    verdicts = basis.certify(table.costs, tableau.shipments)
    best = Solution(table, f"{start.method}, then MODI", tableau.shipments, *verdicts)
    steps.append(Step("done", _conclusion(best, notes), tableau, notes=notes))
    return replace(best, steps=tuple(steps))


def price(tableau: Tableau, anchor: str | None = None) -> Notes:
    """u, v and every empty cell's Δ, with the fuzzy u and v carried along."""
    line = anchor_line(tableau, anchor)
    u, v = basis.potentials(tableau.entries, tableau.shipments, line)
    twins: dict[Line, FuzzyNumber | None] = {line: ZERO}
    for known, cell, reached in basis.walk(tableau.shipments, line):
        cost, other = tableau.fuzzy(cell), twins[known]
        twins[reached] = cost - other if cost and other else None
    return Notes(
        "u",
        dict(enumerate(u)),
        "v",
        dict(enumerate(v)),
        "Δ",
        basis.evaluations(tableau.entries, tableau.shipments, u, v),
        {i: twins["u", i] for i in range(len(u))},
        {j: twins["v", j] for j in range(len(v))},
    )


def anchor_line(tableau: Tableau, anchor: str | None) -> Line:
    m, n = tableau.table.shape
    lines = {
        f"{side}{k + 1}": (side, k) for side, size in [("u", m), ("v", n)] for k in range(size)
    }
    if anchor is None:
        counts = Counter(line for i, j in tableau.shipments for line in [("u", i), ("v", j)])
        return max(lines.values(), key=counts.__getitem__)
    if not isinstance(anchor, str) or anchor not in lines:
        raise ProblemError(f"The anchor must be u1 to u{m} or v1 to v{n}, not {anchor!r}.")
    return lines[anchor]


def _place_epsilons(tableau: Tableau, wishes: Sequence[Cell]) -> list[Step]:
    table, steps = tableau.table, list[Step]()
    needed, groups = sum(table.shape) - 1, Groups(tableau.shipments)
    missing = needed - len(tableau.shipments)
    if len(wishes) > missing:
        raise ProblemError(f"This plan needs {counted(missing, 'ε cell')}, not {len(wishes)}.")
    for k in range(missing):
        free = (cell for cell in basis.all_cells(table.costs) if not groups.closes_loop(cell))
        choices = least(free, tableau.__getitem__)
        cell = wishes[k] if k < len(wishes) else choices[0]
        if not groups.join(cell):
            fault = "is occupied" if cell in tableau.shipments else "would close a loop"
            raise ProblemError(f"{table.name(cell)} cannot hold ε: it {fault}.")
        why = "as asked; it closes no loop"
        if cell in choices:
            why = f"the cheapest empty cell that closes no loop{pick(table, choices, [cell])[1]}"
        reason = (
            f"A basis needs {needed} occupied cells and the plan has {len(tableau.shipments)}, "
            f"so put ε on {table.name(cell)}, {why}."
        )
        tableau = with_epsilon(tableau, [cell])
        steps.append(Step("epsilon", reason, tableau, cell, choices))
    return steps


def _pivot(
    tableau: Tableau, entering: Cell, notes: Notes, wishes: list[Cell], bland: bool
) -> list[Step]:
    table = tableau.table
    loop = basis.find_loop(tableau.shipments, entering)
    choices = basis.leaving_cells(tableau.shipments, loop)[: 1 if bland else None]
    leaving, tie = pick(table, choices, wishes if len(choices) > 1 else [])
    theta, delta = tableau.shipments[leaving], notes.cells[entering]
    trace = (
        f"Trace the loop from {table.name(entering)} through occupied cells, + and − in turn; "
        f"the least on a − cell is θ = {show(theta or 'ε')}, so {table.name(leaving)} leaves{tie}."
    )
    result = "Only ε moves: the plan stays as it was, and the basis changes."
    if theta:
        result = (
            f"Add {show(theta)} at each + and take it from each −: the ranked "
            f"{'profit rises' if table.problem.maximize else 'cost falls'} by "
            f"{show(theta)} × {show(-delta)} = {show(-theta * delta)}."  # type: ignore[operator]
        )
    return [
        Step("loop", trace, tableau, leaving, choices, loop=loop),
        Step("pivot", result, moved(tableau, loop, leaving), entering),
    ]


def _conclusion(best: Solution, notes: Notes) -> str:
    zeros = listed((best.table.name(c) for c, delta in notes.cells.items() if not delta), most=3)
    total = f"the ranked {best.problem.objective} {show(best.cost)}"
    if not zeros:
        return f"Every Δ = c − u − v is positive, so {total} is {best.verdict}."
    if best.is_unique:
        return (
            f"No Δ is negative, and Δ = 0 at {zeros} lets only ε move, so {total} is "
            f"{best.verdict}."
        )
    return (
        f"No Δ is negative, so {total} is optimal; Δ = 0 at {zeros} leads to an alternate optimum."
    )
