"""Excel's XLSX.

GDAL reads it too, but turns every cell of a column with a title above it into text. The number 1.234 can then not be
told from the typed text "1.234", which in Indonesia is a thousand times more.
"""

from __future__ import annotations

import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import fromstring, iterparse

from ..text import Percent
from .moments import moment_text
from .workbook import LAST_ROW, Merge, Row, Workbook
from .xlsx_rows import Reader, SheetRows, column_index, rich_text

_BUILT_IN_FORMATS: dict[Any, str] = {
    "9": "0%",
    "10": "0.00%",
    **dict.fromkeys(map(str, (14, 15, 16, 17, 22, *range(27, 37), *range(50, 59))), "yyyy-mm-dd"),
    **dict.fromkeys(map(str, (18, 19, 20, 21, 45, 46, 47)), "h:mm:ss"),
}
_LITERALS = re.compile(r'"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^]]*\]|general|standard')
_MERGED = re.compile(rb"mergeCell\s+ref=.([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})\D")


class XlsxWorkbook(Workbook):
    """A `Workbook` that is streamed from the archive. Hidden sheets are listed last."""

    format = "xlsx"

    def __init__(self, path: Path) -> None:
        self._path = path
        with zipfile.ZipFile(path) as archive:
            links = list(fromstring(archive.read("xl/_rels/workbook.xml.rels")))  # nosec B314
            sheets = fromstring(archive.read("xl/workbook.xml")).findall("{*}sheets/{*}sheet")  # nosec B314
        parts = {link.attrib["Id"]: posixpath.join("/xl", link.attrib["Target"]).lstrip("/") for link in links}
        self._by_kind = {link.attrib["Type"].rsplit("/")[-1]: parts[link.attrib["Id"]] for link in links}
        self._parts = {
            sheet.attrib["name"]: parts[{name.rpartition("}")[2]: value for name, value in sheet.items()}["id"]]
            for sheet in sorted(sheets, key=lambda sheet: sheet.get("state", "visible") != "visible")
        }
        self.sheets = tuple(self._parts)

    def rows(self, sheet: str) -> Iterator[tuple[Row, float]]:
        number = 0
        with zipfile.ZipFile(self._path) as archive, archive.open(self._parts[sheet]) as file:
            size = archive.getinfo(self._parts[sheet]).file_size
            for given, row in SheetRows(self._reader).of(file):
                following = min(number + 1 if given is None else given, LAST_ROW)
                done = file.tell() / size
                for _ in range(following - number - 1):
                    yield [], done
                yield row, done
                number = following

    def merges(self, sheet: str) -> list[Merge]:
        """They are listed after the rows, so the text is searched for them, which is far quicker than parsing it."""
        found, text = set(), b""
        with zipfile.ZipFile(self._path) as archive, archive.open(self._parts[sheet]) as file:
            while piece := file.read(1 << 20):
                text = text[-100:] + piece
                found.update(_MERGED.findall(text))
        return [Merge(int(top) - 1, int(bottom) - 1, column_index(left.decode())) for left, top, bottom in found]

    def _reader(self, kind: str, style: str) -> Reader:
        if kind == "s":
            return lambda text: self._strings[int(text)]
        if kind not in ("n", "b"):
            return str
        shown = self._styles.get(style)
        if shown == "percent":
            return lambda text: Percent(100 * float(text))
        return float if shown is None else lambda text: moment_text(float(text), shown == "time") or "####"

    @cached_property
    def _strings(self) -> list[str]:
        strings = []
        with zipfile.ZipFile(self._path) as archive, archive.open(self._by_kind["sharedStrings"]) as file:
            for _, element in iterparse(file):  # nosec B314
                if element.tag.endswith("}si"):
                    strings.append(rich_text(element))
                    element.clear()
        return strings

    @cached_property
    def _styles(self) -> dict[str, str]:
        """The styles that show a number as something else."""
        if "styles" not in self._by_kind:
            return {}
        with zipfile.ZipFile(self._path) as archive:
            styles = fromstring(archive.read(self._by_kind["styles"]))  # nosec B314
        own: dict[Any, str] = {
            item.get("numFmtId"): item.get("formatCode", "") for item in styles.findall("{*}numFmts/{*}numFmt")
        }
        formats: dict[Any, str] = {**_BUILT_IN_FORMATS, **own}
        used = (formats.get(style.get("numFmtId"), "") for style in styles.findall("{*}cellXfs/{*}xf"))
        return {str(index): shown for index, code in enumerate(used) if (shown := _shown_as(code))}


def _shown_as(code: str) -> str | None:
    """What a number format makes of a number: "percent", "date" or "time"."""
    signs = set(_LITERALS.sub("", re.sub(r"s[.,]0+", "s", code.lower())))
    if "%" in signs:
        return "percent"
    if signs & set("0#?"):  # letters beside digits are a unit
        return None
    return "date" if signs & set("dy") else "time" if signs & set("hs") else "date" if "m" in signs else None
