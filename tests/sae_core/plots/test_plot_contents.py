"""Each plot's points, lines, bands and boxes are the result's numbers, worked out anew here where that is short."""

import json

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from sae_mapper.sae_core.plots.catalogue import PLOTS, Shown, draw_plot
from support.worlds import Lattice, households, published_areas, run_areas, run_households, sample_of

MAP = Lattice(6, 7)
ROUNDING = 6e-3  # the summary keeps about four digits of a plot's points
COVARIATES = ["x", "noise", "other"]
TITLES = [
    "Direct estimate",
    "Fay-Herriot",
    "Spatial Fay-Herriot",
    "Bayesian Beta",
    "aic",
    "backward",
    "lasso",
]


@pytest.fixture(scope="module")
def table():
    rng = np.random.default_rng(1)
    areas = published_areas(rng, MAP, curve=0.8)
    areas = areas.assign(noise=rng.normal(size=MAP.size), other=rng.normal(size=MAP.size))
    sizes = np.where(areas.y.isna(), 0, 10 * rng.integers(2, 9, MAP.size))
    return areas.assign(y=(areas.y - 6) / 50, variance=areas.variance / 2500, n=sizes)


@pytest.fixture(scope="module")
def rates(table):
    models = [
        {"method": "direct"},
        {"method": "fh", "covariates": ["x"]},
        {"method": "sfh", "covariates": ["x"], "smooth": [{"covariate": "x", "knots": [1, 2, 3]}]},
        {"method": "hb_beta", "covariates": ["x"]},
        *(
            {"method": "fh", "label": way, "covariates": COVARIATES, "select": way}
            for way in ("aic", "backward", "lasso")
        ),
    ]
    direct = {"y": {"estimate": "y", "variance": "variance", "unit": "proportion", "sample_size": "n"}}
    return run_areas(table, MAP, *models, direct=direct)


@pytest.fixture(scope="module")
def by_hand(rates, table):
    """The Fay-Herriot fit's fitted values, deleted residuals and standardised effects, from dense formulae."""
    sampled, variance = table[table.y.notna()], rates.summary["fits"]["y_fh"]["sigma2_u"]
    x, y = np.column_stack([np.ones(len(sampled)), sampled.x]), sampled.y.to_numpy()
    inverse = np.diag(1 / (variance + sampled.variance.to_numpy()))
    hat = x @ np.linalg.solve(x.T @ inverse @ x, x.T @ inverse)
    p = inverse - inverse @ hat
    effects = (y - hat @ y) * np.sqrt(np.diag(inverse))
    return {"fitted": hat @ y, "residuals": p @ y / np.sqrt(np.diag(p)), "effects": effects / effects.std()}


def panels_of(result, plot_id, label, indicator="y"):
    columns = {field.info.name: field.values for field in result.fields}
    shown = Shown(json.loads(json.dumps(result.summary)), columns, result.areas.names, indicator, label)
    (plot,) = (plot for plot in PLOTS if plot.id == plot_id)
    assert plot.applies(shown)
    return [axes for axes in draw_plot(plot, shown).axes if axes.get_visible()]


def points(collection):
    return np.ma.filled(collection.get_offsets(), np.nan).T


def texts(artists):
    return [artist.get_text() for artist in artists]


def edges(band, x):
    """The lower and upper edge of a filled band at each `x`."""
    corners = band.get_paths()[0].vertices
    heights = [corners[corners[:, 0] == place, 1] for place in x]
    return [each.min() for each in heights], [each.max() for each in heights]


def labels_of(result):
    return [fit["label"] for fit in result.summary["fits"].values()]


def test_direct_estimates_stand_against_the_models_with_the_diagonal_and_the_regression(rates, table):
    (axes,), sampled = panels_of(rates, "direct", "fh"), table.y.notna()
    model, direct = 100 * rates["y_fh"][sampled], 100 * table.y[sampled]
    assert_allclose(points(axes.collections[0]), [model, direct], atol=ROUNDING)
    equal, regression = axes.lines
    ends = np.array([model.min(), model.max()])
    assert_allclose(equal.get_data(), [ends, ends], atol=ROUNDING)
    line = rates.summary["fits"]["y_fh"]["diagnostics"]["brown"]["regression"]
    assert_allclose(regression.get_data(), [ends, 100 * line["intercept"] + line["slope"] * ends], atol=2 * ROUNDING)
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("Fay-Herriot (%)", "Direct estimate (%)")


