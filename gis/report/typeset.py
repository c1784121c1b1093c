"""A report's parts as strips of text, tint and pictures, which are never divided between pages. In millimetres."""

from __future__ import annotations

import itertools
import textwrap
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Union

from ..printing.typography import SOFT_INK
from ..translate import tr
from .contents import Listing, anchor, caption
from .document import (
    SIDES,
    Artwork,
    Code,
    Document,
    Findings,
    Heading,
    Paragraph,
    Part,
    Picture,
    Section,
    SideBySide,
    Table,
)
from .lettering import (
    BLUE,
    BODY,
    CELL,
    HEADER,
    NOTE,
    PADDING,
    STATUS_COLOURS,
    STRIPE,
    Face,
    cell_face,
    column_widths,
    width_of,
    wrapped,
)

_TITLE, _SUBTITLE = Face(17, True, BLUE), Face(10.5, colour=SOFT_INK)
_SECTION, _HEADING, _CAPTION = Face(13, True, BLUE), Face(10.5, True, BLUE), Face(8.5, True, BLUE)
_FINDING, _CODE = Face(8.25), Face(7.5, fixed=True)
_ENTRIES = {1: Face(9, True), 2: Face(8.5), 3: Face(8)}
_STATUS_WIDTH = 25.0
_LAST_LINES = 30  # of code stay together, lest the last page hold only its closing brackets
_KEPT_WHOLE = 14  # rows: a longer table may be divided
_MOST_LINES = 40  # of one row on one page


class Text(NamedTuple):
    """One line, from its top left corner."""

    x: float
    y: float
    text: str
    face: Face


class Patch(NamedTuple):
    """A rectangle of a colour, or a picture."""

    x: float
    y: float
    width: float
    height: float
    content: str | Artwork


Ink = Union[Text, Patch]


@dataclass(frozen=True)
class Strip:
    """Its inks are placed from its top left corner."""

    height: float
    inks: Sequence[Ink] = ()
    above: float = 0.0  # space, which is dropped at the top of a page
    keeps_next: bool = False
    anchors: Sequence[str] = ()
    repeated: Sequence[Strip] = ()  # what stands above it if it begins a page: a table's caption and header


def strips_of(parts: Sequence[Part], width: float) -> list[Strip]:
    """From top to bottom."""
    return [strip for part in parts for strip in _strips(part, width)]


def title_strip(document: Document, width: float) -> Strip:
    """The title and the subtitle, beside the logo."""
    logo = document.logo
    room = width - (logo.width + 4 if logo else 0)
    words = stacked([_block(document.title, _TITLE, room), _block(document.subtitle, _SUBTITLE, room, 0.6)])
    if logo is None:
        return words
    picture = Patch(width - logo.width, 0, logo.width, logo.height, logo.artwork)
    return Strip(max(words.height, logo.height), [*words.inks, picture])


def section_strips(section: Section, width: float) -> list[Strip]:
    """Its title, then its parts."""
    title = _block(f"{section.number} {section.title}", _SECTION, width, 7, anchor(section))
    return [title, *strips_of(section.parts, width)]


def listing_strips(listing: Listing, pages: Mapping[str, int], width: float) -> list[Strip]:
    """Each entry leads by dots to its page. The heights do not depend on `pages`."""
    strips = [_block(listing.title, _SECTION, width, 6)]
    for entry in listing.entries:
        face, left, page = _ENTRIES[entry.level], 5.0 * (entry.level == 2), str(pages.get(entry.anchor, ""))
        lines = wrapped(entry.text, face, width - left - 12)
        inks = [Text(left, place * face.line, line, face) for place, line in enumerate(lines)]
        dots = " ." * int((width - 8 - left - width_of(lines[-1], face)) / width_of(" .", NOTE))
        inks.append(Text(width - 7 - width_of(dots, NOTE), inks[-1].y + 0.3, dots, NOTE))
        inks.append(Text(width - width_of(page, face), (len(lines) - 1) * face.line, page, face))
        strips.append(Strip(len(lines) * face.line, inks, 1.3 if entry.level == 1 else 0.5))
    return strips


def stacked(strips: Sequence[Strip], left: float = 0.0) -> Strip:
    """One below the other, as one."""
    top, inks = -strips[0].above if strips else 0.0, list[Ink]()
    for strip in strips:
        top += strip.above
        inks += [ink._replace(x=ink.x + left, y=ink.y + top) for ink in strip.inks]
        top += strip.height
    return Strip(top, inks, anchors=[name for strip in strips for name in strip.anchors])


