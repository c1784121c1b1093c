"""Write features to a file, and fail aloud where QGIS would drop one."""

from __future__ import annotations

import errno
import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsVectorFileWriter,
    QgsWkbTypes,
)
from qgis.PyQt import sip

from ...sae_core.feedback import Feedback
from ...sae_core.output.names import unused_name
from ...sae_core.readers.formats.gdal_files import read_definitions
from ..features import REAL, TEXT, WHOLE, Features, features_by_name, fields_of
from ..geometry.systems import is_defined
from ..geopackage import opened, read_columns


def write_features(
    features: Features, path: Path, name: str, feedback: Feedback, driver: str = "GPKG", options: Sequence[str] = ()
) -> list[int]:
    """Add the layer to the file, and return the rows' feature ids. Faults are raised as OSError."""
    settings = QgsVectorFileWriter.SaveVectorOptions()
    settings.driverName, settings.layerName, settings.fileEncoding = driver, name, "UTF-8"
    key = _usable_key(features) if driver == "GPKG" else None
    names = features.fields.names()
    if driver == "GPKG":
        options = [f"FID={key or unused_name('fid', names)}", f"GEOMETRY_NAME={unused_name('geom', names)}"]
        if path.exists():
            settings.actionOnExistingFile = QgsVectorFileWriter.ActionOnExistingFile.CreateOrOverwriteLayer
    settings.layerOptions = list(options)
    # The fields as the file will have them, with the key first. From 3.42 QGIS's writer swaps values otherwise.
    fields = fields_of(sorted(features.fields, key=lambda field: field.name() != key))
    kind = common_type(features.shapes)
    crs = features.crs if features.crs is not None and is_defined(features.crs) else QgsCoordinateReferenceSystem()
    writer = QgsVectorFileWriter.create(str(path), fields, kind, crs, QgsCoordinateTransformContext(), settings)
    try:
        _raise_fault(writer)
        for row, feature in enumerate(features_by_name(fields, names, features.rows)):
            if row % 100 == 0:
                feedback.progress(row / len(features.rows))
            if features.shapes is not None and not features.shapes[row].isNull():
                feature.setGeometry(_as_type(features.shapes[row], kind))
            if not writer.addFeature(feature):
                raise OSError(writer.errorMessage())
        writer.flushBuffer()
        _raise_fault(writer)
    finally:
        sip.delete(writer)  # this closes the file
    feedback.check()
    if count_readable(path, name if driver == "GPKG" else None) != len(features.rows):
        raise OSError(errno.ENOSPC, "not every feature was written")  # QGIS only logs a failure on closing
    column = -1 if key is None else features.fields.indexOf(key)
    ids = [number if key is None else row[column] for number, row in enumerate(features.rows, 1)]
    if driver == "GPKG" and (shapeless := [id_ for id_, shape in zip(ids, features.shapes or ()) if shape.isNull()]):
        with opened(path, update=True) as package:
            package.clear_geometry(name, shapeless)  # QGIS has written an empty one in place of none
    if driver == "GPKG" and ids:
        _require_same_values(features, read_columns(path, name, ids[-1:]))
    return ids


def _require_same_values(features: Features, read: Mapping[str, Sequence[Any]]) -> None:
    """The last row, read back by name. QGIS's writer says nothing when it puts a value in another field."""
    for field, value in zip(features.fields, features.rows[-1]):
        if isinstance(value, str):
            is_kept_exactly = field.type() == TEXT and value.isprintable()
        elif isinstance(value, float):
            is_kept_exactly = field.type() == REAL and math.isfinite(value)
        else:
            is_kept_exactly = field.type() == WHOLE and isinstance(value, int)
        if is_kept_exactly and read.get(field.name(), [value]) != [value]:
            raise OSError(f'QGIS wrote another value into the field "{field.name()}"')


def count_readable(path: Path, name: str | None) -> int:
    """The features of a layer, or of the file's only one, if its last can be read."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
        layer = None if dataset is None else dataset.GetLayer(name or 0)
        if layer is None:
            return -1
        read_definitions(dataset)
        count = int(layer.GetFeatureCount())
        gdal.ErrorReset()
        if count and (layer.SetNextByIndex(count - 1) or layer.GetNextFeature() is None):
            return -1
        return -1 if gdal.GetLastErrorType() >= gdal.CE_Failure else count
    except RuntimeError:
        return -1
    finally:
        gdal.PopErrorHandler()


def common_type(shapes: Sequence[QgsGeometry] | None) -> Any:
    """The narrowest geometry type that holds all of the shapes."""
    if shapes is None:
        return QgsWkbTypes.Type.NoGeometry
    kinds = {shape.wkbType() for shape in shapes if not shape.isNull()} or {QgsWkbTypes.Type.MultiPolygon}
    if len(kinds) > 1:
        kinds = {QgsWkbTypes.multiType(kind) for kind in kinds}
    return kinds.pop() if len(kinds) == 1 else QgsWkbTypes.Type.Unknown


def _as_type(shape: QgsGeometry, kind: Any) -> QgsGeometry:
    if QgsWkbTypes.isMultiType(kind) and not shape.isMultipart():
        shape = QgsGeometry(shape)
        shape.convertToMultiType()
    return shape


def _usable_key(features: Features) -> str | None:
    """The source's own primary key stays one, unless unsaved edits have left it empty or repeated."""
    if features.primary_key is None:
        return None
    column = features.fields.indexOf(features.primary_key)
    keys = [row[column] for row in features.rows]
    distinct = all(type(key) is int and key >= 0 for key in keys) and len(set(keys)) == len(keys)
    return features.primary_key if distinct else None


def _raise_fault(writer: QgsVectorFileWriter) -> None:
    if writer.hasError() != QgsVectorFileWriter.WriterError.NoError:
        raise OSError(writer.errorMessage())
