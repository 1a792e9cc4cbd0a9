"""A numbered set of different exercises, with their solutions."""

from dataclasses import dataclass
from inspect import signature
from typing import Any

from ftp_kernel.catalogue import IMPROVERS, STARTS, Method, MethodLike, to_method
from ftp_kernel.errors import ProblemError, require_option
from ftp_kernel.fuzzy.rankings import RANKINGS
from ftp_kernel.problem.problem import Problem
from ftp_kernel.problem.solution import Solution
from ftp_kernel.studies.arguments import require_whole

from .ask_start import rule_in_words
from .exercise import exercise
from .worked import LETTERS, formula

MOST_WORKSHEETS = 300
IMPROVING = {
    "modi": "Improve it by MODI until it is optimal. Show u, v and each loop.",
    "stepping_stone": "Improve it by the stepping stone method until it is optimal. "
    "Show each empty cell’s loop and the sum round it.",
}


@dataclass(frozen=True)
class Worksheets:
    seed: int
    method: Method
    improver: Method
    starts: tuple[Solution, ...]
    solutions: tuple[Solution, ...]

    def tasks(self) -> list[str]:
        size = len(self.starts[0].problem.supply[0].points)
        is_fuzzy = size > 1
        tasks = []
        if is_fuzzy:
            points, mean = ", ".join(LETTERS[:size]), formula(RANKINGS["robust"], size)
            tasks.append(f"Rank every number ({points}) by the robust ranking, {mean}.")
        tasks.append("Add a dummy if the totals differ. M marks a forbidden route.")
        start = f"Find a start and its ranked cost. Method: {self.method.title}."
        if self.method.name not in STARTS:  # the class cannot look up a lecturer's own rule
            preparing = [step.reason for step in self.starts[0].steps_of("prepare")]
            start = " ".join([start, *preparing, rule_in_words(self.starts[0].steps_of("ship")[0])])
        tasks += [start, IMPROVING[self.improver.name]]
        if is_fuzzy:
            tasks.append("Give the optimal ranked cost, and the plan’s fuzzy cost.")
        else:
            tasks.append("Give the optimal ranked cost.")
        return [f"{k}. {task}" for k, task in enumerate(tasks, 1)]


def worksheets(
    count: int,
    seed: int = 1,
    method: MethodLike = "vogel",
    *,
    improve: MethodLike = "modi",
    **traits: Any,
) -> Worksheets:
    """`count` different exercises. `traits` are the other arguments of `exercise`."""
    count = require_whole(count, "The number of sheets", 1, MOST_WORKSHEETS)
    seed = require_whole(seed, "The seed", 0)
    starter, improver = to_method(method), to_method(improve, IMPROVERS)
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
            starts = tuple(map(starter.function, problems))
            return Worksheets(
                seed, starter, improver, starts, tuple(map(improver.function, starts))
            )
    raise failure
