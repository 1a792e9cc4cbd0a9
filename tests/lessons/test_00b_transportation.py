import ftp_kernel as ftp
from tests.support.lesson import Lesson, minus_corners

SOURCES, SITES = ["Hill", "Coast", "Dummy"], ["North", "East", "South", "Dummy"]


def firm(supply=(30, 40), hill_south=9, coast_south=5):
    costs = [[6, 4, hill_south], [3, 7, coast_south]]
    return ftp.Problem(costs, supply, [20, 25, 25], sources=SOURCES[:2], destinations=SITES[:3])


def route(cell):
    return f"{SOURCES[cell[0]]} → {SITES[cell[1]]}"


def first(solution, kind):
    return solution.steps_of(kind)[0]


def loop_sum(step):
    """The loop's prices with their signs, as the lesson writes them."""
    head, *rest = (step.tableau.cost(cell) for cell in step.loop)
    return f"Δ = {head}" + "".join(f" {'−+'[k % 2]} {x}" for k, x in enumerate(rest))


def moves(start):
    """Each shipment, with the tableau before it."""
    ships = start.steps_of("ship")
    return zip(ships, [step.tableau for step in [start.steps[0], *ships[:-1]]], strict=True)


def check_starts(lesson):
    cement = lesson.cement
    ranks = [[ftp.rank(price) for price in row] for row in lesson.prices]
    assert ranks == [[ftp.rank(cement.costs[i, j]) for j in range(3)] for i in range(2)]
    assert ftp.vogel(firm()).shipments == ftp.vogel(cement).shipments
    corner, cheapest, vogel = lesson.starts
    for start in (corner, cheapest):
        for step, before in moves(start):
            i, j = step.cell
            price = [before.cost(step.cell)] if start is cheapest else []
            row = [*price, before.supply[i], before.demand[j], start.shipments[i, j]]
            closed = [SOURCES[i]] * (i not in step.tableau.rows)
            closed += [SITES[j]] * (j not in step.tableau.columns)
            lesson.says("| {} " * (len(row) + 2) + "|", route((i, j)), *row, " and ".join(closed))
    for start in lesson.starts:
        lesson.says("= {}.", start.cost)

    def penalty(tableau, cells, value):
        low, next_low, *_ = sorted(map(tableau.cost, cells))
        return f"{next_low} − {low} = {value}"

    for step, before in [*moves(vogel)][:2]:
        for i in before.rows:
            prices = [f"{'▸ ' * (x == step.cell)}{before.cost(x)}" for x in before.row(i)]
            gap = penalty(before, before.row(i), step.notes.rows[i])
            lesson.says(
                "| {} | {} | {} | {} |", SOURCES[i], " | ".join(prices), before.supply[i], gap
            )
        gaps = [penalty(before, before.column(j), step.notes.columns[j]) for j in before.columns]
        lesson.says("| Penalty | {} |", " | ".join(gaps))
        lesson.says("Ship {} on {}", vogel.shipments[step.cell], route(step.cell))
    lesson.shows(vogel.steps[-1])


def check_stepping_stone(lesson):
    stone, start = lesson.stone, lesson.start
    loop = first(stone, "loop")
    lesson.shows(start.steps[-1])
    lesson.shows(loop)
    lesson.shows(stone.steps[-1])
    lesson.says("changes the cost by {} =", loop_sum(loop))
    lesson.says("Here θ is {}", min(minus_corners(loop)))
    for k, cell in enumerate(loop.loop):
        held = [plan.shipments.get(cell, "empty") for plan in (start, stone)]
        lesson.says("| {} | {} | {} | {} |", route(cell), "+−"[k % 2], *held)
    assert stone.shipments == lesson.starts[2].shipments

    other = first(stone, "evaluate")
    answer = lesson.answer("would it pay to use Hill → South?")
    answer.says("turns at {}, {} and {}", *map(route, other.loop[1:]))
    answer.says("so {} =", loop_sum(other))

    long = ftp.stepping_stone(lesson.first).steps_of("evaluate")[2]
    lesson.shows(lesson.first.steps[-1])
    answer = lesson.answer("what is the loop of the bottom left cell")
    answer.shows(long)
    answer.says("six corners, and {} =", loop_sum(long))
    assert (long.loop[0], len(long.loop)) == ((2, 0), 6) and ftp.modi(lesson.first).pivots == 2

    best = ftp.solve(lesson.vague)
    for cell in best.routes:
        price, tonnes = lesson.vague.costs[cell], float(best.plan[cell])
        price = ftp.FuzzyNumber(sorted([*price.cut(0), *price.cut(1)]))
        lesson.says("| {} | {} × {} = {} |", route(cell), tonnes, price, tonnes * price)
    lesson.says("| The plan's cost | {} |", best.fuzzy_cost)
    lesson.says("a bill of {} to {}", *best.fuzzy_cost.cut(1))
    lesson.says("survive one of {}", best.fuzzy_cost.cut(0)[1])


