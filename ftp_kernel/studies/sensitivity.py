"""Shadow prices, and how far each cost may move before the optimal plan does."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..display import Summary, show
from ..fuzzy.array import Floats
from ..fuzzy.rankings import RankingLike
from ..methods.modi import modi, price
from ..methods.optimum import optimum
from ..methods.solve import solve
from ..problem.big_m import Cost
from ..problem.problem import Cell, Problem
from ..problem.solution import Solution
from ..problem.table import require_small


@dataclass(frozen=True, repr=False)
class Sensitivity(Summary):
    solution: Solution
    u: tuple[Cost, ...]  # one more unit at source i and destination j adds u[i] + v[j]
    v: tuple[Cost, ...]
    ranges: Mapping[Cell, tuple[float, float]]  # ranked costs that keep the plan optimal

    def rows(self) -> list[list[object]]:
        problem, table = self.solution.problem, self.solution.table

        def cell(i: int, j: int) -> str:
            if (i, j) not in self.ranges:
                return "M"
            low, high = self.ranges[i, j]
            span = {
                (True, True): f"{show(low)} to {show(high)}",
                (True, False): f"{show(low)} or more",
                (False, True): f"up to {show(high)}",
                (False, False): "any",
            }[low > -np.inf, high < np.inf]
            used = "● " * ((i, j) in self.solution.routes)
            return f"{used}{show(table.sign * table.prices[i, j])} ({span})"

        body: list[list[object]] = [
            [name, *(cell(i, j) for j in range(len(self.v))), self.u[i]]
            for i, name in enumerate(problem.sources)
        ]
        return [["", *problem.destinations, "u"], *body, ["v", *self.v, ""]]

    def notes(self) -> list[str]:
        word, plan = self.solution.problem.objective, self.solution.shipments
        notes = [
            f"● is a route in use. In brackets: the values that this one ranked {word} may take "
            "while the plan stays optimal."
        ]
        if not all(plan.values()):
            notes.append("The plan is degenerate, so other shadow prices u and v are valid too.")
        return notes


def sensitivity(problem: Problem, ranking: RankingLike = "robust") -> Sensitivity:
    """Ranges for the plan itself, so they are right for degenerate plans too.

    A plan is optimal while no loop saves money. So a cost may fall until the cheapest loop
    that adds to its cell breaks even, and rise until the cheapest loop that drains it does.
    """
    require_small(problem)
    best = modi(solve(problem, ranking))
    table, (m, n) = best.table, best.table.shape
    anchor = {"source": f"u{m}", "destination": f"v{n}", None: "u1"}[table.dummy]
    notes = price(best.steps[-1].tableau, anchor)
    optimal = optimum(table.prices, table.supply, table.demand, lambda: table.costs)
    assert optimal
    arcs = np.full((m + n, m + n), np.inf)  # from row to column adds a unit, and back takes one
    arcs[:m, m:] = optimal.reduced
    for (i, j), amount in best.shipments.items():
        if amount:
            arcs[m + j, i] = 0
    from_column, ranges = [_distances(arcs, m + j) for j in range(n)], {}
    for i, j in np.argwhere(problem.costs.sizes > 0).tolist():
        fall, rise = optimal.reduced[i, j] + from_column[j][i], np.inf
        if best.shipments.get((i, j)):
            others = arcs.copy()
            others[i, m + j] = others[m + j, i] = np.inf
            fall, rise = _distances(others, m + j)[i], _distances(others, i)[m + j]
        low, high = sorted(float(table.sign * (table.prices[i, j] + x)) for x in (-fall, rise))
        ranges[i, j] = low, high
    u, v = (
        tuple(-side[k] if problem.maximize else side[k] for k in range(size))
        for side, size in zip((notes.rows, notes.columns), problem.shape, strict=True)
    )
    return Sensitivity(best, u, v, ranges)


def _distances(arcs: Floats, start: int) -> Floats:
    """Shortest paths from one line to all the others (Bellman and Ford)."""
    known = np.full(len(arcs), np.inf)
    known[start] = 0
    while ((shorter := np.minimum(known, (known[:, None] + arcs).min(axis=0))) < known).any():
        known = shorter
    return known
