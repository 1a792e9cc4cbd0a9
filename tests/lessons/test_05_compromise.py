import numpy as np
import pytest

import ftp_kernel as ftp
from ftp_kernel.display import show
from tests.support.lesson import Lesson


def totals(result, plan):
    return [(side.costs * plan).sum() for side in (result.lower, result.upper)]


def satisfactions(result, plan):
    sides = zip((result.lower, result.upper), totals(result, plan), strict=True)
    return [abs(side.worst - total) / (side.worst - side.best) for side, total in sides]


def says_plan(text, name, result, plan):
    rows = (", ".join(map(show, row)) for row in plan)
    figures = *rows, *totals(result, plan), *satisfactions(result, plan)
    text.says("| {} " * 7 + "|", name, *figures)


def says_all_three(text, result):
    says_plan(text, "Her plan", result, result.lower.plan)
    says_plan(text, "His plan", result, result.upper.plan)
    says_plan(text, "Compromise", result, result.plan)


def weights(result, first, second):
    """The lesson's rule: each table's weight is the gap between the other totals."""
    return np.abs(np.subtract(totals(result, first), totals(result, second)))[::-1]


def blended(result, low, high):
    costs = low * result.lower.costs + high * result.upper.costs
    return ftp.modi(ftp.vogel(ftp.Problem(costs, result.supply, result.demand)))


def check_the_example(lesson):
    problem, top, lower = lesson.problem, lesson.top, lesson.results[1]
    for result in lesson.results:
        lesson.says("= {} | yes", result.alpha)
    for amount in (*top.supply, *top.demand, *top.lower.costs.flat, *top.upper.costs.flat):
        lesson.says("= {} |", amount)
    for side in (top.lower, top.upper):
        lesson.says("| {} | {} and {} | {} and {} |", side.plan[0, 0], *side.plan.flat)
        lesson.says("= {} |", side.best)
        lesson.says("= {} |", side.worst)
    for x, point in zip((0, 13, 26, 39, 52), lesson.plans.values(), strict=True):
        plan = top.upper.plan + x * np.array([[1, -1], [-1, 1]])
        assert satisfactions(top, plan) == pytest.approx(point)
    lesson.says("That gives $x = {}$", top.plan[0, 0])
    lesson.says("λ = {}, match", top.satisfaction)
    lesson.says("her total, {}, to his, {}", *top.fuzzy_cost.cut(top.alpha))
    lesson.says("{} against {}", ftp.solve(problem).plan.sum(), top.plan.sum())

    answer = lesson.answer("**Predict:**")
    gloomy = ftp.solve(problem, ftp.liou_wang(1))
    assert gloomy.plan.tolist() == lower.upper.plan.tolist()
    answer.says("pessimist, λ = {}", 1)
    answer.says("its cut at {}", lower.alpha)
    answer.says("it ships {}", gloomy.plan.sum())


def check_the_three_routes(lesson):
    (result,) = ftp.compromise(lesson.load)
    a, b, c = (np.array([row, 1 - row]) for row in np.eye(3))
    for name, plan in zip("ABC", (a, b, c), strict=True):
        assert satisfactions(result, plan) == [*lesson.points[name]]
        lesson.says("| {} | {} |", *totals(result, plan))
    for other in (b, c):
        low, high = weights(result, a, other)
        lesson.says("| Plan | {} × low + {} × high |", low, high)
        lesson.says("× 10 = {} |", blended(result, low, high).cost)
    lesson.says("= {}, and C has the rest", result.plan[0, 0])
    lesson.says("= {}, and he gets", result.satisfaction)
    assert lesson.points["M"] == (result.satisfaction,) * 2


