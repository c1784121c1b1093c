"""A map's names and numbers, painted on white halos."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache

from qgis.core import QgsGeometry, QgsLineString
from qgis.PyQt.QtCore import QPointF, Qt
from qgis.PyQt.QtGui import QColor, QFontMetricsF, QPainter, QPainterPath, QPolygonF

from .labels import Label
from .painted import UNITS, font_of, use, write
from .typography import Type

HALO = 0.55  # millimetres: the width of a white pen that follows the letters' outlines
_TOLERANCE = 0.04  # millimetres, or half a dot at 300 dpi
_FIRST_JOINED = "\u0300"  # from here on, a letter's shape or place may depend on its neighbours


def paint_labels(painter: QPainter, labels: Sequence[Label]) -> None:
    """All halos first, so that none covers another label's letters."""
    lines = [(Type(label.points), *line) for label in labels if label.text for line in _lines(label)]
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor("white"))
    for lettering, x, baseline, text in lines:
        painter.drawPath(_halo(text, lettering).translated(round(x * UNITS), round(baseline * UNITS)))
    used = None
    for lettering, x, baseline, text in lines:
        if lettering != used:
            use(painter, used := lettering)
        write(painter, x, baseline, text)


def _lines(label: Label) -> Iterator[tuple[float, float, str]]:
    """Each line's left end and baseline."""
    lettering, lines, (x, y) = Type(label.points), label.text.split("\n"), label.centre
    for number, line in enumerate(lines, 1):
        yield (
            x - lettering.width(line) / 2,
            y + (number - len(lines) / 2) * lettering.line_height - lettering.descent,
            line,
        )


def _halo(text: str, lettering: Type) -> QPainterPath:
    path, metrics = QPainterPath(), QFontMetricsF(font_of(lettering))
    path.setFillRule(Qt.FillRule.WindingFill)
    end = 0
    for piece in text if max(text, default="") < _FIRST_JOINED else [text]:
        end += len(piece)
        advance, blots = _blots(piece, lettering)
        for blot in blots:
            path.addPolygon(blot.translated(round(metrics.horizontalAdvance(text[:end]) - advance), 0))
    return path


@lru_cache(maxsize=2000)
def _blots(piece: str, lettering: Type) -> tuple[float, list[QPolygonF]]:
    """How far a letter advances, and its halo's outer edges with as few corners as will do, all turning one way."""
    outline, font = QPainterPath(), font_of(lettering)
    outline.addText(0, 0, font, piece)
    rings = [QgsGeometry(QgsLineString.fromQPolygonF(ring)) for ring in outline.toSubpathPolygons()]
    halo = QgsGeometry.collectGeometry(rings).simplify(0.5).buffer((HALO + _TOLERANCE) / 2 * UNITS, 3)
    parts = halo.simplify(_TOLERANCE * UNITS).forceRHR().asGeometryCollection() if rings else []
    edges = ([QPointF(round(point.x()), round(point.y())) for point in part.asPolygon()[0]] for part in parts)
    return QFontMetricsF(font).horizontalAdvance(piece), [QPolygonF(edge) for edge in edges]
