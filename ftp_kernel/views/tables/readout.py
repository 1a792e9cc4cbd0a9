"""A table that reads a plan's fuzzy totals off at a level α."""

from ...display import show
from ...fuzzy.rankings import Ranking
from ...scenarios.cost_range import CostRange
from ..markup import aside, number, table
from ..pictures.totals import FULLY, NON_NEGATIVE, PLAN, Totals

MEANINGS = {
    PLAN: "ranked quantities × fuzzy {}s",
    FULLY: "fuzzy quantities ⊗ fuzzy {}s",
    NON_NEGATIVE: "its own plan, with no shipment below zero",
}


def true_row(cut: CostRange | None, word: str) -> list[str]:
    words = _interval((cut.lower, cut.upper) if cut else None)
    name = _named(f"True optimal {word}", "each scenario's own optimum")
    return [name, "", "", f"within {words}" if cut and not cut.exact else words]


def readout(found: Totals, ranking: Ranking, alpha: float, true: list[str] | None) -> str:
    rows = [["Total", "Points", "Rank", f"Cut at α = {show(alpha)}"]]
    for look, (name, total) in found.items():
        cells = [
            number(total, wrap=len(show(total)) > 40),
            show(ranking(total)),
            _interval(total.cut(alpha)),
        ]
        rows.append([_named(name, MEANINGS.get(look, "").format(name.split()[-1])), *cells])
    if true:
        rows.append(true)
    shown = table(rows, "left")
    if ranking.by_height and any(total.height < 1 for _, total in found.values()):
        shown += aside("The dots mark the ranks before they are scaled by height.")
    return shown


def _named(name: str, meaning: str) -> str:
    return f'{name}<div style="font-weight:normal;font-size:12px">{meaning}</div>'


def _interval(cut: tuple[float, float] | None) -> str:
    return number(f"[{show(cut[0])}, {show(cut[1])}]") if cut else "empty"
