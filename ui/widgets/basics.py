"""Labels, buttons and rows in the window's own manner."""

from __future__ import annotations

from html import escape
from typing import Callable

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QPalette
from qgis.PyQt.QtWidgets import QHBoxLayout, QLabel, QPushButton, QToolButton, QVBoxLayout, QWidget


def text_label(text: str = "") -> QLabel:
    """A wrapping label that never reads a user's text as HTML."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    label.setMinimumWidth(1)  # or a long path would widen the window
    return label


def plain_tip(text: str) -> str:
    """A tool tip that shows a user's text as it is, where Qt would guess that it is HTML."""
    return f"<p>{escape(text)}</p>" if text else ""


def faint_colour(widget: QWidget) -> QColor:
    """The widget's text colour made translucent, which suits light and dark themes alike."""
    colour = widget.palette().color(QPalette.ColorRole.WindowText)
    colour.setAlphaF(0.7)
    return colour


def hint_label(text: str = "") -> QLabel:
    """A `text_label` in the faint colour."""
    label = text_label(text)
    palette = label.palette()
    palette.setColor(QPalette.ColorRole.WindowText, faint_colour(label))
    label.setPalette(palette)
    return label


def heading_label(text: str = "", scale: float = 1.0) -> QLabel:
    """A bold `text_label`, `scale` times the usual size."""
    label = text_label(text)
    font = label.font()
    font.setBold(True)
    font.setPointSizeF(font.pointSizeF() * scale)
    label.setFont(font)
    return label


def button(text: str, action: Callable[[], object], icon: str = "") -> QPushButton:
    """A button that never becomes the dialog's default. `icon` names one of QGIS's theme."""
    made = QPushButton(QgsApplication.getThemeIcon(icon), text) if icon else QPushButton(text)
    made.setAutoDefault(False)
    made.clicked.connect(lambda: action())
    return made


def tool_button(tip: str, icon: str) -> QToolButton:
    """An icon without text, whose tip is also its name for screen readers."""
    made = QToolButton()
    made.setIcon(QgsApplication.getThemeIcon(icon))
    made.setToolTip(tip)
    made.setAccessibleName(tip)
    return made


def side_by_side(*widgets: QWidget, pack: bool = False) -> QWidget:
    """The widgets in a row. With `pack` they keep their own widths, on the left."""
    row = QWidget()
    layout = QHBoxLayout(row)
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        layout.addWidget(widget)
    if pack:
        layout.addStretch()
    row.setFocusProxy(widgets[0])
    return row


class Lines(QWidget):
    """Widgets from the top down, which are replaced all at once."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[QWidget] = []
        self._column = QVBoxLayout(self)
        self._column.addStretch()

    def replace(self, lines: list[QWidget]) -> None:
        for line in self.lines:
            line.hide()
            line.deleteLater()
        self.lines = lines
        for position, line in enumerate(lines):
            self._column.insertWidget(position, line)
