"""SPSS files, .sav and .zsav, read in blocks with nothing but numpy."""

from __future__ import annotations

import codecs
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
import pandas as pd

from ...arrays import Floats, Mask
from ...feedback import Feedback, Notice
from ...messages import Message, listing
from ...spec.file import unreadable
from ...spec.tables import FileSpec
from ..text import cell_text, mend_bytes
from .dialect import known_encoding
from .sav_cases import Slots, read_cases
from .sav_dictionary import SLOT, BrokenFile, Variable, read_dictionary
from .source import SAMPLE_ROWS, Blocks, Reading, Request, Source, damaged

_BLOCK_SLOTS = 4_000_000
_DAY_ZERO = np.datetime64("1582-10-14", "s")  # from which SPSS counts seconds
_LAST_SECOND = float((np.datetime64("9999-12-31", "s") - _DAY_ZERO).astype(np.int64))
_NOT_WESTERN = re.compile(r"\S*[\udc80-\udcff]{2}\S*")  # a Western word seldom has two accents in a row
_NAMED_VALUES = 4


class SpssSource(Source):
    """Labelled values stay as they are, with their words in `value_labels`. Dates become text, such as 2024-03-31.

    Values that the file declares missing become empty cells, and are counted in `notices`.
    """

    path: Path

    def __init__(self, path: Path, spec: FileSpec, key: str) -> None:
        self.path, self._key = path, key
        with self._opened() as file:
            self._about = read_dictionary(file)
        self._encoding = known_encoding(spec.encoding, key) if spec.encoding else _first_known(self._about.encodings)
        self._emptied: dict[int, Counter[Any]] = {}
        variables = self._about.variables
        self.header = tuple(cell_text(self._text(variable.name)) for variable in variables)
        self.value_labels = {
            column: {self._value(variable, value): self._text(word) for value, word in variable.labels.items()}
            for column, variable in enumerate(variables)
            if variable.labels
        }
        with closing(self.blocks(Request(range(len(variables)), block_rows=SAMPLE_ROWS), Feedback())) as blocks:
            self.sample = next(blocks, pd.DataFrame()).to_numpy(dtype=object).tolist()
        self._emptied = {}
        self.reading = Reading("spss", encoding=self._encoding)

    def blocks(self, request: Request, feedback: Feedback) -> Blocks:
        variables = {column: self._about.variables[column] for column in request.columns}
        wanted = [slot for item in variables.values() for slot in range(item.slot, item.slot + item.slots)]
        size = max(min(request.block_rows, _BLOCK_SLOTS // max(len(wanted), 1)), 1)
        self._emptied.update({column: Counter() for column in variables})
        start = 1
        for slots in self._slots(wanted, size, feedback):
            cells, place = {}, 0
            for column, variable in variables.items():
                read = self._texts if variable.widths else self._numbers
                cells[column] = read(variable, slots[:, place : place + variable.slots], self._emptied[column])
                place += variable.slots
            yield pd.DataFrame(cells, pd.RangeIndex(start, start + len(slots)))
            start += len(slots)

    def notices(self) -> list[Notice]:
        columns = [
            Message(
                '{count:,} of "{column}" ({values})',
                count=sum(found.values()),
                column=self.header[column],
                values=listing((self._named(column, value) for value in sorted(found)), _NAMED_VALUES),
            )
            for column, found in sorted(self._emptied.items())
            if found
        ]
        text = Message(
            "{file} declares some values to mean that there is no answer. These cells were read as empty: {columns}.",
            file=self.path.name,
            columns=listing(columns),
        )
        return [Notice("declared_missing", text, f"{self._key}.source")] if columns else []

    @contextmanager
    def _opened(self) -> Iterator[BinaryIO]:
        try:
            with open(self.path, "rb") as file:
                yield file
        except BrokenFile as error:
            raise damaged(self.path, error.args[0], self._key) from error
        except OSError as error:
            raise unreadable(self.path, error, f"{self._key}.source") from error

    def _slots(self, wanted: list[int], size: int, feedback: Feedback) -> Iterator[Slots]:
        """The wanted slots of `size` rows at a time."""
        held: list[Slots] = []
        with self._opened() as file:
            length = self.path.stat().st_size
            for cases in read_cases(file, self._about):
                feedback.progress(file.tell() / length)
                held.append(cases[:, wanted])
                if sum(map(len, held)) >= size:
                    rows = np.concatenate(held)
                    *whole, rest = np.split(rows, range(size, len(rows) + 1, size))
                    held = [rest]
                    yield from whole
        if sum(map(len, held)):
            yield np.concatenate(held)

    def _numbers(self, variable: Variable, slots: Slots, emptied: Counter[Any]) -> np.ndarray:
        values = slots[:, 0].view(f"{self._about.order}f8").astype(float)
        values[values == self._about.system_missing] = np.nan
        if variable.missing or variable.missing_range:
            declared = self._is_declared_missing(variable, values)
            emptied.update(values[declared].tolist())
            values[declared] = np.nan
        return _dates(values) if variable.is_date else values

    def _is_declared_missing(self, variable: Variable, values: Floats) -> Mask:
        declared = np.isin(values, [self._value(variable, value) for value in variable.missing])
        if variable.missing_range:
            low, high = (self._value(variable, end) for end in variable.missing_range)
            declared |= (values >= low) & (values <= high)
        return declared

    def _texts(self, variable: Variable, slots: Slots, emptied: Counter[Any]) -> np.ndarray:
        """Each distinct text is decoded once."""
        index = np.zeros(len(slots), dtype=np.int64)
        for piece in slots.T:
            own, found = pd.factorize(piece)
            index = pd.factorize(index * len(found) + own)[0] if len(found) > 1 else index
        counts = np.bincount(index)
        rows = np.zeros(len(counts), dtype=np.intp)
        rows[index] = np.arange(len(index))
        used = np.concatenate([np.arange(-(-width // SLOT) * SLOT) < width for width in variable.widths])
        packed, width = np.ascontiguousarray(slots[rows]).view(np.uint8)[:, used].tobytes(), int(used.sum())
        texts = [self._text(packed[start : start + width]) for start in range(0, len(packed), width)]
        declared = {self._value(variable, value) for value in variable.missing}
        for text, count in zip(texts, counts.tolist()) if declared else ():
            if text and text in declared:
                emptied[text] += count
        return np.array([None if text in declared else text for text in texts], dtype=object)[index]

    def _value(self, variable: Variable, value: bytes) -> Any:
        if variable.widths:
            return self._text(value[: sum(variable.widths)])
        return float(np.frombuffer(value, f"{self._about.order}f8")[0])

    def _text(self, stored: bytes) -> str:
        stored = stored.rstrip(b" \0")
        if self._encoding not in (None, "utf-8"):
            return stored.decode(self._encoding or "", "replace")
        text = stored.decode("utf-8", "surrogateescape")  # old programs do not say what they write, or say it wrongly
        if not self.garbled and not text.isascii() and (word := _NOT_WESTERN.search(text)):
            self.garbled = mend_bytes(word[0])
        return mend_bytes(text)

    def _named(self, column: int, value: Any) -> str:
        word = self.value_labels.get(column, {}).get(value)
        return f"{cell_text(value)} = {word}" if word else cell_text(value)


def _first_known(encodings: list[str]) -> str | None:
    """Python's name for the first that keeps ASCII as it is. ASCII itself is what files say when they do not know."""
    for name in encodings:
        with suppress(LookupError, ValueError):
            if b"Az 09".decode(name, "replace") == "Az 09" and codecs.lookup(name).name != "ascii":
                return codecs.lookup(name).name
    return None


def _dates(seconds: Floats) -> np.ndarray:
    """A number that can be no date stays a number."""
    index, found = pd.factorize(seconds)
    is_date = (found >= 0) & (found <= _LAST_SECOND)
    moments = _DAY_ZERO + np.round(np.where(is_date, found, 0)).astype(np.int64).astype("timedelta64[s]")
    texts = (text.replace("T00:00:00", "").replace("T", " ") for text in np.datetime_as_string(moments).tolist())
    cells = [text if fits else number for text, fits, number in zip(texts, is_date, found.tolist())]
    return np.array([*cells, None], dtype=object)[index]
