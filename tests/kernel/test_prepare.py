"""Methods that transform the table once, and ordinary Python on M."""

import math
import pickle
import statistics
from fractions import Fraction

import numpy as np
import pytest

import ftp_kernel as ftp
from ftp_kernel import M
from tests.support.heuristics import allocation, opportunity, tocm
from tests.support.reference import assert_feasible, lp, random_problem, ranked_arrays

BARRED = ftp.Problem([[4, 6, None], [5, 3, 7]], [30, 25], [20, 25, 10])


def by_numpy(costs, supply, demand, entries, choose):
    """The plan of a rule on a balanced table, with no help from the package."""
    plan, supply, demand = np.zeros(costs.shape), supply.copy(), demand.copy()
    while supply.any():
        rows, columns = np.flatnonzero(supply), np.flatnonzero(demand)
        part = np.ix_(rows, columns)
        most = np.minimum.outer(supply, demand)[part]
        i, j = choose(entries[part], most, costs[part], not plan.any())
        plan[rows[i], columns[j]] = most[i, j]
        supply[rows[i]] -= most[i, j]
        demand[columns[j]] -= most[i, j]
    return plan


def numpy_vogel(entries, _most, _costs, _first):
    if 1 in entries.shape:
        return np.unravel_index(entries.argmin(), entries.shape)
    gaps = [np.diff(np.sort(side)[:, :2]).ravel() for side in (entries, entries.T)]
    if gaps[0].max() >= gaps[1].max():
        return gaps[0].argmax(), entries[gaps[0].argmax()].argmin()
    return entries[:, gaps[1].argmax()].argmin(), gaps[1].argmax()


def numpy_allocation(entries, most, costs, first):
    later = (entries % 2 == 0) & first
    best = np.lexsort([x.ravel() for x in (costs, most, entries, later)])[0]
    return np.unravel_index(best, entries.shape)


def test_both_heuristics_agree_with_independent_versions():
    differs_from_vogel = 0
    for seed in range(80):
        rng = np.random.default_rng(seed)
        m, n = rng.integers(2, 6, 2)
        costs = rng.integers(1, 20, (m, n))
        supply, demand = rng.integers(1, 30, m), rng.integers(1, 30, n)
        problem, gap = ftp.Problem(costs, supply, demand), supply.sum() - demand.sum()
        if gap > 0:
            costs, demand = np.pad(costs, [(0, 0), (0, 1)]), np.r_[demand, gap]
        elif gap < 0:
            costs, supply = np.pad(costs, [(0, 1), (0, 0)]), np.r_[supply, -gap]
        chances = 2 * costs - costs.min(axis=1, keepdims=True) - costs.min(axis=0)
        least_odd = costs[costs % 2 == 1].min(initial=99)
        table = np.where((costs % 2 == 1) & (costs > least_odd), costs - least_odd, costs)
        for method, *theirs in [
            (tocm, chances, numpy_vogel),
            (allocation, table, numpy_allocation),
        ]:
            plan, ours = by_numpy(costs, supply, demand, *theirs), method(problem)
            assert ours.plan.tolist() == plan[:m, :n].tolist(), (seed, method)
            assert ours.cost == (plan * costs).sum()
        differs_from_vogel += tocm(problem).cost != ftp.vogel(problem).cost
    assert differs_from_vogel >= 5


@pytest.mark.parametrize("method", [tocm, allocation], ids=["tocm", "allocation"])
def test_with_forbidden_routes_profits_and_fuzzy_numbers_modi_still_ends_optimal(method):
    for problem in map(random_problem, range(60)):
        arrays = ranked_arrays(problem, "graded_mean")
        if (best := lp(*arrays, problem.maximize)) is not None:
            start = method(problem, "graded_mean")
            assert_feasible(start, *arrays)
            assert ftp.modi(start).cost == pytest.approx(best)


