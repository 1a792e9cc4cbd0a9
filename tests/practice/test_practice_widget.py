"""The practice widget, driven from the kernel."""

import re

import pytest

import ftp_kernel as ftp
from ftp_kernel import papers, views
from tests.support.screen import figure, shown, words


@pytest.mark.parametrize("problem", papers.EXAMPLES.values(), ids=papers.EXAMPLES)
def test_the_widget(problem):
    panel = views.practise(problem, "least_cost")
    box = panel.fields.children[0]
    box.value = "99"
    panel.check.click()
    assert "does not rank at 99" in words(panel)
    assert panel.fields.children[0].value == "99"
    panel.show_me.click()
    panel.method.value = "vogel"
    assert not panel.guide.moves
    panel.method.value = "least_cost"
    assert len(panel.guide.moves) == 1
    panel.undo.click()
    while question := panel.guide.question:
        panel.hint.click()
        assert question.hint in words(panel)
        assert shown(panel.check) == bool(question.fields)
        for box, field in zip(panel.fields.children, question.fields.values(), strict=True):
            box.value = str(field.value)
        cell = question.cells[-1] if question.cells else None
        if question.fields:
            panel.check.click()
        elif cell:
            panel.click(cell)
        else:
            panel.optimal.click()
        assert words(panel).startswith("✓")
    assert figure(panel) == pytest.approx(ftp.solve(problem).cost, abs=0.0051)
    assert "1 wrong move" in words(panel)


@ftp.starting_method(name="zero <first>")
def dearest(tableau):
    """The dearest open cell."""
    return max(tableau.cells(), key=tableau.entry)


def test_a_users_rule_joins_the_menu():
    problem = ftp.Problem([[4, 6], [9, 3]], [30, 15], [20, 25])
    panel = views.practise(problem, dearest)
    panel.click((1, 0))
    panel.method.value = "vogel"
    assert not panel.guide.moves
    panel.method.value = "zero <first> (yours)"
    assert panel.guide.moves == [("ship", (1, 0))]
    panel.improve.value = "stepping_stone"
    assert panel.guide.solution.method == "zero <first>, then stepping stone"


@pytest.mark.parametrize("ranking", ["robust", "centroid", "height_weighted", "liou_wang:0.25"])
@pytest.mark.parametrize("shape", ["triangular", "hexagonal"])
def test_the_worked_rank_gives_away_no_answer(ranking, shape):
    panel = views.practise(ftp.exercise(4, shape=shape), ranking=ranking)
    while (question := panel.guide.question).kind == "rank":
        panel.hint.click()
        worked = re.findall(r"For example, (\(.*?\)) ranks at", words(panel))
        assert len(worked) == 2
        for number in worked:
            assert all(
                abs(ftp.rank(number, ranking) - x.value) > 0 for x in question.fields.values()
            )
        panel.show_me.click()
