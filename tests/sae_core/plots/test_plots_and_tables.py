"""Every plot and table is made from what a result saves, in the reader's language and units."""

import io
import json
import re

import numpy as np
import pytest

from sae_mapper.sae_core.fit_key import FitKey
from sae_mapper.sae_core.messages import Language
from sae_mapper.sae_core.plots.catalogue import PLOTS, Shown, available_plots, draw_plot
from sae_mapper.sae_core.tables import comparison_tables, fit_tables
from support.checked import MAP, household_run, survey_and_census
from support.worlds import Lattice, published_areas, run_areas

LOUD = Language(lambda template: f"«{template}»", decimal_comma=True)
HOSTILE = r"$\frac$"  # no valid formula
BY_ID = {plot.id: plot for plot in PLOTS}


def shown_of(result, indicator, label, names=None):
    columns = {field.info.name: field.values for field in result.fields}
    summary, regions = json.loads(json.dumps(result.summary)), [HOSTILE, "east"] * (len(result.areas) // 2)
    return Shown(summary, columns, names or result.areas.names, indicator, label, regions=regions)


@pytest.fixture(scope="module")
def rates():
    rng = np.random.default_rng(1)
    table = published_areas(rng, MAP, curve=0.5).rename(columns={"x": HOSTILE})
    table = table.assign(y=table.y / 100, variance=table.variance / 1e4, noise=rng.normal(size=56), n=30, side="all")
    covariates = [HOSTILE, "noise"]
    models = [
        {"method": "direct"},
        {"method": "sfh", "covariates": covariates, "select": "aic", "smooth": [{"covariate": HOSTILE}]},
        {"method": "hb_beta", "covariates": covariates, "select": "lasso"},
        {"method": "auto", "covariates": covariates, "select": "backward"},
    ]
    direct = {"y": {"estimate": "y", "variance": "variance", "unit": "proportion", "sample_size": "n"}}
    return run_areas(table, MAP, *models, direct=direct, checks={"by": "side", "neighbour_rules": [{"rule": "rook"}]})


@pytest.mark.parametrize(
    ("label", "ids"),
    [
        ("sfh", set(BY_ID) - {"traces", "predictive", "calibration", "trends"}),
        ("hb_beta", {"selection", "traces", "predictive"}),
        ("auto", {"selection"}),
    ],
)
def test_every_plot_is_drawn_with_translated_axes_and_the_users_text_as_it_is(rates, label, ids):
    shown, figure = shown_of(rates, "y", label, [HOSTILE] * 56), None
    assert ids <= {plot.id for plot in available_plots(shown)}
    for name in sorted(ids):
        figure = draw_plot(BY_ID[name], shown, LOUD, figure, titled=True)
        figure.savefig(io.BytesIO(), format="png", dpi=30)
        last = [axes for axes in figure.axes if axes.get_visible()][-1]  # matplotlib 3.3 fills a grid with hidden ones
        assert "«" in last.get_xlabel() + last.get_ylabel()
        assert not any("." in tick.get_text() for tick in last.get_yticklabels())


def test_only_the_plots_that_apply_are_offered(rates):
    offered = [plot.id for plot in available_plots(shown_of(rates, "y", "direct"))]
    assert offered == ["rse", "rse_by_area", "sample_size", "intervals", "boxes", "regions", "histograms", "moran"]


def test_rates_are_plotted_in_percent(rates):
    shown, sampled = shown_of(rates, "y", "sfh"), np.isfinite(rates["y_direct"])
    points = draw_plot(BY_ID["direct"], shown).axes[0].collections[0].get_offsets()
    wanted = 100 * np.column_stack([rates["y_sfh"], rates["y_direct"]])[sampled]
    np.testing.assert_allclose(points, wanted, atol=1e-3)
    ranked = draw_plot(BY_ID["intervals"], shown).axes[0].collections[1].get_offsets()
    np.testing.assert_allclose(ranked[:, 1], np.sort(100 * rates["y_sfh"][sampled])[::-1])


@pytest.mark.parametrize(
    ("name", "unit", "wanted"),
    [
        ("rent", "amount", "rent (Rp)"),
        ("gini", "amount", "Gini coefficient"),
        ("rent", "percent", "rent,\N{NO-BREAK SPACE}%"),
    ],
)
def test_the_currency_is_on_the_axis_of_an_amount_of_money(name, unit, wanted):
    table = published_areas(np.random.default_rng(4), MAP)
    table = table.assign(y=table.y / 100, variance=table.variance / 1e4)
    direct = {name: {"estimate": "y", "variance": "variance", "unit": unit}}
    result = run_areas(table, MAP, {"method": "direct"}, direct=direct, currency="Rp")
    assert draw_plot(BY_ID["intervals"], shown_of(result, name, "direct")).axes[0].get_ylabel() == wanted


def test_a_plot_of_part_of_the_points_says_so():
    lattice = Lattice(30, 30)
    table = published_areas(np.random.default_rng(2), lattice, unsampled=0)
    shown = shown_of(run_areas(table, lattice, {"method": "fh", "covariates": ["x"]}), "y", "fh")
    for name in ("direct", "intervals", "residuals"):
        assert draw_plot(BY_ID[name], shown).axes[0].texts[-1].get_text().endswith("of 900 points")


def test_tables_are_whole_and_translated(rates):
    households = household_run(*survey_and_census(np.random.default_rng(3)))
    tables = [*comparison_tables(rates.summary, "y", LOUD), *fit_tables(households.summary, FitKey("p0", "ebp"), LOUD)]
    tables += [
        table for label in ("sfh", "hb_beta", "auto") for table in fit_tables(rates.summary, FitKey("y", label), LOUD)
    ]
    assert {table.id for table in tables} >= {
        *("comparison", "rse", "groups", "auto", "selection", "coefficients", "parameters", "checks", "predictive"),
        *("regions", "census", "influence", "neighbour_rules", "skipped"),
    }
    rules = next(table for table in tables if table.id == "neighbour_rules")
    assert "«Areas that share a border (rook)»" in [row[0] for row in rules.rows]
    for table in tables:
        assert table.title.startswith("«")
        assert {len(row) for row in table.rows} == {len(table.headings)}
        assert not any(re.search(r"nan|\b0\.\d", cell) for row in table.rows for cell in row[table.text_columns :])


def test_a_table_shows_the_summarys_figures(rates):
    fit = rates.summary["fits"]["y_auto"]
    table = next(table for table in fit_tables(rates.summary, FitKey("y", "auto")) if table.id == "coefficients")
    estimate, se = fit["coefficients"][HOSTILE], fit["coefficient_se"][HOSTILE]
    assert table.rows[1] == (HOSTILE, f"{estimate:.4g}", f"{se:.4g}", f"{estimate / se:.2f}", "< 0.001", "1.0")
    overview = comparison_tables(rates.summary, "y")[0]
    shared = rates["y_sfh_rse"][np.isfinite(rates["y_direct_rse"])]
    assert overview.rows[1][:3] == ("Spatial Fay-Herriot", f"{np.median(shared):.1f}", "53")


def test_a_higher_level_or_a_total_has_no_tables(rates):
    assert comparison_tables({}, "y") == fit_tables(rates.summary, FitKey("y_total", "direct")) == []


def test_the_rse_and_the_intervals_of_each_area_stand_side_by_side(rates):
    shown, order = shown_of(rates, "y", "sfh"), np.lexsort([rates["y_sfh_rse"], rates["y_direct_rse"]])
    lines = draw_plot(BY_ID["rse_by_area"], shown).axes[0].lines
    np.testing.assert_allclose(
        [line.get_ydata() for line in lines[:2]], [rates[f"y_{it}_rse"][order] for it in ("direct", "sfh")]
    )
    bars, order = (
        draw_plot(BY_ID["compared_intervals"], shown).axes[0].collections[::2],
        np.argsort(-rates["y_sfh"], kind="stable"),
    )
    for label, drawn in zip(("direct", "sfh"), bars):
        wanted = 100 * np.column_stack([rates[f"y_{label}_lo"], rates[f"y_{label}_hi"]])[order]
        wanted = wanted[np.isfinite(rates["y_direct"])[order]]
        np.testing.assert_allclose(np.array(drawn.get_segments())[:, :, 1], wanted)


def test_a_regions_box_holds_the_quartiles_of_its_own_areas(rates):
    east = draw_plot(BY_ID["regions"], shown_of(rates, "y", "sfh")).axes[0].collections[1].get_paths()[1].get_extents()
    np.testing.assert_allclose([east.y0, east.y1], np.quantile(100 * rates["y_sfh"][1::2], [0.25, 0.75]))
