"""Shadow prices, and how far each cost may move before the optimal plan does."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from ..display import Summary, show
from ..fuzzy.rankings import RankingLike
from ..methods.modi import modi
from ..moves.basis import Line, all_cells, walk
from ..moves.potentials import potentials
from ..problem.big_m import BigM
from ..problem.problem import Cell, Problem
from ..problem.solution import Solution
from ..problem.table import require_small
from ..solver.solve import solve

Arcs = dict[Line, dict[Line, int]]


@dataclass(frozen=True, repr=False)
class Sensitivity(Summary):
    """Shadow prices, and the ranges of the costs.

    Attributes:
        u, v: One more unit at source i and at destination j adds u[i] + v[j] to the optimum.
        ranges: By cell, the least and the greatest ranked cost that keep the plan optimal.
        prices_are_unique: If False, u[i] + v[j] is only the best that one more unit could do.

    >>> prices = ftp.studies.sensitivity(ftp.Problem([[4, 6], [5, 3]], [30, 15], [20, 25]))
    >>> float(prices.u[1] + prices.v[0])
    1.0
    """

    solution: Solution
    u: tuple[Fraction, ...]
    v: tuple[Fraction, ...]
    ranges: Mapping[Cell, tuple[float, float]]
    prices_are_unique: bool

    def rows(self) -> list[list[object]]:
        problem, table = self.solution.problem, self.solution.table

        def cell(i: int, j: int) -> str:
            if (i, j) not in self.ranges:
                return "M"
            span = _in_words(*self.ranges[i, j])
            used = "● " if (i, j) in self.solution.routes else ""
            return f"{used}{show(table.sign * table.prices[i, j])} ({span})"

        body: list[list[object]] = [
            [name, *(cell(i, j) for j in range(len(self.v))), self.u[i]]
            for i, name in enumerate(problem.sources)
        ]
        return [["", *problem.destinations, "u"], *body, ["v", *self.v, ""]]

    def notes(self) -> list[str]:
        problem = self.solution.problem
        word, way = problem.objective, "less" if problem.maximize else "more"
        notes = [
            f"● is a route in use. In brackets: the values that this one ranked {word} may take "
            "while the plan stays optimal."
        ]
        if not self.prices_are_unique:
            notes.append(
                "The plan is degenerate, and these shadow prices are not unique: other u and v are "
                f"valid too. One more unit may add {way} than u + v to the {word}."
            )
        return notes


def _in_words(low: float, high: float) -> str:
    if low == -math.inf and high == math.inf:
        return "any"
    if low == -math.inf:
        return f"up to {show(high)}"
    if high == math.inf:
        return f"{show(low)} or more"
    return f"{show(low)} to {show(high)}"


def sensitivity(problem: Problem, ranking: RankingLike = "robust") -> Sensitivity:
    """The shadow prices, and how far each ranked cost may move while the plan stays optimal.

    A plan is optimal while no loop saves money. So a cost may fall until the cheapest loop that
    adds to its cell breaks even, and rise until the cheapest loop that drains it does. These are
    ranges for the plan itself, so they are right for a degenerate plan too.

    Args:
        problem: The `Problem`, with up to 120 sources and destinations together.
        ranking: A name such as "centroid", `liou_wang(0.25)`, or a function of your own.

    Returns:
        A `Sensitivity`, which shows as a table.

    >>> ftp.studies.sensitivity(ftp.Problem([[4, 6], [5, 3]], [30, 15], [20, 25])).ranges[1, 0]
    (1.0, inf)
    """
    require_small(problem)
    best = modi(solve(problem, ranking))
    table, (m, n) = best.table, problem.shape
    anchor = {"source": ("u", m), "destination": ("v", n), None: ("u", 0)}[table.dummy]
    costs = {c: x for c in all_cells(table.costs) if not isinstance(x := table.cost(c), BigM)}
    used = {cell for cell, amount in best.shipments.items() if amount}
    price = _prices(best, costs, used, anchor)

    # From a row to a column adds a unit, at its Δ; going back takes one from a route in use.
    # Lengths are whole numbers of a common unit, which are exact and quick.
    unit = math.lcm(*(cost.denominator for cost in costs.values()))
    arcs: Arcs = {line: {} for line in price}
    for (i, j), cost in costs.items():
        arcs["u", i]["v", j] = int((cost - price["u", i] - price["v", j]) * unit)
        if (i, j) in used:
            arcs["v", j]["u", i] = 0
    apart = {line: _distances(arcs, line) for line in arcs}

    def limit(cell: Cell, way: int, loop: int | None) -> float:
        if loop is None:
            return table.sign * way * math.inf
        return float(table.sign * (costs[cell] + Fraction(way * loop, unit)))

    ranges = {}
    for i, j in (cell for cell in costs if not table.is_dummy(cell)):
        row, column = ("u", i), ("v", j)
        fall, rise = apart[column].get(row), None
        if (i, j) in used:
            others = arcs | {row: dict(arcs[row]), column: dict(arcs[column])}
            del others[row][column], others[column][row]
            fall, rise = _distances(others, column).get(row), _distances(others, row).get(column)
        elif fall is not None:
            fall += arcs[row][column]
        low, high = sorted([limit((i, j), -1, fall), limit((i, j), 1, rise)])
        ranges[i, j] = low, high
    u = tuple(table.sign * price["u", i] for i in range(m))
    v = tuple(table.sign * price["v", j] for j in range(n))
    # A line's price can move against the anchor's as far as the distance between the two.
    unique = all(apart[anchor].get(line) == apart[line].get(anchor) == 0 for line in arcs)
    return Sensitivity(best, u, v, ranges, unique)


def _prices(
    best: Solution, costs: Mapping[Cell, Fraction], used: set[Cell], anchor: Line
) -> dict[Line, Fraction]:
    """Finite u and v, with u + v = c on the routes in use and u + v ≤ c on all that are allowed.

    They are MODI's own, unless it needs ε on a forbidden route. Then each linked group of lines
    is priced from zero, and shifted until no route between groups has a negative Δ.
    """
    u, v = potentials(best.table.costs, best.shipments, anchor)
    modis = {("u", i): x for i, x in enumerate(u)} | {("v", j): x for j, x in enumerate(v)}
    price = {line: x for line, x in modis.items() if not isinstance(x, BigM)}
    if len(price) == len(modis):
        return price

    def shift(lines: list[Line], amount: Fraction) -> None:
        for line in lines:
            price[line] += amount if line[0] == "u" else -amount

    group: dict[Line, list[Line]] = {}
    for first in modis:
        if first not in group:
            price[first], group[first] = Fraction(0), [first]
            for known, cell, reached in walk(used, first):
                price[reached], group[reached] = costs[cell] - price[known], group[first]
                group[first].append(reached)
    settled = False
    while not settled:  # it ends, because no loop improves an optimal plan
        settled = True
        for (i, j), cost in costs.items():
            if (excess := price["u", i] + price["v", j] - cost) > 0:
                shift(group["v", j], excess)
                settled = False
    shift(list(price), -price[anchor] if anchor[0] == "u" else price[anchor])
    return price


def _distances(arcs: Arcs, start: Line) -> dict[Line, int]:
    """Shortest paths from one line to each that it can reach (Dijkstra)."""
    known, waiting = dict[Line, int](), {start: 0}
    while waiting:
        line = min(waiting, key=waiting.__getitem__)
        known[line] = so_far = waiting.pop(line)
        for other, length in arcs[line].items():
            if other not in known and so_far + length < waiting.get(other, math.inf):
                waiting[other] = so_far + length
    return known
