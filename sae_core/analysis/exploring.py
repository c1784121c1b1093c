"""The inputs of an analysis area by area, to look at before any model is fitted."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pandas as pd

from ..arrays import Floats
from ..design.direct import sample_sizes
from ..errors import AnalysisError
from ..feedback import Feedback
from ..indicators import Unit
from ..inputs.dataset import Areas, Dataset
from ..inputs.load import load_dataset
from ..inputs.periods import sampled_indicators
from ..messages import Message
from ..spatial.neighbours import Geometry
from ..spec.types import Analysis, ModelSpec
from .preview import latest_sample

_FEWEST_AREAS = 3


@dataclass(frozen=True)
class Measured:
    """An indicator's direct estimates, with rates in percent, and the samples behind them."""

    title: Message
    is_rate: bool
    estimate: Floats
    sample_size: Floats


@dataclass(frozen=True)
class Explored:
    """A numeric covariate, or the share of one category. With `in_survey`, `values` are the census's means."""

    covariate: str
    name: str
    values: Floats
    in_survey: Floats | None = None
    problem: Message | None = None  # why it has no values


@dataclass(frozen=True)
class Exploration:
    """Every array follows the areas."""

    areas: Areas
    indicators: Sequence[Measured]
    covariates: Sequence[Explored]


def explore(
    analysis: Analysis,
    covariates: Mapping[str, bool],
    feedback: Feedback,
    *,
    tables: Mapping[str, pd.DataFrame],
    extra_columns: Mapping[str, Floats],
    geometry: Geometry | None,
) -> Exploration:
    """`covariates` tells of each whether both the survey and the census have it. Of several periods, the latest."""
    analysis = replace(analysis, models=(ModelSpec("fh", covariates=tuple(covariates)),))
    load = partial(load_dataset, tables=tables, extra_columns=extra_columns, locator=geometry)
    data, views, jobs = latest_sample(analysis, load, tables, geometry, feedback)
    indicators = []
    for view in views:
        for name in sampled_indicators(view.data):
            direct, about = jobs[view.name].direct(name), analysis.indicator(view.names.get(name, name))
            estimate = direct.estimate * (100 if direct.unit is Unit.PROPORTION else 1)
            indicators.append(Measured(about.title, about.is_rate, estimate, sample_sizes(view.data)))
    found: list[Explored] = []
    for name, of_households in covariates.items():
        feedback.check()
        try:
            found += list(_columns(data, name, of_households, feedback.quiet()))
        except AnalysisError as error:
            found.append(Explored(name, name, np.full(len(data.areas), np.nan), problem=error.message))
    return Exploration(data.areas, indicators, found)


def correlation(x: Floats, y: Floats) -> float | None:
    """Pearson's, among the areas that have both."""
    both = np.isfinite(x + y)
    if both.sum() < _FEWEST_AREAS or not (np.ptp(x[both]) > 0 and np.ptp(y[both]) > 0):
        return None
    return float(np.corrcoef(x[both], y[both])[0, 1])


def overall_means(each: Explored, sample_size: Floats) -> tuple[float, float] | None:
    """In the survey and in the census, over the sampled areas, each of which counts by its sample in both."""
    if each.in_survey is None or not (both := np.isfinite(each.in_survey + each.values)).any():
        return None
    share = sample_size[both] / sample_size[both].sum()
    return float(share @ each.in_survey[both]), float(share @ each.values[both])


def _columns(data: Dataset, name: str, of_households: bool, feedback: Feedback) -> Iterator[Explored]:
    design = data.covariates.area_design([name], feedback)
    means = _survey_means(data, name, feedback) if of_households else {}
    lacking = [column for column in design.names[1:] if column not in means]
    if means and len(lacking) == 1 and len(means) == len(design.names) - 1:  # the survey's reference category
        means[lacking[0]] = 1 - np.sum(list(means.values()), axis=0)
    for place, column in enumerate(design.names[1:], 1):
        yield Explored(name, column, design.matrix[:, place], means.get(column))


def _survey_means(data: Dataset, name: str, feedback: Feedback) -> dict[str, Floats]:
    design, survey = data.covariates.unit_design([name], feedback).survey, data.survey
    assert survey is not None
    rows = (survey.area >= 0) & np.isfinite(design.matrix[:, 0])
    sums = [np.bincount(survey.area[rows], survey.weight[rows] * x, len(data.areas)) for x in design.matrix[rows].T]
    weight = np.where(sums[0] > 0, sums[0], np.nan)
    return {column: total / weight for column, total in zip(design.names[1:], sums[1:])}
