"""Which area holds a point, or is the nearest to it."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..arrays import Floats, Ints, Mask
from ..errors import AnalysisError
from ..feedback import Feedback
from ..inputs.locations import KEY, Places
from ..messages import Message
from .parts import Parts
from .toolkit import System

_ON_THE_LINE = 0.001  # metres: the round-off of a transformation must not put a border's point outside


def in_layer_system(points: Floats, name: str, target: System, feedback: Feedback) -> Floats:
    """The points go to the polygons' system, never the other way. NaN for one that has no place there."""
    system = target.named(name)
    if system is None:
        text = Message('There is no coordinate reference system "{name}". For GPS, write EPSG:4326.', name=name[:60])
        raise AnalysisError(text, f"{KEY}.crs")
    if not target.is_defined:
        text = Message("The areas have no coordinate reference system, so they were taken to have the survey's.")
        feedback.warn("no_crs", text, "areas.source")
    if system == target or not target.is_defined:
        return points
    moved = np.full(points.shape, np.nan)
    if transform := system.transform_to(target):
        possible = (np.abs(points) <= ([360, 90] if system.is_geographic else np.inf)).all(axis=1)
        moved[possible] = transform(points[possible], feedback)
    return moved


def locate(parts: Parts, points: Floats, reach: float, feedback: Feedback) -> Places:
    """`points` are in the layer's system. The parts come in the order of their areas, so a tie goes to the first."""
    if parts.surface.geographic and parts.boxes[:, 2].max() > 180:  # the layer lies across the date line
        points = points + np.outer(points[:, 0] < -90, [360, 0])
    area, distance = np.full(len(points), -1), np.full(len(points), np.inf)
    shared = np.zeros(len(points), dtype=bool)
    for part, near in _near_parts(parts, points, np.ones(len(points), dtype=bool), 0):
        engine = parts.shape(part).prepared()
        held = near[[engine.holds(x, y) for x, y in feedback.checking(points[near].tolist())]]
        shared[held] |= (area[held] >= 0) & (area[held] != parts.area[part])
        area[held[area[held] < 0]], distance[held] = parts.area[part], 0
    for part, near in _near_parts(parts, points, (area < 0) & (reach > 0), reach):
        shape = parts.in_metres(part, part)
        places = feedback.checking((points[near] * parts.scales[part]).tolist())
        metres = np.array([shape.distance_to(x, y) for x, y in places])
        closer = (metres <= reach) & (metres < distance[near])
        area[near[closer]], distance[near[closer]] = parts.area[part], metres[closer]
    return Places(area, np.where(distance < _ON_THE_LINE, 0, distance), shared)


def _near_parts(parts: Parts, points: Floats, chosen: Mask, metres: float) -> Iterator[tuple[int, Ints]]:
    """Each part with the chosen points that lie in its box, once that is widened by so many metres."""
    order = np.flatnonzero(chosen & np.isfinite(points).all(axis=1))
    order = order[np.argsort(points[order, 0], kind="stable")]
    x, y = points[order].T
    low, high = parts.boxes[:, :2] - metres / parts.scales, parts.boxes[:, 2:] + metres / parts.scales
    starts, ends = np.searchsorted(x, low[:, 0]), np.searchsorted(x, high[:, 0], "right")
    for part in np.flatnonzero(ends > starts).tolist():
        strip = slice(starts[part], ends[part])
        near = order[strip][(y[strip] >= low[part, 1]) & (y[strip] <= high[part, 1])]
        if len(near):
            yield part, near
