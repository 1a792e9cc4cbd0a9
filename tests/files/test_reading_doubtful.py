"""Where two readings fit the reader says so, and what the user sees is what is read."""

import json
import random
import re
import zipfile
from io import BytesIO

import pytest

import ftp_kernel as ftp
from tests.support.reference import DATA
from tests.support.typed import (
    DESTINATIONS,
    SOURCES,
    Case,
    case,
    checks,
    markdown,
    moved,
    separated,
    spaced,
    tabbed,
    turned,
    workbook,
)

DOUBTFUL = DATA / "inputs" / "doubtful"
EXPECTED = json.loads((DOUBTFUL / "expected.json").read_text("utf-8"))
REFUSED = {  # what each refusal names, and the ranges that get round it
    "amounts_first_supply_word_in_corner.csv": ("B2:D4", "B3:D4", "A3:A4", "B2:D2"),
    "bare_unbalanced_corner_total.csv": ("A1:D3", "A1:C2", "D1:D2", "A3:C3"),
    "numbered_lists_with_checks_beside.xlsx": ("C12:E13", "C12:E13", "C4:D4", "C8:E8"),
    "side_lists_no_plan_sums.xlsx": ("“Distance”", "B10:C12", "E3:F3", "B3:B5"),
}
GUESSED = {
    "sized_square_demand_first.txt": "the supply, the demand and the costs",
    "triangle_became_a_number.xlsx": "Leeds to Hull, -100120140",
}
sizes = pytest.mark.parametrize("size", [(2, 3), (3, 3), (5, 2), (4, 6)], ids=str)


def pointed(data, *ranges):
    return ftp.parse_problem(data, **dict(zip(["costs", "supply", "demand"], ranges, strict=True)))


@pytest.mark.parametrize("name", [x for x in EXPECTED if "optimal_cost" in EXPECTED[x]])
def test_doubtful_files(name):
    data = (DOUBTFUL / name).read_bytes()
    if name in GUESSED:
        assert GUESSED[name] in checks(ftp.parse_problem(data))
        return
    if name in REFUSED:
        found, *ranges = REFUSED[name]
        with pytest.raises(ftp.ProblemError, match=f"{found}.*costs="):
            ftp.parse_problem(data)
    problem = pointed(data, *ranges) if name in REFUSED else ftp.parse_problem(data)
    assert ftp.solve(problem).cost == EXPECTED[name]["optimal_cost"]


def one_digit_costs(seed, m, n):
    """Unbalanced, though the last two rows of costs add up alike."""
    rng = random.Random(seed)
    costs = [[rng.randint(1, 9) for _ in range(n)] for _ in range(m - 1)]
    supply, demand = ([rng.randint(20, 90) for _ in range(k)] for k in (m, n))
    supply[0] += sum(supply) == sum(demand)
    return Case([*costs, costs[-1][::-1]], supply, demand)


@pytest.mark.parametrize("n", [2, 3, 5])
def test_cost_rows_that_balance_are_not_taken_for_the_amounts(n):
    for seed in range(30):
        c = one_digit_costs(seed, n, n)
        problem = ftp.parse_problem(spaced([[n, n], c.supply, c.demand, *c.costs]))
        assert c.is_read_as(problem) and "in that order" in checks(problem)


@sizes
@pytest.mark.parametrize("write", [spaced, separated])
@pytest.mark.parametrize("surplus", [0, 40])
@pytest.mark.parametrize("answer", [[], [[], [1234]]])
def test_blank_lines_and_labels_decide_the_order_of_lists(size, write, surplus, answer):
    c = case(*size, surplus=surplus)
    for rows, is_open in [
        ([*c.costs, [], c.supply, c.demand], size[0] == size[1]),
        ([c.supply, [], c.demand, [], *c.costs], size[0] == size[1]),
        ([["Demand:", *c.demand], ["Supply:", *c.supply], *c.costs], False),
        ([*c.costs, ["Orders (demand)"], c.demand, ["Supply"], c.supply], False),
    ]:
        problem = ftp.parse_problem(write([[*size], *rows, *answer]))
        assert c.is_read_as(problem)
        assert ("in that order" in checks(problem), "1234" in checks(problem)) == (
            is_open,
            bool(answer),
        )


