"""What the steps have in common."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from ..state.session import Session
from ..widgets.basics import heading_label, hint_label
from ..widgets.form import Form
from ..widgets.notes import Note
from ..widgets.scrolling import scrolling


class Page(QWidget):
    """`KEYS` are the keys of the analysis that it edits, and `MANUAL` its heading in the manual."""

    KEYS: tuple[str, ...] = ()
    MANUAL = ""

    def __init__(self, session: Session, title: str, purpose: str, icon: str) -> None:
        super().__init__()
        self.session = session
        self.title = title
        self.icon = icon
        self.note = Note()  # for a problem that has no field of its own
        heading = heading_label(title, 1.3)
        heading.setWordWrap(False)
        heading.setMinimumWidth(0)
        self.top = top = QHBoxLayout()
        top.setSpacing(self.fontMetrics().height())
        top.addWidget(heading)
        self.purpose = hint_label(purpose)
        top.addWidget(self.purpose, 1)
        self.body = QHBoxLayout()
        self.body.setSpacing(self.fontMetrics().height() // 2)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(top)
        column.addWidget(self.note)
        column.addLayout(self.body, 1)
        column.addStretch(0)

    def pane(self, share: int = 1) -> Form:
        """The next column of the page, which scrolls by itself."""
        form = Form(self.session)
        self.body.addWidget(scrolling(form), share)
        return form
