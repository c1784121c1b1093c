"""The LISA cluster map: local indicators of spatial association, by local Moran's I (Anselin 1995)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import cast

import numpy as np
from qgis.core import QgsCategorizedSymbolRenderer, QgsExpression, QgsField, QgsRendererCategory, QgsVectorLayer

from ..sae_core.errors import AnalysisError
from ..sae_core.feedback import Feedback
from ..sae_core.fit_key import Kind
from ..sae_core.inputs.dataset import AreaColumns, Areas
from ..sae_core.messages import Message
from ..sae_core.results.result import Field, FieldInfo
from ..sae_core.spatial.local_moran import LocalMoran, local_moran
from ..sae_core.spatial.rules import neighbours_among
from ..sae_core.spec.types import NeighboursSpec
from .features import REAL, TEXT, Features, add_features, blank_layer, fields_of
from .geometry.of_layer import Polygons
from .output.contents import with_fields
from .saved import SavedResult
from .styling.symbols import fill, no_data
from .translate import tr

_PERMUTATIONS = 999


def quadrants() -> dict[str, tuple[str, str]]:
    """Each kind of cluster's title and colour."""
    return {
        "high_high": (tr("High among high"), "#c2410c"),
        "high_low": (tr("High among low"), "#fdc692"),
        "low_high": (tr("Low among high"), "#9cc5e3"),
        "low_low": (tr("Low among low"), "#1d4f91"),
        "none": (tr("Not significant"), "#f7f7f2"),
    }


def lisa_layer(own: Features, areas: Areas, lisa: LocalMoran) -> tuple[Features, QgsCategorizedSymbolRenderer]:
    """A copy of the areas, coloured by their quadrant of the Moran scatterplot where that is significant."""
    fields = [
        Field(FieldInfo("moran_i", Kind.ESTIMATE, "moran"), lisa.i),
        Field(FieldInfo("moran_p", Kind.ESTIMATE, "moran"), lisa.p_value),
        Field(FieldInfo("cluster", Kind.RELIABILITY, "moran"), np.array(lisa.cluster, dtype=object)),
    ]
    contents = with_fields(own, fields, areas.codes, areas.names, areas.row_area)
    return contents.features, _renderer(contents.fields[-1].name, None in lisa.cluster or (areas.row_area < 0).any())


def clusters_of(saved: SavedResult, info: FieldInfo, feedback: Feedback) -> LocalMoran:
    """Of a result's estimates, under its own rule for neighbours. Larger regions are neighbours if they touch."""
    values, layer = saved.numbers(info.name), saved.layer()
    members = np.flatnonzero(np.isfinite(values))
    if len(members) < 3:
        raise AnalysisError(Message("Clusters need an estimate in at least three areas. Choose another model."))
    area_of, features = _area_of(saved), list(layer.getFeatures())
    rows = np.array([area_of.get(feature.id(), -1) for feature in features])
    areas = Areas(saved.codes, saved.names, rows, cast(AreaColumns, None))  # neighbours ask for no column
    polygons = Polygons([feature.geometry() for feature in features], layer.crs(), feedback.quiet())
    rule = (saved.analysis.neighbours if saved.column is None else None) or NeighboursSpec()
    neighbours = neighbours_among(areas, members, rule, saved.analysis.folder, polygons, feedback.quiet())
    weights = neighbours.among_all(len(areas))
    return local_moran(values, weights, np.random.default_rng(saved.analysis.seed), _PERMUTATIONS, feedback)


def cluster_layer(saved: SavedResult, lisa: LocalMoran, name: str) -> QgsVectorLayer:
    """A temporary layer of a result's polygons."""
    source, area_of = saved.layer(), _area_of(saved)
    features = [feature for feature in source.getFeatures() if feature.id() in area_of]
    columns: dict[str, Sequence[object]] = {"code": saved.codes, "name": saved.names, "cluster": lisa.cluster}
    fields = [QgsField(column, TEXT) for column in columns]
    for column, values in (("moran_i", lisa.i), ("moran_p", lisa.p_value)):
        columns[column] = [None if np.isnan(value) else value for value in values.tolist()]
        fields.append(QgsField(column, REAL))
    layer = blank_layer("MultiPolygon", name, fields_of(fields))
    layer.setCrs(source.crs())
    rows = ([cells[area_of[feature.id()]] for cells in columns.values()] for feature in features)
    if not add_features(layer, list(columns), rows, [feature.geometry() for feature in features]):
        raise RuntimeError(f"QGIS refused the clusters: {layer.dataProvider().lastError()}")
    layer.setRenderer(_renderer("cluster", None in lisa.cluster))
    return layer


def _area_of(saved: SavedResult) -> dict[int, int]:
    return {feature: area for area, features in enumerate(saved.feature_ids) for feature in features}


def _renderer(column: str, has_gaps: object) -> QgsCategorizedSymbolRenderer:
    categories = [QgsRendererCategory(name, fill(colour), label) for name, (label, colour) in quadrants().items()]
    if has_gaps:
        categories.append(QgsRendererCategory(None, no_data(), tr("No value, or no neighbours")))
    return QgsCategorizedSymbolRenderer(QgsExpression.quotedColumnRef(column), categories)
