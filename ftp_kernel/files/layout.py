"""Which layout a table has: a list of routes, separate lists of amounts, or a tableau."""

import re
from contextlib import suppress
from dataclasses import replace

from ..display import counted
from ..errors import ProblemError
from . import text as texts
from .cost_table import cost_table
from .draft import Draft
from .lists import named_lists, sizes_first
from .parts import figures, heading_row
from .routes import route_heading, route_list
from .spaced import aligned, joined, tokenise
from .words import Row, counts_up, filled, is_number, rejoined, role, same_sum
from .write import FORMAT


def from_text(text: str) -> Draft:
    declared = re.match(r'"?sep=([,;|\t])"?\n', text)  # Excel's way of naming the separator
    text = text[declared.end() :] if declared else text
    mark = declared[1] if declared else texts.find_separator(text)
    if mark == " ":
        return _from_spaced(text)
    if mark == "\t" and "\t\t" in text and _tabs_are_padding(text):
        with suppress(ProblemError):
            return _from_spaced(text)
    return replace(from_rows(texts.split(text, mark)), separator=mark)


def _tabs_are_padding(text: str) -> bool:
    """Whether tabs were typed to line columns up, so that they leave holes in the table."""
    try:
        return not all(cell for _, cell in from_rows(texts.split(text, "\t")).cells())
    except ProblemError:
        return True


def _from_spaced(text: str) -> Draft:
    lines, errors = tokenise(text), []
    complete = len({len(tokens) for tokens in lines}) == 1  # so no cell can have shifted
    if complete and (routes := route_list([[word for _, word in tokens] for tokens in lines])):
        return replace(routes, separator=" ")
    for wide_gaps in (True, False):
        try:
            return replace(_spaced_layout(joined(lines, wide_gaps)), separator=" ")
        except ProblemError as error:
            errors.append(error)
    raise errors[0]


def _spaced_layout(rows: list[Row]) -> Draft:
    if route_heading(rows) is not None:
        raise ProblemError(
            "With only spaces between cells, every line of a list of routes needs one word in "
            "every column. Fill the gaps and remove any title, or use commas."
        )
    if listed := _listed(rows):
        return listed
    starts = [row[0] for row in rows if figures(row) > 1 and not role(row[-1])][:-1]
    if not all(map(is_number, starts)) or not any(role(row[0]) or role(row[-1]) for row in rows):
        return _whole(cost_table(aligned(rows)))
    # Every row starts with a number, which may be its name or its first cost.
    drafts, errors = [], []
    certain = counts_up(starts) and len(starts) > 2
    for named in [True] if certain else [counts_up(starts), not counts_up(starts)]:
        try:
            drafts.append(_whole(cost_table(aligned(rows, named))))
        except ProblemError as error:
            errors.append(error)
    if len(drafts) == 2 and drafts[0].costs != drafts[1].costs and not counts_up(starts):
        raise ProblemError(
            "The first number in each row could be a name or a cost. Name the sources with "
            "words, or leave out the total in the corner."
        )
    if not drafts:
        raise errors[0]
    return drafts[0]


def _whole(draft: Draft) -> Draft:
    """Spaces cannot show which cell is missing, so do not pretend to know."""
    if draft.destinations.count("") or not all(draft.demand):
        raise ProblemError(
            f"The rows have {counted(len(draft.demand), 'cost')}, and the heading or the demand "
            "row has another number of entries. Join a name of two words with _, or use commas."
        )
    if (
        len(draft.demand) > 1
        and same_sum(draft.demand[-1:], draft.supply)
        and not same_sum(draft.demand, draft.supply)
    ):
        raise ProblemError(
            f"The last demand, {draft.demand[-1]}, equals the total supply, so a demand may be "
            "missing before it. Add that; or if none is, separate the cells with commas."
        )
    for source, row, supply in zip(draft.sources, draft.costs, draft.supply, strict=True):
        if not all([*row, supply]):
            raise ProblemError(
                f"The row of {source} is short. It needs {counted(len(row), 'cost')} and a supply; "
                "write M for a forbidden route."
            )
    return draft


def _listed(rows: list[Row]) -> Draft | None:
    for row in rows[:5]:
        if (version := re.match(r"# ftp_kernel format ([0-9]{1,9})", " ".join(row))) and int(
            version[1]
        ) > FORMAT:
            raise ProblemError(f"This file has format {version[1]}. Upgrade ftp_kernel to read it.")
    return route_list(rows) or named_lists(rows) or sizes_first(rows)


def from_rows(rows: list[Row]) -> Draft:
    mended = [*map(rejoined, rows)]
    if mended == rows:
        return _layout(rows)
    return _layout(mended).noting("Points split over several cells are joined.")


def _layout(rows: list[Row]) -> Draft:
    if listed := _listed(rows):
        return listed
    top = heading_row(rows, "supply")
    if top is not None and rows[top][0] and role(rows[top][filled(rows[top])[-1]]) == "supply":
        below = [filled(row)[-1] for row in rows[top + 1 :] if figures(row)]
        if below[:-1] and set(below[:-1]) == {filled(rows[top])[-1] + 1}:  # no corner cell
            rows = [*rows[:top], ["", *rows[top]], *rows[top + 1 :]]
    return cost_table(rows)
