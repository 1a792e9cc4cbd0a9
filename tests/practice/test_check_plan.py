"""The checker and guided solving on rounded figures, against a reference in exact fractions."""

import math
from fractions import Fraction as F
from itertools import pairwise, product
from random import Random

import numpy as np
import pytest

import ftp_kernel as ftp
from ftp_classroom.practice.guide import Guide
from ftp_classroom.practice.worksheets import worksheets
from ftp_kernel import papers, studies

P = ftp.Problem
SCALES = [10.0**k for k in range(-6, 13)]


def cheapest(costs, supply, demand):
    """The least cost when the smaller total ships in full, by successive shortest paths."""
    m, left, plan = len(supply), [*supply, *demand], dict.fromkeys(costs, F(0))
    while any(left[:m]) and any(left[m:]):
        reach = {i: (0, [i]) for i in range(m) if left[i]}
        arcs = [(i, m + j, c) for (i, j), c in costs.items()]
        arcs += [(m + j, i, -c) for (i, j), c in costs.items() if plan[i, j]]
        for _, (a, b, c) in product(left, arcs):
            if a in reach and (b not in reach or reach[a][0] + c < reach[b][0]):
                reach[b] = reach[a][0] + c, [*reach[a][1], b]
        ends = [reach[k] for k in reach if k >= m and left[k]]
        if not ends:
            return None
        path = min(ends)[1]
        cells = [(min(a, b), max(a, b) - m) for a, b in pairwise(path)]
        amount = min(left[path[0]], left[path[-1]], *(plan[c] for c in cells[1::2]))
        left[path[0]] -= amount
        left[path[-1]] -= amount
        for k, cell in enumerate(cells):
            plan[cell] += -amount if k % 2 else amount
    return sum(costs[cell] * x for cell, x in plan.items())


def mixed(seed):
    """A problem built round a plan. Amounts keep to 12 digits, so a float holds each exactly."""
    rng = Random(seed)
    m, n, low = rng.randint(1, 4), rng.randint(1, 4), rng.randint(-6, 2)

    def number(least, most):
        return rng.randint(1, 99) * F(10) ** rng.randint(least, most)

    cells = list(product(range(m), range(n)))
    costs = {cell: number(-6, 10) for cell in cells if rng.random() < 0.8}
    plan = {cell: number(low, low + 8) for cell in costs if rng.random() < 0.6}
    supply = [sum((x for c, x in plan.items() if c[0] == i), F(0)) for i in range(m)]
    demand = [sum((x for c, x in plan.items() if c[1] == j), F(0)) for j in range(n)]
    side = rng.choice([[], supply, demand])
    for k in range(len(side)):
        side[k] += rng.choice([0, number(low, low + 8)])
    maximize = rng.random() < 0.3
    table = [[costs.get((i, j)) for j in range(n)] for i in range(m)]
    return P(table, supply, demand, maximize), costs, supply, demand, plan


def best_of(problem, costs, supply, demand):
    sign = -1 if problem.maximize else 1
    least = cheapest({cell: sign * c for cell, c in costs.items()}, supply, demand)
    return None if least is None else sign * least


def test_verdict_cost_and_gap_at_mixed_magnitudes():
    seen = set()
    for seed in [
        *range(150),
        227,
        410,
        433,
        504,
    ]:  # the last have leftovers that look like rounding
        problem, costs, supply, demand, plan = mixed(seed)
        best = best_of(problem, costs, supply, demand)
        cost = sum(costs[cell] * x for cell, x in plan.items())
        check = ftp.check_plan(problem, {cell: float(x) for cell, x in plan.items()})
        assert (check.is_feasible, check.is_optimal) == (True, cost == best), seed
        assert (check.cost, check.gap) == (float(cost), float(abs(cost - best))), seed
        seen.add((check.is_basic, check.is_optimal))
        solved = ftp.check_plan(problem, ftp.solve(problem).plan)
        assert (solved.is_optimal, solved.cost) == (True, float(best)), seed
        assert ftp.check_plan(problem, {}).is_feasible == (not plan), seed
        for cell, x in plan.items():  # a slip that is plain beside the cell's row and column
            slip = max(supply[cell[0]], demand[cell[1]]) / 4
            assert ftp.check_plan(problem, plan | {cell: x + slip}).faults, seed
    assert seen >= {(True, True), (True, False), (False, False)}


