"""What every kind of file offers."""

from __future__ import annotations

import hashlib
from collections.abc import Collection, Generator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from ...errors import AnalysisError
from ...feedback import Feedback, Notice
from ...messages import Message
from ...spec.file import unreadable
from ..row_log import RowLog
from ..text import mend_bytes, not_western

BLOCK_ROWS = 250_000
SAMPLE_ROWS = 300
Blocks = Generator[pd.DataFrame, None, None]


@dataclass(frozen=True)
class Reading:
    """How a file was read. The fields but `format` are the keys that override it; None where one does not apply."""

    format: str
    layer: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header_row: int | None = None


@dataclass(frozen=True)
class Request:
    """The columns to read, by position. Those in `as_text` must not be turned into numbers on the way."""

    columns: Sequence[int]
    as_text: Collection[int] = ()
    decimal: str | None = None  # the mark with which the others may be; None for whole numbers only
    block_rows: int = BLOCK_ROWS


class Source:
    """A table in a file. A cell is a true number, or text as it was written, or None or NaN."""

    path: Path | None = None
    title = ""  # what the user calls a table that is no file
    header: tuple[str, ...]
    reading: Reading
    sample: Sequence[Sequence[Any]]  # some rows of data
    aliases: Mapping[int, tuple[str, ...]] = {}  # the separate lines of a header of several
    value_labels: Mapping[int, Mapping[Any, str]] = {}  # column -> value -> word. The cells keep their values.
    field_names: tuple[str, ...] = ()  # what QGIS calls the columns of a sheet, such as Field1
    layers: tuple[str, ...] = ()
    garbled = ""  # a word that shows the guess of its code page to be doubtful
    free_form = False  # typed by people, so it may hold blank rows, totals and footnotes
    is_vector = False  # QGIS opens it as a layer with the same rows
    _checksum: str | None = None

    @cached_property
    def left_out(self) -> RowLog:
        """The rows that are no data, or that could not be used."""
        return RowLog()

    def blocks(self, request: Request, feedback: Feedback) -> Blocks:
        """The rows in order, with progress. The index is the row's number as the user's own program shows it."""
        raise NotImplementedError

    def scattered_rows(self, places: int = 100) -> Sequence[Sequence[Any]]:
        """Rows from beyond the sample, if the format can jump: a sorted file's first rows say little about the rest."""
        return []

    def notices(self) -> list[Notice]:
        """What the user should know of the cells that have been read."""
        return []

    def checksum(self) -> str | None:
        """The file's SHA-256."""
        if self._checksum is None and self.path is not None and self.path.is_file():
            digest = hashlib.sha256()
            try:
                with open(self.path, "rb") as file:
                    while piece := file.read(1 << 22):
                        digest.update(piece)
            except OSError as error:
                raise unreadable(self.path, error) from error
            self._checksum = digest.hexdigest()
        return self._checksum

    def _as_western(self, data: bytes) -> str:
        """For text that is not UTF-8. `reading` then says so, and `garbled` keeps a word that speaks against it."""
        text = data.decode("utf-8", "surrogateescape")
        self.reading = replace(self.reading, encoding="windows-1252")
        self.garbled = self.garbled or not_western(text)
        return mend_bytes(text)


def damaged(path: Path, reason: object, key: str) -> AnalysisError:
    """The error for a file that opens, but cannot be read as a table."""
    text = Message(
        "{file} cannot be read as a table ({reason}). It may be damaged, cut short or protected by a password. "
        "Open it in the program that made it, and save it again as CSV or XLSX.",
        file=path.name,
        reason=reason if isinstance(reason, Message) else str(reason).strip()[:200],
    )
    return AnalysisError(text, f"{key}.source")


def choose_layer(wanted: str, layers: Sequence[str], path: Path, key: str) -> str:
    """The sheet or layer of this name, or else the one that differs only in case or outer spaces."""
    found = [layer for layer in layers if layer == wanted]
    found = found or [layer for layer in layers if layer.strip().casefold() == wanted.strip().casefold()]
    if not found:
        text = Message(
            '{file} has no sheet or layer "{layer}". It has: {layers}.', file=path.name, layer=wanted, layers=[*layers]
        )
        raise AnalysisError(text, f"{key}.layer")
    return found[0]


def only_layer(fitting: Sequence[str], path: Path, key: str) -> str | None:
    """The one sheet or layer that has the wanted columns. Several may be several years, so none is guessed."""
    if len(fitting) > 1:
        text = Message(
            'Several sheets or layers of {file} have these columns: {layers}. Choose one with "layer".',
            file=path.name,
            layers=[*fitting],
        )
        raise AnalysisError(text, f"{key}.layer")
    return fitting[0] if fitting else None
