from fractions import Fraction
from random import Random

import ftp_kernel as ftp
from ftp_classroom.views.pictures.plots import record_charts
from ftp_kernel import papers, studies
from ftp_kernel.moves.loop import find_loop
from ftp_kernel.studies.record import random_problem
from tests.support.lesson import Lesson, written


def overlap(one, other):
    """Whether each estimate's interval reaches the other's."""
    return one[1] <= other[2] and other[1] <= one[2]


def check_the_record(lesson):
    scores = dict(lesson.record.scores)
    charts = record_charts(lesson.record)
    assert sum("left out: north-west" in chart.title for chart in charts) == 3
    corner, point = scores.pop("north_west_corner"), scores.pop("zero_point")
    _, vogel, _, first, second, average = scores.values()

    answer = lesson.answer("**Predict:** with six")
    shares = average[6].optimal[0], vogel[6].optimal[0]
    answer.says("optimal {}% of the time, and Vogel's method {}%", *shares)
    assert average[6].optimal[2] < 50
    shares = (round(first[size].optimal[0]) for size in (3, 4))
    lesson.says("in {}% of the smallest problems, and in {}% at 4×4", *shares)
    for size in lesson.record.samples:
        assert overlap(first[size].optimal, second[size].optimal)
        assert overlap(vogel[size].optimal, average[size].optimal)
        assert vogel[size].optimal[2] < 100 and point[size].optimal[0] == 100
        assert all(by[size].mean_gap[2] < corner[size].mean_gap[1] for by in scores.values())
    assert all(by[10].optimal[2] < 50 for by in (corner, *scores.values()))
    assert any(score.pivots[0] for score in point.values())


def check_the_counterexamples(lesson):
    start = ftp.zero_termination(lesson.trap)
    first = start.steps_of("ship")[0]
    lesson.says(
        "T = (5 + 2)/2 = {} | 9 | | S2 | 0, T = 4/1 = {} | 0, T = (5 + 2)/2 = {}",
        *first.notes.cells.values(),
    )
    assert first.cell == (1, 0)
    lesson.says("2 × 3 = {}.", start.cost)
    lesson.says("one pivot reaches {}", ftp.modi(start).cost)
    start = ftp.zero_average(lesson.snare)
    assert start.steps_of("ship")[0].cell == (1, 1)
    lesson.says("5 × 3 = {}.", start.cost)
    lesson.says("so {} is possible", ftp.solve(lesson.snare).cost)
    assert all(ftp.vogel(problem).is_optimal for problem in lesson.chosen.values())

    answer = lesson.answer("**1. By hand")
    worse, worst = (ftp.Problem([[3, 5], [6, c]], [5, 3], [7, 1]) for c in (22, 1000))
    start = ftp.zero_average(worse)
    best = ftp.modi(start)
    assert (start.plan == ftp.zero_average(lesson.snare).plan).all() and best.pivots == 1
    lesson.says("from {} to {}", lesson.snare.costs[1, 1], worse.costs[1, 1])
    answer.shows(start.steps[2])
    answer.says("is now {},", start.steps[2].tableau[1, 1])
    answer.says("{} [{}] is a cost of {} with a shipment of {}", *[3, start.plan[0, 0]] * 2)
    answer.shows(best.steps_of("price")[0])
    answer.says("5 × 3 = {}", start.cost)
    answer.says("the optimum is still {}", best.cost)
    assert (ftp.zero_average(worst).cost, ftp.solve(worst).cost) == (1027, best.cost)

    answer = lesson.answer("**2. Change the code")
    result = answer.run()
    second, vogel = result.costs.values()
    assert second[0] == result.optima[0] and second[1] > result.optima[1]
    answer.says("reaches {}", second[0])
    answer.says("pays {} where {} is possible", vogel[2], result.optima[2])

    answer = lesson.answer("**3. From a story")
    chance = Fraction(3, 4)
    answer.says("{} × {} × {} ≈ {}", chance, chance, chance, round(float(chance**3), 2))


