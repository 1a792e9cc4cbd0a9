import ftp_kernel as ftp
from ftp_kernel.display import show
from tests.support.lesson import Lesson, row


def test_lesson():
    with Lesson("01_") as lesson:
        lesson.checks_every_figure_of(lesson.paper)
        check_the_start(lesson)
        check_the_pivots(lesson)
        check_the_totals(lesson)
        check_the_rankings(lesson)
        check_the_new_problem(lesson)
        check_the_other_starts(lesson)
        check_the_ties_and_dummy(lesson)


def check_shipments(prose, start):
    """The table of shipments lists them in the method's order, each with its fuzzy quantity."""
    places = []
    for step in start.steps_of("ship"):
        before = start.steps[start.steps.index(step) - 1].tableau
        ranks = f"{show(before.supply[step.cell[0]])}, {show(before.demand[step.cell[1]])} | "
        name = start.table.name(step.cell)
        phrase = f"| {name} | {ranks if isinstance(prose, Lesson) else ''}"
        phrase += show(start.fuzzy_plan[step.cell])
        prose.says(phrase)
        places.append(prose.text.index(phrase))
    assert places == sorted(places)


def check_the_start(lesson):
    problem, start = lesson.problem, lesson.start
    assert lesson.ours.fuzzy_plan == start.fuzzy_plan
    ranked, by_rows, reduced = (step.tableau for step in start.steps[:3])
    for i, name in enumerate(problem.sources):
        lesson.says(row(name, *ranked.entries[i], ranked.supply[i]))
        lesson.says(row(f"{name}, less {min(ranked.entries[i])}", *by_rows.entries[i]))
        lesson.says(row(name, *reduced.entries[i]))
    lesson.says(row("Demand", *ranked.demand))
    lesson.says("Both sides total {}", sum(ranked.supply))
    first, _, third, *_ = start.steps_of("ship")
    for cell, t in first.notes.cells.items():
        line = next(x for x in lesson.source.splitlines() if start.table.name(cell) in x[:12])
        assert line.replace("**", "").endswith(f"= {show(t)} |")
    scores = {cell: f"0, with T = {show(t)}" for cell, t in third.notes.cells.items()}
    for i in 0, 1:
        entries = (scores.get((i, j), third.tableau.entries[i][j]) for j in (1, 2, 3))
        lesson.says(row(problem.sources[i], *entries))
    check_shipments(lesson, start)
    lesson.says("4 × 5 = {}.", start.cost)


def check_the_pivots(lesson):
    problem, best = lesson.problem, lesson.best
    prices, loops, pivots = (best.steps_of(kind) for kind in ("price", "loop", "pivot"))
    notes = prices[0].notes
    for (i, j), delta in notes.cells.items():
        cost = ftp.rank(problem.costs[i, j])
        lesson.says("{} − {} − {} = {}", cost, notes.rows[i], notes.columns[j], delta)
    moved = pivots[0].tableau.fuzzy_shipments
    lesson.says("θ itself, {} | {} |", moved[0, 0], ftp.rank(moved[0, 0]))
    for cell in (2, 1), (2, 0):
        lesson.says("= {} | {} |", moved[cell], ftp.rank(moved[cell]))

    answer = lesson.answer("**1. By hand")
    answer.says("Set u₁ = {}", prices[1].notes.rows[0])
    for step in prices[1], loops[1], best.steps[-1]:
        answer.shows(step)
    minus = [loops[1].tableau.shipments[cell] for cell in loops[1].loop[1::2]]
    answer.says("ranks {}, {} and {}, so O1 → D4 leaves", *minus)
    entering, *others = (best.fuzzy_plan.get(cell) for cell in loops[1].loop)
    answer.says("θ itself, {}", entering)
    assert others.pop(2) is None
    for quantity in others:
        answer.says("{} = {} |", entering, quantity)
    answer.says("falls to {}.", best.cost)


def check_the_totals(lesson):
    problem, start, best = lesson.problem, lesson.start, lesson.best
    before, after = start.fully_fuzzy_cost(), best.fully_fuzzy_cost()
    lesson.says("add up to {}, of rank {}.", after, ftp.rank(after))
    lesson.says("from {} to {}, yet", start.cost, best.cost)
    lesson.says("*rose*, from {} to {}.", ftp.rank(before), ftp.rank(after))
    lesson.says("runs from {} to {}.", *after.cut(0))
    charges = [ftp.rank(x * lesson.price) for x in lesson.tonnes]
    lesson.says("climbs from {} to {}.", charges[0], charges[-1])

    def at_high_rates(plan):
        return sum(x * sum(problem.costs[c].points[2:]) / 2 for c, x in plan.shipments.items())

    assert at_high_rates(best) == ftp.rank(after)
    lesson.says("= {}, above the optimum's {}", at_high_rates(start), ftp.rank(after))


def check_the_rankings(lesson):
    problem, best = lesson.problem, lesson.best
    lesson.says(
        "supply is {} and the total demand is {}", problem.total_supply, problem.total_demand
    )
    answer = lesson.answer("**Predict:**")
    answer.says("a dummy takes {} of", ftp.solve(problem, "centroid").unused_supply["O3"])
    names = "graded_mean", "centroid", "liou_wang:1", "mean_of_maxima"
    assert [x for x in names if ftp.solve(problem, x).routes != best.routes] == ["mean_of_maxima"]


def check_the_new_problem(lesson):
    answer = lesson.answer("**2. By hand")
    start = ftp.zero_termination(answer.problem())
    first, second, *_ = start.steps_of("ship")
    answer.shows(first)
    answer.says("every T is {}", max(second.notes.cells.values()))
    check_shipments(answer, start)
    answer.says("the start costs {}.", start.cost)
    answer.shows(start.steps[-1])


def check_the_other_starts(lesson):
    problem, start, best = lesson.problem, lesson.start, lesson.best
    answer = lesson.answer("**3. Change")
    dearest = answer.run()
    assert dearest.fuzzy_plan == ftp.zero_termination(problem, ties="dearest").fuzzy_plan
    assert dearest.shipments == start.shipments
    answer.says("now goes to {}.", start.table.name(dearest.steps_of("ship")[2].cell))
    answer.says("= {}, where it had {}", dearest.fuzzy_plan[1, 3], start.fuzzy_plan[1, 3])

    answer, other = lesson.answer("**4. From a story"), ftp.vogel(problem)
    assert other.shipments == best.shipments
    lesson.says("reports {}, and asks", ftp.rank(other.fully_fuzzy_cost()))
    assert sum(x.points[0] >= 0 for x in other.fuzzy_plan.values()) == 3
    answer.says("three of them never go below zero")


def check_the_ties_and_dummy(lesson):
    answer = lesson.answer("**5. By hand")
    problem = answer.problem()
    start, totals = ftp.zero_termination(problem), (problem.total_supply, problem.total_demand)
    answer.says("rank at {} and the demands at {}", *map(ftp.rank, totals))
    answer.says("It wants {} − {} =", *totals)
    first, second, last = start.steps_of("ship")
    answer.shows(first)
    answer.shows(second)
    answer.says("S1 → Dummy ships {}", first.tableau.fuzzy_shipments[first.cell])
    answer.says("= {}. Now two zeros tie", first.tableau.fuzzy_supply[0])
    for step in second, last:
        answer.says("{} ships {}", start.table.name(step.cell), start.fuzzy_plan[step.cell])
