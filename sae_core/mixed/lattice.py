"""The maxima of many replicates' likelihoods at once.

Replicates share X and W, so one factorisation at a node of a lattice gives all their likelihoods there. Each
replicate walks to its best node, and its maximum is then found between the nodes, on the polynomial through them.
"""

from __future__ import annotations

from itertools import product

import numpy as np

from ..arrays import Floats, Ints
from ..feedback import Feedback
from .likelihood import Problem, deviances
from .newton import Minima, minimise
from .search import climb

WINDOW = {1: 7, 2: 7, 3: 5, 4: 5}  # nodes along each axis, by the number of axes
MOST_WALKS = 60


def refit(problem: Problem, start: Floats, feedback: Feedback) -> Minima:
    """`problem` has a column of values for each replicate, and `start` is the point that they were drawn from."""
    if len(start) not in WINDOW or (len(start) == 4 and len(problem.basis.splines) > 1):
        return _one_by_one(problem, start, feedback)
    lattice = _Lattice(problem, start, feedback)
    half = WINDOW[len(start)] // 2
    offsets = np.array(list(product(range(-half, half + 1), repeat=len(start))))
    best = lattice.first_nodes()
    for _ in range(MOST_WALKS):
        centres = np.clip(best, lattice.lowest + half, lattice.highest - half)
        nodes = centres[:, None] + offsets
        values = lattice.values(nodes)
        moved = values.min(axis=1) < lattice.values(best[:, None])[:, 0] - 1e-7
        if not moved.any():
            break
        best[moved] = nodes[moved, values[moved].argmin(axis=1)]
    origins = start + centres
    lower = np.maximum(problem.space.lower - origins, -half)
    upper = np.minimum(problem.space.upper - origins, half)
    found = minimise(_Polynomials(values, half, len(start)), (best - centres).astype(float), lower, upper)
    return Minima(origins + found.points, found.values, found.converged & ~moved)


class _Lattice:
    """Nodes are whole steps from `start`, and reach just past the bounds. Each is computed when first asked for."""

    def __init__(self, problem: Problem, start: Floats, feedback: Feedback) -> None:
        self._problem, self._start, self._feedback = problem, start, feedback
        self._replicates = problem.sample.values.shape[1]
        self.lowest = np.floor(problem.space.lower - start).astype(int)
        self.highest = np.ceil(problem.space.upper - start).astype(int)
        self._rows = np.full(self.highest - self.lowest + 1, -1)  # each node's row of `_values`
        self._values = np.empty((0, self._replicates))

    def first_nodes(self) -> Ints:
        """Where each replicate starts: at the best of all nodes if that is quick to find."""
        if len(self._start) > 2 or not self._problem.has_quick_lines:
            return np.zeros((self._replicates, len(self._start)), dtype=int)
        coarse = np.argwhere(self._rows < 0)
        coarse = coarse[np.sum(coarse[:, 1:] % 2, axis=1) == 0] + self.lowest
        return coarse[self.values(coarse[None]).argmin(axis=1)]

    def values(self, nodes: Ints) -> Floats:
        """`nodes` is replicates x nodes x axes, or has one row for all replicates."""
        places = np.ravel_multi_index(tuple(np.moveaxis(nodes - self.lowest, -1, 0)), self._rows.shape)
        new = np.unique(places[self._rows.take(places) < 0])
        if len(new):
            self._feedback.check()
            points = self._start + self.lowest + np.transpose(np.unravel_index(new, self._rows.shape))
            self._rows.flat[new] = len(self._values) + np.arange(len(new))
            self._values = np.concatenate([self._values, deviances(self._problem, points)])
        return self._values[self._rows.take(places), np.arange(self._replicates)[:, None]]


class _Polynomials:
    """For each replicate, the polynomial through its window of nodes, whose centre is the origin."""

    def __init__(self, values: Floats, half: int, axes: int) -> None:
        self._size = 2 * half + 1
        self._sound = np.isfinite(values.sum(axis=1))
        values = np.where(self._sound[:, None], values, 0.0)
        self._values = values - values.min(axis=1, keepdims=True)
        self._lagrange = np.linalg.inv(np.vander(np.arange(-half, half + 1.0), increasing=True))
        self._axes = axes

    def __call__(self, which: Ints, points: Floats) -> Floats:
        weights = (points[..., None] ** np.arange(self._size)) @ self._lagrange
        found = weights[:, :, 0] @ self._values[which].reshape(len(which), self._size, -1)
        for axis in range(1, self._axes):
            found = np.einsum("fpn,fpnr->fpr", weights[:, :, axis], found.reshape(*points.shape[:2], self._size, -1))
        return np.where(self._sound[which, None], found[:, :, 0], np.inf)


def _one_by_one(problem: Problem, start: Floats, feedback: Feedback) -> Minima:
    """With many parameters, or splines whose variances scatter widely, replicates would share too few nodes."""
    columns = problem.sample.values.T
    peaks = [climb(problem.with_values(y[:, None]), start, feedback) for y in columns]
    return Minima(*(np.array(each) for each in zip(*((peak.point, peak.value, peak.converged) for peak in peaks))))
