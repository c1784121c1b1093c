import numpy as np
import pytest

from sae_mapper.sae_core.bayes.expansion import Expansion
from sae_mapper.sae_core.bayes.families import Beta
from sae_mapper.sae_core.bayes.posterior import RatePosterior
from support.rates import generate_rates, random_map, rate_data


@pytest.mark.parametrize("precision", ["variances", "sizes", "extremes"])
def test_a_large_map_s_likelihood_is_the_exact_one_near_and_far(precision):
    rng = np.random.default_rng(1)
    x, theta, rate, size = generate_rates(rng, random_map(rng, 300))
    variance = np.full(300, np.nan) if precision == "sizes" else theta * (1 - theta) / size
    variance[:20] *= 40  # the size meets its floor, where the likelihood has a kink
    if precision == "extremes":
        rate[30:35], variance[30:35] = 0, np.nan
    family = RatePosterior(rate_data(x, rate, variance, size), Beta).family
    predictor = family.pilot.mean + family.pilot.sd * np.linspace(-9, 9, 101)[None, :, None]
    assert 0.3 < family.expansion.evaluate(predictor)[1].size / predictor.size < 0.7  # both ways are taken
    exact, found = family.exact(predictor, family.observations, True), family.likelihood(predictor, None, True)
    np.testing.assert_allclose(found.log, exact.log, rtol=0, atol=1e-6)
    np.testing.assert_allclose(family.log_likelihood(predictor, None), exact.log, rtol=0, atol=1e-6)
    np.testing.assert_allclose(found.by_predictor, exact.by_predictor, rtol=1e-3, atol=1e-3)


def test_no_polynomial_stands_in_for_a_kink():
    assert Expansion.of(np.abs, np.linspace(-0.5, 0.5, 10), np.ones(10)) is None
