"""Guided solving's covering lines, fuzzy arithmetic and skipping, against plain lists."""

from functools import partial
from itertools import product
from random import Random

import numpy as np
import pytest

import ftp_kernel as ftp
from ftp_classroom.practice.guide import Guide
from ftp_classroom.practice.worksheets import worksheets
from ftp_classroom.views.exports import worksheet_files
from ftp_kernel import views
from ftp_kernel.catalogue import STARTS
from ftp_kernel.display import show
from ftp_kernel.methods.zero_point import Cover
from tests.support.reference import lp, random_problem, ranked_arrays
from tests.support.screen import shown, words

STUCK = ftp.Problem([[1, 4, 6], [2, 7, 9], [8, 3, 1]], [10, 10, 10], [5, 10, 15])


def reach(guide, kind):
    while guide.question.kind != kind:
        guide.show_me()
    return guide


def typed(points):
    return f"({', '.join(f'{x:.10g}' for x in points)})"


def times(a, b):
    ends = [np.outer([a[k], a[-1 - k]], [b[k], b[-1 - k]]) for k in range(len(a))]
    return np.array([x.min() if k < len(a) / 2 else x.max() for k, x in enumerate(ends)])


def by_hand(guide, size):
    """The right points for each field, and what subtracting point by point would give."""
    question, problem = guide.question, guide.problem
    t, cell = question.view.tableau, question.view.cell

    def points(number):
        return np.broadcast_to(number.points, size)

    if question.kind == "left":
        a, b = points(t.fuzzy_supply[cell[0]]), points(t.fuzzy_demand[cell[1]])
        if t.supply[cell[0]] < t.demand[cell[1]]:
            a, b = b, a
        return [(a - b[::-1], a - b)]
    if question.kind == "moved":
        theta, found = points(t.fuzzy_shipments[cell]), []
        for k, corner in enumerate(question.view.loop[1:]):
            a = points(t.fuzzy_shipments[corner])
            if k % 2:
                found.append((a + theta, None))
            elif t.shipments[corner] > t.shipments[cell]:
                found.append((a - theta[::-1], a - theta))
        return found
    real = [c for c, x in t.shipments.items() if x and not t.table.is_dummy(c)]
    if question.kind == "total":
        return [(sum(float(t.shipments[c]) * points(problem.costs[c]) for c in real), None)]
    return [
        (sum(times(points(t.fuzzy_shipments[c]), points(problem.costs[c])) for c in real), None)
    ]


@pytest.mark.parametrize(
    ("shape", "size"), [("triangular", 3), ("trapezoidal", 4), ("hexagonal", 6)]
)
def test_fuzzy_arithmetic_is_asked_for_and_point_by_point_is_named(shape, size):
    kinds = set()
    for seed in range(4):
        traits = {"unbalanced": seed == 1, "degenerate": seed == 2, "pivots": 1}
        problem = ftp.exercise(seed, 3, 3, shape=shape, method="north_west_corner", **traits)
        guide = Guide(problem, "north_west_corner")
        while question := guide.question:
            if not question.topic.startswith("fuzzy"):
                guide.show_me()
                continue
            kinds.add(question.kind)
            answers = by_hand(guide, size)
            right = [typed(points) for points, _ in answers]
            for k, (points, straight) in enumerate(answers):
                slips = {"point": typed(points + 1), "shape": "7", "number": "(1, x)"}
                if straight is not None:
                    slips["point by point"] = typed(straight)
                for rule, slip in slips.items():
                    assert guide.enter([*right[:k], slip, *right[k + 1 :]]).rule == rule
            assert guide.enter(right).ok
    assert kinds == {"left", "moved", "total", "product"}


def test_a_subtraction_of_mixed_shapes():
    problem = ftp.Problem([[1, 2]], [(8, 9, 10)], [(1, 2, 5, 8), 5])
    guide = reach(Guide(problem), "left")
    assert "(8 − 8, 9 − 5, 9 − 2, 10 − 1)" in guide.question.hint
    assert guide.enter(["(7, 7, 4, 2)"]).rule == "point by point"  # though out of order
    assert guide.enter(["(0, 4, 7, 9)"]).ok


def test_a_total_may_use_rounded_quantities():
    guide = reach(Guide(ftp.Problem([[(10, 20, 40)]], ["10/3"], ["10/3"])), "total")
    assert not guide.enter(["(33, 66, 132)"]).ok
    assert guide.enter(["(33.3, 66.6, 133.2)"]).ok


@pytest.mark.parametrize("ranking", ["robust", "centroid"])
def test_the_guides_own_answers_pass_as_they_are_shown(ranking):
    for seed in range(10):
        guide = Guide(random_problem(seed, most=3, forbidden=0), "zero_average", ranking)
        while question := guide.question:
            if question.topic:
                assert guide.enter([show(field.value) for field in question.fields.values()]).ok
            else:
                guide.show_me()


def subsets(lines):
    for ticks in product([False, True], repeat=len(lines)):
        yield tuple(k for k, ticked in zip(lines, ticks, strict=True) if ticked)


