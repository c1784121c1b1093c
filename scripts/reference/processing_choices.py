"""resources/processing_choices.json: the methods and options that Processing offers.

QGIS asks for an algorithm's parameters at its start, when the estimators must not be imported: they need numpy, scipy
and pandas. Saved models store a choice by its place, so what is recorded keeps its place and new choices go last.
"""

import json
from pathlib import Path

RECORD = Path(__file__).resolve().parents[2] / "resources" / "processing_choices.json"


def updated(record, methods, options):
    """For each algorithm, its methods with their labels, and its options with their choices."""
    placed = [(where, method) for method in methods for where in (method.processing, *method.recommended_in) if where]
    offered = {"direct_estimates": [method for method in methods if method.is_direct]}
    for where, method in sorted(placed, key=lambda pair: pair[0].place):
        before = offered.setdefault(where.algorithm, [])
        if where.place != len(before):
            raise ValueError(f"{method.id} has place {where.place}, but the next one is {len(before)}")
        before.append(method)
    return {
        algorithm: {
            "methods": {each.id: (each.processing and each.processing.label) or each.title for each in own},
            "options": _choices(record.get(algorithm, {}).get("options", {}), own, options),
            "recommended": next((each.id for each in own if each.recommended_in), None),
        }
        for algorithm, own in sorted(offered.items())
    }


def _choices(recorded, methods, options):
    found = {}
    for option in options:
        if takers := [method for method in methods if option.applies_to(method) and not method.recommended_in]:
            values = [value for method in takers for value in _needed(option, method)]
            distinct = dict.fromkeys(json.dumps(value) for value in [*recorded.get(option.name, []), *values])
            found[option.name] = [json.loads(value) for value in distinct]
    return found


def _needed(option, method):
    """A method's own default needs no entry, since the first one stands for it."""
    return [None, *getattr(method, option.limited_by)[1:]] if option.limited_by else list(option.choices)


def text():
    """The record, brought up to date. Tests call `updated` with the plugin's own copy of the core."""
    from sae_core.analysis.model_options import OPTIONS
    from sae_core.analysis.registry import METHODS

    return (
        json.dumps(updated(json.loads(RECORD.read_text("utf-8")), METHODS.values(), OPTIONS.values()), indent=2) + "\n"
    )
