"""The layers of a printed map's land: classes, hatching, borders and the locator. `Maps` gives them their shapes."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsFillSymbol, QgsGeometry, QgsVectorLayer
from qgis.PyQt.QtGui import QColor

from ..styling.symbols import INK, PATTERNS, class_fill, no_data
from ..styling.titles import reliability_titles
from ..translate import tr
from .hatching import is_dark, line_symbol
from .layers import ON_THIS_PAGE, Layers
from .panels import MISSING, Panel
from .rules import Entry, draw_by_rules
from .spread import Spread

_BORDER = "#262626"  # darker than any class, so that two of the darkest stay apart in a photocopy
_BORDERS = ((150, 0.13), (600, 0.08), (3000, 0.03), (np.inf, 0.015))  # up to so many areas on a page, millimetres


def class_layer(layers: Layers, spread: Spread, panel: Panel) -> QgsVectorLayer:
    """The areas in their classes' colours."""
    saved, classes = spread.saved, panel.classes
    index = classes.index(panel.values)
    found = [(page, area) for page, area in _paged(spread) if index[area] >= 0] or _paged(spread)[:1]
    records = [
        {
            "page": page,
            "area": area,
            "code": saved.codes[area],
            "name": saved.names[area],
            "value": None if index[area] < 0 else float(panel.values[area] * classes.scale),
            "class": int(index[area]) + 1,
        }
        for page, area in found
    ]
    layer = layers.shapeless(panel.heading, "MultiPolygon", records)
    entries = [
        Entry(label, _class_symbol(colour, _border(spread), number - 1 in classes.lined), f'"class" = {number}')
        for number, (label, colour) in enumerate(zip(classes.labels, classes.colours), 1)
    ]
    draw_by_rules(layer, entries, spread.is_atlas)
    return layer


def hatched_flags(spread: Spread) -> list[str]:
    """Those that occur anywhere on the sheet."""
    shown = {panel.flags[area] for panel in spread.panels for area in spread.drawn}
    return [flag for flag in PATTERNS if flag in shown]


def hatch_layer(layers: Layers, spread: Spread, panel: Panel) -> QgsVectorLayer | None:
    """It has a rule for each of `hatched_flags`, so that one legend serves all of the sheet's maps."""
    index, dark = panel.classes.index(panel.values), [*map(is_dark, panel.classes.colours), False]  # -1 has no fill
    records = [
        {"page": page, "area": area, "flag": panel.flags[area], "on_dark": int(dark[index[area]])}
        for page, area in _paged(spread)
        if panel.flags[area] in PATTERNS
    ]
    if not records:
        return None
    layer, titles = layers.shapeless(tr("Reliability"), "MultiLineString", records), reliability_titles()
    entries = [Entry(titles[flag], line_symbol(flag), f"\"flag\" = '{flag}'") for flag in hatched_flags(spread)]
    draw_by_rules(layer, entries, spread.is_atlas)
    return layer


def blank_layer(layers: Layers, spread: Spread, panel: Panel, is_missing: bool) -> QgsVectorLayer | None:
    """The areas without a class: grey if they have no estimate, else just their outline around the hatching."""
    records = [
        {"page": page, "area": area, "code": spread.saved.codes[area]}
        for page, area in _paged(spread)
        if np.isnan(panel.values[area]) and (panel.flags[area] == MISSING) == is_missing
    ]
    if not records:
        return None
    layer = layers.shapeless(tr("No estimate") if is_missing else tr("No RSE"), "MultiPolygon", records)
    symbol = _bordered(no_data(0), _border(spread)) if is_missing else _outline(_BORDER, _border(spread))
    draw_by_rules(layer, [Entry(layer.name(), symbol)], spread.is_atlas)
    return layer


def border_layer(layers: Layers, spread: Spread) -> QgsVectorLayer | None:
    """The outlines of the larger regions; None if there are none."""
    if spread.level is None:
        return None
    layer, label = _region_layer(layers, spread, tr("Larger regions")), tr("Border: {level}", level=spread.level.word)
    draw_by_rules(layer, [Entry(label, _outline(INK, 0.1 + 2.4 * _border(spread)))], spread.is_atlas)
    return layer


def surroundings_layer(layers: Layers, spread: Spread) -> QgsVectorLayer:
    """An atlas page's neighbours, in outline, so that a land border is not taken for a coast."""
    layer = _region_layer(layers, spread, tr("Other regions"))
    symbol = QgsFillSymbol.createSimple({"color": "#f7f7f7", "outline_color": "#b0b0b0", "outline_width": "0.15"})
    draw_by_rules(layer, [Entry(layer.name(), symbol, f"NOT ({ON_THIS_PAGE})")], paged=False)
    return layer


def locator_layer(layers: Layers, spread: Spread) -> QgsVectorLayer:
    """The land of the small map that shows where the page lies."""
    if spread.is_atlas:
        layer = _region_layer(layers, spread, tr("Locator"))
        here = ON_THIS_PAGE
    else:
        layer = layers.shapeless(tr("Locator"), "MultiPolygon", [{"page": 1}, {"page": 2}])
        here = '"page" = 1'
    pale = QgsFillSymbol.createSimple({"color": "#e4e4e4", "outline_color": "#999999", "outline_width": "0.08"})
    dark = QgsFillSymbol.createSimple({"color": "#6e6e6e", "outline_color": "#4d4d4d", "outline_width": "0.08"})
    draw_by_rules(layer, [Entry("", pale, f"NOT ({here})"), Entry("", dark, here)], paged=False)
    return layer


def page_layer(layers: Layers, spread: Spread, grids: Sequence[float]) -> QgsVectorLayer:
    """The atlas's coverage: for each page its extent, name and grid interval."""
    shapes = [QgsGeometry.fromRect(leaf.extent) for leaf in spread.leaves]
    records = [
        {"page": page, "name": leaf.name, "grid": float(grid)}
        for page, (leaf, grid) in enumerate(zip(spread.leaves, grids), 1)
    ]
    return layers.shapes(tr("Atlas pages"), "Polygon", shapes, records)


def _region_layer(layers: Layers, spread: Spread, name: str) -> QgsVectorLayer:
    records = [{"page": page, "name": region.name} for page, region in enumerate(spread.regions, 1)]
    return layers.shapeless(name, "MultiPolygon", records)


def _paged(spread: Spread) -> list[tuple[int, int]]:
    return [(page, area) for page, leaf in enumerate(spread.leaves, 1) for area in leaf.areas]


def _border(spread: Spread) -> float:
    count = np.median([len(leaf.areas) for leaf in spread.leaves])
    return next(width for most, width in _BORDERS if count <= most)


def _outline(colour: str, width: float) -> QgsFillSymbol:
    look = {"style": "no", "outline_color": colour, "outline_width": str(width), "joinstyle": "round"}
    return QgsFillSymbol.createSimple(look)


def _class_symbol(colour: str, border: float, is_lined: bool) -> QgsFillSymbol:
    symbol = class_fill(colour, border, is_lined)
    symbol.symbolLayer(0).setStrokeColor(QColor(_BORDER))
    return symbol


def _bordered(symbol: QgsFillSymbol, border: float) -> QgsFillSymbol:
    outline = _outline(_BORDER, border)  # must outlive the copying of its layer
    symbol.appendSymbolLayer(outline.symbolLayer(0).clone())
    return symbol
