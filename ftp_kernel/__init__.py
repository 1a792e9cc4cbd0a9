"""The fuzzy transportation problem, step by step. docs/api.md describes every name here."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .display import Displayed, Views
from .errors import ProblemError
from .files.read import parse_problem, read_problem
from .fuzzy.number import FuzzyNumber
from .fuzzy.rankings import liou_wang, rank
from .methods.compromise import compromise
from .methods.fully_fuzzy import solve_fully_fuzzy
from .methods.least_cost import least_cost
from .methods.modi import modi
from .methods.north_west_corner import north_west_corner
from .methods.russell import russell
from .methods.stepping_stone import stepping_stone
from .methods.vogel import vogel
from .methods.zero_average import zero_average
from .methods.zero_point import zero_point
from .methods.zero_termination import zero_termination
from .moves.rule import starting_method
from .practice.check import check_plan
from .practice.exercise import exercise
from .problem.problem import Problem
from .scenarios.cost_range import cost_range, true_cost
from .solver.solve import solve

if TYPE_CHECKING:
    from .views import explore, save

__all__ = [
    "FuzzyNumber",
    "Problem",
    "ProblemError",
    "check_plan",
    "compromise",
    "cost_range",
    "exercise",
    "explore",
    "least_cost",
    "liou_wang",
    "modi",
    "north_west_corner",
    "parse_problem",
    "rank",
    "read_problem",
    "russell",
    "save",
    "solve",
    "solve_fully_fuzzy",
    "starting_method",
    "stepping_stone",
    "true_cost",
    "vogel",
    "zero_average",
    "zero_point",
    "zero_termination",
]


def _load_views() -> Views:
    """The views are loaded only when Jupyter asks."""
    from .views.tables import notebook

    return notebook


Displayed.load_views = _load_views


def __getattr__(name: str) -> Any:
    """Load the views, and with them matplotlib and ipywidgets, only when they are asked for."""
    if name in ("explore", "save"):
        return getattr(import_module(".views", __name__), name)
    if name in ("papers", "studies", "views"):
        return import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
