"""DBF, alone or as the table of a shapefile.

GDAL reads it too, but cuts `13,68` to 13, and `13.68` as well where the header denies decimals, and takes FoxPro's
binary numbers for text.
"""

from __future__ import annotations

import codecs
import re
import struct
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, Any

import numpy as np
import pandas as pd

from ...feedback import Feedback, Notice, Severity
from ...messages import Message
from ...spec.file import unreadable
from ...spec.tables import FileSpec
from ..row_log import DELETED
from ..text import cell_text
from .dbf_fields import Field, field_values, read_fields
from .dialect import known_encoding
from .gdal_files import require_companions, zipped_map
from .source import SAMPLE_ROWS, Blocks, Reading, Request, Source, choose_layer, damaged
from .workbook import reading_faults

_BLOCK_BYTES = 1 << 24
# The header's mark of a code page. Many programs set the Western ones whatever they write, so those prove nothing.
_CODE_PAGES = {
    **dict.fromkeys((0x01, 0x09, 0x0B, 0x0D, 0x0F, 0x11, 0x15, 0x18, 0x19, 0x1B), 437),
    **dict.fromkeys((0x02, 0x0A, 0x0E, 0x10, 0x12, 0x14, 0x16, 0x1A, 0x1D, 0x25, 0x37), 850),
    **dict.fromkeys((0x1F, 0x22, 0x23, 0x40, 0x64, 0x87), 852),
    **{0x08: 865, 0x17: 865, 0x66: 865, 0x1C: 863, 0x6C: 863, 0x24: 860, 0x26: 866, 0x65: 866, 0x67: 861},
    **{0x13: 932, 0x7B: 932, 0x4D: 936, 0x7A: 936, 0x4E: 949, 0x79: 949, 0x4F: 950, 0x78: 950, 0x50: 874, 0x7C: 874},
    **{0x6A: 737, 0x86: 737, 0x6B: 857, 0x88: 857, 0x7D: 1255, 0x7E: 1256},
    **{0xC8: 1250, 0xC9: 1251, 0xCA: 1254, 0xCB: 1253, 0xCC: 1257},
}


def holds_dbf(path: Path, key: str) -> bool:
    """Whether the file is a DBF, a shapefile, or an archive with one shapefile."""
    return (zipped_map(path, key) or path.name).lower().endswith((".dbf", ".shp"))


