"""One step of Hamiltonian Monte Carlo (HMC) for many chains at once (Neal 2011). Arrays have a row per chain."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, Protocol

import numpy as np

from ..arrays import Floats, Mask
from .metric import Metric

DIVERGENT_ENERGY = 1000.0  # Stan's threshold
LONGEST_STEP = 1.1  # with its jitter, under a quarter of a period
STEP_JITTER = ((0.0, 0.08, 1.0), (0.1, 0.7, 1.3))  # a quantile function: one step in twelve is much shorter


class Target(Protocol):
    """A density on unbounded coordinates, of which the first `correlated` get a dense mass matrix."""

    @property
    def correlated(self) -> int: ...

    def guess(self) -> tuple[Floats, Floats]:
        """A rough mean and standard deviation of each coordinate."""

    def evaluate(self, position: Floats, density: bool) -> tuple[Floats, Floats]:
        """The log density and its gradient. Without `density` only the gradient has to be right."""

    def record(self, position: Floats, rng: np.random.Generator) -> Floats:
        """The quantities to keep, and to judge convergence by."""


@dataclass(frozen=True)
class Tuning:
    """The mass matrix, leapfrog step and trajectory length that all chains share."""

    metric: Metric
    step: float
    length: float  # the mean duration of a trajectory, where a standard deviation is 1
    acceptance: float  # the mean chance of it that the step is tuned for

    @property
    def steps(self) -> float:
        """About how many a trajectory takes."""
        return self.length / self.step


@dataclass(frozen=True)
class Chains:
    """Where the chains are, with the target's value and gradient there."""

    position: Floats
    log_density: Floats
    gradient: Floats


@dataclass(frozen=True)
class Move:
    """The chains after a transition, with each one's chance of acceptance and whether it diverged."""

    chains: Chains
    acceptance: Floats
    diverged: Mask
    steps: int


def transition(
    target: Target, chains: Chains, tuning: Tuning, most_steps: int, rng: np.random.Generator, check: Callable[[], None]
) -> Move:
    """Leapfrog in lock-step, then accept or reject each chain.

    The number of steps is jittered so that no coordinate resonates with it, and each chain's step size so
    that a chain in a tight corner of the density gets out again. A step h drifts by sin(h) and kicks by
    2 tan(h / 2), which follows the metric's normal exactly. Only the departure from that normal then costs
    acceptance, so the step hardly shrinks as the coordinates grow in number.
    """
    count = len(chains.position)
    steps = max(1, round(min(tuning.steps * rng.uniform(0.6, 1.4), most_steps)))
    step = tuning.step * np.interp(rng.random((count, 1)), *STEP_JITTER)
    drift, kick = np.sin(step), np.tan(step / 2)
    momentum = np.asarray(rng.standard_normal(chains.position.shape))
    energy = 0.5 * np.einsum("ij,ij->i", momentum, momentum) - chains.log_density
    position, gradient = chains.position, chains.gradient
    with np.errstate(all="ignore"):  # a divergent trajectory overflows, and is rejected below
        for done in range(steps):
            check()
            momentum += (2 * kick if done else kick) * tuning.metric.force(gradient)
            position = position + drift * tuning.metric.velocity(momentum)
            log_density, gradient = target.evaluate(position, done == steps - 1)
        momentum += kick * tuning.metric.force(gradient)
        error = 0.5 * np.einsum("ij,ij->i", momentum, momentum) - log_density - energy
        diverged = ~(np.abs(error) < np.inf) | (error > DIVERGENT_ENERGY)
        acceptance = np.where(diverged, 0.0, np.exp(np.minimum(-error, 0)))
    stay = rng.random(count) >= acceptance
    position[stay], gradient[stay] = chains.position[stay], chains.gradient[stay]
    moved = Chains(position, np.where(stay, chains.log_density, log_density), gradient)
    return Move(moved, acceptance, diverged, steps)
