"""From one's own files to a printed map with the mouse alone. Nothing is answered or turned to on the user's behalf."""

import shutil
from pathlib import Path

from qgis.core import QgsSettings
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QApplication, QDialogButtonBox, QFileDialog, QToolButton, QTreeView
from qgis.utils import iface, plugins

from sae_mapper.ui.results.printing import PrintDialog
from sae_mapper.ui.widgets.files import LAST_FOLDER
from support.driver import DEMO, Driver, breathe, wait_for

LEFT, NO_KEY = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


class Mouse:
    def __init__(self):
        self.clicks = []

    def click(self, what, widget, place=None, key=NO_KEY, twice=False):
        place = place or widget.rect().center()
        assert widget.isEnabled() and widget.visibleRegion().contains(place), f"{what} is out of reach"
        self.clicks += [what] * (1 + twice)
        QTest.mouseClick(widget, LEFT, key, place)
        if twice:
            QTest.mouseDClick(widget, LEFT, key, place)
        breathe()

    def click_file(self, dialog, name, **how):
        view = dialog.findChild(QTreeView, "treeView")

        def row():
            rows = (
                view.model().index(at, 0, view.rootIndex()) for at in range(view.model().rowCount(view.rootIndex()))
            )
            return next((each for each in rows if each.data() == name), None)

        QTest.qWait(300)  # the folder is listed, and then sorted, in another thread
        wait_for(row, 20)
        self.click(name, view.viewport(), view.visualRect(row()).center(), **how)

    def answer_next_dialog(self, act=lambda dialog: None):
        """Qt's own file dialog opens, and its default button is clicked after `act`."""

        def answer():
            dialog = QApplication.activeModalWidget()
            if not isinstance(dialog, QFileDialog):
                return QTimer.singleShot(50, answer)
            try:
                act(dialog)
                buttons = dialog.findChild(QDialogButtonBox)
                accepting = QDialogButtonBox.ButtonRole.AcceptRole
                self.click("OK", next(each for each in buttons.buttons() if buttons.buttonRole(each) == accepting))
            finally:
                if dialog.isVisible():
                    dialog.reject()

        QTimer.singleShot(0, answer)


def test_the_raw_files_give_a_printed_map_in_at_most_twelve_clicks(tmp_path):
    folder = Path(shutil.copytree(DEMO / "raw", tmp_path / "data", ignore=shutil.ignore_patterns("*.json", "*.gpkg-*")))
    first, *_, last = sorted(path.name for path in folder.iterdir())
    QgsSettings().setValue(LAST_FOLDER, str(tmp_path))
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    if plugins["sae_mapper"].window is not None:
        plugins["sae_mapper"].window.close()
    mouse, action = Mouse(), iface.mainWindow().findChild(QAction, "saeMapperOpen")

    def choose(dialog):
        mouse.click_file(dialog, folder.name, twice=True)
        mouse.click_file(dialog, first)
        mouse.click_file(dialog, last, key=Qt.KeyboardModifier.ShiftModifier)

    tools = iface.mainWindow().findChildren(QToolButton)
    mouse.click("SAE Mapper", next(tool for tool in tools if tool.defaultAction() is action))
    user = Driver(window := plugins["sae_mapper"].window)
    user.wait_for_layout()
    mouse.answer_next_dialog(choose)
    mouse.click("Choose files", window.welcome.files_button)
    user.settle()
    mouse.click("Run", window.dropping.guesses.run_button)
    user.finish()
    user.wait_for_layout()
    mouse.click("Printed map", window.results.exports.map_button)
    user.wait_for_layout()
    mouse.answer_next_dialog()
    mouse.click("Save", next(each for each in user.find(PrintDialog) if each.isVisible()).save_button)
    user.settle()

    (printed,) = window.viewing.result.path.parent.glob("*.pdf")
    assert printed.read_bytes().startswith(b"%PDF") and len(window.viewing.result.codes) == 60
    assert len(mouse.clicks) <= 12, mouse.clicks
    print(len(mouse.clicks), "clicks:", mouse.clicks)
