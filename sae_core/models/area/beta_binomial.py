"""The beta-binomial model of rates: each direct estimate counts as cases in a sample of its effective size."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from ...arrays import Floats
from ...bayes.beta_binomial import Counts, Mixture, Search
from ...indicators import ceiling
from ...intervals import beta_interval, beta_shapes
from ...messages import phrase
from ...mixed.basis import Basis
from ..common import descriptions, references
from ..common.area_effects import area_effects
from ..common.details import FitDetails, Sources
from ..common.members import of_every_area
from ..common.method import Estimates, Fit, Job, Level, Method, Placement, Residuals
from ..common.sampling_variances import pooled_sizes
from ..common.shortfalls import warn_of_unsettled_search
from ..common.sources import sources_of
from .area_data import Regression, regression
from .rate_checks import ROUND_OFF, require_rates


@dataclass(frozen=True)
class RateModel:
    """The counts follow `areas.members`."""

    areas: Regression
    top: float  # a rate of 1, in the indicator's unit
    counts: Counts

    @classmethod
    def of(cls, job: Job, indicator: str) -> RateModel:
        """Refuses what is no rate."""
        areas = regression(job, indicator, penalised=True)
        top = ceiling(areas.unit) or 1.0
        rate = np.where(areas.sampled, areas.direct / top, 0.0)
        require_rates(job, indicator, areas.members, rate, top, fewest_inner=1)
        size = np.where(areas.sampled, pooled_sizes(job, indicator)[areas.members], 0.0)
        basis = Basis.shrinking(areas.design.matrix, areas.sampled)
        effects = area_effects(job, areas.members, job.model.spatial)
        x = basis.internal(areas.design.matrix)
        return cls(areas, top, Counts(size * np.clip(rate, 0, 1), size, x, basis, effects, job.model.shrink))


def estimate(job: Job) -> list[Estimates]:
    """Posterior means, standard deviations and intervals."""
    return [_estimate(part, indicator) for part, indicator in job.by_indicator()]


def _estimate(job: Job, indicator: str) -> Estimates:
    model = RateModel.of(job, indicator)
    counts, members = model.counts, model.areas.members
    posterior = Search(counts, job.feedback).mixture()
    mean, variance = _mean_and_variance(posterior.average([mode.moments() for mode in posterior.modes]))
    lower, upper = beta_interval(mean, variance)
    # As in Jeffreys's interval, a sample without a case cannot rule out a rate of 0 (Brown, Cai and DasGupta 2001).
    lower = np.where(model.areas.sampled & (counts.cases <= ROUND_OFF * counts.size), 0.0, lower)
    upper = np.where(model.areas.sampled & (counts.cases >= (1 - ROUND_OFF) * counts.size), 1.0, upper)

    def on_map(values: Floats) -> Floats:
        return of_every_area(model.top * values, members, len(job.data.areas))

    def draws(count: int, rng: np.random.Generator) -> Floats:
        return on_map(posterior.draws(count, rng))

    fit = _describe(model, posterior).with_details(sources=_sources(job, model, posterior))
    if not fit.converged:
        warn_of_unsettled_search(job, job.fit_name(indicator))
    se = np.sqrt(variance)
    return Estimates(indicator, model.areas.unit, on_map(mean), on_map(se), on_map(lower), on_map(upper), fit, draws)


def _mean_and_variance(moments: Floats) -> tuple[Floats, Floats]:
    return moments[0], np.maximum(moments[1] - moments[0] ** 2, (1e-6 * moments[0]) ** 2)


def _sources(job: Job, model: RateModel, posterior: Mixture) -> Sources:
    modes = posterior.modes
    alone = posterior.average([special.expit(mode.logit - mode.solution.effects) for mode in modes])
    together = posterior.average([special.expit(mode.logit) for mode in modes])
    return sources_of(
        model.areas.members,
        len(job.data.areas),
        covariates=model.top * alone,
        neighbours=model.top * together if job.model.spatial else None,
    )


def _describe(model: RateModel, posterior: Mixture) -> Fit:
    """The coefficients are on the logit scale, in the covariates' own units."""
    modes, change, names = posterior.modes, model.counts.basis.change, model.areas.design.names
    each = [change @ mode.solution.beta for mode in modes]
    coefficients = posterior.average(each)
    within = [change @ mode.solution.covariance @ change.T for mode in modes]
    between = [np.outer(beta - coefficients, beta - coefficients) for beta in each]
    covariance = posterior.average(within) + posterior.average(between)
    phi, spatial = (
        math.exp(posterior.shares @ np.log(values)) if all(values) else None
        for values in ([mode.phi for mode in modes], [mode.solution.parameters.ratio for mode in modes])
    )
    return Fit(
        coefficients=dict(zip(names, coefficients.tolist())),
        coefficient_se=dict(zip(names, np.sqrt(covariance.diagonal()).tolist())),
        covariance=covariance,
        effects=posterior.average([mode.solution.effects for mode in modes]) if spatial else None,
        # Given phi, an area's mean is its own rate and the regression's, weighed as its size to phi.
        shrinkage=posterior.average([model.counts.size / (model.counts.size + mode.phi) for mode in modes]),
        converged=all(mode.converged for mode in modes),
        details=FitDetails(link="logit", phi=phi, sigma2_spatial=spatial),
        members=model.areas.members,
        residuals=_residuals(model, posterior),
    )


def _residuals(model: RateModel, posterior: Mixture) -> Residuals:
    """The normal score of each area's cases in the distribution that the other areas predict for them."""
    sampled = np.flatnonzero(model.areas.sampled)
    moments = posterior.average([mode.left_out_moments() for mode in posterior.modes])
    mean, variance = _mean_and_variance(moments[:, sampled])
    cases, size = model.counts.cases[sampled], model.counts.size[sampled]
    # The mid-p value of the cases is nearly the chance that Jeffreys's posterior lies above the predicted rate.
    own, predicted = np.array([cases + 0.5, size - cases + 0.5]), np.array(beta_shapes(mean, variance))
    is_sharper = own.sum(axis=0) > predicted.sum(axis=0)
    sharp, wide = np.where(is_sharper, own, predicted), np.where(is_sharper, predicted, own)
    nodes, weights = np.polynomial.hermite_e.hermegauss(7)
    above = weights @ special.betainc(*wide, special.betaincinv(*sharp, special.ndtr(nodes)[:, None])) / weights.sum()
    scores = np.where(is_sharper, 1, -1) * special.ndtri(np.clip(above, 1e-7, 1 - 1e-7))
    sd = np.sqrt(variance + (mean * (1 - mean) - variance) / size)
    return Residuals(sampled, scores, model.top * mean, model.top * sd)


METHOD = Method(
    id="beta_binomial",
    title=phrase("Beta-binomial"),
    advice=phrase("For rates without a census: it is quick, allows zeros, and its errors fit each area's own level."),
    level=Level.AREA,
    estimate=estimate,
    description=(
        descriptions.AREA_LEVEL,
        phrase(
            "The model is made for rates: it counts the cases in each area's sample, so no estimate or interval falls "
            "below 0% or above 100%."
        ),
    ),
    references=(references.BETA_BINOMIAL,),
    processing=Placement("area_model", 5),
    rates_only=True,
    pools_variances=True,
    mses=("conditional", "none"),
    options=("covariates", "select", "shrink", "spatial"),
)
