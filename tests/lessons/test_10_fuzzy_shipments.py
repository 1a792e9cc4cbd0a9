import pytest

import ftp_kernel as ftp
from tests.support.lesson import Lesson

WEIGHTS = [1 / 4, 1 / 2, 1 / 4]
DELTA = "Δ = {} − {} + {} − {} ="


def test_lesson():
    with Lesson("10_") as lesson:
        check_the_layers(lesson)
        check_spare_capacity(lesson)
        check_the_exercises(lesson)
        check_the_fine_print(lesson)
        check_the_papers(lesson)


def corner(problem):
    """The finished tableau of the north-west corner."""
    return ftp.north_west_corner(problem).steps[-1]


def optimum(problem):
    return ftp.modi(ftp.north_west_corner(problem)).steps[-1]


def deltas(step, *loops):
    """The prices round each loop."""
    return [step.tableau.cost(cell) for loop in loops for cell in loop]


def one_table(lesson, problem):
    """Crisp capacities and one customer, as a table with a column for each layer."""
    (customer,), (demand,) = problem.destinations, problem.demand
    return ftp.Problem(
        [[lesson.layer_price(price, q, WEIGHTS) for q in range(3)] for (price,) in problem.costs],
        problem.supply,
        [lesson.increment(demand, q) for q in range(3)],
        sources=[f"{name}, layer 1" for name in problem.sources],
        destinations=[f"{customer}, layer {q}" for q in (1, 2, 3)],
    )


def spare(best, i):
    return [best.problem.supply[i].points[0] - x for x in best.fuzzy_plan[i, 0].points]


def check_the_layers(lesson):
    lesson.says("ship {}. Its rank is a sensible {}", lesson.carried, ftp.rank(lesson.carried))
    lesson.says("never has more than {}", lesson.first.problem.supply[1].points[-1])

    cement, best = lesson.cement, lesson.best
    layers = [layer.problem for layer in best.layers]
    for layer in layers:
        lesson.shows(corner(layer))
    lesson.says("with totals of {}, {} and {}", *(layer.total_supply for layer in layers))
    lesson.says("{} + {} + {} = {}", *(layer.cost for layer in best.layers), best.rank)
    lesson.says("= {}. Two checks", best.total)
    for (i, j), shipment in best.fuzzy_plan.items():
        route = cement.sources[i], cement.destinations[j]
        parts = [layer.plan[i, j] for layer in best.layers]
        price = cement.costs[i, j]
        lesson.says("{} → {} | {} | {} | {} | {} | {} ⊗", *route, *parts, shipment, price)

    assert [(1, 0) in layer.routes for layer in best.layers] == [False, False, True]
    *others, dearest = sorted(price.points[-1] for row in cement.costs for price in row)
    assert dearest == cement.costs[1, 1].points[-1] == 2 * max(others)
    lesson.answer("**Predict:** will the three").says("That layer alone uses Coast → North")

    assert all(ours == package for ours, package in lesson.totals.values())


def check_spare_capacity(lesson):
    best, start = ftp.solve_fully_fuzzy(lesson.kilns), corner(one_table(lesson, lesson.kilns))
    lesson.shows(start)
    loops = [[(0, j), (0, 1), (1, 1), (1, j)] for j in (2, 3)] + [[(1, 0), (0, 0), (0, 1), (1, 1)]]
    for loop in loops:
        lesson.says(DELTA, *deltas(start, loop))
    for i, name in enumerate(lesson.kilns.sources):
        parts = [layer.plan[i, 0] for layer in best.layers]
        lesson.says("{} ships {}, {} and {}, which is {}", name, *parts, best.fuzzy_plan[i, 0])
    lesson.says("= {}, and its rank is", best.total)
    lesson.says("10 × 3 = {}", best.rank)
    lesson.says("Coast has {}, {} and {} to spare", *spare(best, 1))
    lesson.says("which for Coast is {}", best.unused_supply["Coast"])


