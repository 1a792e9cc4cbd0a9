import numpy as np
import pytest
from scipy.optimize import linprog

import ftp_kernel as ftp
from ftp_kernel.catalogue import METHODS, STARTS, run
from ftp_kernel.moves import simplex
from tests.support.reference import (
    EVERY_RANKING,
    PAPERS,
    TEXTBOOK,
    assert_feasible,
    few_then_all,
    finite,
    lp,
    margins,
    problem_of,
    random_problem,
    ranked_arrays,
    route_bounds,
)


def every_start(problem, ranking="robust"):
    yield from (method.function(problem, ranking) for method in STARTS.values())
    yield ftp.zero_termination(problem, ranking, adjacent="lines", ties="dearest", ship="demand")


def every_optimum(problem, ranking="robust"):
    yield from map(ftp.modi, every_start(problem, ranking))
    yield ftp.zero_point(problem, ranking)
    yield ftp.solve(problem, ranking)


@pytest.mark.parametrize("name", PAPERS)
def test_reference_optima(name):
    for ranking, cost in PAPERS[name]["optimal_cost"].items():
        for best in every_optimum(problem_of(PAPERS[name]), ranking):
            assert best.cost == pytest.approx(cost, abs=1e-6)


@pytest.mark.parametrize("record", TEXTBOOK, ids=lambda record: record["id"])
def test_textbook_problems(record):
    problem = problem_of(record)
    if record["optimal_cost"] is None:
        for name in METHODS:
            with pytest.raises(ftp.ProblemError, match="S1 and S2 must ship 2.*only D1"):
                run(problem, name, "robust")
        return
    assert {best.cost for best in every_optimum(problem)} == {record["optimal_cost"]}
    for name, costs in record.get("start_costs_over_all_tie_breaks", {}).items():
        assert run(problem, name, "robust").cost in costs


@pytest.mark.parametrize("ranking", EVERY_RANKING, ids=lambda r: getattr(r, "__name__", str(r)))
@few_then_all(12, 60)
def test_random_problems_against_linprog(ranking, seeds):
    first = 60 * EVERY_RANKING.index(ranking)
    for problem in (random_problem(first + seed) for seed in seeds):
        arrays = ranked_arrays(problem, ranking)
        cost = lp(*arrays, problem.maximize)
        if cost is None:
            for name in METHODS:
                with pytest.raises(ftp.ProblemError, match="No feasible plan"):
                    run(problem, name, ranking)
            continue
        for start in every_start(problem, ranking):
            assert_feasible(start, *arrays)
            assert start.is_optimal == (abs(start.cost - cost) < 1e-8)
        for best in every_optimum(problem, ranking):
            assert_feasible(best, *arrays)
            assert best.is_optimal
            assert best.cost == pytest.approx(cost, abs=1e-8)


def test_the_last_step_holds_a_dual_certificate():
    for problem in (random_problem(seed, forbidden=0) for seed in range(60)):
        best = ftp.modi(ftp.north_west_corner(problem))
        table, notes = best.table, best.steps[-1].notes
        u, v = (np.array([*side.values()]) for side in (notes.rows, notes.columns))
        assert (np.array(table.costs) - u[:, None] - v >= 0).all()
        assert table.sign * float(u @ table.supply + v @ table.demand) == best.cost


def test_unique_means_that_no_other_plan_is_optimal():
    verdicts = set()
    for seed in range(150):
        problem = random_problem(seed, most=4)
        costs, supply, demand = ranked_arrays(problem, "robust")
        if (cost := lp(costs, supply, demand, problem.maximize)) is None:
            continue
        face = {
            "A_ub": margins(*costs.shape),
            "b_ub": np.r_[supply, demand],
            "A_eq": [np.ones(costs.size), finite(costs)],
            "b_eq": [min(sum(supply), sum(demand)), cost],
            "bounds": route_bounds(costs),
        }
        direction = np.random.default_rng(seed).random(costs.size)
        spread = -linprog(-direction, **face).fun - linprog(direction, **face).fun
        assert {best.is_unique for best in every_optimum(problem)} == {spread < 1e-6}
        verdicts.add(spread < 1e-6)
    assert verdicts == {True, False}


