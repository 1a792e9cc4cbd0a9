import html
import re

import ipywidgets
import pytest

import ftp_kernel as ftp
from ftp_kernel import papers, views
from tests.support.reference import DATA
from tests.support.screen import figure, shown, words
from tests.support.workbooks import xlsx

TABLE = ",A,B,Supply\nP,4,6,30\nQ,5,3,15\nDemand,20,25"
ORDINARY = DATA / "inputs" / "ordinary"
# Shipping by road costs 185 at best, and by rail 20 × 1 + 10 × 9 + 15 × 2 = 140.
ROAD_AND_RAIL = TABLE + "\n\nRail,A,B\nP,1,9\nQ,7,2"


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


def paste(editor, text):
    editor.text.value = text
    editor.read.click()


def point(editor, **ranges):
    for part, typed in ranges.items():
        editor.ranges.boxes[part].value = typed


def raw_cells(editor, part=""):
    """The text of the raw grid's cells, by address: all, or those shaded as `part`."""
    cells = re.findall(r'<td title="(\w+)([^"]*)"[^>]*>(.*?)</td>', editor.ranges.cells.value)
    return {
        name: html.unescape(re.sub("<small>.*</small>|</?span>", "", content))
        for name, parts, content in cells
        if part in parts
    }


def test_a_plain_table_keeps_its_raw_cells_folded(editor):
    assert (shown(editor.ranges), shown(editor.ranges.inside)) == (True, False)
    editor.ranges.unfold.value = True
    assert shown(editor.ranges.inside)
    assert editor.ranges.typed() == {"costs": "B2:C3", "supply": "D2:D3", "demand": "B4:C4"}
    assert raw_cells(editor, "costs") == {"B2": "4", "C2": "6", "B3": "5", "C3": "3"}
    assert raw_cells(editor, "supply") == {"D2": "30", "D3": "15"}
    assert raw_cells(editor, "demand") == {"B4": "20", "C4": "25"}
    assert [words(editor.ranges.cells.value).count(mark) for mark in "■▲●"] == [4, 2, 2]
    editor.example.index = 1
    assert not shown(editor.ranges)


def test_pointing_at_what_was_taken_keeps_the_names():
    editor = views.edit()
    before = editor.problem
    point(editor, costs=editor.ranges.typed()["costs"].lower())
    assert (editor.problem, editor.undo.disabled) == (before, False)


def test_a_range_is_corrected_undone_and_forgotten(editor):
    paste(editor, ROAD_AND_RAIL)
    assert shown(editor.ranges.inside)
    point(editor, costs="B2:C3", supply="D2:D3", demand="B4:C4")
    assert figure(editor.explorer) == 185
    point(editor, costs=" b7:c8")
    assert (figure(editor.explorer), editor.ranges.typed()["costs"]) == (140, "B7:C8")
    assert [*raw_cells(editor, "costs").values()] == ["1", "9", "7", "2"]
    editor.undo.click()
    assert (figure(editor.explorer), editor.ranges.typed()["costs"]) == (185, "B2:C3")
    point(editor, costs="B7:C8")
    paste(editor, TABLE.replace("3,15", "2,15"))
    assert (figure(editor.explorer), editor.ranges.typed()["costs"]) == (170, "B2:C3")
    assert not shown(editor.ranges.inside)


@pytest.mark.parametrize("wrong", ["B2-C3", "B2:B3", "Nowhere!B2:C3", "<b>", "A1:ZZZ9999999"])
def test_a_bad_range_clears_nothing(editor, wrong):
    editor.grid.boxes[2, 2].value = "2"
    editor.text.value = "half typed"
    point(editor, costs=wrong)
    assert ("ftp-fault" in editor.body.value, shown(editor.explorer)) == (True, False)
    with pytest.raises(ftp.ProblemError):
        _ = editor.problem
    assert editor.ranges.typed() == {"costs": wrong, "supply": "D2:D3", "demand": "B4:C4"}
    assert (editor.text.value, editor.grid.boxes[2, 2].value) == ("half typed", "2")
    assert raw_cells(editor, "supply") == {"D2": "30", "D3": "15"}
    editor.undo.click()
    assert (figure(editor.explorer), editor.ranges.typed()["costs"]) == (170, "B2:C3")


