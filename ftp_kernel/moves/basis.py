"""The basis, and which lines its cells join.

A basis is m + n − 1 cells that join all rows and columns and close no loop: a tree.
"""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import product

from ..problem.problem import Cell
from ..problem.table import Entries

Line = tuple[str, int]  # ("u", i) is row i, and ("v", j) is column j
Shipments = Mapping[Cell, Fraction]


class Groups:
    """Which lines the cells so far have joined (union–find)."""

    def __init__(self, cells: Iterable[Cell] = ()) -> None:
        self._parent: dict[Line, Line] = {}
        for cell in cells:
            self.join(cell)

    def of(self, cell: Cell) -> tuple[Line, Line]:
        """The groups of a cell's row and of its column."""
        return self._root(("u", cell[0])), self._root(("v", cell[1]))

    def closes_loop(self, cell: Cell) -> bool:
        row, column = self.of(cell)
        return row == column

    def join(self, cell: Cell) -> bool:
        """Add a cell, unless it would close a loop; say whether it was added."""
        row, column = self.of(cell)
        self._parent[column] = row
        return row != column

    def _root(self, line: Line) -> Line:
        while (above := self._parent.get(line, line)) != line:
            self._parent[line] = self._parent.get(above, above)  # shorten the way for next time
            line = self._parent[line]
        return line


def all_cells(costs: Entries) -> Iterator[Cell]:
    return product(range(len(costs)), range(len(costs[0])))


def walk(cells: Iterable[Cell], start: Line) -> Iterator[tuple[Line, Cell, Line]]:
    """Go out from a line along the cells, giving each (line known, cell crossed, line reached).

    A line is named after its potential: ("u", 0) is row 0, and ("v", 1) is column 1.

    >>> list(walk([(0, 1), (2, 1)], start=("u", 0)))
    [(('u', 0), (0, 1), ('v', 1)), (('v', 1), (2, 1), ('u', 2))]
    """
    links: dict[Line, list[tuple[Cell, Line]]] = {}
    for cell in sorted(cells):
        row, column = ("u", cell[0]), ("v", cell[1])
        links.setdefault(row, []).append((cell, column))
        links.setdefault(column, []).append((cell, row))
    queue, seen = [start], {start}
    for line in queue:  # the queue grows as new lines are reached
        for cell, other in links.get(line, ()):
            if other not in seen:
                seen.add(other)
                queue.append(other)
                yield line, cell, other
