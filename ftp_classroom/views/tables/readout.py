"""A table that reads a plan's fuzzy totals off at a level α."""

from collections.abc import Sequence

from ftp_kernel.display import show
from ftp_kernel.fuzzy.rankings import Ranking
from ftp_kernel.scenarios.cost_range import CostRange

from ..markup import number, table
from ..pictures.totals import FULLY, NON_NEGATIVE, PLAN, Totals

MEANINGS = {
    PLAN: "ranked quantities × fuzzy {}s",
    FULLY: "fuzzy quantities ⊗ fuzzy {}s",
    NON_NEGATIVE: "its own plan, with no shipment below zero",
}


def readout(
    found: Totals, ranking: Ranking | None, alpha: float | None, true: Sequence[str] = ()
) -> str:
    """Each total's points, with its rank if there is a ranking and its cut if there is an α."""
    head = ["Total", "Points"]
    if ranking is not None:
        head.append("Rank")
    if alpha is not None:
        head.append(f"Cut at α = {show(alpha)}")
    rows = [head]
    for look, (name, total) in found.items():
        row = [
            _named(name, MEANINGS.get(look, "").format(name.split()[-1])),
            number(total, wrap=len(show(total)) > 40),
        ]
        if ranking is not None:
            row.append(show(ranking(total)))
        if alpha is not None:
            row.append(_interval(total.cut(alpha)))
        rows.append(row)
    if true:
        name, cut = true
        rows.append([name, *[""] * (len(head) - 2), cut])
    return table(rows, "left")


def true_row(cut: CostRange | None, word: str) -> list[str]:
    """The true optimum's name, and its cut."""
    words = _interval((cut.lower, cut.upper) if cut else None)
    name = _named(f"True optimal {word}", "each scenario's own optimum")
    return [name, f"within {words}" if cut and not cut.exact else words]


def _named(name: str, meaning: str) -> str:
    return f'{name}<div style="font-weight:normal;font-size:0.85em">{meaning}</div>'


def _interval(cut: tuple[float, float] | None) -> str:
    return number(f"[{show(cut[0])}, {show(cut[1])}]") if cut else "empty"
