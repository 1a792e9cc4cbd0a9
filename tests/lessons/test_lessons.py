"""nbval checks the notebooks' outputs. These tests check their prose."""

import doctest
import re

from ftp_kernel import papers
from ftp_kernel.papers.paper import Comparison
from tests.support.notebooks import PATHS, cells, every_notebook, visible
from tests.support.prose import equations

NUMBER = r"(?<![\w.])-?\d+(?:\.\d+)?"
GROUP = rf"[(\[]{NUMBER}(?:[,;] {NUMBER})+[)\]]"


def numbers(text):
    return [float(x) for x in re.findall(NUMBER, text.replace("−", "-"))]


def worked(path):
    prose = "\n".join(cell.source for cell in cells(path, "markdown"))
    return [*equations(re.sub(r"```.*?```|`[^`]*`|\$\$.*?\$\$|\$.*?\$", "§", prose, flags=re.S))]


@every_notebook
def test_arithmetic_in_the_prose_holds(path):
    assert [equation for equation, holds in worked(path) if not holds] == []


def test_wrong_arithmetic_would_be_noticed():
    prose = "So (1 + 3)/2 = 3, and (1, 2, 4) − (0, 1, 2) = (1, 1, 2), but 2/3 ≈ 0.67 and 2 = 4/2."
    assert [holds for _, holds in equations(prose)] == [False, False, True, True]


@every_notebook
def test_the_answer_to_each_prediction_is_folded(path):
    prose = "\n".join(cell.source for cell in cells(path, "markdown"))
    for after in prose.split("**Predict")[1:]:
        assert "<details>" in after.split("\n## ")[0], after[:80]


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
    assert len(answers) >= (1 if path.stem == "00_start_here" else 3)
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
        shown += [
            cell.source,
            *(visible(output.data.get("text/html", "")) for output in cell.outputs),
        ]
    shown += [equation for equation, holds in worked(path) if holds]
    known = numbers(" ".join(shown))
    prose = re.sub(
        r"```.*?```|`[^`]*`|\]\([^)]*\)|^> [^\n]*|(?:Table|Step|[Ee]quations?|[Ll]esson) \(?\d+|"
        r"^\d\. |[_^]\{?\d+",
        " ",
        prose,
        flags=re.S | re.M,
    )
    assert {abs(x) for x in numbers(prose)} - {abs(x) for x in known} - {*range(11)} == set()
    runs = " " + " ".join(map(str, known)) + " "
    for group in re.findall(GROUP, prose.replace("−", "-")):
        assert " " + " ".join(map(str, numbers(group))) + " " in runs, group
