"""Layouts that give the supplies and the demands as rows of their own, apart from the costs."""

from ..display import counted
from ..errors import ProblemError
from .draft import Draft
from .words import Row, is_number, is_value, label, numbered, quote, role, same_sum


def sizes_first(rows: list[Row]) -> Draft | None:
    """'m n', then the supplies, the demands and the costs; or the costs before the amounts."""
    lines = [[*filter(None, row)] for row in rows if any(map(is_number, row))]
    lines = [line for line in lines if is_value(line[0])]
    if (
        not lines
        or len(lines[0]) != 2
        or not all(x.isascii() and x.isdigit() and len(x) < 8 for x in lines[0])
    ):
        return None
    (m, n), body = map(int, lines[0]), lines[1:]
    lengths = [len(line) for line in body]
    if not m * n or len(body) not in (m + 1, m + 2) or sum(lengths) != m + n + m * n:
        return None
    orders = {}
    if lengths == [m, n] + [n] * m:
        orders["supplies, demands and costs"] = body[2:], body[0], body[1]
    if lengths == [n] * m + [m, n]:
        orders["costs, supplies and demands"] = body[:m], body[m], body[m + 1]
    if lengths == [n + 1] * m + [n]:
        orders["the rows of a tableau"] = (
            [r[:-1] for r in body[:m]],
            [r[-1] for r in body[:m]],
            body[m],
        )
    # In a square table both orders fit. The first is usual, unless only the second balances.
    for words in sorted(orders, key=lambda words: not same_sum(*orders[words][1:])):
        draft = Draft(*orders[words], numbered("S", m), numbered("D", n))
        return draft.noting(f"The first line gives the size, {m}×{n}; then come {words}.")
    return None


def named_lists(rows: list[Row]) -> Draft | None:
    """A row that starts with 'Supply', one that starts with 'Demand', and rows of costs."""
    lines = [[*filter(None, row)] for row in rows]
    named = [line for line in lines if role(line[0]) in ("supply", "demand") and line[1:]]
    amounts = {role(line[0]): line[1:] for line in named if all(map(is_number, line[1:]))}
    if len(amounts) != 2 or len(named) != 2:
        return None
    m, n = len(amounts["supply"]), len(amounts["demand"])
    body = [line for line in lines if line not in named and sum(map(is_value, line)) > n // 2]
    if len(body) != m:
        raise ProblemError(
            f"The supply row has {counted(m, 'value')}, but there are "
            f"{counted(len(body), 'row')} of costs. Give each source one of each."
        )
    sources, destinations = numbered("S", m), numbered("D", n)
    for i, line in enumerate(body):
        if len(line) == n + 1 and not is_number(line[0]):
            sources[i] = label(line[0])
        elif len(line) != n:
            raise ProblemError(
                f"The row {quote(line)} should have {counted(n, 'cost')}, one for each demand."
            )
    above = lines[max(lines.index(body[0]) - 1, 0)]
    if len(above) in (n, n + 1) and not any(map(is_number, above)) and role(above[-1]) != "cost":
        destinations = [*map(label, above[-n:])]
    draft = Draft(
        [line[-n:] for line in body], amounts["supply"], amounts["demand"], sources, destinations
    )
    return draft.noting("Supplies and demands are rows of their own.")
