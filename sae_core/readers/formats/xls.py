"""Excel's old XLS, whose cells GDAL reads."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ..numerals import decimal_evidence
from ..text import cell_text
from .gdal_files import feature_rows, field_names, opened
from .workbook import Merge, Row, Workbook
from .xls_merges import xls_merges

_AS_GDAL_WRITES = re.compile(r"-?(0|[1-9]\d*)\.\d*[1-9]")


class XlsWorkbook(Workbook):
    """A `Workbook` in the binary format of Excel 2003 and before."""

    format = "xls"

    def __init__(self, path: Path, key: str) -> None:
        self._path, self._key = path, key
        with opened(path, key) as dataset:
            self.sheets = tuple(dataset.GetLayer(index).GetName() for index in range(dataset.GetLayerCount()))

    def rows(self, sheet: str) -> Iterator[tuple[Row, float]]:
        with opened(self._path, self._key) as dataset:
            layer = dataset.GetLayerByName(sheet)
            rows = list(feature_rows(layer, range(len(field_names(layer)))))
        for number, row in enumerate(zip(*map(_restore_numbers, zip(*rows)))):
            yield list(row), number / len(rows)

    def merges(self, sheet: str) -> list[Merge]:
        return xls_merges(self._path.read_bytes(), sheet)


def _restore_numbers(cells: Sequence[Any]) -> list[Any]:
    """GDAL gives the numbers of a column with a header as text. 1.234 was one, unless the column has typed thousands.

    Those show as 1.234.567, 1.234,5 or 12.340, none of which GDAL would write for a number.
    """
    dotted = [cell for cell in cells if isinstance(cell, str) and "." in cell]
    typed = [cell_text(cell) for cell in dotted if not _AS_GDAL_WRITES.fullmatch(cell)]
    if "," in decimal_evidence(typed) or any(re.fullmatch(r"[1-9]\d{0,2}\.\d\d0", cell) for cell in typed):
        return list(cells)
    return [float(cell) if isinstance(cell, str) and _AS_GDAL_WRITES.fullmatch(cell) else cell for cell in cells]
