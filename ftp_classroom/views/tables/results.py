"""How each kind of result appears."""

from collections.abc import Sequence
from dataclasses import replace

from ftp_kernel.display import Summary, listed, show
from ftp_kernel.errors import ProblemError
from ftp_kernel.fuzzy.number import FuzzyNumber
from ftp_kernel.methods.compromise import Compromise, Compromises
from ftp_kernel.methods.fully_fuzzy import FullyFuzzySolution
from ftp_kernel.papers.paper import Comparison
from ftp_kernel.problem.solution import Solution
from ftp_kernel.problem.step import Step
from ftp_kernel.studies.rankings import RankingComparison

from ...practice.check import PlanCheck
from ..blocks import (
    Block,
    Page,
    Table,
    Working,
    aside,
    bold,
    callout,
    figure_of_note,
    line,
    tint,
)
from ..markup import AMBER, GREEN
from ..pictures import plots
from ..pictures.chart import Chart
from .arithmetic import step_view
from .comparison import finding_view
from .fully_fuzzy import layers_view
from .plans import headline, plan_table, quantities


def blocks(result: object) -> Sequence[Block]:
    match result:
        case Chart():
            return [result]
        case Page():
            return result.blocks
        case FuzzyNumber():
            chart = plots.memberships({"": result}, "", "Value")
            return [line(result), replace(chart, size=plots.HALF)]
        case Step():
            return [step_view(result)]
        case Solution():
            total = f"The plan's {result.problem.objective}: {show(result.fuzzy_cost)}."
            return [headline(result), plan_table(result), aside(total)]
        case FullyFuzzySolution():
            return layers_view(result)
        case Compromise():
            return _compromise(result)
        case Compromises():
            return [*(block for level in result for block in _compromise(level)), *blocked(result)]
        case PlanCheck():
            return [*(_verdict(*finding) for finding in result.findings), Working(result.step)]
        case Comparison():
            return [finding_view(finding) for finding in result.findings]
        case RankingComparison():
            return _rankings(result)
        case Summary():
            return [Table(result.rows()), *map(aside, result.notes())]
    raise ProblemError(f"Expected a problem, a result or a plot, not {type(result).__name__}.")


def _rankings(comparison: RankingComparison) -> list[Block]:
    rows = comparison.rows()
    for row, name in zip(rows[1:], comparison.others, strict=True):
        if any(comparison.changes.get(name, ())):
            row[-1] = tint(row[-1], AMBER)
    return [Table(rows, "left"), *map(aside, comparison.notes())]


def _compromise(result: Compromise) -> list[Block]:
    word, lam = result.problem.objective, figure_of_note(result.satisfaction, "lam")
    ends = {f"At low {word}s": result.lower, f"At high {word}s": result.upper}
    rows = [[name, z.best, z.total(result.plan), z.worst] for name, z in ends.items()]
    bounds = Table([["Total", "Best", "Compromise", "Worst"], *rows])
    return [
        line(f"At α = {show(result.alpha)}, with {result.origin}: satisfaction λ = ", lam),
        [quantities(result.problem, result.plan, result.supply, result.demand), bounds],
    ]


def blocked(results: Compromises) -> list[Block]:
    if not results.blocked:
        return []
    levels = listed(map(show, results.blocked))
    return [aside(f"The totals also meet at α = {levels}, where forbidden routes leave no plan.")]


def _verdict(ok: bool, words: str) -> Block:
    return callout(bold("✓" if ok else "✗"), " ", words, colour=GREEN if ok else AMBER)
