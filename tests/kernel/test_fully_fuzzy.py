"""Non-negative fuzzy shipments, against reference figures and one large LP."""

import json
import pickle
import random

import numpy as np
import pytest
from scipy.optimize import linprog

import ftp_kernel as ftp
from tests.support.reference import DATA, problem_of

CASES = json.loads((DATA / "fully_fuzzy.json").read_text("utf-8"))
# Worked from the rankings' integrals, for six points at the levels 0, ½ and 1.
WEIGHTS = {
    "robust": np.array([1, 2, 1, 1, 2, 1]) / 8,
    "graded_mean": np.array([1, 6, 5, 5, 6, 1]) / 24,
    "liou_wang:0.25": np.array([3, 6, 3, 1, 2, 1]) / 16,
    "hexagonal_magnitude": np.array([2, 3, 4, 4, 3, 2]) / 18,
    "magnitude": np.array([1, 6, 17, 17, 6, 1]) / 48,
    "mean_of_maxima": np.array([0, 0, 1, 1, 0, 0]) / 2,
}
LOPSIDED = ftp.Problem([[(1, 2, 4, 9), (2, 3, 4, 5)]], [(3, 5, 6, 9)], [(1, 2, 3, 4), (2, 3, 3, 5)])


def six(number):
    """The ends of the cuts at 0, ½ and 1 of the height, in order."""
    low, high = zip(*(number.cut(t * number.height) for t in (0, 0.5, 1)), strict=True)
    return np.array(low + high[::-1])


def one_large_lp(problem, weights):
    """The best rank, or None. The unknowns are the points of every shipment and leftover."""
    m, n = problem.shape
    count = m * n + m + n
    prices, upper = np.zeros((count, 6)), np.full((count, 6), np.inf)
    margins = np.hstack([np.zeros((m + n, m * n)), np.eye(m + n)])
    for k, (i, j) in enumerate(np.ndindex(m, n)):
        margins[[i, m + j], k] = 1
        if problem.costs[i, j] is None:
            upper[k] = 0
            continue
        for p, cost in enumerate(six(problem.costs[i, j])):
            prices[k, p if cost >= 0 else 5 - p] += weights[p] * cost
    amounts = np.array([six(a) for a in problem.supply + problem.demand])
    # At every point the smaller total ships in full.
    unused = np.maximum(amounts[:m].sum(axis=0) - amounts[m:].sum(axis=0), 0)
    leftovers = np.zeros(count)
    leftovers[m * n : m * n + m] = 1
    sign = -1 if problem.maximize else 1
    found = linprog(
        sign * prices.ravel(),
        A_ub=np.kron(
            np.eye(m * n, count), np.eye(5, 6) - np.eye(5, 6, 1)
        ),  # shipments are in order
        b_ub=np.zeros(5 * m * n),
        A_eq=np.kron(np.vstack([margins, leftovers]), np.eye(6)),
        b_eq=[*amounts.ravel(), *unused],
        bounds=[(0, top) for top in upper.ravel()],
    )
    assert found.status in (0, 2)
    return sign * found.fun if found.status == 0 else None


def assert_sound(best):
    problem = best.problem
    m, n = problem.shape
    plan = np.zeros((m, n, 6))
    for cell, amount in best.fuzzy_plan.items():
        assert problem.costs[cell] is not None
        assert list(amount.points) == sorted(amount.points) and amount.points[0] >= 0
        plan[cell] = six(amount)
    for names, amounts, shipped, left in [
        (problem.sources, problem.supply, plan.sum(axis=1), best.unused_supply),
        (problem.destinations, problem.demand, plan.sum(axis=0), best.unmet_demand),
    ]:
        for name, amount, points in zip(names, amounts, shipped, strict=True):
            rest = six(amount) - points
            cuts = [rest[p : 6 - p] for p in range(3)]
            assert rest.min() >= -1e-9
            if len(best.layers) == 6 or not rest.round(9).any():
                narrowest = [*map(min, cuts), *map(max, cuts[::-1])]
                assert six(left.get(name, ftp.FuzzyNumber(0))) == pytest.approx(narrowest, abs=1e-9)
    smaller = np.minimum(*(sum(map(six, side)) for side in (problem.supply, problem.demand)))
    corners = slice(None) if len(best.layers) == 6 else [0, 2, 3, 5]
    assert plan.sum(axis=(0, 1))[corners] == pytest.approx(smaller[corners])
    assert sum(layer.cost for layer in best.layers) == pytest.approx(best.rank)


