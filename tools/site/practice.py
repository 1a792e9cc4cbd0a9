"""Guided solving with no kernel: every question, answer and piece of feedback, worked out ahead.

practice.js only looks these up. It follows one line of working, so where the rule allows several
moves it accepts any of them, and says which one the working takes.
"""

from collections.abc import Iterator
from itertools import count, islice, product
from typing import Any

from ftp_classroom.practice.ask_zeros import judge
from ftp_classroom.practice.exercise import exercise
from ftp_classroom.practice.guide import Guide
from ftp_classroom.practice.questions import Field, FuzzyField, Question
from ftp_classroom.views.blocks import Working
from ftp_classroom.views.tables.plans import headline
from ftp_classroom.views.widgets.practice import picture
from ftp_kernel.display import show
from ftp_kernel.fuzzy.number import SHAPES
from ftp_kernel.methods.zero_point import Cover
from ftp_kernel.problem.problem import Cell, Problem
from ftp_kernel.problem.solution import Solution

from .drawing import draw
from .states import Store

PROBLEMS = 5
FAR = 987_654  # feedback is written for a figure this far out, and the typed one takes its place


def record_practice(guide: Guide) -> dict[str, Any]:
    store = Store()
    problems = [guide.problem, *islice(alike(guide), PROBLEMS - 1)]
    method, improver = guide.method.function, guide.improver.function
    runs = [run(Guide(problem, method, guide.ranking, improver), store) for problem in problems]
    return {"problems": runs, "pieces": [*store.pieces]}


def alike(guide: Guide) -> Iterator[Problem]:
    """Other problems of the same size and traits, with as many covers and pivots."""
    problem, solution, method = guide.problem, guide.solution, guide.method.function
    for seed in count(100):
        other = exercise(
            seed,
            *problem.shape,
            shape=SHAPES[int(problem.costs.sizes.max())],
            degenerate=bool(solution.steps_of("epsilon")),
            unbalanced=bool(solution.table.dummy),
            forbidden=not problem.costs.sizes.all(),
            pivots=solution.pivots,
            method=method,
        )
        if covers(method(other)) == covers(solution):
            yield other


def covers(solution: Solution) -> int:
    return len(solution.steps_of("cover"))


def run(guide: Guide, store: Store) -> dict[str, Any]:
    questions = []
    while question := guide.question:
        view, hinted = (draw(picture(question, x)) for x in (question.view, question.hinted))
        asked: dict[str, Any] = {
            "view": store.html(view),
            "hinted": store.html(hinted) if hinted != view else None,
            "skippable": bool(question.topic),
        }
        if question.kind == "cover":
            asked |= cover_answers(question, store)
        elif question.fields:
            asked["fields"] = [field(name, x, store) for name, x in question.fields.items()]
        else:
            asked["cells"] = cell_answers(question, store)
        texts = {name: getattr(question, name) for name in ("prompt", "hint", "given", "praise")}
        texts["answer"] = guide.show_me().message
        questions.append(asked | {name: store.words(text) for name, text in texts.items()})
    end = draw([Working(guide.solution.steps[-1]), headline(guide.solution)])
    return {"questions": questions, "end": store.html(end)}


def cell_answers(question: Question, store: Store) -> dict[str, list[int]]:
    """By cell: whether it is right, what to say, and its name."""
    assert question.objection
    table, taken = question.view.tableau.table, question.cells[0]
    cells: list[Cell | None] = [*product(range(table.shape[0]), range(table.shape[1]))]
    answers = {}
    for cell in [*cells, None] if question.kind == "entering" else cells:
        if cell not in question.cells:
            words = question.objection(cell).message
        elif cell and taken and cell != taken:
            words = f"{table.name(cell)} is right too. The working here takes {table.name(taken)}."
        else:
            words = question.praise
        key, name = (f"{cell[0]}-{cell[1]}", table.name(cell)) if cell else ("optimal", "")
        answers[key] = [int(cell in question.cells), store.words(words), store.words(name)]
    return answers


def cover_answers(question: Question, store: Store) -> dict[str, Any]:
    """The lines to tick, and the verdict on each set of them, by a 0 or a 1 for each line."""
    tableau, (m, n) = question.view.tableau, question.view.tableau.table.shape
    taken, verdicts = question.cover, {}
    for ticks in product("01", repeat=m + n):
        rows = tuple(i for i in range(m) if ticks[i] == "1")
        cover = Cover(rows, tuple(j for j in range(n) if ticks[m + j] == "1"))
        feedback = judge(tableau, cover)
        words = feedback.message
        if feedback.ok and cover != taken:
            words = f"Those cover every zero too. The working here takes {taken.in_words(tableau)}."
        verdicts["".join(ticks)] = [int(feedback.ok), store.words(words)]
    names = [f"Row {name}" for name in tableau.table.sources]
    names += [f"Column {name}" for name in tableau.table.destinations]
    return {"lines": names, "covers": verdicts}


def field(name: str, asked: Field | FuzzyField, store: Store) -> dict[str, Any]:
    """A box for each point: its figure, and what to say of one too low and of one too high."""
    points = asked.value.points if isinstance(asked, FuzzyField) else (float(asked.value),)

    def objection(k: int, figure: float) -> int:
        if isinstance(asked, FuzzyField):
            words = asked.objection((*points[:k], figure, *points[k + 1 :])).message
        else:
            words = asked.objection(figure).message
        return store.words(words.replace(f"({show(figure)})", "{}").replace(show(figure), "{}"))

    boxes = [[x, objection(k, -FAR), objection(k, FAR)] for k, x in enumerate(points)]
    slips = []
    if isinstance(asked, FuzzyField) and asked.slip and asked.slip != points:
        slips.append([asked.slip, store.words(asked.objection(asked.slip).message)])
    return {"name": name, "boxes": boxes, "slips": slips}
