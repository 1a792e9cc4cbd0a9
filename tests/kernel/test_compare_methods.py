"""Several methods on a set of problems."""

from functools import partial

import numpy as np
import pytest
from scipy.optimize import linprog

import ftp_kernel as ftp
from ftp_kernel import papers, studies
from tests.support.heuristics import tocm
from tests.support.reference import EVERY_RANKING, lp, margins, random_problem, ranked_arrays

TRAP = ftp.Problem([[1, 2], [3, 9]], [10, 10], [10, 10])
EASY = ftp.Problem([[1, 5], [5, 1]], [10, 10], [10, 10])


def diagonal(problem):
    return [[10, 0], [0, 10]]


def test_paper_4s_table_2_in_one_call():
    methods = ["north_west_corner", "least_cost", "vogel", "solve", "zero_average"]
    result = studies.compare_methods(papers.THOTA_RAJA.examples, methods, "height_weighted")
    computed = np.transpose(list(result.costs.values()))
    printed = papers.THOTA_RAJA.printed["table_2"].value
    differing = {
        cell: computed[cell] for cell, x in printed.items() if abs(computed[cell] - x) > 1e-9
    }
    assert differing == {(1, 0): pytest.approx(89.45)}  # printed at the height 0.3, not 0.2


@pytest.mark.parametrize("ranking", EVERY_RANKING, ids=lambda r: getattr(r, "__name__", str(r)))
def test_costs_and_optima_under_any_ranking(ranking):
    problems = [random_problem(seed, forbidden=0) for seed in range(8)]
    result = studies.compare_methods(problems, [tocm, "vogel"], ranking)
    optima = [lp(*ranked_arrays(problem, ranking), problem.maximize) for problem in problems]
    assert result.optima == pytest.approx(optima)
    for title, method in [("Opportunity cost", tocm), ("Vogel", ftp.vogel)]:
        assert result.costs[title] == pytest.approx([method(p, ranking).cost for p in problems])


def test_the_summary_by_hand():
    def short(problem):
        return {(0, 0): 10, ("S2", "D2"): 7}

    result = studies.compare_methods({"Trap": TRAP, "Easy": EASY}, [diagonal, "vogel", short])
    assert result.costs == {"Diagonal": [100, 20], "Vogel": [50, 20], "Short": [None, None]}
    assert result.summary()[1:] == [
        ["Diagonal", "1 (50%)", "50.00%", "—", "—", "—"],
        ["Vogel", "2 (100%)", "0.00%", 1, 1, 0],
        ["Short", "0 (0%)", "—", 0, 0, 2],
    ]
    assert "Trap: the plan of Short is not feasible, as row S2 ships 7 of a" in repr(result)


def test_the_larger_profit_wins_and_an_optimum_of_zero_has_no_gap():
    profit = ftp.Problem([[1, 2], [3, 9]], [10, 10], [10, 10], maximize=True)
    free = ftp.Problem([[1, 0], [0, 1]], [10, 10], [10, 10])
    methods = {"Across": lambda problem: [[0, 10], [10, 0]], "Down": diagonal}
    result = studies.compare_methods([profit, free], methods)
    assert result.optima == [100, 0]
    assert result.summary()[2] == ["Down", "1 (50%)", "0.00%", 1, 0, 1]
    assert "leaves out" in repr(result)


@pytest.mark.parametrize(
    ("plan", "cost"),
    [
        ([[0.1, 0.2], [0, 0]], 0.5),
        ([[0.1 + 1e-13, 0.2], [-1e-15, 0]], 0.5),
        ({(0, 0): 0.1, (0, 1): 0.2, (1, 2): 5}, 0.5),
        ({(0, 0): 0.1, (0, 1): 0.2, (1, 2): 4}, None),
        ([[0.1, 0.19], [0, 0]], None),
        ([[0.1, 0.3], [0, 0]], None),
        ([[0.2, 0.2], [-0.1, 0]], None),
        ([[0.1, 0], [0, 0.2]], None),
    ],
)
def test_feasibility_beside_an_unlimited_supply_and_a_forbidden_route(plan, cost):
    problem = ftp.Problem([[1, 2], [3, None]], [1e15, 5], [0.1, 0.2])
    assert studies.compare_methods(problem, lambda _: plan).costs == {"Your function": [cost]}


def test_a_floating_point_solvers_plan_counts_as_optimal():
    def by_scipy(problem):
        costs, supply, demand = ranked_arrays(problem, "robust")
        found = linprog(costs.ravel(), A_eq=margins(*costs.shape), b_eq=np.r_[supply, demand])
        return found.x.reshape(costs.shape)

    problem = ftp.Problem([[0.1, 0.7], [0.3, 0.2]], [1 / 3, 2 / 3], [3 / 7, 4 / 7])
    assert studies.compare_methods([problem], [by_scipy]).summary()[1][1] == "1 (100%)"


def test_a_plan_made_under_another_ranking_says_so():
    problem, robust = papers.GUZEL.problem, lambda problem: ftp.vogel(problem)
    methods = [robust, partial(ftp.vogel, ship="supply")]
    result = studies.compare_methods([problem], methods, ftp.liou_wang(0))
    assert [costs[0] is None for costs in result.costs.values()] == [True, False]
    assert "It was solved under the average of the cuts (robust)" in repr(result)


def test_a_long_list_has_its_summary_first_and_reports_progress():
    reports = []
    long = repr(studies.compare_methods([TRAP] * 13, ["vogel"], progress=reports.append))
    assert long.startswith("13 problems") and reports[-1] == "Problem 13 of 13"
    assert repr(studies.compare_methods([TRAP] * 12, ["vogel"])).startswith("Problem ")


@pytest.mark.parametrize(
    ("problems", "methods", "words"),
    [
        ([], ["vogel"], "problems must be a list"),
        ([TRAP, 3], ["vogel"], "Problem 2: Expected a Problem"),
        ([TRAP], [], "methods lists"),
        ([TRAP], ["vogal"], "Unknown method"),
        ([TRAP], [lambda problem: 1 / 0], "Problem 1: Your function raised ZeroDivisionError"),
        ([TRAP], [lambda problem: 50], "Problem 1: Your function: The plan must have 2 rows"),
        ([TRAP], [lambda tableau: tableau.cells()[0]], "@ftp.starting_method"),
    ],
)
def test_errors_name_the_problem_and_the_method(problems, methods, words):
    with pytest.raises(ftp.ProblemError, match=words):
        studies.compare_methods(problems, methods)


def test_a_counterexample_to_any_function():
    problem = studies.counterexample(lambda problem: ftp.least_cost(problem).plan)
    assert ftp.least_cost(problem).cost > lp(*ranked_arrays(problem, "robust"))
    assert studies.counterexample(lambda problem: {}).shape == (2, 2)
