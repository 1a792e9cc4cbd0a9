import ftp_kernel as ftp
from tests.support.lesson import Lesson


def test_lesson():
    with Lesson("00_") as lesson:
        cement, pessimist = lesson.cement, ftp.liou_wang(1)
        plans = [ftp.solve(cement, ftp.liou_wang(lam)).plan for lam in (0, 0.6, 0.65, 1)]
        assert [plan[0, 2] for plan in plans[:3]] == [0, 0, plans[3][0, 2]]
        assert (plans[3] - plans[0]).tolist() == [[-5, 0, 5], [5, 0, -5]]
        loop = [pessimist(cement.costs[cell]) for cell in [(0, 2), (1, 2), (1, 0), (0, 0)]]

        answer = lesson.answer("**Predict:**")
        answer.says("Hill sends {} tonnes to South", plans[3][0, 2])
        answer.says("at {} against {}", *loop[:2])
        answer.says("{} − {} + {} − {} =", *loop)
