"""A step with the fuzzy arithmetic behind it, in words. Its own reason speaks only of ranks."""

from ftp_kernel.display import show
from ftp_kernel.fuzzy.number import ZERO
from ftp_kernel.problem.problem import Cell
from ftp_kernel.problem.step import Step, Tableau

from ..blocks import Marked, Stack, Working, bold, callout
from ..markup import TWO_LINES

MOST_CORNERS = 6  # of a loop, each with its own sum


def step_view(step: Step, fuzzy: bool = False, lead: str = "", before: Step | None = None) -> Stack:
    """The reason, with its fuzzy arithmetic if asked, and the tableau. `before` precedes it."""
    words = step.reason
    if fuzzy and (working := arithmetic(step, before)):
        words += f" In fuzzy numbers, {working}."
    # A least height for the reason keeps the tableau still from one step to the next.
    reason = Marked([bold(lead), " ", words], style=TWO_LINES if lead else "")
    return Stack([callout(reason), Working(step, fuzzy)], "move")


def arithmetic(step: Step, before: Step | None) -> str:
    """Empty for a step that does none. `before` is the step before it."""
    if step.cell is not None:
        if step.kind in ("evaluate", "price"):
            return _evaluation(step, step.cell)
        if step.kind == "loop" and step.tableau.shipments.get(step.cell):
            return f"θ = {show(step.tableau.fuzzy_shipments[step.cell])}"
        if step.kind == "ship" and before:
            return _shipment(before.tableau, step.tableau, step.cell)
    if step.kind == "pivot" and before:
        return _pivot(before, step.tableau)
    if step.kind == "reduce" and before:
        return _reduction(before.tableau, step.tableau)
    return ""


def _sum(a: object, sign: str, b: object) -> str:
    """'a − b', with a negative crisp b in brackets."""
    second = show(b)
    if second.startswith("−"):
        second = f"({second})"
    return f"{show(a)} {sign} {second}"


def _shipment(old: Tableau, new: Tableau, cell: Cell) -> str:
    (i, j), sent, table = cell, new.fuzzy_shipments[cell], new.table
    words = f"ship {show(sent)}"
    if new.supply[i]:
        working = _sum(old.fuzzy_supply[i], "−", sent)
        words += f"; {table.sources[i]} has {working} = {show(new.fuzzy_supply[i])} left"
    if new.demand[j]:
        working = _sum(old.fuzzy_demand[j], "−", sent)
        words += f"; {table.destinations[j]} still needs {working} = {show(new.fuzzy_demand[j])}"
    return words


def _evaluation(step: Step, cell: Cell) -> str:
    delta, tableau, notes = step.fuzzy_evaluation(cell), step.tableau, step.notes
    if delta is None:
        return ""
    working = show(tableau.fuzzy(cell))
    if step.loop:
        for k, corner in enumerate(step.loop[1:]):
            working = _sum(working, "+" if k % 2 else "−", tableau.fuzzy(corner))
    elif notes.fuzzy_rows:
        working = _sum(working, "−", notes.fuzzy_rows[cell[0]])
        working = _sum(working, "−", notes.fuzzy_columns[cell[1]])
    else:  # its loop was summed in an earlier step
        return f"Δ = {show(delta)}"
    return f"Δ = {working} = {show(delta)}"


def _pivot(traced: Step, new: Tableau) -> str:
    old, loop, name = traced.tableau, traced.loop, new.table.name
    if traced.cell is None or not loop or not old.shipments.get(traced.cell):
        return ""
    theta = old.fuzzy_shipments[traced.cell]
    parts = [f"{name(loop[0])} gets θ = {show(theta)}"]
    for k, cell in enumerate(loop[1:MOST_CORNERS]):
        if cell == traced.cell:
            parts.append(f"{name(cell)} is emptied")
        elif not new.shipments[cell]:
            parts.append(f"{name(cell)} is left with ε")
        else:
            working = _sum(old.fuzzy_shipments[cell], "+" if k % 2 else "−", theta)
            parts.append(f"{name(cell)} becomes {working} = {show(new.fuzzy_shipments[cell])}")
    if len(loop) > MOST_CORNERS:
        parts.append("and so on round the loop")
    return "; ".join(parts)


def _reduction(old: Tableau, new: Tableau) -> str:
    """One entry that fell, one that rose, and how a zero is written."""
    changed = [cell for cell in old.cells() if new.fuzzy(cell) not in (old.fuzzy(cell), None)]
    worked = [cell for cell in changed if new.fuzzy(cell) != ZERO]
    fell = [cell for cell in worked if new[cell] <= old[cell]]
    rose = [cell for cell in worked if new[cell] > old[cell]]
    parts = [_entry(old, new, cell) for cell in fell[:1] + rose[:1]]
    if len(worked) > len(parts):
        parts.append("the others likewise")
    if len(worked) < len(changed):
        parts.append("an entry that now ranks at zero is written 0")
    return "; ".join(filter(None, parts))


def _entry(old: Tableau, new: Tableau, cell: Cell) -> str:
    """The sum that changed this entry: another entry was taken from it, or added to it."""
    was, now = old.fuzzy(cell), new.fuzzy(cell)
    for source in old.cells():
        twin = old.fuzzy(source)
        if was is None or twin is None:  # M has no fuzzy twin
            continue
        if old[cell] - old[source] == new[cell] and was - twin == now:
            return f"{old.table.name(cell)} becomes {_sum(was, '−', twin)} = {show(now)}"
        if old[cell] + old[source] == new[cell] and was + twin == now:
            return f"{old.table.name(cell)} becomes {_sum(was, '+', twin)} = {show(now)}"
    return ""
