"""Which polygons touch, within a tolerance, and which is the nearest to one that touches none."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints, Mask
from ..feedback import Feedback
from ..spatial.rules import require_few_links
from .parts import Parts
from .toolkit import Prepared

NEAR_MISS = 10  # tolerances: a gap this narrow is probably a sliver
SWEPT_AT_ONCE = 64


@dataclass(frozen=True)
class Contacts:
    """The pairs of areas that touch, and how many more would with a wider tolerance."""

    touching: Ints  # a row for each pair of neighbouring areas: a part of each
    near_misses: int  # pairs of areas that only a narrow gap keeps apart


def find_contacts(parts: Parts, chosen: Mask, tolerance: float, rook: bool, feedback: Feedback) -> Contacts:
    """Among the chosen parts. `tolerance` is in metres."""
    area = parts.area.tolist()
    # Most neighbours share a vertex or an edge exactly. Only the other pairs need to be measured.
    shared = parts.outlines.shared(tolerance / parts.scales.mean(axis=1) / 100 if rook else None)
    shared = shared[chosen[shared].all(axis=1)]
    known, first = np.unique(_area_pairs(parts, shared), return_index=True)
    shared = shared[first[known >= 0]]
    touching: dict[tuple[int, int], list[int]] = {}
    missed: set[tuple[int, int]] = set()
    prepared, engine = 0, parts.shape(0).prepared()
    for part, other in _candidates(parts, chosen, NEAR_MISS * tolerance, known, feedback):
        pair = (min(area[part], area[other]), max(area[part], area[other]))
        if pair in touching:
            continue
        if part != prepared:
            feedback.check()
            prepared, engine = part, parts.shape(part).prepared()
        gap = _gap(parts, engine, part, other, tolerance)
        if tolerance < gap <= NEAR_MISS * tolerance:
            missed.add(pair)
        elif gap <= tolerance and (not rook or _share_an_edge(parts, part, other, tolerance)):
            touching[pair] = [part, other]
    measured = np.array(list(touching.values()), dtype=int).reshape(-1, 2)
    return Contacts(np.concatenate([shared, measured]), len(missed - touching.keys()))


def _area_pairs(parts: Parts, pairs: Ints) -> Ints:
    """One number for the two areas of each pair of parts; -1 where they are the same."""
    first, second = parts.area[pairs].astype(np.int64).T
    return np.where(first == second, -1, np.minimum(first, second) * len(parts.repaired) + np.maximum(first, second))


def nearest_area(parts: Parts, area: int, chosen: Mask, feedback: Feedback) -> int:
    """The area of the chosen part at the shortest distance from this area, or -1."""
    own, others = np.flatnonzero(parts.area == area), np.flatnonzero(chosen & (parts.area != area))
    if not len(own) or not len(others):
        return -1
    boxes = parts.boxes
    whole = np.concatenate([boxes[own, :2].min(axis=0), boxes[own, 2:].max(axis=0)])
    from_whole = _box_distances(whole, boxes, parts.scales[own].min(axis=0))[others]
    nearest = int(others[from_whole.argmin()])
    closest = int(own[_box_distances(boxes[nearest], boxes[own], parts.scales[own]).argmin()])
    shortest = _distance(parts, closest, nearest)
    others = others[from_whole < shortest]  # only these can beat that first guess
    around = np.concatenate(
        [boxes[others, :2].min(axis=0, initial=np.inf), boxes[others, 2:].max(axis=0, initial=-np.inf)]
    )
    from_others, their_boxes = _box_distances(around, boxes[own], parts.scales[own]), np.asfortranarray(boxes[others])
    for part, distance in zip(own.tolist(), from_others.tolist()):
        if distance >= shortest:
            continue
        feedback.check()
        at_least = _box_distances(boxes[part], their_boxes, parts.scales[part])
        while at_least.min() < shortest:
            place = int(at_least.argmin())
            at_least[place] = np.inf
            if (distance := _distance(parts, part, int(others[place]))) < shortest:
                shortest, nearest = distance, int(others[place])
    return int(parts.area[nearest])


def _box_distances(box: Floats, boxes: Floats, scales: Floats) -> Floats:
    west, south, east, north = boxes.T
    across = np.maximum(np.maximum(west - box[2], box[0] - east), 0) * scales[..., 0]
    along = np.maximum(np.maximum(south - box[3], box[1] - north), 0) * scales[..., 1]
    return np.sqrt(across * across + along * along)


def _distance(parts: Parts, part: int, other: int) -> float:
    """In metres. A prepared shape has an index of its edges, without which detailed coasts take seconds."""
    return parts.in_metres(part, part).prepared().distance(parts.in_metres(other, part))


def _sure_links(parts: Parts, pairs: Ints, tolerance: float) -> int:
    """Both ways, between parts whose very centres are within the tolerance. These need no measuring to be counted."""
    one, other = pairs.T
    apart = np.hypot(*((parts.centres[one] - parts.centres[other]) * parts.scales[one]).T)
    return 2 * int(np.count_nonzero((apart <= tolerance) & (parts.area[one] != parts.area[other])))


def _candidates(parts: Parts, chosen: Mask, reach: float, known: Ints, feedback: Feedback) -> Iterator[list[int]]:
    """Sweep from west to east: pairs of parts whose boxes come within `reach`, unless their areas are a known pair."""
    order = np.flatnonzero(chosen)
    order = order[np.argsort(parts.boxes[order, 0], kind="stable")]
    west, south, east, north = np.ascontiguousarray(parts.boxes[order].T)
    margin = reach / parts.scales[order].min(axis=1)
    ends = np.searchsorted(west, east + margin, side="right")
    lowest, highest = (south - margin)[:, None], (north + margin)[:, None]
    found, links = [np.empty((0, 2), dtype=int)], 0
    for start in range(0, len(order), SWEPT_AT_ONCE):
        feedback.check()
        rows = slice(start, start + SWEPT_AT_ONCE)
        later = slice(start, int(ends[rows].max()))
        near = np.flatnonzero((south[later] <= highest[rows]) & (north[later] >= lowest[rows]))
        first, second = (places + start for places in np.divmod(near, later.stop - start))
        found.append(np.column_stack([first, second])[(first < second) & (second < ends[first])])
        links += _sure_links(parts, order[found[-1]], reach / NEAR_MISS)
        require_few_links(links, len(order), "neighbours.tolerance")
    pairs = order[np.concatenate(found)]
    pairs = pairs[~np.isin(_area_pairs(parts, pairs), np.append(known, -1))]
    for start in range(0, len(pairs), SWEPT_AT_ONCE):
        feedback.progress(start / len(pairs))
        yield from pairs[start : start + SWEPT_AT_ONCE].tolist()


def _gap(parts: Parts, engine: Prepared, part: int, other: int, tolerance: float) -> float:
    """The distance in metres, exact where it decides on which side of the tolerance the pair falls."""
    shape = parts.shape(other)
    if tolerance == 0:
        return 0.0 if engine.intersects(shape) else np.inf
    distance = engine.distance(shape)
    least, most = sorted(distance * scale for scale in parts.scales[part].tolist())
    if least <= tolerance < most:  # a degree east is shorter than a degree north
        return _distance(parts, part, other)
    return float(most)


def _share_an_edge(parts: Parts, part: int, other: int, tolerance: float) -> bool:
    """More than a point: a common line or, where the borders were drawn apart, a stretch side by side."""
    first, second = parts.shape(part), parts.shape(other)
    reach = tolerance / float(parts.scales[part].mean())
    common = first.intersection(second)
    if common.length() > (reach / 100 if common.area() == 0 else 8 * reach):
        return True
    if tolerance == 0:
        return False
    boxes = parts.boxes[[part, other]]
    (west, south), (east, north) = boxes[:, :2].max(axis=0) - 4 * reach, boxes[:, 2:].min(axis=0) + 4 * reach
    window = parts.polygon([np.array([[west, south], [east, south], [east, north], [west, north], [west, south]])])
    border, near = first.boundary(), second.intersection(window)
    narrow, wide = (max(border.intersection(near.buffer(width, 4)).length(), 0) for width in (reach, 2 * reach))
    # Around a corner, however sharp, the border within reach grows in step with the reach. Extrapolating
    # to no reach at all leaves only the length that runs side by side.
    return bool(2 * narrow - wide > 2 * reach)
