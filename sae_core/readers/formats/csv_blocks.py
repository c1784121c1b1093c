"""Turn a stretch of whole CSV lines into columns. It runs on worker threads, mostly without Python's lock."""

from __future__ import annotations

import csv
import io
from dataclasses import dataclass

import numpy as np
import pandas as pd

from .plain_csv import parse_plain
from .row_shapes import RowShapes
from .source import Request

# Other marks of a missing value are understood as well, but by the slower way of reading the column as text.
_COMMON_MISSING = ["", "NA", ".", "-", "...", "NULL", "NaN", "#N/A", "#NULL!"]
_NO_DECIMAL_MARK = "\x01"
_NEWLINE, _QUOTE = ord("\n"), ord('"')


@dataclass(frozen=True)
class Shape:
    """What each line of the file should look like."""

    delimiter: str
    rows: RowShapes
    usual_cells: int  # on a line, counting the empty ones that some programs add

    @property
    def width(self) -> int:
        """The columns that have a header."""
        return self.rows.width


class MisshapenRow(Exception):
    """A row, counted from 0 within the stretch, whose cells would land in the wrong columns or swallow other rows."""

    def __init__(self, row: int, cells: int | None) -> None:
        self.row = row
        self.cells = cells  # None if a quote is not closed


def last_row_end(data: bytes) -> int:
    """Where the last whole row ends, which is not at a line break within quotes."""
    end = last = data.rfind(b"\n") + 1
    if b'"' not in data:
        return last
    quotes = int(np.count_nonzero(np.frombuffer(data, np.uint8, end) == _QUOTE))
    for _ in range(200):
        if quotes % 2 == 0:
            return end
        start = data.rfind(b"\n", 0, max(end - 1, 0)) + 1
        quotes -= data.count(b'"', start, end)
        end = start
    return last  # the odd quote is far back, so it stands within a cell and opens nothing


def parse_block(data: bytes, shape: Shape, request: Request) -> pd.DataFrame:
    """One row for each record, blank ones included. `data` is UTF-8 and ends with a line break."""
    frame = parse_plain(data, shape.delimiter, shape.usual_cells, request)
    return parse_by_pandas(data, shape, request) if frame is None else frame


def parse_by_pandas(data: bytes, shape: Shape, request: Request) -> pd.DataFrame:
    """As `parse_block`, for any cells and any rows."""
    names = [str(column) for column in range(shape.width)]
    # From version 3.1, pandas makes numbers of categories that all look like numbers, so 0101 would lose its zero.
    guard = ["text" if column in request.as_text else "0" for column in range(shape.width)]
    head = "".join(shape.delimiter.join(cells) + "\n" for cells in (names, guard))
    try:
        frame = pd.read_csv(
            io.BytesIO(head.encode() + data),
            sep=shape.delimiter,
            usecols=list(request.columns),
            dtype={names[column]: "category" for column in request.as_text},
            na_values={names[c]: [""] if c in request.as_text else _COMMON_MISSING for c in request.columns},
            keep_default_na=False,
            decimal=request.decimal or _NO_DECIMAL_MARK,
            skip_blank_lines=False,
            skipinitialspace=True,
            index_col=False,
            low_memory=False,
            engine="c",
        ).iloc[1:]
    except pd.errors.ParserError:
        _check_each_row(data, shape)
        raise MisshapenRow(data.count(b"\n", 0, data.rfind(b'"')), None) from None
    if not _is_regular(data, shape, len(frame)):
        _check_each_row(data, shape)
    frame.columns = [int(name) for name in frame.columns]
    return frame


def _is_regular(data: bytes, shape: Shape, rows: int) -> bool:
    """Whether each line is one row with the usual number of cells. With `usecols`, pandas does not look."""
    octets = np.frombuffer(data, np.uint8)
    is_delimiter = octets == ord(shape.delimiter)
    ends = np.flatnonzero(octets == _NEWLINE)
    if len(ends) != rows:
        return False
    if np.count_nonzero(is_delimiter) != rows * (shape.usual_cells - 1) and b'"' in data:
        is_delimiter &= ~np.logical_xor.accumulate(octets == _QUOTE)
    counts = np.add.reduceat(is_delimiter.view(np.uint8), np.append(0, ends[:-1] + 1), dtype=np.uint16)
    # A blank line or a lone cell shifts nothing.
    return bool(counts.max() < shape.usual_cells and not counts[counts < shape.rows.fewest_cells - 1].any())


def _check_each_row(data: bytes, shape: Shape) -> None:
    reader = csv.reader(io.StringIO(data.decode(), newline=""), delimiter=shape.delimiter, skipinitialspace=True)
    row = line = 0
    try:
        for cells in reader:
            if reader.line_num > line + 1 and any(_holds_rows(cell, shape) for cell in cells):
                raise MisshapenRow(row, None)
            if shape.rows.is_misshapen(cells):
                raise MisshapenRow(row, len(cells))
            row, line = row + 1, reader.line_num
    except csv.Error:
        raise MisshapenRow(row, None) from None


def _holds_rows(cell: str, shape: Shape) -> bool:
    return "\n" in cell and cell.count(shape.delimiter) >= max(shape.width - 1, 1)
