"""Open JupyterLab on a student's own copy of the notebooks.

A live widget reopens as "model not found", so that JupyterLab saves our stills in its place.
For Binder and other hubs, the server extension `ftp_kernel.lab` does the same.
"""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from jupyter_server.serverapp import ServerApp

START = "00_start_here.ipynb"
RULE = "=" * 79
LIVE = "application/vnd.jupyter.widget-view+json"
STILL = "still"  # the name, in HTML, of the note that ends each of our stills


def open_lab(folder: Path, options: Sequence[str], first: str = START, notes: str = "") -> None:
    """Run JupyterLab in this process, until the user stops it."""
    from jupyter_core.application import NoStart
    from jupyterlab.labapp import LabApp  # slow to load

    start = f"--LabApp.default_url=/lab/tree/{first}"
    arguments = [f"--notebook-dir={folder.resolve()}", start, *options]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # in a container
        arguments.insert(0, "--allow-root")
    server = LabApp.initialize_server(arguments)  # type: ignore[no-untyped-call]
    if hasattr(server, "contents_manager"):  # there is none with --generate-config
        save_stills(server)
    with suppress(NoStart):  # an option such as --generate-config has done its work
        server.start_app()
        if notes:  # once the log of the server's start has gone by
            server.io_loop.call_later(3, print, "", RULE, notes, RULE, sep="\n", flush=True)
        server.start_ioloop()


def keep_stills(notebook: dict[str, Any]) -> None:
    """Drop the live view wherever our still is stored beside it, and nowhere else."""
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            html = "".join(data.get("text/html", ""))  # one string, or a list of lines
            if f'class="ftp-{STILL}"' in html:
                data.pop(LIVE, None)


def before_saving(model: dict[str, Any], **_others: object) -> None:
    if model.get("type") == "notebook" and model.get("content"):
        keep_stills(model["content"])


def save_stills(server: "ServerApp") -> None:
    """Add our hook to any that the server has already."""
    server.contents_manager.register_pre_save_hook(before_saving)  # type: ignore[no-untyped-call]
