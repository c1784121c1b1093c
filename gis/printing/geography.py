"""The result's polygons as they are printed: repaired, projected with north up, and dissolved into regions."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QImage, QPainter

from ...sae_core.arrays import Ints
from ...sae_core.feedback import Feedback
from ..geometry.dissolve import dissolve, union_of
from ..geometry.shapes import valid_polygons
from ..geometry.systems import is_defined, transform_to_degrees
from ..saved import SavedResult
from .board import PIXELS_PER_MM, Point
from .plan import Box

MAP_MARGIN = 0.07  # of the region's own width or height
METRES_PER_DEGREE = 111_000
_SPECK = 0.003  # of a region's median area
_FARTHEST_LATITUDE = 84  # Mercator cannot show the poles


@dataclass(frozen=True)
class Geography:
    """The areas' shapes in the projection of the printed map."""

    crs: QgsCoordinateReferenceSystem  # invalid when the areas have none
    latitude: float | None  # where the projection is true to scale
    polygons: tuple[QgsGeometry, ...]  # one for each area; empty where it has none
    _outlines: dict[tuple[int, ...], QgsGeometry] = field(default_factory=dict)

    @cached_property
    def present(self) -> list[int]:
        """The areas that can be drawn."""
        return [area for area, polygon in enumerate(self.polygons) if not polygon.isEmpty()]

    @cached_property
    def boxes(self) -> list[QgsRectangle]:
        return [polygon.boundingBox() for polygon in self.polygons]

    @cached_property
    def sizes(self) -> list[float]:
        return [polygon.area() for polygon in self.polygons]

    @cached_property
    def insides(self) -> dict[int, QgsPointXY]:
        """A point in each area that can be drawn."""
        return {area: self.polygons[area].pointOnSurface().asPoint() for area in self.present}

    def extent(self, areas: Iterable[int]) -> QgsRectangle:
        first, *others = (self.boxes[area] for area in areas)
        whole = QgsRectangle(first)
        for other in others:
            whole.combineExtentWith(other)
        return whole

    def dissolve(self, areas: Sequence[int]) -> QgsGeometry:
        """Without the slivers that untidy borders leave, and the specks of land that would take most of the time."""
        if (key := tuple(areas)) not in self._outlines:
            least = _SPECK * float(np.median([self.sizes[area] for area in areas]))
            shapes = [without_parts_under(self.polygons[area], least) for area in areas]
            union = union_of(shapes)  # which fails if projecting has made a polygon invalid again
            self._outlines[key] = union or dissolve(shapes, np.zeros(len(areas), dtype=int), 1, Feedback())[0]
        return self._outlines[key]


@dataclass(frozen=True)
class View:
    """What a map frame shows. Its own positions are millimetres from the frame's top left corner."""

    extent: QgsRectangle
    scale: float  # millimetres per map unit

    @classmethod
    def around(cls, shown: QgsRectangle, frame: Box) -> View:
        """The same rule as QGIS's atlas with a margin around the feature."""
        scale = min(frame.width / shown.width(), frame.height / shown.height()) / (1 + MAP_MARGIN)
        return cls(QgsRectangle.fromCenterAndSize(shown.center(), frame.width / scale, frame.height / scale), scale)

    def on_paper(self, point: QgsPointXY) -> Point:
        return (point.x() - self.extent.xMinimum()) * self.scale, (self.extent.yMaximum() - point.y()) * self.scale

    def on_map(self, point: Point) -> QgsPointXY:
        return QgsPointXY(
            self.extent.xMinimum() + point[0] / self.scale, self.extent.yMaximum() - point[1] / self.scale
        )

    def picture(self, geography: Geography, areas: Iterable[int]) -> Ints:
        """For each pixel of the frame the index of its area, or -1."""
        pixels = self.scale * PIXELS_PER_MM
        width, height = (math.ceil(length * pixels) for length in (self.extent.width(), self.extent.height()))
        image = QImage(width, height, QImage.Format.Format_RGB32)
        image.fill(QColor("black"))
        painter = QPainter(image)
        painter.scale(pixels, -pixels)
        painter.translate(-self.extent.xMinimum(), -self.extent.yMaximum())
        painter.setPen(Qt.PenStyle.NoPen)
        for area in areas:
            painter.setBrush(QColor.fromRgb(area + 1))
            painter.drawPath(geography.polygons[area].constGet().asQPainterPath())
        painter.end()
        colours = np.frombuffer(image.constBits().asstring(4 * width * height), dtype=np.int32)
        return (colours & 0xFFFFFF).reshape(height, width) - 1


