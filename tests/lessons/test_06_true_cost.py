from itertools import product

import pytest

import ftp_kernel as ftp
from ftp_kernel import papers, studies
from ftp_kernel.display import show
from tests.support.lesson import Lesson, row


def span(cut):
    return " to ".join(map(show, dict.fromkeys(cut)))


def larger(problem, alpha):
    """The lower end's table, built by the lesson's four steps."""

    def split(names, amounts):
        for k, (name, amount) in enumerate(zip(names, amounts, strict=True)):
            low, high = amount.cut(alpha)
            parts = [(k, f"{name}, must", low, None), (k, f"{name}, may", high - low, 0)]
            yield from (part for part in parts if part[2])

    rows = [*split(problem.sources, problem.supply)]
    columns = [*split(problem.destinations, problem.demand)]
    costs = [
        [*(problem.costs[i, j].cut(alpha)[0] for j, *_ in columns), unused]
        for i, _, _, unused in rows
    ]
    supply = [*(x[2] for x in rows), sum(x[2] for x in columns if x[3] == 0)]
    demand = [x[2] for x in columns]
    return ftp.Problem(
        [*costs, [*(x[3] for x in columns), 0]],
        supply,
        [*demand, sum(supply) - sum(demand)],
        sources=[*(x[1] for x in rows), "Dummy"],
        destinations=[*(x[1] for x in columns), "Dummy"],
    )


def solved(problem):
    """The optimal tableau, with u and v in its margins."""
    prices = studies.sensitivity(problem)
    plan = prices.solution.plan

    def cell(i, j):
        cost = problem.costs[i, j]
        shipped = f" **[{show(plan[i, j])}]**" if plan[i, j] else ""
        return "M" if cost is None else show(cost) + shipped

    n = problem.shape[1]
    lines = [row("", *problem.destinations, "Supply", "u"), row(*[":--"] * (n + 3))]
    for i, name in enumerate(problem.sources):
        lines.append(row(name, *(cell(i, j) for j in range(n)), problem.supply[i], prices.u[i]))
    return "\n".join([*lines, row("Demand", *problem.demand, "", ""), row("v", *prices.v, "", "")])


def ends(cut):
    assert cut.exact
    return cut.lower, cut.upper


def amounts(scenario):
    return [x.points[0] for x in (*scenario.problem.supply, *scenario.problem.demand)]


def check_more_for_less(lesson):
    small = lesson.small
    low, high = small.supply[0].cut(0)
    costs = [ftp.solve(ftp.Problem(small.costs, [t, 8], [8, t])).cost for t in (low, high)]
    lesson.answer("**Predict:** as").says("It *falls*, from {} to {}.", *costs)
    for alpha in (0, 0.5):
        cut = ends(ftp.cost_range(small, alpha))
        lesson.says("from {} to {}, and the cut is [{}, {}]", *small.supply[0].cut(alpha), *cut)
    lesson.says("here {}.", small.supply[0].membership(3))


def check_the_two_ends(lesson):
    bricks, cut = lesson.bricks, lesson.cut
    for name, costs, supply in zip(bricks.sources, bricks.costs, bricks.supply, strict=True):
        lesson.says(row(name, *(span(x.cut(0.5)) for x in (*costs, supply))))
    lesson.says(row("Demand", *(span(x.cut(0.5)) for x in bricks.demand)))

    kiln, mill, town = (x.cut(0.5) for x in (*bricks.supply, bricks.demand[1]))
    tried = {
        2: [(k, m, k + m - 6) for k, m in product(kiln, mill)],
        1: [(k, 6 + t - k, t) for k, t in product(kiln, town)],
        0: [(6 + t - m, m, t) for m, t in product(mill, town)],
    }
    names = {point: f"corner {name}" for name, point in lesson.corners.items()}
    verdicts = []
    for free, found in tried.items():
        least, most = (kiln, mill, town)[free]
        for x in found:
            verdict = names[x[:2]] if least <= x[free] <= most else "outside"
            verdicts.append(f"{', '.join(map(show, x))}: {verdict}")
    for k in range(4):
        lesson.says(row(*verdicts[k::4]))
    assert ftp.cost_range(bricks, 0.9) and ftp.cost_range(bricks, 0.901) is None

    high = [[x.cut(0.5)[1] for x in costs] for costs in bricks.costs]
    duals = {}
    for name, (k, m) in lesson.corners.items():
        prices = studies.sensitivity(ftp.Problem(high, [k, m], [6, k + m - 6]))
        best = prices.solution
        terms = [f"{show(best.plan[i, j])} × {show(high[i][j])}" for i, j in sorted(best.routes)]
        lesson.says(row(name, k, m, k + m - 6, f"{' + '.join(terms)} = {show(best.cost)}"))
        duals.setdefault((*prices.u, *prices.v), []).append((best.cost, k, m, k + m - 6))
    assert len(duals) == 2
    for potentials, found in duals.items():
        lesson.says(row(*potentials))
        cost, *scenario = max(found)
        lesson.says("Kiln {}, Mill {} and Town {}", *scenario)
        lesson.says("= {}.", cost)

    lesson.says("The upper end is {}, at B", cut.upper)
    assert tuple(amounts(cut.at_upper)[:2]) == lesson.corners["B"] == lesson.worst
    assert tuple(amounts(cut.at_lower)[:2]) == lesson.best
    assert lesson.upper_end(bricks, 0.5) == cut.upper
    table = larger(bricks, 0.5)
    lesson.says(solved(table))
    assert ftp.solve(table).cost == cut.lower
    lesson.says("Kiln sends {} to Port, and Mill sends {} to Town", *lesson.best)
    lesson.says("The cut is [{}, {}]", *ends(cut))


