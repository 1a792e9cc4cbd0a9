"""Why a cell is the wrong move: the rule that it breaks, and the numbers involved."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..display import listed, show, term
from ..methods.stepping_stone import written_out
from ..methods.zero_average import average, line_sum
from ..methods.zero_point import lone_zeros
from ..moves.loop import find_loop
from ..problem.problem import Cell
from ..problem.step import Step, Tableau


@dataclass(frozen=True)
class Feedback:
    message: str
    rule: str = ""  # a short name for the rule broken; empty if the move is right

    @property
    def ok(self) -> bool:
        return not self.rule


def to_shipping(
    method: str, rule_in_words: str, before: Tableau, step: Step, cell: Cell
) -> Feedback:
    """`method` is a name in the catalogue. Of a user's method, only its own words are known."""
    table, (i, j), right = before.table, cell, step.choices[0]
    name, scores = table.name(cell), step.notes.cells
    if not before.supply[i] or not before.demand[j]:
        line = f"Column {table.destinations[j]}" if before.supply[i] else f"Row {table.sources[i]}"
        return Feedback(f"{line} has 0 left and is struck out. Ship only on open cells.", "closed")
    if not table.allowed[cell] and table.allowed[right]:
        return Feedback(f"{name} is a forbidden route.", "forbidden")

    def versus(rule: str, measure: str, yours: object, best: object) -> Feedback:
        words = f"{measure}: at {name} it is {show(yours)}, and another cell has {show(best)}."
        return Feedback(words, rule)

    if method == "north_west_corner":
        side = "further left in that row" if i == right[0] else "in a row above it"
        return Feedback(f"Take the top left open cell. {name} has one {side}.", "corner")
    if method == "least_cost":
        return versus("cheapest", "Take the least open cost", before[cell], before[right])
    if method == "vogel":
        return _to_vogel(before, step, cell)
    if method == "russell":
        return versus("delta", "Take the least Δ", scores[cell], scores[right])
    if method in ("zero_termination", "zero_average", "zero_point") and before[cell]:
        return Feedback(
            f"Ship only on a zero. The reduced cost at {name} is {show(before[cell])}.", "zero"
        )
    if method == "zero_termination":
        if scores[cell] != scores[right]:
            return versus("termination", "Take the largest T", scores[cell], scores[right])
        return versus(
            "tie", "T ties, so take the least original cost", table.cost(cell), table.cost(right)
        )
    if method == "zero_average":
        if scores[cell] != scores[right]:
            return versus(
                "count",
                "Take the fewest other zeros in the row and column",
                scores[cell],
                scores[right],
            )
        if (mean := average(before, cell)) != average(before, right):
            return versus(
                "tie",
                "The counts tie, so take the least average of supply and demand",
                mean,
                average(before, right),
            )
        words = "Count and average tie, so take the least sum of the row and column"
        return versus("tie", words, line_sum(before, cell), line_sum(before, right))
    if method == "zero_point":
        if not (lone := lone_zeros(before)):
            amount = show(min(before.supply[i], before.demand[j]))
            return Feedback(
                f"After {amount} on {name}, the zeros left cannot carry the rest.", "stranded"
            )
        if cell not in lone:
            return Feedback(
                f"Take a zero that is alone in its row or column. {name} is not.", "lone"
            )
        return versus(
            "largest",
            "Take the lone zero whose line holds the largest entry",
            lone[cell],
            lone[right],
        )
    return Feedback(f"The rule does not choose {name}. {rule_in_words}", "rule")


def _to_vogel(before: Tableau, step: Step, cell: Cell) -> Feedback:
    table, (i, j), notes = before.table, cell, step.notes
    largest = max(*notes.rows.values(), *notes.columns.values())
    lines = [(notes.rows[i], before.row(i), table.sources[i])]
    lines.append((notes.columns[j], before.column(j), table.destinations[j]))
    for penalty, cells, name in lines:
        if penalty == largest:
            return Feedback(
                f"{name} does have the largest penalty, {show(largest)}, but take its cheapest "
                f"cell, at {show(min(map(before.entry, cells)))}. "
                f"{table.name(cell)} costs {show(before[cell])}.",
                "cheapest",
            )
    both = listed(f"{name} has {show(penalty)}" for penalty, _, name in lines)
    return Feedback(
        f"Serve a line with the largest penalty, which is {show(largest)}. {both}.", "penalty"
    )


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
