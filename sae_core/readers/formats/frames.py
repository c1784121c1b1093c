"""Tables that arrive as data frames: a layer of the project, or a table given in Python."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd

from ...feedback import Feedback
from ..labels import FRAME_KEY
from ..rows import is_figure
from ..text import cell_text
from .header import SEARCHED_ROWS
from .source import SAMPLE_ROWS, Blocks, Reading, Request, Source
from .workbook import Row, Workbook

SHEET_KEY = "sheet"  # in a frame's `attrs`: the workbook and the sheet that it shows, which are read in its place
SHAPES_KEY = "has_shapes"  # in a frame's `attrs`: each row is a feature, so none is a title or a header
_NO_NAME = re.compile(r"field_?\d+|unnamed: \d+", re.IGNORECASE)


class FrameSource(Source):
    """A table that is in memory already, and stands in for a layer or a file."""

    def __init__(self, frame: pd.DataFrame, path: Path | None, layer: str | None) -> None:
        self._frame, self.path, self.title = frame, path, str(frame.attrs.get("name", ""))
        self.header = tuple(cell_text(name) for name in frame.columns)
        self.sample = first_rows(frame)
        labels = frame.attrs.get(FRAME_KEY, {})
        self.value_labels = {column: labels[name] for column, name in enumerate(frame.columns) if name in labels}
        self.reading = Reading("layer", layer=layer)

    def checksum(self) -> None:
        """A file that the frame stands in for was not read."""

    def blocks(self, request: Request, feedback: Feedback) -> Blocks:
        for start in range(0, len(self._frame), request.block_rows):
            feedback.progress(start / len(self._frame))
            yield numbered_block(
                self._frame.iloc[start : start + request.block_rows, list(request.columns)], start, request
            )


def lost_its_header(frame: pd.DataFrame) -> bool:
    """Whether the columns are called Field1, Field2, ..., and a row of names stands above the figures."""
    unnamed = sum(bool(_NO_NAME.fullmatch(str(name))) for name in frame.columns)
    if frame.attrs.get(SHAPES_KEY) or not unnamed or unnamed < len(frame.columns) - 1:
        return False
    for row in frame.iloc[:SEARCHED_ROWS].to_numpy(dtype=object):
        texts = [text for text in map(cell_text, row) if text]
        if len(texts) > 1:
            return not any(map(is_figure, texts))
    return False


class FrameWorkbook(Workbook):
    """A frame that `lost_its_header`, as the one sheet of a workbook."""

    format, sheets = "layer", ("",)

    def __init__(self, frame: pd.DataFrame) -> None:
        self._frame = frame

    def rows(self, sheet: str) -> Iterator[tuple[Row, float]]:
        for number, row in enumerate(self._frame.itertuples(index=False, name=None)):
            yield [cell if cell_text(cell) else None for cell in row], number / len(self._frame)


def first_rows(frame: pd.DataFrame) -> list[list[Any]]:
    """The frame's `Source.sample`."""
    return list(frame.iloc[:SAMPLE_ROWS].to_numpy(dtype=object).tolist())


def numbered_block(rows: pd.DataFrame, start: int, request: Request) -> pd.DataFrame:
    """The requested columns as `Source.blocks` gives them, after `start` earlier rows."""
    block = rows.copy(deep=False)
    block.columns, block.index = list(request.columns), pd.RangeIndex(start + 1, start + 1 + len(rows))
    return block
