"""Keep a student's folder of lessons up to date, and never touch what they have changed."""

import json
import os
import secrets
import stat
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from .editions import digest, edition, editions_of, is_older, is_unchanged, read_notebook, stamped
from .errors import ProblemError

HERE = Path(__file__).parent
# A wheel carries the notebooks inside the package. In a checkout they lie beside it.
NOTEBOOKS = HERE / "notebooks" if (HERE / "notebooks").is_dir() else HERE.parent / "notebooks"


@dataclass(frozen=True)
class Outcome:
    """What became of a lesson. An "older" copy was kept, though there is a newer edition."""

    name: str
    fate: Literal["copied", "updated", "kept", "older", "missing"]
    note: str = ""


def update_folder(folder: Path, newer: bool = False) -> list[Outcome]:
    """With `newer`, a changed copy of an older edition gets the present one beside it."""
    folder.mkdir(parents=True, exist_ok=True)
    lessons = sorted(NOTEBOOKS.glob("*.ipynb"))
    if holds_originals(folder):
        return [Outcome(lesson.name, "kept") for lesson in lessons]
    outcomes = [update_lesson(lesson, folder, newer) for lesson in lessons]
    if outcomes and all(outcome.fate == "missing" for outcome in outcomes):
        raise ProblemError(outcomes[0].note)
    return outcomes


def holds_originals(folder: Path) -> bool:
    """Ours, or those of any other checkout of the project."""
    real = folder.resolve()
    in_a_checkout = real.name == "notebooks" and (real.parent / "ftp_kernel" / "lab.py").is_file()
    return in_a_checkout or folder.samefile(NOTEBOOKS)


def update_lesson(lesson: Path, folder: Path, newer: bool) -> Outcome:
    """Try NAME, then NAME_new, NAME_new2 and so on, for as long as each is an older copy."""
    outcome, number = update_copy(lesson, folder / lesson.name), 1
    while outcome.fate == "older":
        beside = folder / f"{lesson.stem}_new{number if number > 1 else ''}.ipynb"
        if not (newer or os.path.lexists(beside)):
            break
        outcome, number = update_copy(lesson, beside), number + 1
        if outcome.fate == "copied":
            return Outcome(beside.name, "copied", f"The newer lesson is in {beside.name}.")
    return outcome


def update_copy(lesson: Path, path: Path) -> Outcome:
    name, content = path.name, json.loads(lesson.read_bytes())
    if not os.path.lexists(path):
        fault = write_whole(path, stamped(content))
        return Outcome(name, "missing" if fault else "copied", fault)
    copy = read_notebook(path)
    if copy is None:
        advice = "Rename it to get the lesson afresh."
        return Outcome(name, "kept", f"Cannot read {path} as a notebook. {advice}")
    if copy.original == digest(content):
        return Outcome(name, "kept")
    editions = editions_of(lesson.name)
    older = is_older(copy, edition(content), editions)
    if is_unchanged(copy, editions) and may_replace(path):
        fault = write_whole(path, stamped(content))
        if not fault:
            return Outcome(name, "updated")
        if older:
            return Outcome(name, "kept", f"{fault} It is an older edition of the lesson.")
    return Outcome(name, "older" if older else "kept")


def may_replace(path: Path) -> bool:
    """Whoever made a link, or made a file read-only, meant it to stay."""
    return not path.is_symlink() and bool(path.stat().st_mode & stat.S_IWUSR)


def write_whole(path: Path, data: bytes) -> str:
    """Write all of a file or none of it. Returns what went wrong, if anything did."""
    part = path.with_name(f".{path.name}.{secrets.token_hex(4)}.part")
    try:
        with part.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            part.chmod(stat.S_IMODE(path.stat().st_mode))
        part.replace(path)
    except OSError as error:
        return f"Cannot write {path}: {error.strerror}."
    finally:
        if os.path.lexists(part):
            part.unlink()
    return ""
