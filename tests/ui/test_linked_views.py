"""One selection for the map, the table and the plots, and the explanation of an area's figure."""

import numpy as np
import pytest

from sae_mapper.gis.explanation import AreaFigure
from sae_mapper.gis.sources_table import all_sources
from support.driver import DEMO, pick
from support.pictures import click_on_map, click_point, picture

AREA = 4
COVARIATES = ["night_lights", "farming_share"]


def run(user, *models):
    user.window.open_analysis(DEMO / "analysis.json")
    user.window.session.draft.update({("indicators",): ["p0"], ("models",): [{"method": "direct"}, *models]})
    user.settle()
    return user.run(), user.window.viewing.result, user.window.results


def test_a_pick_in_one_view_shows_in_the_others(user):
    layer, saved, page = run(user, {"method": "sfh", "covariates": COVARIATES, "variances": "smoothed"})
    plots = user.reach(page.plots)
    for number, plot in enumerate(plots._plots):
        if plot.id in ("normality", "residuals", "moran", "intervals", "direct"):
            layer.removeSelection()
            pick(plots.list, number)
            click_point(user, plots.picture, AREA)
            assert layer.selectedFeatureIds() == list(saved.feature_ids[AREA]), plot.id
    points = saved.fit(saved.main)["diagnostics"]["brown"]["points"]
    assert np.allclose(points["y"], saved.numbers("p0_direct")[points["areas"]], atol=1e-4)
    picture(user, "linked", user.window.dock)
    assert user.reach(page.table).selected_rows() == [AREA]
    page.table.selectRow(9)
    assert user.reach(page.plots).picture.selected == (9,)

    user.reach(page.verdict)
    click_on_map(page.tool.canvas(), layer.getFeature(saved.feature_ids[20][0]))
    assert page.area.isVisible() and saved.names[20] in page.area.list.currentText()
    told = " ".join(line.text() for line in page.area.lines.lines)
    assert f"gives {100 * saved.numbers('p0_direct')[20]:.2f}%, the direct" in told
    assert f"counts for {saved.numbers('p0_sfh_gamma')[20]:.0%}" in told and "neighbours" in told
    picture(user, "area", user.window.dock)


def test_the_parts_of_each_figure_add_up_to_it(user):
    area = {"covariates": COVARIATES}
    households = {"covariates": ["urban", "education", "toilet", "members"], "mse": "none"}
    models = [{"method": "sfh", "variances": "smoothed", **area}, {"method": "beta_binomial", **area}]
    _, saved, page = run(user, *models, {"method": "ebp_logit", **households}, {"method": "ebp", **households})
    direct, sampled = saved.numbers("p0_direct"), saved.numbers("sample_size") > 0

    def sources(label):
        columns = all_sources(saved.path, saved.sources_table, len(saved.codes))
        return {name.removeprefix(f"p0_{label}_"): values for name, values in columns.items()}

    gamma, parts = saved.numbers("p0_sfh_gamma"), sources("sfh")
    blend = gamma * np.nan_to_num(direct) + (1 - gamma) * parts["neighbours"]
    assert blend == pytest.approx(saved.numbers("p0_sfh"), abs=1e-4)
    gamma, parts = saved.numbers("p0_beta_binomial_gamma"), sources("beta_binomial")
    blend = gamma * np.nan_to_num(direct) + (1 - gamma) * parts["covariates"]
    assert blend == pytest.approx(saved.numbers("p0_beta_binomial"), abs=0.01)  # it averages over the coefficients too
    gamma, parts = saved.numbers("p0_ebp_gamma"), sources("ebp")
    blend = parts["sample"] ** gamma * parts["covariates"] ** (1 - gamma)
    assert blend[sampled] == pytest.approx(parts["blend"][sampled], rel=1e-3)
    assert np.corrcoef(parts["blend"], saved.numbers("p0_ebp"))[0, 1] < -0.9

    for estimate in saved.estimates[1:]:
        told = " ".join(AreaFigure(saved, estimate, int(sampled.argmin())).paragraphs().values())
        assert "no sample here" in told and "They alone" in told and "prediction alone" in told
    region = saved.levels[0]
    assert "A region's figure" in " ".join(AreaFigure(region, region.main, 0).paragraphs().values())
    pick(user.reach(page.area).list, AREA)
    picture(user, "area-households", user.window.dock)
    assert any("for a typical household" in line.text() for line in page.area.lines.lines)
