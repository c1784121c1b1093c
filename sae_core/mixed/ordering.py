"""The order in which a sparse Cholesky factorisation takes the rows, and where it is cut into dense blocks."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.sparse.linalg import spilu

from ..arrays import Ints


def order_in_blocks(pattern: sparse.csr_matrix) -> tuple[Ints, Ints]:
    """SuperLU's minimum-degree order, with columns merged into their parents wherever that saves time."""
    links = sparse.csc_matrix(pattern, dtype=float, copy=True)
    links.data[:] = 1.0
    dominant = (sparse.diags(np.diff(links.indptr) + 1.0) - links).tocsc()
    # scipy offers the order only with a factor, so it is asked for one that drops nearly everything.
    trial = spilu(dominant, 1.0, 1.0, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    order = np.argsort(trial.perm_c, kind="stable")
    lower = sparse.tril(pattern[order][:, order], -1, format="coo")
    parents = _parents(lower)
    heads = _merge(parents, _borders(lower, parents).tolist())
    ranks = _postorder(parents, heads)[heads]
    return order[np.argsort(ranks, kind="stable")], np.concatenate([[0], np.cumsum(np.bincount(ranks))])


def nanoseconds(width: int, border: int) -> float:
    """A block's rough cost: the interpreter, the arithmetic, the copying and the update."""
    arithmetic = width * (width * width / 3 + width * border + border * border)
    return 15_000 + arithmetic / 12 + 2 * (width + border) ** 2 + 5 * border * border


def _parents(lower: sparse.coo_matrix) -> list[int]:
    """The elimination tree: each column's first row below the diagonal in the factor, or the size if it has none.

    Only the links that join two parts of the earlier rows matter, and those form a minimum spanning tree.
    """
    size = lower.shape[0]
    tree = minimum_spanning_tree(sparse.coo_matrix((lower.row + 1.0, (lower.row, lower.col)), lower.shape)).tocoo()
    links = zip(np.maximum(tree.row, tree.col).tolist(), np.minimum(tree.row, tree.col).tolist())
    parents, tops = [size] * size, list(range(size))
    for row, column in sorted(links):
        while tops[column] != column:
            tops[column], column = row, tops[column]
        parents[column] = tops[column] = row
    return parents


def _borders(lower: sparse.coo_matrix, parents: list[int]) -> Ints:
    """How many rows each column of the factor has below the diagonal (Gilbert, Ng and Peyton 1994).

    A row of the factor covers the tree's paths from that row's entries up to its diagonal. So each entry counts 1 for
    all its ancestors, which is taken back where its path meets the next entry's, the diagonal being the last.
    """
    size = len(parents)
    rank = _postorder(parents, list(range(size)))
    above, descendants = np.empty(size, dtype=int), [0] * (size + 1)
    above[rank] = np.append(rank, size)[parents]
    for column, parent in enumerate(parents):
        descendants[parent] += descendants[column] + 1
    rows, entries = np.divmod(np.sort(rank[lower.row].astype(np.int64) * size + rank[lower.col]), size)
    following = np.where(rows == np.append(rows[1:], -1), np.roll(entries, -1), rows)
    meetings = _largest_between(above, entries, following)  # in postorder, that is the lowest common ancestor
    totals = np.append(0, np.cumsum(np.bincount(entries, minlength=size) - np.bincount(meetings, minlength=size)))
    return totals[rank + 1] - totals[rank - np.array(descendants[:size], dtype=int)]


def _largest_between(values: Ints, starts: Ints, stops: Ints) -> Ints:
    """The largest of each `values[start:stop]`, from two stretches whose length is a power of two."""
    table = np.tile(values, (len(values).bit_length(), 1))
    for level in range(1, len(table)):
        half = 2 ** (level - 1)
        table[level, :-half] = np.maximum(table[level - 1, :-half], table[level - 1, half:])
    levels = np.frexp(stops - starts)[1] - 1
    return np.maximum(table[levels, starts], table[levels, stops - 2**levels])


def _merge(parents: list[int], borders: list[int]) -> list[int]:
    """For each column, the last column of its block."""
    size = len(parents)
    widths, heads, costs = [1] * size, list(range(size)), [nanoseconds(1, border) for border in borders]
    for column, parent in enumerate(parents):
        if parent < size:
            together = nanoseconds(widths[column] + widths[parent], borders[parent])
            if together <= costs[column] + costs[parent]:
                widths[parent], costs[parent] = widths[parent] + widths[column], together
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
