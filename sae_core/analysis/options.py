"""Whether the inputs allow a model, and its options with the defaults filled in. No file is opened."""

from __future__ import annotations

from dataclasses import fields, replace
from typing import Any

from ..errors import AnalysisError
from ..indicators import YES_SHARE
from ..inputs.census_needs import CensusNeeds
from ..messages import Message
from ..models.common.method import Method
from ..spec.advice import with_unit_advice
from ..spec.convert import nearest
from ..spec.outcomes import FIELD_PART, parts_of
from ..spec.types import Analysis, ModelSpec
from .registry import METHODS

OF_ANY_METHOD = ("method", "label", "benchmark")  # the keys of a model that every method takes
_CHOICES = {"transform": "transforms", "fit": "fits", "mse": "mses"}  # the option -> the method's list for it


def resolve_models(analysis: Analysis) -> list[ModelSpec]:
    """Every model of the analysis, whose labels must differ."""
    if not analysis.models:
        raise AnalysisError(Message('The analysis has no model. Add one, such as "direct".'), "models")
    models = [resolve_model(analysis, model, f"models.{index}") for index, model in enumerate(analysis.models)]
    labels = [model.name.casefold() for model in models]  # a GeoPackage's field names ignore case
    for index, model in enumerate(models):
        if labels.index(labels[index]) < index:
            text = Message('Two models are called "{label}". Give one of them another label.', label=model.name)
            raise AnalysisError(text, f"models.{index}.label")
    return models


def resolve_model(analysis: Analysis, model: ModelSpec, key: str = "models") -> ModelSpec:
    """The model with its method's defaults filled in. `key` is its place in the analysis file.

    With outcomes, it is enough that the model suits one of them, or the analysis's own indicators.
    """
    refusals = []
    for part in parts_of(analysis).values():
        try:
            return _resolved(part, model, key)
        except AnalysisError as error:
            refusals.append(error)
    raise refusals[0]


def _resolved(analysis: Analysis, model: ModelSpec, key: str) -> ModelSpec:
    method = _method(model, key)
    _require_inputs(analysis, method, key)
    for indicator in analysis.estimated:
        _require_indicator(analysis, method, indicator, key)
    _require_known_options(model, method, key)
    if model.label is not None and not FIELD_PART.fullmatch(model.label):
        text = Message(
            'The label "{label}" cannot be part of a field name. Use up to 40 letters, digits and underscores.',
            label=model.label,
        )
        raise AnalysisError(text, f"{key}.label")
    chosen: dict[str, Any] = {option: _choice(model, method, option, key) for option in _CHOICES}
    resolved = replace(model, **chosen)
    method.check(analysis, resolved, key)
    return resolved


def census_needs(analysis: Analysis) -> CensusNeeds:
    """What the analysis's models and figures need of the census."""
    models = [(model, METHODS[model.method]) for model in analysis.models]
    by_household = tuple(model for model, method in models if method.predicts_households)
    weighs_areas = analysis.aggregate or any(model.benchmark for model in analysis.models)
    counts = (
        by_household
        or (analysis.census and analysis.census.excludes_sample)
        or (weighs_areas and not analysis.areas.population)
        or any(model.cluster_effect for model in analysis.models)
        or any(method.needs_census and (model.totals or weighs_areas) for model, method in models)
    )
    lines = by_household and any(analysis.indicator(name).is_poverty for name in analysis.estimated)
    means = [name for model, method in models if method.takes_census_means for name in model.all_covariates]
    return CensusNeeds(by_household, bool(lines), bool(counts), means=tuple(means))


def _method(model: ModelSpec, key: str) -> Method:
    if model.method not in METHODS:
        text = Message(
            'There is no method "{name}". Did you mean "{nearest}"? The methods are: {known}.',
            name=model.method,
            nearest=nearest(model.method, METHODS),
            known=list(METHODS),
        )
        raise AnalysisError(text, f"{key}.method")
    return METHODS[model.method]


def _require_inputs(analysis: Analysis, method: Method, key: str) -> None:
    if analysis.survey is None and not analysis.direct:
        text = Message('There is nothing to estimate from. Choose a "survey", or published "direct" estimates.')
        raise AnalysisError(text, "survey")
    if method.needs_survey and analysis.survey is None:
        text = Message(
            'The method "{method}" needs the households of a survey. With published estimates, use "fh" or "sfh".',
            method=method.id,
        )
        raise AnalysisError(text, f"{key}.method")
    if method.needs_census and analysis.census is None:
        text = Message('The method "{method}" needs a census. Choose one, or use "fh" or "sfh".', method=method.id)
        raise AnalysisError(text, "census")


def _gives(analysis: Analysis, method: Method, indicator: str) -> bool:
    if method.rates_only and not analysis.indicator(indicator).is_rate:
        return False
    return method.indicators is None or indicator in method.indicators


def _require_indicator(analysis: Analysis, method: Method, indicator: str, key: str) -> None:
    if _gives(analysis, method, indicator):
        return
    if method.rates_only:
        text = Message(
            'The method "{method}" is for rates, and {indicator} is an amount. Use "fh" or "sfh".',
            method=method.id,
            indicator=indicator,
        )
        text = with_unit_advice(text, analysis, indicator)
    else:
        able = [other for other in METHODS.values() if _gives(analysis, other, indicator)]
        alike = [other for other in able if other.level is method.level]
        text = Message(
            'The method "{method}" cannot estimate {indicator}. Leave that indicator out, or use one of: {others}.',
            method=method.id,
            indicator=Message("a yes/no rate") if indicator == YES_SHARE.id else indicator,
            others=[other.id for other in alike or able],
        )
    raise AnalysisError(text, f"{key}.method")


def _require_known_options(model: ModelSpec, method: Method, key: str) -> None:
    """An option that would be ignored is refused, lest the user believe that it took effect."""
    for option in fields(ModelSpec):
        if option.name in (*OF_ANY_METHOD, *_CHOICES, *method.options):
            continue
        if getattr(model, option.name) != option.default:
            others = [other.id for other in METHODS.values() if option.name in other.options]
            if option.name == "spatial" and method.spatial_form:
                others = [method.spatial_form]
            text = Message(
                'The method "{method}" has no option "{option}". Remove it, or use one of: {others}.',
                method=method.id,
                option=option.name,
                others=others,
            )
            raise AnalysisError(text, f"{key}.{option.name}")


def _choice(model: ModelSpec, method: Method, option: str, key: str) -> str | None:
    allowed: tuple[str, ...] = getattr(method, _CHOICES[option])
    value: str | None = getattr(model, option)
    if value is None or (not allowed and (option, value) == ("transform", "none")):
        return allowed[0] if allowed else None
    if value in allowed:
        return value
    if allowed:
        text = Message(
            'The method "{method}" does not take "{value}" for "{option}". Choose one of: {allowed}.',
            method=method.id,
            value=value,
            option=option,
            allowed=allowed,
        )
    else:
        text = Message('The method "{method}" has no option "{option}". Remove it.', method=method.id, option=option)
    raise AnalysisError(text, f"{key}.{option}")
