"""Outcomes in the analysis file: their rules, their wording, and the ordinary analysis that each one amounts to."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TypeVar

from ..errors import AnalysisError
from ..indicators import BUILT_IN, OF_SURVEY, named
from ..messages import Message
from .bounds import require_positive
from .conditions import Labelling, check_condition, describe_condition
from .convert import missing_key, nearest
from .types import Analysis, ModelSpec, OutcomeSpec

FIELD_PART = re.compile(r"[^\W_]\w{0,39}")  # what a model's label or an outcome's name must be
Setting = TypeVar("Setting")


def check_outcomes(analysis: Analysis) -> None:
    """Raise an `AnalysisError` for the first outcome that is incomplete or contradicts itself."""
    if not analysis.outcomes:
        return
    if analysis.survey is None:
        text = Message('Outcomes are estimated from a survey. Choose a "survey", or remove them.')
        raise AnalysisError(text, "outcomes")
    taken = set(BUILT_IN)
    if not analysis.estimated and "mean" in analysis.outcomes and analysis.outcomes["mean"].when is not None:
        taken -= {"mean", "mean_total"}  # the mean of a column of 0 and 1 keeps its name as a rate
    for name, outcome in analysis.outcomes.items():
        key = f"outcomes.{name}"
        if not FIELD_PART.fullmatch(name):
            text = Message(
                'The name "{name}" cannot be part of a field name. Use up to 40 letters, digits and underscores.',
                name=name,
            )
            raise AnalysisError(text, key)
        if taken & (own := {name.casefold(), f"{name.casefold()}_total"}):
            text = Message('The name "{name}" is that of another indicator. Choose another.', name=name)
            raise AnalysisError(text, key)
        taken |= own
        if outcome.among is not None:
            check_condition(outcome.among, f"{key}.among")
        if outcome.when is None:
            _check_measure(analysis, outcome, key)
        else:
            check_condition(outcome.when, f"{key}.when")
        _refuse_idle_keys(outcome, key)
    for key, name in _names_in_settings(analysis):
        if name not in analysis.mapped:
            text = Message(
                'The analysis does not estimate "{name}". Choose one of: {known}.', name=name, known=analysis.mapped
            )
            raise AnalysisError(text, f"{key}.{name}")


def _check_measure(analysis: Analysis, outcome: OutcomeSpec, key: str) -> None:
    if outcome.indicator is None:
        text = Message('An outcome needs "when", for a rate, or else an "indicator", such as "mean".')
        raise AnalysisError(text, key)
    if outcome.indicator not in OF_SURVEY:
        raise unknown_indicator(outcome.indicator, f"{key}.indicator")
    if not (outcome.value or (analysis.survey and analysis.survey.value)):
        raise missing_key(f"{key}.value")
    line = analysis.poverty_line if outcome.poverty_line is None else outcome.poverty_line
    if named(outcome.indicator).is_poverty and line in (None, ""):
        raise missing_key(f"{key}.poverty_line")
    if not isinstance(outcome.poverty_line, str):
        require_positive(outcome.poverty_line, f"{key}.poverty_line")


def _refuse_idle_keys(outcome: OutcomeSpec, key: str) -> None:
    """A key that would be ignored is refused, lest the user believe that it took effect."""
    measure = named(outcome.measure)
    applies = {
        "indicator": outcome.when is None,
        "value": outcome.when is None,
        "poverty_line": measure.is_poverty,
        "unit": measure.is_money,
        "population": outcome.among is not None,
    }
    for name in (name for name, it_does in applies.items() if not it_does and getattr(outcome, name) is not None):
        text = Message('"{key}" does not apply to this kind of outcome. Remove it.', key=f"{key}.{name}")
        raise AnalysisError(text, f"{key}.{name}")


def unknown_indicator(name: str, key: str) -> AnalysisError:
    """The refusal of an indicator that no survey gives."""
    text = Message(
        'There is no indicator "{name}". Did you mean "{nearest}"? A survey gives: {known}.',
        name=name,
        nearest=nearest(name, OF_SURVEY),
        known=list(OF_SURVEY),
    )
    return AnalysisError(text, key)


def _names_in_settings(analysis: Analysis) -> Iterator[tuple[str, str]]:
    if analysis.targeting:
        yield from (("targeting.thresholds", name) for name in analysis.targeting.thresholds)
        yield from (("targeting.poorest", name) for name in analysis.targeting.poorest)
    for index, model in enumerate(analysis.models):
        if model.benchmark and not isinstance(model.benchmark.to, str):
            yield from ((f"models.{index}.benchmark.to", name) for name in model.benchmark.to)


def parts_of(analysis: Analysis) -> dict[str, Analysis]:
    """Ordinary analyses, without outcomes: under "" that of `indicators`, if any, and then each outcome's."""
    if not analysis.outcomes:
        return {"": analysis}
    own = {"": _only(analysis, {name: name for name in analysis.estimated})} if analysis.estimated else {}
    return {**own, **{name: _of_outcome(analysis, name) for name in analysis.outcomes}}


def _of_outcome(analysis: Analysis, name: str) -> Analysis:
    outcome, survey = analysis.outcomes[name], analysis.survey
    line = analysis.poverty_line if outcome.poverty_line is None else outcome.poverty_line
    return replace(
        _only(analysis, {name: outcome.measure}),
        survey=survey and replace(survey, value="" if outcome.when is not None else outcome.value or survey.value),
        poverty_line=line if named(outcome.measure).is_poverty else None,
        indicators=(outcome.measure,),
    )


def _only(analysis: Analysis, measures: Mapping[str, str]) -> Analysis:
    """With the settings that concern these names alone, each under its built-in indicator."""

    def own(settings: Mapping[str, Setting]) -> dict[str, Setting]:
        return {measure: settings[name] for name, measure in measures.items() if name in settings}

    def narrowed(model: ModelSpec) -> ModelSpec:
        if model.benchmark is None or isinstance(model.benchmark.to, str) or not model.benchmark.to:
            return model
        targets = own(model.benchmark.to)
        return replace(model, benchmark=replace(model.benchmark, to=targets) if targets else None)

    targeting = analysis.targeting and replace(
        analysis.targeting,
        thresholds=own(analysis.targeting.thresholds),
        poorest={measure: analysis.indicator(name).poorest for name, measure in measures.items()},
    )
    return replace(analysis, outcomes={}, targeting=targeting, models=tuple(map(narrowed, analysis.models)))


def describe_outcome(analysis: Analysis, name: str, label: Labelling) -> Message:
    """A sentence that says what is counted, and among whom."""
    outcome, title = analysis.outcomes[name], analysis.indicator(name).title
    if outcome.when is not None:
        what = Message("the share for whom {condition}", condition=describe_condition(outcome.when, label))
    else:
        column = outcome.value or (analysis.survey.value if analysis.survey else "")
        what = Message('{statistic} of "{column}"', statistic=named(outcome.measure).title, column=column)
    if outcome.among is None:
        return Message("{title}: {what}.", title=title, what=what)
    among = describe_condition(outcome.among, label)
    return Message("{title}: {what}, among those for whom {condition}.", title=title, what=what, condition=among)
