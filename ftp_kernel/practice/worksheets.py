"""A numbered set of different exercises, with their solutions."""

from dataclasses import dataclass
from inspect import signature
from typing import Any

from ..catalogue import STARTS
from ..errors import ProblemError, require_option
from ..methods.modi import modi
from ..problem.problem import Problem
from ..problem.solution import Solution
from ..studies.arguments import require_whole
from .exercise import exercise

MOST_SHEETS = 300
MEANS = {
    3: "(a + 2b + c) / 4",
    4: "(a + b + c + d) / 4",
    5: "(a + 2b + 2c + 2d + e) / 8",
    6: "(a + 2b + c + d + 2e + f) / 8",
    2: "(a + b) / 2",
}


@dataclass(frozen=True)
class Worksheets:
    seed: int
    method: str
    starts: tuple[Solution, ...]
    solutions: tuple[Solution, ...]

    def tasks(self) -> list[str]:
        size = len(self.starts[0].problem.supply[0].points)
        points = ", ".join("abcdef"[:size])
        ranking = [f"Rank every number ({points}) by the robust ranking, {MEANS.get(size)}."]
        tasks = [
            *ranking * (size > 1),
            "Add a dummy if the totals differ. M marks a forbidden route.",
            f"Find a start and its ranked cost. Method: {STARTS[self.method].title}.",
            "Improve it by MODI until it is optimal. Show u, v and each loop.",
            f"Give the optimal ranked cost{', and the plan’s fuzzy cost' * (size > 1)}.",
        ]
        return [f"{k}. {task}" for k, task in enumerate(tasks, 1)]


def worksheets(count: int, seed: int = 1, method: str = "vogel", **traits: Any) -> Worksheets:
    """`count` different exercises. `traits` are the other arguments of `exercise`."""
    count = require_whole(count, "The number of sheets", 1, MOST_SHEETS)
    seed = require_whole(seed, "The seed", 0)
    for trait in traits:
        require_option("trait", trait, signature(exercise).parameters)
    problems: list[Problem] = []
    failure, misses = ProblemError("There are too few different problems of that size."), 0
    for k in range(3 * count + 3):
        try:
            problem = exercise(1000 * seed + k, method=method, **traits)
        except ProblemError as error:
            failure, misses = error, misses + 1
            if misses > 1 + len(problems):  # a rare trait may fail for a seed, but not for most
                break
        else:
            if problem not in problems:
                problems.append(problem)
        if len(problems) == count:
            starts = tuple(map(STARTS[method].function, problems))
            return Worksheets(seed, method, starts, tuple(map(modi, starts)))
    raise failure
