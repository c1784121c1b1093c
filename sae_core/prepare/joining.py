"""The step `join`. The other table is held in memory, with only the columns that are read; ours streams past it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ..arrays import Floats, Ints
from ..errors import AnalysisError
from ..feedback import Feedback, Severity
from ..messages import Message, listing
from ..output.names import unused_name
from ..readers.codes import split_code
from ..readers.row_log import OUTSIDE_REGION, RowLog
from ..readers.table import Table
from ..readers.text import cell_text, distinct, fold
from ..spec.step_wording import describe_step
from ..spec.tables import JoinStep
from .keys import NO_KEY, Key, KeyNumbers, distinct_keys, is_complete, look_up
from .stage import Column, Stage, Tally, columns_of, frame_of

_EXAMPLES = 5
_CODE_DIGITS = 4  # fewer may be a decimal number: 1.5 is not 15
_NO_MATCH = Message("no match")


class Join(Stage):
    """Our columns, then theirs. Their key is left out where it has our key's name."""

    def __init__(self, before: Table, step: JoinStep, other: Table, key: str) -> None:
        self._step, self._other = step, other
        self._ours = Key(before, list(step.pairs), f"{key}.on")
        self._theirs = Key(other, list(step.pairs.values()), f"{key}.on")
        self._ours.numbers = self._theirs.numbers
        pairs = zip(self._ours.names, self._theirs.names, self._theirs.columns)
        shared = {position for ours, theirs, position in pairs if fold(ours) == fold(theirs)}
        columns = columns_of(before)
        for position, name in enumerate(other.header):
            if name and position not in shared:
                taken = [*(column.name for column in columns), *other.header[position + 1 :]]
                columns.append(Column(unused_name(name, taken) if before.has(name) else name, other, position))
        super().__init__(before, columns, key)
        self._index: _Index | None = None
        self._unmatched = RowLog()
        self._held: dict[tuple[int, bool], pd.Series] = {}  # by their position, and whether it was read as text

    def sentence(self) -> Message:
        return describe_step(self._step, joined=self._other.name)

    def others(self) -> Sequence[Table]:
        return [self._other]

    def _pass(
        self, columns: list[int], as_text: set[int], feedback: Feedback, block_rows: int, tally: Tally
    ) -> Iterator[pd.DataFrame]:
        own = [column for column in columns if column < len(self.before.header)]
        added = {column: (self.columns[column].position, column in as_text) for column in columns[len(own) :]}
        index = self._load(set(added.values()), feedback.quiet())
        unmatched = 0
        examples: dict[str, None] = {}
        for block in self._before(
            {*own, *self._ours.columns}, as_text | self._ours.as_text, feedback, block_rows, tally
        ):
            parts = [match.of_cells(block[column]) for match, column in zip(index.matches, self._ours.columns)]
            of_row, firsts, keys = distinct_keys(parts)
            places = look_up(keys, index.keys)
            if (repeated := np.flatnonzero(index.counts[places] > 1)).size:
                raise self._multiplied(self._ours.show(block, firsts[repeated[0]]), places[repeated[0]], index)
            rows = index.rows[places][of_row]
            if (places < 0).any():
                # In a typed table a row without any key is a blank line or a footnote.
                is_data = np.logical_or.reduce([part != NO_KEY for part in parts]) | (not self.source.free_form)
                lost = (rows < 0) & is_data
                unmatched += int(lost.sum())
                self._unmatched.add(_NO_MATCH, block.index[lost])
                examples.update({self._ours.show(block, row): None for row in firsts[lost[firsts]][:_EXAMPLES]})
                examples = dict.fromkeys(list(examples)[:_EXAMPLES])
            theirs = {column: _take(self._held[held], rows) for column, held in added.items()}
            yield frame_of({**{column: block[column] for column in own}, **theirs}, block.index)
            index.is_matched = index.is_matched or bool((places >= 0).any())
        if unmatched:
            self._report(unmatched, list(examples), index, tally, feedback)

    def _load(self, wanted: set[tuple[int, bool]], feedback: Feedback) -> _Index:
        key = self._theirs
        unread = wanted - set(self._held)
        if unread or self._index is None:
            as_text = {position for position, is_text in unread if is_text} | key.as_text
            frame = self._other.read({*key.columns, *(position for position, _ in unread)}, as_text, feedback)
            self._held.update({held: frame[held[0]] for held in unread})
            self._index = self._index or _Index(frame, key, self._other, self._ours, self.before)
        return self._index

    def _multiplied(self, example: str, place: int, index: _Index) -> AnalysisError:
        text = Message(
            "{other} has {count:,} rows for {example}, so joining it would multiply the rows of {file}. They are its "
            "rows {rows}. Match by more columns, or first give {other} a step that leaves one row for each: keep one "
            "year, keep the first row, or sum the rows.",
            other=self._other.name,
            count=index.counts[place],
            example=example,
            file=self.name,
            rows=listing(map(self._other.left_out.name, index.row_numbers(place)), _EXAMPLES),
        )
        return AnalysisError(text, f"{self.step_key}.on")

    def _report(self, unmatched: int, examples: list[str], index: _Index, tally: Tally, feedback: Feedback) -> None:
        if not index.is_matched:
            text = Message(
                "No row of {file} has a match in {other}. The first has {ours}, and the second has {theirs}. Choose "
                "columns that hold the same key.",
                file=self.name,
                other=self._other.name,
                ours=examples[:3],
                theirs=index.examples or Message("no rows"),
            )
            raise AnalysisError(text, f"{self.step_key}.on")
        text = Message(
            "{count:,} of the {rows:,} rows of {file} have no match in {other}, so its columns are empty for them. "
            "They include: {examples}.",
            count=unmatched,
            rows=tally.rows_before,
            file=self.name,
            other=self._other.name,
            examples=examples,
        )
        feedback.warn(
            "rows_without_match", text, f"{self.step_key}.on", Severity.by_share(unmatched, tally.rows_before)
        )

    def warn_of_assumptions(self, feedback: Feedback) -> None:
        """Rows outside the study region need no match, so the warning is graded without them."""
        if self.tally and (outside := self.left_out.entry(OUTSIDE_REGION).count):
            excused = self._unmatched.count_shared(_NO_MATCH, self.left_out, OUTSIDE_REGION)
            grade = Severity.by_share(
                self._unmatched.entry(_NO_MATCH).count - excused, self.tally.rows_before - outside
            )
            self._found = [
                replace(each, severity=grade) if each.code == "rows_without_match" else each for each in self._found
            ]
        super().warn_of_assumptions(feedback)

    def numbers(self, cells: pd.Series, key: str) -> Floats:
        """A cell that is no number is refused with its row in the table that it came from."""
        try:
            return super().numbers(cells, key)
        except AnalysisError:
            own = self.columns[cells.name]
            for (position, _), held in self._held.items():
                if own.table is self._other and position == own.position:
                    self._other.numbers(held[held.isin(cells[self.parse(cells)[1]].tolist())], key)
            raise


