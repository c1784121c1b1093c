"""What the window shows while steps are made: a table's columns, one column's values, and the rows after each step."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np

from ..errors import AnalysisError
from ..feedback import Feedback, Notice
from ..messages import Message
from ..readers.categories import category_key, holds_numbers
from ..readers.table import Table
from ..readers.text import cell_text, distinct, is_missing
from ..spec.conditions import Value, show_value
from ..spec.tables import TableSpec
from .code_text import CodeColumn
from .making import MakeColumn
from .stage import Stage, stages_of

MOST_VALUES = 1000
_PREFIXES = (2, 4, 6, 7)  # digits of a province, a regency and a sub-district in Indonesia's two code systems
_WHOLE = re.compile(r"-?(?:0|[1-9]\d{0,14})", re.ASCII)


@dataclass(frozen=True)
class Occurrence:
    """A value of a column, as a condition would name it, with its label and its share of the rows that have any."""

    value: Value
    label: str = ""
    share: float = 0.0

    def __str__(self) -> str:
        return show_value(self.value, self.label)


@dataclass(frozen=True)
class ColumnValues:
    """`values` is empty if there are too many to choose from. `starts` are the beginnings of its codes."""

    values: tuple[Occurrence, ...]
    starts: tuple[str, ...] = ()


@dataclass(frozen=True)
class StepCount:
    """One step after a whole pass."""

    sentence: Message
    rows_before: int
    rows_after: int
    notices: tuple[Notice, ...]


@dataclass(frozen=True)
class StepCounts:
    """By each step's place in the analysis file. Those from the one that failed are lacking."""

    steps: dict[str, StepCount]
    failure: AnalysisError | None = None


def outline(table: Table) -> dict[str, bool]:
    """Each column's name, and whether it seems to hold numbers."""
    return {name: holds_numbers(table.sample_of(column)) for column, name in enumerate(table.header) if name}


def column_values(table: Table, name: str, feedback: Feedback, weight: str | None = None) -> ColumnValues:
    """From the whole table, since a sorted file's first rows have only one year or province."""
    column = table.find(name, table.key)
    codes = CodeColumn(table, column)
    weights = [table.find(weight, table.key)] if weight and table.has(weight) else []
    totals: dict[str, float] = defaultdict(float)
    spellings: dict[str, object] = {}
    starts: dict[int, set[str]] = {digits: set() for digits in _PREFIXES if digits < codes.width}
    for block in table.blocks([column, *weights], [column], feedback):
        index, cells = distinct(block[column])
        counted = np.nan_to_num(table.numbers(block[weights[0]], table.key)) if weights else None
        for cell, total in zip(feedback.checking(cells), np.bincount(index + 1, counted, len(cells) + 1)[1:]):
            if not is_missing(text := cell_text(cell)):
                if len(totals) <= MOST_VALUES:
                    totals[category_key(text)] += total
                    spellings.setdefault(category_key(text), cell)
                if starts and (signs := codes.signs(text)[1]).isdecimal():
                    for digits, found in starts.items():
                        found.add(signs[:digits])
        starts = {digits: found for digits, found in starts.items() if len(found) <= MOST_VALUES}
        if len(totals) > MOST_VALUES and not starts:
            break
    beginnings = tuple(start for found in starts.values() for start in sorted(found))
    if len(totals) > MOST_VALUES:
        return ColumnValues((), beginnings)
    labels, whole = table.labels(column), sum(totals.values()) or 1
    values = [Occurrence(_value(cell), labels.word(cell) or "", totals[own] / whole) for own, cell in spellings.items()]
    values.sort(key=lambda each: (1, 0, each.value.casefold()) if isinstance(each.value, str) else (0, each.value, ""))
    return ColumnValues(tuple(values), beginnings)


def _value(cell: object) -> Value:
    """A number, unless it is text or a code that would lose a zero."""
    text = cell_text(cell)
    if _WHOLE.fullmatch(text):
        return int(text)
    return cell if isinstance(cell, float) else text


def count_steps(spec: TableSpec, key: str, opener: Callable[[TableSpec], Table], feedback: Feedback) -> StepCounts:
    """Read the table once, with every column that a step makes. After a failure, the steps before it are counted."""
    try:
        table = opener(spec)
        stages = stages_of(table)
        made = {stage.header[stage.position] for stage in stages if isinstance(stage, MakeColumn)}
        for _ in table.blocks([place for place, name in enumerate(table.header) if name in made] or [0], (), feedback):
            pass
    except AnalysisError as error:
        blamed = re.match(rf"{re.escape(key)}\.steps\.(\d+)", error.key)
        if blamed is None:
            return StepCounts({}, error)
        earlier = count_steps(replace(spec, steps=spec.steps[: int(blamed[1])]), key, opener, feedback)
        return StepCounts(earlier.steps, earlier.failure or error)
    return StepCounts(_counts(stages))


def _counts(stages: Sequence[Stage]) -> dict[str, StepCount]:
    return {
        stage.step_key: StepCount(stage.sentence(), tally.rows_before, tally.rows_after, tuple(tally.notices))
        for stage in stages
        if (tally := stage.tally)
    }
