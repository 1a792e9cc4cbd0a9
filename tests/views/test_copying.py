"""Results pickle and deep-copy, and the copies are equal and still read-only."""

import copy
import dataclasses
import pickle
from collections.abc import Mapping

import numpy as np
import pytest

import ftp_kernel as ftp
from ftp_kernel import papers, studies, views
from ftp_kernel.fuzzy.rankings import RANKINGS

PROBLEM = ftp.Problem(
    [[4, (5, 6, 11), None], [5, 3, "(1, 2, 3; 0.5)"]], [30, (20, 25, 30)], [20, 15, 10]
)
GUZEL = papers.GUZEL.problem
COPIERS = [lambda x: pickle.loads(pickle.dumps(x)), copy.deepcopy]


def highest(number):
    return number.points[-1]


def contents(value):
    """Everything in a result as plain data, so that results holding arrays can be compared."""
    if dataclasses.is_dataclass(value):
        parts = [getattr(value, field.name) for field in dataclasses.fields(value)]
        return type(value), [contents(part) for part in parts if not callable(part)]
    if isinstance(value, np.ndarray):
        return value.tolist()
    if isinstance(value, Mapping):
        return type(value), {key: contents(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return type(value), [*map(contents, value)], getattr(value, "blocked", None)
    return value


@pytest.mark.parametrize("copier", COPIERS)
@pytest.mark.parametrize("ranking", [*RANKINGS, ftp.liou_wang(0.3), highest])
def test_a_solution_with_steps(copier, ranking):
    start = ftp.north_west_corner(PROBLEM, ranking)
    best = ftp.modi(start)
    shown = [step._repr_html_() for step in best.steps]
    twin = copier(best)
    assert twin == best and twin is not best
    assert [step._repr_html_() for step in twin.steps] == shown
    assert ftp.modi(copier(start)) == best
    assert hash(twin.table.ranking) == hash(best.table.ranking)
    last = twin.steps[-1]
    for cells in (twin.shipments, last.tableau.fuzzy_shipments, last.notes.cells):
        with pytest.raises(TypeError):
            cells[0, 0] = 1
        with pytest.raises((TypeError, AttributeError)):  # refused, or not offered
            cells.clear()
        assert copier(cells) == cells
    with pytest.raises(dataclasses.FrozenInstanceError):
        twin.method = "mine"
    with pytest.raises(ValueError, match="read-only"):
        twin.problem.costs.points[0, 0] = 1


RESULTS = {
    "number": lambda: ftp.FuzzyNumber((1, 2, 4), 0.5),
    "problem": lambda: PROBLEM,
    "array problem": lambda: ftp.Problem(np.eye(2), [1, 1], [1, 1]),
    "solve": lambda: ftp.solve(PROBLEM),
    "step": lambda: ftp.russell(PROBLEM).steps[1],
    "check": lambda: ftp.check_plan(PROBLEM, [[5, 15, 0], [15, 0, 10]]),
    "rankings": lambda: studies.compare_rankings(PROBLEM),
    "sensitivity": lambda: studies.sensitivity(PROBLEM),
    "record": lambda: studies.record({3: 2}),
    "paper": lambda: papers.GUZEL,
    "comparison": lambda: papers.GUZEL.compare(plan=ftp.compromise(GUZEL)[0].plan),
    "chart": lambda: views.plot_totals(ftp.vogel(GUZEL)),
    "page": lambda: views.plot_problem(GUZEL),
    "compromise": lambda: ftp.compromise(GUZEL),
    "cost range": lambda: ftp.cost_range(GUZEL, 0.5),
    "true cost": lambda: ftp.true_cost(GUZEL, [0, 0.5]),
}


@pytest.mark.parametrize("name", RESULTS)
def test_every_other_result(name):
    result = RESULTS[name]()
    shown = repr(result)
    for copier in COPIERS:
        twin = copier(result)
        assert contents(twin) == contents(result)
        assert repr(twin) == shown
        assert twin == result
