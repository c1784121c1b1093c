"""Every key of the analysis file has a field, which shows it and sets it."""

import dataclasses
import json
from typing import get_args

from sae_mapper.sae_core.spatial.pysal import is_available as has_libpysal
from sae_mapper.sae_core.spec.convert import keys_of
from sae_mapper.sae_core.spec.file import parse_analysis, read_analysis
from sae_mapper.sae_core.spec.tables import Step
from sae_mapper.sae_core.spec.types import Analysis
from sae_mapper.ui.widgets.items import ItemTabs
from support.conditions import enter_condition
from support.driver import DEMO, answering

READING = {"encoding": "utf-8", "delimiter": ",", "decimal": ".", "header_row": 1}
HOUSEHOLDS = {
    "title": "Kemiskinan & <b>ketimpangan</b>",
    "year": 2025,
    "sources": "Susenas",
    "currency": "Rp",
    "areas": {"source": str(DEMO / "subdistricts.gpkg"), "id": "code", "name": "name"},
    "area_tables": [{"source": str(DEMO / "area_covariates.csv"), **READING, "id": {"code": 7}, "name": "name"}],
    "survey": {
        "source": str(DEMO / "survey.csv"),
        "area": "code",
        "name": "stratum",
        "value": "spending",
        "weight": "weight",
        "size": "members",
        "stratum": "stratum",
        "cluster": "block",
    },
    "census": {
        "source": str(DEMO / "census_counts.csv"),
        "area": "code",
        "count": "households",
        "size": "members",
        "excludes_sample": True,
    },
    "gis_covariates": [
        {
            "source": str(DEMO / "subdistricts.gpkg"),
            "layer": "x",
            "name": "far",
            "kind": "distance",
            "origin": "border",
        },
        {"source": str(DEMO / "lights.tif"), "name": "lights", "kind": "raster_mean", "band": 2},
    ],
    "poverty_line": 450000.5,
    "indicators": ["mean"],
    "categorical": ["urban"],
    "neighbours": {"rule": "rook", "tolerance": 2.5, "order": 2, "islands": "alone"},
    "regions": {
        "Wider": {"digits": 6, "table": {"source": str(DEMO / "published.csv"), "id": "name"}, "names": "name"}
    },
    "aggregate": ["district"],
    "models": [
        {"method": "greg", "within_area": True, "totals": True},
        {"method": "synthetic", "bias_correction": False, "naive": True, "from_means": True},
        {
            "method": "ebp",
            "label": "mine",
            "covariates": ["town_km", "urban"],
            "select": "bic",
            "smooth": [{"covariate": "members", "degree": 2, "knots": [2, 4.5]}, {"centroids": True, "knots": 9}],
            "transform": "box_cox",
            "shift": 10,
            "fit": "ml",
            "mse": "none",
            "replicates": 50,
            "cluster_effect": True,
            "cluster_size": 80,
            "weighted": True,
            "errors": "empirical",
            "error_variance": ["area", "covariates"],
            "tails": "guarded",
            "area_means": True,
            "benchmark": {"by": "district", "to": {"mean": "clinics"}, "method": "mse", "unit": "proportion"},
        },
        {"method": "fh_kernel", "covariates": ["town_km"], "bandwidth": 0.3, "variances": "smoothed"},
    ],
    "targeting": {"share": 0.25, "compare": [["9901020", "9901030"]]},
    "checks": {
        "leave_one_out": True,
        "diagnostics": False,
        "spatial_test": True,
        "by": "district",
        "neighbour_rules": [{"rule": "knn", "k": 6}, {"rule": "distance", "radius": 9000}, {"file": "w.gal"}],
    },
    "seed": 7,
}
BY_TABLE = {"table": {"source": str(DEMO / "published.csv"), "id": "name"}, "to": {"p0": "rse"}, "unit": "percent"}
PUBLISHED = {
    "area_tables": [{"source": str(DEMO / "published.csv"), "id": "code", "name": "name"}],
    "areas": {"source": str(DEMO / "subdistricts.gpkg"), "id": "code", "name": "name", "population": "households"},
    "direct": {
        "p0": {"estimate": "poverty_percent", "unit": "percent", "rse": "rse", "sample_size": "households"},
        "p1": {"estimate": "rse", "unit": "proportion", "se": "rse", "effective_size": "households"},
        "p2": {"estimate": "rse", "unit": "percent", "variance": "rse"},
        "stunting": {"estimate": "rse", "unit": "percent", "lower": "rse", "upper": "households"},
        "water": {"estimate": "rse", "unit": "percent", "rse": "rse", "title": "Clean water", "poorest": "lowest"},
    },
    "neighbours": {"rule": "kernel", "k": 5, "kernel": "gaussian"},
    "models": [
        {"method": "hb_beta", "spatial": True, "benchmark": BY_TABLE},
        {"method": "fh", "transform": "log", "shrink": True, "log_correction": True},
    ],
    "targeting": {"thresholds": {"p1": 0.035}, "poorest": {"stunting": "lowest"}},
}
LOCATED = {
    "areas": {"source": "a"},
    "survey": {"source": "s", "location": {"x": "x", "y": "y", "crs": "", "within": 1}},
}
COUNTED = {"areas": {"source": "a"}, "direct": {"p0": {"cases": "y"}}}  # test_arriving.py types these two in
YEARS = {  # test_periods.py types these in
    "areas": {"source": "a"},
    "area_tables": [{"source": "t", "period": "year"}],
    "change": [2023, 2025],
    "models": [{"method": "fh_time", "period_effects": False}],
}
OUTCOMES = {
    "areas": HOUSEHOLDS["areas"],
    "survey": {"source": str(DEMO / "persons.csv"), "area": "code", "value": "height_z"},
    "indicators": ["mean"],
    "outcomes": {
        "toilet": {"when": {"toilet": 1}, "among": [{"urban": 0}, {"age_group": "older"}], "population": "code"},
        "height": {"indicator": "mean", "value": "height_z", "unit": "SD", "title": "Height", "poorest": "highest"},
        "low": {"indicator": "p1", "poverty_line": 2},
    },
    "models": [{"method": "direct"}, {"method": "fh"}],
    "targeting": {"thresholds": {"toilet": 0.5}},
}
WHOLE_VALUES = ("id", "area", "indicators", "categorical", "aggregate", "covariates", "knots", "error_variance")
TESTED_ELSEWHERE = {"format", "matches", "layer"}  # the first is not the user's to set; test_tables.py has the others


