"""shapely's geometries and pyproj's systems as `geometry.toolkit` asks for them. Imported only for a GeoDataFrame."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyproj
from shapely import wkb as shapely_wkb
from shapely.geometry import Point
from shapely.prepared import prep
from shapely.validation import make_valid

from ..arrays import Floats
from ..feedback import Feedback
from ..geometry.toolkit import Transform


@dataclass(frozen=True, eq=False)
class ShapelyShape:
    """See `Shape`."""

    geometry: Any

    @classmethod
    def from_wkb(cls, wkb: bytes) -> ShapelyShape:
        return cls(shapely_wkb.loads(wkb))

    @staticmethod
    def valid_wkb(given: Any) -> tuple[list[bytes], bool]:
        valid, repaired = valid_polygons(given)
        return [shapely_wkb.dumps(polygon, output_dimension=2) for polygon in valid], repaired

    def prepared(self) -> _Prepared:
        return _Prepared(self.geometry)

    def length(self) -> float:
        return float(self.geometry.length)

    def area(self) -> float:
        return float(self.geometry.area)

    def boundary(self) -> ShapelyShape:
        return ShapelyShape(self.geometry.boundary)

    def buffer(self, width: float, segments: int) -> ShapelyShape:
        return ShapelyShape(self.geometry.buffer(width, segments))

    def intersection(self, other: ShapelyShape) -> ShapelyShape:
        return ShapelyShape(self.geometry.intersection(other.geometry))

    def distance_to(self, x: float, y: float) -> float:
        return float(self.geometry.distance(Point(x, y)))


class _Prepared:
    def __init__(self, geometry: Any) -> None:
        self._geometry, self._indexed = geometry, prep(geometry)

    def intersects(self, other: ShapelyShape) -> bool:
        return bool(self._indexed.intersects(other.geometry))

    def distance(self, other: ShapelyShape) -> float:
        return 0.0 if self.intersects(other) else float(self._geometry.distance(other.geometry))

    def holds(self, x: float, y: float) -> bool:
        return bool(self._indexed.intersects(Point(x, y)))


def valid_polygons(shape: Any) -> tuple[list[Any], bool]:
    """Valid single polygons, and whether they had to be repaired."""
    polygons = members(shape, "Polygon")
    if not polygons or shape.is_valid:
        return polygons, False
    return [piece for polygon in polygons for piece in members(make_valid(polygon), "Polygon")], True


def members(shape: Any, kind: str) -> list[Any]:
    """The single geometries of one kind that a geometry holds, at any depth."""
    if shape is None or shape.is_empty:
        return []
    if shape.geom_type == kind:
        return [shape]
    return [found for member in getattr(shape, "geoms", ()) for found in members(member, kind)]


@dataclass(frozen=True)
class ProjSystem:
    """See `System`."""

    crs: pyproj.CRS | None

    @property
    def is_defined(self) -> bool:
        """A GeoPackage's two "undefined" systems are read as real ones."""
        return self.crs is not None and "undefined" not in self.crs.name.lower()

    @property
    def is_geographic(self) -> bool:
        return self.crs is not None and self.crs.is_geographic

    @property
    def unit(self) -> float:
        return float(self.crs.axis_info[0].unit_conversion_factor) if self.crs and self.crs.axis_info else 1.0

    def named(self, name: str) -> ProjSystem | None:
        try:
            return ProjSystem(pyproj.CRS(name))
        except pyproj.exceptions.CRSError:
            return None

    def transform_to(self, target: ProjSystem) -> Transform | None:
        try:
            transformer = pyproj.Transformer.from_crs(self.crs, target.crs, always_xy=True)
        except pyproj.exceptions.ProjError:
            return None

        def transform(points: Floats, feedback: Feedback) -> Floats:
            moved = np.column_stack(transformer.transform(*(axis.tolist() for axis in points.T)))
            return np.where(np.isfinite(moved).all(axis=1, keepdims=True), moved, np.nan)

        return transform