def check_the_exercises(lesson):
    answer = lesson.answer("**1. By hand")
    best = ftp.solve_fully_fuzzy(answer.problem())
    for layer in best.layers:
        answer.shows(optimum(layer.problem))
    assert [ftp.modi(ftp.north_west_corner(x.problem)).pivots for x in best.layers] == [0, 0, 1]
    answer.says("S1 ships {} and {}, and S2 ships {} and {}", *best.fuzzy_plan.values())
    answer.says("The total is {}", best.total)
    row = best.fuzzy_plan[0, 0], best.fuzzy_plan[0, 1]
    answer.says("for S1, {} + {} = {}", *row, best.problem.supply[0])
    answer.says("= {} + {} + {} = {}", *(layer.cost for layer in best.layers), best.rank)

    answer = lesson.answer("**2. Spare capacity")
    best, table = ftp.solve_fully_fuzzy(answer.problem()), one_table(lesson, answer.problem())
    start, end = corner(table), optimum(table)
    answer.says("increments are {}, {} and {}", *table.demand)
    answer.shows(start)
    answer.says("θ is {}", end.tableau.shipments[0, 3])
    answer.shows(end)
    loops = [[(0, j), (0, 1), (1, 1), (1, j)] for j in (2, 3)] + [[(1, 0), (0, 0), (0, 1), (1, 1)]]
    loops += [[(0, j), (0, 3), (1, 3), (1, j)] for j in (1, 2)] + [[(1, 0), (0, 0), (0, 3), (1, 3)]]
    for loop in loops:
        answer.says(DELTA, *deltas(start, loop))
    answer.says("S1 ships {}, and S2 ships {}", *best.fuzzy_plan.values())
    answer.says("= {}, and its rank", best.total)
    answer.says("8 × 4 = {}", best.rank)
    answer.says(
        "S1 has {}, {} and {} to spare, and S2 has {}, {} and {}", *spare(best, 0), *spare(best, 1)
    )

    answer = lesson.answer("**3. From a story")
    supply = [lesson.supply[0], (10, 20, 20)]
    names = lesson.cement.sources, lesson.cement.destinations
    best = ftp.solve_fully_fuzzy(ftp.Problem(lesson.prices, supply, lesson.demand, False, *names))
    lesson.says("Its supply becomes {}", best.problem.supply[1])
    assert [x.routes for x in best.layers[:2]] == [x.routes for x in lesson.best.layers[:2]]
    last = lesson.best.layers[2].problem
    hill = ftp.Problem(
        [last.costs[0]], last.supply[:1], last.demand, False, ["Hill"], last.destinations
    )
    answer.says("is {}, so", lesson.increment(best.problem.supply[1], 2))
    answer.says("has {} tonnes to meet a demand of {}", hill.total_supply, hill.total_demand)
    answer.shows(optimum(hill))
    answer.says("at {} rather than {}", *last.costs[0])
    answer.says("North's unmet demand is {} and South's is {}", *best.unmet_demand.values())

    answer = lesson.answer("**4. Change the code")
    answer.says("carrying {}", answer.run())
    best = ftp.solve_fully_fuzzy(lesson.cement, ftp.liou_wang(1))
    assert lesson.gloomy == best.fuzzy_plan
    changed = [a.routes != b.routes for a, b in zip(best.layers, lesson.best.layers, strict=True)]
    assert changed == [True, True, False]
    rises = [ftp.rank(x, ftp.liou_wang(1)) for x in [(1, 1, 1), (0, 1, 1), (0, 0, 1), 0]]
    weights = [rises[p] - rises[p + 1] for p in range(3)]
    answer.says("weights are {}, 1/{} and 1/{}", weights[0], 1 / weights[1], 1 / weights[2])
    for layer in best.layers[:2]:
        answer.says(DELTA, *deltas(corner(layer.problem), [(1, 0), (0, 0), (0, 1), (1, 1)]))


