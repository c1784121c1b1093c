"""The second-order MSE of x'beta + v.

It is g1 + g2 + g3 - tr(H I^-1) / 2, with H the Hessian of g1 and I the REML information (Singh, Shukla and Kundu
2005). Both g3 and I are second derivatives along straight lines in the covariance matrix: of -g1 / 2, and of
-(log |V| + log |X'V^-1 X|) / 2. So differences of a few sparse factorisations give them without any dense matrix.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Floats
from ..feedback import Feedback
from .fit import MixedFit
from .newton import derivatives, stencil
from .parameters import Parameters
from .sar import Sar
from .slight import slight_correction
from .solution import Solution, quadratic_forms, solve

RELATIVE_STEP = 1e-2
SMALLEST_VARIANCE = 2e-3  # times the typical one: derivatives at a variance of 0 are taken here
SMALLEST_SPATIAL_VARIANCE = 1e-4  # below it, the data say nothing about rho
LARGEST_RHO = 0.99


def analytic_mse(fit: MixedFit, x: Floats, feedback: Feedback) -> Floats | None:
    """The MSE of each area's EBLUP; None where the expansion fails. A row of `x` is NaN if none is wanted."""
    solution, problem, parameters = fit.solution, fit.problem, fit.parameters
    spatial = "rho" in problem.space.names
    if spatial and (
        parameters.ratio < SMALLEST_SPATIAL_VARIANCE * problem.typical_variance or abs(parameters.rho) > LARGEST_RHO
    ):
        return None
    plain = problem.sample.scale_is_known and len(problem.space.axes) == 1 and not problem.effects.spatial
    correction = _fay_herriot_correction(solution) if plain else slight_correction(fit)
    if correction is None:
        correction = _Expansion(solution, x, spatial).correction(feedback)
    if correction is None:
        return None
    known = solution.prediction_variances(x)
    if problem.criterion == "adjusted":
        # Taking off the whole bias would undo the adjustment. This is the same to second order, but stays positive.
        return known * (1 + np.maximum(correction, 0) / known) / (1 - np.minimum(correction, 0) / known)
    if plain:  # the bias term of a moment fit can outweigh the rest where the variance is 0
        return np.where(known + correction > 0, known + correction, known)
    return None if np.any(known + correction <= 0) else known + correction


def _fay_herriot_correction(solution: Solution) -> Floats:
    """2 g3, less the bias term (Prasad and Rao 1990; Datta and Lahiri 2000; Datta, Rao and Smith 2005)."""
    reduced, variance = solution.reduced, solution.parameters.ratio
    shrinkage = 1 / (1 + variance * reduced.precision)  # D / (A + D)
    weights = (reduced.precision * shrinkage)[reduced.precision > 0]
    count, criterion = len(weights), solution.problem.criterion
    asymptotic_variance, bias = 2 / np.sum(weights**2), 0.0  # of the estimated variance
    if criterion == "ml":
        leverage = quadratic_forms(reduced.x[reduced.precision > 0], solution.covariance)
        bias = -asymptotic_variance / 2 * float(weights**2 @ leverage)
    elif criterion == "adjusted":
        bias = asymptotic_variance / (2 * variance)
    elif criterion == "moments":
        asymptotic_variance = 2 * count / weights.sum() ** 2
        bias = 2 * (count * np.sum(weights**2) - weights.sum() ** 2) / weights.sum() ** 3
    elif criterion == "prasad_rao":
        asymptotic_variance = 2 * np.sum(weights**-2.0) / count**2
    correction = shrinkage**2 * (2 * asymptotic_variance * reduced.precision * shrinkage - bias)
    return correction if criterion == "adjusted" else np.where(reduced.precision > 0, correction, 0.0)


