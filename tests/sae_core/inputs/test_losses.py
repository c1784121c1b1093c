"""Households that are left out count in the verdict by their share, whichever empty cell is the cause."""

import numpy as np
import pandas as pd
import pytest

from sae_mapper.sae_core.analysis.run import run_analysis
from sae_mapper.sae_core.spec.file import parse_analysis

CODES = [f"32{number:02}" for number in range(1, 11)]


def table(each):
    rng, rows = np.random.default_rng(each), 10 * each
    x = rng.normal(size=rows)
    y = np.exp(0.3 * x + np.repeat(np.linspace(-0.2, 0.2, 10), each) + rng.normal(0, 0.4, rows))
    return pd.DataFrame(
        {"code": np.repeat(CODES, each), "x": x, "y": y, "size": rng.integers(1, 6, rows), "count": 5.0}
    )


SURVEY, CENSUS = table(20), table(100)


def grave(survey=SURVEY, census=CENSUS, census_size="size"):
    analysis = {
        "areas": {"source": "areas", "id": "code"},
        "survey": {"source": "survey", "area": "code", "value": "y", "size": "size"},
        "census": {"source": "census", "area": "code", "count": "count", "size": census_size},
        "poverty_line": 0.7,
        "models": [{"method": "ebp", "covariates": ["x"], "mse": "none"}],
        "checks": {"diagnostics": False},
    }
    tables = {"areas": pd.DataFrame({"code": CODES}), "survey": survey, "census": census}
    summary = run_analysis(parse_analysis(analysis), tables=tables).summary
    codes = {warning["code"] for warning in summary["warnings"]}
    return {item["code"]: item for item in summary["verdict"] if item["code"] in codes}


def emptied(frame, column, rows):
    return frame.assign(**{column: frame[column].mask(rows)})


@pytest.mark.parametrize(("every", "status"), [(40, None), (10, "caution"), (3, "failure")])
@pytest.mark.parametrize(
    ("file", "column", "code"),
    [
        ("survey", "x", "rows_left_out"),
        ("survey", "code", "missing_codes"),
        ("census", "x", "rows_left_out"),
        ("census", "count", "rows_left_out"),
        ("census", "code", "missing_codes"),
    ],
)
def test_a_loss_counts_by_its_share(file, column, code, every, status):
    frame = {"survey": SURVEY, "census": CENSUS}[file]
    found = grave(**{file: emptied(frame, column, frame.index % every == 0)})
    assert {name: item["status"] for name, item in found.items()} == ({code: status} if status else {})


def test_a_census_row_counts_as_many_households_as_it_stands_for():
    heavy = CENSUS.index % 100 == 0
    census = emptied(CENSUS.assign(count=np.where(heavy, 500.0, 5.0)), "x", heavy)
    assert grave(census=census)["rows_left_out"]["status"] == "failure"


def test_an_area_that_loses_much_of_its_census_is_named():
    found = grave(census=emptied(CENSUS, "x", CENSUS.index < 40))["rows_left_out"]
    assert found["status"] == "caution" and "of the rest: 3201. Fill those cells in" in found["message"]


def test_areas_that_lose_their_whole_census_spoil_no_other_estimate():
    assert "rows_left_out" not in grave(census=emptied(CENSUS, "x", CENSUS.index < 300))


def test_shares_of_households_in_place_of_persons_draw_a_caution():
    assert grave(census_size=None)["size_in_survey_only"]["status"] == "caution"
