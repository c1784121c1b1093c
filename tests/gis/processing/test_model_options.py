"""Processing offers the methods and options that the window does."""

import json
from dataclasses import fields, replace

import pytest
from qgis.core import QgsApplication, QgsProcessingException

from sae_mapper.gis.saved import SavedResult
from sae_mapper.sae_core.analysis.model_options import OPTIONS
from sae_mapper.sae_core.analysis.registry import METHODS
from sae_mapper.sae_core.spec.types import ModelSpec
from support.processing_choices import RECORDED, fresh_record
from support.qgis_app import start_processing
from support.small_map import DEMO, areas_layer

PUBLISHED = {"AREA_ID": "code", "ESTIMATE": "rate", "PRECISION": "se"}
SURVEY = {"AREAS": str(DEMO / "subdistricts.gpkg"), "AREA_ID": "code", "SURVEY": str(DEMO / "survey.csv")}
SURVEY.update(SURVEY_AREA="code", VALUE="spending", WEIGHT="weight", CLUSTER="block", INDICATORS=[3])
CENSUS = {**SURVEY, "CENSUS": str(DEMO / "census_counts.csv"), "CENSUS_AREA": "code", "COUNT": "households"}


def model_run(name, folder, **parameters):
    found = start_processing().run(f"sae:{name}", {**parameters, "OUTPUT": str(folder / "out.gpkg")})
    return SavedResult.open(found["OUTPUT"]).analysis.models[-1]


def test_the_record_is_up_to_date():
    assert json.dumps(RECORDED) == json.dumps(fresh_record()), "Run: make generated"
    of_one_period = {name for name, method in METHODS.items() if not method.joins_periods}  # the rest need a file
    assert {method for offered in RECORDED.values() for method in offered["methods"]} == of_one_period


def test_every_field_of_a_model_has_its_words():
    built_by_hand = {"method", "label", "covariates", "smooth", "benchmark"}
    assert set(OPTIONS) == {field.name for field in fields(ModelSpec)} - built_by_hand


@pytest.mark.parametrize("name", RECORDED)
def test_every_option_is_an_advanced_parameter(name):
    start_processing()
    algorithm = QgsApplication.processingRegistry().algorithmById(f"sae:{name}")
    methods = [METHODS[method] for method in RECORDED[name]["methods"] if method != "auto"]
    for option in OPTIONS.values():
        if any(option.applies_to(method) for method in methods):
            parameter = algorithm.parameterDefinition(option.name.upper())
            assert parameter.description() == option.title
            assert parameter.flags() & parameter.Flag.FlagAdvanced


def test_the_released_choices_keep_their_places():
    shared = {"fit": [None, "reml", "ml"], "mse": [None, "analytic", "bootstrap", "none"]}
    released = {
        "area_model": ("fh sfh fh_kernel hb_beta hb_flexbeta", [None, "log", "arcsin", "logit"]),
        "unit_model": ("ebp sebp eblup seblup greg synthetic", [None, "none", "log", "box_cox", "log_shift"]),
    }
    for name, (methods, transforms) in released.items():
        now = {"method": list(RECORDED[name]["methods"]), **RECORDED[name]["options"]}
        for key, values in {"method": methods.split(), "transform": transforms, **shared}.items():
            assert now[key][: len(values)] == values


def test_two_methods_cannot_share_a_place(monkeypatch):
    monkeypatch.setitem(METHODS, "twin", replace(METHODS["sfh"], id="twin"))
    with pytest.raises(ValueError, match="twin has place 1"):
        fresh_record()


def test_the_area_model_passes_its_options_on(tmp_path):
    options = {"COVARIATES": ["x"], "SAMPLE_SIZE": "people", "FIT": 3, "VARIANCES": 1, "SELECT": 2}
    model = model_run("area_model", tmp_path, AREAS=areas_layer(), **PUBLISHED, **options)
    assert (model.fit, model.variances, model.select) == ("adjusted", "smoothed", "aic")


def test_the_unit_model_passes_its_options_on(tmp_path):
    options = {"METHOD": 2, "MSE": 3, "COVARIATES": ["urban"], "CLUSTER_EFFECT": True, "CLUSTER_SIZE": 80}
    model = model_run("unit_model", tmp_path, **CENSUS, **options)
    assert (model.method, model.cluster_effect, model.cluster_size, model.weighted) == ("eblup", True, 80, False)


def test_the_direct_estimates_give_totals(tmp_path):
    assert model_run("direct_estimates", tmp_path, **SURVEY, TOTALS=True).totals


def test_an_option_that_the_method_lacks_is_refused(tmp_path):
    with pytest.raises(QgsProcessingException, match='"fh" has no option "spatial"'):
        model_run("area_model", tmp_path, AREAS=areas_layer(), **PUBLISHED, SPATIAL=True)


@pytest.mark.parametrize("name", ["area_model", "unit_model"])
def test_the_dialog_starts_with_the_automatic_choice_and_scripts_keep_their_default(name, tmp_path):
    start_processing()
    method = QgsApplication.processingRegistry().algorithmById(f"sae:{name}").parameterDefinition("METHOD")
    assert method.defaultValue() == 0
    given = CENSUS if name == "unit_model" else {"AREAS": areas_layer(), **PUBLISHED}
    assert model_run(name, tmp_path, METHOD=method.defaultValueForGui(), **given).method == "auto"


def test_the_dialog_asks_for_the_indicator_s_name_and_scripts_keep_p0():
    start_processing()
    name = QgsApplication.processingRegistry().algorithmById("sae:area_model").parameterDefinition("INDICATOR")
    assert name.defaultValue() == "p0" and not name.checkValueIsAcceptable(name.defaultValueForGui())
