"""Rows with their geometry, apart from any layer or file."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd
from qgis.core import Qgis, QgsCoordinateReferenceSystem, QgsFeature, QgsField, QgsFields, QgsGeometry, QgsVectorLayer
from qgis.PyQt.QtCore import QDate, QDateTime, QMetaType, Qt, QTime, QVariant

from ..sae_core.readers.formats.frames import SHAPES_KEY

if Qgis.versionInt() >= 33800:
    TEXT, WHOLE, REAL = QMetaType.Type.QString, QMetaType.Type.LongLong, QMetaType.Type.Double
else:
    TEXT, WHOLE, REAL = QVariant.String, QVariant.LongLong, QVariant.Double
_PLAIN = (str, int, float, type(None))


def plain(value: Any) -> Any:
    """An attribute as text, a number or None. NULL is a QVariant on Qt 5."""
    if isinstance(value, _PLAIN):
        return value
    if isinstance(value, QVariant):
        return None if value.isNull() else plain(value.value())
    if isinstance(value, (QDate, QTime, QDateTime)):
        return value.toString(Qt.DateFormat.ISODate) or None
    return str(value)


@dataclass(frozen=True)
class Features:
    """A table's rows in its own order, with their geometry if it has any."""

    fields: QgsFields
    rows: Sequence[Sequence[Any]]
    ids: Sequence[int] = ()
    shapes: Sequence[QgsGeometry] | None = None
    crs: QgsCoordinateReferenceSystem | None = None
    primary_key: str | None = None

    def frame(self) -> pd.DataFrame:
        cells = [[plain(value) for value in row] for row in self.rows]
        frame = pd.DataFrame(cells, columns=self.fields.names(), dtype=object)
        # With a NULL among them whole numbers would become floats, and long codes lose their last digits.
        complete = frame.columns[frame.notna().all().to_numpy()]
        frame[complete] = frame[complete].infer_objects()
        frame.attrs[SHAPES_KEY] = True  # its rows must stay those of the features
        return frame


def fields_of(fields: Iterable[QgsField]) -> QgsFields:
    """QGIS's container of fields, from any iterable of them."""
    together = QgsFields()
    for field in fields:
        together.append(field)
    return together


def blank_layer(kind: str, name: str, fields: QgsFields) -> QgsVectorLayer:
    """An empty layer in memory. `kind` is a geometry type's name, or "None"."""
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    layer = QgsVectorLayer(kind, name, "memory", options)
    layer.dataProvider().addAttributes(fields.toList())
    layer.updateFields()
    return layer


def features_by_name(fields: QgsFields, names: Sequence[str], rows: Iterable[Sequence[Any]]) -> Iterator[QgsFeature]:
    """A feature for each row, whose columns are `names`. Each of the `fields` gets the value of its own name.

    QGIS moves some fields and leaves out others, so a position means nothing. The names are looked up once, since
    `feature[name] = value` takes five to twenty times as long.
    """
    places = [names.index(name) for name in fields.names()]
    for row in rows:
        feature = QgsFeature(fields)
        feature.setAttributes([row[place] for place in places])
        yield feature


def add_features(
    layer: QgsVectorLayer, names: Sequence[str], rows: Iterable[Sequence[Any]], shapes: Iterable[QgsGeometry]
) -> bool:
    """Add rows, whose columns are `names`, to a layer in memory. False if QGIS refused any of them."""
    features = []
    for feature, shape in zip(features_by_name(layer.fields(), names, rows), shapes):
        feature.setGeometry(shape)
        features.append(feature)
    accepted = layer.dataProvider().addFeatures(features)[0]
    layer.updateExtents()
    return bool(accepted)
