"""The second-order part of the spatial Fay-Herriot MSE where it is slight, as with thousands of areas.

It is then about a thousandth of the MSE, so an error of a tenth in it does no harm. The search's curvature stands in
for the information. Only the trace of g1's Hessian against the parameters' covariance counts, and three points around
the fit give that.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Floats
from .fit import MixedFit
from .parameters import RHO_AXIS, VARIANCE_STEP
from .sar import MANY_AREAS, Sar

LARGEST = 0.002  # of g1
SPREAD = 0.02  # of the points, in standard errors of the parameters
_TRIANGLE = np.sqrt(2) * np.array([[np.cos(angle), np.sin(angle)] for angle in np.arange(3) * 2 * np.pi / 3])


def slight_correction(fit: MixedFit) -> Floats | None:
    """What the MSE adds to g1 + g2. None if it is not slight, or there are more parameters than sigma2_u and rho."""
    problem, effects, curvature = fit.problem, fit.problem.effects, fit.peak.curvature
    is_plain = problem.criterion == "reml" and problem.sample.scale_is_known and problem.space.names == ["ratio", "rho"]
    if not (is_plain and isinstance(effects, Sar) and effects.size > MANY_AREAS and effects.is_mutual):
        return None
    if curvature is None:
        return None
    ratio, rho = fit.parameters.ratio, fit.parameters.rho
    units = np.array([VARIANCE_STEP * ratio, RHO_AXIS.step * (1 - rho**2)])
    covariance = SPREAD**2 * 2 * np.linalg.inv(curvature) * np.outer(units, units)
    # The mean of g1 over the points gains half that trace. In `analytic`'s terms, the average of the Hessian and its
    # straight part is wanted, so half of the covariance matrix's own curvature is taken off each point.
    centre, bend = np.array([ratio, rho - covariance[0, 1] / ratio / 2]), -covariance[1, 1] / 2
    points, precision = centre + _TRIANGLE @ np.linalg.cholesky(covariance).T, fit.solution.reduced.precision
    around = np.mean([effects.bent_variances(own, its_rho, bend, precision) for own, its_rho in points], axis=0)
    g1 = fit.solution.effect_variances
    correction = -2 * (around - g1) / SPREAD**2
    return correction if np.all(np.abs(correction) <= LARGEST * g1) else None
