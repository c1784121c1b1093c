"""The result being looked at, and which of its fields the map shows."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...gis.project import rename_layers, show_result
from ...gis.saved import SavedResult
from ...gis.styling.renderer import View, classes_for, shown_field, style_layer, view_field
from ...gis.styling.style import Breaks, Style
from ...sae_core.fit_key import Kind
from ...sae_core.results.result import FieldInfo
from .layers import layer_showing

CAPTIONS = ("title", "year", "sources", "currency")  # the settings that change no figure


class Viewing(QObject):
    """The layer is kept by its id, since the user may remove it at any time."""

    opened = pyqtSignal()  # another result, or none
    changed = pyqtSignal()  # that, or another field or style
    caption_wanted = pyqtSignal(dict)  # some of `CAPTIONS`, for this result and the analysis that made it

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.result: SavedResult | None = None  # with all its levels
        self.level: SavedResult | None = None
        self.estimate: FieldInfo | None = None
        self.view = View.ESTIMATE
        self.style = Style()
        self._layer_id = ""

    def open(self, result: SavedResult | None, layer: QgsVectorLayer | None = None) -> None:
        """`result` may be a higher level, which is then the one in view."""
        self.result = self.level = None if result is None else result.whole()
        if self.result is not None and result is not None:
            self.level = next(
                (each for each in self.result.levels if each.layer_name == result.layer_name), self.result
            )
        self._layer_id = "" if layer is None else layer.id()
        self.estimate, self.view, self.style = None, View.ESTIMATE, Style()
        if result is not None:
            name = None if layer is None else shown_field(layer)
            shown = next((info for info in result.fields if info.name == name), result.main)
            self.estimate = result.find(Kind.ESTIMATE, shown.indicator, shown.label)
            self.view = next((view for view in View if view.value == shown.kind.value), View.ESTIMATE)
        self.opened.emit()
        self.changed.emit()

    def caption(self, settings: Mapping[str, Any]) -> None:
        """Give the result these settings' `CAPTIONS`, on the map and in all that is exported from now on."""
        if self.result is None or self.level is None:
            return
        earlier, stored = self.result, self.result.summary["analysis"]
        if all(stored.get(key) == settings.get(key) for key in CAPTIONS):
            return
        analysis = {key: value for key, value in stored.items() if key not in CAPTIONS}
        analysis.update({key: settings[key] for key in CAPTIONS if key in settings})
        summary = earlier.summary.copy()
        summary["analysis"] = analysis
        levels = tuple(replace(level, summary=summary) for level in earlier.levels)
        self.result = replace(earlier, summary=summary, levels=levels)
        self.level = next((level for level in levels if level.layer_name == self.level.layer_name), self.result)
        rename_layers(earlier, self.result)
        if stored.get("currency") == analysis.get("currency"):
            self.changed.emit()
        else:
            self.choose_style(self.style)

    def layer(self) -> QgsVectorLayer | None:
        return QgsProject.instance().mapLayer(self._layer_id)

    def shown(self) -> FieldInfo | None:
        return None if self.level is None or self.estimate is None else view_field(self.level, self.estimate, self.view)

    def choose_estimate(self, indicator: str | None, label: str | None) -> None:
        if self.level is not None:
            exact = self.level.find(Kind.ESTIMATE, indicator, label)
            period = self.estimate and self.estimate.period
            others = [info for info in self.level.estimates if info.indicator == indicator]
            self.estimate = exact or min(others, key=lambda info: info.period != period, default=self.level.main)
            self.choose_view(self.view)

    def choose_view(self, view: View) -> None:
        self.view = view
        if self.shown() is None:
            self.view = View.ESTIMATE
        typed = self.style.breaks is Breaks.TYPED  # those were meant for the other field
        style = replace(self.style, breaks=Breaks.ROUND, typed=()) if typed else self.style
        self.choose_style(self._comparable(style))

    def _comparable(self, style: Style) -> Style:
        """Another model is shown in the main one's classes, so that a colour means the same in both."""
        saved, estimate = self.level, self.estimate
        if saved is None or estimate is None or self.view is not View.ESTIMATE or style.breaks is not Breaks.ROUND:
            return style
        main = saved.estimate_of(estimate.indicator)
        breaks = () if main.model == estimate.model else classes_for(saved, [main], style).breaks
        return replace(style, breaks=Breaks.TYPED, typed=breaks) if breaks else style

    def choose_style(self, style: Style) -> None:
        self.style = style
        layer = self.layer()
        if layer is not None and self.level is not None:
            style_layer(layer, self.level, self.shown(), style)
        self.changed.emit()

    def choose_level(self, level: SavedResult) -> None:
        """Show this level's layer in place of the present one."""
        self.set_visible(False)
        self.level = level
        layer = layer_showing(level.path, level.layer_name) or show_result(level)
        self._layer_id = layer.id()
        self.set_visible(True)
        if self.estimate is not None:
            self.choose_estimate(self.estimate.indicator, self.estimate.label)

    def set_visible(self, visible: bool) -> None:
        """Tick or untick the layer in the Layers panel."""
        node = QgsProject.instance().layerTreeRoot().findLayer(self._layer_id)
        if node is not None:
            node.setItemVisibilityChecked(visible)
