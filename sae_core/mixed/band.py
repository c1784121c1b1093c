"""A Cholesky factor in one LAPACK call, for maps that are small or thin enough to have a narrow band."""

from __future__ import annotations

import numpy as np
from scipy.linalg import LinAlgError, lapack
from scipy.sparse.csgraph import reverse_cuthill_mckee

from ..arrays import Floats
from .elimination import Elimination

MOST_COLUMNS = 24  # LAPACK solves for one column at a time, so for more the blocks are quicker
LONGEST_NANOSECONDS = 1e8  # the call cannot be cancelled


class Band:
    """Where the values of an `Elimination`'s matrix lie in band storage."""

    def __init__(self, plan: Elimination) -> None:
        self.order = reverse_cuthill_mckee(plan.pattern, symmetric_mode=True)
        place = np.argsort(self.order, kind="stable")
        rows, columns = place[plan.rows], place[plan.columns]
        self.width = int(np.abs(rows - columns).max()) + 1
        self.positions = np.minimum(rows, columns) * self.width + np.abs(rows - columns)
        nanoseconds = len(place) * self.width * (self.width / 10 + 2)
        self.is_quicker = nanoseconds < min(plan.nanoseconds, LONGEST_NANOSECONDS)


def band_whitened(band: Band, values: Floats, right: Floats) -> tuple[float, Floats]:
    """As `cholesky.whitened`, in the reverse Cuthill-McKee order."""
    stored = np.zeros(len(band.order) * band.width)
    stored[band.positions] = values
    factor, failed = lapack.dpbtrf(stored.reshape(-1, band.width).T, lower=1, overwrite_ab=1)
    if failed:
        raise LinAlgError("The matrix is not positive definite.")
    work = right[band.order]
    return 2 * float(np.log(factor[0]).sum()), lapack.dtbtrs(factor, work, uplo="L")[0] if work.size else work
