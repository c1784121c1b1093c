"""Looking at the inputs before the run."""

import numpy as np
import pandas as pd
import pytest
from qgis.core import QgsMapRendererSequentialJob

from sae_mapper.gis.styling.ramps import NO_DATA
from support.driver import DEMO
from support.pictures import click_on_map, click_point, picture


@pytest.fixture
def explore(user):
    def opened(file):
        user.window.open_analysis(DEMO / file)
        user.settle()
        user.click(user.window.explore_button)
        user.settle()
        return user.window.exploring

    yield opened
    user.window.exploring.close()


def choose(user, dialog, name):
    item = next(item for item in dialog.list.items() if item.text(0) == name)
    dialog.list.setCurrentItem(item)
    user.settle()
    return item


def test_covariates_are_shown_against_the_direct_estimates_and_the_census(user, explore):
    dialog = explore("analysis.json")
    survey, census = pd.read_csv(DEMO / "survey.csv"), pd.read_csv(DEMO / "census_counts.csv")
    assert f"{survey.code.nunique()} of 60 areas" in dialog.note.text() and "Without" in dialog.map.legend.text()
    picture(user, "explore-sample", dialog)
    job = QgsMapRendererSequentialJob(dialog.map.canvas.mapSettings())
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    assert NO_DATA in {
        image.pixelColor(x, y).name() for x in range(0, image.width(), 5) for y in range(0, image.height(), 5)
    }

    def by_area(table, values, weight):
        return (values * weight).groupby(table.code).sum() / weight.groupby(table.code).sum()

    rates = by_area(survey, survey.spending < survey.line, survey.weight * survey.members)
    lights = pd.read_csv(DEMO / "area_covariates.csv").set_index("code").night_lights
    assert choose(user, dialog, "night_lights").text(1) == f"{rates.corr(lights):+.2f}"
    assert not any(each.problem for each in dialog.found.covariates)
    schooling = next(each for each in dialog.found.covariates if each.covariate == "education")
    level, sampled = schooling.name.partition("=")[2], np.isfinite(schooling.in_survey)
    assert np.allclose(schooling.values, by_area(census, census.education == level, census.households))
    assert np.allclose(schooling.in_survey[sampled], by_area(survey, survey.education == level, survey.weight))

    choose(user, dialog, "toilet")
    click_point(user, dialog.against, 3)
    assert [each["area"] for each in dialog.map.layer.selectedFeatures()] == dialog.both.selected == [3]
    picture(user, "explore-toilet", dialog)
    click_on_map(dialog.map.canvas, next(dialog.map.layer.getFeatures('"area" = 20')))
    assert dialog.against.selected == [20] and dialog.found.areas.names[20] in dialog.picked.text()


def test_a_tick_reaches_the_model_with_published_estimates_too(user, explore):
    dialog = explore("published.json")
    found, item = dialog.found, choose(user, dialog, "night_lights")
    was_used = "night_lights" in user.window.session.models.covariates()
    item.setCheckState(0, type(item.checkState(0))(0 if was_used else 2))
    user.settle()
    assert ("night_lights" in user.settings["models"][-1]["covariates"]) != was_used and dialog.found is found


def test_unknown_sample_sizes_are_not_offered_and_categories_are_folded(user, explore):
    dialog = explore("published.json")
    user.set("direct.p0.sample_size", None)
    user.settle()
    first, *_, last = dialog.list.items()
    assert (
        first.text(0) == "Direct estimate"
        and first is dialog.list.currentItem()
        and "No data" not in dialog.against.text()
    )
    assert (last.text(0), last.childCount(), last.isExpanded()) == ("district", 4, False)
