"""Long tables set in columns: the key to the numbered areas, and an atlas page's ranking."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from .items import Page, add_label
from .layers import Layers
from .listing import Listing, title_height_of
from .plan import A4, GAP, MARGIN, Box
from .table_columns import Column, add_column
from .typography import A4_TYPES, Types, literal


def add_listing(page: Page, box: Box, listing: Listing, layers: Layers, types: Types) -> None:
    """For one page, in as many columns as the box holds."""
    _add_columns([page], box, listing, layers, types)


def add_listing_pages(after: Page, title: str, listing: Listing, layers: Layers) -> None:
    """Pages of A4 for a table too long to share the map's. `title` is ready for a label."""
    types = replace(A4_TYPES, table=A4_TYPES.legend)
    head = Box(1.5 * MARGIN, MARGIN, A4.width - 3 * MARGIN, 2 * types.subtitle.line_height + 1)
    box = Box(head.x, head.bottom, head.width, A4.height - MARGIN - head.bottom)
    size = listing.size(types)
    rows_per_page = max(size.columns(box.width), 1) * int((box.height - size.head_height) // size.row_height)
    pages = [Page.add(after.layout, A4, after.is_editable) for _ in range(math.ceil(size.rows / rows_per_page))]
    for sheet, page in enumerate(pages):
        add_label(page, title, head, types.subtitle, "table title")
        if spare := [number for number, rows in enumerate(listing.pages, 1) if len(rows) <= sheet * rows_per_page]:
            page.skip_for(spare)
    _add_columns(pages, box, listing, layers, types)


def _add_columns(pages: Sequence[Page], box: Box, listing: Listing, layers: Layers, types: Types) -> None:
    size, title_height, lettering = listing.size(types), title_height_of(types), listing.lettering(types)
    longest = int((box.height - size.head_height) / size.row_height + 1e-6)
    columns = min(max(size.columns(box.width), 1), size.rows)
    parts = _dealt(listing, columns, longest)
    pitch = min((box.width + GAP / 2) / columns, 1.5 * size.column_width + GAP / 2)
    stretch = max(pitch - GAP / 2 - size.column_width, 0)
    widths = [width + stretch * (place == 1) for place, width in enumerate(listing.widths(lettering))]
    for sheet, page in enumerate(pages):
        add_label(page, literal(listing.title), replace(box, height=title_height), types.heading, "table heading")
        for column, rows in enumerate(parts[sheet * columns : (sheet + 1) * columns]):
            place = Box(box.x + column * pitch, box.y + title_height, pitch - GAP / 2, box.height - title_height)
            name = f"table {sheet * columns + column + 1}"
            add_column(page, place, Column(listing, rows, widths, lettering), layers, name)


def _dealt(listing: Listing, columns: int, longest: int) -> list[dict[int, Sequence[tuple[str, ...]]]]:
    """For each column, its rows on each atlas page."""
    parts: dict[int, dict[int, Sequence[tuple[str, ...]]]] = {}
    for page, rows in enumerate(listing.pages, 1):
        per_column = min(math.ceil(len(rows) / columns), longest)
        for column, start in enumerate(range(0, len(rows), per_column or 1)):
            parts.setdefault(column, {})[page] = rows[start : start + per_column]
    return list(parts.values())
