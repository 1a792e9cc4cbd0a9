"""The worst scenario, exactly, by trying every vertex of the dual.

By duality a scenario's optimum is the largest s·u + d·v over the vertices (u, v), and the
vertices do not depend on the scenario. So take each vertex, and give it its best scenario.

There is one vertex for each way k of splitting n − 1 among the m sources: the potentials of
the problem with supplies k + 1/m and demands 1. No LP is needed to find them. Let F(a) be the
least cost of giving every destination to one source, so that source i gets a[i] of them.
That problem's supplies are the mean of the m splits k + eᵢ, F is linear among those, and so
uᵢ = F(k + eᵢ). F comes from adding one destination at a time, for all splits at once.
"""

from collections.abc import Callable
from math import comb
from typing import Any

import numpy as np

from ..fuzzy.array import Floats
from ..fuzzy.exact import exact
from .scenarios import Box

CHUNK = 8192
MOST_SPLITS = 6_000_000  # about 300 MB, and enough for 13×13


def seconds(costs: Floats) -> float:
    """Roughly how long `worst_potentials` takes; infinite if it needs too much memory."""
    m, n = sorted(costs.shape)
    if comb(m + n - 1, n) > MOST_SPLITS:
        return float("inf")
    work = comb(m + n - 2, m - 1) * (m * n + 25 * (m + n)) + 15 * m * comb(m + n, m)
    return float(work) * (2e-6 if is_wide(costs) else 2.5e-9)


def is_wide(costs: Floats) -> bool:
    """Whether the costs differ so much in size that floats would lose the small ones."""
    sizes = np.abs(costs[np.isfinite(costs)])
    sizes = sizes[sizes > 1e-12]
    return bool(sizes.size and sizes.max() > 1e8 * sizes.min())


def worst_potentials(
    costs: Floats, box: Box, tick: Callable[[float], bool]
) -> tuple[Any, Any] | None:
    """The vertex of the worst scenario. `tick(share done)` returns False to give up."""
    flipped = costs.shape[0] > costs.shape[1]
    wide = is_wide(costs)
    table = np.vectorize(exact, [object])(costs) if wide else costs
    table = table.T if flipped else table
    m, n = table.shape

    # A split is stored as one integer, with a[i] as its digit i in base n + 1.
    units = [(n + 1) ** i for i in range(m)]
    splits, least = np.zeros(1, np.int64), np.zeros(1, table.dtype)
    for j in range(n):
        if not tick(0):
            return None
        before, cheapest = splits, least
        splits = np.concatenate([before[before < unit * (n + 1)] + unit for unit in units])
        least = np.full(len(splits), np.inf, table.dtype)
        for i, unit in enumerate(units):
            at = np.searchsorted(splits, before + unit)
            least[at] = np.minimum(least[at], cheapest + table[i, j])

    room, start, need = (
        np.array(x, table.dtype) for x in (box.room, box.supply_low + box.demand_high, box.need)
    )
    record, best = -np.inf, None
    for first in range(0, len(before), CHUNK):
        if not tick(first / len(before)):
            return None
        u = np.array(
            [least[np.searchsorted(splits, before[first : first + CHUNK] + e)] for e in units]
        )
        u -= u[0].copy()
        v = table[0, :, None] - u[0]
        for i in range(1, m):
            np.minimum(v, table[i, :, None] - u[i], out=v)
        u, v = (v, u) if flipped else (u, v)
        gains = np.vstack([u, -v]).T  # `Box.dearest_at`, for a whole chunk
        order = np.argsort(-gains, axis=1)
        moved = np.diff(np.minimum(room[order].cumsum(axis=1), need), axis=1, prepend=0)
        values = start @ np.vstack([u, v]) + (np.take_along_axis(gains, order, 1) * moved).sum(1)
        if values[k := values.argmax()] > record:
            record, best = values[k], (u[:, k], v[:, k])
    return best
