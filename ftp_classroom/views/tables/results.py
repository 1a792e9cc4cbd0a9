"""How each kind of result appears in a notebook."""

from collections.abc import Sequence
from dataclasses import replace
from functools import singledispatch

from ftp_kernel.display import MOST_LINES, Summary, counted, listed, show
from ftp_kernel.fuzzy.array import Floats
from ftp_kernel.fuzzy.number import FuzzyNumber
from ftp_kernel.methods.compromise import Compromise, Compromises
from ftp_kernel.papers.paper import Comparison
from ftp_kernel.problem.problem import Problem
from ftp_kernel.problem.solution import Solution
from ftp_kernel.problem.step import Step
from ftp_kernel.studies.rankings import RankingComparison, differences

from ...practice.check import PlanCheck
from ..markup import (
    AMBER,
    BLUE,
    GREEN,
    aside,
    callout,
    figure_of_note,
    line,
    number,
    table,
    text,
    text_table,
    tint,
)
from ..pictures import figure, plots
from ..pictures.chart import Chart
from .blocks import Block, Page, leaves, render
from .comparison import comparison_view
from .step_html import step_view, tableau_html
from .tex import fragment

Bundle = dict[str, str]


def html(result: object) -> str:
    return render(blocks(result), figure.draw)


def bundle(blocks: Sequence[Block], text: str) -> Bundle:
    """A still in every form. A notebook shows the HTML; LaTeX takes the picture or the tables."""
    data = {"text/plain": text, "text/html": render(blocks, figure.draw)}
    if charts := [block for block in leaves(blocks) if isinstance(block, Chart)]:
        return data | {"image/png": figure.stored(charts)}
    return data | {"text/latex": _latex(blocks)}


def for_print(blocks: Sequence[Block]) -> Bundle:
    """The tables and words that go with a picture, as an output that shows only in LaTeX.

    nbconvert takes one form of each output, so one output cannot give it both.
    This is empty if `bundle` loses nothing.
    """
    if any(isinstance(block, Chart) for block in leaves(blocks)) and (latex := _latex(blocks)):
        return {"text/plain": "", "text/html": "<span></span>", "text/latex": latex}
    return {}


def _latex(blocks: Sequence[Block]) -> str:
    return fragment("".join(block for block in leaves(blocks) if isinstance(block, str)))


@singledispatch
def blocks(result: object) -> Sequence[Block]:
    raise TypeError(f"There is no view of {type(result).__name__}.")


@blocks.register
def _chart(chart: Chart) -> Sequence[Block]:
    return [chart]


@blocks.register
def _page(page: Page) -> Sequence[Block]:
    return page.blocks


@blocks.register
def _summary(summary: Summary) -> Sequence[Block]:
    return [text_table(summary.rows()), *map(aside, summary.notes())]


@blocks.register
def _rankings(comparison: RankingComparison) -> Sequence[Block]:
    rows = [[text(show(cell)) for cell in row] for row in comparison.rows()]
    for row, best in zip(rows[1:], comparison.others.values(), strict=True):
        if isinstance(best, Solution) and any(differences(comparison.base, best)):
            row[-1] = tint(row[-1], AMBER)
    return [table(rows, "left"), *map(aside, comparison.notes())]


@blocks.register
def _number(value: FuzzyNumber) -> Sequence[Block]:
    chart = plots.memberships({"": value}, show(value), "Value")
    return [line(number(value, wrap=False)), replace(chart, title="", size=plots.HALF)]


@blocks.register
def _step(step: Step) -> Sequence[Block]:
    return [step_view(step)]


@blocks.register
def _solution(solution: Solution) -> Sequence[Block]:
    total = f"The plan's {solution.problem.objective}: {show(solution.fuzzy_cost)}."
    return [headline(solution), plan_table(solution), aside(total)]


def headline(solution: Solution) -> str:
    verdict = tint(
        f"{'✓' if solution.is_optimal else '✗'} {solution.verdict}",
        GREEN if solution.is_optimal else AMBER,
    )
    pivots = f" ({counted(solution.pivots, 'pivot')})" if solution.improved_by else ""
    cost = f"ranked {solution.problem.objective} {figure_of_note(solution.cost)}"
    return line(f"{text(solution.method)}{pivots}: {cost} &nbsp;{verdict}")


def plan_table(solution: Solution) -> str:
    problem, ranked = solution.problem, solution.table
    if max(problem.shape) > MOST_LINES:
        body = text_table(solution.rows())
    else:
        body = quantities(problem, solution.plan, ranked.supply, ranked.demand)
    return body + "".join(line(text(note), "max-width:21em") for note in solution.leftovers())


def quantities(
    problem: Problem, plan: Floats, supply: Sequence[object], demand: Sequence[object]
) -> str:
    """A plan with its margins; the top left corner of a large one."""
    m, n = (min(size, MOST_LINES) for size in problem.shape)

    def cell(i: int, j: int) -> str:
        if plan[i, j]:
            return tint(f"<b>{show(plan[i, j])}</b>", BLUE)
        return "·" if problem.costs.sizes[i, j] else "M"

    body = [
        [text(problem.sources[i]), *(cell(i, j) for j in range(n)), show(supply[i])]
        for i in range(m)
    ]
    head = ["", *map(text, problem.destinations[:n]), "Supply"]
    whole = table([head, *body, ["Demand", *map(show, demand[:n]), ""]])
    return whole if (m, n) == problem.shape else whole + aside("The top left corner only.")


@blocks.register
def _compromise(result: Compromise) -> Sequence[Block]:
    lam = figure_of_note(result.satisfaction, "lam")
    return [
        line(f"At α = {show(result.alpha)}, with {result.origin}: satisfaction λ = {lam}"),
        [quantities(result.problem, result.plan, result.supply, result.demand), _bounds(result)],
    ]


def _bounds(result: Compromise) -> str:
    word = result.problem.objective
    ends = {f"At low {word}s": result.lower, f"At high {word}s": result.upper}
    rows = [[name, z.best, z.total(result.plan), z.worst] for name, z in ends.items()]
    return text_table([["Total", "Best", "Compromise", "Worst"], *rows])


@blocks.register
def _compromises(results: Compromises) -> Sequence[Block]:
    return [*(block for result in results for block in blocks(result)), blocked(results)]


def blocked(results: Compromises) -> str:
    if not results.blocked:
        return ""
    levels = listed(map(show, results.blocked))
    return aside(f"The totals also meet at α = {levels}, where forbidden routes leave no plan.")


@blocks.register
def _plan_check(check: PlanCheck) -> Sequence[Block]:
    verdicts = []
    for ok, words in check.findings:
        mark, colour = ("✓", GREEN) if ok else ("✗", AMBER)
        verdicts.append(callout(f"<b>{mark}</b> {text(words)}", colour))
    return [*verdicts, tableau_html(check.step)]


@blocks.register
def _comparison(comparison: Comparison) -> Sequence[Block]:
    return comparison_view(comparison)
