"""Read a problem from a path, from text, or from uploaded bytes."""

import os
import re
from dataclasses import replace
from pathlib import Path

from ..display import counted
from ..errors import ProblemError
from ..problem.problem import Problem
from . import spaced, workbook
from . import text as texts
from .draft import Draft
from .grid import Grid, parse_area
from .latex import is_latex, latex_rows
from .limits import MOST_BYTES, require_within
from .mending import unbroken
from .tables import Source, find_table
from .words import filled


def read_problem(
    path: str | os.PathLike[str],
    *,
    sheet: str | int | None = None,
    maximize: bool | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    costs: str | None = None,
    supply: str | None = None,
    demand: str | None = None,
) -> Problem:
    """Read a table in text, Markdown, LaTeX or a workbook. The result's `reading` says how.

    `sheet` is a name, or a number from 1. `costs`, `supply` and `demand` are ranges of cells, such
    as "B2:E4". Every option overrules what the file suggests.
    """
    if not isinstance(path, str | os.PathLike) or "\n" in str(path):
        raise ProblemError("read_problem takes a path. For text or bytes, use parse_problem.")
    try:
        require_within(Path(path).stat().st_size, MOST_BYTES, "bytes")
        with open(path, "rb") as file:
            data = file.read(MOST_BYTES + 1)
    except ProblemError:
        raise
    except (OSError, ValueError) as error:
        raise ProblemError(f"Cannot read {path}: {getattr(error, 'strerror', error)}.") from None
    draft = read_draft(data, sheet, encoding, costs=costs, supply=supply, demand=demand)
    return _problem(draft, maximize, decimal)


def parse_problem(
    data: str | bytes | bytearray | memoryview,
    *,
    sheet: str | int | None = None,
    maximize: bool | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    costs: str | None = None,
    supply: str | None = None,
    demand: str | None = None,
) -> Problem:
    """As `read_problem`, for pasted text or the bytes of a file.

    >>> parse_problem("4 6 30 \\n 5 3 15 \\n 20 25").supply
    (30, 15)
    """
    if not isinstance(data, str | bytes | bytearray | memoryview):
        raise ProblemError(f"parse_problem takes text or bytes, not {type(data).__name__}.")
    data = data if isinstance(data, str) else bytes(data)
    draft = read_draft(data, sheet, encoding, costs=costs, supply=supply, demand=demand)
    return _problem(draft, maximize, decimal)


def _problem(draft: Draft, maximize: bool | None, decimal: str | None) -> Problem:
    if maximize is not None:
        notes = tuple(note for note in draft.notes if "for a maximum." not in note)
        draft = replace(draft, maximize=maximize, notes=notes)
    return replace(draft, decimal=decimal).problem()


def read_draft(
    data: str | bytes,
    sheet: str | int | None = None,
    encoding: str | None = None,
    *,
    costs: str | None = None,
    supply: str | None = None,
    demand: str | None = None,
) -> Draft:
    """Find the table and its layout, without yet reading its numbers."""
    ranges = {"costs": costs, "supply": supply, "demand": demand}
    areas = {name: parse_area(text, name) for name, text in ranges.items() if text is not None}
    draft, origin = find_table(_sources(data, encoding), sheet, areas)
    m, n = counted(len(draft.sources), "source"), counted(len(draft.destinations), "destination")
    return replace(draft, notes=(f"Read {m} and {n} from {origin}.", *draft.notes))


def read_grids(data: str | bytes, encoding: str | None = None) -> list[Grid]:
    """The raw cells that ranges refer to: one grid for text, or one for each sheet."""
    return [source.grids[0] for source in _sources(data, encoding)]


def _sources(data: str | bytes, encoding: str | None) -> list[Source]:
    require_within(len(data), MOST_BYTES, "bytes")
    if isinstance(data, bytes) and workbook.is_workbook(data):
        return [*map(_from_sheet, workbook.sheets(data))]
    text, name = (data, "") if isinstance(data, str) else texts.decode(data, encoding)
    source = _from_text(texts.clean(text))
    return [replace(source, name=f"{name} {source.name}".strip())]


def _from_sheet(grid: Grid) -> Source:
    cells = [row[filled(row)[0]] if any(row) else "" for row in grid.rows]
    if all(len(filled(row)) <= 1 for row in grid.rows) and re.search(
        r"\d[,;| \t]+\d", "\n".join(cells)
    ):
        source = _from_text("\n".join(cells))  # text pasted into one column
        grids = [replace(each, sheet=grid.sheet) for each in source.grids]
        return replace(source, grids=grids, name=f"sheet {grid.sheet}")
    return Source([grid], "\t", f"sheet {grid.sheet}")


def _from_text(text: str) -> Source:
    declared = re.match(r'"?sep=([,;|\t])"?\n', text)  # Excel's way of naming the separator
    text = text[declared.end() :] if declared else text
    if not text.startswith("# ftp_kernel format"):
        if is_latex(text):
            return Source([Grid(latex_rows(text))], "\t", "LaTeX text")
        texts.refuse_program(text)
        text = unbroken(text)
    mark = declared[1] if declared else texts.find_separator(text)
    name = f"text separated by {texts.SEPARATORS[mark]}"
    if mark == " ":
        return Source(spaced.readings(text), mark, name)
    padded = text if mark == "\t" and "\t\t" in text else ""
    return Source([Grid(texts.split(text, mark))], mark, name, padded)
