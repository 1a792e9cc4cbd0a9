"""A file's raw cells as HTML, lettered and numbered, with the ranges shaded."""

from collections.abc import Iterable, Mapping, Sequence

from ftp_kernel.display import counted

from ...files.grid import Area, Grid, address, letters
from ..blocks import tint
from ..markup import AMBER, BLUE, GREEN, folded, quiet, text
from ..printing.html import inline

MARKS = {"costs": "■", "supply": "▲", "demand": "●"}  # so that colour is not the only sign
COLOURS = {"costs": BLUE, "supply": GREEN, "demand": AMBER}
MOST_ROWS, MOST_COLUMNS, MOST_SHEETS, MOST_CHARACTERS = 30, 14, 12, 36


def legend(part: str) -> str:
    return inline(tint(f"{MARKS[part]} {part.capitalize()}", COLOURS[part]))


def sheets_html(grids: Sequence[Grid], areas: Mapping[str, Area], chosen: str | None) -> str:
    """The sheets in use lie open, and the others are folded."""
    if len(grids) == 1:
        return grid_html(grids[0], areas)
    used = {chosen, *(area.sheet for area in areas.values())}
    filled = [grid for grid in grids if any(map(any, grid.rows))]
    filled.sort(key=lambda grid: grid.is_hidden)
    opened = [grid for grid in grids if grid.sheet in used] or filled[:2]
    shown = [*opened, *(grid for grid in filled if grid not in opened)]
    parts = []
    for grid in shown[:MOST_SHEETS]:
        name = text(_heading(grid.sheet, grid.is_hidden))
        parts.append(folded(f"Sheet <b>{name}</b>", grid_html(grid, areas), grid in opened))
    if more := len(shown[MOST_SHEETS:]):
        parts.append(quiet(f"Not shown: {counted(more, 'sheet')}. Choose one under Sheet."))
    return "".join(parts)


def grid_html(grid: Grid, areas: Mapping[str, Area]) -> str:
    filled = [i for i, row in enumerate(grid.rows) if any(row)]
    if not filled:
        return quiet("There are no cells.")
    here = {part: area for part, area in areas.items() if area.sheet == grid.sheet}
    height, width = filled[-1] + 1, max(map(len, grid.rows))
    left = next(j for j, cell in enumerate(grid.rows[filled[0]]) if cell)
    rows = window(height, [filled[0], *_ends(a.rows for a in here.values())], MOST_ROWS)
    columns = window(width, [left, *_ends(a.columns for a in here.values())], MOST_COLUMNS)

    head = ("⋯" if j is None else _heading(letters(j), j in grid.hidden_columns) for j in columns)
    lines = ["".join(f"<th>{name}</th>" for name in ["", *head])]
    for i in rows:
        name = "⋮" if i is None else _heading(str(i + 1), i in grid.hidden_rows)
        lines.append(f"<th>{name}</th>" + "".join(_cell(grid, here, i, j) for j in columns))
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    table = f'<div class="ftp-cells"><table>{body}</table></div>'
    if height > MOST_ROWS or width > MOST_COLUMNS:
        table += quiet(
            f"Only part is shown. The cells run from A1 to {address(height - 1, width - 1)}, "
            "and a range may take in any of them."
        )
    return table


def window(count: int, landmarks: Iterable[int], most: int) -> list[int | None]:
    """The `most` lines nearest to a landmark or to the last line, with None for each gap.

    >>> window(100, [50], 5)
    [None, 49, 50, 51, None, 98, 99]
    """
    marks = [k for k in [*landmarks, count - 1] if k < count]
    near = {k for mark in marks for k in range(max(mark - most, 0), min(mark + most, count))}
    nearest = sorted(near, key=lambda k: (min(abs(k - mark) for mark in marks), k))
    lines: list[int | None] = []
    following = 0
    for k in sorted(nearest[:most]):
        if k != following:
            lines.append(None)
        lines.append(k)
        following = k + 1
    return lines


def _ends(spans: Iterable[range]) -> list[int]:
    return [end for span in spans for end in (span[0], span[-1])]


def _heading(name: str, hidden: bool) -> str:
    return f"{name} (hidden)" if hidden else name


def _cell(grid: Grid, areas: Mapping[str, Area], i: int | None, j: int | None) -> str:
    if i is None or j is None:
        return '<td class="ftp-gap"></td>'
    words = grid.at(i, j)
    if len(words) > MOST_CHARACTERS:
        words = words[: MOST_CHARACTERS - 1] + "…"
    parts = [part for part, area in areas.items() if i in area.rows and j in area.columns]
    if not parts:
        return f'<td title="{address(i, j)}">{text(words)}</td>'
    marks = "".join(MARKS[part] for part in parts)
    return (
        f'<td title="{address(i, j)}: {", ".join(parts)}" style="background:{COLOURS[parts[0]]}">'
        f"{text(words)}<small>{marks}</small></td>"
    )
