"""The parts that a report is made of. Their text is plain: each writer escapes it."""

from __future__ import annotations

import threading
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Callable, Union

from qgis.PyQt.QtCore import QBuffer, QIODevice
from qgis.PyQt.QtGui import QImage

from ...sae_core import tables
from ...sae_core.feedback import Feedback

WIDTH = 180.0  # of the text, in millimetres
SIDES = (0.59, 0.38)  # the shares of it that two columns take


@dataclass(frozen=True)
class Heading:
    """A title within a section."""

    title: str
    number: str = ""  # this and the other parts' numbers are given by `contents.numbered`


@dataclass(frozen=True)
class Paragraph:
    """Running text; `small` is for notes."""

    text: str
    small: bool = False


@dataclass(frozen=True)
class Table:
    """Rows of finished text."""

    headings: Sequence[str]  # none for a list of names and values
    rows: Sequence[Sequence[str]]
    numeric: Collection[int] = ()  # the columns that are set flush right
    note: str = ""  # under it
    title: str = ""  # with one, it is numbered and listed
    number: str = ""


class Artwork:
    """A picture's pixels. They are drawn only once the report's text stands, by the thread that first asks."""

    def __init__(self, draw: Callable[[Feedback], QImage], is_map: bool = False) -> None:
        self.is_map = is_map  # and so for the main thread
        self._draw, self._lock = draw, threading.Lock()
        self._image: QImage | None = None

    def image(self, feedback: Feedback | None = None) -> QImage:
        with self._lock:
            if self._image is None:
                self._image = self._draw(feedback or Feedback())
            return self._image


@dataclass(frozen=True)
class Picture:
    """A map, plot or logo at its printed size."""

    artwork: Artwork
    width: float  # millimetres
    height: float
    note: str = ""
    title: str = ""
    number: str = ""

    @property
    def png(self) -> bytes:
        buffer = QBuffer()
        buffer.open(QIODevice.OpenModeFlag.WriteOnly)
        self.artwork.image().save(buffer, "PNG")
        return bytes(buffer.data())

    def scaled(self, share: float) -> Picture:
        return replace(self, width=share * self.width, height=share * self.height)


@dataclass(frozen=True)
class Finding:
    """An item of the verdict or a warning; `label` is its status in words."""

    status: str  # pass, caution or failure
    label: str
    text: str


@dataclass(frozen=True)
class Findings:
    """A list in which each item is marked by its status."""

    items: Sequence[Finding]


@dataclass(frozen=True)
class Code:
    """Text in fixed width, with its line breaks kept."""

    text: str


@dataclass(frozen=True)
class SideBySide:
    """Two columns of parts."""

    left: Sequence[Part]
    right: Sequence[Part]


Part = Union[Heading, Paragraph, Table, Picture, Findings, Code, SideBySide]


@dataclass(frozen=True)
class Section:
    """A chapter after the first page."""

    title: str
    parts: Sequence[Part]
    number: str = ""


@dataclass(frozen=True)
class Document:
    """A whole report, which is written as PDF, DOCX or HTML."""

    title: str
    subtitle: str
    logo: Picture | None
    front: Sequence[Part]
    sections: Sequence[Section]

    @property
    def parts(self) -> list[Part]:
        """All of them, in their order; those that stand side by side one by one."""
        return list(_flat([*self.front, *(part for section in self.sections for part in section.parts)]))


def _flat(parts: Sequence[Part]) -> Iterator[Part]:
    for part in parts:
        yield from _flat([*part.left, *part.right]) if isinstance(part, SideBySide) else (part,)


def table_parts(table: tables.Table, subject: str = "") -> list[Part]:
    """One of the core's tables. The `subject` tells it from others of its title in the list of tables."""
    numeric = range(table.text_columns, len(table.headings))
    title = f"{table.title}: {subject}" if subject else table.title
    return [Table(table.headings, table.rows, numeric, table.note, title) if table.rows else Paragraph(table.note)]
