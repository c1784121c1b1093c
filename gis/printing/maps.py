"""A sheet's map frames, with their layers, grids and enlargements."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from qgis.core import QgsLayoutItemMap, QgsVectorLayer
from qgis.PyQt.QtGui import QColor

from ...sae_core.feedback import Feedback
from ..translate import tr
from . import cartography, label_layers
from .drawing import Drawing, Shapes
from .geography import MAP_MARGIN
from .grid import add_grid, grid_interval
from .halos import paint_labels
from .hatching import legend_patch
from .insets import CAPTION_ROOM
from .items import RED, Page, add_label, add_map, add_overview
from .label_layers import Lettered
from .layers import Layers
from .painted import Painted
from .panels import MISSING, Panel
from .plan import Box
from .spread import Spread
from .typography import Types


class Maps:
    """The layers that the legends describe are made at once, since the page is planned around the legends."""

    def __init__(self, layers: Layers, spread: Spread, types: Types) -> None:
        self._layers, self._spread, self._types = layers, spread, types
        self._around = cartography.surroundings_layer(layers, spread) if spread.is_atlas else None
        self.classes = [cartography.class_layer(layers, spread, panel) for panel in spread.panels]
        self._hatchings = [cartography.hatch_layer(layers, spread, panel) for panel in spread.panels]
        self._missing, self._outlined = (
            [cartography.blank_layer(layers, spread, panel, is_missing) for panel in spread.panels]
            for is_missing in (True, False)
        )
        self._borders = cartography.border_layer(layers, spread)
        self._marks = label_layers.mark_layer(layers, spread)
        self.locator = cartography.locator_layer(layers, spread) if spread.needs_locator else None
        hatched = _present(*self._hatchings)[:1]
        self.symbols = _present(*hatched, *_present(*self._missing)[:1], self._marks, self._borders)
        self.patches = [legend_patch(flag) for flag in cartography.hatched_flags(spread)]  # of the first `symbols`

    def symbols_by_page(self) -> list[list[list[int]]]:
        """On each page of an atlas, the entries of each of `symbols` that occur there. Empty if the pages are alike."""
        spread, pages = self._spread, []
        panel, hatched = spread.panels[0], cartography.hatched_flags(spread)
        for leaf in spread.leaves:
            flags = {panel.flags[area] for area in leaf.areas}
            occurs = (
                (self._hatchings[0], [flag in flags for flag in hatched]),
                (self._missing[0], [MISSING in flags]),
                (self._marks, [panel.unsampled[list(leaf.areas)].any()]),
                (self._borders, [True]),
            )
            pages.append([np.flatnonzero(entries).tolist() for layer, entries in occurs if layer is not None])
        return pages if any(page != pages[0] for page in pages) else []

    def draw(
        self, page: Page, boxes: Sequence[Box], pages: Sequence[Lettered], drawing: Drawing, feedback: Feedback
    ) -> list[QgsLayoutItemMap]:
        spread, view, frames = self._spread, pages[0].view, []
        in_degrees = spread.geography.latitude is not None
        self._give_shapes(drawing)
        labels = self._labels(page, self._marks, pages)
        for number, (panel, box) in enumerate(zip(spread.panels, boxes)):
            feedback.check()
            own = [layer for layer in labels if layer is not self._marks or panel.unsampled.any()]
            if panel.unsampled.any() and any((other.unsampled & ~panel.unsampled).any() for other in spread.panels):
                own = _present(*(self._marks_of(panel, pages) if layer is self._marks else layer for layer in own))
            name = "map" if len(boxes) == 1 else f"map {number + 1}"
            frame = add_map(page, box, name, [*own, *self._land(number, self._hatchings[number])], view.extent)
            if spread.is_atlas:
                frame.setAtlasDriven(True)
                frame.setAtlasScalingMode(QgsLayoutItemMap.AtlasScalingMode.Auto)
                frame.setAtlasMargin(MAP_MARGIN)
            add_grid(frame, grid_interval(view, in_degrees), in_degrees, self._types.grid)
            frames.append(frame)
            _paint_labels(page, box, name, pages)
        page.layout.setReferenceMap(frames[0])
        self._draw_insets(page, boxes[0], frames[0], pages[0], drawing.inset_hatchings)
        return frames

    def _give_shapes(self, drawing: Drawing) -> None:
        wanted = [
            *((layer, "area", drawing.areas) for layer in (*self.classes, *self._missing, *self._outlined)),
            *((layer, "area", lines) for layer, lines in zip(self._hatchings, drawing.hatchings)),
            (self._borders, "page", drawing.borders),
            (self._around, "page", drawing.surroundings),
            (self.locator, "page", drawing.locator),
        ]
        for layer, column, shapes in wanted:
            if layer is not None:
                self._layers.give_shapes(layer, column, shapes)

    def _draw_insets(
        self, page: Page, main: Box, frame: QgsLayoutItemMap, lettered: Lettered, hatchings: Sequence[Shapes]
    ) -> None:
        for number, ((inset, own), lines) in enumerate(zip(lettered.insets, hatchings), 1):
            hatching = cartography.hatch_layer(self._layers, self._spread, self._spread.panels[0]) if lines else None
            if hatching is not None:
                self._layers.give_shapes(hatching, "area", lines)
            labels = self._labels(page, label_layers.mark_layer(self._layers, self._spread), [own])
            box = inset.box.moved(main.x, main.y)
            enlarged = add_map(page, box, f"inset {number}", [*labels, *self._land(0, hatching)], inset.view.extent)
            _paint_labels(page, box, f"inset {number}", [own])
            enlarged.setFrameStrokeColor(QColor(RED))
            add_overview(frame, enlarged)
            caption = replace(box, y=box.y - CAPTION_ROOM + 0.3, height=CAPTION_ROOM - 0.6)
            text = tr("{letter}: enlarged {times:.1f} times", letter=inset.letter, times=inset.zoom)
            add_label(page, text, caption, self._types.legend, f"inset {number} caption")

    def _marks_of(self, panel: Panel, pages: Sequence[Lettered]) -> QgsVectorLayer | None:
        """For a map whose sample is not that of the sheet's other maps, as with several periods."""
        marks = label_layers.mark_layer(self._layers, self._spread, panel)
        if marks is not None:
            label_layers.move_marks(self._layers, marks, pages)
        return marks

    def _labels(self, page: Page, marks: QgsVectorLayer | None, pages: Sequence[Lettered]) -> list[QgsVectorLayer]:
        if marks is not None:
            label_layers.move_marks(self._layers, marks, pages)
        leaders = label_layers.leader_layer(self._layers, pages)
        return _present(label_layers.text_layer(self._layers, pages) if page.is_editable else None, marks, leaders)

    def _land(self, panel: int, hatching: QgsVectorLayer | None) -> list[QgsVectorLayer]:
        blanks = self._missing[panel], self._outlined[panel]
        return _present(self._borders, hatching, *blanks, self.classes[panel], self._around)


def _paint_labels(page: Page, box: Box, name: str, pages: Sequence[Lettered]) -> None:
    """Over the map in this box, unless a layer draws them."""
    if not page.is_editable:
        item = Painted(page.layout, lambda painter, number: paint_labels(painter, pages[number].labels))
        page.place(item, box, f"{name} labels")


def _present(*layers: QgsVectorLayer | None) -> list[QgsVectorLayer]:
    return [layer for layer in layers if layer is not None]