def test_each_box_holds_the_quartiles_of_its_models_rse(rates):
    (axes,) = panels_of(rates, "rse", "fh")
    assert [text.replace("\n", " ") for text in texts(axes.get_xticklabels())] == TITLES
    assert len(axes.collections) == len(labels_of(rates))
    for place, label, box, lines in zip(axes.get_xticks(), labels_of(rates), axes.collections, axes.lines[::2]):
        lower, median, upper = np.nanquantile(rates[f"y_{label}_rse"], [0.25, 0.5, 0.75])
        outline = box.get_paths()[0].get_extents()
        assert_allclose([(outline.x0 + outline.x1) / 2, outline.y0, outline.y1], [place, lower, upper])
        assert_allclose(lines.get_xydata()[-3:-1], [(outline.x0, median), (outline.x1, median)])
    assert axes.get_ylim()[0] == 0 and axes.get_ylim()[1] > np.nanmax(rates["y_direct_rse"])


def test_the_limits_of_reliability_are_marked_where_the_rse_reaches_them(table):
    result = run_areas(table.assign(variance=40 * table.variance), MAP, {"method": "direct"})
    (axes,) = panels_of(result, "rse", "direct")
    assert [line.get_ydata()[0] for line in axes.lines if line.get_linestyle() == ":"] == [25, 50]
    assert [(text.get_text(), text.get_position()[1]) for text in axes.texts[:2]] == [
        ("Caution", 25),
        ("Unreliable", 50),
    ]


def test_each_models_rse_stands_at_the_areas_sample_size(rates, table):
    (axes,), sampled = panels_of(rates, "sample_size", "fh"), table.y.notna()
    assert texts(axes.get_legend().get_texts()) == TITLES
    assert len(axes.collections) == len(labels_of(rates))
    for label, drawn in zip(labels_of(rates), axes.collections):
        x, y = points(drawn)[:, np.isfinite(points(drawn)[1])]
        rse = rates[f"y_{label}_rse"]
        assert np.isfinite(rse[sampled]).all()
        assert_allclose(y, rse[np.isfinite(rse)])
        assert_allclose(x, table.n[np.isfinite(rse)], atol=2.5)  # the models stand side by side; sizes are 10 apart


def test_intervals_are_ranked_named_and_split_by_whether_the_area_has_a_sample(rates, table):
    (axes,) = panels_of(rates, "intervals", "fh")
    estimate, lower, upper = (100 * rates[f"y_fh{ending}"] for ending in ("", "_lo", "_hi"))
    order = np.argsort(-estimate)
    assert texts(axes.get_xticklabels()) == list(MAP.codes[order])
    assert list(axes.get_xticks()) == list(range(1, MAP.size + 1))
    assert texts(axes.get_legend().get_texts()) == ["With a sample", "Without a sample"]
    sampled = table.y.notna().to_numpy()[order]
    for chosen, (bars, dots) in ((sampled, axes.collections[:2]), (~sampled, axes.collections[2:])):
        ranks, areas = np.flatnonzero(chosen) + 1, order[chosen]
        assert_allclose(points(dots), [ranks, estimate[areas]])
        assert_allclose(np.transpose(bars.get_segments()), [[ranks, ranks], [lower[areas], upper[areas]]])


def test_the_quantile_plots_hold_the_sorted_residuals_and_effects(rates, by_hand):
    panels = panels_of(rates, "normality", "fh")
    assert len(panels) == 2
    for axes, name, title in zip(panels, ("residuals", "effects"), ("Residuals", "Area effects")):
        values = by_hand[name]
        normal = stats.norm.ppf((np.arange(len(values)) + 0.5) / len(values))
        assert_allclose(points(axes.collections[0]), [normal, np.sort(values)], atol=ROUNDING)
        assert_allclose(axes.lines[0].get_data(), [normal[[0, -1]]] * 2, atol=ROUNDING)
        assert axes.get_title("left") == f"{title}: skewness {stats.skew(values):.2f}"


def test_residuals_stand_against_the_fitted_rates_between_their_limits(rates, by_hand):
    (axes,) = panels_of(rates, "residuals", "fh")
    assert_allclose(points(axes.collections[0]), [100 * by_hand["fitted"], by_hand["residuals"]], atol=ROUNDING)
    assert [line.get_ydata()[0] for line in axes.lines] == [0, -2, 2]
    assert axes.get_xlabel() == "Fitted value (%)"


@pytest.mark.parametrize("transform", ["log", "none"])
def test_a_household_models_fitted_values_stay_on_its_own_scale_though_it_estimates_a_rate(transform):
    rng = np.random.default_rng(2)
    census = households(rng, MAP)
    survey = sample_of(rng, census)
    model = {"method": "ebp", "covariates": ["x"], "transform": transform, "mse": "none"}
    result = run_households(survey, census, MAP, model)
    (axes,) = panels_of(result, "residuals", "ebp", "p0")
    intercept, slope = result.summary["fits"]["p0_ebp"]["coefficients"].values()
    fitted = np.sort(intercept + slope * survey.x)
    assert_allclose(np.sort(points(axes.collections[0])[0]), fitted, atol=1e-3 * np.ptp(fitted))
    assert "%" not in axes.get_xlabel() and ('"Logarithm"' in axes.get_xlabel()) == (transform == "log")


