"""A solution's steps, turned into the questions that a student must answer to make them."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import Any

from ..catalogue import Method
from ..display import listed, show, term
from ..fuzzy.number import FuzzyNumber, unchecked
from ..fuzzy.worked import LETTERS, formula, worked
from ..methods.modi import anchor_line
from ..methods.stepping_stone import written_out
from ..moves.basis import Line, walk
from ..moves.rule import StartingMethod
from ..problem.big_m import BigM
from ..problem.problem import Cell
from ..problem.solution import Solution
from ..problem.step import Kind, Notes, Step, Tableau
from ..problem.table import RankedTable
from . import objections
from .objections import Feedback
from .rounding import is_sum

Terms = tuple[Fraction, ...]

RULES = {
    "north_west_corner": "Take the top left cell that is still open.",
    "least_cost": "Take the cheapest cell that is still open.",
    "vogel": "A line's penalty is the gap between its two cheapest open cells. Take the cheapest "
    "cell in a line with the largest penalty, or in the only line left.",
    "russell": "Take the cell with the least Δ = cost − its row's dearest − its column's dearest.",
    "zero_termination": "Take the zero with the largest T, the mean of its non-zero neighbours.",
    "zero_average": "Take the zero with the fewest other zeros in its row and column.",
    "zero_point": "Take a zero that is alone in a line, choosing the line with the largest entry.",
}


@dataclass(frozen=True)
class Field:
    """A number to type."""

    value: Fraction
    objection: Callable[[float], Feedback]
    sums: Sequence[Terms] = ()  # each way to work it out, as ranks with their signs

    def accepts(self, figure: float) -> bool:
        """Whether the figure is right, but for rounding it or the ranks that it comes from."""
        return any(is_sum(figure, terms) for terms in [(self.value,), *self.sums])


@dataclass(frozen=True)
class Question:
    """Answered by one of `cells` (None means "the plan is optimal"), or by filling `fields`."""

    kind: str
    prompt: str
    hint: str
    view: Step  # the tableau before the move
    hinted: Step  # the same, with the working pencilled in
    praise: str
    cells: tuple[Cell | None, ...] = ()
    objection: Callable[..., Feedback] | None = None
    fields: Mapping[str, Field] = field(default_factory=dict)
    given: str = ""  # what was done for the student since the last question


def rule_in_words(method: Method) -> str:
    """How a start chooses its cell, without naming one. A user's rule is told by its docstring."""
    if method.name in RULES:
        return RULES[method.name]
    function = method.function
    if isinstance(function, partial):  # a method with its options chosen
        return rule_in_words(Method(method.title, function.func))
    if isinstance(function, StartingMethod):
        return f"The rule: {function.reason}."
    return f"Follow the rule of {method.title}."


def questions(solution: Solution, method: Method, turns: Sequence[Cell]) -> Iterator[Question]:
    """`turns` holds the first corner that the student chose on each loop so far."""
    steps, first_corners, given = solution.steps, iter(turns), [solution.steps[0].reason]
    yield from _ranks(steps[0])
    for before, step in pairwise(steps):
        asked: list[Question] = []
        if step.kind == "ship":
            asked = [*_shipment(method, before.tableau, step)]
        elif step.kind == "epsilon":
            asked = [_epsilon(before.tableau, step)]
        elif step.kind == "evaluate" and not _passes_m(step):
            asked = [_evaluation(step)]
        elif step.kind == "price" or step is steps[-1]:
            if step.notes.rows:  # stepping stone has no u and v
                asked = [*_potentials(step)]
            asked.append(_entering(step))
        elif step.kind == "loop" and before.kind == "price":
            asked = [*_loop(step, next(first_corners, None))]
        elif step.kind != "done":  # reductions, sums with M, and the arithmetic of a pivot
            given.append(step.reason)
        if asked:
            yield replace(asked[0], given=" ".join(given))
            yield from asked[1:]
            given = []


