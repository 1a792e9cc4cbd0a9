"""`cost_range` against exact fractions, on numbers that differ widely in size."""

import itertools
import random
from fractions import Fraction

import pytest

import ftp_kernel as ftp


def cheapest(costs, supply, demand):
    """The optimum by successive shortest paths, or None if there is no plan."""
    left, wanted, flow, total = list(supply), list(demand), dict.fromkeys(costs, 0), 0
    m = len(supply)
    while any(wanted):
        arcs = [(i, m + j, c) for (i, j), c in costs.items()]
        arcs += [(m + j, i, -c) for (i, j), c in costs.items() if flow[i, j]]
        reach, changed = {i: (0, [i]) for i in range(m) if left[i]}, True
        while changed:
            changed = False
            for a, b, c in arcs:
                if a in reach and (b not in reach or reach[a][0] + c < reach[b][0]):
                    reach[b], changed = (reach[a][0] + c, [*reach[a][1], b]), True
        ends = [reach[m + j] for j, x in enumerate(wanted) if x and m + j in reach]
        if not ends:
            return None
        cost, path = min(ends)
        cells = [(min(a, b), max(a, b) - m) for a, b in itertools.pairwise(path)]
        amount = min(left[path[0]], wanted[path[-1] - m], *(flow[cell] for cell in cells[1::2]))
        for k, cell in enumerate(cells):
            flow[cell] += (-1) ** k * amount
        left[path[0]] -= amount
        wanted[path[-1] - m] -= amount
        total += cost * amount
    return total


def corners(routes, supply, demand):
    """Every corner of the set of feasible balanced scenarios.

    Count supplies as positive and demands as negative. By Gale's theorem a scenario has a plan
    when it sums to zero, and to zero or less on each set of lines that no route leaves. With
    the ranges, that is a base polytope: each corner comes from raising the lines in some order.
    """
    m, ranges = len(supply), supply + [(-high, -low) for low, high in demand]
    lines = range(len(ranges))
    sets = [frozenset(s) for k in range(len(ranges) + 1) for s in itertools.combinations(lines, k)]
    closed = [s for s in sets if all(m + j in s for i, j in routes if i in s)]
    most = {
        s: min(sum(ranges[k][1] for k in s - c) - sum(ranges[k][0] for k in c - s) for c in closed)
        for s in sets
    }
    if most[sets[0]] < 0 or most[sets[-1]] < 0:
        return set()
    partial = {(frozenset(), (0,) * len(ranges))}
    for _ in lines:
        partial = {
            (done | {k}, (*x[:k], most[done | {k}] - most[done], *x[k + 1 :]))
            for done, x in partial
            for k in lines
            if k not in done
        }
    return {(x[:m], tuple(-d for d in x[m:])) for _, x in partial}


def best_of_all(costs, supply, demand):
    """The least optimum. Big rewards make the paths fill what each line must ship first."""
    m, n, reward = len(supply), len(demand), 10**30
    split = {(2 * m, 2 * n): 0}
    for (i, j), c in costs.items():
        for a, b in itertools.product((0, 1), repeat=2):
            split[i + a * m, j + b * n] = c - reward * (2 - a - b)
    split |= {(i, 2 * n): 0 for i in range(2 * m)} | {(2 * m, j): 0 for j in range(2 * n)}
    s, d = ([a for a, _ in side] + [b - a for a, b in side] for side in (supply, demand))
    return cheapest(split, [*s, sum(d)], [*d, sum(s)]) + reward * (sum(s[:m]) + sum(d[:n]))


def reference(costs, supply, demand, alpha, model, maximize):
    def cut(triangle):
        a, b, c = triangle
        return a + alpha * (b - a), c - alpha * (c - b)

    sign = -1 if maximize else 1
    ends = {cell: sorted(sign * x for x in cut(c)) for cell, c in costs.items()}
    good, bad = ({cell: both[k] for cell, both in ends.items()} for k in (0, 1))
    supply, demand = [*map(cut, supply)], [*map(cut, demand)]
    if model == "surplus":
        for table, i in itertools.product((good, bad), range(len(supply))):
            table[i, len(demand)] = min([0, *(c for cell, c in table.items() if cell[0] == i)])
        demand.append((0, sum(high for _, high in supply)))
    scenarios = corners(bad, supply, demand)
    if not scenarios:
        return None
    worst = max(cheapest(bad, *scenario) for scenario in scenarios)
    return sorted(float(sign * x) for x in (best_of_all(good, supply, demand), worst))


