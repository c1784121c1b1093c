"""What the window asks the core about the draft's tables."""

from __future__ import annotations

import json
from dataclasses import replace
from typing import Any, Callable

from qgis.core import QgsProject

from ...gis.layer_table import table_of
from ...gis.run import gather
from ...gis.sources import capture_table
from ...gis.translate import tr
from ...sae_core.feedback import Feedback
from ...sae_core.inputs.areas import read_areas
from ...sae_core.inputs.dataset import Areas
from ...sae_core.inputs.offers import find_offer
from ...sae_core.inputs.preview import Preview, preview_join, preview_placement, preview_table
from ...sae_core.prepare.looking import column_values, count_steps, outline
from ...sae_core.prepare.opening import open_table
from ...sae_core.prepare.pairing import find_unpaired, settled_columns
from ...sae_core.readers.table import Table
from ...sae_core.spec.convert import from_json, keys_of
from ...sae_core.spec.file import parse_analysis
from ...sae_core.spec.rules import check_reading
from ...sae_core.spec.types import LAYER_PREFIX, AreasSpec, AreaTableSpec, CensusSpec, SurveySpec, TableSpec
from .draft import Draft, Place, key_of
from .facts import Question, Work
from .preparing import first_fault, with_open_recodings

_SPECS = {"areas": AreasSpec, "area_tables": AreaTableSpec, "survey": SurveySpec, "census": CensusSpec}
READING_KEYS = tuple(keys_of(TableSpec))
_PREPARING_KEYS = (*READING_KEYS, "period")
_CODED_KEYS = (*_PREPARING_KEYS, "id", "area")
_JOINING_KEYS = (*_CODED_KEYS, "name", "matches")


class TableQuestions:
    """About one of the draft's tables. `stamp` changes when a file or layer of it does.

    Its steps apply up to the first that is unfinished, or only the first `steps`. With -1 not even `missing` does.
    """

    def __init__(self, draft: Draft, place: Place, title: str, stamp: object, steps: int | None = None) -> None:
        self._settings = draft.section(place)
        usable = first_fault(draft, place)[0]
        self._settings["steps"] = draft.items((*place, "steps"))[
            : usable if steps is None else min(max(steps, 0), usable)
        ]
        if steps == -1:
            self._settings.pop("missing", None)
        self._role = "join" if place[-1] == "join" else str(place[0])
        self._folder = draft.folder
        self._kind = _SPECS[str(place[0])]
        self._key = key_of(place)
        self._title = title
        self._stamp = stamp

    def first_rows(self) -> Question:
        def work(spec: Any, tables: dict[str, Any], feedback: Feedback) -> Preview:
            return preview_table(spec, self._folder, feedback, tables=tables, key=self._key)

        return self._question(_PREPARING_KEYS, tr("Reading {table}", table=self._title), work)

    def areas(self) -> Question:
        def work(spec: Any, tables: dict[str, Any], feedback: Feedback) -> Areas:
            return read_areas(spec, self._folder, feedback, tables=tables)

        return self._question(_JOINING_KEYS, tr("Reading {table}", table=self._title), work)

    def join(self, areas: Areas) -> Question:
        def work(spec: Any, tables: dict[str, Any], feedback: Feedback) -> object:
            return preview_join(spec, areas, self._folder, feedback, tables=tables, key=self._key)

        question = self._question(_JOINING_KEYS, tr("Matching {table} to the areas", table=self._title), work)
        return replace(question, about=(question.about, areas.codes, areas.names))

    def placement(self, areas: Areas, of_areas: TableQuestions) -> Question:
        """For a survey with coordinates. The polygons are captured on the main thread too."""
        keys = (*READING_KEYS, "location")
        settings = {"areas": of_areas._settings, "survey": {k: self._settings[k] for k in keys if k in self._settings}}

        def prepare() -> Work:
            gathered = gather(parse_analysis(settings, self._folder))
            return lambda feedback: preview_placement(
                gathered.analysis, areas, gathered.geometry(feedback), feedback, gathered.tables(feedback)
            )

        about = (json.dumps(settings), self._stamp, of_areas._stamp, areas.codes)
        return Question(about, tr("Matching {table} to the areas", table=self._title), prepare)

    def outline(self) -> Question:
        return self._of_table(lambda table, feedback: outline(table))

    def values(self, column: str) -> Question:
        """With their shares of the households, where a row may stand for several."""
        weight = self._settings.get("weight") or self._settings.get("count")
        return self._of_table(lambda table, feedback: column_values(table, column, feedback, weight), weight)

    def offer(self, preview: Preview, areas: Areas | None) -> Question:
        def work(table: Table, feedback: Feedback) -> object:
            return [find_offer(table, preview, areas, self._role, feedback, self._spec())]

        return self._of_table(work, preview, areas and areas.codes)

    def counts(self) -> Question:
        def work(spec: Any, tables: dict[str, Any], feedback: Feedback) -> object:
            return count_steps(spec, self._key, lambda own: self._open(own, tables), feedback)

        return self._question(_CODED_KEYS, tr("Counting the rows of {table}", table=self._title), work, strict=True)

    def unpaired(self, survey: TableQuestions) -> Question:
        """This is the census."""
        settled = settled_columns([self._settings, survey._settings])
        ours, theirs = (each._of_table(lambda table, feedback: table) for each in (survey, self))

        def prepare() -> Work:
            open_survey, open_census = ours.prepare(), theirs.prepare()
            return lambda feedback: find_unpaired(open_survey(feedback), open_census(feedback), settled, feedback)

        return Question((ours.about, theirs.about, settled), theirs.description, prepare)

    def _spec(self) -> TableSpec:
        settings = {key: self._settings[key] for key in _PREPARING_KEYS if key in self._settings}
        return from_json(settings, self._kind, self._key)

    def _open(self, spec: Any, tables: dict[str, Any]) -> Table:
        return open_table(
            spec, self._folder, tables, self._key, self._settings.get("id") or self._settings.get("area") or ""
        )

    def _of_table(self, work: Callable[[Table, Feedback], object], *about: object) -> Question:
        question = self._question(
            _CODED_KEYS,
            tr("Reading {table}", table=self._title),
            lambda spec, tables, feedback: work(self._open(spec, tables), feedback),
        )
        return replace(question, about=(question.about, about))

    def _question(
        self,
        keys: tuple[str, ...],
        description: str,
        work: Callable[[Any, dict[str, Any], Feedback], object],
        strict: bool = False,
    ) -> Question:
        """Only a `strict` question fails on a recoding that lacks values, so that the others go on being answered."""
        settings = {key: self._settings[key] for key in keys if key in self._settings}
        settings = settings if strict else with_open_recodings(settings)

        def prepare() -> Work:
            spec = from_json(settings, self._kind, self._key)
            check_reading(spec, self._key)
            sources = {file.source: key for key, table in spec.with_joined(self._key) for file in table.files}
            layers = {
                source: capture_table(source, QgsProject.instance(), key)
                for source, key in sources.items()
                if source.startswith(LAYER_PREFIX)
            }
            return lambda feedback: work(
                spec, {own: table_of(each, feedback) for own, each in layers.items()}, feedback
            )

        return Question((json.dumps(settings), self._stamp), description, prepare)
