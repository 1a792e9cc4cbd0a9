"""The product installed outside the checkout. Slow, so only .ci/run runs this file."""

import os
import subprocess
import sys
import zipfile

import nbformat
import pytest
from lab import running_lab
from playwright.sync_api import expect
from reference import DATA, ROOT

UV = [sys.executable, "-m", "uv"]
KERNEL_TESTS = "fuzzy problem methods compromise papers cost_range scale studies reading exercises"


def call(*command, cwd=ROOT):
    subprocess.run([*map(str, command)], cwd=cwd, check=True)


def environment(folder, *requirements):
    call(*UV, "venv", "--quiet", "--python", sys.executable, folder)
    call(*UV, "pip", "install", "--quiet", "--compile-bytecode", "--python", folder, *requirements)
    return folder / ("Scripts" if os.name == "nt" else "bin")


def built_wheel(folder):
    call(*UV, "build", "--quiet", "--out-dir", folder)  # by way of the sdist
    (wheel,) = folder.glob("*.whl")
    names = zipfile.ZipFile(wheel).namelist()
    assert "ftp_kernel/py.typed" in names
    assert sum(name.startswith("ftp_kernel/notebooks/") for name in names) == 14
    return wheel


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_lab_opens_on_a_copy_and_every_notebook_runs(source, tmp_path):
    package = built_wheel(tmp_path) if source == "wheel" else f"git+{ROOT.as_uri()}"
    programs = environment(tmp_path / "an env", package, "nbval", "-c", "requirements-dev.txt")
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
    assert len([*folder.glob("*.ipynb")]) == 14
    assert (folder / "02_degeneracy.ipynb").read_bytes() == edited
    assert nbformat.read(old, 4).cells == nbformat.read(ROOT / "notebooks" / old.name, 4).cells
    strict = ["--nbval", "--nbval-current-env", f"--nbval-sanitize-with={ROOT / 'tests/nbval.cfg'}"]
    call(programs / "python", "-m", "pytest", "-q", *strict, cwd=folder)


def test_the_lowest_versions_pass_the_kernels_tests(tmp_path):
    programs = environment(tmp_path / "env", "--resolution=lowest-direct", "-e", ".", "--group=dev")
    files = [f"tests/test_{name}.py" for name in [*KERNEL_TESTS.split(), "explorer", "exports"]]
    call(programs / "python", "-m", "pytest", "-q", "-n", "2", *files)
