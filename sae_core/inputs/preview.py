"""A first look at a table and at its join, quick enough for the dialog whatever the file's size."""

from __future__ import annotations

from contextlib import closing
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
import pandas as pd

from ..errors import AnalysisError
from ..feedback import Feedback
from ..messages import Message
from ..prepare.opening import open_table
from ..readers.categories import holds_numbers, read_labels
from ..readers.formats.detect import NO_TABLES, Tables
from ..readers.formats.source import Reading
from ..readers.rows import filled_cells
from ..readers.table import Table, code_names, join_blocks
from ..readers.text import cell_text, fold
from ..spec.convert import missing_key
from ..spec.types import Analysis, AreaTableSpec, CensusSpec, SurveySpec, TableSpec
from .area_tables import read_area_table
from .dataset import Areas
from .join import Join
from .join_report import JoinReport, report_join
from .locations import Locator, PointJoin, PointReport
from .matching import AreaIndex
from .near_misses import suggest

SHOWN_ROWS = 50
_EXAMINED_CELLS = 100_000
_JOINED_BYTES = 150_000_000  # a larger CSV file is judged by rows from all over it
_JOINED_ROWS = 100_000  # from the start of such a file, or of a format that is slow to read


@dataclass(frozen=True)
class ColumnInfo:
    """`kind` is "number", "text", "empty", or "mixed" for numbers with words among them."""

    name: str
    kind: str
    missing: int
    distinct: int


@dataclass(frozen=True)
class Preview:
    """What the dialog shows of a table: how it was read, its columns, and its first rows."""

    reading: Reading
    description: Message
    layers: tuple[str, ...]
    columns: tuple[ColumnInfo, ...]
    rows: tuple[tuple[str, ...], ...]  # the first, with numbers as they were understood
    row_count: int
    complete: bool  # if not, the counts are of the `row_count` rows that were examined
    cells: pd.DataFrame = field(compare=False, repr=False)  # those rows, with a column for each of `columns`


