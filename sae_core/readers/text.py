"""A cell as text: what counts as missing, and one spelling for what only looks different."""

from __future__ import annotations

import numbers
import re
import unicodedata
from typing import Any

import numpy as np
import pandas as pd

from ..arrays import Ints

# "None" is not among them: it is a common category of schooling.
MISSING_MARKS = frozenset(
    {"", ".", "..", "...", "....", "…", "-", "--", "---", "–", "—", "−", "*", "**", "na", "n/a", "n.a", "n.a.", "nan"}
    | {"null", "<na>", "<null>", "\\n", "#n/a", "#null!", "#div/0!", "#value!", "#ref!", "#num!", "#name?"}
)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u00ad\x1a"))
_PLAIN_LETTERS = {**_INVISIBLE, **{wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}}  # full-width ones too
_KEPT_AS_TEXT = re.compile(r"=\"(.*)\"|'([-+]?\d[\d.,]*)")  # two ways to stop Excel from making a number of a code
_NOT_WESTERN = re.compile(r"[\udc80-\udcff](?:[^\x00-\x7f]{2,20}|(?:[@-~]?[\udc80-\udcff]){3,20})")
_WINDOWS = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


class Percent(float):
    """A workbook's number that is shown with a percent sign: the 12.5 of "12.5%"."""


def mend_bytes(text: str) -> str:
    """Read the bytes that were not UTF-8 (kept as surrogates) in the Western Windows code page."""
    return text if text.isascii() else text.translate(_WINDOWS)


def not_western(text: str) -> str:
    """A word that has too many such bytes for a Western language, as `mend_bytes` reads it; "" if there is none."""
    word = _NOT_WESTERN.search(text)
    return mend_bytes(word[0]) if word else ""


def cell_text(cell: Any) -> str:
    """The cell without stray spaces. A whole number has no decimals, and an empty cell is ""."""
    if type(cell) is str and cell.isalnum() and cell.isascii():  # nearly every code, and it needs no tidying
        return cell
    if type(cell) is float:  # nearly every number, and asking the abstract types takes longer than all the rest
        return _number_text(cell)
    if isinstance(cell, bytes):  # GDAL hands on text that is not UTF-8
        cell = cell.decode("utf-8", "surrogateescape")
    if isinstance(cell, str):
        if not cell.isascii():
            cell = unicodedata.normalize("NFC", mend_bytes(cell).translate(_PLAIN_LETTERS))
        text = " ".join(cell.split())
        kept = text[:1] in "='" and _KEPT_AS_TEXT.fullmatch(text)
        return str(kept[1] or kept[2] or "").strip() if kept else text
    if isinstance(cell, (numbers.Integral, np.bool_)):
        return str(int(cell))
    if cell is None or cell is pd.NA or cell != cell:
        return ""
    return _number_text(float(cell)) if isinstance(cell, numbers.Real) else str(cell)


def _number_text(number: float) -> str:
    if number != number:
        return ""
    return str(int(number)) if number.is_integer() and abs(number) < 1e18 else f"{number:.15g}"


def is_missing(text: str) -> bool:
    """Whether a tidied cell is empty, or a mark such as `NA`, `-` or `#DIV/0!`."""
    return text.lower() in MISSING_MARKS


def fold(text: str) -> str:
    """What two headers, or two categories, share if they differ only in letter case and spaces."""
    return cell_text(text).casefold()


def has_numeric_type(cells: pd.Series) -> bool:
    """Whether numpy holds the cells as numbers, so that none needs parsing."""
    return isinstance(cells.dtype, np.dtype) and cells.dtype.kind in "biuf"


def distinct(cells: pd.Series) -> tuple[Ints, list[Any]]:
    """Each cell's index into the distinct cells, so that the work on a long column is done once for each.

    An empty cell has the index -1, so a table of answers gets one more entry, at its end.
    """
    if not isinstance(cells.dtype, pd.CategoricalDtype):
        try:
            index, values = pd.factorize(cells.to_numpy() if cells.dtype == object else cells)
        except TypeError:  # a layer's field can hold lists
            index, values = pd.factorize(np.array([cell_text(cell) for cell in cells], dtype=object))
        return index, list(values.tolist())
    index, values = cells.cat.codes.to_numpy().astype(np.intp), cells.cat.categories
    used = np.bincount(index + 1, minlength=len(values) + 1)[1:] > 0
    if not used.all():
        index, values = np.append(np.cumsum(used) - 1, -1)[index], values[used]
    return index, list(values.tolist())
