"""Build .venv if need be, then run a task in it. Needs only Python 3.11 or newer.

python run.py             open JupyterLab on your copy of the notebooks
python run.py site        build the course as static pages, in _site/
python run.py test        run the tests
python run.py refresh     run the notebooks and store their outputs
python run.py benchmark   measure speed and memory

Further arguments go to the task, as in: python run.py test -k vogel
"""

from __future__ import annotations  # so that an older Python gets as far as the message

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
TASKS = {
    "lab": ("requirements.txt", ["ftp_kernel", "lab", "my_notebooks"]),
    "site": ("requirements-site.txt", ["tools.site"]),
    "test": ("requirements-dev.txt", ["pytest", "-n", "2", "--dist", "loadfile"]),
    "refresh": ("requirements-dev.txt", ["tools.refresh"]),
    "benchmark": ("requirements-dev.txt", ["benchmarks"]),
}


def works(*command: str) -> bool:
    return subprocess.call(command, cwd=ROOT) == 0


def install(requirements: str) -> None:
    """Install the pinned packages and this project, unless nothing has changed."""
    recipe = (ROOT / requirements).read_bytes() + (ROOT / "pyproject.toml").read_bytes()
    digest = hashlib.sha256(recipe + os.fsencode(ROOT)).hexdigest()
    stamp = VENV / f"{requirements}.installed"
    if Path(PYTHON).exists() and stamp.exists() and stamp.read_text() == digest:
        return
    print("Setting up .venv. This takes a minute or two, once.", flush=True)
    if not (stamp.exists() and Path(PYTHON).exists()):
        afresh = [] if Path(PYTHON).exists() else ["--clear"]  # its Python may have been removed
        if not works(sys.executable, "-m", "venv", *afresh, str(VENV)):
            sys.exit("Could not make .venv. On Debian or Ubuntu, install python3-venv first.")
    wanted = ["install", "--quiet", "-r", requirements, "-e", "."]
    pip, uv = [PYTHON, "-m", "pip"], [PYTHON, "-m", "uv", "pip"]
    # uv is much faster, but only pip knows of a mirror set in pip's own configuration.
    fast = works(*pip, "install", "--quiet", "uv") and works(*uv, *wanted, "--compile-bytecode")
    if not (fast or works(*pip, *wanted)):
        sys.exit("Could not install the packages. Check the network, then run this again.")
    stamp.write_text(digest)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"This needs Python 3.11 or newer, not {sys.version.split()[0]}.")
    task = arguments.pop(0) if arguments and not arguments[0].startswith("--") else "lab"
    if task not in TASKS or (task == "lab" and "--help" in arguments):
        sys.exit(__doc__)
    requirements, command = TASKS[task]
    install(requirements)
    child = subprocess.Popen([PYTHON, "-m", *command, *arguments], cwd=ROOT)
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:  # the task got it too, and JupyterLab asks before it stops
            continue


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
