"""The table beside a result that holds what each area's figures were made from: a row for each area, in their order."""

from __future__ import annotations

import sqlite3
from collections.abc import Mapping, Sequence
from contextlib import closing
from pathlib import Path

import numpy as np
from osgeo import ogr

from ..sae_core.arrays import Floats
from ..sae_core.fit_key import FitKey
from ..sae_core.models.common.details import Sources
from .geopackage import SECONDS_TO_WAIT, opened, quoted, read_columns

CODE = "area_code"


def column_name(key: FitKey, source: str) -> str:
    """Such as `p0_sfh_neighbours`."""
    return f"{key.name}_{source}"


def as_columns(sources: Mapping[FitKey, Sources]) -> dict[str, Floats]:
    """By their names in the table."""
    return {column_name(key, name): values for key, own in sources.items() for name, values in own.items()}


def write_sources(path: Path, table: str, codes: Sequence[str], columns: Mapping[str, Floats]) -> None:
    """GDAL registers the table, and SQLite fills it, which is ten times quicker. NaN becomes NULL."""
    with opened(path, update=True) as package:
        layer = package.dataset.CreateLayer(table, geom_type=ogr.wkbNone)
        for name in (CODE, *columns):
            layer.CreateField(ogr.FieldDefn(name, ogr.OFTString if name == CODE else ogr.OFTReal))
        layer.SyncToDisk()
        del layer
    names, marks = ", ".join(map(quoted, (CODE, *columns))), ", ?" * len(columns)
    with closing(sqlite3.connect(path)) as database, database:
        rows = zip(codes, *(values.tolist() for values in columns.values()))
        database.executemany(f"INSERT INTO {quoted(table)} ({names}) VALUES (?{marks})", rows)  # nosec B608


def all_sources(path: Path, table: str, count: int) -> dict[str, Floats]:
    """The columns of all `count` areas. Empty if the user has deleted the table."""
    try:
        columns = read_columns(path, table, range(1, count + 1))
    except OSError:
        return {}
    return {name: np.array(values, float) for name, values in columns.items() if name not in ("fid", CODE)}


def read_sources(path: Path, table: str, area: int, code: str) -> dict[str, float]:
    """One area's values. Empty if the file no longer has them."""
    try:
        if not path.is_file():
            return {}
        with closing(sqlite3.connect(path, timeout=SECONDS_TO_WAIT)) as database:
            query = f"SELECT * FROM {quoted(table)} WHERE _rowid_ = ? AND {CODE} = ?"  # nosec B608
            found = database.execute(query, [area + 1, code])
            cells = zip((column[0] for column in found.description), found.fetchone() or ())
            return {name: value for name, value in cells if isinstance(value, float)}
    except (OSError, sqlite3.Error):
        return {}
