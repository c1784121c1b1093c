"""Work in QGIS, without its desktop."""

from __future__ import annotations

import importlib
import sys
from pathlib import Path
from typing import Any, Callable

from .. import PLUGIN


def run_in_processing(path: Path) -> Callable[[], object]:
    """From the analysis file to the saved GeoPackage."""
    processing = start_qgis()
    importlib.import_module("sae_mapper.gis.run")
    parameters = {"ANALYSIS": str(path), "OUTPUT": str(path.with_suffix(".gpkg"))}
    return lambda: processing.run("sae:run_analysis", parameters)


def neighbours(path: Path) -> Callable[[], object]:
    """Of an analysis's areas, reading and repairing them included."""
    start_qgis()
    from sae_mapper.gis.run import gather
    from sae_mapper.sae_core.feedback import Feedback
    from sae_mapper.sae_core.spatial.rules import neighbours_among
    from sae_mapper.sae_core.spec.file import read_analysis
    from sae_mapper.sae_core.spec.types import NeighboursSpec

    def work() -> object:
        gathered, feedback = gather(read_analysis(path)), Feedback()
        areas, geometry = gathered.areas(feedback), gathered.geometry(feedback)
        return neighbours_among(areas, list(range(len(areas))), NeighboursSpec(), path.parent, geometry, feedback)

    return work


def check_validity(path: Path, method: int = 1) -> Callable[[], object]:
    """The algorithm "Check validity", by QGIS's own method."""
    processing = start_qgis()
    outputs = dict.fromkeys(["VALID_OUTPUT", "INVALID_OUTPUT", "ERROR_OUTPUT"], "memory:")
    return lambda: processing.run("qgis:checkvalidity", {"INPUT_LAYER": str(path), "METHOD": method, **outputs})


def check_validity_by_geos(path: Path) -> Callable[[], object]:
    """The same by GEOS."""
    return check_validity(path, 2)


def start_plugin(path: Path) -> Callable[[], object]:
    """What QGIS does with the plugin when it starts."""
    start_qgis(with_provider=False)
    from unittest.mock import MagicMock

    from qgis.PyQt.QtWidgets import QMainWindow

    import sae_mapper

    window = QMainWindow()
    iface = MagicMock(mainWindow=lambda: window)
    return lambda: sae_mapper.classFactory(iface).initGui()


def start_qgis(with_provider: bool = True) -> Any:
    """The `processing` module with the plugin's algorithms; without the provider, the application."""
    sys.path.append(str(PLUGIN / "tests"))
    from support import qgis_app

    return qgis_app.start_processing() if with_provider else qgis_app.start_qgis()