@pytest.mark.parametrize("size", [(2, 3), (5, 2), (4, 6)], ids=str)
def test_lengths_show_that_the_demand_comes_first(size):
    c = case(*size, surplus=30)
    for rows in [c.demand, c.supply, *c.costs], [*c.costs, c.demand, c.supply]:
        problem = ftp.parse_problem(spaced([[*size], *rows]))
        assert c.is_read_as(problem) and not checks(problem)


def test_an_empty_cell_between_tabs_is_not_dropped_silently():
    text = "P\t30\t4\t6\nQ\t15\t5\t3\nDemand\t\t20\t25"
    assert "two tabs in a row" in checks(ftp.parse_problem(text))


def hiding(*names, state="hidden"):
    def hide(sheet):
        for name in names:
            sheet.parent[name].sheet_state = state
        sheet.parent.active = next(x for x in sheet.parent if x.title not in names)

    return hide


@sizes
@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
@pytest.mark.parametrize("heads", [("Supply", "Demand"), ("Arz", "Talep")])
def test_a_hidden_sheet_never_competes(size, state, heads):
    new, old = case(*size), case(*size, surplus=90)
    data = workbook(edit=hiding("Old", state=state), Old=old.table(), New=new.table(*heads))
    problem = ftp.parse_problem(data)
    assert new.is_read_as(problem) and "Old" not in checks(problem)
    asked = ftp.parse_problem(data, sheet="Old")
    assert old.is_read_as(asked) and "hidden was read too: sheet Old" in checks(asked)


def test_a_hidden_sheet_that_is_needed_gets_a_note():
    c = case(3, 4)
    empty_plan = c.table(cells=[[0] * 4] * 3)
    for seen, hidden in [([["Read me"]], c.table()), (empty_plan, c.block())]:
        problem = ftp.parse_problem(workbook(edit=hiding("Data"), Front=seen, Data=hidden))
        assert c.is_read_as(problem) and "sheet Data" in checks(problem)


def test_a_hidden_sheet_does_not_stand_in_for_a_visible_one_with_a_fault():
    with pytest.raises(ftp.ProblemError, match="Sheet This year: .* the demand"):
        ftp.read_problem(DOUBTFUL / "only_hidden_sheet_is_whole.xlsx")


@pytest.mark.parametrize("rename", [str.upper, str.lower, lambda name: name.replace("/", "\\")])
def test_parts_are_matched_whatever_their_case_or_slashes(rename):
    source, out = zipfile.ZipFile(DOUBTFUL / "part_names.xlsx"), BytesIO()
    with zipfile.ZipFile(out, "w") as target:
        for name in source.namelist():
            target.writestr(rename(name), source.read(name).replace(b"sheets/s", b"sheets\\s"))
    assert ftp.solve(ftp.parse_problem(out.getvalue())).cost == 4350


@pytest.mark.parametrize(
    "beside",
    [
        "```python\nimport numpy as np\ncost = [[1, 2], [3, 4]]\nmask = a | b\n```",
        "~~~\n1,2,3\n4,5,6\n7,8,9\n1,2,3\n4,5,6\n7,8,9\n~~~",
        "$$\n\\begin{array}{ll} \\sum x \\le a & 1 \\\\ |x| \\ge 0 & 2 \\\\ \\end{array}\n$$",
        "\\begin{align}\nz &= 3 \\\\\nx &= 4 \\\\\n\\end{align}",
        "    import numpy as np\n    plan = np.zeros(shape)",
        "We keep $|x|$ small.",
    ],
)
@sizes
def test_a_markdown_table_is_read_beside_code_or_a_formula(beside, size):
    c = case(*size, points=3)
    table = markdown(c.table())
    for parts in [beside, table], [table, beside], [beside, table, beside]:
        problem = ftp.parse_problem("\n\n".join(["# Homework", *parts]))
        assert c.is_read_as(problem) and not checks(problem)


