"""What one student costs a server: each notebook's run time and its kernel's peak memory."""

import time

import nbformat
from nbclient import NotebookClient

from tests.support.lab import NOTEBOOKS

PEAK = "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"  # needs Linux


def rows():
    for path in sorted(NOTEBOOKS.glob("*.ipynb")):
        notebook = nbformat.read(path, 4)
        notebook.cells.append(nbformat.v4.new_code_cell(PEAK))
        start = time.perf_counter()
        NotebookClient(notebook).execute()
        seconds, memory = (
            time.perf_counter() - start,
            int(notebook.cells[-1].outputs[0].text) / 1024,
        )
        yield path.stem, f"{seconds:.1f} s; {memory:.0f} MB", "15 s", seconds <= 15
