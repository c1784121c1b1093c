"""Warnings about polygons that may give the wrong neighbours."""

from __future__ import annotations

import numpy as np

from ..arrays import Mask
from ..feedback import Feedback
from ..inputs.dataset import Areas
from ..messages import Message, listing
from .contiguity import NEAR_MISS, Contacts
from .parts import Parts
from .surface import Surface
from .toolkit import System

SLIVER_WIDTH = 0.001  # of a typical area's
OVERLAP_SHARE = 0.05  # of the smaller area
MEASURED_OVERLAPS = 300
GAP_SHARE = 0.1  # of the pairs found


def warn_of_system(system: System, surface: Surface, feedback: Feedback) -> None:
    """Warn of a coordinate system that is missing or wrong."""
    if not system.is_defined:
        message = Message(
            "The areas have no coordinate reference system, so the tolerance and the radius are in the layer's "
            "own units, not in metres."
        )
        feedback.warn("no_crs", message, "areas.source")
    elif system.is_geographic and not surface.geographic:
        message = Message(
            "The coordinate reference system of the areas is in degrees, but their coordinates are not. "
            "Distances are in the layer's own units. Assign the right system to the layer."
        )
        feedback.warn("wrong_crs", message, "areas.source")


def warn_of_shapes(parts: Parts, system: System, areas: Areas, members: Mask, feedback: Feedback) -> None:
    """Warn of a missing or wrong coordinate system, and of members' polygons that are absent or flawed."""
    warn_of_system(system, parts.surface, feedback)
    sizes = parts.per_area(parts.sizes)
    lengths = np.add.reduceat(parts.outlines.edge_lengths(), parts.outlines.starts)
    perimeters = parts.per_area(lengths * parts.scales.mean(axis=1))
    thin = (sizes > 0) & (2 * sizes < SLIVER_WIDTH * typical_width(parts) * perimeters)
    if missing := areas.describe(members & (sizes == 0)):
        message = Message("These areas have no polygon, or an empty one: {areas}.", areas=listing(missing))
        feedback.warn("missing_polygons", message, "areas.source")
    if repaired := areas.describe(members & parts.repaired):
        message = Message(
            "Invalid polygons were repaired to find their neighbours; your layer is unchanged: {areas}.",
            areas=listing(repaired),
        )
        feedback.warn("invalid_polygons", message, "areas.source")
    if slivers := areas.describe(members & thin):
        message = Message(
            "These areas are mere slivers, which may be left over from editing the layer: {areas}.",
            areas=listing(slivers),
        )
        feedback.warn("sliver_polygons", message, "areas.source")


def typical_width(parts: Parts) -> float:
    """The square root of the median area."""
    sizes = parts.per_area(parts.sizes)
    return float(np.sqrt(np.median(sizes[sizes > 0])))


def warn_of_gaps(contacts: Contacts, tolerance: float, feedback: Feedback) -> None:
    """Suggest a wider tolerance where narrow gaps keep many areas from being neighbours."""
    if contacts.near_misses > max(2, GAP_SHARE * len(contacts.touching)):
        message = Message(
            "{pairs:,} pairs of areas are not neighbours only because of a narrow gap between them. If these gaps "
            "are slivers, raise the tolerance from {tolerance:,.3g} to {wider:,.0f}.",
            pairs=contacts.near_misses,
            tolerance=tolerance,
            wider=np.ceil(NEAR_MISS * tolerance),
        )
        feedback.warn("sliver_gaps", message, "neighbours.tolerance")


def warn_of_overlaps(parts: Parts, contacts: Contacts, areas: Areas, feedback: Feedback) -> None:
    """Measuring every pair would take longer than finding them, so only the likeliest are measured."""
    first, second = parts.boxes[contacts.touching[:, 0]], parts.boxes[contacts.touching[:, 1]]
    common = np.maximum(np.minimum(first, second)[:, 2:] - np.maximum(first, second)[:, :2], 0).prod(axis=1)
    either = (np.maximum(first, second)[:, 2:] - np.minimum(first, second)[:, :2]).prod(axis=1)
    sizes = parts.per_area(parts.sizes)
    overlapping = np.zeros(len(areas), dtype=bool)
    for pair in contacts.touching[np.argsort(-common / either, kind="stable")[:MEASURED_OVERLAPS]]:
        feedback.check()
        shared = parts.shape(pair[0]).intersection(parts.shape(pair[1])).area() * parts.scales[pair[0]].prod()
        if shared > OVERLAP_SHARE * sizes[parts.area[pair]].min():
            overlapping[parts.area[pair]] = True
    if overlapping.any():
        message = Message(
            "The polygons of these areas overlap: {areas}. They count as neighbours. Check that the layer holds "
            "one level of areas, each drawn once.",
            areas=listing(areas.describe(overlapping)),
        )
        feedback.warn("overlapping_polygons", message, "areas.source")
