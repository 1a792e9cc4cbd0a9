from operator import mul

import ftp_kernel as ftp
from ftp_kernel.display import show
from ftp_kernel.moves.flow import fill
from tests.support.lesson import Lesson, row

RANKING = "hexagonal_magnitude"


def route(cell, source="O"):
    return f"{source}{cell[0] + 1} → D{cell[1] + 1}"


def says_row(lesson, name, values):
    lesson.says(row(name, *values))


def the_arithmetic(lesson):
    a, b = lesson.problem.supply[1], lesson.problem.demand[1]
    says_row(lesson, show(a), a.points)
    says_row(lesson, f"{show(b)}, reversed", b.points[::-1])
    says_row(lesson, "The difference", (a - b).points)
    x, price = lesson.best.fuzzy_plan[2, 2], lesson.problem.costs[2, 2]
    says_row(lesson, "Quantity on O3 → D3", x.points)
    says_row(lesson, "Its price", price.points)
    says_row(lesson, "Pointwise product", map(mul, x.points, price.points))
    says_row(lesson, "Interval product", (x * price).points)


def the_example(lesson):
    best, printed = lesson.best, lesson.paper.printed
    for k in 2, 3, 4, 6:
        lesson.shows(best.steps[k])
    lesson.says("least entries, {}, {} and {}", *best.steps[1].notes.rows.values())
    reduced, revised = best.steps[2].tableau, best.steps[4].tableau
    supply, demand = [*reduced.supply], [*reduced.demand]
    trial = fill(reduced.zeros(), supply, demand)
    for i in reduced.rows:
        boxes = (f"0 [{show(trial[x])}]" if x in trial else reduced[x] for x in reduced.row(i))
        says_row(lesson, f"O{i + 1}", [*boxes, supply[i]])
    says_row(lesson, "Demand left", demand)
    lesson.says("O1 has {} left and O2 has {}", *supply[:2])
    lesson.answer("**Your turn").says("Move {} along", best.plan[1, 2])
    lesson.says("revise by {}", revised[best.steps[5].cell])
    for table in reduced, revised:
        assert table.supply[0] > sum(table.demand[j] for i, j in table.zeros() if i == 0)

    ships = best.steps_of("ship")
    places = [lesson.text.index(f"| {route(step.cell)} |") for step in ships]
    assert places == sorted(places)
    for step in ships[:-1]:
        (i, j), after = step.cell, step.tableau
        left = after.fuzzy_supply[i] if after.supply[i] else after.fuzzy_demand[j]
        lesson.says("− {} = {} |", best.fuzzy_plan[i, j], left)
        whose = f"D{j + 1}" if after.supply[i] else f"O{i + 1}"
        largest = step.reason.split("largest entry, ")[1].split()[0].rstrip(";")
        lesson.says(f"| {largest} | {route(step.cell)} |")
        lesson.says(f"| {route(step.cell)} | {whose}'s {{}} |", best.plan[i, j])
    lesson.says("writes the supply, {}", best.fuzzy_plan[2, 3])
    assert best.fuzzy_plan == {x: ftp.FuzzyNumber(y) for x, y in printed["table_7"].value.items()}
    assert best.fully_fuzzy_cost("pointwise").points == printed["total"].value
    lesson.says("pointwise products gives {}", best.fully_fuzzy_cost("pointwise"))


