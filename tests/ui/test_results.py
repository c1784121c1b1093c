"""Looking at a result, and taking it elsewhere."""

import json
import shutil
import zipfile
from unittest import mock

import pytest
from qgis.core import QgsProject, QgsRenderContext
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QLabel, QMessageBox

from sae_mapper.gis.project import show_result
from sae_mapper.gis.saved import SavedResult
from sae_mapper.gis.styling.renderer import View
from sae_mapper.sae_core.errors import AnalysisError
from sae_mapper.sae_core.messages import Message
from sae_mapper.ui.results.printing import PrintDialog
from sae_mapper.ui.state.words import in_words
from sae_mapper.ui.widgets.files import remember_logo
from sae_mapper.ui.widgets.notes import Note
from support.driver import DEMO, Driver, add_layer, answering, wait_for


@pytest.fixture(scope="module")
def result(window, tmp_path_factory):
    folder = tmp_path_factory.mktemp("result")
    shutil.copytree(DEMO, folder, dirs_exist_ok=True)
    settings = json.loads((DEMO / "analysis.json").read_text())
    settings["models"][1].update(method="ebp", replicates=20, benchmark={"by": "district"})
    settings.update(indicators=["p0", "p1"], targeting={"thresholds": {"p0": 0.2}, "compare": [["9901020", "9901010"]]})
    (folder / "analysis.json").write_text(json.dumps(settings))
    QgsProject.instance().clear()
    window.open_analysis(folder / "analysis.json")
    user = Driver(window)
    user.set("output", folder / "result.gpkg")
    user.run()
    return SavedResult.open(folder / "result.gpkg")


@pytest.fixture
def page(result, user):
    user.window.open_result(show_result(result))
    user.settle()
    return user.window.results


def mapped(layer):
    return layer.renderer().usedAttributes(QgsRenderContext())


def texts(user, view):
    return user.reach(view).texts(view.cells.order)


def test_a_result_layer_reopens_its_analysis_with_the_verdict_first(page, user, result):
    assert user.window.session.draft.analysis() == result.analysis and user.window.bar.run_button.isEnabled()
    assert page.verdict.isVisible()
    reliable = result.values("p0_ebp_rel").count("reliable")
    assert page.verdict.lines[0].text().startswith(f"Reliable: {reliable} of 60 areas.")
    said = [line.text() for line in page.verdict.lines if isinstance(line, Note)]
    verdict = [
        in_words(Message.from_json(item))
        for item in result.summary["verdict"]
        if item["label"] == "ebp" and "p0" in item["indicators"]
    ]
    assert verdict and [text for text in said if text in verdict] == verdict
    columns = user.reach(page.comparison).lines[3].cells.series
    assert [" ".join(each.heading.split()) for each in columns[1:]] == ["Direct estimate", "Empirical best predictor"]


def test_the_answer_for_a_pair_and_the_benchmarks_are_shown(page, user, result):
    probability = result.summary["targeting"]["p0_ebp"]["comparisons"][0]["probability"]
    assert texts(user, user.reach(page.comparison).lines[1]) == [["Bayutirah", "Lokawening", f"{probability:.1%}"]]
    regions = result.summary["benchmarks"]["p0_ebp"]["regions"]
    assert texts(user, user.reach(page.details).lines[1]) == [
        [each["region"], f"{each['before']:.2%}", *[f"{each['target']:.2%}"] * 2, f"{each['relative_change']:+.1%}"]
        for each in regions
    ]


def test_switching_restyles_the_map(page, user):
    layer = user.window.viewing.layer()
    user.enter(page.view, View.EXCEEDS)
    assert mapped(layer) == {"p0_ebp_exceeds"}
    user.enter(page.view, View.POOR)
    user.enter(page.indicator, "p1")  # which has no number of poor
    assert mapped(layer) >= {"p1_ebp"}
    user.enter(page.model, "direct")
    user.enter(page.view, View.RSE)
    assert mapped(layer) == {"p1_direct_rse"}
    user.enter(page.level, page.level.values()[1])
    regions = user.window.viewing.layer()
    assert regions is not layer and mapped(regions) == {"p1_direct_rse"}
    assert QgsProject.instance().layerTreeRoot().checkedLayers() == [regions]


def test_the_result_stands_beside_the_map_and_leads_back_to_the_form(page, user):
    assert user.window.dock.isVisible() and not user.window.dock.isFloating() and not user.window.isVisible()
    user.click(page.edit_button)
    assert user.window.isVisible()
    user.click(user.window.results_button)
    assert not user.window.isVisible()


