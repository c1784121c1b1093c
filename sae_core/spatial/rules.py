"""From the analysis file's `neighbours` to links: the file or the rule, then the island rule."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from ..arrays import Floats, Ints
from ..errors import AnalysisError
from ..feedback import Feedback
from ..inputs.dataset import Areas, Dataset
from ..messages import Message, listing
from ..spec import limits
from ..spec.file import source_path
from ..spec.types import NeighboursSpec
from . import pysal
from .files import read_neighbours
from .neighbours import Geometry, Neighbours, links_between

HIGHEST_ORDER = 5
WORRYING_ISLAND_SHARE = 0.3


def build_neighbours(
    data: Dataset, members: Ints, spec: NeighboursSpec, geometry: Geometry | None, feedback: Feedback
) -> Neighbours:
    """The neighbours among the areas that take part in a model."""
    return neighbours_among(data.areas, members, spec, data.analysis.folder, geometry, feedback)


def neighbours_among(
    areas: Areas, members: Ints, spec: NeighboursSpec, folder: Path, geometry: Geometry | None, feedback: Feedback
) -> Neighbours:
    """Apply the file or the rule to `members`, deal with the islands, and widen the links to `spec.order`."""
    members = np.asarray(members, dtype=int)
    if spec.file is not None:
        path = source_path(spec.file, folder)
        read = pysal.read_file if path.suffix.lower() in pysal.ENDINGS else read_neighbours
        found = Neighbours(members, sparse.csr_matrix(read(path, areas, feedback))[members][:, members].astype(float))
    elif geometry is not None:
        found = geometry.neighbours(areas, members, spec, feedback)
    else:
        raise AnalysisError(
            Message(
                "A spatial model needs to know which areas are neighbours, and no polygons were read. "
                "In QGIS, choose a polygon layer as the areas. Otherwise name a neighbours file (GAL or GWT), "
                "or choose a model that is not spatial."
            ),
            "neighbours",
        )
    islands = _without_links(found.links)
    _warn_of_few_links(len(islands), len(members), spec, feedback)
    links = found.links
    if len(islands) and spec.islands == "nearest" and geometry is not None:
        links = _link_islands(links, islands, geometry.nearest(areas, members, islands, feedback))
    _report_islands(areas, members, islands, links, feedback)
    links = _up_to_order(links, spec.order)
    return replace(found, links=links, islands=tuple(members[islands].tolist()))


def nearest_links(points: Floats, k: int | None) -> sparse.csr_matrix:
    """Each point's k nearest others, which need not return the link. A row of NaN has no links."""
    placed = np.flatnonzero(np.isfinite(points).all(axis=1))
    if k is None or not 1 <= k < len(placed):
        raise AnalysisError(
            Message("Set the number of nearest neighbours, k, between 1 and {most:,}.", most=len(placed) - 1),
            "neighbours.k",
        )
    require_few_links(k * len(placed), len(placed), "neighbours.k")
    _, nearest = cKDTree(points[placed]).query(points[placed], k + 1)
    others = nearest != np.arange(len(placed))[:, None]
    others &= np.cumsum(others, axis=1) <= k  # among coinciding points, one need not find itself
    return links_between(placed[np.nonzero(others)[0]], placed[nearest[others]], len(points), both_ways=False)


def band_links(points: Floats, radius: float | None) -> sparse.csr_matrix:
    """Links between all points that are at most `radius` apart."""
    if radius is None or not radius > 0:
        raise AnalysisError(
            Message("Set the radius, in metres, within which areas count as neighbours."), "neighbours.radius"
        )
    placed = np.flatnonzero(np.isfinite(points).all(axis=1))
    tree = cKDTree(points[placed])
    require_few_links(int(tree.count_neighbors(tree, radius)) - len(placed), len(placed), "neighbours.radius")
    pairs = placed[tree.query_pairs(radius, output_type="ndarray")]
    return links_between(pairs[:, 0], pairs[:, 1], len(points))