@pytest.mark.parametrize(
    ("figure", "is_doubtful"),
    [(-100120140, True), (95110130150, True), (-5100200, True), (250, False), (999999, False)],
)
def test_points_that_a_spreadsheet_ran_together(figure, is_doubtful):
    c = case(3, 4, points=3)
    c.costs[1][2] = figure
    problem = ftp.parse_problem(workbook(c.table()))
    assert bool(re.search("Derby to Hull.*apostrophe", checks(problem))) == is_doubtful


def test_amounts_that_a_spreadsheet_ran_together():
    c = case(2, 2)
    c.supply[1] = -100120140
    with pytest.raises(ftp.ProblemError, match="supply of Derby.*apostrophe"):
        ftp.parse_problem(workbook(c.table()))


def test_a_formula_must_be_recalculated_before_it_is_saved():
    with pytest.raises(ftp.ProblemError, match="B2 .*recalculate.*then save"):
        ftp.parse_problem(workbook(Case([["=2*3"]], [5], [5]).table()))


def side_by_side(*tables):
    return turned([column for table in tables for column in [*turned(table), []]])


def named(names, amounts):
    return [[name, amount] for name, amount in zip(names, amounts, strict=False)]


def stacked(*tables):
    return [row for table in tables for row in [*table, []]]


def route_tables(c, rng, headed):
    """The routes, the supplies and the demands, each in an order and a style of its own."""
    routes = [row[:3] for row in c.routes()]
    lists = [named(SOURCES, c.supply), named(DESTINATIONS, c.demand)]
    for table in lists:
        rng.shuffle(table)
    if not headed:
        return routes, *lists
    head = rng.choice(
        [["From", "To", "Cost"], ["origin", "dest", "rate"], ["Mill", "Shop", "Fare"]]
    )
    words = rng.choice([("Supply", "Demand"), ("Kapazität", "Bedarf"), ("Has", "Wants")])
    tables = [[["Name", word], *table] for word, table in zip(words, lists, strict=True)]
    style = rng.choice(["plain", "solver", "total", "across"])
    if style == "solver":
        tables = [
            [[a, 0 if k else "Now", "<=" if k else "Sign", b] for k, (a, b) in enumerate(t)]
            for t in tables
        ]
    elif style == "total":
        tables = [[*table, ["Total", sum(row[1] for row in table[1:])]] for table in tables]
    elif style == "across":
        tables = [*map(turned, tables)]
    return [head, *routes], *tables


ARRANGEMENTS = {
    "stacked": lambda tables: separated(stacked(*tables)),
    "beside": lambda tables: tabbed(moved(side_by_side(*tables), 2, 1)),
    "markdown": lambda tables: "\n\n".join(map(markdown, tables)),
    "spaced": lambda tables: spaced(stacked(*tables)),
    "sheets": lambda tables: workbook(**dict(zip("ABC", tables, strict=True))),
}


@pytest.mark.parametrize("arrangement", ARRANGEMENTS)
@pytest.mark.parametrize("seed", range(12))
def test_routes_with_tables_of_amounts(arrangement, seed):
    rng = random.Random(seed)
    c = case(rng.randint(2, 6), rng.randint(2, 7), rng.choice([1, 3]), rng.choice([0, 50]))
    tables = [*route_tables(c, rng, headed=seed % 4 > 0 or arrangement == "markdown")]
    rng.shuffle(tables)
    data = ARRANGEMENTS[arrangement](tables)
    problem = ftp.parse_problem(data)
    assert c.is_read_as(problem)
    ranges = re.search(
        r"costs are (\S+), the supply (\S+) and the demand (\S+)\.", " ".join(problem.reading)
    )
    assert pointed(data, *ranges.groups()) == problem


ROUTES = "From,To,Cost\nP,A,4\nP,B,6\nQ,A,5\nQ,B,3\n\n"
PLANTS, SHOPS = "Plant,Supply\nQ,15\nP,30\n\n", "Shop,Demand\nA,20\nB,25\n\n"


