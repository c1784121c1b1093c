"""The shrinkage factor, the histograms, and the normality of the direct estimates."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from support.worlds import Lattice, households, published_areas, run_areas, run_households, sample_of

MAP = Lattice(6, 6)


@pytest.fixture(scope="module")
def table():
    return published_areas(np.random.default_rng(1), MAP, sd=1.0)


@pytest.fixture(scope="module")
def result(table):
    return run_areas(table, MAP, {"method": "direct"}, *({"method": it, "covariates": ["x"]} for it in ("fh", "sfh")))


def test_gamma_is_the_models_share_of_the_variance_and_zero_without_a_sample(table, result):
    variance = result.summary["fits"]["y_fh"]["sigma2_u"]
    assert_allclose(result["y_fh_gamma"], np.where(table.y.notna(), variance / (variance + table.variance), 0))


def test_with_neighbours_gamma_is_the_weight_of_the_areas_own_estimate(table, result):
    fit, sampled = result.summary["fits"]["y_sfh"], table.y.notna().to_numpy()
    root = np.eye(MAP.size) - fit["rho"] * MAP.weights
    effects = (fit["sigma2_u"] * np.linalg.inv(root.T @ root))[np.ix_(sampled, sampled)]
    weights = effects @ np.linalg.inv(effects + np.diag(table.variance[sampled]))
    assert_allclose(result["y_sfh_gamma"][sampled], np.diag(weights))


def test_the_direct_estimates_are_tested_for_normality(table, result):
    shape = result.summary["fits"]["y_direct"]["diagnostics"]["direct_shape"]
    assert_allclose([shape["shapiro_w"], shape["shapiro_p"]], stats.shapiro(table.y.dropna()), rtol=1e-4)


def test_the_histograms_are_of_the_households_values_and_of_their_logarithms():
    rng = np.random.default_rng(2)
    census = households(rng, MAP, 30)
    sample = sample_of(rng, census, 0.3)
    result = run_households(
        sample, census, MAP, {"method": "ebp", "covariates": ["x"], "mse": "none"}, indicators=["mean"]
    )
    plain, logged = result.summary["fits"]["mean_ebp"]["diagnostics"]["histograms"]
    assert sum(plain["counts"]) + plain["beyond"] == len(sample)
    assert logged["counts"] == np.histogram(np.log(sample.spending), len(logged["counts"]))[0].tolist()


def test_the_beta_binomial_weighs_a_sample_by_its_size_and_the_kernel_model_by_its_variance():
    rng = np.random.default_rng(3)
    size = rng.integers(30, 300, MAP.size)
    rate = rng.binomial(size, rng.beta(8, 32, MAP.size)) / size
    rates = published_areas(rng, MAP)
    rates = rates.assign(y=np.where(rates.y.notna(), rate, np.nan), variance=rate * (1 - rate) / size, n=size)
    direct = {"y": {"estimate": "y", "variance": "variance", "unit": "proportion", "sample_size": "n"}}
    models = ({"method": method, "covariates": ["x"]} for method in ("beta_binomial", "fh_kernel"))
    result = run_areas(rates, None, *models, direct=direct)
    fits, sampled = result.summary["fits"], rates.y.notna()
    phi, variance = fits["y_beta_binomial"]["phi"], fits["y_fh_kernel"]["sigma2_u"]
    # The field averages over phi, of which the summary has the middle.
    assert_allclose(result["y_beta_binomial_gamma"], np.where(sampled, size / (size + phi), 0), atol=0.01)
    assert_allclose(result["y_fh_kernel_gamma"], np.where(sampled, variance / (variance + rates.variance), 0))
