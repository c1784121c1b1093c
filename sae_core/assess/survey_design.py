"""Whether a household model may ignore the survey's weights and clusters."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from ..arrays import Floats, Ints
from ..errors import AnalysisError
from ..inputs.dataset import Survey
from ..messages import Message
from ..mixed.samples import HouseholdSample
from ..models.common.method import Fit, Job
from .findings.finding import LIKELY
from .residuals import household_errors
from .runs import Checked, Run, Skipped

FEWEST_DEGREES = 3
SMALLEST_SHIFT = 0.02  # that matters


@dataclass(frozen=True)
class WeightsTest:
    """The test for informative sampling."""

    shift: float  # of the areas' mean residual when it is weighted, in standard deviations of the residuals
    p_value: float


@dataclass(frozen=True)
class ClustersTest:
    """The intra-cluster correlation of the residuals, with its F test."""

    correlation: float  # between the residuals of two households in one cluster
    p_value: float


def check_weights(job: Job, fit: Fit) -> WeightsTest:
    """Weights are informative if, within the areas, they go with the residuals (Pfeffermann and Sverchkov 2003)."""
    survey, rows, area, errors = _within_areas(job, fit)
    if job.model.weighted:
        raise AnalysisError(Message("The fit uses the weights."))
    weight = survey.weight[rows]
    relative = np.nan_to_num(weight / (np.bincount(area, weight) / np.bincount(area))[area] - 1)
    if not np.abs(relative).max() > 1e-6:
        raise AnalysisError(Message("Within each area, all households have the same weight."))
    totals = np.bincount(area, relative * errors)
    if len(totals) <= FEWEST_DEGREES:
        raise AnalysisError(Message("Too few areas have a sample."))
    statistic = totals.sum() / math.sqrt(len(totals) * totals.var(ddof=1))
    p_value = 2 * special.stdtr(len(totals) - 1, -abs(statistic))
    return WeightsTest(float(totals.sum() / len(rows) / errors.std()), float(p_value))


def weights_matter(test: Checked[WeightsTest]) -> bool:
    """Whether ignoring the weights biases the fit both clearly and by enough to count."""
    return not isinstance(test, Skipped) and test.p_value < LIKELY and abs(test.shift) > SMALLEST_SHIFT


def check_clusters(run: Run) -> ClustersTest:
    """The analysis of variance of the residuals, for clusters within areas."""
    survey, rows, area, errors = _within_areas(run.job, run.fit)
    if run.job.model.cluster_effect:
        raise AnalysisError(Message("The model has a cluster effect."))
    if not (run.job.data.analysis.survey and run.job.data.analysis.survey.cluster):
        raise AnalysisError(Message("The survey names no clusters."))
    keys = area.astype(np.int64) * (survey.cluster.max() + 1) + survey.cluster[rows]
    _, first, group, sizes = np.unique(keys, return_index=True, return_inverse=True, return_counts=True)
    between_degrees, within_degrees = len(sizes) - area.max() - 1, len(rows) - len(sizes)
    if min(between_degrees, within_degrees) < FEWEST_DEGREES:
        raise AnalysisError(Message("The survey's clusters cannot be told apart from its areas or its households."))
    squares = float(np.sum(np.bincount(group, errors) ** 2 / sizes))
    ratio = squares / between_degrees / ((errors @ errors - squares) / within_degrees)
    size = (len(rows) - np.sum(sizes**2 / np.bincount(area)[area[first]])) / between_degrees
    p_value = special.fdtrc(between_degrees, within_degrees, ratio)
    return ClustersTest(float(max(ratio - 1, 0) / (ratio - 1 + size)), float(p_value))


def _within_areas(job: Job, fit: Fit) -> tuple[Survey, Ints, Ints, Floats]:
    """The survey, the fitted rows, their areas as 0, 1, ..., and their residuals from their area's mean."""
    mixed, survey, rows, errors = fit.mixed, job.data.survey, fit.rows, fit.errors
    if mixed is not None and isinstance(mixed.problem.sample, HouseholdSample):
        errors = household_errors(mixed, mixed.problem.sample)[1]
    if errors is None or survey is None or rows is None:
        raise AnalysisError(Message("It applies to mixed models of households."))
    area = (np.cumsum(np.bincount(survey.area[rows]) > 0) - 1)[survey.area[rows]]
    return survey, rows, area, errors - (np.bincount(area, errors) / np.bincount(area))[area]
