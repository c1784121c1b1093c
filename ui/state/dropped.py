"""Files and layers that were dropped on the window: sorted in the background, then written into the draft."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsProject, QgsVectorLayer, QgsWkbTypes

from ...gis.layer_table import table_of
from ...gis.saved import is_result
from ...gis.sources import capture_table, open_vector
from ...gis.translate import tr
from ...sae_core.drafting.proposal import Given, Proposal, propose
from ...sae_core.drafting.table import Desk
from ...sae_core.errors import AnalysisError
from ...sae_core.feedback import Feedback
from ...sae_core.messages import Message
from ...sae_core.spec.types import LAYER_PREFIX
from .draft import Place
from .layers import MAP_SUFFIXES, TABLE_SUFFIXES
from .session import Session

JOB = "dropped"
_SIDE_SUFFIXES = (".dbf", ".shx", ".prj", ".cpg", ".qix", ".sbn", ".sbx", ".qmd", ".qml")
_POLYGONS = QgsWkbTypes.GeometryType.PolygonGeometry


def sort_dropped(
    session: Session, paths: Sequence[Path], layers: Sequence[QgsVectorLayer], done: Callable[[Proposal, bool], object]
) -> None:
    """`done` is also told whether the proposal is for a new analysis, as it is when a map was dropped."""
    draft = session.draft
    settings, folder = draft.settings, draft.folder
    dropped = [_given(layer) for layer in layers]
    maps = [layer for layer in QgsProject.instance().mapLayers().values() if _has_polygons(layer)]
    maps = [] if draft.get(("areas", "source")) else [layer for layer in maps if not is_result(layer)]
    spare = [_given(maps[0])] if len(maps) == 1 else []
    wanted = {*(each.source for each in (*dropped, *spare)), *_layer_sources(settings)}
    captured = {source: capture_table(source, QgsProject.instance(), "areas") for source in wanted}

    def work(feedback: Feedback) -> tuple[Proposal, bool]:
        given = [*dropped, *(Given(str(path), path.name, _is_map(path)) for path in _files(paths))]
        if not given:
            raise AnalysisError(Message("This folder holds no table and no map. Drop the files themselves."))
        has_map = any(each.is_map for each in given)
        is_new = has_map and bool(settings.get("areas", {}).get("source"))
        desk = Desk(folder, {source: table_of(each, feedback) for source, each in captured.items()}, feedback)
        return propose(given if has_map else spare + given, {} if is_new else settings, desk), is_new

    def arrived(found: tuple[Proposal, bool]) -> None:
        if found[1] or draft.settings == settings:
            done(*found)
        else:  # it was edited meanwhile
            session.attempt(lambda: sort_dropped(session, paths, layers, done))

    session.jobs.start(JOB, tr("Sorting the files"), work, arrived, session.complained.emit)


def adopt(session: Session, proposal: Proposal) -> None:
    """Each column that was filled in is marked as a guess in the form."""
    draft = session.draft
    changes: dict[Place, Any] = {(key,): value for key, value in proposal.settings.items()}
    for place, value in changes.items():
        own = {(*place, key): each for key, each in value.items()} if isinstance(value, dict) else {place: value}
        new = {at: each for at, each in own.items() if each != draft.get(at) and at[-1] != "source"}
        session.guesser.guesses.update(new)
    draft.update(changes)
    session.models.tick(list(proposal.covariates), True)
    if proposal.published is not None:
        place = ("area_tables", proposal.published)
        session.use_published(True)
        if name := proposal.indicator:
            session.guesser.guesses["direct", name, "name"] = name
            draft.set(("direct",), {name: {}})
        session.guesser.choose_source(place, draft.get((*place, "source")))
        session.settle()


def _given(layer: QgsVectorLayer) -> Given:
    return Given(LAYER_PREFIX + layer.id(), layer.name(), _has_polygons(layer))


def _has_polygons(layer: object) -> bool:
    return isinstance(layer, QgsVectorLayer) and layer.geometryType() == _POLYGONS


def _is_map(path: Path) -> bool:
    try:
        return path.suffix.lower() in MAP_SUFFIXES and _has_polygons(open_vector(path, None, "areas"))
    except AnalysisError:
        return False


def _files(paths: Sequence[Path]) -> list[Path]:
    """A folder stands for its tables and maps, and a shapefile's side files for the shapefile."""
    known = {*TABLE_SUFFIXES, *MAP_SUFFIXES} - {".json"}
    files: list[Path] = []
    for path in paths:
        files += sorted(own for own in path.iterdir() if own.suffix.lower() in known) if path.is_dir() else [path]
    shapes = {path: path.with_suffix(".shp") for path in files if path.suffix.lower() in _SIDE_SUFFIXES}
    return list(dict.fromkeys(shapes[path] if path in shapes and shapes[path].exists() else path for path in files))


def _layer_sources(value: Any) -> Iterator[str]:
    """Those of the tables, but not of the covariates from the map."""
    if isinstance(value, str) and value.startswith(LAYER_PREFIX):
        yield value
    elif isinstance(value, Mapping):
        yield from _layer_sources([each for key, each in value.items() if key != "gis_covariates"])
    elif isinstance(value, list):
        for each in value:
            yield from _layer_sources(each)
