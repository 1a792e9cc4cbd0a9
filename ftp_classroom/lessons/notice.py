"""Tell a student of newer lessons: in the terminal, and in a notebook that JupyterLab opens."""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from .copies import EARLIER, Outcome, may_replace, update_folder, write_whole
from .editions import edition, read_notebook, stamped

NOTICE = "00_newer_lessons.ipynb"
KEPT = "There is a newer edition of these lessons. Your copies were kept as they are:"
FLAG = "To get the newer ones beside yours, add --newer to the command that opens JupyterLab."
RUN = (
    "Run the next cell to get the newer ones beside yours, with `_new` in their names. "
    "This page goes when JupyterLab next starts with no newer lesson to offer."
)
FETCH = "from ftp_kernel.notice import get_newer_lessons\n\nget_newer_lessons()"


def summary(folder: Path, outcomes: Sequence[Outcome]) -> str:
    fates = [outcome.fate for outcome in outcomes]
    updated = f"{fates.count('updated')} updated, " if "updated" in fates else ""
    kept = f"{fates.count('kept') + fates.count('older')} kept as they were"
    return f"Notebooks in {folder}: {fates.count('copied')} copied, {updated}{kept}."


def notes(outcomes: Sequence[Outcome]) -> str:
    lines = [outcome.note for outcome in outcomes if outcome.note]
    if any(outcome.fate == "updated" for outcome in outcomes):
        lines.append(f"The files that were replaced are in the folder {EARLIER}.")
    if older := listed(outcomes):
        lines += [KEPT, older, FLAG]
    return "\n".join(lines)


def listed(outcomes: Sequence[Outcome]) -> str:
    return "\n".join(f"- {outcome.name}" for outcome in outcomes if outcome.fate == "older")


def post_notice(folder: Path, outcomes: Sequence[Outcome]) -> bool:
    """Write or remove the notice, unless the student has changed it. True if it has news."""
    path, older = folder / NOTICE, listed(outcomes)
    posted = read_notebook(path)
    is_ours = posted and posted.cells == posted.first_cells and may_replace(path)
    if os.path.lexists(path) and not is_ours:
        return False
    if not older:
        with suppress(OSError):  # there is none, or the folder is read-only
            path.unlink()
        return False
    content = notice(f"# Newer lessons\n\n{KEPT}\n\n{older}\n\n{RUN}")
    if posted and posted.cells == edition(content):
        return False
    return not write_whole(path, stamped(content))


def notice(text: str) -> dict[str, Any]:
    words = {"cell_type": "markdown", "metadata": {}, "source": text}
    unrun: dict[str, Any] = {"outputs": [], "execution_count": None}
    code = {"cell_type": "code", "metadata": {}, "source": FETCH, **unrun}
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    version = {"nbformat": 4, "nbformat_minor": 4}
    return {"cells": [words, code], "metadata": {"kernelspec": kernel}, **version}


def get_newer_lessons() -> None:
    """For the notice's cell, which runs in the student's folder."""
    print(notes(update_folder(Path.cwd(), newer=True)) or "There is no newer lesson to get.")
