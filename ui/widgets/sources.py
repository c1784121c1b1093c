"""Choosing where a table or a map comes from: a file, or a layer of the project."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapLayerProxyModel
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtWidgets import QComboBox

from ...gis.translate import tr
from ...sae_core.spec.types import LAYER_PREFIX
from ..state.draft import Draft
from ..state.layers import TABLE_SUFFIXES, layer_named
from .boxes import guarded, keep_narrow
from .editors import Editor
from .files import FileEditor

Filter = QgsMapLayerProxyModel.Filter
FILE, LAYER = range(2)
TABLE_ENDINGS = " ".join(f"*{suffix}" for suffix in TABLE_SUFFIXES)
MAP_ENDINGS = "*.gpkg *.shp *.geojson *.fgb *.tab *.kml"
RASTER_ENDINGS = "*.tif *.tiff *.img *.vrt"


class SourceEditor(Editor):
    """A file picker or a list of layers, behind a switch. A layer is stored as "layer:<id>"."""

    def __init__(self, draft: Draft, kinds: str, layers: Any = Filter.VectorLayer, *, start: int = FILE) -> None:
        self.origin = guarded(QComboBox())
        self.origin.addItems([tr("File"), tr("Layer")])
        self.origin.setToolTip(tr("A file, or a layer of this project with its joins and filter"))
        self.file = FileEditor(draft, kinds)
        self.layers = keep_narrow(QgsMapLayerComboBox())
        super().__init__(self.origin, self.file, self.layers)
        self._value: Any = None
        self.layers.setFilters(layers)
        self.layers.setAllowEmptyLayer(True)
        self.origin.setCurrentIndex(start)
        self._show_origin()
        self.origin.currentIndexChanged.connect(lambda: self._show_origin())
        self.file.edited.connect(self.report)
        # Not layerChanged: the box also moves by itself, whenever the project gains or loses a layer.
        self.layers.activated.connect(lambda: self._layer_chosen())

    def _show_origin(self) -> None:
        self.file.setVisible(self.origin.currentIndex() == FILE)
        self.layers.setVisible(self.origin.currentIndex() == LAYER)

    def _layer_chosen(self) -> None:
        layer = self.layers.currentLayer()
        self.report(None if layer is None else LAYER_PREFIX + layer.id())

    def _display(self, value: Any) -> None:
        is_layer = str(value).startswith(LAYER_PREFIX)
        if value and value != self._value:
            self.origin.setCurrentIndex(LAYER if is_layer else FILE)
        self._value = value
        self.file.display(None if is_layer else value)
        self.layers.setLayer(layer_named(value))


def table_kinds() -> str:
    """The filter for a file dialog."""
    return f"{tr('Tables')} ({TABLE_ENDINGS})"


def table_source(draft: Draft) -> SourceEditor:
    """Offers the formats that tables come in, and any vector layer."""
    return SourceEditor(draft, table_kinds())


def areas_source(draft: Draft) -> SourceEditor:
    """Offers polygons and plain tables, starting with the project's layers."""
    kinds = f"{tr('Polygons')} ({MAP_ENDINGS});;{tr('Tables')} ({TABLE_ENDINGS})"
    return SourceEditor(draft, kinds, Filter.PolygonLayer | Filter.NoGeometry, start=LAYER)


def map_source(draft: Draft) -> SourceEditor:
    """Offers rasters and layers with geometry, from which a covariate can be computed."""
    kinds = f"{tr('Maps')} ({RASTER_ENDINGS} {MAP_ENDINGS})"
    return SourceEditor(draft, kinds, Filter.RasterLayer | Filter.HasGeometry, start=LAYER)
