"""The questions of MODI and stepping stone: ε, the test for optimality, and the loop."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from ftp_kernel.display import listed, show, term
from ftp_kernel.methods.modi import anchor_line
from ftp_kernel.methods.stepping_stone import written_out
from ftp_kernel.moves.basis import Groups, Line, all_cells, walk
from ftp_kernel.problem.big_m import BigM
from ftp_kernel.problem.problem import Cell
from ftp_kernel.problem.step import Notes, Step, Tableau

from . import objections
from .objections import Feedback
from .questions import Field, Question, Terms, linked_sums, marked
from .rounding import is_sum


def epsilon(before: Tableau, step: Step) -> Question:
    view, groups = marked(before), Groups(before.shipments)
    free = [cell for cell in all_cells(before.entries) if not groups.closes_loop(cell)]
    return Question(
        "epsilon",
        f"The plan occupies {len(before.shipments)} cells and a basis needs "
        f"{sum(before.table.shape) - 1}. Click a cell that can hold ε.",
        "It must be empty, and must close no loop with the occupied cells. Any such cell will "
        "do, and the cheapest is the usual choice.",
        view,
        view,
        "That cell closes no loop.",
        tuple(dict.fromkeys([*step.choices, *free])),
        partial(objections.to_epsilon, before),
    )


def passes_m(step: Step) -> bool:
    """Whether a loop turns on a forbidden route. Its sum is then given, not asked for."""
    return any(isinstance(step.tableau[corner], BigM) for corner in step.loop)


def evaluation(step: Step) -> Question:
    """Stepping stone's question for one empty cell."""
    tableau, cell = step.tableau, step.loop[0]
    name = tableau.table.name(cell)
    costs = [cost for corner in step.loop if not isinstance(cost := tableau[corner], BigM)]
    terms = (*costs[::2], *(-cost for cost in costs[1::2]))
    delta, working = sum(terms, Fraction(0)), written_out([*costs])
    earlier = {other: x for other, x in step.notes.cells.items() if other != cell}
    view = marked(tableau, cell=cell, notes=Notes(cell_title="Δ", cells=earlier))

    def objection(x: float) -> Feedback:
        if is_sum(-x, terms):
            return Feedback(f"The signs are the wrong way round: {name} itself takes a +.", "sign")
        return Feedback(
            f"The sum round the loop of {name} is not {show(x)}. Turn only at occupied cells, "
            "and add and subtract the corners' costs in turn.",
            "sum",
        )

    return Question(
        "evaluate",
        f"Find the loop of the empty cell {name}. What is the sum round it?",
        f"The loop is now drawn. Add the costs at + and subtract those at −: {working}.",
        view,
        replace(view, loop=step.loop),
        f"At {name}, Δ = {working} = {show(delta)}.",
        fields={"Δ": Field(delta, objection, [terms])},
    )


def potentials(step: Step) -> Iterator[Question]:
    tableau, notes = step.tableau, step.notes
    values = {("u", i): x for i, x in notes.rows.items()} | {
        ("v", j): x for j, x in notes.columns.items()
    }
    anchor, table = anchor_line(tableau, None), tableau.table

    def symbol(line: Line) -> str:
        side, k = line
        if side == "u":
            return f"u({table.sources[k]})"
        return f"v({table.destinations[k]})"

    def objection(known: Line, cell: Cell, reached: Line, x: float) -> Feedback:
        return Feedback(
            f"u + v must equal the cost on every occupied cell. At {table.name(cell)}, "
            f"{symbol(known)} + {symbol(reached)} = {show(values[known])} + {term(x)}, "
            f"which is not {show(tableau[cell])}.",
            "potential",
        )

    chain = list(walk(tableau.shipments, anchor))  # each potential follows from an earlier one
    terms: dict[Line, Terms] = {anchor: ()}
    for known, cell, reached in chain:
        if known in terms and not isinstance(cost := tableau[cell], BigM):
            terms[reached] = (cost, *(-x for x in terms[known]))
    fields = {
        symbol(link[2]): Field(value, partial(objection, *link), [terms[link[2]]])
        for link in chain
        if link[2] in terms and not isinstance(value := values[link[2]], BigM)
    }
    if len(fields) == len(chain):  # potentials that hold an M are given, not asked for
        unknown: Any = "?"  # drawn in the place of a number, and never added up
        blank = Notes(
            "u", dict.fromkeys(notes.rows, unknown), "v", dict.fromkeys(notes.columns, unknown)
        )
        view, (_, cell, reached) = marked(tableau, notes=blank), chain[0]
        yield Question(
            "potentials",
            f"Set {symbol(anchor)} = 0, and find the other potentials.",
            f"Use u + v = cost on the occupied cells. {table.name(cell)} gives "
            f"{symbol(reached)} = {show(tableau[cell])} − 0 = {show(values[reached])}; "
            "go on from there.",
            view,
            replace(view, cell=cell),
            "u + v equals the cost on every occupied cell.",
            fields=fields,
        )


