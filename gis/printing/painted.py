"""Lettering that is painted straight onto a page, in a layout that is only exported.

QGIS's own labels and tables can be edited in the designer, but they trace every letter's outline, which is slow.
"""

from __future__ import annotations

from typing import Callable

from qgis.core import QgsLayoutItem, QgsLayoutItemRegistry, QgsLayoutItemRenderContext, QgsPrintLayout
from qgis.PyQt.QtCore import QPointF, QRectF
from qgis.PyQt.QtGui import QColor, QFont, QPainter

from .typography import MM_PER_POINT, Type

UNITS = 50  # of the painter to a millimetre: so fine that whole numbers do, which keep a PDF short

Paint = Callable[[QPainter, int], None]  # is given the atlas's page, from 0


class Painted(QgsLayoutItem):
    """An item whose content a function paints, in `UNITS` from its top left corner."""

    def __init__(self, layout: QgsPrintLayout, paint: Paint) -> None:
        super().__init__(layout)
        self.fault: BaseException | None = None
        self._paint, self._atlas = paint, layout.atlas()
        self.setBackgroundEnabled(False)

    def type(self) -> int:
        return int(QgsLayoutItemRegistry.ItemType.PluginItem) + 1

    def draw(self, context: QgsLayoutItemRenderContext) -> None:
        painter, scale = context.renderContext().painter(), context.renderContext().scaleFactor() / UNITS
        painter.save()
        try:
            painter.scale(scale, scale)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint(painter, self._atlas.currentFeatureNumber() if self._atlas.enabled() else 0)
        except BaseException as fault:  # an exception cannot pass through QGIS's own code
            self.fault = fault
        finally:
            painter.restore()


def raise_faults(layout: QgsPrintLayout) -> None:
    """After an export: what kept any item from being painted."""
    for item in layout.items():
        if isinstance(item, Painted) and item.fault is not None:
            raise item.fault


def font_of(lettering: Type) -> QFont:
    """At its size in `UNITS`."""
    font = lettering.font()
    font.setPixelSize(round(lettering.points * MM_PER_POINT * UNITS))
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


def use(painter: QPainter, lettering: Type) -> None:
    """For the text that follows."""
    painter.setFont(font_of(lettering))
    painter.setPen(QColor(lettering.colour))


def write(painter: QPainter, x: float, baseline: float, text: str) -> None:
    """One line, at a place in millimetres."""
    painter.drawText(QPointF(round(x * UNITS), round(baseline * UNITS)), text)


def shade(painter: QPainter, x: float, y: float, width: float, height: float, colour: str) -> None:
    """A rectangle in millimetres."""
    painter.fillRect(QRectF(*(round(length * UNITS) for length in (x, y, width, height))), QColor(colour))
