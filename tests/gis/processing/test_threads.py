"""Processing's dialogs run an algorithm in a thread of QGIS's pool, which ends once it is idle."""

import json
import threading

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QThread

from support.qgis_app import save_layer, start_processing
from support.small_map import areas_layer, settings


def test_a_result_can_still_be_projected_once_that_thread_has_ended(tmp_path):
    processing, output = start_processing(), str(tmp_path / "result.gpkg")
    plain = save_layer(areas_layer(), tmp_path / "plain.gpkg")
    gdal.VectorTranslate(str(tmp_path / "areas.gpkg"), str(plain), options="-a_srs EPSG:23838")  # new to this QGIS
    (tmp_path / "analysis.json").write_text(json.dumps(settings("areas.gpkg")))
    finished, loaded = threading.Event(), threading.Event()

    class Pooled(QThread):
        def run(self):
            try:
                processing.run("sae:run_analysis", {"ANALYSIS": str(tmp_path / "analysis.json"), "OUTPUT": output})
            finally:
                finished.set()
                loaded.wait(60)

    thread = Pooled()
    thread.start()
    finished.wait(60)
    crs = QgsVectorLayer(output).crs()
    loaded.set()
    thread.wait()
    degrees = QgsCoordinateReferenceSystem("EPSG:4326")
    assert crs.authid() == "EPSG:23838"
    assert QgsCoordinateTransform(crs, degrees, QgsCoordinateTransformContext()).isValid()
