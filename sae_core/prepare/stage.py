"""A table after a step. It is read like a file, and takes from the table before it only the columns that it needs."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import zip_longest
from pathlib import Path
from typing import Any

import pandas as pd

from ..arrays import Floats, Ints, Mask
from ..feedback import Feedback, Notice
from ..messages import Message
from ..readers.decimals import Decimals
from ..readers.formats.source import BLOCK_ROWS, Blocks, Reading, Source
from ..readers.table import Table
from ..spec.conditions import Value, show_value
from .sifting import data_blocks

_SAMPLED_ROWS = 2000


@dataclass(frozen=True)
class Column:
    """`table` and `position` say where its cells come from unchanged, and so who knows their decimal mark."""

    name: str
    table: Table | None = None
    position: int = 0


@dataclass
class Tally:
    """What one pass through a step counted and found."""

    rows_before: int = 0
    rows_after: int = 0
    notices: Sequence[Notice] = ()


def columns_of(table: Table) -> list[Column]:
    """All of them, unchanged."""
    return [Column(name, table, position) for position, name in enumerate(table.header)]


def frame_of(columns: Mapping[int, Any], index: pd.Index) -> pd.DataFrame:
    """A block of these series or arrays, which are in the index's order."""
    arrays = {place: cells.values if isinstance(cells, pd.Series) else cells for place, cells in columns.items()}
    # Without its type said, pandas would guess one for a column of objects.
    series = {place: pd.Series(array, index, array.dtype, copy=False) for place, array in arrays.items()}
    return pd.DataFrame(series, index=index, copy=False)


class _Outline(Source):
    """What a stage has in place of a file."""

    def __init__(self, before: Table, columns: Sequence[Column]) -> None:
        self.header, self.title = tuple(column.name for column in columns), before.name
        self.reading, self.layers, self.free_form = before.source.reading, before.source.layers, before.source.free_form
        self.sample = ()
        kept = [(place, column.table, column.position) for place, column in enumerate(columns) if column.table]
        self.value_labels = {place: words for place, table, own in kept if (words := table.labels(own).words)}
        self.left_out = before.left_out
        fields = dict(enumerate(before.source.field_names))
        self.aliases = {
            place: (*before.source.aliases.get(own, ()), fields.get(own, ""))
            for place, table, own in kept
            if table is before
        }


class Stage(Table):
    """A kind of step gives its `columns`, and implements `sentence` and `_pass`. `step_key` is its key."""

    def __init__(self, before: Table, columns: Sequence[Column], step_key: str) -> None:
        self.before, self.columns, self.step_key = before, columns, step_key
        spec = replace(before.spec, decimal=".")  # of the cells that steps make
        super().__init__(spec, Path(), {spec.source: _Outline(before, columns)}, before.key, before.code)
        self.tally: Tally | None = None  # of the last whole pass
        self._samples: dict[int, pd.Series] = {}
        self._found: list[Notice] = []

    def sentence(self) -> Message:
        """What the step does."""
        raise NotImplementedError

    def _pass(
        self, columns: list[int], as_text: set[int], feedback: Feedback, block_rows: int, tally: Tally
    ) -> Iterator[pd.DataFrame]:
        """The blocks with at least these columns. It reads through `_before`, and warns through `feedback`."""
        raise NotImplementedError

    def blocks(
        self, columns: Collection[int], as_text: Collection[int], feedback: Feedback, block_rows: int = BLOCK_ROWS
    ) -> Blocks:
        wanted, tally, heard = sorted(set(columns)), Tally(), replace(feedback, notices=[])
        for block in self._pass(wanted, set(as_text) & set(wanted), heard, block_rows, tally):
            tally.rows_after += len(block)
            if len(block):
                yield block if list(block.columns) == wanted else frame_of({c: block[c] for c in wanted}, block.index)
        self._found += [notice for notice in heard.notices if notice not in self._found]
        tally.notices, self.tally = self._found, tally

    def _before(
        self, columns: Iterable[int], as_text: Iterable[int], feedback: Feedback, block_rows: int, tally: Tally
    ) -> Iterator[pd.DataFrame]:
        needed = set(columns) or {0}
        read = self.before.blocks if isinstance(self.before, Stage) else partial(data_blocks, self.before)
        with closing(read(needed, set(as_text) & needed, feedback, block_rows)) as blocks:
            for block in blocks:
                tally.rows_before += len(block)
                yield block

    def label(self, column: str, value: Value) -> str:
        """The word for a value of a column of the table before, or ""."""
        known = self.before.has(column) and self.before.labels(self.before.find(column, self.step_key))
        return (known and known.word(show_value(value))) or ""

    def follow(self, rows: Ints) -> Ints:
        """The numbers that rows of the table before have after this step, where they are kept."""
        return rows

    def alters(self, column: int) -> bool:
        """Whether it changes cells of a column that it passes on."""
        return False

    def others(self) -> Sequence[Table]:
        """The further tables that the step reads."""
        return ()

    def find(self, column: str, key: str) -> int:
        position = super().find(column, key)
        own = self.columns[position]
        if own.table and own.table.header.count(own.name) == 1:
            own.table.find(own.name, key)  # a file refuses some faults only in the columns that are asked for
        return position

    def numbers(self, cells: pd.Series, key: str) -> Floats:
        own = self.columns[cells.name]
        return own.table.numbers(_named(cells, own.position), key) if own.table else super().numbers(cells, key)

    def parse(self, cells: pd.Series) -> tuple[Floats, Mask]:
        own = self.columns[cells.name]
        return own.table.parse(_named(cells, own.position)) if own.table else super().parse(cells)

    def sample_of(self, column: int) -> pd.Series:
        """Cells that show the column's kind. Those of a row that a step leaves out may be among them."""
        if column not in self._samples:
            own = self.columns[column]
            cells = own.table.sample_of(own.position) if own.table else self._first_cells(column)
            self._samples[column] = _named(cells, column)
        return self._samples[column]

    def _first_cells(self, column: int) -> pd.Series:
        with closing(self.blocks([column], [column], Feedback(), _SAMPLED_ROWS)) as blocks:
            first = next(blocks, None)
        return pd.Series([] if first is None else first[column].tolist()[:_SAMPLED_ROWS], dtype=object)

    @cached_property
    def sample(self) -> list[Sequence[Any]]:
        return list(zip_longest(*map(self.sample_of, range(len(self.header)))))

    @cached_property
    def decimals(self) -> Decimals:
        return Decimals({}, ".", None, self.name, self.key)

    @property
    def reading(self) -> Reading:
        return self.before.reading

    def warn_of_assumptions(self, feedback: Feedback) -> None:
        for table in (self.before, *self.others()):
            table.warn_of_assumptions(feedback)
        super().warn_of_assumptions(feedback)
        for notice in self._found:
            feedback.pass_on(notice)

    def describe(self) -> dict[str, Any]:
        """As for a file, with the `steps` so far, and the `further` files that they read."""
        before, tally = self.before.describe(), self.tally
        counts = {} if tally is None else {"rows_before": tally.rows_before, "rows_after": tally.rows_after}
        return {
            **before,
            "steps": [*before.get("steps", []), {"text": self.sentence().to_json(), **counts}],
            "further": [*before.get("further", []), *(table.describe() for table in self.others())],
        }


def stages_of(table: Table) -> list[Stage]:
    """Those that lead to this table, from the first. A file as it stands has none."""
    return [*stages_of(table.before), table] if isinstance(table, Stage) else []


def _named(cells: pd.Series, position: int) -> pd.Series:
    return cells if cells.name == position else pd.Series(cells, name=position, dtype=cells.dtype, copy=False)
