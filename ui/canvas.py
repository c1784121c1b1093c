"""Bringing a layer to the user's notice in QGIS's own window."""

from __future__ import annotations

from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface


def zoom_to(iface: QgisInterface, layer: QgsVectorLayer | None) -> None:
    """A view that shows the layer well already is left as it is."""
    if layer is not None and layer.isSpatial():
        canvas = iface.mapCanvas()
        extent = canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
        view = canvas.extent()
        if not view.contains(extent) or (extent.width() < view.width() / 2 and extent.height() < view.height() / 2):
            canvas.setExtent(extent.buffered(extent.width() / 50))
            canvas.refresh()


def unfold_legend(iface: QgisInterface, layer: QgsVectorLayer | None) -> None:
    """Show the layer's classes in the Layers panel."""
    node = None if layer is None else QgsProject.instance().layerTreeRoot().findLayer(layer.id())
    view = iface.layerTreeView()
    if node is not None and view is not None:
        view.expandRecursively(view.node2index(node))
