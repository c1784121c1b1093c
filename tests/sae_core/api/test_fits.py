"""`Results.fits` against the textbook's dense formulas, at the variance parameters that the fit reports."""

import pickle
from functools import cache
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import special, stats

from sae_mapper.sae_core import estimate
from support.years import DIRECT, areas_of, household_years, published_years

YEARS = published_years()
TABLE = YEARS[YEARS.year == 2021].reset_index(drop=True)
TABLE.loc[4, ["direct", "variance", "n"]] = np.nan
SAMPLED = TABLE.direct.notna().to_numpy()
CHAIN = list(zip(TABLE.code, TABLE.code[1:]))
SURVEY = household_years(years=(2022,), each=12).assign(block=lambda table: table.household // 4)
SURVEY["z"] = np.random.default_rng(3).normal(size=len(SURVEY))


def of_areas(table=TABLE, **model):
    analysis = {"areas": {"source": "areas", "id": "code"}, "direct": DIRECT, "models": [{"label": "m", **model}]}
    return estimate(analysis, tables={"areas": table}, neighbours=CHAIN)


def of_households(method, keys=None, **model):
    analysis = {
        "areas": {"source": "areas", "id": "code"},
        "survey": {"source": "survey", "area": "code", "value": "spending", "cluster": "block"},
        "census": {"source": "census", "area": "code"},
        "models": [{"method": method, "label": "m", "covariates": ["x", "z"], **model}],
        **(keys or {}),
    }
    census = pd.concat([SURVEY] * 3)[["code", "x", "z"]]
    return estimate(analysis, tables={"areas": areas_of(SURVEY), "survey": SURVEY, "census": census}).fits


@cache
def fay_herriot():
    return of_areas(method="fh", covariates=["x"])


def gls(y, x, v):
    """The coefficients, their covariance, and V^-1 times the residuals."""
    covariance = np.linalg.inv(x.T @ np.linalg.solve(v, x))
    beta = covariance @ x.T @ np.linalg.solve(v, y)
    return beta, covariance, np.linalg.solve(v, y - x @ beta)


def design(table, *columns):
    return np.column_stack([np.ones(len(table)), *(table[name] for name in columns)])


def in_order(values, codes):
    """The order of an area's households is the model's own."""
    return pd.DataFrame({"code": np.asarray(codes), "value": np.asarray(values)}).sort_values(["code", "value"]).value


@pytest.mark.parametrize("method, transform", [("fh", "none"), ("sfh", "none"), ("fh", "log")])
def test_an_area_model_is_generalised_least_squares(method, transform):
    fit = of_areas(method=method, covariates=["x"], transform=transform).fits["p0_m"]
    links = np.eye(30, k=1) + np.eye(30, k=-1)
    spread = np.eye(30) - fit.variance_params.get("rho", 0) * links / links.sum(axis=1)[:, None]
    g = fit.variance_params["sigma2_u"] * np.linalg.inv(spread.T @ spread)
    y, variance, x = TABLE.direct[SAMPLED], TABLE.variance[SAMPLED], design(TABLE, "x")[SAMPLED]
    y, variance = (np.log(y), variance / y**2) if transform == "log" else (y, variance)
    v = g[SAMPLED][:, SAMPLED] + np.diag(variance)
    beta, covariance, weighted = gls(y, x, v)
    se, effects = np.sqrt(covariance.diagonal()), g[:, SAMPLED] @ weighted
    assert_allclose(fit.params[["intercept", "x"]], beta)
    assert_allclose(fit.cov_params(), covariance)
    assert_allclose(fit.pvalues, 2 * stats.norm.sf(np.abs(beta / se)), rtol=1e-6)
    assert_allclose(fit.conf_int(0.1), np.transpose(stats.norm.interval(0.9, beta, se)))
    assert_allclose(fit.area_effects[TABLE.code], effects, atol=1e-9)
    assert_allclose(fit.fittedvalues, x @ beta + effects[SAMPLED])
    assert_allclose(fit.resid[TABLE.code[SAMPLED]], y - x @ beta - effects[SAMPLED])
    projection = np.linalg.inv(v) @ (np.eye(29) - x @ covariance @ x.T @ np.linalg.inv(v))
    assert_allclose(fit.area_residuals.dropna(), weighted / np.sqrt(projection.diagonal()))
    assert fit.llf == pytest.approx(stats.multivariate_normal.logpdf(y, x @ beta, v))
    assert fit.nobs == 29 and np.isnan(fit.area_residuals["A04"])


def test_a_household_model_has_a_residual_for_each_household_and_t_tests():
    fits = of_households("ebp", {"poverty_line": 110, "indicators": ["p0", "mean"]}, cluster_effect=True, mse="none")
    fit, y, x = fits["p0_m"], np.log(SURVEY.spending), design(SURVEY, "x", "z")
    area, block = (pd.get_dummies(SURVEY[name]).to_numpy(float) for name in ("code", "block"))
    of_area, of_block, own = fit.variance_params[["sigma2_u", "sigma2_cluster", "sigma2_e"]]
    beta, covariance, weighted = gls(y, x, of_area * area @ area.T + of_block * block @ block.T + own * np.eye(180))
    degrees = [15 - 1, 180 - 15 - 2, 180 - 15 - 2]
    assert_allclose(fit.conf_int(), np.transpose(stats.t.interval(0.95, degrees, beta, np.sqrt(covariance.diagonal()))))
    assert_allclose(fit.pvalues, 2 * stats.t.sf(np.abs(beta) / np.sqrt(covariance.diagonal()), degrees), rtol=1e-6)
    assert_allclose(fit.area_effects, of_area * area.T @ weighted)
    assert_allclose(in_order(fit.resid, fit.resid.index), in_order(own * weighted, SURVEY.code))
    assert_allclose(in_order(fit.resid + fit.fittedvalues, fit.resid.index), in_order(y, SURVEY.code))
    assert fits["mean_m"].params.equals(fit.params)


def test_the_synthetic_estimator_is_least_squares_without_area_effects():
    fit, x, y = of_households("synthetic")["mean_m"], design(SURVEY, "x", "z"), np.log(SURVEY.spending)
    solver, area = np.linalg.pinv(x), pd.get_dummies(SURVEY.code).to_numpy(float)
    v = fit.variance_params["sigma2_u"] * area @ area.T + fit.variance_params["sigma2_e"] * np.eye(180)
    assert_allclose(fit.cov_params(), solver @ v @ solver.T)
    assert_allclose(in_order(fit.resid, fit.resid.index), in_order(y - x @ solver @ y, SURVEY.code))
    assert not hasattr(fit, "area_effects")


def test_an_outcomes_logistic_fit_has_its_name_and_the_effects_solve_their_score_equations():
    outcomes = {"indicators": [], "outcomes": {"needy": {"when": {"spending": {"below": 115}}}}}
    fit = of_households("ebp_logit", {**outcomes, "survey": {"source": "survey", "area": "code"}})["needy_m"]
    chance = special.expit(design(SURVEY, "x", "z") @ fit.params + fit.area_effects[SURVEY.code].to_numpy())
    assert_allclose(in_order(fit.fittedvalues, fit.resid.index), in_order(chance, SURVEY.code))
    assert fit.variance_params["sigma2_u"] > 0.01
    assert_allclose(fit.resid.groupby(level=0).sum() * fit.variance_params["sigma2_u"], fit.area_effects, atol=1e-4)


def over_time(years):
    analysis = {
        "areas": {"source": "areas", "id": "code"},
        "area_tables": [{"source": "years", "id": "code", "period": "year"}],
        "direct": DIRECT,
        "models": [{"method": "fh_time", "covariates": ["x"], "period_effects": False, "fit": "adjusted"}],
    }
    return estimate(analysis, tables={"areas": areas_of(years), "years": years}).fits


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_a_period_without_a_sample_has_effects_but_no_residuals():
    fits = over_time(YEARS.assign(direct=YEARS.direct.where(YEARS.year < 2023)))
    whole = fits["p0_fh_time"]
    assert (whole.nobs, whole.area_residuals.count(), whole.area_effects.count()) == (60, 60, 90)
    with pytest.raises(AttributeError, match="its period has no sample"):
        fits["p0_fh_time_2023"].resid  # noqa: B018


def test_a_fit_over_time_has_each_period_and_all_of_them():
    fits = over_time(YEARS)
    fit, x = fits["p0_fh_time"], design(YEARS, "x")
    lasting, passing, rho = fit.variance_params[["sigma2_u", "sigma2_time", "rho_time"]]
    g = np.kron(np.eye(30), lasting + passing / (1 - rho**2) * rho ** np.abs(np.subtract.outer(range(3), range(3))))
    beta, covariance, weighted = gls(YEARS.direct, x, g + np.diag(YEARS.variance))
    cells = list(zip(YEARS.year.astype(str), YEARS.code))
    assert_allclose(fit.cov_params(), covariance)
    assert_allclose(fit.area_effects[cells], g @ weighted)
    assert_allclose(fit.resid[cells], YEARS.variance * weighted)
    assert_allclose(fit.estimates.estimate[cells], x @ beta + g @ weighted)
    assert fit.nobs == 90 and fits["p0_fh_time_2022"].resid.equals(fit.resid["2022"])


def test_a_bayesian_fit_has_its_draws_and_their_quantiles_in_place_of_tests():
    results = of_areas(method="hb_beta", covariates=["x"])
    fit, stored = results.fits["p0_m"], pd.DataFrame(results.summary["fits"]["p0_m"]["parameters"]).set_index("name")
    assert_allclose(fit.conf_int(), stored.loc[["intercept", "x"], ["lower", "upper"]])
    assert_allclose(fit.cov_params(), fit.posterior[["intercept", "x"]].cov())
    thinning = results.summary["fits"]["p0_m"]["trace_thinning"]
    assert_allclose(fit.posterior.loc[1, "x"][::thinning], stored.trace["x"][1], rtol=1e-4)
    # The logit of a mean and the mean of a logit differ by a little.
    logits = special.logit(fit.estimates.estimate / 100) - design(TABLE, "x") @ fit.params
    assert_allclose(fit.area_effects[SAMPLED], logits[SAMPLED], atol=0.02)
    assert fit.area_effects.std() > 0.08 and "P>|" not in str(fit.summary())
    with pytest.raises(AttributeError, match="has no p-values: it is Bayesian"):
        fit.pvalues  # noqa: B018


def test_a_kernel_fit_has_effects_around_its_curve_but_no_coefficients():
    fit = of_areas(method="fh_kernel", covariates=["x"], mse="none").fits["p0_m"]
    ratio = fit.variance_params["sigma2_u"] / TABLE.variance[SAMPLED].to_numpy()
    assert_allclose(fit.area_effects[SAMPLED], ratio * fit.resid)  # gamma / (1 - gamma)
    assert ratio.min() > 0 and "Coefficients" not in str(fit.summary())
    with pytest.raises(AttributeError, match=r'p0_m \(method "fh_kernel"\) has no coefficients'):
        fit.conf_int()


@pytest.mark.parametrize("method", ["direct", "beta_binomial", "auto"])
def test_each_part_is_there_or_says_why_not(method):
    results = of_areas(method=method, **({} if method == "direct" else {"covariates": ["x"]}))
    fit = pickle.loads(pickle.dumps(results)).fits["p0_m"]
    for name in (name for name in dir(fit) if name[0] != "_" and name != "plots"):
        try:
            getattr(fit, name)
        except AttributeError as error:
            assert f'p0_m (method "{fit.method}") has no ' in str(error)
    assert_allclose(fit.estimates.hi, results.areas.p0_m_hi)
    assert fit.method in str(fit.summary()) and hasattr(fit, "params") == (method != "direct")
    if method != "direct":
        assert_allclose(np.diag(fit.cov_params()), fit.bse**2)


def test_the_codes_are_as_the_areas_have_them_so_that_a_join_finds_them():
    table = TABLE.assign(code=np.arange(30)[::-1] + 101).set_index("code")
    analysis = {"areas": {"source": "a", "id": "code"}, "direct": DIRECT, "models": [{"method": "fh"}]}
    results = estimate(analysis, tables={"a": table})
    assert_allclose(table.join(results.fits["p0_fh"].estimates).estimate, results.areas.p0_fh)


def test_a_wrong_name_or_level_is_refused_with_the_right_one():
    fits = fay_herriot().fits
    with pytest.raises(KeyError, match="Did you mean p0_m"):
        fits["p0_fh"]
    with pytest.raises(ValueError, match="level=0.95"):
        fits["p0_m"].conf_int(0.95)
    assert_allclose(fits["p0_m"].conf_int(level=0.9), fits["p0_m"].conf_int(0.1))
    assert "p0_fh" not in fits


def test_changing_a_table_changes_no_fit():
    fit = fay_herriot().fits["p0_m"]
    for table in (fit.resid, fit.area_effects, fit.estimates, fit.cov_params()):
        table.iloc[0] = np.nan
    assert not any(table.isna().to_numpy()[0].any() for table in (fit.resid, fit.area_effects, fit.estimates))


def test_the_summary_fits_a_terminal_and_keeps_the_users_text_as_text():
    name = "a <b>long</b> name & more " * 3
    fit = of_areas(TABLE.rename(columns={"x": name.strip()}), method="fh", covariates=[name.strip()]).fits["p0_m"]
    summary = fit.summary()
    assert repr(summary) == str(summary) and max(map(len, str(summary).splitlines())) < 80
    (line,) = (line.split() for line in str(summary).splitlines() if line.startswith("intercept"))
    figures = [fit.params.iloc[0], fit.bse.iloc[0], fit.tvalues.iloc[0], *fit.conf_int().iloc[0]]
    assert_allclose([float(line[place]) for place in (1, 2, 3, -2, -1)], figures, rtol=1e-3)
    cells = [cell.text for cell in ElementTree.fromstring(f"<div>{summary._repr_html_()}</div>").iter("td")]
    assert name.strip() in cells and set(fit.verdict.message) <= set(cells)


def test_a_plot_shows_the_fit_and_a_notebook_can_show_the_plot():
    pytest.importorskip("matplotlib")
    fit = fay_herriot().fits["p0_m"]
    figure = fit.plot("direct")
    assert_allclose(figure.axes[0].collections[0].get_offsets()[:, 1], TABLE.direct[SAMPLED], atol=0.01)
    assert figure._repr_png_().startswith(b"\x89PNG") and fit.plot("normality", figure) is figure
    with pytest.raises(ValueError, match="Its plots are: direct, "):
        fit.plot("traces")
