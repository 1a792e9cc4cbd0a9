"""Carried fuzzy quantities that do not rank at their shipment, or reach below zero, are flagged."""

import math
import random

import pytest

import ftp_kernel as ftp
from ftp_classroom.views.carried import cautions
from ftp_classroom.views.exports import export
from ftp_classroom.views.printing.latex import escape
from ftp_kernel import views
from ftp_kernel.fuzzy.rankings import RANKINGS
from tests.support.screen import words

# Under liou_wang(1), S1 has 26 − 12.5 = 13.5 left, and (2, 22, 30) − (4, 10, 15) = (−13, 12, 26).
SKEWED = ftp.Problem([[(1, 2, 4), (2, 3, 5)]], [(2, 22, 30)], [(4, 10, 15), 20])
RANK = (
    "Under the optimist-to-pessimist ranking at λ = 1, "
    "a carried fuzzy quantity need not rank at the quantity it stands for: "
    "S1 → D2 ships 13.5 but carries (−13, 12, 26), which ranks at 19."
)
SIGN = "S1 → D2 carries (−13, 12, 26), which reaches below zero: the fully fuzzy cost counts"


def final(solution):
    return cautions(solution.steps[-1].tableau)


def test_every_view_of_carried_quantities_says_both():
    ranking = ftp.liou_wang(1)
    start = ftp.north_west_corner(SKEWED, ranking)
    explorer = ftp.explore(SKEWED, ranking=ranking, method="north_west_corner")
    chart = views.plot_totals(start)
    shown = [
        words(explorer),
        words(views.play(start, len(start.steps), fuzzy=True)),
        chart._repr_html_(),
        repr(chart),
    ]
    for text in shown:
        assert text.count(RANK) == text.count(SIGN) == 1
    assert "reaches below zero" in export(chart, "svg").decode()
    for kind, form in [("html", str), ("tex", escape)]:
        text = export(start, kind, fuzzy=True).decode()
        assert text.count("need not rank at the quantity") == text.count(form(SIGN)) == 1


def test_views_without_carried_quantities_say_neither():
    start = ftp.north_west_corner(SKEWED, ftp.liou_wang(1))
    explorer = ftp.explore(SKEWED, ranking=ftp.liou_wang(1), method="north_west_corner")
    explorer.wide.value = False
    for text in [
        words(explorer),
        words(views.play(start, len(start.steps))),
        repr(views.plot_totals(start, None)),
        export(start, "html").decode(),
    ]:
        assert "carries" not in text


def test_a_total_far_below_zero_is_explained():
    explorer = ftp.explore(ftp.exercise(1, 6, 6), method="north_west_corner")
    assert explorer.solution.fully_fuzzy_cost().points[0] < 0
    assert "reaches below zero" in words(explorer)
    assert "need not rank" not in words(explorer)


def test_profits_and_the_pointwise_product():
    problem = ftp.Problem(SKEWED.costs, SKEWED.supply, SKEWED.demand, maximize=True)
    chart = views.plot_totals(ftp.north_west_corner(problem), "pointwise")
    assert "the fully fuzzy profit counts negative shipments" in repr(chart)


@pytest.mark.parametrize("ranking", [*RANKINGS, ftp.liou_wang(0.2), lambda a: a.points[-1]])
def test_the_sentences_appear_just_when_they_are_true(ranking):
    rng = random.Random(3)

    def numbers(count, scale):
        return [sorted(rng.randint(1, 400) / 10 * scale for _ in range(4)) for _ in range(count)]

    for scale in (1e-3, 1, 1, 1e9):
        problem = ftp.Problem(
            [numbers(4, 1) for _ in range(3)], numbers(3, scale), numbers(4, scale)
        )
        best = ftp.modi(ftp.north_west_corner(problem, ranking))
        carried = best.steps[-1].tableau.fuzzy_shipments
        off = any(
            not math.isclose(ftp.rank(carried[cell], ranking), x, rel_tol=1e-7)
            for cell, x in best.shipments.items()
        )
        assert ("rank" in final(best)) == off
        assert ("sign" in final(best)) == any(a.points[0] < 0 for a in best.fuzzy_plan.values())


def test_float_noise_and_the_rankings_name_raise_no_alarm():
    crisp = ftp.Problem([[1, 2, 3]], [1e12 + 0.3], [1e12, 0.1, 0.2])
    touching = ftp.Problem([[1, 2, 3]], [(0.3, 1, 2)], [0.1, 0.2, 5])
    assert not final(ftp.north_west_corner(crisp, ftp.liou_wang(0.9)))
    assert not final(ftp.north_west_corner(touching))


def test_a_function_that_cannot_rank_a_carried_quantity():
    def geometric(number):
        return math.exp(sum(map(math.log, number.points)) / len(number.points))

    assert "cannot rank them all" in final(ftp.north_west_corner(SKEWED, geometric))["rank"]
