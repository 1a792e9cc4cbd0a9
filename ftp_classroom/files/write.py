"""Problems and plans as CSV and xlsx. A label is always written as text, never as a formula."""

import os
import re
from collections.abc import Iterable
from io import BytesIO
from pathlib import Path

from ftp_kernel.errors import ProblemError
from ftp_kernel.fuzzy.number import FuzzyNumber
from ftp_kernel.problem.problem import Problem
from ftp_kernel.problem.solution import Solution

from .words import is_value, role

FORMAT = 1
Rows = list[list[str | float]]


def number_text(number: FuzzyNumber | None) -> str:
    """Text that reads back as exactly this number."""
    if number is None:
        return "M"
    points = ", ".join(map(_digits, number.points))
    if number.height == 1:
        return points if len(number.points) == 1 else f"({points})"
    if len(number.points) == 1:
        return f"({points}; h={_digits(number.height)})"
    return f"({points}; {_digits(number.height)})"


def problem_csv(problem: Problem) -> bytes:
    """The tableau, in a form that reads back identically."""

    def name(label: str) -> str:  # 'Demand or '7 could be taken for something else
        if role(label) or is_value(label) or label[0] in "'#=+-@":
            return "'" + label
        return label

    corner = "Maximise profit" if problem.maximize else "Minimise cost"
    lines = zip(problem.sources, problem.costs, problem.supply, strict=True)
    return _csv(
        [
            [f"# ftp_kernel format {FORMAT}"],
            [corner, *map(name, problem.destinations), "Supply"],
            *([name(source), *map(number_text, (*row, supply))] for source, row, supply in lines),
            ["Demand", *map(number_text, problem.demand), ""],
        ]
    )


def rows_csv(rows: Rows) -> bytes:
    def cell(value: str | float) -> str:
        if isinstance(value, str):
            return "'" + value if value.lstrip().startswith(tuple("=+-@")) else value
        return _digits(value)

    return _csv(map(cell, row) for row in rows)


def rows_xlsx(rows: Rows, title: str) -> bytes:
    import openpyxl  # slow to load, and most users never need it

    book, buffer = openpyxl.Workbook(), BytesIO()
    sheet = book.active
    sheet.title, sheet.freeze_panes = title, "B2"
    for i, row in enumerate(rows, 1):
        for j, value in enumerate(row, 1):
            if isinstance(value, str):  # a workbook cannot hold control characters
                value = re.sub(r"[\x00-\x08\x0b-\x1f]", "\N{REPLACEMENT CHARACTER}", value)
            cell = sheet.cell(i, j, value if value != "" else None)
            if isinstance(value, str) and value:
                cell.data_type = "s"
                cell.font = openpyxl.styles.Font(bold=1 in (i, j))
            sheet.column_dimensions[cell.column_letter].width = 20 if j == 1 else 14
    book.save(buffer)
    return buffer.getvalue()


def write_new(path: str | os.PathLike[str], data: bytes, overwrite: bool = False) -> None:
    """Write a file, but never over one that exists unless asked."""
    try:
        with Path(path).open("wb" if overwrite else "xb") as file:
            file.write(data)
    except FileExistsError:
        raise ProblemError(f"{path} exists. Choose another name, or ask to overwrite it.") from None
    except OSError as error:
        raise ProblemError(f"Cannot write {path}: {error.strerror}.") from None


def plan_rows(solution: Solution) -> Rows:
    problem, word = solution.problem, solution.problem.objective
    unused, unmet = solution.unused_supply, solution.unmet_demand
    lines = zip(problem.sources, solution.plan.tolist(), strict=True)
    return [
        ["Quantity", *problem.destinations, "Unused supply"],
        *([name, *row, unused.get(name, 0.0)] for name, row in lines),
        ["Unmet demand", *(unmet.get(name, 0.0) for name in problem.destinations)],
        [],
        ["Method", solution.method],
        ["Ranking", solution.table.ranking.name],
        [f"Ranked {word}", solution.cost],
        [f"The plan's {word}", *solution.fuzzy_cost.points],
        ["Its height", solution.fuzzy_cost.height],
        ["Verdict", solution.verdict],
    ]


def _digits(x: float) -> str:
    return repr(float(x)).removesuffix(".0")


def _csv(rows: Iterable[Iterable[str]]) -> bytes:
    """UTF-8 with a byte-order mark, which Excel needs to show a name such as Köln."""

    def quoted(cell: str) -> str:
        return (
            '"' + cell.replace('"', '""') + '"' if re.search(r'[\r\n,;|"()\[\]{}]', cell) else cell
        )

    return "".join(",".join(map(quoted, row)) + "\r\n" for row in rows).encode("utf-8-sig")
