"""What goes on paper, apart from how: `html.py` sets it as HTML and `latex.py` as LaTeX."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ftp_kernel.display import show
from ftp_kernel.problem.carried import cautions
from ftp_kernel.problem.solution import Solution
from ftp_kernel.problem.step import Step
from ftp_kernel.problem.table import RankedTable

from ...practice.worksheets import Worksheets
from ..pictures.chart import Chart


@dataclass(frozen=True)
class Heading:
    text: str
    new_page: bool = False


@dataclass(frozen=True)
class Tabular:
    rows: Sequence[Sequence[object]]  # the first row and the first column are headings
    roomy: bool = False  # with space to write in


@dataclass(frozen=True)
class Working:
    number: int
    step: Step
    fuzzy: bool = False
    before: Step | None = None


Part = str | Heading | Tabular | Working | Chart


@dataclass(frozen=True)
class Document:
    title: str
    parts: Sequence[Part]


def worked(solution: Solution, fuzzy: bool = False) -> list[Part]:
    """The problem, every step, and the result."""
    problem, ranking = solution.problem, solution.table.ranking
    word = problem.objective
    return [
        Tabular(problem.rows()),
        *replace(problem, reading=()).notes(),
        f"Method: {solution.method}. Ranking: {ranking.title}.",
        *_workings(solution.steps, fuzzy),
        Tabular(solution.rows()),
        *solution.leftovers(),
        f"Ranked {word}: {show(solution.cost)} ({solution.verdict}). "
        f"The plan's {word}: {show(solution.fuzzy_cost)}.",
    ]


def _workings(steps: Sequence[Step], fuzzy: bool) -> list[Part]:
    """The steps. Each caution on fuzzy entries follows the first step that calls for it."""
    parts: list[Part] = []
    said = set()
    for k, step in enumerate(steps, 1):
        parts.append(Working(k, step, fuzzy, steps[k - 2] if k > 1 else None))
        if fuzzy:
            for topic, sentence in cautions(step.tableau).items():
                if topic not in said:
                    said.add(topic)
                    parts.append(f"Note on step {k}. {sentence}")
    return parts


def report(solution: Solution, chart: Chart, fuzzy: bool) -> Document:
    title = "A transportation problem, worked"
    return Document(title, [Heading(title), *worked(solution, fuzzy), chart])


def sheets(made: Worksheets) -> Document:
    """One sheet for each student, with nothing that gives the answer away, as the seed would."""
    parts: list[Part] = []
    for k, solution in enumerate(made.solutions, 1):
        problem, blank = solution.problem, _blank(solution.table)
        parts += [
            Heading(f"Sheet {k}", new_page=k > 1),
            "Name: " + "_" * 40,
            Tabular(problem.rows()),
            *made.tasks(),
            *[blank] * (3 if problem.shape[0] <= 3 else 2),
        ]
    return Document("Worksheets", parts)


def answer_key(made: Worksheets) -> Document:
    answers = [
        [f"Sheet {k}", start.cost, best.pivots, best.cost, best.fuzzy_cost]
        for k, (start, best) in enumerate(zip(made.starts, made.solutions, strict=True), 1)
    ]
    parts: list[Part] = [
        Heading(f"Key to set {made.seed}"),
        Tabular([["", "Start", "Pivots", "Optimum", "The plan's cost"], *answers]),
        "Where a step notes a tie, other working is right too, and ends at the same optimum.",
    ]
    for k, solution in enumerate(made.solutions, 1):
        parts += [Heading(f"Key to sheet {k}", new_page=True), *worked(solution)]
    return Document("Key", parts)


def _blank(table: RankedTable) -> Tabular:
    """An empty tableau. Its spare line has room for a dummy or for u and v, and tells nothing."""
    problem = table.problem
    head = ["", *problem.destinations, " ", "Supply", "u"]
    names = [*problem.sources, " ", "Demand", "v"]
    return Tabular([head, *([name] + [""] * (len(head) - 1) for name in names)], roomy=True)
