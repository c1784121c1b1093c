"""Dropping files and layers on the window, and the list of what was made of them."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsMimeDataUtils, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QEvent, QMimeData, QObject, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QDialog, QHBoxLayout, QVBoxLayout, QWidget

from ..gis.translate import render, tr
from ..sae_core.drafting.proposal import Placed, Proposal
from .state.dropped import adopt, sort_dropped
from .state.session import Session
from .state.words import in_words
from .widgets.basics import Lines, button, heading_label, hint_label, side_by_side, text_label
from .widgets.files import ask_which_to_open
from .widgets.notes import Note, Tone
from .widgets.scrolling import scrolling

_DRAGS = (QEvent.Type.DragEnter, QEvent.Type.DragMove, QEvent.Type.Drop)


class Dropping(QObject):
    """Watches the window for drops. `start_new` returns whether the user let the present analysis go."""

    analysis_dropped = pyqtSignal(object)  # Path
    started = pyqtSignal()
    adopted = pyqtSignal()

    def __init__(self, window: QWidget, session: Session, start_new: Callable[[], bool]) -> None:
        super().__init__(window)
        self._window, self._session, self._start_new = window, session, start_new
        self.guesses = GuessesDialog(window, session)
        window.setAcceptDrops(True)
        window.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: Any) -> bool:
        if event.type() not in _DRAGS:
            return False
        paths, layers = _contents(event.mimeData())
        if not (paths or layers):
            return False
        event.setDropAction(Qt.DropAction.CopyAction)  # a move would take the layer out of the project
        event.accept()
        if event.type() == QEvent.Type.Drop:
            self.take(paths, layers)
        return True

    def choose_files(self) -> None:
        """The same without a mouse."""
        if paths := ask_which_to_open(self._window, tr("Choose all your files at once"), f"{tr('All files')} (*)"):
            self.take(paths)

    def take(self, paths: Sequence[Path], layers: Sequence[QgsVectorLayer] = ()) -> None:
        if len(paths) == 1 and paths[0].suffix.lower() == ".json" and not layers:
            self.analysis_dropped.emit(paths[0])
        else:
            self.started.emit()
            self._session.attempt(lambda: sort_dropped(self._session, paths, layers, self._adopt))

    def _adopt(self, proposal: Proposal, is_new: bool) -> None:
        if not is_new or self._start_new():
            adopt(self._session, proposal)
            self.adopted.emit()
            self.guesses.present(proposal.placed)


def _contents(data: QMimeData) -> tuple[list[Path], list[QgsVectorLayer]]:
    """From the file manager, QGIS's browser or its Layers panel."""
    paths, layers = [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()], []
    for uri in QgsMimeDataUtils.decodeUriList(data) if QgsMimeDataUtils.isUriList(data) else ():
        if isinstance(layer := QgsProject.instance().mapLayer(uri.layerId), QgsVectorLayer):
            layers.append(layer)
        elif uri.providerKey == "ogr":
            paths.append(Path(uri.uri.partition("|")[0]))
    return paths, layers


class GuessesDialog(QDialog):
    """Each table with what was guessed of it, and the way to its place in the form."""

    reveal_wanted = pyqtSignal(str)
    run_wanted = pyqtSignal()

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self.setWindowTitle(tr("What was made of your files"))
        self._session = session
        self.lines, self.obstacle = Lines(), Note()
        self.lines.layout().setSpacing(2)
        self.run_button = button(tr("Run"), lambda: self._leave(self.run_wanted.emit), "mActionStart.svg")
        foot = QHBoxLayout()
        foot.addWidget(self.obstacle, 1)
        foot.addStretch()
        foot.addWidget(button(tr("Go to the form"), lambda: self._leave(self._reveal_problem)))
        foot.addWidget(self.run_button)
        column = QVBoxLayout(self)
        column.addWidget(
            hint_label(tr("These are guesses. Read them before you run: each can be changed in the form."))
        )
        column.addWidget(scrolling(self.lines), 1)
        column.addLayout(foot)
        session.changed.connect(self._judge)

    def present(self, placed: Sequence[Placed]) -> None:
        doubts = [Note(f"{each.title}: {render(doubt)}", Tone.WARNING) for each in placed for doubt in each.doubts]
        self.lines.replace([*doubts, *(line for each in placed for line in self._lines_of(each))])
        self.resize(self.parentWidget().width() * 9 // 10, self.parentWidget().height())
        self._judge()
        self.show()
        self.raise_()

    def _lines_of(self, placed: Placed) -> list[QWidget]:
        roles = {
            "areas": tr("Areas"),
            "survey": tr("Survey"),
            "census": tr("Census"),
            "area_tables": tr("Area table"),
            "covariates": tr("Covariates"),
            "": tr("Not used"),
        }
        role = tr("Published estimates") if placed.is_published else roles[placed.key.partition(".")[0]]
        heading = heading_label(": ".join(filter(None, (role, placed.title))))
        key = placed.key if placed.key == "covariates" else f"{placed.key}.source"
        show = [button(tr("Show me"), lambda: self._leave(lambda: self.reveal_wanted.emit(key)))] if placed.key else []
        top = side_by_side(heading, *show)
        top.layout().setStretch(0, 1)
        return [top, *(text_label(f"• {render(each)}") for each in placed.guesses)]

    def _leave(self, action: Callable[[], object]) -> None:
        self.close()
        action()

    def _reveal_problem(self) -> None:
        if problem := self._session.obstacle() or next(iter(self._session.problems), None):
            self.reveal_wanted.emit(problem.key)

    def _judge(self) -> None:
        obstacle = self._session.obstacle()
        problem = obstacle or next(iter(self._session.problems), None)
        self.obstacle.say("" if problem is None else in_words(problem.message), Tone.WARNING)
        self.run_button.setEnabled(obstacle is None)
