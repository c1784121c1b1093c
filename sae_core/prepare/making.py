"""The step `column`: a copy, a recoding, classes, the start of a code, arithmetic, or a yes or no."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..arrays import Floats, Ints
from ..errors import AnalysisError
from ..feedback import Feedback, Severity
from ..messages import Message, listing
from ..readers.categories import category_key
from ..readers.codes import SCIENTIFIC
from ..readers.rows import is_note, is_total, may_be_note
from ..readers.table import Table
from ..readers.text import cell_text, distinct, fold, has_numeric_type, is_missing
from ..spec.conditions import EQUALS, Comparison, show_value
from ..spec.step_wording import describe_step
from ..spec.tables import ColumnStep
from .code_text import CodeColumn
from .conditions import RowTest, ValueTest
from .keys import is_plain_number
from .stage import Column, Stage, Tally, columns_of, frame_of

_OPERATIONS = {"plus": np.add, "per": np.divide, "times": np.multiply}
_NAMED_VALUES = 1000


class MakeColumn(Stage):
    """The table with one column more, or one replaced. It is computed only in a pass that reads it."""

    def __init__(self, before: Table, step: ColumnStep, key: str) -> None:
        self._step, self._kind = step, _kind_of(step)
        maker = self._kind(step, before, key)  # an unknown column is refused at once
        name, columns = cell_text(step.column), columns_of(before)
        is_new = fold(name) not in map(fold, before.header)
        self.position = len(columns) if is_new else before.find(name, f"{key}.column")
        name = name if is_new else before.header[self.position]
        made = Column(name, before, maker.source) if self._kind is _Maker else Column(name)
        columns[self.position : self.position + 1] = [made]
        super().__init__(before, columns, key)

    def sentence(self) -> Message:
        return describe_step(self._step, self.label)

    def _pass(
        self, columns: list[int], as_text: set[int], feedback: Feedback, block_rows: int, tally: Tally
    ) -> Iterator[pd.DataFrame]:
        if self.position not in columns:
            yield from self._before(columns, as_text, feedback, block_rows, tally)
            return
        maker, others = self._kind(self._step, self.before, self.step_key), set(columns) - {self.position}
        copied = {maker.source} if self._kind is _Maker and self.position in as_text else set()
        texts = (as_text - {self.position}) | maker.as_text | copied
        for block in self._before(others | maker.columns, texts, feedback, block_rows, tally):
            made = maker.make(block)
            if not maker.has_failed:  # the rest is then read only to count the faults
                yield frame_of({c: made if c == self.position else block[c] for c in columns}, block.index)
        maker.finish(tally.rows_before, feedback)


class _Maker:
    """A copy. The other ways override `make`, and `finish` to tell what they found in the whole pass."""

    has_failed = False

    def __init__(self, step: ColumnStep, table: Table, key: str) -> None:
        self.step, self.table, self.key = step, table, key
        self.source = table.find(step.from_, f"{key}.from") if step.from_ else 0
        self.columns: set[int] = {self.source}
        self.as_text: set[int] = set()
        self.begin()

    def begin(self) -> None:
        pass

    def make(self, block: pd.DataFrame) -> Any:
        return block[self.source]

    def finish(self, rows: int, feedback: Feedback) -> None:
        pass


class _When(_Maker):
    def begin(self) -> None:
        self._test = RowTest(self.step.when or {}, self.table, f"{self.key}.when")
        self.columns, self.as_text = self._test.columns, self._test.as_text

    def make(self, block: pd.DataFrame) -> Floats:
        return self._test.evaluate(block)

    def finish(self, rows: int, feedback: Feedback) -> None:
        self._test.warn_of_absent_values(feedback)
        if self._test.unknown_rows:
            text = Message(
                'Rows of {file} that have no "{name}" because a cell that its condition tests is empty: {rows:,}.',
                file=self.table.name,
                name=self.step.column,
                rows=self._test.unknown_rows,
            )
            feedback.warn("condition_unknown", text, f"{self.key}.when")


class _Recode(_Maker):
    def begin(self) -> None:
        pairs = self.step.map or {}
        self._test = ValueTest(Comparison(self.step.from_ or "", EQUALS, tuple(pairs)), self.table, f"{self.key}.map")
        self.as_text = self.columns if self._test.needs_text else set()
        self._results = [*pairs.values(), "" if self.step.else_ is None else self.step.else_]
        self._lacking: Counter[str] = Counter()
        self._lacking_rows = 0
        given: dict[str, Any] = {}
        for old, new in pairs.items():
            if given.setdefault(category_key(cell_text(old)), new) != new:
                text = Message('The recoding gives "{value}" two results. Keep one.', value=old)
                raise AnalysisError(text, f"{self.key}.map")

    def make(self, block: pd.DataFrame) -> Any:
        places, missing = self._test.match(block[self.source])
        other = (places < 0) & ~missing
        if other.any():
            index, values = distinct(block[self.source][other])
            texts = [cell_text(value) for value in values]
            is_data = np.array([not _is_remark(text, self.table, self.source) for text in texts])
            if self.step.else_ is None and is_data.any():
                self.has_failed, self._lacking_rows = True, self._lacking_rows + int(is_data[index].sum())
                counts = zip(texts, np.bincount(index).tolist(), is_data)
                if len(self._lacking) < _NAMED_VALUES:
                    self._lacking.update({text: count for text, count, counted in counts if counted})
            places[other] = np.where(is_data[index], len(self._results) - 1, -1)
        return _chosen(self._results, places)

    def finish(self, rows: int, feedback: Feedback) -> None:
        if self.has_failed:
            labels = self.table.labels(self.source)
            text = Message(
                'The recoding of "{column}" lacks values that {rows:,} rows of {file} have: {values}. Add them, or say '
                'what any other value becomes ("else").',
                column=self.table.header[self.source],
                rows=self._lacking_rows,
                file=self.table.name,
                values=listing(
                    Message("{value} in {count:,}", value=show_value(value, labels.word(value) or ""), count=count)
                    for value, count in self._lacking.most_common()
                ),
            )
            raise AnalysisError(text, f"{self.key}.map")


class _Classes(_Maker):
    def make(self, block: pd.DataFrame) -> Any:
        breaks = self.step.breaks or ()
        numbers = self.table.numbers(block[self.source], f"{self.key}.from")
        limits = np.array(breaks, dtype=np.float32 if block[self.source].dtype == np.float32 else float)
        places = np.where(np.isnan(numbers), -1, np.searchsorted(limits, numbers, side="right"))
        ends = [show_value(limit) for limit in breaks]
        # In no language, so that a survey and a census that were prepared apart have the same classes.
        return _chosen(
            [f"<{ends[0]}", *(f"{low}–<{high}" for low, high in zip(ends, ends[1:])), f"≥{ends[-1]}"], places
        )


class _Start(_Maker):
    def begin(self) -> None:
        self._codes, self._count = CodeColumn(self.table, self.source), self.step.first or 1
        starts = {cell_text(cell)[:1] for cell in self.table.sample_of(self.source)}
        if "0" in starts or not is_plain_number(self.table, self.source):
            self.as_text = {self.source}

    def make(self, block: pd.DataFrame) -> Any:
        cells, width = block[self.source], self._codes.width
        if has_numeric_type(cells) and cells.dtype.kind == "i" and self._count < width < 19:
            numbers = cells.to_numpy(dtype=np.int64)
            if 10 ** (width - 1) <= numbers.min() and numbers.max() < 10**width:  # a census may have an id in each row
                return numbers // 10 ** (width - self._count)
        index, values = distinct(cells)
        return _chosen([self._start(cell_text(value)) for value in values], index, as_text=True)

    def _start(self, text: str) -> str:
        letters, signs = self._codes.signs(text)
        if is_missing(text) or _is_remark(text, self.table, self.source):
            return ""
        if SCIENTIFIC.fullmatch(signs):
            message = Message(
                'The column "{column}" of {file} has "{cell}". {advice}',
                column=self.table.header[self.source],
                file=self.table.name,
                cell=text,
                advice=Message("A spreadsheet has rounded the codes. Export the file again, with the codes as text."),
            )
            raise AnalysisError(message, f"{self.key}.from")
        return (text[: len(letters)] + signs)[: self._count]


class _Arithmetic(_Maker):
    def begin(self) -> None:
        named = {way: name for way, name in self.step.operands.items() if isinstance(name, str)}
        self._positions = {way: self.table.find(name, f"{self.key}.{way}") for way, name in named.items()}
        self.columns |= set(self._positions.values())
        self._undefined, self._first_row = 0, 0

    def make(self, block: pd.DataFrame) -> Floats:
        values = self.table.numbers(block[self.source], f"{self.key}.from")
        known = ~np.isnan(values)
        with np.errstate(all="ignore"):
            for way, given in self.step.operands.items():
                operand: Any = given
                if way in self._positions:
                    operand = self.table.numbers(block[self._positions[way]], f"{self.key}.{way}")
                    known &= ~np.isnan(operand)
                values = _OPERATIONS[way](values, operand)
            values = np.log(values) if self.step.log else values
        if (undefined := known & ~np.isfinite(values)).any():
            self._first_row = self._first_row or int(block.index[undefined.argmax()])
            self._undefined += int(undefined.sum())
            values[undefined] = np.nan
        return values

    def finish(self, rows: int, feedback: Feedback) -> None:
        if self._undefined:
            text = Message(
                'Rows of {file} that have no "{name}", because it would divide by 0 or take the logarithm of 0 or '
                "less: {rows:,}. The first is row {row}.",
                file=self.table.name,
                name=self.step.column,
                rows=self._undefined,
                row=self.table.left_out.name(self._first_row),
            )
            feedback.warn("value_undefined", text, self.key, Severity.by_share(self._undefined, rows))


def _kind_of(step: ColumnStep) -> type[_Maker]:
    ways = ((step.when, _When), (step.map, _Recode), (step.breaks, _Classes), (step.first, _Start))
    plain = _Arithmetic if step.operands or step.log else _Maker
    return next((kind for given, kind in ways if given is not None), plain)


def _is_remark(text: str, table: Table, column: int) -> bool:
    """A total's label or a footnote, in a table that people typed."""
    is_prose = column == 0 and may_be_note(text) and len(text) > 30
    return table.source.free_form and (is_total(text) or is_note(text) or is_prose)


def _chosen(results: Sequence[Any], places: Ints, as_text: bool = False) -> Any:
    """Each row's result: numbers if all are, and otherwise categories. The place -1 and the result "" are empty."""
    if not as_text and not any(isinstance(result, str) and result for result in results):
        return np.array([*(np.nan if result == "" else result for result in results), np.nan], dtype=float)[places]
    texts = [cell_text(result) for result in results]
    categories = {text: place for place, text in enumerate(dict.fromkeys(filter(None, texts)))}
    codes = np.array([*(categories.get(text, -1) for text in texts), -1], dtype=np.int32)
    return pd.Categorical.from_codes(codes[places], pd.Index(list(categories), dtype=object))
