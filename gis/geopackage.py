"""A GeoPackage as a container: changing it in one step, and what is kept in it besides features."""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr

from ..sae_core.errors import AnalysisError
from ..sae_core.feedback import Feedback
from ..sae_core.messages import Message
from ..sae_core.output.staging import KEY, locked, move_all, require_whole, scratch_beside, unwritable
from ..sae_core.readers.formats.gdal_files import read_definitions

RECORD, DOMAIN = "RESULT", "SAE_MAPPER"  # the layer's metadata item
STYLES = "layer_styles"
STYLE_NAME = "SAE Mapper"
SECONDS_TO_WAIT = 2.0
_STYLE_TEXTS = ("f_table_catalog", "f_table_schema", "f_table_name", "f_geometry_column", "styleName", "styleQML")


@contextmanager
def revised(path: Path, feedback: Feedback | None = None) -> Iterator[Path]:
    """A copy of the GeoPackage to change, or a path to create it at. It takes the original's place at the end.

    An existing file is not replaced but filled from the copy in one SQLite transaction. That is as safe as a move,
    and works while QGIS shows the file's layers, when Windows forbids a move and elsewhere one would corrupt it.
    A second run that saves to the same file waits its turn, and so starts from what the first has saved.
    """
    with scratch_beside(path, feedback) as temporary:
        if _is_vacant(path):
            yield temporary
            if not _is_vacant(path):
                raise locked(path)  # another program has made it meanwhile
            for journal in _journals(path):  # of a file that was deleted; SQLite would apply them to the new one
                journal.unlink()
            move_all(temporary.parent, path)
            return
        _require_geopackage(path)
        try:
            with closing(sqlite3.connect(path, timeout=SECONDS_TO_WAIT)) as original:
                version = original.execute("PRAGMA data_version").fetchone()
                with closing(sqlite3.connect(temporary)) as copy:
                    _copy(original, copy, path)
                yield temporary
                require_whole(temporary, path)
                if original.execute("PRAGMA data_version").fetchone() != version:
                    raise locked(path)  # somebody's edits would be undone
                with closing(sqlite3.connect(temporary)) as copy:
                    _copy(copy, original, path)
        except sqlite3.Error as error:
            raise unwritable(path, error) from error


def _is_vacant(path: Path) -> bool:
    return not path.exists() or path.stat().st_size == 0


def _journals(path: Path) -> list[Path]:
    files = (path.with_name(path.name + ending) for ending in ("-journal", "-wal", "-shm"))
    return [file for file in files if file.exists()]


def settle(path: Path) -> None:
    """Take back a change that a crash interrupted. SQLite does so on reading, but not read-only, as GDAL reads."""
    if not (journal := path.with_name(f"{path.name}-journal")).exists() or not path.is_file():
        return
    try:
        with closing(sqlite3.connect(path, timeout=SECONDS_TO_WAIT)) as database:
            database.execute("SELECT 1 FROM sqlite_master").fetchone()
    except sqlite3.OperationalError as error:
        text = Message(
            "{file} is being saved, or its saving was interrupted. Try again in a moment. If that fails, copy it and "
            "{journal} together to a folder where you can write, and open it there.",
            file=path,
            journal=journal.name,
        )
        raise AnalysisError(text) from error
    except sqlite3.DatabaseError as error:
        raise OSError(str(error)) from error


def _copy(source: sqlite3.Connection, target: sqlite3.Connection, path: Path) -> None:
    def give_up_if_busy(status: int, remaining: int, total: int) -> None:
        if status in (5, 6):  # SQLITE_BUSY and SQLITE_LOCKED, for which Python would wait for ever
            raise locked(path)

    source.backup(target, progress=give_up_if_busy)


def _require_geopackage(path: Path) -> None:
    try:
        with closing(sqlite3.connect(path, timeout=SECONDS_TO_WAIT)) as database:
            found = database.execute("SELECT 1 FROM sqlite_master WHERE name = 'gpkg_contents'").fetchone()
    except sqlite3.OperationalError as error:
        raise locked(path) from error
    except sqlite3.DatabaseError:
        found = None
    if not found:
        text = Message("{file} exists but is no GeoPackage, and was left as it was. Choose another name.", file=path)
        raise AnalysisError(text, KEY)


def read_columns(path: Path, name: str, feature_ids: Sequence[int]) -> dict[str, list[Any]]:
    """Every column's values for these features; None for one that has been deleted. GDAL is ten times slower."""
    try:
        with closing(sqlite3.connect(path, timeout=SECONDS_TO_WAIT)) as database:
            database.text_factory = lambda text: text.decode(errors="replace")
            shapes = database.execute("SELECT column_name FROM gpkg_geometry_columns WHERE table_name = ?", [name])
            skipped = {column for (column,) in shapes}
            names = [row[1] for row in database.execute(f"PRAGMA table_info({quoted(name)})") if row[1] not in skipped]
            query = f"SELECT _rowid_, {', '.join(map(quoted, names))} FROM {quoted(name)}"  # nosec B608
            rows = {row[0]: row for row in database.execute(query)}
    except sqlite3.Error as error:
        raise OSError(str(error)) from error
    absent = (None,) * (len(names) + 1)
    return dict(zip(names, map(list, list(zip(*(rows.get(feature, absent) for feature in feature_ids)))[1:])))


