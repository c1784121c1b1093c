"""Direct estimates of rates, and their Beta sampling distribution."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints, Mask
from .gamma import gamma_functions

SMALLEST_SIZE = 1.2  # a Beta needs an effective size over 1
SHARPENING = 2.0
LOWEST_LOGIT, HIGHEST_LOGIT = -60.0, 25.0  # of a true rate. Floats tell far less apart near 1 than near 0.


class Density(NamedTuple):
    """A log density and its derivatives in the mean and the effective size."""

    log: Floats
    by_mean: Floats = np.zeros(())
    by_size: Floats = np.zeros(())


@dataclass(frozen=True)
class Observations:
    """An entry per sampled area. Its sampling variance is `variance + theta (1 - theta) * inverse_size`.

    One of those two terms is 0 in each area.
    """

    rate: Floats
    variance: Floats
    inverse_size: Floats
    among_extremes: bool = False  # these are some of the areas, and one of the whole map has a 0 or a 1

    def at(self, places: Ints) -> Observations:
        """Those at these flat places of an array whose last axis is the areas."""
        areas = places % len(self.rate)
        return Observations(self.rate[areas], self.variance[areas], self.inverse_size[areas], self.inflated)

    @cached_property
    def extreme(self) -> Mask:
        return (self.rate == 0) | (self.rate == 1)

    @cached_property
    def inflated(self) -> bool:
        return self.among_extremes or bool(self.extreme.any())

    @cached_property
    def has_sizes(self) -> bool:
        return bool(self.inverse_size.any())

    @cached_property
    def inner_rate(self) -> Floats:
        """The rate, with a placeholder where it is 0 or 1 and the Beta density is not used."""
        return np.where(self.extreme, 0.5, self.rate)

    @cached_property
    def _logs(self) -> tuple[Floats, Floats]:
        return np.log(self.inner_rate), np.log1p(-self.inner_rate)

    def sampling_variance(self, theta: Floats) -> Floats:
        return self.variance + theta * (1 - theta) * self.inverse_size if self.has_sizes else self.variance

    def size(self, theta: Floats) -> Floats:
        """The effective sample size that the sampling variance implies at the rate `theta`."""
        return np.maximum(theta * (1 - theta) / self.sampling_variance(theta), SMALLEST_SIZE)

    def density(self, mean: Floats, size: Floats, value: bool, slopes: bool = True) -> Density:
        """y ~ Beta(mean phi, (1 - mean) phi) with phi = size - 1, or its inflated form if any y is 0 or 1.

        The log is right only with `value`, and the derivatives only with `slopes`.
        """
        return self._inflated(mean, size, value, slopes) if self.inflated else self._beta(mean, size - 1, value, slopes)

    def replicate(self, mean: Floats, size: Floats, rng: np.random.Generator) -> Floats:
        """New direct estimates from the distribution that `density` describes."""
        if not self.inflated:
            return rng.beta(mean * (size - 1), (1 - mean) * (size - 1))
        none, every, _, inner, precision = _inflation(mean, size)
        chance = rng.random(mean.shape)
        rates = rng.beta(inner * precision, (1 - inner) * precision)
        return np.where(chance < none, 0.0, np.where(chance > 1 - every, 1.0, rates))

    def _beta(self, mean: Floats, precision: Floats, value: bool, slopes: bool) -> Density:
        log_rate, log_rest = self._logs
        shapes = np.empty((3, *mean.shape))
        np.multiply(mean, precision, out=shapes[0])
        np.subtract(precision, shapes[0], out=shapes[1])
        shapes[2] = precision
        gammas, psi = gamma_functions(shapes, value, slopes)
        log = np.zeros(())
        if value:
            log = gammas[2] - gammas[0] - gammas[1] + (shapes[0] - 1) * log_rate + (shapes[1] - 1) * log_rest
        if not slopes:
            return Density(log)
        by_second = log_rest - psi[1]
        difference = log_rate - psi[0] - by_second
        return Density(log, precision * difference, psi[2] + by_second + mean * difference)

    def _inflated(self, mean: Floats, size: Floats, value: bool, slopes: bool) -> Density:
        none, every, between, inner, precision = _inflation(mean, size)
        beta = self._beta(inner, precision, value, slopes)
        log_mean, log_rest = np.log(mean), np.log1p(-mean)
        log = np.where(self.extreme, size * np.where(self.rate == 0, log_rest, log_mean), np.log(between) + beta.log)
        if not slopes:
            return Density(log)
        by_between = (1 - beta.by_mean * inner) / between - beta.by_size * (size - 1) * SHARPENING
        # The derivatives in the logs of the two point masses; an estimate of 0 or 1 has only its own mass.
        by_none = np.where(self.extreme, self.rate == 0, -by_between * none)
        by_every = np.where(self.extreme, self.rate == 1, -(by_between + beta.by_mean / between) * every)
        by_mean = np.where(self.extreme, 0, beta.by_mean / between) + size * (by_every / mean - by_none / (1 - mean))
        masses = by_none * log_rest + by_every * log_mean
        by_size = np.where(self.extreme, 0, beta.by_size * precision / (size - 1)) + masses
        return Density(log, by_mean, by_size)


def _inflation(mean: Floats, size: Floats) -> tuple[Floats, Floats, Floats, Floats, Floats]:
    """The chances of 0, of 1 and of neither among `size` households; then the mean and precision of neither.

    The inner mean keeps the estimate unbiased. The inner precision grows with the point masses, since they
    take up part of the sampling variance.
    """
    log_none, every = size * np.log1p(-mean), mean**size
    between = -np.expm1(log_none) - every
    return np.exp(log_none), every, between, (mean - every) / between, (size - 1) * (1 + SHARPENING * (1 - between))
