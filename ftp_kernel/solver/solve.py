"""The optimum at any size, without steps."""

from __future__ import annotations

import numpy as np

from ..fuzzy.rankings import RankingLike
from ..moves.flow import infeasible
from ..moves.simplex import is_only_optimum
from ..problem.problem import Problem
from ..problem.solution import Solution
from ..problem.table import RankedTable, ranked
from .optimum import optimum

TITLE = "Straight to the optimum"


def solve(problem: Problem, ranking: RankingLike = "robust") -> Solution:
    """Rank every number, add a dummy if the totals differ, and find the best plan, at any size.

    The HiGHS solver proposes the plan, and it is checked against its dual prices.

    Args:
        problem: The `Problem`.
        ranking: A name such as "centroid", `liou_wang(0.25)`, or a function of your own.

    Returns:
        An optimal `Solution`, without steps. For those, use `modi(vogel(problem))`.

    >>> ftp.solve(ftp.Problem([[4, 6], [5, (1, 2, 7)]], [30, 15], [20, 25])).cost
    185.0
    """
    return solve_table(ranked(problem, ranking))


def solve_table(table: RankedTable) -> Solution:
    """The optimum of a table that is ranked and balanced already."""
    best = optimum(table.prices, table.supply, table.demand, lambda: table.costs)
    if best is None:
        raise infeasible(table)
    tight = (divmod(k, table.shape[1]) for k in np.flatnonzero(best.reduced == 0).tolist())
    return Solution(table, TITLE, best.plan, True, is_only_optimum(best.plan, tight))
