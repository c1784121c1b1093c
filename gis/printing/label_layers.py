"""The layers that draw the labels where `labels` placed them: text with a halo, leader lines and marks."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from qgis.core import (
    QgsGeometry,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsNullSymbolRenderer,
    QgsPalLayerSettings,
    QgsProperty,
    QgsTextBufferSettings,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from ..styling.symbols import INK
from ..translate import tr
from .geography import View
from .halos import HALO
from .insets import Inset
from .labels import Label
from .layers import ON_THIS_PAGE, Layers
from .panels import Panel
from .rules import Entry, draw_by_rules
from .spread import MOST_NUMBERED, Spread
from .typography import Type

_MARKS = ((MOST_NUMBERED, 1.15), (2000, 0.7), (math.inf, 0.35))  # up to so many areas on a page, the mark's width


@dataclass(frozen=True)
class Lettered:
    """One page's labels."""

    view: View
    labels: Sequence[Label]
    insets: Sequence[tuple[Inset, Lettered]] = ()


def text_layer(layers: Layers, pages: Sequence[Lettered]) -> QgsVectorLayer | None:
    """The names and numbers; None if there are none."""
    found = [entry for entry in _entries(pages) if entry[2].text]
    if not found:
        return None
    points = [QgsGeometry.fromPointXY(view.on_map(label.centre)) for _, view, label in found]
    records = [{"page": page, "text": label.text, "size": float(label.points)} for page, _, label in found]
    layer = layers.shapes(tr("Names"), "Point", points, records)
    layer.setRenderer(QgsNullSymbolRenderer())
    layer.setLabeling(QgsVectorLayerSimpleLabeling(_label_settings()))
    layer.setLabelsEnabled(True)
    return layer


def leader_layer(layers: Layers, pages: Sequence[Lettered]) -> QgsVectorLayer | None:
    """The lines from displaced labels to their areas; None if there are none."""
    found = [(page, view, label.leader) for page, view, label in _entries(pages) if label.leader]
    if not found:
        return None
    lines = [QgsGeometry.fromPolylineXY([view.on_map(end) for end in leader]) for _, view, leader in found]
    layer = layers.shapes(tr("Leader lines"), "LineString", lines, [{"page": page} for page, _, _ in found])
    symbol = QgsLineSymbol.createSimple({"color": "255,255,255,170", "width": "0.34", "capstyle": "round"})
    core = QgsLineSymbol.createSimple({"color": INK, "width": "0.12", "capstyle": "round"})
    symbol.appendSymbolLayer(core.symbolLayer(0).clone())
    draw_by_rules(layer, [Entry(layer.name(), symbol)], paged=len(pages) > 1)
    return layer


def mark_layer(layers: Layers, spread: Spread, only: Panel | None = None) -> QgsVectorLayer | None:
    """The legend needs this layer before the page is planned, so its points get their places in `move_marks`."""
    found = [
        {"page": page, "area": area}
        for page, leaf in enumerate(spread.leaves, 1)
        for area in leaf.areas
        if any(panel.unsampled[area] for panel in ([only] if only else spread.panels))
    ]
    if not found:
        return None
    layer = layers.shapeless(tr("No sample"), "Point", found)
    size = next(size for most, size in _MARKS if spread.busiest <= most)
    look = {"name": "circle", "color": "white", "outline_color": INK, "size": str(size), "outline_width": str(size / 6)}
    entry = Entry(tr("No sample: predicted by the model"), QgsMarkerSymbol.createSimple(look))
    draw_by_rules(layer, [entry], spread.is_atlas)
    return layer


def move_marks(layers: Layers, layer: QgsVectorLayer, pages: Sequence[Lettered]) -> None:
    """Shift the layer's points to the places that labelling found for them."""
    places = {label.index: view.on_map(label.mark) for _, view, label in _entries(pages) if label.mark}
    layers.give_shapes(layer, "area", {area: QgsGeometry.fromPointXY(place) for area, place in places.items()})


def _entries(pages: Sequence[Lettered]) -> list[tuple[int, View, Label]]:
    return [(number, page.view, label) for number, page in enumerate(pages, 1) for label in page.labels]


def _label_settings() -> QgsPalLayerSettings:
    halo = QgsTextBufferSettings()
    halo.setEnabled(True)
    halo.setSize(HALO)
    halo.setColor(QColor("white"))
    text_format = Type(7).text_format()
    text_format.setBuffer(halo)
    settings, kinds = QgsPalLayerSettings(), QgsPalLayerSettings
    settings.fieldName = "text"
    settings.setFormat(text_format)
    settings.placement = kinds.Placement.OverPoint
    settings.displayAll = True
    properties = settings.dataDefinedProperties()
    properties.setProperty(kinds.Property.Size, QgsProperty.fromField("size"))
    properties.setProperty(kinds.Property.Show, QgsProperty.fromExpression(ON_THIS_PAGE))
    properties.setProperty(kinds.Property.MultiLineAlignment, QgsProperty.fromValue("Center"))
    settings.setDataDefinedProperties(properties)
    return settings
