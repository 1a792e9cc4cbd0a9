"""The one wrapper round the HiGHS solver."""

from collections.abc import Callable
from typing import Any

import highspy
import numpy as np
from numpy.typing import ArrayLike

from ..errors import ProblemError
from ..fuzzy.array import Floats


class Program:
    """A linear or mixed-integer minimisation. After a change it restarts from its last basis."""

    def __init__(self, lower: Floats, upper: Floats, **options: Any) -> None:
        """Begin with empty rows that have these bounds."""
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        self.set(output_flag=False, **options)
        count = np.size(lower)
        self._highs.addRows(count, lower, upper, 0, np.zeros(count, np.int32), [], [])

    def set(self, **options: Any) -> None:
        for name, value in options.items():
            self._highs.setOptionValue(name, value)

    def add_routes(self, costs: Floats, rows: ArrayLike, columns: ArrayLike) -> None:
        """Add quantities, 0 or more, that each count once in two of the rows."""
        count = len(costs)
        index = np.column_stack([rows, columns]).astype(np.int32).ravel()
        starts = np.arange(0, 2 * count, 2, dtype=np.int32)
        bounds = np.zeros(count), np.full(count, np.inf)
        self._highs.addCols(count, costs, *bounds, 2 * count, starts, index, np.ones(2 * count))

    def add_variable(self, lower: float, upper: float, cost: float = 0, whole: bool = False) -> int:
        self._highs.addCol(cost, lower, upper, 0, [], [])
        index = int(self._highs.getNumCol()) - 1
        if whole:
            self._highs.changeColIntegrality(index, highspy.HighsVarType.kInteger)
        return index

    def add_row(self, lower: float, terms: dict[int, float], upper: float) -> None:
        """lower ≤ Σ coefficient × variable ≤ upper."""
        index, values = np.fromiter(terms, np.int32), np.fromiter(terms.values(), float)
        self._highs.addRow(lower, upper, len(terms), index, values)

    def solve(self) -> tuple[Floats, Floats]:
        """The optimal values and the rows' dual prices."""
        self._highs.run()
        status = self._highs.getModelStatus()
        if status != highspy.HighsModelStatus.kOptimal:
            raise ProblemError(
                f"HiGHS stopped without an optimum ({self._highs.modelStatusToString(status)}). "
                "The numbers may differ too widely in size: try other units."
            )
        solution = self._highs.getSolution()
        return np.array(solution.col_value), np.array(solution.row_dual)

    def search(self, seconds: float, tick: Callable[[], None]) -> tuple[Floats | None, float]:
        """Branch and bound for a while: the best values found, and a bound on the minimum."""
        self.set(time_limit=float(seconds))
        self._highs.HandleUserInterrupt = True
        self._highs.startSolve()  # on a thread, so that this one can be interrupted
        try:
            while not self._highs.wait(0.2)[0]:
                tick()
        except BaseException:
            self._highs.cancelSolve()
            self._highs.wait()
            raise
        status, solution = self._highs.getModelStatus(), self._highs.getSolution()
        sound = status in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kTimeLimit)
        values = np.array(solution.col_value) if solution.value_valid else None
        return values, self._highs.getInfo().mip_dual_bound if sound else -np.inf
