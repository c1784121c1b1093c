"""The core's `Geometry`, on the polygons or points of a layer."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY

from ...sae_core.arrays import Floats
from ...sae_core.feedback import Feedback
from ...sae_core.geometry import points, polygons
from ...sae_core.geometry.outlines import polygon_wkb
from ...sae_core.inputs.dataset import Areas
from .dissolve import dissolve
from .shapes import QgisShape
from .systems import QgisSystem


class Points(points.Points):
    """`shapes` has an entry for each row of the areas' source."""

    def __init__(self, shapes: Sequence[QgsGeometry], crs: QgsCoordinateReferenceSystem) -> None:
        found = [(row, point.x(), point.y()) for row, shape in enumerate(shapes) for point in shape.vertices()]
        super().__init__(found, QgisSystem(crs))
        self.crs = crs


class Polygons(polygons.Polygons):
    """With what the map needs of them."""

    def __init__(self, shapes: Sequence[QgsGeometry], crs: QgsCoordinateReferenceSystem, feedback: Feedback) -> None:
        super().__init__(shapes, QgisShape, QgisSystem(crs), feedback)
        self.crs = crs

    def inner_points(self, areas: Areas) -> Floats:
        """A point inside each area's largest polygon, in the layer's coordinates; NaN without one."""
        parts = self.parts(areas)
        largest = {int(parts.area[part]): part for part in np.argsort(parts.sizes, kind="stable").tolist()}
        inner = np.full((len(areas), 2), np.nan)
        for area, part in largest.items():
            self._feedback.check()
            shape = QgisShape.from_wkb(polygon_wkb(parts.outlines.rings(part))).geometry
            centre = parts.centres[part].tolist()
            if not shape.contains(QgsPointXY(*centre)):
                point = shape.pointOnSurface().asPoint()
                centre = [point.x(), point.y()]
            inner[area] = centre
        return inner

    def outlines(self, areas: Areas) -> list[QgsGeometry]:
        """Each area as one valid multipolygon, or null."""
        return dissolve(self._shapes, areas.row_area, len(areas), self._feedback)
