"""What the window does without any layer."""

import zipfile

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QTabWidget

from sae_mapper.gis.saved import SavedResult
from support.driver import DEMO
from support.outside import ROOT


def is_painted(widget):
    widget.window().setUpdatesEnabled(True)
    picture = widget.grab().toImage()
    widget.window().setUpdatesEnabled(False)
    return picture != picture.mirrored()


def test_every_page_of_an_analysis_is_reached_by_key_and_painted(user):
    user.window.open_analysis(DEMO / "without_qgis.json")
    user.settle()
    for row, page in enumerate(user.window.steps.pages):
        QTest.keyClick(user.window, str(row + 1), Qt.KeyboardModifier.ControlModifier)
        assert page.isVisible() and is_painted(page)
    assert user.window.bar.run_button.isEnabled(), user.status


def test_a_ticked_suggestion_is_stored(user, tmp_path):
    (tmp_path / "areas.csv").write_text("code,name\n3201,Bogor\n3202,Sukabumi\n3203,Cianjur\n")
    (tmp_path / "survey.csv").write_text("name,spending\nBogor,1\nSukabumy,2\nCianjur,3\n")
    user.set("areas.source", tmp_path / "areas.csv")
    user.set("survey.source", tmp_path / "survey.csv")
    user.set("survey.area", "name")
    (pair,) = user.join("survey").pairs()
    pair.setCheckState(0, Qt.CheckState.Checked)
    user.settle()
    assert list(user.settings["survey"]["matches"].values()) == ["3202"]


def test_every_tab_of_a_result_is_painted(user, tmp_path):
    with zipfile.ZipFile(ROOT / "tests/release/0.1.0/samples.zip") as archive:
        archive.extractall(tmp_path)
    user.window.viewing.open(SavedResult.open(tmp_path / "households.gpkg"))
    user.window.show_result()
    tabs = user.window.results.findChild(QTabWidget)
    shown = [index for index in range(tabs.count()) if tabs.isTabVisible(index)]
    for index in shown:
        tabs.setCurrentIndex(index)
        user.settle()
        assert is_painted(tabs.currentWidget()), tabs.tabText(index)
    assert len(shown) >= 4
