"""The areas themselves: their codes and names, and the rows of their source."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from ..arrays import Floats, Ints
from ..errors import AnalysisError
from ..feedback import Feedback
from ..messages import Message, listing
from ..prepare.opening import open_table
from ..prepare.origins import trace_origins
from ..readers.categories import holds_numbers, read_labels
from ..readers.codes import code_positions, row_codes
from ..readers.formats.detect import NO_TABLES, Tables
from ..readers.names import place_name, same_place
from ..readers.row_log import NO_CODE, TOTAL
from ..readers.table import Table, join_blocks, mostly_numbers
from ..readers.text import cell_text, distinct, has_numeric_type, mend_bytes
from ..spec import limits
from ..spec.convert import missing_key
from ..spec.tables import KeepStep
from ..spec.types import AreasSpec
from .area_columns import AreaTable, JoinedColumns
from .dataset import Areas
from .total_rows import total_rows, without_notes

_ID = "areas.id"
_MANY_VALUES = 550  # more than there are regencies, whose code 32.10 must not become 32.1
_LIKE_A_CODE = re.compile(r" *(0\d|\d{16})")


def read_areas(spec: AreasSpec, folder: Path, feedback: Feedback, *, tables: Tables = NO_TABLES) -> Areas:
    """The areas with their own columns, without the tables that are joined to them."""
    return load_areas(spec, folder, feedback, tables)[0]


def load_areas(spec: AreasSpec, folder: Path, feedback: Feedback, tables: Tables) -> tuple[Areas, AreaTable]:
    """As `read_areas`, and also their own table, for further ones to be joined to."""
    table, frame = _read(spec, folder, feedback, tables)
    index, found = row_codes(table, frame, _ID)
    feedback.check()
    names = frame[table.find(spec.name, "areas.name")] if spec.name else None
    words = table.labels(code_positions(table, _ID)[0] if names is None else names.name)
    if words and (names is not None or isinstance(spec.id, str)):
        names = words.worded(frame[code_positions(table, _ID)[0]] if names is None else names)
    if table.source.free_form:
        totals = total_rows(table, frame, index, found, names)
        table.left_out.add(TOTAL, frame.index[totals])
        if totals.any():
            left_out = listing(found[place] for place in index[totals])
            text = Message("These rows of {file} were left out as totals: {rows}.", file=table.name, rows=left_out)
            feedback.warn("total_rows", text, _ID)
        feedback.check()
    else:
        totals = np.zeros(len(frame), dtype=bool)
    codes = tuple(sorted({found[place] for place in np.unique(index[~totals]).tolist()} - {""}))
    if not codes:
        text = Message("{file} has no rows with a code. Choose another column, sheet or file.", file=table.name)
        raise AnalysisError(text, _ID)
    places = {code: area for area, code in enumerate(codes)}
    row_area = np.where(totals, -1, np.array([places.get(code, -1) for code in found])[index])
    table.left_out.add(NO_CODE, frame.index[(row_area < 0) & ~totals])
    if without := int(np.count_nonzero((row_area < 0) & ~totals)):
        text = Message(
            "Rows of {file} that have no code, and so get no estimate: {rows:,}.", file=table.name, rows=without
        )
        feedback.warn("missing_codes", text, _ID)
    repeated = np.flatnonzero(np.bincount(row_area[row_area >= 0]) > 1)
    if named := [codes[area] for area in repeated if names is None and not any(map(str.isdecimal, codes[area]))]:
        text = Message(
            "Rows with one name count as one area: {names}. If they are different places, such as a regency and a "
            "city, choose a column of codes.",
            names=listing(named),
        )
        feedback.warn("shared_code", text, _ID)
    held = AreaTable(table, frame[row_area >= 0], row_area[row_area >= 0])
    columns, source_table = JoinedColumns(codes, [held]), partial(_as_typed, table, frame)
    origins = trace_origins(table, frame.index, feedback) if spec.is_prepared else None
    areas = Areas(codes, _names(codes, row_area, names, feedback), row_area, columns, source_table, origins)
    return replace(areas, beyond=_beyond(areas, spec, folder, feedback.quiet(), tables)), held


def _beyond(areas: Areas, spec: AreasSpec, folder: Path, feedback: Feedback, tables: Tables) -> Areas | None:
    """The codes and names that the steps `keep` leave out. None too if the other steps cannot do without them."""
    others = tuple(step for step in spec.steps if not isinstance(step, KeepStep))
    if len(others) == len(spec.steps):
        return None
    try:
        table = open_table(replace(spec, steps=others), folder, tables, "areas", spec.id, [spec.name])
        named = [table.find(spec.name, "areas.name")] if spec.name else []
        columns = [*code_positions(table, _ID), *named]
        frame = table.read(columns, columns, feedback)
        index, found = row_codes(table, frame, _ID)
    except AnalysisError:
        return None
    codes = tuple(sorted(set(found) - {"", *areas.codes}))
    places = {code: area for area, code in enumerate(codes)}
    row_area = np.array([places.get(code, -1) for code in found])[index]
    names = _names(codes, row_area, frame[named[0]] if named else None, feedback)
    return Areas(codes, names, row_area, JoinedColumns(codes, []))


def _as_typed(table: Table, frame: pd.DataFrame, feedback: Feedback) -> pd.DataFrame:
    """The source's table for the result, with a row for each entry of `Areas.row_area`."""
    codes = code_positions(table, _ID)
    columns: dict[str, pd.Series] = {}
    for position, name in enumerate(table.header):
        feedback.check()
        cells = frame[position]
        if not name and not any(map(cell_text, cells.astype(object))):
            continue
        name = name or f"field_{position + 1}"
        while name.casefold() in map(str.casefold, columns):
            name += "_"
        numbers = None if position in codes else _as_numbers(table, cells)
        if numbers is None:
            columns[name] = _as_texts(cells, tidied=position in codes)
        else:
            columns[name] = pd.Series(numbers, dtype="Int64" if np.all(np.nan_to_num(numbers) % 1 == 0) else float)
    return pd.DataFrame(columns)


