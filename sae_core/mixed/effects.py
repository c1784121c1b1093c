"""Independent area effects, and what every kind of area effect offers.

An area's mean residual is its effect plus an error. In units of the model's scale, the effects have the covariance
ratio x C(rho) and the errors 1 / precision; the precision is 0 without a sample. H is the sum of the two.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ..arrays import Floats
from ..linalg import product

MOST_WEIGHTED = 4_000_000  # numbers held at once while forming the products


@dataclass(frozen=True)
class Products:
    """For each of several ratios, the quadratic forms in the inverse of H. y has a column for each replicate."""

    log_det: Floats  # of H times the precisions
    xx: Floats  # ratios x coefficients x coefficients
    xy: Floats  # ratios x coefficients x replicates
    yy: Floats  # ratios x replicates


class Conditional(Protocol):
    """The area effects given the sample, at one value of the parameters."""

    @property
    def log_det(self) -> float: ...

    def remainder(self, residuals: Floats) -> Floats:
        """Each column less the effects that it predicts. Times the precisions, this is H^-1 `residuals`."""

    def variances(self) -> Floats: ...

    def noise(self, count: int, rng: np.random.Generator) -> Floats:
        """Joint deviations from the predicted effects: areas x count."""


class Effects(Protocol):
    """The covariance C(rho) of the area effects: independent, or SAR."""

    @property
    def spatial(self) -> bool: ...

    def has_quick_lines(self, precision: Floats) -> bool:
        """Whether many ratios cost about as little as one."""

    def products(self, ratios: Floats, rho: float, precision: Floats, x: Floats, y: Floats) -> Products:
        """All that the likelihood needs of H, for each of `ratios`."""

    def given(self, ratio: float, rho: float, precision: Floats) -> Conditional:
        """The effects' distribution given a sample with these precisions."""

    def colour(self, rho: float, noise: Floats) -> Floats:
        """Turn columns of independent standard normals into columns with the covariance C(rho)."""


@dataclass(frozen=True)
class Shrinkage:
    """Independent effects given the sample: each is its area's residual, shrunk by its own precision."""

    ratio: float
    precision: Floats

    @property
    def log_det(self) -> float:
        return float(np.log1p(self.ratio * self.precision).sum())

    def remainder(self, residuals: Floats) -> Floats:
        return residuals / (1 + self.ratio * self.precision)[:, None]

    def variances(self) -> Floats:
        return self.ratio / (1 + self.ratio * self.precision)

    def noise(self, count: int, rng: np.random.Generator) -> Floats:
        return np.sqrt(self.variances())[:, None] * rng.standard_normal((len(self.precision), count))


class Independent:
    """The effects of the plain Fay-Herriot and nested-error models, where C is the identity."""

    spatial = False

    def has_quick_lines(self, precision: Floats) -> bool:
        return bool(np.count_nonzero(precision) <= 2000)

    def products(self, ratios: Floats, rho: float, precision: Floats, x: Floats, y: Floats) -> Products:
        sampled = precision > 0
        root = np.sqrt(precision[sampled])[:, None]
        return diagonal_products(ratios, precision[sampled], root * x[sampled], root * y[sampled])

    def given(self, ratio: float, rho: float, precision: Floats) -> Conditional:
        return Shrinkage(ratio, precision)

    def colour(self, rho: float, noise: Floats) -> Floats:
        return noise


def diagonal_products(ratios: Floats, eigenvalues: Floats, x: Floats, y: Floats) -> Products:
    """For x and y in a basis where H is the diagonal 1 + ratio x `eigenvalues`."""
    scaled = np.outer(ratios, eigenvalues)
    weights = 1 / (1 + scaled)
    both, width = np.hstack([x, y]), x.shape[1]
    if both.shape[1] < len(ratios) and x.size * both.shape[1] <= MOST_WEIGHTED:  # whichever is the smaller to hold
        cross = product(weights, (x.T.copy()[:, None, :] * both.T.copy()).reshape(-1, len(x)).T)
    else:
        step, rows = max(1, MOST_WEIGHTED // x.size), x.T.copy()
        parts = (weights[start : start + step, None, :] * rows for start in range(0, len(ratios), step))
        cross = np.concatenate([product(part.reshape(-1, len(x)), both) for part in parts])
    cross = cross.reshape(len(ratios), width, -1)
    return Products(np.log1p(scaled).sum(axis=1), cross[:, :, :width], cross[:, :, width:], product(weights, y * y))
