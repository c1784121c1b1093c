"""Any other styled layer than a result, such as the links between neighbours: in memory, or in a file."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsFeatureRenderer, QgsVectorLayer, QgsWkbTypes

from ...sae_core.feedback import Feedback
from ...sae_core.output.names import unused_name
from ...sae_core.output.staging import staged
from ..features import Features, add_features, blank_layer
from ..geopackage import STYLES, opened, revised, table_name
from ..styling.renderer import qml_of
from .export import export_features
from .features import common_type, write_features

_RECORD = {"replaceable": True}


def memory_layer(name: str, features: Features, renderer: QgsFeatureRenderer) -> QgsVectorLayer:
    """A temporary layer, which QGIS drops on closing without asking."""
    layer = _styled(name, features, renderer)
    layer.setCrs(features.crs)
    layer.setCustomProperty("skipMemoryLayersCheck", 1)  # nothing is lost with it, so QGIS need not ask on closing
    add_features(layer, features.fields.names(), features.rows, features.shapes or ())
    return layer


def save_layer(features: Features, renderer: QgsFeatureRenderer, path: Path, name: str, feedback: Feedback) -> str:
    """The layer's name in the file. In a GeoPackage, only a layer that this function wrote is ever replaced."""
    qml = qml_of(_styled(name, features, renderer))
    if path.suffix.lower() != ".gpkg":
        with staged(path, feedback) as temporary:
            export_features(features, temporary)
            if path.suffix.lower() != ".csv":
                temporary.with_suffix(".qml").write_text(qml, encoding="utf-8")
        return path.stem
    with revised(path, feedback) as temporary:
        taken = {STYLES}
        if temporary.exists():
            with opened(temporary) as package:
                taken |= {table for table in package.tables() if package.record(table) != _RECORD}
        name = unused_name(table_name(name), taken)
        write_features(features, temporary, name, feedback)
        with opened(temporary, update=True) as package:
            package.set_record(name, _RECORD)
            package.set_style(name, qml)
    return name


def _styled(name: str, features: Features, renderer: QgsFeatureRenderer) -> QgsVectorLayer:
    kind = "None" if features.shapes is None else QgsWkbTypes.displayString(common_type(features.shapes))
    layer = blank_layer(kind, name, features.fields)
    if layer.isSpatial():
        layer.setRenderer(renderer.clone())
    return layer
