"""Where a table is, and the steps that prepare it. A field's name is its key in the file, less a final `_`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, Optional, Union

from .conditions import Condition, Value, Values, listed

Names = Union[str, tuple[str, ...]]  # one, or a list
Operand = Union[float, str]  # a number, or a column


@dataclass(frozen=True)
class KeepStep:
    """Keep the rows where a condition holds."""

    keep: Condition  # the rows to keep: column -> its values, or relation -> values. Of a list, any may hold


@dataclass(frozen=True)
class JoinStep:
    """Add the columns of the one matching row of another table. `on` may pair our columns with its."""

    join: TableSpec  # the table whose columns are added
    on: Union[Names, Mapping[str, str]] = ()  # the columns that both have, or ours -> theirs

    @property
    def pairs(self) -> dict[str, str]:
        return dict(self.on) if isinstance(self.on, Mapping) else {name: name for name in listed(self.on)}


@dataclass(frozen=True)
class FirstOfStep:
    """Keep the first of the rows that agree in some columns."""

    first_of: Names  # the columns that form a group, whose first row is kept


@dataclass(frozen=True)
class ColumnStep:
    """Make a column, or replace one: from a condition, or from another column. Arithmetic goes in the fields' order."""

    column: str  # the name of the column to make or replace
    when: Optional[Condition] = None  # it is 1 where this condition holds, and otherwise 0
    from_: Optional[str] = None  # the column that it is made from
    map: Optional[Mapping[str, Value]] = None  # old value -> new value, where "" is no answer
    else_: Optional[Value] = None  # the new value of all that `map` lacks
    breaks: Optional[tuple[float, ...]] = None  # the limits of classes, from the lowest
    first: Optional[int] = None  # keep so many signs of a code
    plus: Optional[Operand] = None  # add a number or a column
    per: Optional[Operand] = None  # divide by a number or a column
    times: Optional[Operand] = None  # multiply by a number or a column
    log: bool = False  # take the natural logarithm, last of all

    @property
    def operands(self) -> dict[str, Operand]:
        given = {"plus": self.plus, "per": self.per, "times": self.times}
        return {name: operand for name, operand in given.items() if operand is not None}


@dataclass(frozen=True)
class GroupStep:
    """One row for each group, with sums, means that `weight` weighs, and the `count` of its rows."""

    group: Names  # the columns that form a group, which becomes one row
    sum: Names = ()  # the columns to add up
    mean: Names = ()  # the columns to average
    weight: Optional[str] = None  # the column that weighs the means
    count: Optional[str] = None  # the name of a new column that counts each group's rows


@dataclass(frozen=True)
class LongStep:
    """From columns that are named after years, make a row for each year, with the year in the column `into`."""

    long: Names  # the columns that are named after years, which become rows
    into: str = "year"  # the name of the new column of the year


Step = Union[KeepStep, JoinStep, FirstOfStep, ColumnStep, GroupStep, LongStep]  # the first key tells which it is


@dataclass(frozen=True)
class TableSpec:
    """Several sources or layers are stacked. `encoding` to `header_row` override what the reader detects."""

    source: Names  # a path, from the analysis file's folder; or "layer:" and the id of a layer of the project
    layer: Optional[Names] = None  # the sheet of a workbook, or the layer of a GeoPackage
    encoding: Optional[str] = None  # such as "windows-1251"
    delimiter: Optional[str] = None  # one sign, or "tab" or "space"
    decimal: Optional[Literal[".", ","]] = None  # the decimal mark
    header_row: Optional[int] = None  # the header's row, counted from 1
    missing: Mapping[str, Values] = field(default_factory=dict)  # column -> the values that mean "no answer"
    steps: tuple[Step, ...] = ()  # applied in order, after `missing`

    @property
    def files(self) -> list[FileSpec]:
        """Each sheet of each source, in the order in which they are stacked."""
        return [
            FileSpec(source, layer, self.encoding, self.delimiter, self.decimal, self.header_row)
            for source in listed(self.source or "")
            for layer in listed(self.layer or None)
        ]

    @property
    def is_prepared(self) -> bool:
        """Whether the table is other than one file as it stands."""
        return bool(self.steps or self.missing) or len(self.files) > 1

    def with_joined(self, key: str) -> Iterator[tuple[str, TableSpec]]:
        """This table and those that its steps join, each with its place in the analysis file."""
        yield key, self
        for number, step in enumerate(self.steps):
            if isinstance(step, JoinStep):
                yield from step.join.with_joined(f"{key}.steps.{number}.join")


@dataclass(frozen=True)
class FileSpec(TableSpec):
    """One sheet or layer of one source, which is what a reader opens."""

    source: str
    layer: Optional[str] = None
