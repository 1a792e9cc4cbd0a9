"""Whether the reader's time and memory grow in step with the file."""

import io
import tracemalloc

import openpyxl

import ftp_kernel as ftp
from ftp_kernel.files.write import number_text, problem_csv

from .kernel import data, timed


def as_xlsx(problem):
    book, buffer = openpyxl.Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet()
    for row, supply in zip(problem.costs, problem.supply, strict=True):
        sheet.append([*map(number_text, (*row, supply))])
    sheet.append([*map(number_text, problem.demand)])
    book.save(buffer)
    return buffer.getvalue()


def rows():
    for name, write in [("CSV", problem_csv), ("xlsx", as_xlsx)]:
        seconds, peaks = [], []
        for size in (100, 316):
            costs, supply, demand = data("uniform", size)
            content = write(ftp.Problem(costs.round(2), supply, demand))
            seconds += timed(lambda content=content: ftp.parse_problem(content), repeat=3)[0]
            tracemalloc.start()
            ftp.parse_problem(content)
            peaks.append(tracemalloc.get_traced_memory()[1] / 1e6)
            tracemalloc.stop()
        growth = seconds[1] / seconds[0], peaks[1] / peaks[0]
        figures = (
            f"{seconds[0]:.2f} → {seconds[1]:.2f} s ({growth[0]:.1f}×); "
            f"{peaks[0]:.0f} → {peaks[1]:.0f} MB ({growth[1]:.1f}×)"
        )
        yield f"Reading {name}, 100×100 → 316×316", figures, "about 10×", max(growth) <= 13
