"""Problems fit for hand work, with the traits that a lecturer asks for."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import combinations
from random import Random

import numpy as np

from ftp_kernel.catalogue import STARTS, Method, MethodLike, to_method
from ftp_kernel.display import counted
from ftp_kernel.errors import ProblemError, require_option
from ftp_kernel.fuzzy.number import SHAPES, FuzzyNumber
from ftp_kernel.fuzzy.rankings import Ranking, RankingLike, rank, to_ranking
from ftp_kernel.methods.least_cost import least_cost
from ftp_kernel.moves.simplex import simplex
from ftp_kernel.problem.big_m import BigM
from ftp_kernel.problem.problem import Cell, Problem
from ftp_kernel.studies.arguments import require_whole
from ftp_kernel.studies.record import draw

SIZES = {name: size for size, name in SHAPES.items() if size <= 6}
LONGEST_SIDE = 8
EFFORT = 8000  # cells to try in all, before a request is refused
PATIENCE = 50  # changes without progress, before starting afresh
FAR = 1000  # the distance from the request of a problem that has no plan

Offsets = tuple[int, ...]


@dataclass(frozen=True)
class Request:
    degenerate: bool
    unbalanced: bool
    forbidden: bool
    pivots: int | None
    disagree: Sequence[RankingLike]
    method: Method


def exercise(
    seed: int = 1,
    sources: int = 3,
    destinations: int = 4,
    *,
    shape: str = "trapezoidal",
    degenerate: bool = False,
    unbalanced: bool = False,
    forbidden: bool = False,
    pivots: int | None = None,
    disagree: Iterable[RankingLike] | None = (),
    method: MethodLike = "vogel",
) -> Problem:
    """Make a problem for hand work, with whole points and whole robust ranks.

    Args:
        seed: The same seed gives the same problem, on every machine.
        sources: How many, up to 8.
        destinations: How many, up to 8.
        shape: "crisp", "interval", "triangular", "trapezoidal", "pentagonal" or "hexagonal".
        degenerate: Whether the start needs an ε.
        unbalanced: Whether the problem needs a dummy.
        forbidden: Whether one route is forbidden.
        pivots: How many MODI pivots the start needs. None allows any number.
        disagree: Two rankings whose unique optima must use different routes.
        method: The start that `degenerate` and `pivots` describe, with its default ties.

    Returns:
        A `Problem`.

    >>> ftp.modi(ftp.vogel(ftp.exercise(seed=5, pivots=2))).pivots
    2
    """
    require_whole(seed, "The seed", 0)
    require_whole(sources, "The number of sources", 1, LONGEST_SIDE)
    require_whole(destinations, "The number of destinations", 1, LONGEST_SIDE)
    require_option("shape", shape, SIZES)
    start = to_method(method)
    flags = {"degenerate": degenerate, "unbalanced": unbalanced, "forbidden": forbidden}
    for name, flag in flags.items():
        if not isinstance(flag, int | np.integer | np.bool_ | None):
            raise ProblemError(f"{name} must be True or False, not {flag!r:.40}.")
    pair = _two_rankings(disagree)
    request = Request(degenerate, unbalanced, forbidden, pivots, pair, start)
    m, n, patterns = int(sources), int(destinations), _patterns(SIZES[shape])
    _refuse_the_impossible(request, m, n, patterns)
    if pair:  # use the lopsided shapes on which the two rankings differ most
        ordered = sorted(patterns, key=lambda p: rank(p, pair[0]) - rank(p, pair[1]))
        patterns = ordered[:3] + ordered[-3:]

    # Change one number at a time, keeping any change that is no further from the request.
    rng, best, miss, stuck = Random(int(seed)), None, float("inf"), 0
    for _ in range(max(EFFORT // (m * n + 4), 120)):
        if best is None or stuck > PATIENCE:
            problem, miss = _fresh(rng, m, n, patterns, request), float("inf")
        else:
            problem = _changed(rng, best, patterns, request)
        distance = _distance(problem, request)
        if not distance:
            return problem
        stuck = 0 if distance < miss else stuck + 1
        if distance <= miss:
            best, miss = problem, distance
    raise ProblemError(
        f"No {m}×{n} problem with all those traits was found for seed {seed}. "
        "Ask for fewer pivots or traits, or try a larger table or another seed."
    )


def _two_rankings(disagree: Iterable[RankingLike] | None) -> list[Ranking]:
    """The two rankings that must disagree; or none, if none are named."""
    if disagree is None:
        return []
    if np.iterable(disagree) and not isinstance(disagree, str | set | frozenset):
        named = list(disagree)
        if len(named) in (0, 2):
            return [to_ranking(ranking) for ranking in named]
    raise ProblemError("disagree takes two rankings, as in ('robust', 'liou_wang:1').")


def _refuse_the_impossible(request: Request, m: int, n: int, patterns: list[Offsets]) -> None:
    if request.pivots is not None:
        require_whole(request.pivots, f"The number of pivots at {m}×{n}", 0, m * n)
    needs_choice = request.degenerate or request.forbidden or request.pivots or request.disagree
    if min(m, n) == 1 and needs_choice and not request.unbalanced:
        raise ProblemError("With one source or one destination there is only one plan. Use more.")
    if request.method.name == "zero_point" and request.pivots and not request.degenerate:
        raise ProblemError(
            f"Zero point ends optimal, so it cannot need {counted(request.pivots, 'pivot')}."
        )
    if request.disagree:
        first, second = request.disagree
        if all(rank(p, first) == rank(p, second) for p in patterns):
            raise ProblemError("Those two rankings agree on every number of this shape.")


@cache
def _patterns(size: int) -> list[Offsets]:
    """Whole points round zero whose robust rank is zero: add any whole rank to them."""
    return [points for points in combinations(range(-4, 9), size) if rank(points) == 0]


def _number(rng: Random, patterns: list[Offsets], centre: float) -> FuzzyNumber:
    return FuzzyNumber([centre + x for x in patterns[draw(rng, 0, len(patterns) - 1)]])


def _amounts(
    rng: Random, m: int, n: int, patterns: list[Offsets], request: Request
) -> list[list[FuzzyNumber]]:
    """Multiples of 5. The totals are levelled a step at a time, to the gap that is wanted."""
    supply, demand = ([draw(rng, 2, 12) for _ in range(size)] for size in (m, n))
    gap = 0
    if request.unbalanced:
        gap = draw(rng, 1, 3)
        if draw(rng, 0, 1):
            gap = -gap
    while excess := sum(supply) - sum(demand) - gap:
        side = demand if excess > 0 else supply
        side[draw(rng, 0, len(side) - 1)] += 1
    return [[_number(rng, patterns, 5 * x) for x in side] for side in (supply, demand)]


def _fresh(rng: Random, m: int, n: int, patterns: list[Offsets], request: Request) -> Problem:
    barred = (draw(rng, 0, m - 1), draw(rng, 0, n - 1)) if request.forbidden else None
    costs = [
        [None if (i, j) == barred else _number(rng, patterns, draw(rng, 5, 24)) for j in range(n)]
        for i in range(m)
    ]
    supply, demand = _amounts(rng, m, n, patterns, request)
    return Problem(costs, supply, demand)


def _changed(rng: Random, problem: Problem, patterns: list[Offsets], request: Request) -> Problem:
    (m, n), costs = problem.shape, [list(row) for row in problem.costs]
    if rng.random() < 0.2:
        supply, demand = _amounts(rng, m, n, patterns, request)
        return Problem(costs, supply, demand)
    i, j = draw(rng, 0, m - 1), draw(rng, 0, n - 1)
    if old := costs[i][j]:
        centres = rank(old), min(max(rank(old) + draw(rng, -3, 3), 5), 24), draw(rng, 5, 24)
        costs[i][j] = _number(rng, patterns, centres[draw(rng, 0, 2)])
    return Problem(costs, problem.supply, problem.demand)


def _distance(problem: Problem, request: Request) -> float:
    """0 if the problem has every trait. Only exact arithmetic is used, so machines agree."""
    try:
        start = request.method.function(problem)
    except ProblemError:
        if request.method.name not in STARTS and _is_feasible(problem):
            raise  # the fault is in the user's rule, and they should hear of it
        return FAR
    try:
        optima = [_optimum(problem, ranking) for ranking in request.disagree]
    except ProblemError:
        return FAR
    miss = 0.0
    if start.steps_of("loop"):  # the start was forced on to M
        miss += 2
    is_degenerate = len(start.shipments) < sum(start.table.shape) - 1
    if is_degenerate != bool(request.degenerate):
        miss += 2
    if request.pivots is not None:
        miss += abs(
            sum(1 for _ in simplex(start.table.costs, start.shipments)) - 1 - request.pivots
        )
    if optima:
        (one, margin_one), (two, margin_two) = optima
        if not (one - two and two - one and margin_one and margin_two):
            margin = min(margin_one, margin_two)  # the nearer a tie, the nearer a change
            miss += 0.1 + float(margin / (1 + margin) if margin else 0.6)
    return miss


def _is_feasible(problem: Problem) -> bool:
    try:
        least_cost(problem)
    except ProblemError:
        return False
    return True


def _optimum(problem: Problem, ranking: RankingLike) -> tuple[set[Cell], Fraction]:
    """The optimal routes, and the least evaluation: positive only if they are unique."""
    start = least_cost(problem, ranking)
    *_, (basis, prices, _) = simplex(start.table.costs, start.shipments)
    margin = min((x for x in prices.values() if not isinstance(x, BigM)), default=Fraction(1))
    return {cell for cell, x in basis.items() if x and not start.table.is_dummy(cell)}, margin
