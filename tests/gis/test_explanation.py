"""The parts of each area's figure are kept in a table of the result's file, and told in words."""

import json

import numpy as np
import pytest

from sae_mapper.gis.explanation import AreaFigure
from sae_mapper.gis.geopackage import opened
from sae_mapper.gis.output.writer import copy_result
from sae_mapper.gis.sources_table import all_sources
from support.qgis_app import grid, memory_layer
from support.small_map import saved_result

FH = [{"method": "direct"}, {"method": "fh", "covariates": ["x"]}]


def told(saved, label, area):
    return " ".join(AreaFigure(saved, saved.estimate_of("p0", label), area).paragraphs().values())


def test_many_areas_have_their_parts_and_the_summary_does_not(tmp_path):
    rng, count = np.random.default_rng(1), 700
    x = rng.normal(size=count)
    columns = {"x": x, "rate": 0.3 + 0.03 * x + rng.normal(0, 0.03, count), "se": np.full(count, 0.02)}
    columns = {name: values.tolist() for name, values in columns.items()}
    codes = [f"a{area:03}" for area in range(count)]
    layer = memory_layer(grid(28, 25), {"code": codes, "name": codes, "people": [100] * count, **columns})
    saved = saved_result(tmp_path, layer, models=FH, checks={"diagnostics": False})
    constant, slope = saved.fit(saved.main)["coefficients"].values()
    assert f"They alone predict {100 * (constant + slope * x[650]):.2f}%" in told(saved, "fh", 650)
    assert len(json.dumps(saved.summary["fits"])) < 2000


def test_the_table_goes_with_its_result(tmp_path):
    saved = saved_result(tmp_path, models=FH)
    words = told(saved, "fh", 3)
    assert "They alone predict" in words and told(copy_result(saved, tmp_path / "copy.gpkg"), "fh", 3) == words
    saved_result(tmp_path, file="again.gpkg")
    with opened(saved.path) as package:
        assert set(package.names()) == {"result", "layer_styles"}
    assert "They alone predict" not in told(saved, "fh", 3) and "The sample counts for" in told(saved, "fh", 3)


def test_a_bayesian_model_predicts_an_area_without_a_sample_as_it_estimates_it(tmp_path):
    models = [{"method": "direct"}, {"method": "hb_beta", "covariates": ["x"], "spatial": True}]
    saved = saved_result(tmp_path, models=models, checks={"diagnostics": False})
    parts = all_sources(saved.path, saved.sources_table, 12)
    assert parts["p0_hb_beta_neighbours"][11] == pytest.approx(saved.numbers("p0_hb_beta")[11], abs=0.01)
    predicted, blend = parts["p0_hb_beta_neighbours"][6], saved.numbers("p0_hb_beta")[6]
    words = told(saved, "hb_beta", 6)
    assert f"That is {(blend - predicted) / (0.21 - predicted):.0%} of the way" in words and "neighbours" in words
