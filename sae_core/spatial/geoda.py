"""GeoDa's files of neighbours: GAL, which lists each area's, and GWT, which lists weighted pairs."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import sparse

from ..errors import AnalysisError
from ..feedback import Feedback
from ..messages import Message
from ..readers.formats.dialect import detect_encoding
from ..readers.numerals import parse_number
from ..readers.text import cell_text, mend_bytes
from ..spec.file import unreadable
from .square_table import KEY

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_MOST_BYTES = 500_000_000


@dataclass
class _Links:
    ids: list[str] = field(default_factory=list)  # those that the file has an entry for
    first: list[str] = field(default_factory=list)
    second: list[str] = field(default_factory=list)
    weights: list[float] = field(default_factory=list)


def read_geoda(path: Path, feedback: Feedback) -> tuple[list[str], sparse.coo_matrix]:
    """The file's ids, and the weights between them."""
    links = (_read_gal if path.suffix.lower() == ".gal" else _read_gwt)(_lines(path, feedback), path.name)
    places, found = pd.factorize(np.array([*links.ids, *links.first, *links.second], dtype=object))
    ids, ends = found.tolist(), np.split(places[len(links.ids) :].astype(np.int64), 2)
    once = np.unique(ends[0] * len(ids) + ends[1], return_index=True)[1]
    return ids, sparse.coo_matrix((np.array(links.weights)[once], (ends[0][once], ends[1][once])), (len(ids),) * 2)


def write_gal(path: Path, codes: Sequence[str], links: sparse.csr_matrix) -> None:
    """Row i of `links` is `codes[i]`. A code with a space is quoted."""
    words = [f'"{code}"' if " " in code else code for code in codes]
    links = sparse.csr_matrix(links > 0).sorted_indices()
    lines = [f"0 {len(codes)} areas id"]
    for word, others in zip(words, np.split(links.indices, links.indptr[1:-1])):
        lines += [f"{word} {len(others)}", " ".join(words[other] for other in others)]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


Lines = Iterator[tuple[int, list[str]]]


def _lines(path: Path, feedback: Feedback) -> Lines:
    """The lines that are not blank, as their number and their words."""
    try:
        with open(path, "rb") as file:
            content = file.read(min(path.stat().st_size, _MOST_BYTES) + 1)
    except OSError as error:
        raise unreadable(path, error, KEY) from error
    if len(content) > _MOST_BYTES:
        text = Message("{file} is too large for a file of neighbours. Choose another.", file=path.name)
        raise AnalysisError(text, KEY)
    encoding, skipped = detect_encoding(content[:2000], None, "neighbours")
    whole = mend_bytes(content[skipped:].decode(encoding, "surrogateescape" if encoding == "utf-8" else "replace"))
    for number, line in enumerate(whole.splitlines(), 1):
        if number % 5000 == 0:
            feedback.check()
        if line.replace(" ", "").isalnum() and line.isascii():  # nearly every line, and it needs no tidying
            yield number, line.split()
        elif words := [cell_text(quoted or plain) for quoted, plain in _WORD.findall(line.strip("\x1a"))]:
            yield number, words


def _read_gal(lines: Lines, file: str) -> _Links:
    number, header = next(lines, (1, [""]))
    declared = header[min(1, len(header) - 1)]
    if not declared.isdecimal():
        raise _misshapen(file, number, Message("the number of areas"))
    links = _Links()
    for number, words in lines:
        if len(words) != 2 or not words[1].isdecimal() or len(words[1]) > 9:
            raise _misshapen(file, number, Message("an id and its number of neighbours"))
        others: list[str] = []
        while len(others) < int(words[1]) and (following := next(lines, None)):
            number, more = following
            others += more
        if len(others) != int(words[1]):
            raise _misshapen(file, number, Message("{count} neighbours of {code}", count=words[1], code=words[0]))
        links.ids.append(words[0])
        links.first += [words[0]] * len(others)
        links.second += others
    if len(set(links.ids)) != len(links.ids) or str(len(links.ids)) != declared.lstrip("0"):
        text = Message(
            "{file} announces {declared} areas, but has {entries:,} entries for {found:,}. It may be cut short, or "
            "its ids not unique: make it again.",
            file=file,
            declared=declared,
            entries=len(links.ids),
            found=len(set(links.ids)),
        )
        raise AnalysisError(text, KEY)
    links.weights = [1.0] * len(links.first)
    return links


def _read_gwt(lines: Lines, file: str) -> _Links:
    links = _Links()
    for count, (number, words) in enumerate(lines):
        weight = None if len(words) != 3 else parse_number(words[2], "," if "," in words[2] else ".")
        if weight is None and count == 0:  # the header, which some programs leave out
            continue
        if weight is None or weight < 0:
            raise _misshapen(file, number, Message("two ids and a weight that is not negative"))
        links.first.append(words[0])
        links.second.append(words[1])
        links.weights.append(weight)
    if not links.weights:
        raise _misshapen(file, 2, Message("two ids and a weight that is not negative"))
    return links


def _misshapen(file: str, line: int, expected: Message) -> AnalysisError:
    text = Message(
        "Line {line} of {file} should hold {expected}. Make the file again, with ids that have no spaces.",
        line=line,
        file=file,
        expected=expected,
    )
    return AnalysisError(text, KEY)
