"""The window's foot: why Run is disabled, or how far the run is."""

from __future__ import annotations

import math

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QHBoxLayout, QProgressBar, QWidget

from ..gis.saved import SavedResult
from ..gis.translate import tr
from ..sae_core.feedback import Status
from ..sae_core.tables.verdict import headline
from .results.verdict import VERDICT_TONES
from .state.problems import Problem, Severity
from .state.runner import Runner
from .state.session import Session
from .state.words import in_words
from .steps import TONES
from .widgets.basics import button
from .widgets.notes import Note, Tone

STEPS = 1000
LONGEST_REASON = 220


class RunBar(QWidget):
    """Next and Run with the first obstacle, or the progress and Cancel while a run lasts."""

    run_wanted = pyqtSignal()
    next_wanted = pyqtSignal()
    elsewhere_wanted = pyqtSignal()
    reveal_wanted = pyqtSignal(str)

    def __init__(self, session: Session, runner: Runner) -> None:
        super().__init__()
        self._session, self._runner = session, runner
        self.status = Note()
        self.progress = QProgressBar()
        self.progress.setRange(0, STEPS)
        self.progress.setFixedWidth(self.fontMetrics().averageCharWidth() * 28)
        self.show_button = button(tr("Show me"), self._reveal)
        self.elsewhere_button = button(tr("Save the result elsewhere…"), self.elsewhere_wanted.emit)
        self.next_button = button(tr("Next step"), self.next_wanted.emit, "mActionArrowRight.svg")
        self.run_button = button(tr("Run"), self.run_wanted.emit, "mActionStart.svg")
        self.run_button.setShortcut("Ctrl+R")
        self.run_button.setToolTip("Ctrl+R")
        self.cancel_button = button(tr("Cancel"), self._cancel, "mTaskCancel.svg")
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(0, 0, 0, 0)
        self.row.addWidget(self.status, 1)
        self.status.row.itemAt(0).setAlignment(Qt.AlignmentFlag.AlignVCenter)
        for part in (self.progress, self.cancel_button, self.show_button, self.elsewhere_button, self.next_button):
            self.row.addWidget(part)
        self.row.addWidget(self.run_button)
        self._news: tuple[str, Tone] | None = None  # of the last run, until the next edit
        session.changed.connect(self._refresh)
        session.edited.connect(lambda: self._rest(""))
        runner.changed.connect(self._started_or_ended)
        runner.progressed.connect(self._progressed)
        runner.cancelled.connect(lambda: self._rest(tr("Cancelled. Nothing was saved."), Tone.INFO))
        runner.succeeded.connect(self._finished)
        self._refresh()

    def _problem(self) -> Problem | None:
        """Advice is for before the run, and gives way to the news of its end."""
        told = [Severity.FAILED_RUN] if self._news else [Severity.FAILED_RUN, Severity.ADVICE]
        others = (problem for severity in told for problem in self._session.problems if problem.severity is severity)
        return self._session.obstacle() or next(others, None)

    def _finished(self, saved: SavedResult) -> None:
        verdict = headline(saved.summary)
        self._rest(" ".join([tr("Finished."), in_words(verdict.message)]), VERDICT_TONES[verdict.status])

    def _rest(self, text: str, tone: Tone = Tone.GOOD) -> None:
        self._news = (text, tone) if text else None
        self._refresh()

    def _started_or_ended(self) -> None:
        self.progress.setValue(0)
        self.cancel_button.setEnabled(True)
        self.status.say(tr("Starting…"))
        self._refresh()

    def _refresh(self) -> None:
        running, problem = self._runner.task is not None, self._problem()
        self.progress.setVisible(running)
        self.cancel_button.setVisible(running)
        self.run_button.setEnabled(not running and self._session.obstacle() is None)
        self.show_button.setVisible(not running and problem is not None and bool(problem.key))
        self.elsewhere_button.setVisible(self._runner.holds_unsaved_result)
        if running:
            return
        if problem is None:
            self.status.say(*self._news or (tr("Ready to run."), Tone.GOOD))
        else:
            text = in_words(problem.message)  # in full beside its field
            self.status.say(
                text if len(text) <= LONGEST_REASON else text[:LONGEST_REASON] + "…", TONES[problem.severity]
            )

    def _progressed(self, status: Status) -> None:
        if self._runner.task is None or not self.cancel_button.isEnabled():
            return
        self.progress.setValue(int(status.fraction * STEPS))
        left, stage = status.seconds_left, in_words(status.stage)
        if left is None:
            self.status.say(stage)
        elif left < 90:
            self.status.say(tr("{stage}: about {seconds} s left", stage=stage, seconds=math.ceil(left)))
        else:
            self.status.say(tr("{stage}: about {minutes} min left", stage=stage, minutes=round(left / 60)))

    def _cancel(self) -> None:
        self.cancel_button.setEnabled(False)
        self.status.say(tr("Cancelling…"))
        self._runner.cancel()

    def _reveal(self) -> None:
        problem = self._problem()
        if problem is not None:
            self.reveal_wanted.emit(problem.key)
