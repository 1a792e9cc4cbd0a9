"""Results as the bytes of a file, and as a link that downloads them."""

from __future__ import annotations

import os
from base64 import b64encode
from pathlib import Path

from ftp_kernel.errors import ProblemError, flag
from ftp_kernel.problem.problem import Problem
from ftp_kernel.problem.solution import Solution

from ..files.write import plan_csv, plan_xlsx, problem_csv, write_new
from ..practice.worksheets import Worksheets
from .blocks import Html
from .markup import BLUE, RULE, text
from .pictures import figure, totals
from .pictures.chart import Chart
from .printing.html import to_html
from .printing.latex import to_latex
from .tables import documents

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
    return DOCUMENTS[kind](documents.report(thing, chart, fuzzy))


def save(
    thing: Problem | Solution | Chart,
    path: str | os.PathLike[str],
    *,
    fuzzy: bool = False,
    overwrite: bool = False,
) -> None:
    """Write a problem, a result, a table or a plot, in the form that the path's ending names.

    Args:
        thing: What Jupyter shows as a table saves as .csv, .xlsx, .html or .tex, and what it plots
            as .png, .svg or .pdf. A solution's .html and .tex hold every step.
        path: The file's name.
        fuzzy: Whether a solution's steps have fuzzy entries.
        overwrite: Whether a file that exists may be replaced.

    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     ftp.save(ftp.vogel(ftp.exercise(1)), f"{folder}/working.html")
    """
    if not isinstance(path, str | os.PathLike):
        raise ProblemError(
            f"Expected a file name, not {type(path).__name__}. Write save(thing, 'plan.csv')."
        )
    data = export(thing, Path(path).suffix[1:].lower(), flag(fuzzy, "fuzzy"))
    write_new(path, data, flag(overwrite, "overwrite"))


def worksheet_files(made: Worksheets) -> dict[str, bytes]:
    papers = {"sheets": documents.sheets(made), "key": documents.answer_key(made)}
    return {
        f"{name}.{kind}": write(d)
        for name, d in papers.items()
        for kind, write in DOCUMENTS.items()
    }


def download(name: str, data: bytes) -> Html:
    """A button that carries the file inside it, so it needs no server path and works on Binder."""
    style = (
        f"display:inline-block;margin:6px 10px 6px 0;padding:7px 14px;border:{RULE};"
        f"border-radius:4px;background:{BLUE};color:inherit;text-decoration:none"
    )
    return Html(
        f'<a class="ftp-download" download="{name}" style="{style}" '
        f'href="data:application/octet-stream;base64,{b64encode(data).decode()}">'
        f"↓ Download <b>{text(name)}</b></a>"
    )
