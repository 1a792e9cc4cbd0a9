import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import ftp_kernel as ftp
from ftp_kernel import Problem, ProblemError

ROWS = [[1, 9], [9, 1]]
COSTS = pd.DataFrame(ROWS, index=["A", "B"], columns=["X", "Y"])
SUPPLY, DEMAND = pd.Series({"B": 10, "A": 30}), pd.Series({"Y": 10, "X": 30})
NAMED = Problem(ROWS, [30, 10], [30, 10], sources=["A", "B"], destinations=["X", "Y"])


def test_amounts_in_another_order_are_matched_by_label():
    assert ftp.solve(Problem(COSTS, SUPPLY, [30, 10])).cost == 40
    assert Problem(COSTS, SUPPLY, DEMAND) == NAMED


def test_any_shuffle_gives_the_same_routes_by_name():
    rng = np.random.default_rng(0)
    costs = pd.DataFrame(rng.random((4, 5)), index=[*"ABCD"], columns=[*"VWXYZ"])
    supply, demand = pd.Series(rng.random(4), [*"ABCD"]), pd.Series(rng.random(5), [*"VWXYZ"])
    for seed in range(10):
        table = costs.sample(frac=1, random_state=seed).sample(frac=1, axis=1, random_state=seed)
        amounts = (x.sample(frac=1, random_state=seed + 1) for x in (supply, demand))
        p = Problem(table, *amounts, sources=rng.permutation([*"ABCD"]) if seed % 2 else None)
        assert [a.points[0] for a in p.supply] == supply[[*p.sources]].tolist()
        assert [a.points[0] for a in p.demand] == demand[[*p.destinations]].tolist()
        assert (p.costs.points[..., 0] == costs.loc[[*p.sources], [*p.destinations]]).all(axis=None)


def test_lists_and_default_indexes_go_by_position():
    plain = pd.Series([30, 10])
    assert Problem(COSTS, [30, 10], plain) == NAMED
    assert Problem(ROWS, SUPPLY[::-1], DEMAND[::-1]) == NAMED
    assert Problem(pd.DataFrame(ROWS), SUPPLY[::-1], DEMAND[::-1]) == NAMED
    assert Problem(pd.DataFrame(ROWS), plain, plain) == Problem(ROWS, [30, 10], [30, 10])


def test_a_sorted_default_index_is_still_matched():
    plain = pd.Series([30, 10])
    assert Problem(pd.DataFrame(ROWS), plain.sort_values(), plain) == Problem(ROWS, plain, plain)
    upside_down = Problem(pd.DataFrame(ROWS)[::-1], plain, plain)
    assert upside_down == Problem(ROWS[::-1], [10, 30], [30, 10], sources=["1", "0"])


def test_given_names_reorder_or_rename():
    turned = Problem(ROWS[::-1], [10, 30], [30, 10], False, ["B", "A"], ["X", "Y"])
    assert Problem(COSTS, SUPPLY, DEMAND, sources=["B", "A"]) == turned
    assert Problem(ROWS, SUPPLY, DEMAND, False, ["A", "B"], ["X", "Y"]) == NAMED
    renamed = Problem(COSTS, SUPPLY, DEMAND, sources=["Köln", "Lyon"])
    assert (renamed.sources, renamed.supply) == (("Köln", "Lyon"), NAMED.supply)


def test_rows_as_series_points_as_columns_and_text_cells():
    rows = [pd.Series({"X": 1, "Y": 9}), pd.Series({"Y": 1, "X": 9})]
    assert Problem(rows, SUPPLY[::-1], DEMAND) == NAMED
    points = pd.DataFrame([[5, 10, 15], [20, 30, 40]], index=["B", "A"])
    assert [a.points for a in Problem(COSTS, points, DEMAND).supply] == [(20, 30, 40), (5, 10, 15)]
    assert Problem(COSTS.astype(str), SUPPLY.to_frame(), DEMAND.astype("Int64")) == NAMED
    assert Problem(COSTS.replace(9, np.inf), SUPPLY, DEMAND).costs[0, 1] is None


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"supply": SUPPLY.rename({"B": "C"})},
            "“B” only in the costs, and “C” only in the supply",
        ),
        ({"demand": DEMAND[:1]}, "“X” only in the costs"),
        ({"supply": pd.Series([1, 2, 3], [*"ABA"])}, "2 sources in the supply are labelled A"),
        ({"costs": COSTS.rename({"B": "A"}), "supply": [1, 2]}, "2 sources are named A"),
        ({"costs": COSTS.set_axis([1, 2]), "supply": pd.Series([1, 2])}, "do not match"),
        ({"sources": ["B", "C"]}, "would rename A as B"),
        ({"sources": COSTS}, "not a whole table"),
        ({"supply": [1, 2, 3]}, "supply has 3 values"),
        ({"costs": COSTS.where(COSTS < 9)}, "from A to Y: Found NaN"),
        ({"costs": COSTS.astype("Int64").where(COSTS < 9)}, "from A to Y"),
        ({"costs": pd.DataFrame()}, "empty"),
    ],
)
def test_labels_that_cannot_be_matched_are_refused(changes, message):
    with pytest.raises(ProblemError, match=message):
        Problem(**{"costs": COSTS, "supply": SUPPLY, "demand": DEMAND, **changes})


def test_the_package_does_not_import_pandas():
    code = (
        "import sys, ftp_kernel as f; f.Problem([[1]], [1], [1]); sys.exit('pandas' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
