"""Draw from a target until the chains have converged, the allowance is spent, or it is plain that they will not."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np

from ..arrays import Floats, Ints
from ..feedback import Feedback
from .convergence import SUSPECTS, Convergence, assess_convergence, likeliest_to_fail
from .hmc import Chains, Target, Tuning, transition
from .warm_up import warm_up

HARMLESS_DIVERGENCES = 0.001  # as a share of the draws
MOST_STEPS = 128  # in a trajectory
FIRST_LOOK = 3000  # leapfrog steps, after which slow chains are first judged
HOPELESS = 150_000  # leapfrog steps; chains that would need more are given up
KEPT_POSITIONS = 1000
BATCH_NUMBERS = 16_000  # positions are turned into records about this many numbers at a time


@dataclass(frozen=True)
class Effort:
    """Iterations are per chain, after the warm-up."""

    chains: int = 16
    iterations: int = 450
    most_iterations: int = 4000
    # Few areas make long tails, which need long trajectories of short steps. For a normal, pi / 2 is the best length.
    length: float = 2.1
    acceptance: float = 0.93

    @classmethod
    def for_size(cls, coordinates: int) -> Effort:
        """Enough chains to hide numpy's cost per call. Beyond that, longer chains reach a given R-hat sooner."""
        if coordinates <= 100:
            return cls()
        return cls(8, 550) if coordinates <= 400 else cls(4, 900, 4000 if coordinates <= 3000 else 2400, 1.75, 0.9)

    def after(self, iterations: int, shortfall: float) -> int:
        """At how many iterations the chains are judged next."""
        if iterations < self.iterations:
            return min(3 * iterations, self.iterations)
        return min(int(iterations * np.clip(1.2 * shortfall, 1.2, 2.5)), self.most_iterations)


@dataclass(frozen=True)
class Sample:
    """The MCMC draws after the warm-up, and how far they can be trusted."""

    draws: Floats  # iterations x chains x recorded quantities, in single precision
    positions: Floats  # evenly thinned, with the chains pooled
    convergence: Convergence
    divergences: int
    given_up: bool = False  # before the allowance was spent

    @property
    def pooled(self) -> Floats:
        return self.draws.reshape(-1, self.draws.shape[-1])


def sample(target: Target, rng: np.random.Generator, feedback: Feedback, effort: Effort | None = None) -> Sample:
    """The caller must look at `convergence.reached` and `divergences`."""
    effort = effort or Effort.for_size(len(target.guess()[0]))
    run = _Run(
        target, *warm_up(target, effort.chains, effort.length, effort.acceptance, rng, feedback.part(0, 0.2)), rng
    )
    affordable = int(FIRST_LOOK / min(run.tuning.steps, MOST_STEPS))
    iterations, start = affordable if 3 * affordable < effort.iterations else effort.iterations, 0.2
    while True:
        end = start + 0.6 * (1 - start)  # how many rounds it takes is not known beforehand
        run.extend(iterations - run.iterations, feedback.part(start, end))
        draws = run.draws()
        # If a few quantities show that the chains must go on, the many others need not be assessed yet.
        screened: list[Ints | slice] = [likeliest_to_fail(draws)] if draws.shape[2] > 5 * SUSPECTS else []
        for quantities in [*screened, slice(None)]:
            convergence = assess_convergence(draws[:, :, quantities], feedback.check)
            done = iterations >= (effort.iterations if convergence.reached else effort.most_iterations)
            if not done and (convergence.reached or run.steps * convergence.shortfall < HOPELESS):
                break
        else:
            return Sample(draws, np.concatenate(run.positions), convergence, run.divergences, not done)
        if run.divergences > HARMLESS_DIVERGENCES * iterations * effort.chains:
            run.tuning = replace(run.tuning, step=0.75 * run.tuning.step)
        iterations, start = effort.after(iterations, convergence.shortfall), end


def batches(positions: Floats, check: Callable[[], None]) -> Iterator[Floats]:
    """A few rows at a time, which keeps the work in the cache and lets the user cancel."""
    rows = max(1, BATCH_NUMBERS // positions.shape[1])
    for first in range(0, len(positions), rows):
        check()
        yield positions[first : first + rows]


class _Run:
    """The chains after their warm-up, and what has been kept of them."""

    def __init__(self, target: Target, chains: Chains, tuning: Tuning, rng: np.random.Generator) -> None:
        self.target, self.chains, self.tuning, self.rng = target, chains, tuning, rng
        self.iterations = self.steps = self.divergences = 0
        self.positions: list[Floats] = []
        self._thinning = 1
        self._records: list[Floats] = []

    def extend(self, iterations: int, feedback: Feedback) -> None:
        batch = max(1, BATCH_NUMBERS // self.chains.position.size)
        for done in range(0, iterations, batch):
            visited = [self._advance(feedback) for _ in range(min(batch, iterations - done))]
            records = self.target.record(np.concatenate(visited), self.rng)
            self._records.append(records.reshape(len(visited), len(visited[0]), -1).astype(np.float32))
            feedback.progress((done + len(visited)) / iterations)

    def draws(self) -> Floats:
        self._records = [np.concatenate(self._records)]
        return self._records[0]

    def _advance(self, feedback: Feedback) -> Floats:
        move = transition(self.target, self.chains, self.tuning, MOST_STEPS, self.rng, feedback.check)
        self.chains = move.chains
        self.steps += move.steps
        self.divergences += int(move.diverged.sum())
        if self.iterations % self._thinning == 0:
            self.positions.append(move.chains.position)
            if len(self.positions) * len(move.diverged) > 1.5 * KEPT_POSITIONS:
                self.positions, self._thinning = self.positions[::2], 2 * self._thinning
        self.iterations += 1
        return move.chains.position
