"""Guided solving on a tableau that can be clicked."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import ipywidgets as w

from ftp_kernel.catalogue import IMPROVERS, STARTS, MethodLike
from ftp_kernel.display import counted
from ftp_kernel.fuzzy.rankings import RankingLike
from ftp_kernel.methods.zero_point import Cover
from ftp_kernel.problem.problem import Cell, Problem
from ftp_kernel.problem.step import Step

from ...practice.guide import Guide
from ...practice.objections import Feedback
from ...practice.questions import FuzzyField, Question
from ..blocks import Block, Marked, Paragraph, Table, Working, aside, bold, callout, line
from ..markup import AMBER, GREEN, GREY, RED, TWO_LINES
from ..tables.plans import headline
from .panel import Panel, discard, dropdown, looks, reveal, row, tagged
from .ranking_chooser import RankingChooser, formula
from .script import Clickable


class Practice(Panel):
    heading = "Practice"

    def __init__(
        self,
        problem: Problem,
        method: MethodLike,
        ranking: RankingLike,
        improve: MethodLike = "modi",
    ) -> None:
        super().__init__(Clickable())
        self.guide = Guide(problem, method, ranking, improve)
        start, improver = self.guide.method, self.guide.improver
        key = start.name, self.guide.solution.table.ranking.name, improver.name
        self._runs = {key: self.guide}
        self._starts = STARTS | {start.name: start}
        menu = {m.title: name for name, m in STARTS.items()}
        if start.name not in STARTS:
            menu[start.name] = start.name
        self.method = dropdown("Method", [*menu.items()], value=start.name)
        self.improve = dropdown(
            "Improve by", [(m.title, name) for name, m in IMPROVERS.items()], value=improver.name
        )
        self.ranking = RankingChooser(self, ranking)
        self.watch(self.method, self.improve)
        self.feedback: Feedback | None = None
        self._asked: object = None
        self._hinted, self.mistakes = False, 0

        self.body.on_click(self.click)
        self.fields = tagged(row(), "fields")
        self.check = tagged(self._mover("Check", self._enter), "check")
        self.optimal = tagged(
            self._mover("The plan is optimal", lambda: self.guide.click(None)), "optimal"
        )
        self.check.button_style = self.optimal.button_style = "primary"
        self.hint = tagged(self.button("Hint", self._give_hint), "hint")
        self.show_me = tagged(self._mover("Show me", lambda: self.guide.show_me()), "show-me")
        self.skip = tagged(self._mover("Skip", lambda: self.guide.skip()), "skip")
        self.skip_all = tagged(
            self._mover("Skip all", lambda: self.guide.skip(all_of_kind=True)), "skip-all"
        )
        self.undo = tagged(self.button("Undo", self._undo), "undo")
        self.children = [
            row(self.method, self.improve, self.ranking.box),
            self.body,
            self.fields,
            row(
                self.check,
                self.optimal,
                self.hint,
                self.show_me,
                self.skip,
                self.skip_all,
                self.undo,
            ),
        ]
        self.refresh()

    def click(self, cell: Cell | None) -> None:
        """Choose a cell of the tableau, or None to say that the plan is optimal."""
        self.refresh(lambda: self._judged(self.guide.click(cell)))

    def _mover(self, words: str, move: Callable[[], Feedback]) -> w.Button:
        return self.button(words, lambda: self._judged(move()))

    def _judged(self, feedback: Feedback) -> None:
        self.feedback = feedback
        if feedback.rule not in ("", "turn", "number"):
            self.mistakes += 1

    def _enter(self) -> Feedback:
        question = self.guide.question
        if question and question.kind == "cover":
            return self.guide.cover(self._ticked(question))
        return self.guide.enter([box.value for box in self.fields.children])

    def _ticked(self, question: Question) -> Cover:
        """The lines that are ticked. The rows' boxes come first."""
        tableau, boxes = question.view.tableau, self.fields.children
        split = len(tableau.rows)
        return Cover(
            tuple(i for i, box in zip(tableau.rows, boxes[:split], strict=True) if box.value),
            tuple(j for j, box in zip(tableau.columns, boxes[split:], strict=True) if box.value),
        )

    def _boxes(self, question: Question) -> list[w.Widget]:
        """A box to tick for each line that may be covered, or one to type in for each field."""
        boxes = []
        if question.kind == "cover":
            tableau = question.view.tableau
            names = [f"Row {tableau.table.sources[i]}" for i in tableau.rows]
            names += [f"Column {tableau.table.destinations[j]}" for j in tableau.columns]
            boxes = [w.Checkbox(False, indent=False, **looks(_label(name))) for name in names]
            self.watch(*boxes)
        for name, field in question.fields.items():
            room, example = 10, ""
            if isinstance(field, FuzzyField):
                room, example = 8 * len(field.value.points) + 6, "(least, …, greatest)"
            box = w.Text(placeholder=example, **looks(_label(name), f"{len(name) + room}ch"))
            box.on_msg(self._on_message)
            boxes.append(box)
        return boxes

    def _give_hint(self) -> None:
        self._hinted = True

    def _on_message(self, _box: w.Text, content: object, _buffers: object) -> None:
        """Enter in a field does what Check does."""
        if content == {"event": "submit"}:
            self.check.click()

    def _undo(self) -> None:
        self.guide.undo()
        self.feedback = None

    def _follow_controls(self) -> None:
        """Each choice of the menus has its own run, so switching away loses no work."""
        ranking = self.ranking.read()
        key = self.method.value, ranking.name, self.improve.value
        if key not in self._runs:
            method = self._starts[self.method.value].function
            self._runs[key] = Guide(self.guide.problem, method, ranking, self.improve.value)
        if self._runs[key] is not self.guide:
            self.guide, self.feedback = self._runs[key], None

    def _set_controls(self, question: Question | None) -> None:
        asked = self.guide, len(self.guide.moves)
        if self._asked != asked:
            self._asked, self._hinted, old = asked, False, self.fields.children
            self.fields.children = self._boxes(question) if question else []
            discard(old)
        reveal(self.check, bool(self.fields.children))
        topic = question.topic if question else ""
        self.skip_all.description = f"Skip all {topic}"
        reveal(self.skip, bool(topic))
        reveal(self.skip_all, bool(topic))
        reveal(self.optimal, bool(question and question.kind == "entering"))
        self.hint.disabled = self.show_me.disabled = question is None
        self.undo.disabled = not self.guide.moves

    def blocks(self) -> Sequence[Block]:
        self._follow_controls()
        question, solution = self.guide.question, self.guide.solution
        self._set_controls(question)
        said: list[object] = ["Each move is checked as you make it."]
        colour = GREY
        if self.feedback:
            mark, colour = ("✓", GREEN) if self.feedback.ok else ("✗", RED)
            said = [bold(mark), " ", self.feedback.message]
        verdict = callout(Marked(said, style=TWO_LINES, name="feedback"), colour=colour)
        if question is None:
            done = line(
                bold("Solved"), f", with {counted(self.mistakes, 'wrong move')} on the way."
            )
            return [verdict, Working(solution.steps[-1]), headline(solution), done]
        step = question.hinted if self._hinted else question.view
        if question.kind == "cover" and any(lines := self._ticked(question)):
            step = replace(step, covered_rows=lines.rows, covered_columns=lines.columns)
        blocks = [verdict, *picture(question, step)]
        if question.given:
            blocks.append(aside(f"Done for you: {question.given}"))
        if self._hinted:
            blocks.append(callout(bold("Hint."), " ", question.hint, colour=AMBER))
        return [*blocks, Paragraph(bold(question.prompt), "font-size:1.15em", "prompt")]


def picture(question: Question, step: Step) -> list[Block]:
    """What the student looks at to answer: the problem while ranking, and then the tableau."""
    table = step.tableau.table
    if question.kind == "rank":
        return [Table(table.problem.rows()), formula(table.ranking, table.problem, asked=table)]
    return [Working(step, question.fuzzy, clickable=bool(question.cells))]


def _label(name: str) -> str:
    """A control's label is typeset, so a dollar sign must not start a formula."""
    return name.replace("$", r"\$")
