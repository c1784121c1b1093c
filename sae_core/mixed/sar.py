"""Simultaneously autoregressive (SAR) area effects: C(rho) is the inverse of Q = (I - rho W)'(I - rho W).

Given the sample, the effects have the precision M / ratio with the sparse M = Q + ratio x diag(precision), so no
areas x areas matrix is ever held. For few areas, one eigendecomposition for each rho serves every ratio.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Callable

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import splu

from ..arrays import Floats
from ..errors import AnalysisError
from ..linalg import product
from ..messages import Message
from ..threads import Outcome, cancellable
from .band import MOST_COLUMNS, Band, band_whitened
from .cholesky import Cholesky, whitened
from .determinant import SymmetricFilter
from .effects import Conditional, Independent, Products, Shrinkage, diagonal_products
from .elimination import Elimination

FEW_AREAS = 200
MANY_AREAS = 3000
FEW_LINKS = 20_000  # their plan is made in a few hundredths of a second
WIDEST_PRECISIONS = 1e6  # beyond this ratio, round-off would swamp the small eigenvalues
MOST_SECOND_LINKS = 60_000_000


@dataclass(frozen=True)
class Smoothing:
    """SAR effects given the sample, where an area borrows from its neighbours' residuals too."""

    effects: Sar
    ratio: float
    rho: float
    factor: Cholesky  # of M

    @property
    def log_det(self) -> float:
        return self.factor.log_det - self.effects.log_det(self.rho)

    def remainder(self, residuals: Floats) -> Floats:
        return self.factor.solve(self.effects.times(self.rho, residuals))

    def variances(self) -> Floats:
        return self._variances

    @cached_property
    def _variances(self) -> Floats:
        return self.ratio * self.factor.inverse_diagonal()

    def noise(self, count: int, rng: np.random.Generator) -> Floats:
        return np.sqrt(self.ratio) * self.factor.correlate(rng.standard_normal((self.effects.size, count)))


@dataclass(frozen=True)
class Blend:
    """Effects whose covariance is the mean of those at two values of rho, for second derivatives in rho.

    They are the sum of two fields. Even rows stand for that sum, and odd rows for the fields' difference.
    """

    ratio: float
    precision: Floats
    factor: Cholesky
    log_det: float

    def remainder(self, residuals: Floats) -> Floats:
        right = np.zeros((2 * len(residuals), residuals.shape[1]))
        right[::2] = self.ratio * self.precision[:, None] * residuals
        return residuals - self.factor.solve(right)[::2]

    def variances(self) -> Floats:
        return self.ratio * self.factor.inverse_diagonal()[::2]

    def noise(self, count: int, rng: np.random.Generator) -> Floats:
        return np.sqrt(self.ratio) * self.factor.correlate(rng.standard_normal((2 * len(self.precision), count)))[::2]


