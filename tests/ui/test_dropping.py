"""Files that are dropped on the window. SAE_PICTURES names a folder for a picture of each screen."""

import numpy as np
import pandas as pd
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from qgis.PyQt.QtGui import QDragEnterEvent, QDropEvent
from qgis.PyQt.QtWidgets import QApplication, QLabel

from sae_mapper.ui.pages.preparing import StepRow
from support.driver import DEMO, add_layer
from support.pictures import picture

RAW = DEMO / "raw"


def drop(user, *paths):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    held = (Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    for event in (QDragEnterEvent(QPoint(9, 9), *held), QDropEvent(QPointF(9, 9), *held)):
        QApplication.sendEvent(user.window, event)
    user.settle()
    dialog = user.window.dropping.guesses
    return " ".join(label.text() for label in dialog.findChildren(QLabel) if label.isVisible())


def test_the_raw_files_are_sorted_and_give_the_tidy_surveys_rates(user):
    picture(user, "drop-empty")
    told = drop(user, *(path for path in sorted(RAW.iterdir()) if path.suffix != ".json"))
    picture(user, "drop-guesses", user.window.dropping.guesses)
    user.window.dropping.guesses.close()
    user.set("models.1.replicates", 20)
    user.run()

    assert "Survey: susenas_individu_1.sav, susenas_individu_2.sav" in told and "Census: sensus.csv" in told
    assert "55 of 60 areas have a sample" in told and "tahun" not in user.covariates()
    assert "Keep" in next(it for it in user.find(StepRow) if "garis_kemiskinan" in it.sentence.text()).sentence.text()
    assert "not used yet: ijazah" in told and "Not used" not in told
    assert user.settings["models"][1]["covariates"] == ["R105", "R301", "R1809"]
    assert user.field("survey.weight").guess.isVisible()
    saved, tidy = user.window.viewing.result, pd.read_csv(DEMO / "survey.csv")
    assert set(saved.codes) == set(map(str, pd.read_csv(DEMO / "subdistricts.csv").code))
    people = tidy.weight * tidy.members
    rates = (people * (tidy.spending < tidy.line)).groupby(tidy.code).sum() / people.groupby(tidy.code).sum()
    found = dict(zip(map(int, saved.codes), saved.numbers("p0_direct")))
    assert np.allclose([found[code] for code in rates.index], rates)


def test_files_come_one_by_one_to_the_projects_layer_whatever_their_names(user, tmp_path):
    layer = add_layer(DEMO / "subdistricts.gpkg")
    for name, file in (("a", "census_counts"), ("b", "survey")):
        (tmp_path / f"{name}.csv").write_bytes((DEMO / f"{file}.csv").read_bytes())
    (tmp_path / "notes.csv").write_text("who,what\nAni,roads\nBudi,wells\n")
    drop(user, tmp_path / "a.csv")
    told = drop(user, tmp_path / "b.csv", tmp_path / "notes.csv")
    user.window.dropping.guesses.close()
    assert user.settings["areas"]["source"] == f"layer:{layer.id()}"
    assert (user.settings["census"]["count"], user.settings["survey"]["value"]) == ("households", "spending")
    assert user.settings["models"][1]["covariates"] == ["urban", "education", "toilet", "members"]
    assert "Not used: notes.csv" in told and user.window.session.obstacle() is None


def test_a_published_table_is_told_from_the_covariates(user):
    drop(user, DEMO / "subdistricts.gpkg", DEMO / "published.csv", DEMO / "area_covariates.csv")
    user.window.dropping.guesses.close()
    published = user.settings["direct"]["p0"]
    assert user.window.survey.tables.tabs.currentIndex() == 0 and user.window.session.obstacle() is None
    assert published["rse"] == "rse" and "survey" not in user.settings
    assert user.window.session.models.ticked == ["town_km", "night_lights", "farming_share", "clinics"]


def test_a_published_table_is_named_and_narrows_the_map_to_the_regions_with_figures(user, tmp_path):
    areas = pd.read_csv(DEMO / "subdistricts.csv")
    inside = areas.code[areas.code // 1000 <= 9902]
    rows = [f"{code},{0.2 + at / 200},{at % 7},0.001" for at, code in enumerate(inside)]
    (tmp_path / "jobless.csv").write_text("\n".join(["code,y,x,vardir", *rows, f"{areas.code.max()},...,...,..."]))
    told = drop(user, DEMO / "subdistricts.gpkg", tmp_path / "jobless.csv")
    user.window.dropping.guesses.close()
    assert "Published estimates: jobless.csv" in told and "Estimate: y, Variance: vardir" in told
    assert len(user.window.session.previews.areas) == len(inside) and list(user.settings["direct"]) == ["jobless"]
    assert user.status.startswith("No covariate is ticked") and user.window.bar.run_button.isEnabled()
    user.set("aggregate", ["district"])
    assert "by their population" in user.status and not user.window.bar.run_button.isEnabled()
    assert "y" not in user.field("checks.by").editor.values()


def test_tables_without_a_map_change_nothing_and_an_analysis_is_opened(user):
    before = user.settings
    drop(user, DEMO / "survey.csv")
    assert "None of these files is a map" in user.message() and user.settings == before
    drop(user, DEMO / "published.json")
    assert "direct" in user.settings and QgsProject.instance().count() == 1