def test_morans_plots_hold_each_area_against_its_neighbours_with_morans_i_as_the_slope(rates, table, by_hand):
    panels, sampled = panels_of(rates, "moran", "fh"), table.y.notna().to_numpy()
    links = MAP.links.toarray()[np.ix_(sampled, sampled)].astype(float)
    weights = links / links.sum(axis=1, keepdims=True)
    shown = {"Direct estimates": table.y[sampled].to_numpy(), "Residuals": by_hand["residuals"]}
    assert len(panels) == 2
    for axes, (title, values) in zip(panels, shown.items()):
        own = stats.zscore(values)
        slope, intercept = np.polyfit(own, weights @ own, 1)
        ends = np.array([own.min(), own.max()])
        assert_allclose(points(axes.collections[0]), [own, weights @ own], atol=ROUNDING)
        assert_allclose(axes.lines[-1].get_data(), [ends, intercept + slope * ends], atol=ROUNDING)
        assert axes.get_title("left") == f"{title}: Moran's I {slope:.2f}"


@pytest.mark.parametrize("way", ["aic", "backward"])
def test_a_stepwise_path_has_each_steps_value_above_its_covariate(rates, way):
    (axes,), selection = panels_of(rates, "selection", way), rates.summary["fits"][f"y_{way}"]["selection"]
    steps = [step for step in selection["path"] if step["value"] is not None]
    assert "noise" in [step["covariate"] for step in steps]
    assert_allclose(axes.lines[0].get_data(), [axes.get_xticks(), [step["value"] for step in steps]])
    names = [f"\N{MINUS SIGN} {step['covariate']}" if step["covariate"] else "All candidates" for step in steps]
    assert texts(axes.get_xticklabels()) == names
    assert [line.get_ydata()[0] for line in axes.lines[1:]] == ([0.05] if way == "backward" else [])


def test_the_lassos_curve_has_its_band_and_marks_the_best_and_the_chosen_penalty(rates):
    (axes,), curve = panels_of(rates, "selection", "lasso"), rates.summary["fits"]["y_lasso"]["selection"]["curve"]
    penalty = np.array(curve["penalty"])
    error, se = (100 * np.array(curve[name]) / curve["error"][0] for name in ("error", "error_se"))
    line, best, chosen = axes.lines
    assert_allclose(line.get_data(), [penalty, error])
    assert_allclose(edges(axes.collections[0], penalty), [error - se, error + se])
    assert best.get_xdata()[0] == penalty[error.argmin()] < chosen.get_xdata()[0] == penalty[curve["chosen"]]
    assert texts(axes.get_legend().get_texts())[-1] == "Chosen (covariates: 1)"
    assert axes.get_xscale() == "log" and axes.xaxis_inverted()


def test_a_splines_curve_has_its_95_percent_band_and_its_knots(rates):
    (axes,), (spline,) = panels_of(rates, "splines", "sfh"), rates.summary["fits"]["y_sfh"]["splines"]
    x, y, se = (np.array(spline["curve"][name]) for name in ("x", "y", "se"))
    _, curve, knots = axes.lines
    assert_allclose(curve.get_data(), [x, y])
    assert se.min() > 0
    assert_allclose(edges(axes.collections[0], x), [y - 1.96 * se, y + 1.96 * se], atol=1e-4 * se.max())
    assert (list(knots.get_xdata()), axes.get_xlabel()) == ([1, 2, 3], "x")


def test_each_parameter_has_a_panel_with_a_trace_for_each_chain(rates):
    panels, fit = panels_of(rates, "traces", "hb_beta"), rates.summary["fits"]["y_hb_beta"]
    names = ["Intercept", *(parameter["name"] for parameter in fit["parameters"][1:])]
    assert [axes.get_title("left") for axes in panels] == names
    for axes, parameter in zip(panels, fit["parameters"]):
        drawn = [min(fit["sampler"]["chains"], 6), len(parameter["trace"][0])]  # there are six colours
        assert_allclose([line.get_ydata() for line in axes.lines], parameter["trace"][: drawn[0]])
        assert len({line.get_color() for line in axes.lines}) == len(axes.lines) > 1
        assert_allclose(axes.lines[0].get_xdata(), fit["trace_thinning"] * np.arange(drawn[1]))


def test_the_direct_estimates_quantiles_lie_over_those_of_the_simulated_data(rates, table):
    (axes,), found = panels_of(rates, "predictive", "hb_beta"), rates.summary["fits"]["y_hb_beta"]["predictive"]
    *simulated, observed = axes.lines
    shares = 100 * np.array(found["probabilities"])
    assert_allclose(observed.get_data(), [np.nanpercentile(100 * table.y, shares), shares], rtol=1e-4)
    wanted = [[100 * np.array(quantiles), shares] for quantiles in found["replicated_quantiles"]]
    assert_allclose([line.get_data() for line in simulated], wanted)
    assert texts(axes.get_legend().get_texts()) == ["Direct estimates", "Simulated from the model"]
