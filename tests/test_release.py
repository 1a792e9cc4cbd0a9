"""Programs written against a release keep working. data/release_* hold what each offered."""

import doctest
import inspect
import json
from importlib import import_module
from operator import attrgetter
from unittest.mock import Mock

import pytest

import ftp_kernel as ftp
from ftp_kernel import papers, studies, views
from ftp_kernel.cli import main
from tests.support.reference import DATA

RELEASES = sorted(DATA.glob("release_*"))
every_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def offered(release, part):
    return json.loads((release / f"{part}.json").read_text("utf-8"))


def assert_examples_hold(text, names):
    test = doctest.DocTestParser().get_doctest(text, names, "release", None, 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    "notebook",
    [
        pytest.param(notebook, id=f"{release.name}-{name}")
        for release in RELEASES
        for name, notebook in offered(release, "notebooks").items()
    ],
)
def test_a_students_copy_of_a_notebook_runs_and_its_answers_hold(notebook):
    names = {}
    for cell in notebook["cells"]:
        exec(cell, names)
    for answer in notebook["answers"]:
        assert_examples_hold(answer, names)


@every_release
def test_the_manuals_examples_hold(release):
    assert_examples_hold((release / "examples.txt").read_text("utf-8"), {})


@every_release
def test_every_name_keeps_its_arguments_and_their_defaults(release):
    for name, before in offered(release, "api").items():
        thing = attrgetter(name.removeprefix("ftp_kernel."))(ftp)
        if before is None:
            continue
        now = inspect.signature(thing).parameters
        for place, (argument, kind, default) in enumerate(before):
            assert now[argument].kind.name == kind, (name, argument)
            if kind == "POSITIONAL_OR_KEYWORD":
                assert [*now][place] == argument, name
            if default is not None:
                assert repr(now[argument].default) == default, (name, argument)
        for argument in now.keys() - {argument for argument, _, _ in before}:
            assert now[argument].default is not inspect.Parameter.empty, (name, argument)


def test_every_documented_attribute_is_there():
    problem = papers.GUZEL.problem
    best, results = ftp.modi(ftp.vogel(problem)), ftp.compromise(problem)
    state = "entries shipments supply demand"
    documented = [
        (problem, "costs supply demand maximize sources destinations shape total_supply"),
        (problem, "total_demand height reading"),
        (best, "plan routes cost fuzzy_cost fuzzy_plan fully_fuzzy_cost is_optimal is_unique"),
        (best, "verdict unused_supply unmet_demand shipments steps steps_of pivots problem method"),
        (best.steps[1], "kind reason cell choices loop notes.rows notes.columns notes.cells"),
        (best.steps[1].tableau, state + "".join(f" fuzzy_{name}" for name in state.split())),
        (results, "blocked"),
        (results[0], "alpha plan satisfaction supply demand fuzzy_cost"),
        (results[0], "lower.costs lower.plan upper.best upper.worst"),
        (ftp.cost_range(problem, 0), "lower upper exact at_lower.problem at_upper.plan"),
        (ftp.cost_range(problem, 0), "at_upper.cost"),
        (ftp.check_plan(problem, best.plan), "is_feasible faults is_basic is_optimal cost gap"),
        (ftp.check_plan(problem, best.plan), "loop"),
        (papers.GUZEL, "citation problem examples printed compare"),
        (studies.sensitivity(problem), "u v ranges prices_are_unique"),
        (ftp.solve_fully_fuzzy(problem), "fuzzy_plan total rank layers problem"),
        (ftp.solve_fully_fuzzy(problem), "unused_supply unmet_demand"),
        (best.steps[1].tableau, "rows columns cells row column zeros"),
        (ftp.explore(problem), "solution"),
        (views.edit(), "problem"),
    ]
    for thing, names in documented:
        for name in names.split():
            assert attrgetter(name)(thing) is not None, name


def test_the_explorers_settings():
    problem = papers.SRINIVAS_GANESAN.problem
    options = {"adjacent": "ring", "ties": "cheapest", "ship": "demand"}
    start = ftp.zero_termination(problem, "centroid", **options)
    for view in ("result", "steps", "flow", "rankings", "lambda", "save"):
        settings = {"method": "zero_termination", "product": "pointwise", "view": view, **options}
        assert ftp.explore(problem, ranking="centroid", modi=False, **settings).solution == start
    assert ftp.explore(problem, method="vogel", modi=True).solution == ftp.modi(ftp.vogel(problem))


@every_release
def test_every_flag_is_offered(release, capsys):
    for command, flags in offered(release, "flags").items():
        with pytest.raises(SystemExit):
            main([command, "--help"])
        assert set(flags) <= set(capsys.readouterr().out.replace(",", " ").split())


def test_the_names_that_hubs_and_students_folders_hold():
    from ftp_kernel import lab, notice

    (extension,) = lab._jupyter_server_extension_points()
    server = Mock()
    import_module(extension["module"])._load_jupyter_server_extension(server)
    server.contents_manager.register_pre_save_hook.assert_called_once()
    assert callable(notice.get_newer_lessons)


def test_the_command_gives_the_version(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"ftp-kernel {ftp.__version__}\n"
