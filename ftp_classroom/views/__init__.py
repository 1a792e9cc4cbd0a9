"""Tables, plots and widgets for notebooks. Views show results; they never compute one."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ftp_kernel.catalogue import MethodLike
from ftp_kernel.display import show
from ftp_kernel.errors import ProblemError, flag, require_option
from ftp_kernel.fuzzy.number import FuzzyNumber, level
from ftp_kernel.fuzzy.rankings import RankingLike, rank
from ftp_kernel.methods.fully_fuzzy import FullyFuzzySolution
from ftp_kernel.problem.problem import Problem
from ftp_kernel.problem.solution import PRODUCTS, Solution
from ftp_kernel.problem.table import require_problem
from ftp_kernel.scenarios.cost_range import TrueCost
from ftp_kernel.studies.record import Record

from . import arguments, markup
from .pictures import plots, totals
from .pictures.chart import Chart
from .pictures.marks import with_marks
from .printing.exports import save
from .tables.blocks import Page
from .widgets.checker import Checker
from .widgets.compromise_explorer import CompromiseExplorer
from .widgets.duel import Duel
from .widgets.editor import Editor
from .widgets.explorer import Explorer
from .widgets.player import Player
from .widgets.practice import Practice
from .widgets.worksheet_maker import WorksheetMaker

__all__ = [
    "check_answer",
    "edit",
    "explore",
    "explore_compromise",
    "make_worksheets",
    "play",
    "plot",
    "plot_problem",
    "plot_record",
    "plot_totals",
    "practise",
    "ranking_duel",
    "save",
    "table",
]


def explore(
    problem: Problem, *, controls: Sequence[str] | None = None, **settings: Any
) -> Explorer:
    """The explorer. A paper's problem opens with that paper's choices.

    `controls` are the only ones to show, from "ranking", "lambda" (the optimist-to-pessimist
    slider alone), "method", "options", "views", "alpha" and "totals". Without it, all but the
    ranking are folded away.

    `settings` are where the controls start: ranking, method, improve, view, product, non_negative,
    and the method's own options. `method` is a name or a starting method, which may be your own.
    `improve` is "modi", "stepping_stone" or None; modi=False means improve=None.
    """
    return Explorer(problem, controls, **settings)


def explore_compromise(problem: Problem) -> CompromiseExplorer:
    """Güzel's compromise at each level, beside the ranked optimum."""
    return CompromiseExplorer(problem)


def edit(problem: Problem | None = None) -> Editor:
    """Paste, upload or edit a problem, and explore it. The widget's `problem` is the result."""
    return Editor(problem)


def practise(
    problem: Problem,
    method: MethodLike = "vogel",
    ranking: RankingLike = "robust",
    improve: MethodLike = "modi",
) -> Practice:
    """Solve a problem move by move, with feedback."""
    return Practice(problem, method, ranking, improve)


def check_answer(problem: Problem, ranking: RankingLike = "robust") -> Checker:
    """Type in a plan, and have it checked."""
    return Checker(problem, ranking)


def make_worksheets() -> WorksheetMaker:
    """Choose the traits of a set of exercises, and download its sheets and key."""
    return WorksheetMaker()


def play(solution: Solution, step: int = 1, fuzzy: bool = False) -> Player:
    """The step player, opened at a step counted from 1."""
    return Player(solution, step, fuzzy)


def ranking_duel() -> Duel:
    """Two numbers to reshape, ranked every way."""
    return Duel()


def table(heading: Sequence[str], rows: Mapping[Any, Any]) -> Page:
    """A small table: each key is a row's name, and its value one figure or a list of them."""
    cells = arguments.table_cells(heading, rows)
    title = ", ".join(filter(None, map(show, cells[0])))
    return Page(f"Table: {title}", [markup.text_table(cells)])


def plot(
    numbers: Mapping[str, FuzzyNumber],
    title: str = "Membership",
    axis: str = "Value",
    *,
    ranking: RankingLike | None = None,
    alpha: float | None = None,
    marks: bool = False,
) -> Chart:
    """Membership functions by name, with their ranks or a level α marked if asked.

    `marks` labels one number's points, support and core, and its cut at `alpha`.
    """
    numbers = arguments.named_numbers(numbers)
    ranks = None if ranking is None else {name: rank(a, ranking) for name, a in numbers.items()}
    chart = plots.memberships(numbers, arguments.words(title), arguments.words(axis), ranks)
    if alpha is not None:
        alpha = level(alpha)
        chart = plots.with_level(chart, alpha)
    if flag(marks, "marks"):
        if len(numbers) != 1:
            raise ProblemError(
                f"marks=True labels one number, not {len(numbers)}. Plot each alone."
            )
        (number,) = numbers.values()
        chart = with_marks(chart, number, alpha)
    return chart


def plot_problem(problem: Problem) -> Page:
    """The problem's fuzzy numbers, for up to six sources and six destinations."""
    require_problem(problem)
    return Page("The problem's fuzzy numbers", [plots.problem_charts(problem)])


def plot_record(record: Record) -> Page:
    """Share optimal, mean and worst gap, and pivots, by size. Bars are 95% intervals."""
    if not isinstance(record, Record):
        raise ProblemError("plot_record needs a record, such as studies.record({3: 20}).")
    return Page("The methods' record", plots.record_charts(record))


def plot_totals(
    solution: Solution,
    product: str | None = "interval",
    *,
    true: TrueCost | None = None,
    non_negative: FullyFuzzySolution | None = None,
    printed: object = None,
    title: str | None = None,
) -> Chart:
    """The plan's cost, the fully fuzzy cost by a product (None leaves it out), and the true.

    `non_negative` is what `solve_fully_fuzzy` returns, and `printed` is a paper's total.
    """
    if not isinstance(solution, Solution):
        raise ProblemError("plot_totals needs a solution, such as vogel(problem).")
    if product is not None:
        require_option("product", product, PRODUCTS)
    found, notes = totals.totals(
        solution, product, arguments.printed_total(printed), arguments.fully_fuzzy(non_negative)
    )
    chart = totals.chart(
        found, solution.table.ranking, arguments.cuts(true), solution.problem.objective
    )
    return replace(chart, title=arguments.words(title) or chart.title, notes=notes)
