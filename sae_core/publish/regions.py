"""Larger regions, and how their figures follow from those of their areas."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from ..arrays import Floats, Ints, Mask
from ..errors import AnalysisError
from ..feedback import Feedback
from ..indicators import named
from ..inputs.dataset import Areas
from ..inputs.region_rows import RegionFinder
from ..messages import Message, listing


@dataclass(frozen=True)
class Regions:
    """A grouping of the areas."""

    column: str | None  # None for all areas together
    names: tuple[str, ...]
    of_area: Ints  # -1 for an area in no region

    def __len__(self) -> int:
        return len(self.names)

    def total(self, values: Floats) -> Floats:
        """Each region's sum of its areas' values."""
        inside = self.of_area >= 0
        return np.bincount(self.of_area[inside], values[inside], len(self))

    def to_areas(self, values: Floats) -> Floats:
        """Each area gets its region's value, or NaN."""
        return np.append(values, np.nan)[self.of_area]

    def finder(self, areas: Areas) -> RegionFinder:
        """What finds these regions by a name or a code."""
        return RegionFinder(areas, self.names, self.of_area)

    def describe(self, which: Mask) -> Message:
        """The chosen regions, as a message names them."""
        if self.column is None:
            return Message("all areas together")
        return listing(name for name, chosen in zip(self.names, which) if chosen)


def read_regions(areas: Areas, column: str | None, key: str, feedback: Feedback) -> Regions:
    """From a column of the areas; without one, all areas form one region."""
    if not column:
        return Regions(None, ("",), np.zeros(len(areas), dtype=int))
    labels = areas.columns.labels(column, key)
    spellings = Counter(sorted(filter(None, labels))).most_common()
    usual = {label.casefold(): label for label, _ in reversed(spellings)}  # BOGOR and Bogor are one region
    names = sorted(usual.values())
    if not names:
        raise AnalysisError(Message('"{column}" is empty, so it names no region. Choose another.', column=column), key)
    index = {name.casefold(): position for position, name in enumerate(names)}
    of_area = np.array([index[label.casefold()] if label else -1 for label in labels])
    if np.any(of_area < 0):
        message = Message(
            '"{column}" is empty for {count:,} of the areas, which are in no larger region: {areas}.',
            column=column,
            count=int(np.sum(of_area < 0)),
            areas=listing(areas.describe(of_area < 0)),
        )
        feedback.warn("missing_region", message, key)
    return Regions(column, tuple(names), of_area)


@dataclass(frozen=True)
class Weighting:
    """An indicator's regional value: the areas' population-weighted mean (of logarithms, if geometric), or their sum.

    A region has none if one of its areas has an estimate but no population.
    """

    regions: Regions
    indicator: str
    population: Floats
    estimated: Mask

    @property
    def is_total(self) -> bool:
        return bool(named(self.indicator).total_of)

    @cached_property
    def weight(self) -> Floats:
        """By area; 0 for one that does not count."""
        counts = self.estimated & (self.regions.of_area >= 0)
        if self.is_total:
            return np.where(counts & (self.regions.to_areas(self.regions.total(self.left_out)) == 0), 1.0, 0.0)
        people = np.where(counts, self.population, 0.0)
        whole = self.regions.to_areas(self.regions.total(people))
        return np.nan_to_num(people / np.where(whole > 0, whole, np.nan))

    @property
    def unweighted(self) -> Mask:
        """The areas that cost their region its value."""
        if self.is_total:
            return np.zeros(len(self.estimated), dtype=bool)
        return self.estimated & np.isnan(self.population) & (self.regions.of_area >= 0)

    @property
    def left_out(self) -> Mask:
        """The areas without an estimate, unless nobody lives there."""
        return ~self.estimated & (self.population != 0) & (self.regions.of_area >= 0)

    def combine(self, values: Floats) -> Floats:
        """From a value for each area, or rows of them."""
        used = np.flatnonzero(self.weight)
        region = self.regions.of_area[used]
        matrix = sparse.coo_matrix(
            (self.weight[used], (region, np.arange(len(used)))), (len(self.regions), len(used))
        ).tocsr()
        combined = self.unscale((matrix @ self.scale(values[..., used].astype(float)).T).T)
        return np.where(np.bincount(region, minlength=len(self.regions)) > 0, combined, np.nan)

    def scale(self, values: Floats) -> Floats:
        """To the scale on which areas are averaged."""
        return np.log(np.maximum(values, np.finfo(float).tiny)) if named(self.indicator).is_geometric else values

    def unscale(self, values: Floats) -> Floats:
        """Back from that scale."""
        return np.exp(values) if named(self.indicator).is_geometric else values

    def warn_of_gaps(self, areas: Areas, label: str, key: str, feedback: Feedback) -> None:
        """Name the areas that lack a population, and those that lack an estimate."""
        if self.unweighted.any():
            message = Message(
                "The population is unknown for {areas}, so the models give no figure for {regions} and are not "
                "benchmarked there. Give it in a population column, with 0 where nobody lives.",
                areas=listing(areas.describe(self.unweighted)),
                regions=self.regions.describe(self.regions.total(self.unweighted) > 0),
            )
            feedback.warn("region_without_population", message, "areas.population")
        # A region without any estimate gets no figure, so nothing is assumed of its areas.
        assumed = self.left_out & (self.regions.to_areas(self.regions.total(self.estimated)) > 0)
        if assumed.any():
            message = Message(
                "{label} has no estimate for {areas}. Its rates and means for {regions} assume that those areas are "
                "like the rest of their region.",
                label=label,
                areas=listing(areas.describe(assumed)),
                regions=self.regions.describe(self.regions.total(assumed) > 0),
            )
            feedback.warn("region_incomplete", message, key)
