"""QGIS's geometries as the core's `Shape`, and their repair."""

from __future__ import annotations

import math
from dataclasses import dataclass

from qgis.core import QgsGeometry, QgsPoint, QgsPointXY, QgsWkbTypes

POLYGON = QgsWkbTypes.GeometryType.PolygonGeometry
_FLAT = (QgsWkbTypes.Type.Polygon, QgsWkbTypes.Type.MultiPolygon)


@dataclass(frozen=True, eq=False)
class QgisShape:
    """See `Shape`."""

    geometry: QgsGeometry

    @classmethod
    def from_wkb(cls, wkb: bytes) -> QgisShape:
        geometry = QgsGeometry()
        geometry.fromWkb(wkb)
        return cls(geometry)

    @staticmethod
    def valid_wkb(given: QgsGeometry) -> tuple[list[bytes], bool]:
        valid, repaired = valid_polygons(given)
        return [shape.asWkb().data() for shape in valid], repaired

    def prepared(self) -> _Prepared:
        return _Prepared(self.geometry)

    def length(self) -> float:
        return float(self.geometry.length())

    def area(self) -> float:
        return float(self.geometry.area())

    def boundary(self) -> QgisShape:
        return QgisShape(QgsGeometry(self.geometry.constGet().boundary()))

    def buffer(self, width: float, segments: int) -> QgisShape:
        return QgisShape(self.geometry.buffer(width, segments))

    def intersection(self, other: QgisShape) -> QgisShape:
        return QgisShape(self.geometry.intersection(other.geometry))

    def distance_to(self, x: float, y: float) -> float:
        return math.sqrt(self.geometry.closestSegmentWithContext(QgsPointXY(x, y))[0])


class _Prepared:
    def __init__(self, geometry: QgsGeometry) -> None:
        self._geometry = geometry  # the engine only borrows it
        self._engine = QgsGeometry.createGeometryEngine(geometry.constGet())
        self._engine.prepareGeometry()

    def intersects(self, other: QgisShape) -> bool:
        return bool(self._engine.intersects(other.geometry.constGet()))

    def distance(self, other: QgisShape) -> float:
        return float(self._engine.distance(other.geometry.constGet()))

    def holds(self, x: float, y: float) -> bool:
        return bool(self._engine.intersects(QgsPoint(x, y)))


def valid_polygons(shape: QgsGeometry) -> tuple[list[QgsGeometry], bool]:
    """Valid, flat polygons or multipolygons, and whether they had to be repaired. The shape is left as it is."""
    if shape.isEmpty():
        return [], False
    if shape.wkbType() not in _FLAT:
        shape = QgsGeometry(shape.constGet().segmentize())
        shape.get().dropZValue()
        shape.get().dropMValue()
    if shape.isGeosValid():
        return [shape] if shape.type() == POLYGON else _polygons(shape), False
    mended = ([polygon] if polygon.isGeosValid() else _polygons(polygon.makeValid()) for polygon in _polygons(shape))
    return [polygon for pieces in mended for polygon in pieces], True


def _polygons(shape: QgsGeometry) -> list[QgsGeometry]:
    if shape.type() == POLYGON:
        return [polygon for polygon in shape.asGeometryCollection() if not polygon.isEmpty()]
    if shape.isMultipart():
        return [polygon for member in shape.asGeometryCollection() for polygon in _polygons(member)]
    return []
