"""The `Geometry` of areas that are points; and the rules for neighbours that need only centres."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from ..arrays import Floats, Ints
from ..errors import AnalysisError
from ..feedback import Feedback
from ..inputs.dataset import Areas
from ..inputs.locations import Places, needs_polygons
from ..messages import Message, listing
from ..spatial.neighbours import Neighbours
from ..spatial.pysal import kernel_links
from ..spatial.rules import band_links, nearest_links
from ..spec.types import NeighboursSpec
from . import flaws
from .surface import Surface
from .toolkit import System

BY_CENTRES = ("knn", "distance", "kernel")
DEFAULT_K = 4


def links_by_centres(surface: Surface, centres: Floats, spec: NeighboursSpec) -> sparse.csr_matrix:
    """For one of the rules `BY_CENTRES`. The centres are in the layer's coordinates."""
    points = surface.in_space(centres)
    if spec.rule == "kernel":
        return kernel_links(points, spec.k, spec.kernel)
    radius = spec.radius and surface.chord(spec.radius)
    return nearest_links(points, spec.k) if spec.rule == "knn" else band_links(points, radius)


class Points:
    """Each of `found` is a row of the areas' source, with x and y. An area of several points lies at their mean."""

    def __init__(self, found: Sequence[tuple[int, float, float]], system: System) -> None:
        self._system = system
        table = np.array(found).reshape(-1, 3)
        table = table[np.isfinite(table).all(axis=1)]
        self._rows, self._points = table[:, 0].astype(int), table[:, 1:]
        self._surface = Surface.of(system, self._points)

    def rule_for(self, spec: NeighboursSpec | None) -> NeighboursSpec:
        """Points never touch, so the nearest few stand in for the default rule."""
        spec = spec or NeighboursSpec()
        return replace(spec, rule="knn", k=DEFAULT_K) if spec.rule == NeighboursSpec.rule else spec

    def neighbours(self, areas: Areas, members: Ints, spec: NeighboursSpec, feedback: Feedback) -> Neighbours:
        if spec.rule not in BY_CENTRES:
            text = Message("The areas are points, which never touch. Choose the nearest areas, or a distance.")
            raise AnalysisError(text, "neighbours.rule")
        centres = self.inner_points(areas)
        flaws.warn_of_system(self._system, self._surface, feedback)
        if (absent := np.isnan(centres[:, 0]) & np.isin(np.arange(len(areas)), members)).any():
            text = Message("These areas have no point: {areas}.", areas=listing(areas.describe(absent)))
            feedback.warn("missing_points", text, "areas.source")
        return Neighbours(members, links_by_centres(self._surface, centres[members], spec))

    def nearest(self, areas: Areas, members: Ints, islands: Ints, feedback: Feedback) -> Ints:
        points, found = self._surface.in_space(self.inner_points(areas)[members]), np.full(len(members), -1)
        placed = np.flatnonzero(np.isfinite(points).all(axis=1))
        if len(placed) > 1:
            first, second = placed[cKDTree(points[placed]).query(points[placed], 2)[1]].T
            found[placed] = np.where(first == placed, second, first)
        return found[islands]

    def centroids(self, areas: Areas) -> Floats:
        return self._surface.in_plane(self.inner_points(areas))

    def locate(self, areas: Areas, points: Floats, crs: str, reach: float, feedback: Feedback) -> Places:
        raise needs_polygons()

    def inner_points(self, areas: Areas) -> Floats:
        """Each area's point, in the layer's coordinates; NaN without one."""
        area = areas.row_area[self._rows] + 1
        counts, *sums = (np.bincount(area, values, len(areas) + 1)[1:] for values in (None, *self._points.T))
        return np.column_stack(sums) / np.where(counts > 0, counts, np.nan)[:, None]
