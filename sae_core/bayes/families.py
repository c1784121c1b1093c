"""What the posterior needs of a likelihood, and the Beta likelihood (Permatasari, eqs. 4 to 6).

Arrays are components x chains x areas. `shape` holds the family's own parameters, a row per chain.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, partial
from typing import Callable, NamedTuple, Protocol

import numpy as np

from ..arrays import Floats
from .expansion import Expansion
from .observations import HIGHEST_LOGIT, LOWEST_LOGIT, SMALLEST_SIZE, Observations
from .pilot import Pilot

FEWEST_EXPANDED = 200  # areas; with fewer, the time goes to numpy's calls and not to the gamma functions
REACH = 6.0  # of an area's polynomial, in standard deviations of its predictor


class Likelihood(NamedTuple):
    """Each area's log-likelihood, and its derivatives in the linear predictor and the shape parameters."""

    log: Floats  # the component's share included; right only if the value was asked for
    by_predictor: Floats
    by_shape: tuple[Floats, ...]


class Peak(NamedTuple):
    """A normal approximation of each component's likelihood in the predictor.

    It only chooses the sampler's coordinates, so its errors cost time and never bias.
    """

    centre: Floats
    precision: Floats
    # From the gradient in the centre and the precision to that in each shape parameter.
    backward: Callable[[Floats, Floats], tuple[Floats, ...]]


class Family(Protocol):
    """The distribution of a direct estimate, given its area's linear predictor."""

    @property
    def shape_names(self) -> tuple[str, ...]: ...

    def peak(self, shape: Floats) -> Peak: ...

    def likelihood(self, predictor: Floats, shape: Floats, value: bool) -> Likelihood: ...

    def log_likelihood(self, predictor: Floats, shape: Floats) -> Floats:
        """The value of `likelihood`, without the work for its derivatives."""

    def theta(self, predictor: Floats, shape: Floats, precision: Observations) -> Floats:
        """The true rate of areas whose direct estimates would be as precise as those given."""

    def replicate(self, predictor: Floats, shape: Floats, rng: np.random.Generator) -> Floats: ...


def expit(predictor: Floats) -> Floats:
    """Faster than scipy's, and kept off 0 and 1."""
    return 1 / (1 + np.exp(-np.minimum(np.maximum(predictor, LOWEST_LOGIT), HIGHEST_LOGIT)))


@dataclass(frozen=True)
class Beta:
    """The direct estimate is Beta around the true rate, whose logit is the predictor."""

    observations: Observations
    pilot: Pilot

    shape_names = ()

    def peak(self, shape: Floats) -> Peak:
        return Peak(self.pilot.centre[None, None], self.pilot.precision[None, None], lambda *_: ())

    @cached_property
    def expansion(self) -> Expansion | None:
        """An area's likelihood depends on its predictor alone, and within a few standard deviations it is smooth."""
        if len(self.observations.rate) < FEWEST_EXPANDED:
            return None
        return Expansion.of(partial(_log, self.observations), self.pilot.mean, REACH * self.pilot.sd)

    def likelihood(self, predictor: Floats, shape: Floats, value: bool) -> Likelihood:
        if self.expansion is None:
            return self.exact(predictor, self.observations, value)
        found, outside = self.expansion.evaluate(predictor, self.expansion.slopes, *[self.expansion.values] * value)
        if len(outside):
            exact = self.exact(predictor.take(outside), self.observations.at(outside), value)
            for values, right in zip(found, (exact.by_predictor, exact.log)):
                values.put(outside, right)
        return Likelihood(found[-1], found[0], ())

    def log_likelihood(self, predictor: Floats, shape: Floats) -> Floats:
        if self.expansion is None:
            return _log(self.observations, predictor)
        (log,), outside = self.expansion.evaluate(predictor, self.expansion.values)
        if len(outside):
            log.put(outside, _log(self.observations.at(outside), predictor.take(outside)))
        return log

    @staticmethod
    def exact(predictor: Floats, data: Observations, value: bool) -> Likelihood:
        """`likelihood` from the density itself."""
        theta = expit(predictor)
        binomial_variance = theta * (1 - theta)
        variance = data.variance + binomial_variance * data.inverse_size
        size = np.maximum(binomial_variance / variance, SMALLEST_SIZE)
        density = data.density(theta, size, value)
        size_by_theta = (size > SMALLEST_SIZE) * (1 - 2 * theta) * data.variance / (variance * variance)
        return Likelihood(density.log, (density.by_mean + density.by_size * size_by_theta) * binomial_variance, ())

    def theta(self, predictor: Floats, shape: Floats, precision: Observations) -> Floats:
        return expit(predictor)

    def replicate(self, predictor: Floats, shape: Floats, rng: np.random.Generator) -> Floats:
        theta = expit(predictor)
        return self.observations.replicate(theta, self.observations.size(theta), rng)


def _log(data: Observations, predictor: Floats) -> Floats:
    theta = expit(predictor)
    return data.density(theta, data.size(theta), True, slopes=False).log
