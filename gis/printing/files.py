"""A finished layout as PDF, PNG or SVG files."""

from __future__ import annotations

import re
from pathlib import Path

from osgeo import gdal
from qgis.core import Qgis, QgsFeedback, QgsLayoutExporter, QgsPrintLayout

from ...sae_core.errors import Cancelled
from ...sae_core.feedback import Feedback
from ...sae_core.output.staging import unwritable
from ..translate import tr
from .painted import raise_faults

DPI = 300


def write_layout(layout: QgsPrintLayout, temporary: Path, path: Path, feedback: Feedback) -> None:
    """`temporary` is staged for `path`."""
    kind, atlas = path.suffix.lower(), layout.atlas()
    if not atlas.enabled():
        results = [_write_pages(layout, temporary)]
    elif kind == ".pdf":
        results = [_write_atlas(layout, temporary, feedback)]
    else:
        results = _write_atlas_pages(layout, temporary, feedback)
    raise_faults(layout)
    feedback.progress(1)
    if any(result != QgsLayoutExporter.ExportResult.Success for result in results):
        raise unwritable(path, OSError(tr("QGIS could not export the layout")))


def _write_atlas(layout: QgsPrintLayout, path: Path, feedback: Feedback) -> QgsLayoutExporter.ExportResult:
    relay = QgsFeedback()

    def report(percent: float) -> None:
        try:
            feedback.progress(percent / 100)
        except Cancelled:  # an exception cannot pass through QGIS's own code
            relay.cancel()

    relay.progressChanged.connect(report)
    return QgsLayoutExporter.exportToPdf(layout.atlas(), str(path), _vector_settings(".pdf"), relay)[0]


def _write_atlas_pages(layout: QgsPrintLayout, first: Path, feedback: Feedback) -> list[QgsLayoutExporter.ExportResult]:
    """The first page goes to the file that was asked for, and the others beside it with their number and name."""
    atlas, results = layout.atlas(), []
    atlas.beginRender()
    try:
        for page in range(atlas.count()):
            atlas.seekTo(page)
            name = re.sub(r"[\W_]+", "_", atlas.nameForPage(page))[:40].strip("_")
            own = first.with_name(f"{first.stem}_{page + 1:0{len(str(atlas.count()))}}_{name}{first.suffix}")
            results.append(_write_pages(layout, own if page else first))
            feedback.progress((page + 1) / atlas.count())
    finally:
        atlas.endRender()
    return results


def _write_pages(layout: QgsPrintLayout, path: Path) -> QgsLayoutExporter.ExportResult:
    exporter, kind = QgsLayoutExporter(layout), path.suffix.lower()
    if kind == ".png":
        settings = QgsLayoutExporter.ImageExportSettings()
        settings.dpi, settings.exportMetadata = DPI, False
        gdal.PushErrorHandler("CPLQuietErrorHandler")  # QGIS tries to georeference the PNG, and GDAL says it cannot
        try:
            return exporter.exportToImage(str(path), settings)
        finally:
            gdal.PopErrorHandler()
    export = exporter.exportToPdf if kind == ".pdf" else exporter.exportToSvg
    return export(str(path), _vector_settings(kind))


def _vector_settings(kind: str) -> QgsLayoutExporter.PdfExportSettings:
    settings = QgsLayoutExporter.PdfExportSettings() if kind == ".pdf" else QgsLayoutExporter.SvgExportSettings()
    settings.dpi, settings.exportMetadata, settings.forceVectorOutput = DPI, False, True
    settings.textRenderFormat = Qgis.TextRenderFormat.AlwaysText
    if kind == ".pdf":
        settings.appendGeoreference = False
    return settings
