"""How the methods fare on seeded random problems, and small problems on which they fail."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from random import Random
from statistics import fmean, stdev

from ..catalogue import STARTS, MethodLike, to_method
from ..display import Summary
from ..errors import ProblemError
from ..moves.simplex import simplex
from ..problem.problem import Problem
from ..problem.solution import Solution
from ..problem.table import STEP_LIMIT
from ..solver.solve import solve
from .arguments import require_seed, require_whole
from .entrants import agree, any_method, attempt, entrants

Z = 1.96  # for 95% intervals
Estimate = tuple[float, float, float]  # a figure, and the ends of its interval


def draw(rng: Random, low: int, high: int) -> int:
    """A whole number. Python promises the same stream in every version only for random()."""
    return low + int(rng.random() * (high - low + 1))


def random_problem(
    rng: Random, m: int, n: int, top_cost: int = 30, top_amount: int = 30
) -> Problem:
    """Whole costs and supplies from 1 up, and demands that cut the total at random points."""
    costs = [[draw(rng, 1, top_cost) for _ in range(n)] for _ in range(m)]
    supply = [draw(rng, math.ceil(n / m), max(top_amount, n)) for _ in range(m)]
    cuts = {0, sum(supply)}
    while len(cuts) <= n:
        cuts.add(draw(rng, 1, sum(supply)))
    return Problem(costs, supply, [b - a for a, b in pairwise(sorted(cuts))])


@dataclass(frozen=True)
class Score:
    """One method at one size: each problem's gap in per cent, and the pivots MODI needed."""

    gaps: Sequence[float]
    pivot_counts: Sequence[int]

    @property
    def optimal(self) -> Estimate:
        """The share solved optimally, in per cent, with Wilson's interval."""
        n = len(self.gaps)
        share = self.gaps.count(0) / n
        shrink = 1 + Z**2 / n
        centre = (share + Z**2 / (2 * n)) / shrink
        margin = Z * math.sqrt(share * (1 - share) / n + Z**2 / (4 * n**2)) / shrink
        return 100 * share, 100 * max(centre - margin, 0), 100 * min(centre + margin, 1)

    @property
    def mean_gap(self) -> Estimate:
        return _mean(self.gaps)

    @property
    def worst_gap(self) -> Estimate:
        return (max(self.gaps),) * 3

    @property
    def pivots(self) -> Estimate:
        return _mean(self.pivot_counts)


@dataclass(frozen=True, repr=False)
class Record(Summary):
    """How some starting methods fared on random problems.

    Attributes:
        samples: How many problems there were of each size.
        scores: By method and then by size, each problem's `gaps` from the optimum, in per cent.

    >>> ftp.studies.record({3: 2}, methods=["zero_point"]).scores["zero_point"][3].gaps
    (0.0, 0.0)
    """

    samples: Mapping[int, int]
    scores: Mapping[str, Mapping[int, Score]]
    titles: Mapping[str, str]  # method → what to call it; no two are the same

    def rows(self) -> list[list[object]]:
        head = ["Share optimal", *(f"{k}×{k}, n = {n}" for k, n in self.samples.items())]
        body: list[list[object]] = [
            [
                self.titles[name],
                *("{:.0f}% ({:.0f}–{:.0f})".format(*s.optimal) for s in by.values()),
            ]
            for name, by in self.scores.items()
        ]
        return [[*head], *body]

    def notes(self) -> list[str]:
        return ["n is the number of problems. In brackets: the 95% interval."]


def record(
    samples: Mapping[int, int], seed: int = 0, *, methods: Iterable[MethodLike] | None = None
) -> Record:
    """Run starting methods on the same random square problems, and set each against the optimum.

    Args:
        samples: How many problems of each size, such as {3: 50, 6: 20}.
        seed: The same seed gives the same problems.
        methods: Names, our functions or methods of your own. By default, every start of ours.

    Returns:
        A table of the share solved optimally. `views.plot_record` draws the gaps too.

    >>> ftp.studies.record({3: 10}, methods=["zero_point"]).rows()[1]
    ['Zero point', '100% (72–100)']
    """
    if not isinstance(samples, Mapping) or not samples:
        raise ProblemError(
            f"samples maps each size to a number of problems, as in {{3: 50}}, not {samples!r:.40}."
        )
    counts = {
        require_whole(size, "A size", 1, STEP_LIMIT // 2): require_whole(
            count, "The number of problems", 2
        )
        for size, count in samples.items()
    }
    first_seed = 1000 * require_seed(seed)
    chosen = STARTS if methods is None else entrants(methods, to_method)
    scores: dict[str, dict[int, Score]] = {name: {} for name in chosen}
    for size, count in counts.items():
        rng = Random(first_seed + size)
        problems = [random_problem(rng, size, size) for _ in range(count)]
        for name, method in chosen.items():
            gaps, pivots = zip(*(_shortfall(method.function(p)) for p in problems), strict=True)
            scores[name][size] = Score(gaps, pivots)
    return Record(counts, scores, {name: method.title for name, method in chosen.items()})


def counterexample(method: MethodLike, seed: int = 0) -> Problem:
    """Search small random problems for one on which a method misses the optimum, with no tie.

    Args:
        method: A name, a starting method, or any function from a problem to a plan. A plan that
            is not feasible counts as a failure.
        seed: Another seed gives another problem.

    Returns:
        A `Problem` of at most 3×3.

    >>> ftp.least_cost(ftp.studies.counterexample("least_cost")).is_optimal
    False
    """
    chosen = any_method(method)
    rng = Random(seed if isinstance(seed, str | None) else require_seed(seed))
    for m, n in [(2, 2), (2, 3), (3, 3)]:
        for _ in range(300):
            problem = random_problem(rng, m, n, 9, 9)
            best = solve(problem)
            found = attempt(chosen, best.table)
            failed = found.cost is None or not agree(found.cost, best.table.total(best.shipments))
            if failed and not (found.solution and _had_a_tie(found.solution)):
                return problem
    raise ProblemError(
        f"No counterexample was found: on every small problem tried, {chosen.title} was optimal "
        "or met a tie that its rule leaves open. That does not prove it optimal."
    )


def _had_a_tie(start: Solution) -> bool:
    """Ties in the last line left cannot change the plan, so they do not count."""
    for before, step in pairwise(start.steps):
        is_last_line = len(before.tableau.rows) <= 1 or len(before.tableau.columns) <= 1
        if len(step.choices) > 1 and (step.kind == "reduce" or not is_last_line):
            return True
    return False


def _shortfall(start: Solution) -> tuple[float, int]:
    """The gap in per cent, and the pivots that `modi` makes, found without its step records."""
    bases = [basis for basis, _, _ in simplex(start.table.costs, start.shipments)]
    first, last = start.table.total(bases[0]), start.table.total(bases[-1])
    return float(100 * (first - last) / last), len(bases) - 1


def _mean(values: Sequence[float]) -> Estimate:
    mean, half = fmean(values), Z * stdev(values) / math.sqrt(len(values))
    return mean, max(mean - half, 0), mean + half
