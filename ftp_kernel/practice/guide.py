"""Guided solving: the student makes each move, and the method runs on from their choices."""

import re
from collections.abc import Sequence

from ..catalogue import IMPROVERS, MethodLike, to_method
from ..display import MOST_LINES, listed, show
from ..errors import ProblemError
from ..fuzzy.parse import tidy, to_fuzzy
from ..fuzzy.rankings import RankingLike
from ..problem.problem import Cell, Problem
from ..problem.table import require_problem
from .objections import Feedback
from .questions import Question, questions

DECIMAL_COMMA = re.compile(r"[+-]?[0-9]*,[0-9]+")
THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")  # 1,000 could be either, so it is refused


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
        self.moves: list[tuple[str, Cell | None]] = []
        self._replay()

    def _replay(self) -> None:
        def chosen(kind: str) -> list[Cell]:
            return [cell for made, cell in self.moves if made == kind and cell]

        start = self.method.function(self.problem, self.ranking, order=chosen("ship"))
        self.solution = self.improver.function(
            start, epsilon=chosen("epsilon"), entering=chosen("entering"), leaving=chosen("leaving")
        )
        self._questions = list(questions(self.solution, self.method, chosen("turn")))

    @property
    def question(self) -> Question | None:
        """What is being asked; None once the plan is solved."""
        return next(iter(self._questions[len(self.moves) :]), None)

    def click(self, cell: Cell | None) -> Feedback:
        """Choose a cell; or with None, say that the plan is optimal."""
        question = self.question
        if not question or not question.objection or (cell is None and question.kind != "entering"):
            return self._out_of_turn()
        if cell not in question.cells:
            return question.objection(cell)
        self.moves.append((question.kind, cell))
        try:
            self._replay()
        except ProblemError:  # a user's rule may fail further down this branch of a tie
            self.moves.pop()
            raise
        return Feedback(self._questions[len(self.moves) - 1].praise)

    def enter(self, values: Sequence[object]) -> Feedback:
        """Fill the question's fields, in order, with numbers or text."""
        question = self.question
        if not question or not question.fields:
            return self._out_of_turn()
        if len(values) != len(question.fields):
            raise ProblemError(f"Give one value for each of {listed(question.fields)}.")
        for (name, field), value in zip(question.fields.items(), values, strict=True):
            if (typed := _number(value)) is None:
                return Feedback(f"{name} needs one number, such as 7, −2.5, 1/3 or 1000.", "number")
            if not field.accepts(typed):
                return field.objection(typed)
        self.moves.append((question.kind, None))
        return Feedback(question.praise)

    def show_me(self) -> Feedback:
        """Make the next move for the student."""
        if (question := self.question) is None:
            return self._out_of_turn()
        if question.fields:
            self.moves.append((question.kind, None))
            return Feedback(
                listed((f"{k} = {show(f.value)}" for k, f in question.fields.items()), 24) + "."
            )
        cell = question.cells[0]
        praise = self.click(cell).message
        return Feedback(f"{self.solution.table.name(cell)}. {praise}" if cell else praise)

    def undo(self) -> None:
        del self.moves[-1:]
        self._replay()

    def _out_of_turn(self) -> Feedback:
        return Feedback(self.question.prompt if self.question else "The problem is solved.", "turn")


def _number(value: object) -> float | None:
    if isinstance(value, str):
        value = tidy(value)
        if value in ("ε", "e", "eps"):
            return 0
        if DECIMAL_COMMA.fullmatch(value) and not THOUSANDS.fullmatch(value):
            value = value.replace(",", ".")
    try:
        number = to_fuzzy(value)
    except ProblemError:
        return None
    return number.points[0] if number and len(number.points) == 1 else None
