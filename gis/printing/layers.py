"""The layers that a layout draws. They are made in memory, and stored if the layout is to outlive the export."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsField,
    QgsGeometry,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ...sae_core.feedback import Feedback
from ...sae_core.output.staging import staged, unwritable
from ..features import REAL, TEXT, WHOLE, add_features, blank_layer, fields_of

# In the designer there is no atlas feature until the preview is switched on, so the first page stands in.
ON_THIS_PAGE = """"page" = coalesce(attribute(@atlas_feature, 'page'), 1)"""

_AT_ONCE = 50  # features, between which QGIS attends to its events

Record = Mapping[str, object]  # Python's own text and numbers, or None


class Layers:
    """Makes the layers of one layout, and keeps a list of them."""

    def __init__(self, project: QgsProject, crs: QgsCoordinateReferenceSystem, feedback: Feedback) -> None:
        self._feedback = feedback
        self.project = project
        self.crs = crs
        self.made: list[QgsVectorLayer] = []

    def shapes(self, name: str, kind: str, shapes: Sequence[QgsGeometry], records: Sequence[Record]) -> QgsVectorLayer:
        """`kind` is a geometry type, such as "Point"."""
        columns = list(records[0])
        layer = blank_layer(kind, name, fields_of(_field(column, records) for column in columns))
        layer.setCrs(self.crs)
        for start in range(0, len(records), _AT_ONCE):
            self._feedback.check()
            rows = ([record[column] for column in columns] for record in records[start : start + _AT_ONCE])
            if not add_features(layer, columns, rows, shapes[start : start + _AT_ONCE]):
                raise RuntimeError(f"QGIS refused the features of {name}: {layer.dataProvider().lastError()}")
        self.project.addMapLayer(layer, False)
        self.made.append(layer)
        return layer

    def shapeless(self, name: str, kind: str, records: Sequence[Record]) -> QgsVectorLayer:
        """For a layer that a legend needs before the page is planned. `give_shapes` completes it."""
        return self.shapes(name, kind, [QgsGeometry()] * len(records), records)

    def give_shapes(self, layer: QgsVectorLayer, column: str, shapes: Mapping[int, QgsGeometry]) -> None:
        """Each feature gets the shape that `shapes` has for its value in this column, if any."""
        found = {}
        for feature in layer.getFeatures():
            self._feedback.check()
            if shape := shapes.get(feature[column]):
                found[feature.id()] = shape
        layer.dataProvider().changeGeometryValues(found)
        layer.updateExtents()
        layer.dataProvider().createSpatialIndex()  # or each page of an atlas looks at every shape

    def table(self, name: str, records: Sequence[Record]) -> QgsVectorLayer:
        return self.shapeless(name, "None", records)

    def store(self, path: Path, feedback: Feedback) -> None:
        """Move the layers to a new GeoPackage: a saved project keeps no feature of a memory layer."""
        names = [f"layer_{number}" for number in range(1, len(self.made) + 1)]
        with staged(path) as temporary:
            for layer, name in zip(self.made, names):
                feedback.check()
                self._write(layer, name, temporary, path)
        for layer, name in zip(self.made, names):
            layer.setDataSource(f"{path}|layername={name}", layer.name(), "ogr")
            layer.setCrs(self.crs)

    def discard(self) -> None:
        self.project.removeMapLayers([layer.id() for layer in self.made])
        self.made.clear()

    def _write(self, layer: QgsVectorLayer, name: str, temporary: Path, path: Path) -> None:
        writer = QgsVectorFileWriter
        options = writer.SaveVectorOptions()
        options.driverName, options.layerName = "GPKG", name
        if temporary.exists():
            options.actionOnExistingFile = writer.ActionOnExistingFile.CreateOrOverwriteLayer
        error, reason, *_ = writer.writeAsVectorFormatV3(layer, str(temporary), layer.transformContext(), options)
        if error != writer.WriterError.NoError:
            raise unwritable(path, OSError(reason))


def _field(column: str, records: Sequence[Record]) -> QgsField:
    kinds = {type(record[column]) for record in records}
    if str in kinds:
        return QgsField(column, TEXT)
    return QgsField(column, WHOLE if kinds <= {int, type(None)} else REAL)
