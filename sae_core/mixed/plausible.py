"""Intervals that allow for the variance parameters being estimates.

With a few dozen areas, the variance between them can be half or twice its estimate, and is often estimated as zero.
So the prediction's normal distribution is averaged over the parameters, each weighted by its restricted likelihood.
The weights start flat in rho, and flat in each variance to the power `PRIOR_POWER`.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np
from scipy import special

from ..arrays import Floats, Ints
from ..feedback import Feedback
from .fit import MixedFit
from .likelihood import Problem, deviance
from .parameters import VARIANCE_STEP, Parameters
from .solution import Solution, solve

POINTS = 24
PRIOR_POWER = 2 / 3  # with 1/2, sampled areas are covered too seldom; with 1, areas that hardly differ too often
WELL_KNOWN = 0.15  # a variance with a smaller relative error would widen an interval by about 1%
NEGLIGIBLE = 6.0  # a log weight this far below the largest ends a walk
RHO_STEP, RHO_LIMIT = 0.45, 2.8  # in atanh(rho)
LOG_STEP = 0.6  # the longest, in the log of a variance
_GOLDEN = (math.sqrt(5) - 1) / 2


@dataclass(frozen=True)
class Plausible:
    """Equally likely predictions of x'beta + v: points x areas."""

    offsets: Floats  # from the fit's own prediction
    variances: Floats

    def mse(self) -> Floats:
        """Of the fit's own prediction."""
        return np.mean(self.variances + self.offsets**2, axis=0)

    def half_width(self, extra_variance: Floats | float = 0.0) -> Floats:
        """Of the 95% interval that is symmetric about the fit's prediction, by bisection."""
        sd = np.sqrt(self.variances + extra_variance)
        low = np.zeros(sd.shape[1])
        high = np.max(np.abs(self.offsets) + special.ndtri(0.975) * sd, axis=0)
        for _ in range(20):
            middle = (low + high) / 2
            inside = special.ndtr((middle - self.offsets) / sd) - special.ndtr((-middle - self.offsets) / sd)
            enough = inside.mean(axis=0) >= 0.95
            low, high = np.where(enough, low, middle), np.where(enough, middle, high)
        return high


def leaves_no_doubt(fit: MixedFit) -> bool:
    """Whether the search's own curvature shows, with room to spare, that `plausible_predictions` would give None."""
    curvature = fit.peak.curvature
    return curvature is not None and VARIANCE_STEP * math.sqrt(2 / curvature[0, 0]) < WELL_KNOWN / 1.3


def plausible_predictions(solution: Solution, x: Floats, feedback: Feedback) -> Plausible | None:
    """None where the data leave no doubt about the variance. `x` has a row for each area."""
    problem, fitted = solution.problem, solution.parameters
    if problem.criterion != "reml":
        problem = replace(problem, criterion="reml")
    error = _relative_error(problem, fitted)
    if error < WELL_KNOWN:
        return None
    points, predicted = _points(problem, fitted, min(error, LOG_STEP), feedback), solution.predict(x)
    found = {}
    for point in dict.fromkeys(points):
        feedback.check()
        other = solve(problem, point)
        found[point] = (other.predict(x) - predicted, other.prediction_variances(x))
    offsets, variances = zip(*(found[point] for point in points))
    return Plausible(np.array(offsets), np.array(variances))


def plausible_panels(problem: Problem, fitted: Parameters, feedback: Feedback) -> list[Parameters]:
    """Equally likely parameters of a panel. Its two variances and its autocorrelation share a grid; rho is held.

    The weights start flat in the autocorrelation and in the variance in time. Less would cover changes too seldom.
    """
    problem = replace(problem, criterion="reml", rho=fitted.rho)
    axis, nodes, log_weights = problem.space.axes[-1], [], []

    def plane(rho_time: float, log_prior: float) -> float:
        def weigh(positions: Floats) -> Floats:
            totals = []
            for at in positions:
                line, weights = _grid(problem, replace(fitted, time=math.exp(at), rho_time=rho_time), 0.5, feedback)
                nodes.extend(line)
                log_weights.append(weights + at + log_prior)
                totals.append(special.logsumexp(log_weights[-1]))
            return np.array(totals)

        start = math.log(max(fitted.time, 0.05 * problem.typical_variance))
        return float(special.logsumexp(walk(weigh, start, LOG_STEP * 2 / 3, start - 4, axis.upper)[1]))

    def weigh_rho(positions: Floats) -> Floats:
        return np.array([plane(math.tanh(at), -2 * math.log(math.cosh(at))) for at in positions])

    if "rho_time" in problem.space.names:
        walk(weigh_rho, float(np.clip(math.atanh(fitted.rho_time), -1.5, 1.5)), RHO_STEP, -2.0, RHO_LIMIT)
    else:
        plane(0.0, 0.0)
    # How much an area changes.
    order = np.argsort([node.time * (1 - node.rho_time) for node in nodes], kind="stable")
    return [nodes[index] for index in order[equal_shares(np.concatenate(log_weights)[order])]]