_read: WeakKeyDictionary[SavedResult, Geography] = WeakKeyDictionary()


def read_geography(saved: SavedResult, feedback: Feedback) -> Geography:
    """An area of several features becomes one shape. All maps of one open result share it, and its outlines."""
    if saved not in _read:
        layer = saved.layer()
        plain = _repaired(saved, layer, feedback)
        _read[saved] = _projected(plain, layer.crs(), feedback) or plain
    return _read[saved]


def _repaired(saved: SavedResult, layer: QgsVectorLayer, feedback: Feedback) -> Geography:
    shapes = {feature.id(): feature.geometry() for feature in layer.getFeatures(QgsFeatureRequest().setNoAttributes())}
    polygons = []
    for features in saved.feature_ids:
        feedback.check()
        parts = [part for feature in features if shapes.get(feature) for part in valid_polygons(shapes[feature])[0]]
        whole = QgsGeometry.unaryUnion(parts) if len(features) > 1 else QgsGeometry()
        polygons.append(_multiple(QgsGeometry.collectGeometry(parts) if whole.isEmpty() else whole))
    return Geography(QgsCoordinateReferenceSystem(), None, tuple(polygons))


def _projected(plain: Geography, crs: QgsCoordinateReferenceSystem, feedback: Feedback) -> Geography | None:
    """On a Mercator centred on the region: shapes are true, north is up everywhere, and the grid is straight.

    None where the coordinates cannot be placed on the globe.
    """
    to_degrees = transform_to_degrees(crs) if is_defined(crs) else None
    if not plain.present or to_degrees is None:
        return None
    try:
        centres = [to_degrees.transform(plain.polygons[area].boundingBox().center()) for area in plain.present]
        longitudes, latitudes = np.array([(centre.x(), centre.y()) for centre in centres]).T
        if np.abs(latitudes).max() > _FARTHEST_LATITUDE or np.abs(longitudes).max() > 360:
            return None
        latitude = round(float(latitudes.min() + latitudes.max()) / 2, 1)
        longitude = np.angle(np.exp(1j * np.radians(longitudes)).mean(), deg=True)  # right across 180 degrees too
        definition = f"+proj=merc +lat_ts={abs(latitude)} +lon_0={longitude:.1f} +datum=WGS84 +units=m"
        local = QgsCoordinateReferenceSystem.fromProj(definition)
        transform = QgsCoordinateTransform(crs, local, QgsCoordinateTransformContext())
        moved = tuple(QgsGeometry(polygon) for polygon in plain.polygons)
        for area in plain.present:
            feedback.check()
            moved[area].transform(transform)
    except QgsCsException:
        return None
    return Geography(local, latitude, moved)


def without_parts_under(shape: QgsGeometry, size: float) -> QgsGeometry:
    """The largest part always stays."""
    if shape.constGet().partCount() < 2:
        return shape
    parts = shape.asGeometryCollection()
    sizes = [part.area() for part in parts]
    least = min(size, max(sizes))
    return QgsGeometry.collectGeometry([part for part, own in zip(parts, sizes) if own >= least])


def _multiple(geometry: QgsGeometry) -> QgsGeometry:
    geometry.convertToMultiType()
    return geometry
