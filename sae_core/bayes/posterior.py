"""The posterior of a hierarchical Beta model, as a target for the sampler.

The coordinates are the shared parameters, a standardised effect for each sampled area, and the spatial effect's.
In a mixture, each component standardises the area's effect around its own peak, and the components are summed
at the same coordinate. Their peaks, however sharp and far apart, then coincide, so no chain is trapped in one.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, NamedTuple

import numpy as np

from ..arrays import Floats, Mask
from .families import Family, Peak
from .field import FieldValue, SpatialField
from .icar import Icar
from .observations import Observations
from .parameters import Plain, Shared, SharedParameters, SharedValue
from .pilot import Pilot, fit_pilot
from .standardised import Standardised

FamilyType = Callable[[Observations, Pilot], Family]
NO_GRADIENT = Plain(np.zeros(()), np.zeros(()), np.zeros(()))


@dataclass(frozen=True)
class RateData:
    """The covariates, the direct estimates and, for a spatial model, the ICAR prior."""

    matrix: Floats  # a row for each area of the model, standardised
    sampled: Mask
    observations: Observations  # of the sampled areas
    icar: Icar | None = None


class Latent(NamedTuple):
    """The model's unknowns at some positions, a row for each."""

    shared: Shared
    field: Floats | None
    mean: Floats  # x'beta and the spatial effect, for every area
    predictor: Floats  # with the area's own effect, for the sampled areas


class _Forward(NamedTuple):
    shared: SharedValue
    field: FieldValue | None
    mean: Floats
    peak: Peak
    effects: Standardised
    predictor: Floats


