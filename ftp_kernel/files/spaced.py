"""Text set out with spaces, where names fall into pieces and empty cells leave no trace."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from .limits import MOST_CELLS, require_within
from .parts import figures
from .text import BRACKETED, QUOTED, RULE
from .words import Row, filled, is_number, is_value, role

Tokens = list[tuple[str, str]]  # a line's words, each with the gap before it


def tokenise(text: str) -> list[Tokens]:
    token = re.compile(rf"(\s*+)({QUOTED}|(?:{BRACKETED}|\S)++)")
    lines, count = [], 0
    for line in text.split("\n"):
        tokens = []
        for count, match in enumerate(token.finditer(line.rstrip("; \t")), count + 1):  # noqa: B020
            require_within(count, MOST_CELLS, "cells")
            tokens.append((match[1], match[2].strip('"') or match[2]))
        if tokens and not RULE.fullmatch(line):
            lines.append(tokens)
    return lines


def joined(lines: list[Tokens], wide_gaps: bool) -> list[Row]:
    """Rows in which the words of one name are together again.

    With `wide_gaps`, a heading that has gaps of two spaces is split only at those.
    """
    numbered = _numbered_names(lines)
    return [[*_joined(tokens, numbered, wide_gaps)] for tokens in lines]


def _numbered_names(lines: list[Tokens]) -> set[str]:
    """Words that come with different numbers, as in Plant 1, Plant 2."""
    pairs = {
        (word, number)
        for tokens in lines
        for (_, word), (gap, number) in pairwise(tokens)
        if gap == " " and not is_value(word) and (number.isdigit() or re.fullmatch("[A-Z]", number))
    }
    return {word for word, times in Counter(word for word, _ in pairs).items() if times > 1}


def _joined(tokens: Tokens, numbered: set[str], wide_gaps: bool) -> Iterator[str]:
    cells: Tokens = []
    for gap, word in tokens:
        if cells and cells[-1][1] in numbered:
            cells[-1] = cells[-1][0], f"{cells[-1][1]} {word}"
        else:
            cells.append((gap, word))
    has_numbers = any(is_number(word) for _, word in cells) and not role(cells[-1][1])
    gapped = wide_gaps and any(gap != " " for gap, _ in cells[1:])
    name, leading = [cells[0][1]], not is_number(cells[0][1])
    for gap, word in cells[1:]:
        stop = role(name[0]) in ("supply", "demand", "total") and not role(f"{name[0]} {word}")
        leading = leading and not is_value(word) and not stop
        in_heading = (gapped and gap == " ") or name[-1].lower() in ("fuzzy", "total")
        if leading if has_numbers else in_heading:
            name.append(word)
        else:
            yield " ".join(name)
            name = [word]
    yield " ".join(name)


def aligned(rows: list[Row], named: bool | None = None) -> list[Row]:
    """Put back the empty first cells that a heading or a row of demands has lost.

    `named` says whether the sources' rows start with a name; by default, if that is a word.
    """
    body = [row for row in rows if figures(row) > 1 and not role(row[0]) and not role(row[-1])]
    if not body:
        return rows
    sizes = Counter(map(len, body))
    width = max(sizes, key=lambda size: (sizes[size], size))
    worded = any(not is_value(row[0]) for row in body if len(row) == width)
    named = worded if named is None else named

    def placed(row: Row) -> Row:
        if role(row[-1]) in ("supply", "demand", "total") or not any(map(is_number, row)):
            short = width - len(row)
            if not named:  # room for the column of names
                short += 1
            if not role(row[-1]):  # the last column has no heading
                short -= 1
            return [""] * short + row
        if role(row[0]) or not is_value(row[0]):
            return row
        return ["", *row] if not named or (worded and is_number(row[0])) else row

    return [placed(row) if len(filled(row)) > 1 or is_number(row[0]) else row for row in rows]