@pytest.mark.parametrize(
    "text",
    [
        ROUTES + PLANTS + SHOPS,
        ROUTES.replace("\nQ,A", "\n\nQ,A") + PLANTS.lower() + SHOPS,
        ROUTES + "Node,Supply,Demand\nP,30,0\nQ,15,0\nA,0,20\nB,0,25",
        "From,To,Cost,Supply\nP,A,4,30\nP,B,6,30\nQ,A,5,15\nQ,B,3,15\n\n" + SHOPS,
        "Shop,Mill,Fare\nA,P,4\nB,P,6\nA,Q,5\nB,Q,3\n\n" + PLANTS + SHOPS,
        (ROUTES + PLANTS + SHOPS).replace("Q,", "X,").replace("A,", "M,"),
        re.sub("[QB],", "2,", re.sub("[PA],", "1,", ROUTES + PLANTS + SHOPS)),
    ],
)
def test_other_ways_to_keep_routes_and_amounts(text):
    problem = ftp.parse_problem(text)
    assert Case([[4, 6], [5, 3]], [30, 15], [20, 25]).is_read_as(problem) and not checks(problem)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (ROUTES + PLANTS, "cannot tell the demand of A and B"),
        (ROUTES + PLANTS + SHOPS.replace("B", "Bee"), "routes name “B”, but .* A and Bee"),
        (ROUTES.replace(",6", ",") + PLANTS + SHOPS, "P to B"),
        (ROUTES.replace(",4", ",") + PLANTS + SHOPS, "P to A"),
        (ROUTES.replace(",4", ",#N/A") + PLANTS + SHOPS, "P to A"),
        (ROUTES + PLANTS + PLANTS.replace("15", "16") + SHOPS, "supply could be"),
    ],
)
def test_routes_and_amounts_that_do_not_agree(text, cause):
    with pytest.raises(ftp.ProblemError, match=cause):
        ftp.parse_problem(text)


def test_a_plan_listed_by_route_is_not_taken_for_the_costs():
    c = case(3, 3)
    plan = [["From", "To", "Quantity"], *([*row[:2], 10] for row in c.routes())]
    assert c.is_read_as(ftp.parse_problem(workbook(Table=c.table(), Plan=plan)))


@sizes
@pytest.mark.parametrize("turn", [list, turned])
@pytest.mark.parametrize(
    "words", [("Capacity", "Demand"), ("Units", "Demand"), ("Supply", "Wants")]
)
def test_the_sums_of_a_plan_never_overrule_lists_that_stand_side_by_side(size, turn, words):
    c, (m, n) = case(*size, surplus=30), size
    supply = [["Depot", words[0]], *named(SOURCES, c.supply)]
    demand = [["Shop", words[1]], *named(DESTINATIONS, c.demand)]
    plan = Case([[1] * n] * m, [n] * m, [m] * n).table("", "")
    for lists in [demand, turned(supply)], [supply, demand], [turned(demand), supply]:
        rows = stacked(side_by_side(*lists), side_by_side(turn(c.block()), turn(plan)))
        assert c.is_read_as(ftp.parse_problem(separated(rows)))


@pytest.mark.parametrize("n", [2, 4])
def test_names_decide_which_way_a_square_table_lies(n):
    c = case(n, n, surplus=20)
    supply = turned([["Depot", "Supply"], *named(SOURCES, c.supply)])
    demand = [["Shop", "Demand"], *named(DESTINATIONS, c.demand)]
    assert c.is_read_as(ftp.parse_problem(separated(stacked(demand, supply, c.block("Costs")))))


@pytest.mark.parametrize("names", [["Leeds", "Derby"], ["Plant 1", "Plant 2"]])
def test_a_name_that_comes_again_in_a_second_table_does_not_swallow_a_cost(names):
    first, second = names
    costs = f"Bath York Hull\n{first} 32 8 33\n{second} 11 4 6\n\n"
    plan = f"Bath York Hull Supply\n{first} 0 0 0 56\n{second} 0 0 0 44\nDemand 25 35 40"
    meant = ftp.Problem(
        [[32, 8, 33], [11, 4, 6]], [56, 44], [25, 35, 40], False, names, ["Bath", "York", "Hull"]
    )
    assert ftp.parse_problem(costs + plan) == meant
