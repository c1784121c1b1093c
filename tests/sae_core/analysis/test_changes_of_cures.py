"""The change that a finding carries is allowed, and cures it."""

import json
from pathlib import Path

import pandas as pd
import pytest

from sae_mapper.sae_core.analysis.cures import with_cures
from sae_mapper.sae_core.analysis.run import run_analysis
from sae_mapper.sae_core.spec.file import parse_analysis
from sae_mapper.sae_core.tables.cures import describe_change

DEMO = Path(__file__).parents[3] / "resources" / "demo"
SETTINGS = {**json.loads((DEMO / "without_qgis.json").read_text()), "indicators": ["p0"]}
HOUSEHOLDS = {"method": "ebp", "covariates": ["urban", "education", "toilet", "members"], "replicates": 20}


def findings(model, **tables):
    summary = run_analysis(parse_analysis({**SETTINGS, "models": [model]}, DEMO), tables=tables).summary
    return {item["code"]: item for item in summary["verdict"] if item["status"] != "pass"}


@pytest.mark.parametrize(
    ("model", "code"),
    [
        ({"method": "fh", "covariates": ["night_lights"]}, "few_cases"),
        ({"method": "fh", "covariates": ["night_lights"], "mse": "none"}, "precision"),
        ({**HOUSEHOLDS, "covariates": ["night_lights"]}, "no_household_covariates"),
    ],
)
def test_the_change_cures(model, code):
    before = findings(model)[code]
    assert before["change"]["key"] == "models.0" and describe_change(before["change"]).render()
    assert findings(before["change"]["value"]).get(code, {}).get("message") != before["message"]


def test_auto_stays_automatic_without_a_covariate_that_the_census_codes_otherwise():
    census = pd.read_csv(DEMO / "census_counts.csv")
    found = findings({**HOUSEHOLDS, "method": "auto"}, **{"census_counts.csv": census.assign(toilet=1 - census.toilet)})
    assert found["census"]["change"]["value"] == {
        "method": "auto",
        "covariates": ["urban", "education", "members"],
        "replicates": 20,
    }


def completed(models, *options):
    item = {"label": models[-1]["method"], "indicators": ["p0"]}
    fit = {"label": item["label"], "indicator": "p0", "model": {**HOUSEHOLDS, "label": item["label"]}}
    summary = {"verdict": [{**item, "change": {"options": each}} for each in options], "fits": {"p0": fit}}
    verdict = with_cures(parse_analysis({**SETTINGS, "models": models}, DEMO), summary)
    return [item.get("change", {}).get("value") for item in verdict]


def test_auto_gives_way_to_the_model_that_it_chose_under_a_free_name():
    assert completed([HOUSEHOLDS, {"method": "auto"}], {"weighted": True}) == [
        {**HOUSEHOLDS, "label": "ebp_2", "weighted": True}
    ]


def test_no_change_is_offered_that_is_refused_or_idle_or_would_hide_a_fault():
    assert completed([{"method": "fh"}], {"weighted": True}, {"variances": "design"}) == [None, None]
    assert completed([{"method": "fh"}], {"benchmark": {}}) == [{"method": "fh", "benchmark": {}}]
    assert completed([{"method": "fh"}], {"benchmark": {}}, {"fit": "adjusted"})[0] is None
