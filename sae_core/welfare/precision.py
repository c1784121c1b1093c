"""The precision of an empirical best predictor, from the errors that it makes in the bootstrap.

The MSE is the mean squared error against each replicate's expected value, plus the variance of a finite population
around that value. A rate's errors grow with the rate, so intervals and draws use the errors on a link scale, where
they hardly depend on it. The bootstrap takes the estimated variances for true. So in an interval, the part of the
error that follows the area's level, x'beta + v, is rescaled to the doubt about that level (`mixed/plausible.py`).
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Callable

import numpy as np
from scipy import special

from ..arrays import Floats
from ..indicators import named
from ..intervals import Z_95
from ..linalg import product
from .transforms import Transform

KEPT_NUMBERS = 20_000_000  # of one indicator's errors, for the correlation between areas
_EDGE = 1e-15


@dataclass(frozen=True)
class Precision:
    """One indicator's standard errors, 95% intervals and joint draws."""

    se: Floats
    lower: Floats
    upper: Floats
    draws: Callable[[int, np.random.Generator], Floats]


@dataclass(frozen=True)
class Link:
    """The scale on which an indicator's errors are about normal, and the range of the indicator itself."""

    forward: Callable[[Floats], Floats]
    inverse: Callable[[Floats], Floats]
    lowest: float = -math.inf
    highest: float = math.inf

    @classmethod
    def of(cls, indicator: str, estimate: Floats, transform: Transform) -> Link:
        """The model's transform for money, the probit for what lies between 0 and 1, and else the logarithm."""
        if named(indicator).is_money:
            return cls(transform.forward, transform.inverse, -math.inf if transform.power is None else -transform.shift)
        if not named(indicator).is_rate and named(indicator).highest is None:
            return cls(lambda values: np.log(np.maximum(values, _EDGE)), np.exp, 0.0)
        # Spending below zero can take any rate but the headcount above 1.
        if named(indicator).fgt_power != 0 and not np.all(np.nan_to_num(np.abs(estimate - 0.5)) <= 0.5):
            return cls(np.asarray, np.asarray)
        return cls(lambda rates: special.ndtri(np.clip(rates, _EDGE, 1 - _EDGE)), special.ndtr, 0.0, 1.0)


def with_noise(estimate: Floats, lower: Floats, upper: Floats, noise: Floats, link: Link) -> tuple[Floats, Floats]:
    """An interval whose sides are widened in quadrature by the finite population's variance."""
    below, above = (np.sqrt((end - estimate) ** 2 + Z_95**2 * noise) for end in (lower, upper))
    return np.maximum(estimate - below, link.lowest), np.minimum(estimate + above, link.highest)


class Errors:
    """One indicator's errors, replicate by replicate."""

    def __init__(self, link: Link, areas: int) -> None:
        self.link, self.count = link, 0
        self._squares, self._link_squares, self._level_squares, self._products = np.zeros((4, areas))
        self._kept: list[Floats] = []

    def add(self, truth: Floats, estimate: Floats, level_error: Floats) -> None:
        """Count one replicate, or one for each row. `level_error` is its error in x'beta + v."""
        truth, estimate, level_error = np.atleast_2d(truth, estimate, level_error)
        on_link = self.link.forward(truth) - self.link.forward(estimate)
        self._kept += list(np.nan_to_num(on_link[: max(KEPT_NUMBERS // on_link.shape[1] - self.count, 0)]))
        self.count += len(truth)
        self._squares += np.sum((estimate - truth) ** 2, axis=0)
        self._link_squares += np.sum(on_link**2, axis=0)
        self._level_squares += np.sum(level_error**2, axis=0)
        self._products += np.sum(level_error * on_link, axis=0)

    @property
    def mse(self) -> Floats:
        return self._squares / self.count

    def interval(self, estimate: Floats, noise: Floats, level_half_width: Floats | None) -> tuple[Floats, Floats]:
        """`noise` is the finite population's variance."""
        squared_half_width = Z_95**2 * self._link_squares / self.count
        if level_half_width is not None:
            slope = self._products / self._level_squares
            rest = np.maximum(squared_half_width - Z_95**2 * slope * self._products / self.count, 0.0)
            squared_half_width = rest + (slope * level_half_width) ** 2
        lower, upper = (self.link.inverse(self._centre(estimate) + z * np.sqrt(squared_half_width)) for z in (-1, 1))
        return with_noise(estimate, lower, upper, noise, self.link)

    def draws(self, estimate: Floats, noise: Floats, count: int, rng: np.random.Generator) -> Floats:
        """Normal on the link scale, with the replicates' covariance between areas."""
        kept = np.array(self._kept)
        errors = product(rng.standard_normal((count, len(kept))), kept) / math.sqrt(len(kept))
        drawn = self.link.inverse(self._centre(estimate) + errors)
        drawn += np.sqrt(noise) * rng.standard_normal(drawn.shape)
        return np.clip(drawn, self.link.lowest, self.link.highest)

    def _centre(self, estimate: Floats) -> Floats:
        """Where a normal error on the link scale must be centred for its inverse to average `estimate`."""
        on_link, sd = self.link.forward(estimate), np.sqrt(self._link_squares / self.count)
        if self.link.highest == 1.0:
            return on_link * np.sqrt(1 + sd**2)
        average = (self.link.inverse(on_link - sd) + self.link.inverse(on_link + sd)) / 2
        return 2 * on_link - self.link.forward(average)
