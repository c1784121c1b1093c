"""The choropleth: graduated classes, hatching where an estimate is imprecise, and grey where there is none."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from enum import Enum

import numpy as np
from qgis.core import (
    QgsExpression,
    QgsFillSymbol,
    QgsMapLayer,
    QgsReadWriteContext,
    QgsRuleBasedRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtXml import QDomDocument

from ...sae_core.arrays import Floats
from ...sae_core.fit_key import Kind
from ...sae_core.messages import phrase
from ...sae_core.output.staging import unwritable
from ...sae_core.results.result import FieldInfo
from ...sae_core.tables.verdict import headline
from ..geopackage import opened
from ..saved import SavedResult, geopackage_of
from ..translate import render, tr
from .change import change_classes
from .classes import Classes, classify
from .style import DEFAULT_STYLE, Breaks, Style
from .symbols import class_fill, hatching, no_data
from .titles import field_title, reliability_titles

SHOWN_FIELD = "sae_mapper/field"
_BORDERS = ((500, 0.15), (3000, 0.05))  # up to so many areas, millimetres; beyond, borders would hide the colours


class View(str, Enum):
    """The value is that of the field's `Kind`."""

    ESTIMATE = "estimate"
    RSE = "rse"
    POOR = "poor"
    EXCEEDS = "exceeds"
    POOREST = "poorest"
    CHANGE = "change"
    FELL = "fell"


VIEW_TITLES = {
    View.ESTIMATE: phrase("Estimate"),
    View.RSE: phrase("Relative standard error (RSE)"),
    View.POOR: phrase("Number of poor"),
    View.EXCEEDS: phrase("Probability of exceeding the threshold"),
    View.POOREST: phrase("Probability of being among the poorest"),
    View.CHANGE: phrase("Change"),
    View.FELL: phrase("Probability of a fall"),
}


def view_field(saved: SavedResult, estimate: FieldInfo, view: View) -> FieldInfo | None:
    """The field that shows this view of an estimate, if the result has it."""
    return saved.find(Kind(view.value), estimate.indicator, estimate.label)


def classes_for(saved: SavedResult, infos: Sequence[FieldInfo], style: Style = DEFAULT_STYLE) -> Classes:
    """One legend for all of these fields, which must be in the same unit."""
    currency = saved.summary["analysis"].get("currency") or ""
    if infos[0].kind is Kind.CHANGE:
        return change_classes(saved, infos[0], style, currency)
    if len(infos) == 1 and infos[0].kind is Kind.ESTIMATE:  # so that one period's map can be laid beside another's
        infos = saved.in_each_period(infos[0])
    values = np.concatenate([saved.numbers(info.name) for info in infos])
    if saved.column is not None and len(saved.codes) < style.classes and style.breaks is Breaks.ROUND:
        values = np.concatenate([values, *_across_intervals(saved, infos)])
    return classify(values, infos[0], style, currency)


def _across_intervals(saved: SavedResult, infos: Sequence[FieldInfo]) -> Iterator[Floats]:
    """Of a few regions, one would get the palest colour and one the darkest, however little they differ."""
    for info in infos:
        lower, upper = (saved.find(kind, info.indicator, info.label) for kind in (Kind.LOWER, Kind.UPPER))
        if info.kind is Kind.ESTIMATE and lower and upper:
            yield np.linspace(saved.numbers(lower.name), saved.numbers(upper.name), 11).ravel()


def make_renderer(
    saved: SavedResult, info: FieldInfo, style: Style = DEFAULT_STYLE, classes: Classes | None = None
) -> QgsRuleBasedRenderer:
    """Rules, since a graduated renderer can neither draw NULL nor put hatching in the legend."""
    if info.kind is Kind.RELIABILITY:
        info = saved.find(Kind.RSE, info.indicator, info.label) or info
    classes = classes or classes_for(saved, [info], style)
    border = next((width for most, width in _BORDERS if len(saved.codes) <= most), 0.0)
    column = QgsExpression.quotedColumnRef(info.name)
    missing = np.isnan(saved.numbers(info.name))
    root = QgsRuleBasedRenderer.Rule(None)
    heading = QgsRuleBasedRenderer.Rule(None, 0, 0, "", field_title(info))
    root.appendChild(heading)
    if not missing.all():
        for place, condition in enumerate(classes.conditions(info.name)):
            symbol = class_fill(classes.colours[place], border, place in classes.lined)
            heading.appendChild(_rule(symbol, condition, classes.labels[place]))
    if style.hatch and info.kind in (Kind.ESTIMATE, Kind.POOR):
        for rule in _hatching_rules(saved, info):
            root.appendChild(rule)
    if missing.any() or saved.has_features_without_area:
        label = tr("No RSE") if info.kind is Kind.RSE else tr("No estimate")
        root.appendChild(_rule(no_data(border), f"{column} IS NULL", label))
    return QgsRuleBasedRenderer(root)


def style_layer(
    layer: QgsVectorLayer, saved: SavedResult, info: FieldInfo | None = None, style: Style = DEFAULT_STYLE
) -> None:
    """Make the layer a choropleth of one field, by default the main estimate."""
    info = info or saved.main
    layer.setCustomProperty(SHOWN_FIELD, info.name)
    if layer.isSpatial():
        renderer = make_renderer(saved, info, style)
        if (verdict := headline(saved.summary, info.key)).failed:  # a line of the legend, which draws nothing
            renderer.rootRule().appendChild(QgsRuleBasedRenderer.Rule(None, 0, 0, "FALSE", render(verdict.message)))
        layer.setRenderer(renderer)
        layer.triggerRepaint()
        layer.emitStyleChanged()


def shown_field(layer: QgsVectorLayer) -> str | None:
    """The name of the field that `style_layer` last drew."""
    return layer.customProperty(SHOWN_FIELD) or None


def store_style(layer: QgsVectorLayer) -> None:
    """Keep the layer's present style in its GeoPackage, as the one that it opens with."""
    file = geopackage_of(layer)
    if file is None:
        return
    try:
        with opened(file.path, update=True) as package:
            package.set_style(file.layer or package.names()[0], qml_of(layer))
    except OSError as error:
        raise unwritable(file.path, error) from error


def qml_of(layer: QgsVectorLayer) -> str:
    """The layer's style as the text of a QML file."""
    document, parts = QDomDocument(), QgsMapLayer.StyleCategory
    wanted = parts.Symbology | parts.Fields | parts.Labeling | parts.CustomProperties | parts.Rendering
    layer.exportNamedStyle(document, QgsReadWriteContext(), wanted)
    return str(document.toString())


def _hatching_rules(saved: SavedResult, info: FieldInfo) -> list[QgsRuleBasedRenderer.Rule]:
    reliability = saved.find(Kind.RELIABILITY, info.indicator, info.label)
    present = set() if reliability is None else set(saved.values(reliability.name)) - {None}
    if reliability is None or present == {"unknown"}:  # no MSE was asked for
        return []
    column, shown = QgsExpression.quotedColumnRef(reliability.name), QgsExpression.quotedColumnRef(info.name)
    return [
        _rule(hatching(name), f"{column} = '{name}' AND {shown} IS NOT NULL", label)
        for name, label in reliability_titles().items()
        if name in present
    ]


def _rule(symbol: QgsFillSymbol, condition: str, label: str) -> QgsRuleBasedRenderer.Rule:
    return QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, label)