def test_every_cover_is_judged_and_the_method_goes_on_from_it():
    others = 0
    for seed in range(8):
        problem = ftp.exercise(seed, 3, 3, shape="crisp", forbidden=seed % 4 == 0)
        guide, rng = Guide(problem, "zero_point"), Random(seed)
        rounds = 0  # lines that make no progress could be drawn for ever
        while question := guide.question:
            if question.kind != "cover" or rounds == 2:
                guide.show_me()
                continue
            t, valid = question.view.tableau, []
            for rows, columns in product(subsets(t.rows), subsets(t.columns)):
                free = [(i, j) for i, j in t.cells() if i not in rows and j not in columns]
                right = all(t[c] for c in free) and any(t.table.allowed[c] for c in free)
                assert guide.cover(Cover(rows, columns)).ok == right
                if right:
                    valid.append((Cover(rows, columns), min(t[c] for c in free)))
                    guide.undo()
            others += len(valid) - 1
            rounds += 1
            cover, least = rng.choice(valid)
            guide.cover(cover)
            view = guide.question.view
            assert (view.covered_rows, view.covered_columns) == cover
            assert guide.enter([float(least)]).ok
        assert guide.solution.cost == pytest.approx(lp(*ranked_arrays(problem, "robust")))
        assert guide.solution.steps_of("done")[0].reason.count("not optimal") == 0
    assert others > 5


def test_zero_point_keeps_its_options_under_the_students_lines():
    guide = reach(Guide(STUCK, partial(ftp.zero_point, ship="demand")), "cover")
    assert guide.cover(Cover((0, 2), (0,))).ok
    assert guide.question.view.covered_rows == (0, 2)


@pytest.mark.parametrize("method", STARTS)
def test_any_order_in_the_last_line_and_any_epsilon_reach_the_optimum(method):
    for seed in range(6):
        problem, rng = random_problem(seed, most=4, forbidden=0.25), Random(seed)
        if (cost := lp(*ranked_arrays(problem, "robust"), problem.maximize)) is None:
            continue
        guide = Guide(problem, method)
        while question := guide.question:
            assert (
                guide.click(rng.choice(question.cells)) if question.cells else guide.show_me()
            ).ok
        assert guide.solution.cost == pytest.approx(cost)
    line = ftp.Problem([[1, 2, 3]], [6], [1, 2, 3])
    start = STARTS[method].function(line, order=[(0, 2), (0, 0)])
    assert [step.cell for step in start.steps_of("ship")] == [(0, 2), (0, 0), (0, 1)]
    with pytest.raises(ftp.ProblemError, match="does not allow"):
        STARTS[method].function(line, order=[(0, 2), (0, 2)])


@pytest.mark.parametrize("topic", ["ranks", "reductions", "covering lines", "fuzzy quantities"])
def test_skipping_one_question_or_all_of_its_kind(topic):
    problem = ftp.Problem(STUCK.costs, [(8, 10, 12)] * 3, [(4, 5, 6), (9, 10, 11), 15])

    def topics(guide):
        found = []
        while guide.question:
            found.append(guide.question.topic)
            guide.show_me()
        return found

    whole = topics(Guide(problem, "zero_point"))
    k = whole.index(topic)
    assert whole.count(topic) > 1
    for every in (False, True):
        guide = Guide(problem, "zero_point")
        for _ in range(k):
            guide.show_me()
        assert guide.skip(all_of_kind=True).ok
        guide.undo()
        assert guide.skip(every).ok
        assert topics(guide) == [x for x in whole[k + 1 :] if not (every and x == topic)]
    assert reach(Guide(problem), "ship").skip().rule == "turn"


def test_lines_are_ticked_and_drawn_in_the_widget():
    panel = views.practise(STUCK, "zero_point")
    assert panel.skip_all.description == "Skip all reductions"
    panel.skip_all.click()
    boxes, bare = {box.description: box for box in panel.fields.children}, panel.body.value
    boxes["Row S3"].value = True
    assert panel.body.value != bare
    panel.check.click()
    assert "No line goes through S1 → D1 and S2 → D1" in words(panel)
    boxes["Column D1"].value = True
    panel.check.click()
    assert "uncovered rows hold 20 and the covered columns need 5" in words(panel)
    panel.fields.children[0].value = "1"
    panel.check.click()
    assert "The least uncovered entry is 1" in words(panel)
    panel.skip_all.click()
    assert not shown(panel.skip)


def test_the_checker_keeps_the_problem_in_view():
    panel = views.check_answer(ftp.Problem([[4321]], [5], [5]))
    for entry in ("5", "4", "what"):
        panel.boxes[0][0].value = entry
        panel.check.click()
        assert shown(panel.children[0])
        assert "4321" in panel.children[0].value
    panel.boxes[0][0].value = "4"
    assert "4321" in panel._repr_mimebundle_()["text/html"]


def test_the_seed_is_on_the_key_alone():
    for name, data in worksheet_files(worksheets(2, seed=987654)).items():
        assert (b"987654" in data) == name.startswith("key"), name
