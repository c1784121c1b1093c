"""A sheet's furniture: the legend, the scale bar with the north arrow, and the locator map."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Callable

from qgis.core import (
    QgsBasicNumericFormat,
    QgsFillSymbol,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsLegendPatchShape,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsMapLayerLegendUtils,
    QgsPrintLayout,
    QgsRectangle,
    QgsScaleBarSettings,
    QgsUnitTypes,
    QgsVectorLayer,
)

from ..styling.symbols import INK
from ..translate import language, tr
from .geography import View
from .items import Page, add_label, add_map, add_overview, add_picture
from .plan import Box, Size
from .typography import Type, Types, literal

_NARROWEST_LEGEND = 44.0
_NORTH_ARROW = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 100" width="60" height="100">'
    f'<path d="M30 6 55 94 30 74Z" fill="#fff" stroke="{INK}" stroke-width="3" stroke-linejoin="round"/>'
    f'<path d="M30 6 5 94 30 74Z" fill="{INK}" stroke="{INK}" stroke-width="3" stroke-linejoin="round"/></svg>'
)


@dataclass(frozen=True)
class Block:
    """Something of a known size that is drawn once the page is planned and its first map exists."""

    size: Size
    draw: Callable[[Page, Box, QgsLayoutItemMap], None]


@dataclass(frozen=True)
class Legend:
    """The symbols of some layers, without the layers' names."""

    name: str
    layers: Sequence[QgsVectorLayer]
    lettering: Type
    columns: int = 1
    shown: Sequence[Sequence[Sequence[int]]] = ()  # where an atlas's pages differ: on each, each layer's entries
    patches: Sequence[QgsLegendPatchShape] = ()  # for the first layer's symbols

    def size(self, layout: QgsPrintLayout) -> Size:
        item = self._item(layout)
        size = QgsLegendRenderer(item.model(), item.legendSettings()).minimumSize()
        return Size(size.width() + 1, size.height() + 0.3)

    def arrangements(self) -> list[Legend]:
        """In one row, then in two, and so on."""
        entries = sum(len(layer.renderer().legendSymbolItems()) for layer in self.layers)
        return [
            replace(self, columns=count)
            for count in dict.fromkeys(-(-entries // rows) for rows in range(1, entries + 1))
        ]

    def draw(self, page: Page, x: float, y: float, frame: QgsLayoutItemMap) -> None:
        size = self.size(page.layout)
        item = page.place(self._item(page.layout), Box(x, y, size.width, size.height), self.name)
        item.setLinkedMap(frame)
        if self.shown and page.is_editable:
            item.setLegendFilterByMapEnabled(True)  # for which QGIS searches all of the map's shapes
        elif self.shown:
            atlas = page.layout.atlas()
            atlas.featureChanged.connect(lambda _: _show_only(item, self.shown[atlas.currentFeatureNumber()]))

    def _item(self, layout: QgsPrintLayout) -> QgsLayoutItemLegend:
        item, styles = QgsLayoutItemLegend(layout), QgsLegendStyle.Style
        item.setAutoUpdateModel(False)
        item.setResizeToContents(False)
        item.setBackgroundEnabled(False)
        item.setTitle("")
        tree = item.model().rootGroup()
        tree.removeAllChildren()
        for layer in self.layers:
            QgsLegendRenderer.setNodeLegendStyle(tree.addLayer(layer), styles.Hidden)
        if self.patches:
            node = tree.findLayers()[0]
            for place, patch in enumerate(self.patches):
                QgsMapLayerLegendUtils.setLegendNodePatchShape(node, place, patch)
            item.model().refreshLayerLegend(node)
        if hasattr(QgsLegendStyle, "setTextFormat"):  # from QGIS 3.30
            item.rstyle(styles.SymbolLabel).setTextFormat(self.lettering.text_format())
        else:
            item.setStyleFont(styles.SymbolLabel, self.lettering.font())
        item.setStyleMargin(styles.Title, QgsLegendStyle.Side.Bottom, 0)
        item.setStyleMargin(styles.Symbol, QgsLegendStyle.Side.Top, 0.9)
        item.setStyleMargin(styles.SymbolLabel, QgsLegendStyle.Side.Left, 1.6)
        item.setSymbolWidth(2.3 * self.lettering.line_height)
        item.setSymbolHeight(1.25 * self.lettering.line_height)
        item.setBoxSpace(0.2)
        item.setColumnSpace(3.5)
        item.setColumnCount(self.columns)
        item.setSplitLayer(True)
        return item


def _show_only(item: QgsLayoutItemLegend, entries: Sequence[Sequence[int]]) -> None:
    for node, own in zip(item.model().rootGroup().findLayers(), entries):
        QgsMapLayerLegendUtils.setLegendNodeOrder(node, list(own))
        item.model().refreshLayerLegend(node)


def legend_block(layout: QgsPrintLayout, heading: str, legend: Legend, types: Types) -> Block:
    """The legend under its heading, measured so that the plan can place it."""
    size = legend.size(layout)
    width = max(size.width, min(types.heading.width(heading) + 2, _NARROWEST_LEGEND))
    above = types.heading.height(heading, width) + 0.8

    def draw(page: Page, box: Box, frame: QgsLayoutItemMap) -> None:
        add_label(page, literal(heading), replace(box, height=above), types.heading, f"{legend.name} heading")
        legend.draw(page, box.x, box.y + above, frame)

    return Block(Size(width, above + size.height), draw)


def compass_block(types: Types) -> Block:
    """The north arrow beside the scale bar, sized by the note's type."""
    lettering = replace(types.note, colour=INK)
    arrow = Size(2.4 * lettering.line_height, 3.4 * lettering.line_height)
    bar_start, longest_bar = 1.5 * arrow.width, 13 * lettering.line_height
    bar_size = Size(longest_bar + lettering.width("000 km") + 2, lettering.line_height + 4)

    def draw(page: Page, box: Box, frame: QgsLayoutItemMap) -> None:
        letter = Box(box.x, box.y, arrow.width, box.height - arrow.height)
        add_label(page, tr("N"), letter, replace(types.legend, bold=True), "north", centred=True)
        place = Box(box.x, letter.bottom, arrow.width, arrow.height)
        add_picture(page, _NORTH_ARROW.encode(), place, "north arrow", is_svg=True).setLinkedMap(frame)
        bar = _scale_bar(frame, longest_bar, lettering)
        page.place(bar, Box(box.x + bar_start, box.bottom - bar_size.height, 1, 1), "scale bar")
        bar.resizeToMinimumWidth()

    return Block(Size(bar_start + bar_size.width, arrow.height + types.legend.line_height + 0.5), draw)


def _scale_bar(frame: QgsLayoutItemMap, longest: float, lettering: Type) -> QgsLayoutItemScaleBar:
    bar = QgsLayoutItemScaleBar(frame.layout())
    bar.setStyle("Single Box")
    bar.setLinkedMap(frame)
    bar.setUnits(QgsUnitTypes.DistanceUnit.DistanceKilometers)
    bar.setUnitLabel(tr("km"))
    numbers = QgsBasicNumericFormat()
    numbers.setShowThousandsSeparator(False)
    numbers.setDecimalSeparator("," if language().decimal_comma else ".")
    bar.setNumericFormat(numbers)
    bar.setTextFormat(lettering.text_format())
    bar.setNumberOfSegmentsLeft(0)
    bar.setNumberOfSegments(2)
    if frame.atlasDriven():  # each page has its own scale, so QGIS has to choose
        bar.setSegmentSizeMode(QgsScaleBarSettings.SegmentSizeMode.SegmentSizeFitWidth)
        bar.setMinimumBarWidth(0.49 * longest)
        bar.setMaximumBarWidth(longest)
    else:
        most = longest / 2 * frame.extent().width() / frame.rect().width() / 1000
        power = 10.0 ** math.floor(math.log10(most))
        bar.setUnitsPerSegment(next(step * power for step in (5, 2.5, 2, 1) if step * power <= most))
    bar.setHeight(1.4)
    bar.setLabelBarSpace(1)
    bar.setBoxContentSpace(0.4)
    bar.setFillSymbol(QgsFillSymbol.createSimple({"color": INK, "outline_style": "no"}))
    outline = bar.lineSymbol().clone()
    outline.setWidth(0.18)
    bar.setLineSymbol(outline)
    bar.update()
    return bar


def locator_block(layer: QgsVectorLayer, extent: QgsRectangle, types: Types) -> Block:
    """The whole territory, with a box around what the main map shows."""
    longest = 15 * types.legend.line_height
    scale = min(longest / extent.width(), 0.8 * longest / extent.height())

    def draw(page: Page, box: Box, frame: QgsLayoutItemMap) -> None:
        locator = add_map(page, box, "locator", [layer], View.around(extent, box).extent)
        add_overview(locator, frame)

    return Block(Size(longest, max(extent.height() * scale, 0.45 * longest)), draw)
