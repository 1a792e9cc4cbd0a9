"""Check my answer: a plan typed into a table."""

from collections.abc import Sequence

import ipywidgets as w

from ftp_kernel.display import MOST_LINES
from ftp_kernel.errors import ProblemError
from ftp_kernel.fuzzy.rankings import RankingLike
from ftp_kernel.problem.problem import Problem
from ftp_kernel.problem.table import require_problem

from ...practice.check import check_plan
from ..blocks import Block, StillOnly, Table, bold, callout
from ..printing.html import inline, render
from ..tables.results import blocks
from .panel import Panel, row, tagged
from .ranking_chooser import RankingChooser


class Checker(Panel):
    heading = "Answer checker"

    def __init__(self, problem: Problem, ranking: RankingLike) -> None:
        require_problem(problem)
        if max(problem.shape) > MOST_LINES:
            raise ProblemError(f"That is more than {MOST_LINES} lines to type. Use check_plan.")
        super().__init__()
        self.problem, self.ranking = problem, RankingChooser(self, ranking)
        m, n = problem.shape
        self.boxes = [
            [tagged(w.Text(layout={"width": "auto"}), f"amount-{i}-{j}") for j in range(n)]
            for i in range(m)
        ]
        cells = [w.HTML(inline(bold(name))) for name in ("", *problem.destinations)]
        for name, boxes in zip(problem.sources, self.boxes, strict=True):
            cells += [w.HTML(inline(bold(name))), *boxes]
        columns = f"max-content repeat({n}, minmax(4em, 9em))"
        self.check = tagged(
            self.button("Check my answer", lambda: None, button_style="primary"), "check"
        )
        # Apart from the body, so that no verdict or fault takes its place.
        self.table = tagged(w.HTML(render([Table(problem.rows())])), "problem")
        self.children = [
            self.table,
            w.GridBox(cells, layout={"grid_template_columns": columns, "overflow": "auto"}),
            row(self.check, self.ranking.box),
            self.body,
        ]
        for box in (box for boxes in self.boxes for box in boxes):
            box.observe(self._outdate, "value")
        self.refresh()

    def _outdate(self, change: object) -> None:
        words = "When the plan is typed in, press ", bold("Check my answer"), "."
        self.body.value = render([callout(*words)])

    def blocks(self) -> Sequence[Block]:
        plan, ranking = [[box.value for box in boxes] for boxes in self.boxes], self.ranking.read()
        table = StillOnly([Table(self.problem.rows())])
        if not any(map(any, plan)):
            words = "Type the quantity on each route that your plan uses. Leave out any dummy."
            return [table, callout(words)]
        return [table, *blocks(check_plan(self.problem, plan, ranking))]
