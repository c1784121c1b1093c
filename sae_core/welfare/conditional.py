"""The empirical best predictor's error given the sample, so that it fits how poor each area turned out to be.

An indicator varies with its area's level x'beta + v, with its area's spread, and with what all areas share: the slopes,
the transform and the errors' distribution. The first two are integrated by quadrature. The standard error, the
interval and the draws all come from one distribution with that variance, and from the finite population's noise.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import partial
from itertools import product as combinations
from typing import Callable

import numpy as np
from scipy import special

from ..arrays import Floats
from ..feedback import Feedback
from ..hermite import normal_nodes
from ..intervals import Z_95
from ..linalg import product
from ..mixed.likelihood import deviance
from ..mixed.plausible import plausible_predictions
from ..mixed.solution import Solution, solve
from ..threads import in_threads
from .precision import Link, Precision, with_noise
from .predictor import Predictor
from .welfare import Welfare

PERTURBATIONS = 30  # of what all areas share, which is seldom more than a tenth of the variance
_LEVELS, _SPREADS = normal_nodes(7), normal_nodes(3)


@dataclass(frozen=True)
class _Posterior:
    """One indicator in every area, as a function of standard normal scores that are correlated between areas."""

    levels: Callable[[int, np.random.Generator], Floats]  # joint draws of the standardised levels
    estimate: Floats
    link: Link
    noise: Floats
    variance: Floats  # without the noise
    on_level: Floats  # its covariance with the area's standardised level
    shared: Floats  # independent causes x areas: the change that each makes

    def precision(self) -> Precision:
        value = _matched(self.estimate, self.variance, self.link)
        lower, upper = with_noise(self.estimate, value(-Z_95), value(Z_95), self.noise, self.link)
        return Precision(np.sqrt(self.variance + self.noise), lower, upper, partial(self._draws, value))

    def _draws(self, value: Callable[[Floats], Floats], count: int, rng: np.random.Generator) -> Floats:
        own = np.sqrt(np.maximum(self.variance - self.on_level**2 - np.sum(self.shared**2, axis=0), 0.0))
        errors = self.on_level * self.levels(count, rng) + own * rng.standard_normal((count, len(own)))
        errors += product(rng.standard_normal((count, len(self.shared))), self.shared)
        drawn = value(errors / np.sqrt(np.maximum(self.variance, 1e-300)))
        drawn += np.sqrt(self.noise) * rng.standard_normal(drawn.shape)
        return np.clip(drawn, self.link.lowest, self.link.highest)


def conditional_precision(
    predictor: Predictor, solution: Solution, estimate: Floats, rng: np.random.Generator, feedback: Feedback
) -> list[Precision]:
    """Each indicator's. No model is refitted."""
    welfare, x = predictor.welfare(solution), np.nan_to_num(predictor.targets[0].census.mean_x)
    known, level_sd = solution.prediction_variances(x), level_doubt(solution, x, feedback)
    variance, on_level = _within_areas(welfare, solution.effects, level_sd, estimate, feedback.part(0.0, 0.35))
    shared = _shared(predictor, welfare, solution, rng, feedback.part(0.35, 0.85))
    variance += np.sum(shared**2, axis=0)
    noise = np.zeros(estimate.shape)
    for z, weight in zip(*normal_nodes(3)):
        feedback.check()
        noise += weight * predictor.noise(welfare, solution, solution.effects + z * level_sd)

    def levels(count: int, rng: np.random.Generator) -> Floats:
        return solution.prediction_noise(x, count, rng) / np.sqrt(known)

    links = (Link.of(name, row, welfare.transform) for name, row in zip(predictor.indicators, estimate))
    parts = zip(estimate, links, noise, variance, on_level, np.nan_to_num(shared).swapaxes(0, 1))
    return [_Posterior(levels, *part).precision() for part in parts]


def level_doubt(solution: Solution, x: Floats, feedback: Feedback) -> Floats:
    """The standard deviation of each area's level given the sample, with the doubt about the variances."""
    plausible = plausible_predictions(solution, x, feedback)
    if plausible is None:
        return np.sqrt(solution.prediction_variances(x))
    return np.sqrt(np.mean(plausible.offsets**2 + plausible.variances, axis=0))


