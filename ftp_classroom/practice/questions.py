"""What a question in guided solving is made of."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from ftp_kernel.display import show
from ftp_kernel.fuzzy.exact import exact
from ftp_kernel.fuzzy.number import FuzzyNumber, unchecked
from ftp_kernel.methods.zero_point import Cover
from ftp_kernel.moves.basis import walk
from ftp_kernel.problem.problem import Cell
from ftp_kernel.problem.step import Kind, Notes, Step, Tableau
from ftp_kernel.problem.table import RankedTable

from .objections import Feedback
from .rounding import is_sum, stands_for

Terms = tuple[Fraction, ...]
Points = tuple[float, ...]

TOPICS = {  # the kinds of question that may be skipped, and what each group is called
    "rank": "ranks",
    "prepare": "prepared entries",
    "reduce": "reductions",
    "cover": "covering lines",
    "uncovered": "covering lines",
    "left": "fuzzy quantities",
    "moved": "fuzzy quantities",
    "total": "fuzzy totals",
    "product": "fuzzy totals",
}


@dataclass(frozen=True)
class Field:
    """A number to type."""

    value: Fraction
    objection: Callable[[float], Feedback]
    sums: Sequence[Terms] = ()  # each way to work it out, as ranks with their signs

    def accepts(self, figure: float) -> bool:
        """Whether the figure is right, but for rounding it or the ranks that it comes from."""
        return any(is_sum(figure, terms) for terms in [(self.value,), *self.sums])


@dataclass(frozen=True)
class FuzzyField:
    """A fuzzy number to type. Only its points are asked for, not its height."""

    value: FuzzyNumber
    objection: Callable[[Points], Feedback]
    slack: float = 0  # how far a point may be off, if it is worked out from rounded figures
    slip: Points = ()  # a usual wrong answer, which has an objection of its own

    def accepts(self, points: Points) -> bool:
        return list(points) == sorted(points) and not misses(points, self.value, self.slack)


def aligned(a: FuzzyNumber, b: FuzzyNumber) -> tuple[Points, Points]:
    """The points of both in one shape: beside a trapezoid, (1, 2, 4) becomes (1, 2, 2, 4)."""
    return (a + b * 0).points, (b + a * 0).points


def misses(points: Points, number: FuzzyNumber, slack: float) -> list[int]:
    """The places at which typed points are not the number's, allowing for rounding."""

    def passes(figure: float, point: float) -> bool:
        if abs(figure - point) <= slack or show(figure) == show(point):
            return True
        return stands_for(figure, exact(point), exact(point))

    pairs = zip(*aligned(unchecked(points), number), strict=True)
    return [k for k, (figure, point) in enumerate(pairs) if not passes(figure, point)]


@dataclass(frozen=True)
class Question:
    """Answered by one of `cells` (None means "the plan is optimal"), or by filling `fields`.

    A question of the kind 'cover' has neither, and is answered by naming lines.
    """

    kind: str
    prompt: str
    hint: str
    view: Step  # the tableau before the move
    hinted: Step  # the same, with the working pencilled in
    praise: str
    cells: tuple[Cell | None, ...] = ()
    objection: Callable[..., Feedback] | None = None
    fields: Mapping[str, Field | FuzzyField] = field(default_factory=dict)
    given: str = ""  # what was done for the student since the last question
    fuzzy: bool = False  # whether the tableau is drawn with its fuzzy entries

    @property
    def topic(self) -> str:
        """The group with which it may be skipped; empty if it must be answered."""
        return TOPICS.get(self.kind, "")

    @property
    def cover(self) -> Cover:
        """The lines that the method itself draws, for a question of that kind."""
        return Cover(self.hinted.covered_rows, self.hinted.covered_columns)


def marked(
    tableau: Tableau,
    *,
    cell: Cell | None = None,
    notes: Notes | None = None,
    loop: tuple[Cell, ...] = (),
) -> Step:
    """The tableau with only these marks on it."""
    kind: Kind = "reduce" if tableau.rows else "done"
    return Step(kind, "", tableau, cell, notes=notes or Notes(), loop=loop)


def linked_sums(
    table: RankedTable, occupied: Iterable[Cell], cell: Cell, amount: Fraction
) -> list[Terms]:
    """How a cell's quantity follows from the supplies and demands linked to its row or column."""
    ranks = {("u", i): x for i, x in enumerate(table.supply)}
    ranks |= {("v", j): -x for j, x in enumerate(table.demand)}
    others = [other for other in occupied if other != cell]
    sums = []
    for start, sign in [(("u", cell[0]), 1), (("v", cell[1]), -1)]:
        linked = {start, *(line for _, _, line in walk(others, start))}
        sums.append(tuple(sign * x for line, x in ranks.items() if line in linked))
        if table.dummy:  # its amount is itself worked out from all the other lines
            sums.append(tuple(-sign * x for line, x in ranks.items() if line not in linked))
    return [terms for terms in sums if sum(terms) == amount]
