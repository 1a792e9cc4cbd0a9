"""A table of fuzzy numbers held in NumPy arrays, with no Python object per cell."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from types import EllipsisType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import ProblemError
from .number import FuzzyNumber, along, sides, unchecked

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False, repr=False)
class FuzzyArray:
    """Index it as `table[i, j]` or `table[i][j]` to get a FuzzyNumber, or None for a gap."""

    points: Floats  # (m, n, k); a cell with fewer than k points is padded with zeros
    sizes: NDArray[np.int16]  # (m, n): each cell's number of points, 0 for a gap
    heights: Floats  # (m, n)

    def __post_init__(self) -> None:
        for array in (self.points, self.sizes, self.heights):
            array.flags.writeable = False

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """Build a copy through the constructor, so that it is read-only too."""
        return FuzzyArray, (self.points, self.sizes, self.heights)

    @classmethod
    def of(cls, rows: Sequence[Sequence[FuzzyNumber | None]]) -> FuzzyArray:
        sizes = np.array([[len(a.points) if a else 0 for a in row] for row in rows], np.int16)
        points = np.zeros((*sizes.shape, max(int(sizes.max()), 1)))
        filled = np.arange(points.shape[2]) < sizes[..., None]
        points[filled] = [point for row in rows for a in row if a for point in a.points]
        return cls(points, sizes, np.array([[a.height if a else 1.0 for a in r] for r in rows]))

    def __len__(self) -> int:
        return len(self.sizes)

    def __getitem__(self, index: int | tuple[int, int]) -> Any:
        if not isinstance(index, tuple):
            return tuple(self[index, j] for j in range(self.sizes.shape[1]))
        size = self.sizes[index]
        if size.ndim > 0:
            raise ProblemError("Take one cell or one row at a time: costs[i, j] or costs[i].")
        if size == 0:
            return None
        return unchecked(self.points[index][:size].tolist(), float(self.heights[index]))

    def __iter__(self) -> Iterator[tuple[FuzzyNumber | None, ...]]:
        return (self[i] for i in range(len(self)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FuzzyArray) and all(
            np.array_equal(getattr(self, name), getattr(other, name))
            for name in ("sizes", "heights", "points")
        )

    def __repr__(self) -> str:
        m, n = self.sizes.shape
        return "\n".join(map(repr, self)) if m * n <= 144 else f"{m}×{n} fuzzy numbers"

    @cached_property
    def height(self) -> float:
        """The least height in the table."""
        return float(self.heights.min())

    def by_shape(self) -> Iterator[tuple[Mask | EllipsisType, list[Floats]]]:
        """For each shape present: an index of its cells, and an array for each of its points."""
        least, most = int(self.sizes.min()), int(self.sizes.max())
        for size in range(max(least, 1), most + 1):
            cells: Mask | EllipsisType = ...  # every cell, with no copy made
            if least != most:
                cells = self.sizes == size
            points = self.points[cells]
            if points.size > 0:
                yield cells, [points[..., k] for k in range(size)]

    def cut(self, alpha: float) -> tuple[Floats, Floats]:
        """Both ends of every α-cut, for an α up to the least height. Gaps are infinite."""
        ends = np.full((2, *self.sizes.shape), np.inf)
        for cells, points in self.by_shape():
            heights = self.heights[cells]
            for end, side in zip(ends, sides(points), strict=True):
                values = np.empty(heights.shape)
                for height in np.unique(heights):
                    same = heights == height
                    values[same] = along([s[same] for s in side], min(alpha / height, 1))
                end[cells] = values
        return ends[0], ends[1]
