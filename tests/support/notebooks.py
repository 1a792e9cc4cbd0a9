"""Reading the lessons."""

import html
import re

import nbformat
import pytest

from ftp_classroom.lessons.copies import lessons

PATHS = lessons()


every_notebook = pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)


def cells(path, kind):
    return [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == kind]


def visible(markup):
    return html.unescape(re.sub("<[^>]+>", " ", markup))
