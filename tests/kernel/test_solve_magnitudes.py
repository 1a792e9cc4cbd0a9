"""`solve` on numbers from 1e-6 to 1e12, against references in exact fractions."""

from fractions import Fraction
from random import Random

import numpy as np
import pytest

import ftp_kernel as ftp
from ftp_kernel.fuzzy.rankings import RANKINGS
from ftp_kernel.solver import highs, optimum


def typed(rng, powers):
    """A decimal of up to three digits, as a person would type it."""
    return Fraction(rng.randint(1, rng.choice([3, 9, 999]))) * Fraction(10) ** rng.choice(powers)


def drawn(seed, least, most):
    rng = Random(seed)
    m, n = rng.randint(least, most), rng.randint(least, most)
    spreads = [[-1], [-2, 0], [0] * 5 + [9], [-6, 0, 9], range(-6, 10), [0] * 30 + [12]]
    cost_powers, amount_powers = rng.choice(spreads), rng.choice(spreads)
    gaps, offset = rng.choice([0, 0, 0.3]), rng.choice([0, 0, 0, -5, 10**6])
    if len(set(cost_powers)) > 2:
        offset = 0  # the sum would have too many digits to type
    costs = [
        [None if rng.random() < gaps else offset + typed(rng, cost_powers) for _ in range(n)]
        for _ in range(m)
    ]
    supply, demand = ([typed(rng, amount_powers) for _ in range(size)] for size in (m, n))
    if m == n:
        demand = rng.sample(supply, m)
    return costs, supply, demand, rng.random() < 0.25


def as_problem(costs, supply, demand, maximize):
    floats = [[None if c is None else float(c) for c in row] for row in costs]
    return ftp.Problem(floats, [*map(float, supply)], [*map(float, demand)], maximize)


def successive_shortest_paths(costs, supply, demand):
    """The least cost of shipping the smaller total, or None if it cannot be shipped."""
    supply, demand, plan, total = list(supply), list(demand), {}, 0
    cells = [(i, j) for i, row in enumerate(costs) for j, c in enumerate(row) if c is not None]
    while any(supply) and any(demand):
        rows, columns = {i: (0, []) for i, x in enumerate(supply) if x}, {}
        for _ in range(len(supply) + len(demand)):
            for i, j in cells:
                if i in rows and (j not in columns or rows[i][0] + costs[i][j] < columns[j][0]):
                    columns[j] = rows[i][0] + costs[i][j], [*rows[i][1], (i, j)]
                if plan.get((i, j)) and j in columns:
                    back = columns[j][0] - costs[i][j]
                    if i not in rows or back < rows[i][0]:
                        rows[i] = back, [*columns[j][1], (i, j)]
        if not (ends := [columns[j] for j in columns if demand[j]]):
            return None
        length, path = min(ends)
        amount = min(supply[path[0][0]], demand[path[-1][1]], *(plan[c] for c in path[1::2]))
        for k, cell in enumerate(path):
            plan[cell] = plan.get(cell, 0) + (-1) ** k * amount
        supply[path[0][0]] -= amount
        demand[path[-1][1]] -= amount
        total += length * amount
    return total


def assert_margins(best, supply, demand):
    sent, received = [0] * (len(supply) + 1), [0] * (len(demand) + 1)
    for (i, j), amount in best.shipments.items():
        assert amount > 0
        sent[i] += amount
        received[j] += amount
    gap = sum(supply) - sum(demand)
    assert (sent, received) == ([*supply, max(-gap, 0)], [*demand, max(gap, 0)])


def test_small_tables_are_exactly_optimal():
    outcomes = set()
    for seed in range(300):
        costs, supply, demand, maximize = data = drawn(seed, 1, 5)
        signed = [[c and c * (-1) ** maximize for c in row] for row in costs]
        expected = successive_shortest_paths(signed, supply, demand)
        outcomes.add(expected is None)
        if expected is None:
            with pytest.raises(ftp.ProblemError, match="No feasible plan"):
                ftp.solve(as_problem(*data))
            continue
        best = ftp.solve(as_problem(*data))
        assert_margins(best, supply, demand)
        assert sum(signed[i][j] * best.shipments[i, j] for i, j in best.routes) == expected, seed
    assert outcomes == {True, False}