def table_name(wanted: str) -> str:
    """QGIS splits a source at "|", and SQLite and the GeoPackage keep some beginnings for themselves."""
    name = wanted.replace("|", "_").strip() or "result"
    return f"_{name}" if name.lower().startswith(("gpkg", "sqlite_", "rtree_")) else name


def quoted(name: str) -> str:
    """A table's or a column's name for SQL."""
    return '"' + name.replace('"', '""') + '"'


@contextmanager
def opened(path: Path, update: bool = False) -> Iterator[Package]:
    """Faults are raised as OSError, whether or not the host has made GDAL raise its own."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    package = Package(None)
    try:
        gdal.ErrorReset()
        mode = gdal.OF_VECTOR | (gdal.OF_UPDATE if update else 0)
        package.dataset = gdal.OpenEx(str(path), mode, allowed_drivers=["GPKG"])
        if package.dataset is None:
            raise OSError(gdal.GetLastErrorMsg())
        read_definitions(package.dataset)
        yield package
        package.dataset = None  # closing is when GDAL writes
        if update and gdal.GetLastErrorType() >= gdal.CE_Failure:
            raise OSError(gdal.GetLastErrorMsg())
    except RuntimeError as error:
        raise OSError(str(error)) from error
    finally:
        package.dataset = None
        gdal.PopErrorHandler()


class Package:
    """An open GeoPackage's layers, with the records and styles that the plugin keeps beside them."""

    def __init__(self, dataset: Any) -> None:
        self.dataset = dataset

    def names(self) -> list[str]:
        """The vector layers, in the file's order."""
        return [self.dataset.GetLayer(index).GetName() for index in range(self.dataset.GetLayerCount())]

    def tables(self) -> list[str]:
        """Every name that is taken, rasters' included."""
        rows = self.dataset.ExecuteSQL("SELECT name FROM sqlite_master")
        names = [row.GetField(0) for row in rows]
        self.dataset.ReleaseResultSet(rows)
        return names

    def record(self, name: str) -> dict[str, Any] | None:
        """What the plugin stored with a layer; None for a layer that is not its own."""
        text = self.dataset.GetLayerByName(name).GetMetadataItem(RECORD, DOMAIN) if name in self.names() else None
        try:
            record = json.loads(text or "")
        except ValueError:
            return None
        return record if isinstance(record, dict) else None

    def set_record(self, name: str, record: Mapping[str, Any]) -> None:
        self.dataset.GetLayerByName(name).SetMetadataItem(RECORD, json.dumps(record, allow_nan=False), DOMAIN)

    def clear_geometry(self, name: str, feature_ids: Sequence[int]) -> None:
        column, ids = self.dataset.GetLayerByName(name).GetGeometryColumn(), ", ".join(map(str, feature_ids))
        query = f"UPDATE {quoted(name)} SET {quoted(column)} = NULL WHERE _rowid_ IN ({ids})"  # nosec B608
        self.dataset.ExecuteSQL(query)

    def delete(self, name: str) -> None:
        """The layer, and the style that the plugin gave it."""
        if name in self.names():
            self.dataset.DeleteLayer(self.names().index(name))
        if STYLES in self.names():
            styles = self.dataset.GetLayerByName(STYLES)
            self._drop_own_style(styles, name)
            if not styles.GetFeatureCount():  # left in place, it would become the first of the file's plain tables
                self.dataset.DeleteLayer(self.names().index(STYLES))

    def set_style(self, name: str, qml: str) -> None:
        """Make this the style that QGIS opens the layer with. Styles that the user saved are kept beside it."""
        styles = self.dataset.GetLayerByName(STYLES) if STYLES in self.names() else self._create_styles()
        self._drop_own_style(styles, name)
        row = ogr.Feature(styles.GetLayerDefn())
        geometry = self.dataset.GetLayerByName(name).GetGeometryColumn()
        for column, text in zip(_STYLE_TEXTS, ("", "", name, geometry, STYLE_NAME, qml)):
            row.SetField(column, text)
        row.SetField("useAsDefault", 1)
        if styles.CreateFeature(row) != ogr.OGRERR_NONE:
            raise OSError(gdal.GetLastErrorMsg())

    def _drop_own_style(self, styles: Any, name: str) -> None:
        styles.ResetReading()
        for row in [row for row in styles if row.GetField("f_table_name") == name]:
            if row.GetField("styleName") == STYLE_NAME:
                styles.DeleteFeature(row.GetFID())
            else:
                row.SetField("useAsDefault", 0)
                styles.SetFeature(row)

    def _create_styles(self) -> Any:
        styles = self.dataset.CreateLayer(STYLES, geom_type=ogr.wkbNone, options=["FID=id"])
        if styles is None:
            raise OSError(gdal.GetLastErrorMsg())
        for column in (*_STYLE_TEXTS, "styleSLD"):
            styles.CreateField(ogr.FieldDefn(column, ogr.OFTString))
        default = ogr.FieldDefn("useAsDefault", ogr.OFTInteger)
        default.SetSubType(ogr.OFSTBoolean)
        styles.CreateField(default)
        for column in ("description", "owner", "ui"):
            styles.CreateField(ogr.FieldDefn(column, ogr.OFTString))
        styles.CreateField(ogr.FieldDefn("update_time", ogr.OFTDateTime))
        return styles
