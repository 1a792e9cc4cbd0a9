"""The fuzzy transportation problem, step by step. docs/api.md describes every name here."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import ProblemError
from .fuzzy.number import FuzzyNumber
from .fuzzy.rankings import liou_wang, rank
from .methods.compromise import compromise
from .methods.cost_range import cost_range, true_cost
from .methods.least_cost import least_cost
from .methods.modi import modi
from .methods.north_west_corner import north_west_corner
from .methods.russell import russell
from .methods.solve import solve
from .methods.vogel import vogel
from .methods.zero_average import zero_average
from .methods.zero_point import zero_point
from .methods.zero_termination import zero_termination
from .problem.problem import Problem

if TYPE_CHECKING:
    from .views import explore

__all__ = [
    "FuzzyNumber",
    "Problem",
    "ProblemError",
    "compromise",
    "cost_range",
    "explore",
    "least_cost",
    "liou_wang",
    "modi",
    "north_west_corner",
    "rank",
    "russell",
    "solve",
    "true_cost",
    "vogel",
    "zero_average",
    "zero_point",
    "zero_termination",
]


def __getattr__(name: str) -> Any:
    """Load the widgets only when one is asked for."""
    if name == "explore":
        return import_module(".views", __name__).explore
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
