"""The rows of one sheet of an .xlsx workbook. A formula counts as its stored value."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from ..display import listed
from ..errors import ProblemError
from .limits import MOST_CELLS, MOST_UNPACKED, require_within
from .words import Row, is_number, role


def is_workbook(data: object) -> bool:
    return isinstance(data, bytes) and data.startswith(b"PK\x03\x04")


@contextmanager
def _opened(data: bytes, values: bool = True) -> Iterator[Any]:
    import openpyxl  # slow to load, and most readers never need it

    try:
        size = sum(entry.file_size for entry in ZipFile(BytesIO(data)).infolist())
        require_within(size, MOST_UNPACKED, "bytes in an unpacked workbook")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
            yield openpyxl.load_workbook(BytesIO(data), read_only=True, data_only=values)
    except ProblemError:
        raise
    except Exception as error:  # a damaged archive can fail in many ways
        raise ProblemError(
            f"This is not a readable .xlsx workbook ({error!s:.80}). Save it again as .xlsx or CSV."
        ) from None


def sheet_names(data: bytes) -> list[str]:
    with _opened(data) as book:
        return [sheet.title for sheet in book.worksheets]


def sheet_rows(data: bytes, sheet: str | int | None) -> tuple[str, list[Row]]:
    """A sheet's name and rows. With no `sheet`, it must be clear which one holds the table."""
    with _opened(data) as book:
        sheets = {each.title: each for each in book.worksheets}
        if sheet is not None:
            numbered = {str(k): name for k, name in enumerate(sheets, 1)}
            name = str(sheet) if str(sheet) in sheets else numbered.get(str(sheet))
            if name is None:
                raise ProblemError(f"There is no sheet {sheet}. Choose from: {', '.join(sheets)}.")
            sheets = {name: sheets[name]}
        tables = _rows(sheets)
    for test in (_has_figures, _has_headings):
        tables = {name: rows for name, rows in tables.items() if test(rows)} or tables
    if len(tables) != 1:
        raise ProblemError(f"The table could be on sheet {listed(tables)}. Choose the sheet.")
    return next(iter(tables.items()))


def unsaved_formula(data: bytes, name: str) -> str:
    """A sentence on the first formula that has no stored value, if there is one."""
    with _opened(data) as values, _opened(data, values=False) as formulas:
        for sheet in (values[name], formulas[name]):
            sheet.reset_dimensions()
        for stored, typed in zip(values[name].values, formulas[name].rows, strict=False):
            for value, cell in zip(stored, typed, strict=False):
                if value is None and cell.data_type == "f":
                    return (
                        f" The formula in {cell.coordinate} has no stored value: open the "
                        "workbook in a spreadsheet program and save it."
                    )
    return ""


def _rows(sheets: dict[str, Any]) -> dict[str, list[Row]]:
    tables: dict[str, list[Row]] = {name: [] for name in sheets}
    count = 0
    for name, sheet in sheets.items():
        sheet.reset_dimensions()  # the size that a sheet declares is often wrong
        for values in sheet.values:
            require_within(count := count + max(len(values), 1), MOST_CELLS, "cells")
            if any(row := [_text(value) for value in values]):
                tables[name].append(row)
    return tables


def _text(value: object) -> str:
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        if text[-4:-3] == ".":  # 1.234 must never be taken for 1234
            text += "e0"
        return text
    if hasattr(value, "isoformat"):
        return f"the date {value}".removesuffix(" 00:00:00")
    return "" if value is None else str(value).strip()


def _has_figures(rows: list[Row]) -> bool:
    return sum(is_number(cell) for row in rows[:50] for cell in row[:50]) >= 3


def _has_headings(rows: list[Row]) -> bool:
    return {"supply", "demand"} <= {role(cell) for row in rows for cell in row}
