"""Whatever happens during a run, QGIS lives on and nothing is lost."""

import threading
from unittest import mock

import pytest
import qgis.utils
from qgis.core import QgsApplication, QgsProject
from qgis.PyQt import sip
from qgis.utils import iface

from sae_mapper.gis.background import is_busy
from sae_mapper.gis.run import Gathered
from sae_mapper.sae_core.spec.limits import REPLICATES
from support.driver import DEMO, add_layer, from_menu, wait_for


@pytest.fixture
def gate():
    """Holds a run at its start, so that the test is sure to act during it."""
    opened, run = threading.Event(), Gathered.run
    with mock.patch.object(Gathered, "run", lambda self, feedback: opened.wait(60) and run(self, feedback)):
        yield opened
        opened.set()


def start_from_layers(user, output):
    user.set("areas.source", add_layer(DEMO / "subdistricts.gpkg"))
    user.set("survey.source", add_layer(DEMO / "survey.csv"))
    user.set("output", output)
    user.start()


def wait_for_tasks():
    wait_for(lambda: not is_busy() and not QgsApplication.taskManager().countActiveTasks())


def test_a_run_is_cancelled(tmp_path):
    user = from_menu(iface, "saeMapperDemo")
    layers = set(QgsProject.instance().mapLayers())
    user.set("models.1.replicates", REPLICATES)
    user.set("output", tmp_path / "result.gpkg")
    user.start()
    wait_for(lambda: "auto" in user.status.lower() or "bootstrap" in user.status.lower())
    assert user.window.bar.progress.value() > 0 and not user.window.bar.run_button.isEnabled()
    user.click(user.window.bar.cancel_button)
    user.finish()
    assert user.status == "Cancelled. Nothing was saved."
    assert not list(tmp_path.iterdir()) and set(QgsProject.instance().mapLayers()) == layers
    assert user.window.bar.run_button.isEnabled()


def test_a_run_outlives_the_removal_of_its_layers(user, gate, tmp_path):
    start_from_layers(user, tmp_path / "result.gpkg")
    QgsProject.instance().removeAllMapLayers()
    gate.set()
    user.finish()
    assert user.window.viewing.layer().featureCount() == 60
    assert "is not in the open project" in user.field("areas.source").note.text()
    assert user.settings["survey"]["value"] == "spending"


def test_closing_the_project_ends_the_run(user, gate, tmp_path):
    start_from_layers(user, tmp_path / "result.gpkg")
    iface.newProject(False)
    gate.set()
    wait_for_tasks()
    assert not QgsProject.instance().mapLayers() and not list(tmp_path.iterdir())
    assert "areas" not in user.settings and not QgsProject.instance().isDirty()


def test_the_analysis_and_its_result_come_back_with_the_project(user, tmp_path):
    start_from_layers(user, tmp_path / "result.gpkg")
    user.finish()
    user.set("title", "Kemiskinan 2025")
    settings = user.settings
    assert QgsProject.instance().write(str(tmp_path / "project.qgz"))
    iface.newProject(False)
    assert user.window.viewing.result is None and "title" not in user.settings
    assert iface.addProject(str(tmp_path / "project.qgz"))
    user.settle()
    assert user.settings == settings and user.window.bar.run_button.isEnabled()
    assert user.window.viewing.result.path == tmp_path / "result.gpkg"


def test_unloading_the_plugin_ends_the_run_and_keeps_the_analysis(user, gate, tmp_path):
    start_from_layers(user, tmp_path / "result.gpkg")
    settings, layers = user.settings, set(QgsProject.instance().mapLayers())
    # This comes last: QGIS drops the plugin's modules, so the driver's classes are no longer the window's.
    assert qgis.utils.unloadPlugin("sae_mapper")
    gate.set()
    wait_for_tasks()
    assert sip.isdeleted(user.window)
    assert set(QgsProject.instance().mapLayers()) == layers and not list(tmp_path.iterdir())
    assert qgis.utils.loadPlugin("sae_mapper") and qgis.utils.startPlugin("sae_mapper")
    assert from_menu(iface).settings == settings
