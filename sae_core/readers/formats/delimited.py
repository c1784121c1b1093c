"""CSV and its kin, of any size: the file is hashed and parsed a few megabytes at a time."""

from __future__ import annotations

import codecs
import csv
import hashlib
import io
import re
from collections import Counter, deque
from collections.abc import Collection, Iterator
from concurrent.futures import Future
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import Any

import pandas as pd

from ...errors import AnalysisError
from ...feedback import Feedback
from ...messages import Message
from ...spec.file import unreadable
from ...spec.tables import FileSpec
from ...threads import awaited, unawaited_pool
from ..text import cell_text, mend_bytes
from .csv_blocks import MisshapenRow, Shape, last_row_end, parse_block
from .dialect import detect_delimiter, detect_encoding, records
from .header import find_header
from .row_shapes import RowShapes
from .source import SAMPLE_ROWS, Blocks, Reading, Request, Source, damaged

BLOCK_BYTES = 1 << 21
_HEAD_BYTES = 1 << 18
_LONGEST_ROW = 1 << 25
_WORKERS = 2
_PLACE_BYTES, _SCATTERED_ROWS = 600, 20_000
_LINE_END = re.compile(rb"\r*\n|\r")


class DelimitedSource(Source):
    """A text file, whose encoding, delimiter and header are detected unless the spec gives them."""

    free_form = True
    path: Path

    def __init__(self, path: Path, spec: FileSpec, expected: Collection[str], key: str) -> None:
        self.path, self._key, self._strict = path, key, bool(spec.encoding)
        self._size = path.stat().st_size
        with open(path, "rb") as file:
            self._encoding, self._mark_length = detect_encoding(file.read(2000), spec.encoding, key)
        self.reading = Reading("csv", encoding=self._encoding)
        head = self._head()
        delimiter, declared = detect_delimiter(head[:_HEAD_BYTES], spec.delimiter, key)
        lines = head.split("\n")[declared:]
        rows, line_counts = _first_rows(lines, delimiter, SAMPLE_ROWS + (spec.header_row or 0))
        header = find_header(rows, spec.header_row, expected, path.name, key)
        self.header, self.aliases = header.names, header.aliases
        self.reading = replace(self.reading, delimiter=delimiter, header_row=header.row)
        self._data_start = header.data_start
        self._skipped_lines = declared + line_counts[header.data_start - 1]
        data = [row for row in rows[header.data_start :] if any(row)]
        self.sample = data
        if _has_row_names(self.header, data, lines[line_counts[header.data_start - 1] :]):
            self.header, self.aliases = ("", *self.header), {}
        if len(self.header) == 1 and not spec.delimiter:
            _refuse_one_column(self.header[0], data, path.name, key)
        usual = Counter(len(row) for row in data if not any(row[len(self.header) :])).most_common(1)
        self._shape = Shape(delimiter, RowShapes(self.header, data), max(len(self.header), usual[0][0] if usual else 0))

    def blocks(self, request: Request, feedback: Feedback) -> Blocks:
        digest = hashlib.sha256()
        size = min(BLOCK_BYTES, request.block_rows * len(self.header) * 8)
        pending: deque[tuple[Future[pd.DataFrame], int]] = deque()
        row = self._data_start + 1
        with unawaited_pool(_WORKERS) as pool:
            for piece in chain(self._data(size, digest), [None]):
                if piece is not None:
                    pending.append((pool.submit(parse_block, piece[0], self._shape, request), piece[1]))
                while len(pending) > (0 if piece is None else _WORKERS):
                    parsing, position = pending.popleft()
                    frame = self._result(parsing, row, feedback)
                    frame.index = pd.RangeIndex(row, row + len(frame))
                    row += len(frame)
                    feedback.progress(position / max(self._size, position))
                    yield frame
        self._checksum = digest.hexdigest()

    def scattered_rows(self, places: int = 100) -> list[list[str]]:
        rows: list[list[str]] = []
        if len(self.sample) < SAMPLE_ROWS // 2:
            return rows
        size = max(_PLACE_BYTES, 40 * len(self.header))
        with open(self.path, "rb") as file:
            for start in range(self._size - size, _PLACE_BYTES, -max(self._size // places, size)):
                file.seek(start // 4 * 4)
                lines = mend_bytes(file.read(size).decode(self._encoding, self._lenient)).splitlines()
                inner = lines[1:-1][: 1 + _SCATTERED_ROWS // places]
                rows += records("\n".join(inner).replace("\0", ""), self._shape.delimiter)
        return [row for row in rows if len(row) in (self._shape.width, self._shape.usual_cells)]

    @property
    def _lenient(self) -> str:
        return "surrogateescape" if self._encoding == "utf-8" else "replace"

    def _head(self) -> str:
        head = b""
        for data, _ in self._stretches(_HEAD_BYTES // 4, hashlib.sha256()):
            head += data
            if head.count(b"\n") > SAMPLE_ROWS or len(head) > 4 * _HEAD_BYTES:
                break
        return head.decode().replace("\r\n", "\n")

    def _data(self, size: int, digest: Any) -> Iterator[tuple[bytes, int]]:
        """The stretches below the header."""
        skipped = 0
        for data, position in self._stretches(size, digest):
            start = 0
            while skipped < self._skipped_lines and start < len(data):
                start, skipped = data.index(b"\n", start) + 1, skipped + 1
            if start < len(data):
                yield data[start:], position

    def _stretches(self, size: int, digest: Any) -> Iterator[tuple[bytes, int]]:
        """Whole rows in UTF-8, and how far into the file they reach."""
        rest = b""
        position = 0
        for piece, position in self._pieces(size, digest):
            data = rest + piece
            if (odd := _LINE_END.search(data, 0, len(data) - 2)) and odd[0] not in (b"\n", b"\r\n"):
                whole = len(data.rstrip(b"\r"))  # the end of this piece may be half a line break
                data = _LINE_END.sub(b"\n", data[:whole]) + data[whole:]
            end = last_row_end(data)
            data, rest = data[:end], data[end:]
            if len(rest) > _LONGEST_ROW or b"\0" in data or b"\0" in rest:
                raise damaged(self.path, Message("it is not plain text"), self._key)
            if data:
                yield self._as_utf8(data), position
        if rest := rest.rstrip(b"\x1a\r\n"):
            yield self._as_utf8(_LINE_END.sub(b"\n", rest) + b"\n"), position

    def _pieces(self, size: int, digest: Any) -> Iterator[tuple[bytes, int]]:
        decoder = None if self._encoding == "utf-8" else codecs.getincrementaldecoder(self._encoding)()
        try:
            with open(self.path, "rb") as file:
                digest.update(file.read(self._mark_length))
                while piece := file.read(size):
                    digest.update(piece)
                    yield (decoder.decode(piece).encode() if decoder else piece), file.tell()
        except OSError as error:
            raise unreadable(self.path, error, f"{self._key}.source") from error
        except UnicodeError as error:
            raise self._wrong_encoding() from error

    def _as_utf8(self, data: bytes) -> bytes:
        """The first letter that is not ASCII may come late in a file, so each stretch is judged."""
        try:
            if not data.isascii():
                data.decode()
        except UnicodeDecodeError as error:
            if self._strict:
                raise self._wrong_encoding() from error
            return self._as_western(data).encode()
        return data

    def _wrong_encoding(self) -> AnalysisError:
        text = Message(
            '{file} is not written in {encoding} throughout. Correct "encoding", or save the file as CSV UTF-8.',
            file=self.path.name,
            encoding=self._encoding,
        )
        return AnalysisError(text, f"{self._key}.encoding")

    def _result(self, parsing: Future[pd.DataFrame], first_row: int, feedback: Feedback) -> pd.DataFrame:
        try:
            return awaited(parsing, feedback.check)
        except MisshapenRow as fault:
            if fault.cells is not None and fault.cells < len(self.header):
                raise self._shape.rows.refusal(first_row + fault.row, fault.cells, self.path.name, self._key) from None
            if fault.cells is None:
                text = Message(
                    'Row {row} of {file} opens a quote (") that it does not close. Remove that quote.',
                    row=first_row + fault.row,
                    file=self.path.name,
                )
            else:
                text = Message(
                    "Row {row} of {file} has {cells} cells, but the header has {width}. Put a cell that contains "
                    '"{sign}" in double quotes, or correct "delimiter" or "header_row".',
                    row=first_row + fault.row,
                    file=self.path.name,
                    cells=fault.cells,
                    width=len(self.header),
                    sign=self._shape.delimiter,
                )
            raise AnalysisError(text, f"{self._key}.source") from None


def _has_row_names(header: tuple[str, ...], data: list[list[str]], lines: list[str]) -> bool:
    """R's write.table numbers the rows or names them in quotes, in a column that has no place in the header."""
    if len(data) < 2 or any(len(row) != len(header) + 1 for row in data) or not any(row[-1] for row in data):
        return False
    names = [row[0] for row in data]
    if names == [str(number) for number in range(1, len(data) + 1)]:
        return True
    # In any other file the cell too many would be a decimal comma's doing, or stand at the end without a name.
    is_of_r = "," not in lines[0].rpartition('"')[2] and all(line.startswith('"') for line in lines[:2])
    return is_of_r and len(set(names)) == len(names)


def _refuse_one_column(name: str, data: list[list[str]], file: str, key: str) -> None:
    """Excel puts each line in one cell if it expects another delimiter, and saves it so."""
    if data and any(sign in name and all(sign in row[0] for row in data) for sign in ",;"):
        text = Message(
            "Each row of {file} is one cell, in quotes. In Excel, split the column with Data > Text to Columns, and "
            "save the file again.",
            file=file,
        )
        raise AnalysisError(text, f"{key}.source")


def _first_rows(lines: list[str], delimiter: str, count: int) -> tuple[list[list[str]], list[int]]:
    """The first rows as text, and the number of lines up to the end of each."""
    reader = csv.reader(io.StringIO("\n".join(lines)), delimiter=delimiter, skipinitialspace=True)
    rows, line_counts = [], []
    try:
        for row in islice(reader, count):
            rows.append([cell_text(cell) for cell in row])
            line_counts.append(reader.line_num)
    except csv.Error:
        pass  # reading the data reports it, with the row's number
    return rows, line_counts