def _plain(
    tableau: Tableau,
    *,
    cell: Cell | None = None,
    notes: Notes | None = None,
    loop: tuple[Cell, ...] = (),
) -> Step:
    """The tableau with only these marks on it."""
    kind: Kind = "reduce" if tableau.rows else "done"
    return Step(kind, "", tableau, cell, notes=notes or Notes(), loop=loop)


def _ranks(step: Step) -> Iterator[Question]:
    table = step.tableau.table
    problem, (m, n), ranking = table.problem, table.problem.shape, table.ranking

    def ranked(number: FuzzyNumber, value: Fraction) -> Field:
        def objection(x: float) -> Feedback:
            words = f"{show(number)} does not rank at {show(x)} under {ranking.phrase}."
            size = len(number.points)
            if size > 1 and (rule := formula(ranking, size)):
                words += f" The rank of ({', '.join(LETTERS[:size])}) is {rule}."
            return Feedback(words, "rank")

        return Field(value, objection)

    groups = {}
    for i, source in enumerate(problem.sources):
        costs = (
            (problem.destinations[j], problem.costs[i, j], table.costs[i][j]) for j in range(n)
        )
        groups[f"the {problem.objective}s from {source}"] = [
            (name, a, table.sign * x) for name, a, x in costs if not isinstance(x, BigM)
        ]
    groups["the supplies"] = [*zip(problem.sources, problem.supply, table.supply[:m], strict=True)]
    groups["the demands"] = [
        *zip(problem.destinations, problem.demand, table.demand[:n], strict=True)
    ]
    for title, entries in groups.items():
        todo = [(name, a, x) for name, a, x in entries if a.width or a.points[0] != float(x)]
        if todo:
            example, height = todo[0][1], problem.costs.height
            if title in ("the supplies", "the demands"):  # height never scales a quantity
                example, height = unchecked(example.points), 1
            hint = f"For example, {worked(ranking, example, height)}."
            fields = {f"{name} {show(a)}": ranked(a, x) for name, a, x in todo}
            prompt = f"Rank {title} by {ranking.phrase}."
            yield Question("rank", prompt, hint, step, step, "Those are the ranks.", fields=fields)


def _shipment(method: Method, before: Tableau, step: Step) -> Iterator[Question]:
    assert step.cell
    table, (i, j) = before.table, step.cell
    view, name = _plain(before), table.name(step.cell)
    rule = rule_in_words(method)
    yield Question(
        "ship",
        "Click the cell to ship on next.",
        rule,
        view,
        replace(view, notes=step.notes),
        f"The rule allows {name}.",
        step.choices,
        partial(objections.to_shipping, method.name, rule, before, step),
    )
    left = (
        f"{table.sources[i]} has {show(before.supply[i])} left and "
        f"{table.destinations[j]} still needs {show(before.demand[j])}"
    )
    amount = step.tableau.shipments[step.cell]

    def objection(x: float) -> Feedback:
        if x > amount:
            return Feedback(f"{show(x)} is more than can be shipped: {left}.", "too much")
        return Feedback(f"Ship as much as possible, not just {show(x)}: {left}.", "too little")

    view = replace(view, cell=step.cell)
    yield Question(
        "quantity",
        f"How much goes on {name}?",
        f"Ship the smaller of what is left: {left}.",
        view,
        view,
        f"{show(amount)} goes on {name}.",
        fields={
            "Quantity": Field(amount, objection, _sums(table, before.shipments, step.cell, amount))
        },
    )


def _sums(
    table: RankedTable, occupied: Iterable[Cell], cell: Cell, amount: Fraction
) -> list[Terms]:
    """How a cell's quantity follows from the supplies and demands linked to its row or column."""
    ranks = {("u", i): x for i, x in enumerate(table.supply)}
    ranks |= {("v", j): -x for j, x in enumerate(table.demand)}
    others = [other for other in occupied if other != cell]
    sums = []
    for start, sign in [(("u", cell[0]), 1), (("v", cell[1]), -1)]:
        linked = {start, *(line for _, _, line in walk(others, start))}
        sums.append(tuple(sign * x for line, x in ranks.items() if line in linked))
        if table.dummy:  # its amount is itself worked out from all the other lines
            sums.append(tuple(-sign * x for line, x in ranks.items() if line not in linked))
    return [terms for terms in sums if sum(terms) == amount]


