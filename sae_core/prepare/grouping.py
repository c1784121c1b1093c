"""The step `group`. The table before it streams, and only the groups' running sums are held."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..arrays import Floats, Ints
from ..errors import AnalysisError
from ..feedback import Feedback, Severity
from ..messages import Message, listing
from ..readers.rows import filled_cells
from ..readers.table import Table
from ..readers.text import cell_text
from ..spec.conditions import listed
from ..spec.step_wording import describe_step
from ..spec.tables import GroupStep
from .keys import Key, distinct_keys, is_complete
from .stage import Column, Stage, Tally, frame_of


class Group(Stage):
    """The groups in the order in which they appear. Each has the number of its first row."""

    def __init__(self, before: Table, step: GroupStep, key: str) -> None:
        self._step, self._key = step, Key(before, listed(step.group), f"{key}.group")
        self._sums = [before.find(name, f"{key}.sum") for name in listed(step.sum)]
        self._means = [before.find(name, f"{key}.mean") for name in listed(step.mean)]
        self._weight = before.find(step.weight, f"{key}.weight") if step.weight and step.mean else None
        columns = [Column(before.header[position], before, position) for position in self._key.columns]
        columns += [Column(before.header[position]) for position in (*self._sums, *self._means)]
        super().__init__(before, columns + ([Column(cell_text(step.count))] if step.count else []), key)
        self._result: tuple[pd.DataFrame, int] | None = None  # and the rows that it was made of

    def sentence(self) -> Message:
        return describe_step(self._step)

    def follow(self, rows: Ints) -> Ints:
        frame = self.before.read(self._key.columns, self._key.columns, Feedback())
        of_row, firsts, _ = distinct_keys(self._key.parts(frame))
        first_rows = np.append(frame.index.to_numpy()[firsts][of_row], -1)
        return first_rows[frame.index.get_indexer(rows)]

    def _pass(
        self, columns: list[int], as_text: set[int], feedback: Feedback, block_rows: int, tally: Tally
    ) -> Iterator[pd.DataFrame]:
        if self._result is None:
            self._result = self._gather(feedback, tally), tally.rows_before
            self._found += feedback.notices  # they would be lost if this pass were not finished
        frame, tally.rows_before = self._result
        for start in range(0, len(frame), block_rows):
            yield frame.iloc[start : start + block_rows]

    def _gather(self, feedback: Feedback, tally: Tally) -> pd.DataFrame:
        key, figures = self._key, [*self._sums, *self._means]
        needed = {*key.columns, *figures, *([] if self._weight is None else [self._weight])}
        heads, sums, keyless = [], [], 0
        for block in self._before(needed, key.columns, feedback, 100_000, tally):
            complete = is_complete(key.parts(block))
            if not complete.all():
                keyless += int(filled_cells(block[~complete]).any(axis=1).sum())
                block = block[complete]
            of_row, firsts, _ = distinct_keys(key.parts(block))
            heads.append(block[key.columns].iloc[firsts].astype(object))
            sums.append(_add_up(self._terms(block), of_row, len(firsts)))
        if not sum(map(len, heads)):
            text = Message("No row of {file} has a {columns}.", file=self.name, columns=" + ".join(key.names))
            raise AnalysisError(text, f"{self.step_key}.group")
        head = pd.concat(heads)
        of_row, firsts, _ = distinct_keys(key.parts(head))
        count, *totals = _add_up(list(np.concatenate(sums, axis=1)), of_row, len(firsts))
        made: list[object] = [head[column].iloc[firsts] for column in key.columns]
        for number in range(len(figures)):
            total, weight = totals[3 * number : 3 * number + 2]
            divisor = np.where(weight > 0, 1.0 if number < len(self._sums) else weight, np.nan)
            made.append(total / divisor)
        self._warn(keyless, dict(zip(figures, (int(gaps.sum()) for gaps in totals[2::3]))), tally, feedback)
        return frame_of(dict(enumerate([*made, count][: len(self.header)])), head.index[firsts])

    def _terms(self, block: pd.DataFrame) -> list[Floats]:
        """To be summed: ones, and for each figure its weighted value, its weight, and whether it is lacking."""
        ones = weights = np.ones(len(block))
        if self._weight is not None:
            weights = self.before.numbers(block[self._weight], f"{self.step_key}.weight")
            if (weights < 0).any():
                text = Message(
                    'The weight "{column}" is below 0 in row {row} of {file}. Correct it, or list it as no answer.',
                    column=self.before.header[self._weight],
                    row=self.left_out.name(block.index[(weights < 0).argmax()]),
                    file=self.name,
                )
                raise AnalysisError(text, f"{self.step_key}.weight")
        terms = [ones]
        for way, positions, weight in (("sum", self._sums, ones), ("mean", self._means, weights)):
            for position in positions:
                weighted = self.before.numbers(block[position], f"{self.step_key}.{way}") * weight
                lacking = np.isnan(weighted)
                terms += [np.where(lacking, 0, weighted), np.where(lacking, 0, weight), lacking]
        return terms

    def _warn(self, keyless: int, gaps: dict[int, int], tally: Tally, feedback: Feedback) -> None:
        if keyless:
            text = Message(
                "Rows of {file} that have no {columns}, and so are in no group: {rows:,}.",
                file=self.name,
                columns=" + ".join(self._key.names),
                rows=keyless,
            )
            severity = Severity.by_share(keyless, tally.rows_before)
            feedback.warn("rows_without_key", text, f"{self.step_key}.group", severity)
        if any(gaps.values()):
            text = Message(
                "Rows of {file} that were left out of a group's sum or mean, because the cell or its weight is empty: "
                "{counts}.",
                file=self.name,
                counts=listing(
                    Message("{rows:,} for {column}", rows=rows, column=self.before.header[position])
                    for position, rows in gaps.items()
                    if rows
                ),
            )
            feedback.warn("gaps_in_groups", text, self.step_key)


def _add_up(terms: list[Floats], group: Ints, groups: int) -> Floats:
    return np.array([np.bincount(group, term, groups) for term in terms])
