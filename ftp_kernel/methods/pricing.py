"""A large transportation LP solved on a few of its routes, adding others as they pay."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ..fuzzy.array import Floats, Mask
from ..problem.problem import Cell
from .highs import Program

TOLERANCE = 1e-8  # on costs scaled so that a line's cheaper routes are near 1
ALL_AT_ONCE = 2500  # up to this many routes, choosing among them saves nothing


def price_out(
    costs: Floats, supply: Floats, demand: Floats, feasible: Mask
) -> tuple[list[Cell], Floats]:
    """The cells that an optimal plan uses, and c − u − v for every cell.

    `feasible` marks the cells of some feasible plan. Infinite costs never enter.
    `costs` is used as working space.
    """
    m, n = costs.shape
    chosen = feasible | _promising(costs, supply, demand) if m * n > ALL_AT_ONCE else costs < np.inf
    margins = np.concatenate([supply, demand])
    program = Program(
        margins,
        margins,
        presolve="off",
        simplex_scale_strategy=0,
        simplex_dual_edge_weight_strategy=1,  # Devex
        dual_feasibility_tolerance=TOLERANCE / 10,
        primal_feasibility_tolerance=1e-9,
    )
    new, columns = np.flatnonzero(chosen), np.empty(0, int)
    reduced, batch = np.empty_like(costs), 3 * (m + n)
    while new.size:
        program.add_routes(costs.flat[new], new // n, m + new % n)
        columns = np.concatenate([columns, new])
        amounts, duals = program.solve()
        program.set(simplex_strategy=4)  # primal from here: new routes leave the plan feasible
        np.subtract(costs, duals[:m, None], out=reduced)
        reduced -= duals[m:]
        new = np.flatnonzero(reduced < -TOLERANCE)
        new = new[~chosen.flat[new]]
        if new.size > batch:  # the best in each line, and the best overall
            best = new[np.argpartition(reduced.flat[new], batch)[:batch]]
            rows, cols = np.arange(m) * n + reduced.argmin(1), reduced.argmin(0) * n + np.arange(n)
            new = np.intersect1d(new, np.concatenate([best, rows, cols]))
        chosen.flat[new] = True
    return [divmod(k, n) for k in columns[amounts > 1e-12].tolist()], reduced


def _promising(costs: Floats, supply: Floats, demand: Floats) -> Mask:
    """The routes that a blurred optimal plan uses. Its potentials are taken off `costs`.

    This is only a guess: a poor one costs time and never changes the answer.
    """
    rough = np.minimum(costs, 1e30, dtype=np.float32)
    s, d = (np.maximum(amounts, 1e-6, dtype=np.float32) for amounts in (supply, demand))
    with np.errstate(all="ignore"):
        plan, u, v = _sinkhorn(rough, s, d, [1, 0.3, 0.1])
        if not np.abs(u).max() + np.abs(v).max() < 40:  # far to go: begin blurrier
            top = max(float(np.median(rough[::16][rough[::16] < 1e30])), 3)
            plan, u, v = _sinkhorn(rough, s, d, np.geomspace(top, 0.1, int(np.log2(top)) + 4))
    if not np.isfinite(u.sum() + v.sum()):
        return np.zeros(costs.shape, bool)
    costs -= u[:, None]
    costs -= v
    costs -= costs.min()
    plan /= np.minimum(s[:, None], d)
    chosen: Mask = (plan > 0.004) & (rough < 1e30)
    if chosen.sum() > 12 * sum(costs.shape):  # ties spread the plan thinly: take a sample
        chosen = (plan * 8 > np.random.default_rng(0).random(plan.shape)) & (rough < 1e30)
    return chosen


def _sinkhorn(costs: Any, s: Any, d: Any, blurs: Iterable[float]) -> tuple[Any, Any, Any]:
    """The plan exp((u + v − c) / blur) that fits the margins, sharpened in stages, with u, v."""
    u, v, plan = np.zeros_like(s), np.zeros_like(d), np.empty_like(costs)
    for blur in map(float, blurs):
        np.subtract(u[:, None], costs, out=plan)
        plan += v
        plan /= blur
        np.exp(np.maximum(plan, -40, out=plan), out=plan)
        a, b = np.ones_like(s), np.ones_like(d)
        for turn in range(30):
            push = 1 if turn < 3 else 1.7  # over-relaxation
            a *= (s / (a * (plan @ b))) ** push
            b *= (d / (b * (a @ plan))) ** push
        u += blur * np.log(a)
        v += blur * np.log(b)
    plan *= a[:, None]
    plan *= b
    return plan, u, v
