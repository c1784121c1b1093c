"""Forms whose rows are tied to places in the draft."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Callable, TypeVar
from weakref import WeakKeyDictionary

from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QResizeEvent, QShowEvent
from qgis.PyQt.QtWidgets import QGridLayout, QVBoxLayout, QWidget

from ...gis.translate import tr
from ..state.columns import Column
from ..state.draft import Place, key_of
from ..state.session import Session
from .basics import hint_label, text_label
from .editors import Editor
from .notes import Note

LABEL_CHARACTERS = 22
_FIELDS: WeakKeyDictionary[Field, None] = WeakKeyDictionary()  # in the order in which they were made
Condition = Callable[[], object]
AnyWidget = TypeVar("AnyWidget", bound=QWidget)


class Field(QWidget):
    """A setting's label, editor and hint, and the note that shows what is wrong with it.

    `write` replaces the plain storing of an edit, and `read` the plain fetching of the value.
    """

    def __init__(
        self,
        session: Session,
        label: str,
        place: Place,
        editor: Editor,
        hint: str = "",
        *,
        write: Callable[[Any], None] | None = None,
        read: Callable[[], Any] | None = None,
    ) -> None:
        super().__init__()
        _FIELDS[self] = None
        self.key = key_of(place)
        self.editor = editor
        self.note = Note()
        self._session = session
        self._place = place
        self._read = read or (lambda: session.draft.get(place))
        self.guess = hint_label(tr("guessed"))
        self.guess.setWordWrap(False)
        self.guess.setMinimumWidth(0)
        self.guess.setToolTip(tr("SAE Mapper proposed this from the file. Check it against the file's first rows."))
        self._lay_out(label, hint)
        self.setFocusProxy(editor)
        editor.edited.connect(write or (lambda value: session.draft.set(place, value)))
        session.changed.connect(self._refresh)
        self._refresh()

    def _lay_out(self, label: str, hint: str) -> None:
        self._grid = grid = QGridLayout(self)
        self._caption = caption = text_label(label) if label else None
        self._is_stacked = False
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        grid.setColumnStretch(1, 1)
        if caption is not None:
            caption.setBuddy(self.editor)
            caption.setMinimumHeight(self.fontMetrics().height() * 3 // 2)
            self.editor.focusProxy().setAccessibleName(label)
        self._hint = hint_label(hint) if hint else None
        self._arrange()
        grid.addWidget(self.note, 3, 0, 1, 3)

    def _arrange(self) -> None:
        grid, width = self._grid, self.fontMetrics().averageCharWidth() * LABEL_CHARACTERS
        row, column = (1, 0) if self._is_stacked else (0, 1)
        if self._caption is not None:
            self._caption.setFixedWidth(width)
            self._caption.setMaximumWidth(width * 3 if self._is_stacked else width)
            grid.addWidget(self._caption, 0, 0, 1, 1 + row, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(self.editor, row, column, 1, 2 - column)
        grid.addWidget(self.guess, row, 2, Qt.AlignmentFlag.AlignVCenter)
        if self._hint is not None:
            grid.addWidget(self._hint, 2, column, 1, 3 - column)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        """Choices that do not fit beside the label go below it."""
        if self._caption is None or not self.isVisible():
            return
        beside = self.width() - self._caption.minimumWidth() - self.fontMetrics().height()
        is_stacked = self.editor.wanted_width() > beside - self.guess.sizeHint().width() * self.guess.isVisible()
        if is_stacked != self._is_stacked:
            self._is_stacked = is_stacked
            self._arrange()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._fit()

    def _refresh(self) -> None:
        value = self._read()
        self.editor.display(value)
        self.guess.setVisible(value is not None and self._session.guesser.guesses.get(self._place) == value)
        self._fit()


def fields_in(widget: QWidget) -> list[Field]:
    """Not by `findChildren`, which makes a Python object of each of the window's thousands of parts."""
    return [field for field in _FIELDS if not sip.isdeleted(field) and widget.isAncestorOf(field)]


class Form(QWidget):
    """Fields and other widgets from top to bottom. Places count from `base`."""

    def __init__(self, session: Session, base: Place = ()) -> None:
        super().__init__()
        self.session = session
        self.draft = session.draft
        self.base = base
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(0, 0, 0, 0)
        self.column.addStretch(0)
        self._conditions: list[tuple[QWidget, Condition]] = []
        self._followers: list[Callable[[], object]] = []
        session.changed.connect(self._refresh)

    def get(self, *place: str | int) -> Any:
        return self.draft.get((*self.base, *place))

    def add(self, widget: AnyWidget, when: Condition | None = None, stretch: int = 0) -> AnyWidget:
        """Append a widget, which is visible only while `when` holds."""
        self.column.insertWidget(self.column.count() - 1, widget, stretch)
        if when is not None:
            self._conditions.append((widget, when))
            widget.setVisible(bool(when()))
        return widget

    def field(
        self,
        label: str,
        key: str,
        editor: Editor,
        hint: str = "",
        *,
        when: Callable[..., object] | None = None,
        stretch: int = 0,
        **access: Any,
    ) -> Field:
        """A field that holds a value stays in view even where it does not apply, so that it can be cleared."""
        field = Field(self.session, label, (*self.base, key), editor, hint, **access)
        return self.add(field, None if when is None else lambda: when() or self.get(key) is not None, stretch)

    def part(self, *base: str | int, when: Condition | None = None, stretch: int = 0) -> Form:
        """A nested form whose places count from `base` within this one."""
        return self.add(Form(self.session, (*self.base, *base)), when, stretch)

    def pad(self) -> None:
        margin = self.fontMetrics().height() // 3
        self.column.setContentsMargins(margin, margin, margin, margin)

    def columns(self) -> list[Column]:
        """Those of the table at `base`."""
        return self.session.previews.columns(self.base)

    def group(self, title: str, *base: str | int, folded: bool = True, when: Condition | None = None) -> Form:
        """A `part` in a titled box that folds."""
        form = Form(self.session, (*self.base, *base))
        self.add(Group(title, form, folded), when)
        return form

    def for_each(self, key: str, names: Callable[[], Sequence[str]], fill: Callable[[Form, str], None]) -> None:
        """Fields for the mapping at `key`: for each of `names`, and for any other name that it holds."""
        mapping = self.part(key)
        built: set[str] = set()

        def wanted() -> list[str]:
            return [*names(), *self.draft.section(mapping.base)]

        def is_wanted(name: str) -> Condition:
            return lambda: name in wanted()

        def build() -> None:
            for name in wanted():
                if name not in built:
                    built.add(name)
                    fill(mapping.part(when=is_wanted(name)), name)

        mapping.follow(build)

    def follow(self, refresh: Callable[[], object]) -> None:
        """Call `refresh` now and after every change, for as long as this form exists."""
        self._followers.append(refresh)
        refresh()

    def _refresh(self) -> None:
        for widget, when in self._conditions:
            widget.setVisible(bool(when()))
        for refresh in self._followers:
            refresh()


class Group(QgsCollapsibleGroupBoxBasic):
    """QGIS's folding box, which here also opens and closes by keyboard."""

    def __init__(self, title: str, content: QWidget, folded: bool) -> None:
        super().__init__(title.replace("&", "&&"))
        QVBoxLayout(self).addWidget(content)
        self.setCollapsed(folded)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def keyPressEvent(self, event: Any) -> None:
        if self.hasFocus() and event.key() in (Qt.Key.Key_Space, Qt.Key.Key_Return):
            self.setCollapsed(not self.isCollapsed())
        else:
            super().keyPressEvent(event)
