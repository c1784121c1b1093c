"""The minimum of one costly function that is close to a bowl, as a likelihood of many areas is.

Newton's method measures the whole curvature in every round. Here it is measured once, or known from a similar function,
and then follows the gradients (the BFGS update; Nocedal and Wright 2006, section 6.1).
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..arrays import Floats
from .newton import DIFFERENCE, LONGEST_MOVE, derivatives, stencil

FORWARD = 1e-3
FINAL_MOVE = 0.02  # the error after a move is at most about a tenth of it
MOST_ROUNDS = 12


@dataclass(frozen=True)
class Bottom:
    """Where a search ended. It has a `curvature`, good to about a tenth, only at the bottom of a bowl."""

    value: float
    point: Floats
    converged: bool
    curvature: Floats | None = None


def descend(
    function: Callable[[Floats], Floats], start: Floats, lower: Floats, upper: Floats, curvature: Floats | None = None
) -> Bottom:
    """`function` takes a row for each point. The search gives up at a bound, and where the function is no bowl."""
    point = np.clip(start, lower, upper)
    value = float(function(point[None])[0])

    def slopes(bends: Floats) -> Floats:
        return (function(point + FORWARD * np.eye(len(point))) - value) / FORWARD - FORWARD / 2 * bends.diagonal()

    with np.errstate(invalid="ignore"):  # an infinite value ends the search
        if curvature is None:
            around = function(point + DIFFERENCE * stencil(len(point)))
            gradient, curvature = derivatives(np.array(value), around, len(point))
            gradient, curvature = gradient / DIFFERENCE, curvature / DIFFERENCE**2
        else:
            gradient = slopes(curvature)
        for _ in range(MOST_ROUNDS):
            if not np.isfinite(curvature + gradient).all() or np.linalg.eigvalsh(curvature)[0] <= 0:
                break
            move = -np.linalg.solve(curvature, gradient)
            move /= max(np.abs(move).max() / LONGEST_MOVE, 1.0)
            if np.any(point + move < lower) or np.any(point + move > upper):
                break
            if np.abs(move).max() <= FINAL_MOVE:
                return Bottom(value + float(gradient @ move) / 2, point + move, True, curvature)
            found = float(function((point + move)[None])[0])
            if not found < value:
                break
            point, value, before = point + move, found, gradient
            gradient = slopes(curvature)
            change, expected = gradient - before, curvature @ move
            if not change @ move > 0:
                break
            curvature = curvature + np.outer(change, change) / (change @ move)
            curvature -= np.outer(expected, expected) / (expected @ move)
    return Bottom(value, point, False)
