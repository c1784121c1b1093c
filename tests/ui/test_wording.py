"""Every page and every view of a result, in both languages, shows no internal id and no text that does not fit."""

import re

import pytest
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QCoreApplication, QTranslator
from qgis.PyQt.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QGroupBox,
    QLabel,
    QLineEdit,
    QTabBar,
    QTabWidget,
)

from sae_mapper.gis.project import show_result
from sae_mapper.gis.saved import SavedResult
from sae_mapper.sae_core.analysis.registry import METHODS
from sae_mapper.sae_core.messages import Message, listing
from sae_mapper.sae_core.spec.convert import keys_of
from sae_mapper.sae_core.spec.types import Analysis, DirectSpec, ModelSpec, SurveySpec
from sae_mapper.ui.results.printing import PrintDialog
from sae_mapper.ui.state.words import in_words
from sae_mapper.ui.widgets.boxes import text_room
from sae_mapper.ui.widgets.form import Group
from sae_mapper.ui.widgets.grid import Grid
from sae_mapper.ui.window import AnalysisWindow
from support.driver import DEMO, Driver, add_layer, breathe, no_surprises

KEYS = {key for kind in (Analysis, DirectSpec, ModelSpec, SurveySpec) for key in keys_of(kind)}
METHOD_IDS = set(METHODS) - {"direct", "synthetic"}  # which are English words too
IDS = re.compile(
    rf"(?<![a-zA-Z])({'|'.join(METHOD_IDS)})(?![a-zA-Z])|^direct$|\"({'|'.join(KEYS)})\"|layer:|[0-9a-f]{{8}}_[0-9a-f]{{4}}_"
)


@pytest.fixture(scope="module")
def results():
    return {}


@pytest.fixture(params=["en", "id"])
def reader(request, window, tmp_path):
    """A window of its own, since its texts are translated when it is built."""
    translator = QTranslator()
    if request.param != "en":
        assert translator.load(f"sae_mapper_{request.param}", str(DEMO.parents[1] / "i18n"))
        QCoreApplication.installTranslator(translator)
    QgsProject.instance().clear()
    QgsProject.instance().setPresetHomePath(str(tmp_path))
    font, usual = QApplication.font(), QApplication.font()
    font.setPointSizeF(9 * 96 / window.logicalDpiY())  # as on a laptop's screen, of 1366 x 768
    QApplication.setFont(font)
    own = AnalysisWindow(window._iface)
    own.resize(1110, 645)
    own.setUpdatesEnabled(False)
    own.present()
    with no_surprises():
        yield Driver(own)
    own.shut_down()
    QApplication.setFont(usual)
    QCoreApplication.removeTranslator(translator)
    QgsProject.instance().clear()
    breathe()


def texts(user):
    seen = user.visible
    yield from (each.text() for each in (*seen(QLabel), *seen(QAbstractButton)))
    yield from (each.title() for each in seen(QGroupBox))
    yield from (each.placeholderText() for each in seen(QLineEdit))
    yield from (each.itemText(row) for each in seen(QComboBox) for row in range(each.count()))
    yield from (each.tabText(tab) for each in seen(QTabBar) for tab in range(each.count()))
    yield from (cell for each in seen(Grid) for row in each.texts(each.cells.order[:9]) for cell in row)


