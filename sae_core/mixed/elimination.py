"""The plan of a sparse Cholesky factorisation: an order of the rows, cut into dense blocks.

The plan depends on the pattern alone, so one serves every value of the parameters.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..arrays import Floats, Ints
from .ordering import nanoseconds, order_in_blocks

ONE_BLOCK = 160  # up to this size the whole matrix is factored as a dense one
CACHED_POSITIONS = 30_000_000


@dataclass(frozen=True)
class Block:
    """The columns from `start` to `stop`. Its front is the lower half of the square on those and the `border`.

    A front is stored as three matrices in Fortran's order, one after the other: see `split`.
    """

    start: int
    stop: int
    border: Ints  # the later rows that these columns reach
    parent: int  # the block that takes the border's update, or -1
    children: list[int]  # the blocks whose updates it takes, the largest first
    in_parent: Ints  # where the border lies in the parent's front
    entries: slice  # this block's share of the matrix's values
    positions: Ints  # and their places in the stored front

    @property
    def front_size(self) -> int:
        """How many numbers its front holds."""
        width, border = self.stop - self.start, len(self.border)
        return width * (width + border) + border * border

    def split(self, front: Floats) -> tuple[Floats, Floats, Floats]:
        """Views of a stored front: the block's own square, the rectangle below it, and the border's square."""
        width, border = self.stop - self.start, len(self.border)
        first, second = width * width, width * (width + border)
        own, below, rest = front[:first], front[first:second], front[second:]
        return own.reshape(width, width).T, below.reshape(width, border).T, rest.reshape(border, border).T


class Elimination:
    """A matrix is given by its values at (`rows`, `columns`), which cover one triangle of the pattern."""

    def __init__(self, pattern: sparse.csr_matrix, order: Ints, starts: Ints) -> None:
        self.pattern, self.order, self.starts = pattern, order, starts
        lower = sparse.tril(pattern[order][:, order], format="csc")
        lower.sort_indices()
        columns = np.repeat(np.arange(len(order)), np.diff(lower.indptr))
        self.rows, self.columns = order[lower.indices], order[columns]
        self.blocks = _blocks(lower, columns, starts)
        self.largest_front = max(block.front_size for block in self.blocks)
        self._small = sum(len(block.border) ** 2 // 2 for block in self.blocks) <= CACHED_POSITIONS
        self._places: dict[int, Ints] = {}
        self._from_diagonal = np.tri(max(len(block.border) for block in self.blocks), dtype=bool).T.copy()

    @classmethod
    def of(cls, pattern: sparse.csr_matrix) -> Elimination:
        """`pattern` is symmetric, positive where it is not empty, and has a full diagonal."""
        size = pattern.shape[0]
        if size <= ONE_BLOCK:
            return cls(pattern, np.arange(size), np.array([0, size]))
        return cls(pattern, *order_in_blocks(pattern))

    @property
    def nanoseconds(self) -> float:
        """The rough cost of one factorisation."""
        return sum(nanoseconds(block.stop - block.start, len(block.border)) for block in self.blocks)

    def values_of(self, matrix: sparse.csr_matrix) -> Floats:
        """Those of a symmetric matrix that lies within the pattern."""
        return np.asarray(matrix[self.rows, self.columns]).ravel()

    def doubled(self) -> Elimination:
        """The plan for the matrix in which row i has become the rows 2i and 2i + 1."""
        pattern = sparse.bsr_matrix(
            (np.ones((self.pattern.nnz, 2, 2)), self.pattern.indices, self.pattern.indptr)
        ).tocsr()
        return Elimination(pattern, (2 * self.order[:, None] + np.arange(2)).ravel(), 2 * self.starts)

    def doubled_entries(self, doubled: Elimination) -> Ints:
        """For each entry of the doubled plan, the entry of this one that it comes from."""
        place = np.argsort(self.order, kind="stable").astype(np.int64)
        own = place[self.columns] * len(place) + place[self.rows]
        return np.searchsorted(own, place[doubled.columns // 2] * len(place) + place[doubled.rows // 2])

    def border_in_parent(self, index: int) -> Ints:
        """The places in the parent's stored front of the lower half of a block's border x border, column by column."""
        if index in self._places:
            return self._places[index]
        rows, parent = self.blocks[index].in_parent, self.blocks[self.blocks[index].parent]
        square = _place(rows, rows[:, None], parent.stop - parent.start, len(parent.border))
        places = square[self._from_diagonal[: len(rows), : len(rows)]]
        if self._small:
            self._places[index] = places
        return places


def _place(rows: Ints, columns: Ints, width: int, border: int) -> Ints:
    """Where entries on or below a front's diagonal are stored."""
    own = rows < width
    return columns * np.where(own, width, border) + np.where(own, rows, rows + width * (width - 1))


def _blocks(lower: sparse.csc_matrix, columns: Ints, starts: Ints) -> list[Block]:
    count = len(starts) - 1
    inherited: list[list[Ints]] = [[] for _ in range(count)]
    fronts, parents = [], []
    for index, (start, stop) in enumerate(zip(starts, starts[1:])):
        reached = np.unique(
            np.concatenate([lower.indices[lower.indptr[start] : lower.indptr[stop]], *inherited[index]])
        )
        border = reached[reached >= stop]
        parents.append(int(np.searchsorted(starts, border[0], side="right")) - 1 if len(border) else -1)
        if len(border):
            inherited[parents[-1]].append(border)
        fronts.append(np.concatenate([np.arange(start, stop), border]))
    children: list[list[int]] = [[] for _ in range(count)]
    blocks: list[Block] = []
    for index, (start, stop, front, parent) in enumerate(zip(starts.tolist(), starts[1:].tolist(), fronts, parents)):
        entries, border = slice(lower.indptr[start], lower.indptr[stop]), front[stop - start :]
        rows = np.searchsorted(front, lower.indices[entries])
        positions = _place(rows, columns[entries] - start, stop - start, len(border))
        own = sorted(children[index], key=lambda child: -len(blocks[child].border))
        blocks.append(
            Block(start, stop, border, parent, own, np.searchsorted(fronts[parent], border), entries, positions)
        )
        if parent >= 0:
            children[parent].append(index)
    return blocks
