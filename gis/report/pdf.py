"""A report on A4 pages. Qt's rich text would have to set it all again for each page break and for the contents."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from qgis.PyQt.QtCore import QMarginsF, QPointF, QRectF
from qgis.PyQt.QtGui import QColor, QPageSize, QPainter, QPdfWriter

from ...sae_core.feedback import Feedback
from ..translate import tr
from .contents import listings
from .document import WIDTH, Document, Picture
from .lettering import DOTS_PER_MM, NOTE, width_of, wrapped
from .typeset import Strip, Text, listing_strips, section_strips, stacked, strips_of, title_strip

_LEFT, _TOP, _HEIGHT, _FOOT = 15.0, 14.0, 266.0, 284.0
_BASELINE = 0.78  # of a line's height
_SMALLEST_MAP = 0.6

Page = list[Strip]


def write_pdf(document: Document, path: Path, feedback: Feedback) -> None:
    """The front part is kept to one page, and the contents follow it."""
    pages = _pages(document, feedback.part(0, 0.3))
    drawing = feedback.part(0.3, 1)
    writer = QPdfWriter(str(path))
    writer.setTitle(document.title)
    writer.setCreator("SAE Mapper")
    writer.setResolution(round(25.4 * DOTS_PER_MM))
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF())
    painter = QPainter()
    if not painter.begin(writer):
        raise OSError(tr("the PDF could not be opened for writing"))
    try:
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        for done, page in enumerate(pages):
            drawing.progress(done / len(pages))
            if done:
                writer.newPage()
            _draw(painter, [*page, _footer(document.title, done + 1, len(pages), _FOOT - _TOP - _height(page))])
    finally:
        painter.end()


def _pages(document: Document, feedback: Feedback) -> list[Page]:
    lists, strips = listings(document), []

    def contents(numbers: dict[str, int]) -> list[Page]:
        return _divided([strip for listing in lists for strip in listing_strips(listing, numbers, WIDTH)])

    for done, section in enumerate(document.sections):
        feedback.progress(done / len(document.sections))
        strips += section_strips(section, WIDTH)
    front, body = _divided(_front(document)), _divided(strips)
    places = enumerate([*front, *contents({}), *body], 1)
    return [*front, *contents({name: at for at, page in places for strip in page for name in strip.anchors}), *body]


def _front(document: Document) -> list[Strip]:
    """The map gives way to a long title or verdict."""
    title = title_strip(document, WIDTH)
    excess = max(_height([title, *strips_of(document.front, WIDTH)]) + 0.1 - _HEIGHT, 0)
    parts = [
        part.scaled(max(1 - excess / part.height, _SMALLEST_MAP)) if isinstance(part, Picture) else part
        for part in document.front
    ]
    return [title, *strips_of(parts, WIDTH)]


def _height(strips: Sequence[Strip]) -> float:
    return sum(strip.above + strip.height for strip in strips)


def _divided(strips: Sequence[Strip]) -> list[Page]:
    pages: list[Page] = []
    room = 0.0
    for group in _kept_together(strips):
        if not pages or _height(group) > room:
            group = [*group[0].repeated, *group]
            group[0] = replace(group[0], above=0.0)
            pages.append([])
            room = _HEIGHT
        pages[-1] += group
        room -= _height(group)
    return pages


def _kept_together(strips: Sequence[Strip]) -> Iterator[list[Strip]]:
    group: list[Strip] = []
    for strip in strips:
        if group and (not group[-1].keeps_next or _height(group) + strip.height > 0.9 * _HEIGHT):
            yield group
            group = []
        group.append(strip)
    if group:
        yield group


def _footer(title: str, page: int, pages: int, above: float) -> Strip:
    first, *rest = wrapped(title, NOTE, 0.75 * WIDTH)
    count = tr("Page {page} of {pages}", page=page, pages=pages)
    left = Text(0, 0, first + "\N{HORIZONTAL ELLIPSIS}" * bool(rest), NOTE)
    return Strip(NOTE.line, [left, Text(WIDTH - width_of(count, NOTE), 0, count, NOTE)], above)


def _draw(painter: QPainter, page: Page) -> None:
    face = None
    for ink in stacked(page).inks:
        x, y = (_LEFT + ink.x) * DOTS_PER_MM, (_TOP + ink.y) * DOTS_PER_MM
        if isinstance(ink, Text):
            if ink.face is not face:
                face = ink.face
                painter.setFont(face.font())
                painter.setPen(QColor(face.colour))
            painter.drawText(QPointF(x, y + _BASELINE * ink.face.line * DOTS_PER_MM), ink.text)
            continue
        box = QRectF(x, y, ink.width * DOTS_PER_MM, ink.height * DOTS_PER_MM)
        if isinstance(ink.content, str):
            painter.fillRect(box, QColor(ink.content))
        else:
            painter.drawImage(box, ink.content.image())
