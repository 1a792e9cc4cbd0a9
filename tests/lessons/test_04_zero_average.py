import ftp_kernel as ftp
from ftp_kernel import studies
from tests.support.lesson import Lesson

RANKING = "height_weighted"


def shipments(solution):
    """Each shipment in order, as its quantity and its route."""
    cells = [step.cell for step in solution.steps_of("ship")]
    return [(solution.shipments[i, j], f"S{i + 1} → D{j + 1}") for i, j in cells]


def shows_entries(lesson, step):
    """A table of the lesson's own ends each cell with the step's entry, after any working."""
    rows = [line.replace("*", "").split("|")[2:] for line in lesson.source.splitlines()]
    ends = [[cell.split("=")[-1].strip() for cell in row] for row in rows]
    for entries in step.tableau.entries:
        wanted = [f"{float(x):g}" for x in entries]
        assert any(row[: len(wanted)] == wanted for row in ends), wanted


def check_the_example(lesson):
    problem, start = lesson.problem, lesson.start
    shows_entries(lesson, start.steps[0])
    for step in start.steps_of("reduce"):
        lesson.shows(step)
    counts = start.steps_of("ship")[0].notes.cells
    lesson.says("| S1 | 0 (count {}) | 1.15 | 0 (count {}) |", counts[0, 0], counts[0, 2])
    lesson.says("| S2 | 0 (count {}) | 0 (count {}) |", counts[1, 0], counts[1, 1])
    lesson.says("| S3 | 0.9 | 0.45 | 0 (count {}) |", counts[2, 2])
    first, *rest = shipments(start)
    lesson.says("Ship {} on {}, and strike out", *first)
    for shipment in rest:
        lesson.says("| {} on {} |", *shipment)
    for cell in start.routes:
        lesson.says("| {} × {} =", start.plan[cell], problem.costs[cell])
    lesson.says("| Total | {} |", start.fuzzy_cost)
    assert start.is_optimal and lesson.ours == start.shipments

    other = ftp.zero_average(ftp.Problem(problem.costs, problem.supply, [12, 23, 3]), RANKING)
    lesson.says("had been {}, {} and {}", *other.problem.demand)
    lesson.says("The first shipment, {} on {}", *shipments(other)[0])
    again = other.steps_of("reduce")[3].tableau
    lesson.says("= {} | {} |", again[2, 0], again[2, 1])

    answer = lesson.answer("**Predict:** what happens")
    robust = ftp.solve(problem, "robust")
    assert robust.routes == start.routes and robust.cost == 5 * start.cost
    answer.says("by five, to {}", robust.cost)
    answer.says("the same {}", problem.height)


def check_the_counterexample(lesson):
    answer = lesson.answer("**Predict:** which route")
    trap = ftp.zero_average(answer.problem())
    reduced, best = trap.steps_of("reduce")[1], ftp.modi(trap)
    answer.shows(reduced)
    answer.says("a {} on that route", reduced.tableau[1, 1])
    answer.says("That {} is the only warning", reduced.tableau[1, 1])
    assert trap.steps_of("ship")[0].cell == (1, 1)
    assert (best.pivots, best.plan[1, 1]) == (1, 0)
    lesson.shows(trap.steps[-1])
    lesson.shows(best.steps[-1])
    lesson.says("× 9 = {}.", trap.cost)
    lesson.says("× 4 = {}.", best.cost)

    answer = lesson.answer("**2. Change the code")
    mended, failures = answer.run()
    assert mended == best.cost and failures
    answer.says("now costs {}", mended)
    answer.says("fails on {} of the twenty", failures)


