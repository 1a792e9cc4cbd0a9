"""The package explains itself in Jupyter: by Shift-Tab, by ?? and by Tab."""

import inspect
import re
from importlib import import_module

import pytest
from IPython.core.completer import IPCompleter, provisionalcompleter
from IPython.core.interactiveshell import InteractiveShell

import ftp_kernel as ftp
from ftp_kernel import papers, studies, views
from ftp_kernel.catalogue import STARTS
from tests.support.reference import ROOT

CALLABLES = {
    name: thing
    for module in (ftp, studies, views)
    for name in module.__all__
    if callable(thing := getattr(module, name)) and thing is not ftp.ProblemError
}


@pytest.mark.parametrize("name", CALLABLES)
def test_shift_tab_gives_a_plain_signature_each_argument_and_an_example(name):
    thing = CALLABLES[name]
    signature, words = inspect.signature(thing), inspect.getdoc(thing)
    assert not re.search(r"ftp_\w+\.|collections\.|typing\.|<", str(signature))
    for argument in signature.parameters:
        assert re.search(rf"^ +{argument}: \S", words, re.M), argument
    assert ">>>" in words
    assert "Returns:" in words or inspect.isclass(thing) or thing is ftp.save


def test_every_result_has_a_docstring_with_an_example():
    problem = papers.GUZEL.problem
    best, levels, true = ftp.vogel(problem), ftp.compromise(problem), ftp.true_cost(problem, [0])
    results = [best, best.steps[0], best.steps[0].tableau, levels, levels[0], levels[0].lower]
    results += [true, true[0], true[0].at_lower, ftp.solve_fully_fuzzy(problem), papers.GUZEL]
    results += [ftp.check_plan(problem, best.plan), papers.GUZEL.compare(satisfaction=0.5)]
    results += [studies.sensitivity(problem), studies.compare_rankings(problem)]
    results += [studies.compare_methods([problem], ["vogel"])]
    results += [studies.record({2: 2}), views.plot_problem(problem), views.plot_totals(best)]
    assert [type(result) for result in results if ">>>" not in type(result).__doc__] == []


@pytest.mark.parametrize("name", STARTS)
def test_two_question_marks_show_a_methods_own_rule(name):
    source = InteractiveShell().inspector.info(getattr(ftp, name), detail_level=1)["source"]
    assert f"def {name}(" in source and "class " not in source


@pytest.mark.parametrize("use_jedi", [False, True])
def test_tab_offers_what_is_loaded_on_demand(use_jedi):
    completer = IPCompleter(InteractiveShell(), {"ftp": ftp}, use_jedi=use_jedi)
    with provisionalcompleter():
        offered = {found.text.rpartition(".")[2] for found in completer.completions("ftp.", 4)}
    assert {"explore", "views", "papers", "studies", "read_problem", "vogel"} <= offered


def test_the_reading_order_names_functions_that_exist():
    order = (ROOT / "docs" / "architecture.md").read_text("utf-8").split("\n## ")[1]
    rows = re.findall(r"^\| \d+ \| (.*?) \| \[.*?\]\(\.\./(.*?)\.py\)", order, re.M)
    assert len(rows) >= 8 and rows[0][0] == "`least_cost`"
    for names, path in rows:
        for name in re.findall("`(.*?)`", names):
            thing = import_module(path.replace("/", "."))
            for part in name.split("."):
                thing = getattr(thing, part)
