"""The explorer in real JupyterLab. The other browser tests are in the slow set."""

from playwright.sync_api import expect

import ftp_kernel as ftp
from ftp_kernel import papers
from ftp_kernel.catalogue import IMPROVERS
from ftp_kernel.display import show
from tests.support.lab import choose_ranking, needs_chromium

pytestmark = needs_chromium


def test_each_papers_explorer_answers(lab):
    source = (
        "import ftp_kernel as ftp\nfrom ftp_kernel import papers\n"
        "display(*(ftp.explore(paper.problem) for paper in papers.ALL))"
    )
    with lab.open(lab.write("papers.ipynb", source)) as page:
        for k, paper in enumerate(papers.ALL):
            problem, explorer = paper.problem, page.locator(".ftp-explorer").nth(k)
            explorer.locator(".ftp-more-controls input").check()
            picture = explorer.locator(".ftp-chart").first.inner_html()
            explorer.locator(".ftp-then select").select_option(label=IMPROVERS["modi"].title)
            choose_ranking(explorer, "liou_wang")
            expect(explorer.locator(".ftp-lambda")).to_be_visible()
            explorer.locator(".ftp-lambda .noUi-handle").press("End")
            expect(explorer.locator(".ftp-cost")).to_have_text(
                show(ftp.solve(problem, "liou_wang:1").cost)
            )
            assert explorer.locator(".ftp-chart").first.inner_html() != picture
            choose_ranking(explorer, "centroid")
            expect(explorer.locator(".ftp-cost")).to_have_text(
                show(ftp.solve(problem, "centroid").cost)
            )
            expect(explorer.locator(".ftp-lambda")).to_be_hidden()