def _within_areas(
    welfare: Welfare, effects: Floats, level_sd: Floats, estimate: Floats, feedback: Feedback
) -> tuple[Floats, Floats]:
    """The mean squared error over each area's level and spread, and the covariance with its standardised level."""
    spreads = [(welfare, 1.0)]
    if welfare.errors.model.by_area:
        spreads = [(replace(welfare, errors=welfare.errors.in_areas_at(z)), w) for z, w in zip(*_SPREADS)]
    points = [(each, z, w * weight) for (each, weight), (z, w) in combinations(spreads, zip(*_LEVELS))]
    variance, on_level = np.zeros((2, *estimate.shape))
    for index, values in enumerate(in_threads(lambda point: point[0].expected(effects + point[1] * level_sd), points)):
        feedback.progress(index / len(points))
        _, z, weight = points[index]
        variance += weight * (values - estimate) ** 2
        on_level += weight * z * (values - estimate)
    return variance, on_level


def _shared(
    predictor: Predictor, welfare: Welfare, solution: Solution, rng: np.random.Generator, feedback: Feedback
) -> Floats:
    """Causes x indicators x areas. Each area's level is held, since its doubt is counted already."""
    effects, factor = solution.effects, np.linalg.cholesky(solution.covariance)
    others = [(factor @ rng.standard_normal(len(factor)), welfare.errors.perturbed(rng)) for _ in range(PERTURBATIONS)]

    def evaluate(index: int) -> Floats:
        change, errors = others[index]
        other = replace(welfare, beta=welfare.beta + change, errors=errors)
        return other.expected(effects - np.nan_to_num(welfare.level(change)))

    fitted, found = welfare.expected(effects), []
    for index, values in enumerate(in_threads(evaluate, range(PERTURBATIONS))):
        feedback.progress(index / PERTURBATIONS)
        found.append((values - fitted) / math.sqrt(PERTURBATIONS))
    if sides := other_transforms(solution):
        lower, upper = (predictor.welfare(side).expected(side.effects) for side in sides)
        found.append((upper - lower) / 2)
    return np.array(found)


def other_transforms(solution: Solution) -> list[Solution]:
    """With the transform's parameter a standard error lower and higher, by the likelihood's curvature."""
    problem, fitted = solution.problem, solution.parameters
    axis = next((axis for axis in problem.space.axes if axis.name == "transform"), None)
    if axis is None:
        return []
    near = (replace(fitted, transform=fitted.transform + side * axis.step) for side in (-1, 0, 1))
    before, at, after = (deviance(problem, each, np.array([fitted.ratio]))[0, 0] for each in near)
    error = axis.step / math.sqrt(np.fmax((before + after - 2 * at) / 2, 0.01))
    sides = np.clip([fitted.transform - error, fitted.transform + error], axis.lower, axis.upper)
    return [solve(problem, replace(fitted, transform=side)) for side in sides.tolist()]


def _matched(mean: Floats, variance: Floats, link: Link) -> Callable[[Floats | float], Floats]:
    """From standard normal scores to values with this mean and variance: probit-normal, log-normal or normal."""
    if link.highest == 1.0:
        centre, low, high = link.forward(mean), np.zeros(len(mean)), np.full(len(mean), 5.0)
        for _ in range(30):
            sd = (low + high) / 2
            wide = mean * (1 - mean) - 2 * special.owens_t(centre, 1 / np.sqrt(1 + 2 * sd**2)) > variance
            low, high = np.where(wide, low, sd), np.where(wide, sd, high)
        return lambda scores: special.ndtr(centre * np.sqrt(1 + sd**2) + sd * scores)
    if link.lowest == -math.inf:
        return lambda scores: mean + np.sqrt(variance) * scores
    above = np.maximum(mean - link.lowest, 1e-100)
    log_variance = np.log1p(variance / above**2)
    return lambda scores: link.lowest + above * np.exp(np.sqrt(log_variance) * scores - log_variance / 2)
