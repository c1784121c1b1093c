"""The recommended model of households."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Literal

import numpy as np

from ..assess.likelihoods import comparable_aic
from ..errors import AnalysisError
from ..indicators import YES_SHARE
from ..messages import Message, listing
from ..mixed.effects import Independent
from ..mixed.fit import MixedFit, fit_mixed
from ..models.common.area_effects import area_effects
from ..models.common.method import Fit, Job
from ..models.unit import eblup, ebp, ebp_logit
from ..models.unit.ebp_inputs import TransformedSurvey
from ..models.unit.unit_problem import UnitModel
from ..spec.types import ModelSpec, Transform
from . import rate_rules
from .choose import with_selection
from .telling_means import most_telling_mean
from .trials import FIT, Recommendation, simplest_good, spatial_if_better, trial, weighted_if_needed

# Those that the rules may choose.
METHODS = {method.id: method for method in (*eblup.METHODS, *ebp.METHODS, ebp_logit.METHOD)}
STRAYS = 0.02  # the share of values of 0 or less. Raising more understates P1 by more than a fitted shift errs.
FEWEST_FOR_SHAPE = 300  # households. With fewer, a tail of 10% is known to no better than a sixth of itself.


def groups(job: Job) -> list[tuple[str, ...]]:
    """The indicators that are estimated from households, by the model that they share. The rest are left to areas.

    One EBP serves every indicator but the geometric mean, which is the EBLUP's on the log scale.
    """
    if not _has_household_covariates(job):
        return []
    if YES_SHARE.id in job.indicators:  # an outcome is the only indicator of its job
        return [job.indicators] if rate_rules.can_fit(job) else []
    others = tuple(name for name in job.indicators if name != "geometric_mean")
    return [group for group in (others, tuple(name for name in job.indicators if name not in others)) if group]


def recommend(job: Job) -> Recommendation:
    """The model for one of the `groups`. It reads the census only for area means that look promising."""
    survey = job.data.survey
    assert survey is not None
    clustered = bool(job.data.analysis.survey and job.data.analysis.survey.cluster) and _clusters_separate(job)
    if YES_SHARE.id in job.indicators:
        return rate_rules.recommend(job, clustered)
    values = survey.value[survey.area >= 0]
    model = replace(job.model, method="ebp", transform="log", fit=FIT, mse="conditional", tails="guarded")
    transforms: tuple[Transform, ...] = ("log", "box_cox")
    if np.mean(values <= 0) > STRAYS:
        model, transforms = replace(model, transform="log_shift", tails="model"), ("log_shift",)
    if "geometric_mean" in job.indicators:
        model, transforms = replace(model, method="eblup", transform="log", mse="analytic", tails="model"), ("log",)
    model = replace(model, cluster_effect=clustered)
    if model.cluster_effect:
        why = Message("The census shares covariates with the survey, so households are modelled, in their clusters.")
    else:
        why = Message("The census shares covariates with the survey, so households are modelled.")
        model = replace(model, cluster_size=ModelSpec.cluster_size)
    job, selection = with_selection(replace(job, model=model), METHODS[model.method])
    found = Recommendation(job.indicators, job.model, (why,), selection=selection)
    found = weighted_if_needed(job, found, _unweighted_fit)
    aic = partial(_aic, job)
    found = simplest_good(found, [replace(found.model, transform=transform) for transform in transforms], aic)
    plain = found.model
    if "errors" not in METHODS[model.method].options:
        return spatial_if_better(job, found, str(METHODS[model.method].spatial_form), aic)
    found = _with_means(job, found)
    found = spatial_if_better(job, found, str(METHODS[model.method].spatial_form), aic)
    return _with_real_errors(replace(found, fallbacks=(*found.fallbacks, plain)), len(values))


def _with_means(job: Job, found: Recommendation) -> Recommendation:
    """Adds the most telling area mean, as long as there is one."""
    model = found.model
    with suppress(AnalysisError):  # such as too few areas for one more
        name = most_telling_mean(trial(job, model), _fit(job, model))
        while name is not None:
            wider = replace(model, covariates=(*model.covariates, name))
            name, model = most_telling_mean(trial(job, wider), _fit(job, wider)), wider
    if model == found.model:
        return found
    why = Message(
        "Households fare differently according to who else lives in their area, so these census means are added: "
        "{names}.",
        names=listing(model.covariates[len(found.model.covariates) :]),
    )
    return found.changed(model, why)


def _with_real_errors(found: Recommendation, households: int) -> Recommendation:
    """Untested, since each part shrinks to the plain model where the data agree with that."""

    def real(model: ModelSpec) -> ModelSpec:
        errors: Literal["normal", "empirical"] = "empirical" if households >= FEWEST_FOR_SHAPE else "normal"
        return replace(model, errors=errors, error_variance=("area", "covariates"))

    why = Message(
        "Households differ more from each other in some areas than in others, and the model allows for that. Each "
        "area's standard error is worked out at its own level."
    )
    tried = {real(model): aic for model, aic in found.tried.items()}
    return replace(found, tried=tried).changed(real(found.model), why)


def _has_household_covariates(job: Job) -> bool:
    """With covariates of the areas alone, a household model gives biased poverty rates."""
    if job.data.survey is None or job.data.analysis.census is None:
        return False
    design = job.data.covariates.unit_design(job.model.covariates, job.feedback.quiet())
    return len(design.area_terms) < len(job.model.covariates)


def _unweighted_fit(job: Job) -> Fit:
    return Fit(mixed=_fit(job, job.model), rows=UnitModel.of(trial(job, job.model)).rows)


def _clusters_separate(job: Job) -> bool:
    try:
        UnitModel.of(trial(job, replace(job.model, covariates=(), cluster_effect=True)))
    except AnalysisError:
        return False
    return True


def _aic(job: Job, model: ModelSpec) -> float:
    return comparable_aic(_fit(job, model), model.transform == "log")


def _fit(job: Job, model: ModelSpec) -> MixedFit:
    """By maximum likelihood."""
    job, members = trial(job, model), np.arange(len(job.data.areas))
    if (key := ("trial", model)) not in job.shared:
        effects = area_effects(job, members, True) if METHODS[model.method].spatial else Independent()
        job.shared[key] = fit_mixed(TransformedSurvey.of(job).problem(members, effects, "ml"), job.feedback)
    fit: MixedFit = job.shared[key]
    return fit
