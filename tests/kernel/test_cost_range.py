import copy
import itertools
import json
import os
import pickle
import signal
from decimal import Decimal

import numpy as np
import pytest
from scipy.optimize import linprog

import ftp_kernel as ftp
from ftp_kernel.moves import balance as levels
from ftp_kernel.scenarios import clock, cost_range, dual_vertices
from ftp_kernel.scenarios.box import highest_balance
from tests.support.reference import (
    PAPERS,
    finite,
    lp,
    margins,
    problem_of,
    random_problem,
    route_bounds,
)


@pytest.mark.parametrize("name", PAPERS)
def test_reference_cuts(name):
    problem = problem_of(PAPERS[name])
    for model, cuts in PAPERS[name]["cost_range"].items():
        for alpha, expected in cuts.items():
            cut = ftp.cost_range(problem, json.loads(alpha), model)
            if expected is None:
                assert cut is None
            else:
                assert cut.exact
                assert [cut.lower, cut.upper] == pytest.approx(expected, abs=1e-6)


def scenario_optimum(costs, amounts, model, sign):
    m, n = costs.shape
    flip = np.r_[np.ones(m), -np.ones(n)]
    rows = {"A_eq": margins(m, n), "b_eq": amounts}
    if model == "surplus":
        rows = {"A_ub": margins(m, n) * flip[:, None], "b_ub": amounts * flip}
    result = linprog(sign * finite(costs), bounds=route_bounds(costs), **rows)
    return sign * result.fun if result.status == 0 else None


def ends_of(problem, alpha):
    amounts = np.maximum([a.cut(alpha) for a in problem.supply + problem.demand], 0)
    costs = np.array([[a.cut(alpha) if a else (np.inf,) * 2 for a in row] for row in problem.costs])
    return amounts, costs


def enumerated(problem, alpha, model, scenarios):
    amounts, costs = ends_of(problem, alpha)
    m, sign, found = problem.shape[0], -1 if problem.maximize else 1, []
    for x in map(np.array, scenarios(amounts, m)):
        gap = x[:m].sum() - x[m:].sum()
        if abs(gap) < 1e-9 or (gap > 0 and model == "surplus"):
            found += [scenario_optimum(costs[..., k], x, model, sign) for k in (0, 1)]
    found = [value for value in found if value is not None]
    return (min(found), max(found)) if found else None


def whole_numbers(amounts, m):
    """With whole-number ends, the feasible scenarios form a polytope with whole corners."""
    return itertools.product(*(range(int(low), int(high) + 1) for low, high in amounts))


def corners(amounts, m):
    """Every scenario with at most one quantity off its bounds."""
    sign, seen = np.r_[np.ones(m), -np.ones(len(amounts) - m)], set()
    for x in map(np.array, itertools.product(*map(set, amounts))):
        for k, (low, high) in enumerate(amounts):
            if low - 1e-9 <= (value := x[k] - sign[k] * (sign @ x)) <= high + 1e-9:
                seen.add(tuple(np.r_[x[:k], value, x[k + 1 :]].round(11)))
    return seen


def assert_attained(problem, cut, model):
    amounts, costs = ends_of(problem, cut.alpha)
    for scenario in (cut.at_lower, cut.at_upper):
        x, c = ends_of(scenario.problem, 0)
        x, c, m = x[:, 0], c[..., 0], problem.shape[0]
        assert ((amounts[:, 0] - 1e-9 <= x) & (x <= amounts[:, 1] + 1e-9)).all()
        assert ((costs[..., 0] - 1e-9 <= c) & (c <= costs[..., 1] + 1e-9)).all()
        assert (scenario.plan.sum(axis=1) <= x[:m] + 1e-9).all()
        assert (scenario.plan.sum(axis=0) >= x[m:] - 1e-9).all()
        assert finite(c) @ scenario.plan.ravel() == pytest.approx(scenario.cost)
        best = scenario_optimum(c, x, model, -1 if problem.maximize else 1)
        assert best == pytest.approx(scenario.cost, abs=1e-7)


