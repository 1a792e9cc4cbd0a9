"""The optimum at any size, without steps."""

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
    """The best plan on the ranked table, found by HiGHS and checked against its dual prices.

    >>> solve(Problem([[4, 6], [5, (1, 2, 7)]], [30, 15], [20, 25])).cost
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
