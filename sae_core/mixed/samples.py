"""A sample, reduced to all that its likelihood needs: area means, and cross-products within the areas."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Callable, Protocol

import numpy as np
from scipy import sparse

from ..arrays import Floats, Ints
from ..linalg import product
from .parameters import Axis, Parameters

CACHED_NUMBERS = 5_000_000
STRETCH_NUMBERS = 500_000


@dataclass(frozen=True)
class Reduced:
    """y has a column for each replicate, less its `centre`. Areas without a sample have rows of zeros."""

    precision: Floats
    x: Floats
    y: Floats
    centre: Floats
    log_det: float  # of the covariance without area effects
    within_xx: Floats
    within_xy: Floats
    within_yy: Floats


class Sample(Protocol):
    """What the likelihood and the bootstrap need of the data, be they areas or households."""

    @property
    def count(self) -> float:
        """How many observations there are."""

    @property
    def scale_is_known(self) -> bool: ...

    @property
    def values(self) -> Floats:
        """A column for each replicate."""

    def with_values(self, values: Floats) -> Sample: ...

    def reduce(self, parameters: Parameters) -> Reduced: ...

    def simulate(self, truth: Truth, rng: np.random.Generator) -> Floats:
        """New `values` from the model."""


@dataclass(frozen=True)
class Truth:
    """A model to draw from, with the area effects of each replicate already drawn."""

    parameters: Parameters
    scale: float
    beta: Floats
    effects: Floats  # areas x replicates


class Family(Protocol):
    """Transforms with a parameter to be estimated, scaled so that the Jacobian of the whole sample is 1."""

    @property
    def axis(self) -> Axis: ...

    def scaling(self, values: Floats, weights: Floats) -> Callable[[float], Floats]:
        """From the parameter to the transformed values. Each column is a sample of its own."""

    def unscaled(self, transformed: Floats, values: Floats, weights: Floats, parameter: float) -> Floats:
        """The values that `transformed` stands for, on the scale that the sample's `values` were given."""


@dataclass(frozen=True)
class AreaSample:
    """Direct estimates with known sampling variances, as in Fay and Herriot (1979)."""

    precision: Floats  # 1 / the sampling variance
    x: Floats
    values: Floats
    scale_is_known = True

    @property
    def count(self) -> float:
        return float(np.count_nonzero(self.precision))

    def with_values(self, values: Floats) -> AreaSample:
        return AreaSample(self.precision, self.x, values)

    def reduce(self, parameters: Parameters) -> Reduced:
        return self._reduced

    def simulate(self, truth: Truth, rng: np.random.Generator) -> Floats:
        errors = rng.standard_normal(truth.effects.shape[::-1]).T
        sampling_sd = 1 / np.sqrt(np.where(self.precision > 0, self.precision, np.inf))
        return product(self.x, truth.beta)[:, None] + truth.effects + sampling_sd[:, None] * errors

    @cached_property
    def _reduced(self) -> Reduced:
        sampled = self.precision > 0
        centre = self.values[sampled].mean(axis=0)
        width, replicates = self.x.shape[1], len(centre)
        return Reduced(
            precision=self.precision,
            x=np.where(sampled[:, None], self.x, 0.0),
            y=np.where(sampled[:, None], self.values - centre, 0.0),
            centre=centre,
            log_det=-float(np.log(self.precision[sampled]).sum()),
            within_xx=np.zeros((width, width)),
            within_xy=np.zeros((width, replicates)),
            within_yy=np.zeros(replicates),
        )


def scaled_weights(area: Ints, weight: Floats | None, precision: Floats | float = 1.0) -> Floats:
    """Survey weights that sum to each area's effective sample size.

    The weighted mean of an area then has the variance sigma2_e / that sum, and the weighted sum of squares around
    it is unbiased for sigma2_e. With unequal variances, that holds of these weights times the `precision`.
    """
    if weight is None:
        return np.ones(len(area))
    return weight * np.bincount(area, weight * precision)[area] / np.bincount(area, weight**2 * precision)[area]


