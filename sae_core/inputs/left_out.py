"""Count the rows that cannot be used, by reason, so that none goes missing in silence."""

from __future__ import annotations

from collections import Counter
from typing import Any

import numpy as np

from ..arrays import Floats, Mask
from ..errors import AnalysisError
from ..feedback import Feedback, Severity
from ..messages import Message
from ..readers.table import Table


def warn_of_losses(text: Message, key: str, severity: Severity, feedback: Feedback) -> None:
    """Of the households that a model has to do without. If they matter, it adds the cure."""
    if severity is not Severity.NOTE:
        text = Message("{fault} Fill those cells in, or leave that column out of the model.", fault=text)
    feedback.warn("rows_left_out", text, key, severity)


def severity_of_losses(lost: Floats, kept: Floats) -> Severity:
    """Both are households by area. An area that keeps none is not misjudged by a part of itself, and does not count."""
    return Severity.by_share(lost[kept > 0].sum(), (lost + kept)[kept > 0].sum())


class LeftOut:
    """A row counts under the first reason that applies to it."""

    def __init__(self, table: Table, rows: Any = None) -> None:
        self._table = table
        self.rows = rows  # the file's row for each entry of the masks that follow
        self._missing: Counter[str] = Counter()
        self._zero: Counter[str] = Counter()

    @property
    def count(self) -> int:
        return sum(self._missing.values()) + sum(self._zero.values())

    def drop_missing(self, usable: Mask, missing: Mask, column: str) -> None:
        """Take the rows out of `usable`."""
        self._drop(usable, missing, self._missing, column, Message('without "{column}"', column=column))

    def drop_zero(self, usable: Mask, values: Floats, column: str) -> None:
        self._drop(usable, values == 0, self._zero, column, Message('"{column}" is 0', column=column))

    def _drop(self, usable: Mask, dropped: Mask, counts: Counter[str], column: str, reason: Message) -> None:
        if dropped.any() and (new := usable & dropped).any():
            counts[column] += int(np.count_nonzero(new))
            usable &= ~dropped
            if self.rows is not None:
                self._table.left_out.add(reason, np.asarray(self.rows)[new])

    def reasons(self) -> list[Message]:
        return [
            *(Message('{rows:,} without "{column}"', rows=rows, column=name) for name, rows in self._missing.items()),
            *(Message('{rows:,} where "{column}" is 0', rows=rows, column=name) for name, rows in self._zero.items()),
        ]

    def message(self, rows: int) -> Message:
        return Message(
            "{count:,} of the {rows:,} rows of {file} were left out: {reasons}.",
            count=self.count,
            rows=rows,
            file=self._table.name,
            reasons=self.reasons(),
        )

    def nothing_left(self, key: str) -> AnalysisError:
        text = Message(
            "No row of {file} in these areas can be used: {reasons}. Fill those columns in, or choose others.",
            file=self._table.name,
            reasons=self.reasons(),
        )
        return AnalysisError(text, key)

    def refuse_negative(self, values: Floats, row_numbers: object, column: str, key: str) -> None:
        negative = values < 0
        if negative.any():
            text = Message(
                'The column "{column}" of {file} cannot be negative, but row {row} has {value}. Correct such cells, or '
                "empty them to leave the rows out.",
                column=column,
                file=self._table.name,
                row=self._table.left_out.name(np.asarray(row_numbers)[negative][0]),
                value=values[negative][0],
            )
            raise AnalysisError(text, key)
