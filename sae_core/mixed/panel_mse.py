"""The MSE of a panel's EBLUP, for levels and changes alike: g1 + g2 + 2 g3 (Rao and Yu 1994), or by bootstrap.

As in `analytic`, g3 and the REML information are second derivatives along straight lines in the covariance matrix.
g3 depends only on the span of those lines, so it stays finite where a variance of 0 leaves a correlation unknown.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Floats
from ..feedback import Feedback
from ..intervals import Z_95
from ..linalg import product
from .analytic import LARGEST_RHO, SMALLEST_SPATIAL_VARIANCE, SMALLEST_VARIANCE
from .bootstrap import Bootstrap
from .newton import derivatives, stencil
from .panel_prediction import PanelPrediction
from .plausible import Plausible, plausible_panels
from .sar import Sar
from .solution import solve

STEP = 4e-3  # relative to the variance that it changes
MANY_CELLS = 600
LITTLE_DOUBT = 0.03  # of the MSE, from the variance parameters being estimates
INDISTINCT = 1e-3  # a combination of parameters with less of their information than this is taken as known


def analytic_mse(prediction: PanelPrediction, contrasts: Floats, feedback: Feedback) -> Floats:
    """Areas x contrasts. The bias of variances that are not REML's is taken off, but never below g1 + g2."""
    lines = _Lines.of(prediction, contrasts)
    offsets = stencil(lines.count)
    at_centre, around = lines.measure(np.zeros(lines.count)), []
    for index, offset in enumerate(offsets):
        feedback.progress(index / len(offsets))
        around.append(lines.measure(offset))
    gradient, hessian = derivatives(at_centre, np.transpose(around), lines.count)
    if lines.rho_step:  # the covariance is not linear in rho, and that curvature is no part of either
        hessian[:, -1, -1] -= 2 * (lines.measure(np.zeros(lines.count), blended=True) - at_centre)
        hessian[:, 0, -1] = hessian[:, -1, 0] = hessian[:, 0, -1] - STEP * gradient[:, -1]
    covariance = _generalised_inverse(-hessian[0] / 2)
    correction = -np.einsum("iab,ab->i", hessian[2:], covariance)
    if prediction.solution.problem.criterion == "ml":
        correction -= gradient[2:] @ covariance @ (gradient[0] - gradient[1]) / 2
    elif prediction.solution.problem.criterion == "adjusted":
        correction -= gradient[2:] @ covariance @ lines.adjustment
    known = prediction.variances(contrasts)
    return known + np.maximum(correction, 0).reshape(known.shape)


def bootstrap_mse(prediction: PanelPrediction, contrasts: Floats, bootstrap: Bootstrap) -> Floats:
    """g1 + g2, plus the mean squared distance of each refit from the BLUP (Kackar and Harville 1984)."""
    solution, known = prediction.solution, prediction.variances(contrasts)
    squares = np.zeros(known.shape)
    for replicate in bootstrap:
        problem = solution.problem.with_values(replicate.values[:, None])
        best = PanelPrediction(solve(problem, solution.parameters, conditional=solution.conditional)).predict()
        refitted = PanelPrediction(replicate.solution).predict(replicate.values)
        squares += product(np.nan_to_num(refitted - best), contrasts.T) ** 2
    return known + squares / (bootstrap.count - bootstrap.failed)


def half_widths(prediction: PanelPrediction, contrasts: Floats, mse: Floats, feedback: Feedback) -> Floats:
    """Of the 95% intervals: by `mse` or, where that is wider, averaged over the plausible variance parameters."""
    solution, normal = prediction.solution, Z_95 * np.sqrt(mse)
    doubt = (
        np.nanmedian((mse / np.maximum(prediction.variances(contrasts), 1e-300))[:, ~np.isnan(mse).all(axis=0)], axis=0)
        - 1
    )
    if prediction.sample.count > MANY_CELLS and not np.any(doubt > LITTLE_DOUBT):
        return normal
    points, predicted = plausible_panels(solution.problem, solution.parameters, feedback), prediction.predict()
    found = {}
    for point in dict.fromkeys(points):
        feedback.check()
        other = PanelPrediction(solve(solution.problem, point))
        offsets = product(np.nan_to_num(other.predict() - predicted), contrasts.T)
        found[point] = offsets.ravel(), other.variances(contrasts).ravel()
    plausible = Plausible(*(np.array(each) for each in zip(*(found[point] for point in points))))
    return np.maximum(normal, plausible.half_width().reshape(mse.shape))


