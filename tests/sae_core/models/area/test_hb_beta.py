import json
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from sae_mapper.sae_core.analysis.registry import METHODS
from sae_mapper.sae_core.bayes.sampler import Effort
from sae_mapper.sae_core.errors import AnalysisError, Cancelled
from sae_mapper.sae_core.feedback import Feedback
from sae_mapper.sae_core.indicators import Unit
from sae_mapper.sae_core.models.area.hb_data import rate_problem
from support.rates import generate_rates, random_map, rare_rates, rate_job
from support.surveys import clustered_survey, make_dataset, make_job, warnings_of

LINKS = random_map(np.random.default_rng(1), 30)
X, THETA, RATE, SIZE = generate_rates(np.random.default_rng(2), LINKS, spatial_sd=0.5, effect_sd=0.1)
VARIANCE = THETA * (1 - THETA) / SIZE


def changed(values, where, to):
    values = values.copy()
    values[where] = to
    return values


def fit(job, method="hb_beta"):
    return METHODS[method].estimate(job)[0]


@pytest.fixture
def short_chains(monkeypatch):
    monkeypatch.setattr(Effort, "for_size", lambda size: Effort(4, 40, 40))


@pytest.fixture(scope="module")
def fitted():
    """Area 3 has no sample, and area 7 no covariate."""
    return fit(rate_job(changed(X, 7, np.nan), changed(RATE, 3, np.nan), VARIANCE))


def test_an_unsampled_area_gets_a_wider_interval_and_one_without_covariates_nothing(fitted):
    assert np.isnan([fitted.estimate[7], fitted.se[7], fitted.lower[7], fitted.upper[7]]).all()
    assert np.isfinite(np.delete(fitted.estimate, 7)).all()
    assert np.nanargmax(fitted.se / fitted.estimate) == 3
    assert fitted.fit.details.stored()["loo"]["areas"] == [f"A{area:03}" for area in range(30) if area not in (3, 7)]


def test_draws_agree_with_the_estimates_and_share_the_error_of_the_coefficients(fitted):
    draws = fitted.draws(3000, np.random.default_rng(1))
    assert draws.shape == (3000, 30) and np.isnan(draws[:, 7]).all()
    draws, estimate, se = (np.delete(values, 7, axis=-1) for values in (draws, fitted.estimate, fitted.se))
    assert np.abs((draws.mean(axis=0) - estimate) / se).max() < 0.08
    np.testing.assert_allclose(draws.std(axis=0), se, rtol=0.08)
    assert draws.sum(axis=1).var() > 1.1 * np.sum(se**2)


def test_details_are_json_and_find_no_fault_with_a_true_model(fitted):
    details = json.loads(json.dumps(fitted.fit.details.stored(), allow_nan=False))
    assert fitted.fit.converged and details["sampler"]["r_hat"] < 1.01 and details["sampler"]["ess_tail"] > 400
    assert {np.shape(entry["trace"]) for entry in details["parameters"]} == {(4, 150)}
    assert all(0.02 < check["p_value"] < 0.98 for check in details["predictive"]["checks"])
    assert stats.kstest(details["loo"]["pit"], "uniform").pvalue > 0.05


@pytest.mark.parametrize("links", [None, LINKS], ids=["independent", "spatial"])
@pytest.mark.slow
def test_leave_one_out_agrees_with_a_refit(links, monkeypatch):
    monkeypatch.setattr(Effort, "for_size", lambda size: Effort(16, 150, 150))
    area = 3
    loo = fit(rate_job(X, RATE, size=SIZE, links=links)).fit.details.stored()["loo"]
    refit = fit(rate_job(X, changed(RATE, area, np.nan), size=SIZE, links=links))
    theta = refit.draws(4000, np.random.default_rng(1))[:, area]
    direct = stats.beta(theta * (SIZE[area] - 1), (1 - theta) * (SIZE[area] - 1))
    assert loo["pointwise"][area] == pytest.approx(np.log(direct.pdf(RATE[area]).mean()), abs=0.08)
    assert loo["pit"][area] == pytest.approx(direct.cdf(RATE[area]).mean(), abs=0.06)
    assert loo["prediction"][area] == pytest.approx(refit.estimate[area], abs=0.15 * refit.se[area])


def test_predictive_check_sees_variances_that_are_far_too_large():
    checks = fit(rate_job(X, RATE, size=SIZE / 20)).fit.details.stored()["predictive"]["checks"]
    assert {check["statistic"]: check["p_value"] for check in checks}["chi_square"] > 0.97


def test_percent_and_the_covariate_s_unit_change_nothing(short_chains):
    plain = fit(rate_job(X, RATE, VARIANCE))
    scaled = fit(rate_job(1000 * X + 5000, 100 * RATE, 100**2 * VARIANCE, unit=Unit.PERCENT))
    assert scaled.unit is Unit.PERCENT
    for figure in ("estimate", "se", "lower", "upper"):
        np.testing.assert_allclose(getattr(scaled, figure), 100 * getattr(plain, figure), rtol=1e-3)
    intercept, slope = plain.fit.coefficients.values()
    assert scaled.fit.coefficients == pytest.approx({"intercept": intercept - 5 * slope, "x": slope / 1000}, rel=1e-3)
    assert scaled.draws(160, np.random.default_rng(1)).mean() == pytest.approx(scaled.estimate.mean())


def test_unconverged_draws_come_with_a_warning(short_chains):
    job = rate_job(X, RATE, VARIANCE)
    assert not fit(job).fit.converged
    assert "has not converged after 160 draws" in warnings_of(job.feedback)["not_converged"]


