"""Which rows and columns of its source a prepared table has, so that each area keeps its own shape and fields."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..arrays import Ints
from ..errors import AnalysisError
from ..feedback import Feedback
from ..messages import Message
from ..readers.table import Table
from ..readers.text import fold
from .grouping import Group
from .stacking import Stack
from .stage import Stage, stages_of


@dataclass(frozen=True)
class Origins:
    """`is_subset` is false after stacking or grouping, when no column is simply the source's."""

    row: Ints  # for each row of the source, or of the stacked sources, its row in the table; -1 if it was left out
    changed: frozenset[str]  # the folded names of the columns that a step made, joined or emptied cells of
    is_subset: bool

    @property
    def firsts(self) -> Ints:
        """For each row of the table, the first of the source's that it was made of."""
        rows, firsts = np.unique(self.row, return_index=True)
        return firsts[rows >= 0]


def trace_origins(table: Table, rows: pd.Index, feedback: Feedback) -> Origins:
    """`rows` are the numbers of the table's rows, in their order."""
    if not rows.is_unique:
        text = Message(
            "A column for each year was turned into rows, so {file} has several rows for each area. Keep one year "
            "with a further step, or add the file as an area table.",
            file=table.name,
        )
        raise AnalysisError(text, f"{table.key}.steps")
    stages = stages_of(table)
    source = stages[0] if isinstance(stages[0], Stack) else stages[0].before
    numbers = source.read([0], [0], feedback.quiet()).index.to_numpy()
    for stage in stages:
        numbers = stage.follow(numbers)
    changed = {fold(name) for place, name in enumerate(table.header) if not _is_as_in(source, table, place)}
    is_subset = not any(isinstance(stage, (Stack, Group)) for stage in stages)
    return Origins(rows.get_indexer(numbers), frozenset(changed), is_subset)


def _is_as_in(source: Table, table: Table, position: int) -> bool:
    if table is source or not isinstance(table, Stage):
        return table is source
    own = table.columns[position]
    is_passed_on = own.table is table.before and own.position == position and not table.alters(position)
    return is_passed_on and _is_as_in(source, table.before, position)