def _strips(part: Part, width: float) -> list[Strip]:
    if isinstance(part, Heading):
        return [_block(f"{part.number} {part.title}".strip(), _HEADING, width, 4, anchor(part))]
    if isinstance(part, Paragraph):
        face = NOTE if part.small else BODY
        return _lines(wrapped(part.text, face, width), face)
    if isinstance(part, Code):
        letters = int(width / width_of("m", _CODE))
        fold = textwrap.TextWrapper(letters, subsequent_indent=" " * 6, break_on_hyphens=False).wrap
        lines = [piece for line in part.text.split("\n") for piece in fold(line)]
        strips = _lines(lines, _CODE)
        return [
            replace(strip, keeps_next=0 < len(strips) - place <= _LAST_LINES) for place, strip in enumerate(strips, 1)
        ]
    if isinstance(part, Findings):
        rows = [
            strip
            for item in part.items
            for faces in [(replace(_FINDING, bold=True, colour=STATUS_COLOURS[item.status]), _FINDING)]
            for strip in _row((item.label, item.text), faces, (_STATUS_WIDTH, width - _STATUS_WIDTH))
        ]
        return [replace(strip, above=1.0 * (strip is rows[0])) for strip in rows]
    if isinstance(part, SideBySide):
        first, second = (share * width for share in SIDES)
        left, right = stacked(strips_of(part.left, first)), stacked(strips_of(part.right, second), width - second)
        return [
            Strip(max(left.height, right.height), [*left.inks, *right.inks], 3, False, [*left.anchors, *right.anchors])
        ]
    body = _picture(part, width) if isinstance(part, Picture) else _table(part, width)
    title = [_block(caption(part), _CAPTION, width, 3.5, anchor(part))] if part.title else []
    note = [replace(_block(part.note, NOTE, width, 1), keeps_next=False)] if part.note else []
    body[0] = replace(body[0], above=1)
    body[-1] = replace(body[-1], keeps_next=bool(note))
    return [*title, *body, *note]


def _block(text: str, face: Face, width: float, above: float = 0.0, name: str = "") -> Strip:
    """Lines that stay together, and with what follows."""
    inks = [Text(0, place * face.line, line, face) for place, line in enumerate(wrapped(text, face, width))]
    return Strip(len(inks) * face.line, inks, above, True, [name] if name else [])


def _lines(lines: Sequence[str], face: Face) -> list[Strip]:
    """Neither the first nor the last is left alone on a page."""
    return [
        Strip(face.line, [Text(0, 0, line, face)], 0 if place else 1.6, len(lines) > 1 and place in (0, len(lines) - 2))
        for place, line in enumerate(lines)
    ]


def _picture(part: Picture, width: float) -> list[Strip]:
    return [Strip(part.height, [Patch((width - part.width) / 2, 0, part.width, part.height, part.artwork)])]


def _table(table: Table, width: float) -> list[Strip]:
    widths, count = column_widths(table, width), len(table.rows)
    faces = [cell_face(table, column) for column in range(len(widths))]
    header = list(_row(table.headings, [HEADER] * len(widths), widths, table.numeric, BLUE)) if table.headings else []
    continued = [_block(tr("{caption} (continued)", caption=caption(table)), NOTE, width)] if table.title else []
    strips, repeated = [replace(strip, keeps_next=True) for strip in header], [*continued, *header]
    for place, cells in enumerate(table.rows):
        keeps = count <= _KEPT_WHOLE or place < 2 or place >= count - 3
        for strip in _row(cells, faces, widths, table.numeric, STRIPE if place % 2 else ""):
            strips.append(Strip(strip.height, strip.inks, 0, keeps and strip.height < 4 * CELL.line, (), repeated))
    return strips or [Strip(0)]


def _row(
    cells: Sequence[str], faces: Sequence[Face], widths: Sequence[float], right: Collection[int] = (), tint: str = ""
) -> Iterator[Strip]:
    columns = [wrapped(cell, face, width - 2 * PADDING) for cell, face, width in zip(cells, faces, widths)]
    count, line, edges = max(map(len, columns)), faces[0].line, [0, *itertools.accumulate(widths)]
    for start in range(0, count, _MOST_LINES):
        height = min(count - start, _MOST_LINES) * line + 1.0
        inks: list[Ink] = [Patch(0, 0, edges[-1], height, tint)] if tint else []
        for column, (lines, face) in enumerate(zip(columns, faces)):
            for place, text in enumerate(lines[start : start + _MOST_LINES], (count - len(lines)) * (face is HEADER)):
                x = edges[column + 1] - PADDING - width_of(text, face) if column in right else edges[column] + PADDING
                inks.append(Text(x, 0.5 + place * line, text, face))
        yield Strip(height, inks)
