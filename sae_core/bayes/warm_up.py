"""Tune the step size, mass matrix and trajectory length that the chains share.

Pooling the chains makes each estimate precise after a few dozen iterations, where one chain needs a thousand.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Floats
from ..feedback import Feedback
from .hmc import LONGEST_STEP, Chains, Target, Tuning, transition
from .metric import Metric

MOST_STEPS = 40  # in a trajectory of the warm-up
WINDOWS = (15, 25, 40)
FURTHER_WINDOWS = (40, 50)  # only while the chains move slowly
SLOW_AUTOCORRELATION = 0.6
SETTLING = 20


def warm_up(
    target: Target, count: int, length: float, acceptance: float, rng: np.random.Generator, feedback: Feedback
) -> tuple[Chains, Tuning]:
    """Start `count` chains, and adapt in windows that grow. None of these iterations is kept as a draw."""
    mean, deviations = target.guess()
    chains = _scatter(target, mean, deviations, count, rng)
    tuning = Tuning(Metric.diagonal(deviations, target.correlated), len(mean) ** -0.25, length, acceptance)
    windows = WINDOWS + FURTHER_WINDOWS
    for number, iterations in enumerate(windows):
        chains, tuning, seen = _tune_step(target, chains, tuning, iterations, rng, feedback)
        chains, seen = _drop_stuck(chains, seen[:, iterations // 4 :])
        positions, gradients = seen.reshape(2, -1, len(mean))
        tuning = replace(tuning, metric=Metric.estimated(positions, gradients, target.correlated))
        feedback.progress((number + 1) / len(windows))
        if number + 1 >= len(WINDOWS):
            is_slow = _slowest_autocorrelation(seen[0], target.correlated) >= SLOW_AUTOCORRELATION
            if not is_slow or tuning.steps > 4 * MOST_STEPS:  # no longer trajectory could make up for such steps
                break
            tuning = replace(tuning, length=1.3 * tuning.length)
    return _tune_step(target, chains, tuning, SETTLING, rng, feedback)[:2]


def _scatter(target: Target, mean: Floats, deviations: Floats, count: int, rng: np.random.Generator) -> Chains:
    """Start wider than the guess, so that R-hat can tell whether the chains have met."""
    offsets = deviations * rng.uniform(-2, 2, (count, len(mean)))
    with np.errstate(all="ignore"):
        for _ in range(20):
            log_density, gradient = target.evaluate(mean + offsets, True)
            outside = ~np.isfinite(log_density + gradient.sum(axis=1))
            if not outside.any():
                break
            offsets[outside] /= 2
    return Chains(mean + offsets, log_density, gradient)


def _tune_step(
    target: Target, chains: Chains, tuning: Tuning, iterations: int, rng: np.random.Generator, feedback: Feedback
) -> tuple[Chains, Tuning, Floats]:
    """Robbins-Monro on the log step size, with the mean acceptance over the chains.

    It also returns the positions and the gradients, each iterations x chains x coordinates.
    """
    seen = np.empty((2, iterations, *chains.position.shape))
    for done in range(iterations):
        move = transition(target, chains, tuning, MOST_STEPS, rng, feedback.check)
        chains = move.chains
        seen[:, done] = chains.position, chains.gradient
        change = 1.5 * (move.acceptance.mean() - tuning.acceptance) / np.sqrt(done + 1)
        tuning = replace(tuning, step=min(tuning.step * float(np.exp(change)), LONGEST_STEP))
    return chains, tuning, seen


def _drop_stuck(chains: Chains, seen: Floats) -> tuple[Chains, Floats]:
    """A chain that started on a cliff would hold the shared step size down, so it restarts from another's place."""
    moves = (np.diff(seen[0, :, :, 0], axis=0) != 0).sum(axis=0)
    moving = np.flatnonzero(moves >= np.median(moves) / 2)
    rows = np.resize(moving, len(moves))
    return Chains(chains.position[rows], chains.log_density[rows], chains.gradient[rows]), seen[:, :, moving]


def _slowest_autocorrelation(visited: Floats, correlated: int) -> float:
    """At lag 1 and about the mean of all chains, so that chains that stay apart count as slow.

    Among the many coordinates outside the dense block, some look slow by chance; that much is allowed for.
    """
    iterations, chains, size = visited.shape
    jumps = (np.diff(visited, axis=0) ** 2).mean(axis=(0, 1))
    correlations = 1 - jumps / (2 * visited.var(axis=(0, 1)) + 1e-300)
    correlations[correlated:] -= np.sqrt(2 * np.log(size) / (iterations * chains))
    return float(correlations.max())
