"""Güzel's compromise at a chosen level, beside the optimum under a chosen ranking."""

from collections.abc import Sequence
from dataclasses import replace

from ftp_kernel.display import show
from ftp_kernel.methods.compromise import Compromise, compromise
from ftp_kernel.problem.problem import Problem
from ftp_kernel.solver.solve import solve

from ..blocks import Block, Stack, Table, aside, bold, figure_of_note, line
from ..pictures import plots
from ..tables.plans import plan_table, quantities
from .panel import Panel, checkbox, dropdown, row
from .ranking_chooser import RankingChooser, formula


class CompromiseExplorer(Panel):
    heading = "Compromise explorer"

    def __init__(self, problem: Problem) -> None:
        super().__init__()
        self.problem, self.results = problem, compromise(problem)
        levels = [(show(result.alpha), k) for k, result in enumerate(self.results)]
        self.level = dropdown("Level", levels)
        self.level.description = "Level α"
        self.ranking = RankingChooser(self, "robust")
        self.more = checkbox("More plots", False)
        self.children = [row(self.level, self.ranking.box, self.more), self.body]
        self.watch(self.level, self.more)
        self.refresh()

    def blocks(self) -> Sequence[Block]:
        problem, result, ranking = self.problem, self.results[self.level.value], self.ranking.read()
        best, word = solve(problem, ranking), problem.objective
        totals = {"Compromise": result.fuzzy_cost, "Ranked optimum": best.fuzzy_cost}
        shipped = {"Compromise": result.plan.sum(), "Ranked optimum": best.plan.sum()}
        costs = plots.memberships(totals, f"Each plan's {word}", f"Total {word}")
        lam = figure_of_note(result.satisfaction, "lam")
        fair = line(bold("Compromise"), ": satisfaction ", lam)
        ranked = line(bold("Ranked optimum"), f": {word} ", figure_of_note(best.cost))
        rows = [[name, shipped[name], ranking(a)] for name, a in totals.items()]
        details = [line(f"{name}: the {word} is ", a, ".") for name, a in totals.items()]
        details += [formula(ranking, problem), *map(aside, self.results.notes())]
        compromise_plan = quantities(problem, result.plan, result.supply, result.demand)
        figures = Table([["Plan", "Ships in all", f"Rank of its {word}"], *rows])
        return [
            [
                Stack([fair, compromise_plan, ranked, plan_table(best)]),
                Stack([replace(costs, size=plots.HALF), figures]),
            ],
            Stack([*details, *(self._more_plots(result) if self.more.value else [])], "more"),
        ]

    def _more_plots(self, result: Compromise) -> list[Block]:
        word = self.problem.objective
        meeting = plots.with_level(plots.meeting(self.problem, self.results), result.alpha)
        return [
            [replace(meeting, size=plots.HALF), *plots.objective_charts(result)],
            aside(
                f"At low {word}s, satisfaction is 1 for the plan that is best there, and 0 for the "
                f"plan that is best at high {word}s; and the other way round. The compromise makes "
                "the lesser of the two as high as it can. It uses no ranking."
            ),
        ]