def test_solved_plans_pass_when_floats_cannot_hold_them():
    for seed in range(150):
        rng = Random(seed)
        m, n = rng.randint(1, 4), rng.randint(1, 4)
        amounts = [
            rng.choice([1, 2.5, 1 / 3, rng.random()]) * rng.choice(SCALES) for _ in range(m + n)
        ]
        costs = [[rng.randint(1, 9) * rng.choice(SCALES) for _ in range(n)] for _ in range(m)]
        problem = P(costs, amounts[:m], amounts[m:])
        assert ftp.check_plan(problem, ftp.solve(problem).plan).is_optimal, seed
        assert ftp.check_plan(problem, ftp.north_west_corner(problem).plan).is_feasible, seed
        assert ftp.check_plan(problem, np.zeros((m, n))).faults, seed


def rounded(x):
    return F(math.floor(100 * x + F(1, 2)), 100)


def cut_off(x):
    return F(math.trunc(100 * x), 100)


def by_hand(supply, demand, cells):
    supply, demand, plan = list(supply), list(demand), {}
    for i, j in cells:
        plan[i, j] = x = min(supply[i], demand[j])
        supply[i] -= x
        demand[j] -= x
    return plan


def eighteenths(seed):
    rng = Random(seed)
    m, n = rng.randint(2, 5), rng.randint(2, 5)
    supply, demand = ([F(rng.randint(18, 400), 18) for _ in range(k)] for k in (m, n))
    if seed % 2:
        gap = sum(supply) - sum(demand)
        (demand if gap > 0 else supply)[-1] += abs(gap)
    costs = {cell: F(rng.randint(18, 400), 18) for cell in product(range(m), range(n))}
    return (
        P([[costs[i, j] for j in range(n)] for i in range(m)], supply, demand),
        costs,
        supply,
        demand,
    )


@pytest.mark.parametrize("shorten", [rounded, cut_off])
def test_hand_work_is_judged_as_the_exact_plan_behind_it(shorten):
    for seed in range(80):
        problem, costs, supply, demand = eighteenths(seed)
        cells = sorted(costs, key=costs.get)
        plan, best = by_hand(supply, demand, cells), cheapest(costs, supply, demand)
        cost = sum(costs[cell] * x for cell, x in plan.items())
        carried = by_hand(map(shorten, supply), map(shorten, demand), cells)
        for typed in ({cell: shorten(x) for cell, x in plan.items()}, carried):
            check = ftp.check_plan(problem, typed)
            assert (check.is_feasible, check.is_optimal) == (True, cost == best), seed
            assert (check.cost, check.gap) == (float(cost), float(cost - best)), seed
            assert ftp.check_plan(problem, typed | {cells[0]: typed[cells[0]] + F(1, 10)}).faults


@pytest.mark.parametrize("shorten", [rounded, cut_off])
def test_the_guide_accepts_carried_ranks(shorten):
    for seed in range(12):
        problem, costs, supply, demand = eighteenths(seed)
        guide = Guide(problem, "least_cost")
        supply, demand = [*map(shorten, supply)], [*map(shorten, demand)]
        gap = sum(supply) - sum(demand)
        supply, demand = [*supply, -gap], [*demand, gap]
        while question := guide.question:
            if question.kind == "quantity":
                i, j = question.view.cell
                amount = min(supply[i], demand[j])
                supply[i] -= amount
                demand[j] -= amount
                assert not guide.enter([amount + F(1, 10)]).ok
                assert guide.enter([amount]).ok, seed
            elif question.kind == "potentials":
                table, known = guide.solution.table, {question.prompt.split()[1]: 0}
                for _, (i, j) in product(costs, question.view.tableau.shipments):
                    u, v = f"u({table.sources[i]})", f"v({table.destinations[j]})"
                    for a, b in [(u, v), (v, u)]:
                        if a in known:
                            known.setdefault(b, shorten(costs.get((i, j), 0)) - known[a])
                assert guide.enter([known[name] for name in question.fields]).ok, seed
            else:
                guide.show_me()


