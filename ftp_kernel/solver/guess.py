"""A guess at the scale of a table's costs, and at the routes that its optimum uses.

A poor guess costs time, and never changes the answer.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..fuzzy.array import Floats, Mask

Rough = NDArray[np.float32]
FAR = 2.0**100  # stands for infinity
ALL_AT_ONCE = 2500  # up to this many routes, choosing among them saves nothing
SHAKE = 0.1  # ties are shaken apart by this share of the least step between costs


@dataclass(frozen=True)
class Guess:
    routes: Mask
    u: Floats
    v: Floats
    costs: Rough  # about (c − u − v) ÷ a scale that puts a line's cheaper routes near 1


def guess(prices: Floats, supply: Floats, demand: Floats) -> Guess:
    """Reduce the table, shake its ties apart, and see where a blurred optimal plan ships."""
    u = np.nan_to_num(prices.min(axis=1), posinf=0)
    reduced = prices - u[:, None]
    v = np.nan_to_num(reduced.min(axis=0), posinf=0)
    reduced -= v
    shake, scale = _shake_and_scale(prices, reduced)
    reduced /= scale
    costs = np.minimum(reduced, FAR, out=reduced).astype(np.float32)
    costs += np.float32(shake / scale) * np.random.default_rng(0).random(costs.shape, np.float32)
    if costs.size <= ALL_AT_ONCE:
        return Guess(prices < np.inf, u, v, costs)

    s, d = (np.maximum(amounts, 1e-6, dtype=np.float32) for amounts in (supply, demand))
    with np.errstate(all="ignore"):
        plan, du, dv = _sinkhorn(costs, s, d, [1, 0.3, 0.1])
        if not np.abs(du).max() + np.abs(dv).max() < 40:  # far to go: begin blurrier
            top = max(float(np.median(costs[::16][costs[::16] < FAR])), 3)
            plan, du, dv = _sinkhorn(costs, s, d, np.geomspace(top, 0.1, int(np.log2(top)) + 4))
    if not np.isfinite(du.sum() + dv.sum()):
        return Guess(np.zeros(costs.shape, bool), u, v, costs)
    plan /= np.minimum(s[:, None], d)
    routes = (plan > 0.004) & (costs < FAR)
    costs -= du[:, None]
    costs -= dv
    lowest = costs.min()
    costs -= lowest
    return Guess(
        routes, u + scale * (du.astype(float) + lowest), v + scale * dv.astype(float), costs
    )


def _shake_and_scale(prices: Floats, reduced: Floats) -> tuple[float, float]:
    """How far to shake the costs, and about the tenth cheapest cost in a long line."""
    if len(prices) > len(prices.T):
        prices, reduced = prices.T, reduced.T
    stride = max(len(prices) // 24, 1)
    sample, noise = reduced[::stride], 1e-13 * np.abs(prices[::stride])
    steps = sample[(sample > noise) & (sample < np.inf)]
    if steps.size:
        shake = SHAKE * float(steps.min())
    else:  # every plan costs the same, to within rounding
        shake = 1e13 * float(noise[noise < np.inf].max(initial=0)) or 1.0
    shaken = sample + shake * np.random.default_rng(0).random(sample.shape)
    cheapest = np.sort(shaken[shaken < np.inf])
    if not cheapest.size:
        return 0, 1
    return shake, float(cheapest[min(10 * len(sample), cheapest.size // 2)])


def _sinkhorn(
    costs: Rough, s: Rough, d: Rough, blurs: Iterable[float]
) -> tuple[Rough, Rough, Rough]:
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
