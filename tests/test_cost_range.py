import itertools
import json
import os
import signal

import numpy as np
import pytest
from reference import PAPERS, finite, lp, margins, problem_of, random_problem, route_bounds
from scipy.optimize import linprog

import ftp_kernel as ftp
from ftp_kernel.methods import dual_vertices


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


def test_vertices_and_branch_and_bound_agree(monkeypatch):
    problems = [fuzzy_square(4, seed) for seed in range(5)]
    first = [ftp.cost_range(problem, 0.25) for problem in problems]
    monkeypatch.setattr(dual_vertices, "MOST_SPLITS", 0)
    second = [ftp.cost_range(problem, 0.25) for problem in problems]
    assert all(cut.exact for cut in second)
    assert [cut.upper for cut in second] == pytest.approx([cut.upper for cut in first])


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
        if "searching" in words:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        ftp.cost_range(fuzzy_square(16), 0, time_limit=60, progress=interrupt)
    assert reports[0].startswith("α = 0: ")
    assert ftp.cost_range(fuzzy_square(2), 0).exact


def test_bad_arguments():
    for arguments, words in [((1.5,), "α must be"), ((0, "loose"), "Unknown model")]:
        with pytest.raises(ftp.ProblemError, match=words):
            ftp.cost_range(fuzzy_square(2), *arguments)