@pytest.mark.parametrize(
    ("amount", "right", "wrong"),
    [
        (1 / 3, [0.33, 0.333, "1/3"], [0.3, 0.34, 0.32, 0.332, 0]),
        (2 / 3, [0.66, 0.67], [0.7, 0.65, 0.68]),
        (0.125, [0.12, 0.13, 0.125], [0.14, 0.11, 0.1, 0.126]),
        (0.004, [0.004], [0, 0.01, 0.005]),
        (1e-5 / 3, [3.3e-6], [3e-6, 0]),
        (5, [5], [4.99, 5.001]),
        (1e12, [1e12], [1e12 - 1]),
        (1e12 / 3, [333333333333.33], [333333333333]),
    ],
)
def test_what_one_figure_may_stand_for(amount, right, wrong):
    problem = P(1 - np.eye(8), [amount] * 8, [amount] * 8)
    for figure in right + wrong:
        assert ftp.check_plan(problem, {(k, k): figure for k in range(8)}).is_optimal == (
            figure in right
        )
        guide = Guide(problem, "north_west_corner")
        guide.click((0, 0))
        assert guide.enter([figure]).ok == (figure in right), figure


@pytest.mark.parametrize("scale", SCALES)
def test_shipping_nothing_never_passes(scale):
    problem = P([[1, 2], [2, 1]], [4 * scale, 6 * scale], [4 * scale, 6 * scale])
    assert len(ftp.check_plan(problem, [[0, 0], [0, 0]]).faults) == 4
    thirds = P([[1]], [scale / 3], [scale / 3])
    assert ftp.check_plan(thirds, [[0.3 * scale]]).faults


def test_rounding_is_named_and_hides_no_slip():
    check = ftp.check_plan(P([[3]], [1 / 3], [1 / 3]), [[0.33]])
    assert (check.cost, "rounding is undone" in repr(check)) == (1, True)
    assert ftp.check_plan(P(np.ones((2, 2)), [10, 10], [10, 10]), [[4.99, 5], [5, 5]]).faults
    near_tie = P([[1, 5], [5, 1]], [10.003, 5], [10, 5.003])
    assert ftp.check_plan(near_tie, [[10, 0], [0, 5]]).is_optimal
    spread = [[0.33, 0.33], [0.33, 0.33]]
    for costs, optimal in [([[1, 2], [2, 3]], True), ([[1, 2], [2, 1]], False)]:
        check = ftp.check_plan(P(costs, [2 / 3] * 2, [2 / 3] * 2), spread)
        assert (check.is_feasible, check.is_basic, check.is_optimal) == (True, False, optimal)
        assert check.gap == pytest.approx(0 if optimal else 2 / 3, abs=0.01)


def test_dummy_quantities_are_checked():
    problem = P([[1], [2]], [5, 5], [6])
    for dummy in (4, 999, -4, 0):
        check = ftp.check_plan(problem, {(0, 0): 5, (1, 0): 1, ("S2", "Dummy"): dummy})
        assert check.is_feasible == (dummy == 4)


@pytest.mark.parametrize("entry", [math.inf, -math.inf, math.nan, "inf", "M", "∞", "1,000"])
def test_entries_that_are_no_quantity(entry):
    with pytest.raises(ftp.ProblemError, match="S1 → D2"):
        ftp.check_plan(P([[1, 2]], [5], [5, 0]), [[5, entry]])


@pytest.mark.parametrize(
    ("amount", "text", "rule"),
    [(1, "1,000", "number"), (2.5, "2,5", ""), (0.125, "0,125", ""), (1e6, "1,000,000", "")],
)
def test_commas_in_guided_solving(amount, text, rule):
    guide = Guide(P([[1]], [amount], [amount]))
    guide.click((0, 0))
    assert guide.enter([text]).rule == rule


@pytest.mark.parametrize(
    ("ranking", "kept"),
    [
        ("robust", True),
        (ftp.liou_wang(0.5), True),
        (lambda a: (a.points[0] + a.points[-1]) / 2, True),
        (ftp.liou_wang(0.25), False),
        ("centroid", False),
        (lambda a: a.points[-1], False),
    ],
)
def test_carried_fuzzy_quantities(ranking, kept):
    problem = papers.THAMARAISELVI_SANTHI.problem
    best = ftp.modi(ftp.vogel(problem, ranking))
    check = ftp.check_plan(problem, best.fuzzy_plan, ranking)
    assert (check.is_optimal, "subtraction does not preserve" not in repr(check)) == (kept, kept)
    crisp = ftp.check_plan(problem, best.plan, ranking)
    assert (crisp.is_optimal, "subtraction" in repr(crisp)) == (True, False)


def test_shadow_prices_hold_no_m():
    result = studies.sensitivity(P([[4, None], [None, 3]], [30, 20], [30, 20]))
    assert (result.u, result.v, result.prices_are_unique) == ((0, 0), (4, 3), False)
    assert "not unique" in repr(result)
    tied = studies.sensitivity(P(np.ones((2, 2)), [5, 5], [5, 5]))  # degenerate, yet unique
    assert (tied.prices_are_unique, "not unique" in repr(tied)) == (True, False)


