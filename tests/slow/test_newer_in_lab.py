"""A returning student, in a real JupyterLab."""

import subprocess
import sys

import nbformat
import pytest
from playwright.sync_api import expect

from ftp_classroom.lessons.editions import read_notebook
from ftp_classroom.lessons.lab import RULE, START
from ftp_classroom.lessons.notice import NOTICE
from tests.support.lab import KERNEL, PANEL, command, running_lab, serving
from tests.support.reference import DATA, ROOT

pytestmark = pytest.mark.slow

LESSON = "08_your_own_problem.ipynb"
LAB = [sys.executable, "-m", "ftp_kernel", "lab"]


@pytest.fixture
def folder(tmp_path):
    """It has a changed lesson from the first release."""
    notebook = nbformat.read(DATA / "old_lessons" / "08_at_f60f002.json", 4)
    notebook.cells[0].source += " My note."
    (tmp_path / "notebooks").mkdir()
    nbformat.write(notebook, tmp_path / "notebooks" / LESSON)
    return tmp_path / "notebooks"


def test_the_notice_opens_first_and_its_cell_gets_the_newer_lesson(folder, tmp_path):
    mine = (folder / LESSON).read_bytes()
    offline = "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"
    launch = [*LAB, folder, "--expose-app-in-browser", "--LabApp.extension_manager=readonly"]
    with serving(tmp_path, [*launch, offline], "") as page:
        page.wait_for_function(
            f"{PANEL}?.context?.path === {NOTICE!r} && {KERNEL}?.status === 'idle' "
            f"&& {KERNEL}.connectionStatus === 'connected'"
        )
        expect(page.locator(".jp-RenderedMarkdown li")).to_have_text(LESSON)
        command(page, "notebook:run-all-cells")
        expect(page.locator(".jp-OutputArea-output")).to_contain_text("08_your_own_problem_new")
        page.wait_for_timeout(3000)
    newer = read_notebook(folder / "08_your_own_problem_new.ipynb")
    assert newer.cells == read_notebook(ROOT / "notebooks" / LESSON).cells
    assert (folder / LESSON).read_bytes() == mine
    after_the_start = (tmp_path / "lab.log").read_text("utf-8").partition("is running at")[2]
    assert "--newer" in after_the_start.split(RULE)[1]


def test_running_and_saving_is_no_change_and_keeps_the_stamp(folder, tmp_path):
    with running_lab(tmp_path, [*LAB, folder, "--newer"]) as lab:
        before = read_notebook(folder / START), (folder / START).read_bytes()
        with lab.open(START) as page:
            page.evaluate(f"({PANEL}).content.activeCellIndex = 999")
            command(page, "notebook:run-cell-and-select-next")
            page.evaluate(f"{PANEL}.context.save()")
    assert nbformat.read(folder / START, 4).cells[-1].source == ""
    assert (folder / START).read_bytes() != before[1]
    assert read_notebook(folder / START) == before[0]
    assert before[0].cells == before[0].first_cells


def test_an_option_that_starts_no_server_still_works(folder, tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", str(tmp_path))
    said = subprocess.check_output([*LAB, folder, "--generate-config"], encoding="utf-8")
    assert "--newer" in said
    assert [*tmp_path.glob("*_config.py")]
