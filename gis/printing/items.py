"""Stock layout items, each made at its place on a page."""

from __future__ import annotations

import base64
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from qgis.core import (
    Qgis,
    QgsExpression,
    QgsFillSymbol,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsLayoutItemMapOverview,
    QgsLayoutItemPage,
    QgsLayoutItemPicture,
    QgsLayoutMeasurement,
    QgsLayoutObject,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsMapLayer,
    QgsPrintLayout,
    QgsProject,
    QgsProperty,
    QgsRectangle,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QImage, QImageReader

from ...sae_core.errors import AnalysisError
from ...sae_core.messages import Message
from ..styling.symbols import INK
from .plan import Box, Size
from .typography import Type

Item = TypeVar("Item", bound=QgsLayoutItem)

RED = "#b2182b"


@dataclass(frozen=True)
class Page:
    """One page of a layout, on which items are placed in millimetres."""

    layout: QgsPrintLayout
    number: int  # from 0
    is_editable: bool  # it gets only QGIS's own items

    @classmethod
    def add(cls, layout: QgsPrintLayout, size: Size, is_editable: bool) -> Page:
        paper = QgsLayoutItemPage(layout)
        paper.setPageSize(QgsLayoutSize(size.width, size.height))
        layout.pageCollection().addPage(paper)
        return cls(layout, layout.pageCollection().pageCount() - 1, is_editable)

    def skip_for(self, atlas_pages: Sequence[int]) -> None:
        condition = f"attribute(@atlas_feature, 'page') IN ({', '.join(map(str, atlas_pages))})"
        properties = self.layout.pageCollection().page(self.number).dataDefinedProperties()
        properties.setProperty(
            QgsLayoutObject.DataDefinedProperty.ExcludeFromExports, QgsProperty.fromExpression(condition)
        )

    def place(self, item: Item, box: Box, name: str) -> Item:
        if item.scene() is None:
            self.layout.addLayoutItem(item)
        item.setId(name)
        item.attemptResize(QgsLayoutSize(box.width, box.height))
        item.attemptMove(QgsLayoutPoint(box.x, box.y), page=self.number)
        return item


def new_layout(project: QgsProject, name: str) -> QgsPrintLayout:
    """At 300 dpi, and exporting its text as text."""
    layout = QgsPrintLayout(project)
    layout.setName(name)
    layout.renderContext().setDpi(300)
    # These are the designer's own export settings, so that a PDF made there has real text too.
    layout.renderContext().setTextRenderFormat(Qgis.TextRenderFormat.AlwaysText)
    layout.setCustomProperty("pdfTextFormat", 1)
    return layout


def of_page(attribute: str, fallback: str) -> str:
    """An attribute of the atlas's present page, for a label. The designer shows `fallback` until it previews one."""
    text = QgsExpression.quotedString(fallback.replace("%]", "% ]"))
    return f"[% coalesce(attribute(@atlas_feature, '{attribute}'), {text}) %]"


def add_label(page: Page, text: str, box: Box, lettering: Type, name: str, centred: bool = False) -> None:
    """`text` may hold expressions: pass the user's words through `literal`."""
    label = QgsLayoutItemLabel(page.layout)
    label.setText(text)
    label.setMargin(0)
    if hasattr(label, "setTextFormat"):  # from QGIS 3.24
        label.setTextFormat(lettering.text_format())
    else:
        label.setFont(lettering.font())
        label.setFontColor(QColor(lettering.colour))
    label.setHAlign(Qt.AlignmentFlag.AlignHCenter if centred else Qt.AlignmentFlag.AlignLeft)
    label.setVAlign(Qt.AlignmentFlag.AlignTop)
    page.place(label, box, name)


def add_map(page: Page, box: Box, name: str, layers: Sequence[QgsMapLayer], extent: QgsRectangle) -> QgsLayoutItemMap:
    """`layers`: the top one first."""
    frame = QgsLayoutItemMap(page.layout)
    frame.setCrs(layers[0].crs())
    page.place(frame, box, name)
    frame.setLayers(list(layers))
    frame.setKeepLayerSet(True)
    frame.zoomToExtent(extent)
    frame.setFrameEnabled(True)
    frame.setFrameStrokeColor(QColor(INK))
    frame.setFrameStrokeWidth(QgsLayoutMeasurement(0.25))
    return frame


def add_overview(frame: QgsLayoutItemMap, other: QgsLayoutItemMap) -> None:
    """A box on this map around what the other shows."""
    overview = QgsLayoutItemMapOverview(other.id(), frame)
    frame.overviews().addOverview(overview)
    overview.setLinkedMap(other)
    box, line = (
        QgsFillSymbol.createSimple(
            {"style": "no", "outline_color": colour, "outline_width": width, "joinstyle": "miter"}
        )
        for colour, width in (("white", "0.8"), (RED, "0.35"))  # the white edge shows it on dark land in a photocopy
    )
    box.appendSymbolLayer(line.symbolLayer(0).clone())
    overview.setFrameSymbol(box)


def add_picture(page: Page, content: bytes, box: Box, name: str, is_svg: bool) -> QgsLayoutItemPicture:
    """The picture is kept in the layout itself, so that the project opens on any computer."""
    picture = QgsLayoutItemPicture(page.layout)
    kind = QgsLayoutItemPicture.Format.FormatSVG if is_svg else QgsLayoutItemPicture.Format.FormatRaster
    picture.setPicturePath("base64:" + base64.b64encode(content).decode("ascii"), kind)
    picture.setPictureAnchor(QgsLayoutItem.ReferencePoint.Middle)
    return page.place(picture, box, name)


def read_logo(path: str) -> QImage:
    """The format is told from the content, and an SVG is drawn large enough to print."""
    reader = QImageReader(path)
    reader.setDecideFormatFromContent(True)
    if reader.format() == b"svg" and reader.size().isValid():  # its own size may be that of an icon
        reader.setScaledSize(reader.size().scaled(1200, 400, Qt.AspectRatioMode.KeepAspectRatio))
    image = reader.read()
    if image.isNull():
        message = Message("The logo {path} is missing, or is not a picture. Choose a PNG, JPEG or SVG file.", path=path)
        raise AnalysisError(message, "logo")
    return image


def logo_size(path: str, height: float) -> Size:
    """At this height, or lower for a very wide logo."""
    image = read_logo(path)
    width = min(height * image.width() / image.height(), 3 * height)
    return Size(width, width * image.height() / image.width())