def test_sensitivity_at_mixed_magnitudes():
    seen = set()
    for seed in range(70):
        problem, costs, supply, demand, _ = mixed(seed)
        result, best = studies.sensitivity(problem), best_of(problem, costs, supply, demand)
        u, v, sign = result.u, result.v, -1 if problem.maximize else 1
        assert all(sign * (c - u[i] - v[j]) >= 0 for (i, j), c in costs.items())
        assert sum(x * y for x, y in zip(u + v, supply + demand, strict=True)) == best
        if sum(supply) == sum(demand):  # unique prices predict every small change, both ways
            predicted = True
            for (i, j), step in product(np.ndindex(problem.shape), (F(1, 10**9), F(-1, 10**9))):
                s, d = list(supply), list(demand)
                s[i] += step
                d[j] += step
                moved = best_of(problem, costs, s, d) if min(s + d) >= 0 else None
                predicted &= moved == best + step * (u[i] + v[j])
            assert predicted == result.prices_are_unique or not all(supply + demand), seed
            seen.add(predicted)
        plan = {cell: result.solution.shipments[cell] for cell in result.solution.routes}
        for cell, ends in result.ranges.items():
            for end, outwards in zip(ends, (-1, 1), strict=True):
                trials = [(outwards * F(10**15), True)]
                if math.isfinite(end):
                    step = outwards * F(max(2 * math.ulp(end), 1e-9))
                    trials = [(F(end) + step, False)]
                    if ends[1] - ends[0] > 2 * abs(step):
                        trials.append((F(end) - step, True))
                for value, stays in trials:
                    moved = costs | {cell: value}
                    total = sum(moved[c] * x for c, x in plan.items())
                    assert (total == best_of(problem, moved, supply, demand)) == stays, seed
    assert seen == {True, False}


SMALL = P([[4, 6], [5, 3]], [30, 15], [20, 25])
CALLS = [
    (ftp.check_plan, {"problem": SMALL, "plan": [[20, 10], [0, 15]], "ranking": "robust"}),
    (studies.sensitivity, {"problem": SMALL, "ranking": "robust"}),
    (studies.compare_rankings, {"problem": SMALL, "base": "robust"}),
    (studies.record, {"samples": {2: 2}, "seed": 0}),
    (studies.counterexample, {"method": "north_west_corner", "seed": 0}),
    (worksheets, {"count": 1, "seed": 1, "method": "vogel"}),
    (
        ftp.exercise,
        {"seed": 1, "sources": 2, "destinations": 2, "shape": "triangular", "method": "vogel"}
        | {
            "pivots": None,
            "disagree": (),
            "degenerate": False,
            "unbalanced": False,
            "forbidden": False,
        },
    ),
]
ODD = [None, "a", 1.5, -1, math.nan, [3], [[1, 2], 3], {3: None}, {"a": 2}, {2.5: 2}, object()]
ODD += [np.int64(1), np.array(2), np.array([1, 2]), 1j, b"ab"]


@pytest.mark.parametrize(("function", "good"), CALLS, ids=[f.__name__ for f, _ in CALLS])
def test_any_argument_works_or_is_refused_clearly(function, good):
    kind = type(function(**good))
    for name, value in product(good, ODD):
        try:
            result = function(**good | {name: value})
        except ftp.ProblemError:
            continue
        assert isinstance(result, kind)


def test_named_arguments():
    assert ftp.exercise(disagree=None) == ftp.exercise()
    with pytest.raises(ftp.ProblemError, match="samples maps"):
        studies.record([3])
    with pytest.raises(ftp.ProblemError, match="Unknown trait 'colour'"):
        worksheets(1, colour="red")


def test_figures_that_add_up_are_taken_as_typed():
    check = ftp.check_plan(P([[1], [2]], [10.004, 5], [12.5]), [[9.999], [2.501]])
    assert (check.cost, check.is_optimal) == (15.001, False)
    assert ftp.check_plan(P([[1], [2]], [1 / 3, 5], [2]), [[0.33], [1.67]]).is_optimal


def test_a_plan_in_narrow_floats_is_read_at_their_precision():
    problem = ftp.Problem([[0.1, 2.3, 7]] * 3, [0.1, 0.2, 0.7], [0.3, 0.3, 0.4])
    best = ftp.solve(problem)
    assert ftp.check_plan(problem, np.float32(best.plan)).cost == best.cost
