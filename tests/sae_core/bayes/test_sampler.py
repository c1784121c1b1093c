from dataclasses import dataclass
from typing import Callable

import numpy as np
import pytest
from scipy import special

from sae_mapper.sae_core.bayes.sampler import Effort, sample
from sae_mapper.sae_core.feedback import Feedback


@dataclass
class Known:
    """A target whose guess is a standard normal, however wrong that is."""

    density: Callable
    size: int
    correlated: int = 1

    def guess(self):
        return np.zeros(self.size), np.ones(self.size)

    def evaluate(self, position, density):
        return self.density(position)

    def record(self, position, rng):
        return position


def draw(target, effort=None, seed=1):
    return sample(target, np.random.default_rng(seed), Feedback(), effort)


def assert_expectation(values, expected):
    """Within 4.5 standard errors, found from the spread between the independent chains."""
    means = values.mean(axis=0, dtype=float)
    error = means.std(axis=0, ddof=1) / np.sqrt(len(means))
    assert np.all(np.abs(means.mean(axis=0) - expected) < 4.5 * error)
    assert np.all(error < 0.05 * values.std(axis=(0, 1)))


def test_correlated_normal_with_unequal_scales():
    mean, sd = np.array([3.0, -1, 0, 20, 0.5]), np.array([1.0, 0.2, 3, 10, 0.05])
    correlation = np.eye(5)
    correlation[0, 1] = correlation[1, 0] = 0.95
    precision = np.linalg.inv(correlation * np.outer(sd, sd))

    def density(x):
        gradient = (mean - x) @ precision
        return 0.5 * ((x - mean) * gradient).sum(axis=1), gradient

    drawn = draw(Known(density, 5, correlated=2))
    standard = (drawn.draws - mean) / sd
    assert drawn.convergence.reached and drawn.divergences == 0
    assert_expectation(standard, 0)
    assert_expectation(standard**2, 1)
    assert_expectation(standard[..., 0] * standard[..., 1], 0.95)


def test_skewed_target():
    shape = np.array([1.0, 2, 10])
    drawn = draw(Known(lambda x: ((shape * x - np.exp(x)).sum(axis=1), shape - np.exp(x)), 3), Effort(32, 600))
    assert_expectation(drawn.draws, special.digamma(shape))
    assert_expectation((drawn.draws - special.digamma(shape)) ** 2, special.polygamma(1, shape))
    assert_expectation(np.exp(drawn.draws), shape)


def test_heavy_tails():
    drawn = draw(Known(lambda x: (-3 * np.log1p(x**2 / 5).sum(axis=1), -6 * x / (5 + x**2)), 3), Effort(32, 600))
    assert_expectation(np.abs(drawn.draws) > special.stdtrit(5, 0.975), 0.05)


def test_a_wrong_gradient_costs_time_but_does_not_bias():
    drawn = draw(Known(lambda x: (-0.5 * (x**2).sum(axis=1), -0.8 * x), 2))
    assert_expectation(drawn.draws**2, 1)


def test_samples_on_until_converged():
    drawn = draw(Known(lambda x: (-0.5 * (x**2).sum(axis=1), -x), 3), Effort(4, 20, 4000))
    assert len(drawn.draws) > 20
    assert drawn.convergence.worst_r_hat < 1.01 and drawn.convergence.smallest_ess > 400


def test_chains_in_separate_modes_have_not_converged():
    def density(x):
        offset = (x - np.sign(x)) / 0.1
        return -0.5 * (offset**2).sum(axis=1), -offset / 0.1

    drawn = draw(Known(density, 1), Effort(16, 10, 20))
    assert len(drawn.draws) == 20
    assert not drawn.convergence.reached and drawn.convergence.worst_r_hat > 1.3


@pytest.mark.parametrize("beyond", [np.nan, -1e6])
def test_divergences_are_counted_and_rejected(beyond):
    drawn = draw(Known(lambda x: (np.where(x[:, 0] < 2, -0.5 * x[:, 0] ** 2, beyond), -x), 1), Effort(16, 200, 200))
    assert drawn.divergences > 10
    assert drawn.draws.max() < 2


def counted(density):
    def counting(x):
        counting.calls += 1
        return density(x)

    counting.calls = 0
    return counting


def test_a_normal_takes_no_more_steps_for_having_many_coordinates():
    few, many = (counted(lambda x: (-0.5 * (x**2).sum(axis=1), -x)) for _ in range(2))
    draw(Known(few, 10), Effort(4, 100, 100))
    drawn = draw(Known(many, 2000), Effort(4, 100, 100))
    assert many.calls < 1.5 * few.calls
    assert abs(np.mean(drawn.draws**2) - 1) < 0.01


def test_chains_that_get_nowhere_are_given_up_after_little_work():
    ridge = counted(lambda x: (-0.5 * (x[:, 0] ** 2 + 1e10 * np.sin(x[:, 1] - x[:, 0] ** 2) ** 2), across(x)))

    def across(x):
        pull = -0.5e10 * np.sin(2 * (x[:, 1] - x[:, 0] ** 2))
        return np.column_stack([-x[:, 0] - 2 * x[:, 0] * pull, pull])

    drawn = draw(Known(ridge, 2))
    assert drawn.given_up and not drawn.convergence.reached
    assert ridge.calls < 10_000
