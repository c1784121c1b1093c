"""The sampler's mass matrix: a normal approximation of the target, and how the warm-up's draws estimate it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..linalg import product

WIDEST_CHANGE = 10.0  # of a coordinate's scale, from its spread in the draws


@dataclass(frozen=True)
class Metric:
    """A square root of the covariance. The first coordinates are correlated, and the others independent given them."""

    leading: Floats  # how a unit step along each of the first coordinates moves every coordinate
    scales: Floats  # the others' standard deviations given the first; 0 for the first

    @classmethod
    def diagonal(cls, deviations: Floats, correlated: int) -> Metric:
        """Of independent coordinates, of which the first `correlated` will not stay so."""
        leading = np.eye(correlated, len(deviations)) * deviations
        return cls(leading, np.concatenate([np.zeros(correlated), deviations[correlated:]]))

    @classmethod
    def estimated(cls, positions: Floats, gradients: Floats, correlated: int) -> Metric:
        """From draws and the log density's gradients there, a row for each.

        For a normal, the gradient is -(x - mean) / variance at every point. So the gradients give the others' scales
        and their regressions on the first with far less noise than the draws alone would.
        """
        count = len(positions)
        positions, gradients = positions - positions.mean(axis=0), gradients - gradients.mean(axis=0)
        first = positions[:, :correlated]
        covariance = product(first.T, first) / count
        root = np.linalg.cholesky(covariance + np.diag(correlated / (10 * count) * np.diag(covariance) + 1e-24))
        standard = np.linalg.solve(root, first.T).T
        basis, triangle = np.linalg.qr(standard)

        def split(values: Floats) -> tuple[Floats, Floats]:
            along = product(basis.T, values)
            return along, values - product(basis, along)

        (along, rest), (gradient_along, gradient_rest) = split(positions), split(gradients)
        spread = rest.std(axis=0) + 1e-12
        change = np.clip(spread * gradient_rest.std(axis=0), WIDEST_CHANGE**-2, WIDEST_CHANGE**2)
        variances = spread**2 / change
        along += variances * gradient_along
        noise = correlated * (rest + variances * gradient_rest).var(axis=0)
        along *= np.maximum(1 - 2 * noise / ((along**2).sum(axis=0) + 1e-300), 0)  # what does not exceed it is dropped
        leading, scales = np.linalg.lstsq(triangle, along, rcond=1e-6)[0], np.sqrt(variances)
        leading[:, :correlated], scales[:correlated] = root.T, 0.0
        return cls(leading, scales)

    def velocity(self, momentum: Floats) -> Floats:
        """From the standard normal's coordinates to the target's."""
        result: Floats = momentum[:, : len(self.leading)] @ self.leading
        result += momentum * self.scales
        return result

    def force(self, gradient: Floats) -> Floats:
        """The gradient in the standard normal's coordinates."""
        result: Floats = gradient * self.scales
        result[:, : len(self.leading)] = gradient @ self.leading.T
        return result
