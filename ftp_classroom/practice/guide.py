"""Guided solving: the student makes each move, and the method runs on from their choices."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from ftp_kernel.catalogue import IMPROVERS, MethodLike, to_method
from ftp_kernel.display import MOST_LINES, listed, show
from ftp_kernel.errors import ProblemError
from ftp_kernel.fuzzy.rankings import RankingLike
from ftp_kernel.methods.zero_point import Cover
from ftp_kernel.problem.problem import Cell, Problem
from ftp_kernel.problem.table import require_problem

from . import ask_zeros
from .answers import remembering
from .objections import Feedback
from .questions import Field, FuzzyField, Question
from .sequence import questions
from .typed import read_number, read_points


class Guide:
    """All its state is the list of right moves so far, so undoing one is forgetting it."""

    def __init__(
        self,
        problem: Problem,
        method: MethodLike = "vogel",
        ranking: RankingLike = "robust",
        improve: MethodLike = "modi",
    ) -> None:
        require_problem(problem)
        self.method, self.improver = to_method(method), to_method(improve, IMPROVERS)
        if max(problem.shape) >= MOST_LINES:
            raise ProblemError(
                f"Guided solving takes up to {MOST_LINES - 1} sources and as many destinations."
            )
        self.problem, self.ranking = problem, ranking
        self._start = remembering(self.method.function)
        self.moves: list[tuple[str, Cell | Cover | None]] = []
        self._replay()

    def _replay(self) -> None:
        def chosen(kind: str) -> list[Cell]:
            made = [move for its_kind, move in self.moves if its_kind == kind]
            return [cell for cell in made if cell and not isinstance(cell, Cover)]

        drawn = [move for _, move in self.moves if isinstance(move, Cover)]
        covers = {"covers": drawn} if drawn else {}  # only zero point has any
        start = self._start(self.problem, self.ranking, order=chosen("ship"), **covers)
        self.solution = self.improver.function(
            start, epsilon=chosen("epsilon"), entering=chosen("entering"), leaving=chosen("leaving")
        )
        self._asked: list[Question] = []
        self._to_come = self._unskipped(questions(self.solution, chosen("turn")))

    def _unskipped(self, every: Iterator[Question]) -> Iterator[Question]:
        """The questions to ask. The answers to a skipped topic are given with the next one."""
        skipped, given, k = set(), [], 0
        for question in every:
            given.append(question.given)
            if question.topic in skipped:
                if question.kind not in ("rank", "prepare"):  # those are in the next tableau
                    given.append(_answer(question))
                continue
            yield replace(question, given=" ".join(filter(None, given)))
            if self.moves[k][0] == "skip all":
                skipped.add(question.topic)
            given, k = [], k + 1

    def _so_far(self) -> list[Question]:
        """Each question answered, and then the present one. Later ones are not yet written."""
        self._asked += islice(self._to_come, len(self.moves) + 1 - len(self._asked))
        return self._asked

    def _make(self, kind: str, choice: Cell | Cover | None) -> Question:
        """Go on from a choice, and give the question that it answered."""
        self.moves.append((kind, choice))
        try:
            self._replay()
        except ProblemError:  # a user's rule may fail further down this branch of a tie
            self.moves.pop()
            raise
        return self._so_far()[len(self.moves) - 1]

    @property
    def question(self) -> Question | None:
        """What is being asked; None once the plan is solved."""
        return next(iter(self._so_far()[len(self.moves) :]), None)

    def click(self, cell: Cell | None) -> Feedback:
        """Choose a cell; or with None, say that the plan is optimal."""
        question = self.question
        if not question or not question.objection or (cell is None and question.kind != "entering"):
            return self._out_of_turn()
        if cell not in question.cells:
            return question.objection(cell)
        return Feedback(self._make(question.kind, cell).praise)

    def cover(self, lines: Cover) -> Feedback:
        """Draw covering lines through these rows and columns."""
        question = self.question
        if not question or question.kind != "cover":
            return self._out_of_turn()
        feedback = ask_zeros.judge(question.view.tableau, lines)
        if feedback.ok:
            self._make("cover", lines)
        return feedback

    def enter(self, values: Sequence[object]) -> Feedback:
        """Fill the question's fields, in order, with numbers or text."""
        question = self.question
        if not question or not question.fields:
            return self._out_of_turn()
        if len(values) != len(question.fields):
            raise ProblemError(f"Give one value for each of {listed(question.fields)}.")
        for (name, field), value in zip(question.fields.items(), values, strict=True):
            if objection := _objection(name, field, value):
                return objection
        self.moves.append((question.kind, None))
        return Feedback(question.praise)

    def show_me(self) -> Feedback:
        """Make the next move for the student."""
        if (question := self.question) is None:
            return self._out_of_turn()
        if question.kind == "cover":
            self._make("cover", question.cover)
            return Feedback(question.praise)
        if question.fields:
            self.moves.append((question.kind, None))
            return Feedback(_answer(question))
        cell = question.cells[0]
        praise = self.click(cell).message
        return Feedback(f"{self.solution.table.name(cell)}. {praise}" if cell else praise)

    def skip(self, all_of_kind: bool = False) -> Feedback:
        """Pass over this question, or over it and every later one on its topic."""
        question = self.question
        if not question or not question.topic:
            return self._out_of_turn()
        if not all_of_kind:
            self.show_me()
            return Feedback("Skipped.")
        self._make("skip all", None)
        return Feedback(f"From here on, the {question.topic} are done for you. {_answer(question)}")

    def undo(self) -> None:
        del self.moves[-1:]
        self._replay()

    def _out_of_turn(self) -> Feedback:
        return Feedback(self.question.prompt if self.question else "The problem is solved.", "turn")


def _answer(question: Question) -> str:
    """The answer in words, to a question that is not answered by a cell."""
    if not question.fields or question.kind in ("left", "uncovered"):
        return question.praise
    if question.kind == "reduce":
        amounts = (f"{show(f.value)} {name}" for name, f in question.fields.items())
        return f"Subtract {listed(amounts, 24)}."
    return listed((f"{name} = {show(f.value)}" for name, f in question.fields.items()), 24) + "."


def _objection(name: str, field: Field | FuzzyField, value: object) -> Feedback | None:
    if isinstance(field, FuzzyField):
        if (points := read_points(value)) is None:
            return Feedback(f"“{name}” needs a fuzzy number, such as (−1, 2, 4.5).", "number")
        return None if field.accepts(points) else field.objection(points)
    if (figure := read_number(value)) is None:
        return Feedback(f"“{name}” needs one number, such as 7, −2.5, 1/3 or 1000.", "number")
    return None if field.accepts(figure) else field.objection(figure)
