"""What a basis means, worked out without rounding: its plan, its potentials and its prices.

Lines are numbered rows first and then columns. Every float is a whole number of 2⁻¹⁰⁷⁴,
so potentials are kept as whole numbers of that unit.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from ..fuzzy.array import Floats

Link = tuple[int, int, int]  # a line, the line that it hangs from, and the route between them
UNIT = 2**1074


def whole(x: float) -> int:
    """How many units make `x`. A float's denominator is a power of 2, so a shift multiplies."""
    top, bottom = x.as_integer_ratio()
    return top << (UNIT.bit_length() - bottom.bit_length())


def outwards(routes: Iterable[int], roots: Iterable[int], shape: tuple[int, int]) -> list[Link]:
    """The basis as links, each after the one that it hangs from. Cell (i, j) is route i·n + j."""
    m, n = shape
    neighbours: list[list[tuple[int, int]]] = [[] for _ in range(m + n)]
    for route in routes:
        i, j = divmod(route, n)
        neighbours[i].append((m + j, route))
        neighbours[m + j].append((i, route))
    links, queue = [], [(root, root) for root in roots]
    for line, above in queue:
        for other, route in neighbours[line]:
            if other != above:
                links.append((other, line, route))
                queue.append((other, line))
    return links


def quantities(links: Sequence[Link], amounts: Sequence[int]) -> tuple[dict[int, int], list[int]]:
    """Each route's quantity, from the leaves inwards, and what each line is left with."""
    plan, left = {}, list(amounts)
    for line, above, route in reversed(links):
        plan[route] = left[line]
        left[above] -= left[line]
        left[line] = 0
    return plan, left


def potentials(links: Sequence[Link], prices: Floats, before: Sequence[int]) -> list[int]:
    """u + v = c on every link. A root keeps the potential that it had."""
    values = list(before)
    costs = prices.flat[[route for _, _, route in links]].tolist()
    for (line, above, _), cost in zip(links, costs, strict=True):
        values[line] = whole(cost) - values[above]
    return values


def reduced_costs(prices: Floats, values: Sequence[int], tolerance: float) -> Floats:
    """c − u − v in floats, and again in whole numbers wherever rounding could hide its sign."""
    m = len(prices)
    rounded = np.array([value / UNIT for value in values])
    reduced: Floats = prices - rounded[:m, None]
    reduced -= rounded[m:]
    errors = 2.0**-51 * np.abs(rounded)
    if 4 * errors.max() > tolerance:
        error = errors[:m, None] + errors[m:]
        rows, columns = np.nonzero((2 * error > tolerance) & (np.abs(reduced) < 1e3 * error))
        doubtful = zip(prices[rows, columns].tolist(), rows.tolist(), columns.tolist(), strict=True)
        reduced[rows, columns] = [
            (whole(c) - values[i] - values[m + j]) / UNIT for c, i, j in doubtful
        ]
    return reduced