class _Index:
    """Their distinct keys, sorted. `rows` and `counts` have one more entry, for a key that they lack."""

    def __init__(self, frame: pd.DataFrame, key: Key, table: Table, our_key: Key, ours: Table) -> None:
        self.matches = [
            _Match(numbers, frame[theirs], table, ours, our_column)
            for numbers, theirs, our_column in zip(key.numbers, key.columns, our_key.columns)
        ]
        parts = [match.theirs for match in self.matches]
        complete = np.flatnonzero(is_complete(parts))
        self._of_row, firsts, keys = distinct_keys([part[complete] for part in parts])
        self._order, self._numbers = np.argsort(keys, kind="stable"), frame.index[complete]
        self.keys = keys[self._order]
        self.rows = np.append(complete[firsts][self._order], -1)
        self.counts = np.append(np.bincount(self._of_row, minlength=len(keys))[self._order], 0)
        self.examples = [key.show(frame, row) for row in complete[firsts[:3]]]
        self.is_matched = False

    def row_numbers(self, place: int) -> list[int]:
        return list(self._numbers[self._of_row == self._order[place]])


class _Match:
    """Our cells in one column as their keys: by the label where both have it, else as they are, else as a code."""

    def __init__(self, numbers: KeyNumbers, cells: pd.Series, table: Table, ours: Table, our_column: int) -> None:
        self._numbers, self.theirs = numbers, numbers.of_cells(cells)
        self._known = np.unique(self.theirs)
        by_word = {numbers.of_cell(word): numbers.of_cell(own) for own, word in table.labels(cells.name).words.items()}
        self._renamed = {word: own for word, own in by_word.items() if word < NO_KEY and not self._has(word)}
        for value, word in ours.labels(our_column).words.items():
            own, said = numbers.of_cell(value), numbers.of_cell(word)
            if said in by_word or (self._has(said) and not self._has(own)):
                self._renamed[own] = by_word.get(said, said)
        self._codes: dict[str, list[str]] = {}
        for text in map(cell_text, distinct(cells)[1] if self._known[:1] < NO_KEY else ()):
            if not text.isdecimal() and (code := split_code(text)):
                self._codes.setdefault(code.digits, []).append(text)

    def _has(self, number: int) -> bool:
        return bool(look_up(np.array([number]), self._known)[0] >= 0)

    def of_cells(self, cells: pd.Series) -> Ints:
        own = self._numbers.of_cells(cells)
        if not self._renamed and not self._codes and own.min(initial=0) >= NO_KEY:
            return own
        of_row, firsts, keys = distinct_keys([own])
        found = np.array([self._renamed.get(number, number) for number in keys.tolist()], dtype=np.int64)
        for place in np.flatnonzero(look_up(found, self._known) < 0):
            found[place] = self._as_code(cell_text(cells.iat[firsts[place]]), found[place])
        return found[of_row]

    def _as_code(self, text: str, otherwise: int) -> int:
        code = split_code(text)
        if code is None or len(code.digits) < _CODE_DIGITS:
            return otherwise
        fitting = [other for other in self._codes.get(code.digits, ()) if code.may_be(split_code(other) or code)]
        fitting += [code.digits] * self._has(self._numbers.of_cell(code.digits))
        return self._numbers.of_cell(fitting[0]) if len(fitting) == 1 else otherwise


def _take(cells: pd.Series, rows: Ints) -> np.ndarray:
    """Empty where the row is -1. A long whole number must not become a float on the way."""
    values = cells.values
    if cells.dtype.kind in "iu" and len(cells) and rows.min() < 0 and np.abs(values).max() > 2**53:
        values = values.astype(object)
    return pd.api.extensions.take(values, rows, allow_fill=True)
