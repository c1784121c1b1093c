"""A GeoDataFrame gets the neighbours, the tolerance and the warnings that its layer gets in QGIS."""

from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsPointXY

from sae_mapper.sae_core.api.geo_frames import geometry_of
from sae_mapper.sae_core.feedback import Feedback
from sae_mapper.sae_core.spatial.rules import neighbours_among
from sae_mapper.sae_core.spec.types import NeighboursSpec
from support.qgis_app import square
from support.small_map import bare_areas, neighbours_of, pairs_of

geopandas = pytest.importorskip("geopandas")
RULES = [{}, {"rule": "rook"}, {"rule": "rook", "tolerance": 30}, {"tolerance": 0}, {"rule": "knn", "k": 3}]


def untidy():
    """Cells with gaps and overlaps, an island, a bow tie, a polygon with heights and a missing one, in metres."""
    points = [QgsPointXY(*point) for point in np.random.default_rng(4).uniform(0, 1e4, (40, 2)).tolist()]
    cells = QgsGeometry.fromMultiPointXY(points).voronoiDiagram().asGeometryCollection()
    return [
        *(cell.buffer((0, -0.4, 0.4, -12)[place % 4], 2).asWkt() for place, cell in enumerate(cells)),
        square(30_000, 0),
        "POLYGON((-9000 0, -8000 1000, -8000 0, -9000 1000, -9000 0))",
        "POLYGON Z((-8000 0 5, -7000 0 5, -7000 1000 5, -8000 1000 5, -8000 0 5))",
        None,
    ]


@pytest.mark.parametrize("crs", ["EPSG:32748", "EPSG:4326", "EPSG:3857", "EPSG:2263", None])
def test_untidy_polygons(crs):
    shapes = geopandas.GeoSeries.from_wkt(untidy(), crs="EPSG:32748").translate(500_000, 5_000_000)
    shapes = shapes.to_crs(crs) if crs in ("EPSG:4326", "EPSG:3857") else geopandas.GeoSeries(list(shapes), crs=crs)
    for rule in [*RULES, {"rule": "distance", "radius": 2000}]:
        expected, warnings = neighbours_of([shape and shape.wkt for shape in shapes], crs or "", **rule)
        feedback, spec = Feedback(), NeighboursSpec(**rule)
        found = neighbours_among(bare_areas(44), np.arange(44), spec, Path(), geometry_of(shapes, feedback), feedback)
        assert pairs_of(found) == pairs_of(expected) and len(pairs_of(found)) > 20
        assert found.tolerance == pytest.approx(expected.tolerance)
        assert {notice.code: str(notice.message) for notice in feedback.notices} == warnings
        assert {"invalid_polygons", "missing_polygons"} <= set(warnings)
