"""A quick normal approximation of the model, from which the sampler takes its coordinates and its start."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import expit, logit, softmax

from ..arrays import Floats
from ..linalg import product
from .observations import HIGHEST_LOGIT, LOWEST_LOGIT, Observations

PRIOR_SD = 2.5  # of the coefficients, and the scale of the half-normal standard deviations
TRIED_SD = np.geomspace(0.02, 15, 48)[:, None]
GRID = np.linspace(-6, 6, 49)[:, None]  # in standard deviations


@dataclass(frozen=True)
class Pilot:
    """Each area's likelihood is near N(centre, 1 / precision) on the logit scale."""

    centre: Floats
    precision: Floats
    coefficients: Floats
    coefficient_sd: Floats
    effect_sd: float
    effect_sd_error: float
    prior: Floats  # each area's x'beta

    @property
    def mean(self) -> Floats:
        """Of each area's predictor, in the posterior."""
        return self.centre + (self.prior - self.centre) * (self.sd / self.effect_sd) ** 2

    @property
    def sd(self) -> Floats:
        """Likewise."""
        return self.effect_sd / np.sqrt(1 + self.precision * self.effect_sd**2)


def fit_pilot(observations: Observations, matrix: Floats) -> Pilot:
    """Penalised quasi-likelihood, then a few rounds that match each area's true mean and variance."""
    rate = observations.rate
    # A given variance holds an area near its estimate. Started far above a tiny one, it would seem hugely precise.
    reach = np.where(observations.variance > 0, np.sqrt(observations.variance), 1.0)
    predictor = logit(rate + np.clip((rate.mean() - rate) / 2, -reach, reach))
    effect_sd = 0.5
    for _ in range(12):
        theta = expit(predictor)
        precision = observations.size(theta) * theta * (1 - theta)
        centre = predictor + np.clip((rate - theta) / (theta * (1 - theta)), -3, 3)
        pilot = _regress(centre, precision, matrix, effect_sd)
        effect_sd = pilot.effect_sd
        predictor = (predictor + pilot.mean) / 2
    for _ in range(4):
        matched_centre, matched = _match_moments(observations, pilot)
        # Far from its prior mean a likelihood may curve upwards, and no normal matches it.
        sound = (matched > precision / 3) & (np.abs(matched_centre - centre) < 1 + 3 / np.sqrt(precision))
        sites = np.where(sound, matched_centre, centre), np.where(sound, matched, precision)
        pilot = _regress(*sites, matrix, pilot.effect_sd)
    return pilot


def _regress(centre: Floats, precision: Floats, matrix: Floats, effect_sd: float) -> Pilot:
    weights = 1 / (effect_sd**2 + 1 / precision)
    information = product(matrix.T * weights, matrix) + np.eye(matrix.shape[1]) / PRIOR_SD**2
    coefficients = np.linalg.solve(information, (weights * centre) @ matrix)
    prior = matrix @ coefficients
    sd_and_error = _effect_sd(centre - prior, precision)
    return Pilot(centre, precision, coefficients, 1 / np.sqrt(np.diag(information)), *sd_and_error, prior)


def _match_moments(observations: Observations, pilot: Pilot) -> tuple[Floats, Floats]:
    """Expectation propagation. Near 0 or 1 the Beta likelihood is skewed, and peaks far from the direct estimate."""
    prior, mean, sd = pilot.prior, pilot.mean, pilot.sd
    grid = np.clip(mean + sd * GRID, LOWEST_LOGIT, HIGHEST_LOGIT)
    theta, prior_precision = expit(grid), pilot.effect_sd**-2
    log = observations.density(theta, observations.size(theta), True, slopes=False).log
    weights = softmax(log - prior_precision * (grid - prior) ** 2 / 2, axis=0)
    mean = (weights * grid).sum(axis=0)
    variance = np.maximum((weights * (grid - mean) ** 2).sum(axis=0), (sd / 4) ** 2)
    precision = np.maximum(1 / variance - prior_precision, 1e-9)
    return mean + (mean - prior) * prior_precision / precision, precision


def _effect_sd(residuals: Floats, precision: Floats) -> tuple[float, float]:
    total, tried = TRIED_SD**2 + 1 / precision, TRIED_SD[:, 0]
    log = np.log(tried) - 0.5 * (tried / PRIOR_SD) ** 2 - 0.5 * (np.log(total) + residuals**2 / total).sum(axis=1)
    weights = np.exp(log - log.max())
    mean = float(np.average(tried, weights=weights))
    return mean, float(np.sqrt(np.average((tried - mean) ** 2, weights=weights) + mean**2 / (2 * len(residuals))))
