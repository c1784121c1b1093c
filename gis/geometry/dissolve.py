"""Larger regions from the polygons of their areas."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsGeometry

from ...sae_core.arrays import Ints
from ...sae_core.feedback import Feedback
from .coverage import merged
from .shapes import valid_polygons

SLIVER_SHARE = 0.01  # of the region's median polygon: a smaller hole is a gap between borders, not a lake


def dissolve(shapes: Sequence[QgsGeometry], groups: Ints, count: int, feedback: Feedback) -> list[QgsGeometry]:
    """A multipolygon for each group, null for one without polygons. A shape in group -1 is left out."""
    members: list[list[QgsGeometry]] = [[] for _ in range(count)]
    for shape, group in zip(shapes, groups.tolist()):
        if group >= 0:
            members[group].append(shape)
    return [_union(group, feedback) for group in members]


def _union(shapes: Sequence[QgsGeometry], feedback: Feedback) -> QgsGeometry:
    polygons = []
    for shape in shapes:
        feedback.check()
        polygons += valid_polygons(shape)[0]
    if not polygons:
        return QgsGeometry()
    # If GEOS gives up, the region keeps its inner borders, but loses no land.
    return _tidied(_united(polygons) or QgsGeometry.collectGeometry(polygons), shapes)


def union_of(shapes: Sequence[QgsGeometry]) -> QgsGeometry | None:
    """One region from polygons that are known to be valid, which is quicker; None if GEOS gives up."""
    union = merged(shapes, _sliver(shapes)) or _united(shapes)
    return union and _tidied(union, shapes)


def _united(polygons: Sequence[QgsGeometry]) -> QgsGeometry | None:
    union = QgsGeometry.unaryUnion(polygons) if len(polygons) > 1 else QgsGeometry(polygons[0])
    return None if union.isEmpty() else union


def _tidied(union: QgsGeometry, shapes: Sequence[QgsGeometry]) -> QgsGeometry:
    if sliver := _sliver(shapes):
        union = union.removeInteriorRings(sliver)
    union.convertToMultiType()
    return union


def _sliver(shapes: Sequence[QgsGeometry]) -> float:
    return SLIVER_SHARE * sorted(shape.area() for shape in shapes)[len(shapes) // 2] if len(shapes) > 1 else 0.0
