"""The ranked and balanced table, on which every method makes its choices."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ..display import show
from ..errors import ProblemError
from ..fuzzy.array import Floats, Mask
from ..fuzzy.number import ZERO, FuzzyNumber
from ..fuzzy.rankings import Ranking, RankingLike, to_ranking
from .big_m import Cost, M
from .problem import Cell, Problem

Entries = tuple[tuple[Cost, ...], ...]
Plan = dict[Cell, Fraction]
Cells = Iterable[tuple[int | str, int | str]] | None  # as a caller lists them: by number or by name

STEP_LIMIT = 120  # sources and destinations together, for methods that keep their steps


@dataclass(frozen=True, repr=False)
class RankedTable:
    """Always a minimisation: profits are negated. A dummy is the last row or column."""

    problem: Problem
    ranking: Ranking
    supply: tuple[Fraction, ...]
    demand: tuple[Fraction, ...]
    dummy: Literal["source", "destination"] | None

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.supply), len(self.demand)

    @property
    def sign(self) -> int:
        return -1 if self.problem.maximize else 1

    @cached_property
    def sources(self) -> tuple[str, ...]:
        return _with_dummy(self.problem.sources, self.dummy == "source")

    @cached_property
    def destinations(self) -> tuple[str, ...]:
        return _with_dummy(self.problem.destinations, self.dummy == "destination")

    @cached_property
    def allowed(self) -> Mask:
        """False on forbidden routes."""
        return self._padded(self.problem.costs.sizes > 0, True)

    @cached_property
    def prices(self) -> Floats:
        """The ranked costs as floats, made without a Python loop. Forbidden is infinite."""
        ranks = self.ranking.of_table(self.problem.costs)
        if self.problem.maximize:
            ranks = np.where(np.isinf(ranks), np.inf, -ranks)
        return self._padded(ranks, 0.0)

    @cached_property
    def costs(self) -> Entries:
        """The ranked costs as exact fractions, with M on forbidden routes."""
        m, n = self.shape
        return tuple(tuple(self.cost((i, j)) for j in range(n)) for i in range(m))

    @cached_property
    def fuzzy_quantities(self) -> tuple[tuple[FuzzyNumber, ...], tuple[FuzzyNumber, ...]]:
        """The fuzzy supplies and demands. The dummy's is the difference of the totals."""
        supply, demand = self.problem.supply, self.problem.demand
        gap = self.problem.total_supply - self.problem.total_demand
        if self.dummy == "source":
            return (*supply, -gap), demand
        return supply, (*demand, gap) if self.dummy else demand

    def cost(self, cell: Cell) -> Cost:
        if self.is_dummy(cell):
            return Fraction(0)
        if "costs" in vars(self):  # already ranked
            return self.costs[cell[0]][cell[1]]
        costs = self.problem.costs
        number = costs[cell]
        return M if number is None else self.sign * self.ranking.exactly(number, costs.height)

    def total(self, plan: Mapping[Cell, Fraction]) -> Fraction:
        """The exact cost of a plan that ships nothing on forbidden routes."""
        return sum((x * self.cost(c) for c, x in plan.items() if x), Fraction(0))

    def fuzzy_cost(self, cell: Cell) -> FuzzyNumber | None:
        number: FuzzyNumber | None = ZERO if self.is_dummy(cell) else self.problem.costs[cell]
        return -number if number and self.problem.maximize else number

    def is_dummy(self, cell: Cell) -> bool:
        return cell[0] == len(self.problem.supply) or cell[1] == len(self.problem.demand)

    def name(self, cell: Cell) -> str:
        return f"{self.sources[cell[0]]} → {self.destinations[cell[1]]}"

    def locate(self, cell: Any) -> Cell:
        """A cell given by its two labels, or by its row and column from 0."""

        def find(key: object, labels: Sequence[str]) -> int:
            if isinstance(key, str):
                return labels.index(key)
            return range(len(labels)).index(key)  # type: ignore[arg-type]

        try:
            row, column = cell
            return find(row, self.sources), find(column, self.destinations)
        except (TypeError, ValueError):
            raise ProblemError(
                f"{cell!r} is not a cell of this table. Write one as (0, 0) or as "
                f"{self.sources[0], self.destinations[0]}."
            ) from None

    def locate_all(self, cells: Cells, what: str) -> list[Cell]:
        """The cells that an argument lists. None lists none."""
        if cells is None:
            return []
        if isinstance(cells, str) or not np.iterable(cells):
            raise ProblemError(
                f"{what} must be a list of cells, such as [(0, 0)], not {cells!r:.40}."
            )
        try:
            return [self.locate(cell) for cell in cells]
        except ProblemError as error:
            raise ProblemError(f"In {what}, a list of cells: {error}") from None

    def balance(self) -> str:
        """One sentence on whether the ranked totals agree, and the dummy if they do not."""
        total = sum(self.supply)
        if self.dummy is None:
            return f"Ranked supply and demand both total {show(total)}, so no dummy is needed."
        short = self.dummy == "source"
        gap = self.supply[-1] if short else self.demand[-1]
        supply, demand = (total - gap, total) if short else (total, total - gap)
        return (
            f"Ranked supply totals {show(supply)} and demand {show(demand)}, so a zero-cost "
            f"dummy {self.dummy} takes up the {show(gap)} of "
            f"{'unmet demand' if short else 'unused supply'}."
        )

    def _padded(self, array: NDArray[Any], fill: float) -> NDArray[Any]:
        if self.dummy is None:
            return array
        extra = (0, int(self.dummy == "source")), (0, int(self.dummy == "destination"))
        return np.pad(array, extra, constant_values=fill)


