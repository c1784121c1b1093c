"""How the values that a model starts from are distributed, and how much weight each area's own sample gets."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..errors import AnalysisError
from ..fit_key import Kind
from ..messages import Message
from ..mixed.samples import HouseholdSample
from ..models.common.members import of_every_area
from ..models.common.method import Level
from ..results.result import Field, model_field
from .residual_checks import FEWEST, Shape, shape_of
from .runs import Run

_MOST_BINS = 40
_FAR = 8  # interquartile ranges above the upper quartile: a few such values would squeeze all others into one bar


@dataclass(frozen=True)
class Histogram:
    """See `StoredHistogram`."""

    of: str  # "households" or "areas"
    transform: str
    edges: list[float]
    counts: list[int]
    beyond: int


def direct_shape(direct: Floats) -> Shape:
    """How near to normal the direct estimates are."""
    try:
        return shape_of(direct)
    except AnalysisError as error:
        raise AnalysisError(Message("It needs at least {needed} different direct estimates.", needed=FEWEST)) from error


def histograms_of(run: Run, direct: Floats) -> list[Histogram]:
    """Of a household model's values, or else of the direct estimates; then of the same after the model's transform."""
    survey, mixed, transform = run.job.data.survey, run.fit.mixed, run.job.model.transform or "none"
    of, values = "areas", direct
    if survey is not None and run.method.level is Level.UNIT and not run.method.rates_only:
        of, values = "households", survey.value[survey.area >= 0 if run.fit.rows is None else run.fit.rows]
    found = {"none": values}
    if transform == "log":
        found[transform] = np.log(values[values + run.job.model.shift > 0] + run.job.model.shift)
    elif transform != "none" and mixed is not None:
        sample, reduced = mixed.problem.sample, mixed.solution.reduced
        if isinstance(sample, HouseholdSample):
            found[transform] = sample.transformed(mixed.parameters.transform)[:, 0]
        else:
            found[transform] = reduced.y[reduced.precision > 0, 0] + reduced.centre[0]
    known = {name: each[np.isfinite(each)] for name, each in found.items()}
    return [_histogram(of, name, each) for name, each in known.items() if len(each) >= FEWEST and np.ptp(each) > 1e-9]


def _histogram(of: str, transform: str, values: Floats) -> Histogram:
    lower, upper = np.quantile(values, [0.25, 0.75])
    near = values[values <= upper + _FAR * (upper - lower)] if upper > lower else values
    counts, edges = np.histogram(near, min(int(2 * len(near) ** (1 / 3)) + 2, _MOST_BINS))
    return Histogram(of, transform, edges.tolist(), counts.tolist(), len(values) - len(near))


def shrinkage_fields(run: Run) -> list[Field]:
    """Gamma, in the areas that have an estimate; none for a model that gives the sample no single weight."""
    fit = run.fit
    gamma = fit.shrinkage if fit.mixed is None else fit.mixed.solution.shrinkage
    if gamma is None or fit.members is None:
        return []
    gamma = of_every_area(gamma, fit.members, len(run.job.data.areas))
    gamma = np.where(np.isfinite(run.estimates.estimate), gamma, np.nan)
    return [model_field(Kind.GAMMA, run.estimates, run.label, gamma)]
