"""The step `long`: from a column for each year to a row for each year."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..errors import AnalysisError
from ..feedback import Feedback
from ..messages import Message
from ..readers.table import Table
from ..readers.text import fold
from ..spec.conditions import listed
from ..spec.step_wording import describe_step
from ..spec.tables import LongStep
from ..spec.year_columns import by_year
from .stage import Column, Stage, Tally, columns_of, frame_of


class Long(Stage):
    """A row keeps its number in each of its years.

    Where `only` one year is being read, only its rows are made, and a wrong cell is blamed on its own column.
    """

    def __init__(self, before: Table, step: LongStep, key: str, only: str = "") -> None:
        self._step, named = step, by_year(listed(step.long), f"{key}.long")
        wide = [{year: before.find(name, f"{key}.long") for year, name in own.items()} for own in named.values()]
        taken = {position for own in wide for position in own.values()}
        kept = [column for column in columns_of(before) if column.position not in taken]
        names = [column.name for column in kept]
        for name in (step.into, *named):
            if fold(name) in map(fold, names):
                text = Message(
                    'This step would make a column "{name}", which {file} has already. Rename one of them.',
                    name=name,
                    file=before.name,
                )
                raise AnalysisError(text, key)
            names.append(name)
        self._years = [year for year in sorted({year for own in wide for year in own}) if only in ("", year)]
        self._kept, self._wide = len(kept), wide
        made = [Column(name, before, own.get(only, own[max(own)])) for name, own in zip(named, wide)]
        super().__init__(before, [*kept, Column(step.into), *made], key)

    def sentence(self) -> Message:
        return describe_step(self._step)

    def sample_of(self, column: int) -> pd.Series:
        return pd.Series(self._years, dtype=object, name=column) if column == self._kept else super().sample_of(column)

    def _pass(
        self, columns: list[int], as_text: set[int], feedback: Feedback, block_rows: int, tally: Tally
    ) -> Iterator[pd.DataFrame]:
        sources = {year: {column: self._source(column, year) for column in columns} for year in self._years}
        needed = {position for own in sources.values() for position in own.values() if position is not None}
        texts = {position for own in sources.values() for column, position in own.items() if column in as_text}
        for block in self._before(needed, needed & texts, feedback, block_rows, tally):
            for year, own in sources.items():
                cells = {column: np.full(len(block), np.nan) if at is None else block[at] for column, at in own.items()}
                yield frame_of({**cells, self._kept: np.full(len(block), year, dtype=object)}, block.index)

    def _source(self, column: int, year: str) -> int | None:
        if column < self._kept:
            return self.columns[column].position
        return None if column == self._kept else self._wide[column - self._kept - 1].get(year)
