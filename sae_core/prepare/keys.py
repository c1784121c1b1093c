"""The columns that tell rows apart, as whole numbers: `0101`, `101` and `101.0` are one key."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..arrays import Ints, Mask
from ..readers.categories import category_key
from ..readers.table import Table
from ..readers.text import cell_text, distinct, has_numeric_type, is_missing

NO_KEY = -1
_EXACT_DIGITS = 15  # a float holds so many


def is_plain_number(table: Table, column: int) -> bool:
    """Whether the sample has only short whole numbers, so that nothing is lost if they are not read as text."""
    texts = (text for cell in table.sample_of(column).unique() if not is_missing(text := cell_text(cell)))
    return all(text.isascii() and text.isdecimal() and len(text) < _EXACT_DIGITS for text in texts)


class KeyNumbers:
    """A whole number stands for itself, which is quick. Any other text gets a number below `NO_KEY`."""

    def __init__(self) -> None:
        self._others: dict[str, int] = {}

    def of_cells(self, cells: pd.Series) -> Ints:
        if has_numeric_type(cells):
            values = cells.to_numpy()
            if values.dtype == np.int64 and len(values) and 0 <= values.min() <= values.max() < 10**18:
                return values
            known = values == values
            whole = values if known.all() else np.where(known, values, 0)
            if not len(whole) or (whole.min() >= 0 and whole.max() < 1e18 and _are_whole(whole)):
                return np.where(known, whole.astype(np.int64), NO_KEY)
        index, values = distinct(cells)
        return np.array([*map(self.of_cell, values), NO_KEY], dtype=np.int64)[index]

    def of_cell(self, cell: Any) -> int:
        text = cell_text(cell)
        if not (text.isascii() and text.isdecimal()):
            if is_missing(text) and text != "NA":  # Naples and Namibia
                return NO_KEY
            text = category_key(text)
        if text.isascii() and text.isdecimal() and len(text := text.lstrip("0") or "0") <= 18:
            return int(text)
        return self._others.setdefault(text, NO_KEY - 1 - len(self._others))


def _are_whole(values: np.ndarray) -> bool:
    return values.dtype.kind != "f" or bool((values == np.floor(values)).all())


class Key:
    """Some columns of a table, by name. `key` is blamed for one that it lacks."""

    def __init__(self, table: Table, names: Sequence[str], key: str) -> None:
        self.columns = [table.find(name, key) for name in names]
        self.names = [table.header[column] for column in self.columns]
        self.as_text = {column for column in self.columns if not is_plain_number(table, column)}
        self.numbers = [KeyNumbers() for _ in self.columns]

    def parts(self, block: pd.DataFrame) -> list[Ints]:
        """Each column's numbers."""
        return [numbers.of_cells(block[column]) for numbers, column in zip(self.numbers, self.columns)]

    def show(self, block: pd.DataFrame, row: int) -> str:
        """A row's key as a message names it: `kab = 1 + urut = 7`."""
        cells = (cell_text(block[column].iloc[row]) for column in self.columns)
        return " + ".join(f"{name} = {cell}" for name, cell in zip(self.names, cells))


def is_complete(parts: Sequence[Ints]) -> Mask:
    """The rows that have every part of their key."""
    return np.logical_and.reduce([part != NO_KEY for part in parts])


def distinct_keys(parts: Sequence[Ints]) -> tuple[Ints, Ints, np.ndarray]:
    """Each row's index into the distinct keys, the first row of each, and those keys in a form that sorts."""
    index = pd.factorize(parts[0])[0]
    for part in parts[1:]:
        places, values = pd.factorize(part)
        index = pd.factorize(index.astype(np.int64) * len(values) + places)[0]
    # They are numbered as they appear, so a key's first row is where the running maximum rises.
    firsts = np.flatnonzero(np.diff(np.maximum.accumulate(index), prepend=-1))
    if len(parts) == 1:
        return index, firsts, parts[0][firsts]
    return index, firsts, np.column_stack([part[firsts] for part in parts]).view(f"S{8 * len(parts)}").ravel()


def look_up(keys: np.ndarray, known: np.ndarray) -> Ints:
    """Each key's place among the sorted `known`, or -1."""
    if not len(known):
        return np.full(len(keys), -1)
    places = np.minimum(np.searchsorted(known, keys), len(known) - 1)
    return np.where(known[places] == keys, places, -1)


class SeenKeys:
    """The keys of the blocks so far, at eight bytes for each part."""

    def __init__(self) -> None:
        self._known: np.ndarray | None = None

    def firsts(self, parts: Sequence[Ints]) -> Mask:
        """The rows whose key no earlier row had."""
        _, firsts, keys = distinct_keys(parts)
        known = keys[:0] if self._known is None else self._known
        new = look_up(keys, known) < 0
        added = np.sort(keys[new])
        self._known = np.insert(known, np.searchsorted(known, added), added)
        chosen = np.zeros(len(parts[0]), dtype=bool)
        chosen[firsts[new]] = True
        return chosen
