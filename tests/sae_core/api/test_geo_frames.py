"""Areas that are a GeoDataFrame. tests/gis/geometry holds their neighbours to those of QGIS."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from sae_mapper.sae_core import AnalysisError, estimate
from support.years import DIRECT, published_years

geopandas = pytest.importorskip("geopandas")
geometry = pytest.importorskip("shapely.geometry")

TABLE = published_years(years=(2021,), areas=20).assign(strip=lambda table: [f"S{n // 4}" for n in table.index])
PAIRS = [
    (TABLE.code[one], TABLE.code[other])
    for one in range(20)
    for other in range(one)
    if abs(one % 4 - other % 4) <= 1 and abs(one // 4 - other // 4) <= 1
]
SQUARES = [geometry.box(n % 4, n // 4, n % 4 + 1, n // 4 + 1) for n in range(20)]
AREAS = geopandas.GeoDataFrame(TABLE.assign(shape=geopandas.GeoSeries(SQUARES)), geometry="shape", crs="EPSG:4326")


def run(areas, neighbours=None, model=None, tables=None, **spec):
    analysis = {
        "areas": {"source": "areas", "id": "code", **spec},
        "direct": DIRECT,
        "models": [{"method": "sfh", "covariates": ["x"], **(model or {})}],
    }
    return estimate(analysis, tables=tables or {"areas": areas}, neighbours=neighbours)


def test_the_polygons_give_the_neighbours_and_the_result_keeps_them():
    shuffled = AREAS.sample(frac=1, random_state=1).set_index("code")
    found, expected = run(shuffled).areas, run(TABLE, PAIRS).areas.set_index("code")
    assert_allclose(found.p0_sfh, expected.p0_sfh[found.index])
    assert found.crs == AREAS.crs and found.geometry.name == "shape" and found.geom_equals(shuffled).all()


def test_rows_that_a_step_leaves_out_take_their_polygons_along():
    kept = TABLE[TABLE.strip != "S0"]
    results = run(AREAS, steps=[{"keep": {"strip": {"not": "S0"}}}])
    assert_allclose(results.areas.p0_sfh, run(kept, [pair for pair in PAIRS if pair[1] >= "A04"]).areas.p0_sfh)
    assert results.areas.total_bounds.tolist() == [0, 1, 4, 5]


def test_stacked_frames_share_the_first_ones_system_and_grouped_rows_are_united():
    tables = {"south": AREAS[:8], "north": AREAS[8:].to_crs("EPSG:3857")}
    steps = [{"group": "strip", "mean": ["direct", "variance", "n", "x"]}]
    results = run(None, tables=tables, source=list(tables), id="strip", steps=steps, model={"covariates": []})
    assert results.summary["neighbours"]["pairs"] == 4 and results.areas.crs == AREAS.crs
    assert_allclose(results.areas.bounds, [[0, row, 4, row + 1] for row in range(5)], atol=1e-9)


def test_given_neighbours_are_used_as_they_are_but_the_polygons_still_give_positions(tmp_path):
    pairs = [pair for pair in PAIRS if "A00" not in pair]
    others = {code: [other for pair in pairs if code in pair for other in pair if other != code] for code in TABLE.code}
    file = tmp_path / "links.gal"
    file.write_text("0 20 areas code\n" + "".join(f"{c} {len(own)}\n{' '.join(own)}\n" for c, own in others.items()))
    for given in (pairs, file):
        assert_allclose(run(AREAS, given).areas.p0_sfh, run(TABLE, pairs).areas.p0_sfh)
    surface = {"smooth": [{"centroids": True, "knots": 4}]}
    assert run(AREAS, pairs, surface).summary["fits"]["p0_sfh"]["splines"][0]["centroids"]


def test_points_get_their_nearest_and_lines_none():
    points = AREAS.set_geometry([square.centroid for square in SQUARES], crs=AREAS.crs)
    assert run(points).summary["analysis"]["neighbours"] == {"rule": "knn", "k": 4}
    with pytest.raises(AnalysisError, match="no polygons were read"):
        run(AREAS.set_geometry([square.boundary for square in SQUARES], crs=AREAS.crs))


def test_households_are_placed_by_their_coordinates():
    place = np.repeat(np.arange(20), 3)
    survey = pd.DataFrame({"x": place % 4 + 0.5, "y": place // 4 + 0.5, "value": place + np.tile([9, 10, 11], 20)})
    analysis = {
        "areas": {"source": "areas", "id": "code"},
        "survey": {"source": "survey", "location": {"x": "x", "y": "y"}, "value": "value"},
        "models": [{"method": "direct"}],
    }
    results = estimate(analysis, tables={"areas": AREAS.to_crs("EPSG:3857"), "survey": survey})
    assert_allclose(results.areas.mean_direct, np.arange(20) + 10)
