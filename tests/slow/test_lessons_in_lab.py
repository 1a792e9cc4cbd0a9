"""Every notebook in real JupyterLab, unrun and then run."""

import nbformat
import pytest
from playwright.sync_api import expect

from tests.support.lab import NOTEBOOKS, assert_fits

pytestmark = pytest.mark.slow

NAMES = sorted(path.name for path in NOTEBOOKS.glob("*.ipynb"))


def stills(name):
    outputs = (
        o for cell in nbformat.read(NOTEBOOKS / name, 4).cells for o in cell.get("outputs", [])
    )
    return [output.get("data", {}).get("text/html", "") for output in outputs]


@pytest.mark.parametrize("name", NAMES)
def test_each_notebook_reads_unrun_and_untrusted_and_then_runs(lab, name):
    stored = "".join(stills(name))
    with lab.open(name, run=False) as page:
        expect(page.locator(".jp-OutputArea table")).to_have_count(stored.count("<table"))
        pictures = page.locator(".jp-OutputArea img")
        assert pictures.count() >= stored.count("<img")
        assert pictures.evaluate_all("all => all.every(i => i.naturalWidth)")
        assert page.locator(".jp-OutputArea .jp-mod-trusted").count() == 0
        assert "model not found" not in page.content()
    with lab.open(name) as page:
        widgets = stored.count("This is a still")
        expect(page.locator(".jp-OutputArea-output > .ftp-panel")).to_have_count(widgets)
        assert page.locator(".ftp-fault, [data-mime-type$='stderr']").count() == 0
        assert_fits(page)