def clipped(user):
    """The choices that do not fit their drop-down box, and the prompts that do not fit their empty line."""
    rooms = {}
    for combo in user.visible(QComboBox):
        rooms[combo] = (
            text_room(combo),
            [getattr(combo, "placeholder", ""), *map(combo.itemText, range(combo.count()))],
        )
    for line in user.visible(QLineEdit):
        rooms[line] = (line.contentsRect().width() - line.fontMetrics().height() // 2, [line.placeholderText()])
    pairs = ((widget.fontMetrics(), room, text) for widget, (room, texts) in rooms.items() for text in texts)
    return [f"{text} ({room} pixels)" for metrics, room, text in pairs if metrics.horizontalAdvance(text) > room]


def widest(holder):
    """The texts of the parts that ask for the most room."""
    parts = [each for each in holder.findChildren((QAbstractButton, QGroupBox, QLabel)) if each.isVisible()]
    parts = sorted(parts, key=lambda part: -(part.minimumWidth() or part.minimumSizeHint().width()))
    return [part.title() if isinstance(part, QGroupBox) else part.text() for part in parts[:7]]


def faults_in(user, holder):
    """With each group unfolded, and each tab in turn."""
    for group in holder.findChildren(Group):
        group.setCollapsed(False)
    faults = set()
    turns = [(tabs, tab) for tabs in holder.findChildren(QTabWidget) for tab in range(tabs.count())]
    for tabs, tab in [(None, 0), *turns]:
        if tabs is not None:
            if not tabs.isVisible():
                continue
            tabs.setCurrentIndex(tab)
        user.settle()
        faults |= {f"cut off: {text}" for text in user.cut_off()}
        faults |= {f"clipped: {text}" for text in clipped(user)}
        if user.too_wide():
            faults.add(f"too wide by {user.too_wide()}: {widest(holder)}")
        faults |= {f"id: {text}" for text in texts(user) if IDS.search(text)}
    return faults


def faults_in_pages(user):
    faults = set()
    for page in user.window.steps.pages:
        faults |= faults_in(user, user.reach(page))
    return faults


def test_the_pages_of_a_survey_and_of_a_published_table(reader):
    faults = faults_in_pages(reader)
    for name in ("stunting.json", "years.json"):
        reader.window.documents.note_kept(reader.settings)
        reader.window.open_analysis(DEMO / name)
        reader.settle()
        reader.set("areas.source", add_layer(DEMO / "subdistricts.gpkg"))
        draft = reader.window.session.draft
        models = [{"method": "sfh", "benchmark": {"by": "district", "to": {}}}, {"method": "direct"}]
        draft.update({("models",): models, ("targeting",): {}, ("regions",): {"Wide": {"digits": 4}}})
        faults |= faults_in_pages(reader)
    assert not faults, "\n".join(sorted(faults))


def test_the_views_of_a_result(reader, results):
    if not results:
        reader.window.open_analysis(DEMO / "published.json")
        reader.settle()
        reader.set("areas.source", add_layer(DEMO / "subdistricts.gpkg"))
        reader.toggle_method("sfh")
        reader.run()
        results["path"] = reader.window.viewing.result.path
    reader.window.open_result(show_result(SavedResult.open(results["path"])))
    reader.set("seed", 2)
    page, faults = reader.reach(reader.window.results), set()
    for label in page.model.values()[1:]:
        reader.enter(page.model, label)
        faults |= faults_in(reader, page)
    reader.click(page.exports.map_button)
    (dialog,) = reader.visible(PrintDialog)
    assert "Title" in [*texts(reader)] or "Judul" in [*texts(reader)]
    faults |= faults_in(reader, dialog)
    dialog.reject()
    assert not faults, "\n".join(sorted(faults))


def test_keys_and_ids_become_words_but_a_users_column_stays():
    message = Message('{label} needs "{column}". Set "unit", or use "fh".', label="sebp", column="unit")
    assert in_words(message) == 'Spatial empirical best predictor needs "unit". Set "Unit", or use "Fay-Herriot".'
    assert not IDS.search(in_words(Message("In {name}", name="p0_sfh"))) and IDS.search("In p0_sfh")
    assert not IDS.search(in_words(Message("Bootstrap of {name}", name="sebp")))


@pytest.mark.parametrize("names", [["mean"], ["p0_direct"], ["direct", "auto"]])
def test_a_covariate_keeps_a_name_that_is_also_an_id(names):
    for message in (
        Message("None of the chosen models uses: {names}.", names=names),
        Message("Left out as constant or collinear: {names}.", names=listing(names)),
        Message('{table} has no column "{name}". Choose another.', table=names[0], name=names[0]),
        Message("{name}", name=names[0]),
    ):
        assert in_words(message) == message.render()