def ranked(problem: Problem, ranking: RankingLike) -> RankedTable:
    """Rank the quantities, then balance them: another ranking may need another dummy."""
    require_problem(problem)
    rule = to_ranking(ranking)
    supply = _ranks(problem.supply, problem.sources, "supply", rule)
    demand = _ranks(problem.demand, problem.destinations, "demand", rule)
    return balanced(problem, rule, supply, demand)


def balanced(
    problem: Problem, ranking: Ranking, supply: Sequence[Fraction], demand: Sequence[Fraction]
) -> RankedTable:
    """The table with these amounts, and a dummy if their totals differ."""
    supply, demand = list(supply), list(demand)
    gap = sum(supply, Fraction(0)) - sum(demand)
    # A decimal of 14 digits or more was rounded to fit a float, so its last digits mean nothing.
    long_decimals = [x for x in supply + demand if x.denominator > 1 and x.numerator > 10**13]
    rounding_error = Fraction(sum(long_decimals), 10**14)
    if abs(gap) <= rounding_error:
        demand[demand.index(max(demand))] += gap
        return RankedTable(problem, ranking, tuple(supply), tuple(demand), None)
    if gap > 0:
        return RankedTable(problem, ranking, tuple(supply), (*demand, gap), "destination")
    return RankedTable(problem, ranking, (*supply, -gap), tuple(demand), "source")


def require_problem(problem: object) -> None:
    if not isinstance(problem, Problem):
        raise ProblemError(
            f"Expected a Problem, not {type(problem).__name__}. "
            "Make one with Problem(costs, supply, demand) or read_problem(path)."
        )


def require_small(problem: Problem) -> None:
    """Refuse, before any work, a problem too large to keep every step of."""
    require_problem(problem)
    m, n = problem.shape
    if m + n > STEP_LIMIT:
        raise ProblemError(
            f"This problem is {m}×{n}. Step-by-step methods take at most {STEP_LIMIT} sources "
            f"and destinations together ({STEP_LIMIT // 2}×{STEP_LIMIT // 2}). Use solve."
        )


def _ranks(
    numbers: Sequence[FuzzyNumber], labels: Sequence[str], what: str, ranking: Ranking
) -> list[Fraction]:
    ranks = [ranking.of_quantity(a) for a in numbers]
    for number, label, value in zip(numbers, labels, ranks, strict=True):
        if value.numerator < 0:
            raise ProblemError(
                f"The {what} of {label}, {number}, ranks at {show(value)} under {ranking}. "
                "A quantity cannot be negative: change it, or choose another ranking."
            )
    return ranks


def _with_dummy(labels: tuple[str, ...], needed: bool) -> tuple[str, ...]:
    name = "Dummy"
    while name in labels:
        name += "′"
    return (*labels, name) if needed else labels