@pytest.mark.parametrize("model", ["balanced", "surplus"])
def test_small_problems_against_every_whole_scenario(model):
    for seed in range(70):
        rng = np.random.default_rng(seed)
        m, n = rng.permutation([2, rng.integers(1, 4)])
        costs = np.sort(rng.integers(-3, 12, (m, n, 2))).astype(float)
        costs[rng.random((m, n)) < rng.choice([0, 0.3])] = np.inf
        amounts = [(x, x + rng.integers(3)) for x in rng.integers(0, 3, m + n)]
        problem = ftp.Problem(costs, amounts[:m], amounts[m:], maximize=seed % 3 == 0)
        cut, expected = (
            ftp.cost_range(problem, 0, model),
            enumerated(problem, 0, model, whole_numbers),
        )
        assert (cut and (cut.lower, cut.upper)) == pytest.approx(expected, abs=1e-7)
        if cut:
            assert cut.exact
            assert_attained(problem, cut, model)


def test_mixed_shapes_and_heights_against_corner_scenarios():
    surprises = 0
    for seed in range(60):
        problem = random_problem(seed, most=3, forbidden=0)
        alpha = 0.3 * problem.height
        if not (cut := ftp.cost_range(problem, alpha)):
            assert enumerated(problem, alpha, "balanced", corners) is None
            continue
        worst = cut.lower if problem.maximize else cut.upper
        assert worst == pytest.approx(
            enumerated(problem, alpha, "balanced", corners)[not problem.maximize]
        )
        assert_attained(problem, cut, "balanced")
        amounts, costs = ends_of(problem, alpha)
        at_top = lp(costs[..., 1], *np.split(amounts[:, 1], [problem.shape[0]]))
        surprises += not problem.maximize and cut.upper > at_top + 1e-6
    assert surprises >= 5


def fuzzy_square(size, seed=0):
    rng = np.random.default_rng(seed)
    supply = rng.integers(10, 30, size)[:, None] + [-6, -2, 2, 6]
    return ftp.Problem(np.sort(rng.integers(1, 40, (size, size, 4))), supply, supply[::-1])


def test_the_vertices_may_come_in_many_chunks(monkeypatch):
    problems = [fuzzy_square(5, seed) for seed in range(4)]
    expected = [ftp.cost_range(problem, 0.25).upper for problem in problems]
    monkeypatch.setattr(dual_vertices, "CHUNK", 20)
    assert [ftp.cost_range(problem, 0.25).upper for problem in problems] == expected


def test_a_table_where_every_vertex_ties():
    costs = np.add.outer(np.arange(9), np.arange(9)) / 10
    cut = ftp.cost_range(ftp.Problem(costs, [(1, 1e12)] * 9, [(1, 2)] * 9), 0)
    assert (cut.lower, cut.upper, cut.exact) == (7.2, 18, True)


@pytest.mark.parametrize("maximize", [False, True])
def test_out_of_time_gives_a_bracket_that_holds(maximize):
    square = fuzzy_square(7)
    problem = ftp.Problem(square.costs, square.supply, square.demand, maximize)
    rough, true = ftp.cost_range(problem, 0, time_limit=0), ftp.cost_range(problem, 0)
    assert (rough.exact, true.exact) == (False, True)
    assert rough.lower <= true.lower <= rough.at_lower.cost
    assert rough.at_upper.cost <= true.upper <= rough.upper
    assert "between" in repr(rough)
    assert_attained(problem, rough, "balanced")


def test_a_huge_cost_that_no_scenario_needs_changes_nothing():
    def cut(never):
        costs = [[3, 8, never], [6, 2, 5], [4, 7, 1]]
        found = ftp.cost_range(ftp.Problem(costs, [(4, 6)] * 3, [(4, 6)] * 3), 0)
        return found.lower, found.upper, found.exact

    assert cut(1e32) == cut(None) == cut(1000)


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_a_long_search_reports_progress_and_can_be_interrupted(request):
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)  # a job may ignore it
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, inherited))
    reports = []

    def interrupt(words):
        reports.append(words)
        if "vertices tried" in words:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        ftp.cost_range(fuzzy_square(9), 0, time_limit=60, progress=interrupt)
    assert reports[0].startswith("α = 0: ")
    assert ftp.cost_range(fuzzy_square(2), 0).exact


