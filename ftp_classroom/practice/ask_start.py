"""The questions that build a start: the ranks, then a cell and a quantity for each shipment."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

from ftp_kernel.display import show
from ftp_kernel.fuzzy.number import FuzzyNumber
from ftp_kernel.moves.work import in_last_line
from ftp_kernel.problem.big_m import BigM
from ftp_kernel.problem.problem import Cell
from ftp_kernel.problem.step import Step, Tableau

from . import objections
from .objections import Feedback
from .questions import Field, Question, linked_sums, marked
from .worked import LETTERS, formula, unrelated, worked


def rule_in_words(step: Step) -> str:
    """How a shipment's cell is chosen, without naming it."""
    return " ".join(criterion.words for criterion in step.criteria)


def ranks(step: Step) -> Iterator[Question]:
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
    for k, (title, entries) in enumerate(groups.items()):
        todo = [(name, a, x) for name, a, x in entries if a.width or a.points[0] != float(x)]
        if todo:
            height = problem.costs.height if k < m else 1  # height never scales a quantity
            example = unrelated(table, len(todo[0][1].points), height)
            hint = f"For example, {worked(ranking, example, height)}."
            fields = {f"{name} {show(a)}": ranked(a, x) for name, a, x in todo}
            prompt = f"Rank {title} by {ranking.phrase}."
            yield Question("rank", prompt, hint, step, step, "Those are the ranks.", fields=fields)


def prepared(ranked: Step, step: Step) -> Iterator[Question]:
    """A method's own table, a row at a time. An entry that holds M is not asked for."""
    table = step.tableau.table

    def objection(cell: Cell, x: float) -> Feedback:
        return Feedback(f"The entry of {table.name(cell)} is not {show(x)}. {step.reason}", "entry")

    for i, source in enumerate(table.sources):
        fields = {
            name: Field(entry, partial(objection, (i, j)))
            for j, name in enumerate(table.destinations)
            if not isinstance(entry := step.tableau[i, j], BigM)
        }
        if fields:
            name, first = next(iter(fields.items()))
            hint = f"Work from the costs shown. For example, {name} gets {show(first.value)}."
            prompt, view = (
                f"{step.reason} Give the entries of row {source}.",
                marked(ranked.tableau),
            )
            yield Question("prepare", prompt, hint, view, view, "Those are right.", fields=fields)


def shipment(before: Tableau, step: Step) -> Iterator[Question]:
    assert step.cell
    table, (i, j) = before.table, step.cell
    view, name = marked(before), table.name(step.cell)
    rule, cells, praise = rule_in_words(step), step.choices, f"The rule allows {name}."
    if in_last_line(before):
        cells = tuple(dict.fromkeys([*cells, *before.cells()]))
        rule = "Only one line is left. Fill its open cells in any order."
        praise = "Only one line is left, so every order gives the same plan."
    yield Question(
        "ship",
        "Click the cell to ship on next.",
        rule,
        view,
        replace(view, notes=step.notes),
        praise,
        cells,
        partial(objections.to_shipping, before, step),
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
            "Quantity": Field(
                amount, objection, linked_sums(table, before.shipments, step.cell, amount)
            )
        },
    )
