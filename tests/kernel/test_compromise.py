import numpy as np
import pytest
from scipy.optimize import linprog

import ftp_kernel as ftp
from tests.support.reference import finite, margins, random_problem, route_bounds


def test_random_problems_against_the_papers_own_lp():
    seen = set()
    for problem in map(random_problem, range(250)):
        try:
            results = ftp.compromise(problem)
        except ftp.ProblemError as error:
            seen.add("never meets" if "never meets" in str(error) else "blocked")
            continue
        assert [r.alpha for r in results] == sorted({r.alpha for r in results}, reverse=True)
        for result in results:
            check(problem, result)
            seen.add(result.satisfaction == 1)
    assert seen == {"never meets", "blocked", True, False}


def check(problem, result):
    sign, amounts = -1 if problem.maximize else 1, np.r_[result.supply, result.demand]
    sums = margins(*problem.shape)
    assert sums @ result.plan.ravel() == pytest.approx(amounts, abs=1e-7)
    for number, x in zip(problem.supply + problem.demand, amounts, strict=True):
        low, high = number.cut(result.alpha)
        assert low - 1e-9 <= x <= high + 1e-9
    both, bounds = (result.lower, result.upper), route_bounds(result.lower.costs)
    plans = {"A_eq": sums, "b_eq": amounts, "bounds": bounds}
    for own, other in (both, both[::-1]):
        c, d = sign * finite(own.costs), sign * finite(other.costs)
        assert linprog(c, **plans).fun == pytest.approx(sign * own.best, abs=1e-7)
        tied = linprog(d, A_ub=[c], b_ub=[sign * own.best + 1e-10], **plans)
        assert tied.fun == pytest.approx(sign * other.worst, abs=1e-5)
        assert own.membership(own.total(result.plan)) >= result.satisfaction - 1e-7
    reference = linprog(
        np.r_[np.zeros(result.plan.size), -1],
        A_ub=[sign * np.r_[finite(z.costs), z.worst - z.best] for z in both],
        b_ub=[sign * z.worst for z in both],
        A_eq=np.c_[sums, np.zeros(len(sums))],
        b_eq=amounts,
        bounds=[*bounds, (0, 1)],
    )
    assert result.satisfaction == pytest.approx(-reference.fun, abs=1e-6)


def test_overlapping_cores_balance_in_proportion():
    top = ftp.compromise(ftp.Problem([[1]], [(0, 10, 20, 30)], [(5, 14, 44, 50)]))[0]
    assert (top.alpha, top.supply, top.satisfaction) == (1, (18.5,), 1)


def test_coinciding_sides_give_their_highest_level():
    problem = ftp.Problem([[1]], [(0, 2, 3, 3, 4, 5)], [(0, 2, 8, 8, 9, 9)])
    assert [result.alpha for result in ftp.compromise(problem)] == pytest.approx([9 / 14, 0.5])


def test_totals_that_never_meet_give_both_ranges():
    with pytest.raises(ftp.ProblemError, match="1 to 3, never meets total demand, 5 to 9"):
        ftp.compromise(ftp.Problem([[1]], [(1, 2, 3)], [(5, 6, 9)]))


def test_a_huge_cost_acts_as_a_forbidden_route():
    def top(never):
        costs = [[(1, 9), (4, 5), never], [(4, 5), (1, 9), 3], [never, 7, 1]]
        return ftp.compromise(ftp.Problem(costs, [2, 2, 2], [2, 2, 2]))[0]

    assert top(1e32).plan == pytest.approx(top(None).plan)
    assert top(1e32).satisfaction == 0.5


@pytest.mark.parametrize("huge", [1e6, 1e9, 1e12])
def test_a_huge_shipment_elsewhere_changes_nothing(huge):
    costs = [[(1, 9), (4, 5), (2, 7)], [(4, 5), (1, 9), (3, 4)], [(2, 6), (3, 8), (1, 12)]]
    supply, demand = [0.002, 0.003, 0.004], [0.004, 0.001, 0.004]
    alone = ftp.Problem(costs, supply, demand)
    check(alone, small := ftp.compromise(alone)[0])
    costs = [*([*row, None] for row in costs), [None, None, None, (1, 2)]]
    both = ftp.compromise(ftp.Problem(costs, [*supply, huge], [*demand, huge]))[0]
    assert both.satisfaction == small.satisfaction < 1
    assert both.plan.sum(axis=1) == pytest.approx([*supply, huge], rel=1e-14)
    assert both.plan.sum(axis=0) == pytest.approx([*demand, huge], rel=1e-14)


def test_a_huge_charge_on_every_route_changes_nothing():
    def top(charge):
        costs = np.array([[(1, 9), (4, 5)], [(4, 5), (1, 9)]]) / 10 + charge
        return ftp.compromise(ftp.Problem(costs, [2, 2], [2, 2]))[0]

    assert top(1e12).satisfaction == top(0).satisfaction == 0.5


def test_a_table_too_large_for_fractions():
    rng = np.random.default_rng(0)
    amounts = rng.integers(1, 9, 26)
    problem = ftp.Problem(np.sort(rng.integers(1, 90, (26, 26, 4))) / 10, amounts, amounts)
    check(problem, ftp.compromise(problem)[0])
