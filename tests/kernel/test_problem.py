import dataclasses
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import ftp_kernel as ftp

GOOD = {"costs": [[1, 2], [3, 4]], "supply": [1, 2], "demand": [2, 1]}
NAMES = {"sources": ["Kiln", "Mill"], "destinations": ["Port", "Town"]}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"costs": [[1, 2], [3, (5, 4, 6)]]}, "Mill to Town.*out of order"),
        ({"costs": [[1, "dear"], [3, 4]]}, "Kiln to Town.*dear"),
        ({"costs": [[1, 2], [np.nan, 4]]}, "Mill to Port.*finite"),
        ({"costs": np.array([[1, 2], [np.nan, 4]])}, "Mill to Port.*finite"),
        ({"costs": np.array([[1, -np.inf], [3, 4]])}, "Kiln to Town.*finite"),
        ({"costs": np.array([[[1, 2], [4, 3]], [[1, 2], [1, 2]]])}, "Kiln to Town.*order"),
        ({"costs": np.array([[[1, 2], [4, np.inf]], [[1, 2], [1, 2]]])}, "Kiln to Town.*finite"),
        ({"costs": np.ones((3, 2))}, "3 rows of costs"),
        ({"costs": [[1, 2], [3]]}, "Mill has 1 cost,"),
        ({"costs": [1, 2]}, "Kiln must be a list"),
        ({"supply": [1, -2]}, "supply of Mill.*negative"),
        ({"supply": []}, "supply is empty"),
        ({"supply": 3}, "must be a list"),
        ({"demand": [None, 1]}, "demand of Port"),
        ({"sources": ["A", "A"]}, "named A"),
        ({"sources": ["A"]}, "1 source name,"),
        ({"maximize": "no"}, "True or False"),
    ],
)
def test_bad_data_names_its_place(change, words):
    with pytest.raises(ftp.ProblemError, match=words):
        ftp.Problem(**GOOD | NAMES | change)


def test_a_quantity_that_ranks_below_zero_is_named():
    with pytest.raises(ftp.ProblemError, match=r"supply of S1.*ranks at −"):
        ftp.solve(ftp.Problem([[1]], [(-9, -5, 1)], [1]))


def test_arrays_lists_and_text_make_the_same_problem():
    array = np.array([[[1, 2, 3], [np.inf] * 3]])
    problem = ftp.Problem(array, [2], np.array([[1, 2, 3], [0, 0, 0]]))
    assert problem == ftp.Problem([["(1,2,3)", "M"]], ["2"], [(1, 2, 3), (0, 0, 0)])
    array[0, 0] = 7  # the caller's array is neither shared nor frozen
    assert problem.costs[0][0].points == (1, 2, 3)
    assert np.isinf(array[0, 1]).all()
    assert dataclasses.replace(problem, maximize=True) != problem


def test_large_problems_print_as_a_summary():
    problem = ftp.Problem(np.ones((200, 300)), [3] * 200, [2] * 300)
    assert "200 sources × 300 destinations" in repr(problem)
    assert len(repr(problem)) + len(repr(ftp.solve(problem))) < 1200


def test_importing_loads_no_view():
    code = "import sys, ftp_kernel; print({'matplotlib', 'ipywidgets'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize("narrow", [np.float32, np.float16])
@pytest.mark.parametrize("held_in", [np.asarray, list, pd.Series, np.ma.array])
def test_a_narrow_float_is_read_at_its_own_precision(narrow, held_in):
    supply, demand, costs = [0.1, 0.2, 0.7], [0.3, 0.3, 0.4], [[0.1, 2.3, 7]] * 3
    table = pd.DataFrame if held_in is pd.Series else held_in
    problem = ftp.Problem(table(narrow(costs)), held_in(narrow(supply)), held_in(narrow(demand)))
    assert problem == ftp.Problem(costs, supply, demand)
    assert not ftp.solve(problem).leftovers()


def test_narrow_thirds_cents_and_mixed_columns():
    costs = pd.DataFrame({"A": np.float32([0.1, 54321.43, 1 / 3]), "B": [1, 2, 3]})
    problem = ftp.Problem(costs, np.float32([1 / 3] * 3), np.float32([1 / 7, 6 / 7]))
    assert [row[0].points[0] for row in problem.costs] == [0.1, 54321.43, 1 / 3]
    assert not ftp.solve(problem).leftovers()
