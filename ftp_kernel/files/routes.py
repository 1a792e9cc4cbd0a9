"""The layout with one row for each route, in any order of columns."""

import re
import unicodedata
from collections.abc import Iterable
from typing import TypeVar

from ..display import counted, listed
from ..errors import ProblemError
from ..problem.problem import cost_place
from .draft import Draft
from .limits import MOST_CELLS, require_within
from .words import Row, at, filled, is_number, label, quote, role, same_number

NEEDED = ("source", "destination", "cost", "supply", "demand")
Key = TypeVar("Key")


def _roles(head: Row) -> list[str]:
    return [role(cell).replace("profit", "cost") for cell in head[:50]]


def route_heading(rows: list[Row]) -> int | None:
    """The early row, if any, that heads columns for a source, a destination and a cost."""
    return next((k for k, row in enumerate(rows[:50]) if {*NEEDED[:3]} <= {*_roles(row)}), None)


def route_list(rows: list[Row]) -> Draft | None:
    top = route_heading(rows)
    return None if top is None else _read(rows[top], _roles(rows[top]), rows[top + 1 :])


def _read(head: Row, roles: list[str], rows: list[Row]) -> Draft:
    for name in NEEDED:
        if roles.count(name) != 1:
            raise ProblemError(
                f"A list of routes needs one {name} column, and this has {roles.count(name)}. "
                "Head the columns Source, Destination, Cost, Supply and Demand."
            )
    columns = [roles.index(name) for name in NEEDED]
    costs: dict[tuple[str, str], str] = {}
    supply: dict[str, str] = {}
    demand: dict[str, str] = {}
    skipped = []
    for row in rows:
        source, destination, cost, offered, wanted = (at(row, k) for k in columns)
        figures = any(map(is_number, (cost, offered, wanted)))
        total = "total" in map(role, row[:3]) and not (source and destination)
        if row == head or total or not (figures or (source and destination and cost)):
            if source and destination and len(row) >= len(head) and row != head:
                raise ProblemError(f"The route {quote(row)} has no cost. Write one, or M.")
            skipped.append(quote(row))
            continue
        source, destination = label(source), label(destination)
        if any(row[len(head) :]):
            raise ProblemError(
                f"The row {quote(row)} has more cells than the heading. Put each fuzzy number "
                "in brackets, and a decimal comma in quotes."
            )
        if (
            (offered and not source)
            or (wanted and not destination)
            or (cost and not (source and destination))
        ):
            raise ProblemError(f"The row {quote(row)} lacks its source or its destination. Add it.")
        if source:
            _agree(supply, source, offered, f"The supply of {source}")
        if destination:
            _agree(demand, destination, wanted, f"The demand of {destination}")
        if source and destination:
            _agree(costs, (source, destination), cost, cost_place(source, destination))
    if not costs:
        raise ProblemError("There are no routes under the heading. Add one row for each.")
    require_within(len(supply) * len(demand), MOST_CELLS, "cells")
    missing = len(supply) * len(demand) - len(costs)
    notes = ["There is one row for each route."]
    if missing:
        _refuse_lookalikes(supply)
        _refuse_lookalikes(demand)
        notes.append(f"{counted(missing, 'route')} not listed: taken as forbidden.")
    unused = [head[k] for k in filled(head) if k not in columns]
    if unused:
        notes.append(f"Columns not used: {listed(unused)}.")
    if skipped:
        notes.append(f"Rows not used: {listed(skipped, 3)}.")
    return Draft(
        [[costs.get((s, d), "M") for d in demand] for s in supply],
        [*supply.values()],
        [*demand.values()],
        [*supply],
        [*demand],
        maximize=role(head[columns[2]]) == "profit",
    ).noting(*notes)


def _agree(known: dict[Key, str], key: Key, text: str, place: str) -> None:
    """Keep a value. It may be repeated or left blank on other rows, but not contradicted."""
    first = known.get(key, "")
    if first and text and not same_number(first, text):
        raise ProblemError(f"{place} is given as both {first} and {text}. Make them agree.")
    known[key] = first or text


def _refuse_lookalikes(names: Iterable[str]) -> None:
    """One name spelt in two ways would become two places, each with the whole amount."""
    seen: dict[str, str] = {}
    for name in names:
        key = re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", name).casefold()) or name
        if seen.setdefault(key, name) != name:
            raise ProblemError(
                f"“{seen[key]}” and “{name}” look like one place spelt in two ways. Spell them "
                "alike; or if they are two, list every route, with M for a forbidden one."
            )
