"""From the options that a finding asks for to a change of the analysis that is known to be allowed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..assess.findings.finding import WITHOUT
from ..errors import AnalysisError
from ..inputs.census_means import averaged_column
from ..output.names import unused_name
from ..readers.text import fold
from ..results.format import StoredChange, StoredFinding, Summary
from ..spec.convert import from_json, to_json
from ..spec.types import Analysis, ModelSpec
from .model_options import OPTIONS
from .options import OF_ANY_METHOD, resolve_model
from .registry import METHODS


def with_cures(analysis: Analysis, summary: Summary) -> list[StoredFinding]:
    """The verdict, in which each `change` is completed or else left out.

    Benchmarking would hide a model's other faults, so it is offered only once those have no cure left.
    """
    verdict = [item.copy() for item in summary["verdict"]]
    for item in verdict:
        asked = item.pop("change", None)
        if asked and (change := _completed(asked["options"], item, analysis, summary)):
            item["change"] = change
    mendable = {item["label"] for item in verdict if "change" in item and "benchmark" not in item["change"]["options"]}
    for item in verdict:
        if "change" in item and "benchmark" in item["change"]["options"] and item["label"] in mendable:
            del item["change"]
    return verdict


def _completed(
    options: Mapping[str, Any], item: StoredFinding, analysis: Analysis, summary: Summary
) -> StoredChange | None:
    names = [model.name for model in analysis.models]
    labels = (item["label"], *item.get("labels", ()))
    fits = [
        fit for fit in summary["fits"].values() if fit["label"] in labels and fit["indicator"] in item["indicators"]
    ]
    if item["label"] not in names or not fits:
        return None
    index = names.index(item["label"])
    given = start = to_json(analysis.models[index])
    method = METHODS[given["method"]]
    if method.selects_itself and not set(options) <= {*method.options, "benchmark", WITHOUT}:
        start = {key: value for key, value in fits[0]["model"].items() if key not in ("label", "benchmark")}
        start.update({key: given[key] for key in ("label", "benchmark") if key in given})
    try:
        model = _named_apart(_changed(start, options), names[:index] + names[index + 1 :])
        resolve_model(analysis, model)
    except AnalysisError:
        return None
    if to_json(model) in (given, start):
        return None
    named = {"method": model.method} if model.method != given["method"] else {}
    return {"options": {**named, **options}, "key": f"models.{index}", "value": to_json(model)}


def _changed(start: Mapping[str, Any], options: Mapping[str, Any]) -> ModelSpec:
    """Another method takes over the options that it has too."""
    model = dict(start)
    if "method" in options:
        method = METHODS[options["method"]]
        model = {key: value for key, value in model.items() if key in (*OF_ANY_METHOD, *method.options)}
        for option in OPTIONS.values():
            if option.limited_by and start.get(option.name) in getattr(method, option.limited_by):
                model[option.name] = start[option.name]
    model.update(options)
    dropped = {fold(name) for name in model.pop(WITHOUT, ())}
    kept = [name for name in model.get("covariates", ()) if fold(averaged_column(name) or name) not in dropped]
    changed: ModelSpec = from_json({**model, "covariates": kept}, ModelSpec, "models")
    return changed


def _named_apart(model: ModelSpec, others: Sequence[str]) -> ModelSpec:
    name = unused_name(model.name, others)
    return model if name == model.name else replace(model, label=name)
