"""The areas' own file, read whole so that the result can be a copy of it."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import pandas as pd
from qgis.core import QgsField

from ..sae_core.errors import AnalysisError
from ..sae_core.feedback import Feedback
from ..sae_core.inputs.areas import read_areas
from ..sae_core.inputs.dataset import Areas
from ..sae_core.messages import Message
from ..sae_core.readers.formats.detect import open_source
from ..sae_core.readers.table import code_names
from ..sae_core.readers.text import fold
from ..sae_core.spec.file import source_path
from ..sae_core.spec.tables import FileSpec
from ..sae_core.spec.types import Analysis, AreasSpec
from .features import REAL, TEXT, WHOLE, Features, fields_of
from .sources import LayerSource, open_vector


def read_area_file(spec: FileSpec, folder: Path, feedback: Feedback) -> Features | None:
    """The very layer that the core reads, in the same order; None unless it is a GIS file."""
    if not spec.source:
        return None
    source = open_source(spec, folder, {}, (), "areas")
    if not source.is_vector:
        return None
    layer = open_vector(source_path(spec.source, folder), source.reading.layer, "areas", spec.encoding)
    return LayerSource.of(layer).read(feedback)


def require_same_rows(features: Features, areas: Areas, analysis: Analysis, feedback: Feedback) -> None:
    """QGIS reads a map's shapes and the core its table. Each row must have had the same code for both."""
    codes = _row_codes(features, analysis, feedback)
    known, theirs = set(areas.codes), (areas.codes[area] if area >= 0 else None for area in areas.row_area.tolist())
    # A code that only one of them has says nothing, since they may guess different encodings.
    if len(codes) != len(areas.row_area) or any(one != other and one in known for one, other in zip(codes, theirs)):
        raise changed_meanwhile()


def changed_meanwhile() -> AnalysisError:
    """The error for shapes and a table that are not of the same rows."""
    text = Message("The areas changed while they were being read. Run the analysis again.")
    return AnalysisError(text, "areas.source")


def _row_codes(features: Features, analysis: Analysis, feedback: Feedback) -> list[str | None]:
    spec = AreasSpec("features", id=analysis.areas.id)
    wanted = {fold(name) for name in code_names(spec.id)}
    places = [place for place, name in enumerate(features.fields.names()) if fold(name) in wanted]
    fields = fields_of(features.fields.at(place) for place in places)
    frame = Features(fields, [[row[place] for place in places] for row in features.rows]).frame()
    try:
        own = read_areas(spec, analysis.folder, feedback.quiet(), tables={spec.source: frame})
    except AnalysisError:  # QGIS spells the column otherwise
        return [None] * len(features.rows)
    return [own.codes[area] if area >= 0 else None for area in own.row_area.tolist()]


def table_features(areas: Areas, feedback: Feedback) -> Features:
    """A text file or a sheet, as the core understood it."""
    frame = areas.source_table(feedback)
    kinds = {"i": WHOLE, "u": WHOLE, "f": REAL}
    fields = fields_of(QgsField(str(name), kinds.get(frame[name].dtype.kind, TEXT)) for name in frame.columns)
    columns = [_plain_values(frame[name]) for name in frame.columns]
    return Features(fields, list(map(list, feedback.checking(zip(*columns)))))


def _plain_values(cells: pd.Series) -> list[Any]:
    """In Python's own types, with None for what is missing."""
    cast = {"i": int, "u": int, "f": float}.get(cells.dtype.kind, str)
    return [None if missing else cast(value) for value, missing in zip(cells.tolist(), cells.isna().tolist())]
