"""The product installed outside the checkout."""

import shutil
import subprocess
import zipfile

import nbformat
import pytest
from playwright.sync_api import expect

import ftp_kernel as ftp
from tests.support.installs import UV, call, environment
from tests.support.lab import running_lab
from tests.support.notebooks import PATHS
from tests.support.reference import DATA, ROOT

pytestmark = pytest.mark.slow


def built_wheel(folder):
    call(*UV, "build", "--quiet", "--out-dir", folder)  # by way of the sdist
    (wheel,) = folder.glob("*.whl")
    assert wheel.name.startswith(f"ftp_kernel-{ftp.__version__}-")
    names = zipfile.ZipFile(wheel).namelist()
    assert {"ftp_kernel/py.typed", "ftp_classroom/py.typed"} <= set(names)
    assert sum(name.startswith("ftp_classroom/lessons/notebooks/") for name in names) == len(PATHS)
    return wheel


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_lab_opens_on_a_copy_and_every_notebook_runs(source, tmp_path):
    package = built_wheel(tmp_path) if source == "wheel" else f"git+{ROOT.as_uri()}"
    programs = environment(
        tmp_path / "an env", package, "nbval", "-c", "tools/requirements-dev.txt"
    )
    said = subprocess.check_output([programs / "ftp-kernel", "--version"], cwd=tmp_path, text=True)
    assert said.split() == ["ftp-kernel", ftp.__version__]
    folder = tmp_path / "my class"
    folder.mkdir()
    edited = (
        (ROOT / "notebooks" / "02_degeneracy.ipynb").read_bytes().replace(b"# Deg", b"# My deg")
    )
    (folder / "02_degeneracy.ipynb").write_bytes(edited)
    old = folder / "08_your_own_problem.ipynb"
    old.write_bytes((DATA / "old_lessons" / "08_at_f60f002.json").read_bytes())
    launch = [programs / "ftp-kernel", "lab", folder]
    with running_lab(tmp_path, launch) as lab, lab.open("00_start_here.ipynb") as page:
        expect(page.locator(".ftp-explorer .ftp-cost")).to_have_text("300")
    assert len([*folder.glob("*.ipynb")]) == len(PATHS)
    assert (folder / "02_degeneracy.ipynb").read_bytes() == edited
    assert nbformat.read(old, 4).cells == nbformat.read(ROOT / "notebooks" / old.name, 4).cells
    strict = [
        "--nbval",
        "--nbval-current-env",
        f"--nbval-sanitize-with={ROOT / 'tests/support/nbval.cfg'}",
    ]
    call(programs / "python", "-m", "pytest", "-q", *strict, *folder.glob("*.ipynb"), cwd=folder)


def test_the_lowest_versions_pass_the_kernels_tests(tmp_path):
    programs = environment(tmp_path / "env", "--resolution=lowest-direct", "-e", ".", "--group=dev")
    files = ["kernel", "files/test_reading.py", "practice/test_exercises.py"]
    files += ["views/test_explorer.py", "views/test_exports.py", "views/test_results.py"]
    call(programs / "python", "-m", "pytest", "-q", "-n", "2", *(f"tests/{name}" for name in files))


def test_the_kernel_and_its_tests_need_no_classroom(tmp_path):
    for part in ("ftp_kernel", "tests/kernel", "tests/support", "tests/data"):
        shutil.copytree(ROOT / part, tmp_path / part)
    pins = ["-c", "tools/requirements-dev.txt"]
    programs = environment(tmp_path / "env", "numpy", "highspy", *pins)
    solve = "import ftp_kernel as ftp; ftp.studies.sensitivity(ftp.papers.GUZEL.problem)"
    call(programs / "python", "-c", solve, cwd=tmp_path)
    tools = ["pytest", "scipy", "hypothesis", "pandas"]
    call(*UV, "pip", "install", "--quiet", "--python", tmp_path / "env", *tools, *pins)
    quick = ["-q", "-m", "not slow", "-W", "ignore::pytest.PytestUnknownMarkWarning"]
    call(programs / "python", "-m", "pytest", *quick, "tests/kernel", cwd=tmp_path)
