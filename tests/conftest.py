"""With FTP_REQUIRE_TOOLS set, as in CI, tests that need a browser or LaTeX may not be skipped."""

import os
import shutil

import pytest


def pytest_configure():
    missing = [tool for tool in ("chromium", "pdflatex", "pdftotext") if not shutil.which(tool)]
    if missing and os.environ.get("FTP_REQUIRE_TOOLS"):
        raise pytest.UsageError(f"Not on PATH: {', '.join(missing)}")