def check_modi(lesson):
    lesson.says("would need {}", 10 * 10 - (10 + 10 - 1))
    best = ftp.modi(lesson.start)
    price = first(best, "price")
    u, v = price.notes.rows, price.notes.columns
    lesson.shows(price)
    lesson.says("u(Hill) is {} | v(North) = 6 − 0 = {}", u[0], v[0])
    lesson.says("v(East) is {} | u(Coast) = 7 − 4 = {}", v[1], u[1])
    lesson.says("u(Coast) is {} | v(South) = 5 − 3 = {}", u[1], v[2])

    u, v = best.steps[-1].notes.rows, best.steps[-1].notes.columns
    answer = lesson.answer("Which of the other potentials change")
    answer.shows(best.steps[-1])
    answer.says("u(Coast) = 3 − 6 = {}, and so v(South) = 5 − ({}) = {}", u[1], u[1], v[2])
    lesson.says("30 × {} + 40 × ({}) =", u[0], u[1])
    lesson.says("20 × {} + 25 × {} + 25 × {} =", v[0], v[1], v[2])
    lesson.says("= {}, and ours costs exactly that", best.cost)


def check_dummy(lesson):
    start = ftp.vogel(firm((30, 50)))
    best, ships = ftp.modi(start), start.steps_of("ship")
    lesson.says("both total {}", lesson.cement.total_supply)
    lesson.says("Hill's is now 4 − 0 = {}", ships[0].notes.rows[0])
    assert [*ships[0].choices] == [(0, 3), (1, 2)]
    lesson.says("later rounds ship on {} and {}", route(ships[1].cell), route(ships[2].cell))
    for step in (start.steps[-1], first(best, "price"), best.steps[-1]):
        lesson.shows(step)
    loop = first(best, "loop")
    lesson.says("are {} and {}, so θ is {}", *map(route, loop.loop[1::2]), min(minus_corners(loop)))
    lesson.says("falls to {} − 5 × 3 = {}", start.cost, best.cost)
    (kept,) = {best.unused_supply[name] for name in SOURCES[:2]}
    lesson.says("Each kiln keeps {} tonnes", kept)


def check_degeneracy(lesson):
    start = ftp.north_west_corner(firm((20, 50)))
    best = ftp.modi(start)
    price, loop = first(best, "price"), first(best, "loop")
    for step in (start.steps[-1], price, loop):
        lesson.shows(step)
    v = price.notes.columns
    answer = lesson.answer("Which potentials can you find?")
    answer.says("v(East) = {} and v(South) = {}", v[1], v[2])
    lesson.says("Here θ is {}, and ε", min(minus_corners(loop)))
    lesson.says("falls to {} − 20 × 6 = {}", start.cost, best.cost)

    tied = ftp.modi(ftp.north_west_corner(firm(hill_south=8)))
    lesson.shows(tied.steps[-1])
    assert (tied.cost, tied.is_unique) == (300, False)
    lesson.says("move {} tonnes round the loop for nothing", min(tied.plan[0, 0], tied.plan[1, 2]))
    blocked = ftp.stepping_stone(ftp.least_cost(firm((25, 45), hill_south=8)))
    lesson.shows(first(blocked, "evaluate"))
    assert min(minus_corners(first(blocked, "evaluate"))) == 0 and blocked.is_unique
    assert [*blocked.steps[-1].notes.cells.values()].count(0) == 1


def check_explorer(lesson):
    vague, prices = lesson.vague, lesson.prices
    methods = ftp.north_west_corner, ftp.least_cost, ftp.vogel
    assert len({ftp.modi(method(vague)).routes for method in methods}) == 1
    assert ftp.solve(vague, ftp.liou_wang(1)).routes != ftp.solve(vague).routes
    lower = ftp.FuzzyNumber((7, 8, 9))
    tied = ftp.Problem([[*prices[0][:2], lower], prices[1]], vague.supply, vague.demand)
    totals = [ftp.modi(method(tied)).fuzzy_cost for method in methods[:2]]
    answer = lesson.answer("which can change the final plan")
    answer.says("Lower Hill → South to {}", lower)
    answer.says("still ends at {}, while least cost ends at {}", *totals)
    (rank,) = set(map(ftp.rank, totals))
    answer.says("Both have rank {}", rank)