@pytest.mark.parametrize("maximize", [False, True])
def test_levels_past_the_limit_borrow_a_bracket_that_holds(monkeypatch, maximize):
    square, reports = fuzzy_square(5), []
    problem = ftp.Problem(square.costs, square.supply, square.demand, maximize)
    true = ftp.true_cost(problem)
    monkeypatch.setattr(clock, "monotonic", lambda: cost_range.monotonic() + 100)
    rough = ftp.true_cost(problem, time_limit=1, progress=reports.append)
    assert {words.split(":")[0] for words in reports} == {"α = 0", "α = 1"}
    for bracket, cut in zip(rough, true, strict=True):
        assert (bracket.alpha, bracket.exact) == (cut.alpha, False)
        assert bracket.lower <= cut.lower <= bracket.at_lower.cost
        assert bracket.at_upper.cost <= cut.upper <= bracket.upper
        assert_attained(problem, bracket, "balanced")


@pytest.mark.parametrize("model", ["balanced", "surplus"])
def test_a_table_too_large_for_fractions(model):
    problem = fuzzy_square(26)
    cut = ftp.cost_range(problem, 0.3, model)
    assert cut.lower == cut.at_lower.cost < cut.at_upper.cost < cut.upper
    assert not cut.exact
    assert_attained(problem, cut, model)


def test_the_highest_balance_is_the_first_of_all_balances():
    for problem in map(random_problem, range(150)):
        every = [balance.alpha for balance in levels.balances(problem)]
        assert highest_balance(problem) == max(every, default=None)


def test_missing_levels_are_explained():
    apart = ftp.Problem([[1]], [(5, 6, 9)], [(1, 2, 3)])
    assert "total supply, 5 to 9, does not meet total demand, 1 to 3" in repr(ftp.true_cost(apart))
    assert not ftp.true_cost(apart, model="surplus").notes()
    for problem, kept, words in [
        (ftp.Problem([[1]], [(0, 1, 3)], [(1, 3, 4)]), 2, "α = 1. At α = 1, total supply, 1 to 1,"),
        (ftp.Problem([["(1, 2, 3; 0.4)"]], [1], [1]), 1, "0.5 and 1. The least height"),
        (ftp.Problem([[1, None]], [2], [(1, 2), (0, 1, 2)]), 1, "the forbidden routes leave no"),
    ]:
        found = ftp.true_cost(problem, [0, 0.5, 1])
        assert len(found) == kept
        assert words in repr(found)


def test_results_pickle_and_copy():
    problem = problem_of(PAPERS[next(iter(PAPERS))])
    apart = ftp.Problem([[1]], [(0, 1, 3)], [(1, 3, 4)])
    for result in (ftp.cost_range(problem, 0), ftp.true_cost(apart), ftp.compromise(problem)):
        for twin in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
            assert (type(twin), repr(twin)) == (type(result), repr(result))


def test_arguments_as_people_write_them():
    problem = fuzzy_square(2)
    expected = repr(ftp.true_cost(problem, [0, 0.5]))
    for limit in (None, np.inf, Decimal(5), np.int64(5)):
        assert repr(ftp.true_cost(problem, np.array([0.5, 0]), time_limit=limit)) == expected
        assert repr(ftp.cost_range(problem, Decimal("0.5"), time_limit=limit)).endswith("yes")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"levels": 11}, "must be a list"),
        ({"levels": "0.5"}, "must be a list"),
        ({"levels": np.array(0.5)}, "must be a list"),
        ({"levels": [1.5]}, "α must be"),
        ({"levels": [None]}, "α must be"),
        ({"levels": [], "model": "loose"}, "Unknown model"),
        ({"time_limit": -1}, "time limit"),
        ({"time_limit": "1"}, "time limit"),
        ({"time_limit": np.nan}, "time limit"),
        ({"progress": True}, "must be a function"),
    ],
)
def test_bad_arguments(arguments, words):
    with pytest.raises(ftp.ProblemError, match=words):
        ftp.true_cost(fuzzy_square(2), **arguments)
