from random import Random

import numpy as np
import pytest
from scipy.stats import binomtest

import ftp_kernel as ftp
from ftp_kernel import papers, studies
from ftp_kernel.catalogue import STARTS
from ftp_kernel.studies.record import random_problem as drawn
from tests.support.reference import lp, random_problem, ranked_arrays


def test_the_record_against_linprog_and_modi():
    record, rng = studies.record({4: 15}, seed=2), Random(2004)
    problems = [drawn(rng, 4, 4) for _ in range(15)]
    optima = np.array([lp(*ranked_arrays(problem, "robust")) for problem in problems])
    for name, method in STARTS.items():
        starts, score = [*map(method.function, problems)], record.scores[name][4]
        assert score.gaps == pytest.approx(100 * ([s.cost for s in starts] / optima - 1), abs=1e-9)
        assert [*score.pivot_counts] == [ftp.modi(start).pivots for start in starts]
        wilson = binomtest(sum(s.is_optimal for s in starts), 15).proportion_ci(method="wilson")
        assert score.optimal[1:] == pytest.approx(100 * np.array(wilson), abs=0.01)


@pytest.mark.parametrize("method", ["zero_termination", "zero_average"])
def test_counterexamples_are_small_and_real(method):
    problem = studies.counterexample(method)
    assert np.prod(problem.shape) <= 6
    assert STARTS[method].function(problem).cost > lp(*ranked_arrays(problem, "robust")) + 0.5


def test_a_plan_is_optimal_just_inside_each_range_and_not_just_outside():
    for problem in (random_problem(seed, most=3) for seed in range(45)):
        costs, supply, demand = ranked_arrays(problem, "robust")
        if lp(costs, supply, demand) is None:
            continue
        result = studies.sensitivity(problem)
        assert "●" in repr(result)
        for cell, (low, high) in result.ranges.items():
            trials = [(max(low, -999), True), (min(high, 999), True)]
            trials += [(x, False) for x in (low - 0.01, high + 0.01) if np.isfinite(x)]
            for value, stays in trials:
                moved = costs.copy()
                moved[cell] = value
                gap = np.nansum(moved * result.solution.plan) - lp(
                    moved, supply, demand, problem.maximize
                )
                assert (abs(gap) < 1e-7) == stays


@pytest.mark.parametrize("maximize", [False, True])
def test_shadow_prices_predict_one_more_unit(maximize):
    costs, supply, demand = ranked_arrays(papers.THAMARAISELVI_SANTHI.problem, "robust")
    result = studies.sensitivity(ftp.Problem(costs, supply, demand, maximize))
    for i, j in np.ndindex(costs.shape):
        more = lp(costs, supply + 0.01 * np.eye(3)[i], demand + 0.01 * np.eye(4)[j], maximize)
        assert (more - result.solution.cost) / 0.01 == pytest.approx(
            float(result.u[i] + result.v[j])
        )


def test_a_users_methods_in_the_record_and_a_counterexample():
    first = ftp.starting_method(lambda t: t.cells()[0], "Vogel")
    cheap = ftp.starting_method(lambda t: min(t.cells(), key=t.entry), "Vogel")
    ours = studies.record({3: 8})
    mine = studies.record({3: 8}, methods=[first, cheap, ftp.vogel, "vogel"])
    names = ["north_west_corner", "least_cost", "vogel"]
    assert [*mine.scores.values()] == [ours.scores[name] for name in names]
    assert [mine.titles[key] for key in mine.scores] == ["Vogel (2)", "Vogel (3)", "Vogel"]
    assert "Vogel (3)" in repr(mine)
    problem = studies.counterexample(cheap)
    assert cheap(problem).cost > lp(*ranked_arrays(problem, "robust")) + 0.5
    for bad in ([], 3, [len], ["modi"]):
        with pytest.raises(ftp.ProblemError):
            studies.record({3: 2}, methods=bad)