def test_preparing_is_one_step_before_any_reduction_and_keeps_m():
    calls = []

    def halved(costs):
        calls.append(costs)
        return np.array([[float(min(c, 99)) / 2 for c in row] for row in costs])

    start = ftp.starting_method(ftp.least_cost, reduce=True, prepare=halved)(BARRED)
    assert calls == [[[4, 6, M], [5, 3, 7]]]
    assert [step.kind for step in start.steps[:4]] == ["rank", "prepare", "reduce", "reduce"]
    tableau = start.steps[1].tableau
    assert tableau.entries == ((2, 3, M), (2.5, 1.5, 3.5))
    assert (tableau.cost((1, 0)), start.steps[3].tableau.cost((1, 0))) == (5, 5)
    assert start.method == "Least cost on a prepared table"
    assert pickle.loads(pickle.dumps(tocm))(BARRED) == tocm(BARRED)


@pytest.mark.parametrize(
    ("prepare", "words"),
    [
        (lambda costs: None, "step 2: prepare returned None. Return a table of 2 rows of 3"),
        (lambda costs: [row[:2] for row in costs], "2 rows of 3"),
        (lambda costs: [[1, "a", 1]] * 2, "entry of S1 → D2 must be a number"),
        (lambda costs: [[math.nan] * 3] * 2, "entry of S1 → D1 must be finite"),
        (lambda costs: [[c % 2 for c in row] for row in costs], "here, S1 → D3.*cost < ftp.M"),
    ],
)
def test_a_fault_in_prepare_is_named(prepare, words):
    with pytest.raises(ftp.ProblemError, match=words):
        ftp.starting_method(ftp.vogel, prepare=prepare)(BARRED)


def test_a_start_that_is_more_than_a_choice_of_cell_is_refused_as_a_rule():
    with pytest.raises(ftp.ProblemError, match="zero_point is more than a choice of cell"):
        ftp.starting_method(ftp.zero_point, prepare=opportunity)


@pytest.mark.parametrize("k", [2, 2.5, Fraction(7, 3), np.float64(2.5), np.int64(2)])
def test_m_acts_as_a_huge_number(k):
    assert 1e300 < M / k < M - k < M < k + M < k * M == M * k < M**2 == M * M < math.inf
    assert -math.inf < k - M < -1e300 and abs(k - M) == M - k
    assert 0 < k / M < 1e-300 and k * M / M == k and (M + k) - M == k and 0 * M == 0
    assert (M + math.inf, -math.inf * M, math.inf - M) == (math.inf, -math.inf, math.inf)
    assert round(M + k) - M == round(k)


def test_m_in_statistics_and_numpy_and_in_print():
    line = [Fraction(4), M, Fraction(5)]
    assert statistics.mean(line) == np.mean(line) == sum(line) / 3 == M / 3 + 3
    assert (statistics.median(line), np.argmax(line), np.ptp(line)) == (5, 1, M - 4)
    assert statistics.pvariance(line) > M
    assert f"{M / 2 - 3}, {-M}, {M * M}" == "0.5M - 3, -M, a power of M"
    assert pickle.loads(pickle.dumps(M - 3)) == M - 3
    assert ftp.Problem([[4, 6, M], [5, 3, 7]], [30, 25], [20, 25, 10]) == BARRED


def test_the_usual_search_loop_finds_a_cell_when_only_m_is_left():
    @ftp.starting_method
    def searching(tableau):
        best, least = None, math.inf
        for cell in tableau.cells():
            if 2 * tableau[cell] < least:
                best, least = cell, 2 * tableau[cell]
        return best

    assert searching(BARRED).plan.tolist() == ftp.least_cost(BARRED).plan.tolist()


@pytest.mark.parametrize(
    "function", [math.sqrt, math.log, float, int, lambda c: c**0.5, lambda c: np.sqrt([c])]
)
def test_what_has_no_meaning_for_m_names_the_route_and_the_remedy(function):
    method = ftp.starting_method(lambda t: min(t.cells(), key=lambda cell: function(t[cell])))
    with pytest.raises(ftp.ProblemError, match=r"here, S1 → D3.*min\(cost, 10\*\*6\)"):
        method(BARRED)