def entering(step: Step) -> Question:
    tableau, notes = step.tableau, step.notes
    if notes.rows:  # in MODI, each Δ is still to be found from u and v
        known, hint = replace(notes, cells={}), "Each empty cell now shows Δ = cost − u − v."
    else:
        known, hint = notes, "Each empty cell shows Δ, the sum round its loop."
    if example := next(iter(notes.cells), None):
        working = f"{objections.delta_working(step, example)} = {show(notes.cells[example])}"
        hint += f" At {tableau.table.name(example)}, for example, Δ = {working}."
    return Question(
        "entering",
        "Click the cell that enters, or say that the plan is optimal.",
        f"{hint} The most negative enters, if there is one.",
        marked(tableau, notes=known),
        marked(tableau, notes=notes),
        f"Its Δ is {show(notes.cells[step.cell])}." if step.cell else step.reason,
        step.choices or (None,),
        partial(objections.to_entering, step),
    )


def round_the_loop(step: Step, turn: Cell | None) -> Iterator[Question]:
    tableau, loop = step.tableau, step.loop
    if turn == loop[-1]:  # the student went round the other way
        loop = (loop[0], *loop[:0:-1])
    for k in range(1, len(loop)):
        view = marked(tableau, loop=loop[:k], cell=loop[k - 1])
        line = "row" if loop[k][0] == loop[k - 1][0] else "column"
        sign = "−" if k % 2 else "+"
        yield Question(
            "corner" if k > 1 else "turn",
            f"Trace the loop: click its next corner, a {sign} cell.",
            f"Look along the {line} for an occupied cell from which the loop can turn and go on.",
            view,
            view,
            "The loop is closed." if k == len(loop) - 1 else "That is a corner.",
            (loop[k],) if k > 1 else (loop[1], loop[-1]),
            partial(objections.to_corner, tableau, loop[:k]),
        )
    view, theta = marked(tableau, loop=loop), tableau.shipments[step.choices[0]]
    held = f"The − cells hold {listed(show(tableau.shipments[c] or 'ε') for c in loop[1::2])}"

    def objection(x: float) -> Feedback:
        if x > theta:
            return Feedback(f"Moving {show(x)} would make a cell negative. {held}.", "too much")
        return Feedback(f"Moving {show(x)} empties no cell, and θ must. {held}.", "too little")

    sums = [
        way
        for cell in step.choices
        for way in linked_sums(tableau.table, tableau.shipments, cell, theta)
    ]
    yield Question(
        "theta",
        "How much moves round the loop? Give θ, with 0 for ε.",
        f"θ is the least quantity on a − cell. {held}.",
        view,
        view,
        f"θ = {show(theta or 'ε')}.",
        fields={"θ": Field(theta, objection, sums)},
    )
    if len(step.choices) > 1:
        rule = f"The cell that leaves is a − cell that holds θ = {show(theta or 'ε')}."
        yield Question(
            "leaving",
            "More than one cell empties. Click the one that leaves; the others keep an ε.",
            rule,
            view,
            view,
            "It leaves the basis.",
            step.choices,
            lambda cell: Feedback(f"{rule} {tableau.table.name(cell)} is not one.", "leaving"),
        )