def declared_keys(hint):
    if hint == Step:  # test_preparing.py makes each kind
        return set()
    if not dataclasses.is_dataclass(hint):
        return {key for inner in get_args(hint) for key in declared_keys(inner)}
    own = {key: kind for key, kind in keys_of(hint).items() if key != "$schema"}  # it is for editors, and only kept
    owners = {name: [base for base in hint.__mro__ if name in vars(base).get("__annotations__", ())][0] for name in own}
    return {(owners[name].__name__, name) for name in own} | {
        key for each in own.values() for key in declared_keys(each)
    }


def used_keys(value):
    if dataclasses.is_dataclass(value):
        fields = [field for field in dataclasses.fields(value) if field.name in keys_of(type(value))]
        given = {
            field.name: getattr(value, field.name) for field in fields if getattr(value, field.name) != field.default
        }
        bases = [base.__name__ for base in type(value).__mro__]
        return {(base, name) for name, item in given.items() if item != {} for base in bases} | used_keys(given)
    items = value.values() if isinstance(value, dict) else value if isinstance(value, tuple) else ()
    return {key for item in items for key in used_keys(item)}


def tabs_of(user, place):
    return next(tabs for tabs in user.window.findChildren(ItemTabs) if tabs.base == place and not tabs.isHidden())


