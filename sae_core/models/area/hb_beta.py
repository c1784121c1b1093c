"""Hierarchical Bayes for rates: the Beta and Flexible Beta models, with or without a spatial effect."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...arrays import Floats, Ints
from ...bayes.convergence import LARGEST_R_HAT, SMALLEST_ESS
from ...bayes.families import Beta
from ...bayes.flexible import FlexibleBeta
from ...bayes.posterior import FamilyType, RatePosterior
from ...bayes.sampler import HARMLESS_DIVERGENCES, Sample, batches, sample
from ...bayes.without_sample import expected_rates
from ...messages import Message, phrase
from ..common import descriptions, references
from ..common.members import of_every_area
from ..common.method import Estimates, Job, Level, Method, Placement
from ..common.sources import sources_of
from .hb_data import rate_problem
from .hb_summary import INTERVAL, describe_fit, residuals

KEPT_DRAWS = 4000  # for rankings, benchmarks and larger regions


def estimate(family: FamilyType, job: Job) -> list[Estimates]:
    """Posterior means and intervals of each rate under the likelihood `family`."""
    return [_estimate(family, part, indicator) for part, indicator in job.by_indicator()]


def _estimate(family: FamilyType, job: Job, indicator: str) -> Estimates:
    problem, feedback = rate_problem(job, indicator), job.feedback
    feedback.check()
    posterior = RatePosterior(problem.data, family)
    drawn = sample(posterior, job.rng, feedback.part(0, 0.9))
    _warn_of_sampler(job, indicator, drawn)
    fit = describe_fit(problem, posterior, drawn, job.rng, feedback.part(0.9, 1))
    rates = drawn.pooled[:, -len(problem.members) :]
    figures = np.full((4, len(job.data.areas)), np.nan)
    figures[:, problem.members] = problem.top * np.hstack([_figures(part) for part in batches(rates.T, feedback.check)])
    kept = problem.top * rates[job.rng.permutation(len(rates))[:KEPT_DRAWS]]
    alone, together = expected_rates(posterior, drawn.positions)
    sources = sources_of(problem.members, len(job.data.areas), covariates=alone, neighbours=together)
    fit = fit.with_details(sources={**{name: problem.top * own for name, own in sources.items()}, "blend": figures[0]})
    draws = partial(_draws, kept, problem.members, len(job.data.areas))
    return Estimates(indicator, problem.unit, figures[0], figures[1], figures[2], figures[3], fit, draws)


def _figures(rates: Floats) -> Floats:
    """Mean, standard deviation and interval of each row. A very skewed row's interval is widened to hold its mean."""
    rates = rates.astype(float, order="C")
    mean, (lower, upper) = rates.mean(axis=1), np.quantile(rates, INTERVAL, axis=1)
    return np.stack([mean, rates.std(axis=1, ddof=1), np.minimum(lower, mean), np.maximum(upper, mean)])


def _draws(kept: Floats, members: Ints, areas: int, count: int, rng: np.random.Generator) -> Floats:
    return of_every_area(kept[rng.permutation(len(kept))[:count]], members, areas)


def _warn_of_sampler(job: Job, indicator: str, drawn: Sample) -> None:
    if drawn.given_up:
        message = Message(
            "The simulation of {indicator} in the model {label} was stopped after {draws:,} draws, because it was "
            "getting nowhere: R-hat is {r_hat:.2f} (it should be under {largest}). Do not publish these figures. "
            "Try smoothed variances or, for rare cases in small samples, the beta-binomial model (beta_binomial).",
            indicator=indicator,
            label=job.model.name,
            draws=len(drawn.pooled),
            r_hat=drawn.convergence.worst_r_hat,
            largest=LARGEST_R_HAT,
        )
        job.feedback.warn("not_converged", message, job.key)
    elif not drawn.convergence.reached:
        message = Message(
            "The simulation of {indicator} in the model {label} has not converged after {draws:,} draws: R-hat is "
            "{r_hat:.3f} (it should be under {largest}) and the effective sample size is {ess:,.0f} (it should be "
            "over {smallest:,.0f}). Do not publish these figures. Try fewer covariates, smoothed variances or a "
            "simpler model.",
            indicator=indicator,
            label=job.model.name,
            draws=len(drawn.pooled),
            r_hat=drawn.convergence.worst_r_hat,
            largest=LARGEST_R_HAT,
            ess=drawn.convergence.smallest_ess,
            smallest=SMALLEST_ESS,
        )
        job.feedback.warn("not_converged", message, job.key)
    if drawn.divergences > HARMLESS_DIVERGENCES * len(drawn.pooled):
        message = Message(
            "In the simulation of {indicator} in the model {label}, {count:,} of {draws:,} steps diverged, so the "
            "intervals may be too narrow. Try smoothed variances or a simpler model, and compare the results.",
            indicator=indicator,
            label=job.model.name,
            count=drawn.divergences,
            draws=len(drawn.pooled),
        )
        job.feedback.warn("divergences", message, job.key)


_BETA = phrase(
    "The model is made for rates, so no estimate or interval falls below 0% or above 100%. "
    "It is fitted by Bayesian simulation, and the estimate is the posterior mean."
)
_OPTIONS = ("covariates", "select", "variances", "spatial")

METHODS = (
    Method(
        id="hb_beta",
        title=phrase("Bayesian Beta"),
        advice=phrase("For rates near 0% or 100%, or with direct estimates of zero: every result stays within range."),
        level=Level.AREA,
        estimate=partial(estimate, Beta),
        skewed_form="hb_flexbeta",
        description=(descriptions.AREA_LEVEL, _BETA),
        references=(references.PERMATASARI,),
        processing=Placement("area_model", 3, phrase("Hierarchical Bayes, Beta")),
        rates_only=True,
        residuals=residuals,
        mses=("conditional",),
        options=_OPTIONS,
    ),
    Method(
        id="hb_flexbeta",
        title=phrase("Bayesian Flexible Beta"),
        advice=phrase("For rates whose direct estimates are skewed or have outliers that the Beta model fits badly."),
        level=Level.AREA,
        estimate=partial(estimate, FlexibleBeta),
        description=(
            descriptions.AREA_LEVEL,
            _BETA,
            phrase("A mixture of two distributions allows for skewness and outliers."),
        ),
        references=(references.PERMATASARI,),
        processing=Placement("area_model", 4, phrase("Hierarchical Bayes, Flexible Beta")),
        rates_only=True,
        residuals=residuals,
        mses=("conditional",),
        options=_OPTIONS,
    ),
)
