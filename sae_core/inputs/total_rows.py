"""The rows of the areas' own table that are no area: totals, footnotes and blank rows."""

from __future__ import annotations

import os

import numpy as np
import pandas as pd

from ..arrays import Ints, Mask
from ..feedback import Feedback
from ..readers import row_log
from ..readers.codes import code_positions, header_text, row_codes, split_code
from ..readers.names import PROVINCE, place_name
from ..readers.numerals import MARKS, parse_number
from ..readers.provinces import PROVINCES
from ..readers.rows import filled_cells, has_figures, is_note, is_total, may_be_note
from ..readers.table import Table
from ..readers.text import cell_text

_DIGITS_OF_LEVELS = (2, 4, 6, 7)
_MOST_SUMMED, _FEWEST_SUMMED = 1000, 5


def without_notes(table: Table, frame: pd.DataFrame, key: str, feedback: Feedback) -> pd.DataFrame:
    """A row with a figure beside its text is no note. Nor is one among the data, unless it begins as a note does."""
    positions = code_positions(table, key)
    index, codes = row_codes(table, frame, key)
    others = np.delete(filled_cells(frame), positions, axis=1).sum(axis=1)
    usual = np.median(others) if len(others) else 0
    firsts = [cell_text(cell) for cell in frame[0].astype(object)]
    texts = [codes[place] or first for place, first in zip(index.tolist(), firsts)]
    feedback.check()
    numbered = 2 * sum(split_code(code) is not None for code in codes[:200]) > len(codes[:200])

    def is_text(row: int) -> bool:
        return (
            not (numbered and split_code(texts[row])) and not has_figures(frame.iloc[[row]].drop(columns=positions))[0]
        )

    marked = {text for text in {*texts, *firsts} if not text.isdecimal() and is_note(text)}
    notes = np.zeros(len(frame), dtype=bool)
    for row in range(len(frame)) if marked else ():
        notes[row] = (texts[row] in marked or firsts[row] in marked) and is_text(row)
    # Below the table, a lone cell is a note if it reads like one, or has words where all the codes are numbers.
    last = len(frame) - 1
    while last >= len(frame) // 2:
        is_stray = numbered and not others[last] and usual > 0
        reads_so = others[last] < max(usual, 1) and (may_be_note(texts[last]) or is_stray)
        if texts[last] and not notes[last] and not (reads_so and is_text(last)):
            break
        notes[last], last = bool(texts[last]), last - 1
    header = header_text(table.code)
    headers = np.array([code.casefold() == header for code in codes])[index]
    blank = np.array([not code for code in codes])[index] & (others == 0)
    among = np.arange(len(frame)) < last
    for reason, rows in (
        (row_log.FOOTNOTE, notes & ~among),
        (row_log.REMARK, notes & among),
        (row_log.HEADER, headers),
    ):
        table.left_out.add(reason, frame.index[rows])
    if remarks := [(int(frame.index[row]), firsts[row] or texts[row]) for row in np.flatnonzero(notes & among)]:
        feedback.warn("text_rows", row_log.remarks_message(table.name, remarks, table.left_out.name), key)
    return frame[~(blank | notes | headers)]


def total_rows(table: Table, frame: pd.DataFrame, index: Ints, codes: list[str], names: pd.Series | None) -> Mask:
    """Rows called Total, and a region's own row (3200) below or above its areas (3201, 3202, ...)."""
    totals = np.array([not code.isdecimal() and is_total(code) for code in codes])[index]
    texts = [""] * len(index) if names is None else [cell_text(name) for name in names.astype(object)]
    for row in (row for row, text in enumerate(texts) if text and is_total(text)):
        totals[row] |= not _is_a_peer(codes[index[row]], texts[row], codes)
    row_code = [codes[place] for place in index.tolist()]
    rows = [row for row in np.flatnonzero(~totals).tolist() if row_code[row]]
    for row in (rows[0], rows[-1]) if len(rows) > 3 else ():
        rest = [other for other in rows if other != row]
        code, others = row_code[row], [row_code[other] for other in rest]
        out_of_place = (row == rows[-1] and others == sorted(others)) or place_name(texts[row]).kind == PROVINCE
        is_parent = _is_parent(code, others)
        totals[row] = (is_parent and out_of_place) or _is_of_a_higher_level(code, others)
        if not totals[row] and (is_parent or not code[0].isdecimal()) and _FEWEST_SUMMED <= len(rest) <= _MOST_SUMMED:
            totals[row] = _is_their_sum(table, frame, row, rest)
    return totals


def _is_a_peer(code: str, name: str, codes: list[str]) -> bool:
    """An area's name may begin with such a word, but a total has no code like the areas'."""
    alike = sum(len(other) == len(code) and other[:2] == code[:2] for other in codes[:200])
    return " " in name and len(code) > 3 and code[-2:] not in ("00", "99") and alike > 2


def _is_parent(code: str, others: list[str]) -> bool:
    """3200 beside 3201, but not 3201100 beside 3201110: its zeros do not begin where a level's digits do."""
    start = os.path.commonprefix([code, *others])
    if not code.endswith("00") or code >= min(others) or code[len(start) :].strip("0."):
        return False
    shared, own = (sum(map(str.isdecimal, text)) for text in (start, code.rstrip("0.")))
    return any(own <= digits <= shared for digits in _DIGITS_OF_LEVELS)


def _is_of_a_higher_level(code: str, others: list[str]) -> bool:
    """32 or `Jawa Barat` beside 3201 and 3202, or `Provinsi Jawa Barat` or `Indonesia` beside regencies."""
    if all(other[0].isdecimal() for other in others):
        is_start = len(code) >= 2 and all(other.startswith(code) and len(other) >= len(code) + 2 for other in others)
        return is_start or (len(code) > 3 and not any(map(str.isdecimal, code)))
    if code.casefold() in ("indonesia", "nasional"):
        return True
    if place_name(code).kind != PROVINCE:
        return False
    places = [place_name(other) for other in others]
    provinces = sum(place.base in PROVINCES for place in places)
    return 2 * provinces < len(places) and all(place.kind != PROVINCE for place in places)


def _is_their_sum(table: Table, frame: pd.DataFrame, row: int, rest: list[int]) -> bool:
    """Whether in some column, such as the population, the row has the sum of all the others."""
    for column in frame.columns.difference(code_positions(table, "areas.id")):
        own, *parts = frame[column].iloc[[row, *rest]].tolist()
        if any(_is_sum(own, parts, mark) for mark in MARKS):
            return True
    return False


def _is_sum(cell: object, parts: list[object], mark: str) -> bool:
    """Of positive parts, so an ordinary row is told after the first few."""
    left = whole = parse_number(cell_text(cell), mark) or 0
    for part in parts:
        number = parse_number(cell_text(part), mark) or 0
        left -= number
        if number <= 0 or left < -1e-3 * whole:
            return False
    return abs(left) < 1e-3 * whole
