"""The `Geometry` of areas that are polygons."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..arrays import Floats, Ints
from ..feedback import Feedback
from ..inputs.dataset import Areas
from ..inputs.locations import Places
from ..spatial.neighbours import Neighbours, links_between
from ..spec.types import NeighboursSpec
from . import flaws
from .contiguity import find_contacts, nearest_area
from .locating import in_layer_system, locate
from .parts import Parts, split_into_parts
from .points import BY_CENTRES, links_by_centres
from .toolkit import Shape, System

DEFAULT_TOLERANCE = 0.001  # of a typical area's width


class Polygons:
    """`shapes` has an entry for each row of the areas' source. They are repaired when first needed."""

    def __init__(self, shapes: Sequence[Any], kind: type[Shape], system: System, feedback: Feedback) -> None:
        self._shapes, self._kind, self._system = shapes, kind, system
        self._feedback = feedback
        self._parts: Parts | None = None

    def parts(self, areas: Areas) -> Parts:
        if self._parts is None:
            self._parts = split_into_parts(self._shapes, self._kind, self._system, areas, self._feedback)
        return self._parts

    def neighbours(self, areas: Areas, members: Ints, spec: NeighboursSpec, feedback: Feedback) -> Neighbours:
        parts = self.parts(areas)
        is_member = np.isin(np.arange(len(areas)), members)
        flaws.warn_of_shapes(parts, self._system, areas, is_member, feedback)
        if spec.rule in BY_CENTRES:
            return Neighbours(members, links_by_centres(parts.surface, parts.centroids()[members], spec))
        tolerance = DEFAULT_TOLERANCE * flaws.typical_width(parts) if spec.tolerance is None else spec.tolerance
        contacts = find_contacts(parts, is_member[parts.area], tolerance, spec.rule == "rook", feedback)
        flaws.warn_of_gaps(contacts, tolerance, feedback)
        flaws.warn_of_overlaps(parts, contacts, areas, feedback)
        first, second = np.searchsorted(members, parts.area[contacts.touching]).T
        return Neighbours(members, links_between(first, second, len(members)), tolerance=tolerance)

    def nearest(self, areas: Areas, members: Ints, islands: Ints, feedback: Feedback) -> Ints:
        parts = self.parts(areas)
        chosen = np.isin(parts.area, members)
        found = np.array([nearest_area(parts, area, chosen, feedback) for area in members[islands].tolist()])
        return np.where(found >= 0, np.searchsorted(members, found), -1)

    def centroids(self, areas: Areas) -> Floats:
        parts = self.parts(areas)
        return parts.surface.in_plane(parts.centroids())

    def locate(self, areas: Areas, points: Floats, crs: str, reach: float, feedback: Feedback) -> Places:
        return locate(self.parts(areas), in_layer_system(points, crs, self._system, feedback), reach, feedback)
