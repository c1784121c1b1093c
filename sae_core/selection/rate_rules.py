"""The recommended model of a yes/no outcome whose covariates the census has too."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from ..errors import AnalysisError
from ..indicators import YES_SHARE
from ..messages import Message
from ..models.common.method import Fit, Job
from ..models.unit.ebp_logit import METHOD, YesNoSurvey
from ..spec.types import ModelSpec
from .choose import with_selection
from .trials import FIT, Recommendation, spatial_if_better, trial, weighted_if_needed


def can_fit(job: Job) -> bool:
    """Whether a logistic model can be fitted at all. With `select`, the candidates are left out of this trial."""
    try:
        _aic(job, replace(_plain(job), covariates=() if job.model.select else job.model.covariates))
    except AnalysisError:
        return False
    return True


def recommend(job: Job, clustered: bool) -> Recommendation:
    """With the clusters if they can be told from the areas, and weights or neighbours where the data ask for them."""
    model = _plain(job)
    if clustered:
        model = replace(model, cluster_effect=True, cluster_size=job.model.cluster_size)
        why = Message(
            "The census shares covariates with the survey, so each row's chance of a yes is modelled, in their "
            "clusters."
        )
    else:
        why = Message("The census shares covariates with the survey, so each row's chance of a yes is modelled.")
    job, selection = with_selection(replace(job, model=model), METHOD)
    fallbacks = (_plain(job),) if model.cluster_effect else ()
    found = Recommendation(job.indicators, job.model, (why,), selection=selection, fallbacks=fallbacks)
    found = weighted_if_needed(trial(job, _plain(job)), found, _unweighted_fit)
    return spatial_if_better(job, found, METHOD.id, partial(_aic, job), spatial=True)


def _plain(job: Job) -> ModelSpec:
    own = job.model
    return ModelSpec(
        METHOD.id, own.label, own.covariates, fit=FIT, mse="conditional", select=own.select, benchmark=own.benchmark
    )


def _unweighted_fit(job: Job) -> Fit:
    survey = YesNoSurvey.of(job, YES_SHARE.id)
    return Fit(rows=survey.households.rows, errors=survey.errors(survey.fit(job)))


def _aic(job: Job, model: ModelSpec) -> float:
    """By maximum likelihood."""
    job = trial(job, replace(model, fit="ml"))
    return YesNoSurvey.of(job, YES_SHARE.id).fit(job).aic