def _stretches(values: Floats) -> list[slice]:
    """Of its rows, so that a large survey's replicates are never held twice."""
    step = max(STRETCH_NUMBERS // values.shape[1], 1)
    return [slice(start, start + step) for start in range(0, len(values), step)]


class HouseholdLayout:
    """All of a sample but its values, so replicates share it. A group is a cluster within an area, or else the area."""

    def __init__(
        self,
        area: Ints,
        areas: int,
        x: Floats,
        cluster: Ints | None,
        weight: Floats | None,
        precision: Floats | None = None,
    ) -> None:
        """A household's error has the variance sigma2_e / its `precision`, whose geometric mean is 1."""
        rows = np.arange(len(area))
        self.area, self.areas, self.x, self.clustered = area, areas, x, cluster is not None
        self.precision = np.ones(len(area)) if precision is None else precision
        self.weight = scaled_weights(area, weight, self.precision)
        self.fit_weight = self.weight * self.precision
        self.count = float(self.weight.sum())
        keys = area.astype(np.int64) if cluster is None else area.astype(np.int64) * (cluster.max() + 1) + cluster
        _, first, self.group = np.unique(keys, return_index=True, return_inverse=True)
        self.group_area = area[first]
        self.group_weight = np.bincount(self.group, self.fit_weight)
        self.group_size = self.group_weight**2 / np.bincount(self.group, self.weight * self.fit_weight)
        self.group_means = sparse.coo_matrix(
            (self.fit_weight / self.group_weight[self.group], (self.group, rows))
        ).tocsr()
        self.group_x = self.group_means @ x
        deviations = x - self.group_x[self.group]
        self.weighted_deviations = self.fit_weight[:, None] * deviations
        self.within_xx = product(self.weighted_deviations.T, deviations)


@dataclass(frozen=True)
class HouseholdSample:
    """For the nested-error model (Battese, Harter and Fuller 1988). `values` are transformed, unless by a `family`."""

    layout: HouseholdLayout
    values: Floats
    family: Family | None = None
    _grouped: dict[float, tuple[Floats, ...]] = field(default_factory=dict, repr=False)
    _reduced: dict[tuple[float, float], Reduced] = field(default_factory=dict, repr=False)
    scale_is_known = False

    @property
    def count(self) -> float:
        return self.layout.count

    def with_values(self, values: Floats) -> HouseholdSample:
        return HouseholdSample(self.layout, values, self.family)

    def transformed(self, parameter: float) -> Floats:
        return self.values if self.family is None else self._scaling(parameter)

    def reduce(self, parameters: Parameters) -> Reduced:
        key = (parameters.cluster, parameters.transform)
        if key not in self._reduced:
            if len(self._reduced) * (self.layout.areas + len(self.layout.group_x)) * self._width > CACHED_NUMBERS:
                self._reduced.clear()
                self._grouped.clear()
            self._reduced[key] = self._reduce(*key)
        return self._reduced[key]

    def simulate(self, truth: Truth, rng: np.random.Generator) -> Floats:
        layout, replicates = self.layout, truth.effects.shape[1]
        shared = truth.effects[layout.group_area]
        if truth.parameters.cluster > 0:
            shared = shared + np.sqrt(truth.scale * truth.parameters.cluster) * rng.standard_normal(shared.shape)
        drawn = rng.standard_normal((len(layout.area), replicates))
        drawn *= np.sqrt(truth.scale / layout.precision)[:, None]
        for rows in _stretches(drawn):
            drawn[rows] += shared[layout.group[rows]]
        drawn += product(layout.x, truth.beta)[:, None]
        if self.family is None:
            return drawn
        return self.family.unscaled(drawn, self.values, layout.weight, truth.parameters.transform)

    @cached_property
    def _scaling(self) -> Callable[[float], Floats]:
        assert self.family is not None
        return self.family.scaling(self.values, self.layout.weight)

    @property
    def _width(self) -> int:
        return int(self.values.shape[1] + self.layout.x.shape[1])

    def _group(self, transform: float) -> tuple[Floats, ...]:
        if transform not in self._grouped:
            layout, y = self.layout, self.transformed(transform)
            means = layout.group_means @ y
            within_xy, within_yy = np.zeros((layout.x.shape[1], y.shape[1])), np.zeros(y.shape[1])
            for rows in _stretches(y):
                deviations = means.take(layout.group[rows], axis=0)
                np.subtract(y[rows], deviations, out=deviations)
                within_xy += product(layout.weighted_deviations[rows].T, deviations)
                within_yy += product(layout.fit_weight[rows], np.square(deviations, out=deviations))
            centre = means.mean(axis=0)
            self._grouped[transform] = (means - centre, centre, within_xy, within_yy)
        return self._grouped[transform]

    def _reduce(self, cluster: float, transform: float) -> Reduced:
        layout = self.layout
        group_y, centre, within_xy, within_yy = self._group(transform)
        weight = layout.group_weight / (1 + cluster * layout.group_size)
        precision = np.bincount(layout.group_area, weight, minlength=layout.areas)
        starts = np.searchsorted(layout.group_area, np.arange(layout.areas + 1))
        shares = (weight / precision[layout.group_area], np.arange(len(weight)), starts)
        area_means = sparse.csr_matrix(shares, shape=(layout.areas, len(weight)))
        x, y, within_xx = area_means @ layout.group_x, area_means @ group_y, layout.within_xx
        if layout.clustered:
            between_x, between_y = layout.group_x - x[layout.group_area], group_y - y[layout.group_area]
            within_xx = within_xx + product(weight * between_x.T, between_x)
            within_xy = within_xy + product(weight * between_x.T, between_y)
            within_yy = within_yy + product(weight, between_y**2)
        log_det = float(np.sum(layout.group_weight / layout.group_size * np.log1p(cluster * layout.group_size)))
        return Reduced(precision, x, y, centre, log_det, within_xx, within_xy, within_yy)
