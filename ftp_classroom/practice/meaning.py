"""The exact, feasible plan that typed figures stand for, if there is one.

People round in two ways. Some round each quantity of an exact plan. Others round the supplies
and demands first, and carry those through their subtractions. Either way, figures are accepted
only when an exact plan is found behind them, and it is that plan which is judged.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction

from ftp_kernel.moves.basis import Groups, Line, Shipments, all_cells
from ftp_kernel.moves.feasible import capacity
from ftp_kernel.moves.flow import margins
from ftp_kernel.problem.problem import Cell
from ftp_kernel.problem.table import Plan, RankedTable

from .figures import Figures
from .rounding import HUNDREDTH, Span, hand_place, needs_rounding, stands_for

Spans = Mapping[Cell, Span]
Reading = tuple[Spans, Plan]  # what cells may hold; the dummy cells in use, with a guess at each
NOTHING = Fraction(0)


def meant_plan(figures: Figures, optimum: Shipments) -> Plan | None:
    """Figures that add up are taken as typed, unless they are an optimal plan rounded by hand.

    The exception is there because a dummy would take up what was rounded off, and spoil the plan.
    """
    table = figures.table
    as_typed = _first_plan(figures, _literal_readings(figures, optimum))
    by_hand = not any(x % HUNDREDTH for x in figures.amounts.values())
    if as_typed is not None and (not by_hand or table.total(as_typed) == table.total(optimum)):
        return as_typed
    unrounded = _first_plan(figures, _rounded_readings(figures, optimum))
    if as_typed is None:
        return unrounded
    if unrounded is not None and table.total(unrounded) == table.total(optimum):
        return unrounded
    return as_typed


def dues(table: RankedTable) -> dict[Line, Fraction]:
    """What each row and column must add up to."""
    return _by_line(table.supply, table.demand)


def shortfalls(table: RankedTable, plan: Shipments) -> dict[Line, Fraction]:
    """What each row and column still lacks; negative where it has too much."""
    got = _by_line(*margins(plan, table.shape))
    return {line: due - got[line] for line, due in dues(table).items()}


def unexplained(table: RankedTable, plan: Shipments, spans: Spans) -> dict[Line, Fraction]:
    """The shortfalls that remain whichever values in `spans` the figures stand for."""
    most = shortfalls(table, {**plan, **{cell: low for cell, (low, _) in spans.items()}})
    least = shortfalls(table, {**plan, **{cell: high for cell, (_, high) in spans.items()}})
    lacking = shortfalls(table, plan)
    return {line: x for line, x in lacking.items() if not least[line] <= 0 <= most[line]}


def left_over(figures: Figures, lacking: Mapping[Line, Fraction]) -> Plan:
    """What the dummy takes from lines that are short, on the cells that were left out."""
    return {
        cell: x for line, cell in _open_dummies(figures) if (x := lacking.get(line, NOTHING)) > 0
    }


def _by_line(rows: Iterable[Fraction], columns: Iterable[Fraction]) -> dict[Line, Fraction]:
    sides = {"u": rows, "v": columns}
    return {(side, k): x for side, values in sides.items() for k, x in enumerate(values)}


def _open_dummies(figures: Figures) -> list[tuple[Line, Cell]]:
    """Each dummy cell that was not typed, after the real line that it serves."""
    m, n = figures.table.problem.shape
    pairs: list[tuple[Line, Cell]] = []
    if figures.table.dummy == "destination":
        pairs = [(("u", i), (i, n)) for i in range(m)]
    if figures.table.dummy == "source":
        pairs = [(("v", j), (m, j)) for j in range(n)]
    return [(line, cell) for line, cell in pairs if cell not in figures.numbers]


def _first_plan(figures: Figures, readings: Iterable[Reading]) -> Plan | None:
    for spans, leftovers in readings:
        free = {cell: (NOTHING, capacity(figures.table, cell)) for cell in leftovers}
        plan = _balanced(figures.table, figures.amounts | leftovers, {**free, **spans})
        if plan is not None:
            return plan
    return None


def _literal_readings(figures: Figures, optimum: Shipments) -> Iterator[Reading]:
    """A leftover too small for floating point to show is sought first where the optimum has one."""
    anywhere = {cell: NOTHING for _, cell in _open_dummies(figures)}
    likely = {cell: NOTHING for cell in anywhere if cell in optimum}
    plain = left_over(figures, unexplained(figures.table, figures.amounts, figures.literal))
    for leftovers in (plain, likely | plain, anywhere | plain):
        yield figures.literal, leftovers


def _rounded_readings(figures: Figures, optimum: Shipments) -> Iterator[Reading]:
    """Those that open the fewest cells come first, and then those that open the optimum's."""
    table, amounts = figures.table, figures.amounts
    anywhere = {cell: NOTHING for _, cell in _open_dummies(figures)}
    likely = {cell: NOTHING for cell in anywhere if cell in optimum}
    rounded = left_over(figures, unexplained(table, amounts, figures.rounded))
    carried, drift = _carried(figures)

    def drifted(cells: Iterable[Cell]) -> Spans:
        near = {cell: amounts.get(cell, NOTHING) for cell in cells if cell not in anywhere}
        return {cell: (max(x - drift, NOTHING), x + drift) for cell, x in near.items()}

    yield figures.rounded, rounded
    if drift:
        yield drifted(amounts), carried
    # What is left to try is that an empty cell holds a quantity so small that it rounds to 0.
    crumbs = {
        cell: (NOTHING, x)
        for cell, x in optimum.items()
        if cell not in anywhere and x < hand_place(capacity(table, cell))
    }
    yield crumbs | figures.rounded, likely | rounded
    if drift:
        yield drifted([*amounts, *optimum]), likely | carried
    yield figures.rounded, anywhere | rounded
    if drift:
        yield drifted(c for c in all_cells(table.costs) if table.allowed[c]), anywhere | carried


