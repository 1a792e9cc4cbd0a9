"""DataFrames and Series as plain data, matched by label. They are known by their attributes."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..display import listed
from ..errors import ProblemError
from ..fuzzy.exact import widened

Labels = tuple[str, ...]


def label_text(label: object) -> str:
    return " ".join(str(label).split())


def is_labelled(data: object) -> bool:
    return hasattr(data, "to_numpy") and hasattr(getattr(data, "index", None), "to_numpy")


def by_label(
    costs: Any, supply: Any, demand: Any, sources: Labels | None, destinations: Labels | None
) -> tuple[Any, Any, Any, Labels | None, Labels | None]:
    """The same five with no pandas object left, in one order, and with names if there are any."""
    of_costs, of_supply, of_demand = map(_index, (costs, supply, demand))
    sources, (row_order, supply_order) = _match(
        "source", sources, [("the costs", of_costs), ("the supply", of_supply)]
    )
    if is_labelled(costs) and hasattr(costs, "columns"):
        columns = tuple(map(label_text, costs.columns))
        destinations, (column_order, demand_order) = _match(
            "destination", destinations, [("the costs", columns), ("the demand", of_demand)]
        )
        costs = _values(costs)[np.ix_(row_order, column_order)]
    else:
        costs = _in_order(costs, row_order)
        rows = costs if isinstance(costs, list | tuple) else []  # each may be a Series
        parts = [(f"row {k} of the costs", _index(row)) for k, row in enumerate(rows, 1)]
        destinations, (*orders, demand_order) = _match(
            "destination", destinations, [*parts, ("the demand", of_demand)]
        )
        if rows:
            costs = list(map(_in_order, rows, orders))
    supply, demand = _in_order(supply, supply_order), _in_order(demand, demand_order)
    return costs, supply, demand, sources, destinations


def _index(data: Any) -> Labels:
    return tuple(map(label_text, data.index)) if is_labelled(data) else ()


def _values(data: Any) -> Any:
    """As an array. Each column is read at its own precision, before they share one type."""
    if hasattr(data, "columns") and len(set(data.dtypes)) > 1:
        return np.column_stack([_values(column) for _, column in data.items()])
    return widened(data.to_numpy())


def _in_order(data: Any, order: Sequence[int]) -> Any:
    if not is_labelled(data):
        return data
    values = _values(data).tolist()  # a DataFrame of amounts has each one's points in a row
    return [values[k] for k in order]


def _is_default(labels: Labels) -> bool:
    """Whether these are the 0, 1, 2, ... that pandas gives when it is told no labels."""
    return all(label == str(k) for k, label in enumerate(labels))


def _match(
    what: str, names: Labels | None, parts: list[tuple[str, Labels]]
) -> tuple[Labels | None, list[Sequence[int]]]:
    """The names along one side, and for each part the positions that put it in their order.

    The first part with labels sets the order, unless `names` are those labels in another.
    Other `names` rename them. A default index is matched only against other numbers.
    """
    present = [(owner, labels) for owner, labels in parts if labels]
    named = [(owner, labels) for owner, labels in present if not _is_default(labels)]
    if not named:
        return names, [range(len(labels)) for _, labels in parts]
    numbered = any(label.isdigit() for _, labels in named for label in labels)
    leader, wanted = present[0] if numbered else named[0]
    if not _is_default(wanted):
        if names is None:
            names = wanted
        elif sorted(names) == sorted(wanted):
            wanted = names
        else:
            _require_renaming(what, names, wanted, leader)
    orders: list[Sequence[int]] = []
    for owner, labels in parts:
        if not labels or labels == wanted or (_is_default(labels) and not numbered):
            orders.append(range(len(labels)))
        else:
            orders.append(_positions(what, labels, owner, wanted, leader))
    return names, orders


def _positions(what: str, labels: Labels, owner: str, wanted: Labels, leader: str) -> list[int]:
    for place, these in [(leader, wanted), (owner, labels)]:
        label, times = Counter(these).most_common(1)[0]
        if times > 1:
            raise ProblemError(
                f"{times} {what}s in {place} are labelled {label}. Give each its own."
            )
    faults = []
    for place, these, others in [(leader, wanted, set(labels)), (owner, labels, set(wanted))]:
        if alone := [f"“{label}”" for label in these if label not in others]:
            faults.append(f"{listed(alone)} only in {place}")
    if faults:
        raise ProblemError(
            f"The {what}s' labels do not match: found {', and '.join(faults)}. "
            "Use the same labels, or pass a list to go by position."
        )
    position = {label: k for k, label in enumerate(labels)}
    return [position[label] for label in wanted]


def _require_renaming(what: str, names: Labels, labels: Labels, owner: str) -> None:
    """Refuse new names that would give one line the label of another."""
    known = set(labels)
    for name, label in zip(names, labels, strict=False):
        if name != label and name in known:
            raise ProblemError(
                f"{what}s= would rename {label} as {name}, which is another {what} in {owner}. "
                "Give the same labels in any order, or new names."
            )
