"""The shapes that a sheet draws, without the detail that its scale cannot show. For any thread."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from qgis.core import Qgis, QgsGeometry, QgsMapToPixelSimplifier

from ...sae_core.feedback import Feedback
from ..styling.symbols import PATTERNS
from .geography import View, without_parts_under
from .hatching import hatch
from .label_layers import Lettered
from .panels import Panel
from .spread import Spread

_TOLERANCE = 0.045  # millimetres on paper; its square is under a third of a dot at 300 dpi
_ISLET = 0.015  # of the map's length. A heavy border would hide the colour of a smaller one
_SPECK = 0.15  # millimetres: the locator leaves out smaller islands
_POND = 0.5  # and smaller holes
_LOCATOR = 55.0  # millimetres: it is never longer

Shapes = Mapping[int, QgsGeometry]


@dataclass(frozen=True)
class Drawing:
    """Shapes go by their area or, for regions, by their place from 1."""

    areas: Shapes
    borders: Shapes
    surroundings: Shapes
    locator: Shapes
    hatchings: Sequence[Shapes]  # for each map of the sheet
    inset_hatchings: Sequence[Shapes]


def dissolve_regions(spread: Spread, feedback: Feedback) -> None:
    """Ahead of `drawing_for`, which finds them ready. GEOS can do this on another core while the labels are placed."""
    for region in spread.regions:
        feedback.check()
        spread.geography.dissolve(region.areas)


def drawing_for(spread: Spread, pages: Sequence[Lettered], feedback: Feedback) -> Drawing:
    """An area that an inset shows keeps the detail for that."""
    geography, insets = spread.geography, [inset.view for inset, _ in pages[0].insets]
    areas: dict[int, QgsGeometry] = {}
    hatchings: list[dict[int, QgsGeometry]] = [{} for _ in spread.panels]
    for done, (leaf, page) in enumerate(zip(spread.leaves, pages)):
        feedback.progress(0.4 * done / len(pages))
        for area in leaf.areas:
            feedback.check()
            finest = max([page.view.scale, *(view.scale for view in insets if _shows(view, spread, area))])
            areas[area] = _simplified(geography.polygons[area], finest)
        for panel, lines in zip(spread.panels, hatchings):
            lines.update(_hatched(panel, {area: areas[area] for area in leaf.areas}, page.view))
    shown = [{area: shape for area, shape in areas.items() if _shows(view, spread, area)} for view in insets]
    inset_hatchings = [_hatched(spread.panels[0], shapes, view) for shapes, view in zip(shown, insets)]
    borders, surroundings = {}, {}
    for place, region in enumerate(spread.regions, 1):
        feedback.progress(0.4 + 0.6 * place / (len(spread.regions) + 1))
        own = min(place, len(pages)) - 1
        near = (view.scale for view in insets if view.extent.intersects(region.extent))
        surroundings[place] = _simplified(geography.dissolve(region.areas), max([pages[own].view.scale, *near]))
        extent = spread.leaves[own].extent
        borders[place] = without_parts_under(surroundings[place], (_ISLET * max(extent.width(), extent.height())) ** 2)
    return Drawing(areas, borders, surroundings, _locator(spread, surroundings), hatchings, inset_hatchings)


def _shows(view: View, spread: Spread, area: int) -> bool:
    return bool(view.extent.intersects(spread.geography.boxes[area]))


def _hatched(panel: Panel, shapes: Shapes, view: View) -> dict[int, QgsGeometry]:
    flags = {area: flag for area in shapes if (flag := panel.flags[area]) and flag in PATTERNS}
    return dict(zip(flags, hatch([shapes[area] for area in flags], list(flags.values()), view.scale)))


def _locator(spread: Spread, regions: Shapes) -> Shapes:
    """An atlas's regions, or else the land with estimates and the land without."""
    if not spread.needs_locator:
        return {}
    if not spread.is_atlas:
        groups = ([area for area in spread.drawn if spread.has_value(area) == state] for state in (True, False))
        regions = {place: spread.geography.dissolve(areas) for place, areas in enumerate(groups, 1)}
    scale = _LOCATOR / max(spread.whole.width(), spread.whole.height())
    land = {place: without_parts_under(shape, (_SPECK / scale) ** 2) for place, shape in regions.items()}
    return {place: _simplified(shape.removeInteriorRings((_POND / scale) ** 2), scale) for place, shape in land.items()}


def _simplified(shape: QgsGeometry, scale: float) -> QgsGeometry:
    """Without the corners that enclose less than the tolerance's square (Visvalingam and Whyatt 1993)."""
    kinds = QgsMapToPixelSimplifier
    methods = getattr(Qgis, "VectorSimplificationAlgorithm", None) or kinds.SimplifyAlgorithm  # from QGIS 3.38
    simple = kinds(int(kinds.SimplifyFlag.SimplifyGeometry), _TOLERANCE / scale, methods.Visvalingam).simplify(shape)
    simple = QgsGeometry(shape) if simple.isEmpty() else simple
    simple.convertToMultiType()
    return simple
