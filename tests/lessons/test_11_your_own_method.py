from itertools import pairwise
from math import comb

import ftp_kernel as ftp
from ftp_kernel import studies
from tests.support import heuristics
from tests.support.lesson import Lesson

DELTA = "Δ = {} − {} + {} − {} ="


def test_lesson():
    with Lesson("11_") as lesson:
        check_the_class(lesson)
        check_the_trial(lesson)
        check_the_exercises(lesson)
        check_the_fine_print(lesson)
        check_the_rest(lesson)


def least_prices(problem):
    costs = [[ftp.rank(price) for price in row] for row in problem.costs]
    return [*map(min, costs), *map(min, zip(*costs, strict=True))]


def round_loop(start, *cells):
    return [start.steps[0].tableau.cost(cell) for cell in cells]


def wins_and_losses(trial, title):
    pairs = list(zip(trial.costs[title], trial.costs["Vogel"], strict=True))
    return sum(ours < vogel for ours, vogel in pairs), sum(ours > vogel for ours, vogel in pairs)


def sign_test(wins, losses):
    """How often a fair coin splits at least so unevenly, either way."""
    tosses = wins + losses
    return 2 * sum(comb(tosses, k) for k in range(min(wins, losses) + 1)) / 2**tosses


def check_the_class(lesson):
    start = lesson.row_minima(lesson.cement)
    for step in start.steps_of("ship"):
        town = lesson.cement.destinations[step.cell[1]]
        lesson.says("| {} | {} |", town, start.plan[step.cell])
    lesson.says("25 × 21 = {}", start.cost)

    grown, start = lesson.grown, lesson.tocm(lesson.grown)
    lesson.says("are {}, {} and {}, and the columns' are {}, {} and {}", *least_prices(grown))
    least = least_prices(grown)
    for i, j in start.steps[1].tableau.cells():
        price, entry = grown.costs[i, j], start.steps[1].tableau[i, j]
        lesson.says("({} − {}) + ({} − {}) = {}", price, least[i], price, least[3 + j], entry)
    for step in [*start.steps_of("ship")[:3], start.steps[-1]]:
        assert len(step.choices) <= 1
        lesson.shows(step)
    lesson.says("takes {} from Coast and {} from Hill", start.plan[1, 1], start.plan[0, 1])
    lesson.says("20 × 2 = {}", start.cost)
    best, vogel = ftp.solve(grown), ftp.vogel(grown)
    lesson.says("the optimum, {}, where Vogel's pays {}", best.cost, vogel.cost)
    assert start.is_optimal and lesson.tocm(lesson.cement).is_optimal

    start = lesson.tocm(lesson.trap)
    lesson.shows(start.steps[-1])
    lesson.says(DELTA, *round_loop(start, (2, 2), (0, 2), (0, 1), (2, 1)))
    lesson.says("gives {} − 2 × 3 = {}", start.cost, ftp.solve(lesson.trap).cost)


def check_the_trial(lesson):
    trial, answer = lesson.trial, lesson.answer("**Predict:** will the new method")
    assert trial.costs["Opportunity cost"] == [heuristics.tocm(x).cost for x in lesson.problems]
    split, simple = (wins_and_losses(trial, name) for name in ["Opportunity cost", "Row minima"])
    answer.says("beats Vogel's {} times, but loses {} times", *split)
    answer.says("row minima beats Vogel's {} times", simple[0])
    answer.says("though it loses {} times", simple[1])
    ours, vogel = (
        [cost / best - 1 for cost, best in zip(trial.costs[name], trial.optima, strict=True)]
        for name in ["Opportunity cost", "Vogel"]
    )
    lesson.says("optimal {} times against Vogel's {}", ours.count(0), vogel.count(0))
    assert sum(ours) < sum(vogel)

    lesson.says(
        "{} wins and {} losses, that is about {} times", *split, round(100 * sign_test(*split))
    )
    answer = lesson.answer("**3. Was it luck")
    wins, losses = wins_and_losses(answer.run(), "Opportunity cost")
    lesson.says("on {} fresh problems", int(answer.source.split("problems(")[1].split(",")[0]))
    answer.says("{} wins and {} losses", wins, losses)
    assert wins > losses and sign_test(wins, losses) < 1 / 1000


