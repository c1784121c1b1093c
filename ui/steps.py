"""The steps down the window's side, and taking each problem to the field that causes it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import QListWidget, QListWidgetItem, QStackedWidget, QTabWidget, QWidget

from ..gis.translate import tr
from .pages.page import Page
from .state.problems import Problem, Severity
from .state.words import in_words
from .widgets.form import Field, Group, fields_in
from .widgets.notes import Note, Tone
from .widgets.scrolling import scroll_to

TONES = {
    Severity.ADVICE: Tone.WARNING,
    Severity.FAILED_RUN: Tone.ERROR,
    Severity.UNFINISHED: Tone.INFO,
    Severity.MISTAKE: Tone.ERROR,
}


class Steps(QListWidget):
    """The list that turns the pages of `stack`, and marks those with a mistake."""

    def __init__(self, pages: Sequence[Page], window: QWidget, pause: Callable[[], object]) -> None:
        """`pause` is called before each page takes on the window's style, which is slow."""
        super().__init__()
        self.pages = pages
        self._has_problems = False
        self.stack = QStackedWidget(window)
        line = self.fontMetrics().height()
        self.setAccessibleName(tr("Steps"))
        self.setIconSize(QSize(line * 3 // 2, line * 3 // 2))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for number, page in enumerate(pages, 1):
            pause()
            self.stack.addWidget(page)
            item = QListWidgetItem(QgsApplication.getThemeIcon(page.icon), f"{number}. {page.title}", self)
            item.setSizeHint(QSize(line, line * 5 // 2))
        widest = max(self.fontMetrics().horizontalAdvance(self.item(row).text()) for row in range(len(pages)))
        self.setMinimumWidth(widest + 3 * line)
        self.currentRowChanged.connect(self.stack.setCurrentIndex)
        self.setCurrentRow(0)

    def sizeHint(self) -> QSize:
        return QSize(self.minimumWidth(), super().sizeHint().height())

    def turn_to(self, page: Page) -> None:
        self.setCurrentRow(self.pages.index(page))

    def show_problems(self, problems: Sequence[Problem]) -> None:
        if not (problems or self._has_problems):
            return
        self._has_problems = bool(problems)
        fields = self._fields()
        said: dict[Note, Problem] = {}
        troubled = set()
        for problem in sorted(problems, key=lambda problem: TONES[problem.severity] is not Tone.ERROR):
            for page, field in self._homes(problem.key, fields):
                said.setdefault(page.note if field is None else field.note, problem)
                if TONES[problem.severity] is Tone.ERROR:
                    troubled.add(page)
        for note in [*(page.note for page in self.pages), *(field.note for _, field in fields)]:
            found = said.get(note)
            note.say(*(("", Tone.INFO) if found is None else (in_words(found.message), TONES[found.severity])))
        for row, page in enumerate(self.pages):
            self.item(row).setIcon(Tone.ERROR.icon if page in troubled else QgsApplication.getThemeIcon(page.icon))

    def has_place_for(self, key: str) -> bool:
        return bool(self._homes(key, self._fields()))

    def reveal(self, key: str) -> None:
        """Bring the setting into view, through tabs and folded groups, and give it the focus."""
        for page, field in self._homes(key, self._fields())[:1]:
            self.turn_to(page)
            if field is not None:
                uncover(field)
                field.setFocus()

    def _fields(self) -> list[tuple[Page, Field]]:
        return [(page, field) for page in self.pages for field in fields_in(page)]

    def _homes(self, key: str, fields: Sequence[tuple[Page, Field]]) -> list[tuple[Page, Field | None]]:
        """The fields of this key or, failing that, of the nearest key that holds it; or else its page."""
        steps = key.split(".")
        for length in range(len(steps), 0, -1):
            wanted = ".".join(steps[:length])
            homes: list[tuple[Page, Field | None]] = [
                (page, field) for page, field in fields if field.key == wanted and applies(field)
            ]
            if homes:
                return homes
        return [(page, None) for page in self.pages if steps[0] in page.KEYS]


def _ancestors(widget: QWidget) -> list[QWidget]:
    parent = widget.parentWidget()
    return [widget] if parent is None or widget.isWindow() else [widget, *_ancestors(parent)]


def applies(widget: QWidget) -> bool:
    """Whether the user can get to the widget: it is hidden by nothing but a tab, a page or a folded group."""
    return not any(
        part.isHidden() and not isinstance(part.parentWidget(), (QStackedWidget, Group))
        for part in _ancestors(widget)[:-1]
    )


def uncover(widget: QWidget) -> None:
    """Unfold the groups, turn the tabs and scroll until the widget is in view."""
    ancestors = _ancestors(widget)
    for part in reversed(ancestors):
        if isinstance(part, Group):
            part.setCollapsed(False)
        elif isinstance(part, QTabWidget):
            part.setCurrentIndex(next(tab for tab in range(part.count()) if part.widget(tab) in ancestors))
    scroll_to(widget)
