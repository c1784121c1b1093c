"""The areas as valid single polygons. An archipelago's islands are quicker to repair and compare one by one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..arrays import Floats, Ints, Mask
from ..errors import AnalysisError
from ..feedback import Feedback
from ..inputs.dataset import Areas
from ..messages import Message
from .outlines import Outlines, polygon_wkb
from .surface import Surface
from .toolkit import Shape, System


@dataclass(frozen=True)
class Parts:
    """Every single polygon of every area, with an entry for each in the arrays."""

    outlines: Outlines
    area: Ints  # the area that each part belongs to
    boxes: Floats  # x and y of the lower left corner, then of the upper right one
    centres: Floats
    scales: Floats  # metres in a unit of x and of y, at the part
    sizes: Floats  # square metres
    surface: Surface
    repaired: Mask  # for each area
    kind: type[Shape]
    _shapes: dict[int, Shape] = field(default_factory=dict)

    def shape(self, part: int) -> Shape:
        if part not in self._shapes:
            self._shapes[part] = self.polygon(self.outlines.rings(part))
        return self._shapes[part]

    def in_metres(self, part: int, at: int) -> Shape:
        """With the scale that the layer has at the part `at`."""
        return self.polygon([ring * self.scales[at] for ring in self.outlines.rings(part)])

    def polygon(self, rings: Sequence[Floats]) -> Shape:
        return self.kind.from_wkb(polygon_wkb(rings))

    def per_area(self, values: Floats) -> Floats:
        return np.bincount(self.area, values, len(self.repaired))

    def centroids(self) -> Floats:
        """Each area's centre of mass, in the layer's coordinates; NaN without a polygon."""
        moments = [self.per_area(self.sizes * axis) for axis in self.centres.T]
        totals = self.per_area(self.sizes)
        return np.column_stack(moments) / np.where(totals > 0, totals, np.nan)[:, None]


def split_into_parts(
    shapes: Sequence[Any], kind: type[Shape], system: System, areas: Areas, feedback: Feedback
) -> Parts:
    """`shapes` has an entry for each row of the areas' source."""
    pieces: list[bytes] = []
    owners: list[int] = []
    repaired = np.zeros(len(areas), dtype=bool)
    for area, row in sorted(zip(areas.row_area.tolist(), range(len(shapes)))):
        feedback.check()
        if area >= 0:
            valid, repaired_here = kind.valid_wkb(shapes[row])
            if repaired_here:
                repaired[area] = True
            pieces += valid
            owners += [area] * len(valid)
    if not pieces:
        text = Message("Every polygon of the areas is missing or empty. Choose a layer that has their geometry.")
        raise AnalysisError(text, "areas.source")
    outlines, piece = Outlines.of(pieces)
    boxes = outlines.boxes()
    surface = Surface.of(system, boxes.reshape(-1, 2))
    western = boxes[:, 2] < -90
    if surface.geographic and 0 < western.sum() < len(boxes) and (western | (boxes[:, 0] > 90)).all():
        # The layer lies across the date line.
        outlines = replace(outlines, points=outlines.points + outlines.spread(np.outer(western, [360, 0])))
        boxes = outlines.boxes()
    scales = surface.scales((boxes[:, :2] + boxes[:, 2:]) / 2)
    sizes, centres = outlines.measures()
    owner = np.array(owners)[piece]
    return Parts(outlines, owner, boxes, centres, scales, sizes * scales.prod(axis=1), surface, repaired, kind)
