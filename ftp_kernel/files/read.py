"""Read a problem from a path, from text, or from uploaded bytes."""

import os
from dataclasses import replace
from pathlib import Path

from ..display import counted
from ..errors import ProblemError
from ..problem.problem import Problem
from . import text as texts
from . import workbook
from .draft import Draft
from .layout import from_rows, from_text
from .limits import MOST_BYTES, require_within
from .words import filled


def read_problem(
    path: str | os.PathLike[str],
    *,
    sheet: str | int | None = None,
    maximize: bool | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Problem:
    """Read CSV, TSV, spaced text, Markdown or xlsx. The result's `reading` says how.

    `sheet` is a name, or a number from 1. The other options overrule what the file suggests.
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
    return parse_problem(data, sheet=sheet, maximize=maximize, decimal=decimal, encoding=encoding)


def parse_problem(
    data: str | bytes | bytearray | memoryview,
    *,
    sheet: str | int | None = None,
    maximize: bool | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Problem:
    """As `read_problem`, for pasted text or the bytes of a file.

    >>> parse_problem("4 6 30 \\n 5 3 15 \\n 20 25").supply
    (30, 15)
    """
    if not isinstance(data, str | bytes | bytearray | memoryview):
        raise ProblemError(f"parse_problem takes text or bytes, not {type(data).__name__}.")
    draft = replace(
        read_draft(data if isinstance(data, str) else bytes(data), sheet, encoding), decimal=decimal
    )
    return (draft if maximize is None else replace(draft, maximize=maximize)).problem()


def read_draft(
    data: str | bytes, sheet: str | int | None = None, encoding: str | None = None
) -> Draft:
    """Find the table and its layout, without yet reading its numbers."""
    require_within(len(data), MOST_BYTES, "bytes")
    if isinstance(data, bytes) and workbook.is_workbook(data):
        draft, source = _from_workbook(data, sheet)
    elif sheet is not None:
        raise ProblemError("Only a workbook has sheets, and this is text.")
    else:
        text, name = (data, "") if isinstance(data, str) else texts.decode(data, encoding)
        draft = from_text(texts.clean(text))
        source = f"{name} text separated by {texts.SEPARATORS[draft.separator]}".strip()
    m, n = counted(len(draft.sources), "source"), counted(len(draft.destinations), "destination")
    return replace(draft, notes=(f"Read {m} and {n} from {source}.", *draft.notes))


def _from_workbook(data: bytes, sheet: str | int | None) -> tuple[Draft, str]:
    name, rows = workbook.sheet_rows(data, sheet)
    try:
        if rows and all(len(filled(row)) == 1 for row in rows):  # text pasted into one column
            return from_text("\n".join(row[filled(row)[0]] for row in rows)), f"sheet {name}"
        draft = replace(from_rows(rows), separator="\t")
    except ProblemError as error:
        raise ProblemError(f"Sheet {name}: {error}{workbook.unsaved_formula(data, name)}") from None
    if not all(text for _, text in draft.cells()) and (
        hint := workbook.unsaved_formula(data, name)
    ):
        place = next(place for place, text in draft.cells() if not text)
        raise ProblemError(f"{place} is empty.{hint}")
    return draft, f"sheet {name}"