@pytest.mark.parametrize("name", CASES)
def test_reference_figures(name):
    case = CASES[name]
    problem = problem_of(case)
    for ranking, rank in case["best_rank"].items():
        best = ftp.solve_fully_fuzzy(problem, ranking)
        assert best.rank == pytest.approx(rank, abs=1e-6)
        assert_sound(best)
    best = ftp.solve_fully_fuzzy(problem)
    assert six(best.total) == pytest.approx(six(ftp.FuzzyNumber(case["a_robust_total"])))


def random_problem(seed):
    rng = random.Random(seed)

    def number(least, sizes=(1, 2, 3, 4, 5, 6)):
        points = sorted(rng.randint(least, 200) / 10 for _ in range(rng.choice(sizes)))
        return ftp.FuzzyNumber(points, rng.choice([1, 1, 0.8, 0.5]))

    m, n = rng.randint(1, 4), rng.randint(1, 4)
    costs = [[None if rng.random() < 0.15 else number(-100) for _ in range(n)] for _ in range(m)]
    supply = [number(0, [6])] + [number(0) for _ in range(m - 1)]
    return ftp.Problem(costs, supply, [number(0) for _ in range(n)], rng.random() < 0.4)


@pytest.mark.parametrize("ranking", WEIGHTS)
def test_random_problems_agree_with_one_large_lp(ranking):
    solved = 0
    for seed in range(40):
        problem = random_problem(f"{ranking} {seed}")
        expected = one_large_lp(problem, WEIGHTS[ranking])
        if expected is None:
            with pytest.raises(ftp.ProblemError, match=r"No feasible plan: .* in layer \d"):
                ftp.solve_fully_fuzzy(problem, ranking)
            continue
        best = ftp.solve_fully_fuzzy(problem, ranking)
        assert best.rank == pytest.approx(expected, abs=1e-6)
        assert WEIGHTS[ranking] @ six(best.total) == pytest.approx(expected, abs=1e-6)
        assert_sound(best)
        solved += 1
    assert solved >= 10


def test_each_layer_can_be_solved_by_hand():
    best = ftp.solve_fully_fuzzy(problem_of(CASES["srinivas_ganesan"]))
    assert len(best.layers) == 4
    for layer in best.layers:
        assert ftp.modi(ftp.vogel(layer.problem)).cost == pytest.approx(layer.cost)


def test_heights_scale_only_the_ranking_that_uses_them():
    problem = problem_of(CASES["thota_raja_1"])
    best = ftp.solve_fully_fuzzy(problem, "height_weighted")
    assert best.total.height == 0.2
    assert best.rank == pytest.approx(0.2 * 457.25)
    assert_sound(best)


def test_decimals_balance_exactly_and_unlimited_supply_is_left_over():
    problem = ftp.Problem([[1], [2]], [(0.1, 0.2, 0.7), (0.2, 0.4, 0.5)], [(0.3, 0.6, 1.2)])
    assert not ftp.solve_fully_fuzzy(problem).leftovers()
    best = ftp.solve_fully_fuzzy(ftp.Problem([[2]], [(1e9, 2e9, 3e9)], [(0.1, 0.2, 0.4)]))
    assert best.fuzzy_plan[0, 0].points == (0.1, 0.2, 0.4)
    assert list(best.unused_supply) == ["S1"] and not best.unmet_demand


def test_a_users_own_linear_ranking():
    best = ftp.solve_fully_fuzzy(LOPSIDED, lambda a: (a.points[0] + 2 * a.points[3]) / 3)
    assert best.total.points == (5, 13, 24, 61)
    assert best.rank == pytest.approx(127 / 3)
    assert_sound(best)


