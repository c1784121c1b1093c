"""Neighbours that can be seen: a line for each link, a mark on each island, and a GAL file."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCoordinateReferenceSystem,
    QgsField,
    QgsGeometry,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPointXY,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from scipy import sparse

from ..sae_core.arrays import Floats
from ..sae_core.feedback import Feedback, Notice
from ..sae_core.inputs.dataset import Areas
from ..sae_core.output.staging import check_text_destination, staged
from ..sae_core.spatial.geoda import write_gal
from ..sae_core.spatial.neighbours import Neighbours
from ..sae_core.spatial.rules import neighbours_among
from ..sae_core.spec.conditions import listed
from ..sae_core.spec.file import source_path
from ..sae_core.spec.types import Analysis, NeighboursSpec
from .features import TEXT, Features, fields_of
from .geometry.of_layer import Points, Polygons
from .output.layers import memory_layer
from .styling.symbols import cased
from .translate import tr

LINK_COLOUR, ISLAND_COLOUR = "#1f4e9c", "#d7191c"


@dataclass(frozen=True)
class Links:
    """The neighbours among all of the areas."""

    codes: tuple[str, ...]
    names: tuple[str, ...]
    neighbours: Neighbours
    notices: tuple[Notice, ...]
    points: Floats | None  # a place inside each area; NaN without a polygon
    crs: QgsCoordinateReferenceSystem | None
    files: tuple[Path, ...] = ()  # those that they were found from


def find_links(analysis: Analysis, areas: Areas, geometry: Polygons | Points | None, feedback: Feedback) -> Links:
    """Apply the analysis's neighbour rule, or its default, to all of the areas."""
    spec = analysis.neighbours or NeighboursSpec()
    neighbours = neighbours_among(areas, np.arange(len(areas)), spec, analysis.folder, geometry, feedback)
    points, crs = (None, None) if geometry is None else (geometry.inner_points(areas), geometry.crs)
    files = tuple(source_path(name, analysis.folder) for name in (*listed(analysis.areas.source), spec.file) if name)
    return Links(areas.codes, areas.names, neighbours, tuple(feedback.notices), points, crs, files)


def link_features(links: Links) -> Features:
    """A row for each pair. `kind` is `mutual`, `one_way` (from the first to the second) or `island`."""
    linked = (links.neighbours.links > 0).astype(int)
    pairs = sparse.triu(linked + 2 * linked.T).tocoo()  # 1: only forwards, 2: only backwards, 3: both
    islands = set(links.neighbours.islands)
    rows, shapes = [], []
    for first, second, ways in sorted(zip(pairs.row.tolist(), pairs.col.tolist(), pairs.data.tolist())):
        ends = [second, first] if ways == 2 else [first, second]
        kind = "island" if islands.intersection(ends) else "mutual" if ways == 3 else "one_way"
        rows.append([*(text[end] for end in ends for text in (links.codes, links.names)), kind])
        places = _places(links, ends)
        shapes.append(QgsGeometry.fromPolylineXY(places) if len(places) == 2 else QgsGeometry())
    fields = fields_of(QgsField(name, TEXT) for name in ("from_code", "from_name", "to_code", "to_name", "kind"))
    return Features(fields, rows, shapes=None if links.points is None else shapes, crs=links.crs)


def links_layer(links: Links) -> QgsVectorLayer | None:
    """A styled layer in memory with a line for each pair; None if the areas have no polygons."""
    if links.points is None:
        return None
    features = link_features(links)
    return memory_layer(tr("Neighbours"), features, links_renderer(features))


def links_renderer(features: Features) -> QgsCategorizedSymbolRenderer:
    """Solid for mutual links, dotted for one-way links, dashed red for islands; only the kinds present."""
    present = {row[-1] for row in features.rows}
    looks = {
        "mutual": (tr("Neighbours"), {"color": LINK_COLOUR, "width": "0.3"}),
        "one_way": (tr("Neighbours in one direction"), {"color": LINK_COLOUR, "width": "0.3", "line_style": "dot"}),
        "island": (tr("An island's link"), {"color": ISLAND_COLOUR, "width": "0.5", "line_style": "dash"}),
    }
    casing = QgsLineSymbol.createSimple({"color": "255,255,255,170", "width": "0.8"})
    categories = [
        QgsRendererCategory(kind, cased(QgsLineSymbol.createSimple(pen), casing), label)
        for kind, (label, pen) in looks.items()
        if kind in present
    ]
    return QgsCategorizedSymbolRenderer("kind", categories)


def islands_layer(links: Links) -> QgsVectorLayer | None:
    """A layer in memory with a ring on each island; None if there is none to mark."""
    placed = {area: places[0] for area in links.neighbours.islands if (places := _places(links, [area]))}
    if not placed:
        return None
    fields = fields_of([QgsField("code", TEXT), QgsField("name", TEXT)])
    rows = [[links.codes[area], links.names[area]] for area in placed]
    shapes = [QgsGeometry.fromPointXY(place) for place in placed.values()]
    ring = {"name": "circle", "size": "4", "color": "0,0,0,0", "outline_color": ISLAND_COLOUR, "outline_width": "0.6"}
    casing = QgsMarkerSymbol.createSimple({**ring, "outline_color": "white", "outline_width": "1.2"})
    renderer = QgsSingleSymbolRenderer(cased(QgsMarkerSymbol.createSimple(ring), casing))
    return memory_layer(tr("Islands"), Features(fields, rows, shapes=shapes, crs=links.crs), renderer)


def check_gal(path: Path, inputs: Sequence[Path]) -> None:
    """Refuse a name under which a GAL file would replace an input, or a file of another kind."""
    check_text_destination(Path(path).absolute(), ".gal", b"0 ", inputs)


def export_gal(links: Links, path: Path) -> None:
    """Write the links in GeoDa's GAL format, never over an input."""
    check_gal(path, links.files)
    with staged(path) as temporary:
        write_gal(temporary, links.codes, links.neighbours.links)


def _places(links: Links, areas: Sequence[int]) -> list[QgsPointXY]:
    points: list[Any] = [] if links.points is None else links.points[list(areas)].tolist()
    return [QgsPointXY(x, y) for x, y in points if x == x]
