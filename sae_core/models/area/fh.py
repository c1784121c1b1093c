"""The Fay-Herriot model, with independent (fh) or spatially correlated (sfh) area effects."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from ...errors import AnalysisError
from ...indicators import ceiling
from ...messages import Message, listing, phrase
from ...mixed.fit import fit_mixed
from ...mixed.moments import MOMENT_FITS
from ...spec.advice import with_unit_advice
from ...spec.types import Analysis, ModelSpec
from ..common import descriptions, references
from ..common.area_effects import area_effects
from ..common.linear_target import LinearTarget
from ..common.method import Estimates, Job, Level, Method, Placement
from ..common.mixed_report import describe_mixed, warn_of_fit
from .area_problem import AreaModel
from .rate_errors import at_own_level


def estimate(job: Job, spatial: bool) -> list[Estimates]:
    """The EBLUP of Fay and Herriot (1979) or, if `spatial`, that of Pratesi and Salvati (2008)."""
    return [_estimate(part, indicator, spatial) for part, indicator in job.by_indicator()]


def _estimate(job: Job, indicator: str, spatial: bool) -> Estimates:
    model = AreaModel.of(job, indicator)
    members = model.data.members
    problem = model.problem(area_effects(job, members, spatial), job.model.fit or "reml")
    mixed = fit_mixed(problem, job.feedback.part(0.0, 0.5), job.near.get(indicator))
    warn_of_fit(job, mixed, job.fit_name(indicator))
    target = LinearTarget(mixed, members, problem.basis.internal(model.x))
    found = target.estimates(job, indicator, model.data.unit, model.scale, describe_mixed(mixed, model.terms, members))
    warn_of_impossible_rates(job, found)
    if job.model.mse == "conditional" and model.scale.is_identity:
        return at_own_level(job, found, model.data)
    return found


def warn_of_impossible_rates(job: Job, found: Estimates) -> None:
    """Names the areas whose rate is below 0 or above its ceiling."""
    top = ceiling(found.unit)
    if top is not None and (outside := (found.estimate < 0) | (found.estimate > top)).any():
        text = Message(
            "{name} is outside the range of a rate in {count:,} of the areas: {areas}. "
            'Use the method "beta_binomial" or "hb_beta", which keep rates within their range.',
            name=job.fit_name(found.indicator),
            count=int(outside.sum()),
            areas=listing(job.data.areas.describe(outside)),
        )
        job.feedback.warn("rate_out_of_range", text, f"{job.key}.transform")


def _check(analysis: Analysis, model: ModelSpec, key: str) -> None:
    if model.transform in ("arcsin", "logit"):
        for indicator in analysis.estimated:
            if not analysis.indicator(indicator).is_rate:
                text = Message(
                    'The transform "{transform}" is for rates, and {indicator} is an amount. Use "log" or "none".',
                    transform=model.transform,
                    indicator=indicator,
                )
                raise AnalysisError(with_unit_advice(text, analysis, indicator), f"{key}.transform")
    if model.shift and model.transform != "log":
        raise AnalysisError(Message('A shift applies only to the transform "log". Remove it.'), f"{key}.shift")
    if model.log_correction and model.transform != "log":
        text = Message('This correction applies only to the transform "log". Turn it off.')
        raise AnalysisError(text, f"{key}.log_correction")
    if model.shrink and (model.smooth or model.fit in MOMENT_FITS):
        text = Message('Coefficients cannot be shrunk beside a spline, or with a fit by moments. Turn "shrink" off.')
        raise AnalysisError(text, f"{key}.shrink")
    if model.smooth and model.fit in MOMENT_FITS:
        text = Message('The fit "{fit}" cannot estimate a spline. Use "reml".', fit=model.fit)
        raise AnalysisError(text, f"{key}.fit")


_PLAIN = Method(
    id="fh",
    title=phrase("Fay-Herriot"),
    advice=phrase("Blends each direct estimate with a regression on area covariates: the choice without a census."),
    level=Level.AREA,
    estimate=partial(estimate, spatial=False),
    spatial_form="sfh",
    description=(descriptions.AREA_LEVEL,),
    references=(references.FAY_HERRIOT, references.PRASAD_RAO),
    processing=Placement("area_model", 0),
    transforms=("none", "log", "arcsin", "logit"),
    fits=("reml", "ml", "adjusted", *MOMENT_FITS),
    mses=("analytic", "bootstrap", "conditional", "none"),
    options=("covariates", "smooth", "shift", "replicates", "select", "shrink", "variances", "log_correction"),
    check=_check,
)

METHODS = (
    _PLAIN,
    replace(
        _PLAIN,
        id="sfh",
        title=phrase("Spatial Fay-Herriot"),
        advice=phrase("Fay-Herriot that also borrows from neighbouring areas: use it when neighbours are alike."),
        estimate=partial(estimate, spatial=True),
        description=(descriptions.AREA_LEVEL, descriptions.SPATIAL),
        references=(references.FAY_HERRIOT, references.SPATIAL, references.RISAL),
        processing=Placement("area_model", 1),
        spatial=True,
        spatial_form=None,
        fits=("reml", "ml", "adjusted"),
    ),
)
