"""A step as a textbook tableau.

Each cell is four table cells: sign and cost above, quantity and notes below. Their inner
borders make a cross, on which loops, covering lines and strikes run without touching text.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from ..display import MOST_LINES, counted
from ..fuzzy.number import FuzzyNumber
from ..problem.big_m import Cost
from ..problem.problem import Cell
from ..problem.step import Step
from .markup import AMBER, BLUE, GREY, RULE, aside, callout, frame, number, text, tint

LOOP, COVER, STRIKE = "3px solid #d6409f", "3px solid #d9730d", "2px solid #999"
MARGIN = "padding:3px 7px;text-align:center;max-width:none"
Arms = dict[tuple[Cell, str], str]  # (cell, "left" | "right" | "up" | "down") → border


def step_view(step: Step, fuzzy: bool = False, lead: str = "") -> str:
    """The reason, the tableau, and a key to its marks."""
    # A fixed height for the reason keeps the tableau still from one step to the next.
    reason = f'<div style="min-height:{41 * bool(lead)}px"><b>{lead}</b> {text(step.reason)}</div>'
    return callout(reason) + tableau(step, fuzzy) + aside(key(step))


def key(step: Step) -> str:
    words = ["Corner: reduced cost." if _is_reduced(step) else "Corner: unit cost."]
    if step.tableau.shipments:
        words.append("Bold: quantity shipped.")
    if step.kind == "ship" and (step.notes.cells or step.notes.rows):
        words.append("Italics: the scores before this shipment.")
    if max(step.tableau.table.shape) > MOST_LINES:
        m, n = step.tableau.table.shape
        words.append(f"Part of {counted(m, 'row')} × {counted(n, 'column')}, round this step.")
    return " ".join(words)


def tableau(step: Step, fuzzy: bool = False) -> str:
    state, notes, table = step.tableau, step.notes, step.tableau.table
    wanted = [*filter(None, [step.cell]), *step.loop]
    rows = _window(table.shape[0], (i for i, _ in wanted))
    columns = _window(table.shape[1], (j for _, j in wanted))
    arms, size = _arms(step, rows, columns), f"font-size:{12 if fuzzy else 15}px"
    building = step.kind in ("rank", "reduce", "cover", "ship") or bool(state.rows)

    def margin(content: str, span: str = "", heading: bool = False) -> str:
        tag, look = ("th", f"background:{GREY}") if heading else ("td", size)
        edges = f"border-right:{RULE};border-bottom:{RULE}" if content else "border:none"
        return f'<{tag} {span} style="{MARGIN};{edges};{look}">{content}</{tag}>'

    def note(values: Mapping[int, Cost], twins: Mapping[int, FuzzyNumber | None], k: int) -> str:
        value = twins.get(k) if fuzzy and twins.get(k) else values.get(k, "·")
        return f"<i>{number(value)}</i>"

    if building:
        supply = state.fuzzy_supply if fuzzy else state.supply
        demand = state.fuzzy_demand if fuzzy else state.demand
    else:
        supply, demand = table.fuzzy_quantities if fuzzy else (table.supply, table.demand)
    left = " left" * (building and bool(state.shipments))
    wide, tall = 'colspan="2"', 'rowspan="2"'
    head = [margin("&nbsp;", heading=True)]
    head += [margin(text(table.destinations[j]), wide, True) for j in columns]
    head += [margin(title, "", True) for title in (f"Supply{left}", notes.row_title) if title]
    lines = ["".join(head)]
    for i in rows:
        halves = [_cell(step, (i, j), arms, fuzzy, size, building) for j in columns]
        after = margin(number(supply[i]), tall)
        if notes.rows:
            after += margin(note(notes.rows, notes.fuzzy_rows, i), tall)
        name = margin(text(table.sources[i]), tall, True)
        lines += [name + "".join(top for top, _ in halves) + after, "".join(b for _, b in halves)]
    feet = {f"Demand{left}": [number(demand[j]) for j in columns]}
    if notes.columns:
        feet[notes.column_title] = [note(notes.columns, notes.fuzzy_columns, j) for j in columns]
    for title, cells in feet.items():
        lines.append(margin(title, "", True) + "".join(margin(cell, wide) for cell in cells))
    return f'<div class="ftp-tableau">{frame(lines, "separate")}</div>'


def _cell(
    step: Step, cell: Cell, arms: Arms, fuzzy: bool, size: str, building: bool
) -> tuple[str, str]:
    state, notes = step.tableau, step.notes
    struck = building and not (state.supply[cell[0]] and state.demand[cell[1]])
    cost = number((fuzzy and state.fuzzy(cell)) or state[cell])
    if not state.table.allowed[cell] and "M" not in cost:
        cost += " (M)"
    body = []
    if cell in state.shipments:
        amount = state.shipments[cell]
        shown = number(state.fuzzy_shipments[cell] if fuzzy else amount) if amount else "ε"
        bold = f"<b>{shown}</b>"
        body.append(bold if "<br>" in bold else tint(bold, BLUE))
    if cell in notes.cells:
        twin = step.fuzzy_evaluation(cell) if fuzzy and notes.cell_title == "Δ" else None
        title = f"{notes.cell_title} " if twin else f"{notes.cell_title}&nbsp;=&nbsp;"
        score = title + number(twin or notes.cells[cell])
        body.append(f'<i style="font-size:{12 if fuzzy else 13}px">{score}</i>')
    sign = "+−"[step.loop.index(cell) % 2] if cell in step.loop else ""
    mark = sign or ("▸" if cell == step.cell else "")
    ground = f";background:{AMBER}" if cell == step.cell else ""

    def part(content: str, style: str, right: str | None, bottom: str | None) -> str:
        edges = f";border-right:{right}" * bool(right) + f";border-bottom:{bottom}" * bool(bottom)
        return f'<td style="max-width:none;{style}{edges}{ground}">{content}</td>'

    corner = f"padding:1px 5px;text-align:right;vertical-align:top;height:27px;{size}"
    faded = f'<span style="opacity:0.6">{cost}</span>' if struck and cell != step.cell else cost
    room = "" if fuzzy else "min-width:62px;"
    gutter = f"{15 if fuzzy else 26}px"
    signed = f"padding:0;width:{gutter};min-width:{gutter};text-align:center;font-size:17px"
    return (
        part(f"<b>{mark}</b>", signed, arms.get((cell, "up")), arms.get((cell, "left")))
        + part(faded, corner, RULE, arms.get((cell, "right"))),
        part("", "padding:0", arms.get((cell, "down")), RULE)
        + part(
            " ".join(body), f"padding:2px 4px;text-align:left;height:27px;{room}{size}", RULE, RULE
        ),
    )


def _arms(step: Step, rows: Sequence[int], columns: Sequence[int]) -> Arms:
    state, arms = step.tableau, Arms()
    struck = step.kind in ("reduce", "cover", "ship")
    for i in rows:
        for j in columns:
            if i in step.covered_rows or (struck and not state.supply[i]):
                arms[(i, j), "left"] = arms[(i, j), "right"] = COVER if state.supply[i] else STRIKE
            if j in step.covered_columns or (struck and not state.demand[j]):
                arms[(i, j), "up"] = arms[(i, j), "down"] = COVER if state.demand[j] else STRIKE
    for ends in pairwise((*step.loop, *step.loop[:1])):
        (top, left), (bottom, right) = sorted(ends)
        for j in range(left, right):
            arms[(top, j), "right"] = arms[(top, j + 1), "left"] = LOOP
        for i in range(top, bottom):
            arms[(i, left), "down"] = arms[(i + 1, left), "up"] = LOOP
    return arms


def _window(count: int, wanted: Iterable[int]) -> list[int]:
    """All the lines of a small table; of a large one, those wanted and a few more."""
    chosen = dict.fromkeys(wanted)
    size = count if count <= MOST_LINES else max(len(chosen), 8)
    return sorted([*chosen | dict.fromkeys(range(count))][:size])


def _is_reduced(step: Step) -> bool:
    return step.tableau.entries is not step.tableau.table.costs
