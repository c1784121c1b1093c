import numpy as np
import pytest
from scipy import signal

from sae_mapper.sae_core.bayes.convergence import assess_convergence
from sae_mapper.sae_core.bayes.importance import smoothed_weights


def autoregressive(correlation, shape=(2000, 4, 20)):
    return signal.lfilter([1], [1, -correlation], np.random.default_rng(1).normal(size=shape), axis=0)


@pytest.mark.parametrize("correlation", [-0.3, 0.0, 0.5, 0.8])
def test_effective_size_of_an_autoregression(correlation):
    found = assess_convergence(autoregressive(correlation))
    assert found.ess_bulk.mean() == pytest.approx(8000 * (1 - correlation) / (1 + correlation), rel=0.07)
    assert np.median(found.r_hat) < 1.01


@pytest.mark.parametrize("fault", ["shifted", "wider", "drifting", "constant"])
def test_r_hat_sees(fault):
    draws = autoregressive(0.0, (500, 4, 2))
    assert assess_convergence(draws).reached
    if fault == "shifted":
        draws[:, 0, 1] += 0.7
    elif fault == "wider":
        draws[:, 0, 1] *= 2.5
    elif fault == "drifting":
        draws[:, :, 1] += np.linspace(0, 1.5, 500)[:, None]
    else:
        draws[:, :, 1] = 1.0
    found = assess_convergence(draws)
    assert found.r_hat[0] < 1.01 < found.r_hat[1]
    assert not found.reached


def test_agreeing_chains_are_not_enough_while_short():
    assert not assess_convergence(autoregressive(0.0, (80, 4, 1))).reached


@pytest.mark.parametrize("shape", [0.2, 0.5, 0.9])
def test_pareto_k_recovers_the_tail_of_the_weights(shape):
    rng = np.random.default_rng(2)
    weights, pareto_k = smoothed_weights(shape * rng.exponential(size=(40, 4000)))
    assert pareto_k.mean() == pytest.approx(shape, abs=0.05)
    assert weights.sum(axis=1) == pytest.approx(1)


def test_single_precision_gives_the_same_ranks():
    draws = autoregressive(0.5, (300, 4, 3)).round(2).astype(np.float32) * np.float32([1, 1e-20, 1e20]) + 0
    single, double = assess_convergence(draws), assess_convergence(draws.astype(float))
    np.testing.assert_array_equal(single.ess_bulk, double.ess_bulk)
    np.testing.assert_array_equal(single.ess_tail, double.ess_tail)


def test_rates_that_single_precision_hardly_tells_from_1_can_converge():
    draws = (1 - 2e-7 * np.exp(0.3 * autoregressive(0.0, (500, 8, 2)))).astype(np.float32)
    assert len(np.unique(draws)) < 12 and assess_convergence(draws).reached
    draws[:, 0, 1] -= np.float32(2e-7)
    assert assess_convergence(draws).r_hat[1] > 1.05
