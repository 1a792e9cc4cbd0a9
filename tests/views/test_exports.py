import csv
import io
import re
import shutil
import subprocess
import sys
from base64 import b64decode
from xml.etree import ElementTree

import openpyxl
import pytest

import ftp_kernel as ftp
from ftp_classroom.cli import main
from ftp_classroom.practice.worksheets import worksheets
from ftp_classroom.views.exports import export, worksheet_files
from ftp_classroom.views.pictures import plots
from ftp_classroom.views.widgets.explorer import FILES, VIEWS
from ftp_kernel import papers
from ftp_kernel.catalogue import STARTS
from tests.support.notebooks import PATHS
from tests.support.reference import DATA
from tests.support.screen import words

LABELS = ["<b>", "=1+1", "$x_1 & 50%", "Köln", "_a\\b{^~#$", "[x]--y"]
AWKWARD = ftp.Problem(
    [[(1, 2, 4), None, 5], [3, (2, 3, 5, 9), 1], [6, 2, 8]],
    [(4, 5, 6), 7, 3],
    [5, 7, 6],
    sources=LABELS[:3],
    destinations=LABELS[3:],
)
BEST = ftp.modi(ftp.north_west_corner(AWKWARD))
LABELLED = str(DATA / "inputs" / "good" / "labelled.csv")
needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not on PATH")


def test_the_plan_in_spreadsheets():
    sheet = openpyxl.load_workbook(io.BytesIO(export(BEST, "xlsx"))).active
    rows = [*sheet.values]
    assert [row[0] for row in rows[1:4]] + [*rows[0][1:4]] == LABELS
    assert all(cell.data_type != "f" for row in sheet.rows for cell in row)
    assert [[*row[1:4]] for row in rows[1:4]] == BEST.plan.tolist()
    assert sum(rows[4][1:4]) == 3
    text = [*csv.reader(export(BEST, "csv").decode("utf-8-sig").splitlines())]
    assert [row[0] for row in text[1:4]] == ["<b>", "'=1+1", "$x_1 & 50%"]
    assert [[*map(float, row[1:4])] for row in text[1:4]] == BEST.plan.tolist()


def test_labels_stay_text_in_html_and_in_plots():
    page = export(BEST, "html").decode()
    assert all(label in words(page) for label in LABELS)
    assert all(step.reason in words(page) for step in BEST.steps)
    assert not re.search(r"<script|<link|src=|href=|url\(", page)
    for chart in [plots.flow(BEST), *plots.problem_charts(AWKWARD)[:3]]:
        shown = "".join(ElementTree.fromstring(export(chart, "svg")).itertext())
        assert all(
            label in shown for label in LABELS[3:] if label != LABELS[4] or "<b>" not in chart.title
        )
    explorer = ftp.explore(AWKWARD)
    for view in VIEWS.keys() - {"save", "lambda"}:
        explorer.view.value = view
        assert "<b>" in words(explorer)
    assert export(BEST, "png").startswith(b"\x89PNG")
    assert export(BEST, "pdf").startswith(b"%PDF")


def test_every_download_holds_its_file():
    explorer = ftp.explore(AWKWARD, view="save")
    for name in FILES.values():
        explorer.file.value = name
        for kind in [name.split(".")[1]] if "." in name else ["png", "svg", "pdf"]:
            if "." not in name:
                explorer.picture.value = kind
            link = re.search(r'download="(.*?)".*?base64,(.*?)"', explorer.body.value)
            assert link[1].endswith(kind)
            start = {
                "png": b"\x89PNG",
                "pdf": b"%PDF",
                "svg": b"<?xml",
                "xlsx": b"PK",
                "csv": b"\xef",
            }
            start |= {"html": b"<!DOCTYPE", "tex": b"\\documentclass"}
            assert b64decode(link[2]).startswith(start[kind])


def compiled(folder, source):
    (folder / "it.tex").write_bytes(source)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "it.tex"]
    result = subprocess.run(command, cwd=folder, capture_output=True, errors="replace")
    assert result.returncode == 0, result.stdout[-1500:]
    assert "Overfull \\hbox" not in result.stdout
    return result.stdout


@ftp.starting_method(name="<i>Mine</i> & 50% $x_1")
def first_cell(tableau):
    """the first cell, <script> & 100% #1 {x^2"""
    return tableau.cells()[0]


