"""Each area's indicators under a household model: their expectation, and a finite population's noise around it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Floats
from ..hermite import normal_nodes
from ..indicators import FGT, named
from ..linalg import product
from .cells import Cells
from .expectations import gap_moments, value_mean, value_variance
from .mixture import Mixture
from .rows import Rows
from .transforms import Transform

AVERAGES = (*FGT, "mean")  # the indicators that are means over persons
INEQUALITY = ("median", "gini")
_EFFECT_NODES, _FEW_EFFECT_NODES = normal_nodes(7), normal_nodes(3)
_SLIGHT = 0.2  # the relative change of spending with an effect's standard error, up to which the few nodes serve
WIDEST_GINI_VARIANCE = 0.25  # as of anything between 0 and 1


class WeightedCells:
    """Cells, with the weights that every evaluation needs."""

    def __init__(self, cells: Cells) -> None:
        self.cells = cells
        self.persons = cells.sums(cells.persons)
        self.households = cells.sums(cells.households)
        self.share = cells.persons / self.persons[cells.area]
        self.noise_share = cells.size_squares / self.persons[cells.area] ** 2
        self.effective_households = np.maximum(1 / cells.sums(self.noise_share), 1.0)
        self.absent = np.where(np.isnan(self.persons), np.nan, 0.0)

    def total(self, weighted: Floats) -> Floats:
        """Each area's sum of values by cell; NaN for an area that the census lacks."""
        return np.bincount(self.cells.area, weighted, self.cells.areas) + self.absent

    @cached_property
    def mean_x(self) -> Floats:
        """Areas x columns, over persons."""
        return np.stack([self.total(self.share * column) for column in self.cells.x.T], axis=1)

    @cached_property
    def by_area(self) -> Rows:
        return Rows.of(self.cells, self.cells.area, self.cells.areas)

    @cached_property
    def by_line(self) -> Rows:
        """The very same as `by_area`, if each area has one poverty line."""
        rows = Rows.of(self.cells, self.cells.area, self.cells.areas, by_line=True)
        return self.by_area if len(rows.owner) == len(self.by_area.owner) else rows


@dataclass(frozen=True)
class Population:
    """A household's transformed spending is x'beta + its area's effect + an error with `variance`."""

    census: WeightedCells
    transform: Transform
    beta: Floats
    variance: float

    def expected(self, indicators: Sequence[str], effects: Floats, uncertainty: Floats | None = None) -> Floats:
        """Indicators x areas. `uncertainty` is the variance of the effects, if they are not known."""
        found = {}
        if any(name in AVERAGES for name in indicators):
            mean, sd = self._cell_distributions(effects, uncertainty)
            gaps = self._gaps(indicators, mean, sd, 1)
            for name in set(indicators) & set(AVERAGES):
                power = named(name).fgt_power
                values = value_mean(self.transform, mean, sd) if power is None else gaps[power]
                found[name] = self.census.total(self.census.share * values)
        for name in set(indicators) & set(INEQUALITY):
            if uncertainty is None or (name == "gini" and self.transform.power == self.transform.shift == 0):
                found[name] = self._inequality(name, effects)  # on the log scale, the effect leaves the Gini alone
            else:
                doubt, nodes = np.sqrt(uncertainty), zip(*self._effect_nodes(effects, uncertainty))
                found[name] = np.sum([w * self._inequality(name, effects + z * doubt) for z, w in nodes], axis=0)
        return np.array([found[name] for name in indicators])

    def noise(self, indicators: Sequence[str], effects: Floats) -> Floats:
        """Indicators x areas: the finite population's variance given the effects, from the households' own errors."""
        found = []
        mean, sd = self._cell_distributions(effects, None)
        gaps = self._gaps(indicators, mean, sd, 2)
        for name in indicators:
            if name in INEQUALITY:
                variance = self._inequality_noise(name, effects) / self.census.effective_households
                found.append(np.minimum(variance, WIDEST_GINI_VARIANCE) if name == "gini" else variance)
                continue
            power = named(name).fgt_power
            variance = value_variance(self.transform, mean, sd) if power is None else gaps[2 * power] - gaps[power] ** 2
            found.append(self.census.total(self.census.noise_share * np.maximum(variance, 0.0)))
        return np.array(found)

    @cached_property
    def _fixed(self) -> Floats:
        return product(self.census.cells.x, self.beta)

    @cached_property
    def _variances(self) -> Floats:
        return self.variance + self.census.cells.variances(self.beta)

    @cached_property
    def _mixture(self) -> Mixture:
        cells, share = self.census.cells, self.census.share
        sd = math.sqrt(np.average(self._variances, weights=share))
        return Mixture(self.transform, cells.area, cells.areas, share, self._fixed, sd)

    @cached_property
    def _medians(self) -> tuple[Floats, Floats]:
        return self._mixture.transformed_medians()

    def _cell_distributions(self, effects: Floats, uncertainty: Floats | None) -> tuple[Floats, Floats]:
        area = self.census.cells.area
        variance = self._variances if uncertainty is None else self._variances + uncertainty[area]
        return self._fixed + effects[area], np.sqrt(variance)

    def _effect_nodes(self, effects: Floats, uncertainty: Floats) -> tuple[Floats, Floats]:
        level = product(self.census.mean_x, self.beta) + effects
        is_slight = self.transform.relative_change(level, np.sqrt(uncertainty)) < _SLIGHT
        is_smooth = self.transform.is_smooth(*self._cell_distributions(effects, uncertainty))
        return _FEW_EFFECT_NODES if is_slight and is_smooth else _EFFECT_NODES

    def _gaps(self, indicators: Sequence[str], mean: Floats, sd: Floats, multiple: int) -> list[Floats]:
        powers = [power for name in indicators if (power := named(name).fgt_power) is not None]
        if not powers:
            return []
        return gap_moments(self.transform, mean, sd, self.census.cells.line, multiple * max(powers))

    def _inequality(self, name: str, effects: Floats) -> Floats:
        if name == "median":
            return self.transform.inverse(self._medians[0] + effects)
        # The mixture also compares each household with an independent copy of itself, which a population does not.
        return self._mixture.gini(effects) * (1 - 1 / self.census.effective_households)

    def _inequality_noise(self, name: str, effects: Floats) -> Floats:
        """For one household. The census fixes the covariates, so only the rest of the variation counts."""
        census = self.census
        centred = self._fixed - census.total(census.share * self._fixed)[census.cells.area]
        between = census.total(census.share * centred**2)
        explained = between / (between + self.variance)
        if name == "gini":
            return self._mixture.gini_variance(effects) * (1 - explained**2)
        medians, densities = self._medians
        step = 0.01 * math.sqrt(self.variance)
        rise = self.transform.inverse(medians + effects + step) - self.transform.inverse(medians + effects - step)
        slope = rise / (2 * step * np.maximum(densities, 0.01 / np.sqrt(between + self.variance)))
        return (0.25 - np.arcsin(explained) / (2 * math.pi)) * slope**2
