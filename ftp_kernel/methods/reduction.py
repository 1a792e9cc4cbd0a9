"""Row and column reduction, shared by the three methods that ship on zeros."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..fuzzy.number import ZERO, FuzzyNumber
from ..problem.big_m import Cost
from ..problem.problem import Cell
from ..problem.step import Notes, Step, Tableau
from .moves import Work

Change = tuple[Sequence[Cell], Cost, FuzzyNumber | None]  # cells, what to subtract, its twin


def subtracted(tableau: Tableau, changes: Iterable[Change], fuzzy_zeros: bool = False) -> Tableau:
    """Subtract from entries. A zero is written as a crisp 0, unless `fuzzy_zeros` keeps A − A."""
    entries = [list(row) for row in tableau.entries]
    twins = [list(row) for row in tableau.fuzzy_entries]
    for cells, amount, fuzzy in changes:
        opposite = fuzzy and -fuzzy
        for i, j in cells:
            entries[i][j] -= amount
            twin = twins[i][j]
            twins[i][j] = twin + opposite if twin and opposite else None
            if not (entries[i][j] or fuzzy_zeros):
                twins[i][j] = ZERO
    return replace(
        tableau, entries=tuple(map(tuple, entries)), fuzzy_entries=tuple(map(tuple, twins))
    )


def reduce(work: Work, side: str, fuzzy_zeros: bool = False, again: bool = False) -> None:
    """Subtract from each open 'row' or 'column' its least entry (the first, on a tie)."""
    tableau = work.tableau
    if side == "row":
        lines = {i: tableau.row(i) for i in tableau.rows}
    else:
        lines = {j: tableau.column(j) for j in tableau.columns}
    lowest = {k: min(line, key=tableau.__getitem__) for k, line in lines.items()}
    amounts = {k: tableau[cell] for k, cell in lowest.items()}
    twins = {k: tableau.fuzzy(cell) for k, cell in lowest.items()}
    changes = [(lines[k], amounts[k], twins[k]) for k in lines if amounts[k] or fuzzy_zeros]
    if side == "row":
        notes = Notes(row_title="Subtracted", rows=amounts, fuzzy_rows=twins)
    else:
        notes = Notes(column_title="Subtracted", columns=amounts, fuzzy_columns=twins)
    reason = f"Subtract from each {side} its least entry, so that every {side} has a zero."
    if again:
        reason = f"A {side} has lost its last zero, so reduce the open {side}s again."
    work.steps.append(
        Step("reduce", reason, subtracted(tableau, changes, fuzzy_zeros), notes=notes)
    )


def restore_zeros(work: Work, fuzzy_zeros: bool = False) -> None:
    """Reduce again if striking out a line has left another without a zero."""
    for axis, side in enumerate(["row", "column"]):
        lines = work.tableau.columns if axis else work.tableau.rows
        if len({cell[axis] for cell in work.tableau.zeros()}) < len(lines):
            reduce(work, side, fuzzy_zeros, again=True)
