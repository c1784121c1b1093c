import shutil
import threading
import time
from pathlib import Path

import pytest
from qgis.core import QgsApplication, QgsProject, QgsTaskManager

from sae_mapper.gis import task as tasks
from sae_mapper.gis.background import cancel_all
from sae_mapper.gis.task import AnalysisTask, BackgroundTask, SaveTask
from sae_mapper.sae_core.errors import AnalysisError
from sae_mapper.sae_core.inputs.preview import preview_table
from sae_mapper.sae_core.spec.file import parse_analysis
from sae_mapper.sae_core.spec.types import TableSpec
from support.qgis_app import save_layer, start_qgis, wait_until
from support.small_map import COLUMNS, areas_layer, settings


def run(task, meanwhile=lambda: None):
    start_qgis()
    threads = []
    task.ended.connect(lambda: threads.append(threading.current_thread()))
    task.start()
    meanwhile()
    wait_until(lambda: threads)
    assert threads == [threading.main_thread()]
    return task


def test_a_run_survives_the_removal_of_its_layer(tmp_path):
    layer, project = areas_layer(), QgsProject()
    project.addMapLayer(layer)
    task = AnalysisTask(parse_analysis(settings(f"layer:{layer.id()}")), tmp_path / "result.gpkg", project)
    stages = []
    task.stageChanged.connect(lambda status: stages.append(str(status.stage)))
    run(task, project.clear)
    assert (task.error, task.crash) == (None, None)
    assert task.saved.values("p0_direct") == COLUMNS["rate"]
    assert stages[-1] == "Saving the result"


def test_a_result_that_could_not_be_saved_can_be_saved_elsewhere(tmp_path):
    analysis = parse_analysis(settings(save_layer(areas_layer(), tmp_path / "areas.gpkg")))
    (tmp_path / "result.gpkg").write_text("no GeoPackage")
    failed = run(AnalysisTask(analysis, tmp_path / "result.gpkg"))
    assert (failed.saved, failed.error.key) == (None, "output")
    assert run(SaveTask(failed.outcome, tmp_path / "other.gpkg")).saved.values("p0_direct") == COLUMNS["rate"]


@pytest.mark.parametrize(("name", "cause"), [("areas.gpkg", "input"), ("x.shp", "gpkg"), ("no/x.gpkg", "folder")])
def test_an_unusable_output_is_refused_before_the_run(tmp_path, name, cause):
    with pytest.raises(AnalysisError, match=cause):
        AnalysisTask(parse_analysis(settings("areas.gpkg"), tmp_path), tmp_path / name)


def endless(feedback):
    while True:
        feedback.progress(0.25)
        time.sleep(0.001)


def test_cancelling_ends_the_work_and_is_harmless_afterwards():
    task = run(BackgroundTask("endless", endless), cancel_all)
    task.cancel()
    assert (task.is_cancelled, task.value, task.error, task.crash) == (True, None, None, None)


def test_long_work_shows_its_progress_in_the_task_list_and_can_be_cancelled_there(monkeypatch):
    monkeypatch.setattr(tasks, "LISTED_AFTER_MS", 1)
    manager = start_qgis().taskManager()

    def cancel_in_the_list():
        wait_until(lambda: [(each.description(), each.progress()) for each in manager.activeTasks()] == [("long", 25)])
        manager.cancelAll()

    assert run(BackgroundTask("long", endless), cancel_in_the_list).is_cancelled
    wait_until(lambda: not manager.countActiveTasks())


def test_work_ends_and_leaves_the_task_list_although_qgis_never_begins_its_entry(monkeypatch):
    monkeypatch.setattr(tasks, "LISTED_AFTER_MS", 1)
    add, listed = QgsTaskManager.addTask, threading.Event()
    monkeypatch.setattr(QgsTaskManager, "addTask", lambda self, entry: (entry.hold(), add(self, entry), listed.set()))
    assert run(BackgroundTask("lost", lambda feedback: listed.wait(30))).value is True
    wait_until(lambda: not QgsApplication.taskManager().countActiveTasks())


def test_no_work_waits_for_other_work():
    start_qgis()
    together = threading.Barrier(12)
    many = [BackgroundTask("one of many", lambda feedback: together.wait(30)) for _ in range(12)]
    for task in many[1:]:
        task.start()
    run(many[0])
    wait_until(lambda: {task.value for task in many} == set(range(12)))


def test_an_unexpected_failure_keeps_its_traceback():
    assert "ZeroDivisionError" in run(BackgroundTask("faulty", lambda feedback: 1 / 0)).crash


@pytest.mark.skipif(not Path("/proc/self/fd").is_dir(), reason="only Linux lists the open files so")
def test_an_error_that_is_kept_does_not_keep_its_file_open(tmp_path):
    """On Windows the user could not replace the file with a mended one."""
    save_layer(areas_layer(), tmp_path / "areas.gpkg")
    spec = TableSpec(str(shutil.copy(tmp_path / "areas.gpkg", tmp_path / "table.gpkg")), layer="absent")
    task = run(BackgroundTask("reading", lambda feedback: preview_table(spec, tmp_path, feedback, key="survey")))
    assert "absent" in str(task.error) and task.error.key == "survey.layer"
    assert tmp_path / "table.gpkg" not in [link.resolve() for link in Path("/proc/self/fd").iterdir()]
