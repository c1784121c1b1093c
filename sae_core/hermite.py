"""Gauss-Hermite quadrature."""

from __future__ import annotations

import numpy as np

from .arrays import Floats


def normal_nodes(count: int) -> tuple[Floats, Floats]:
    """Nodes and weights for an expectation under the standard normal."""
    nodes, weights = np.polynomial.hermite_e.hermegauss(count)
    return nodes, weights / weights.sum()
