"""Tell which edition of a lesson a notebook was copied from, and whether it has been changed.

An edition is a short digest of each cell. A copy carries its edition as a stamp in its metadata.
For a copy with no stamp, editions.txt lists every edition that there has been.
"""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HISTORY = Path(__file__).with_name("editions.txt")
STAMP = "ftp_kernel"


@dataclass(frozen=True)
class Notebook:
    cells: str  # the edition that it is now
    first_cells: str = ""  # by its stamp, the edition that it was when copied
    original: str = ""  # by its stamp, a digest of the whole original, outputs included


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:10]


def edition(content: dict[str, Any]) -> str:
    """Only what a person writes counts: not outputs, counts, metadata, ids or blank cells."""
    digests = []
    for cell in content["cells"]:
        source, attachments = "".join(cell["source"]), cell.get("attachments") or {}
        if source.strip() or attachments:
            digests.append(digest([cell["cell_type"], source, attachments]))
    return " ".join(digests)


def stamped(content: dict[str, Any]) -> bytes:
    """The file of a new copy."""
    stamp = {"cells": edition(content), "original": digest(content)}
    copy = content | {"metadata": content["metadata"] | {STAMP: stamp}}
    return (json.dumps(copy, indent=1, ensure_ascii=False) + "\n").encode()


def read_notebook(path: Path) -> Notebook | None:
    """None for anything that cannot be read as a notebook."""
    try:
        if not path.is_file():
            return None
        content = json.loads(path.read_bytes())
        stamp = content.get("metadata", {}).get(STAMP, {})
        return Notebook(edition(content), stamp.get("cells", ""), stamp.get("original", ""))
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return None


def editions_of(name: str) -> list[str]:
    lines = (line.partition(" ") for line in HISTORY.read_text("utf-8").splitlines())
    return [cells for lesson, _, cells in lines if lesson == name]


def record(lesson: Path) -> None:
    """Add an original's present edition to the history."""
    cells = edition(json.loads(lesson.read_bytes()))
    if cells not in editions_of(lesson.name):
        with HISTORY.open("a", encoding="utf-8", newline="\n") as history:
            history.write(f"{lesson.name} {cells}\n")


def is_unchanged(copy: Notebook, editions: list[str]) -> bool:
    if copy.first_cells:
        return copy.cells == copy.first_cells
    return copy.cells in editions


def is_older(copy: Notebook, present: str, editions: list[str]) -> bool:
    """With no stamp, the proof of age is a cell that the lesson once had and has no more."""
    if copy.cells == present:
        return False
    if copy.first_cells:
        return copy.first_cells != present and copy.first_cells in editions
    retired = set(" ".join(editions).split()) - set(present.split())
    return copy.cells in editions or not retired.isdisjoint(copy.cells.split())
