"""log |Q| of a SAR process whose links go both ways and weigh the same, as those of a map's contiguity do.

W is then similar to a symmetric matrix S (Ord 1975), so |Q| is the square of |I - rho S|. That matrix links only
neighbours, where Q also links their neighbours, and its factor costs far less.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse

from .cholesky import Check, whitened
from .elimination import Elimination


class SymmetricFilter:
    """The matrices I - rho S, for any rho."""

    def __init__(self, symmetric: sparse.csr_matrix) -> None:
        self._plan = Elimination.of((sparse.identity(symmetric.shape[0]) + symmetric).tocsr())
        self._identity, self._links = 1.0 * (self._plan.rows == self._plan.columns), self._plan.values_of(symmetric)

    @classmethod
    def of(cls, weights: sparse.csr_matrix) -> SymmetricFilter | None:
        """From row-standardised weights; None if their links are of another kind."""
        roots = np.sqrt(np.maximum(np.diff(weights.indptr), 1))
        symmetric = (sparse.diags(roots) @ weights @ sparse.diags(1 / roots)).tocsr()
        return cls(symmetric) if abs(symmetric - symmetric.T).max() < 1e-14 else None

    def log_det(self, rho: float, check: Check) -> float:
        """Of Q."""
        no_columns = np.empty((len(self._plan.order), 0))
        return 2 * whitened(self._plan, self._identity - rho * self._links, no_columns, check)[0]
