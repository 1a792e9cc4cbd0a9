"""Questions that take many solutions to answer."""

from .comparison import compare_methods
from .rankings import compare_rankings
from .record import counterexample, record
from .sensitivity import sensitivity

__all__ = ["compare_methods", "compare_rankings", "counterexample", "record", "sensitivity"]
