import ast
import re
from graphlib import TopologicalSorter
from importlib.util import resolve_name

from reference import ROOT

import ftp_kernel as ftp
from ftp_kernel import papers, studies, views
from ftp_kernel.catalogue import IMPROVERS, STARTS

PACKAGE = ROOT / "ftp_kernel"
LAYERS = [
    *["errors", "display", "fuzzy", "problem", "moves", "solver", "methods", "scenarios"],
    *["catalogue", "papers", "files", "studies", "practice", "views.markup", "views.arguments"],
    *["views.pictures", "views.tables", "views.printing", "views.widgets", "views"],
    *["editions", "copies", "notice", "lab", "cli"],
]
OWNERS = {
    "matplotlib": "views.pictures",
    "ipywidgets": "views.widgets",
    "anywidget": "views.widgets",
    "highspy": "solver",
    "openpyxl": "files",
    "xlrd": "files",
}
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
}


def imported(module):
    """Every module that this one imports, at its top or inside a function, or names in a string."""
    path = MODULES[module]
    package = module if path.stem == "__init__" else module.rpartition(".")[0]
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                yield f"{base}.{alias.name}" if f"{base}.{alias.name}" in MODULES else base
        elif isinstance(node, ast.Constant) and node.value in MODULES.keys() - {"ftp_kernel"}:
            yield node.value


def layer(module):
    """The package's own __init__ and __main__ stand above everything."""
    inner = module.removeprefix("ftp_kernel.") + "."
    return next((k for k, name in enumerate(LAYERS) if inner.startswith(name + ".")), len(LAYERS))


def test_no_file_is_in_an_import_circle():
    graph = {module: set(imported(module)) & MODULES.keys() for module in MODULES}
    assert len([*TopologicalSorter(graph).static_order()]) == len(MODULES)


def test_folders_import_only_from_those_below():
    for module in MODULES:
        for target in imported(module):
            if target in MODULES:
                assert layer(target) <= layer(module), (module, target)
            elif owner := OWNERS.get(target.split(".")[0]):
                assert layer(module) == LAYERS.index(owner), (module, target)


def test_methods_holds_only_what_a_lesson_teaches():
    files = {path.stem for path in (PACKAGE / "methods").glob("[a-z]*.py")}
    assert files == {*STARTS, *IMPROVERS, "compromise", "fully_fuzzy"}


def test_every_public_name_is_documented():
    manual = (ROOT / "docs" / "api.md").read_text("utf-8")
    for module in (ftp, papers, studies, views):
        for name in module.__all__:
            assert getattr(module, name)
            assert re.search(rf"[`.]{name}\b", manual), name


def test_the_manuals_links_lead_somewhere():
    for path in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        for target in re.findall(r"\]\(([^)#]+)", path.read_text("utf-8")):
            assert (path.parent / target).exists(), (path, target)
