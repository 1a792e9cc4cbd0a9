import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog

import ftp_kernel as ftp
from ftp_kernel.catalogue import STARTS
from ftp_kernel.fuzzy.array import FuzzyArray
from ftp_kernel.fuzzy.rankings import RANKINGS
from tests.support.reference import assert_feasible


def tables(rng, m, n):
    a, b = rng.random((m, 2)), rng.random((n, 2))
    yield "uniform", rng.random((m, n))
    yield "distances", np.linalg.norm(a[:, None] - b, axis=2)
    yield "on a line", np.abs(a[:, :1] - b[:, 0])
    yield "ties", rng.integers(-2, 3, (m, n)).astype(float)
    yield "all equal", np.full((m, n), 7.0)
    yield "offset", 1e7 + rng.integers(0, 9, (m, n))
    yield "wide", 10 ** rng.uniform(-2, 5, (m, n))
    yield "forbidden", np.where(rng.random((m, n)) < 0.6, np.inf, rng.random((m, n)))


@pytest.mark.parametrize(
    ("m", "n", "spare"), [(70, 70, 1), (60, 110, 1.3), (130, 45, 0.8), (8, 500, 1)]
)
def test_large_problems_against_linprog(m, n, spare):
    rng = np.random.default_rng(m)
    demand = rng.integers(0, 20, n).astype(float)
    supply = rng.multinomial(int(spare * demand.sum()), np.ones(m) / m).astype(float)
    rows = sparse.vstack(
        [sparse.kron(sparse.eye(m), np.ones((1, n))), sparse.hstack([sparse.eye(n)] * m)]
    )
    for k, (name, costs) in enumerate(tables(rng, m, n)):
        sign = -1 if k % 3 == 2 else 1
        costs[0] = np.where(np.isinf(costs).all(axis=0), 1, costs[0])
        expected = linprog(
            sign * np.where(costs < np.inf, costs, 0).ravel(),
            A_ub=rows,
            b_ub=np.r_[supply, demand],
            A_eq=np.ones((1, m * n)),
            b_eq=[min(supply.sum(), demand.sum())],
            bounds=[(0, None if c < np.inf else 0) for c in costs.flat],
        )
        best = ftp.solve(ftp.Problem(costs, supply, demand, maximize=sign < 0))
        assert_feasible(best, costs, supply, demand)
        assert best.cost == pytest.approx(sign * expected.fun, rel=1e-11), name
        if name in ("uniform", "all equal"):
            assert best.is_unique == (name == "uniform")


def test_a_large_infeasible_problem_names_its_lines():
    costs = np.ones((200, 200))
    costs[:3, 2:] = np.inf
    with pytest.raises(ftp.ProblemError, match="S1, S2 and S3 must ship 3.*D1 and D2"):
        ftp.solve(ftp.Problem(costs, [1] * 200, [1] * 200))


@pytest.mark.parametrize("ranking", RANKINGS)
def test_an_array_is_ranked_without_touching_single_cells(ranking, monkeypatch):
    costs = np.sort(np.random.default_rng(0).random((80, 80, 4)))
    problem = ftp.Problem(costs, [1] * 80, [1] * 80)
    with monkeypatch.context() as patch:
        patch.delattr(FuzzyArray, "__getitem__")
        best = ftp.solve(problem, ranking)
        cost = best.cost
    assert cost == pytest.approx(sum(ftp.rank(costs[cell], ranking) for cell in best.routes))


def test_step_methods_refuse_a_problem_past_their_limit():
    problem = ftp.Problem(np.ones((61, 60)), [1] * 61, [1] * 60)
    for method in [*(m.function for m in STARTS.values()), lambda p: ftp.modi(ftp.solve(p))]:
        with pytest.raises(ftp.ProblemError, match="61×60.*60×60.*Use solve"):
            method(problem)


@pytest.mark.parametrize("name", STARTS)
@pytest.mark.slow
def test_step_methods_work_at_their_limit(name):
    rng = np.random.default_rng(0)
    costs, supply = np.sort(rng.integers(1, 60, (60, 60, 3))), rng.integers(1, 9, 60)
    problem = ftp.Problem(costs, supply, supply[::-1])
    start = STARTS[name].function(problem)
    assert_feasible(start, costs @ [0.25, 0.5, 0.25], supply, supply[::-1])
    assert start.is_optimal == (name == "zero_point")
    assert "inf" not in repr(start.steps[-2].tableau.fuzzy_entries)