def _relative_error(problem: Problem, fitted: Parameters) -> float:
    """Of the areas' variance, from the likelihood's curvature."""
    if fitted.ratio == 0:
        return math.inf
    before, at, after = deviance(problem, fitted, fitted.ratio * np.exp([-WELL_KNOWN, 0.0, WELL_KNOWN]))[:, 0]
    curvature = (before + after - 2 * at) / 2
    return WELL_KNOWN / math.sqrt(curvature) if curvature > 0 else math.inf


def _points(problem: Problem, fitted: Parameters, step: float, feedback: Feedback) -> list[Parameters]:
    """The areas' variance and rho depend closely on each other, so they share a grid. The rest vary on their own."""
    nodes, log_weights = _grid(problem, fitted, step, feedback)
    # The variance matters most, so it is covered most evenly.
    order = np.argsort([node.ratio for node in nodes], kind="stable")
    points = [nodes[index] for index in order[equal_shares(log_weights[order])]]
    middle = points[POINTS // 2]
    others = [axis for axis in problem.space.axes if axis.name in ("cluster", "splines")]
    for number, axis in enumerate(others):
        spline = number - (len(others) - len(fitted.splines))  # negative for the clusters' variance

        def moved(point: Parameters, position: float, spline: int = spline) -> Parameters:
            if spline < 0:
                return replace(point, cluster=math.exp(position))
            return replace(point, splines=(*point.splines[:spline], math.exp(position), *point.splines[spline + 1 :]))

        def weigh(positions: Floats, moved: Callable[[Parameters, float], Parameters] = moved) -> Floats:
            feedback.check()
            found = [deviance(problem, moved(middle, at), np.array([middle.ratio]))[0, 0] for at in positions]
            return PRIOR_POWER * positions - np.array(found) / 2

        value = fitted.cluster if spline < 0 else fitted.splines[spline]
        start = math.log(max(value, 0.01 * math.exp(axis.start)))
        positions, weights = walk(weigh, start, LOG_STEP / 2 if spline < 0 else 2 * LOG_STEP, axis.lower, axis.upper)
        points = [
            moved(point, at) for point, at in zip(points, positions[equal_shares(weights)][scrambled(number + 1)])
        ]
    return points


def _grid(problem: Problem, fitted: Parameters, step: float, feedback: Feedback) -> tuple[list[Parameters], Floats]:
    axis = problem.space.axes[0]
    nodes: list[Parameters] = []
    log_weights: list[float] = []
    start = math.log(max(fitted.ratio, 0.1 * problem.typical_variance * step**2))
    batch = 13 if problem.has_quick_lines or not problem.effects.spatial else 1

    def line(rho: float, log_prior: float) -> float:
        def weigh(positions: Floats) -> Floats:
            feedback.check()
            found = deviance(problem, replace(fitted, rho=rho), np.exp(positions))[:, 0]
            return PRIOR_POWER * positions + log_prior - found / 2

        positions, weights = walk(weigh, start, step, axis.lower, axis.upper, batch)
        nodes.extend(replace(fitted, ratio=math.exp(at), rho=rho) for at in positions)
        log_weights.extend(weights)
        return float(special.logsumexp(weights))

    def weigh_rho(positions: Floats) -> Floats:
        return np.array([line(math.tanh(at), -2 * math.log(math.cosh(at))) for at in positions])

    if "rho" in problem.space.names:
        walk(weigh_rho, float(np.clip(math.atanh(fitted.rho), -2.0, 2.0)), RHO_STEP, -RHO_LIMIT, RHO_LIMIT)
    else:
        line(fitted.rho, 0.0)
    return nodes, np.array(log_weights)


def walk(
    weigh: Callable[[Floats], Floats], start: float, step: float, lower: float, upper: float, batch: int = 1
) -> tuple[Floats, Floats]:
    """Evenly spaced positions around `start`, as far as their log weights matter, and those weights."""
    positions = start + step * np.arange(1 - batch, batch)
    weights = np.fmax(weigh(positions), -np.inf)
    for _ in range(2):  # upwards, then downwards
        while weights[-1] > weights.max() - NEGLIGIBLE and lower <= positions[-1] + step <= upper:
            further = positions[-1] + step * np.arange(1, batch + 1)
            positions, weights = np.append(positions, further), np.append(weights, np.fmax(weigh(further), -np.inf))
        positions, weights, step = positions[::-1], weights[::-1], -step
    return positions, weights


def equal_shares(log_weights: Floats) -> Ints:
    """The indices of `POINTS` nodes that each stand for an equal share of the weight."""
    total = np.cumsum(np.exp(log_weights - log_weights.max()))
    return np.searchsorted(total, total[-1] * (np.arange(POINTS) + 0.5) / POINTS)


def scrambled(number: int) -> Ints:
    """An order of the `POINTS` for each axis, such that together they cover their space evenly. The 0th is plain."""
    return np.argsort(np.arange(POINTS) * number * _GOLDEN % 1, kind="stable")
