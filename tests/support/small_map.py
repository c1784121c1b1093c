"""Twelve square areas with published estimates, and short ways to run and read an analysis of them."""

from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsVectorLayer

from sae_mapper.gis.features import plain
from sae_mapper.gis.geometry.of_layer import Polygons
from sae_mapper.gis.output.writer import save_outcome
from sae_mapper.gis.run import gather
from sae_mapper.sae_core.feedback import Feedback
from sae_mapper.sae_core.inputs.dataset import Areas
from sae_mapper.sae_core.spatial.rules import neighbours_among
from sae_mapper.sae_core.spec.file import parse_analysis
from sae_mapper.sae_core.spec.types import NeighboursSpec
from support.qgis_app import grid, memory_layer, save_layer, start_qgis

DEMO = Path(__file__).parents[2] / "resources" / "demo"
COLUMNS = {
    "code": [f"{number:04d}" for number in range(101, 113)],
    "name": [f"Désa {letter}" for letter in "ABCDEFGHIJKL"],
    "region": ["south"] * 4 + ["north"] * 8,
    "people": [1000 + 100 * number for number in range(12)],
    "rate": [0.04, 0.07, 0.10, 0.12, 0.09, 0.15, 0.21, 0.18, 0.26, 0.31, 0.23, None],
    "se": [0.03, 0.03, 0.02, 0.02, 0.02, 0.02, 0.02, 0.02, 0.02, 0.02, 0.02, None],
    "x": [1.0, 3.0, 2.0, 4.5, 4.0, 3.5, 6.0, 7.0, 6.5, 9.0, 8.0, 5.0],
}


def areas_layer(shapes=None, **columns):
    return memory_layer(shapes or grid(4, 3), {**COLUMNS, **columns})


def settings(source, **keys):
    return {
        "areas": {"source": str(source), "id": "code", "name": "name", "population": "people"},
        "direct": {"p0": {"estimate": "rate", "se": "se"}},
        "models": [{"method": "direct"}],
        **keys,
    }


def outcome_of(folder, layer=None, file="areas.gpkg", **keys):
    source = save_layer(areas_layer() if layer is None else layer, folder / file)
    return gather(parse_analysis(settings(source, **keys), folder)).run(Feedback())


def saved_result(folder, layer=None, **keys):
    return save_outcome(outcome_of(folder, layer, **keys), folder / "result.gpkg", Feedback())


def column(layer, name):
    """A field's values, from a layer or its source."""
    layer = layer if isinstance(layer, QgsVectorLayer) else QgsVectorLayer(str(layer))
    return [plain(feature[name]) for feature in layer.getFeatures()]


def bare_areas(count, row_area=None):
    codes = tuple(f"a{area:03d}" for area in range(count))
    return Areas(codes, codes, np.arange(count) if row_area is None else np.array(row_area), None)


def neighbours_of(shapes, crs="EPSG:32748", row_area=None, members=None, **rule):
    """The neighbours of polygons given as WKT, and the warnings by their code."""
    start_qgis()
    areas, feedback = bare_areas(len(shapes) if row_area is None else max(row_area) + 1, row_area), Feedback()
    geometries = [QgsGeometry.fromWkt(shape) if shape else QgsGeometry() for shape in shapes]
    polygons = Polygons(geometries, QgsCoordinateReferenceSystem(crs), feedback)
    members = np.arange(len(areas)) if members is None else np.array(members)
    found = neighbours_among(areas, members, NeighboursSpec(**rule), Path(), polygons, feedback)
    return found, {notice.code: str(notice.message) for notice in feedback.notices}


def pairs_of(neighbours):
    first, second = (neighbours.members[ends].tolist() for ends in neighbours.links.nonzero())
    return {(min(pair), max(pair)) for pair in zip(first, second)}