class DbfSource(Source):
    """The records that are not marked as deleted. A row's number is its record's."""

    is_vector = True
    path: Path

    def __init__(self, path: Path, spec: FileSpec, key: str) -> None:
        require_companions(path, key)
        self.path, self._key, self._member = path, key, zipped_map(path, key)
        self.layers = (Path(self._member or path).stem,)
        layer = choose_layer(spec.layer, self.layers, path, key) if spec.layer else self.layers[0]
        with self._opened(".dbf") as file:
            head = self._read(file, 32)
            self._count, self._start, self._length = struct.unpack("<IHH", head[4:12])
            if self._start < 32 or not self._length:
                raise damaged(path, Message("its format is not known"), key)
            fields = read_fields(self._read(file, self._start - 32), self._length)
        self._fields = [field for field in fields if field.kind != "0"]
        self._flags = next((field for field in fields if field.kind == "0"), None)
        given = known_encoding(spec.encoding, key) if spec.encoding else None
        self._encoding = given or self._declared_encoding(head[29])
        self._has_more = False
        self.reading = Reading("esri shapefile", layer=layer, encoding=given)
        self.header = tuple(cell_text(self._decode(field.name)) for field in self._fields)
        first = next(self._records(SAMPLE_ROWS), None)
        columns = [] if first is None else [self._values(field, first[1]).tolist() for field in self._fields]
        self.sample = list(zip(*columns))

    def blocks(self, request: Request, feedback: Feedback) -> Blocks:
        for rows, records in self._records(request.block_rows):
            feedback.progress(rows[0] / self._count)
            cells = {column: self._values(self._fields[column], records) for column in request.columns}
            yield pd.DataFrame(cells, index=rows)

    def notices(self) -> list[Notice]:
        found = []
        if deleted := self.left_out.entry(DELETED).count:
            text = Message(
                "Rows of {file} that were left out because they are marked as deleted: {rows:,}.",
                file=self.path.name,
                rows=deleted,
            )
            found.append(Notice("deleted_rows", text, f"{self._key}.source"))
        if self._has_more:
            text = Message(
                "{file} announces {rows:,} rows, but more follow, which were not read. It may not have been closed "
                "properly: export it again.",
                file=self.path.name,
                rows=self._count,
            )
            found.append(Notice("unannounced_rows", text, f"{self._key}.source", Severity.CAUTION))
        return found

    def is_whole(self, column: int) -> bool:
        """Whether the column can hold only whole numbers."""
        return self._fields[column].kind == "I"

    def misread_numbers(self) -> list[int]:
        """The columns of numbers that GDAL, and so QGIS, gets wrong."""
        found = {column for column, field in enumerate(self._fields) if field.is_binary}
        for _, records in self._records(_BLOCK_BYTES):
            for column, field in enumerate(self._fields):
                if field.kind in "NF" and re.search(b"," if field.decimals else rb",|\.0*[1-9]", field.of(records)):
                    found.add(column)
        return sorted(found)

    def _records(self, most: int) -> Iterator[tuple[Any, Any]]:
        """The rows' numbers and their bytes, a block at a time."""
        size = max(min(most, _BLOCK_BYTES // self._length), 1)
        with self._opened(".dbf") as file:
            self._read(file, self._start)
            for first in range(0, self._count, size):
                count = min(size, self._count - first)
                records = np.frombuffer(self._read(file, count * self._length), np.uint8).reshape(count, -1)
                rows, deleted = np.arange(first + 1, first + 1 + count), records[:, 0] == ord("*")
                if deleted.any():
                    self.left_out.add(DELETED, rows[deleted])
                    rows, records = rows[~deleted], records[~deleted]
                if len(rows):
                    yield rows, records
            rest = file.read(self._length)
            self._has_more = len(rest) == self._length and rest[:1] == b" " and bool(rest.strip(b" \0\x1a"))

    def _values(self, field: Field, records: Any) -> Any:
        return field_values(field, records, self._flags, self._decode)

    def _decode(self, text: bytes) -> str:
        if self._encoding != "utf-8":
            return text.decode(self._encoding, "replace")
        try:
            return text.decode()
        except UnicodeDecodeError:
            return self._as_western(text)

    def _declared_encoding(self, mark: int) -> str:
        with self._opened(".cpg") as file:
            name = file.read(40).decode("ascii", "ignore").strip().upper() if file else ""
        name = re.sub(r"^(?:ANSI |OEM )?(\d+)$", r"cp\1", re.sub(r"^8859[-_]?", "iso8859-", name))
        try:
            b" ".decode(name, "ignore")
            return codecs.lookup(name).name
        except (LookupError, ValueError):
            return f"cp{_CODE_PAGES[mark]}" if mark in _CODE_PAGES else "utf-8"

    def _read(self, file: IO[bytes] | None, size: int) -> bytes:
        data = file.read(size) if file else b""
        if len(data) < size:
            raise damaged(self.path, Message("it ends too early"), self._key)
        return data

    @contextmanager
    def _opened(self, ending: str) -> Iterator[Any]:
        """The shapefile's part with this ending; None if it has none."""
        try:
            with reading_faults(self.path, self._key), ExitStack() as stack:
                if self._member:
                    archive = stack.enter_context(zipfile.ZipFile(self.path))
                    names = [name for name in archive.namelist() if name.lower() == self._member[:-4].lower() + ending]
                    yield stack.enter_context(archive.open(names[0])) if names else None
                else:
                    beside = (self.path, self.path.with_suffix(ending), self.path.with_suffix(ending.upper()))
                    paths = [path for path in beside if path.suffix.lower() == ending and path.exists()]
                    yield stack.enter_context(open(paths[0], "rb")) if paths else None
        except OSError as error:
            raise unreadable(self.path, error, f"{self._key}.source") from error