def _carried(figures: Figures) -> tuple[Plan, Fraction]:
    """The leftovers of a plan made from rounded ranks, and how far that can move a quantity.

    Every line then adds up to its rounded rank. But rounded totals need not agree, so in each
    linked group one line may take up the others' errors. The distance is 0 for any other plan.
    """
    table, due = figures.table, dues(figures.table)
    lacking = shortfalls(table, figures.amounts)
    wrong = {
        line: x
        for line, x in lacking.items()
        if x and not (needs_rounding(due[line]) and _rounds(due[line] - x, due[line]))
    }
    leftovers = left_over(figures, wrong)
    groups = Groups([*figures.amounts, *leftovers])
    members = defaultdict(list)
    for line in due:
        side, k = line
        row_group, column_group = groups.of((k, k))
        members[row_group if side == "u" else column_group].append(line)
    m, n = table.problem.shape
    dummy = {("u", m), ("v", n)}
    served = {line for line, cell in _open_dummies(figures) if cell in leftovers}
    errors = {line: abs(x) for line, x in lacking.items() if line not in wrong}
    for lines in members.values():
        odd = [line for line in lines if line in wrong and line not in served | dummy]
        if not odd:
            continue
        last, others = odd[0], sum(errors.get(line, NOTHING) for line in lines)
        if needs_rounding(due[last]):
            others += hand_place(due[last])
        if len(odd) > 1 or dummy & {*lines} or abs(wrong[last]) > min(others, due[last] / 10):
            return {}, NOTHING
    return leftovers, 2 * sum(errors.values(), NOTHING)


def _rounds(total: Fraction, due: Fraction) -> bool:
    return stands_for(float(total), due, due)


def _balanced(table: RankedTable, start: Plan, spans: Spans) -> Plan | None:
    """`start`, with quantities shifted inside their spans until every line adds up exactly.

    This is a maximum flow. A step from a row to a column adds to their cell, and a step back
    takes from it, so rows that lack and columns that overflow have something to pass on.
    """
    plan = {cell: start.get(cell, NOTHING) for cell in spans}
    surplus = {line: x if line[0] == "u" else -x for line, x in shortfalls(table, plan).items()}
    steps: dict[Line, list[tuple[Cell, int, Line]]] = defaultdict(list)
    for i, j in spans:
        steps["u", i].append(((i, j), 1, ("v", j)))
        steps["v", j].append(((i, j), -1, ("u", i)))

    def room(cell: Cell, sign: int) -> Fraction:
        low, high = spans[cell]
        return high - plan[cell] if sign > 0 else plan[cell] - low

    while queue := [line for line, x in surplus.items() if x > 0]:
        paths: dict[Line, list[tuple[Cell, int]]] = {line: [] for line in queue}
        origin = {line: line for line in queue}
        for line in queue:
            if surplus[line] < 0:
                break
            for cell, sign, other in steps[line]:
                if other not in paths and room(cell, sign) > 0:
                    paths[other], origin[other] = [*paths[line], (cell, sign)], origin[line]
                    queue.append(other)
        else:
            return None
        amount = min(surplus[origin[line]], -surplus[line], *(room(*step) for step in paths[line]))
        surplus[origin[line]] -= amount
        surplus[line] += amount
        for cell, sign in paths[line]:
            plan[cell] += sign * amount
    return {cell: x for cell, x in sorted(plan.items()) if x}
