"""From a column's cells to its numbers, with a refusal or a warning wherever they may not be what they seem."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ..arrays import Floats, Ints, Mask
from ..errors import AnalysisError
from ..feedback import Notice, Severity
from ..messages import Message, listing
from . import spoilt
from .numerals import decimal_evidence, is_number, parse_number
from .placeholders import find_placeholders
from .text import Percent, cell_text, distinct, has_numeric_type, is_missing

if TYPE_CHECKING:
    from .table import Table

_MONTH = r"(?:jan|feb|mar|apr|ma[yi]|mei|jun|jul|a[ug][gust]|sep|o[ck]t|no[vp]|de[cs])[a-z]*"
MOMENT = re.compile(
    rf"\d+:\d\d(?::\d\d)?(?: ?[ap]m)?|\d\d?\.\d\d\.00|(?:\d{{4}}[-/]\d\d[-/]\d\d|\d\d?/\d\d?/\d{{2,4}})(?:[ t][\d:.]+)?"
    rf"|\d\d?-{_MONTH}(?:-\d+)?|{_MONTH}-\d\d",
    re.IGNORECASE,
)
_JUDGED = 5000


class NumberReader:
    """Reads one table's columns, a block at a time. What a block shows of its column holds for the later ones."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._notices: dict[tuple[int, str], Notice] = {}
        self._millions: dict[int, str | None] = {}
        self._in_thousands: dict[int, bool] = {}

    @property
    def notices(self) -> list[Notice]:
        return list(self._notices.values())

    def numbers(self, cells: pd.Series, key: str) -> Floats:
        """See `Table.numbers`."""
        numbers, stray = self.parse(cells)
        where = self._place(cells)
        if stray.any():
            first = int(stray.argmax())
            raise _no_number(
                where, self._table.left_out.name(cells.index[first]), cell_text(cells.iloc[first])[:60], key
            )
        if len({isinstance(cell, Percent) for cell in workbook_numbers(cells)}) > 1:
            text = Message(
                'Some cells of the column "{column}" of {file} are formatted as percent and others are not, so 0.25 '
                "may mean 25% or 0.25%. Give the whole column one format.",
                column=where.column,
                file=where.file,
            )
            raise AnalysisError(text, key)
        numbers = self._without_unknown(cells, numbers)
        if (cells.name, "placeholder_number") not in self._notices and (found := find_placeholders(numbers)):
            text = Message(
                'The column "{column}" of {file} has the number {value}, far from its others. It was used as it is. '
                'If it means "not known", empty those cells.',
                column=where.column,
                file=where.file,
                value=" / ".join(map(cell_text, found)),
            )
            row = self._table.left_out.name(cells.index[np.isin(numbers, found).argmax()])
            text = Message("{fault} The first is in row {row}.", fault=text, row=row)
            self._note(cells, Notice("placeholder_number", text, f"{where.key}.source", Severity.CAUTION))
        return numbers

    def parse(self, cells: pd.Series) -> tuple[Floats, Mask]:
        """See `Table.parse`."""
        if has_numeric_type(cells):
            numbers = cells.to_numpy(dtype=float)
        else:
            index, values = distinct(cells)
            try:
                numbers = np.append(self._read(cells, index, values), np.nan)[index]
            except spoilt.Doubt as doubt:
                raise doubt.refusal(self._place(cells), _row(cells, index, doubt.place), values[doubt.place]) from None
        numbers = self._with_thousands(cells, numbers)
        return numbers, np.isinf(numbers)

    def _read(self, cells: pd.Series, index: Ints, values: list[Any]) -> Floats:
        """The distinct cells' numbers, with infinity for a word."""
        table, column = self._table, cells.name
        texts = {place: cell_text(value) for place, value in enumerate(values) if not _is_true_number(value)}
        texts = {place: text for place, text in texts.items() if not is_missing(text)}
        numbers = _true_numbers(values)
        if (grouped := self._read_grouped(cells, index, values, texts)) is not None:
            return grouped
        mark = table.decimals.decide(column, table.header[column], list(texts.values()))
        for place, text in texts.items():
            numbers[place] = np.inf if mark is None or (number := parse_number(text, mark)) is None else number
        unread = [text for place, text in texts.items() if np.isinf(numbers[place])]
        if not table.spec.decimal and any(map(is_number, unread)):
            proof = decimal_evidence(texts.values())
            if proof:
                for place, number in spoilt.read_both_marks(texts).items():
                    numbers[place] = number
            if len(proof) == 2:
                self._note(cells, spoilt.both_marks_notice(self._place(cells), proof["."], proof[","]))
        return numbers

    def _read_grouped(self, cells: pd.Series, index: Ints, values: list[Any], texts: dict[int, str]) -> Floats | None:
        """The numbers of a column in which a cell such as `1.069.303` shows the mark of thousands."""
        column = cells.name
        if column not in self._millions:
            self._millions[column] = spoilt.millions(self._table.sample_of(column).tolist())
        witness = self._millions[column] = self._millions[column] or spoilt.millions(list(texts.values()))
        mark = "," if witness and witness.count(".") > 1 else "."
        if not witness or self._table.spec.decimal not in (None, mark):
            return None
        numbers = _true_numbers(values)
        has_true_numbers = not np.isnan(numbers).all()
        for place, text in texts.items():
            numbers[place] = np.inf if (number := parse_number(text, mark)) is None else number
        is_read = not np.isinf(numbers).any()
        if has_true_numbers or not is_read:
            tidied = [texts.get(place, value) for place, value in enumerate(values)]
            if restored := spoilt.restore_thousands(tidied, witness):
                found, first = restored
                row = _row(cells, index, first)
                self._note(cells, spoilt.thousands_notice(self._place(cells), row, values[first], found[first]))
                return np.where(np.isnan(found) & ~np.isnan(numbers), np.inf, found)
        return numbers if is_read else None

    def _with_thousands(self, cells: pd.Series, numbers: Floats) -> Floats:
        """Only the first block is judged. A format that people do not type in is never corrected."""
        column = cells.name
        if column not in self._in_thousands and len(numbers):
            judged = np.unique(numbers[:: 1 + len(numbers) // _JUDGED])
            found = None if self._table.spec.decimal else spoilt.lost_thousands(judged)
            found = found if found and np.fmax.reduce(numbers) < 1000 else None
            self._in_thousands[column] = bool(found and found[1] and self._table.source.free_form)
            if found:
                first = int(np.isin(numbers, judged[found[0]]).argmax())
                number = round(1000 * numbers[first]) if self._in_thousands[column] else None
                row = int(cells.index[first])
                self._note(cells, spoilt.thousands_notice(self._place(cells), row, numbers[first], number))
        if not self._in_thousands.get(column):
            return numbers
        with np.errstate(invalid="ignore"):
            return np.where(numbers % 1 > 0, np.round(1000 * numbers), numbers)

    def _without_unknown(self, cells: pd.Series, numbers: Floats) -> Floats:
        """A value that is labelled "don't know" is no amount."""
        unknown = self._table.labels(cells.name).not_known
        words = {number: word for value, word in unknown.items() if (number := parse_number(value, ".")) is not None}
        if not words or not (labelled := np.isin(numbers, list(words))).any():
            return numbers
        where = self._place(cells)
        text = Message(
            'The column "{column}" of {file} has values whose label says that they are not known: {labels}, first in '
            "row {row}. They count as missing, not as amounts.",
            column=where.column,
            file=where.file,
            labels=listing(f'{cell_text(number)} "{words[number]}"' for number in np.unique(numbers[labelled])),
            row=self._table.left_out.name(cells.index[labelled.argmax()]),
        )
        self._note(cells, Notice("labelled_unknown", text, f"{where.key}.source"))
        return np.where(labelled, np.nan, numbers)

    def _place(self, cells: pd.Series) -> spoilt.Place:
        return spoilt.Place(self._table.header[cells.name], self._table.name, self._table.key)

    def _note(self, cells: pd.Series, notice: Notice) -> None:
        self._notices.setdefault((cells.name, notice.code), notice)


def workbook_numbers(cells: pd.Series) -> list[float]:
    """The cells that are true numbers among cells of any kind, but for 0."""
    values = cells.tolist() if cells.dtype == object else []
    return [cell for cell in values if isinstance(cell, float) and abs(cell) > 0]


def _no_number(where: spoilt.Place, row: str, cell: str, key: str) -> AnalysisError:
    text = Message(
        'The column "{column}" of {file} must hold numbers, but row {row} has "{cell}". Correct that cell, '
        "or empty it if the value is not known.",
        column=where.column,
        file=where.file,
        row=row,
        cell=cell,
    )
    if MOMENT.fullmatch(cell):
        text = Message(
            "{fault} A spreadsheet makes a time or a date of a number such as 13.45 or 1.3: give the column the format "
            "of a number, and type such cells again.",
            fault=text,
        )
    if key.startswith("models"):
        text = Message('{fault} If the column holds categories, list it under "categorical".', fault=text)
    return AnalysisError(text, key)


def _row(cells: pd.Series, index: Ints, place: int) -> int:
    return int(cells.index[np.argmax(index == place)])


def _true_numbers(cells: list[Any]) -> Floats:
    return np.array([cell if _is_true_number(cell) else np.nan for cell in cells], dtype=float)


def _is_true_number(cell: Any) -> bool:
    return isinstance(cell, (int, float, np.number, np.bool_))