def preview_table(
    spec: TableSpec, folder: Path, feedback: Feedback, *, tables: Tables = NO_TABLES, key: str = "areas"
) -> Preview:
    """Examine the first rows and, in a large file, some from all over it."""
    if not spec.source:
        raise missing_key(f"{key}.source")
    table = open_table(spec, folder, tables, key)
    named = [position for position, name in enumerate(table.header) if name]
    frame, complete = _first_rows(table, named, max(_EXAMINED_CELLS // max(len(named), 1), 300), feedback)
    if not complete:
        frame = pd.concat([frame, _frame_of(table, named)], ignore_index=True)
    filled = filled_cells(frame).sum(axis=1)
    frame, filled = frame[filled > 0], filled[filled > 0]
    # A footnote in a column of codes does not make the column text.
    body = frame[filled > 1] if table.source.free_form and len(named) > 2 else frame
    columns, shown = [], []
    for position in named:
        feedback.check()
        columns.append(_describe_column(table, body[position]))
        shown.append(_shown(table, frame[position].iloc[:SHOWN_ROWS], columns[-1]))
    description = describe_reading(table.reading)
    rows = tuple(zip(*shown))
    return Preview(table.reading, description, table.source.layers, tuple(columns), rows, len(body), complete, body)


def preview_join(
    spec: AreaTableSpec | SurveySpec | CensusSpec,
    areas: Areas,
    folder: Path,
    feedback: Feedback,
    *,
    tables: Tables = NO_TABLES,
    key: str = "survey",
) -> JoinReport:
    """Unlike a run, it reports a join that is empty or ambiguous, and does not refuse it."""
    code, code_key = (spec.id, f"{key}.id") if isinstance(spec, AreaTableSpec) else (spec.area, f"{key}.area")
    if not spec.source or not code:
        raise missing_key(code_key if spec.source else f"{key}.source")
    table, index = open_table(spec, folder, tables, key, code), AreaIndex(areas, feedback)
    join = Join(table, spec, index, code_key, feedback)
    complete, path = True, table.source.path
    if isinstance(spec, AreaTableSpec):
        frame = read_area_table(join, feedback)
    elif table.reading.format == "csv" and path and path.stat().st_size <= _JOINED_BYTES:
        frame = table.read(join.columns, join.columns, feedback)
    else:
        frame, complete = _first_rows(table, join.columns, _JOINED_ROWS, feedback)
        if not complete:
            frame = pd.concat([frame, _frame_of(table, join.columns, places=10_000)], ignore_index=True)
    area = join.all_rows(frame)
    report = report_join(join)
    if spec.period:  # an area that has rows may have had another code in another period
        renumbered = suggest(report.unmatched, join.unmatched_names, index, np.ones(len(areas), dtype=bool))
        report = replace(report, suggestions=tuple(dict.fromkeys([*report.suggestions, *renumbered])))
    if isinstance(spec, AreaTableSpec):
        own = frame[area >= 0]
        empty = ((table.header[column], int(np.sum(read_labels(own[column]).index < 0))) for column in own)
        figured = np.zeros(len(own), dtype=bool)
        for column in (column for column in own if fold(table.header[column]) not in map(fold, code_names(spec.id))):
            labels = read_labels(own[column])
            figured |= np.array([*(any(map(str.isdigit, text)) for text in labels.texts), False])[labels.index]
        blank = np.setdiff1d(area[area >= 0], area[area >= 0][figured]) if figured.any() else ()
        report = replace(report, empty_cells=tuple(empty), blank=tuple(areas.codes[place] for place in blank))
    if complete:
        return report
    summary = Message(
        "{counts} The file is large, so only {rows:,} of its rows were looked at; a run reads them all.",
        counts=report.summary,
        rows=len(frame),
    )
    return replace(report, summary=summary, complete=False)


def preview_placement(
    analysis: Analysis, areas: Areas, locator: Locator | None, feedback: Feedback, tables: Tables
) -> PointReport:
    """As `preview_join`, for the analysis's survey with coordinates."""
    spec = analysis.survey
    assert spec is not None and spec.location is not None
    table = open_table(spec, analysis.folder, tables, "survey")
    join = PointJoin(table, spec.location, areas, locator)
    return join.place(table.read(join.columns, join.columns, feedback), feedback)[1]


def describe_reading(reading: Reading) -> Message:
    """One line for the user, such as "Read as: CSV, UTF-8, semicolons between cells"."""
    parts = [Message("a layer of the project") if reading.format == "layer" else reading.format.upper()]
    if reading.layer:
        parts.append(Message('sheet or layer "{name}"', name=reading.layer))
    if reading.encoding:
        parts.append(reading.encoding.upper())
    if reading.delimiter:
        signs = {",": Message("commas between cells"), ";": Message("semicolons between cells")}
        signs["\t"] = Message("tabs between cells")
        parts.append(signs.get(reading.delimiter, Message('"{sign}" between cells', sign=reading.delimiter)))
    if reading.decimal:
        parts.append(Message("decimal comma") if reading.decimal == "," else Message("decimal point"))
    if reading.header_row:
        parts.append(Message("header in row {row}", row=reading.header_row))
    return Message("Read as: {parts}.", parts=parts)


def _first_rows(table: Table, columns: list[int], most: int, feedback: Feedback) -> tuple[pd.DataFrame, bool]:
    """The rows, and whether they are all."""
    kept: list[pd.DataFrame] = []
    with closing(table.blocks(columns, columns, feedback, min(most + 1, 50_000))) as blocks:
        for block in blocks:
            kept.append(block)
            if sum(map(len, kept)) > most:
                return join_blocks(kept, columns).iloc[:most], False
    return join_blocks(kept, columns), True


def _frame_of(table: Table, columns: list[int], places: int = 100) -> pd.DataFrame:
    rows = [[row[column] for column in columns] for row in table.source.scattered_rows(places)]
    return pd.DataFrame(rows, columns=columns, dtype=object)


def _describe_column(table: Table, cells: pd.Series) -> ColumnInfo:
    labels = read_labels(cells)
    info = ColumnInfo(table.header[cells.name], "text", int(np.count_nonzero(labels.index < 0)), len(labels.texts))
    if not labels.texts:
        return replace(info, kind="empty")
    if not holds_numbers(cells):
        return info
    try:
        stray = table.parse(cells)[1]
    except AnalysisError:  # numbers, whose decimal mark the run will ask for
        return replace(info, kind="number")
    return replace(info, kind="mixed" if stray.any() else "number")


def _shown(table: Table, cells: pd.Series, info: ColumnInfo) -> list[str]:
    """Plain digits stay as they are, since they may be a code with leading zeros."""
    texts = [cell_text(cell) for cell in cells.astype(object)]
    if info.kind not in ("number", "mixed"):
        return texts
    try:
        numbers, stray = table.parse(cells)
    except AnalysisError:
        return texts
    return [
        text if is_stray or text.replace(".", "", table.reading.decimal != ",").isdecimal() else cell_text(number)
        for text, number, is_stray in zip(texts, numbers, stray)
    ]
