"""The rows of an XLSX sheet's XML.

Nearly all rows are written in one plain form, which a regular expression reads several times as fast as an XML parser
builds it. A stretch that holds anything else goes to the parser.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from typing import IO, Any, Callable, Optional
from xml.etree.ElementTree import Element, XMLPullParser

from .workbook import LAST_COLUMN, Row

Reader = Callable[[str], Any]  # from a cell's text to its value
Numbered = tuple[Optional[int], Row]  # a row need not give its number

PIECE = 1 << 16  # bytes
_ROW_END = b"</row>"
_ROW_START = re.compile(r'\s*<row r="(\d+)"(?: [\w:]+="[^"<&]*")*>')
# A cell's column, its style and kind, and its value or its own text; or else a character that belongs to no such cell.
_CELL = re.compile(
    r'<c r="([A-Z]+)\d+"((?: s="\d+")?(?: t="\w+")?)'
    r'(?:>(?:<f(?: \w+="[^"<&]*")*(?:/>|>[^<]*</f>))?<v>([^<&\r]+)</v></c>'
    r'|(?<="inlineStr")><is><t(?: xml:space="preserve")?>([^<&\r]+)</t></is></c>| ?/>)|\S'
)
_ATTRIBUTE = re.compile(r'(\w)="(\w+)"')
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")


class SheetRows:
    """`reader` is asked how to read the cells of a kind and a style."""

    def __init__(self, reader: Callable[[str, str], Reader]) -> None:
        self._reader = reader
        self._readers: dict[str, Reader] = {}

    def of(self, file: IO[bytes]) -> Iterator[Numbered]:
        """The rows that the file lists, in its order."""
        parser: Any = XMLPullParser()  # nosec B314
        is_between_rows, may_hide_rows = False, False
        for number, piece in enumerate(_pieces(file)):
            rows = self._plain(piece) if is_between_rows else None
            if rows is None:
                parser.feed(piece)
                rows = self._parsed(parser)
                may_hide_rows |= b"<!" in piece or b"<?" in piece[0 if number else 5 :]  # in a comment, for one
                is_between_rows = piece.endswith(_ROW_END) and len(rows) >= piece.count(_ROW_END) and not may_hide_rows
            yield from rows
        parser.close()
        yield from self._parsed(parser)

    def _plain(self, piece: bytes) -> list[Numbered] | None:
        """None unless the piece is whole rows of the plain form."""
        if not (piece.isascii() and piece.endswith(_ROW_END)):
            return None
        rows: list[Numbered] = []
        readers = self._readers
        for text in piece.decode().split("</row>")[:-1]:
            if not (start := _ROW_START.match(text)):
                return None
            row: Row = []
            for letters, attributes, value, own_text in _CELL.findall(text, start.end()):
                if value:
                    value = (readers.get(attributes) or self._learn(attributes))(value)
                elif own_text:
                    value = _unescaped(own_text)
                elif letters:
                    continue
                else:
                    return None
                if (column := column_index(letters)) == len(row):
                    row.append(value)
                else:
                    _place(row, column, value)
            rows.append((int(start[1]), row))
        return rows

    def _learn(self, attributes: str) -> Reader:
        given = dict(_ATTRIBUTE.findall(attributes))
        return self._readers.setdefault(attributes, self._reader(given.get("t", "n"), given.get("s", "0")))

    def _parsed(self, parser: Any) -> list[Numbered]:
        rows: list[Numbered] = []
        for _, element in parser.read_events():
            if element.tag.endswith("}row"):
                rows.append((int(element.get("r")) if "r" in element.attrib else None, self._row(element)))
                element.clear()
        return rows

    def _row(self, element: Element) -> Row:
        row: Row = []
        column = -1
        for cell in element:
            place = cell.get("r")
            column = column_index(place.rstrip("0123456789")) if place else column + 1
            if len(cell):
                _place(row, column, self._value(cell))
        return row

    def _value(self, cell: Element) -> Any:
        kind = cell.get("t", "n")
        if kind == "inlineStr" and not cell[-1].tag.endswith("}v"):
            return rich_text(cell[-1])
        for child in cell:
            if child.tag.endswith("}v") and child.text is not None:
                return self._reader(kind, cell.get("s", "0"))(child.text)
        formula = cell.findtext("{*}f")  # one that was never calculated must not pass for an empty cell
        return f"={formula}" if formula and kind == "n" else None


@cache
def column_index(letters: str) -> int:
    """Counted from 0."""
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def rich_text(element: Element) -> str:
    """A raised footnote number is set apart, so that it does not become a digit of the figure."""
    text = element.findtext("{*}t", "")
    for run in element.findall("{*}r"):
        raised = run.find("{*}rPr/{*}vertAlign[@val='superscript']") is not None
        text += (" ^" if raised else "") + run.findtext("{*}t", "")
    return _unescaped(text)


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def _place(row: Row, column: int, value: Any) -> None:
    if 0 <= column < len(row):
        row[column] = value
    elif column < LAST_COLUMN:
        row += [*[None] * (column - len(row)), value]


def _pieces(file: IO[bytes]) -> Iterator[bytes]:
    """The whole file, cut after a row wherever one ends."""
    rest = b""
    while more := file.read(PIECE):
        rows, end, rest = (rest + more).rpartition(_ROW_END)
        if end:
            yield rows + end
        elif len(rest) > 4 * PIECE:
            yield rest
            rest = b""
    yield rest
