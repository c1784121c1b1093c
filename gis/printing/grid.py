"""The coordinate grid: degrees and minutes or, without a coordinate system, the layer's own units."""

from __future__ import annotations

import math

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpression,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutObject,
    QgsLineSymbol,
    QgsProperty,
)
from qgis.PyQt.QtGui import QColor

from ...sae_core.geometry.toolkit import DEGREES
from ..translate import language, tr
from .geography import METRES_PER_DEGREE, View
from .typography import SOFT_INK, Type

_SPACING = 32.0  # at least this many millimetres between lines
_MINUTES = (1, 2, 5, 10, 15, 20, 30, 60, 120, 300, 600, 1200, 1800)
_SECONDS = (5, 10, 15, 30)


def grid_interval(view: View, in_degrees: bool) -> float:
    """A round step that keeps the lines far enough apart on paper."""
    least = _SPACING / view.scale
    if in_degrees:
        steps = (*(step / 3600 for step in _SECONDS), *(step / 60 for step in _MINUTES))
        return next((step for step in steps if step * METRES_PER_DEGREE >= least), 60.0)
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= least)


def add_grid(frame: QgsLayoutItemMap, interval: float, in_degrees: bool, lettering: Type) -> None:
    """On an atlas page, the page's own `grid` attribute is the interval."""
    grid, kinds = frame.grid(), QgsLayoutItemMapGrid
    grid.setEnabled(True)
    if in_degrees:
        grid.setCrs(QgsCoordinateReferenceSystem(DEGREES))
    grid.setIntervalX(interval)
    grid.setIntervalY(interval)
    if frame.atlasDriven():
        properties = QgsLayoutObject.DataDefinedProperty
        for axis in (properties.MapGridIntervalX, properties.MapGridIntervalY):
            of_page = QgsProperty.fromExpression(f"coalesce(attribute(@atlas_feature, 'grid'), {interval!r})")
            grid.dataDefinedProperties().setProperty(axis, of_page)
    grid.setLineSymbol(QgsLineSymbol.createSimple({"color": "70,100,130,70", "width": "0.1"}))
    grid.setFrameStyle(kinds.FrameStyle.ExteriorTicks)
    grid.setFrameWidth(0.8)
    grid.setFramePenSize(0.15)
    grid.setFramePenColor(QColor(SOFT_INK))
    grid.setAnnotationEnabled(True)
    grid.setAnnotationTextFormat(lettering.text_format())
    grid.setAnnotationFrameDistance(0.5)
    grid.setAnnotationFormat(kinds.AnnotationFormat.CustomFormat)
    grid.setAnnotationExpression(_degrees_expression() if in_degrees else _units_expression())
    grid.setAnnotationDirection(kinds.AnnotationDirection.Vertical, kinds.BorderSide.Left)
    for side in (kinds.BorderSide.Right, kinds.BorderSide.Top):
        grid.setAnnotationDisplay(kinds.DisplayMode.HideAll, side)
        grid.setFrameDivisions(kinds.DisplayMode.HideAll, side)
    frame.updateBoundingRect()


def _degrees_expression() -> str:
    """QGIS's own formats write the hemispheres in QGIS's way, where an Indonesian map has LS and BT."""
    sides = (
        tr("{angle} E", angle="@"),
        tr("{angle} W", angle="@"),
        tr("{angle} N", angle="@"),
        tr("{angle} S", angle="@"),
    )
    east, west, north, south = map(QgsExpression.quotedString, sides)
    side = f"if(@grid_axis = 'x', if(@grid_number > 0, {east}, {west}), if(@grid_number > 0, {north}, {south}))"
    angle = (
        "concat(floor(@s / 3600), '°', lpad(floor(@s % 3600 / 60), 2, '0'), '′', "
        "if(@s % 60 = 0, '', lpad(@s % 60, 2, '0') || '″'))"
    )
    return (
        f"with_variable('s', to_int(round(abs(@grid_number) * 3600)), if(@s = 0, '0°', replace({side}, '@', {angle})))"
    )


def _units_expression() -> str:
    mark = "," if language().decimal_comma else "."
    whole = "abs(@grid_number - round(@grid_number)) < 1e-9"
    return f"replace(to_string(if({whole}, to_int(round(@grid_number)), round(@grid_number, 6))), '.', '{mark}')"
