"""Run notebooks and store outputs that read well unrun: `python run.py refresh [NAME ...]`.

It also records the edition of each, so that students' older copies can be told.
"""

import sys
import time
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient

from ftp_classroom.lessons.copies import NOTEBOOKS, lessons
from ftp_classroom.lessons.editions import record
from ftp_classroom.lessons.lab import LIVE

files: Any = nbformat


def refresh(path: Path) -> None:
    notebook = files.read(path, as_version=4)
    NotebookClient(notebook, record_timing=False, store_widget_state=False).execute(cwd=NOTEBOOKS)
    # A stored live widget reopens as "model not found", so keep only its HTML still.
    notebook.metadata.pop("widgets", None)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(LIVE, None)
    files.write(notebook, path)


if __name__ == "__main__":
    for prefix in sys.argv[1:] or [""]:
        paths = [path for path in lessons() if path.name.startswith(Path(prefix).stem)]
        if not paths:
            sys.exit(f"No notebook's name starts with {prefix}.")
        for path in paths:
            start = time.monotonic()
            refresh(path)
            record(path)
            print(f"{path.name}: {time.monotonic() - start:.1f} s")
