"""The columns of the areas and of the tables that are joined to them, with one value for each area."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath

import numpy as np
import pandas as pd

from ..arrays import Floats, Ints, Mask
from ..errors import AnalysisError
from ..messages import Message
from ..readers.categories import Labels, holds_numbers, read_labels
from ..readers.table import Table, formatted_as_percent, shows_percent, unknown_column
from ..readers.text import fold


@dataclass(frozen=True)
class AreaTable:
    """The rows that belong to an area. Several rows with one area must agree in the columns that are used."""

    table: Table
    frame: pd.DataFrame
    area: Ints

    @property
    def stem(self) -> str:
        return self.table.spec.layer or PurePath(self.table.name).stem


class JoinedColumns:
    """Finds a column in whichever table has it. Tables that disagree about an area are refused."""

    def __init__(self, codes: Sequence[str], tables: Sequence[AreaTable]) -> None:
        self._codes, self.tables = codes, tables

    def has(self, column: str) -> bool:
        return bool(self._holders(column))

    def holds_numbers(self, column: str, key: str) -> bool:
        return any(holds_numbers(cells) and cells.notna().any() for _, cells in self._cells(column, key))

    def shows_percent(self, column: str, key: str) -> bool:
        return any(shows_percent(cells) for _, cells in self._cells(column, key))

    def formatted_as_percent(self, column: str, key: str) -> bool:
        return any(formatted_as_percent(cells) for _, cells in self._cells(column, key))

    def numbers(self, column: str, key: str, only: Mask | None = None) -> Floats:
        """The cells of the areas outside `only` are not looked at."""
        pieces = []
        for held, cells in self._cells(column, key):
            rows = np.ones(len(cells), dtype=bool) if only is None else only[held.area]
            pieces.append((held, held.area[rows], held.table.numbers(cells[rows], key)))
        return self._merge(pieces, column, key, None)

    def categories(self, column: str, key: str) -> Labels:
        found = self._cells(column, key)
        labels = read_labels(pd.concat([cells.astype(object) for _, cells in found]))
        index = np.split(np.where(labels.index < 0, np.nan, labels.index), np.cumsum([len(c) for _, c in found])[:-1])
        pieces = [(held, held.area, places) for (held, _), places in zip(found, index)]
        return Labels(np.nan_to_num(self._merge(pieces, column, key, labels.texts), nan=-1).astype(int), labels.texts)

    def labels(self, column: str, key: str) -> list[str | None]:
        found = self.categories(column, key)
        return [found.texts[place] if place >= 0 else None for place in found.index]

    def _holders(self, column: str) -> list[tuple[AreaTable, str]]:
        """`table.column` picks one of several tables that have the column."""
        plain = [(held, column) for held in self.tables if held.table.has(column)]
        prefixed = ((held, fold(column), f"{fold(held.stem)}.") for held in self.tables)
        picked = ((held, name[len(prefix) :]) for held, name, prefix in prefixed if name.startswith(prefix))
        return plain or [(held, name) for held, name in picked if held.table.has(name)]

    def _cells(self, column: str, key: str) -> list[tuple[AreaTable, pd.Series]]:
        holders = self._holders(column)
        if not holders:
            raise unknown_column(column, [held.table for held in self.tables], key)
        return [(held, held.frame[held.table.find(name, key)]) for held, name in holders]

    def _merge(
        self, pieces: list[tuple[AreaTable, Ints, Floats]], column: str, key: str, texts: list[str] | None
    ) -> Floats:
        merged = np.full(len(self._codes), np.nan)
        origin = np.zeros(len(self._codes), dtype=int)
        for number, (held, area, values) in enumerate(pieces):
            area, values = area[~np.isnan(values)], values[~np.isnan(values)]
            # Whichever of two nearly equal values is kept, the rows' order has no say.
            order = np.argsort(values, kind="stable")
            new = order[np.isnan(merged[area[order]])]
            merged[area[new]], origin[area[new]] = values[new], number
            differing = np.flatnonzero(~np.isclose(merged[area], values, rtol=1e-9, atol=0))
            if differing.size:
                at = area[differing[0]]
                both = [texts[int(value)] if texts else value for value in (merged[at], values[differing[0]])]
                raise AnalysisError(_disagreement(pieces[origin[at]][0], held, column, self._codes[at], both), key)
        return merged


def _disagreement(first: AreaTable, second: AreaTable, column: str, code: str, values: list[object]) -> Message:
    if first is second:
        return Message(
            '{file} has the code {code} in several rows, with different values of "{column}": {values}. Rows with one '
            "code are one area, so give them the same value, or different codes.",
            file=first.table.name,
            code=code,
            column=column,
            values=values,
        )
    return Message(
        '{first} and {second} both have a column "{column}", and they differ for the area {code}: {values}. Write '
        '"{first_choice}" or "{second_choice}" to choose one, or rename one of them.',
        first=first.table.name,
        second=second.table.name,
        column=column,
        code=code,
        values=values,
        first_choice=f"{first.stem}.{column}",
        second_choice=f"{second.stem}.{column}",
    )
