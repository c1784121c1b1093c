"""A Cholesky factor in one LAPACK call, for maps that are small or thin enough to have a narrow band."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.linalg import LinAlgError, lapack
from scipy.sparse import csgraph

from ..arrays import Floats, Ints
from .elimination import ONE_BLOCK, Elimination

MOST_COLUMNS = 24  # LAPACK solves for one column at a time, so for more the blocks are quicker
LONGEST_NANOSECONDS = 1e8  # the call cannot be cancelled
LONGEST_FOR_SWEEP = 2e7  # nanoseconds; of a larger map, a band seldom beats the blocks in any order


class Band:
    """Where the values of an `Elimination`'s matrix lie in band storage."""

    def __init__(self, plan: Elimination) -> None:
        def ends(order: Ints) -> tuple[Ints, Ints]:
            place = np.argsort(order, kind="stable")
            return place[plan.rows], place[plan.columns]

        from_corner = csgraph.reverse_cuthill_mckee(plan.pattern, symmetric_mode=True)
        orders = [from_corner]
        if len(from_corner) > ONE_BLOCK and plan.nanoseconds < LONGEST_FOR_SWEEP:
            orders.append(_from_far_side(plan.pattern, from_corner))
        self.order = min(orders, key=lambda order: np.abs(np.subtract(*ends(order))).max())
        rows, columns = ends(self.order)
        self.width = int(np.abs(rows - columns).max()) + 1
        self.positions = np.minimum(rows, columns) * self.width + np.abs(rows - columns)
        nanoseconds = len(self.order) * self.width * (self.width / 10 + 5)
        self.is_quicker = nanoseconds < min(plan.nanoseconds, LONGEST_NANOSECONDS)


def _from_far_side(pattern: sparse.csr_matrix, from_corner: Ints) -> Ints:
    """A sweep of each connected part that starts from all the rows farthest from its corner.

    Cuthill and McKee's sweep from one corner of a long map has bent fronts, up to twice as wide as these.
    """
    graph, size = pattern[from_corner][:, from_corner].sorted_indices(), len(from_corner)
    count, part = csgraph.connected_components(graph, directed=False)
    corners = size - 1 - np.unique(part[::-1], return_index=True)[1]  # that order is reversed
    steps, most = csgraph.dijkstra(graph, indices=corners, unweighted=True, min_only=True), np.zeros(count)
    np.maximum.at(most, part, steps)
    start = sparse.csr_matrix(1.0 * (steps == most[part])[None])
    joined = sparse.vstack([graph, start], format="csr")
    joined.resize(size + 1, size + 1)
    swept = csgraph.breadth_first_order(joined, size, return_predecessors=False)[1:]
    return from_corner[swept[np.argsort(part[swept], kind="stable")]]


def band_whitened(band: Band, values: Floats, right: Floats) -> tuple[float, Floats]:
    """As `cholesky.whitened`, in the band's order."""
    stored = np.zeros(len(band.order) * band.width)
    stored[band.positions] = values
    factor, failed = lapack.dpbtrf(stored.reshape(-1, band.width).T, lower=1, overwrite_ab=1)
    if failed:
        raise LinAlgError("The matrix is not positive definite.")
    work = right[band.order]
    return 2 * float(np.log(factor[0]).sum()), lapack.dtbtrs(factor, work, uplo="L")[0] if work.size else work
