"""Printing an analysis's result."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Callable

from ..measure import Figures
from .in_qgis import start_qgis

_ATLAS = 4  # its place among Processing's sheets


def atlas(path: Path) -> Callable[[], object]:
    """A page and a table for each regency, as PDF."""
    return _export("map", path, SHEET=_ATLAS, REGIONS="regency")


def one_map(path: Path) -> Callable[[], object]:
    """As PDF."""
    return _export("map", path)


def report(path: Path) -> Callable[[], object]:
    """As PDF."""
    return _export("report", path)


def plain_map(path: Path) -> Callable[[], object]:
    """The areas in one colour on a page of A4, without labels, by QGIS's default export."""
    start_qgis()
    from qgis.core import QgsLayoutExporter, QgsLayoutItemMap, QgsPrintLayout, QgsProject, QgsVectorLayer
    from qgis.PyQt.QtCore import QRectF

    def work() -> Figures:
        layer, layout = QgsVectorLayer(str(path.with_name("areas.gpkg"))), QgsPrintLayout(QgsProject.instance())
        layout.initializeDefaults()
        frame, output = QgsLayoutItemMap(layout), path.with_name("plain.pdf")
        layout.addLayoutItem(frame)
        frame.setCrs(layer.crs())
        frame.attemptSetSceneRect(QRectF(10, 10, 277, 190))
        frame.setLayers([layer])
        frame.zoomToExtent(layer.extent())
        QgsLayoutExporter(layout).exportToPdf(str(output), QgsLayoutExporter.PdfExportSettings())
        return Figures(megabytes=output.stat().st_size / 1e6)

    return work


def _export(kind: str, path: Path, **options: Any) -> Callable[[], Figures]:
    processing, result, output = start_qgis(), path.with_name("result.gpkg"), path.with_name(f"{kind}.pdf")
    result.unlink(missing_ok=True)
    processing.run("sae:run_analysis", {"ANALYSIS": str(path), "OUTPUT": str(result)})

    def work() -> Figures:
        processing.run(f"sae:export_{kind}", {"RESULT": str(result), "OUTPUT": str(output), **options})
        return Figures(megabytes=output.stat().st_size / 1e6)

    return work
