"""Results as the bytes of a file, and as a link that downloads them."""

import os
from base64 import b64encode
from pathlib import Path

from ftp_kernel.errors import ProblemError, flag
from ftp_kernel.problem.problem import Problem
from ftp_kernel.problem.solution import Solution

from ...files.write import plan_csv, plan_xlsx, problem_csv, write_new
from ...practice.worksheets import Worksheets
from ..markup import BLUE, RULE, text
from ..pictures import figure, totals
from ..pictures.chart import Chart
from . import document
from .html import to_html
from .latex import to_latex

PICTURES = ("png", "svg", "pdf")
DOCUMENTS = {"html": to_html, "tex": to_latex}
PLANS = {"csv": plan_csv, "xlsx": plan_xlsx}
KINDS = {Problem: ["csv"], Solution: [*PLANS, *DOCUMENTS, *PICTURES], Chart: [*PICTURES]}


def export(thing: Problem | Solution | Chart, kind: str, fuzzy: bool = False) -> bytes:
    """`kind` is a file ending without its dot."""
    if type(thing) not in KINDS:
        raise ProblemError(f"Only a problem, a solution or a plot can be saved, not {thing!r:.40}.")
    if kind not in KINDS[type(thing)]:
        endings = ", ".join(f".{ending}" for ending in KINDS[type(thing)])
        raise ProblemError(f"Cannot save that as .{kind}. End the name with one of: {endings}.")
    if isinstance(thing, Problem):
        return problem_csv(thing)
    if isinstance(thing, Chart):
        return figure.encode(thing, kind)
    if kind in PLANS:
        return PLANS[kind](thing)
    found = totals.totals(thing, None, None)[0]
    chart = totals.chart(found, thing.table.ranking, None, thing.problem.objective)
    if kind in PICTURES:
        return figure.encode(chart, kind)
    return DOCUMENTS[kind](document.report(thing, chart, fuzzy))


def save(
    thing: Problem | Solution | Chart,
    path: str | os.PathLike[str],
    *,
    fuzzy: bool = False,
    overwrite: bool = False,
) -> None:
    """Write a problem, a solution or a plot, in the form that the path's ending names.

    A solution gives its plan as .csv or .xlsx, its steps as .html or .tex (with `fuzzy`
    entries if asked), and its plot as .png, .svg or .pdf.
    """
    if not isinstance(path, str | os.PathLike):
        raise ProblemError(
            f"Expected a file name, not {type(path).__name__}. Write save(thing, 'plan.csv')."
        )
    data = export(thing, Path(path).suffix[1:].lower(), flag(fuzzy, "fuzzy"))
    write_new(path, data, flag(overwrite, "overwrite"))


def worksheet_files(made: Worksheets) -> dict[str, bytes]:
    papers = {"sheets": document.sheets(made), "key": document.answer_key(made)}
    return {
        f"{name}.{kind}": write(d)
        for name, d in papers.items()
        for kind, write in DOCUMENTS.items()
    }


def download(name: str, data: bytes) -> str:
    """A button that carries the file inside it, so it needs no server path and works on Binder."""
    style = (
        f"display:inline-block;margin:6px 10px 6px 0;padding:7px 14px;border:{RULE};"
        f"border-radius:4px;background:{BLUE};color:inherit;text-decoration:none"
    )
    return (
        f'<a class="ftp-download" download="{name}" style="{style}" '
        f'href="data:application/octet-stream;base64,{b64encode(data).decode()}">'
        f"↓ Download <b>{text(name)}</b></a>"
    )
