"""What a cell's text looks like: a value, or one of the usual headings."""

import re
import unicodedata
from contextlib import suppress
from functools import lru_cache
from math import isclose

from ..errors import ProblemError
from ..fuzzy.number import ZERO, FuzzyNumber
from ..fuzzy.parse import FORBIDDEN, parse, tidy

Row = list[str]

HEADINGS = {
    "supply": "supply supplies availability availabilities available capacity capacities stock "
    "production offer angebot offre oferta offerta",
    "demand": "demand demands requirement requirements required need needs "
    "bedarf nachfrage demande demanda domanda",
    "total": "total totals sum",
    "source": "source sources origin origins from plant factory supplier",
    "destination": "destination destinations dest to market customer sink",
    "cost": "cost costs price rate freight",
    "profit": "profit profits",
}
_ROLES = {word: role for role, words in HEADINGS.items() for word in words.split()}
_FILLERS = {"fuzzy", "unit", "units", "per", "shipping", "transport", "transportation", "name"}
_FILLERS |= {"ai", "bj", "si", "dj", "cij", "max", "maximum", "quantity", "weekly", "daily"}
_NUMERIC = re.compile(r"[-+(\[{<⟨$€£₹¥. ]*+[0-9](?:[^A-Za-z]++|[eE][-+0-9]|[hw] ?=|height)*+")
_POINT = r" ?[-−+]?[0-9./]++(?:e[-+]?[0-9]++)? ?"
_SPLIT = re.compile(rf"(?<![^\0])[(\[](?:{_POINT}\0)++{_POINT}(?:;{_POINT})?[)\]](?![^\0])")


def is_number(cell: str) -> bool:
    """Whether the cell is meant as a number, well written or not."""
    return bool(_NUMERIC.fullmatch(cell) or _NUMERIC.fullmatch(tidy(cell)))


def is_value(cell: str) -> bool:
    return is_number(cell) or tidy(cell).lower() in FORBIDDEN


def role(cell: str) -> str:
    """The key in HEADINGS for a cell such as 'Fuzzy capacity (tonnes)', or else ''."""
    return (
        _role(cell) if len(cell) < 60 and not cell[:1].isdigit() and cell[:1] not in "'([" else ""
    )


@lru_cache(maxsize=1024)
def _role(cell: str) -> str:
    bare = re.sub(r"[(\[].*|_\{?[ij]+\}?$", "", unicodedata.normalize("NFKC", cell).casefold())
    roles = [_ROLES.get(word, "") for word in re.findall(r"[^\W_]+", bare) if word not in _FILLERS]
    if len(roles) == 2 and roles[0] in ("total", "source", "destination"):  # 'Plant capacity'
        return roles[1] if roles[1] in ("supply", "demand") else ""
    return roles[0] if len(roles) == 1 else ""


def label(cell: str) -> str:
    """A name as it was meant. A leading apostrophe, as in spreadsheets, only marks it as text."""
    return cell.removeprefix("'")


def rejoined(row: Row) -> Row:
    """Mend points that a spreadsheet has split at their commas.

    >>> rejoined(["Köln", "(1", "2.5", "4)", "30"])
    ['Köln', '(1, 2.5, 4)', '30']
    """
    whole, count = _SPLIT.subn(lambda points: points[0].replace("\0", ", "), "\0".join(row))
    return whole.split("\0") if count else row


def at(row: Row, column: int | None) -> str:
    return row[column] if column is not None and column < len(row) else ""


def filled(row: Row) -> list[int]:
    return [k for k, cell in enumerate(row) if cell]


def quote(row: Row) -> str:
    """The start of a row, to name it in a message."""
    words = " ".join(filter(None, row[:12]))
    if len(words) > 40:
        words = words[:40] + "…"
    return f"“{words}”"


def numbered(letter: str, count: int) -> Row:
    return [f"{letter}{k + 1}" for k in range(count)]


def total(cells: Row) -> FuzzyNumber | None:
    """The cells' sum, to test a layout by; None if they cannot be read."""
    for decimal in ".,":
        with suppress(ProblemError):
            return sum((parse(cell, decimal) or ZERO for cell in cells), ZERO)
    return None


def same_sum(these: Row, those: Row) -> bool:
    a, b = total(these), total(those)
    return a is not None and b is not None and all(map(isclose, a.cut(0) or (), b.cut(0) or ()))


def same_number(a: str, b: str) -> bool:
    return a == b or (
        total([a]) is not None and total([a]) == total([b]) and is_number(a) == is_number(b)
    )


def counts_up(cells: Row) -> bool:
    """Whether the cells are 1, 2, 3, ... or 0, 1, 2, ..., as names may be."""
    return any(cells == [str(k + start) for k in range(len(cells))] for start in (0, 1))