class RatePosterior:
    """The `hmc.Target` of a rate's model, with the likelihood that `family` builds."""

    def __init__(self, data: RateData, family: FamilyType) -> None:
        pilot = fit_pilot(data.observations, data.matrix[data.sampled])
        self.data = data
        self.family = family(data.observations, pilot)
        self.field = None if data.icar is None else SpatialField(data.icar, data.matrix, data.sampled, pilot)
        mean_row = data.matrix[data.sampled].mean(axis=0)
        self._shared = SharedParameters(pilot, mean_row, self.field is not None, bool(self.family.shape_names))
        self._sampled = slice(None) if data.sampled.all() else np.flatnonzero(data.sampled)
        self._effects = slice(self._shared.size, self._shared.size + len(data.observations.rate))

    @property
    def correlated(self) -> int:
        return self._shared.size

    @property
    def other_names(self) -> list[str]:
        """A record holds the coefficients, then these, then the rate of each area."""
        return ["sigma_v", *(["sigma_s"] if self.field else []), *self.family.shape_names]

    def guess(self) -> tuple[Floats, Floats]:
        mean, deviations = self._shared.guess()
        effects = len(self.data.observations.rate) + (self.field.size if self.field else 0)
        return np.concatenate([mean, np.zeros(effects)]), np.concatenate([deviations, np.ones(effects)])

    def evaluate(self, position: Floats, density: bool) -> tuple[Floats, Floats]:
        shared, field, _, peak, effects, predictor = self._forward(position, density)
        likelihood = self.family.likelihood(predictor, shared.values.shape, density)
        mixture = len(predictor) > 1
        log_density, weights = shared.log_prior, None
        if density or mixture:
            by_area, weights = _sum_components(likelihood.log + effects.log_density())
            log_density = log_density + by_area.sum(axis=1) + (field.log_density if field else 0)

        def average(values: Floats) -> Floats:
            return values[0] if weights is None else np.einsum("kca,kca->ca", weights, values)

        by_unit = effects.sd * likelihood.by_predictor - effects.unit
        by_centre = by_unit * effects.gain
        by_mean = average(likelihood.by_predictor - by_centre)
        by_coefficients = by_mean @ self.data.matrix[self._sampled]
        by_deviations, by_shape = np.zeros_like(shared.values.deviations), np.empty_like(shared.values.shape)
        by_deviations[:, 0] = average(likelihood.by_predictor * effects.unit + effects.by_sd(by_unit)).sum(axis=1)
        if mixture:
            for column, through_peak in enumerate(peak.backward(by_centre, effects.by_precision(by_unit))):
                by_shape[:, column] = average(likelihood.by_shape[column] + through_peak).sum(axis=1)
        gradient = np.empty_like(position)
        gradient[:, self._effects] = average(by_unit * effects.root)
        by_plain = NO_GRADIENT
        if field:
            by_field = np.zeros_like(field.effect)
            by_field[:, self._sampled] = by_mean * shared.plain.stretch
            spatial = field.backward(by_field)
            gradient[:, self._effects.stop :] = spatial.coordinates
            by_stretch = np.einsum("ij,ij->i", by_field, field.effect)
            by_plain = Plain(spatial.coefficients, np.array([spatial.effect_sd, spatial.spatial_sd]).T, by_stretch)
        gradient[:, : self._shared.size] = shared.backward(Shared(by_coefficients, by_deviations, by_shape), by_plain)
        return log_density, gradient

    def latent(self, position: Floats, rng: np.random.Generator) -> Latent:
        """In a mixture this draws each area's component."""
        shared, field, mean, _, effects, predictor = self._forward(position)
        chosen = predictor[0]
        if len(predictor) > 1:
            log = self.family.log_likelihood(predictor, shared.values.shape) + effects.log_density()
            chosen = np.where(rng.random(chosen.shape) < _sum_components(log)[1][0], *predictor)
        return Latent(shared.values, shared.plain.stretch * field.effect if field else None, mean, chosen)

    def record(self, position: Floats, rng: np.random.Generator) -> Floats:
        shared, _, mean, predictor = self.latent(position, rng)
        theta = np.empty_like(mean)
        theta[:, self._sampled] = self.family.theta(predictor, shared.shape, self.data.observations)
        if not self.data.sampled.all():
            theta[:, ~self.data.sampled] = self._unsampled(shared, mean, theta[:, self._sampled], rng)
        return np.hstack([*shared, theta])

    def _unsampled(self, shared: Shared, mean: Floats, sampled_theta: Floats, rng: np.random.Generator) -> Floats:
        """A new area effect. The Flexible Beta's rate also depends on the precision of the direct estimate,
        so each draw borrows the effective size of a sampled area that is picked at random."""
        mean = mean[:, ~self.data.sampled]
        predictor = mean + shared.deviations[:, :1] * rng.standard_normal(mean.shape)
        donors = rng.integers(sampled_theta.shape[1], size=mean.shape)
        sizes = np.take_along_axis(self.data.observations.size(sampled_theta), donors, axis=1)
        return self.family.theta(predictor, shared.shape, Observations(np.empty(0), np.zeros(()), 1 / sizes))

    def _forward(self, position: Floats, exact: bool = True) -> _Forward:
        shared = self._shared.evaluate(position)
        coefficients, deviations, shape = shared.values
        sd, mean, field = deviations[:, :1], coefficients @ self.data.matrix.T, None
        if self.field:
            plain, coordinates = shared.plain, position[:, self._effects.stop :]
            field = self.field.evaluate(
                coordinates, plain.coefficients, plain.deviations[:, :1], plain.deviations[:, 1:], exact
            )
            mean += plain.stretch * field.effect
        peak, sampled_mean = self.family.peak(shape), mean[:, self._sampled]
        effects = Standardised(position[:, self._effects], sd, peak.centre - sampled_mean, peak.precision)
        return _Forward(shared, field, mean, peak, effects, sampled_mean + sd * effects.unit)


def _sum_components(log: Floats) -> tuple[Floats, Floats]:
    """The log of the sum over the first axis, and each component's share of it."""
    if len(log) == 1:
        return log[0], np.ones_like(log)
    largest = log.max(axis=0)
    terms = np.exp(log - largest)
    total = terms.sum(axis=0)
    return largest + np.log(total), terms / total
