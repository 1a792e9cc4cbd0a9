"""The site in WebKit, the engine of iPhones."""

import json
import shutil
import subprocess
import sys

import pytest

import ftp_kernel as ftp
from ftp_kernel.display import show
from tests.support.reference import ROOT
from tests.support.site import served

pytestmark = pytest.mark.slow


@pytest.mark.skipif(not shutil.which("WebKitWebDriver"), reason="needs webkit2gtk-driver and xvfb")
def test_a_formula_a_ranking_the_practice_and_a_deck(site):
    with served(site) as address:
        command = ["xvfb-run", "-a", sys.executable, "-m", "tests.support.webkit", address]
        seen = json.loads(subprocess.check_output(command, cwd=ROOT, timeout=300))
    assert seen["formula"] > 10
    assert seen["cost"] == show(ftp.solve(ftp.papers.GUZEL.problem, "centroid").cost)
    assert "does not rank at 99" in seen["refusal"]
    assert seen["place"].startswith("2 of ")
    assert seen["slide"] == "A vague price"
