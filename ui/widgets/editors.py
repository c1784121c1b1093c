"""Editors of one setting each. They show any JSON value, even a wrong one, and speak only when the user acts."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, Callable

from qgis.gui import QgsCheckableComboBox
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QHBoxLayout,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from ...gis.translate import language, tr
from .basics import plain_tip
from .boxes import NarrowBox, keep_narrow, longest_choice, text_room
from .numbers import read_number, tidy, write_number
from .wrapping import WrappingBox

Options = Callable[[], Mapping[Any, str]]  # value -> its label


class Editor(QWidget):
    """`edited` carries the new value; None means that the setting is left out."""

    edited = pyqtSignal(object)

    def __init__(self, *parts: QWidget) -> None:
        super().__init__()
        self._quiet = False
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(0, 0, 0, 0)
        for part in parts:
            self.row.addWidget(part)
        self.setFocusProxy(parts[0])

    def display(self, value: Any) -> None:
        """Show a stored value without emitting `edited`."""
        with self.quietly():
            self._display(value)

    def _display(self, value: Any) -> None:
        raise NotImplementedError

    def wanted_width(self) -> int:
        """What it needs to show its own words whole; 0 if any width will do."""
        return 0

    def report(self, value: Any) -> None:
        """Emit `edited`, unless the change came from `display`."""
        if not self._quiet:
            self.edited.emit(value)

    @contextmanager
    def quietly(self) -> Iterator[None]:
        before, self._quiet = self._quiet, True
        try:
            yield
        finally:
            self._quiet = before


class TextEditor(Editor):
    """A line that reports each keystroke. Subclasses convert in `read` and `write`."""

    def __init__(self, placeholder: str = "") -> None:
        self.line = QLineEdit()
        super().__init__(self.line)
        self._value: Any = None
        self.line.setPlaceholderText(placeholder)
        self.line.textEdited.connect(self._typed)

    def value(self) -> Any:
        return self._value

    def read(self, text: str) -> Any:
        return text

    def write(self, value: Any) -> str:
        return str(value)

    def _typed(self, text: str) -> None:
        self._value = self.read(text.strip()) if text.strip() else None
        self.report(self._value)

    def _display(self, value: Any) -> None:
        if value != self._value:
            self._value = value
            self._rewrite()

    def _rewrite(self) -> None:
        self.line.setText("" if self._value is None else self.write(self._value))
        self.line.setCursorPosition(0)


class NameEditor(TextEditor):
    """A name that cannot be empty, and counts only once it is finished."""

    def __init__(self) -> None:
        super().__init__()
        self.line.editingFinished.connect(self._finished)

    def _typed(self, text: str) -> None:
        pass

    def _finished(self) -> None:
        name = self.line.text().strip()
        self._rewrite()
        if name and name != self._value:
            self.report(name)


class YearEditor(TextEditor):
    """Four digits are stored as a number, and anything else, such as 2024/25, as text."""

    def read(self, text: str) -> Any:
        return int(text) if text.isascii() and text.isdigit() and len(text) == 4 else text


class NumberEditor(TextEditor):
    """Text that is no number is passed on as it is, so that the complaint appears beside it.

    `scale` gives what the stored number is multiplied by for the user: 100 for a share shown in percent.
    """

    def __init__(self, placeholder: str = "", scale: Callable[[], float] = lambda: 1) -> None:
        super().__init__(placeholder)
        self._scale = scale
        self.line.editingFinished.connect(self._rewrite)  # shows how the marks were understood

    def read(self, text: str) -> Any:
        number = read_number(text, language())
        return text if number is None else tidy(number / self._scale())

    def write(self, value: Any) -> str:
        return write_number(value * self._scale(), language()) if isinstance(value, (int, float)) else str(value)


class NumbersEditor(NumberEditor):
    """One number, or several with semicolons between them."""

    def read(self, text: str) -> Any:
        if ";" not in text:
            return super().read(text)
        return [NumberEditor.read(self, part) for part in text.split(";") if part.strip()]

    def write(self, value: Any) -> str:
        if not isinstance(value, list):
            return super().write(value)
        return "; ".join(NumberEditor.write(self, item) for item in value) + (";" if len(value) == 1 else "")


class ChoiceEditor(Editor):
    """The first option is the default, and choosing it leaves the setting out, unless `explicit`."""

    def __init__(self, options: Mapping[Any, str] | Options, *, explicit: bool = False) -> None:
        self.combo = NarrowBox()
        super().__init__(self.combo)
        self._options = options if callable(options) else lambda: options
        self._explicit = explicit
        self._shown: list[tuple[Any, str]] = []
        self.combo.currentIndexChanged.connect(self._chosen)

    def values(self) -> list[Any]:
        return [value for value, _ in self._shown]

    def value(self) -> Any:
        return self.values()[self.combo.currentIndex()] if self._shown else None

    def wanted_width(self) -> int:
        return longest_choice(self.combo) + self.combo.width() - text_room(self.combo)

    def _chosen(self, index: int) -> None:
        if index >= 0:
            self.report(self._shown[index][0] if index or self._explicit else None)

    def _display(self, value: Any) -> None:
        options = list(self._options().items())
        if value is not None and value not in [known for known, _ in options]:
            options.append((value, str(value)))
        if options != self._shown:
            self._shown = options
            self.combo.clear()
            self.combo.addItems([label for _, label in options])
        self.combo.setCurrentIndex(self.values().index(value) if value in self.values() else 0)
        self.combo.setToolTip(plain_tip(self.combo.currentText()))


class SwitchEditor(Editor):
    """`on` and `off` are what is stored in each position."""

    def __init__(self, text: str, *, on: Any = True, off: Any = None) -> None:
        self.box = WrappingBox(text)
        super().__init__(self.box)
        self._on = on
        self.box.toggled.connect(lambda checked: self.report(on if checked else off))

    def _display(self, value: Any) -> None:
        self.box.setChecked(self._on is None if value is None else value is not False)


class BoxesEditor(Editor):
    """A short list of names, each with its own tick box. One at least stays ticked."""

    def __init__(self, titles: Mapping[str, str]) -> None:
        stack = QWidget()
        self._column = QVBoxLayout(stack)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(0)
        super().__init__(stack)
        self.boxes: dict[str, QCheckBox] = {}
        for name, title in titles.items():
            self._add_box(name, title)
        self.setFocusProxy(next(iter(self.boxes.values())))
        self._titles = titles

    def _add_box(self, name: str, title: str) -> None:
        box = self.boxes[name] = QCheckBox(title)
        box.clicked.connect(lambda: self._clicked(box))
        self._column.addWidget(box)

    def _clicked(self, clicked: QCheckBox) -> None:
        names = [name for name, box in self.boxes.items() if box.isChecked()]
        if names:
            self.report(names)
        else:
            clicked.setChecked(True)

    def _display(self, value: Any) -> None:
        for name in value:
            if name not in self.boxes:
                self._add_box(name, name)
        for name, box in self.boxes.items():
            box.setChecked(name in value)
            box.setHidden(name not in self._titles and name not in value)


class TicksEditor(Editor):
    """A list of names, ticked in a drop-down list. Those that stay ticked keep their order."""

    def __init__(self, names: Callable[[], Sequence[str]]) -> None:
        self.combo = QgsCheckableComboBox()
        super().__init__(keep_narrow(self.combo))
        self._names = names
        self._shown: list[str] = []
        self._ticked: list[str] = []
        self.combo.setDefaultText(tr("None"))
        self.combo.checkedItemsChanged.connect(self._ticks_changed)

    def _ticks_changed(self, ticked: list[str]) -> None:
        kept = [name for name in self._ticked if name in ticked]
        self.report(kept + [name for name in ticked if name not in kept] or None)

    def _display(self, value: Any) -> None:
        ticked = [str(name) for name in value] if isinstance(value, list) else []
        names = list(dict.fromkeys([*self._names(), *ticked]))
        if (names, ticked) == (self._shown, self._ticked):
            return
        self._ticked = ticked
        if names != self._shown:
            self._shown = names
            self.combo.clear()
            self.combo.addItems(names)
        for index, name in enumerate(names):
            state = Qt.CheckState.Checked if name in self._ticked else Qt.CheckState.Unchecked
            if self.combo.itemCheckState(index) != state:
                self.combo.setItemCheckState(index, state)
