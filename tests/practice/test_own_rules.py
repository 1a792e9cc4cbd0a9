"""A student's own method in guided solving, the player and the explorer."""

import itertools
from functools import partial
from random import Random

import pytest

import ftp_kernel as ftp
from ftp_classroom.practice.guide import Guide
from ftp_kernel import views
from tests.support.heuristics import allocation, tocm
from tests.support.screen import words

PROBLEM = ftp.exercise(4, shape="triangular", forbidden=True, unbalanced=True)


def fickle_methods():
    rng, count = Random(0), itertools.count()

    def shaken(costs):
        return [[c + rng.randint(0, 9) for c in row] for row in costs]

    at_random = ftp.starting_method(lambda t: rng.choice(t.cells()))
    yield at_random
    yield partial(at_random, ship="supply")
    yield ftp.starting_method(lambda t: t.cells()[next(count) % len(t.cells())])
    yield ftp.starting_method(lambda t: iter(rng.sample(t.cells(), min(2, len(t.cells())))))
    yield ftp.starting_method(ftp.vogel, prepare=shaken)


@pytest.mark.parametrize("method", [*fickle_methods(), tocm, allocation], ids=range(7))
def test_an_answer_once_given_stands(method):
    guide = Guide(PROBLEM, method)
    while question := guide.question:
        if question.kind == "ship":
            assert guide.click(question.cells[-1]).ok
            guide.undo()
            assert guide.question.cells == question.cells
        assert guide.show_me().ok
    assert guide.solution.cost == ftp.solve(PROBLEM).cost


def test_the_prepared_table_is_asked_for_row_by_row():
    guide = Guide(ftp.Problem([[4, 5, 9], [6, 9, 21]], [30, 40], [20, 25, 25]), tocm)
    assert "less its row's least" in guide.question.prompt
    assert guide.enter([0, 1, 4]).rule == "entry"
    assert guide.enter([0, 1, 5]).ok and guide.enter([2, 7, 27]).ok
    assert guide.click((0, 0)).rule == "penalty" and guide.click((0, 2)).ok


@pytest.mark.parametrize("method", [tocm, allocation], ids=["tocm", "allocation"])
@pytest.mark.parametrize("fuzzy", [False, True])
def test_the_player_and_the_explorer_show_the_prepared_table(method, fuzzy):
    start = method(PROBLEM)
    shown = words(views.play(start, step=2, fuzzy=fuzzy))
    assert "Prepare the table" in shown and "Corner: entry of the prepared table" in shown
    assert "Corner: unit cost" in words(views.play(start, step=len(start.steps)))
    explorer = ftp.explore(PROBLEM, method=method, improve=None, view="steps")
    assert explorer.solution == start and "ftp-fault" not in explorer.body.value
