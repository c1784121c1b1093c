"""The order in which a sparse Cholesky factorisation takes the rows, and where it is cut into dense blocks."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..arrays import Ints


def order_in_blocks(pattern: sparse.csr_matrix) -> tuple[Ints, Ints]:
    """SuperLU's minimum-degree order, with columns merged into their parents wherever that saves time."""
    links = sparse.csc_matrix(pattern, dtype=float, copy=True)
    links.data[:] = 1.0
    dominant = (sparse.diags(np.diff(links.indptr) + 1e-3) - links).tocsc()
    trial = splu(dominant, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
    factor, order = trial.L, np.argsort(trial.perm_c, kind="stable")
    size = len(order)
    borders = np.diff(factor.indptr) - 1
    below = np.where(factor.indices > np.repeat(np.arange(size, dtype=np.int32), borders + 1), factor.indices, size)
    parents = np.minimum.reduceat(below, factor.indptr[:-1]).tolist()  # `size` stands for none
    heads = _merge(parents, borders.tolist())
    ranks = _postorder(parents, heads)[heads]
    return order[np.argsort(ranks, kind="stable")], np.concatenate([[0], np.cumsum(np.bincount(ranks))])


def nanoseconds(width: int, border: int) -> float:
    """A block's rough cost: the interpreter, the arithmetic, the copying and the update."""
    arithmetic = width * (width * width / 3 + width * border + border * border)
    return 15_000 + arithmetic / 12 + 2 * (width + border) ** 2 + 5 * border * border


def _merge(parents: list[int], borders: list[int]) -> list[int]:
    """For each column, the last column of its block."""
    size = len(parents)
    widths, heads = [1] * size, list(range(size))
    for column, parent in enumerate(parents):
        if parent < size:
            apart = nanoseconds(widths[column], borders[column]) + nanoseconds(widths[parent], borders[parent])
            if nanoseconds(widths[column] + widths[parent], borders[parent]) <= apart:
                widths[parent] += widths[column]
                heads[column] = parent
    for column in reversed(range(size)):
        heads[column] = heads[heads[column]]
    return heads


def _postorder(parents: list[int], heads: list[int]) -> Ints:
    """Rank the blocks so that each follows its descendants closely, which keeps few updates waiting in memory."""
    size = len(parents)
    children: dict[int, list[int]] = {}
    for head in sorted(set(heads)):
        children.setdefault(heads[parents[head]] if parents[head] < size else size, []).append(head)
    visited, waiting = [], list(children[size])
    while waiting:
        visited.append(waiting.pop())
        waiting += children.get(visited[-1], [])
    ranks = np.zeros(size, dtype=int)
    ranks[visited[::-1]] = np.arange(len(visited))
    return ranks
