"""nbval checks the notebooks' outputs. These tests check their prose, and nbval itself."""

import doctest
import html
import re
import subprocess
import sys

import nbformat
import pytest
from reference import ROOT

from ftp_kernel import papers
from ftp_kernel.papers.paper import Comparison

PATHS = sorted((ROOT / "notebooks").glob("*.ipynb"))
every_notebook = pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)
NUMBER = r"(?<![\w.])-?\d+(?:\.\d+)?"
GROUP = rf"[(\[]{NUMBER}(?:[,;] {NUMBER})+[)\]]"
# Numbers in the prose that no cell prints: working shown in the text, and references.
WORKED = {
    "04_zero_average": {17.5: (20 + 15) / 2, 457.25: 91.45 / 0.2},
    "05_compromise": {20: 180 - 160, 16: 16},  # a side's slope, and an equation's number
}


def cells(path, kind):
    return [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == kind]


def visible(markup):
    return html.unescape(re.sub("<[^>]+>", " ", markup))


def numbers(text):
    return [float(x) for x in re.findall(NUMBER, text.replace("−", "-"))]


@every_notebook
def test_stored_outputs_read_without_running(path):
    text = path.read_text("utf-8")
    assert len(text) < 1e6
    assert not re.search("vnd.jupyter.widget|NBVAL_|nbval-|ftp-fault", text)
    code = cells(path, "code")
    assert [cell.execution_count for cell in code] == [*range(1, len(code) + 1)]
    for output in (output for cell in code for output in cell.outputs):
        assert not re.search("<svg|<style", output.data["text/html"])
        assert not re.search(r"\d\.\d{7}|[-−]0\b(?!\.\d*[1-9])", visible(output.data["text/html"]))


@every_notebook
def test_links_lead_somewhere(path):
    prose = "\n".join(cell.source for cell in cells(path, "markdown"))
    targets = re.findall(r"\]\(([^)]+)\)", prose)
    assert targets
    assert all((path.parent / target).exists() for target in targets)
    assert all(following.name in targets for following in PATHS[PATHS.index(path) + 1 :][:1])


@every_notebook
def test_answers_are_what_the_code_gives(path, monkeypatch):
    compared, compare = {}, papers.paper.Paper.compare

    def spy(paper, **computed):
        compared.setdefault(id(paper), (paper, {}))[1].update(computed)
        return compare(paper, **computed)

    monkeypatch.setattr(papers.paper.Paper, "compare", spy)
    names = {}
    for cell in cells(path, "code"):
        exec(cell.source, names)
    prose = "\n".join(cell.source for cell in cells(path, "markdown"))
    answers = re.findall("<details>(.*?)</details>", prose, re.S)
    assert len(answers) >= 3
    for answer in answers:
        code = re.search("```pycon\n(.*?)```", answer, re.S)[1]
        test = doctest.DocTestParser().get_doctest(code, names, path.stem, None, 0)
        assert doctest.DocTestRunner().run(test).failed == 0

    if path.stem[:2] in ("01", "02", "03", "04", "05"):  # every printed figure is checked
        ((paper, computed),) = compared.values()
        assert set(computed) == set(paper.printed)
        comparison: Comparison = compare(paper, **computed)
        for name, finding in zip(computed, comparison.findings, strict=True):
            assert finding.verdict.startswith("matches") != bool(paper.printed[name].why), name


@every_notebook
def test_figures_in_the_prose_appear_in_code_or_output(path):
    prose = "\n".join(cell.source for cell in cells(path, "markdown"))
    shown = re.findall("```pycon(.*?)```", prose, re.S)
    for cell in cells(path, "code"):
        shown += [cell.source, *(visible(output.data["text/html"]) for output in cell.outputs)]
    known = numbers(" ".join(shown))
    prose = re.sub(
        r"```.*?```|`[^`]*`|\]\([^)]*\)|^> [^\n]*|^\d\. |[_^]\{?\d+", " ", prose, flags=re.S | re.M
    )
    worked = WORKED.get(path.stem, {})
    assert list(worked) == pytest.approx(list(worked.values()))
    assert {abs(x) for x in numbers(prose)} - {abs(x) for x in known} - {
        *range(11),
        *worked,
    } == set()
    runs = " " + " ".join(map(str, known)) + " "
    for group in re.findall(GROUP, prose.replace("−", "-")):
        assert " " + " ".join(map(str, numbers(group))) + " " in runs, group


@pytest.mark.parametrize(("old", "new", "code"), [("8626", "8626", 0), ("8626", "8627", 1)])
def test_nbval_notices_a_changed_number(tmp_path, old, new, code):
    notebook = nbformat.read(ROOT / "notebooks" / "05_compromise.ipynb", 4)
    outputs = (output for cell in notebook.cells for output in cell.get("outputs", []))
    data = next(output.data for output in outputs if f"{old})" in output.data["text/html"])
    data["text/html"] = data["text/html"].replace(old, new, 1)
    nbformat.write(notebook, tmp_path / "copy.ipynb")
    command = [sys.executable, "-m", "pytest", "-c", "pyproject.toml", tmp_path / "copy.ipynb"]
    result = subprocess.run(
        command, cwd=ROOT, capture_output=True, encoding="utf-8", errors="replace"
    )
    assert result.returncode == code, result.stdout
    assert ("1 failed" in result.stdout) == bool(code)
