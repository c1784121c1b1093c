"""The project's layers that the draft's sources stand for."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path
from typing import Any

from qgis.core import QgsFeatureRequest, QgsMapLayer, QgsProject, QgsVectorLayer

from ...gis.layer_files import LayerFile, shows
from ...gis.project import add_on_top
from ...gis.sources import find_layer, open_vector
from ...sae_core.inputs.dataset import Areas
from ...sae_core.spec.file import source_path
from ...sae_core.spec.types import LAYER_PREFIX
from .draft import Draft

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".dbf", ".dta", ".sav", ".gpkg")
MAP_SUFFIXES = (".gpkg", ".shp", ".geojson", ".json", ".fgb", ".tab", ".kml", ".gml", ".gdb", ".sqlite", ".zip")


def layer_named(source: Any) -> QgsMapLayer | None:
    """The layer of a source, if that names one and the project still has it."""
    if not isinstance(source, str) or not source.startswith(LAYER_PREFIX):
        return None
    return find_layer(source, QgsProject.instance())


def layer_showing(path: Path, name: str | None) -> QgsVectorLayer | None:
    """A layer of the project that shows this layer of this file, unfiltered."""
    layers = QgsProject.instance().mapLayers().values()
    return next((layer for layer in layers if shows(layer, LayerFile(path, name)) and not layer.subsetString()), None)


def areas_layer(draft: Draft) -> QgsVectorLayer | None:
    """The project's layer of the areas. A file of polygons that no layer shows yet is added."""
    source, name = draft.get(("areas", "source")), draft.get(("areas", "layer"))
    if not isinstance(source, str) or isinstance(name, list) or source.startswith(LAYER_PREFIX):
        layer = layer_named(source)
        return layer if isinstance(layer, QgsVectorLayer) else None
    path = source_path(source, draft.folder)
    layer = layer_showing(path, name)
    if layer is None and path.suffix.lower() in MAP_SUFFIXES and path.exists():
        layer = open_vector(path, name, "areas")
        add_on_top(layer, QgsProject.instance())
    return layer


def features_of(layer: QgsVectorLayer, areas: Areas, codes: Collection[str]) -> list[int]:
    """The ids of the features that make up the areas with these codes."""
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setNoAttributes()
    wanted = set(codes)
    pairs = zip(layer.getFeatures(request), areas.source_area)
    return [feature.id() for feature, area in pairs if area >= 0 and areas.codes[area] in wanted]