def check_the_hand_exercises(lesson):
    answer = lesson.answer("**1. By hand")
    problem = answer.problem()
    (fair,) = ftp.compromise(problem)
    answer.says("totals are {} and {}", problem.total_supply, problem.total_demand)
    answer.says("only balancing level is {}", fair.alpha)
    for low, high, supply in zip(fair.lower.costs, fair.upper.costs, fair.supply, strict=True):
        answer.says("| {}, {} | {}, {} | {} |", low[0], high[0], low[1], high[1], supply)
    answer.says("| Demand | {} | {} |", *fair.demand)
    says_all_three(answer, fair)

    answer = lesson.answer("**2. By hand")
    (fair,) = ftp.compromise(answer.problem())
    says_all_three(answer, fair)
    kept, his, rounds = fair.lower.plan, fair.upper.plan, []
    for _ in range(2):
        low, high = weights(fair, kept, his)
        best = blended(fair, 1, high / low)
        answer.says("high totals differ by {} and the low totals by {}", low, high)
        answer.says("blend low + {} × high", high / low)
        answer.shows(best.steps[-1])
        rounds.append((best, np.dot(totals(fair, his), [1, high / low])))
        kept = best.plan
    (first, before), (second, after) = rounds
    entry, amount = first.steps[0].tableau[0, 0], first.plan[0, 0]
    answer.says('"{0} [{1}]" is a cost of {0} on a route that ships {1}', entry, amount)
    answer.says("It costs {}, against {}", first.cost, before)
    says_plan(answer, "C", fair, first.plan)
    assert second.cost == after
    answer.says("optimum costs {}", after)
    assert 0.2 * his + 0.8 * first.plan == pytest.approx(fair.plan)


def check_the_other_exercises(lesson):
    problem, top, lower = lesson.problem, lesson.top, lesson.results[1]
    assert lesson.plan == pytest.approx(top.plan)
    answer = lesson.answer("**3. Change the code")
    assert answer.run() == pytest.approx(lower.plan)
    answer.says("supplies are {} and {}, and the demands {} and {}", *lower.supply, *lower.demand)
    answer.says("S1 ships {} and {}, S2 ships {} and {}", *lower.plan.flat)
    answer.says("is again {}", lower.satisfaction)

    answer = lesson.answer("**4. From a story")
    tolled = [list(row) for row in problem.costs]
    tolled[0][0] += 5
    agreed = ftp.compromise(ftp.Problem(tolled, problem.supply, problem.demand))[0]
    assert agreed.plan.tolist() == top.upper.plan.tolist()
    loop = (
        top.lower.costs[0, 0]
        - top.lower.costs[0, 1]
        + top.lower.costs[1, 1]
        - top.lower.costs[1, 0]
    )
    answer.says("adds {} + 5 = {}", loop, loop + 5)
    answer.says("wants $x = {}$", agreed.plan[0, 0])
    answer.says("the satisfaction is {}", agreed.satisfaction)

    answer = lesson.answer("**5. From a story")
    halved = ftp.Problem(problem.costs, [0.5 * s for s in problem.supply], problem.demand)
    (barely,) = ftp.compromise(halved)
    assert halved.total_supply.points[-1] == halved.total_demand.points[0]
    answer.says("at most {}", halved.total_supply.points[-1])
    answer.says("only at level {}", barely.alpha)

    lesson.answer("**6. Explore")
    assert ((ftp.solve(problem).plan > 0) == (top.upper.plan > 0)).all()
    assert (ftp.solve(problem, ftp.liou_wang(0)).plan[:, 0] > 0).tolist() == [True, False]


def check_overlapping_cores(lesson):
    supply, demand = [(10, 14), (10, 16)], [(12, 20), (12, 14)]
    top = ftp.compromise(ftp.Problem(lesson.problem.costs, supply, demand))[0]
    lesson.says(
        "cores [{}, {}] and [{}, {}], and the demands [{}, {}] and [{}, {}]",
        *np.ravel(supply + demand),
    )
    lesson.says("$t = {}$", round((top.supply[0] - 10) / 4, 9))
    lesson.says("$20 + 10t = {} - 10t$", sum(high for _, high in demand))
    lesson.says("are then {} and {}, and the demands {} and {}", *top.supply, *top.demand)


def test_lesson():
    with Lesson("05_") as lesson:
        check_the_example(lesson)
        check_the_three_routes(lesson)
        check_the_hand_exercises(lesson)
        check_the_other_exercises(lesson)
        check_overlapping_cores(lesson)
        lesson.checks_every_figure_of(lesson.paper)
