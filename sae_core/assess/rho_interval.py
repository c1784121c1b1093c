"""The 95% interval of a spatial model's rho."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np

from ..arrays import Floats
from ..errors import AnalysisError
from ..feedback import Feedback
from ..intervals import Z_95
from ..messages import Message
from ..mixed.fit import MixedFit
from ..mixed.likelihood import Problem, deviance, deviances
from ..mixed.newton import derivatives, stencil
from ..mixed.parameters import RHO_AXIS
from ..mixed.search import climb

CLOSE_ENOUGH = 0.03  # of the signed root of the deviance; a last secant step then removes most of this
CLOSE_IN_A_BOWL = 0.1  # with many areas that root is nearly straight, and the step removes more
NARROW = 0.6  # in steps of rho: over so short a way, the best variance follows a straight line
MOST_STEPS = 12


@dataclass(frozen=True)
class RhoInterval:
    """The spatial correlation with its 95% profile-likelihood interval."""

    estimate: float
    lower: float
    upper: float


def rho_interval(fit: MixedFit, feedback: Feedback) -> RhoInterval:
    """The 95% interval from the profile of the likelihood that was maximised.

    Of many areas each likelihood is costly. So the search starts where the curvature at the peak puts each end,
    and holds the parameters of the clusters and the transform, which hardly depend on rho.
    """
    problem, peak = fit.problem, fit.point
    if not problem.effects.spatial:
        raise AnalysisError(Message("The model is not spatial."))
    if fit.parameters.ratio == 0:
        raise AnalysisError(Message("The variance between areas is zero, so rho has no meaning."))
    (least, hessian), in_bowl = _at_peak(fit), fit.peak.curvature is not None
    ridge = -hessian[0, 1] / hessian[0, 0] if hessian[0, 0] > 0 else 0.0
    half_width = Z_95 * math.sqrt(2 / max(hessian[1, 1] + ridge * hessian[0, 1], 0.3))

    def root(move: float) -> float:
        start = peak + move * np.eye(len(peak))[1] + np.clip(ridge * move, -4, 4) * np.eye(len(peak))[0]
        if in_bowl and half_width < NARROW and not problem.basis.splines:
            found = float(deviances(problem, start[None])[0, 0])
        else:
            found = _profile(problem, start, hessian[0, 0], feedback)
        return math.sqrt(max(found - least, 0.0))

    close = CLOSE_IN_A_BOWL if in_bowl else CLOSE_ENOUGH
    limits = (problem.space.lower[1] - peak[1], problem.space.upper[1] - peak[1])
    lower, upper = (RHO_AXIS.value(peak[1] + _crossing(root, half_width, limit, close)) for limit in limits)
    return RhoInterval(fit.parameters.rho, lower, upper)


def _at_peak(fit: MixedFit) -> tuple[float, Floats]:
    """The deviance, and its curvature in the ratio and rho."""
    if fit.peak.curvature is not None:
        return fit.peak.value, fit.peak.curvature[:2, :2]
    offsets = np.zeros((7, len(fit.point)))
    offsets[1:, :2] = 0.05 * stencil(2)
    values = deviances(fit.problem, fit.point + offsets)[:, 0]
    return float(values[0]), derivatives(values[0], values[1:], 2)[1] / 0.05**2


def _profile(problem: Problem, start: Floats, bend: float, feedback: Feedback) -> float:
    """The least deviance at the rho of `start`."""
    feedback.check()
    if problem.basis.splines:
        held = replace(problem, rho=RHO_AXIS.value(start[1]))
        return climb(held, np.delete(start, 1), feedback).value
    parameters, step = problem.space.parameters(start), problem.space.axes[0].step
    width = min(0.5, 0.7 / math.sqrt(max(bend, 1e-9)))  # about half a standard error
    position = start[0]
    for _ in range(MOST_STEPS):
        before, at, after = deviance(problem, parameters, np.exp((position + width * np.arange(-1, 2)) * step))[:, 0]
        offset = (before - after) / (2 * max(before + after - 2 * at, 1e-9))
        if abs(offset) <= 1.5:
            return float(at - offset * (before - after) / 4)
        position += width * float(np.clip(offset, -4, 4))
    return float(min(before, at, after))


def _crossing(root: Callable[[float], float], half_width: float, limit: float, close: float) -> float:
    """Where `root`, which rises from 0 almost in a straight line, reaches 1.96 on the way to `limit`."""
    inside, outside = (0.0, 0.0), None
    move = math.copysign(min(half_width, abs(limit)), limit)
    for _ in range(MOST_STEPS):
        found = root(move)
        if found < Z_95 and move == limit:
            break
        if abs(found - Z_95) < close:
            return math.copysign(min(abs(move) * Z_95 / found, abs(limit)), limit)
        last = inside
        inside, outside = ((move, found), outside) if found < Z_95 else (inside, (move, found))
        (near, low), (far, high) = (last, inside) if outside is None else (inside, outside)
        move = near + (far - near) * (Z_95 - low) / max(high - low, 1e-3) if math.isfinite(high) else (near + far) / 2
        move = math.copysign(min(abs(move), 3 * abs(far), abs(limit)), limit)
    return move