def the_experiment(lesson):
    problem, bent = lesson.problem, lesson.bent
    a, b = problem.supply[1], problem.demand[1]
    ends = [end for alpha in (0, 0.5, 1) for end in a.cut(alpha)]
    lesson.says("support is [{}, {}], the cut at 0.5 is [{}, {}], and the core is [{}, {}]", *ends)
    lesson.says("the trapezoid {}", ftp.FuzzyNumber(sorted([*a.cut(0), *a.cut(1)])))
    lesson.says("with six points as {}", bent(a, 0.5))
    assert bent(a, 0.5).cut(0.5) == ftp.FuzzyNumber((6, 11, 14, 25)).cut(0.5)
    lesson.answer("**Predict:** we reshape")
    assert bent(a, 0.5) - bent(b, 0.5) == ftp.FuzzyNumber((-9, -3.5, 2, 7, 14.5, 22))
    straight, inward, outward, given = map(lesson.widths, lesson.rivals.values())
    assert given[::2] == straight[::2] == inward[::2] == outward[::2]
    assert inward[1] < given[1] < straight[1] < outward[1]
    lesson.says("width of {}, against {}", given[1], straight[1])
    lesson.says("about {} per cent", round(100 * (1 - given[1] / straight[1])))

    answer = lesson.answer("**3. Change the code")
    answer.run()
    middle = [lesson.widths(total)[1] for total in lesson.extremes.values()]
    assert middle == [given[2], given[0]]
    answer.says("the core, {}, and as wide as the support, {}", *middle)


def the_ranking(lesson):
    problem = lesson.problem
    widest = max(
        lesson.best.steps[0].tableau.cells(), key=lambda x: lesson.widths(problem.costs[x])[0]
    )
    lesson.says(f"{route(widest)} costs {{}}", problem.costs[widest])
    used = {lam: ftp.solve(problem, ftp.liou_wang(lam)).routes for lam in (0, 0.39, 0.395, 1)}
    for lam, routes in used.items():
        assert (widest in routes) == ((2, 2) not in routes) == (lam <= 0.39)
    last = max(lam for lam in used if widest in used[lam])
    lesson.answer("**Predict:** O1").says("about λ = {}", last)


def by_hand(lesson):
    answer = lesson.answer("**1. By hand")
    problem = answer.problem()
    solved = ftp.zero_point(problem, RANKING, ship="supply")
    ranked = solved.steps[0].tableau
    answer.says("at {} and {}, and the demands at {} and {}", *ranked.supply, *ranked.demand)
    answer.shows(solved.steps[3])
    answer.shows(solved.steps[4])
    answer.says(" and ".join(route(x, "S") for x in solved.steps_of("ship")[0].choices) + " tie")
    for cell, x in solved.fuzzy_plan.items():
        answer.says("{} | {} |", x, x * problem.costs[cell])
    total = solved.fully_fuzzy_cost("pointwise")
    assert total == solved.fully_fuzzy_cost("interval")
    answer.says("total is {}, of rank {}", total, ftp.rank(total, RANKING))


def the_story(lesson):
    answer = lesson.answer("**2. From a story")
    quote = ftp.FuzzyNumber((6, 9, 10, 12, 14, 30))
    straight = lesson.bent(quote, 0.5)
    answer.says("It is {}", quote)
    answer.says("≈ {}", ftp.rank(quote, RANKING))
    answer.says("at 0.5 is [{}, {}], where hers is [{}, {}]", *straight.cut(0.5), *quote.cut(0.5))
    answer.says("ranks at {}", ftp.rank(straight, RANKING))


def vogel(lesson):
    answer, start = lesson.answer("**4. Finish the start"), lesson.start
    improved, printed = ftp.modi(start), lesson.paper.printed
    assert improved.pivots == 1 and improved.shipments == lesson.best.shipments
    lesson.shows(start.steps[-1])
    prices = improved.steps_of("price")[0]
    assert [cell for cell, delta in prices.notes.cells.items() if delta < 0] == [(2, 2)]
    assert set(improved.steps_of("loop")[0].loop) == {(2, 2), (0, 2), (0, 3), (2, 3)}
    last = lesson.best.steps_of("reduce")[-1].tableau
    assert all(last[cell] == delta for cell, delta in improved.steps[-1].notes.cells.items())
    answer.shows(prices)
    answer.shows(improved.steps[-1])
    answer.says("Move {}", improved.plan[2, 2])
    answer.says("saves {}", start.cost - improved.cost)
    answer.says("ranks, {} and {}", printed["vogel_rank"].value, printed["rank"].value)


def test_lesson():
    with Lesson("03_") as lesson:
        the_arithmetic(lesson)
        for check in the_example, the_experiment, the_ranking, by_hand, the_story, vogel:
            check(lesson)
        lesson.checks_every_figure_of(lesson.paper)
