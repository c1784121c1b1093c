"""How well each direct estimate is predicted from the other areas, without refitting.

An area's own effect follows its one observation so closely that reweighting the draws cannot undo it. So that
effect is integrated out by quadrature first (Li, Qiu, Zhang and Feng 2016).
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np
from numpy.polynomial.hermite_e import hermegauss

from ..arrays import Floats
from .families import Family
from .importance import smoothed_weights
from .posterior import RatePosterior
from .sampler import batches
from .standardised import Standardised

NODES = 9
AREAS_AT_ONCE = 16
_QUADRATURE = hermegauss(NODES)


@dataclass(frozen=True)
class LeaveOneOut:
    """An entry for each sampled area."""

    log_density: Floats  # of its direct estimate, given the others
    fitted_log_density: Floats  # given them all
    pareto_k: Floats
    prediction: Floats
    pit: Floats  # the chance of a smaller direct estimate, with ties at 0 and 1 split at random


def leave_one_out(
    posterior: RatePosterior, positions: Floats, rng: np.random.Generator, check: Callable[[], None]
) -> LeaveOneOut:
    """PSIS-LOO cross-validation (Vehtari, Gelman and Gabry 2017) over the posterior draws in `positions`."""
    parts = [_without_own_effect(posterior, batch, rng) for batch in batches(positions, check)]
    by_area = np.concatenate(parts, axis=1).transpose(2, 0, 1)
    rates, found = posterior.data.observations.rate, []
    for first in range(0, len(rates), AREAS_AT_ONCE):
        check()
        found.append(_reweighted(rates[first : first + AREAS_AT_ONCE], by_area[first : first + AREAS_AT_ONCE], rng))
    return LeaveOneOut(*np.hstack(found))


def _reweighted(rate: Floats, draws: Floats, rng: np.random.Generator) -> Floats:
    """The fields of `LeaveOneOut` for some areas. `draws` is areas x what `_without_own_effect` gives x positions."""
    log, theta, replicate = np.ascontiguousarray(draws.transpose(1, 0, 2))
    weights, pareto_k = smoothed_weights(-log)

    def mean(values: Floats) -> Floats:
        return (weights * values).sum(axis=1)

    largest = log.max(axis=1)
    density = np.exp(log - largest[:, None])
    pit = mean(replicate < rate[:, None]) + rng.random(len(rate)) * mean(replicate == rate[:, None])
    left_out = np.log(np.maximum(mean(density), np.finfo(float).tiny))
    return np.stack([largest + left_out, largest + np.log(density.mean(axis=1)), pareto_k, mean(theta), pit])


def _without_own_effect(posterior: RatePosterior, positions: Floats, rng: np.random.Generator) -> Floats:
    """For each position and sampled area: the direct estimate's log density, a new rate, and a new estimate."""
    family, (shared, field, mean, _) = posterior.family, posterior.latent(positions, rng)
    variance = np.broadcast_to(shared.deviations[:, :1] ** 2, mean.shape)
    if posterior.field is not None and field is not None:
        expected, conditional_variance = posterior.field.given_neighbours(field, shared.deviations[:, 1:])
        mean, variance = mean - field + expected, variance + conditional_variance
    mean, sd = mean[:, posterior.data.sampled], np.sqrt(variance[:, posterior.data.sampled])
    log = _integrated(family, shared.shape, mean, sd)
    predictor = mean + sd * rng.standard_normal(mean.shape)
    theta = family.theta(predictor, shared.shape, posterior.data.observations)
    return np.stack([log, theta, family.replicate(predictor, shared.shape, rng)])


def _integrated(family: Family, shape: Floats, mean: Floats, sd: Floats) -> Floats:
    """The log of the likelihood's mean over a normal predictor, by Gauss-Hermite nodes around each component's peak."""
    peak = family.peak(shape)
    middle = Standardised(np.zeros(()), sd, peak.centre - mean, peak.precision)
    terms = np.empty((NODES, *middle.unit.shape))
    for term, node, weight in zip(terms, *_QUADRATURE):
        unit = middle.unit + node * middle.root
        np.subtract(family.log_likelihood(mean + sd * unit, shape), 0.5 * unit * unit, out=term)
        term += node**2 / 2 + np.log(weight / np.sqrt(2 * np.pi))
    largest = terms.max(axis=(0, 1))
    terms -= largest
    return largest + np.log((np.exp(terms, out=terms).sum(axis=0) * middle.root).sum(axis=0))
