"""Give a student their own copy of the notebooks, and open JupyterLab on it.

A live widget reopens as "model not found", so that JupyterLab saves our stills in its place.
For Binder, this module is also a server extension that does the same.
"""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .display import STILL_NOTE
from .files.write import write_new

if TYPE_CHECKING:
    from jupyter_server.serverapp import ServerApp

HERE = Path(__file__).parent
# A wheel carries the notebooks inside the package. In a checkout they lie beside it.
NOTEBOOKS = HERE / "notebooks" if (HERE / "notebooks").is_dir() else HERE.parent / "notebooks"
LIVE = "application/vnd.jupyter.widget-view+json"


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
    from jupyter_core.application import NoStart
    from jupyterlab.labapp import LabApp  # slow to load

    start = "--LabApp.default_url=/lab/tree/00_start_here.ipynb"
    arguments = [f"--notebook-dir={folder.resolve()}", start, *options]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # in a container
        arguments.insert(0, "--allow-root")
    server = LabApp.initialize_server(arguments)  # type: ignore[no-untyped-call]
    save_stills(server)
    with suppress(NoStart):  # an option such as --generate-config has done its work
        server.start()


def keep_stills(notebook: dict[str, Any]) -> None:
    """Drop the live view wherever our still is stored beside it, and nowhere else."""
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if STILL_NOTE in "".join(data.get("text/html", "")):  # one string, or a list of lines
                data.pop(LIVE, None)


def before_saving(model: dict[str, Any], **_others: object) -> None:
    if model.get("type") == "notebook" and model.get("content"):
        keep_stills(model["content"])


def save_stills(server: "ServerApp") -> None:
    """Add our hook to any that the server has already."""
    server.contents_manager.register_pre_save_hook(before_saving)  # type: ignore[no-untyped-call]


# The two names that Jupyter looks for in an extension.
_load_jupyter_server_extension = save_stills


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]
