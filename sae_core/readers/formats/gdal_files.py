"""What GDAL reads: GeoPackage and other vector formats."""

from __future__ import annotations

import zipfile
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path
from typing import Any

import pandas as pd

from ...errors import AnalysisError
from ...feedback import Feedback
from ...messages import Message
from ...spec.tables import FileSpec
from ..text import cell_text, fold
from .dialect import known_encoding
from .source import SAMPLE_ROWS, Blocks, Reading, Request, Source, choose_layer, damaged, only_layer
from .workbook import Row, reading_faults

_ZIPPED_ENDINGS = (".shp", ".gpkg", ".geojson")


def gdal_name(path: Path, key: str) -> str:
    """What GDAL calls a file."""
    member = zipped_map(path, key)
    return f"/vsizip/{path.absolute().as_posix()}/{member}" if member else str(path)


def zipped_map(path: Path, key: str) -> str | None:
    """The map in an archive. Boundaries are downloaded as zipped shapefiles, often in a folder of the archive."""
    if path.suffix.lower() != ".zip" or not zipfile.is_zipfile(path):
        return None
    with reading_faults(path, key), zipfile.ZipFile(path) as archive:
        members = [name for name in archive.namelist() if not name.startswith("__MACOSX")]
    layers = [name for name in members if name.lower().endswith(_ZIPPED_ENDINGS)]
    if len(layers) != 1:
        text = Message(
            "{file} is an archive that does not hold just one map. Unpack it, and choose a file.", file=path.name
        )
        raise AnalysisError(text, f"{key}.source")
    return layers[0]


def require_companions(path: Path, key: str) -> None:
    """Refuse a shapefile that was copied without its other files."""
    if path.suffix.lower() != ".shp":
        return
    for ending in (".shx", ".dbf"):
        if not any(path.with_suffix(spelling).exists() for spelling in (ending, ending.upper())):
            text = Message(
                "A shapefile is several files, and {missing} is missing. Copy all the files of that name into one "
                "folder.",
                missing=path.with_suffix(ending).name,
            )
            raise AnalysisError(text, f"{key}.source")


@contextmanager
def opened(path: Path, key: str, options: Sequence[str] = ()) -> Iterator[Any]:
    """The dataset, with GDAL's errors as ours. Whether GDAL raises or returns None is the host's choice."""
    try:
        from osgeo import gdal
    except ImportError as error:
        text = Message("Reading {file} needs GDAL, which is not installed. Save it as CSV or XLSX.", file=path.name)
        raise AnalysisError(text, f"{key}.source") from error
    headers = gdal.GetThreadLocalConfigOption("OGR_XLS_HEADERS", None)
    gdal.SetThreadLocalConfigOption("OGR_XLS_HEADERS", "DISABLE")
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        gdal.ErrorReset()
        dataset = gdal.OpenEx(gdal_name(path, key), gdal.OF_VECTOR, open_options=list(options))
        if dataset is None or not dataset.GetLayerCount():
            raise damaged(path, gdal.GetLastErrorMsg() or Message("its format is not known"), key)
        read_definitions(dataset)
        yield dataset
    except RuntimeError as error:
        raise damaged(path, error, key) from error
    finally:
        gdal.PopErrorHandler()
        gdal.SetThreadLocalConfigOption("OGR_XLS_HEADERS", headers)


def read_definitions(dataset: Any) -> None:
    """Have a dataset that was just opened read its layers' fields now, and forget the false error that may give.

    Where SQLite has ICU, GDAL "cannot find" a table with a small accented letter in its name, yet reads it well.
    """
    from osgeo import gdal

    for layer in map(dataset.GetLayer, range(dataset.GetLayerCount())):
        if not layer.GetName().isascii():
            with suppress(RuntimeError):
                layer.GetLayerDefn()
            gdal.ErrorReset()


def field_names(layer: Any) -> list[str]:
    """Of an OGR layer."""
    definition = layer.GetLayerDefn()
    return [definition.GetFieldDefn(index).GetName() for index in range(definition.GetFieldCount())]


