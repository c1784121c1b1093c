"""How many metres a layer's coordinates stand for.

Polygons are never reprojected: that would open gaps where a corner of one lies on an edge of another.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..feedback import Feedback
from .toolkit import DEGREES, System, Transform

TRUE_ENOUGH = 0.005  # a projection whose scale errs by less, as a UTM zone's does, is taken at its word
_EQUATOR_RADIUS = 6378137.0  # WGS 84; other ellipsoids differ by less than 0.02%
_ECCENTRICITY_SQUARED = 0.00669437999014
_MEAN_RADIUS = 6371008.8


@dataclass(frozen=True)
class Surface:
    """A plane, the globe in degrees, or the globe through a projection that distorts it (such as Web Mercator)."""

    geographic: bool = False
    unit: float = 1.0  # metres in a unit of a projected layer; 1 without a CRS
    to_degrees: Transform | None = None

    @classmethod
    def of(cls, system: System, points: Floats) -> Surface:
        """`points` say where the layer lies."""
        if not system.is_defined or not len(points):
            return cls()
        if system.is_geographic:
            return cls(geographic=bool((np.abs(points) <= [361, 91]).all()))  # else no degrees, whatever it says
        globe = cls.on_globe(system)
        outermost = points[[*points.argmin(axis=0), *points.argmax(axis=0)]]
        errors = np.abs(globe.scales(outermost) / globe.unit - 1)
        return globe if np.isfinite(errors).all() and errors.max() > TRUE_ENOUGH else cls(unit=globe.unit)

    @classmethod
    def on_globe(cls, system: System) -> Surface:
        """For a projected system."""
        return cls(unit=system.unit, to_degrees=system.transform_to(system.named(DEGREES)))

    @property
    def curved(self) -> bool:
        return self.geographic or self.to_degrees is not None

    def scales(self, points: Floats) -> Floats:
        """Metres in a unit of x and in a unit of y, at each point."""
        if self.geographic:
            return _degree_lengths(points[:, 1])
        if self.to_degrees is None:
            return np.full((len(points), 2), self.unit)
        here = self.in_space(points)
        return np.column_stack([np.linalg.norm(self.in_space(points + step) - here, axis=1) for step in np.eye(2)])

    def in_space(self, points: Floats) -> Floats:
        """Coordinates in metres. On the globe a straight line between two is their `chord`."""
        if not self.curved:
            return points * self.unit
        longitude, latitude = np.radians(self._degrees(points)).T
        radius = _prime_radius(latitude)
        ring = radius * np.cos(latitude)
        height = radius * (1 - _ECCENTRICITY_SQUARED) * np.sin(latitude)
        return np.column_stack([ring * np.cos(longitude), ring * np.sin(longitude), height])

    def chord(self, distance: float) -> float:
        if not self.curved:
            return distance
        return float(2 * _MEAN_RADIUS * np.sin(min(distance / (2 * _MEAN_RADIUS), np.pi / 2)))

    def distances(self, first: Floats, second: Floats) -> Floats:
        chords = np.linalg.norm(self.in_space(first) - self.in_space(second), axis=1)
        return 2 * _MEAN_RADIUS * np.arcsin(np.minimum(chords / (2 * _MEAN_RADIUS), 1)) if self.curved else chords

    def in_plane(self, points: Floats) -> Floats:
        """Metres east and north; the globe goes through the sinusoidal projection about the points' middle."""
        if not self.curved:
            return points * self.unit
        degrees = self._degrees(points)
        return (degrees - np.nanmean(degrees, axis=0)) * _degree_lengths(degrees[:, 1])

    def _degrees(self, points: Floats) -> Floats:
        return points if self.to_degrees is None else self.to_degrees(points, Feedback())


def _degree_lengths(latitude: Floats) -> Floats:
    latitude = np.radians(np.clip(latitude, -89.0, 89.0))
    across = _prime_radius(latitude)
    along = across**3 * (1 - _ECCENTRICITY_SQUARED) / _EQUATOR_RADIUS**2
    return np.radians(np.column_stack([across * np.cos(latitude), along]))


def _prime_radius(latitude: Floats) -> Floats:
    return _EQUATOR_RADIUS / np.sqrt(1 - _ECCENTRICITY_SQUARED * np.sin(latitude) ** 2)
