import itertools
import re
from base64 import b64decode

import numpy as np
import pytest

import ftp_kernel as ftp
from ftp_classroom.cli import main
from ftp_classroom.practice.exercise import SIZES
from ftp_classroom.practice.worksheets import worksheets
from ftp_classroom.views.exports import worksheet_files
from ftp_kernel import papers, views
from ftp_kernel.catalogue import STARTS
from tests.support.reference import finite, lp, margins, random_problem, ranked_arrays
from tests.support.screen import words


@pytest.mark.parametrize("traits", [*itertools.product([False, True], repeat=3)], ids=str)
def test_each_trait_holds_just_when_asked(traits):
    degenerate, unbalanced, forbidden = traits
    for seed, (shape, size) in enumerate(SIZES.items()):
        m, n, pivots = 3 + seed % 2, 4 - seed % 3 // 2, seed % 3
        method = ["vogel", "least_cost", "north_west_corner", "zero_average"][seed % 4]
        asked = {"degenerate": degenerate, "unbalanced": unbalanced, "forbidden": forbidden}
        problem = ftp.exercise(seed, m, n, shape=shape, pivots=pivots, method=method, **asked)
        costs, supply, demand = ranked_arrays(problem, "robust")
        numbers = [*filter(None, sum(problem.costs, ())), *problem.supply, *problem.demand]
        assert all(len(a.points) == size and ftp.rank(a) % 1 == 0 for a in numbers)
        assert all(x % 1 == 0 and 0 < x < 200 for a in numbers for x in a.points)
        assert (costs.shape, np.isnan(costs).sum()) == ((m, n), forbidden)
        assert (supply.sum() != demand.sum()) == unbalanced
        start = STARTS[method].function(problem)
        best = ftp.modi(start)
        assert (bool(best.steps_of("epsilon")), best.pivots) == (degenerate, pivots)
        assert best.cost == pytest.approx(lp(costs, supply, demand))


@pytest.mark.parametrize(
    "pair", [("robust", "liou_wang:1"), ("robust", "centroid"), ("graded_mean", "mean_of_maxima")]
)
def test_two_rankings_choose_different_routes(pair):
    for seed in range(4):
        problem = ftp.exercise(seed, disagree=pair)
        for own, other in (pair, pair[::-1]):
            costs, supply, demand = ranked_arrays(problem, own)
            confined = lp(
                np.where(ftp.solve(problem, other).plan > 0, costs, np.nan), supply, demand
            )
            assert confined is None or confined > lp(costs, supply, demand) + 1e-7


def test_a_seed_always_gives_the_same_problem():
    problem = ftp.exercise(7, 2, 3, shape="triangular", pivots=1)
    costs = [[(3, 5, 7), (10, 11, 16), (18, 21, 24)], [(2, 7, 8), (18, 20, 22), (12, 15, 22)]]
    assert problem == ftp.Problem(
        costs, [(26, 28, 38), (74, 75, 76)], [(47, 50, 53), (7, 10, 13), (44, 45, 46)]
    )


@pytest.mark.parametrize(
    ("asked", "said"),
    [
        ({"sources": 1, "pivots": 1}, "only one plan"),
        ({"pivots": 99}, "from 0 to 12"),
        ({"sources": 2, "destinations": 2, "pivots": 3}, "No 2×2 problem"),
        ({"disagree": ("robust", "height_weighted")}, "agree on every number"),
        ({"disagree": "robust"}, "two rankings"),
        ({"method": "zero_point", "pivots": 1}, "ends optimal"),
        ({"sources": 40}, "from 1 to 8"),
        ({"seed": "a"}, "seed"),
        ({"shape": "round"}, "Choose from"),
    ],
)
def test_impossible_requests(asked, said):
    with pytest.raises(ftp.ProblemError, match=said):
        ftp.exercise(**asked)


def test_sheets_differ_and_only_the_key_has_the_working():
    made = worksheets(6, seed=3, pivots=1)
    assert len({best.problem for best in made.solutions}) == 6
    sheets, key = (
        words(worksheet_files(made)[name].decode()) for name in ("sheets.html", "key.html")
    )
    for k, best in enumerate(made.solutions, 1):
        assert f"Sheet {k} " in sheets
        assert all(step.reason in key and step.reason not in sheets for step in best.steps)


def test_the_worksheet_button():
    maker = views.make_worksheets()
    maker.controls["forbidden"].value = True
    maker.make.click()
    assert (maker.body.value.count("ftp-download"), " M " in words(maker)) == (4, True)
    maker.controls["count"].value = 2
    assert "ftp-download" not in maker.body.value


