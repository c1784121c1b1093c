"""The Flexible Beta likelihood (Permatasari, eqs. 7 and 8): a mixture of an upper and a lower Beta.

`share` is p, the upper component's weight; `separation` is w; `gap` is l1 - l2. Arrays are as in `families`.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from .families import Likelihood, Peak, expit
from .observations import SMALLEST_SIZE, Observations
from .pilot import Pilot

UPPER = np.array([1.0, 0.0])[:, None, None]
WIDEST_GAP = 0.999  # of the room between l2 and 1


class Gap(NamedTuple):
    """The gap, and its derivatives in the mean that it starts from, in p and in w."""

    value: Floats
    by_start: Floats
    by_share: Floats
    by_separation: Floats


@dataclass(frozen=True)
class FlexibleBeta:
    """A `Family` for skewed rates, whose predictor is the logit of the lower component's mean, l2."""

    observations: Observations
    pilot: Pilot

    shape_names = ("p", "w")

    def peak(self, shape: Floats) -> Peak:
        """Each component's likelihood peaks where its own mean is the direct estimate."""
        data, share, separation = self.observations, shape[:, :1], shape[:, 1:]
        gap = _free_gap(data.inner_rate, share - UPPER, share, separation, data)
        variance = gap.value**2 * share * (1 - share) * (1 / separation**2 - 1)
        lower = data.inner_rate - UPPER * gap.value
        # l2 and 1 - l2, kept smoothly above 0: a wide gap leaves no room for l2 under a small estimate.
        low_root, high_root = np.sqrt(lower**2 + variance), np.sqrt((1 - lower) ** 2 + variance)
        low, high = (lower + low_root) / 2, (1 - lower + high_root) / 2
        precision = ~data.extreme * (low * high) ** 2 / variance

        def backward(by_centre: Floats, by_precision: Floats) -> tuple[Floats, ...]:
            by_log_precision = by_precision * precision
            by_low = (2 * by_log_precision + by_centre) / low_root
            by_high = (2 * by_log_precision - by_centre) / high_root
            by_log_variance = variance / 4 * (by_low / low + by_high / high) - by_log_precision
            by_gap = UPPER * (by_high - by_low) + 2 * by_log_variance / gap.value
            return (
                by_gap * gap.by_share + by_log_variance * ((1 - 2 * share) / (share * (1 - share))),
                by_gap * gap.by_separation - by_log_variance * (2 / (separation * (1 - separation**2))),
            )

        return Peak(np.log(low / high), precision, backward)

    def likelihood(self, predictor: Floats, shape: Floats, value: bool) -> Likelihood:
        data, share, lower = self.observations, shape[:, :1], expit(predictor)
        gap = _gap(lower, shape, data)
        theta, between, within, size = _moments(lower, gap.value, share, data)
        density = data.density(lower + UPPER * gap.value, size, True)
        by_ratio = density.by_size * (size > SMALLEST_SIZE) / within
        by_between = by_ratio * (size - 1) * between
        by_theta = by_ratio * (1 - size * data.inverse_size) * (1 - 2 * theta)
        by_gap = UPPER * density.by_mean + by_theta * share + 2 * by_between / gap.value
        weight = np.where(UPPER, share, 1 - share)
        by_share = by_theta * gap.value + by_between * ((1 - 2 * share) / (share * (1 - share)))
        return Likelihood(
            density.log + np.log(weight),
            (density.by_mean + by_theta + by_gap * gap.by_start) * lower * (1 - lower),
            (by_share + by_gap * gap.by_share + (2 * UPPER - 1) / weight, by_gap * gap.by_separation),
        )

    def log_likelihood(self, predictor: Floats, shape: Floats) -> Floats:
        data, share, lower = self.observations, shape[:, :1], expit(predictor)
        gap = _gap(lower, shape, data).value
        density = data.density(lower + UPPER * gap, _moments(lower, gap, share, data)[3], True, slopes=False)
        return density.log + np.log(np.where(UPPER, share, 1 - share))

    def theta(self, predictor: Floats, shape: Floats, precision: Observations) -> Floats:
        lower = expit(predictor)
        return lower + shape[:, :1] * _gap(lower, shape, precision).value

    def replicate(self, predictor: Floats, shape: Floats, rng: np.random.Generator) -> Floats:
        share, lower = shape[:, :1], expit(predictor)
        gap = _gap(lower, shape, self.observations).value
        size = _moments(lower, gap, share, self.observations)[3]
        return self.observations.replicate(lower + (rng.random(lower.shape) < share) * gap, size, rng)


def _moments(lower: Floats, gap: Floats, share: Floats, data: Observations) -> tuple[Floats, Floats, Floats, Floats]:
    """Theta, the variance between and within the components, and phi + 1."""
    theta = lower + share * gap
    between = share * (1 - share) * gap**2
    within = data.sampling_variance(theta) - between
    return theta, between, within, np.maximum((theta * (1 - theta) - between) / within, SMALLEST_SIZE)


def _gap(lower: Floats, shape: Floats, data: Observations) -> Gap:
    """w min((1 - l2) / p, sqrt(D / (p (1 - p)))), and never so wide that l1 reaches 1."""
    share, separation = shape[:, :1], shape[:, 1:]
    free = _free_gap(lower, share, share, separation, data)
    fraction = np.minimum(separation / share, WIDEST_GAP)
    widest = fraction * (1 - lower)
    capped = widest < free.value
    if not capped.any():
        return free
    moving = widest * (fraction < WIDEST_GAP)
    limits = (widest, -fraction, -moving / share, moving / separation)
    return Gap(*(np.where(capped, limit, other) for limit, other in zip(limits, free)))


def _free_gap(start: Floats, offset: Floats, share: Floats, separation: Floats, data: Observations) -> Gap:
    """Solve gap^2 = w^2 D / (p (1 - p)), where D may depend on theta = start + offset gap; offset moves with p."""
    factor = separation**2 / (share * (1 - share))
    if not data.has_sizes:  # D does not depend on theta, so the gap does not depend on the start
        gap = np.sqrt(factor * data.variance)
        return Gap(gap, np.zeros(()), gap * ((share - 0.5) / (share * (1 - share))), gap / separation)
    slope = factor * data.inverse_size
    square, linear = 1 + slope * offset**2, slope * offset * (1 - 2 * start)
    root = np.sqrt(linear**2 + 4 * factor * square * data.sampling_variance(start))
    gap = (linear + root) / (2 * square)
    by_start = slope * (1 - 2 * (start + offset * gap)) / root
    by_log_factor = gap**2 / root
    by_share = by_start * gap - by_log_factor * ((1 - 2 * share) / (share * (1 - share)))
    return Gap(gap, by_start, by_share, by_log_factor * (2 / separation))
