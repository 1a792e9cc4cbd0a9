"""Why a cell is the wrong move: the rule that it breaks, and the numbers involved."""

from collections.abc import Sequence
from dataclasses import dataclass

from ftp_kernel.display import listed, show, term
from ftp_kernel.methods.stepping_stone import written_out
from ftp_kernel.moves.loop import find_loop
from ftp_kernel.problem.problem import Cell
from ftp_kernel.problem.step import Step, Tableau


@dataclass(frozen=True)
class Feedback:
    message: str
    rule: str = ""  # a short name for the rule broken; empty if the move is right

    @property
    def ok(self) -> bool:
        return not self.rule


def to_shipping(before: Tableau, step: Step, cell: Cell) -> Feedback:
    """The first of the method's own criteria on which the cell does worse than the right ones."""
    table, (i, j) = before.table, cell
    name = table.name(cell)
    if not before.supply[i] or not before.demand[j]:
        line = f"Column {table.destinations[j]}" if before.supply[i] else f"Row {table.sources[i]}"
        return Feedback(f"{line} has 0 left and is struck out. Ship only on open cells.", "closed")
    if not table.allowed[cell] and table.allowed[step.choices[0]]:
        return Feedback(f"{name} is a forbidden route.", "forbidden")
    # Of tied cells, one in the same line makes the fairest comparison.
    right = min(step.choices, key=lambda other: other[0] != i and other[1] != j)
    for criterion in step.criteria:
        if criterion.score is None:
            continue
        yours, best = criterion.score(cell), criterion.score(right)
        if yours is False:
            return Feedback(f"{criterion.words} {name} is not one.", criterion.name)
        if yours != best:
            fault = f"Here that is {show(yours)} at {name}, and {show(best)} at another cell."
            return Feedback(f"{criterion.words} {fault}", criterion.name)
    last = step.criteria[-1]
    return Feedback(f"The rule does not choose {name}. {last.words}", last.name)


def to_epsilon(before: Tableau, cell: Cell) -> Feedback:
    name = before.table.name
    if cell in before.shipments:
        return Feedback(f"ε goes on an empty cell, and {name(cell)} is occupied.", "occupied")
    others = listed(map(name, find_loop(before.shipments, cell)[1:]))
    return Feedback(f"ε must close no loop, and {name(cell)} closes one with {others}.", "loop")


def to_entering(step: Step, cell: Cell | None) -> Feedback:
    """`cell` is None when the student says that the plan is optimal."""
    notes, table = step.notes, step.tableau.table
    if cell is None:
        lowest = show(min(notes.cells.values()))
        return Feedback(
            f"The plan is optimal only when no Δ is negative, and one here is {lowest}.", "negative"
        )
    name = table.name(cell)
    if cell in step.tableau.shipments:
        return Feedback(f"Only an empty cell can enter, and {name} is occupied.", "occupied")
    if cell not in notes.cells:
        return Feedback(f"{name} is a forbidden route, so it never enters.", "forbidden")
    sum_ = f"at {name}, Δ = {delta_working(step, cell)} = {show(notes.cells[cell])}"
    if not notes.cells[cell] < 0:
        return Feedback(f"Only a cell with a negative Δ can enter: {sum_}.", "not negative")
    best = notes.cells[step.choices[0]]
    rule = "most negative Δ" if best < notes.cells[cell] else "first negative Δ (Bland's rule)"
    return Feedback(
        f"The cell with the {rule} enters: {sum_}, and another has {show(best)}.", "most negative"
    )


def delta_working(step: Step, cell: Cell) -> str:
    """The sum that gives a cell's Δ: c − u − v where there are potentials, or else its loop's."""
    tableau, notes, (i, j) = step.tableau, step.notes, cell
    if notes.rows:
        return f"{show(tableau[cell])} − {term(notes.rows[i])} − {term(notes.columns[j])}"
    return written_out([tableau[corner] for corner in find_loop(tableau.shipments, cell)])


def to_corner(tableau: Tableau, path: Sequence[Cell], cell: Cell) -> Feedback:
    name, last = tableau.table.name, path[-1]
    if cell in path:
        return Feedback(f"The loop turns at each cell once, and {name(cell)} is on it.", "repeated")
    if cell not in tableau.shipments:
        return Feedback(
            f"The loop turns only at occupied cells, and {name(cell)} is empty.", "empty"
        )
    in_row, in_column = cell[0] == last[0], cell[1] == last[1]
    if len(path) == 1:
        lines, in_line = "row or column", in_row or in_column
    elif path[-2][0] == last[0]:  # it came along the row, and must turn
        lines, in_line = "column", in_column
    else:
        lines, in_line = "row", in_row
    if not in_line:
        return Feedback(
            f"From {name(last)} the loop must go along its {lines}, and {name(cell)} is not in it.",
            "line",
        )
    return Feedback(
        f"From {name(cell)}, no path through occupied cells leads back to {name(path[0])}.",
        "dead end",
    )
