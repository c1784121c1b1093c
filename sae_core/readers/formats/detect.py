"""Choose the reader by what a file holds, since its ending may say otherwise."""

from __future__ import annotations

import re
import zipfile
from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path
from types import MappingProxyType
from typing import Any

import pandas as pd

from ...errors import AnalysisError
from ...messages import Message
from ...spec.file import source_path, unreadable
from ...spec.tables import FileSpec
from ...spec.types import LAYER_PREFIX
from .dbf import DbfSource, holds_dbf
from .delimited import DelimitedSource
from .frames import SHEET_KEY, FrameSource, FrameWorkbook, lost_its_header
from .gdal_files import GdalSource
from .ods import OdsWorkbook
from .sav import SpssSource
from .source import Source, damaged
from .stata import StataSource
from .web_page import WebPageWorkbook
from .workbook import Workbook, WorkbookSource, reading_faults
from .xls import XlsWorkbook
from .xls_merges import COMPOUND_FILE
from .xlsx import XlsxWorkbook

Tables = Mapping[Any, Any]  # a source, or (source, layer) -> the data frame or `Source` that stands in for it
NO_TABLES: Tables = MappingProxyType({})

_GDAL_ENDINGS = {".gpkg", ".geojson", ".json", ".sqlite", ".fgb", ".gml", ".kml", ".tab", ".mif"}
_GDAL_ENDINGS |= {".gdb", ".zip", ".kmz", ".parquet", ".vrt"}
_ZIP = b"PK\x03\x04"
_OLDEST_EXCEL = (b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00")
_WEB_PAGE = re.compile(rb"[\s\xef\xbb\xbf\xff\xfe]*<(!doctype html|html|table|head|meta|style|body|div|\?xml)", re.I)


def open_source(spec: FileSpec, folder: Path, tables: Tables, expected: Collection[str], key: str) -> Source:
    """`expected` holds columns that the analysis names, which help to find the sheet and the header."""
    is_layer = spec.source.startswith(LAYER_PREFIX)
    path = source_path(spec.source, folder)
    frame = tables.get((spec.source, spec.layer), tables.get(spec.source))
    if isinstance(frame, Source):
        return frame
    if frame is not None:
        return _open_frame(frame, None if is_layer else path, spec, expected, key)
    if is_layer:
        text = Message(
            'The source "{source}" is a layer of a QGIS project that is not open. Open that project, or choose a file.',
            source=spec.source,
        )
        raise AnalysisError(text, f"{key}.source")
    return _open_readable(path, spec, expected, key)


def _open_frame(frame: pd.DataFrame, path: Path | None, spec: FileSpec, expected: Collection[str], key: str) -> Source:
    """QGIS opens a sheet without its merged cells, and with a title above the table it finds no header either."""
    if SHEET_KEY in frame.attrs:
        file, sheet = frame.attrs[SHEET_KEY]
        source = _open_readable(file, replace(spec, layer=sheet), expected, key)
    elif lost_its_header(frame):
        source = WorkbookSource(None, FrameWorkbook(frame), replace(spec, layer=None), expected, key)
        source.title = str(frame.attrs.get("name", ""))
    else:
        return FrameSource(frame, path, spec.layer)
    source.field_names = tuple(map(str, frame.columns))
    return source


def _open_readable(path: Path, spec: FileSpec, expected: Collection[str], key: str) -> Source:
    try:
        return _open_file(path, spec, expected, key)
    except OSError as error:
        raise unreadable(path, error, f"{key}.source") from error


def _open_file(path: Path, spec: FileSpec, expected: Collection[str], key: str) -> Source:
    ending = path.suffix.lower()
    if path.is_dir() and ending == ".gdb":
        return GdalSource(path, spec, expected, key)
    with open(path, "rb") as file:
        head = file.read(200)
    if head.startswith((b"$FL2", b"$FL3")) or ending in (".sav", ".zsav"):
        return SpssSource(path, spec, key)
    if head.startswith(b"<stata_dta>") or ending == ".dta":
        return StataSource(path, key)
    if not head.startswith(b"SQLite") and holds_dbf(path, key):
        return DbfSource(path, spec, key)
    if head.startswith(b"SQLite") or ending in _GDAL_ENDINGS:
        return GdalSource(path, spec, expected, key)
    with reading_faults(path, key):
        book = _open_workbook(path, head, spec, key)
    return WorkbookSource(path, book, spec, expected, key) if book else DelimitedSource(path, spec, expected, key)


def _open_workbook(path: Path, head: bytes, spec: FileSpec, key: str) -> Workbook | None:
    if head.startswith(_ZIP):
        with zipfile.ZipFile(path) as archive:
            is_ods = "content.xml" in archive.namelist()
        return OdsWorkbook(path) if is_ods else XlsxWorkbook(path)
    if head.startswith((COMPOUND_FILE, *_OLDEST_EXCEL)):
        return XlsWorkbook(path, key)
    if _WEB_PAGE.match(head.replace(b"\0", b"")):
        page = WebPageWorkbook(path, spec.encoding, key)
        if not any(any(page.rows(sheet)) for sheet in page.sheets):
            raise damaged(path, Message("its format is not known"), key)
        return page
    return None
