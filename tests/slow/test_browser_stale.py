"""Nothing stale in real JupyterLab: a reopened notebook, and a large upload."""

import os
import subprocess
import sys

import nbformat
import pytest
from playwright.sync_api import expect

from ftp_classroom.files.limits import MOST_BYTES
from ftp_classroom.lessons.lab import LIVE
from tests.support.lab import PANEL, needs_chromium, running_lab
from tests.support.reference import ROOT

pytestmark = [pytest.mark.slow, needs_chromium]

TABLE = ",A,B,Supply\nP,4,6,30\nQ,5,3,15\nDemand,20,25\n"
THEIR_HOOK = """
def stamp(model, **others):
    model["content"]["metadata"]["stamped"] = True

c.ContentsManager.pre_save_hook = stamp
"""


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """Our launcher, which leaves the server's limit on messages as it is."""
    scratch = tmp_path_factory.mktemp("stale")
    (scratch / "config").mkdir()
    (scratch / "config" / "jupyter_server_config.py").write_text(THEIR_HOOK)
    launch = [sys.executable, "-m", "ftp_kernel", "lab", scratch / "notebooks"]
    with running_lab(scratch, launch) as running:
        yield running


def test_a_saved_notebook_reopens_with_its_stills(lab):
    source = (
        "import ftp_kernel as ftp, ipywidgets\n"
        "problem = ftp.Problem([[4, 6], [5, 3]], [30, 15], [20, 25])\n"
        "display(ftp.explore(problem), ipywidgets.IntSlider())"
    )
    with lab.open(lab.write("saved.ipynb", source)) as page:
        expect(page.locator(".ftp-explorer .ftp-cost")).to_have_text("185")
        page.evaluate(f"{PANEL}.context.save()")
        expect(page.locator(".ftp-explorer")).to_be_visible()
    saved = nbformat.read(lab.folder / "saved.ipynb", 4)
    ours, _for_print, theirs = saved.cells[0].outputs
    assert (LIVE in ours.data, LIVE in theirs.data) == (False, True)
    assert saved.metadata.stamped
    with lab.open("saved.ipynb", run=False) as page:
        ours = page.locator(".jp-OutputArea-output").first
        expect(ours).to_contain_text("This is a still")
        expect(ours).to_contain_text("185")


def test_a_large_upload_loads_or_is_refused_and_the_next_one_works(lab, tmp_path):
    small, large, huge = (tmp_path / f"{name}.csv" for name in ("small", "large", "huge"))
    small.write_text(TABLE)
    padding = (" " * 10_000 + "\n") * 1_100  # the demands come after the first 10 MiB
    large.write_text(TABLE.replace("3,15\n", "2,15\n" + padding))
    with huge.open("wb") as file:
        file.truncate(MOST_BYTES + 1)
    with lab.open(lab.write("upload.ipynb", "from ftp_kernel import views\nviews.edit()")) as page:

        def upload(path):
            with page.expect_file_chooser() as chooser:
                page.locator(".ftp-upload").click()
            chooser.value.set_files(path)

        cost = page.locator(".ftp-cost")
        upload(large)
        expect(cost).to_have_text("170")
        upload(huge)
        expect(page.locator(".ftp-fault")).to_contain_text(f"the limit is {MOST_BYTES:,}")
        expect(cost).to_be_hidden()
        upload(small)
        expect(cost).to_have_text("185")
        expect(cost).to_be_visible()


@pytest.mark.skipif(os.name == "nt", reason="Binder's script needs bash")
def test_binders_script_makes_a_plain_server_keep_the_stills(tmp_path):
    environment = os.environ | {
        "NB_PYTHON_PREFIX": str(tmp_path),
        "JUPYTER_CONFIG_DIR": str(tmp_path / "etc" / "jupyter"),
        "JUPYTER_DATA_DIR": str(tmp_path),
    }
    subprocess.run(["bash", "binder/postBuild"], env=environment, cwd=ROOT, check=True)
    code = (
        "import asyncio, nbformat\n"
        "from jupyter_server.serverapp import ServerApp\n"
        "from ftp_classroom.lessons.lab import LIVE\n"
        "from ftp_kernel import views\n"
        "NOTE = views.ranking_duel()._repr_mimebundle_()['text/html']\n"
        "server = ServerApp()\n"
        "server.initialize([], new_httpserver=False)\n"
        "data = {'text/html': NOTE, LIVE: {}}\n"
        "cell = nbformat.v4.new_code_cell(outputs=[nbformat.v4.new_output('display_data', data)])\n"
        "model = {'type': 'notebook', 'content': nbformat.v4.new_notebook(cells=[cell])}\n"
        "asyncio.run(server.contents_manager.save(model, 'saved.ipynb'))"
    )
    subprocess.run([sys.executable, "-c", code], env=environment, cwd=tmp_path, check=True)
    (output,) = nbformat.read(tmp_path / "saved.ipynb", 4).cells[0].outputs
    assert [*output.data] == ["text/html"]
