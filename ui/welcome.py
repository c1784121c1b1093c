"""What an empty window offers."""

from __future__ import annotations

from typing import Callable

from ..gis.translate import tr
from .state.session import Session
from .widgets.basics import button
from .widgets.notes import Note

Action = Callable[[], object]


class Welcome(Note):
    """Offers dropping files, the demo and earlier work, until the areas are chosen."""

    def __init__(self, session: Session, open_demo: Action, open_file: Action, choose_files: Action) -> None:
        super().__init__(tr("Drop your map, survey and census here, all at once. Or try the demo first."))
        self._session = session
        self.demo_button = button(tr("Open the demo"), open_demo, "mActionStart.svg")
        self.files_button = button(tr("Choose files…"), choose_files, "mActionAdd.svg")
        self.row.addWidget(self.files_button)
        self.row.addWidget(self.demo_button)
        self.row.addWidget(button(tr("Open earlier work…"), open_file, "mActionFileOpen.svg"))
        session.changed.connect(self.refresh)

    def refresh(self) -> None:
        self.setVisible(not self._session.draft.get(("areas", "source")))