class Sar:
    """The effects v = rho W v + u of the spatial EBLUP (Pratesi and Salvati 2008), for row-standardised weights."""

    spatial = True

    def __init__(self, weights: sparse.csr_matrix, check: Callable[[], None] = lambda: None) -> None:
        _require_sparse(weights)
        self.size: int = weights.shape[0]
        self.weights, self._transposed, self._check = weights, weights.T.tocsr(), check
        self._terms, self._plan, self._values, self._band = self._patiently(self._prepare)
        self.log_det = lru_cache(maxsize=None)(self._log_det)
        self._spectrum = lru_cache(maxsize=256)(self._decompose)

    def _prepare(self) -> tuple[tuple[sparse.csr_matrix, ...], Elimination, list[Floats], Band]:
        """The terms of Q in the powers of rho, and the plans for factoring it."""
        weights = self.weights
        terms = (sparse.identity(self.size, format="csr"), weights + self._transposed, self._transposed @ weights)
        plan = Elimination.of((terms[0] + terms[1] + terms[2]).tocsr())
        return terms, plan, [plan.values_of(term) for term in terms], Band(plan)

    @property
    def is_mutual(self) -> bool:
        """Whether every link goes both ways."""
        return bool(self._terms[1].count_nonzero() == self.weights.count_nonzero())

    def has_quick_lines(self, precision: Floats) -> bool:
        return self.size <= FEW_AREAS and bool(precision.max() <= WIDEST_PRECISIONS * precision[precision > 0].min())

    def products(self, ratios: Floats, rho: float, precision: Floats, x: Floats, y: Floats) -> Products:
        if rho == 0:
            return Independent().products(ratios, rho, precision, x, y)
        if self.has_quick_lines(precision):
            eigenvalues, rotation = self._spectrum(rho, precision.tobytes())
            sampled = precision > 0
            return diagonal_products(ratios, eigenvalues, product(rotation, x[sampled]), product(rotation, y[sampled]))
        both, width = np.hstack([x, y]), x.shape[1]
        right = np.hstack([precision[:, None] * both, self.times(rho, both)])  # H^-1 is diag(precision) M^-1 Q
        log_dets, crosses, squares = [], [], []
        for ratio in ratios:
            self._check()
            log_det, halves = self._whitened(self._m_values(ratio, rho, precision), right)
            weighted, filtered = np.hsplit(halves, 2)
            log_dets.append(log_det - self.log_det(rho))
            crosses.append(product(weighted[:, :width].T, filtered))
            squares.append(np.einsum("ij,ij->j", weighted[:, width:], filtered[:, width:]))
        cross = np.array(crosses)
        return Products(np.array(log_dets), cross[:, :, :width], cross[:, :, width:], np.array(squares))

    def given(self, ratio: float, rho: float, precision: Floats) -> Conditional:
        if rho == 0 or ratio == 0:
            return Shrinkage(ratio, precision)
        return Smoothing(self, ratio, rho, Cholesky(self._plan, self._m_values(ratio, rho, precision), self._check))

    def bent_variances(self, ratio: float, rho: float, bend: float, precision: Floats) -> Floats:
        """As `given(...).variances()`, roughly, if C had `bend` times half its second derivative in rho added.

        That adds `bend` x (W'W - Q' C Q') to Q, where Q' is the derivative of Q. The last term is taken as (W + W')^2,
        which is exact at rho = 0 and for a symmetric W. So it costs an eighth of a `blend`, but needs `is_mutual`.
        """
        values = self._m_values(ratio, rho, precision) + bend * self._bending
        return ratio * Cholesky(self._plan, values, self._check).inverse_diagonal()

    def blend(self, ratio: float, rho: float, step: float, precision: Floats) -> Conditional:
        """Given the sample, the effects whose covariance is the mean of those at rho + `step` and rho - `step`."""
        rhos = (rho + step, rho - step)
        plan = self._patiently(self._plan.doubled)
        single = self._plan.doubled_entries(plan)
        first, second = (_q_values(self._values, each)[single] for each in rhos)
        values = np.where(plan.rows % 2 == plan.columns % 2, first + second, first - second) / 2
        own = (plan.rows == plan.columns) & (plan.rows % 2 == 0)
        values[own] += ratio * precision[plan.rows[own] // 2]
        factor = Cholesky(plan, values, self._check)
        return Blend(ratio, precision, factor, factor.log_det - self.log_det(rhos[0]) - self.log_det(rhos[1]))

    def colour(self, rho: float, noise: Floats) -> Floats:
        return self._patiently(lambda: splu((self._terms[0] - rho * self.weights).tocsc()).solve(noise))

    def times(self, rho: float, columns: Floats) -> Floats:
        """Q times `columns`."""
        filtered = columns - rho * (self.weights @ columns)
        return filtered - rho * (self._transposed @ filtered)

    def _patiently(self, work: Callable[[], Outcome]) -> Outcome:
        """With very many areas these steps take seconds, and have no loop of ours in which to cancel."""
        return work() if self.size <= FEW_AREAS or self.weights.nnz <= FEW_LINKS else cancellable(work, self._check)

    def _m_values(self, ratio: float, rho: float, precision: Floats) -> Floats:
        values = _q_values(self._values, rho)
        values[self._diagonal] += ratio * precision[self._plan.order]
        return values

    def _whitened(self, values: Floats, right: Floats) -> tuple[float, Floats]:
        if right.shape[1] <= MOST_COLUMNS and self._band.is_quicker:
            return band_whitened(self._band, values, right)
        return whitened(self._plan, values, right, self._check)

    def _log_det(self, rho: float) -> float:
        if self._symmetric is not None:
            return self._symmetric.log_det(rho, self._check)
        return self._whitened(_q_values(self._values, rho), np.empty((self.size, 0)))[0]

    def _decompose(self, rho: float, precision_bytes: bytes) -> tuple[Floats, Floats]:
        precision = np.frombuffer(precision_bytes)
        sampled = precision > 0
        root = np.sqrt(precision)
        filtered = np.eye(self.size) - rho * self._dense
        _, _, half, _ = linalg.lapack.dgesv(filtered.T, np.diag(root)[:, sampled])
        eigenvalues, vectors = linalg.eigh(product(half.T, half), check_finite=False, driver="evd")
        return np.maximum(eigenvalues, 0), vectors.T * root[sampled]

    @cached_property
    def _symmetric(self) -> SymmetricFilter | None:
        """Its plan pays only for a large and wide map."""
        if self.size <= MANY_AREAS or self._band.is_quicker:
            return None
        return self._patiently(lambda: SymmetricFilter.of(self.weights))

    @cached_property
    def _bending(self) -> Floats:
        return self._values[2] - self._plan.values_of(self._terms[1] @ self._terms[1])

    @cached_property
    def _dense(self) -> Floats:
        return self.weights.toarray()

    @cached_property
    def _diagonal(self) -> Floats:
        return np.flatnonzero(self._plan.rows == self._plan.columns)


def _q_values(entries: list[Floats], rho: float) -> Floats:
    return entries[0] - rho * entries[1] + rho * rho * entries[2]


def _require_sparse(weights: sparse.csr_matrix) -> None:
    size = weights.shape[0]
    if min(np.sum(np.diff(weights.indptr).astype(float) ** 2), float(size) ** 2) > MOST_SECOND_LINKS:
        text = Message(
            "The areas have {mean:,.0f} neighbours on average, too many for a spatial model of {size:,} areas. "
            "Use a smaller radius, fewer nearest neighbours, or the queen rule.",
            mean=weights.nnz / size,
            size=size,
        )
        raise AnalysisError(text, "neighbours")