@dataclass(frozen=True)
class _Lines:
    """The coordinates are sigma2_u, each of `time_steps`, and last rho if it can be estimated."""

    prediction: PanelPrediction
    contrasts: Floats
    ratio: float
    covariance: Floats  # of v
    time_steps: Floats  # what a step adds to that covariance: by its size, then by its autocorrelation
    rho_step: float
    adjustment: Floats  # what the adjusted likelihood adds to the score, for each step

    @classmethod
    def of(cls, prediction: PanelPrediction, contrasts: Floats) -> _Lines:
        problem, fitted, sample = prediction.solution.problem, prediction.solution.parameters, prediction.sample
        smallest = SMALLEST_VARIANCE * problem.typical_variance
        variance, lags = max(fitted.time, smallest), sample.lags
        covariance = variance * fitted.rho_time**lags
        slopes, adjustment = [fitted.rho_time**lags], [1 / variance]
        if sample.shows_autocorrelation:
            rho_time = fitted.rho_time or 0.01
            slopes.append(variance * lags * rho_time ** np.maximum(lags - 1, 0))
            adjustment.append(-2 * fitted.rho_time / (1 - fitted.rho_time**2))
        # No step may take an area's covariance near to singular.
        room = STEP * (max(np.linalg.eigvalsh(covariance)[0], 0) + 1 / sample.precision.max())
        steps = room / np.array([np.linalg.norm(slope, 2) for slope in slopes])
        scores = [STEP, *(steps * adjustment)]
        free = abs(fitted.rho) <= LARGEST_RHO and fitted.ratio >= SMALLEST_SPATIAL_VARIANCE * problem.typical_variance
        rho_step = STEP * (1 - fitted.rho**2) if free and "rho" in problem.space.names else 0.0
        scores += [-2 * STEP * fitted.rho] if rho_step else []
        ratio = fitted.ratio if rho_step else max(fitted.ratio, smallest)
        time_steps = steps[:, None, None] * np.array(slopes)
        return cls(prediction, contrasts, ratio, covariance, time_steps, rho_step, np.array(scores) / 2)

    @property
    def count(self) -> int:
        return len(self.adjustment)

    def measure(self, steps: Floats, blended: bool = False) -> Floats:
        """The restricted and the plain log-determinant, then each g1. If `blended`, between two values of rho."""
        solution = self.prediction.solution
        moved = self.covariance + np.tensordot(steps[1 : 1 + len(self.time_steps)], self.time_steps, 1)
        problem = replace(solution.problem, sample=self.prediction.sample.with_covariance(moved))
        rho = solution.parameters.rho + self.rho_step * steps[-1]
        parameters, conditional = replace(solution.parameters, ratio=self.ratio * (1 + STEP * steps[0]), rho=rho), None
        if blended and isinstance(problem.effects, Sar):
            conditional = problem.effects.blend(
                self.ratio, rho, self.rho_step, problem.sample.reduce(parameters).precision
            )
        found = solve(problem, parameters, conditional=conditional)
        g1 = PanelPrediction(found).g1(self.contrasts).ravel()
        return np.concatenate([[found.log_det(1.0, True), found.log_det(1.0, False)], g1])


def _generalised_inverse(information: Floats) -> Floats:
    scale = 1 / np.sqrt(np.where(information.diagonal() > 0, information.diagonal(), np.inf))
    values, vectors = np.linalg.eigh(information * np.outer(scale, scale))
    vectors = scale[:, None] * vectors[:, values > INDISTINCT]
    return vectors / values[values > INDISTINCT] @ vectors.T
