"""A rule may break ties at random or keep a count, so an answer that it has given must stand."""

from collections.abc import Callable
from functools import partial

from ftp_kernel.moves.choice import Choice
from ftp_kernel.moves.prepare import Prepare
from ftp_kernel.moves.rule import StartingMethod
from ftp_kernel.moves.work import Work
from ftp_kernel.problem.problem import Cell
from ftp_kernel.problem.solution import Solution
from ftp_kernel.problem.step import Step, Tableau


class Remembering(StartingMethod):
    """The same method, for one problem under one ranking."""

    def __init__(self, method: StartingMethod) -> None:
        super().__init__(method, method.title, False, None)
        self._prepared: Step | None = None
        self._choices: dict[tuple[Cell, ...], Choice] = {}  # by the cells shipped on so far

    def prepare_step(self, tableau: Tableau, prepare: Prepare) -> Step:
        self._prepared = self._prepared or super().prepare_step(tableau, prepare)
        return self._prepared

    def ask(self, work: Work) -> Choice:
        so_far = tuple(work.tableau.shipments)
        if so_far not in self._choices:
            self._choices[so_far] = super().ask(work)
        return self._choices[so_far]


def remembering(method: Callable[..., Solution]) -> Callable[..., Solution]:
    if isinstance(method, partial):  # a method with its options chosen
        return partial(remembering(method.func), **method.keywords)
    return Remembering(method) if isinstance(method, StartingMethod) else method
