"""A table's `missing`: the values that mean "no answer" become empty cells."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import pandas as pd

from ..feedback import Feedback
from ..messages import Message
from ..readers.table import Table
from ..spec.conditions import EQUALS, Comparison, Values, listed
from ..spec.step_wording import describe_missing
from .conditions import ValueTest
from .stage import Stage, Tally, columns_of, frame_of


class Missing(Stage):
    """The table without those values."""

    def __init__(self, before: Table, missing: Mapping[str, Values], key: str) -> None:
        super().__init__(before, columns_of(before), key)
        self._missing = missing
        self._tests = [
            ValueTest(Comparison(name, EQUALS, listed(values)), before, key) for name, values in missing.items()
        ]

    def sentence(self) -> Message:
        return describe_missing(self._missing)

    def alters(self, column: int) -> bool:
        return any(test.column == column for test in self._tests)

    def sample_of(self, column: int) -> pd.Series:
        return self._emptied(super().sample_of(column))

    def _pass(
        self, columns: list[int], as_text: set[int], feedback: Feedback, block_rows: int, tally: Tally
    ) -> Iterator[pd.DataFrame]:
        for block in self._before(columns, as_text, feedback, block_rows, tally):
            yield frame_of({column: self._emptied(block[column]) for column in columns}, block.index)

    def _emptied(self, cells: pd.Series) -> pd.Series:
        for test in self._tests:
            if test.column == cells.name and (found := test.match(cells)[0] >= 0).any():
                cells = cells.mask(found)
        return cells
