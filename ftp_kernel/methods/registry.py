"""Every method by name. One line here puts a method in the widgets and on the command line."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ..errors import require_option
from ..fuzzy.rankings import RankingLike
from ..problem.problem import Problem
from ..problem.solution import Solution
from .least_cost import least_cost
from .modi import modi
from .moves import SHIP
from .north_west_corner import north_west_corner
from .russell import russell
from .solve import solve
from .vogel import vogel
from .zero_average import zero_average
from .zero_point import zero_point
from .zero_termination import ADJACENT, TIES, zero_termination


@dataclass(frozen=True)
class Method:
    title: str
    function: Callable[..., Solution]
    options: Mapping[str, tuple[str, ...]] = field(default_factory=lambda: {"ship": SHIP})


STARTS = {
    method.function.__name__: method
    for method in [
        Method("North-west corner", north_west_corner),
        Method("Least cost", least_cost),
        Method("Vogel", vogel),
        Method("Russell", russell),
        Method(
            "Zero termination", zero_termination, {"adjacent": ADJACENT, "ties": TIES, "ship": SHIP}
        ),
        Method("Zero average", zero_average),
        Method("Zero point", zero_point),
    ]
}
METHODS = {**STARTS, "solve": Method("HiGHS (no steps)", solve, {})}


def run(
    problem: Problem, method: str, ranking: RankingLike, improve: bool = False, **options: Any
) -> Solution:
    """Run a method by name, followed by MODI if `improve` and the method keeps steps."""
    require_option("method", method, METHODS)
    solution = METHODS[method].function(problem, ranking, **options)
    return modi(solution) if improve and solution.steps else solution
