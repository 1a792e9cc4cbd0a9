"""Pointing at cells in real JupyterLab."""

import pytest
from playwright.sync_api import expect

from tests.support.lab import needs_chromium, running_lab

pytestmark = [pytest.mark.slow, needs_chromium]


def test_a_refused_table_is_read_from_typed_ranges(tmp_path):
    source = "import ftp_kernel as ftp\nftp.views.edit()"
    with running_lab(tmp_path) as lab, lab.open(lab.write("edit.ipynb", source)) as page:
        expect(page.locator(".ftp-explorer .ftp-cost")).to_have_text("426")
        expect(page.locator(".ftp-cells")).to_be_hidden()
        page.locator(".ftp-paste textarea").fill(
            "<b>$a$ and $b$\n4,6,,30\n5,3,,15\n\n1,9,,20\n7,2,,25"
        )
        page.locator(".ftp-read").click()
        expect(page.locator(".ftp-fault")).to_contain_text("the boxes below")
        expect(page.locator(".ftp-cells td[title='A1']")).to_have_text("<b>$a$ and $b$")
        for part, typed in {"costs": "A5:B6", "supply": "D2:D3", "demand": "D5:D6"}.items():
            page.locator(f".ftp-range-{part} input").fill(typed)
            page.locator(f".ftp-range-{part} input").press("Enter")
            expect(page.locator(f".ftp-cells td[title='{typed[:2]}: {part}']")).to_be_visible()
        expect(page.locator(".ftp-explorer .ftp-cost")).to_have_text("140")
        expect(page.locator(".ftp-explorer")).to_be_visible()