def feature_rows(layer: Any, columns: Sequence[int]) -> Iterator[Row]:
    """The chosen fields of each feature. The column after the last field is the feature's id."""
    from osgeo import gdal, ogr

    names, definition = field_names(layer), layer.GetLayerDefn()
    layer.SetIgnoredFields(["OGR_GEOMETRY", *(name for index, name in enumerate(names) if index not in columns)])
    getters = {
        ogr.OFTInteger: ogr.Feature.GetFieldAsInteger64,
        ogr.OFTInteger64: ogr.Feature.GetFieldAsInteger64,
        ogr.OFTReal: ogr.Feature.GetFieldAsDouble,
    }
    fields = [
        (column, getters.get(definition.GetFieldDefn(column).GetType(), ogr.Feature.GetFieldAsString))
        if column < len(names)
        else (column, None)
        for column in columns
    ]
    layer.ResetReading()
    gdal.ErrorReset()
    while (feature := layer.GetNextFeature()) is not None:
        yield [
            feature.GetFID() if get is None else get(feature, column) if feature.IsFieldSetAndNotNull(column) else None
            for column, get in fields
        ]
    if gdal.GetLastErrorType() >= gdal.CE_Failure:  # a file that is cut short just seems to end
        raise RuntimeError(gdal.GetLastErrorMsg())


class GdalSource(Source):
    """The attribute table of one vector layer, without its geometry."""

    is_vector = True
    path: Path

    def __init__(self, path: Path, spec: FileSpec, expected: Collection[str], key: str) -> None:
        self.path, self._key = path, key
        encoding = known_encoding(spec.encoding, key) if spec.encoding else None
        self._options = [f"ENCODING={encoding.upper()}"] if encoding else []
        with opened(path, key, self._options) as dataset:
            every = [dataset.GetLayer(index).GetName() for index in range(dataset.GetLayerCount())]
            self.layers = tuple(name for name in every if name != "layer_styles") or tuple(every)
            self._layer = choose_layer(spec.layer, every, path, key) if spec.layer else self._best(dataset, expected)
            layer = dataset.GetLayerByName(self._layer)
            names = field_names(layer)
            # A GeoPackage's primary key is a column to its user, but not to GDAL.
            if fold(layer.GetFIDColumn()) in {fold(name) for name in expected} - {fold(name) for name in names}:
                names.append(layer.GetFIDColumn())
            self.header = tuple(cell_text(name) for name in names)
            self.sample = list(islice(feature_rows(layer, range(len(names))), SAMPLE_ROWS))
            self.reading = Reading(dataset.GetDriver().ShortName.lower(), layer=self._layer, encoding=encoding)

    def _best(self, dataset: Any, expected: Collection[str]) -> str:
        """The layer that has the columns that the analysis names. For the areas, the first, as QGIS opens it."""
        wanted = {fold(name) for name in expected}
        fields = {name: set(map(fold, field_names(dataset.GetLayerByName(name)))) for name in self.layers}
        fitting = [name for name in self.layers if wanted and wanted <= fields[name] and self._key != "areas"]
        return only_layer(fitting, self.path, self._key) or self.layers[0]

    def blocks(self, request: Request, feedback: Feedback) -> Blocks:
        with opened(self.path, self._key, self._options) as dataset:
            layer = dataset.GetLayerByName(self._layer)
            total = max(layer.GetFeatureCount(), 1)
            features = feature_rows(layer, request.columns)
            first = 1
            while True:
                rows: list[Row] = []
                while len(rows) < request.block_rows and (more := list(islice(features, 1000))):
                    rows += more
                    feedback.progress(min((first + len(rows)) / total, 1.0))
                if not rows:
                    return
                index = range(first, first + len(rows))
                frame = pd.DataFrame(rows, index=index, columns=list(request.columns), dtype=object)
                yield frame.infer_objects()
                first += len(rows)