def read_whole(table: Table, feedback: Feedback) -> pd.DataFrame:
    """A table with a row for each area. Any column may be codes, so only long runs of measurements become numbers."""
    every = range(len(table.header))
    codes = code_positions(table, f"{table.key}.id")
    as_text = [column for column in every if column in codes or not _is_measurement(table, column)]
    blocks: list[pd.DataFrame] = []
    for block in table.blocks(every, as_text, feedback, 50_000):
        blocks.append(block)
        if sum(map(len, blocks)) > limits.AREAS:
            text = Message(
                "{file} has more than {limit:,} rows, which is the limit for areas. Choose a table with a row for each "
                "area; households belong in the survey or the census.",
                file=table.name,
                limit=limits.AREAS,
            )
            raise AnalysisError(text, f"{table.key}.source")
    return join_blocks(blocks, every)


def _is_measurement(table: Table, column: int) -> bool:
    cells = {cell for cell in table.sample_of(column) if isinstance(cell, str)}
    if len(cells) < _MANY_VALUES or any(map(_LIKE_A_CODE.match, cells)):
        return False
    return mostly_numbers([cell_text(cell) for cell in sorted(cells)[:: len(cells) // 20]])


def _read(spec: AreasSpec, folder: Path, feedback: Feedback, tables: Tables) -> tuple[Table, pd.DataFrame]:
    if not spec.source or not spec.id:
        raise missing_key(_ID if spec.source else "areas.source")
    table = open_table(spec, folder, tables, "areas", spec.id, [spec.name])
    frame = read_whole(table, feedback)
    if not table.source.free_form:
        return table, frame
    return table, without_notes(table, frame, _ID, feedback)


def _names(codes: tuple[str, ...], row_area: Ints, cells: pd.Series | None, feedback: Feedback) -> tuple[str, ...]:
    if cells is None:
        return codes
    labels = read_labels(cells)
    names: dict[int, str] = {}
    differing: dict[int, str] = {}
    for area, place in feedback.checking(sorted(set(zip(row_area.tolist(), labels.index.tolist())))):
        if area >= 0 and place >= 0:
            first, name = names.setdefault(area, labels.texts[place]), labels.texts[place]
            if first != name and not same_place(place_name(first), place_name(name)):
                differing.setdefault(area, f'{codes[area]} "{first}" / "{name}"')
    if differing:
        text = Message(
            "Rows with one code count as one area, but these have different names: {areas}. If they are different "
            "places, choose a column whose codes tell them apart.",
            areas=listing(differing.values()),
        )
        feedback.warn("shared_code", text, _ID)
    return tuple(names.get(area, code) for area, code in enumerate(codes))


def _as_texts(cells: pd.Series, tidied: bool) -> pd.Series:
    """Unless `tidied`, as codes are, the user's own words go into the result as they were typed."""
    pairs = ((cell, cell_text(cell) or None) for cell in cells.astype(object).tolist())
    texts = [mend_bytes(cell) if text and not tidied and isinstance(cell, str) else text for cell, text in pairs]
    return pd.Series(texts, dtype=object)


def _as_numbers(table: Table, cells: pd.Series) -> Floats | None:
    """None if anything would be lost: a leading zero, a word, or a digit of a long code."""
    texts = () if has_numeric_type(cells) else map(cell_text, distinct(cells)[1])
    if any(text[:1] == "0" and text[1:2].isdecimal() for text in texts) or not holds_numbers(cells):
        return None
    try:
        numbers, stray = table.parse(cells)
    except AnalysisError:
        return None
    return None if stray.any() or np.isnan(numbers).all() or np.nanmax(np.abs(numbers)) >= 1e15 else numbers
