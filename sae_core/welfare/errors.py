"""A household's error around x'beta + its area's effect, its cluster's effect included: its shape and its spread."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Floats
from ..linalg import product
from ..mixed.samples import HouseholdLayout, HouseholdSample
from ..mixed.solution import Solution
from .shapes import NORMAL, Shape
from .spread import AreaSpread, AreaSquares, CovariateSpread

MOST_ABSORBED = 0.75  # of a residual's variance, by its area's predicted effect


@dataclass(frozen=True)
class ErrorModel:
    """What the errors may be like. By default they are normal, with one variance."""

    empirical: bool = False
    by_area: bool = False
    by_covariates: CovariateSpread | None = None

    @property
    def is_plain(self) -> bool:
        return not (self.empirical or self.by_area or self.by_covariates)

    def estimate(self, solution: Solution, transformed: Floats) -> HouseholdErrors:
        """From the sample's transformed values, and the solution for them."""
        layout = layout_of(solution)
        residuals, areas = total_residuals(solution, transformed), AreaSpread.even(layout.areas)
        if self.by_covariates:
            residuals = residuals / np.exp(self.by_covariates.log_sd(layout.x))
        if self.by_area:
            areas = AreaSpread.of(area_squares(layout, residuals))
            residuals = residuals / np.exp(areas.log_sd + areas.doubt**2)[layout.area]
        sd = math.sqrt(np.average(residuals**2, weights=layout.weight))
        residuals = residuals / sd
        shape = Shape.of_residuals(residuals, layout.weight) if self.empirical else NORMAL
        found = HouseholdErrors(self, shape, sd, areas, layout, residuals)
        return replace(self.plain(solution), residuals=residuals) if self.is_plain else found

    def plain(self, solution: Solution) -> HouseholdErrors:
        """Normal errors of the fit's own variance. They lack the residuals, which no prediction then needs."""
        layout, sd = layout_of(solution), math.sqrt(solution.scale * (1 + solution.parameters.cluster))
        return HouseholdErrors(self, NORMAL, sd, AreaSpread.even(layout.areas), layout, np.empty(0))


@dataclass(frozen=True)
class HouseholdErrors:
    """An error is `sd` x the factors of its area and its covariates x a draw from `shape`."""

    model: ErrorModel
    shape: Shape
    sd: float
    areas: AreaSpread
    layout: HouseholdLayout
    residuals: Floats  # the sample's, standardised

    def sd_at(self, x: Floats) -> Floats:
        """Before the area's factor."""
        spread = self.model.by_covariates
        return self.sd * np.exp(spread.log_sd(x)) if spread else np.full(len(x), self.sd)

    def in_areas_at(self, scores: Floats | float) -> HouseholdErrors:
        """With the areas' factors known, this many standard errors from their estimates."""
        return replace(self, areas=self.areas.at(scores))

    def sample_sd(self) -> Floats:
        """Of each household of the survey."""
        return self.sd_at(self.layout.x) * np.exp(self.areas.log_sd + self.areas.doubt**2)[self.layout.area]

    def perturbed(self, rng: np.random.Generator) -> HouseholdErrors:
        """Errors that the sample allows as well: Rubin's (1981) Bayesian bootstrap, of clusters if there are any."""
        layout, spread = self.layout, self.model.by_covariates
        group = layout.group if layout.clustered else np.arange(len(layout.area))
        weight = layout.weight * rng.standard_exponential(group.max() + 1)[group]
        # A shift of all residuals is doubt about the level, which is counted on its own.
        shift = np.average(self.residuals, weights=weight) - np.average(self.residuals, weights=layout.weight)
        residuals, model = self.residuals - shift, replace(self.model, by_covariates=spread and spread.perturbed(rng))
        if model.empirical:
            return replace(self, model=model, shape=Shape.of_residuals(residuals, weight))
        return replace(self, model=model, sd=self.sd * math.sqrt(np.average(residuals**2, weights=weight)))


def layout_of(solution: Solution) -> HouseholdLayout:
    """The households that a solution was fitted to."""
    sample = solution.problem.sample
    assert isinstance(sample, HouseholdSample)
    return sample.layout


def total_residuals(solution: Solution, transformed: Floats) -> Floats:
    """From x'beta + the area's effect, widened by the share of their variance that those two took up."""
    layout = layout_of(solution)
    residuals = transformed - product(layout.x, solution.beta) - solution.effects[layout.area]
    variance = solution.scale * (solution.parameters.cluster + 1 / layout.precision)
    absorbed = solution.effect_variances[layout.area] / variance + solution.problem.basis.fixed / len(residuals)
    return residuals / np.sqrt(1 - np.minimum(absorbed, MOST_ABSORBED))


def area_squares(layout: HouseholdLayout, residuals: Floats) -> AreaSquares:
    """What each area's residuals say of its variance."""
    cluster = layout.group if layout.clustered else None
    return AreaSquares.of(residuals, layout.area, layout.areas, layout.weight, cluster)
