"""Two trapezoids that the reader reshapes until the rankings disagree."""

from collections.abc import Sequence
from dataclasses import replace

import ipywidgets as w

from ftp_kernel.display import show
from ftp_kernel.fuzzy.number import FuzzyNumber
from ftp_kernel.fuzzy.rankings import RANKINGS, liou_wang

from ..blocks import Block, Table, bold, callout
from ..markup import AMBER, GREEN
from ..pictures import plots
from .panel import Panel, looks, row, tagged

STARTS = {"A": (2, 4, 6, 8), "B": (5, 7, 8, 10)}
RULES = [*(r for r in RANKINGS.values() if r.lam is None), liou_wang(0), liou_wang(1)]


class Duel(Panel):
    heading = "Ranking duel"

    def __init__(self) -> None:
        super().__init__()
        self.sliders: dict[str, list[w.IntRangeSlider]] = {}
        for name, (a, b, c, d) in STARTS.items():
            self.sliders[name] = [
                tagged(
                    w.IntRangeSlider(value=ends, min=0, max=20, **looks(f"{name} {part}", "21em")),
                    f"{name.lower()}-{part}",
                )
                for part, ends in [("support", (a, d)), ("core", (b, c))]
            ]
            support, core = self.sliders[name]
            for slider in (support, core):
                slider.style.description_width = "5.5em"
            support.observe(
                lambda _, s=support, c=core: self.refresh(lambda: _narrow(c, s)), "value"
            )
            core.observe(lambda _, s=support, c=core: self.refresh(lambda: _widen(s, c)), "value")
        self.children = [*(row(*pair) for pair in self.sliders.values()), self.body]
        self.refresh()

    def blocks(self) -> Sequence[Block]:
        numbers = {
            name: FuzzyNumber(sorted([*support.value, *core.value]))
            for name, (support, core) in self.sliders.items()
        }
        ranks = {rule.title: [*map(rule, numbers.values())] for rule in RULES}
        smaller = {
            name: "A" if a < b else "B" if b < a else "tie" for name, (a, b) in ranks.items()
        }
        votes = [*smaller.values()]
        if "A" in votes and "B" in votes:
            counts = f"{votes.count('A')} call A smaller and {votes.count('B')} call B smaller"
            verdict = callout(bold("The rankings disagree:"), f" {counts}.", colour=AMBER)
        else:
            verdict = callout("No two rankings contradict each other.", colour=GREEN)
        labelled = {f"{name} = {show(number)}": number for name, number in numbers.items()}
        chart = plots.memberships(labelled, "Which is smaller?", "Value")
        rows = ([name, *ranks[name], smaller[name]] for name in ranks)
        return [
            verdict,
            [
                replace(chart, size=(440, 270), x_span=[0, 20]),
                Table([["Ranking", "A", "B", "Smaller"], *rows]),
            ],
        ]


def _narrow(core: w.IntRangeSlider, support: w.IntRangeSlider) -> None:
    core.value = [min(max(end, support.value[0]), support.value[1]) for end in core.value]


def _widen(support: w.IntRangeSlider, core: w.IntRangeSlider) -> None:
    support.value = min(support.value[0], core.value[0]), max(support.value[1], core.value[1])
