"""The arrays of a fitted model that the summary does not keep. They hold no reference to the model or its data."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Floats, Ints
from ..assess.coefficients import degrees_of_freedom
from ..assess.residuals import household_errors, residuals_of, sampled_areas
from ..assess.runs import Run, Skipped, attempt
from ..linalg import product
from ..mixed.panel_prediction import PanelPrediction
from ..mixed.samples import HouseholdSample
from ..models.common.members import of_every_area
from ..models.common.method import Residuals


@dataclass(frozen=True)
class Observed:
    """What the model was fitted to: the sampled areas' direct estimates, or the survey's households."""

    area: Ints  # of each
    fitted: Floats  # with the predicted random effects
    residuals: Floats
    are_households: bool = False


@dataclass(frozen=True)
class FitValues:
    """None means that the fit has no such thing. The last two have an entry for every area."""

    covariance: Floats | None
    degrees: Floats  # of each coefficient's t; infinite for the normal distribution
    draws: Floats | None  # of a posterior's parameters
    observed: Observed | None
    effects: Floats | None
    area_residuals: Floats | None  # standardised

    @classmethod
    def of(cls, run: Run) -> FitValues:
        run = replace(run, job=replace(run.job, feedback=run.job.feedback.quiet()))
        fit, count, names = run.fit, len(run.job.data.areas), len(run.fit.coefficients)
        mixed, effects = fit.joint.mixed if fit.joint else fit.mixed, _effects(run)
        covariance = fit.covariance if mixed is None else mixed.covariance[:names, :names]
        observed, standardised = None, None
        if not run.is_projection and not isinstance(residuals := attempt(residuals_of, run), Skipped):
            observed = _observed(run, residuals)
            standardised = of_every_area(residuals.areas, sampled_areas(run, residuals), count)
        if effects is not None and fit.members is not None:
            effects = of_every_area(effects, fit.members, count)
        degrees = np.array([each or np.inf for each in degrees_of_freedom(run)])
        draws = fit.details.posterior.draws if fit.details.posterior else None
        return cls(covariance, degrees, draws, observed, effects, standardised)


def _effects(run: Run) -> Floats | None:
    """Over time, the lasting effect and the period's passing one together."""
    if run.fit.joint and run.job.panel:
        panel = PanelPrediction(run.fit.joint.mixed.solution)
        fixed = product(panel.sample.x, panel.solution.beta).reshape(panel.sample.precision.shape)
        return (panel.predict() - fixed)[:, run.job.panel.place]
    return run.fit.effects if run.fit.mixed is None else run.fit.mixed.solution.effects


def _observed(run: Run, residuals: Residuals) -> Observed | None:
    survey = run.job.data.survey
    if run.fit.rows is not None and survey is not None:
        found = _of_households(run, residuals)
        return found and Observed(survey.area[run.fit.rows], *found, are_households=True)
    areas = sampled_areas(run, residuals)
    values, fitted = _of_areas(run, residuals.sampled, areas)
    return Observed(areas, fitted, values - fitted)


def _of_areas(run: Run, sampled: Ints, areas: Ints) -> tuple[Floats, Floats]:
    """The values and their predictions. `sampled` are the places of these `areas` among the fit's members."""
    if run.fit.joint and run.job.panel:
        panel, cells = PanelPrediction(run.fit.joint.mixed.solution), (sampled, run.job.panel.place)
        return panel.sample.values[:, 0].reshape(panel.sample.precision.shape)[cells], panel.predict()[cells]
    if run.fit.mixed is not None:
        solution = run.fit.mixed.solution
        reduced = solution.reduced
        return reduced.y[sampled, 0] + reduced.centre[0], solution.predict(reduced.x)[sampled]
    return run.job.direct(run.indicator).estimate[areas], run.unadjusted.estimate[areas]


def _of_households(run: Run, residuals: Residuals) -> tuple[Floats, Floats] | None:
    """The predictions and the residuals, if the method gives them."""
    mixed, errors = run.fit.mixed, run.fit.errors
    if mixed is not None and isinstance(sample := mixed.problem.sample, HouseholdSample):
        fixed, errors, of_cluster = household_errors(mixed, sample)
        return fixed + mixed.solution.effects[sample.layout.area] + of_cluster, errors - of_cluster
    if errors is not None:  # an answer of 0 or 1, less its chance
        return (errors > 0) - errors, errors
    if residuals.household_fitted is None or residuals.household_errors is None:
        return None
    return residuals.household_fitted, residuals.household_errors
