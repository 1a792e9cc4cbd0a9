"""A solution's steps, turned into the questions that a student must answer to make them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ftp_kernel.problem.problem import Cell
from ftp_kernel.problem.solution import Solution

from . import ask_fuzzy, ask_improve, ask_start, ask_zeros
from .questions import Question


def questions(solution: Solution, turns: Sequence[Cell]) -> Iterator[Question]:
    """`turns` holds the first corner that the student chose on each loop so far."""
    steps, first_corners, given = solution.steps, iter(turns), [solution.steps[0].reason]
    yield from ask_start.ranks(steps[0])
    for before, step in pairwise(steps):
        asked: list[Question] = []
        if step.kind == "prepare":
            asked += ask_start.prepared(before, step)
        elif step.kind == "reduce":
            asked += ask_zeros.reduction(before.tableau, step)
        elif step.kind == "cover":
            asked += ask_zeros.covering(step)
        elif step.kind == "ship":
            asked += ask_start.shipment(before.tableau, step)
            asked += ask_fuzzy.what_is_left(before.tableau, step)
        elif step.kind == "epsilon":
            asked.append(ask_improve.epsilon(before.tableau, step))
        elif step.kind == "evaluate" and not ask_improve.passes_m(step):
            asked.append(ask_improve.evaluation(step))
        elif step.kind == "price" or step is steps[-1]:
            if step.notes.rows:  # stepping stone has no u and v
                asked += ask_improve.potentials(step)
            asked.append(ask_improve.entering(step))
        elif step.kind == "loop" and before.kind == "price":
            asked += ask_improve.round_the_loop(step, next(first_corners, None))
        elif step.kind == "pivot":
            asked += ask_fuzzy.pivot(before, step)
        if asked:
            yield replace(asked[0], given=" ".join(given))
            yield from asked[1:]
            given = []
        if step.kind == "pivot" or (not asked and step.kind != "done"):
            given.append(step.reason)  # such as a sum with M, or a pivot's ranked arithmetic
    yield from ask_fuzzy.totals(solution)
