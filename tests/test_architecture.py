import ast
import re

from reference import ROOT

import ftp_kernel as ftp
from ftp_kernel import papers, studies, views

PACKAGE = ROOT / "ftp_kernel"
LAYERS = "errors display fuzzy problem methods papers files studies practice views lab cli"
OWNERS = {"matplotlib": "views", "ipywidgets": "views", "highspy": "methods", "openpyxl": "files"}


def test_imports_flow_one_way():
    order = LAYERS.split()
    for path in PACKAGE.rglob("*.py"):
        parts = path.relative_to(PACKAGE).with_suffix("").parts
        if parts[0].startswith("__"):
            continue
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == len(parts):
                target = (node.module or node.names[0].name).split(".")[0]
                assert order.index(target) < order.index(parts[0]), (path, target)
            elif isinstance(node, ast.Import | ast.ImportFrom):
                library = (getattr(node, "module", None) or node.names[0].name).split(".")[0]
                assert OWNERS.get(library, parts[0]) == parts[0], (path, library)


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
