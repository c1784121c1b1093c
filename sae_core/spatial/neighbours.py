"""Which areas are next to which."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from scipy import sparse

from ..arrays import Floats, Ints
from ..feedback import Feedback
from ..inputs.dataset import Areas
from ..inputs.locations import Locator
from ..spec.types import NeighboursSpec


@dataclass(frozen=True)
class Neighbours:
    """Links among some of the areas. Row and column i of `links` is the area `members[i]`."""

    members: Ints  # ascending
    links: sparse.csr_matrix  # not negative, with an empty diagonal; 0/1 unless a file gave weights
    islands: tuple[int, ...] = ()  # the areas that had no neighbour before the island rule
    tolerance: float | None = None

    @property
    def pairs(self) -> int:
        return int(sparse.triu(self.links + self.links.T).count_nonzero())

    def among_all(self, count: int) -> sparse.csr_matrix:
        """The links in a matrix with a row for each of `count` areas, members or not."""
        links = self.links.tocoo()
        ends = (self.members[links.row], self.members[links.col])
        return sparse.coo_matrix((links.data, ends), (count, count)).tocsr()

    def standardised(self) -> sparse.csr_matrix:
        """W: each row sums to 1, or to 0 for an area that is left alone."""
        totals = np.asarray(self.links.sum(axis=1), dtype=float).ravel()
        return (sparse.diags(1 / np.where(totals > 0, totals, 1)) @ self.links).tocsr()


def links_between(first: Ints, second: Ints, size: int, both_ways: bool = True) -> sparse.csr_matrix:
    """A 0/1 matrix that links each of `first` to its counterpart in `second`."""
    first, second = np.asarray(first, dtype=int), np.asarray(second, dtype=int)
    if both_ways:
        first, second = np.concatenate([first, second]), np.concatenate([second, first])
    distinct = first != second
    links = sparse.coo_matrix(
        (np.ones(distinct.sum()), (first[distinct], second[distinct])), shape=(size, size)
    ).tocsr()
    links.data[:] = 1.0
    return links


class Geometry(Locator, Protocol):
    """The areas' polygons or points, which only the GIS can read."""

    def neighbours(self, areas: Areas, members: Ints, spec: NeighboursSpec, feedback: Feedback) -> Neighbours:
        """Apply the rule among `members`. Islands are left to `rules.build_neighbours`."""

    def nearest(self, areas: Areas, members: Ints, islands: Ints, feedback: Feedback) -> Ints:
        """For each island the member at the shortest distance, or -1. Both are positions in `members`."""

    def centroids(self, areas: Areas) -> Floats:
        """Planar x and y for each area, on one scale; NaN without a polygon."""