def check_exercises(lesson):
    best = ftp.modi(ftp.least_cost(lesson.cement), anchor="u1")
    price, loop = first(best, "price"), first(best, "loop")
    u, v, held = price.notes.rows, price.notes.columns, minus_corners(loop)
    answer = lesson.answer("**1. By hand")
    answer.says("v(East) = {} and v(South) = {}", v[1], v[2])
    answer.says("u(Coast) = {}, and Coast → North gives v(North) = {}", u[1], v[0])
    answer.says("hold {} and {}, so θ is {} and the cost falls to {}", *held, min(held), best.cost)
    for step in (price, loop, best.steps[-1]):
        answer.shows(step)

    answer = lesson.answer("**2. Change the code")
    dearer, slack = answer.run(), best.steps[-1].notes.cells[0, 2]
    edge = firm(coast_south=5 + slack)
    answer.says("whose Δ is {}. So the price can rise by {}", slack, slack)
    answer.says("At a price of {} the old plan", edge.costs[1, 2])
    assert ftp.check_plan(edge, best.plan).is_optimal and not ftp.solve(edge).is_unique
    figures = lesson.dearer.costs[1, 2], dearer.plan[0, 2], dearer.cost
    answer.says("At {}, Hill sends {} to South, and the cost is {}", *figures)

    answer = lesson.answer("**3. From a story")
    short = ftp.modi(ftp.vogel(firm((30, 30))))
    v = short.steps[-1].notes.columns
    answer.shows(short.steps[-1])
    answer.says("a dummy source of {}", sum(short.unmet_demand.values()))
    answer.says("South goes short by {}", short.unmet_demand["South"])
    assert short.pivots == 0 and max(v, key=v.get) == 2

    answer = lesson.answer("**4. By hand")
    start = ftp.least_cost(answer.problem())
    best = ftp.modi(start)
    held, order = minus_corners(first(best, "loop")), [x.cell for x in start.steps_of("ship")]
    answer.says("a dummy source of {}", sum(best.unmet_demand.values()))
    answer.says("{}. Then come {}, {} and {}, for a cost of {}", *map(route, order), start.cost)
    answer.says("needs {} cells, and there are {}", len(best.shipments), len(start.shipments))
    answer.says("hold {} and {}, so θ is {}", *held, min(held))
    answer.says("so {} is the unique optimum", best.cost)
    assert best.is_unique and best.pivots == 1
    for step in (start.steps[-1], first(best, "price"), best.steps[-1]):
        answer.shows(step)


def check_fine_print(lesson):
    start = ftp.least_cost(firm((25, 45), hill_south=7))
    moved, emptied = ftp.modi(start), ftp.modi(ftp.north_west_corner(firm((25, 45))))
    lesson.says("Hill → South has {} =", loop_sum(first(moved, "loop")))
    assert start.is_optimal and moved.pivots == 1
    for best in (moved, emptied):
        lesson.shows(first(best, "loop"))
        lesson.shows(best.steps[-1])

    swap = ftp.north_west_corner(ftp.Problem([[1, 1, 1], [5, 1, 1], [5, 1, 1]], [10] * 3, [10] * 3))
    stone = ftp.stepping_stone(swap)
    zeros = [x for x in stone.steps_of("evaluate") if x.notes.cells[x.loop[0]] == 0]
    lesson.shows(ftp.modi(swap).steps[-1])
    assert [min(minus_corners(step)) for step in zeros] == [0, 0] and stone.is_unique is False
    # Pivoting on S2 → D3 moves ε there from S1 → D3, which frees the loop of S3 → D2.
    after = ftp.stepping_stone(swap, epsilon=[(0, 1), (1, 2)])
    (freed,) = [x for x in after.steps_of("evaluate") if x.loop[0] == (2, 1)]
    assert min(minus_corners(freed)) > 0 and freed.notes.cells[2, 1] == 0


def test_lesson():
    with Lesson("00b_") as lesson:
        check_starts(lesson)
        check_stepping_stone(lesson)
        check_modi(lesson)
        check_dummy(lesson)
        check_degeneracy(lesson)
        check_explorer(lesson)
        check_exercises(lesson)
        check_fine_print(lesson)
