"""What each page of a sheet shows: the whole map, or one larger region of an atlas."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from qgis.core import QgsRectangle

from ...sae_core.arrays import Mask
from ...sae_core.feedback import Feedback
from ...sae_core.results.result import FieldInfo
from ..background import in_background
from ..saved import SavedResult
from ..translate import tr
from .geography import Geography, read_geography
from .options import MapOptions, Sheet
from .panels import Panel, no_polygons, panels_for, with_currency
from .regions import Level, chosen_level

_ZOOM_BELOW = 0.6  # the map closes in on the estimates if they span less than this share of the layer's extent
MOST_NUMBERED = 600  # with more areas on a page, numbers and their key would bury the map


@dataclass(frozen=True)
class Leaf:
    """The areas of a page or of a larger region, and the extent that shows them."""

    name: str
    areas: tuple[int, ...]
    extent: QgsRectangle


@dataclass(frozen=True)
class Spread:
    """All that a sheet shows, before anything is placed."""

    saved: SavedResult
    panels: Sequence[Panel]
    geography: Geography
    leaves: Sequence[Leaf]
    regions: Sequence[Leaf]  # the larger regions, which in an atlas follow `leaves`
    level: Level | None  # of those regions
    is_atlas: bool

    @cached_property
    def drawn(self) -> list[int]:
        return [area for leaf in self.leaves for area in leaf.areas]

    @cached_property
    def whole(self) -> QgsRectangle:
        return self.geography.extent(self.geography.present)

    @property
    def needs_locator(self) -> bool:
        return self.is_atlas or self.leaves[0].extent != self.whole

    @cached_property
    def busiest(self) -> int:
        """The most areas with a value that one page shows, over all of its maps."""
        return max(map(self.valued, self.leaves)) * len(self.panels)

    @property
    def names_regions(self) -> bool:
        """Whether a map whose areas are not named has the names of the larger regions instead. Two need none."""
        return not self.is_atlas and self.level is not None and self.level.is_named and len(self.regions) > 2

    @property
    def ranked_by(self) -> FieldInfo:
        """Of several maps of one quantity the last, which is the model's or the latest."""
        first = self.panels[0].info
        return [
            each.info for each in self.panels if (each.info.indicator, each.info.kind) == (first.indicator, first.kind)
        ][-1]

    @cached_property
    def _known(self) -> list[bool]:
        return list(_known(self.panels))

    def has_value(self, area: int) -> bool:
        return self._known[area]

    def valued(self, leaf: Leaf) -> int:
        return sum(map(self.has_value, leaf.areas))


def spread_for(saved: SavedResult, options: MapOptions, feedback: Feedback) -> Spread:
    """Reads the polygons, and divides the areas among the pages."""
    return in_background(lambda own: _spread(saved, options, own), feedback)


def _spread(saved: SavedResult, options: MapOptions, feedback: Feedback) -> Spread:
    shown = with_currency(saved, options)
    panels, level = panels_for(shown, options), chosen_level(shown, options.regions)
    geography = read_geography(saved, feedback)
    known, present = _known(panels), geography.present
    if not known[present].any():
        raise no_polygons()
    groups = _groups(level.names if level else None, present)
    regions = [Leaf(name, tuple(areas), geography.extent(areas)) for name, areas in groups.items()]
    is_atlas = options.sheet is Sheet.ATLAS
    if is_atlas:  # a region without any estimate gets no page, and comes last
        regions.sort(key=lambda region: not known[groups[region.name]].any())
        leaves = [region for region in regions if known[groups[region.name]].any()]
    else:
        whole, estimated = geography.extent(present), geography.extent(area for area in present if known[area])
        leaves = [Leaf("", tuple(present), estimated if estimated.area() < _ZOOM_BELOW * whole.area() else whole)]
    return Spread(shown, panels, geography, leaves, regions, level, is_atlas)


def _known(panels: Sequence[Panel]) -> Mask:
    known: Mask = np.any([~np.isnan(panel.values) for panel in panels], axis=0)
    return known


def _groups(names: Sequence[str] | None, present: Sequence[int]) -> dict[str, list[int]]:
    """In the order of the areas' codes, which is the official one."""
    groups: dict[str, list[int]] = {}
    if names is not None:
        for area in present:
            groups.setdefault(names[area] or tr("No region"), []).append(area)
    return groups