@pytest.mark.parametrize(
    "ranking",
    [
        "centroid",
        lambda a: a.points[0] + 1,
        lambda a: abs(a.points[1]),
        lambda a: a.points[0] * a.points[3],
        lambda a: sum(a.points) / a.width,
    ],
)
def test_a_ranking_that_is_no_weighted_sum_is_refused(ranking):
    with pytest.raises(ftp.ProblemError, match="weighted sum of the points"):
        ftp.solve_fully_fuzzy(LOPSIDED, ranking)


def test_the_centroid_of_a_triangle_is_a_weighted_sum():
    problem = ftp.Problem([[(1, 2, 6)]], [(1, 2, 3)], [(1, 2, 3)])
    assert ftp.solve_fully_fuzzy(problem, "centroid").rank == pytest.approx(23 / 3)


def test_errors_name_the_place():
    with pytest.raises(ftp.ProblemError, match=r"demand of D1, .*below zero"):
        ftp.solve_fully_fuzzy(ftp.Problem([[1]], [2], [(-1, 2, 3)]))
    problem = ftp.Problem([[1, None], [None, 1]], [100, 4], [(1, 2, 3), (1, 2, 5)])
    with pytest.raises(ftp.ProblemError, match="D2 in layer 3 must receive 5, .*S2 in .* with 4"):
        ftp.solve_fully_fuzzy(problem)
    problem = ftp.Problem([[1, None], [None, 1]], [(1, 2, 4), (1, 2, 3)], [(1, 2, 3), (1, 2, 4)])
    with pytest.raises(ftp.ProblemError, match="layer 3 of 3"):
        ftp.solve_fully_fuzzy(problem)


@pytest.mark.parametrize(("supply", "demand"), [(0, (0, 1, 2)), ((0, 1, 2), 0)])
def test_one_side_may_have_nothing(supply, demand):
    best = ftp.solve_fully_fuzzy(ftp.Problem([[2]], [supply], [demand]))
    assert (best.fuzzy_plan, best.rank) == ({}, 0)
    assert [x.points for x in (best.unused_supply | best.unmet_demand).values()] == [(0, 1, 2)]


def test_fixed_capacity_meets_all_of_a_vague_demand():
    problem = ftp.Problem([[4, 6], [5, 3]], [100, 100], [(10, 20, 30), (15, 20, 25)])
    best = ftp.solve_fully_fuzzy(problem)
    assert (best.total.points, best.unmet_demand) == ((85, 140, 195), {})
    assert best.unused_supply["S1"].points == (70, 80, 90)
    assert "Unused supply at S1, point by point: 90, 80 and 70." in repr(best)
    assert [layer.cost for layer in best.layers] == [85, 41.25, 13.75]


@pytest.mark.parametrize("unlimited", [1e9, 1e18, 1e40])
def test_unlimited_capacity_loses_no_digit_of_a_small_demand(unlimited):
    demand = [(0.1, 0.2, 0.7), (1, 2, 3, 4, 5, 6, 7, 9)]
    best = ftp.solve_fully_fuzzy(ftp.Problem([[1, 2], [3, 1]], [unlimited, 1.5], demand))
    assert best.fuzzy_plan[0, 0].cut(0) == (0.1, 0.7) and best.fuzzy_plan[1, 1].cut(0) == (1, 1.5)
    assert not best.unmet_demand


def test_it_pickles_and_says_when_it_leaves_demand_unmet():
    problem = ftp.Problem([[2]], [(1, 5, 6)], [(2, 3, 6)], sources=["<i>Mill"])
    best = ftp.solve_fully_fuzzy(problem)
    assert pickle.loads(pickle.dumps(best)) == best
    assert best.fuzzy_plan[0, 0].points == (1, 3, 6)
    assert best.unused_supply["<i>Mill"].points == (0, 2, 2)
    assert "Unmet demand at D1, point by point: 1, 0 and 0." in repr(best)
    warning = "leave demand unmet where supply falls short: they deliver (1, 3, 6) of (2, 3, 6)"
    assert warning in repr(best)
