"""The window without the desktop around it, which is quicker to start."""

from types import SimpleNamespace

import pytest
from qgis.core import QgsProject
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtWidgets import QDialog, QMainWindow

from support.qgis_app import start_qgis

start_qgis()

from sae_mapper.ui.window import AnalysisWindow  # noqa: E402
from support.driver import Driver, breathe, no_surprises  # noqa: E402


@pytest.fixture(scope="package")
def window():
    main = QMainWindow()
    canvas = QgsMapCanvas(main)
    canvas.freeze()
    main.setCentralWidget(canvas)
    main.resize(1366, 730)
    main.setUpdatesEnabled(False)
    main.show()
    iface = SimpleNamespace(
        mainWindow=lambda: main, mapCanvas=lambda: canvas, setActiveLayer=lambda layer: None, layerTreeView=lambda: None
    )
    window = AnalysisWindow(iface)
    window.resize(1110, 645)
    window.setUpdatesEnabled(False)  # painting is slow, and the desktop's journeys do paint
    window.present()
    yield window
    window.shut_down()
    breathe()


@pytest.fixture
def user(window, tmp_path):
    with no_surprises():
        QgsProject.instance().clear()
        QgsProject.instance().setPresetHomePath(str(tmp_path))
        window.messages.clearWidgets()
        window.present()
        yield Driver(window)
        for dialog in (*window.findChildren(QDialog), *window.dock.findChildren(QDialog)):
            if dialog.isVisible():  # left by a test that ended early, it would take the next one's keys
                dialog.reject()
        QgsProject.instance().clear()
