"""A table's columns, as the window offers them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Column:
    """What a table's first rows tell of one column."""

    name: str
    numeric: bool
    missing: int = 0
    seen: int = 0  # the rows among which `missing` was counted
    distinct: int = 0


def folded(name: object) -> str:
    """Names match whatever their letter case and surrounding spaces."""
    return str(name).strip().casefold()


def find_column(columns: Iterable[Column], name: str) -> Column | None:
    """The column of exactly this name, or else one that differs only as `folded` allows."""
    alike = [column for column in columns if folded(column.name) == folded(name)]
    return next((column for column in alike if column.name == name), alike[0] if alike else None)