def typed_case(seed, shapes):
    rng = random.Random(seed)
    m, n = rng.choice(shapes)

    def triangle(powers, least=0):
        points = [rng.randint(least, 30) * Fraction(10) ** rng.choice(powers) for _ in range(3)]
        return sorted(points) if rng.random() < 0.8 else [points[0]] * 3

    mixes = [[0], [-1, -2], [0, 0, 0, 7], [0, 0, 0, 11], [-6, 0], [-6, -3, 0, 6, 11]]
    for_costs, for_amounts = rng.choice(mixes), rng.choice(mixes)
    gaps, least = rng.choice([0, 0.2, 0.45]), rng.choice([0, 0, -10])
    cells = itertools.product(range(m), range(n))
    costs = {cell: triangle(for_costs, least) for cell in cells if rng.random() >= gaps}
    supply, demand = ([triangle(for_amounts) for _ in range(size)] for size in (m, n))
    for amount in supply + demand:
        if rng.random() < 0.4:
            amount[0] = 0
    table = [[costs.get((i, j)) for j in range(n)] for i in range(m)]
    problem = ftp.Problem(table, supply, demand, maximize=rng.random() < 0.3)
    return problem, (costs, supply, demand, rng.choice([0, 0, Fraction(3, 10), Fraction(1, 3)]))


def agrees(seed, shapes, model):
    """Check one case, with and without time; say whether it had a cut."""
    problem, case = typed_case(seed, shapes)
    expected = reference(*case, model, problem.maximize)
    cut, rough = (ftp.cost_range(problem, case[-1], model, time_limit=t) for t in (None, 0))
    if expected is None:
        assert cut is rough is None, seed
        return False
    assert (cut.exact, [cut.lower, cut.upper]) == (True, expected), seed
    assert [cut.at_lower.cost, cut.at_upper.cost] == expected, seed
    assert rough.lower <= cut.lower <= rough.at_lower.cost, seed
    assert rough.at_upper.cost <= cut.upper <= rough.upper, seed
    return True


@pytest.mark.parametrize("model", ["balanced", "surplus"])
def test_small_tables_to_the_last_digit(model):
    shapes = [(1, 3), (2, 1), (2, 2), (2, 3), (3, 2), (3, 3)]
    assert sum(agrees(seed, shapes, model) for seed in range(80)) >= 35


def test_larger_tables_to_the_last_digit():
    assert sum(agrees(seed, [(4, 4), (3, 5), (5, 3)], "balanced") for seed in range(6)) >= 3


@pytest.mark.parametrize("unit", [Fraction(1, 10**9), Fraction(1, 10**40)])
def test_costs_too_long_for_one_machine_integer(unit):
    """A dear route that no scenario needs must not blur the tiny costs that decide the answer."""
    for seed in range(8):
        rng = random.Random(seed)
        cells = itertools.product(range(3), repeat=2)
        costs = {cell: [rng.randint(-5, 30) * unit] * 3 for cell in cells} | {(0, 0): [10**12] * 3}
        supply, demand = [(1, 2, 3), (2, 4, 7), (3, 4, 6)], [(1, 2, 4), (2, 4, 5), (2, 4, 8)]
        table = [[costs[i, j] for j in range(3)] for i in range(3)]
        cut = ftp.cost_range(ftp.Problem(table, supply, demand), 0)
        assert cut.exact
        assert [cut.lower, cut.upper] == reference(costs, supply, demand, 0, "balanced", False)


def test_a_huge_supply_hides_no_scenario():
    problem = ftp.Problem([[5, None], [4, 9]], [1e9, 1], [(0, 2), (1, 2)])
    cut = ftp.cost_range(problem, 0, "surplus")
    assert (cut.lower, cut.upper, cut.exact) == (9, 19, True)


def test_a_huge_cost_hides_no_scenario():
    costs = [[1e7, None, 3], [9, 1, None], [8, None, None]]
    cut = ftp.cost_range(ftp.Problem(costs, [(1, 3), (0, 3), (1, 4)], [(0, 1), (0, 2), 2]), 0)
    assert (cut.upper, cut.exact) == (16, True)


def test_a_cost_is_cut_without_cancellation():
    cut = ftp.cost_range(ftp.Problem([[(-1e12, 1e-6, 1e12)]], [1], [1]), 1)
    assert cut.lower == cut.upper == 1e-6