def _epsilon(before: Tableau, step: Step) -> Question:
    view = _plain(before)
    return Question(
        "epsilon",
        f"The plan occupies {len(before.shipments)} cells and a basis needs "
        f"{sum(before.table.shape) - 1}. Click the cheapest cell that can hold ε.",
        "It must be empty, and must close no loop with the occupied cells.",
        view,
        view,
        "That cell closes no loop.",
        step.choices,
        partial(objections.to_epsilon, before, step),
    )


def _passes_m(step: Step) -> bool:
    """Whether a loop turns on a forbidden route. Its sum is then given, not asked for."""
    return any(isinstance(step.tableau[corner], BigM) for corner in step.loop)


def _evaluation(step: Step) -> Question:
    """Stepping stone's question for one empty cell."""
    tableau, cell = step.tableau, step.loop[0]
    name = tableau.table.name(cell)
    costs = [cost for corner in step.loop if not isinstance(cost := tableau[corner], BigM)]
    terms = (*costs[::2], *(-cost for cost in costs[1::2]))
    delta, working = sum(terms, Fraction(0)), written_out([*costs])
    earlier = {other: x for other, x in step.notes.cells.items() if other != cell}
    view = _plain(tableau, cell=cell, notes=Notes(cell_title="Δ", cells=earlier))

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


def _potentials(step: Step) -> Iterator[Question]:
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
        view, (_, cell, reached) = _plain(tableau, notes=blank), chain[0]
        yield Question(
            "potentials",
            f"Set {symbol(anchor)} = 0, and find the other potentials.",
            f"Use u + v = cost on the occupied cells. {table.name(cell)} gives "
            f"{symbol(reached)} = {show(values[reached])}; go on from there.",
            view,
            replace(view, cell=cell),
            "u + v equals the cost on every occupied cell.",
            fields=fields,
        )


def _entering(step: Step) -> Question:
    tableau, notes = step.tableau, step.notes
    if notes.rows:  # in MODI, each Δ is still to be found from u and v
        known, hint = replace(notes, cells={}), "Each empty cell now shows Δ = cost − u − v."
    else:
        known, hint = notes, "Each empty cell shows Δ, the sum round its loop."
    return Question(
        "entering",
        "Click the cell that enters, or say that the plan is optimal.",
        f"{hint} The most negative enters, if there is one.",
        _plain(tableau, notes=known),
        _plain(tableau, notes=notes),
        f"Its Δ is {show(notes.cells[step.cell])}." if step.cell else step.reason,
        step.choices or (None,),
        partial(objections.to_entering, step),
    )


def _loop(step: Step, turn: Cell | None) -> Iterator[Question]:
    tableau, loop = step.tableau, step.loop
    if turn == loop[-1]:  # the student went round the other way
        loop = (loop[0], *loop[:0:-1])
    for k in range(1, len(loop)):
        view = _plain(tableau, loop=loop[:k], cell=loop[k - 1])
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
    view, theta = _plain(tableau, loop=loop), tableau.shipments[step.choices[0]]
    held = f"The − cells hold {listed(show(tableau.shipments[c] or 'ε') for c in loop[1::2])}"

    def objection(x: float) -> Feedback:
        if x > theta:
            return Feedback(f"Moving {show(x)} would make a cell negative. {held}.", "too much")
        return Feedback(f"Moving {show(x)} empties no cell, and θ must. {held}.", "too little")

    sums = [
        way for cell in step.choices for way in _sums(tableau.table, tableau.shipments, cell, theta)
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
