"""costs=, supply= and demand= say where the cells are, in any format."""

from itertools import combinations

import pytest

import ftp_kernel as ftp
from tests.support.reference import DATA
from tests.support.typed import (
    Case,
    case,
    checks,
    latex,
    markdown,
    separated,
    spaced,
    tabbed,
    turned,
    workbook,
)

C = case(3, 4, points=3, surplus=50)
RANGES = {"costs": "B2:E4", "supply": "F2:F4", "demand": "B5:E5"}
SOME = [names for count in (1, 2, 3) for names in combinations(RANGES, count)]


@pytest.mark.parametrize("names", SOME, ids="+".join)
@pytest.mark.parametrize("write", [separated, tabbed, spaced, markdown, latex, workbook])
def test_all_or_some_ranges_in_any_format(write, names):
    ranges = RANGES
    if write is markdown:  # its rule is a line too
        ranges = {"costs": "B3:E5", "supply": "F3:F5", "demand": "B6:E6"}
    problem = ftp.parse_problem(write(C.table()), **{name: ranges[name] for name in names})
    assert C.is_read_as(problem) and not checks(problem)
    assert (problem.sources[-1], problem.destinations[-1]) == ("Truro", "Ely")
    assert "The costs are {}, the supply {} and the demand {}.".format(*ranges.values()) in (
        problem.reading
    )


@pytest.mark.parametrize("costs", ["b2:e4", "$B$2:$E$4", "=E4:B2", " 'Model'!B2 : E4 "])
def test_ranges_as_spreadsheets_write_them(costs):
    assert C.is_read_as(ftp.parse_problem(workbook(C.table()), **RANGES | {"costs": costs}))


@pytest.mark.parametrize("size", [(3, 3), (3, 2)])
def test_pointing_turns_a_table_and_ends_the_doubt(size):
    c, foot = case(*size, surplus=20), size[1] + 2
    text = separated(turned(c.table("Arz", "Talep")))
    problem = ftp.parse_problem(text, supply=f"B{foot}:D{foot}", demand=f"E2:E{foot - 1}")
    assert c.is_read_as(problem) and not checks(problem)
    assert problem.sources == ("Leeds", "Derby", "Truro")


@pytest.mark.parametrize(
    ("amounts", "supply", "demand"),
    [
        ([C.supply, C.demand], "A5:C5", "A6:D6"),
        (turned([C.demand, C.supply]), "B5:B7", "A5:A8"),
        (turned([C.demand, C.supply]), "B5:B999", "A5:A999"),
    ],
)
def test_amounts_in_rows_or_columns(amounts, supply, demand):
    text = separated([*C.costs, [], *amounts])
    assert C.is_read_as(ftp.parse_problem(text, costs="A1:D3", supply=supply, demand=demand))


def test_ranges_on_other_sheets_are_matched_by_name():
    stock = [*zip(["Leeds", "Derby", "Truro"], C.supply, strict=True)][::-1]
    data = workbook(**{"Bob's rates": C.block(), "Stock": stock, "Orders": [C.demand]})
    ranges = {"costs": "'Bob''s rates'!B2:E4", "supply": "stock!B1:B3"}
    assert C.is_read_as(ftp.parse_problem(data, **ranges, demand="Orders!A1:D1"))
    assert C.is_read_as(ftp.parse_problem(data, **ranges, demand="A1:D1", sheet="Orders"))


def test_costs_choose_between_two_blocks():
    rail = Case([[1, 2, 3, 4], [8, 7, 6, 5], [9, 2, 7, 4]], C.supply, C.demand)
    amounts = [["Supply", *C.supply], ["Demand", *C.demand]]
    data = workbook([*C.block("Road"), [], *rail.block("Rail"), [], *amounts])
    with pytest.raises(ftp.ProblemError, match=r"B2:E4 or .*B7:E9.*costs="):
        ftp.parse_problem(data)
    assert C.is_read_as(ftp.parse_problem(data, costs="B2:E4"))
    assert rail.is_read_as(ftp.parse_problem(data, costs="B7:E9"))


@pytest.mark.parametrize("more", [{}, {"supply": "E2:E13", "demand": "F2:F13"}])
def test_a_list_of_routes(more):
    rows = [[*row[:2], 100 + k, *row[2:]] for k, row in enumerate(C.routes())]
    text = separated([["Mill", "Shop", "Miles", "Fare", "Has", "Wants"], *rows])
    with pytest.raises(ftp.ProblemError, match=r"“Miles” and “Fare”.*costs="):
        ftp.parse_problem(text)
    assert C.is_read_as(ftp.parse_problem(text, costs="D2:D13", **more))


