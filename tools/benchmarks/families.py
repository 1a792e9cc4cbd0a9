"""`solve` on the kinds of data that people type, and on kinds that trouble solvers.

Every answer is checked twice: by a certificate that is worked out here, and against the peer.
"""

from fractions import Fraction

import numpy as np

import ftp_kernel as ftp
from ftp_kernel.fuzzy.rankings import RANKINGS

from .kernel import full_lp, timed

ORDINARY, HARD = (5, 4), (1, 20)  # times faster than linprog, and times POT's time


def families(size, seed=0):
    """Each family's name, targets, arguments of Problem, and ranking."""
    rng, shape = np.random.default_rng(seed), (size, size)
    supply = rng.integers(20, 100, size)
    demand = 10 + rng.multinomial(supply.sum() - 10 * size, rng.dirichlet(np.full(size, 4)))
    amounts = supply, demand

    def triangles(top):
        middle = rng.integers(top // 10, top, shape)
        below, above = rng.integers(0, top // 10, (2, *shape))
        return np.dstack([middle - below, middle, middle + above])

    yield "tenths", ORDINARY, (triangles(100) / 10, *amounts), "robust"
    yield "cents", ORDINARY, (triangles(10_000) / 100, *amounts), "robust"
    whole = triangles(100)
    for name in RANKINGS:
        ranking = ftp.liou_wang(0.3) if name == "liou_wang" else name
        yield f"ranked by {ranking}", ORDINARY, (whole, *amounts), ranking
    here, there = rng.integers(0, 50, (2, size, 2))
    east, north = here[:, :1] - there[:, 0], here[:, 1:] - there[:, 1]
    yield "straight across a grid", ORDINARY, (np.hypot(east, north), *amounts), "robust"
    yield "along a grid's streets", ORDINARY, (abs(east) + abs(north), *amounts), "robust"

    uniform = rng.uniform(1, 100, shape)
    a, b = rng.integers(10, 1000, (2, size)) / 10
    wide = (10 ** rng.uniform(-3, 9, size)).round(3)
    hard = {
        "costs of 1 and 2": (rng.integers(1, 3, shape), *amounts),
        "c = a + b": (a[:, None] + b, *amounts),
        "costs offset by 1e9": (1e9 + uniform.round(2), *amounts),
        "near ties": (rng.integers(1, 10, shape) + 1e-9 * rng.random(shape), *amounts),
        "quantities from 1e-3 to 1e9": (uniform, wide, rng.permutation(wide)),
        "one supply of 1e12": (uniform, np.r_[1e12, supply[1:]], demand),
    }
    for name, arguments in hard.items():
        yield name, HARD, arguments, "robust"


def certify(best):
    """Exact margins, and no loop that saves more than rounding (Bellman and Ford)."""
    table = best.table
    (m, n), prices = table.shape, table.prices.astype(np.longdouble)
    sent, received = [Fraction(0)] * m, [Fraction(0)] * n
    for (i, j), amount in best.shipments.items():
        assert amount > 0
        sent[i] += amount
        received[j] += amount
    assert (tuple(sent), tuple(received)) == (table.supply, table.demand)
    rows, columns = np.transpose([*best.shipments])
    u, slack = np.zeros(m, np.longdouble), 1e-13 * abs(prices[rows, columns]).mean()
    for _ in range(m + n):
        v = (prices - u[:, None]).min(axis=0)
        needed = u.copy()
        np.maximum.at(needed, rows, prices[rows, columns] - v[columns] - slack)
        if (needed == u).all():
            return
        u = needed
    raise AssertionError("A loop improves the plan.")


def balanced(problem, ranking):
    """The ranked table with its dummy, which is what the peers are handed."""
    table = ftp.solve(problem, ranking).table
    return table.prices, np.array(table.supply, float), np.array(table.demand, float)


def agreement(best, theirs):
    """Words if the peer is wrong. Ours has a certificate, so no feasible plan is cheaper."""
    certify(best)
    if theirs is not None and np.isclose(best.cost, theirs, rtol=1e-9, atol=0):
        return ""
    return ", with no answer" if theirs is None else f", off by {theirs / best.cost - 1:.0e}"


def against_linprog(arguments, ranking, target):
    table = balanced(ftp.Problem(*arguments), ranking)
    (ours, theirs), (best, cost) = timed(
        lambda: ftp.solve(ftp.Problem(*arguments), ranking), lambda: full_lp(*table)
    )
    peer = f"linprog {theirs:.3f} s{agreement(best, cost)}"
    figures = f"{ours:.3f} s; {peer}: {theirs / ours:.1f}× faster"
    return figures, f"{target}×", theirs >= target * ours


def against_pot(arguments, ranking, target):
    import ot

    problem = ftp.Problem(*arguments)
    costs, supply, demand = balanced(problem, ranking)
    total = supply.sum()  # POT expects shares that add up to 1
    (ours, theirs), (best, plan) = timed(
        lambda: ftp.solve(problem, ranking),
        lambda: ot.emd(supply / total, demand / total, costs, numItermax=10**8),
    )
    wrong = agreement(best, total * (plan * costs).sum())
    figures = f"{ours:.3f} s; POT {theirs:.3f} s{wrong}: {ours / theirs:.1f}× its time"
    return figures, f"{target}×", bool(wrong) or ours <= target * theirs


def rows():
    for name, (target, _), arguments, ranking in families(200):
        yield f"solve, 200×200, {name}", *against_linprog(arguments, ranking, target)
    for name, (_, target), arguments, ranking in families(1000):
        yield f"solve, 1000×1000, {name}", *against_pot(arguments, ranking, target)
