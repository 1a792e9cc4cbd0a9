import numpy as np
import pytest

import ftp_kernel as ftp
from ftp_kernel.display import show
from tests.support.lesson import Lesson, minus_corners, row


def test_lesson():
    with Lesson("02_") as lesson:
        lesson.checks_every_figure_of(lesson.paper)
        check_the_start(lesson)
        check_modi(lesson)
        check_the_zero_that_moves_only_epsilon(lesson)
        check_the_rankings(lesson)
        check_the_three_parts(lesson)
        check_other_places_for_epsilon(lesson)
        check_one_more_tonne(lesson)
        check_the_hidden_optimum(lesson)


def check_the_start(lesson):
    problem, start = lesson.problem, lesson.start
    ranked, _, reduced = (step.tableau for step in start.steps[:3])
    for i, name in enumerate(problem.sources):
        lesson.says(row(name, *ranked.entries[i], ranked.supply[i]))
        lesson.says(row(name, *reduced.entries[i]))
    lesson.says(row("Demand", *ranked.demand))
    lesson.says("Both sides total {}", sum(ranked.supply))
    lesson.shows(start.steps[-1])
    ships = start.steps_of("ship")
    for t in ships[0].notes.cells.values():
        lesson.says("{} |", t)
    run = lesson.source.split("| Cell | Its T")[1].splitlines()[2:]
    for step, line in zip(ships, run, strict=False):
        _, name, t, shipped, *_ = (x.strip() for x in line.split("|"))
        assert (name, shipped) == (start.table.name(step.cell), show(start.shipments[step.cell]))
        assert t.split(",")[0].split()[-1] == show(step.notes.cells[step.cell])
    lesson.says("Watch step {}, where", start.steps.index(ships[3]) + 1)


def check_modi(lesson):
    problem, start, best = lesson.problem, lesson.start, lesson.best
    first, second = best.steps_of("price")[0].notes, best.steps[-1].notes
    changed = [(i, j) for i, j in second.cells if i == 1 or j == 1]
    for notes, cells in (first, first.cells), (second, changed):
        for i, j in cells:
            cost, u, v = ftp.rank(problem.costs[i, j]), notes.rows[i], notes.columns[j]
            sign = "+" if v < 0 else "−"
            lesson.says("{} − {} {} {} = {}", cost, u, sign, abs(v), notes.cells[i, j])
    lesson.answer("**Predict:** F2").says("By nothing.")
    assert (best.pivots, best.cost) == (1, start.cost)
    lesson.says("corners hold ε and {}", max(minus_corners(best.steps_of("loop")[0])))
    lesson.says("the plan's cost, {}, whose rank is exactly {}", best.fuzzy_cost, best.cost)
    lesson.says("fuzzy total, {}", ftp.FuzzyNumber(lesson.paper.printed["total"].value))


def check_the_zero_that_moves_only_epsilon(lesson):
    best, notes = lesson.best, lesson.best.steps[-1].notes
    costs = [list(line) for line in best.table.costs]
    costs[1][2] = notes.rows[1] + notes.columns[2]
    lesson.says("were cheaper, at {}.", costs[1][2])
    cheaper = ftp.solve(ftp.Problem(costs, best.table.supply, best.table.demand))
    assert (cheaper.routes, cheaper.is_unique) == (best.routes, True)
    lesson.answer("**Predict:** would").says("No.")


def check_the_rankings(lesson):
    problem, answer = lesson.problem, lesson.answer("**Predict:** with costs")
    names = "graded_mean", "magnitude", "centroid", "mean_of_maxima", "liou_wang:0.1", "liou_wang:1"
    assert all(ftp.solve(problem, name).routes == lesson.best.routes for name in names)
    (tied,) = [x for x in (0, 0.1, 0.5, 1) if not ftp.solve(problem, ftp.liou_wang(x)).is_unique]
    answer.says("At λ = {} there is a tie", tied)
    assert problem.supply[1] == problem.demand[1]


def check_the_three_parts(lesson):
    answer = lesson.answer("**1. By hand")
    problem = answer.problem()
    start = ftp.north_west_corner(problem)
    done = ftp.modi(start, anchor="u1")
    (price,), (loop,) = done.steps_of("price"), done.steps_of("loop")
    first, second = (start.table.name(step.cell) for step in done.steps_of("epsilon"))
    answer.says("costs {}.", start.cost)
    answer.says("cell is {}, which passes", first)
    answer.says("cheapest, {}, passes too. Now set u₁ = {}", second, price.notes.rows[0])
    for step in price, loop, done.steps[-1]:
        answer.shows(step)
    theta, other = sorted(minus_corners(loop))
    answer.says("hold {} and {}, so θ is {}", theta, other, theta)
    answer.says("S3 → D1 becomes {}.", done.plan[2, 0])
    answer.says("= {}, and every Δ", done.cost)


def check_other_places_for_epsilon(lesson):
    start, answer = lesson.start, lesson.answer("**2. By hand")
    other = ftp.modi(start, epsilon=[("F1", "W2")], anchor="v1")
    assert (other.pivots, other.cost) == (0, lesson.best.cost)
    answer.shows(other.steps[-1])

    answer = lesson.answer("**3. Change")
    costs = answer.run()
    assert [*costs] == [cell for cell in lesson.empty if 1 in cell]
    assert [*costs.values()] == [lesson.best.cost] * 7
    answer.says("Seven.")
    for cell in set(lesson.empty) - set(costs):
        with pytest.raises(ftp.ProblemError, match="cannot hold ε: it would close a loop"):
            ftp.modi(start, epsilon=[cell])


def check_one_more_tonne(lesson):
    busier = ftp.solve(ftp.Problem(lesson.problem.costs, [40, 31, 20, 10], [31, 30, 15, 20, 5]))
    assert (len(busier.routes), busier.plan[1, 0]) == (8, 1)
    lesson.answer("**4. From a story").says("= {}, and has eight real shipments", busier.cost)


def check_the_hidden_optimum(lesson):
    answer = lesson.answer("**5. By hand")
    problem = answer.problem()
    done = ftp.modi(ftp.north_west_corner(problem), epsilon=[(0, 1), (2, 1)], anchor="u1")
    assert (done.pivots, done.is_unique) == (0, False)
    answer.says("it costs {}.", done.cost)
    answer.shows(done.steps[-1])
    moved = min(done.plan[0, 0], done.plan[2, 2])
    answer.says("send {} on each, and take {} off both", moved, moved)
    other = done.plan + moved * np.array([[-1, 0, 1], [0, 0, 0], [1, 0, -1]])
    assert ftp.check_plan(problem, other).is_optimal
    answer.says("× 6 = {}.", done.cost)
