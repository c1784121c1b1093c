"""Fills and hatching, of stock QGIS symbol layers, so that a result looks the same without the plugin."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import QgsFillSymbol, QgsLinePatternFillSymbolLayer, QgsLineSymbol, QgsSymbol

from .ramps import NO_DATA

BORDER = "#5a5a5a"
INK = "#1a1a1a"
_HATCH_SPACING = 2.4  # millimetres
_LIGHT_OFFSET = 0.5  # of the white line beside each dark one, which shows on a dark class


class Pattern(NamedTuple):
    """The lines of a hatching. `width` is in millimetres."""

    angles: tuple[int, ...]
    width: float
    style: str


PATTERNS = {
    "caution": Pattern((45,), 0.11, "solid"),
    "unreliable": Pattern((45, 135), 0.11, "solid"),
    "unknown": Pattern((0,), 0.22, "dot"),
}


def fill(colour: str, border: float = 0.15) -> QgsFillSymbol:
    """`border` is in millimetres."""
    outline = {"outline_color": BORDER, "outline_width": str(border), "outline_style": "solid" if border else "no"}
    return QgsFillSymbol.createSimple({"color": colour, "joinstyle": "round", **outline})


def class_fill(colour: str, border: float, is_lined: bool) -> QgsFillSymbol:
    """With upright lines if so asked, which no class of reliability has."""
    symbol = fill(colour, border)
    if is_lined:
        symbol.appendSymbolLayer(_lines(90, 1.3, {"color": INK, "width": "0.15"}))
    return symbol


def no_data(border: float = 0.15) -> QgsFillSymbol:
    """Grey, with white specks that tell it from a class on a photocopy."""
    symbol = fill(NO_DATA, border)
    symbol.appendSymbolLayer(_lines(135, 1.2, {"color": "white", "width": "0.35", "line_style": "dot"}))
    return symbol


def hatch_pen(reliability: str) -> dict[str, str]:
    """A line symbol's properties: so fine that the colour under the lines is still the legend's."""
    pattern = PATTERNS[reliability]
    return {"color": "0,0,0,190", "width": str(pattern.width), "line_style": pattern.style}


def hatching(reliability: str = "unreliable") -> QgsFillSymbol:
    """Lines to lay over a class's colour, for `caution`, `unreliable` or `unknown`."""
    symbol = QgsFillSymbol()  # given its layers here, it would not own them, and QGIS would crash
    for angle in PATTERNS[reliability].angles:
        light = _lines(angle, _HATCH_SPACING, {**hatch_pen(reliability), "color": "255,255,255,225"})
        light.setOffset(_LIGHT_OFFSET)
        symbol.appendSymbolLayer(light)
        symbol.appendSymbolLayer(_lines(angle, _HATCH_SPACING, hatch_pen(reliability)))
    symbol.deleteSymbolLayer(0)
    return symbol


def cased(symbol: QgsSymbol, casing: QgsSymbol) -> QgsSymbol:
    """The symbol on top of a wider, white one, so that it shows on any colour."""
    symbol.insertSymbolLayer(0, casing.symbolLayer(0).clone())
    return symbol


def _lines(angle: float, distance: float, pen: dict[str, str]) -> QgsLinePatternFillSymbolLayer:
    lines = QgsLinePatternFillSymbolLayer()
    lines.setLineAngle(angle)
    lines.setDistance(distance)
    lines.setSubSymbol(QgsLineSymbol.createSimple(pen))
    return lines
