"""A small map of one value for each area, which adds nothing to the project."""

from __future__ import annotations

from collections.abc import Collection
from html import escape

import numpy as np
from qgis.core import (
    QgsApplication,
    QgsCategorizedSymbolRenderer,
    QgsFeatureRequest,
    QgsField,
    QgsRendererCategory,
    QgsSymbol,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ...gis.features import WHOLE, Features, add_features, blank_layer, fields_of
from ...gis.precision import figure_text
from ...gis.styling.ramps import NO_DATA, RAMPS, colours
from ...sae_core.arrays import Floats
from ...sae_core.inputs.dataset import Areas
from ..widgets.basics import heading_label, text_label
from ..widgets.picking_tool import PickingTool

CLASSES = 5


def layer_of(features: Features | None, areas: Areas) -> QgsVectorLayer | None:
    """In memory, with each feature's area. It is made in any thread, and handed to the main one."""
    if features is None or features.shapes is None or len(features.shapes) != len(areas.row_area):
        return None
    kept = [(area, shape) for area, shape in zip(areas.row_area.tolist(), features.shapes) if area >= 0 and shape]
    if not kept:
        return None
    kind = QgsWkbTypes.displayString(QgsWkbTypes.multiType(kept[0][1].wkbType()))
    layer = blank_layer(kind, "", fields_of([QgsField("area", WHOLE), QgsField("class", WHOLE)]))
    layer.setCrs(features.crs)
    add_features(layer, ["area", "class"], ([area, -1] for area, _ in kept), (shape for _, shape in kept))
    layer.moveToThread(QgsApplication.instance().thread())
    return layer


class AreaMap(QWidget):
    """Five classes with as many areas in each, and their legend below."""

    picked = pyqtSignal(list)

    def __init__(self) -> None:
        super().__init__()
        self.layer: QgsVectorLayer | None = None
        self.heading, self.legend, self.canvas = heading_label(), text_label(), QgsMapCanvas()
        self.legend.setTextFormat(Qt.TextFormat.RichText)
        self.canvas.setCanvasColor(QColor("white"))
        self.canvas.enableAntiAliasing(True)
        self.canvas.setSelectionColor(QColor("#d55e00"))
        self._tool = PickingTool(self.canvas, lambda: self.layer)
        self.canvas.setMapTool(self._tool)
        self._selecting = False
        self._area: dict[int, int] = {}  # of each feature
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.heading)
        column.addWidget(self.canvas, 1)
        column.addWidget(self.legend)

    def use(self, layer: QgsVectorLayer | None) -> None:
        self.canvas.stopRendering()
        self.canvas.setLayers([] if layer is None else [layer])
        self.layer = layer
        self.setVisible(layer is not None)
        if layer is not None:
            request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
            self._area = {feature.id(): feature["area"] for feature in layer.getFeatures(request)}
            layer.selectionChanged.connect(self._report)
            self.canvas.setDestinationCrs(layer.crs())
            self.canvas.setExtent(layer.extent().buffered(layer.extent().width() / 50))

    def display(self, title: str, values: Floats, without: str) -> None:
        """`without` names the areas that have no value."""
        if self.layer is None:
            return
        known = np.isfinite(values)
        tops = (
            np.unique(np.quantile(values[known], np.arange(1, CLASSES + 1) / CLASSES)) if known.any() else np.empty(0)
        )
        classes = np.where(known, np.searchsorted(tops, values), -1)
        used = np.unique(classes[known]).tolist()
        shades = dict(zip(used, colours(RAMPS["cool"].stops, len(used))))
        words = {number: _span(values[classes == number]) for number in used}
        if not known.all():
            shades[-1], words[-1] = NO_DATA, without
        column = self.layer.fields().indexOf("class")
        changes = {feature: {column: int(classes[area])} for feature, area in self._area.items()}
        self.layer.dataProvider().changeAttributeValues(changes)
        categories = [QgsRendererCategory(number, self._symbol(shade), "") for number, shade in shades.items()]
        self.layer.setRenderer(QgsCategorizedSymbolRenderer("class", categories))
        self.canvas.refresh()
        self.heading.setText(title)
        entry = '<span style="background-color:{}">&nbsp;&nbsp;&nbsp;&nbsp;</span>&nbsp;{}'
        self.legend.setText(
            " &nbsp;".join(entry.format(shades[own], escape(words[own]).replace(" ", "&nbsp;")) for own in shades)
        )

    def select(self, areas: Collection[int]) -> None:
        if self.layer is not None:
            wanted, self._selecting = set(areas), True
            self.layer.selectByIds([fid for fid, area in self._area.items() if area in wanted])
            self._selecting = False

    def _report(self) -> None:
        if self.layer is not None and not self._selecting:
            self.picked.emit(sorted({self._area[fid] for fid in self.layer.selectedFeatureIds()}))

    def _symbol(self, shade: str) -> QgsSymbol:
        symbol = QgsSymbol.defaultSymbol(self.layer.geometryType() if self.layer else None)
        symbol.setColor(QColor(shade))
        symbol.symbolLayer(0).setStrokeColor(QColor(0, 0, 0, 70))
        return symbol


def _span(values: Floats) -> str:
    return "\N{EN DASH}\N{WORD JOINER}".join(dict.fromkeys(map(figure_text, (values.min(), values.max()))))
