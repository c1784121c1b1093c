"""The generalised regression estimator (GREG), with coefficients from the whole sample or from each area's own."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from ...arrays import Floats, Ints, Mask
from ...design.domains import Domains, divide
from ...design.regression import HOUSEHOLDS_PER_COEFFICIENT, Regression, pooled_regression, within_areas
from ...design.statistics import household_values, linearise
from ...indicators import FGT, YES_SHARE, named
from ...messages import Message, listing, phrase
from ..common import references
from ..common.census_sums import area_sums, census_excludes_sample, census_people
from ..common.details import FitDetails
from ..common.method import Estimates, Fit, Job, Level, Method, Placement
from ..common.rate_range import within_range
from ..common.regression_inputs import RegressionInputs
from .direct import design_estimates, warn_of_few_clusters, with_totals


def estimate(job: Job) -> list[Estimates]:
    """The census mean of x'B plus the direct estimate of the residuals (Sarndal, Swensson and Wretman 1992)."""
    indicators = with_totals(job)
    inputs = RegressionInputs.of(job)
    survey = replace(inputs.survey, weight=np.where(inputs.usable, inputs.survey.weight, 0.0))
    x = np.where(inputs.usable[:, None], inputs.design.matrix, 0.0)
    census_totals = _census_totals(job, inputs)
    count = len(census_totals)
    warn_of_few_clusters(job, Domains.of_areas(survey, count))
    regressions = {}
    for indicator in job.indicators:
        job.feedback.check()
        values = household_values(survey.value, survey.line, indicator)
        pooled = pooled_regression(survey, x, values, census_totals)
        regressions[indicator] = within_areas(pooled, x, values, census_totals) if job.model.within_area else pooled
    results = []
    for indicator in indicators:
        total_of = named(indicator).total_of
        regression = regressions[total_of or indicator]
        unbounded = regression.linearise(np.arange(count), count, bool(total_of)).estimate
        within_range(job, indicator, named(indicator).unit, unbounded)
        if job.model.within_area:
            _warn_of_pooling(job, np.isfinite(unbounded) & ~regression.own)
        by_region = partial(_estimates, regression, indicator)
        fit = inputs.for_checks(_fit(job, regression, inputs.design.names))
        alone = regression.predicted if total_of else divide(regression.predicted, regression.people)
        fit = fit.with_details(sources={"covariates": np.where(regression.people > 0, alone, np.nan)})
        results.append(replace(by_region(np.arange(count), count), fit=fit, by_region=by_region))
    return results


def _census_totals(job: Job, inputs: RegressionInputs) -> Floats:
    count, survey, x = len(job.data.areas), inputs.survey, inputs.design.matrix
    totals = np.zeros((count, x.shape[1]))
    for chunk in inputs.census():
        totals += area_sums(chunk.area, chunk.count * chunk.size, chunk.x, count)
    # A total must also count the people whose row lacks a covariate.
    totals *= np.nan_to_num(divide(census_people(job, totals[:, 0]), totals[:, 0]))[:, None]
    if census_excludes_sample(job):
        rows = inputs.usable & (survey.area >= 0) & (totals[survey.area, 0] > 0)
        totals += area_sums(survey.area[rows], survey.size[rows], x[rows], count)
    return totals


def _estimates(regression: Regression, indicator: str, area_domain: Ints, count: int) -> Estimates:
    total_of = named(indicator).total_of
    found = regression.linearise(area_domain, count, bool(total_of))
    rate = named(total_of or indicator)
    if rate.is_rate:
        # With nobody poor in a sample, or everybody, its residuals vary only with the covariates: far too little.
        domains = found.domains
        poor = linearise(domains, rate.id if rate.is_headcount else "p0").estimate
        unvaried = (poor == 0) | (np.isclose(poor, 1) & rate.is_headcount)
        estimate = np.clip(found.estimate, 0, None if total_of else 1)
        found = replace(found, estimate=estimate, scores=np.where(unvaried[domains.index], 0.0, found.scores))
    return design_estimates(indicator, found)


def _fit(job: Job, regression: Regression, names: tuple[str, ...]) -> Fit:
    return Fit(
        coefficients=dict(zip(names, regression.coefficients.tolist())),
        coefficient_se=dict(zip(names, regression.coefficient_se.tolist())),
        details=FitDetails(own_regressions=int(regression.own.sum()) if job.model.within_area else None),
    )


def _warn_of_pooling(job: Job, pooled: Mask) -> None:
    if pooled.any():
        message = Message(
            "In {count:,} of the areas, {label} uses the whole sample's regression, because their own sample has "
            "fewer than {needed} households for each coefficient or lacks a category of their census: {areas}.",
            count=int(pooled.sum()),
            label=job.model.name,
            needed=HOUSEHOLDS_PER_COEFFICIENT,
            areas=listing(job.data.areas.describe(pooled)),
        )
        job.feedback.warn("pooled_regression", message, f"{job.key}.within_area")


METHOD = Method(
    id="greg",
    title=phrase("Survey regression (GREG)"),
    advice=phrase(
        "Sharpens the direct estimate with census covariates and relies on no model, but needs a sample in the area."
    ),
    level=Level.DESIGN,
    estimate=estimate,
    description=(
        phrase(
            "The direct estimate is corrected for the difference between the area's sample and its census, "
            "through a regression on the covariates. It rests on the survey's design, not on the model being right."
        ),
    ),
    references=(references.SURVEYS,),
    processing=Placement("unit_model", 4),
    needs_survey=True,
    needs_census=True,
    mses=("analytic", "none"),
    indicators=(*FGT, "mean", YES_SHARE.id),
    options=("covariates", "select", "within_area", "totals"),
)