def test_a_new_title_reaches_the_exports_and_any_other_edit_marks_the_result(page, user, result, tmp_path):
    layer = user.window.viewing.layer()
    for key, value in {"title": "Another title", "year": 2031, "sources": "Another source"}.items():
        user.set(key, value)
    assert page.out_of_date.text() == "" and layer.name().endswith("Another title")
    with answering(tmp_path / "report.html"):
        user.click(page.exports.report_button)
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "Another title" in report and "Another source" in report and result.title not in report
    user.set("seed", 7)
    assert page.out_of_date.text() == "Out of date. Changed since this run: Models."
    assert user.window.viewing.result.title == result.title  # the new one belongs to the next run
    user.set("seed", None)
    assert page.out_of_date.text() == "" and user.window.viewing.result.analysis.year == 2031


@pytest.mark.parametrize("seed", [None, 7])
def test_the_captions_of_the_printed_map_stay_with_the_result(page, user, result, seed):
    user.set("seed", seed)
    user.click(page.exports.map_button)
    dialog = next(dialog for dialog in user.find(PrintDialog) if dialog.isVisible())
    assert dialog.captions["title"].line.text() == result.title
    with answering(""):
        user.enter(dialog.captions["title"], "Typed here")  # Enter saves
    dialog.reject()
    assert user.window.viewing.result.title == "Typed here" and bool(page.out_of_date.text()) == bool(seed)
    assert (user.settings["title"] == "Typed here") == (seed is None)


def test_another_model_is_shown_in_the_same_classes(page, user):
    def legend():
        return [rule.label() for rule in user.window.viewing.layer().renderer().rootRule().children()[0].children()]

    main, classes = page.model.value(), legend()
    user.enter(page.model, "direct")
    assert legend() == classes
    user.enter(page.model, main)
    assert legend() == classes and not user.window.viewing.style.typed


def test_the_layers_of_two_runs_have_different_names(result, user, tmp_path):
    second = SavedResult.open(shutil.copy(result.path, tmp_path / "second.gpkg"))
    assert [show_result(each).name() for each in (result, second, second)] == [
        result.legend_name,
        *[f"{result.legend_name} #2"] * 2,
    ]


def test_an_empty_window_offers_the_demo(user):
    user.click(user.window.welcome.demo_button)
    user.settle()
    assert len(user.window.session.previews.areas) == 60 and not user.window.welcome.isVisible()


def test_typed_breaks_reach_the_legend(page, user):
    user.enter(user.reach(page.colours.breaks), [12.5, 20])
    rules = user.window.viewing.layer().renderer().rootRule().children()[0].children()
    assert [rule.filterExpression() for rule in rules][::2] == ['"p0_ebp" < 0.125', '"p0_ebp" >= 0.2']


def test_the_table_sorts_by_value_and_shares_the_maps_selection(page, user, result):
    layer, table = user.window.viewing.layer(), user.reach(page.table)
    column, header = [each.heading for each in table.cells.series].index("Estimate"), table.horizontalHeader()
    for _ in range(2):
        QTest.mouseClick(
            header.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(header.sectionPosition(column) + 20, 8)
        )
    table.selectRow(0)
    assert [feature["code"] for feature in layer.selectedFeatures()] == [
        result.codes[result.numbers("p0_ebp").argmax()]
    ]
    layer.selectByExpression("code IN ('9901010', '9901030')")
    assert {result.codes[row] for row in table.selected_rows()} == {"9901010", "9901030"}
    user.enter(page.model, "direct")
    assert {result.codes[row] for row in table.selected_rows()} == {"9901010", "9901030"}
    for order in (Qt.SortOrder.AscendingOrder, Qt.SortOrder.DescendingOrder):
        header.setSortIndicator(column, order)
        assert texts(user, table)[-1][column] == "" != texts(user, table)[0][column]
    assert {result.codes[row] for row in table.selected_rows()} == {"9901010", "9901030"}
    assert layer.selectedFeatureCount() == 2


def test_a_plot_is_shown_and_saved(page, user, tmp_path):
    plots = user.reach(page.plots)
    wait_for(lambda: plots.picture.text() != "Drawing…")
    assert plots.picture.text() == "" and plots.picture.pixmap().width() > 300
    with answering(tmp_path / "plot.svg"):
        user.click(plots.save_button)
    user.settle()
    assert "<svg" in (tmp_path / "plot.svg").read_text()


def test_a_removed_layer_can_be_added_again(page, user):
    QgsProject.instance().removeAllMapLayers()
    user.enter(page.view, View.RSE)
    assert len(texts(user, page.table)) == 60
    user.click(page.restore_button)
    assert mapped(user.window.viewing.layer()) == {"p0_ebp_rse"} and not page.removed.isVisible()