def check_the_exercises(lesson):
    answer = lesson.answer("**1. By hand")
    problem = answer.problem()
    simple, start = lesson.row_minima(problem), lesson.tocm(problem)
    for step in [simple.steps[-1], *start.steps_of("ship")[:2], start.steps[-1]]:
        answer.shows(step)
    answer.says("25 × 11 = {}", simple.cost)
    answer.says("are {} and {}, and the columns' are {}, {} and {}", *least_prices(problem))
    answer.says("15 × 11 = {}", start.cost)
    answer.says(DELTA, *round_loop(start, (0, 0), (0, 2), (1, 2), (1, 0)))
    answer.says(DELTA, *round_loop(start, (1, 1), (0, 1), (0, 2), (1, 2)))
    bargain = lesson.best_bargain(problem)
    assert start.is_optimal and bargain.is_optimal and not simple.is_optimal
    assert [step.cell for step in bargain.steps_of("ship")][:2] == [(0, 1), (0, 2)]

    answer = lesson.answer("**2. Change the code")
    answer.says("It costs {} as well", answer.run())
    assert lesson.column_minima(studies.counterexample(lesson.row_minima)).cost == 36
    for costs, expected in [([[4, 3], [5, 9]], [8, 13]), ([[4, 5], [3, 9]], [13, 8])]:
        problem = ftp.Problem(costs, [1, 1], [1, 1])
        assert [
            rule(problem).cost for rule in (lesson.row_minima, lesson.column_minima)
        ] == expected

    answer = lesson.answer("**4. Write another")
    trial, grown = answer.run(), lesson.grown
    assert trial.costs["Allocation"] == [heuristics.allocation(x).cost for x in lesson.problems]
    answer.says(
        "least odd price is {}", min(c for row in grown.costs for c in map(ftp.rank, row) if c % 2)
    )
    answer.shows(lesson.allocation(grown).steps[1])
    costs = lesson.allocation(grown).cost, ftp.solve(grown).cost
    answer.says("costs {}, against the optimum of {}", *costs)
    answer.says("method {} times, and loses {} times", *wins_and_losses(trial, "Allocation"))
    for costs in [[[2, 4], [6, 2]], [[3, None], [5, 4]]]:  # no odd price, and a forbidden route
        assert lesson.allocation(ftp.Problem(costs, [1, 1], [1, 1])).is_optimal

    answer = lesson.answer("**5. From a story")
    draft = [[(4, 6, 2, 2), (6, 7, 1, 3)], [(5, 6, 1, 3), (6, 7, 1, 15)]]
    for spreads in [*draft[0], *draft[1]]:
        lesson.says(f"${spreads}_{{LR}}$")
    problem = ftp.Problem([[f"{x}LR" for x in row] for row in draft], [10, 10], [10, 10])
    answer.says("are {} and {}, then {} and {}", *problem.costs[0], *problem.costs[1])
    hers, verdict = ftp.north_west_corner(problem), ftp.check_plan(problem, [[10, 0], [0, 10]])
    answer.shows(hers.steps[-1])
    assert verdict.is_feasible and not verdict.is_optimal
    answer.says(
        "= {}, but crossing over costs 10 × 7 + 10 × 6 = {}",
        verdict.cost,
        verdict.cost - verdict.gap,
    )
    answer.says(DELTA, *round_loop(hers, (0, 1), (1, 1), (1, 0), (0, 0)))


def check_the_fine_print(lesson):
    start = lesson.tocm(ftp.Problem([[4, 6], [5, 9], [8, 7]], [20, 20, 20], [25, 15]))
    first, second, *_ = start.steps_of("ship")
    for step in (start.steps[0], first, second):
        lesson.shows(step)
    assert second.choices == ((1, 0), (0, 1))
    lesson.says("20 × 5 = {}", start.cost)

    profits = ftp.Problem([[4, None], [3, 5]], [5, 5], [5, 5], maximize=True)
    tableau = lesson.tocm(profits).steps[1].tableau
    assert (tableau[0, 0], tableau.cost((0, 0)), tableau[0, 1]) == (0, -4, ftp.M)

    def by_hand(_problem):
        return [[5, 0, 25], [15, 25, 0]]

    other = ftp.Problem(lesson.cement.costs, [35, 35], lesson.cement.demand)
    (costs,) = studies.compare_methods([lesson.cement, other], [by_hand]).costs.values()
    assert costs == [ftp.check_plan(lesson.cement, by_hand(None)).cost, None]


def check_the_rest(lesson):
    bargain = lesson.best_bargain(lesson.cement)
    assert bargain.is_optimal
    lesson.says("20 × 9 = {}", bargain.cost)

    simple, ours, vogel = (
        [score.optimal for score in by_size.values()] for by_size in lesson.record.scores.values()
    )
    assert all(100 > b[0] > v[0] > s[0] for s, b, v in zip(simple, ours, vogel, strict=True))
    assert all(a[0] > b[0] for shares in (simple, ours, vogel) for a, b in pairwise(shares))
    lesson.answer("**Predict:** put row minima").says("Best bargain, then Vogel, then row minima")
    ends = map(round, [*ours[1][1:], *vogel[1][1:]])
    lesson.says("runs from {} to {} and Vogel's from {} to {}", *ends)

    robust, cautious = (plan.plan[1, 2] for plan in lesson.plans.values())
    lesson.says("moves {} tonnes off Coast → South", robust - cautious)
    total = ftp.solve(lesson.hesitant, lesson.intuitionistic).fuzzy_cost
    outer_low, low, middle, high, outer_high = total.points
    lesson.says(r"$({}, {}, {};\ {}, {}, {})$", low, middle, high, outer_low, middle, outer_high)
