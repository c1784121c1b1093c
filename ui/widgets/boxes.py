"""Drop-down boxes that neither widen their page nor hide their choices."""

from __future__ import annotations

from qgis.PyQt.QtCore import QEvent, QObject, Qt
from qgis.PyQt.QtGui import QPaintEvent
from qgis.PyQt.QtWidgets import QComboBox, QSizePolicy, QStyle, QStyleOptionComboBox, QStylePainter

_MEASURED_CHOICES = 500
_WIDEST_LIST = 90  # characters


def longest_choice(combo: QComboBox) -> int:
    """In pixels."""
    texts = map(combo.itemText, range(min(combo.count(), _MEASURED_CHOICES)))
    return int(max(map(combo.fontMetrics().horizontalAdvance, texts), default=0))


def text_room(combo: QComboBox) -> int:
    """The pixels that the closed box has for its text."""
    option = QStyleOptionComboBox()
    option.initFrom(combo)
    part = (QStyle.ComplexControl.CC_ComboBox, option, QStyle.SubControl.SC_ComboBoxEditField, combo)
    return int(combo.style().subControlRect(*part).width() - 2)


class _Guard(QObject):
    def eventFilter(self, watched: QComboBox, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Wheel:
            event.ignore()
            return True
        if event.type() in (QEvent.Type.MouseButtonPress, QEvent.Type.KeyPress):  # either may open the list
            metrics = watched.fontMetrics()
            widest = min(longest_choice(watched), metrics.averageCharWidth() * _WIDEST_LIST)
            watched.view().setMinimumWidth(widest + 3 * metrics.height())
        return False


def guarded(combo: QComboBox) -> QComboBox:
    """Scrolling the page does not change its choice, and its open list is as wide as its choices."""
    combo.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    combo.installEventFilter(_Guard(combo))
    return combo


def keep_narrow(combo: QComboBox) -> QComboBox:
    """A long entry must not widen the page."""
    guarded(combo)
    combo.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    combo.setMinimumContentsLength(8)
    combo.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    return combo


class NarrowBox(QComboBox):
    """A choice that is too long for it, such as a name of the user's, ends in an ellipsis."""

    def __init__(self) -> None:
        super().__init__()
        keep_narrow(self)

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, option = QStylePainter(self), QStyleOptionComboBox()
        self.initStyleOption(option)
        painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
        option.currentText = self.fontMetrics().elidedText(
            self.currentText(), Qt.TextElideMode.ElideRight, text_room(self)
        )
        painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)
        painter.end()
