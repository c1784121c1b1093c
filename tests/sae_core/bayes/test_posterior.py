import numpy as np
import pytest
from scipy import stats
from scipy.special import expit

from sae_mapper.sae_core.bayes.families import Beta
from sae_mapper.sae_core.bayes.flexible import FlexibleBeta
from sae_mapper.sae_core.bayes.posterior import RatePosterior
from support.rates import generate_rates, random_map, rate_data, spatial_root

MAPS = {"no map": None, "every mode": 700, "smooth and rough modes": 10}


def posterior_of(family, precision, all_modes_up_to, rng):
    links = random_map(rng, 22, 5, 2, 1)
    x, theta, rate, size = generate_rates(rng, links, intercept=2.5 if precision == "near one" else -1.7)
    variance = theta * (1 - theta) / size
    if precision == "sizes":
        variance[:] = np.nan
    if precision == "extremes":
        rate[[1, 2, 3]], size[[1, 2, 3]], variance[:12] = (0, 0, 1), (5, 12, 2), np.nan
    if precision == "near one":  # the gap meets its cap, and the size its floor
        variance[:8] *= 100
    rate[[6, 25]] = np.nan
    links = links if all_modes_up_to else None
    return RatePosterior(rate_data(x, rate, variance, size, links, all_modes_up_to=all_modes_up_to), family)


@pytest.mark.parametrize("family", [Beta, FlexibleBeta])
@pytest.mark.parametrize("precision", ["variances", "sizes", "extremes", "near one"])
@pytest.mark.parametrize("modes", MAPS)
def test_gradient_matches_finite_differences(family, precision, modes):
    rng = np.random.default_rng(3)
    posterior = posterior_of(family, precision, MAPS[modes], rng)
    mean, deviations = posterior.guess()
    positions = mean + 1.5 * deviations * rng.normal(size=(3, len(mean)))
    steps = 1e-6 * np.eye(len(mean))
    for position, gradient in zip(positions, posterior.evaluate(positions, False)[1]):
        above, below = (posterior.evaluate(position + sign * steps, True)[0] for sign in (1, -1))
        np.testing.assert_allclose(gradient, (above - below) / 2e-6, rtol=1e-3, atol=1e-3)


@pytest.mark.parametrize("seed", range(20))
def test_pilot_is_not_thrown_by_an_estimate_far_above_the_others(seed):
    rng = np.random.default_rng(seed)
    x, theta, rate, size = generate_rates(rng, random_map(rng, 30))
    rate[0] = theta[0] + 0.15
    pilot = RatePosterior(rate_data(x, rate, theta * (1 - theta) / size, size), Beta).family.pilot
    assert pilot.effect_sd < 0.6
    assert np.abs(pilot.centre).max() < 6


def test_density_is_the_stated_model_in_other_coordinates():
    """The textbook density, times a Jacobian found numerically, for the model with the most changes of variable."""
    rng = np.random.default_rng(5)
    links = random_map(rng, 8)
    x, theta, y, size = generate_rates(rng, links)
    variance = theta * (1 - theta) / size
    posterior = RatePosterior(rate_data(x, y, variance, size, links), FlexibleBeta)
    to_normal = np.linalg.pinv(spatial_root(links))

    def unknowns(position, component):
        shared, field, mean, _, _, predictor = posterior._forward(position[None])
        spatial = to_normal @ (shared.plain.stretch * field.effect)[0]
        return np.concatenate([np.hstack(shared.values)[0], spatial, (predictor[component] - mean)[0]])

    def textbook(position):
        steps, areas = 1e-6 * np.eye(len(position)), 0.0
        for component in (0, 1):
            values = unknowns(position, component)
            b, (sigma_v, sigma_s, p, w), spatial, v = np.split(values, [2, 6, 13])
            jacobian = np.array([unknowns(position + step, component) - values for step in steps]) / 1e-6
            l2 = expit(posterior.data.matrix @ b + spatial_root(links) @ spatial + v)
            l1 = l2 + w * np.minimum((1 - l2) / p, np.sqrt(variance / (p * (1 - p))))
            rate = p * l1 + (1 - p) * l2
            phi = (rate * (1 - rate) - variance) / (variance - p * (1 - p) * (l1 - l2) ** 2)
            share, mean = ((p, l1), (1 - p, l2))[component]
            own = np.diag(jacobian[6:14, 13:])
            areas += share * stats.beta.pdf(y, mean * phi, (1 - mean) * phi) * stats.norm.pdf(v, 0, sigma_v) * own
        prior = stats.norm.logpdf([*b, sigma_v, sigma_s], 0, 2.5).sum() + stats.beta.logpdf(p, 2, 2)
        prior += stats.norm.logpdf(spatial, 0, sigma_s).sum()
        return prior + np.log(areas).sum() + np.linalg.slogdet(np.delete(jacobian, np.s_[6:14], 0)[:, :13])[1]

    mean, deviations = posterior.guess()
    positions = mean + deviations * rng.normal(size=(6, len(mean)))
    differences = posterior.evaluate(positions, True)[0] - [textbook(position) for position in positions]
    assert np.ptp(differences) < 1e-3


@pytest.mark.parametrize("family", [Beta, FlexibleBeta])
@pytest.mark.parametrize("precision", ["variances", "sizes", "extremes", "near one"])
def test_the_value_alone_is_the_likelihood_s(family, precision):
    rng = np.random.default_rng(3)
    model = posterior_of(family, precision, None, rng).family
    predictor, shape = rng.normal(-1, 1, (2, 3, 28)), rng.uniform(0.1, 0.9, (3, 2))
    np.testing.assert_allclose(model.log_likelihood(predictor, shape), model.likelihood(predictor, shape, True).log)
