"""The mean of a survey's column of 0 and 1 is a rate, which a model of amounts would get wrong or refuse."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..errors import AnalysisError
from ..feedback import Feedback
from ..inputs.dataset import Dataset
from ..inputs.periods import Load
from ..messages import Message
from ..spec.types import Analysis, OutcomeSpec
from .options import census_needs, resolve_models
from .registry import METHODS


def check_models(analysis: Analysis) -> None:
    """Refuse, before any file is read, a model that could not run even if the value turns out to be 0 or 1."""
    resolve_models(as_rate(analysis) or analysis)


def as_rate(analysis: Analysis) -> Analysis | None:
    """The analysis with its mean as a yes/no outcome of the same name, if its models need or can choose that."""
    survey = analysis.survey
    if survey is None or analysis.outcomes or analysis.estimated != ("mean",) or analysis.poverty_line is not None:
        return None
    outcome = OutcomeSpec(when={survey.value: 1}, title=survey.value)
    rate = replace(analysis, survey=replace(survey, value=""), indicators=(), outcomes={"mean": outcome})
    if not _is_allowed(rate):
        return None
    chooses = any(METHODS[model.method].selects_itself for model in analysis.models)
    return rate if chooses or not _is_allowed(analysis) else None


def load_as_meant(analysis: Analysis, load: Load, feedback: Feedback) -> Dataset:
    """The data of an analysis without periods, whose mean has become a rate if it is one."""
    data = load(analysis, census_needs(analysis), feedback)
    if (rate := as_rate(analysis)) and is_yes_no(data, feedback):
        return load(rate, census_needs(rate), feedback.part(1.0, 1.0))
    return data


def is_yes_no(data: Dataset, feedback: Feedback) -> bool:
    """Whether the survey's value is 0 or 1 throughout. If so, the user is told that it is taken as a rate."""
    survey, spec = data.survey, data.analysis.survey
    if survey is None or spec is None or not np.isin(survey.value, (0, 1)).all():
        return False
    text = Message('"{column}" holds only 0 and 1, so its mean is estimated as a rate.', column=spec.value)
    feedback.warn("yes_no_value", text, "survey.value")
    return True


def _is_allowed(analysis: Analysis) -> bool:
    try:
        resolve_models(analysis)
    except AnalysisError:
        return False
    return True
