"""Which rows of a tableau are its heading, its sources, its demands, and mere titles or notes."""

from dataclasses import dataclass
from itertools import zip_longest

from ..display import listed
from ..errors import ProblemError
from .words import Row, at, counts_up, filled, is_number, is_value, quote, role, same_sum

HOW = "Put the supplies in a last column headed Supply, and the demands in a last row named Demand."


@dataclass(frozen=True)
class Parts:
    head: Row
    body: list[Row]
    foot: Row  # the demands
    amounts_first: bool  # whether they stand above the costs
    others: list[Row]


def figures(row: Row) -> int:
    """How many values a row has, if it has any number and is not a comment or a sentence."""
    values = sum(map(is_value, filter(None, row)))
    wordy = len(filled(row)) - values > values + 2
    return 0 if wordy or at(row, 0).startswith("# ") or not any(map(is_number, row)) else values


def named_rows(rows: list[Row], name: str) -> list[int]:
    """The rows of figures that start with a heading of this kind."""
    found = {
        k: figures(row)
        for k, row in enumerate(rows)
        if any(role(row[c]) == name for c in filled(row)[:2]) and not role(row[filled(row)[-1]])
    }
    most = max(found.values(), default=0)
    return [k for k, count in found.items() if 2 * count > most]


def heading_row(rows: list[Row], name: str) -> int | None:
    """The row that heads a column of figures with a heading of this kind."""
    for k, row in enumerate(rows[:200]):
        cells = filled(row)
        after = max((c for c in cells if is_number(row[c])), default=-1)
        column = next((c for c in cells if c > after and role(row[c]) == name), None)
        if column is not None and len(cells) > 1:
            below = rows[k + 1 : k + 4]
            if any(len(other) >= column and figures(other) for other in below):
                again = not figures(below[0]) and heading_row(below, name) == 0
                return k + 1 if again else k  # a title just above may use the word too
    return None


def find_parts(rows: list[Row], side: str, along: str) -> Parts:
    feet = named_rows(rows, along)
    if len(feet) > 1:
        raise ProblemError(
            f"There are {len(feet)} {along} rows: {listed((quote(rows[k]) for k in feet), 3)}. "
            "Keep one table in a file or sheet."
        )
    totals, top = named_rows(rows, "total"), heading_row(rows, side)
    counts = [figures(row) if top is None or k > top else 0 for k, row in enumerate(rows)]
    enough = max(2, max(counts, default=0) // 2 + 1)
    data = [k for k, count in enumerate(counts) if count >= enough and k not in totals]
    data = data or feet
    if not data:
        raise ProblemError(f"No table was found: no row has a cost and a {side}. {HOW}")
    foot = next(iter(feet or totals[-1:]), None)
    first, last = data[0] if top is None else top + 1, max(data[-1], foot or 0)
    if foot is None and counts[last + 1 :][:1] == [len(filled(rows[(last + 1) % len(rows)]))]:
        last += 1  # a short row of nothing but figures
    head = [] if top is None else rows[top]
    block = [
        k
        for k in range(first, last + 1)
        if k != foot and k not in totals and rows[k] != head and not _is_aside(rows[k])
    ]
    if foot is None:
        foot = _unnamed_foot(rows, block, side, along)
        block.remove(foot)

    # Names come from the row just above the costs, and from any heading above that.
    if len(block) > 1 and _is_names(rows[block[0]], rows[block[1]]):
        upper = block.pop(0)
    elif block:
        above = (k for k in range(block[0] - 1, -1, -1) if k != foot and not _is_aside(rows[k]))
        upper = next(above, -1)
        if upper < 0 or (upper != top and not _is_names(rows[upper], rows[block[0]])):
            upper = -1
    else:
        raise ProblemError(f"There are no rows of costs. {HOW}")
    if upper >= 0 and upper != top:
        head = [low or high for low, high in zip_longest(rows[upper], head, fillvalue="")]
    taken = {*block, foot, top, upper}
    others = [row for k, row in enumerate(rows) if k not in taken and row != head]
    return Parts(head, [rows[k] for k in block], rows[foot], foot < block[0], others)


def _is_aside(row: Row) -> bool:
    return at(row, 0).startswith("# ") or (len(filled(row)) == 1 and not any(map(is_number, row)))


def _is_names(row: Row, below: Row) -> bool:
    """Whether a row names the columns of the one below: by words, or by 1, 2, 3 over the costs."""
    numbers, width = [cell for cell in row if is_number(cell)], len(filled(below))
    if not numbers:
        return width - 2 <= len(filled(row)) <= width + 1
    bare = not is_number(at(row, filled(below)[-1])) and not is_number(at(row, filled(below)[0]))
    return (
        bare and (counts_up(numbers) or not at(row, filled(below)[0])) and len(numbers) >= width - 2
    )


def _unnamed_foot(rows: list[Row], block: list[int], side: str, along: str) -> int:
    """The row of demands, known by having no supply of its own."""
    if len(block) > 1:
        top, *_, above, bottom = (rows[k] for k in [block[0], *block])
        end = filled(above)[-1]
        corner, amounts = at(bottom, end), [cell for cell in bottom[:end] if is_number(cell)]
        if not is_number(corner) and amounts and len(filled(bottom)) < len(filled(above)):
            return block[-1]
        supplies = [at(rows[k], end) for k in block[:-1] if is_number(at(rows[k], end))]
        unlabelled = filled(bottom)[0] > filled(above)[0]
        sums = same_sum([corner], amounts), same_sum([corner], supplies)
        if amounts and (all(sums) or (unlabelled and any(sums))):
            return block[-1]
        demands = [cell for cell in top if cell]
        indented = filled(top)[0] > filled(bottom)[0] and filled(top)[-1] == filled(bottom)[-1]
        if indented and all(map(is_number, demands)) and not counts_up(demands):
            return block[0]
    raise ProblemError(f"No {along} row was found: the last row has a {side} of its own. {HOW}")
