"""The JSON Schema of the analysis file agrees with what a run accepts."""

import json
import zipfile

import jsonschema
import pytest

from sae_mapper.sae_core.analysis.registry import METHODS
from sae_mapper.sae_core.analysis.yes_no import check_models
from sae_mapper.sae_core.errors import AnalysisError
from sae_mapper.sae_core.spec.file import analysis_to_json, parse_analysis
from sae_mapper.sae_core.spec.rules import check_analysis
from support.examples import SCHEMA, schema_faults
from support.outside import DEMO, ROOT

BASE = {
    "areas": {"source": "areas.csv", "id": "code"},
    "survey": {"source": "survey.csv", "area": "code", "value": "spending", "cluster": "block"},
    "census": {"source": "census.csv", "area": "code"},
    "poverty_line": 100,
    "models": [{"method": "direct"}],
}
# Where each kind of object stands in an analysis that takes all its limited keys.
PLACES = {
    "": lambda keys: keys,
    "ModelSpec": lambda keys: {"models": [{**OF_OPTION[next(iter(keys))], "covariates": ["x"], **keys}]},
    "SmoothSpec": lambda keys: {"models": [{"method": "fh", "smooth": [{"covariate": "x", **keys}]}]},
    "NeighboursSpec": lambda keys: {"neighbours": {"rule": "distance" if "radius" in keys else "knn", **keys}},
}
OF_OPTION = {
    "replicates": {"method": "fh"},
    "bandwidth": {"method": "fh_kernel"},
    "cluster_size": {"method": "ebp", "cluster_effect": True},
}


def runs(settings):
    """Whether it passes all that is checked before a file is opened."""
    try:
        analysis = parse_analysis(settings)
        check_analysis(analysis)
        check_models(analysis)
    except AnalysisError:
        return False
    return True


def test_it_is_a_valid_schema_that_describes_every_key():
    jsonschema.Draft7Validator.check_schema(SCHEMA)
    keys = [key for kind in (SCHEMA, *SCHEMA["definitions"].values()) for key in kind.get("properties", {}).values()]
    assert len(keys) > 150 and all(len(key["description"]) > 5 for key in keys)


def test_it_accepts_the_projects_analysis_files():
    texts = [file.read_bytes() for folder in (DEMO, ROOT / "tests" / "gis") for file in folder.rglob("*.json")]
    with zipfile.ZipFile(ROOT / "tests" / "release" / "0.1.0" / "samples.zip") as samples:
        texts += [samples.read(name) for name in samples.namelist() if name.endswith(".json")]
    analyses = [each for each in map(json.loads, texts) if "models" in each]
    assert len(analyses) > 10 and [fault for each in analyses for fault in schema_faults(each)] == []


@pytest.mark.parametrize(
    "keys",
    [
        {"seeed": 1},
        {"seed": "1"},
        {"seed": 1.5},
        {"models": None},
        {"models": [{"method": "fay"}]},
        {"models": [{"covariates": ["x"]}]},
        {"models": [{"method": "fh", "covariates": "x"}]},
        {"models": [{"method": "fh", "weighted": True}]},
        {"models": [{"method": "fh", "transform": "box_cox"}]},
        {"models": [{"method": "fh", "benchmark": {"to": "census"}}]},
        {"indicators": ["p3"]},
        {"areas": {"source": "areas.csv"}},
        {"areas": {**BASE["areas"], "folder": "."}},
        {"areas": {**BASE["areas"], "steps": [{"keep": {"x": 1}, "group": "x"}]}},
        {"areas": {**BASE["areas"], "steps": [{"join": {"source": "b", "steps": [{"colum": "x"}]}, "on": "x"}]}},
        {"outcomes": {"young": {"when": {"age": {"under": 5}}}}},
        {"outcomes": {"young": {"when": {"age": {"below": "5"}}}}},
        {"neighbours": {"rule": "bishop"}},
    ],
    ids=str,
)
def test_it_refuses_what_a_run_refuses(keys):
    assert runs(BASE) and not schema_faults(BASE)
    assert schema_faults({**BASE, **keys}) and not runs({**BASE, **keys})


def test_each_limit_is_that_of_a_run():
    tried = 0
    for name, kind in {"": SCHEMA, **SCHEMA["definitions"]}.items():
        for key, own in kind.get("properties", {}).items():
            ends = [own[end] for end in ("minimum", "exclusiveMinimum", "maximum") if end in own]
            for value in (end + step for end in ends for step in (-1, 0, 1)):
                settings, tried = {**BASE, **PLACES[name]({key: value})}, tried + 1
                assert runs(settings) == (not schema_faults(settings)), (key, value)
    assert tried > 30


def test_each_method_takes_its_defaults_written_out_and_null_for_any_option():
    options = SCHEMA["definitions"]["ModelSpec"]["properties"]
    defaults = {key: own["default"] for key, own in options.items() if "default" in own}
    for values in (defaults, dict.fromkeys(options)):
        assert not schema_faults({**BASE, "models": [{**values, "method": method} for method in METHODS]})
        assert runs({**BASE, "models": [{**values, "method": "fh"}]})


def test_a_file_that_names_the_schema_opens_and_keeps_it():
    settings = {"$schema": "../analysis.schema.json", **BASE}
    assert runs(settings) and not schema_faults(settings)
    assert analysis_to_json(parse_analysis(settings))["$schema"] == "../analysis.schema.json"
