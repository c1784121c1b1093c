"""Choosing a table's columns."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Callable

from qgis.core import QgsField, QgsFields
from qgis.gui import QgsFieldComboBox
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QPainter, QPaintEvent
from qgis.PyQt.QtWidgets import QSpinBox, QVBoxLayout, QWidget

from ...gis.features import REAL, TEXT
from ...gis.translate import tr
from ...sae_core.spec.limits import CODE_DIGITS
from ..state.columns import Column, find_column
from .basics import faint_colour, side_by_side, tool_button
from .boxes import keep_narrow
from .editors import Editor, NumberEditor

Columns = Callable[[], Sequence[Column]]
USUAL_DIGITS = 2


class _FieldBox(QgsFieldComboBox):
    """Says what an empty choice means."""

    placeholder = ""

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.currentIndex() <= 0:
            line = self.fontMetrics().height()
            room = self.rect().adjusted(line // 3, 0, -line * 3 // 2, 0)
            text = self.fontMetrics().elidedText(self.placeholder, Qt.TextElideMode.ElideRight, room.width())
            painter = QPainter(self)
            painter.setPen(faint_colour(self))
            painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, text)
            painter.end()


class ColumnEditor(Editor):
    """A name that the table lacks stays in the list, so that the user sees what the complaint is about."""

    def __init__(self, columns: Columns, placeholder: str = "") -> None:
        self.combo = _FieldBox()
        super().__init__(keep_narrow(self.combo))
        self._columns = columns
        self._shown: list[tuple[str, bool]] = []
        self.prompt(placeholder)
        self.combo.setAllowEmptyFieldName(True)
        self.combo.activated.connect(lambda index: self.report(self._shown[index - 1][0] if index > 0 else None))

    def prompt(self, placeholder: str) -> None:
        """What no choice means."""
        self.combo.placeholder = placeholder
        self.combo.setToolTip(placeholder)
        self.combo.update()

    def _display(self, value: Any) -> None:
        columns = self._columns()
        shown = list({column.name: column.numeric for column in columns}.items())
        name = None
        if value:
            found = find_column(columns, str(value))
            name = str(value) if found is None else found.name
            shown += [(name, False)] if found is None else []
        if shown != self._shown:
            self._shown = shown
            fields = QgsFields()
            for column, numeric in shown:
                fields.append(QgsField(column, REAL if numeric else TEXT))
            self.combo.setFields(fields)
        self.combo.setCurrentIndex(0 if name is None else 1 + [column for column, _ in shown].index(name))


class NumberOrColumnEditor(Editor):
    """One number for all, or a column that holds one for each row."""

    def __init__(self, columns: Columns) -> None:
        self.number = NumberEditor(tr("An amount"))
        self.column = ColumnEditor(columns, tr("or a column"))
        super().__init__(self.number, self.column)
        self.row.setStretch(0, 1)
        self.row.setStretch(1, 1)
        self._typed: Any = None
        self.number.edited.connect(self._number_typed)
        self.column.edited.connect(self.report)

    def _number_typed(self, value: Any) -> None:
        self._typed = value
        self.report(value)

    def _display(self, value: Any) -> None:
        is_column = isinstance(value, str) and value != self._typed
        self.number.display(None if is_column else value)
        self.column.display(value if is_column else None)


class _Part(QWidget):
    def __init__(self, columns: Columns, changed: Callable[[], None]) -> None:
        super().__init__()
        self.name: str | None = None
        self.column = ColumnEditor(columns, tr("Choose a column"))
        self.digits = QSpinBox()
        self.digits.setRange(1, CODE_DIGITS)
        self.digits.setValue(USUAL_DIGITS)
        self.digits.setToolTip(tr("The number of digits in this part of the code"))
        self.digits.setAccessibleName(self.digits.toolTip())
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(side_by_side(self.column, self.digits))
        self._changed = changed
        self.column.edited.connect(self._named)
        self.digits.valueChanged.connect(lambda: changed())

    def _named(self, name: str | None) -> None:
        self.name = name
        self._changed()


class CodeEditor(Editor):
    """One column, or several with their digits for a code that is kept in parts."""

    MOST_PARTS = 5

    def __init__(self, columns: Columns) -> None:
        self.parts = [_Part(columns, self._parts_changed) for _ in range(self.MOST_PARTS)]
        self.in_parts = tool_button(tr("The code is kept in parts, such as province and regency"), "mActionAdd.svg")
        self.in_parts.setCheckable(True)
        self._has_value = False
        stack = QWidget()
        layout = QVBoxLayout(stack)
        layout.setContentsMargins(0, 0, 0, 0)
        for part in self.parts:
            layout.addWidget(part)
        stack.setFocusProxy(self.parts[0].column)
        super().__init__(stack)
        self.row.addWidget(self.in_parts, 0, Qt.AlignmentFlag.AlignTop)
        self.in_parts.toggled.connect(lambda: self._parts_changed())

    def _parts_changed(self) -> None:
        if self._quiet:
            return
        named = {part.name: part.digits.value() for part in self.parts if part.name}
        value = (named if self.in_parts.isChecked() else next(iter(named), None)) or None
        self._has_value = bool(value)
        self.display(value)
        self.report(value)

    def _display(self, value: Any) -> None:
        if value or self._has_value:  # a code that is cleared from outside, as by New, takes its parts with it
            self.in_parts.setChecked(isinstance(value, dict))
        self._has_value = bool(value)
        named = list(value.items()) if isinstance(value, dict) else [(value, None)] if value else []
        in_parts = self.in_parts.isChecked()
        for index, part in enumerate(self.parts):
            part.name, digits = named[index] if index < len(named) else (None, None)
            part.column.display(part.name)
            if isinstance(digits, int):
                part.digits.setValue(min(max(digits, 1), CODE_DIGITS))
            part.digits.setVisible(in_parts)
            part.setVisible(index == 0 or (in_parts and index <= len(named)))
