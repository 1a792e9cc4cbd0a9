"""ε cells, which complete the basis of a degenerate plan."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ..display import counted
from ..errors import ProblemError
from ..fuzzy.number import ZERO
from ..problem.problem import Cell
from ..problem.step import Step, Tableau
from ..problem.table import Entries, Plan
from .basis import Groups, Shipments, all_cells
from .choice import least, pick


def completed(costs: Entries, plan: Shipments) -> Plan:
    """A loop-free plan with ε cells added, cheapest first, until it is a basis."""
    if len(plan) == len(costs) + len(costs[0]) - 1:
        return dict(plan)
    groups = Groups(plan)
    cheapest = sorted(all_cells(costs), key=lambda cell: costs[cell[0]][cell[1]])
    return {**plan, **{cell: Fraction(0) for cell in cheapest if groups.join(cell)}}


def place_epsilons(tableau: Tableau, wishes: Sequence[Cell]) -> list[Step]:
    table, steps = tableau.table, list[Step]()
    needed, groups = sum(table.shape) - 1, Groups(tableau.shipments)
    missing = needed - len(tableau.shipments)
    if len(wishes) > missing:
        raise ProblemError(f"This plan needs {counted(missing, 'ε cell')}, not {len(wishes)}.")
    for k in range(missing):
        free = (cell for cell in all_cells(table.costs) if not groups.closes_loop(cell))
        choices = least(free, tableau.entry)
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


def with_epsilon(tableau: Tableau, cells: Sequence[Cell]) -> Tableau:
    """Occupy with nothing those of the cells that are empty."""
    return replace(
        tableau,
        shipments={**dict.fromkeys(cells, Fraction(0)), **tableau.shipments},
        fuzzy_shipments={**dict.fromkeys(cells, ZERO), **tableau.fuzzy_shipments},
    )
