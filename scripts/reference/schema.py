"""resources/analysis.schema.json, from the types of `spec` and the list of estimators.

It refuses nothing that a run accepts. Rules that link several keys are left to the run.
"""

import dataclasses
import json
from collections.abc import Mapping
from enum import Enum
from typing import Literal, Union, get_args, get_origin

from sae_core.analysis.model_options import OPTIONS
from sae_core.analysis.options import OF_ANY_METHOD
from sae_core.analysis.registry import METHODS
from sae_core.indicators import OF_SURVEY
from sae_core.spec import limits
from sae_core.spec.conditions import BOUNDS, RELATIONS, AllOf, Values
from sae_core.spec.convert import field_of, keys_of, to_json
from sae_core.spec.types import FORMAT, Analysis, ModelSpec

from .comments import comment_of

PLAIN = {str: "string", int: "integer", float: "number", bool: "boolean", type(None): "null"}
POSITIVE = {"exclusiveMinimum": 0}
# What `spec/rules.py` asks of single keys. tests/docs/test_schema.py tries both sides of each limit on both.
LIMITS = {
    "Analysis.format": {"minimum": 1, "maximum": FORMAT},
    "Analysis.seed": {"minimum": 0},
    "ModelSpec.replicates": {"minimum": 2, "maximum": limits.REPLICATES},
    "ModelSpec.bandwidth": POSITIVE,
    "ModelSpec.cluster_size": {"minimum": 1, "maximum": limits.CLUSTER_SIZE},
    "SmoothSpec.degree": {"minimum": 1, "maximum": 5},
    "NeighboursSpec.k": {"minimum": 1, "maximum": limits.NEAREST_NEIGHBOURS},
    "NeighboursSpec.radius": POSITIVE,
    "NeighboursSpec.tolerance": {"minimum": 0},
}
NEEDED = ("Analysis.models", "AreasSpec.id", "AreaTableSpec.id", "CensusSpec.area", "LocationSpec.x", "LocationSpec.y")


def text():
    """In draft 7, which every editor knows."""
    definitions = {"Comparisons": None}
    definitions["Comparisons"] = _comparisons(definitions)
    root = _object(Analysis, definitions)
    definitions["ModelSpec"]["allOf"] = [_options_of(method) for method in METHODS.values()]
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "An analysis file of SAE Mapper"}
    return json.dumps({**head, **root, "definitions": definitions}, indent=1) + "\n"


def _object(kind, definitions):
    properties, required = {}, []
    for key, hint in keys_of(kind).items():
        field, place = field_of(kind, key), f"{kind.__name__}.{key}"
        default = field.default if field.default_factory is dataclasses.MISSING else None
        is_needed = default is dataclasses.MISSING or place in NEEDED
        own = {"description": _description(kind, field.name), **(_choices(place) or _of(hint, definitions))}
        if is_needed:
            required.append(key)
        elif isinstance(default, (bool, int, float, str)) and default != "":
            own["default"] = default
        properties[key] = {**(own if is_needed else _or_null(own)), **LIMITS.get(place, {})}
    return {"type": "object", "properties": properties, "required": required, "additionalProperties": False}


def _description(kind, name):
    option = OPTIONS.get(name) if kind is ModelSpec else None
    if not (found := f"{option.title}." if option else comment_of(kind, name)):
        raise SystemExit(f'Describe "{name}" of {kind.__name__} with a comment on its line, in sae_core/spec.')
    labels = [
        f'"{value}": {label}.' for value, label in (option.choices if option else {}).items() if type(value) is str
    ]
    return "\n".join([found, *labels])


def _choices(place):
    """Of the keys whose type is any text, since their values are listed elsewhere."""
    indicators = {"enum": list(OF_SURVEY), "enumDescriptions": [str(each.title) for each in OF_SURVEY.values()]}
    methods = {"enum": list(METHODS), "enumDescriptions": [f"{it.title}. {it.advice}" for it in METHODS.values()]}
    known = {
        "ModelSpec.method": methods,
        "OutcomeSpec.indicator": indicators,
        "Analysis.indicators": {"type": "array", "items": indicators},
    }
    return known.get(place)


def _of(hint, definitions):
    origin, arguments = get_origin(hint), get_args(hint)
    if hint == AllOf:
        return {"$ref": "#/definitions/Comparisons"}
    if origin is Union:
        return _any_of([_of(option, definitions) for option in arguments if option is not type(None)])
    if origin is Literal:
        return {"enum": list(arguments)}
    if origin is tuple:
        return {"type": "array", "items": _of(arguments[0], definitions)}
    if origin is Mapping:
        return {"type": "object", "additionalProperties": _of(arguments[1], definitions)}
    if dataclasses.is_dataclass(hint):
        if hint.__name__ not in definitions:
            definitions[hint.__name__] = None  # a joined table has steps, which join tables
            definitions[hint.__name__] = _object(hint, definitions)
        return {"allOf": [{"$ref": f"#/definitions/{hint.__name__}"}]}  # draft 7 ignores what stands beside a $ref
    return {"enum": [member.value for member in hint]} if issubclass(hint, Enum) else {"type": PLAIN[hint]}


def _any_of(options):
    if len(options) > 1 and all(set(option) == {"type"} for option in options):
        return {"type": [option["type"] for option in options]}
    return options[0] if len(options) == 1 else {"anyOf": options}


def _or_null(own):
    """A key that is null counts as left out."""
    if "enum" in own:
        return {**own, "enum": [*own["enum"], None]}
    if "type" in own:
        return {**own, "type": [*([own["type"]] if isinstance(own["type"], str) else own["type"]), "null"]}
    rest = {key: value for key, value in own.items() if key not in ("anyOf", "allOf")}
    return {**rest, "anyOf": [*(own.get("anyOf") or own["allOf"]), {"type": "null"}]}


def _comparisons(definitions):
    """Column -> its values, or relation -> values."""
    values, bound = _of(Values, definitions), {"type": ["number", "array"]}
    relations = {
        name: {"description": f"The cell {words} this.", **(bound if name in BOUNDS else values)}
        for name, words in RELATIONS.items()
    }
    by_relation = {"type": "object", "properties": relations, "additionalProperties": False}
    return {"type": "object", "additionalProperties": {"anyOf": [*values["anyOf"], by_relation]}}


def _options_of(method):
    """An option that the method does not take may have only its default."""
    allowed = {}
    for field in dataclasses.fields(ModelSpec):
        option = OPTIONS.get(field.name)
        if option and option.limited_by:
            values = getattr(method, option.limited_by) or (("none",) if field.name == "transform" else ())
            allowed[field.name] = {"enum": [*values, None]}
        elif field.name not in (*OF_ANY_METHOD, *method.options):
            allowed[field.name] = {"enum": [None] if field.default is None else [to_json(field.default), None]}
    return {
        "if": {"properties": {"method": {"const": method.id}}, "required": ["method"]},
        "then": {"properties": allowed},
    }
