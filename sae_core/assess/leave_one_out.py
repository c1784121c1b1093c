"""Each sampled area's value as the model predicts it without that area's own sample."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import Floats, Mask
from ..errors import AnalysisError
from ..feedback import Feedback
from ..inputs.dataset import DirectEstimates
from ..messages import Message
from ..models.area.area_problem import AreaModel
from ..models.common.method import Job, Level, Residuals
from .residuals import sampled_areas
from .runs import Run

MOST_REFITS = 60  # with more areas, several are left out at a time


def without_refitting(run: Run, residuals: Residuals) -> Floats:
    """Fay-Herriot's follow from its residuals, at the fitted variances; the models of rates have their own."""
    predictions, areas = np.full(len(run.job.data.areas), np.nan), sampled_areas(run, residuals)
    mixed = run.fit.mixed
    if run.fit.details.posterior or run.fit.residuals:
        predictions[areas] = residuals.area_fitted
    elif mixed is not None and mixed.problem.sample.scale_is_known:
        centre = mixed.problem.sample.values[residuals.sampled, 0] - residuals.areas * residuals.area_sd
        if run.job.model.transform != "none":
            variance = residuals.area_sd**2 - 1 / mixed.solution.reduced.precision[residuals.sampled]
            scale = AreaModel.of(replace(run.job, model=replace(run.job.model, smooth=())), run.indicator).scale
            centre = scale.moments(centre, np.sqrt(np.maximum(variance, 0)))[0]
        predictions[areas] = centre
    else:
        raise AnalysisError(Message('It needs many further fits, so it runs on request ("leave_one_out").'))
    return predictions


def can_refit(run: Run) -> bool:
    """A design-based method predicts nothing without a sample. A posterior has PSIS-LOO, a joint fit its residuals."""
    return run.method.level is not Level.DESIGN and not run.fit.details.posterior and not run.fit.joint


def by_refitting(runs: Sequence[Run], feedback: Feedback) -> dict[str, Floats]:
    """For each indicator of `runs`, which share one model. Its covariates stay as they were chosen."""
    job, count = runs[0].job, len(runs[0].job.data.areas)
    method, indicators = runs[0].method, tuple(run.indicator for run in runs)
    model = replace(job.model, mse="none" if "none" in method.mses else job.model.mse)
    sampled = np.flatnonzero(np.any([np.isfinite(job.direct(name).estimate) for name in indicators], axis=0))
    folds = np.array_split(np.random.default_rng(job.data.analysis.seed).permutation(sampled), MOST_REFITS)
    shared = {key: value for key, value in job.shared.items() if key[0] == "effects"}  # the rest depends on the sample
    predictions = {indicator: np.full(count, np.nan) for indicator in indicators}
    job = replace(job, near={run.indicator: run.fit.mixed for run in runs if run.fit.mixed})
    problems = []
    for index, fold in enumerate(folds[: len(sampled)]):
        feedback.progress(index / min(len(sampled), MOST_REFITS))
        trial = replace(job, model=model, indicators=indicators, feedback=feedback.quiet(), shared=dict(shared))
        try:
            refitted = method.estimate(_without(trial, np.isin(np.arange(count), fold), method.level))
        except AnalysisError as error:  # such as a category that only these areas have
            problems.append(error)
            continue
        for found in refitted:
            predictions[found.indicator][fold] = found.estimate[fold]
    if len(problems) == min(len(sampled), MOST_REFITS):
        raise problems[0]
    return predictions


def _without(job: Job, areas: Mask, level: Level) -> Job:
    survey = job.data.survey
    if level is Level.UNIT and survey is not None:
        hidden = replace(survey, area=np.where(np.append(areas, False)[survey.area], -1, survey.area))
        return replace(job, data=replace(job.data, survey=hidden))

    def direct(indicator: str) -> DirectEstimates:
        found = job.direct(indicator)
        return replace(
            found, estimate=np.where(areas, np.nan, found.estimate), variance=np.where(areas, np.nan, found.variance)
        )

    return replace(job, direct=direct)