def test_the_buttons_write_the_map_the_report_and_the_workbook(page, user, tmp_path):
    with answering(tmp_path / "table.xlsx"):
        user.click(page.exports.table_button)
    with answering(tmp_path / "report.html"):
        user.click(page.exports.report_button)
    user.click(page.exports.map_button)
    with answering(tmp_path / "map.pdf"):
        user.click(page.findChild(PrintDialog).save_button)
    user.settle()
    assert "xl/workbook.xml" in zipfile.ZipFile(tmp_path / "table.xlsx").namelist()
    assert "Lokawening" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert (tmp_path / "map.pdf").read_bytes().startswith(b"%PDF")


def test_the_clusters_are_added_to_the_map_and_the_estimates_are_summarised(page, user, result):
    page.exports.add_clusters.trigger()
    user.settle()
    layer = QgsProject.instance().layerTreeRoot().children()[0].layer()
    assert layer.name().startswith("Clusters") and layer.featureCount() == len(result.codes)
    assert {"none"} < {feature["cluster"] for feature in layer.getFeatures()}
    page.tabs.setCurrentIndex(1)
    assert any(label.text().startswith("The spread of the estimates") for label in page.comparison.findChildren(QLabel))


def test_fields_are_added_to_the_users_layer_as_one_undoable_edit(page, user, result):
    own = add_layer(result.path.with_name("subdistricts.gpkg"))
    before = own.fields().names()
    page.exports.add_shown.trigger()
    assert {f["code"]: f["p0_ebp"] for f in own.getFeatures()} == dict(zip(result.codes, result.values("p0_ebp")))
    assert "p0_direct" not in own.fields().names()
    own.undoStack().undo()
    assert own.fields().names() == before
    own.rollBack()


def test_a_result_that_could_not_be_saved_is_saved_elsewhere(user, tmp_path):
    user.set("areas.source", DEMO / "subdistricts.gpkg")
    user.set("survey.source", DEMO / "survey.csv")
    user.toggle_method("auto")
    user.set("checks.diagnostics", False)
    locked = AnalysisError(Message("The file is locked."), "output")
    with mock.patch("sae_mapper.gis.output.writer.save_outcome", side_effect=locked):
        user.start()
        user.finish()
    assert user.field("output").note.text() == "The file is locked."
    with answering(tmp_path / "other.gpkg"):
        user.click(user.window.bar.elsewhere_button)
    user.finish()
    assert user.window.viewing.result.path == tmp_path / "other.gpkg" and user.status.startswith("Finished.")
    for tab in range(user.window.results.tabs.count()):  # each copes without the checks
        user.window.results.tabs.setCurrentIndex(tab)
        user.settle()
    assert "unexpected" not in user.window.results.plots.picture.text()


def test_unsaved_work_is_replaced_only_with_consent(user):
    user.set("title", "Mine")
    for answer, title in ((QMessageBox.StandardButton.No, "Mine"), (QMessageBox.StandardButton.Yes, None)):
        with mock.patch.object(QMessageBox, "question", return_value=answer):
            user.click(user.window.new_button)
        assert user.settings.get("title") == title


def test_a_higher_levels_layer_reopens_the_whole_result(user, result):
    user.window.open_result(show_result(result.levels[0]))
    page, viewing = user.window.results, user.window.viewing
    assert viewing.result.codes == result.codes and viewing.level.codes == result.levels[0].codes
    user.enter(page.level, viewing.result)
    assert len(texts(user, page.table)) == 60


def test_a_bare_name_for_the_result_is_saved_beside_the_project(user, tmp_path, monkeypatch):
    (tmp_path / "elsewhere").mkdir()
    monkeypatch.chdir(tmp_path / "elsewhere")
    user.set("areas.source", DEMO / "subdistricts.gpkg")
    user.set("survey.source", DEMO / "survey.csv")
    user.toggle_method("auto")
    user.set("output", "mine.gpkg")
    user.run()
    assert user.window.viewing.result.path == tmp_path / "mine.gpkg"


def test_the_report_has_the_maps_classes_and_the_offices_logo(page, user, tmp_path):
    user.enter(user.reach(page.colours.breaks), [12.5, 20])
    (tmp_path / "logo.png").touch()
    remember_logo(str(tmp_path / "logo.png"))
    with mock.patch("sae_mapper.gis.report.export.export_report") as export, answering(tmp_path / "report.html"):
        user.click(page.exports.report_button)
        (tmp_path / "logo.png").unlink()
        user.click(page.exports.report_button)
    first, second = (call.args[2] for call in export.call_args_list)
    assert (first.style.typed, first.logo, second.logo) == ((12.5, 20), str(tmp_path / "logo.png"), "")
