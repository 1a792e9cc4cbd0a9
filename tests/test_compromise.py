import numpy as np
import pytest
from reference import finite, margins, random_problem, route_bounds
from scipy.optimize import linprog

import ftp_kernel as ftp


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
