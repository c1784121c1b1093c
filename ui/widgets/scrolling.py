"""Panes that scroll, and bringing a part of one into view."""

from __future__ import annotations

from qgis.gui import QgsScrollArea
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QFrame, QScrollArea, QWidget

_LAYOUT_MS = 50


def scrolling(content: QWidget) -> QgsScrollArea:
    """The content in a frameless scroll area that the Tab key skips."""
    area = QgsScrollArea()
    area.setWidgetResizable(True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    content.setContentsMargins(0, 0, content.fontMetrics().height() // 3, 0)
    area.setWidget(content)
    return area


def scroll_to(widget: QWidget) -> None:
    """In each pane that holds it: at once, and again when the layouts have caught up with a change of size."""

    def scroll() -> None:
        part = widget
        while not part.isWindow() and (part := part.parentWidget()) is not None:
            if isinstance(part, QScrollArea):
                part.ensureWidgetVisible(widget)

    for delay in (0, _LAYOUT_MS):
        later = QTimer(widget)
        later.setSingleShot(True)
        later.timeout.connect(scroll)
        later.timeout.connect(later.deleteLater)
        later.start(delay)