def check_the_papers(lesson):
    one, two, three, four, five = papers.ALL
    totals = [
        ftp.modi(ftp.zero_termination(one.problem)).fully_fuzzy_cost(),
        ftp.modi(
            ftp.zero_termination(two.problem, adjacent="lines", ties="dearest")
        ).fully_fuzzy_cost(),
        ftp.zero_point(three.problem, "hexagonal_magnitude", ship="supply").fully_fuzzy_cost(
            "pointwise"
        ),
        ftp.zero_average(four.problem, "height_weighted").fully_fuzzy_cost(),
    ]
    names = ["Jeyaraman", "Ganesan", "Santhi", "Raja"]
    for name, paper, total in zip(names, papers.ALL, totals, strict=False):
        printed = paper.printed["total"].value
        printed = ftp.FuzzyNumber(getattr(printed, "points", printed))
        true = ends(ftp.cost_range(paper.problem, 0))
        lesson.says(f"{name} {row(*map(span, (printed.cut(0), total.cut(0), true)))}")
    printed = [five.printed[name].value[0] for name in ("low_bounds", "high_bounds")]
    true = ends(ftp.cost_range(five.problem, 0.9))
    lesson.says(row("Güzel, at level 0.9", span(printed), "not used", span(true)))
    assert ftp.cost_range(five.problem, 0.901) is None

    support, core = (ends(ftp.cost_range(one.problem, alpha)) for alpha in (0, 1))
    lesson.says("ran from {} to {}", *totals[0].cut(0))
    lesson.says("whose ranked cost we found to be {}", ftp.solve(one.problem).cost)
    lesson.says("support is [{}, {}], and the core is [{}, {}]", *support, *core)
    lesson.says("print the total {}", two.printed["total"].value)
    lesson.says("gives {}", totals[1])
    lesson.says("at the top, {} against", span(ends(ftp.cost_range(four.problem, 0.2))))
    lesson.says("their core of {}", span(four.printed["total"].value.points[1:3]))
    assert ftp.cost_range(four.problem, 0.201) is None
    balanced, surplus = (ftp.cost_range(five.problem, 0.5, x) for x in ("balanced", "surplus"))
    assert surplus.lower < balanced.lower and surplus.upper == balanced.upper
    assert not all(cut.exact for cut in lesson.rough)


@pytest.mark.parametrize("least", [4, 10])
def test_the_hand_rules_for_a_surplus(least):
    costs = [[3, 4], [6, 2]]
    problem = ftp.Problem(costs, [(least, 12, 14), (9, 10, 12)], [(6, 8, 9), 9])
    lower, upper = ends(ftp.cost_range(problem, 0, "surplus"))
    assert lower == ftp.solve(ftp.Problem(costs, [14, 12], [6, 9])).cost
    if least + 9 >= 18:
        assert upper == ftp.solve(ftp.Problem(costs, [least, 9], [9, 9])).cost
    else:
        assert upper == ftp.cost_range(problem, 0).upper


def test_lesson():
    with Lesson("06_") as lesson:
        check_more_for_less(lesson)
        check_the_two_ends(lesson)
        check_the_papers(lesson)
        small, first, fifth = lesson.small, lesson.first, papers.GUZEL.problem

        lesson.answer("**Predict:** when")
        one, other = (ftp.modi(start(first)) for start in (ftp.zero_termination, ftp.vogel))
        assert ftp.solve(first).is_unique and one.fuzzy_cost == other.fuzzy_cost
        assert one.fully_fuzzy_cost() != other.fully_fuzzy_cost()
        assert ftp.solve(first, ftp.liou_wang(1)).fuzzy_cost != one.fuzzy_cost

        answer = lesson.answer("**1. By hand")
        vague = ftp.FuzzyNumber((4, 8, 12))
        lesson.says("both vague quantities to {}", vague)
        wider = ftp.Problem(small.costs, [vague, 8], [8, vague], **lesson.names["names"])
        half, table = ftp.cost_range(wider, 0.5), larger(wider, 0.5)
        costs = [ftp.solve(ftp.Problem(small.costs, [t, 8], [8, t])).cost for t in vague.cut(0.5)]
        answer.says("runs from {} to {}", *vague.cut(0.5))
        for cost in costs:
            answer.says("× 1 = {}", cost)
        answer.says("the upper end is {}", half.upper)
        answer.says("The lower end is not {}", min(costs))
        answer.says(solved(table))
        answer.says(
            "sends {} from Kiln to Port and {} from Mill to Town", *half.at_lower.plan.diagonal()
        )
        answer.says("the cut is [{}, {}]", *ends(half))
        assert ftp.solve(table).cost == half.lower

        answer = lesson.answer("**2. Change the code")
        ours, theirs = answer.run()
        assert ours == theirs
        answer.says("Both give {}", ours)
        answer.says("At level {} the totals cannot balance", fifth.height)
        with pytest.raises(ValueError, match="empty"):
            lesson.upper_end(fifth, 1)
        assert ftp.cost_range(fifth, 1) is None
        answer.says("the cut is [{}, {}]", *ends(ftp.cost_range(fifth, 1, "surplus")))

        answer = lesson.answer("**3. From a story")
        price = small.costs[0, 0] + small.costs[1, 1]
        canal = ftp.Problem([small.costs[0], [price, 1]], small.supply, small.demand)
        (figure,) = set(ends(ftp.cost_range(canal, 0)))
        answer.says("two trips at {} each. At a price of {}", small.costs[0, 0], price)
        answer.says("the single figure {}", figure)
