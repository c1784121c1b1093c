"""The empirical best predictor's precision by the bootstrap (Molina and Rao 2010), from the errors that it assumes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Callable

import numpy as np

from ..arrays import Floats
from ..feedback import Feedback
from ..hermite import normal_nodes
from ..linalg import product
from ..mixed.bootstrap import Bootstrap, Replicate
from ..mixed.fit import MixedFit
from ..mixed.plausible import plausible_predictions
from ..mixed.samples import HouseholdSample, Truth
from ..threads import in_threads, thread_count
from .precision import Errors, Link, Precision
from .predictor import Predictor
from .welfare import Welfare

CELLS_FOR_THREADS = 20_000
COUNTED_TOGETHER = 20  # replicates


@dataclass(frozen=True)
class _Worlds:
    """The replicates' true models, each with its own draw of the areas' spreads."""

    fitted: Welfare
    sample: HouseholdSample
    seed: int

    def truth(self, number: int) -> Welfare:
        errors = self.fitted.errors
        if not errors.model.by_area:
            return self.fitted
        scores = np.random.default_rng([self.seed, number]).standard_normal(errors.layout.areas)
        return replace(self.fitted, errors=errors.in_areas_at(scores))

    def simulate(self, truth: Truth, numbers: range, rng: np.random.Generator) -> Floats:
        """Normal errors, alike within clusters, are replaced by those of the same rank in the fitted shape."""
        layout, cluster, transform = self.sample.layout, truth.parameters.cluster, self.fitted.transform
        scores = rng.standard_normal((len(layout.area), len(numbers)))
        scores += np.sqrt(cluster) * rng.standard_normal((len(layout.group_area), len(numbers)))[layout.group]
        drawn = self.fitted.errors.shape.from_normal(scores / np.sqrt(1 + cluster))
        drawn *= np.stack([self.truth(number).errors.sample_sd() for number in numbers], axis=1)
        drawn += truth.effects[layout.area] + product(layout.x, truth.beta)[:, None]
        return transform.inverse(transform.reflected(drawn)) if self.sample.family else drawn


def bootstrap_precision(
    predictor: Predictor, fit: MixedFit, estimate: Floats, count: int, rng: np.random.Generator, feedback: Feedback
) -> tuple[list[Precision], int]:
    """Each indicator's, with the finite population's variance added to its MSE, and how many refits failed."""
    solution, sample = fit.solution, fit.problem.sample
    assert isinstance(sample, HouseholdSample)
    welfare, is_plain = predictor.welfare(solution), predictor.errors.is_plain
    worlds = _Worlds(welfare, sample, 0 if is_plain else int(rng.integers(2**62)))
    bootstrap = Bootstrap(fit, count, rng, feedback, None if is_plain else worlds.simulate)
    transform, areas, x = welfare.transform, len(solution.effects), predictor.targets[0].census.mean_x
    errors = [Errors(Link.of(name, row, transform), areas) for name, row in zip(predictor.indicators, estimate)]
    fixed = product(x, solution.beta)

    def evaluate(replicate: Replicate) -> tuple[Floats, ...]:
        truth, level = worlds.truth(replicate.number).expected(replicate.effects), replicate.solution.predict(x)
        own = predictor.transform_of(replicate.values, replicate.solution.parameters.transform)
        level_error = fixed + replicate.effects - (level if own == transform else transform.forward(own.inverse(level)))
        return replicate.effects, level_error, truth, predictor.predict(replicate.solution, replicate.values)

    effect_mean, squares = solution.effects.mean(), np.zeros(areas)
    threads = thread_count() if len(predictor.targets[0].census.share) >= CELLS_FOR_THREADS else 1
    evaluated = _in_batches(evaluate, iter(bootstrap), threads)
    while several := list(islice(evaluated, COUNTED_TOGETHER)):
        effects, level_errors, truths, estimates = (np.array(each) for each in zip(*several))
        squares += np.sum((effects - effect_mean) ** 2, axis=0)
        for row, own in enumerate(errors):
            own.add(truths[:, row], estimates[:, row], level_errors)
    effect_sd, noise_at = np.sqrt(squares / errors[0].count), partial(predictor.noise, welfare, solution)
    usual_noise = np.sum([w * noise_at(effect_mean + z * effect_sd) for z, w in zip(*normal_nodes(5))], axis=0)
    plausible = plausible_predictions(solution, x, feedback)
    half_width = None if plausible is None else plausible.half_width()
    found = [
        Precision(np.sqrt(own.mse + usual), *own.interval(row, noise, half_width), partial(own.draws, row, noise))
        for own, row, usual, noise in zip(errors, estimate, usual_noise, noise_at(solution.effects))
    ]
    return found, bootstrap.failed


def _in_batches(
    work: Callable[[Replicate], tuple[Floats, ...]], replicates: Iterator[Replicate], size: int
) -> Iterator[tuple[Floats, ...]]:
    while batch := list(islice(replicates, size)):
        yield from in_threads(work, batch)
