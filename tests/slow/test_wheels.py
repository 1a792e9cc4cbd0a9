"""Nothing that run.py installs needs a compiler."""

import os
import subprocess
import sys
import tomllib

import pytest

from tests.support.installs import UV
from tests.support.reference import ROOT

pytestmark = pytest.mark.slow

PYTHONS = ["3.11", "3.12", "3.13", "3.14", "3.15"]
MACHINES = [
    "x86_64-apple-darwin",
    "aarch64-apple-darwin",
    "x86_64-pc-windows-msvc",
    "aarch64-pc-windows-msvc",
    "x86_64-manylinux_2_28",
    "aarch64-manylinux_2_28",
]
OLDEST_MACOS = "13.0"
# No version of PyYAML, which Jupyter needs, has a wheel for this pair.
LACKING = {("aarch64-pc-windows-msvc", "3.11"): "pyyaml"}
BUILD = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["build-system"]["requires"]


def complaint(machine, python, folder, *wanted):
    """What uv says if it cannot install from wheels alone. Nothing is installed."""
    where = [f"--python-platform={machine}", f"--python-version={python}", f"--target={folder}"]
    how = ["--dry-run", "--quiet", "--only-binary=:all:", f"--python={sys.executable}"]
    result = subprocess.run(
        [*UV, "pip", "install", *how, *where, *wanted],
        cwd=ROOT,
        env=os.environ | {"MACOSX_DEPLOYMENT_TARGET": OLDEST_MACOS},
        capture_output=True,
        encoding="utf-8",
    )
    return f"exit {result.returncode}: {result.stderr}" if result.returncode else ""


@pytest.mark.parametrize("python", PYTHONS)
@pytest.mark.parametrize("machine", MACHINES)
def test_every_pin_and_tool_has_a_wheel(machine, python, tmp_path):
    """This file pins uv, and test_setup.py holds that it has every line of the other two."""
    tools = [*BUILD, "editables"]  # which hatchling asks for, to install this project in place
    said = complaint(machine, python, tmp_path, "-r", "tools/requirements-dev.txt", *tools)
    if lacking := LACKING.get((machine, python)):
        assert f"Because {lacking}==" in said
    else:
        assert not said, said


def test_a_missing_wheel_is_noticed(tmp_path):
    pin = "argon2-cffi-bindings==26.2.0"
    assert "no usable wheels" in complaint("x86_64-apple-darwin", "3.13", tmp_path, pin)
    assert not complaint("aarch64-apple-darwin", "3.13", tmp_path, pin)
