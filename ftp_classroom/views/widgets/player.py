"""The step player on its own."""

from collections.abc import Sequence

from ftp_kernel.errors import ProblemError, flag
from ftp_kernel.fuzzy.number import real
from ftp_kernel.problem.solution import Solution

from ..blocks import Block
from .panel import Panel
from .stepper import Stepper


class Player(Panel):
    heading = "Step player"

    def __init__(self, solution: Solution, step: int, fuzzy: bool) -> None:
        if not isinstance(solution, Solution) or not solution.steps:
            raise ProblemError("The player needs a solution with steps, such as vogel(problem).")
        opening = real(step, "The step")
        if not opening.is_integer():
            raise ProblemError(f"The step must be a whole number, counted from 1, not {step}.")
        super().__init__()
        self.solution, self.stepper = solution, Stepper(self)
        self.children = [self.stepper.box, self.body, self.stepper.stack]
        with self.quietly():
            self.stepper.fuzzy.value = flag(fuzzy, "fuzzy")
            self.stepper.show(solution.steps)
            self.stepper.slider.value = int(opening)
        self.refresh()

    def blocks(self) -> Sequence[Block]:
        return [self.stepper.show(self.solution.steps)]
