"""Groups of controls that several widgets use."""

from collections.abc import Sequence

import ipywidgets as w

from ..fuzzy.rankings import RANKINGS, Ranking, RankingLike, liou_wang, to_ranking
from ..problem.step import Step
from .markup import line, text
from .panel import Panel, checkbox, dropdown, looks, reveal, row, tagged
from .tableau import step_view


class RankingChooser:
    """A dropdown of rankings, and λ by slider for the one that takes it."""

    def __init__(self, panel: Panel, ranking: RankingLike) -> None:
        given = to_ranking(ranking)
        name = given.name if given.lam is None else "liou_wang"
        name += " (yours)" * (given.own is not None and name in RANKINGS)
        self._rankings = {**RANKINGS, name: given}
        self.name = dropdown("Ranking", [*self._rankings], value=name)
        start = 0.5 if given.lam is None else given.lam
        self.lam = tagged(
            w.FloatSlider(start, min=0, max=1, step=0.05, **looks("λ", "240px")), "lambda"
        )
        self.box = row(self.name, self.lam)
        panel.watch(self.name, self.lam)

    def read(self) -> Ranking:
        """The ranking chosen. The slider shows only when it counts."""
        chosen = self._rankings[self.name.value]
        reveal(self.lam, chosen.lam is not None)
        return chosen if chosen.lam is None else liou_wang(round(self.lam.value, 9))


def formula(ranking: Ranking) -> str:
    key = ", where [L, U] is the cut at a share t of the height" * (ranking.own is None)
    return line(f"<b>{text(ranking)}</b> = {text(ranking.formula)}{key}.", "font-size:13px")


class Stepper:
    """Back, forward, play and a slider over a list of steps."""

    def __init__(self, panel: Panel) -> None:
        self.slider = tagged(w.IntSlider(1, min=1, max=1, **looks("Step", "290px")), "step")
        self.play = tagged(w.Play(1, min=1, max=1, interval=2500, show_repeat=False), "play")
        self.play.layout = {"width": "76px", "margin": "2px 14px 2px 2px"}
        self.fuzzy = checkbox("Fuzzy entries", False)
        self.back = tagged(panel.button("◀ Back", lambda: self._move(-1)), "back")
        self.forward = tagged(panel.button("Forward ▶", lambda: self._move(1)), "forward")
        self.box = row(self.back, self.forward, self.play, self.slider, self.fuzzy)
        # In the browser, so that a slow answer cannot drag the player backwards.
        self._link = w.jslink((self.slider, "value"), (self.play, "value"))
        self.play.observe(lambda change: self.slider.set_trait("value", change.new), "value")
        panel.watch(self.slider, self.fuzzy)

    def _move(self, by: int) -> None:
        self.slider.value += by

    def show(self, steps: Sequence[Step]) -> str:
        self.slider.max = self.play.max = len(steps)
        k = self.slider.value
        self.back.disabled, self.forward.disabled = k == 1, k == len(steps)
        return step_view(steps[k - 1], self.fuzzy.value, f"Step {k} of {len(steps)}.")
