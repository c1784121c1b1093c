"""The public functions."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Callable, Protocol, Union

import numpy as np
import pandas as pd

from ..analysis.run import run_analysis
from ..assess.runs import Run
from ..errors import AnalysisError
from ..feedback import Feedback, Status
from ..fit_key import FitKey
from ..inputs.areas import read_areas
from ..inputs.dataset import Areas
from ..messages import Message
from ..readers.text import fold
from ..spatial.pysal import to_w
from ..spatial.rules import neighbours_among
from ..spec.convert import nearest
from ..spec.file import parse_analysis, read_analysis, sources_of
from ..spec.types import Analysis, NeighboursSpec
from .fit_values import FitValues
from .geo_frames import area_shapes, geometry_of, has_shapes, with_shapes, without_shapes
from .given_neighbours import with_neighbours
from .results import Results, as_frames


class _W(Protocol):
    @property
    def sparse(self) -> Any: ...


FilePath = Union[str, "os.PathLike[str]"]
GivenNeighbours = Union[FilePath, pd.DataFrame, Iterable[Iterable[Any]], _W]


def estimate(
    analysis: Mapping[str, Any] | FilePath,
    *,
    tables: Mapping[str, pd.DataFrame] | None = None,
    neighbours: GivenNeighbours | None = None,
    progress: Callable[[float, str], object] | None = None,
) -> Results:
    """Run an analysis, and return its estimates. No file is written, and no argument is changed.

    analysis: the path of an analysis file, or a mapping of its keys, whose files are found from the current folder.
    tables: data frames, each under the `source` that it stands in for. Areas that are a GeoDataFrame
        get their neighbours from its shapes.
    neighbours: in place of the analysis's own, the path of a file, pairs of area codes (each links both ways),
        a data frame of such pairs, or a `libpysal.weights.W` whose ids are the areas' codes.
    progress: called with the fraction done, from 0 to 1, and the name of the stage. What it raises stops the run.

    Raises `AnalysisError` if the inputs cannot give a sound result.
    """

    def on_status(status: Status) -> None:
        if progress is not None:
            progress(status.fraction, status.stage.render())

    parsed, feedback = _parse(analysis), Feedback(on_status)
    if parsed.gis_covariates:
        text = Message(
            'Only QGIS can compute "gis_covariates". Run the analysis there, or put their values in a table of the '
            "areas and remove that key."
        )
        raise AnalysisError(text, "gis_covariates")
    frames = _readable(tables or {}, parsed)
    own = (tables or {}).get(parsed.areas.files[0].source)
    own = None if own is None else own.copy()  # the caller may sort theirs while the run goes on
    shapes = area_shapes(parsed, tables or {}, frames)
    parsed, geometry = with_neighbours(parsed, neighbours, geometry_of(shapes, feedback.quiet()))
    values: dict[str, FitValues] = {}

    def on_fit(key: FitKey, run: Run) -> None:
        values[key.name] = FitValues.of(run)

    result = run_analysis(parsed, feedback, tables=frames, geometry=geometry, on_fit=on_fit)
    own = _own_table(own, result.areas, feedback.quiet())
    own = own if shapes is None or has_shapes(own) else with_shapes(own, shapes)
    return as_frames(result, own, parsed.areas.id, values)


def _own_table(given: pd.DataFrame | None, areas: Areas, feedback: Feedback) -> pd.DataFrame:
    """The caller's frame keeps its index and types, such as a geometry, as far as the steps leave it unchanged."""
    origins = areas.origins
    if given is None or (origins and not origins.is_subset):
        return areas.source_table(feedback)
    if origins is None:
        return given
    own, prepared = given.iloc[origins.firsts].copy(), areas.source_table(feedback)
    names = {fold(name): name for name in own.columns}
    for name in (name for name in prepared.columns if fold(name) in origins.changed):
        own[names.get(fold(name), name)] = prepared[name].array
    return own


def libpysal_weights(
    analysis: Mapping[str, Any] | FilePath,
    *,
    tables: Mapping[str, pd.DataFrame] | None = None,
    neighbours: GivenNeighbours | None = None,
) -> Any:
    """The neighbours among all of the areas, as a `libpysal.weights.W` whose ids are the areas' codes.

    The arguments are those of `estimate`. What would be in `Results.warnings` is raised as Python's warnings.
    """
    parsed, feedback = _parse(analysis), Feedback()
    frames = _readable(tables or {}, parsed)
    shapes = area_shapes(parsed, tables or {}, frames)
    parsed, geometry = with_neighbours(parsed, neighbours, geometry_of(shapes, feedback))
    areas = read_areas(parsed.areas, parsed.folder, feedback, tables=frames)
    spec = parsed.neighbours or NeighboursSpec()
    found = neighbours_among(areas, np.arange(len(areas)), spec, parsed.folder, geometry, feedback)
    for notice in feedback.notices:
        warnings.warn(notice.message.render(), stacklevel=2)
    return to_w(found, areas.codes)


def _parse(analysis: Mapping[str, Any] | FilePath) -> Analysis:
    if isinstance(analysis, (str, os.PathLike)):
        return read_analysis(Path(analysis))
    return parse_analysis(analysis, Path.cwd())


def _readable(tables: Mapping[str, pd.DataFrame], analysis: Analysis) -> dict[str, pd.DataFrame]:
    """With a named index as a column. A misspelt name is refused, or the file would be read in its place."""
    sources = list(sources_of(analysis))
    frames = {}
    for source, frame in tables.items():
        if not isinstance(frame, pd.DataFrame):
            raise TypeError(f"tables[{source!r}] must be a pandas DataFrame, not {type(frame).__name__}")
        if source not in sources:
            text = Message(
                'The analysis has no source "{name}" for this table to stand in for. Did you mean "{nearest}"?',
                name=source,
                nearest=nearest(str(source), sources),
            )
            raise AnalysisError(text)
        frame = without_shapes(frame)
        named = [name for name in frame.index.names if name is not None and name not in frame.columns]
        frame = frame.reset_index(level=named) if named else frame
        frames[source] = frame.copy() if source == analysis.areas.files[0].source else frame
    return frames