def _up_to_order(links: sparse.csr_matrix, order: int) -> sparse.csr_matrix:
    """Links to all areas within so many steps."""
    if not 1 <= order <= HIGHEST_ORDER:
        text = Message("Set the order of the neighbours between 1 and {most}.", most=HIGHEST_ORDER)
        raise AnalysisError(text, "neighbours.order")
    step = (links > 0).astype(float)
    for _ in range(order - 1):
        at_most = np.minimum((links > 0).astype(float) @ np.diff(step.indptr), step.shape[0])
        if at_most.sum() > limits.LINKS:  # too many even to count
            require_few_links(int(at_most.sum()), step.shape[0], "neighbours.order")
        reached = (links + links @ step).tocoo()
        require_few_links(reached.nnz, step.shape[0], "neighbours.order")
        links = links_between(reached.row, reached.col, step.shape[0], both_ways=False)
    return links


def require_few_links(links: int, areas: int, key: str) -> None:
    """Refuse a rule that links so many areas that its use would exhaust the memory. A pair counts both ways."""
    most = min(max(limits.DENSE_LINKS, limits.MEAN_NEIGHBOURS * areas), limits.LINKS)
    if links > most:
        raise AnalysisError(
            Message(
                "This rule gives {links:,} links between areas, and the limit is {most:,}. Choose a smaller value.",
                links=links,
                most=most,
            ),
            key,
        )


def _without_links(links: sparse.csr_matrix) -> Ints:
    return np.flatnonzero(np.asarray(links.sum(axis=1)).ravel() == 0)


def _link_islands(links: sparse.csr_matrix, islands: Ints, nearest: Ints) -> sparse.csr_matrix:
    """Where a file gave weights, a new link weighs as much as the others in its row do on average."""
    found = nearest >= 0
    added = links_between(islands[found], nearest[found], links.shape[0])
    added = added - added.multiply(links > 0)
    counts = np.asarray((links > 0).sum(axis=1)).ravel()
    usual = np.where(counts > 0, np.asarray(links.sum(axis=1)).ravel() / np.maximum(counts, 1), 1.0)
    return sparse.csr_matrix(links + sparse.diags(usual) @ added)


def _warn_of_few_links(islands: int, members: int, spec: NeighboursSpec, feedback: Feedback) -> None:
    if islands < 2 or islands <= WORRYING_ISLAND_SHARE * members:
        return
    if spec.file is not None:
        key, advice = "file", Message("Check that the neighbours file was made for these areas.")
    elif spec.rule == "distance":
        key, advice = "radius", Message("Choose a larger radius; it is in metres.")
    else:
        key = "tolerance"
        advice = Message(
            "If there are gaps between the polygons, raise the tolerance. For islands, use nearest neighbours."
        )
    message = Message(
        "Hardly any neighbours were found: {islands:,} of {areas:,} areas have none. {advice}",
        islands=islands,
        areas=members,
        advice=advice,
    )
    feedback.warn("few_neighbours", message, f"neighbours.{key}")


def _report_islands(areas: Areas, members: Ints, islands: Ints, links: sparse.csr_matrix, feedback: Feedback) -> None:
    def named(positions: Ints) -> Message:
        return listing(areas.describe(np.isin(np.arange(len(areas)), members[positions])))

    if not links.count_nonzero():
        raise AnalysisError(
            Message("No area has a neighbour. Choose another rule for neighbours, or a model that is not spatial."),
            "neighbours",
        )
    alone = _without_links(links)
    linked = np.setdiff1d(islands, alone)
    if len(linked):
        message = Message(
            "These areas have no neighbour, and were linked to the nearest area: {areas}.", areas=named(linked)
        )
        feedback.warn("islands_linked", message, "neighbours.islands")
    if len(alone):
        message = Message("These areas have no neighbour, so they borrow from none: {areas}.", areas=named(alone))
        feedback.warn("islands_alone", message, "neighbours.islands")
