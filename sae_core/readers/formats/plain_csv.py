"""A quick way through the stretches of CSV that a census is made of: short numbers and codes, with no quotes.

Eight bytes of a cell are taken as one integer, so a column is converted by a few dozen operations on arrays. The result
is the one that pandas gives. A stretch with anything else in the wanted columns is left to pandas.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...arrays import Floats, Ints, Mask
from .source import Request

WORD = 8  # bytes
LONGEST_NUMBER = 15  # characters, so that its digits are exact as a float
LONGEST_TEXT = 4 * WORD
_NEWLINE, _RETURN, _MINUS, _ZERO = b"\n\r-0"
_EACH = 0x0101010101010101  # times a byte, that byte in every place
_LAST_BYTES = np.array([2**64 - 2 ** (64 - 8 * count) for count in range(WORD + 1)], dtype=np.uint64)
_POWERS = 10.0 ** np.arange(2 * WORD + 1)
_u = np.uint64


class _NotPlain(Exception):
    """The stretch is one for pandas."""


def parse_plain(data: bytes, delimiter: str, cells: int, request: Request) -> pd.DataFrame | None:
    """None unless each line has just so many `cells`, and the wanted ones are plain. `data` ends with a line break."""
    if b'"' in data or delimiter == " ":
        return None
    padded = b"\n" * LONGEST_TEXT + data  # so that every cell has whole words before its end
    octets = np.frombuffer(padded, np.uint8)
    words = np.ndarray(len(padded) - WORD + 1, "<u8", padded, strides=(1,))
    try:
        columns = {}
        for column, (starts, ends) in _bounds(octets, ord(delimiter), cells, request).items():
            own = _Cells(padded, octets, words, starts, ends)
            columns[column] = own.texts() if column in request.as_text else own.numbers(request.decimal)
    except _NotPlain:
        return None
    return pd.DataFrame(columns, copy=False) if columns else None


def _bounds(octets: Ints, delimiter: int, cells: int, request: Request) -> dict[int, tuple[Ints, Ints]]:
    """Where each wanted column's cells start and end."""
    body = octets[LONGEST_TEXT:]
    is_end = body == _NEWLINE
    rows, returns = np.count_nonzero(is_end), np.count_nonzero(body == _RETURN)
    is_end |= body == delimiter
    ends = np.flatnonzero(is_end)
    if len(ends) != rows * cells:
        raise _NotPlain
    ends = ends.reshape(rows, cells)
    breaks = ends[:, -1] + LONGEST_TEXT
    if np.any(octets.take(breaks) != _NEWLINE):
        raise _NotPlain
    if returns and (returns != rows or np.any(octets.take(breaks - 1) != _RETURN)):
        raise _NotPlain
    return {
        column: (
            ends[:, column - 1] + (LONGEST_TEXT + 1) if column else np.append(LONGEST_TEXT, breaks[:-1] + 1),
            ends[:, column] + (LONGEST_TEXT - (returns > 0 and column == cells - 1)),
        )
        for column in request.columns
    }


@dataclass(frozen=True)
class _Cells:
    """One column of a stretch. `words[i]` holds the eight bytes from `octets[i]` on, the last as its highest."""

    data: bytes
    octets: Ints
    words: Ints
    starts: Ints
    ends: Ints

    def texts(self) -> pd.Categorical:
        """An empty cell is missing."""
        lengths = self.ends - self.starts
        longest = int(lengths.max())
        if longest > LONGEST_TEXT:
            raise _NotPlain
        index = np.zeros(len(lengths), dtype=np.intp)
        for skipped in range(0, longest, WORD):
            own, found = pd.factorize(self.words[self.ends - (skipped + WORD)] & _kept(lengths - skipped))
            index = pd.factorize(index * len(found) + own)[0] if skipped else own
        examples = np.empty(index.max() + 1, dtype=np.intp)
        examples[index] = np.arange(len(index))
        bounds = zip(self.starts[examples].tolist(), self.ends[examples].tolist())
        texts = [self.data[start:end].decode() for start, end in bounds]
        if any(text.startswith(" ") for text in texts):
            raise _NotPlain
        places = {text: place for place, text in enumerate(sorted(filter(None, texts)))}
        codes = np.array([places.get(text, -1) for text in texts], dtype=np.int32).take(index)
        return pd.Categorical.from_codes(codes, pd.Index(list(places), dtype=object))

    def numbers(self, decimal: str | None) -> Floats | Ints:
        """Integers, unless a cell is empty or has the `decimal` mark."""
        lengths, first = self.ends - self.starts, self.octets.take(self.starts)
        if lengths.max() == 1 and (first - np.uint8(_ZERO)).max() <= 9:  # answers, as most of a census is
            return first.astype(np.int64) - _ZERO
        is_empty, is_negative = lengths == 0, first == _MINUS
        lengths -= is_negative
        longest = lengths.max()
        if longest > LONGEST_NUMBER:
            raise _NotPlain
        values, decimals, marked = _digits(self.words[self.ends - WORD], lengths, decimal)
        if longest > WORD:
            high, its_decimals, is_marked = _digits(self.words[self.ends - 2 * WORD], lengths - WORD, decimal)
            if np.any(marked & is_marked):
                raise _NotPlain
            values += high * np.where(marked, 10 ** (WORD - 1), 10**WORD)
            decimals, marked = np.where(is_marked, its_decimals + WORD, decimals), marked | is_marked
        if np.any((lengths == marked) & ~is_empty):  # a sign or a mark, and no digit
            raise _NotPlain
        signs = 1 - 2 * is_negative.view(np.int8)
        if not (marked.any() or is_empty.any()):
            return values * signs
        numbers = values / _POWERS.take(decimals) * signs
        numbers[is_empty] = np.nan
        return numbers


def _kept(lengths: Ints) -> Ints:
    """Masks of a word's last bytes."""
    return _LAST_BYTES.take(lengths, mode="clip")


def _digits(words: Ints, lengths: Ints, decimal: str | None) -> tuple[Ints, Ints, Mask]:
    """Of each word's last bytes: their digits as a whole number, how many follow the mark, and whether there is one."""
    words ^= _u(_ZERO * _EACH)  # a digit's byte becomes its value
    words &= _kept(lengths)
    others = (((words + _u(0x76 * _EACH)) | words) >> _u(7)) & _u(_EACH)  # 1 in each byte that is above 9
    marked, decimals = others != 0, np.zeros(len(words), dtype=np.int64)
    if marked.any():
        mark, before = others * _u(0xFF), others - marked
        if not decimal or np.any(others & before) or np.any(words & mark != others * _u(ord(decimal) ^ _ZERO)):
            raise _NotPlain
        words = (words & ~(before | mark)) | ((words & before) << _u(8))  # the earlier digits close the gap
        decimals = ((others * _u(0x0706050403020100)) >> _u(56)).view(np.int64)
    for digits, kept in ((1, 0x00FF00FF00FF00FF), (2, 0x0000FFFF0000FFFF), (4, 0xFFFFFFFF)):  # join neighbouring groups
        words *= _u((10**digits << 8 * digits) + 1)
        words >>= _u(8 * digits)
        words &= _u(kept)
    return words.view(np.int64), decimals, marked
