"""Tell which edition of a lesson a notebook was copied from, and whether it has been changed.

An edition is a short digest of each cell. A copy carries its edition as a stamp in its metadata.
editions.txt lists every edition that was published, the oldest first.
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
    if [cells] != editions_of(lesson.name)[-1:]:
        with HISTORY.open("a", encoding="utf-8", newline="\n") as history:
            history.write(f"{lesson.name} {cells}\n")


def age(cells: str, editions: list[str]) -> int:
    """How many editions have followed this one. One that is not recorded counts as the newest."""
    return editions[::-1].index(cells) if cells in editions else -1


def may_update(copy: Notebook, present: str, editions: list[str]) -> bool:
    """Whether the copy is a published edition, as it was copied, and no newer than `present`."""
    untouched = copy.cells in editions and copy.first_cells in ("", copy.cells)
    return untouched and age(copy.cells, editions) >= age(present, editions)


def is_older(copy: Notebook, present: str, editions: list[str]) -> bool:
    """If its edition is not recorded, the proof of age is a cell that the lesson has since lost."""
    if present in (copy.cells, copy.first_cells):
        return False
    first = copy.first_cells or copy.cells
    if first in editions:
        return age(first, editions) > age(present, editions)
    retired = set(" ".join(editions).split()) - set(present.split())
    return not retired.isdisjoint(copy.cells.split())
