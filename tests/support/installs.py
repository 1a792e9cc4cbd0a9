"""New environments, made by uv."""

import os
import subprocess
import sys

from tests.support.reference import ROOT

UV = [sys.executable, "-m", "uv"]


def call(*command, cwd=ROOT):
    subprocess.run([*map(str, command)], cwd=cwd, check=True)


def environment(folder, *requirements):
    call(*UV, "venv", "--quiet", "--python", sys.executable, folder)
    call(*UV, "pip", "install", "--quiet", "--compile-bytecode", "--python", folder, *requirements)
    return folder / ("Scripts" if os.name == "nt" else "bin")
