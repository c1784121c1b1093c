"""What is known of the draft's tables: their first rows, the areas, and how each table joins them."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from pathlib import Path, PureWindowsPath
from typing import Callable

import pandas as pd
from qgis.core import QgsVectorLayer, QgsWkbTypes

from ...gis.sources import open_vector
from ...gis.translate import tr
from ...sae_core.errors import AnalysisError
from ...sae_core.inputs.dataset import Areas
from ...sae_core.inputs.preview import JoinReport, Preview
from ...sae_core.spec.conditions import listed
from ...sae_core.spec.file import source_path
from ...sae_core.spec.types import LAYER_PREFIX
from .columns import Column, find_column, folded
from .draft import Draft, Place
from .facts import Facts
from .jobs import Jobs
from .layers import MAP_SUFFIXES, layer_named
from .preparing import sources_at, with_joined
from .questions import TableQuestions

AREAS, SURVEY, CENSUS = ("areas",), ("survey",), ("census",)
LOCATION = (*SURVEY, "location")


def code_key(place: Place) -> str:
    """The key that names the code column of the table at `place`."""
    return "area" if place[0] in ("survey", "census") else "id"


class Previews:
    """Reads in the background, so an answer is None or empty until `arrived` is called."""

    def __init__(self, draft: Draft, jobs: Jobs, arrived: Callable[[], None]) -> None:
        self._draft = draft
        self._rows, self._areas, self._joins = (Facts(jobs, arrived) for _ in range(3))
        self._stamps: dict[str, object] = {}
        self._columns: dict[Place, list[Column]] = {}
        self._area_columns: list[Column] = []

    def forget(self) -> None:
        for facts in (self._rows, self._areas, self._joins):
            facts.ask({})
        self.forget_stamps()

    def forget_stamps(self) -> None:
        """Look at the files' times and sizes again, so that changed ones are read anew."""
        self._stamps.clear()

    def follow_draft(self) -> None:
        """Ask again whatever a change of the draft has outdated."""
        every = (place for own in self.places() for place in with_joined(self._draft, own))
        tables = {place: self.questions(place) for place in every if self._draft.get((*place, "source"))}
        self._rows.ask({place: table.first_rows() for place, table in tables.items()})
        self._columns = {place: _columns_of(self.table(place)) for place in tables}
        offered = (column for place in self.area_places() for column in self.offered(place))
        self._area_columns = list({folded(column.name): column for column in offered}.values())
        coded = [place for place in tables if self.table(place) and self._draft.get((*place, code_key(place)))]
        self._areas.ask({AREAS: tables[AREAS].areas()} if AREAS in coded else {})
        areas = self.areas
        joins = {place: tables[place].join(areas) for place in coded if place != AREAS and areas is not None}
        if areas is not None and self.table(SURVEY) and all(self._draft.get((*LOCATION, axis)) for axis in "xy"):
            joins[SURVEY] = tables[SURVEY].placement(areas, tables[AREAS])
        self._joins.ask(joins)

    def questions(self, place: Place, steps: int | None = None) -> TableQuestions:
        return TableQuestions(self._draft, place, self.title(place), self.stamp(place), steps)

    def area_places(self) -> list[Place]:
        return [AREAS, *(("area_tables", index) for index in range(len(self._draft.items(("area_tables",)))))]

    def places(self) -> list[Place]:
        """Where the draft's tables are, with the areas first."""
        return [*self.area_places(), *((key,) for key in ("survey", "census") if key in self._draft.settings)]

    @property
    def busy(self) -> bool:
        """Whether some table's columns are not known yet."""
        return self._rows.busy

    @property
    def areas(self) -> Areas | None:
        return self._areas.value(AREAS)

    def table(self, place: Place) -> Preview | None:
        return self._rows.value(place)

    def failure(self, place: Place) -> AnalysisError | None:
        return self._rows.failure(place)

    def is_reading(self, place: Place) -> bool:
        return self._rows.is_pending(place)

    def join(self, place: Place) -> JoinReport | None:
        return self._joins.value(place)

    def is_joining(self, place: Place) -> bool:
        return self._joins.is_pending(place) or self._areas.is_pending(place)

    def join_failure(self, place: Place) -> AnalysisError | None:
        return (self._areas if place == AREAS else self._joins).failure(place)

    def any_partial(self) -> bool:
        """Whether only the first rows of some table were read."""
        return any(table is not None and not table.complete for table in map(self.table, self.places()))

    def columns(self, place: Place) -> list[Column]:
        return self._columns.get(place, [])

    def has_column(self, place: Place, name: str) -> bool:
        return find_column(self.columns(place), name) is not None

    def area_columns(self) -> list[Column]:
        return self._area_columns

    def offered(self, place: Place) -> list[Column]:
        """An area table's columns. One that another table has too is also offered as "table.column"."""
        columns = self.columns(place)
        others = (column for other in self.area_places() if other != place for column in self.columns(other))
        shared = {folded(column.name) for column in others}
        shared -= {"fid", *(folded(self._draft.get((*place, key))) for key in ("id", "name"))}
        source = self._first_source(place)
        if source.startswith(LAYER_PREFIX):
            return columns
        stem = listed(self._draft.get((*place, "layer")) or None)[0] or PureWindowsPath(source).stem
        return columns + [replace(each, name=f"{stem}.{each.name}") for each in columns if folded(each.name) in shared]

    def first_numbers(self, name: str) -> list[float]:
        """The values in the first rows of one of the areas' columns."""
        for place in self.area_places():
            table, columns = self.table(place), self.columns(place)
            column = find_column(columns, name)
            if table is not None and column is not None:
                numbers = pd.to_numeric(
                    pd.Series([row[columns.index(column)] for row in table.rows], dtype=object), errors="coerce"
                )
                return list(numbers.dropna())
        return []

    def line_columns(self) -> list[Column]:
        """The numeric columns of the survey and the areas, any of which may hold the poverty line."""
        every = [*self.columns(("survey",)), *self.area_columns()]
        return list({folded(column.name): column for column in every if column.numeric}.values())

    def area_names(self) -> dict[str, str]:
        """By code."""
        return {} if self.areas is None else dict(zip(self.areas.codes, self.areas.names))

    def has_map(self) -> bool:
        source = self._first_source(AREAS)
        layer = layer_named(source)
        if layer is not None:
            return bool(layer.isSpatial())
        return not source or Path(str(source)).suffix.lower() in MAP_SUFFIXES

    def are_points(self) -> bool:
        """Whether the areas are points, which never touch."""
        table, source = self.table(AREAS), self._first_source(AREAS)
        layer = layer_named(source)
        if layer is not None:
            return isinstance(layer, QgsVectorLayer) and _is_of_points(layer)
        if table is None or not self.has_map():
            return False
        return _file_has_points(source_path(source, self._draft.folder), table.reading.layer, self._stamps.get(source))

    def title(self, place: Place) -> str:
        source = self._first_source(place)
        layer = layer_named(source)
        if layer is not None:
            return str(layer.name())
        return tr("A missing layer") if source.startswith(LAYER_PREFIX) else PureWindowsPath(source).name

    def stamp(self, place: Place) -> object:
        """Changes when the files or layers of the table at `place` do."""
        sources = [source for own in with_joined(self._draft, place) for source in sources_at(self._draft, own)]
        for source in set(sources) - set(self._stamps):
            self._stamps[source] = _stamp(source, self._draft.folder)
        return {source: self._stamps[source] for source in sources}

    def _first_source(self, place: Place) -> str:
        return next(iter(sources_at(self._draft, place)), "")


def _columns_of(table: Preview | None) -> list[Column]:
    if table is None:
        return []
    return [
        Column(info.name, info.kind != "text", info.missing, table.row_count, info.distinct) for info in table.columns
    ]


def _is_of_points(layer: QgsVectorLayer) -> bool:
    return bool(layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry)


@lru_cache(maxsize=4)
def _file_has_points(path: Path, name: str | None, stamp: object) -> bool:
    try:
        return _is_of_points(open_vector(path, name, "areas"))
    except AnalysisError:
        return False


def _stamp(source: str, folder: Path) -> object:
    layer = layer_named(source)
    if isinstance(layer, QgsVectorLayer):
        return layer.source(), layer.subsetString(), layer.fields().names(), layer.undoStack().index()
    try:
        status = source_path(source, folder).stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size
