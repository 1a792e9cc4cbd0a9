"""A rule that chooses a cell, made into a starting method with steps."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from inspect import getdoc, signature
from typing import overload

import numpy as np

from ..errors import ProblemError, flag
from ..fuzzy.rankings import RankingLike
from ..problem.problem import Cell, Problem
from ..problem.solution import Solution
from ..problem.step import Criterion, Tableau
from ..problem.table import Cells
from .choice import Choice
from .reduce import reduce_lines, restore_zeros
from .work import Work

Rule = Callable[[Tableau], Cell | Iterable[Cell] | Choice]


HOW_TO_CALL = """

Args:
    problem: The `Problem`, with up to 120 sources and destinations together.
    ranking: A name such as "centroid", `liou_wang(0.25)`, or a function of your own.
    ship: Whose fuzzy quantity is written in the cell when a supply and a demand tie in rank:
        the "narrower", the "supply" or the "demand".
    order: Your own choice of the first cells, such as [(0, 1)]. The rule must allow each.

Returns:
    A `Solution` with every step. `modi` improves it, and `views.play` shows it.
"""


class StartingMethod:
    """Called with a problem, it ships where its rule says until the plan is complete."""

    def __init__(self, rule: Rule, name: str | None, reduce: bool) -> None:
        self.rule, self.reduce = rule, reduce
        self.__name__: str = getattr(rule, "__name__", "<lambda>").replace("<lambda>", "your_rule")
        words = self.__name__.replace("_", " ").strip()
        self.title = name or words[:1].upper() + words[1:]
        # In Jupyter, ?? shows the rule's source, while Shift-Tab shows how to call the method.
        self.__wrapped__, self.__module__ = rule, rule.__module__
        self.__signature__ = signature(self.__call__)
        self.__doc__ = (getdoc(rule) or self.title) + HOW_TO_CALL

    def __call__(
        self,
        problem: Problem,
        ranking: RankingLike = "robust",
        *,
        ship: str = "narrower",
        order: Cells = (),
    ) -> Solution:
        work = Work(problem, ranking, ship, order)
        if self.reduce:  # only for a rule that ships on zeros
            reduce_lines(work, "row")
            reduce_lines(work, "column")
        while work.unfinished:
            work.ship(self._ask(work))  # `_ask` calls the rule, and checks its answer
            if self.reduce:
                restore_zeros(work)
        return work.finish(self.title)

    @property
    def reason(self) -> str:
        """The first paragraph of the rule's docstring, to follow "Ship 5 on S1 → D2, ..."."""
        words = " ".join((getdoc(self.rule) or "").split("\n\n")[0].split()).removesuffix(".")
        if words.startswith(("The ", "A ", "An ")):
            words = words[0].lower() + words[1:]
        return words or "the cell that the rule chooses"

    def _ask(self, work: Work) -> Choice:
        """The rule's answer, once it is known to be open cells."""
        tableau = work.tableau
        place = f"{self.title}, step {len(work.steps) + 1} (shipment {len(tableau.shipments) + 1})"
        try:
            answer = self.rule(replace(tableau))  # a copy, in case the rule changes its lists
            if isinstance(answer, Choice):  # our own rules pencil in their working too
                return answer
            rule = Criterion("rule", f"The rule: {self.reason}.")
            return Choice(_open_cells(tableau, answer), self.reason, criteria=(rule,))
        except ProblemError as error:
            raise ProblemError(f"{place}: {error}") from None
        except Exception as error:
            cause = f"{type(error).__name__}: {error}"
            raise ProblemError(f"{place}: The rule raised {cause}.") from error

    def __reduce__(self) -> str:
        return self.__name__  # pickled by name, as a function is

    def __repr__(self) -> str:
        return f"Starting method: {self.title}"


def _open_cells(tableau: Tableau, answer: Cell | Iterable[Cell]) -> tuple[Cell, ...]:
    items: list[object] = []
    if np.iterable(answer) and not isinstance(answer, str):
        items = list(answer)
    if not items:
        raise ProblemError(
            f"The rule returned {answer!r:.40}. Return an open cell, as (row, column), "
            "or a list of tied cells."
        )
    if isinstance(items[0], str) or not np.iterable(items[0]):  # one cell
        items = [tuple(items)]
    table = tableau.table
    cells = [table.locate(item) for item in items]
    for i, j in cells:
        if i not in tableau.rows or j not in tableau.columns:
            line = f"column {table.destinations[j]}"
            if i not in tableau.rows:
                line = f"row {table.sources[i]}"
            raise ProblemError(
                f"The rule chose {table.name((i, j))}, but {line} is closed. "
                "Choose among tableau.cells()."
            )
    return tuple(dict.fromkeys(cells))


@overload
def starting_method(
    rule: Rule, name: str | None = None, *, reduce: bool = False
) -> StartingMethod: ...
@overload
def starting_method(
    rule: None = None, name: str | None = None, *, reduce: bool = False
) -> Callable[[Rule], StartingMethod]: ...
def starting_method(
    rule: Rule | None = None, name: str | None = None, *, reduce: bool = False
) -> StartingMethod | Callable[[Rule], StartingMethod]:
    """Make a starting method from a rule that chooses the next cell.

    The method ranks and balances the table, ships as much as possible where the rule says, strikes
    out what is exhausted, and asks again.

    Args:
        rule: A function that takes the `Tableau` and returns an open cell, or a list of tied cells
            with the default first. Its docstring is the reason that each step gives.
        name: The method's title, if not the function's name.
        reduce: Whether to reduce rows and columns first, and whenever a line loses its last zero.

    Returns:
        A method that is called as `vogel` is, and is accepted wherever ours are.

    >>> @ftp.starting_method
    ... def row_minima(tableau):
    ...     return min(tableau.row(tableau.rows[0]), key=lambda cell: tableau[cell])
    >>> row_minima(ftp.Problem([[1, 2], [3, 9]], [10, 10], [10, 10])).cost
    100.0
    """
    if name is not None and not isinstance(name, str):
        raise ProblemError(f"A method's name must be text, not {name!r:.40}.")
    reduce = flag(reduce, "reduce")
    if rule is None:  # as in @starting_method(reduce=True)
        return partial(StartingMethod, name=name, reduce=reduce)
    if not callable(rule) or isinstance(rule, StartingMethod):
        raise ProblemError(
            f"starting_method takes a function of the tableau, not {rule!r:.40}. "
            "To name the method, write name=..."
        )
    return StartingMethod(rule, name, reduce)
