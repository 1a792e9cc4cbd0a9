import re

import pytest

import ftp_kernel as ftp
from ftp_classroom.views.widgets.editor import SAMPLE
from ftp_kernel.display import MOST_LINES
from tests.support.lesson import Lesson, run


def test_lesson(tmp_path, monkeypatch):
    with Lesson("08_") as lesson:
        first = lesson.editor.problem
        lesson.says("at most {} sources and {} destinations", MOST_LINES, MOST_LINES)
        with monkeypatch.context() as patch:
            patch.chdir(tmp_path)
            for call in re.findall(r"`(ftp\.save\(.*?)`", lesson.source):
                run(call, lesson.names)
        assert {path.suffix for path in tmp_path.iterdir()} == {".html", ".xlsx", ".png"}

        closed = SAMPLE.replace("(1,3,5)", "M")
        costs = ftp.solve(first).cost, ftp.solve(ftp.parse_problem(closed)).cost
        lesson.answer("**Exercise 1").says("rises from {} to {}", *costs)

        with pytest.raises(ftp.ProblemError) as refusal:
            ftp.solve(ftp.parse_problem(closed.replace("(6,7,9,10)", "M")))
        lesson.answer("**Exercise 2").says(str(refusal.value).partition(" Allow")[0])

        profits = ftp.Problem(first.costs, first.supply, first.demand, maximize=True)
        lesson.answer("**Exercise 3").says("The ranked profit is {}", ftp.solve(profits).cost)

        answer, best = lesson.answer("**Exercise 4"), ftp.modi(ftp.vogel(lesson.problem))
        price, plan = ftp.rank(lesson.problem.costs[0, 0]), best.plan
        answer.says("/4 = {}", price)
        answer.says("it sends {} there. North takes all {} from Köln", plan[1, 1], plan[0, 0])
        answer.says("the other {} from Lyon", plan[1, 0])
        answer.says("× 7 = {}", best.cost)
        answer.says("{} [{}] is a cost of {} with a shipment of {}", *[price, plan[0, 0]] * 2)
        answer.shows(best.steps[-1])
        assert answer.run().cost == best.cost
        answer.says("− 2.5 = {}", ftp.modi(ftp.vogel(lesson.opened)).steps[-1].notes.cells[0, 1])

        answer = lesson.answer("**Exercise 5")
        table = "\n".join(re.findall(r"^\|.*", answer.source, re.M))
        bakery = ftp.Problem(
            [[(2, 3, 4), (4, 5, 10), None], [(5, 6, 7), (3, 4, 5), (1, 2, 3)]],
            [(30, 40, 50), 50],
            [30, 25, (20, 30, 40)],
            sources=["Mill", "Quay"],
            destinations=["School", "Clinic", "Market"],
        )
        assert ftp.parse_problem(table) == bakery
        answer.says(table)
        best = ftp.solve(bakery)
        ((oven, left),) = best.unused_supply.items()
        answer.says("so {} trays are left. They stay at {}", left, oven)
        answer.says("the ranked cost is {}", best.cost)

        road, rail = (
            ftp.solve(ftp.parse_problem(lesson.prices, costs=cells)).cost
            for cells in ("B2:C3", "B7:C8")
        )
        lesson.answer("**Exercise 6").says("costs {} by road, and {} with", road, rail)