def enter(user, place, value):
    """Type the settings in, with the extra clicks that some of them need."""
    key, last = ".".join(map(str, place)), place[-1]
    if last in ("benchmark", "targeting"):
        user.set(key, True)
    if last == "benchmark" and "to" in value:
        user.set(f"{key}.to", True)
    if last == "centroids":
        user.set(key.replace("centroids", "covariate"), True)
    elif last in ("when", "among"):
        enter_condition(user, key, value)
    elif last == "method" and place[-2] != "benchmark":
        user.toggle_method(value)
    elif last in WHOLE_VALUES or not isinstance(value, (dict, list)):
        if last == "file":
            user.set(key.replace("file", "rule"), "file")
        if place[0] == "direct" and last in ("se", "variance", "lower"):
            user.set(f"direct.{place[1]}.precision", last)
        user.set(key, value)
    else:
        for number, (step, item) in enumerate(value.items() if isinstance(value, dict) else enumerate(value)):
            if last == "outcomes" and not number:
                user.click(user.window.survey.add_outcome)
            elif last in ("regions", "gis_covariates", "smooth", "compare", "neighbour_rules") or (
                last in ("direct", "outcomes") and number
            ):
                user.click(tabs_of(user, place).add_button)
            if last == "regions":
                user.set("regions.Region 1.name", step)
            if last in ("direct", "outcomes"):
                user.set(f"{last}.unnamed.name", step)
            enter(user, (*place, step), item)


def enter_all(user, settings):
    for key, value in settings.items():
        if key == "models":
            for method in user.window.session.models.methods():
                user.toggle_method(method)
        enter(user, (key,), value)


def test_the_examples_use_every_key():
    used = used_keys(parse_analysis(HOUSEHOLDS)) | used_keys(parse_analysis(PUBLISHED))
    used |= used_keys(parse_analysis(LOCATED)) | used_keys(parse_analysis(COUNTED))
    used |= used_keys(parse_analysis(OUTCOMES)) | used_keys(parse_analysis(YEARS))
    assert {name for _, name in declared_keys(Analysis) - used} == TESTED_ELSEWHERE | {"missing", "steps"}


def test_every_setting_of_a_survey_can_be_typed_in(user):
    enter_all(user, HOUSEHOLDS)
    assert user.window.session.draft.analysis() == parse_analysis(HOUSEHOLDS)


def test_every_setting_of_a_published_table_can_be_typed_in(user):
    user.click(user.window.survey.published)
    published = PUBLISHED if has_libpysal() else {**PUBLISHED, "neighbours": {"rule": "knn", "k": 5}}
    enter_all(user, published)
    assert user.window.session.draft.analysis() == parse_analysis(published)
    assert user.field("targeting.thresholds.p1").editor.line.text() == "3.5"


def test_every_setting_of_an_outcome_can_be_typed_in(user):
    enter_all(user, OUTCOMES)
    assert user.window.session.draft.analysis().outcomes == parse_analysis(OUTCOMES).outcomes
    assert user.field("targeting.thresholds.toilet").editor.line.text() == "50"


def test_an_opened_file_is_shown_and_saved_unchanged(user, tmp_path):
    for settings in (OUTCOMES, PUBLISHED, {"$schema": "analysis.schema.json", **HOUSEHOLDS}):
        (tmp_path / "in.json").write_text(json.dumps(settings))
        with answering(tmp_path / "in.json"):
            user.click(user.window.open_button)
        user.settle()
        with answering(tmp_path / "out.json"):
            user.click(user.window.save_button)
        assert read_analysis(tmp_path / "out.json") == parse_analysis(settings)
    assert json.loads((tmp_path / "out.json").read_text("utf-8"))["$schema"] == "analysis.schema.json"
    assert user.field("models.2.smooth.0.knots").editor.line.text() == "2; 4.5"
    assert user.field("survey.cluster").editor.combo.currentText() == "block"
    assert not user.field("models.1.bias_correction").editor.box.isChecked()
