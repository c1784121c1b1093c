"""The editors that only steps need. Each is a list of rows that grows as it is filled."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Callable

from qgis.PyQt.QtWidgets import QComboBox, QLabel, QVBoxLayout, QWidget

from ...gis.translate import tr
from ...sae_core.readers.categories import category_key
from ...sae_core.spec.conditions import listed, show_value
from .basics import hint_label, side_by_side, text_label
from .boxes import keep_narrow
from .columns import ColumnEditor, Columns
from .conditions import Values, ValuesEditor, offered_values
from .editors import Editor

MOST_RECODED = 100


class WordEditor(Editor):
    """A name or a value, picked among some or typed. It counts once it is picked or left."""

    def __init__(self, words: Callable[[], Sequence[str]], placeholder: str = "") -> None:
        self.combo = keep_narrow(QComboBox())
        super().__init__(self.combo)
        self._words, self._text = words, ""
        self.combo.setEditable(True)
        self.combo.setCompleter(None)
        self.combo.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.line = self.combo.lineEdit()
        self.line.setPlaceholderText(placeholder)
        self.line.editingFinished.connect(self._finished)
        self.combo.activated.connect(lambda: self._finished())

    def _finished(self) -> None:
        text = self.combo.currentText().strip()
        if text != self._text:
            self._text = text
            self.report(text or None)

    def _display(self, value: Any) -> None:
        text, words = "" if value is None else show_value(value), list(self._words())
        typed = self.combo.currentText() if self.line.isModified() and text == self._text else text
        if words != [self.combo.itemText(row) for row in range(self.combo.count())]:
            self.combo.clear()
            self.combo.addItems(words)
        self._text = text
        if self.combo.currentText() != typed:
            self.combo.setEditText(typed)
            self.line.setModified(typed != text)


class RowsEditor(Editor):
    """Rows of two editors each. A subclass makes a row's editors, and reports when one of them is edited."""

    def __init__(self) -> None:
        stack = QWidget()
        self.stack = QVBoxLayout(stack)
        self.stack.setContentsMargins(0, 0, 0, 0)
        super().__init__(stack)
        self.rows: list[tuple[Any, Editor]] = []

    def new_row(self, number: int) -> tuple[QWidget, str, Editor]:
        """Its left part, the sign between, and its right part."""
        raise NotImplementedError

    def show_rows(self, count: int) -> None:
        while len(self.rows) < count:
            left, sign, right = self.new_row(len(self.rows))
            row = side_by_side(left, QLabel(sign), right)
            row.layout().setStretch(0, 1)
            row.layout().setStretch(2, 1)
            self.stack.addWidget(row)
            self.rows.append((left, right))
        for number, (left, _) in enumerate(self.rows):
            left.parentWidget().setVisible(number < count)


class _MappingEditor(RowsEditor):
    """Column -> something, with an empty row at the end for the next."""

    def __init__(self) -> None:
        super().__init__()
        self.pairs: list[tuple[str, Any]] = []

    def connected(self, number: int, left: Editor, sign: str, right: Editor) -> tuple[QWidget, str, Editor]:
        left.edited.connect(lambda name: self._edit(number, [(name, self.first_value(name))] if name else []))
        right.edited.connect(lambda value: self._edit(number, [(self.pairs[number][0], value)]))
        return left, sign, right

    def first_value(self, name: str) -> Any:
        raise NotImplementedError

    def _edit(self, number: int, replacement: list[tuple[str, Any]]) -> None:
        pairs = [*self.pairs[:number], *replacement, *self.pairs[number + 1 :]]
        self.report({name: "" if value is None else value for name, value in pairs} or None)

    def _display(self, value: Any) -> None:
        self.pairs = list(value.items()) if isinstance(value, Mapping) else [(own, own) for own in listed(value or ())]
        self.show_rows(len(self.pairs) + 1)
        for (left, right), (name, own) in zip(self.rows, [*self.pairs, (None, None)]):
            left.display(name)
            right.display(own)
            right.setEnabled(name is not None)


class KeyPairsEditor(_MappingEditor):
    """A join's `on`: each of our columns beside the other table's."""

    def __init__(self, ours: Columns, theirs: Columns) -> None:
        super().__init__()
        self._ours, self._theirs = ours, theirs

    def new_row(self, number: int) -> tuple[QWidget, str, Editor]:
        left, right = ColumnEditor(self._ours, tr("In this table")), ColumnEditor(self._theirs, tr("In the other"))
        return self.connected(number, left, "=", right)

    def first_value(self, name: str) -> Any:
        return next((column.name for column in self._theirs() if column.name.casefold() == name.casefold()), "")


class MissingEditor(_MappingEditor):
    """A table's `missing`: each column beside its values that mean "no answer"."""

    def __init__(self, columns: Columns, values: Values) -> None:
        super().__init__()
        self._columns, self._values = columns, values

    def new_row(self, number: int) -> tuple[QWidget, str, Editor]:
        def offered() -> dict[Any, str] | None:
            return offered_values(self._values(self.pairs[number][0])) if number < len(self.pairs) else {}

        return self.connected(number, ColumnEditor(self._columns, tr("Choose a column")), "=", ValuesEditor(offered))

    def first_value(self, name: str) -> Any:
        return []


class RecodeEditor(RowsEditor):
    """A step's `map`: each value of the column, with its label, beside what it becomes."""

    def __init__(self, offered: Callable[[], Mapping[Any, str] | None]) -> None:
        super().__init__()
        self._offered = offered
        self._map: dict[str, Any] = {}
        self._values: list[str] = []
        self._words: list[str] = []
        self.hint = hint_label()
        self.stack.addWidget(self.hint)

    def new_row(self, number: int) -> tuple[QWidget, str, Editor]:
        result = WordEditor(lambda: self._words, tr("As any other value"))
        result.edited.connect(lambda word: self._edit(self._values[number], word))
        return text_label(), "→", result

    def _edit(self, value: str, word: str | None) -> None:
        changed = {**self._map, value: word}
        self.report({own: changed[own] for own in self._values if changed.get(own) is not None})

    def _display(self, value: Any) -> None:
        self._map = dict(value) if isinstance(value, Mapping) else {}
        offered = self._offered()
        is_listed = offered is not None and 0 < len(offered) <= MOST_RECODED
        written = {category_key(own): own for own in self._map}
        texts = {show_value(own): text for own, text in offered.items()} if offered and is_listed else {}
        texts = {written.get(category_key(own), own): text for own, text in texts.items()}
        texts.update({own: own for own in self._map if own not in texts})
        self._values = list(texts)
        self._words = list(dict.fromkeys([*map(show_value, self._map.values()), *map(_word, texts.values())]))
        self.show_rows(len(texts))
        for (label, result), (own, text) in zip(self.rows, texts.items()):
            label.setText(text)
            result.display(self._map.get(own))
        too_many = tr("This column has too many values to list. Cut it into classes, or take the start of its codes.")
        self.hint.setText(tr("Reading…") if offered is None else too_many)
        self.hint.setVisible(not texts)


def _word(text: str) -> str:
    """The label of "1 (Urban)"."""
    value, bracket, label = text.partition(" (")
    return label[:-1] if bracket and text.endswith(")") and " " not in value else text