def test_an_xls_file_is_solved():
    path = DATA / "workbooks" / "kinds.xls"
    problem = ftp.read_problem(path, sheet=1, costs="C2:D2", supply="C5", demand="A5:B5")
    assert ftp.solve(problem).cost == 1 * 4 + 2 * 1.125
    assert "column B" in checks(problem)


@pytest.mark.parametrize(
    ("ranges", "cause"),
    [
        ({"costs": "B2-E4"}, "For the costs, give a range"),
        ({"supply": "F0:F4"}, "For the supply, give a range"),
        ({"demand": [20, 25]}, "For the demand, give a range"),
        ({"costs": "K20:M30"}, "costs, K20:M30, has nothing in it"),
        ({"supply": "E2:F4"}, "one row or one column"),
        ({"costs": "B2:D4"}, "3×3.*4 demand values"),
        ({"costs": "A2:D4"}, "“Leeds”, which is not a number"),
        ({"costs": "Rates!B2:E4"}, "no sheet Rates.*Model"),
    ],
)
def test_bad_ranges(ranges, cause):
    with pytest.raises(ftp.ProblemError, match=cause):
        ftp.parse_problem(workbook(C.table()), **RANGES | ranges)


LAYOUTS = {
    "no figures": [["Leeds", "Bath"], ["Derby", "York"]],
    "no amounts": C.block(),
    "no demand": C.table()[:-1],
    "no supply": [row[:-1] for row in C.table()],
    "no costs": [["Supply", *C.supply], ["Demand", *C.demand]],
    "two tables": [*C.table(), [], *case(3, 4).table()],
    "a wrong corner": C.table(total=999),
    "routes without amounts": [["From", "To", "Cost"], *(row[:3] for row in C.routes())],
}


@pytest.mark.parametrize("kind", LAYOUTS)
@pytest.mark.parametrize("write", [separated, spaced, latex, workbook])
def test_every_refusal_of_a_layout_mentions_pointing(write, kind):
    with pytest.raises(ftp.ProblemError, match="costs=, supply= and demand="):
        ftp.parse_problem(write(LAYOUTS[kind]))


def test_a_title_still_counts_when_only_pointing_finds_the_table():
    text = "Profit per unit\n30,15\n20,25\n4,6\n5,3"
    problem = ftp.parse_problem(text, costs="A4:B5", supply="A2:B2", demand="A3:B3")
    assert problem.maximize or "maximum" in checks(problem)


def test_ranges_may_not_overlap():
    with pytest.raises(ftp.ProblemError, match="E2:E4"):
        ftp.parse_problem(separated(C.table()), **RANGES | {"supply": "E2:E4"})


@pytest.mark.parametrize("write", [separated, spaced, workbook])
@pytest.mark.parametrize("size", [(3, 3), (3, 2)])
@pytest.mark.parametrize("name", ["supply", "demand"])
def test_one_range_is_enough_to_turn_a_table(write, size, name):
    c, foot = case(*size, surplus=20), size[1] + 2
    area = {"supply": f"B{foot}:D{foot}", "demand": f"E2:E{foot - 1}"}[name]
    assert c.is_read_as(ftp.parse_problem(write(turned(c.table("Arz", "Talep"))), **{name: area}))


@pytest.mark.parametrize(("turn", "costs"), [(list, "B2:E4"), (turned, "B2:D5")])
def test_pointing_at_the_costs_leaves_out_a_line_that_is_no_place(turn, costs):
    *body, foot = C.table()
    text = separated(turn([*body, ["Selling price", 30, 32, 31, 35, ""], foot]))
    with pytest.raises(ftp.ProblemError, match=r"Selling price.*point at the costs"):
        ftp.parse_problem(text)
    problem = ftp.parse_problem(text, costs=costs)
    assert C.is_read_as(problem) and "not used" in checks(problem)


def test_a_gap_in_one_range_is_named():
    rows = C.table()
    rows[2][-1] = ""
    with pytest.raises(ftp.ProblemError, match="in row 3"):
        ftp.parse_problem(separated(rows), **RANGES)
