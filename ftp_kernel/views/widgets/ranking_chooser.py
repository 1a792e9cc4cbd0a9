"""The ranking chooser, which several widgets share."""

import ipywidgets as w

from ...fuzzy.rankings import RANKINGS, Ranking, RankingLike, liou_wang, to_ranking
from ..markup import line, text
from .panel import Panel, dropdown, looks, reveal, row, tagged


class RankingChooser:
    """A dropdown of rankings, and λ by slider for the one that takes it."""

    def __init__(self, panel: Panel, ranking: RankingLike) -> None:
        given = to_ranking(ranking)
        name = given.name if given.lam is None else "liou_wang"
        if given.own is not None and name in RANKINGS:
            name += " (yours)"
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
    key = ", where [L, U] is the cut at a share t of the height" if ranking.own is None else ""
    return line(f"<b>{text(ranking)}</b> = {text(ranking.formula)}{key}.", "font-size:13px")
