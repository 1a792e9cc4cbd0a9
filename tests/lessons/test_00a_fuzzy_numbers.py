from fractions import Fraction

import pytest

import ftp_kernel as ftp
from tests.support.lesson import Lesson

OPTIMIST, PESSIMIST = ftp.liou_wang(0), ftp.liou_wang(1)
WEIGHTS = {
    "robust": (1, 1, 1, 1),
    "hexagonal_magnitude": (7, 11, 11, 7),
    "graded_mean": (1, 2, 2, 1),
    "magnitude": (1, 5, 5, 1),
    "mean_of_maxima": (0, 1, 1, 0),
}
Q = ftp.FuzzyNumber((2, 4, 6, 8))


def width(number):
    return number.points[-1] - number.points[0]


def trapezoid(number):
    (first, last), core = number.cut(0), number.cut(1)
    return first, *core, last


def unreversed(x, y):
    return ftp.FuzzyNumber([p - q for p, q in zip(trapezoid(x), trapezoid(y), strict=True)])


def check_products(prose, x, y):
    for name, level in [("Supports", 0), ("Cores", 1)]:
        products = [p * q for p in x.cut(level) for q in y.cut(level)]
        row = "| {} | {} and {} | {} and {} | {}, {}, {}, {} | {} | {} |"
        prose.says(row, name, *x.cut(level), *y.cut(level), *products, *(x * y).cut(level))


def check_arithmetic(lesson):
    a, b = lesson.a, lesson.b
    lesson.says("bottom, [{}, {}], is its support", *a.cut(0))
    lesson.says("top, [{}, {}], is its core", *a.cut(1))
    lesson.says("(3 − 1) = {} | | 4 | In the core | {} |", a.membership(2), a.membership(4))
    lesson.says("(11 − 9.5)/(11 − 5) = {}", a.membership(9.5))
    lesson.says("| {} | ({}, {}, {}, {}) |", b, *trapezoid(b))
    lesson.says("| 7 | ({}, {}, {}, {}) |", *trapezoid(ftp.FuzzyNumber(7)))
    lesson.says("The interval [{}, {}] is the cut of A at level 0.5", *a.cut(0.5))
    check_products(lesson, a, lesson.r)

    slip = unreversed(a, b)
    lesson.says("A has width {} and B has width {}", width(a), width(b))
    lesson.says("| With B reversed | {} | {},", a - b, width(a) + width(b))
    lesson.says("| With B not reversed | {} | {},", slip, width(slip))
    lesson.says("the wrong answer {} has rank {} as well", slip, ftp.rank(slip))
    assert ftp.rank(slip) == ftp.rank(a - b) and width(a - b) == width(a) + width(b)

    answer = lesson.answer("What is A − A?")
    answer.says("= {}.", a - a)
    answer.says("lets one be {} while the other is {}", *a.cut(0))


def check_rankings(lesson):
    a, b, c = lesson.a, lesson.b, lesson.c
    for sign, other, result in [("+", b, a + b), ("−", b, a - b), ("×", Q, a * Q)]:
        ranks = ftp.rank(result), ftp.rank(a), sign, ftp.rank(other)
        lesson.says("| {} | {} | {} {} {} =", result, *ranks)
    lesson.says("5 × 5 = {} |", ftp.rank(a) * ftp.rank(Q))
    for lam in (0, 0.5, 0.8, 1):
        x, y = (ftp.rank(number, ftp.liou_wang(lam)) for number in (a, c))
        lesson.says("| {} | {} | {} | {} |", lam, x, y, "A" if x < y else "C")
    for name, weights in WEIGHTS.items():
        for points in [(0, 0, 0, 1), (0, 0, 1, 1), (0, 1, 1, 1), a.points]:
            total = sum(w * x for w, x in zip(weights, points, strict=True))
            assert ftp.rank(points, name) == pytest.approx(total / sum(weights))
        title = name.replace("_", " ").capitalize()
        lesson.says("| {} | {}, {}, {}, {} | {} |", title, *weights, round(ftp.rank(a, name), 2))
    assert ftp.rank(a, "height_weighted") == ftp.rank(a)


