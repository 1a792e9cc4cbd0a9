"""A transportation LP of any size and any spread of magnitudes, by HiGHS.

HiGHS sees a few of the routes, and works to about nine digits. So each basis that it returns is
checked on the whole table, without rounding. Whatever is wrong, however small, is magnified to
size 1 and handed back, with the routes that would pay. This is iterative refinement.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from ..errors import ProblemError
from ..fuzzy.array import Floats
from ..problem.problem import Cell
from . import proof
from .guess import guess
from .highs import Indices, Program

CEILING = 1e6  # HiGHS sees no cost above this, so a cost of 1e32 cannot drown the rest
MOST_ROUNDS = 200
PRIMAL, DUAL = 4, 1  # HiGHS's names for the two simplex methods


def price_out(
    prices: Floats, supply: Sequence[int], demand: Sequence[int], feasible: Iterable[Cell]
) -> tuple[dict[Cell, int], Floats]:
    """An optimal plan, and c − u − v for every cell. `feasible` is the cells of any plan."""
    (m, n), amounts, total = prices.shape, [*supply, *demand], sum(supply)
    shares = _shares(supply, demand)
    first = guess(prices, shares[:m], shares[m:])
    chosen = first.routes
    chosen[tuple(np.transpose(list(feasible)))] = True
    routes = np.flatnonzero(chosen)
    program = Program(
        shares,
        presolve="off",
        simplex_scale_strategy=0,
        simplex_dual_edge_weight_strategy=1,  # Devex
        dual_feasibility_tolerance=1e-9,
        primal_feasibility_tolerance=1e-9,
    )
    program.add_routes(np.minimum(first.costs.flat[routes], CEILING), routes // n, m + routes % n)
    values = [proof.whole(x) for x in [*first.u.tolist(), *first.v.tolist()]]
    for _ in range(MOST_ROUNDS):
        program.solve()
        basic, roots = program.basis()
        links = proof.outwards(routes[basic].tolist(), roots.tolist(), (m, n))
        plan, left = proof.quantities(links, amounts)
        values = proof.potentials(links, prices, values)
        weights = [max(x, 0) / total for x in plan.values()]
        typical = float(np.abs(prices.flat[list(plan)]) @ weights)
        tolerance = min(1e-13 * typical, 1e-9)  # a saving too small to count
        reduced = proof.reduced_costs(prices, values, tolerance)
        saving = -reduced.min()
        shortfall = max(-min(plan.values(), default=0), *map(abs, left))
        if saving > tolerance:
            new = _paying(reduced, np.flatnonzero((reduced < -tolerance) & ~chosen))
            chosen.flat[new] = True
            routes = np.concatenate([routes, new])
            program.add_routes(np.zeros(len(new)), new // n, m + new % n)
            program.change_costs(np.minimum(reduced.flat[routes], CEILING * saving) / saving)
            program.set(simplex_strategy=PRIMAL)
        elif shortfall:  # from here on, HiGHS's variables are the changes to this plan
            least = [-min(plan.get(r, 0), 10**15 * shortfall) / shortfall for r in routes.tolist()]
            program.change_bounds(np.array(least), np.array([x / shortfall for x in left]))
            program.set(simplex_strategy=DUAL)
        else:
            _zero_the_ties(reduced, prices, typical, tolerance)
            return {divmod(route, n): x for route, x in plan.items() if x}, reduced
    raise ProblemError("HiGHS did not settle on a plan.")


def _shares(supply: Sequence[int], demand: Sequence[int]) -> Floats:
    """The amounts that are open to choice, scaled to about 1.

    What a line has beyond all but the largest line opposite, it must ship with that one.
    """
    sides = [list(supply), list(demand)]
    for side, opposite in (sides, sides[::-1]):
        largest = opposite.index(max(opposite))
        rest = sum(opposite) - opposite[largest]
        for k, amount in enumerate(side):
            if amount > 2 * rest > 0:  # keep some back, so that the route stays in the basis
                side[k] = 2 * rest
                opposite[largest] -= amount - side[k]
    total, lines = sum(sides[0]), max(len(supply), len(demand))
    return np.array([amount * lines / total for side in sides for amount in side])


def _zero_the_ties(reduced: Floats, prices: Floats, typical: float, tolerance: float) -> None:
    """A cost that is not whole was rounded to a float, so its last digits cannot break a tie."""
    near = np.flatnonzero(reduced <= max(tolerance, 1e-13 * typical))
    costs = prices.flat[near]
    rounding = np.where(costs == costs.round(), 0, 1e-14 * np.abs(costs))
    reduced.flat[near[reduced.flat[near] <= np.maximum(rounding, tolerance)]] = 0


def _paying(reduced: Floats, candidates: Indices) -> Indices:
    """A few routes for each line: the best of each, and a sample of the others that would pay."""
    m, n = reduced.shape
    batch = 3 * (m + n)
    if len(candidates) <= batch:
        return candidates
    picked = np.zeros(reduced.shape, bool)
    picked[np.arange(m), reduced.argmin(axis=1)] = True
    picked[reduced.argmin(axis=0), np.arange(n)] = True
    picked.flat[np.random.default_rng(0).choice(candidates, batch)] = True
    return candidates[picked.flat[candidates]]