def assert_no_loop_saves(best, costs, slack):
    """Bellman and Ford, in whole millionths: potentials exist just when no loop saves."""
    (m, n), sign = best.table.shape, best.table.sign
    prices = np.zeros((m, n), object)
    for i, row in enumerate(costs):
        prices[i, : len(row)] = [10**60 if c is None else int(sign * c * 10**6) for c in row]
    u = np.zeros(m, object)
    for _ in range(m + n):
        v, before = (prices - u[:, None]).min(axis=0), u.copy()
        for i, j in best.shipments:
            u[i] = max(u[i], prices[i, j] - v[j] - slack)
        if (u == before).all():
            return
    pytest.fail("A loop improves the plan.")


@pytest.fixture
def no_exact_pivots(monkeypatch):
    """They are the last resort on a large table, and would take minutes."""
    monkeypatch.delattr(optimum, "simplex")


@pytest.mark.usefixtures("no_exact_pivots")
def test_large_tables_hold_a_certificate():
    solved = 0
    for seed in range(40):
        costs, supply, demand, _ = data = drawn(seed, 51, 54)
        try:
            best = ftp.solve(as_problem(*data))
        except ftp.ProblemError as error:
            assert "No feasible plan" in str(error)
            continue
        assert_margins(best, supply, demand)
        assert_no_loop_saves(best, costs, slack=0)
        solved += 1
    assert solved > 30


@pytest.mark.usefixtures("no_exact_pivots")
@pytest.mark.parametrize("ranking", RANKINGS)
def test_float_noise_changes_neither_the_cost_nor_the_verdict(ranking):
    rng = np.random.default_rng(0)
    costs, supply = np.sort(rng.integers(1, 9, (60, 60, 3))), rng.integers(1, 9, 60)
    whole, tenths = (
        ftp.solve(ftp.Problem(c, supply, supply), ranking) for c in (costs, costs / 10)
    )
    assert tenths.cost == pytest.approx(whole.cost / 10, rel=1e-13)
    assert (whole.is_unique, tenths.is_unique) == (False, False)


@pytest.mark.usefixtures("no_exact_pivots")
def test_ties_are_seen_through_an_offset_and_near_ties_are_not_ties():
    rng = np.random.default_rng(0)
    a, b = rng.integers(0, 999, (2, 60)) / 100
    ones = [1] * 60
    assert not ftp.solve(ftp.Problem(1e9 + (a[:, None] + b), ones, ones)).is_unique
    nudge = rng.random((60, 60))
    near, plain = (ftp.solve(ftp.Problem(c, ones, ones)) for c in (3 + 1e-8 * nudge, nudge))
    assert (near.routes, near.is_unique) == (plain.routes, True)


def test_exact_pivots_take_over_if_highs_fails(monkeypatch):
    monkeypatch.setattr(highs.Program, "solve", lambda program: program.set(time_limit=-1.0))
    assert ftp.solve(ftp.Problem([[6, 4], [1, 5]], [30, 15], [20, 25])).cost == 145


def test_a_request_that_highs_refuses_is_an_error():
    with pytest.raises(ftp.ProblemError, match="refused"):
        highs.Program(np.ones(1), time_limit=-1.0)


def test_a_small_gap_beside_huge_amounts_is_real_and_float_noise_is_not():
    best = ftp.solve(ftp.Problem([[1, 2], [2, 1]], [1e15, 5], [1e15, 4.999]))
    assert best.unused_supply == {"S2": 0.001}
    for seed in range(30):
        supply, demand = np.random.default_rng(seed).random((2, 6)) * 10.0 ** (seed % 15 - 6)
        problem = ftp.Problem(np.ones((6, 6)), supply, demand * supply.sum() / demand.sum())
        assert ftp.solve(problem).table.dummy is None
