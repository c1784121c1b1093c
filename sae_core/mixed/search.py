"""The global maximum of one sample's likelihood: a scan over rho and the ratio, then a climb from each peak."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import Floats
from ..feedback import Feedback
from .likelihood import Problem, deviance, deviances
from .newton import FINAL_MOVE, minimise
from .parameters import RHO_TIME_AXIS, Parameters
from .secant import Bottom, descend

SCAN_STEP = 2.0  # in steps of the axes
HOPELESS = 30.0  # a deviance this far above the best ends the scan in that direction
RIVAL = 3.0  # a peak within this of the best is climbed too
SAME_PEAK = 0.1
NO_LOSS = 1e-6
LEVEL_RIDGE = 1e-3  # a whole further climb that gains less shows that the likelihood is level
RHO_TIME_STARTS = (0.3, 0.97, -0.75)
COSTLY_FINAL_MOVE = 0.025  # where each likelihood is a factorisation; the parameters are then good to four digits


def find_peak(problem: Problem, feedback: Feedback) -> Bottom:
    """Climb from up to three peaks, since the likelihood can have several in rho. The value is the deviance.

    It keeps its curvature only if it has no rival, so that a similar sample's search may start from it.
    """
    starts = [peak for start in _origins(problem) for peak in _peaks(problem, start, feedback)]
    feedback.progress(0.5)
    peaks = [climb(problem, start, feedback) for start in starts]
    best = min(peaks, key=lambda peak: peak.value)
    if not best.converged and "rho_time" in problem.space.names:  # the ridge where effects in time become area effects
        before, best = best.value, climb(problem, best.point, feedback)
        best = replace(best, converged=best.converged or before - best.value < LEVEL_RIDGE)
    has_rival = any(np.abs(peak.point - best.point).max() > SAME_PEAK for peak in peaks)
    return replace(best, curvature=None) if has_rival else best


def climb(problem: Problem, start: Floats, feedback: Feedback, curvature: Floats | None = None) -> Bottom:
    """The peak nearest to `start`. Where each likelihood is costly, a guess of the `curvature` there saves some."""
    lower, upper = problem.space.lower, problem.space.upper

    def function(points: Floats) -> Floats:
        feedback.check()
        return deviances(problem, points)[:, 0]

    if not problem.has_quick_lines:
        reached = descend(function, start, lower, upper, curvature)
        if reached.converged:
            return reached
        start = reached.point
    final_move = FINAL_MOVE if problem.has_quick_lines else COSTLY_FINAL_MOVE
    found = minimise(lambda _, points: function(points[0])[None], start[None], lower[None], upper[None], final_move)
    return Bottom(float(found.values[0]), found.points[0], bool(found.converged[0]))


def _origins(problem: Problem) -> list[Floats]:
    """Each autocorrelation in time splits the variance in its own way, so a panel's search has several beginnings."""
    space = problem.space
    if "rho_time" not in space.names:
        return [space.start]
    own = np.array(space.names) == "rho_time"
    return [np.where(own, math.atanh(rho) / RHO_TIME_AXIS.step, space.start) for rho in RHO_TIME_STARTS]


def _peaks(problem: Problem, start: Floats, feedback: Feedback) -> list[Floats]:
    start, _ = _best_on_line(problem, start, 0)
    for axis, name in enumerate(problem.space.names):
        if name not in ("ratio", "rho", "rho_time"):
            start, _ = _best_on_line(problem, start, axis)
    feedback.progress(0.1)
    return _peaks_in_rho(problem, start, feedback) if "rho" in problem.space.names else [start]


def _best_on_line(problem: Problem, point: Floats, axis: int) -> tuple[Floats, float]:
    lower, upper = problem.space.lower[axis], problem.space.upper[axis]
    positions = np.linspace(lower, upper, int((upper - lower) / SCAN_STEP) + 2)
    line = np.tile(point, (len(positions), 1))
    line[:, axis] = positions
    values = np.full(len(line), np.nan)
    if problem.has_quick_lines or problem.space.parameters(point).rho == 0:
        values[:] = deviances(problem, line)[:, 0]
    best = int(np.abs(positions - point[axis]).argmin())
    while True:  # downhill, unless the whole line is known
        near = np.arange(max(best - 1, 0), min(best + 2, len(line)))
        new = near[np.isnan(values[near])]
        values[new] = deviances(problem, line[new])[:, 0]
        if np.nanmin(values) >= values[best]:
            break
        best = int(np.nanargmin(values))
    if len(near) < 3 or not np.isfinite(values[near]).all():
        return line[best], float(values[best])
    return _vertex(line[near], values[near])


def _vertex(points: Sequence[Floats] | Floats, values: Sequence[float] | Floats) -> tuple[Floats, float]:
    """Of the parabola through three evenly spaced points, of which the middle one is the lowest."""
    before, at, after = values
    offset = (before - after) / (2 * max(before + after - 2 * at, 1e-300))
    neighbour = points[2 if offset > 0 else 0]
    return points[1] + abs(offset) * (neighbour - points[1]), float(at - offset * (before - after) / 4)


def _peaks_in_rho(problem: Problem, start: Floats, feedback: Feedback) -> list[Floats]:
    end = problem.space.upper[1]
    scanned = {0.0: _best_on_line(problem, start, 0)}
    for sign in (1, -1):
        point, value = scanned[0.0]
        for position in sign * np.linspace(0, end, int(end / SCAN_STEP) + 1)[1:]:
            if value > min(found[1] for found in scanned.values()) + HOPELESS:
                break
            feedback.check()
            point, value = scanned[position] = _best_on_line(problem, np.array([point[0], position, *point[2:]]), 0)
    points, values = zip(*(scanned[position] for position in sorted(scanned)))
    padded = [np.inf, *values, np.inf]
    peaks = [index for index, value in enumerate(values) if value <= min(padded[index], padded[index + 2])]
    peaks.sort(key=lambda index: values[index])
    near = [slice(max(index - 1, 0), index + 2) for index in peaks[:3] if values[index] <= values[peaks[0]] + RIVAL]
    return [
        _vertex(points[three], values[three])[0] if np.isfinite(values[three]).sum() == 3 else points[index]
        for index, three in zip(peaks, near)
    ]


def with_exact_zeros(problem: Problem, peak: Bottom) -> Parameters:
    """The parameters at the peak, but with a variance that makes no difference set to exactly 0."""
    parameters, best = problem.space.parameters(peak.point), peak.value
    if problem.criterion == "adjusted":
        return parameters

    def value(trial: Parameters) -> float:
        return float(deviance(problem, trial, np.array([trial.ratio]))[0, 0])

    if parameters.cluster and value(replace(parameters, cluster=0.0)) <= best + NO_LOSS:
        parameters = replace(parameters, cluster=0.0)
    if parameters.time and value(replace(parameters, time=0.0)) <= best + NO_LOSS:
        parameters = replace(parameters, time=0.0, rho_time=0.0)
    without = replace(parameters, ratio=0.0, rho=0.0)  # without area effects, rho means nothing
    return without if value(without) <= best + NO_LOSS else parameters