def test_fuzzy_twins_rank_as_the_ranked_figures_do():
    for problem in (random_problem(seed, most=4, forbidden=0) for seed in range(25)):
        for step in (s for start in every_start(problem) for s in ftp.modi(start).steps):
            tableau = step.tableau
            pairs = [(tableau.fuzzy_shipments[c], x) for c, x in tableau.shipments.items()]
            pairs += [(tableau.fuzzy(cell), tableau[cell]) for cell in tableau.cells()]
            pairs += zip(tableau.fuzzy_supply, tableau.supply, strict=True)
            if step.kind == "price":
                pairs += [(step.fuzzy_evaluation(c), x) for c, x in step.notes.cells.items()]
            assert [ftp.rank(a) for a, _ in pairs] == pytest.approx([x for _, x in pairs], abs=1e-9)
            assert step.reason.endswith(".")


@pytest.mark.parametrize(
    ("costs", "supply", "demand", "cost"),
    [
        ([[19, 30, 50, 10], [70, 30, 40, 60], [40, 8, 70, 20]], [7, 9, 18], [5, 8, 7, 14], 743),
        ([[16, 2, 2, 13], [7, 11, 3, 17], [9, 18, 16, 14]], [20, 40, 20], [20, 10, 10, 40], 770),
        ([[19, 3, 7, 16], [11, 5, 18, 2], [11, 12, 19, 3]], [32, 24, 28], [20, 25, 21, 18], 514),
        ([[3, 6, 9]], [1], [1 / 3] * 3, 6),
        ([[10], [20]], [0.1, 0.2], [0.3], 5),
        ([[10]], [0.1 + 0.2], [0.3], 3),
        ([[1, 2], [3, 4]], [0, 0], [0, 0], 0),
    ],
)
def test_problems_that_trip_other_solvers(costs, supply, demand, cost):
    assert lp(np.array(costs, float), supply, demand) == pytest.approx(cost)
    for best in every_optimum(ftp.Problem(costs, supply, demand)):
        assert_feasible(best, np.array(costs, float), supply, demand)
        assert (best.cost, best.table.dummy) == (cost, None)


@pytest.mark.parametrize("never", [1e9, 1e15, 1e20, 1e32])
@pytest.mark.parametrize("size", [4, 70])
def test_a_huge_cost_does_not_spoil_the_rest(never, size):
    rng = np.random.default_rng(1)
    costs = rng.integers(1, 30, (size, size)).astype(float)
    supply = rng.integers(1, 9, size)
    gaps = (rng.random(costs.shape) < 0.6) & ~np.eye(size, dtype=bool)
    cost = lp(np.where(gaps, np.nan, costs), supply, supply)
    problem = ftp.Problem(np.where(gaps, never, costs), supply, supply)
    solutions = every_optimum(problem) if size < 10 else [ftp.solve(problem)]
    assert {best.cost for best in solutions} == {cost}
    # Every route from the first source is huge, and the rest must still be the best it can be.
    costs[0] = 0
    rest = lp(costs, supply, supply)
    plan = ftp.solve(ftp.Problem(np.vstack([[never] * size, costs[1:]]), supply, supply)).plan
    assert (plan * costs).sum() == rest


def test_quantities_of_very_different_sizes():
    problem = ftp.Problem([[1, 9], [2, 1], [5, 3]], [1e9, 1e-4, 1], [1e9, 1.0001])
    assert ftp.solve(problem).plan.tolist() == [[1e9, 0], [0, 1e-4], [0, 1]]


def test_infeasible_errors_name_the_side_that_must_ship_in_full():
    with pytest.raises(ftp.ProblemError, match="D2 must receive 4, but only S2 can.* 3"):
        ftp.solve(ftp.Problem([[1, None], [1, 1]], [9, 3], [2, 4]))
    with pytest.raises(ftp.ProblemError, match="S1 must ship 1, but every route is forbidden"):
        ftp.vogel(ftp.Problem([[None, None], [1, 1]], [1, 3], [5, 4]))


