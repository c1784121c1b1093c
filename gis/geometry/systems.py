"""QGIS's coordinate reference systems as the core's `System`."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from functools import partial

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsUnitTypes,
)

from ...sae_core.arrays import Floats
from ...sae_core.feedback import Feedback
from ...sae_core.geometry.toolkit import DEGREES, Transform


def is_defined(crs: QgsCoordinateReferenceSystem) -> bool:
    """QGIS reports a GeoPackage's two "undefined" systems as real ones."""
    return bool(crs.isValid()) and "undefined" not in crs.toWkt().split(",")[0].lower()


def transform_to_degrees(crs: QgsCoordinateReferenceSystem) -> QgsCoordinateTransform | None:
    """None for a local system, which has no place on the globe."""
    return _between(crs, QgsCoordinateReferenceSystem(DEGREES))


@dataclass(frozen=True)
class QgisSystem:
    """See `System`."""

    crs: QgsCoordinateReferenceSystem

    @property
    def is_defined(self) -> bool:
        return is_defined(self.crs)

    @property
    def is_geographic(self) -> bool:
        return bool(self.crs.isGeographic())

    @property
    def unit(self) -> float:
        return float(QgsUnitTypes.fromUnitToUnitFactor(self.crs.mapUnits(), QgsUnitTypes.DistanceUnit.DistanceMeters))

    def named(self, name: str) -> QgisSystem | None:
        crs = QgsCoordinateReferenceSystem(name)
        return QgisSystem(crs) if crs.isValid() else None

    def transform_to(self, target: QgisSystem) -> Transform | None:
        transform = _between(self.crs, target.crs)
        return None if transform is None else partial(_moved, transform)


def _between(
    source: QgsCoordinateReferenceSystem, target: QgsCoordinateReferenceSystem
) -> QgsCoordinateTransform | None:
    transform = QgsCoordinateTransform(source, target, QgsCoordinateTransformContext())
    is_local = any(crs.toWkt().startswith(("LOCAL_CS", "ENGCRS")) for crs in (source, target))
    return transform if transform.isValid() and not is_local else None


def _moved(transform: QgsCoordinateTransform, points: Floats, feedback: Feedback) -> Floats:
    moved = np.full(points.shape, np.nan)
    for index in feedback.checking(np.flatnonzero(np.isfinite(points).all(axis=1)).tolist()):
        with suppress(QgsCsException):
            place = transform.transform(*points[index].tolist())
            moved[index] = place.x(), place.y()
    return moved
