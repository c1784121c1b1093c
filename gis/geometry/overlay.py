"""Measure one layer against another with QGIS's own algorithms, on private layers, in any thread."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeatureRequest,
    QgsField,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import Qt

from ...sae_core.arrays import Floats
from ...sae_core.errors import AnalysisError, Cancelled
from ...sae_core.feedback import Feedback
from ...sae_core.geometry.surface import Surface
from ...sae_core.geometry.toolkit import DEGREES
from ...sae_core.messages import Message
from ..features import WHOLE, add_features, blank_layer, fields_of, plain
from .systems import QgisSystem, is_defined

_MEAN = 2  # in the list of zonal statistics


@dataclass(frozen=True)
class Shapes:
    """Geometries with their coordinate system, apart from any layer."""

    shapes: Sequence[QgsGeometry]
    crs: QgsCoordinateReferenceSystem


def raster_means(zones: Shapes, raster: QgsRasterLayer, band: int, feedback: Feedback) -> Floats:
    """Each zone's mean of the band, by QGIS's zonal statistics in the raster's coordinate system."""
    layer = _layer(_projected(zones, raster.crs()))
    parameters = {"INPUT": layer, "INPUT_RASTER": raster, "RASTER_BAND": band, "STATISTICS": [_MEAN]}
    return _run("native:zonalstatisticsfb", {**parameters, "COLUMN_PREFIX": "_"}, ["_mean"], zones, feedback)[:, 0]


def count_points(zones: Shapes, points: Shapes, feedback: Feedback) -> Floats:
    """How many of the points lie in each zone."""
    parameters = {"POLYGONS": _layer(zones), "POINTS": _layer(_projected(points, zones.crs)), "FIELD": "count"}
    return _run("native:countpointsinpolygon", parameters, ["count"], zones, feedback)[:, 0]


def nearest_distances(origins: Shapes, targets: Shapes, feedback: Feedback) -> Floats:
    """In metres. The nearest point is found in a projection centred on the origins, and measured on the globe."""
    plane = _centred_on(origins) if is_defined(origins.crs) else origins.crs
    layers = {"INPUT": _layer(_projected(origins, plane)), "INPUT_2": _layer(_projected(targets, plane))}
    columns = ["feature_x", "feature_y", "nearest_x", "nearest_y"]
    ends = _run("native:joinbynearest", {**layers, "NEIGHBORS": 1, "PREFIX": "target_"}, columns, origins, feedback)
    surface = Surface.on_globe(QgisSystem(plane)) if is_defined(plane) else Surface()
    return surface.distances(ends[:, :2], ends[:, 2:])


def _centred_on(origins: Shapes) -> QgsCoordinateReferenceSystem:
    centres = Shapes([shape.centroid() for shape in origins.shapes], origins.crs)
    points = [shape.asPoint() for shape in _projected(centres, QgsCoordinateReferenceSystem(DEGREES)).shapes if shape]
    longitude, latitude = np.median([(point.x(), point.y()) for point in points] or [(0, 0)], axis=0)
    return QgsCoordinateReferenceSystem.fromProj(
        f"+proj=stere +lat_0={latitude:.2f} +lon_0={longitude:.2f} +datum=WGS84"
    )


def _projected(shapes: Shapes, crs: QgsCoordinateReferenceSystem) -> Shapes:
    """A shape that the system cannot hold becomes null."""
    if shapes.crs == crs:
        return shapes
    transform = QgsCoordinateTransform(shapes.crs, crs, QgsCoordinateTransformContext())
    moved = [QgsGeometry(shape) for shape in shapes.shapes]
    for index, shape in enumerate(moved):
        try:
            shape.transform(transform)
        except QgsCsException:
            moved[index] = QgsGeometry()
    return Shapes(moved, crs)


def _layer(shapes: Shapes) -> QgsVectorLayer:
    """Each feature knows its place in `shapes`."""
    present = {place: shape for place, shape in enumerate(shapes.shapes) if not shape.isEmpty()}
    kinds = {QgsWkbTypes.displayString(QgsWkbTypes.multiType(shape.wkbType())) for shape in present.values()}
    fields = fields_of([QgsField("place", WHOLE)])
    layer = blank_layer(f"{min(kinds, default='MultiPolygon')}?index=yes", "shapes", fields)
    layer.setCrs(shapes.crs)
    if not add_features(layer, ["place"], ([place] for place in present), present.values()):
        text = Message("A covariate's layer mixes points, lines and polygons. Choose a layer of one kind.")
        raise AnalysisError(text, "gis_covariates")
    return layer


def _run(name: str, parameters: Mapping[str, Any], columns: Sequence[str], rows: Shapes, feedback: Feedback) -> Floats:
    """These columns of the algorithm's output, for each of `rows`; NaN where it gives none."""
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(name)
    if algorithm is None:
        text = Message("QGIS's algorithm {name} is not available. Enable the Processing plugin.", name=name)
        raise AnalysisError(text, "gis_covariates")
    context, progress = QgsProcessingContext(), QgsProcessingFeedback(False)
    context.setInvalidGeometryCheck(QgsFeatureRequest.InvalidGeometryCheck.GeometryNoCheck)

    def report(percent: float) -> None:
        try:
            feedback.progress(min(percent / 100, 1.0))
        except Cancelled:
            progress.cancel()

    progress.progressChanged.connect(report, Qt.ConnectionType.DirectConnection)
    try:
        outputs, _ = algorithm.run({**parameters, "OUTPUT": "memory:"}, context, progress, {}, False)
    except QgsProcessingException as error:
        text = Message("QGIS's algorithm {name} failed: {reason}", name=algorithm.displayName(), reason=error)
        raise AnalysisError(text, "gis_covariates") from error
    feedback.check()
    values = np.full((len(rows.shapes), len(columns)), np.nan)
    for feature in context.getMapLayer(outputs["OUTPUT"]).getFeatures():
        values[feature["place"]] = np.array([plain(feature[column]) for column in columns], dtype=float)
    return np.where(np.isfinite(values), values, np.nan)