def test_edits_that_a_new_reading_replaces_come_back(editor):
    editor.grid.boxes[2, 2].value = "2"
    assert "You have changed the table" in words(editor)
    point(editor, costs="")
    assert (figure(editor.explorer), "Undo brings them back" in words(editor)) == (185, True)
    editor.undo.click()
    assert figure(editor.explorer) == 170


def test_a_refusal_shows_the_cells_to_point_at(editor):
    paste(editor, "4,6,,30\n5,3,,15\n\n1,9,,20\n7,2,,25")
    assert ("ftp-fault" in editor.body.value, shown(editor.ranges.inside)) == (True, True)
    assert raw_cells(editor)["D5"] == "25"
    point(editor, costs="A4:B5", supply="D1:D2", demand="D4:D5")
    assert (figure(editor.explorer), shown(editor.explorer)) == (140, True)


def test_a_guess_is_a_warning_and_swapping_the_ranges_overrules_it(editor):
    paste(editor, "4,6,30\n5,3,15\n20,25")
    assert ("! Check: " in words(editor), "supply=" in words(editor)) == (True, False)
    assert shown(editor.ranges.inside)
    assert editor.problem == ftp.Problem([[4, 6], [5, 3]], [30, 15], [20, 25])
    point(editor, supply="A3:B3", demand="C1:C2")
    assert editor.problem == ftp.Problem([[4, 5], [6, 3]], [20, 25], [30, 15])
    assert "Check: " not in words(editor)


def test_ranges_reach_across_sheets(editor):
    upload(editor, (ORDINARY / "solver_costs_on_other_sheet.xlsx").read_bytes())
    point(editor, costs="Costs!B2:E4", supply="Sheet!F2:F4", demand="Sheet!B5:E5")
    assert figure(editor.explorer) == 1120
    assert editor.ranges.cells.value.count("<details open") == 2
    assert raw_cells(editor, "costs")["B2"] == "26"
    assert raw_cells(editor, "supply")["F2"] == "30"
    paste(editor, TABLE)
    assert not shown(editor.sheet)
    editor.undo.click()
    assert (shown(editor.sheet), editor.ranges.typed()["costs"]) == (True, "Costs!B2:E4")


def test_a_large_grid_shows_the_ends_of_its_ranges(editor):
    rows = [["1"] * 40 + ["40"] for _ in range(100)] + [["100"] * 40]
    paste(editor, "\n".join(map(",".join, rows)))
    assert len(raw_cells(editor)) == 30 * 14
    assert {"A1", "AN100"} <= raw_cells(editor, "costs").keys()
    assert raw_cells(editor, "supply")["AO100"] == "40"
    assert "Only part is shown. The cells run from A1 to AO101" in editor.ranges.cells.value


def test_raw_cells_and_notes_stay_text(editor):
    paste(editor, "<i>$a$ title\n" + TABLE.replace("P,", "<u>P,"))
    assert raw_cells(editor)["A3"] == "<u>P"
    assert not re.search(r"<[iu]>|\$a", editor.ranges.cells.value + editor.body.value)


def test_every_note_is_shown_and_outlasts_an_edit(editor):
    data = (ORDINARY / "profit_title.csv").read_bytes()
    upload(editor, data)
    editor.grid.boxes[0, 1].value = "Renamed"
    for note in ftp.parse_problem(data).reading:
        assert note in words(editor)


def test_only_the_users_own_tick_in_maximise_passes_to_the_next_table(editor):
    upload(editor, (ORDINARY / "profit_title.csv").read_bytes())
    assert (editor.maximize.value, figure(editor.explorer)) == (True, 2855)
    editor.maximize.value = False
    point(editor, costs="")
    assert (editor.problem.maximize, "You unticked Maximise" in words(editor)) == (False, True)
    editor.read.click()
    assert editor.problem.maximize
    paste(editor, TABLE)
    assert (editor.maximize.value, figure(editor.explorer)) == (False, 185)
    editor.maximize.value = True
    editor.read.click()
    assert figure(editor.explorer) == 245


@pytest.mark.parametrize(("name", "cost"), [("ods.ods", 2567.5), ("latex_tabular.tex", 2085)])
def test_other_formats_are_uploaded(editor, name, cost):
    upload(editor, (ORDINARY / name).read_bytes())
    assert figure(editor.explorer) == cost
    assert (editor.text.value == TABLE) == name.endswith(".ods")
