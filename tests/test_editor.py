import ipywidgets
import pytest
from reference import DATA
from screen import figure, shown, words
from test_reading import xlsx

import ftp_kernel as ftp
from ftp_kernel import papers, views

TABLE = ",A,B,Supply\nP,4,6,30\nQ,5,3,15\nDemand,20,25"


@pytest.fixture
def editor():
    editor = views.edit()
    editor.text.value = TABLE
    editor.read.click()
    return editor


def upload(editor, data, size=None):
    """Send what upload.js sends."""
    start = {"event": "start", "name": "<b>.csv", "size": size or len(data)}
    editor.upload.receive(None, start, [])
    assert (words(editor), shown(editor.explorer)) == ("Reading “<b>.csv”…", False)
    for k in range(0, len(data), 100):
        editor.upload.receive(None, {"event": "piece"}, [memoryview(data[k : k + 100])])
    editor.upload.receive(None, {"event": "end"}, [])


def test_a_mistake_is_shown_kept_and_mended_in_its_cell(editor):
    assert figure(editor.explorer) == 185
    editor.text.value = wrong = TABLE.replace("3,15", "three,15")
    editor.read.click()
    assert "The cost from Q to B: Found “three”" in words(editor)
    assert not shown(editor.explorer)
    assert [cell for cell, box in editor.grid.boxes.items() if box.layout.border] == [(2, 2)]
    editor.grid.boxes[2, 2].value = "(1, 2, 3)"
    assert (figure(editor.explorer), shown(editor.explorer), editor.text.value) == (
        170,
        True,
        wrong,
    )
    assert not editor.grid.boxes[2, 2].layout.border


def test_lines_are_added_removed_and_put_back(editor):
    before = editor.problem
    editor.add_source.click()
    editor.add_destination.click()
    assert editor.problem.sources + editor.problem.destinations == ("P", "Q", "S3", "A", "B", "D3")
    editor.grid.removers[0, 1].click()
    editor.grid.removers[1, 2].click()
    assert editor.problem == ftp.Problem(
        [[5, 0], [0, 0]], [15, 0], [20, 0], False, ["Q", "S3"], ["A", "D3"]
    )
    for _ in range(4):
        editor.undo.click()
    assert editor.problem == before
    editor.maximize.value = True
    assert figure(editor.explorer) == 245


def test_examples_leave_the_text_alone(editor):
    for name, problem in papers.EXAMPLES.items():
        editor.example.value = name
        assert (editor.problem, editor.explorer.problem, editor.text.value) == (
            problem,
            problem,
            TABLE,
        )
        assert figure(editor.explorer) == ftp.solve(problem).cost or name.startswith("Tham")


def test_uploads(editor):
    upload(editor, (DATA / "inputs/good/decimal_commas.csv").read_bytes())
    assert (figure(editor.explorer), "Windows-1252" in words(editor)) == (401, True)
    editor.undo.click()
    assert editor.text.value == TABLE
    upload(editor, xlsx([["7", "3"], ["2"]], [["8", "3"], ["2"]]))
    assert "Choose the sheet" in words(editor)
    editor.sheet.value = "Week 2"
    assert figure(editor.explorer) == 16
    upload(editor, b"\0\1\2" * 5 + b"%PDF")
    assert ("ftp-fault" in editor.body.value, editor.text.value) == (True, TABLE)


@pytest.mark.parametrize(
    ("size", "reason"), [(256_000_001, "the limit is 256,000,000"), (99, "did not arrive whole")]
)
def test_a_refused_upload_leaves_no_answer_and_the_next_one_works(editor, size, reason):
    upload(editor, TABLE.encode(), size)
    assert reason in words(editor)
    assert (shown(editor.explorer), editor.grid.boxes) == (False, {})
    with pytest.raises(ftp.ProblemError, match=reason):
        _ = editor.problem
    upload(editor, TABLE.replace("3,15", "2,15").encode())
    assert (figure(editor.explorer), shown(editor.explorer)) == (170, True)


def test_the_decimal_mark_can_be_chosen(editor):
    editor.text.value = ";A;Supply\nP;2;1.250\nDemand;2000"
    editor.read.click()
    assert "choose the decimal mark" in words(editor)
    editor.decimal.value = ","
    assert figure(editor.explorer) == 2500


def test_editing_does_not_pile_up_widgets(editor):
    alive = len(ipywidgets.widgets.widget._instances)
    for _ in range(3):
        editor.add_source.click()
        editor.undo.click()
    assert len(ipywidgets.widgets.widget._instances) == alive
