"""A plot that is drawn in the background at the size in which it is shown, and whose areas can be picked."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any, Callable

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRect, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QColor, QImage, QMouseEvent, QPainter, QPaintEvent, QPen, QPixmap, QResizeEvent
from qgis.PyQt.QtWidgets import QLabel, QRubberBand, QSizePolicy

from ...gis.translate import render, tr
from ...sae_core.arrays import Floats
from ...sae_core.plots.picking import pickable
from ...sae_core.plots.spots import Spots
from ..state.jobs import Jobs
from .basics import plain_tip

RESIZE_PAUSE_MS = 150
REACH = 10  # pixels from a point within which a click picks it
RING, MOST_RINGS = 6, 2000
PICKED = "#d55e00"


class PlotPicture(QLabel):
    """A click picks the nearest area, a dragged box all within it, and Ctrl or Shift adds to the selection."""

    picked = pyqtSignal(list)

    def __init__(self, jobs: Jobs) -> None:
        super().__init__()
        self._jobs = jobs
        self._plot: Callable[[Any], object] | None = None
        self._names: Sequence[str] = ()
        self.spots: Spots | None = None
        self.selected: Collection[int] = ()
        self._box = QRubberBand(QRubberBand.Shape.Rectangle, self)
        self._start: Any = None
        self._pause = QTimer(self)
        self._pause.setSingleShot(True)
        self._pause.timeout.connect(self._draw)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMouseTracking(True)

    def plot(self, draw: Callable[[Any], object], names: Sequence[str]) -> None:
        """`draw` is given an empty figure, in another thread."""
        self._plot, self._names = draw, names
        self._draw()

    def say(self, text: str) -> None:
        """In place of a plot."""
        self._jobs.cancel(self)
        self._plot = self.spots = None
        self.setText(text)

    def select(self, areas: Collection[int]) -> None:
        self.selected = areas
        self.update()

    def places(self) -> Floats:
        """Where each spot is, in the widget."""
        if self.spots is None:
            return np.zeros((0, 2))
        size = np.array([self.pixmap().width(), self.pixmap().height()]) / self.pixmap().devicePixelRatio()
        return self.spots.places * size + (np.array([self.width(), self.height()]) - size) / 2

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._pause.start(RESIZE_PAUSE_MS)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.spots is not None and self.selected:
            painter = QPainter(self)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(PICKED), 2))
            for x, y in self.places()[np.isin(self.spots.areas, list(self.selected))][:MOST_RINGS]:
                painter.drawEllipse(QPointF(x, y), RING, RING)
            painter.end()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        is_linked = self.spots is not None and len(self.spots.areas) > 0
        self._start = event.pos() if is_linked and event.button() == Qt.MouseButton.LeftButton else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._start is not None:
            self._box.setGeometry(QRect(self._start, event.pos()).normalized())
            self._box.show()
        near = self._nearest(event.pos())
        self.setToolTip(plain_tip(self._names[near[0]]) if near else "")
        self.setCursor(Qt.CursorShape.PointingHandCursor if near else Qt.CursorShape.ArrowCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        start, self._start = self._start, None
        self._box.hide()
        if start is None or self.spots is None:
            return
        areas = self._nearest(event.pos())
        if (event.pos() - start).manhattanLength() > REACH:
            box, places = QRect(start, event.pos()).normalized(), self.places()
            inside = (places >= (box.left(), box.top())) & (places <= (box.right(), box.bottom()))
            areas = self.spots.areas[inside.all(axis=1)].tolist()
        adds = event.modifiers() & (Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier)
        self.picked.emit(sorted({*areas, *(self.selected if adds else ())}))

    def _nearest(self, point: Any) -> list[int]:
        distances = np.hypot(*(self.places() - (point.x(), point.y())).T)
        if self.spots is None or distances.min(initial=np.inf) > REACH:
            return []
        return [int(self.spots.areas[distances.argmin()])]

    def _draw(self) -> None:
        if (plot := self._plot) is None:
            return
        ratio, dpi = self.devicePixelRatioF(), self.logicalDpiX()
        inches = (max(self.width() / dpi, 3), max(self.height() / dpi, 2))

        def done(drawn: tuple[Any, Spots]) -> None:
            (height, width, _), content = drawn[0].shape, drawn[0].tobytes()
            picture = QPixmap.fromImage(QImage(content, width, height, QImage.Format.Format_RGBA8888).copy())
            picture.setDevicePixelRatio(ratio)
            self.setPixmap(picture)
            self.spots = drawn[1]

        self.spots = None
        self.setText(tr("Drawing…"))
        self._jobs.start(
            self,
            tr("Drawing a plot"),
            lambda feedback: pickable(plot, dpi * ratio, inches),
            done,
            lambda error: self.setText(render(error.message)),
        )