def test_a_users_words_stay_text_in_the_printed_steps():
    best = ftp.stepping_stone(first_cell(AWKWARD))
    page, source = export(best, "html").decode(), export(best, "tex").decode()
    assert "<script" not in page
    assert first_cell.title in words(page)
    assert all(step.reason in words(page) for step in best.steps)
    assert r"\& 50\% \$x\_1" in source
    assert r"\& 100\% \#1 \{x" in source
    assert source.count(r"\textbf{(+)}") == sum(len(step.loop) // 2 for step in best.steps)


@needs_latex
@pytest.mark.parametrize("fuzzy", [False, True])
def test_latex_compiles_for_a_users_method_and_stepping_stone(tmp_path, fuzzy):
    compiled(tmp_path, export(ftp.stepping_stone(first_cell(AWKWARD)), "tex", fuzzy))


@needs_latex
def test_latex_compiles_for_every_method(tmp_path):
    for k, method in enumerate(STARTS.values()):
        problem = [papers.THAMARAISELVI_SANTHI.problem, AWKWARD][k % 2]
        compiled(tmp_path, export(ftp.modi(method.function(problem)), "tex", fuzzy=k % 3 == 0))
    letters = ["".join(map(chr, range(k, k + 8))).strip() for k in range(0xA1, 0x181, 8)]
    for names in (letters[:10], letters[10:20], [*letters[20:], "北京", "Омск αΩ €"]):
        ones = [1] * len(names)
        compiled(
            tmp_path,
            export(ftp.solve(ftp.Problem([[1]] * len(names), ones, [9], sources=names)), "tex"),
        )


@needs_latex
@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not on PATH")
def test_labels_stay_text_in_latex(tmp_path):
    compiled(tmp_path, export(BEST, "tex"))
    text = subprocess.check_output(["pdftotext", tmp_path / "it.pdf", "-"], encoding="utf-8")
    assert [label for label in LABELS if label not in text] == []


@needs_latex
def test_worksheets_compile_to_one_page_each(tmp_path):
    files = worksheet_files(worksheets(3, forbidden=True, unbalanced=True, shape="hexagonal"))
    assert "(3 pages" in compiled(tmp_path, files["sheets.tex"])
    compiled(tmp_path, files["key.tex"])


def test_save_never_overwrites_unasked(tmp_path):
    path = tmp_path / "mine.csv"
    path.write_text("precious")
    with pytest.raises(ftp.ProblemError, match="exists"):
        ftp.save(AWKWARD, path)
    with pytest.raises(ftp.ProblemError, match=r"one of: \.csv"):
        ftp.save(AWKWARD, tmp_path / "mine.doc")
    assert [p.read_text() for p in tmp_path.iterdir()] == ["precious"]
    ftp.save(AWKWARD, path, overwrite=True)
    assert ftp.read_problem(path) == AWKWARD


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ([], "Ranked cost: 401 "),
        (["--steps"], "Step 2. Ship"),
        (["--method", "north_west_corner"], "(not optimal)"),
        (["--method", "north_west_corner", "--modi"], "Ranked cost: 401 "),
        (["--ranking", "liou_wang:0.25"], "liou_wang(0.25) ranking"),
        (["--maximize"], "Ranked profit: "),
    ],
)
def test_the_command_solves(flags, said, capsys):
    assert main(["solve", LABELLED, *flags]) == 0
    assert said in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["solve", "nowhere.csv"], "Cannot read nowhere.csv"),
        (["solve", str(DATA / "inputs/bad/word_in_a_cell.csv")], "Lyon to South"),
        (["solve", LABELLED, "--ranking", "best"], "Choose from"),
        (["solve", LABELLED, "--method", "best"], "invalid choice"),
        (["solve", LABELLED, "--output", "no/such/plan.csv"], "Cannot write"),
        (["solve", LABELLED, "--typo"], "unknown option"),
        (["worksheet", "0"], "number of sheets"),
        ([], "required"),
    ],
)
def test_the_commands_errors_are_one_line(arguments, said, tmp_path):
    command = [sys.executable, "-m", "ftp_kernel", *arguments]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert (result.returncode > 0, result.stderr.count("\n"), result.stdout) == (True, 1, "")
    assert said in result.stderr


def test_the_commands_keep_existing_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for arguments, name in [
        (["solve", LABELLED, "--output", "steps.html"], "steps.html"),
        (["worksheet", "2", "--pivots", "1"], "worksheets/key.html"),
    ]:
        assert main(arguments) == 0
        (tmp_path / name).write_text("edited")
        assert (main(arguments), (tmp_path / name).read_text()) == (1, "edited")
        assert main([*arguments, "--overwrite"]) == 0
        assert "Step 3." in (tmp_path / name).read_text("utf-8")


def test_lab_copies_notebooks_but_never_over_a_students_own(tmp_path, monkeypatch):
    opened = []
    monkeypatch.setattr(
        "ftp_classroom.cli.open_lab", lambda *arguments: opened.append(arguments[:2])
    )
    (tmp_path / "02_degeneracy.ipynb").write_text("edited")
    assert main(["lab", str(tmp_path), "--no-browser"]) == 0
    assert len([*tmp_path.glob("*.ipynb")]) == len(PATHS)
    assert (tmp_path / "02_degeneracy.ipynb").read_text() == "edited"
    assert opened == [(tmp_path, ["--no-browser"])]


@pytest.mark.parametrize("kind", ["html", "tex"])
def test_a_saved_solution_has_its_whole_problem_and_plan(kind):
    costs = [[7000 + 13 * i + j for j in range(13)] for i in range(13)]
    amounts = range(101, 114)
    saved = export(ftp.solve(ftp.Problem(costs, amounts, amounts)), kind).decode()
    assert all(str(cost) in saved for row in costs for cost in row)
    assert "Largest of" not in saved and "top left" not in saved
