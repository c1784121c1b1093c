"""One column of a long table on a page: as QGIS's own table, or painted where it need not be editable."""

from __future__ import annotations

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from qgis.core import (
    QgsLayoutFrame,
    QgsLayoutItemAttributeTable,
    QgsLayoutTable,
    QgsLayoutTableColumn,
    QgsLayoutTableStyle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QPainter

from .items import Page
from .layers import ON_THIS_PAGE, Layers
from .listing import CELL_MARGIN, INDENT, Listing, row_height_of
from .painted import Painted, shade, use, write
from .plan import Box
from .typography import MM_PER_POINT, Type

_HEADER, _STRIPE = "#dcdcdc", "#f2f2f2"
_CAPITALS = 0.7  # their height, as a share of the type's size


@dataclass(frozen=True)
class Column:
    """`rows` are those that were dealt to it on each atlas page, from 1. `widths` are its cells', without margins."""

    listing: Listing
    rows: Mapping[int, Sequence[tuple[str, ...]]]
    widths: Sequence[float]
    lettering: Type


def add_column(page: Page, box: Box, column: Column, layers: Layers, name: str) -> None:
    """It shows only its own rows, so none can fall off a frame's end."""
    if not page.is_editable:
        page.place(Painted(page.layout, lambda painter, number: _paint(painter, column, number + 1)), box, name)
        return
    listing = column.listing
    records = [
        {
            "page": number,
            "place": place,
            **{f"cell_{at}": INDENT * listing.is_worded(at) + text for at, text in enumerate(row)},
        }
        for number, rows in column.rows.items()
        for place, row in enumerate(rows)
    ]
    table = _table(page, layers.table(listing.title, records), column)
    frame = QgsLayoutFrame(page.layout, table)
    table.addFrame(frame)
    page.place(frame, box, name)
    frame.setBackgroundEnabled(False)
    table.setMaximumNumberOfFeatures(len(records))


def _paint(painter: QPainter, column: Column, page: int) -> None:
    listing, rows, height = column.listing, column.rows.get(page, ()), row_height_of(column.lettering)
    edges = [0.0, *itertools.accumulate(width + 2 * CELL_MARGIN for width in column.widths)]
    baseline = (height + _CAPITALS * column.lettering.points * MM_PER_POINT) / 2

    def write_rows(own: Sequence[Sequence[str]], first: int, lettering: Type) -> None:
        use(painter, lettering)
        indent = CELL_MARGIN + lettering.width(INDENT)
        for line, cells in enumerate(own, first):
            for at, text in enumerate(cells):
                x = edges[at] + indent if listing.is_worded(at) else edges[at + 1] - CELL_MARGIN - lettering.width(text)
                write(painter, x, line * height + baseline, text)

    if rows and listing.is_ranking:
        for line in range(0, len(rows) + 1, 2):
            shade(painter, 0, line * height, edges[-1], height, _STRIPE if line else _HEADER)
        write_rows([listing.headings], 0, replace(column.lettering, bold=True))
    write_rows(rows, int(listing.is_ranking), column.lettering)


def _table(page: Page, source: QgsVectorLayer, column: Column) -> QgsLayoutItemAttributeTable:
    listing, lettering = column.listing, column.lettering
    table = QgsLayoutItemAttributeTable(page.layout)
    page.layout.addMultiFrame(table)
    table.setMaximumNumberOfFeatures(1)  # until the end, since each setting measures all rows again
    table.setVectorLayer(source)
    table.setColumns(
        [
            _column(f"cell_{place}", INDENT * worded + heading, width, right=not worded)
            for place, (heading, width) in enumerate(zip(listing.headings, column.widths))
            for worded in [listing.is_worded(place)]
        ]
    )
    table.setSortColumns([_column("place", "", 0, right=False)])
    table.setFeatureFilter(ON_THIS_PAGE)
    table.setFilterFeatures(len(listing.pages) > 1)
    table.setEmptyTableBehavior(QgsLayoutTable.EmptyTableMode.HideTable)
    modes = QgsLayoutTable.HeaderMode
    table.setHeaderMode(modes.FirstFrame if listing.is_ranking else modes.NoHeaders)
    table.setContentTextFormat(lettering.text_format())
    table.setHeaderTextFormat(replace(lettering, bold=True).text_format())
    table.setCellMargin(CELL_MARGIN)
    table.setShowGrid(False)
    if listing.is_ranking:
        groups = QgsLayoutTable.CellStyleGroup
        for group, colour in ((groups.HeaderRow, _HEADER), (groups.EvenRows, _STRIPE)):
            style = QgsLayoutTableStyle()
            style.enabled, style.cellBackgroundColor = True, QColor(colour)
            table.setCellStyle(group, style)
    return table


def _column(attribute: str, heading: str, width: float, right: bool) -> QgsLayoutTableColumn:
    column = QgsLayoutTableColumn(heading)
    column.setAttribute(attribute)
    column.setWidth(width)
    column.setHAlignment(Qt.AlignmentFlag.AlignRight if right else Qt.AlignmentFlag.AlignLeft)
    return column
