"""Local linear regression with a Gaussian kernel, for many responses at once."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.spatial import distance

from ...arrays import Floats, Ints, Mask
from ...linalg import product

MOST_ANCHORS = 1000
FEWEST_ANCHORS = 100
KERNEL_VALUES = 10_000_000
# All sampled areas together add this much weight to every local fit. Where an area has too few others near it
# to fix a slope, the overall line then supplies one.
REMOTE_WEIGHT = 0.1
FAINTEST = -60.0  # the log of a weight that is lost in rounding beside that one; an underflow would be slow


@dataclass(frozen=True)
class Layout:
    """The areas in the space of their standardised covariates, and the anchors at which lines are fitted.

    Each area takes the line of its nearest anchor. Unless the map is large, every area is an anchor.
    """

    x: Floats  # the intercept, then the standardised covariates
    sampled: Mask
    anchor_of: Ints
    squared_distance: Floats  # anchors x sampled areas

    @classmethod
    def of(cls, matrix: Floats, sampled: Mask) -> Layout:
        covariates = matrix[:, 1:]
        points = (covariates - covariates[sampled].mean(axis=0)) / covariates[sampled].std(axis=0, ddof=1)
        most = int(np.clip(KERNEL_VALUES // sampled.sum(), FEWEST_ANCHORS, MOST_ANCHORS))
        anchors, anchor_of = _spread_out(points, most)
        squared = distance.cdist(points[anchors], points[sampled], "sqeuclidean")
        return cls(np.column_stack([np.ones(len(points)), points]), sampled, anchor_of, squared)


@dataclass(frozen=True)
class _LocalFits:
    """All that one pass over a kernel gives."""

    levers: Floats  # by area: x' (X' K W X)^-1, with its anchor's kernel K
    leverage: Floats
    residual_degrees: float


@dataclass(frozen=True)
class Smoother:
    """A kernel regression at one bandwidth, as a linear map of the direct estimates."""

    layout: Layout
    weight: Floats  # by sampled area: the inverse of its direct estimate's whole variance
    bandwidth: float

    def smooth(self, responses: Floats) -> Floats:
        """From sampled areas x responses to all areas x responses.

        Where areas share anchors, a bootstrap's many responses are smoothed in single precision, as departures from
        their mean. That loses far less than the sharing does.
        """
        if responses.shape[1] == 1 or len(self.layout.squared_distance) == len(self.layout.x):
            return self._smooth(responses, np.float64)
        centre, unit = responses.mean(), responses.std() or 1.0
        return centre + unit * self._smooth((responses - centre) / unit, np.float32)

    def _smooth(self, responses: Floats, kind: type[np.floating[Any]]) -> Floats:
        kernel, fitted = self._kernel(kind), np.zeros((len(self.layout.x), responses.shape[1]))
        mean_weight = self.weight.mean()
        for column, lever in zip(self._weighted_x.T / mean_weight, self._local.levers.T * mean_weight):
            sums = product(kernel, (column[:, None] * responses).astype(kind, copy=False))
            fitted += lever[:, None] * sums[self.layout.anchor_of]
        return fitted

    @property
    def leverage(self) -> Floats:
        """By sampled area: its own response's share in its fitted value."""
        return self._local.leverage

    @property
    def residual_degrees(self) -> float:
        """The expected sum of the weighted squared residuals."""
        return self._local.residual_degrees

    def left_out_error(self, residuals: Floats) -> Floats:
        """For each response, the weighted mean squared error of predicting an area without its own estimate."""
        judged = self.leverage < 1 - 1e-8  # the only area of a category cannot be predicted
        scale = self.weight[judged] / (1 - self.leverage[judged]) ** 2
        return product(scale, residuals[judged] ** 2) / self.weight[judged].sum()

    def _kernel(self, kind: type[np.floating[Any]] = np.float64) -> Floats:
        """Not kept, since a dozen bandwidths' kernels would fill the memory."""
        kernel: Floats = np.multiply(self.layout.squared_distance, max(-0.5 / self.bandwidth**2, -1e30), dtype=kind)
        np.exp(np.maximum(kernel, FAINTEST, out=kernel), out=kernel)
        kernel += REMOTE_WEIGHT / len(self.weight)
        return kernel

    @property
    def _weighted_x(self) -> Floats:
        return self.layout.x[self.layout.sampled] * self.weight[:, None]

    def _moments(self, kernel: Floats) -> Floats:
        """By anchor: X' K W X."""
        x = self.layout.x[self.layout.sampled]
        return np.stack([product(kernel, x * column[:, None]) for column in self._weighted_x.T], axis=1)

    @cached_property
    def _local(self) -> _LocalFits:
        layout, kernel = self.layout, self._kernel()
        inverse, columns = np.linalg.inv(self._moments(kernel)), range(layout.x.shape[1])
        levers = np.column_stack([np.sum(inverse[layout.anchor_of, row] * layout.x, axis=1) for row in columns])
        own, anchor = levers[layout.sampled], layout.anchor_of[layout.sampled]
        leverage = kernel[anchor, np.arange(len(anchor))] * np.sum(own * self._weighted_x, axis=1)
        moments = self._moments(np.square(kernel, out=kernel))
        variance = sum(own[:, row] * np.sum(moments[anchor, row] * own, axis=1) for row in columns)
        return _LocalFits(levers, leverage, float(len(anchor) - 2 * leverage.sum() + np.sum(self.weight * variance)))


def _spread_out(points: Floats, most: int) -> tuple[Ints, Ints]:
    """Anchors, each as far as possible from the earlier ones, and every point's nearest."""
    if len(points) <= most:
        return np.arange(len(points)), np.arange(len(points))
    anchors: list[int] = []
    gap, anchor_of = np.full(len(points), np.inf), np.zeros(len(points), dtype=int)
    while len(anchors) < most and gap.max() > 0:
        chosen = int(np.argmax(gap))
        squared = distance.cdist(points[chosen : chosen + 1], points, "sqeuclidean")[0]
        anchor_of[squared < gap] = len(anchors)
        gap = np.minimum(gap, squared)
        anchors.append(chosen)
    return np.array(anchors), anchor_of