def check_the_fine_print(lesson):
    price, supply, demand = lesson.prices[0][0], (18, 18, 35), lesson.demand[0]
    best = ftp.solve_fully_fuzzy(ftp.Problem([[price]], [supply], [demand]))
    lesson.says("from a supply of {}", best.problem.supply[0])
    lesson.says("gaps are {}, {} and {}", *(s - d for s, d in zip(supply, demand, strict=True)))
    rows, columns = (
        [lesson.increment(ftp.FuzzyNumber(x), q) for q in range(3)] for x in (supply, demand)
    )
    lesson.says("increments are {}, {} and {}", *rows)
    a, b, c = (layer.problem.costs[0, 0] for layer in best.layers)
    table = ftp.Problem(
        [[a, b, None, None], [None, c, c, 0]], rows[::2], [*columns, supply[-1] - demand[-1]]
    )
    first, second = ftp.solve(table).plan
    assert ftp.solve(table).cost == best.rank
    lesson.says("| {} [{}] | {} [{}] | M | M | {} |", a, first[0], b, first[1], rows[0])
    lesson.says("| M | {} [{}] | {} [{}] | 0 [{}] | {} |", c, second[1], c, *second[2:], rows[2])
    shipped = best.fuzzy_plan[0, 0]
    parts = [layer.plan[0, 0] for layer in best.layers]
    lesson.says("ship {}, {} and {}, and the shipment is {}", *parts, shipped)
    lesson.says("North goes {} short", demand[1] - shipped.points[1])

    rebate, shipment = lesson.first.problem.costs[0, 0], (1, 2, 3, 5)
    best = ftp.solve_fully_fuzzy(ftp.Problem([[rebate]], [shipment], [shipment]))
    lesson.says(
        "/4 = {} | (−2 + 0 + 2 + 8)/4 = {} | (−2 + 2 + 8)/4 = {} | (−2 + 8)/4 = {}",
        *(layer.problem.costs[0, 0] for layer in best.layers),
    )
    lesson.says("{} ⊗ (1, 2, 3, 5) = {}", rebate, best.total)


def check_the_papers(lesson):
    problems = [paper.problem for paper in (lesson.first, lesson.second, lesson.third)]
    one, two, three = map(ftp.solve_fully_fuzzy, problems)
    true = [ftp.cost_range(problem, 0) for problem in problems]
    low, *_, high = one.total.points
    lesson.says("has width {} + {} = {}, near", high, -low, high - low)
    lesson.says("the true {} + {} =", true[0].upper, -true[0].lower)
    lesson.says("Our total is {}", one.total)
    supply, demand = problems[0].total_supply, problems[0].total_demand
    lesson.says("Total supply is {} and total demand is {}", supply, demand)
    shipped = sum(one.fuzzy_plan.values()).points
    (unmet,) = {d - x for d, x in zip(demand.points, shipped, strict=True)} - {0}
    lesson.says(
        "leaves {} tonne of demand unmet at the second point", demand.points[1] - shipped[1]
    )
    lesson.says("{} tonne is left unused at the first point", supply.points[0] - shipped[0])
    lesson.says("{} tonne of demand is unmet", unmet)
    assert not two.unmet_demand and not three.unmet_demand
    core = ftp.cost_range(problems[1], 1)
    lesson.says(
        "core [{}, {}], against the true [{}, {}]", *two.total.cut(1), core.lower, core.upper
    )
    lesson.says("ends at {}, a little *beyond* the true {}", two.total.points[-1], true[1].upper)
    lesson.says(
        "Ours runs from {} to {}, inside the true support of [{}, {}]",
        *three.total.cut(0),
        true[2].lower,
        true[2].upper,
    )

    with pytest.raises(ftp.ProblemError, match="weighted sum"):
        ftp.solve_fully_fuzzy(problems[1], "centroid")
    others = ["robust", "hexagonal_magnitude", "height_weighted", "liou_wang"]
    for name in [*others, "graded_mean", "magnitude", "mean_of_maxima"]:
        best = ftp.solve_fully_fuzzy(problems[1], name)
        assert len(best.layers) == 4 and not best.unmet_demand
    lesson.answer("**Predict:** for one ranking").says("The centroid")
