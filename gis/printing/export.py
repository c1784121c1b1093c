"""A result's map as a file, as a picture for the report, or as a layout in the user's project."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from qgis.core import QgsLayoutExporter, QgsPrintLayout, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QRectF, QSize
from qgis.PyQt.QtGui import QImage

from ...sae_core.feedback import Feedback
from ...sae_core.messages import Message
from ...sae_core.output.staging import staged
from ..saved import SavedResult
from ..translate import tr
from .captions import Captions, captions_for
from .files import DPI, write_layout
from .items import new_layout
from .layers import Layers
from .options import MAP_FORMATS, MapOptions, Paper
from .painted import raise_faults
from .plan import A3, A4, MARGIN, Size
from .sheet import Composer, Setting
from .spread import Spread, spread_for
from .typography import A3_TYPES, A4_TYPES

_OVERHANG = 4  # millimetres by which a coordinate may stand out to the right of a map
_READING = 0.2  # of the time that laying out takes
_MOST_ON_A4 = 130  # areas on a page, over all its maps


def export_map(
    saved: SavedResult, path: str | Path, options: MapOptions | None = None, feedback: Feedback | None = None
) -> list[Path]:
    """The files that were written, `path` first: a PNG or an SVG holds only one page. For the main thread."""
    path, feedback = saved.destination(path, MAP_FORMATS), feedback or Feedback()
    with _scratch_project() as project:
        layout, _ = _build(
            saved, project, options or MapOptions(), feedback.part(0, 0.5, Message("Laying out the map"))
        )
        try:
            with staged(path, feedback) as temporary:
                write_layout(layout, temporary, path, feedback.part(0.5, 1, Message("Drawing the map")))
                names = sorted(
                    (file.name for file in temporary.parent.iterdir()), key=lambda name: (name != path.name, name)
                )
        finally:
            sip.delete(layout)
    return [path.with_name(name) for name in names]


def add_layout(
    saved: SavedResult, project: QgsProject, options: MapOptions | None = None, feedback: Feedback | None = None
) -> QgsPrintLayout:
    """The layout's layers go to a GeoPackage of their own beside the result, and to an unticked group."""
    feedback = feedback or Feedback()
    layout, layers = _build(saved, project, options or MapOptions(), feedback, is_editable=True)
    places = (saved.path.with_name(f"{saved.path.stem}_layout_{number}.gpkg") for number in itertools.count(1))
    try:
        layers.store(next(place for place in places if not place.exists()), feedback)
    except BaseException:
        sip.delete(layout)
        layers.discard()
        raise
    manager = project.layoutManager()
    names = itertools.chain([layout.name()], (f"{layout.name()} ({number})" for number in itertools.count(2)))
    layout.setName(next(name for name in names if manager.layoutByName(name) is None))
    group = project.layerTreeRoot().addGroup(tr("Layout: {name}", name=layout.name()))
    for layer in reversed(layers.made):
        group.addLayer(layer)
    group.setItemVisibilityChecked(False)
    group.setExpanded(False)
    manager.addLayout(layout)
    return layout


def map_picture(
    saved: SavedResult, options: MapOptions, size: Size, numbers: Mapping[int, int], feedback: Feedback
) -> QImage:
    """The map with its legend but without a title or note, `size` millimetres large. Just `numbers` are numbered."""
    spread = spread_for(saved, options, feedback.part(0, _READING))
    return spread_picture(spread, size, numbers, feedback)


def spread_picture(spread: Spread, size: Size, numbers: Mapping[int, int], feedback: Feedback) -> QImage:
    """As `map_picture`, for panels of the caller's own."""
    paper = Size(size.width + 2 * MARGIN - _OVERHANG, size.height + 2 * MARGIN)
    setting = Setting(paper, A4_TYPES, Captions("", "", ""), numbers=numbers, may_turn=False)
    with _scratch_project() as project:
        layout, _ = _compose(project, spread, setting, feedback)
        region = QRectF(MARGIN - 1, MARGIN - 1, size.width + 2, size.height + 2)
        try:
            feedback.check()
            image = QgsLayoutExporter(layout).renderRegionToImage(region, QSize(), DPI)
            raise_faults(layout)
            feedback.check()
        finally:
            sip.delete(layout)
    return image


@contextmanager
def _scratch_project() -> Iterator[QgsProject]:
    project = QgsProject()
    try:
        yield project
    finally:
        project.removeAllMapLayers()


def _build(
    saved: SavedResult, project: QgsProject, options: MapOptions, feedback: Feedback, is_editable: bool = False
) -> tuple[QgsPrintLayout, Layers]:
    spread = spread_for(saved, options, feedback.part(0, _READING))
    is_large = options.paper is Paper.A3 or (options.paper is Paper.AUTOMATIC and spread.busiest > _MOST_ON_A4)
    paper, types = (A3, A3_TYPES) if is_large else (A4, A4_TYPES)
    setting = Setting(
        paper, types, captions_for(spread, options), options.logo, options.labels, is_editable=is_editable
    )
    return _compose(project, spread, setting, feedback)


def _compose(
    project: QgsProject, spread: Spread, setting: Setting, feedback: Feedback
) -> tuple[QgsPrintLayout, Layers]:
    layers, layout = Layers(project, spread.geography.crs, feedback), new_layout(project, setting.captions.title)
    try:
        Composer(layout, layers, spread, setting).compose(feedback.part(_READING, 1))
    except BaseException:
        sip.delete(layout)
        layers.discard()
        raise
    return layout, layers
