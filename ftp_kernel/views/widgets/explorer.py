"""The explorer: choose a ranking and a method, and see the result from every side."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache, partial
from math import isclose
from typing import Any

import ipywidgets as w

from ... import papers
from ...catalogue import IMPROVERS, METHODS, MethodLike, run, to_method
from ...display import listed, show
from ...errors import ProblemError, flag, require_option
from ...fuzzy.parse import to_fuzzy
from ...fuzzy.rankings import RankingLike
from ...methods.fully_fuzzy import solve_fully_fuzzy
from ...papers.paper import Paper
from ...problem.problem import Problem
from ...problem.solution import PRODUCTS, Solution
from ...problem.table import STEP_LIMIT, require_problem
from ...scenarios.cost_range import cost_range, is_quick, true_cost
from ...studies.rankings import compare_rankings, sweep_lambda
from ..markup import aside, callout, text, text_table
from ..pictures import plots, totals
from ..pictures.chart import Chart
from ..printing.exports import PICTURES, download, export
from ..tables.blocks import Block
from ..tables.readout import readout
from ..tables.readout import true_row as true_row_of
from ..tables.results import blocks, headline, plan_table
from .panel import Panel, checkbox, dropdown, looks, reveal, row, tagged
from .ranking_chooser import RankingChooser, formula
from .stepper import Stepper

VIEWS = {
    "result": "Result",
    "steps": "Steps",
    "flow": "Flow",
    "rankings": "All rankings",
    "lambda": "Cost against λ",
    "save": "Save",
}
FILES = {
    "The steps, to print (HTML)": "steps.html",
    "The steps, for slides (LaTeX)": "steps.tex",
    "The plan (CSV)": "plan.csv",
    "The plan (Excel)": "plan.xlsx",
    "The problem (CSV)": "problem.csv",
    "Plot: the fuzzy total": "total",
    "Plot: the flow": "flow",
    "Plot: cost against λ": "lambda",
}
OPTIONS = {"adjacent": "Adjacent", "ties": "Ties go to", "ship": "Equal ranks ship"}


class Explorer(Panel):
    heading = "Explorer"

    def __init__(self, problem: Problem, **settings: Any) -> None:
        require_problem(problem)
        super().__init__()
        paper = _paper_of(problem)
        settings = _with_improve(settings)
        if paper:
            settings = _with_improve(paper.settings) | settings
        self._methods = dict(METHODS)
        if "method" in settings:
            settings["method"] = self._offer(settings["method"])
        self._lay_out(settings.pop("ranking", "robust"))
        with self.quietly():
            self._take(problem)
            self._apply(settings)
        self.refresh()

    def load(self, problem: Problem) -> None:
        """Explore another problem, with the controls as they are."""
        require_problem(problem)
        if problem != self.problem:
            self.refresh(lambda: self._take(problem))

    def _offer(self, given: MethodLike) -> str:
        """The method's name in the menu, which a user's own method joins."""
        method = to_method(given, METHODS)
        self._methods.setdefault(method.name, method)
        return method.name

    def _menu(self) -> dict[str, str]:
        """Names by title. A user's method is marked, so it cannot hide one of ours."""
        return {m.title if name in METHODS else name: name for name, m in self._methods.items()}

    def _take(self, problem: Problem) -> None:
        self.problem, paper = problem, _paper_of(problem)
        printed = paper.printed.get("total") if paper else None
        self.printed = to_fuzzy(printed.value) if printed else None
        self._fuzzy_quantities = any(a.width for a in problem.supply + problem.demand)
        self._solve, self._sweep = (
            lru_cache(8)(partial(run, problem)),
            cache(partial(sweep_lambda, problem)),
        )
        self._solve_fully_fuzzy = lru_cache(8)(partial(solve_fully_fuzzy, problem))
        small, chosen = sum(problem.shape) <= STEP_LIMIT, self.method.value
        self.method.options = {
            title: name for title, name in self._menu().items() if small or name == "solve"
        }
        self.method.value = chosen if small else "solve"
        share = self.alpha.value / self.alpha.max
        self.alpha.max, self.alpha.step = problem.height, problem.height / 10
        self.alpha.value = share * problem.height
        self._true = true_cost(problem) if is_quick(problem) else None

    def _lay_out(self, ranking: RankingLike) -> None:
        self.ranking, self.stepper = RankingChooser(self, ranking), Stepper(self)
        self.method = dropdown("Method", self._menu(), value="vogel")
        improvers = {method.title: name for name, method in IMPROVERS.items()}
        self.improve = dropdown("Then", {**improvers, "Stop at the start": ""}, value="modi")
        self.options = {
            name: dropdown(OPTIONS.get(name, name.title()), values)
            for method in METHODS.values()
            for name, values in method.options.items()
        }
        views = {title: name for name, title in VIEWS.items()}
        self.view = tagged(w.ToggleButtons(options=views, style={"button_width": "auto"}), "view")
        self.alpha = tagged(w.FloatSlider(0.5, min=0, max=1, **looks("α", "260px")), "alpha")
        self.wide = checkbox("Fully fuzzy and printed totals", True)
        self.product = dropdown("Product", PRODUCTS)
        self.non_negative = checkbox("Non-negative shipments", False)
        self.find = self.button("Find the true cost (up to a minute)", self._find_true_cost)
        self.file = dropdown("File", FILES)
        self.picture = dropdown("Format", PICTURES)
        self.fuzzy_file = checkbox("Fuzzy entries", False)
        self._save_row = row(self.file, self.picture, self.fuzzy_file)
        self._method_row = row(self.method, self.improve)
        self._option_row = row(*self.options.values())
        self._result_row = row(self.alpha, self.wide, self.product, self.non_negative, self.find)
        self.children = [
            row(self.ranking.box, self._method_row),
            self._option_row,
            self.view,
            self._result_row,
            self.stepper.box,
            self._save_row,
            self.body,
            self.stepper.stack,
        ]
        self.watch(self.method, self.improve, *self.options.values(), self.view, self.non_negative)
        self.watch(self.alpha, self.wide, self.product, self.file, self.picture, self.fuzzy_file)

    def _apply(self, settings: dict[str, Any]) -> None:
        menus = {"method": self.method, "view": self.view, "product": self.product, **self.options}
        improve = settings.pop("improve", "modi")
        self.improve.value = "" if improve is None else to_method(improve, IMPROVERS).name
        self.non_negative.value = flag(settings.pop("non_negative", False), "non_negative")
        for name, value in settings.items():
            require_option("setting", name, ["ranking", "improve", "modi", "non_negative", *menus])
            choices = menus[name].options
            require_option(name, value, choices.values() if isinstance(choices, dict) else choices)
            menus[name].value = value

    @property
    def solution(self) -> Solution:
        """The solution that the controls describe."""
        method = self._methods[self.method.value]
        options = {option: self.options[option].value for option in method.options}
        improve = self.improve.value or None
        return self._solve(method.function, self.ranking.read(), improve, **options)

    def blocks(self) -> Sequence[Block]:
        self._hide_what_does_not_apply()
        view = self.view.value
        if view == "lambda":
            return self._lambda()
        ranking = self.ranking.read()
        if view == "rankings":
            return [formula(ranking), *blocks(compare_rankings(self.problem, ranking))]
        if view == "save":
            return self._save()
        solution = self.solution
        if view == "result":
            shown = self._result(solution)
        elif view == "flow":
            shown = [plots.flow(solution), *map(aside, solution.leftovers())]
        elif solution.steps:
            return [headline(solution), formula(ranking), self.stepper.show(solution.steps)]
        else:
            shown = [callout("HiGHS keeps no steps. The other methods do, up to 60×60.")]
        return [headline(solution), *shown, formula(solution.table.ranking)]

    def _hide_what_does_not_apply(self) -> None:
        view, method = self.view.value, self._methods[self.method.value]
        stepped, one_plan = self.method.value != "solve", view not in ("rankings", "lambda")
        fuzzy = self._fuzzy_quantities
        reveal(self.ranking.box, view != "lambda")
        reveal(self._method_row, one_plan)
        reveal(self._option_row, one_plan)
        reveal(self.improve, stepped)
        for name, control in self.options.items():
            reveal(control, name in method.options and (name != "ship" or fuzzy))
        reveal(self._result_row, view == "result")
        reveal(self.wide, (stepped and fuzzy) or self.printed is not None)
        self.wide.description = (
            "Fully fuzzy and printed totals" if self.printed else "Fully fuzzy total"
        )
        reveal(self.product, stepped and fuzzy and self.wide.value)
        reveal(self.non_negative, fuzzy or self.non_negative.value)
        reveal(self.find, self._true is None)
        reveal(self.stepper.box, view == "steps" and stepped)
        reveal(self.stepper.stack, view == "steps" and stepped)
        reveal(self._save_row, view == "save")
        reveal(self.picture, "." not in self.file.value)
        reveal(self.fuzzy_file, self.file.value.startswith("steps") and stepped)

    def _totals(self, solution: Solution) -> tuple[totals.Totals, list[str]]:
        product = self.product.value if self.wide.value and self._fuzzy_quantities else None
        printed = self.printed if self.wide.value else None
        best, refusals = None, []
        if self.non_negative.value:
            try:
                best = self._solve_fully_fuzzy(solution.table.ranking)
            except ProblemError as error:
                refusals.append(f"There is no total for non-negative shipments. {error}")
        found, notes = totals.totals(solution, product, printed, best)
        return found, notes + refusals

    def _membership_chart(self) -> Chart:
        solution = self.solution
        found, notes = self._totals(solution)
        chart = totals.chart(found, solution.table.ranking, self._true, self.problem.objective)
        return replace(chart, notes=notes)

    def _result(self, solution: Solution) -> list[Block]:
        (found, notes), alpha = self._totals(solution), round(self.alpha.value, 9)
        ranking, true_row = solution.table.ranking, None
        chart = totals.chart(found, ranking, self._true, self.problem.objective)
        chart = replace(plots.with_level(chart, alpha), size=(460, 260))
        if self._true is not None:  # a level that was typed in lies between those computed
            cut = self._true.at(alpha) or cost_range(self.problem, alpha, time_limit=1)
            true_row = true_row_of(cut, self.problem.objective)
        if not isclose(ranking(solution.fuzzy_cost), solution.cost, abs_tol=0.005):
            notes.append(f"Under {ranking}, the rank of a sum need not be the sum of the ranks.")
        return [
            [plan_table(solution), chart],
            readout(found, ranking, alpha, true_row),
            *map(aside, notes),
        ]

    def _find_true_cost(self) -> None:
        def report(words: str) -> None:
            self.body.value = callout(text(f"{words}. To stop, interrupt the kernel (■)."))

        report("Working")
        self._true = true_cost(self.problem, progress=report)

    def _lambda(self) -> list[Block]:
        sweep = self._sweep()
        rows = [
            [f"λ ≈ {show(round(c.lam, 3))}", listed(c.opened), listed(c.closed)]
            for c in sweep.changes
        ]
        shown: list[Block] = [plots.sweep_chart(sweep, self.problem.objective)]
        if rows:
            shown.append(text_table([["At", "Routes opened", "Routes closed"], *rows], "left"))
        return [*shown, *map(aside, sweep.notes)]

    def _save(self) -> list[Block]:
        name = self.file.value
        if name == "problem.csv":
            return [download(name, export(self.problem, "csv"))]
        if "." in name:
            data = export(self.solution, name.split(".")[1], self.fuzzy_file.value)
            return [headline(self.solution), download(name, data)]
        if name == "lambda":
            chart = plots.sweep_chart(self._sweep(), self.problem.objective)
        else:
            chart = plots.flow(self.solution) if name == "flow" else self._membership_chart()
        return [download(f"{name}.{self.picture.value}", export(chart, self.picture.value)), chart]


def _with_improve(given: Mapping[str, Any]) -> dict[str, Any]:
    """The settings, with modi=True or modi=False written as the `improve` that it stands for."""
    settings = dict(given)
    if "modi" in settings:
        if "improve" in settings:
            raise ProblemError("The settings improve and modi make the same choice. Give only one.")
        settings["improve"] = "modi" if flag(settings.pop("modi"), "modi") else None
    return settings


def _paper_of(problem: Problem) -> Paper | None:
    return next((paper for paper in papers.ALL if paper.problem == problem), None)
