"""The little that is asked of GEOS and PROJ. QGIS gives it in the plugin, and geopandas in the Python API."""

from __future__ import annotations

from typing import Any, Callable, Protocol

from ..arrays import Floats
from ..feedback import Feedback

DEGREES = "EPSG:4326"
Transform = Callable[[Floats, Feedback], Floats]  # NaN for a point that has no place in the other system


class Prepared(Protocol):
    """A shape with an index of its edges, for many questions in a row."""

    def intersects(self, other: Any) -> bool: ...

    def distance(self, other: Any) -> float: ...

    def holds(self, x: float, y: float) -> bool:
        """Its border included."""


class Shape(Protocol):
    """A flat geometry. Its methods take others of its own class, and measure in the units of its coordinates."""

    @classmethod
    def from_wkb(cls, wkb: bytes) -> Shape: ...

    @staticmethod
    def valid_wkb(given: Any) -> tuple[list[bytes], bool]:
        """A feature's geometry as valid, flat polygons or multipolygons, and whether it had to be repaired."""

    def prepared(self) -> Prepared: ...

    def length(self) -> float: ...

    def area(self) -> float: ...

    def boundary(self) -> Shape: ...

    def buffer(self, width: float, segments: int) -> Shape: ...

    def intersection(self, other: Any) -> Shape: ...

    def distance_to(self, x: float, y: float) -> float:
        """Of a point outside it."""


class System(Protocol):
    """A layer's coordinate reference system, which may be undefined."""

    @property
    def is_defined(self) -> bool: ...

    @property
    def is_geographic(self) -> bool: ...

    @property
    def unit(self) -> float:
        """Metres in a unit of a projected system."""

    def named(self, name: str) -> System | None:
        """Another system, such as "EPSG:4326"; None if there is none of that name."""

    def transform_to(self, target: Any) -> Transform | None:
        """None from or to a local system, which has no place on the globe."""
