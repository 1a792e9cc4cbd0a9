"""Whether a table's titles ask for a maximum."""

import re
from collections.abc import Sequence

from ftp_kernel.errors import doubt

from .words import AMOUNTS, HEADINGS, mentions, quote, role

_PROFIT = HEADINGS["profit"].replace(" ", "|")
_MAXIMISE = (
    r"ma(?:x|ks|ss)imi[szçe]|\bmax\.? ?z\b|\b(?:objective|goal)\W+max"
    rf"|\b(?:{_PROFIT}|z|function|problem) ?\(max\)"
)
_HINT = (
    r"\b(?:return|savings?|yields?|income|benefits?|contribution|erlöse?|ertrag|utilidad(?:es)?)\b"
    r"|^max(?:imum)?\W*$|. ?\(max\)"
)
_OF_ROUTES = (
    rf"(?<!non.)(?<!for.)\b(?:{_PROFIT}) (?:per|pro|par|por|je|на|unit\w+|matrix|table|in|on|for)\b"
    rf"|\b(?:unit|net|contribution|max\w*\W*) (?:total )?(?:{_PROFIT})\b"
)


def aim_of(titles: list[str], labels: Sequence[str] = ()) -> tuple[bool, str]:
    """The answer, and a note on it. The title nearest to the costs comes first, and decides.

    `labels` are the other words about, as beside a Solver sheet's objective. They must say
    "maximise" to decide, since a table of costs may well have a line called Profit under it.

    >>> [aim_of([title])[0] for title in ["Profit per tonne", "A non-profit", "Maximum loads"]]
    [True, False, False]
    """
    unsure, settled = "", False
    for k, title in enumerate([*titles, *labels]):
        text, said = title.casefold(), mentions(title)
        is_title = k < len(titles)
        of_routes = is_title and (re.search(_OF_ROUTES, text) or role(text) == "profit")
        asks = re.search(_MAXIMISE, text) or of_routes
        denies = "cost" in said or re.search(r"minim|cheapest|\b(?:not|lost|loss)\b|n't", text)
        commands = is_title and re.match(r"\W*maximi[sz]", text)
        if commands or (asks and not denies and not settled):
            note = f"{quote([title])} asks for a maximum."
            return True, doubt(f"the table may hold costs, but {note}") if settled else note
        hints = re.search(_HINT, text) and not said & {*AMOUNTS}
        if not unsure and (asks or hints or "profit" in said):
            unsure = doubt(f"{quote([title])} may ask for a maximum. If so, choose to maximise.")
        settled = settled or bool(denies)
    return False, unsure