def check_duel(lesson):
    rival = ftp.FuzzyNumber((5, 7, 8, 10))

    def first_change(ranking):
        ranks = {x: ftp.rank((2, 4, 6, x), ranking) for x in range(8, 100)}
        return next((x for x in ranks if ranks[x] > ftp.rank(rival, ranking)), None)

    duel = ftp.views.ranking_duel()
    support = duel.sliders["A"][0]
    assert [x.value for x in duel.sliders["B"]] == [rival.cut(0), rival.cut(1)]
    lesson.says("A = {} and B = {}", Q, rival)
    answer = lesson.answer("Which ranking will change sides first")
    answer.says(
        "(λ = {}) changes first, when A's last point reaches {}",
        PESSIMIST.lam,
        first_change(PESSIMIST),
    )
    answer.says(
        "follows at {}, and the robust ranking at {}", *map(first_change, ["centroid", "robust"])
    )
    answer.says("the optimist (λ = {})", OPTIMIST.lam)
    assert first_change("height_weighted") == first_change("robust")
    assert first_change(OPTIMIST) is first_change("mean_of_maxima") is None
    for slow in ("graded_mean", "magnitude", "hexagonal_magnitude"):
        assert support.max < first_change(slow) <= 40


def check_exercises(lesson):
    p, t = ftp.FuzzyNumber((2, 5, 6, 10)), ftp.FuzzyNumber((1, 3, 7))
    slip = unreversed(p, t)
    lesson.says("Let P = {} and T = {}", p, t)
    answer = lesson.answer("**1. By hand")
    answer.says("= {} to 10 − 0.5 × (10 − 6) = {}", *p.cut(0.5))
    answer.says("Its width is {}, and", width(p - t))
    answer.says("add up to {} + {} =", width(p), width(t))
    answer.says("If you got {}, you forgot to reverse. Its width of {}", slip, width(slip))
    answer.says("both answers have rank {}", ftp.rank(slip))
    assert ftp.rank(slip) == ftp.rank(p - t) == ftp.rank(p) - ftp.rank(t)
    check_products(answer, p - t, p)
    answer.says("{} ⊗ {} = {}", p - t, p, (p - t) * p)

    answer = lesson.answer("**2. Change the code")
    answer.run()
    a, back = lesson.a, lesson.back
    answer.says("It is {}. Its robust rank is still {}", back, ftp.rank(back))
    answer.says("from {} to {}", width(a), width(back))
    assert ftp.rank(back) == ftp.rank(a)

    answer = lesson.answer("**3. From a story")
    lines = []
    for trip in map(ftp.FuzzyNumber, [(35, 40, 50, 95), (55, 60, 65)]):
        low, high = OPTIMIST(trip), PESSIMIST(trip)
        answer.says("| {} | {} | {} | {} + {}λ |", trip, low, high, low, high - low)
        lines.append((low, high - low))
    gap, closing = lines[1][0] - lines[0][0], lines[0][1] - lines[1][1]
    answer.says("when {}λ is {}", closing, gap)
    answer.says("passes {}/{}", *(Fraction(gap) / Fraction(closing)).as_integer_ratio())


def check_fine_print(lesson):
    a, c = lesson.a, lesson.c
    lesson.says("start at {} and {}", a.cut(0.5)[0], Q.cut(0.5)[0])
    lesson.says("side of {} puts it at {}", a * Q, (a * Q).cut(0.5)[0])
    lesson.says("A and Q both have robust rank {}", ftp.rank(Q))
    lesson.says("ranks A − A at {}", PESSIMIST(a - a))
    assert ftp.rank(Q) == ftp.rank(a) and PESSIMIST(a + c) == PESSIMIST(a) + PESSIMIST(c)
    x, y, total, difference = (ftp.rank(n, "centroid") for n in (a, c, a + c, a - c))
    assert total != pytest.approx(x + y) and difference != pytest.approx(x - y)


def test_lesson():
    with Lesson("00a_") as lesson:
        check_arithmetic(lesson)
        check_rankings(lesson)
        check_duel(lesson)
        check_exercises(lesson)
        check_fine_print(lesson)