def check_the_exercises(lesson):
    answer = lesson.answer("**1. By hand")
    worked = ftp.zero_average(answer.problem(), RANKING)
    assert worked.fuzzy_cost == lesson.plans["Zero average"].fuzzy_cost and worked.is_optimal
    by_rows, by_columns, extra = worked.steps_of("reduce")[:3]
    for step in [worked.steps[0], by_columns, *worked.steps_of("ship")[:2], worked.steps[-1]]:
        answer.shows(step)
    answer.says("least height is {}", worked.problem.height)
    answer.says("rows by {}, {} and {}", *by_rows.notes.rows.values())
    answer.says("The {} at S3 → D4", by_columns.tableau[extra.cell])
    before, tied = worked.steps_of("ship")[:2]
    for i, j in [(0, 3), (1, 2)]:
        average = (before.tableau.supply[i] + before.tableau.demand[j]) / 2
        answer.says("count {} and average {}", tied.notes.cells[i, j], average)
    answer.says("come {} on {}, {} on {}, {} on {} and {} on {}", *sum(shipments(worked)[2:], ()))
    answer.says("cost is {}, with rank {}", worked.fuzzy_cost, worked.cost)

    answer = lesson.answer("**3. From a story")
    hers, total = answer.run().fuzzy_cost, lesson.start.fuzzy_cost
    answer.says("costing {}", hers)
    assert all(a > b for a, b in zip(hers.points, total.points, strict=True))
    for cost in (lesson.problem.costs[1, 0], lesson.problem.costs[2, 2]):
        answer.says("{} × {} = {}", cost.height, ftp.rank(cost), lesson.own_height(cost))

    answer = lesson.answer("**4. Cuts")
    answer.says("level {} is half the height", total.height / 2)
    answer.says("= {} and (474 + 543)/2 = {}", *total.cut(0.1))
    assert total.cut(0.5) is None
    answer.says("At {} the cut is empty", 0.5)


def check_the_fine_print(lesson):
    amount = ftp.FuzzyNumber((1, 2, 3, 6), 0.4)
    one = ftp.zero_average(ftp.Problem([[lesson.quote]], [amount], [amount]), RANKING)
    lesson.says("= {} | No | | The ranked unit cost", one.plan[0, 0])
    lesson.says("= {} | No | | The plan's cost", one.steps[0].tableau[0, 0])
    lesson.says("= {} | No | | The fully fuzzy cost", one.fuzzy_cost)
    lesson.says("= {} | Yes", one.fully_fuzzy_cost())

    short, spare = lesson.short, lesson.spare
    shows_entries(lesson, short.steps_of("reduce")[2])
    lesson.says("That shipment is {} on {}", *shipments(short)[0])
    lesson.says("leaving {}, {} and {}", *short.steps_of("reduce")[4].tableau.entries[3])
    assert short.steps_of("ship")[1].cell == (3, 1) and [*short.unmet_demand] == ["D2"]
    for step in spare.steps_of("reduce")[1:3]:
        shows_entries(lesson, step)
    lesson.says("The first shipment is {} on {}", *shipments(spare)[0])
    lesson.says("column is reduced by {}", spare.steps_of("reduce")[4].notes.columns[3])


def check_table_2(lesson):
    ours = studies.compare_methods(lesson.paper.examples, lesson.methods, RANKING)
    printed = lesson.paper.printed["table_2"].value
    columns = [*ours.costs.values()]
    assert [(i, j) for (i, j), x in printed.items() if columns[j][i] != x] == [(1, 0)]
    assert ours.costs["Zero average"] == ours.optima
    lesson.says("we have {} and they print {}", columns[0][1], printed[1, 0])
    corner, cheapest, _ = (plan.fuzzy_cost for plan in lesson.plans.values())
    assert ftp.rank(corner) < ftp.rank(cheapest)
    lesson.says("height {} where the others have {}", corner.height, cheapest.height)


def test_lesson():
    with Lesson("04_") as lesson:
        check_the_example(lesson)
        check_the_counterexample(lesson)
        check_the_exercises(lesson)
        check_the_fine_print(lesson)
        check_table_2(lesson)
        lesson.checks_every_figure_of(lesson.paper)
