"""Paste, upload or edit a problem, see it as understood, and explore it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import ipywidgets as w

from ... import papers
from ...display import MOST_LINES
from ...errors import ProblemError
from ...files import text as texts
from ...files import workbook
from ...files.draft import Draft
from ...files.read import read_draft
from ...files.write import number_text
from ...problem.problem import Problem
from ...problem.table import require_problem
from ..markup import aside, line
from ..tables.blocks import Block
from ..tables.results import blocks
from .cell_boxes import CellBoxes, Cells, cells_of, with_cells, with_line
from .explorer import Explorer
from .panel import Panel, checkbox, dropdown, reveal, row, tagged
from .upload import Upload

SAMPLE = """\
        North     East       South     Supply
Köln    (3,4,8)   (6,7,9,10) 11        40
Lyon    9         (1,3,5)    (5,6,9)   (25,30,35)
Demand  20        24         26
"""
MOST_TEXT = 200_000  # characters of an upload that are put in the box to be mended


@dataclass(frozen=True)
class State:
    """All that Undo puts back."""

    text: str
    draft: Draft | None = None
    error: str = ""  # why the text or the file gave no draft


class Editor(Panel):
    heading = "Problem editor"

    def __init__(self, problem: Problem | None) -> None:
        if problem is not None:
            require_problem(problem)
        super().__init__()
        self.text = w.Textarea(
            SAMPLE, rows=6, placeholder="Paste a table here", layout={"width": "98%"}
        )
        tagged(self.text, "paste")
        self.read = tagged(
            self.button("Read this text", self._read_text, button_style="primary"), "read"
        )
        self.upload = Upload(self._await_upload, lambda: self.refresh(self._read_upload))
        self.example = dropdown("Or start from", ["a paper's example…", *papers.EXAMPLES])
        self.sheet = dropdown("Sheet", ["choose…"])
        self.grid = CellBoxes(lambda cells: self.refresh(lambda: self._edit(cells)))
        self.add_source = self.button("Add a source", lambda: self._add(0))
        self.add_destination = self.button("Add a destination", lambda: self._add(1))
        self.undo = self.button("Undo", self._undo)
        self.maximize = checkbox("Maximise", False)
        self.decimal = dropdown("Decimal mark", [("automatic", ""), ("point", "."), ("comma", ",")])
        self.example.observe(lambda _: self.refresh(self._read_example), "value")
        self.sheet.observe(lambda _: self.refresh(self._read_sheet), "value")
        self.maximize.observe(lambda _: self.refresh(self._switch), "value")
        self.watch(self.decimal)
        reveal(self.sheet, False)

        self._workbook, self._history = b"", list[State]()
        self.state = (
            State(SAMPLE, read_draft(SAMPLE)) if problem is None else State("", _draft(problem))
        )
        self.explorer = Explorer(read_draft(SAMPLE).problem())
        self.extras.append(self.explorer)
        self.children = [
            self.text,
            row(self.read, self.upload, self.sheet, self.example),
            self.grid,
            row(self.add_source, self.add_destination, self.undo, self.maximize, self.decimal),
            self.body,
            self.explorer,
        ]
        self.refresh(lambda: self._set(self.state))

    @property
    def problem(self) -> Problem:
        """The problem as it stands."""
        if self.state.draft is None:
            raise ProblemError(self.state.error)
        return replace(self.state.draft, decimal=self.decimal.value or None).problem()

    def blocks(self) -> Sequence[Block]:
        draft = self.state.draft
        small = draft is not None and max(len(draft.sources), len(draft.destinations)) <= MOST_LINES
        self.grid.show(cells_of(draft) if draft and small else [])
        self.add_source.disabled = not (draft and small and len(draft.sources) < MOST_LINES)
        self.add_destination.disabled = not (
            draft and small and len(draft.destinations) < MOST_LINES
        )
        self.undo.disabled = not self._history
        try:
            problem = self.problem
        except ProblemError:
            self.grid.mark_faults(self.decimal.value or ".")
            raise
        self.grid.mark_faults(self.decimal.value or (draft.decimal_mark()[0] if draft else None))
        self.explorer.load(problem)
        reveal(self.explorer, True)
        shown = [line("<b>The table as understood</b>"), *blocks(problem)]
        if not small:
            shown.append(
                aside("This table is too large to edit cell by cell. Edit its text or its file.")
            )
        return shown

    def _set(self, state: State) -> None:
        self.state, self.text.value = state, state.text
        self.maximize.value = state.draft.maximize if state.draft else self.maximize.value

    def _change(self, state: State) -> None:
        self._history.append(replace(self.state, text=self.text.value))
        self._set(state)

    def _undo(self) -> None:
        state = self._history.pop()
        if self.text.value != self.state.text:  # keep what has been typed since
            state = replace(state, text=self.text.value)
        self._set(state)

    def _load(self, data: str | bytes, text: str, sheet: str | None = None) -> None:
        try:
            draft = read_draft(data, sheet)
            self._change(
                State(text, replace(draft, maximize=draft.maximize or self.maximize.value))
            )
        except ProblemError as error:
            self._change(State(text, None, str(error)))

    def _read_text(self) -> None:
        self._load(self.text.value, self.text.value)

    def _await_upload(self) -> None:
        """Take the last problem off the screen at once, in case the file never arrives."""
        self.grid.show([])
        reveal(self.explorer, False)
        reveal(self.sheet, False)
        self.body.value = aside(f"Reading “{self.upload.file_name}”…")

    def _read_upload(self) -> None:
        text, names = self.text.value, []
        try:
            data = self.upload.take()
        except ProblemError as error:
            self._change(State(text, None, str(error)))
            return
        with suppress(ProblemError):  # loading reports it
            if workbook.is_workbook(data):
                self._workbook, names = data, workbook.sheet_names(data)
            elif len(data) <= MOST_TEXT:
                text = texts.clean(texts.decode(data, None)[0])
        self.sheet.options = ["choose…", *names]
        self.sheet.index = 0
        reveal(self.sheet, len(names) > 1)
        self._load(data, text)

    def _read_sheet(self) -> None:
        if self.sheet.index:
            self._load(self._workbook, self.text.value, self.sheet.value)

    def _read_example(self) -> None:
        if self.example.index:
            self._change(State(self.text.value, _draft(papers.EXAMPLES[self.example.value])))
            self.example.index = 0

    def _edit(self, cells: Cells) -> None:
        assert self.state.draft
        self._change(State(self.text.value, with_cells(self.state.draft, cells)))

    def _add(self, axis: int) -> None:
        assert self.state.draft
        self._edit(with_line(cells_of(self.state.draft), axis))

    def _switch(self) -> None:
        if draft := self.state.draft:
            self._change(State(self.text.value, replace(draft, maximize=self.maximize.value)))


def _draft(problem: Problem) -> Draft:
    return Draft(
        [[*map(number_text, row)] for row in problem.costs],
        [*map(number_text, problem.supply)],
        [*map(number_text, problem.demand)],
        [*problem.sources],
        [*problem.destinations],
        problem.maximize,
    )