@dataclass(frozen=True)
class _Expansion:
    """Its coordinates are sigma2_u, rho if it is free, the other variances, and last the scale if it is unknown."""

    solution: Solution
    x: Floats
    spatial: bool

    def correction(self, feedback: Feedback) -> Floats | None:
        centre = self._centre()
        steps = RELATIVE_STEP * centre
        if self.spatial:
            steps[1] = RELATIVE_STEP * (1 - centre[1] ** 2)
        offsets = stencil(len(centre))
        at_centre, around = self._measure(centre), []
        for index, offset in enumerate(offsets):
            feedback.progress(index / (len(offsets) + 3))
            around.append(self._measure(centre + steps * offset))
        gradient, hessian = derivatives(at_centre, np.transpose(around), len(centre))
        straight = hessian.copy()  # less what comes from the curvature of the covariance in the parameters
        if self.spatial:
            straight[:, 1, 1] -= 2 * (self._measure(centre, steps[1]) - at_centre)
            straight[:, 0, 1] = straight[:, 1, 0] = hessian[:, 0, 1] - RELATIVE_STEP * gradient[:, 1]
        information = -straight[0] / 2
        if not np.isfinite(information).all() or np.linalg.eigvalsh(information).min() <= 0:
            return None
        covariance = np.linalg.inv(information)
        bias = covariance @ self._score_offset(centre, steps, gradient[0] - gradient[1])
        return -np.einsum("iab,ab->i", hessian[2:] + straight[2:], covariance) / 2 - gradient[2:] @ bias

    def _score_offset(self, centre: Floats, steps: Floats, restriction: Floats) -> Floats:
        """What the criterion adds to the REML score, whose own estimates have no first-order bias."""
        problem = self.solution.problem
        if problem.criterion == "ml":
            return restriction / 2
        offset = np.zeros(len(centre))
        if problem.criterion == "adjusted":
            for index, name in enumerate(problem.space.names):
                if name == "rho":
                    offset[index] = -steps[index] * centre[index] / (1 - centre[index] ** 2)
                elif name != "splines":
                    offset[index] = RELATIVE_STEP / 2
                    offset[-1] -= 0.0 if problem.sample.scale_is_known else RELATIVE_STEP / 2
        return offset

    def _centre(self) -> Floats:
        problem, parameters = self.solution.problem, self.solution.parameters
        smallest = SMALLEST_VARIANCE * problem.typical_variance
        found = [parameters.ratio if self.spatial else max(parameters.ratio, smallest)]
        if "cluster" in problem.space.names:
            found.append(max(parameters.cluster, SMALLEST_VARIANCE))
        found += [max(variance, smallest) for variance in parameters.splines]
        found += [] if problem.sample.scale_is_known else [1.0]
        variances = self.solution.scale * np.array(found)
        return np.insert(variances, 1, parameters.rho) if self.spatial else variances

    def _parameters(self, coordinates: Floats) -> tuple[Parameters, float]:
        problem, values = self.solution.problem, coordinates.tolist()
        scale = 1.0 if problem.sample.scale_is_known else values.pop()
        rho = values.pop(1) if self.spatial else self.solution.parameters.rho
        ratio, *others = (value / scale for value in values)
        cluster = others.pop(0) if "cluster" in problem.space.names else 0.0
        return replace(self.solution.parameters, ratio=ratio, rho=rho, cluster=cluster, splines=tuple(others)), scale

    def _measure(self, coordinates: Floats, rho_step: float = 0.0) -> Floats:
        """The restricted and the plain log-determinant, then each area's g1. `rho_step` blends two values of rho."""
        problem = self.solution.problem
        parameters, scale = self._parameters(coordinates)
        conditional = self.solution.conditional if parameters == self.solution.parameters else None
        if rho_step and isinstance(problem.effects, Sar):
            precision = problem.sample.reduce(parameters).precision
            conditional = problem.effects.blend(parameters.ratio, parameters.rho, rho_step, precision)
        found = solve(problem, parameters, conditional=conditional)
        g1, fixed = found.conditional.variances(), problem.basis.fixed
        if problem.basis.splines:
            curves = np.linalg.inv(found.information[fixed:, fixed:])
            g1 = g1 + quadratic_forms((self.x - found.absorbed)[:, fixed:], curves)
        return np.concatenate([[found.log_det(scale, True), found.log_det(scale, False)], scale * g1])
