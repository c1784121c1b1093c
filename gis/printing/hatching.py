"""The hatching of imprecise estimates, as lines that are cut to their areas.

A fill pattern would be simpler, but QGIS writes it into a PDF anew for every island, before 3.24 as a picture.
"""

from __future__ import annotations

import math
import struct
from collections.abc import Sequence

import numpy as np
from qgis.core import QgsGeometry, QgsLegendPatchShape, QgsLineSymbol, QgsProperty, QgsSymbol, QgsSymbolLayer
from qgis.PyQt.QtGui import QColor, qGray

from ...sae_core.arrays import Floats, Ints
from ...sae_core.geometry.outlines import Outlines
from ..styling.symbols import PATTERNS, hatch_pen

_NARROWEST, _WIDEST = 1.3, 2.4  # millimetres between lines
_LINES_ACROSS = 4  # a typical area
_DARK = 140  # a grey below which the lines are white
_SEGMENT = np.dtype([("order", "u1"), ("type", "=u4"), ("count", "=u4"), ("ends", "=f8", (2, 2))])  # as WKB
_PATCH = "POLYGON((0 0, 7 0, 7 3.8, 0 3.8, 0 0))"  # about the legend's, in millimetres


def is_dark(colour: str) -> bool:
    """Whether dark lines on it would be lost in a photocopy."""
    return bool(qGray(QColor(colour).rgb()) < _DARK)


def line_symbol(flag: str) -> QgsLineSymbol:
    """White for the features whose `on_dark` is 1."""
    symbol = QgsLineSymbol.createSimple(hatch_pen(flag))
    colour = QgsProperty.fromExpression("""if("on_dark" = 1, '255,255,255,225', NULL)""")
    symbol.symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertyStrokeColor, colour)
    return symbol


def legend_patch(flag: str) -> QgsLegendPatchShape:
    """A hatched box, where a legend would show a single line."""
    box = QgsGeometry.fromWkt(_PATCH)
    (lines,) = _cut([box], PATTERNS[flag].angles, _NARROWEST * 1.3, np.array([[3.5, 1.9]]))
    frame = QgsGeometry(box.constGet().boundary())
    return QgsLegendPatchShape(QgsSymbol.SymbolType.Line, QgsGeometry.collectGeometry([frame, lines]), False)


def hatch(shapes: Sequence[QgsGeometry], flags: Sequence[str], scale: float) -> list[QgsGeometry]:
    """Each shape's lines on a map of so many millimetres per unit. They are closer where the areas are small."""
    sides = np.sqrt([shape.area() for shape in shapes]) * scale
    spacing = float(np.clip(np.median(sides) / _LINES_ACROSS, _NARROWEST, _WIDEST)) if len(sides) else _WIDEST
    through = np.zeros((len(shapes), 2))
    for small in np.flatnonzero(sides < 1.5 * spacing):  # the common lines might miss it
        if inside := shapes[small].pointOnSurface():
            through[small] = tuple(inside.asPoint())
    lines = [QgsGeometry()] * len(shapes)
    for flag in set(flags):
        places = [place for place, own in enumerate(flags) if own == flag]
        cut = _cut([shapes[place] for place in places], PATTERNS[flag].angles, spacing / scale, through[places])
        for place, geometry in zip(places, cut):
            lines[place] = geometry
    return lines


def _cut(shapes: Sequence[QgsGeometry], angles: Sequence[int], spacing: float, through: Floats) -> list[QgsGeometry]:
    outlines, owners = Outlines.of([shape.asWkb().data() for shape in shapes])
    owner = outlines.spread(owners).astype(int)
    found = [_crossings(outlines, owner, math.radians(angle), spacing, through) for angle in angles]
    ends, of_shape = (np.concatenate(part) for part in zip(*found))
    segments = np.zeros(len(ends), _SEGMENT)
    segments["order"], segments["type"], segments["count"] = np.little_endian, 2, 2
    segments["ends"] = ends[np.argsort(of_shape, kind="stable")]
    lines = []
    for own in np.split(segments, np.cumsum(np.bincount(of_shape, minlength=len(shapes)))[:-1]):
        lines.append(QgsGeometry())
        lines[-1].fromWkb(struct.pack("=BII", np.little_endian, 5, len(own)) + own.tobytes())
    return lines


def _crossings(outlines: Outlines, owner: Ints, angle: float, spacing: float, through: Floats) -> tuple[Floats, Ints]:
    """The two ends of each stretch of line inside a shape, and that shape. A line enters and leaves by turns."""
    points, along = outlines.points, np.array([math.cos(angle), math.sin(angle)])
    level = ((points - through[owner]) * (-along[1], along[0])).sum(axis=1) / spacing  # whole on a line
    next_line = np.ceil(level).astype(np.int64)
    counts = np.abs(np.diff(next_line))
    counts[outlines.ring_starts[1:] - 1] = 0
    edge = np.repeat(np.arange(len(counts)), counts)
    line = np.minimum(next_line[edge], next_line[edge + 1]) + np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge]
    share = (line - level[edge]) / (level[edge + 1] - level[edge])
    crossings = points[edge] + share[:, None] * (points[edge + 1] - points[edge])
    order = np.lexsort(((crossings * along).sum(axis=1), line, owner[edge]))
    return crossings[order].reshape(-1, 2, 2), owner[edge][order][::2]
