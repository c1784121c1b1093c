"""Polygons' vertices as arrays. What numpy can tell from these needs no call to GEOS for each polygon or pair."""

from __future__ import annotations

import struct
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints

MOST_AT_A_VERTEX = 12
_COUNT = struct.Struct("=I")  # GEOS and QGIS write WKB in the machine's own byte order
_HEADER = 5  # bytes: the order and the type
_VERTEX = 16
_POLYGON = 3  # the type; the only other one here is the multipolygon


def polygon_wkb(rings: Sequence[Floats]) -> bytes:
    """The polygon with these closed rings."""
    pieces = [struct.pack("=BII", np.little_endian, _POLYGON, len(rings))]
    for ring in rings:
        pieces += [_COUNT.pack(len(ring)), ring.tobytes()]
    return b"".join(pieces)


@dataclass(frozen=True)
class Outlines:
    """Every ring is closed, and a polygon's outer ring comes before its holes."""

    points: Floats
    ring_starts: Ints  # places in `points`
    first_rings: Ints  # for each polygon, its place in `ring_starts`

    @classmethod
    def of(cls, shapes: Sequence[bytes]) -> tuple[Outlines, Ints]:
        """From the WKB of flat polygons and multipolygons. Also for each polygon, the place of its shape."""
        rings: list[memoryview] = []
        first_rings, owners = [], []
        for owner, shape in enumerate(shapes):
            data = memoryview(shape)
            is_multiple = _COUNT.unpack_from(data, 1)[0] != _POLYGON
            count, place = (_COUNT.unpack_from(data, _HEADER)[0], _HEADER + 4) if is_multiple else (1, 0)
            for _ in range(count):
                first, place = len(rings), place + _HEADER + 4
                for _ in range(_COUNT.unpack_from(data, place - 4)[0]):
                    end = place + 4 + _VERTEX * _COUNT.unpack_from(data, place)[0]
                    if end > place + 4:
                        rings.append(data[place + 4 : end])
                    place = end
                if len(rings) > first:
                    first_rings.append(first)
                    owners.append(owner)
        sizes = np.array([len(ring) // _VERTEX for ring in rings], dtype=int)
        points = np.frombuffer(b"".join(rings), dtype=float).reshape(-1, 2)
        return cls(points, np.cumsum(sizes) - sizes, np.array(first_rings, dtype=int)), np.array(owners, dtype=int)

    @property
    def starts(self) -> Ints:
        """Each polygon's place in `points`."""
        return self.ring_starts[self.first_rings]

    def spread(self, values: Floats) -> Floats:
        """From a value for each polygon to one for each vertex."""
        return np.repeat(values, np.diff(self.starts, append=len(self.points)), axis=0)

    def rings(self, index: int) -> list[Floats]:
        """The vertices of one polygon."""
        last = self.first_rings[index + 1] if index + 1 < len(self.first_rings) else len(self.ring_starts)
        ends = self.ring_starts[self.first_rings[index] : last + 1].tolist()
        ends += [len(self.points)] * (int(last) == len(self.ring_starts))
        return [self.points[start:end] for start, end in zip(ends, ends[1:])]

    def boxes(self) -> Floats:
        corners = [extreme.reduceat(self.points, self.starts) for extreme in (np.minimum, np.maximum)]
        return np.asfortranarray(np.hstack(corners))  # searches go down its columns

    def edge_lengths(self) -> Floats:
        """From each vertex to the next; 0 at a ring's end."""
        lengths = np.hypot(*np.diff(self.points, axis=0, append=self.points[-1:]).T)
        lengths[self.ring_starts - 1] = 0
        return lengths

    def measures(self) -> tuple[Floats, Floats]:
        """Each polygon's area and centre of mass by the shoelace formula, about its first vertex to keep the digits."""
        origins = self.points[self.starts]
        here = self.points - self.spread(origins)
        following = np.roll(here, -1, axis=0)
        cross = here[:, 0] * following[:, 1] - here[:, 1] * following[:, 0]
        cross[self.ring_starts - 1] = 0
        doubled = np.add.reduceat(cross, self.ring_starts)
        signs = -np.sign(doubled)
        signs[self.first_rings] *= -1
        moments = np.add.reduceat((here + following) * cross[:, None], self.ring_starts) * signs[:, None]
        areas = np.add.reduceat(doubled * signs, self.first_rings) / 2
        return areas, origins + np.add.reduceat(moments, self.first_rings) / np.where(areas > 0, 6 * areas, 1)[:, None]

    def shared(self, edges_longer_than: Floats | None = None) -> Ints:
        """Pairs of polygons with a vertex in common or, given a length for each polygon, a longer edge."""
        polygon, keys = self.spread(np.arange(len(self.first_rings))), self.points
        if edges_longer_than is not None:
            kept = np.flatnonzero(self.edge_lengths() > edges_longer_than[polygon])
            first, second = self.points[kept], self.points[kept + 1]
            forwards = ((first[:, 0] < second[:, 0]) | ((first[:, 0] == second[:, 0]) & (first[:, 1] < second[:, 1])))[
                :, None
            ]
            polygon, keys = polygon[kept], np.where(forwards, np.hstack([first, second]), np.hstack([second, first]))
        # Equal keys are next to each other in this order, however ties fall. GEOS later finds one that is missed.
        order = np.argsort(keys @ np.array([1, np.pi, np.e, np.sqrt(2)])[: keys.shape[1]], kind="quicksort")
        keys, polygon = keys[order], polygon[order]
        same = np.flatnonzero((keys[1:] == keys[:-1]).all(axis=1))
        pairs, reach = [np.empty(0, dtype=np.int64)], 1
        while len(same) and reach <= MOST_AT_A_VERTEX:
            pairs.append(np.unique(polygon[same].astype(np.int64) * len(self.first_rings) + polygon[same + reach]))
            same, reach = same[:-1][np.diff(same) == 1], reach + 1
        return np.column_stack(np.divmod(np.unique(np.concatenate(pairs)), len(self.first_rings)))
