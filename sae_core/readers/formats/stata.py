"""Stata's .dta files."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd

from ...feedback import Feedback
from ...messages import Message
from ..text import cell_text
from .frames import first_rows, numbered_block
from .source import SAMPLE_ROWS, Blocks, Reading, Request, Source, damaged

_BLOCK_CELLS = 5_000_000  # pandas holds every column of a block, and a survey has hundreds


class StataSource(Source):
    """Read by pandas. Labelled values stay numbers, with their words in `value_labels`."""

    path: Path

    def __init__(self, path: Path, key: str) -> None:
        self.path, self._key = path, key
        with self._reader() as reader:
            head = _next_rows(reader, SAMPLE_ROWS, None)
            labels = reader.value_labels()
            # pandas offers neither the row count nor each column's set of labels in public, and renamed both in 2.0.
            self._rows = reader._nobs if hasattr(reader, "_nobs") else reader.nobs
            label_sets = getattr(reader, "_lbllist", None) or getattr(reader, "lbllist", [])
        self._names = list(head.columns)
        self.header, self.sample = tuple(map(cell_text, self._names)), first_rows(head)
        self.value_labels = {column: labels[name] for column, name in enumerate(label_sets) if name in labels}
        self.reading = Reading("stata")

    def blocks(self, request: Request, feedback: Feedback) -> Blocks:
        size = _block_rows(request, len(self.header))
        with self._reader() as reader:
            for start in range(0, self._rows, size):
                feedback.progress(start / self._rows)
                block = _next_rows(reader, size, self._names)
                if len(block) < min(size, self._rows - start):
                    raise damaged(self.path, Message("it ends too early"), self._key)
                yield numbered_block(block.iloc[:, list(request.columns)], start, request)

    @contextmanager
    def _reader(self) -> Iterator[Any]:
        try:
            with pd.read_stata(self.path, iterator=True, convert_dates=False, convert_categoricals=False) as reader:
                yield reader
        except (ValueError, struct.error, LookupError, OverflowError) as error:
            raise damaged(self.path, error, self._key) from error


def _block_rows(request: Request, width: int) -> int:
    return max(min(request.block_rows, _BLOCK_CELLS // max(width, 1)), 1)


def _next_rows(reader: Any, count: int, names: list[str] | None) -> pd.DataFrame:
    try:
        return reader.read(count)
    except StopIteration:
        return pd.DataFrame(columns=names)