def test_a_start_forced_on_to_a_forbidden_route_is_mended_in_view():
    start = ftp.least_cost(ftp.Problem([[1, 5], [2, None]], [3, 3], [3, 3]))
    assert start.plan.tolist() == [[0, 3], [3, 0]]
    assert [step.kind for step in start.steps] == ["rank", "ship", "ship", "loop", "done"]


@pytest.mark.parametrize(
    ("supply", "demand", "entries"),
    [
        ([5, 5], [6, 9], [[0, 0], [0, 5], [7, 5]]),  # rows, a dummy row of 7s, then columns
        ([6, 9], [5, 5], [[0, 0, 6], [0, 5, 5]]),  # columns, a dummy column of 6s, then rows
    ],
)
def test_zero_average_reduces_before_it_prices_the_dummy(supply, demand, entries):
    steps = ftp.zero_average(ftp.Problem([[1, 3], [2, 9]], supply, demand)).steps
    assert [list(row) for row in steps[3].tableau.entries] == entries


def test_zero_point_goes_on_where_the_papers_line_test_passes():
    costs = [[0, 9, 9], [0, 9, 9], [9, 0, 0]]
    best = ftp.zero_point(ftp.Problem(costs, [1, 1, 1], [1, 1, 1]))
    assert "cover" in [step.kind for step in best.steps]
    assert best.cost == 9


def test_blands_rule_reaches_the_optimum_too(monkeypatch):
    monkeypatch.setattr(simplex, "PATIENCE", 0)
    reasons = ""
    for problem in (random_problem(seed, forbidden=0) for seed in range(40)):
        best = ftp.modi(ftp.north_west_corner(problem))
        assert best.cost == pytest.approx(lp(*ranked_arrays(problem, "robust"), problem.maximize))
        reasons += "".join(step.reason for step in best.steps)
    assert "Bland" in reasons
    assert "most negative" not in reasons


def test_the_callers_choices_are_checked():
    problem = ftp.Problem([[1, 1], [1, 3]], [2, 2], [2, 2])
    assert ftp.least_cost(problem).cost == 8
    assert ftp.least_cost(problem, order=[("S2", "D1")]).cost == 4
    start = ftp.north_west_corner(problem)
    for call, words in [
        (lambda: ftp.least_cost(problem, order=[(1, 1)]), "does not allow S2 → D2"),
        (lambda: ftp.vogel(problem, order=[(5, 0)]), "not a cell"),
        (lambda: ftp.vogel(problem, ship="wider"), "Unknown ship"),
        (lambda: ftp.modi(start, epsilon=[(0, 0)]), "is occupied"),
        (lambda: ftp.modi(start, epsilon=[(0, 1), (1, 0)]), "needs 1 ε cell,"),
        (lambda: ftp.modi(start, anchor="u9"), "u1 to u2"),
        (lambda: ftp.modi(problem), "starting plan"),
        (lambda: ftp.solve(problem).fully_fuzzy_cost(), "keeps none"),
        (lambda: ftp.solve([[1]]), "Expected a Problem"),
    ]:
        with pytest.raises(ftp.ProblemError, match=words):
            call()
    assert ftp.modi(ftp.solve(problem)).cost == 4


def test_steps_cannot_be_changed():
    step = ftp.vogel(ftp.Problem([[1]], [1], [1])).steps[1]
    with pytest.raises(TypeError):
        step.tableau.shipments[0, 0] = 5


def test_a_printed_step_has_what_is_left_while_shipping_and_the_totals_afterwards():
    best = ftp.modi(ftp.least_cost(ftp.Problem([[4, 6], [5, 3]], [30, 15], [20, 25])))
    first, last = (str(best.steps[k]).splitlines() for k in (1, -1))
    assert first[1].endswith("Supply left") and first[4].split() == ["Demand", "left", "20", "10"]
    assert "left" not in last[1] and last[4].split() == ["Demand", "20", "25"]


def test_a_plans_rows_hold_plain_floats():
    rows = ftp.solve(ftp.Problem([[4]], [0.1], [0.1])).rows()
    assert rows == [["", "D1"], ["S1", 0.1]] and isinstance(rows[1][1], float)
