"""Results in the QGIS project."""

from __future__ import annotations

import re
from itertools import count

from qgis.core import QgsDataProvider, QgsLayerTreeLayer, QgsProject, QgsVectorLayer

from ..sae_core.output.staging import same_file
from .saved import SavedResult, geopackage_of, is_result
from .styling.renderer import shown_field


def show_result(saved: SavedResult, project: QgsProject | None = None) -> QgsVectorLayer:
    """Put the result on top, with its higher levels unticked. A layer that showed its predecessor is reused."""
    project = project or QgsProject.instance()
    shown = _showing(saved, project)
    layers = [_show(level, shown.pop(level.layer_name, None), project) for level in (saved, *saved.levels)]
    project.removeMapLayers([layer.id() for layer in shown.values() if _is_gone(layer)])
    return layers[0]


def untick_results(project: QgsProject) -> None:
    """Where a new result has no areas, an earlier one would pass for it."""
    for node in project.layerTreeRoot().findLayers():
        if node.itemVisibilityChecked() and is_result(node.layer()):
            node.setItemVisibilityChecked(False)


def add_on_top(layer: QgsVectorLayer, project: QgsProject) -> QgsLayerTreeLayer:
    """Add the layer above all others, whatever is selected in the layer tree."""
    project.addMapLayer(layer, False)
    return project.layerTreeRoot().insertLayer(0, layer)


def rename_layers(earlier: SavedResult, saved: SavedResult) -> None:
    """Follow a new title, but for the layers that the user has named."""
    project = QgsProject.instance()
    shown = _showing(saved, project)
    for old, new in zip((earlier, *earlier.levels), (saved, *saved.levels)):
        layer = shown.get(new.layer_name)
        if layer is not None and re.fullmatch(rf"{re.escape(old.legend_name)}( #\d+)?", layer.name()):
            layer.setName(_unused_name(new.legend_name, project, layer))


def _unused_name(name: str, project: QgsProject, own: QgsVectorLayer | None) -> str:
    """Numbered from the second run on, so that the Layers panel tells the runs apart."""
    taken = {layer.name() for layer in project.mapLayers().values() if layer is not own}
    names = (name if number == 1 else f"{name} #{number}" for number in count(1))
    return next(each for each in names if each not in taken)


def _showing(saved: SavedResult, project: QgsProject) -> dict[str | None, QgsVectorLayer]:
    files = ((layer, geopackage_of(layer)) for layer in project.mapLayers().values())
    return {file.layer: layer for layer, file in files if file and same_file(file.path, saved.path)}


def _show(saved: SavedResult, earlier: QgsVectorLayer | None, project: QgsProject) -> QgsVectorLayer:
    """Reusing the earlier layer keeps its place in the user's layouts, joins and map themes."""
    layer = saved.layer()
    layer.setName(_unused_name(layer.name(), project, earlier))
    if earlier is not None and not earlier.isEditable():
        earlier.setDataSource(saved.uri, layer.name(), "ogr", QgsDataProvider.ProviderOptions(), True)
        earlier.reload()
        earlier.updateFields()
        earlier.loadDefaultStyle()
        earlier.triggerRepaint()
        return earlier
    node = add_on_top(layer, project)
    node.setItemVisibilityChecked(saved.column is None)
    node.setExpanded(saved.column is None)
    return layer


def _is_gone(layer: QgsVectorLayer) -> bool:
    """A higher level of the earlier result, which the new one does not have."""
    return shown_field(layer) is not None and not is_result(layer)