def test_the_checker_finds_the_fault_in_the_printed_vogel_plan():
    paper = papers.THAMARAISELVI_SANTHI
    check = ftp.check_plan(paper.problem, paper.printed["table_4"].value, "hexagonal_magnitude")
    assert check.faults == (
        "row O1 ships 17.61 of a supply of 12.5: 5.11 too much.",
        "column D4 receives 20.89 of a demand of 15.78: 5.11 too much.",
    )
    assert (check.is_feasible, check.is_optimal, check.cost) == (False, False, None)
    rounded = ftp.solve(paper.problem, "hexagonal_magnitude").plan.round(2)
    assert ftp.check_plan(paper.problem, rounded, "hexagonal_magnitude").is_optimal


def test_the_checker_on_random_plans():
    seen = set()
    for seed in range(150):
        problem = random_problem(seed, most=4)
        costs, supply, demand = ranked_arrays(problem, "robust")
        if (best := lp(costs, supply, demand, problem.maximize)) is None:
            continue
        one, two = ftp.north_west_corner(problem).plan, ftp.russell(problem).plan
        for plan in (one, two, (one + two) / 2):
            check, cost = ftp.check_plan(problem, plan), finite(costs) @ plan.ravel()
            assert check.is_feasible
            assert (check.cost, check.gap) == pytest.approx((cost, abs(cost - best)), abs=1e-8)
            assert check.is_optimal == (abs(cost - best) < 1e-8)
            held, table = check.step.tableau.shipments, check.step.tableau.table
            used = margins(*table.shape)[:, [i * table.shape[1] + j for i, j in held]]
            assert check.is_basic == (not held or np.linalg.matrix_rank(used) == len(held))
            if check.loop:
                plus, minus = check.loop[::2], check.loop[1::2]
                assert all(
                    sorted(c[k] for c in plus) == sorted(c[k] for c in minus) for k in (0, 1)
                )
                assert min(held[cell] for cell in minus) > 0
                assert sum(table.prices[c] for c in plus) < sum(table.prices[c] for c in minus)
            seen.add((check.is_basic, check.is_optimal))
        one[0, 0] += 1
        assert not ftp.check_plan(problem, one).is_feasible
    assert len(seen) == 4


def test_the_checker_names_bad_entries():
    problem = ftp.Problem([[1, None], [2, 3]], [5, 5], [5, 5])
    assert ftp.check_plan(problem, [[0, 5], [5, 0]]).faults == (
        "S1 → D2 is forbidden, but ships 5.",
    )
    assert "negative" in ftp.check_plan(problem, [[5, 0], [-1, 6]]).faults[0]
    for plan, said in [([[5, 0]], "2 rows of 2"), ([[5, "x?"], [0, 5]], "S1 → D2"), (7, "2 rows")]:
        with pytest.raises(ftp.ProblemError, match=said):
            ftp.check_plan(problem, plan)
    panel = views.check_answer(problem)
    panel.boxes[0][0].value = panel.boxes[1][1].value = "5"
    panel.check.click()
    assert "needs 1 ε cell" in words(panel)
    assert "Optimal: no loop improves its ranked cost of 20" in words(panel)
    panel.boxes[0][0].value = "4"
    assert "Optimal" not in words(panel)


@ftp.starting_method
def row_minima(tableau):
    """The cheapest cell of the first open row."""
    return min(tableau.row(tableau.rows[0]), key=tableau.entry)


def test_worksheets_for_a_users_rule_and_stepping_stone():
    made = worksheets(2, method=row_minima, improve="stepping_stone", pivots=2)
    for best in made.solutions:
        assert (best.method, best.pivots) == ("Row minima, then stepping stone", 2)
        assert best.cost == pytest.approx(lp(*ranked_arrays(best.problem, "robust")))
    files = worksheet_files(made)
    assert b"the cheapest cell of the first open row" in files["sheets.html"]
    assert b"stepping stone" in files["sheets.tex"]
    assert not any(b"MODI" in data for data in files.values())
    assert ftp.exercise(method=ftp.russell, pivots=1) == ftp.exercise(method="russell", pivots=1)


def test_an_exercise_reports_the_fault_in_a_users_rule():
    with pytest.raises(ftp.ProblemError, match=r"step \d.*closed"):
        ftp.exercise(method=ftp.starting_method(lambda tableau: (0, 0)))


def test_stepping_stone_on_the_command_line_and_in_the_maker(tmp_path, capsys):
    path = tmp_path / "p.csv"
    path.write_text(",A,B,Supply\nX,4,6,30\nY,9,3,15\nDemand,20,25,\n")
    assert main(["solve", str(path), "--stepping-stone", "--steps"]) == 0
    assert re.search("Y → A: Δ = 9 − .* = 8", capsys.readouterr().out)
    assert main(["worksheet", "1", "--stepping-stone", "--output", str(tmp_path)]) == 0
    assert b"stepping stone" in (tmp_path / "sheets.html").read_bytes()
    maker = views.make_worksheets()
    maker.controls["count"].value, maker.controls["improve"].value = 1, "stepping_stone"
    maker.make.click()
    files = re.findall(r'base64,([^"]+)"', maker.body.value)
    assert b"stepping stone" in b64decode(files[0])
