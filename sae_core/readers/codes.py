"""Area codes: taking them from a table's cells, and seeing that `32.04`, `3204.0` and `id3204` are all 3204."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np
import pandas as pd

from ..arrays import Ints
from ..errors import AnalysisError
from ..messages import Message
from ..spec.types import CodeColumns
from .table import Table, code_names
from .text import cell_text, distinct, fold, is_missing

_CODE = re.compile(r"(?P<prefix>[a-z]{0,4})[ ._-]?(?P<body>\d+(?:[ .,_/-]\d+)*)\**", re.ASCII)
_SEPARATOR = re.compile(r"[ .,_/-]")
_LOOSE_SEPARATOR = re.compile(r"(?<=\w) ?([.,_/-]) ?(?=\d)|(?<=\d) ?\.$")  # as in `77. 01.030` and `77.01.030.`
_NO_DECIMALS = re.compile(r"(\d+)[.,]0+", re.ASCII)
_TWO_PARTS = re.compile(r"(\d+)[.,](\d+)", re.ASCII)
SCIENTIFIC = re.compile(r"\d[.,](\d+)e\+?(\d\d?)", re.ASCII | re.IGNORECASE)


@dataclass(frozen=True)
class CodeParts:
    """`digits` has no leading zeros. `groups` are the stretches between separators, if the code has any."""

    prefix: str
    digits: str
    groups: tuple[int, ...]

    def may_be(self, other: CodeParts) -> bool:
        """A prefix or separators can be left out, but `A1` is not `B1`, nor is `1.11` `11.1`."""
        return (
            self.digits == other.digits
            and (self.prefix == other.prefix or not (self.prefix and other.prefix))
            and (self.groups == other.groups or not (self.groups and other.groups) or self._nests(other))
        )

    def _nests(self, other: CodeParts) -> bool:
        """Whether one only has more separators than the other, as in `32.01.010` and `3201.010`."""
        return set(self.groups) <= set(other.groups) or set(other.groups) <= set(self.groups)


def split_code(code: str, decimals: int = 0) -> CodeParts | None:
    """`decimals` restores the zero that `32.10` loses as a number. None for what does not look like a code."""
    code = _LOOSE_SEPARATOR.sub(r"\1", code.casefold()) if " " in code or code.endswith(".") else code.casefold()
    if (science := SCIENTIFIC.fullmatch(code)) and len(science[1]) >= int(science[2]):  # no digit was rounded away
        code = format(Decimal(code.replace(",", ".")), "f")
    if whole := _NO_DECIMALS.fullmatch(code):
        code = whole[1]
    elif two := _TWO_PARTS.fullmatch(code):
        code = f"{two[1]}.{two[2].ljust(decimals, '0')}"
    found = _CODE.fullmatch(code)
    if not found:
        return None
    groups = _SEPARATOR.split(found["body"])
    cuts = tuple(len("".join(groups[place:])) for place in range(1, len(groups)))
    return CodeParts(found["prefix"], "".join(groups).lstrip("0") or "0", cuts)


def fixed_decimals(codes: Iterable[str]) -> int:
    """How many digits follow the point in codes such as `32.01`, whose zero shows that the width is fixed."""
    parts = (_TWO_PARTS.fullmatch(code) for code in codes)
    return max((len(two[2]) for two in parts if two and two[2][0] == "0" and int(two[2])), default=0)


def header_text(code: CodeColumns) -> str:
    """In lower case, the code of a row that only names the columns again, as where two files were appended."""
    return fold(" ".join(code_names(code)))


def code_positions(table: Table, key: str) -> list[int]:
    """Where in the header the area's code is, part by part. `key` is blamed for an unknown column."""
    return [table.find(name, key) for name in code_names(table.code)]


def row_codes(table: Table, frame: pd.DataFrame, key: str) -> tuple[Ints, list[str]]:
    """Each row's index into the distinct codes. A row without a code has the code ""."""
    positions = code_positions(table, key)
    index, codes = _texts(frame[positions[0]])
    if not isinstance(table.code, Mapping):
        return index, codes
    combinations: list[tuple[str, ...]] = [(code,) for code in codes]
    for position in positions[1:]:
        part_index, parts = _texts(frame[position])
        index, pairs = pd.factorize(index * len(parts) + part_index)
        combinations = [(*combinations[pair // len(parts)], parts[pair % len(parts)]) for pair in pairs.tolist()]
    return index, [_joined(parts, table, key) for parts in combinations]


def _texts(cells: pd.Series) -> tuple[Ints, list[str]]:
    index, values = distinct(cells)
    texts = [cell_text(value) for value in values]
    # "NA" is Naples and Namibia, so only the marks that are no word count as a missing code.
    texts = [text if text == "NA" or not is_missing(text) else "" for text in texts]
    return np.where(index < 0, len(texts), index), [*texts, ""]


def _joined(parts: Sequence[str], table: Table, key: str) -> str:
    assert isinstance(table.code, Mapping)
    pieces = [whole[1] if (whole := _NO_DECIMALS.fullmatch(part)) else part for part in parts]
    if not all(piece.isdecimal() or len(piece) == digits for piece, digits in zip(pieces, table.code.values())):
        return " ".join(filter(None, parts)) if any(part and not part.isdecimal() for part in parts) else ""
    for piece, (column, digits) in zip(pieces, table.code.items()):
        if len(piece.lstrip("0")) > digits:
            text = Message(
                'The column "{column}" of {file} has "{cell}", which is longer than the {digits} digits set for it. '
                "Correct the number of digits.",
                column=column,
                file=table.name,
                cell=piece,
                digits=digits,
            )
            raise AnalysisError(text, key)
    return "".join(piece.lstrip("0").zfill(digits) for piece, digits in zip(pieces, table.code.values()))
