"""Whether a table's titles ask for a maximum."""

import re

from ..problem.problem import CHECK
from .words import HEADINGS, mentions, quote, role

_MAXIMISE = r"ma(?:x|ks|ss)imi[szçe]|\bmax\.? ?z\b|\(max\)|\b(?:objective|goal)\W+max"
_PROFIT = HEADINGS["profit"].replace(" ", "|")
_OF_ROUTES = (
    rf"(?<!non.)(?<!for.)\b(?:{_PROFIT}) (?:per|pro|par|por|je|на|unit\w+|matrix|table|in|on|for)\b"
    rf"|\b(?:unit|net|contribution|max\w*\W*) (?:total )?(?:{_PROFIT})\b"
)


def aim_of(titles: list[str]) -> tuple[bool, str]:
    """The answer, and a note on it. The title nearest to the costs comes first, and decides.

    >>> [aim_of([title])[0] for title in ["Profit per tonne", "A non-profit", "Maximum loads"]]
    [True, False, False]
    """
    doubt, settled = "", False
    for title in titles:
        text, said = title.casefold(), mentions(title)
        asks = re.search(_MAXIMISE, text) or re.search(_OF_ROUTES, text) or role(text) == "profit"
        denies = "cost" in said or re.search(r"minim|\b(?:not|lost|loss)\b|n't", text)
        if re.match(r"\W*maximi[sz]", text) or (asks and not denies and not settled):
            return True, f"{quote([title])} asks for a maximum."
        if not doubt and (asks or "profit" in said):
            doubt = f"{CHECK} {quote([title])} may ask for a maximum. If so, choose to maximise."
        settled = settled or bool(denies)
    return False, doubt
