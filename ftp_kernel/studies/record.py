"""How the methods fare on seeded random problems, and small problems on which they fail."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from random import Random
from statistics import fmean, stdev

from ..catalogue import STARTS
from ..display import Summary
from ..errors import ProblemError, require_option
from ..moves.simplex import simplex
from ..problem.problem import Problem
from ..problem.solution import Solution
from ..problem.table import STEP_LIMIT
from .arguments import require_seed, require_whole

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
        p = self.gaps.count(0) / n
        centre, half = p + Z**2 / (2 * n), Z * math.sqrt(p * (1 - p) / n + (Z / (2 * n)) ** 2)
        scale = 100 / (1 + Z**2 / n)
        return 100 * p, max(centre - half, 0) * scale, min((centre + half) * scale, 100)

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
    samples: Mapping[int, int]  # size → number of problems
    scores: Mapping[str, Mapping[int, Score]]  # method → size → score

    def rows(self) -> list[list[object]]:
        head = ["Share optimal", *(f"{k}×{k}, n = {n}" for k, n in self.samples.items())]
        body: list[list[object]] = [
            [
                STARTS[name].title,
                *("{:.0f}% ({:.0f}–{:.0f})".format(*s.optimal) for s in by.values()),
            ]
            for name, by in self.scores.items()
        ]
        return [[*head], *body]

    def notes(self) -> list[str]:
        return ["n is the number of problems. In brackets: the 95% interval."]


def record(samples: Mapping[int, int], seed: int = 0) -> Record:
    """Run every start on random square problems; `samples` maps a size to how many."""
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
    scores: dict[str, dict[int, Score]] = {name: {} for name in STARTS}
    for size, count in counts.items():
        rng = Random(first_seed + size)
        problems = [random_problem(rng, size, size) for _ in range(count)]
        for name, method in STARTS.items():
            gaps, pivots = zip(*(_shortfall(method.function(p)) for p in problems), strict=True)
            scores[name][size] = Score(gaps, pivots)
    return Record(counts, scores)


def counterexample(method: str, seed: int = 0) -> Problem:
    """A small problem that the method fails on without ever facing a tie it leaves open."""
    require_option("method", method, STARTS)
    rng = Random(seed if isinstance(seed, str | None) else require_seed(seed))
    for m, n in [(2, 2), (2, 3), (3, 3)]:
        for _ in range(300):
            start = STARTS[method].function(problem := random_problem(rng, m, n, 9, 9))
            if not start.is_optimal and not _had_a_tie(start):
                return problem
    raise ProblemError(f"{STARTS[method].title} solved every small problem tried.")


def _had_a_tie(start: Solution) -> bool:
    """Ties in the last line left cannot change the plan, so they do not count."""
    return any(step.kind == "reduce" and len(step.choices) > 1 for step in start.steps) or any(
        len(step.choices) > 1 and min(len(before.tableau.rows), len(before.tableau.columns)) > 1
        for before, step in pairwise(start.steps)
    )


def _shortfall(start: Solution) -> tuple[float, int]:
    """The gap in per cent, and the pivots that `modi` makes, found without its step records."""
    bases = [basis for basis, _, _ in simplex(start.table.costs, start.shipments)]
    first, last = start.table.total(bases[0]), start.table.total(bases[-1])
    return float(100 * (first - last) / last), len(bases) - 1


def _mean(values: Sequence[float]) -> Estimate:
    mean, half = fmean(values), Z * stdev(values) / math.sqrt(len(values))
    return mean, max(mean - half, 0), mean + half