def test_a_sampler_that_is_given_up_names_a_cure(monkeypatch):
    monkeypatch.setattr("sae_mapper.sae_core.bayes.sampler.HOPELESS", 1)
    monkeypatch.setattr(Effort, "for_size", lambda size: Effort(8, 20, 4000))
    job = rate_job(X, RATE, VARIANCE)
    assert not fit(job).fit.converged
    assert "stopped after 160 draws" in warnings_of(job.feedback)["not_converged"]
    assert "beta_binomial" in warnings_of(job.feedback)["not_converged"]


@pytest.mark.parametrize("variance", [lambda rate, size: rate * (1 - rate) / size, lambda rate, size: 0.8 * rate**2])
def test_tiny_rates_with_tiny_variances_converge_in_the_first_round(variance):
    x, rate, size = rare_rates(np.random.default_rng(1))
    found = fit(rate_job(x, rate, np.where(rate > 0, variance(rate, size), np.nan), size)).fit
    assert found.converged and found.details.posterior.sampler["iterations"] <= 600


def test_divergences_come_with_a_warning(short_chains, monkeypatch):
    monkeypatch.setattr("sae_mapper.sae_core.bayes.hmc.DIVERGENT_ENERGY", 0.5)
    job = rate_job(X, RATE, VARIANCE)
    count = fit(job).fit.details.stored()["sampler"]["divergences"]
    assert f"{count} of 160 steps diverged" in warnings_of(job.feedback)["divergences"]


def test_zeros_of_a_survey_are_kept_named_and_given_a_positive_rate(short_chains):
    rng = np.random.default_rng(1)
    x = rng.normal(size=30)
    data = make_dataset(30, clustered_survey(rng, 0.5 + 0.2 * x, clusters=2), columns={"x": x})
    job = make_job(data, "p0", "p1", method="hb_beta", covariates=("x",))
    zero = job.direct("p0").estimate == 0
    assert zero.sum() >= 10
    assert np.array_equal(rate_problem(job, "p0").data.observations.rate == 0, zero)
    rate, gap = METHODS["hb_beta"].estimate(job)
    assert rate.fit.details.stored()["extreme_estimates"] == zero.sum()
    assert f"A{np.argmax(zero):03}" in warnings_of(job.feedback)["extreme_estimates"]
    assert np.all(gap.lower > 0) and np.all(gap.estimate < rate.estimate)
    assert rate.estimate[zero].mean() < rate.estimate[~zero].mean()


def test_a_variance_is_used_where_given_and_a_size_elsewhere():
    job = rate_job(X, changed(RATE, 0, 0), changed(VARIANCE, 1, np.nan), SIZE)
    found = rate_problem(job, "rate").data.observations
    np.testing.assert_allclose(found.variance, changed(VARIANCE, [0, 1], 0))
    np.testing.assert_allclose(found.inverse_size, changed(1 / SIZE, slice(2, None), 0))


def test_a_variance_that_no_rate_can_have_is_named():
    job = rate_job(X, RATE, changed(VARIANCE, 2, 0.4))
    assert rate_problem(job, "rate").data.observations.inverse_size[2] == pytest.approx(1 / 1.2)
    assert "A002" in warnings_of(job.feedback)["variance_too_large"]


@pytest.mark.parametrize(
    ("job", "words"),
    [
        (rate_job(X, RATE, VARIANCE, unit=Unit.AMOUNT), "is an amount. Use the Fay-Herriot model"),
        (rate_job(X, changed(RATE, 5, 12.5), VARIANCE), "outside that range in: A005"),
        (rate_job(X, changed(0 * RATE, 5, 0.1), size=SIZE), "in nearly every area"),
    ],
)
def test_refuses(job, words):
    with pytest.raises(AnalysisError, match=words):
        fit(job)


def test_progress_only_advances_and_every_gradient_can_be_cancelled(short_chains):
    fractions, polls = [], []
    feedback = Feedback(lambda status: fractions.append(status.fraction), lambda: polls.append(1))
    fit(replace(rate_job(X, RATE, VARIANCE), feedback=feedback))
    assert np.diff(fractions).min() > -1e-12 and len(polls) > 400
    answers = iter([False] * 100 + [True])
    with pytest.raises(Cancelled):
        fit(replace(rate_job(X, RATE, VARIANCE), feedback=Feedback(is_cancelled=lambda: next(answers))))


@pytest.mark.slow
@pytest.mark.parametrize(("method", "spatial"), [("hb_beta", True), ("hb_flexbeta", False)])
def test_intervals_cover_the_true_rates_under_the_model(method, spatial, monkeypatch):
    """Several maps, since the areas of one share the error of its parameters. A quarter have no sample."""
    monkeypatch.setattr(Effort, "for_size", lambda size: Effort(4, 100, 100))
    rng, covered, errors = np.random.default_rng(3), [], []
    for _ in range(4):
        links = random_map(rng, 80)
        x, theta, rate, size = generate_rates(rng, links, flexible=not spatial, spatial_sd=0.3 * spatial)
        rate[::4] = np.nan
        found = fit(rate_job(x, rate, size=size, links=links if spatial else None), method)
        covered.append((found.lower < theta) & (theta < found.upper))
        errors.append((found.estimate - theta) / found.se)
    assert 0.91 < np.mean(covered) < 0.98
    assert 0.85 < np.std(errors) < 1.15