def check_sensitivity(lesson):
    problem = lesson.problem
    prices, best = studies.sensitivity(problem), ftp.stepping_stone(ftp.zero_termination(problem))
    last = ftp.modi(ftp.zero_termination(problem)).steps[-1]
    without_potentials = [line.rsplit("|", 2)[0] + "|" for line in written(last).split("\n")[:-1]]
    lesson.says("\n".join(without_potentials))
    delta = last.notes.cells
    loops = {step.cell: step.loop for step in best.steps_of("evaluate")[-len(delta) :]}

    def through(cell, sign):
        return [empty for empty, loop in loops.items() if cell in loop[sign == "−" :: 2]]

    assert through((1, 2), "−") == [(1, 0), (1, 1)] and through((1, 2), "+") == [(0, 3), (2, 3)]
    low, high = prices.ranges[1, 2]
    lesson.says("{} and {} | up to 5 + 3 = {}", delta[1, 0], delta[1, 1], high)
    lesson.says("{} and {} | down to 5 − 1 = {}", delta[0, 3], delta[2, 3], low)
    lesson.says("can fall from 10 to {}", prices.ranges[1, 0][0])

    answer = lesson.answer("**Predict:** what does one more")
    none, one, two = (
        ftp.solve(ftp.Problem(problem.costs, [3, 7 + k, 5], [4, 3 + k, 4, 4])) for k in range(3)
    )
    assert (one.plan - none.plan).tolist() == [[0] * 4, [0, 0, 1, 0], [0, 1, -1, 0]]
    answer.says("adds {} + {} = {}", prices.u[1], prices.v[1], one.cost - none.cost)
    answer.says("the second unit adds {}", two.cost - one.cost)

    answer = lesson.answer("**4. By hand")
    more = ftp.solve(ftp.Problem(problem.costs, [3, 8, 5], [5, 3, 4, 4]))
    assert (more.plan - none.plan).tolist() == [[0] * 4, [0, 0, 1, 0], [1, 0, -1, 0]]
    answer.says("say {} + {} = {}", prices.u[1], prices.v[0], more.cost - none.cost)
    answer.says("from {} to {}", none.cost, more.cost)
    assert through((2, 0), "−") == [(1, 0)] and through((2, 0), "+") == [(0, 1), (0, 2), (0, 3)]
    cost, (low, high) = ftp.rank(problem.costs[2, 0]), prices.ranges[2, 0]
    answer.says("It costs {}", cost)
    answer.says("| {} | up to {} + {} = {}", high - cost, cost, high - cost, high)
    answer.says("| {} | down to {} − {} = {}", cost - low, cost, cost - low, low)


def check_the_fine_print(lesson):
    problem = ftp.Problem([[4, 6, 9], [5, 3, 7]], [30, 30], [20, 15, 15])
    prices = studies.sensitivity(problem)
    assert not prices.prices_are_unique
    lesson.says("{} each and demands of {}, {} and {}", problem.supply[0], *problem.demand)
    lesson.says("go on down to 4 − 2 = {}", prices.ranges[1, 0][0])
    lesson.says("50% ± {}%", round(200 * (0.5 * 0.5 / 60) ** 0.5))


def test_an_extra_unit_costs_u_plus_v_unless_it_is_taken_from_an_epsilon():
    rng, dearer = Random(7), 0
    for _ in range(40):
        problem = random_problem(rng, 3, 3, 9, 3)
        last = ftp.modi(ftp.vogel(problem)).steps[-1]
        plan, cost = last.tableau.shipments, ftp.solve(problem).cost
        for i, j in last.notes.cells:
            supply = [x + (k == i) * 1 for k, x in enumerate(problem.supply)]
            demand = [x + (k == j) * 1 for k, x in enumerate(problem.demand)]
            added = ftp.solve(ftp.Problem(problem.costs, supply, demand)).cost - cost
            excess = added - last.notes.rows[i] - last.notes.columns[j]
            can_give = all(plan[cell] for cell in find_loop(plan, (i, j))[2::2])
            assert excess == 0 if can_give else excess >= 0
            dearer += excess > 0
    assert dearer > 5


def test_lesson():
    with Lesson("07_") as lesson:
        check_the_record(lesson)
        check_the_counterexamples(lesson)
        check_sensitivity(lesson)
        check_the_fine_print(lesson)
        hexagonal = studies.compare_rankings(
            papers.THAMARAISELVI_SANTHI.problem, "hexagonal_magnitude"
        )
        (changed,) = [row[0] for row in hexagonal.rows() if "≠" in row[-1]]
        assert changed.endswith("λ = 0")
        rows = studies.compare_rankings(papers.GUZEL.problem).rows()
        assert sum("≠" in row[-1] for row in rows) == 4
