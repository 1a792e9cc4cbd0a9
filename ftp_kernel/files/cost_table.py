"""The tableau layout: a block of costs, with supplies down one side and demands along another."""

import re
from collections import Counter

from ..display import listed
from ..errors import ProblemError
from .draft import Draft
from .limits import MOST_CELLS, require_within
from .parts import HOW, Parts, figures, find_parts, heading_row, named_rows
from .words import (
    Row,
    at,
    counts_up,
    filled,
    is_number,
    label,
    numbered,
    quote,
    role,
    same_sum,
    total,
)


def cost_table(rows: list[Row]) -> Draft:
    rows = _names_first(rows)
    if not (named_rows(rows, "supply") and heading_row(rows, "demand") is not None):
        return _read(rows, "supply", "demand")
    turned = _read(rows, "demand", "supply")
    costs = [list(column) for column in zip(*turned.costs, strict=True)]
    sides = turned.demand, turned.supply, turned.destinations, turned.sources
    draft = Draft(costs, *sides, turned.maximize, turned.notes)
    return draft.noting("The rows are destinations, so the table was turned.")


def _names_first(rows: list[Row]) -> list[Row]:
    """Move the column of names to the front, if the word Demand stands among its figures."""
    for row in rows:
        named = [k for k in filled(row)[1:] if role(row[k]) == "demand"]
        if named and figures(row) == len(filled(row)) - 1:
            k, data = named[0], [*filter(figures, rows)]
            indexed = k == 1 and counts_up([other[0] for other in data])
            if indexed or any(is_number(at(other, k)) for other in data):
                break
            return [[at(other, k), *other[:k], *other[k + 1 :]] for other in rows]
    return rows


def _read(rows: list[Row], side: str, along: str) -> Draft:
    """`side` is the amount that each row has, and `along` the amount that each column has."""
    parts = find_parts(rows, side, along)
    head, body, foot = parts.head, parts.body, parts.foot
    require_within(len(body) * max(map(len, [head, foot, *body])), MOST_CELLS, "cells")
    names, columns, amounts = _columns(parts, side, along)
    for row in parts.others:
        if (
            is_number(at(row, amounts))
            and at(row, names)
            and not re.match("(?i)total|#", row[names or 0])
        ):
            raise ProblemError(
                f"The row {quote(row)} has a {side} but few costs. Complete or remove it."
            )
    letters = "SD" if side == "supply" else "DS"
    titles = [label(at(head, k)) for k in columns]
    corner = " ".join(head[: columns[0]])
    asked = any(re.match(r"(?i)\W*maximi[sz]", " ".join(row)) for row in [[corner], *parts.others])
    draft = Draft(
        [[at(row, k) for k in columns] for row in body],
        [at(row, amounts) for row in body],
        [at(foot, k) for k in columns],
        numbered(letters[0], len(body)) if names is None else [label(at(r, names)) for r in body],
        titles if any(titles) else numbered(letters[1], len(columns)),
        maximize=asked or role(corner) == "profit",
    )
    _check_corner(at(foot, amounts), draft, side, along)
    ignored = [quote(row) for row in parts.others if not at(row, 0).startswith("#")]
    where = "after" if amounts > columns[0] else "before"
    spare = [head[k] for k in filled(head) if k > max(amounts, columns[-1])]
    notes = [
        f"The {side} is the column {where} the costs, and the {along} is the row {quote(foot)}."
    ]
    if is_number(at(foot, amounts)):
        notes.append("The corner is a total.")
    if ignored:
        notes.append(f"Taken as titles or notes: {listed(ignored, 3)}.")
    if spare:
        notes.append(f"Columns not used: {listed(spare)}.")
    return draft.noting(*notes)


def _columns(parts: Parts, side: str, along: str) -> tuple[int | None, list[int], int]:
    """The column of names if there is one, the columns of costs, and the column of amounts."""
    head, body, foot = parts.head, parts.body, parts.foot
    spans = Counter(filled(row)[-1] for row in body)
    used = sorted({k for row in body for k in filled(row)})
    word = next((k for k in filled(foot)[:2] if role(foot[k])), -1)
    wanted = [k for k in filled(foot) if k > word and is_number(foot[k])]
    if not wanted:
        raise ProblemError(f"The row {quote(foot)} has no figures after its name. Add them.")
    start = wanted[0]
    headed = [k for k in filled(head) if role(head[k]) == side]
    headed = headed or [k for k in filled(head)[-1:] if role(head[k]) == "total"]

    def numeric(k: int) -> bool:
        return 2 * sum(is_number(at(row, k)) for row in body) > len(body)

    left, last = [k for k in used if k < start], spans.most_common(1)[0][0]
    if headed:
        amounts = headed[0]
    elif parts.amounts_first and last <= wanted[-1] and any(map(numeric, left)):
        amounts = next(k for k in left if numeric(k))
    else:
        amounts = last
        if (
            last == wanted[-1]
            and len(wanted) > 1
            and not same_sum([foot[last]], [foot[k] for k in wanted[:-1]])
            and not same_sum([foot[last]], [at(row, last) for row in body])
        ):
            raise ProblemError(
                f"No {side} column was found, or the total in the corner is wrong. {HOW}"
            )
    end = amounts if amounts > start else max(last, wanted[-1]) + 1
    for row in [*body, foot]:
        extra = [k for k in filled(row) if k > max(amounts, end - 1) and not at(head, k)]
        if any(is_number(row[k]) for k in extra):
            raise ProblemError(
                f"The row {quote(row)} has more cells than the others. Put each fuzzy number "
                "in brackets, and a decimal comma in quotes."
            )

    left = [k for k in left if k != amounts]
    words = [k for k in left if not numeric(k)]
    marked = [k for k in left if at(foot, k)]  # under the word Demand
    full = [k for k in words if all(at(row, k) for row in body)]
    names = full[-1] if full else next(iter(marked or words or left), None)
    titled = head and (role(at(head, names)) or re.fullmatch(r"|.*[/\\].*", at(head, names)))
    if names is not None and not (
        words or marked or titled or counts_up([at(r, names) for r in body])
    ):
        raise ProblemError(
            f"The first column has no {along} under it. Add one; or if it holds names, start "
            f"the last row with the word {along.title()}."
        )
    after = -1 if names is None else names
    occupied = set(used)
    present = {*used, *wanted, *filled(head)}
    columns = [
        k
        for k in range(after + 1, end)
        if k in present and k != amounts and (k >= start or k in occupied)
    ]
    columns += [k for k in wanted if k > max(amounts, end - 1) and role(at(head, k)) != "total"]
    if not columns:
        raise ProblemError(f"There is no column of costs. {HOW}")
    return names, columns, amounts


def _check_corner(corner: str, draft: Draft, side: str, along: str) -> None:
    """A total in the corner is a free check on what was typed, and on how it was read."""
    sums = total(draft.supply), total(draft.demand)
    claims = is_number(corner) and corner != "0" and "/" not in corner and total([corner])
    complete = all(sums) and all(draft.supply + draft.demand)
    if (
        claims
        and complete
        and not (same_sum([corner], draft.supply) or same_sum([corner], draft.demand))
    ):
        raise ProblemError(
            f"The corner holds {corner}, but the {side} adds up to {sums[0]} and the {along} "
            f"to {sums[1]}. Mend the figure that is wrong, or empty the corner."
        )
