"""The notations of one cell, each inside a whole table."""

import pytest

import ftp_kernel as ftp
from tests.support.typed import Case, case, checks, latex, separated, spaced, tabbed, workbook

writers = pytest.mark.parametrize("write", [separated, tabbed, spaced, latex, workbook])


def filled_with(cell):
    return Case([[cell, cell], [cell, cell]], [30, 15], [20, 25]).table()


@writers
@pytest.mark.parametrize(
    ("cell", "points", "height", "note"),
    [
        ("(5,7,1,2)LR", (4, 5, 7, 9), 1, "LR spreads"),
        ("(5, 7; 1, 2) L-R", (4, 5, 7, 9), 1, "LR spreads"),
        ("(0.3, 0.1, 0.4)_{LR}", (0.2, 0.3, 0.7), 1, "LR spreads"),
        ("(1,2,3,4)LR", (-2, 1, 2, 6), 1, "LR spreads"),
        ("(2,3,5;6,8,9)", (2, 3, 5, 6, 8, 9), 1, "levels 0, 0.5 and 1"),
        ("(2, 3, 5; 6, 8, 9; 0.5)", (2, 3, 5, 6, 8, 9), 0.5, "levels 0, 0.5 and 1"),
        ("(1,2,3,4;5,6,7,8)", (1, 2, 3, 4, 5, 6, 7, 8), 1, "With 8 points"),
        ("(1,3,4,6,9)", (1, 3, 4, 6, 9), 1, "levels 0, 0.5 and 1"),
    ],
)
def test_notations(write, cell, points, height, note):
    problem = ftp.parse_problem(write(filled_with(cell)))
    assert {x for row in problem.costs for x in row} == {ftp.FuzzyNumber(points, height)}
    assert any(note in sentence for sentence in problem.reading) and not checks(problem)


@writers
@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("(3,5,7;2,5,9)", "intuitionistic.*Lesson 11"),
        ("(3,4,6,7; 1,4,6,9)", "intuitionistic.*Lesson 11"),
        ("((3,5,7),(2,5,9))", "intuitionistic.*Lesson 11"),
        ("(3,5,7)(2,5,9)", "intuitionistic.*Lesson 11"),
        ("((3,5,7); 0.6, 0.3)", "intuitionistic.*Lesson 11"),
        ("(12,15,2,3)", "LR"),
        ("(12,2,3)", "LR"),
        ("(7,5,1,2)LR", "m ≤ n"),
        ("(5,-1,2)LR", "no spread below 0"),
    ],
)
def test_refusals_name_the_notation(write, cell, cause):
    with pytest.raises(ftp.ProblemError, match=f"from Leeds to Bath.*{cause}"):
        ftp.parse_problem(write(filled_with(cell)))


@pytest.mark.parametrize(
    ("usual", "odd", "note"),
    [
        ("(1,2,3,4)", "(5,6.7,8)", "has 3 points where most have 4"),
        ("(1,2,3,4,5,6)", "(1,2,3,4.5,6)", "has 5 points where most have 6"),
        ("(5,7,1,2)LR", "(1,2,3,4)", "has no LR mark"),
    ],
)
def test_an_odd_cell_gets_a_note(usual, odd, note):
    rows = filled_with(usual)
    rows[2][1] = odd
    assert f"from Derby to Bath, {odd}, {note}" in checks(ftp.parse_problem(tabbed(rows)))


@pytest.mark.parametrize("write", [separated, tabbed, workbook])
@pytest.mark.parametrize(
    ("cost", "amount", "points"),
    [("USD {}", "{} kg", 1), ("{} €/t", "{}t", 1), ("₹{}", "{} crates", 3), ("{} zł", "{} szt", 1)],
)
def test_units_are_dropped_with_a_note(write, cost, amount, points):
    c = case(3, 5, points)
    costs = [[cost.format(x) for x in row] for row in c.costs]
    typed = Case(costs, [*map(amount.format, c.supply)], [*map(amount.format, c.demand)])
    problem = ftp.parse_problem(write(typed.table()))
    assert c.is_read_as(problem)
    assert f"The costs are in “{cost.format('').strip()}”." in problem.reading
    assert f"The amounts are in “{amount.format('').strip()}”." in problem.reading


@pytest.mark.parametrize(
    ("costs", "supply", "cause"),
    [
        ([["$4", "€6"]], ["45 t"], "to York.*one unit"),
        ([[4, 6]], ["45000 kg"], "supply of Leeds.*one unit"),
        ([[4, "6 or so"]], ["45 t"], "to York.*not a number"),
    ],
)
def test_units_are_never_mixed(costs, supply, cause):
    with pytest.raises(ftp.ProblemError, match=cause):
        ftp.parse_problem(tabbed(Case(costs, supply, ["20 t", "25 t"]).table()))


@pytest.mark.parametrize(
    "cell", [r"\phantom{1}5", r"5\textsuperscript{2}", r"5\footnote{1}", r"\textcolor{red}{5}"]
)
def test_latex_decoration_adds_no_digits(cell):
    assert ftp.parse_problem(latex(filled_with(cell))).costs[0][0] == ftp.FuzzyNumber(5)


def test_an_allocation_in_latex_is_not_joined_to_its_cost():
    with pytest.raises(ftp.ProblemError, match="from Leeds to Bath"):
        ftp.parse_problem(latex(filled_with("$5_{20}$")))
