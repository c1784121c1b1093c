"""The union of polygons that share their borders' vertices, as official boundaries do, without computing an overlay.

An edge that two polygons walk in opposite directions lies inside the union. The edges that are left form its rings.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from qgis.core import QgsGeometry

from ...sae_core.arrays import Floats, Ints
from ...sae_core.geometry.outlines import Outlines, polygon_wkb
from .shapes import QgisShape


def merged(shapes: Sequence[QgsGeometry], sliver: float = 0.0) -> QgsGeometry | None:
    """None unless that gives a valid multipolygon. Gaps and overlaps of an area under `sliver` are closed."""
    outlines = Outlines.of([shape.asWkb().data() for shape in shapes])[0]
    places, vertices = np.unique(np.ascontiguousarray(outlines.points).view(complex).ravel(), return_inverse=True)
    points = places.view(float).reshape(-1, 2)
    shells: list[tuple[float, list[Floats]]] = []
    holes = []
    for ring, is_own in _rings(_paths(outlines, vertices, len(places))):
        size = _signed_area(points[ring])
        if size > (0 if is_own else sliver):
            shells.append((size, [points[ring]]))
        elif -size > sliver:
            holes.append(points[ring])
    shells.sort(key=lambda shell: shell[0])
    polygons = [_polygon(rings) for _, rings in shells]
    for hole in holes:
        lake = _polygon([hole])
        around = next((rings for (_, rings), polygon in zip(shells, polygons) if _holds(polygon, lake)), None)
        if around is None:
            return None
        around.append(hole)
    union = QgsGeometry.collectGeometry(
        [polygon if len(rings) == 1 else _polygon(rings) for (_, rings), polygon in zip(shells, polygons)]
    )
    # It turns as GEOS's do, since QGIS 3.22 takes a hole that turns the other way for one of negative area.
    return union.forceRHR() if polygons and union.isGeosValid() else None


def _paths(outlines: Outlines, vertices: Ints, count: int) -> list[Ints]:
    """The unshared stretches of the rings, with the land on their left, cut wherever more than two of them meet."""
    outer, rings = set(outlines.first_rings.tolist()), []
    for number, (start, end) in enumerate(zip(outlines.ring_starts, [*outlines.ring_starts[1:], len(vertices)])):
        is_forwards = (_signed_area(outlines.points[start:end]) > 0) == (number in outer)
        ring = vertices[start:end][:: 1 if is_forwards else -1]
        rings.append(ring[np.concatenate([[True], ring[1:] != ring[:-1]])])
    tails, heads = np.concatenate([ring[:-1] for ring in rings]), np.concatenate([ring[1:] for ring in rings])
    edges, against = np.sort(tails * count + heads, kind="stable"), heads * count + tails
    free = edges[np.searchsorted(edges, against).clip(max=len(edges) - 1)] != against
    tails, heads = tails[free], heads[free]
    is_junction = np.bincount(tails, minlength=count) > 1
    starts = np.flatnonzero((tails != np.concatenate([[-1], heads[:-1]])) | is_junction[tails]).tolist()
    return [np.append(tails[start:end], heads[end - 1]) for start, end in zip(starts, [*starts[1:], len(tails)])]


def _rings(paths: Sequence[Ints]) -> Iterator[tuple[Ints, bool]]:
    """The paths joined into rings that pass no vertex twice, each with whether it is a single path."""
    leaving: dict[int, list[Ints]] = {}
    for path in paths:
        leaving.setdefault(int(path[0]), []).append(path)
    for vertex in leaving:
        walk: list[Ints] = []
        reached: dict[int, int] = {}  # for each vertex of the walk, the path that leaves it
        while leaving.get(vertex):
            reached[vertex] = len(walk)
            walk.append(leaving[vertex].pop())
            vertex = int(walk[-1][-1])
            if vertex in reached:
                walk, loop = walk[: reached[vertex]], walk[reached[vertex] :]
                for path in loop:
                    del reached[int(path[0])]
                yield np.concatenate([*(path[:-1] for path in loop), [vertex]]), len(loop) == 1


def _signed_area(ring: Floats) -> float:
    """Positive if it runs anticlockwise."""
    x, y = (ring - ring[0]).T
    return float((x[:-1] * y[1:] - x[1:] * y[:-1]).sum()) / 2


def _polygon(rings: Sequence[Floats]) -> QgsGeometry:
    return QgisShape.from_wkb(polygon_wkb(rings)).geometry


def _holds(polygon: QgsGeometry, lake: QgsGeometry) -> bool:
    return bool(polygon.boundingBox().contains(lake.boundingBox()) and polygon.contains(lake))
