"""Give a student their own copy of the notebooks, and open JupyterLab on it."""

import os
from collections.abc import Sequence
from pathlib import Path

from .files.write import write_new

HERE = Path(__file__).parent
# A wheel carries the notebooks inside the package. In a checkout they lie beside it.
NOTEBOOKS = HERE / "notebooks" if (HERE / "notebooks").is_dir() else HERE.parent / "notebooks"


def copy_notebooks(folder: Path) -> tuple[int, int]:
    """Copy those that are missing, never over a student's own. Returns (copied, kept)."""
    folder.mkdir(parents=True, exist_ok=True)
    notebooks = sorted(NOTEBOOKS.glob("*.ipynb"))
    missing = [path for path in notebooks if not os.path.lexists(folder / path.name)]
    for path in missing:
        write_new(folder / path.name, path.read_bytes())
    return len(missing), len(notebooks) - len(missing)


def open_lab(folder: Path, options: Sequence[str]) -> None:
    """Run JupyterLab in this process, until the user stops it."""
    from jupyterlab.labapp import LabApp  # slow to load

    start = "--LabApp.default_url=/lab/tree/00_start_here.ipynb"
    as_root = ["--allow-root"] * (hasattr(os, "geteuid") and os.geteuid() == 0)  # in a container
    arguments = [f"--notebook-dir={folder.resolve()}", start, *as_root, *options]
    LabApp.launch_instance(arguments)  # type: ignore[no-untyped-call]
