"""Settings for every test, docstring example and notebook."""

import os
import shutil

import pytest

import ftp_kernel


def pytest_configure():
    """With FTP_REQUIRE_TOOLS set, as in CI, tests that need a browser or LaTeX are not skipped."""
    missing = [tool for tool in ("chromium", "pdflatex", "pdftotext") if not shutil.which(tool)]
    if missing and os.environ.get("FTP_REQUIRE_TOOLS"):
        raise pytest.UsageError(f"Not on PATH: {', '.join(missing)}")


@pytest.fixture(autouse=True, scope="session")
def _front_door(doctest_namespace):
    """A docstring's example is written as a student would type it in a lesson."""
    doctest_namespace["ftp"] = ftp_kernel


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """A real JupyterLab, in a browser."""
    from tests.support.lab import running_lab  # the kernel's own tests run without Playwright

    with running_lab(tmp_path_factory.mktemp("lab")) as running:
        yield running
