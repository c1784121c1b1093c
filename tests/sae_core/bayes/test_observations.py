import numpy as np
import pytest
from scipy import stats

from sae_mapper.sae_core.bayes.observations import Observations


def with_size(rate, size):
    return Observations(rate, np.zeros(len(rate)), np.full(len(rate), 1 / size))


def test_without_extremes_the_density_is_the_beta():
    rate = np.array([0.01, 0.2, 0.9])
    found = with_size(rate, 30).density(np.full(3, 0.15), np.full(3, 30.0), True)
    np.testing.assert_allclose(found.log, stats.beta.logpdf(rate, 0.15 * 29, 0.85 * 29))


@pytest.mark.parametrize(("theta", "size"), [(0.02, 10), (0.1, 10), (0.1, 40), (0.5, 4), (0.9, 15), (0.3, 200)])
def test_with_extremes_the_estimate_keeps_its_mean_and_has_up_to_a_third_more_variance(theta, size):
    inner = (np.arange(50_000) + 0.5) / 50_000
    rate = np.concatenate([[0, 1], inner])
    data, mean, sizes = with_size(rate, size), np.full(len(rate), theta), np.full(len(rate), float(size))
    chance = np.exp(data.density(mean, sizes, True).log) * np.concatenate([[1, 1], np.full(len(inner), 1 / len(inner))])
    assert chance[:2] == pytest.approx([(1 - theta) ** size, theta**size])
    assert chance.sum() == pytest.approx(1, abs=1e-4)
    assert chance @ rate == pytest.approx(theta, rel=1e-4)
    assert 0.999 < chance @ (rate - theta) ** 2 / (theta * (1 - theta) / size) < (1.02 if theta * size > 50 else 4 / 3)

    replicates = data.replicate(mean, sizes, np.random.default_rng(1))
    for cut in (0, theta, 0.9999):
        assert np.mean(replicates <= cut) == pytest.approx(chance[rate <= cut].sum(), abs=0.01)
