import ftp_kernel as ftp
from ftp_kernel.display import show
from tests.support.lesson import Lesson


def test_lesson():
    with Lesson("09_") as lesson:
        zero_point(lesson)
        first = lesson.first
        example = ftp.FuzzyNumber((2, 4, 10))
        lesson.says("{} ranks at (2 + 2 × 4 + 10)/4 = {}", example, ftp.rank(example))
        for problem in (first, lesson.zeros):  # the example gives away none of their ranks
            assert all(ftp.rank(example) not in row for row in ftp.solve(problem).table.costs)
        corner, cheapest = ftp.north_west_corner(first), ftp.least_cost(first)
        answer = lesson.answer("**Exercise 1.**")
        answer.shows(corner.steps[-1])
        answer.shows(cheapest.steps[-1])
        answer.says(
            "{} against {}. Both end at {}.", corner.cost, cheapest.cost, ftp.solve(first).cost
        )

        check = lesson.answer("**Exercise 2.**").run()
        assert (check.is_feasible, check.is_basic) == (True, False)

        answer = lesson.answer("**Exercise 3.**")
        answer.run()
        plans = [ftp.solve(lesson.split, ftp.liou_wang(lam)) for lam in (0, 1)]
        answer.says("at {} against {}", *(best.fuzzy_cost.points[-1] for best in plans))
        answer.says("only {} and the pessimist {}.", *(best.plan.sum() for best in plans))
        water(lesson)


def zero_point(lesson):
    answer, problem, best = (
        lesson.answer("**Predict.**"),
        lesson.zeros,
        ftp.zero_point(lesson.zeros),
    )
    rows, columns, cover = best.steps[1:4]
    assert ftp.modi(best).pivots == 0 and not ftp.modi(best).steps_of("epsilon")
    answer.says("Subtract {} and {} from the rows", *rows.notes.rows.values())
    answer.says("then {}, {} and {} from the columns", *columns.notes.columns.values())
    answer.shows(cover)
    supply, demand, plan = cover.tableau.supply, cover.tableau.demand, best.plan
    answer.says("S1 holds {}, but its zeros can take only {} + {}", supply[0], *demand[::2])
    answer.says("marked ▸, is {},", cover.tableau[cover.cell])
    kept = problem.supply[0] - problem.demand[0]
    answer.says(
        "S1 sends {} to D1, and keeps {} − {}", plan[0, 0], problem.supply[0], problem.demand[0]
    )
    answer.says("It sends {} to D3, and keeps {} − {}", plan[0, 2], kept, problem.demand[2])
    answer.says("= {}, which ranks at {} and goes to D2", best.fuzzy_plan[0, 1], plan[0, 1])
    answer.says("S2 sends its {} to D2. The ranked cost is {},", plan[1, 1], best.cost)
    answer.says("the plan's cost is {}.", best.fuzzy_cost)


def water(lesson):
    answer = lesson.answer("**Exercise 4.**")
    answer.run()
    problem, start = lesson.water, ftp.least_cost(lesson.water)
    (airfield, harbour), (ridge, valley) = problem.supply, problem.demand
    costs = [cost for row in problem.costs for cost in row]
    assert start.is_optimal and [x.cell for x in start.steps_of("ship")] == [(1, 1), (0, 0), (0, 1)]
    for number, place in [
        (airfield, "Airfield has about {} pallets"),
        (ridge, "Ridge needs about {}"),
    ]:
        lesson.says(place + ", give or take {}", number.points[1], number.width / 2)
    lesson.says("Harbour exactly {}", harbour)
    lesson.says("Valley exactly {}", valley)
    lesson.says("costs {} to Ridge and {} to Valley. From Harbour it costs {} and {}.", *costs)
    answer.says("rank at {} and {} from Airfield, and at {} and {} from", *map(ftp.rank, costs))
    answer.says("Harbour's {} to Valley, which still needs {} − {}", harbour, valley, harbour)
    answer.says(
        "takes {} from Airfield to Ridge, and leaves Airfield {} − {}", ridge, airfield, ridge
    )
    last = show(start.fuzzy_plan[0, 1])
    answer.says("Valley's crisp {},", last)
    answer.says("is exactly {}.", last)
    answer.shows(start.steps[-1])
    answer.says("= {}, so the plan", ftp.modi(start).steps[-1].notes.cells[1, 0])
    answer.says("= {}.", start.fuzzy_cost)
