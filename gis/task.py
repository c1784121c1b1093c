"""Background work that nothing waits for: its progress and its end come as signals. Layers and widgets stay out."""

from __future__ import annotations

import threading
import time
import traceback
from collections import deque
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable

from qgis.core import Qgis, QgsMessageLog, QgsProject
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ..sae_core.errors import AnalysisError, Cancelled
from ..sae_core.feedback import Feedback, Status
from ..sae_core.messages import Message
from .background import Step
from .task_list import Entry, has_room
from .translate import tr

if TYPE_CHECKING:
    from ..sae_core.spec.types import Analysis
    from .output.writer import Outcome
    from .saved import SavedResult

SECONDS_BETWEEN_REPORTS = 0.1
RUN_SHARE = 0.92  # of the progress bar; saving takes the rest
LISTED_AFTER_MS = 400  # shorter work would only flash in QGIS's task list
_SECONDS_HELD = 0.5  # at most, for the starter to finish what it is doing
LOG_TAB = "SAE Mapper"

_running: set[BackgroundTask] = set()  # so that one which its starter has dropped still ends
_returned: deque[BackgroundTask] = deque()


def throttled(report: Callable[[Status], None]) -> Callable[[Status], None]:
    """Pass on every new stage, but only so much progress as an eye can follow."""
    stage, reported = None, 0.0

    def on_status(status: Status) -> None:
        nonlocal stage, reported
        if status.stage != stage or time.monotonic() - reported > SECONDS_BETWEEN_REPORTS:
            stage, reported = status.stage, time.monotonic()
            report(status)

    return on_status


class BackgroundTask(QObject):
    """After `ended` it has a `value`, an `error` or a `crash` (a traceback), unless it was cancelled."""

    stageChanged = pyqtSignal(object)  # Status
    ended = pyqtSignal()
    _returned = pyqtSignal()

    def __init__(self, description: str, work: Callable[[Feedback], Any]) -> None:
        super().__init__()
        self.description, self.is_cancelled = description, False
        self.value: Any = None
        self.error: AnalysisError | None = None
        self.crash: str | None = None
        self._work: Callable[[Feedback], Any] | None = work
        self._step: Step[None] | None = None
        self._entry: Entry | None = None
        self._listing = QTimer(self)
        self._listing.timeout.connect(self._list)
        self.stageChanged.connect(self._show_progress)
        self._returned.connect(self._queue)

    def start(self) -> None:
        """The work begins with the event loop's next turn, or it would slow down the rest of this one."""
        _running.add(self)
        released = threading.Event()
        QTimer.singleShot(0, released.set)
        self._step = Step(lambda: self._run(released), self.cancel)
        self._listing.start(LISTED_AFTER_MS)

    def cancel(self) -> None:
        """Safe at any time."""
        self.is_cancelled |= self._work is not None

    def failure(self) -> AnalysisError | None:
        """Why it failed. The traceback of an unexpected failure goes to QGIS's log."""
        if self.crash is None:
            return self.error
        QgsMessageLog.logMessage(self.crash, LOG_TAB, Qgis.MessageLevel.Critical, notifyUser=False)
        return AnalysisError(
            Message(
                "SAE Mapper met an unexpected problem: {problem}. The details are in QGIS's log messages.",
                problem=self.crash.strip().splitlines()[-1],
            )
        )

    def _run(self, released: threading.Event) -> None:
        released.wait(_SECONDS_HELD)
        try:
            if self._work is not None:
                self.value = self._work(Feedback(throttled(self.stageChanged.emit), lambda: self.is_cancelled))
        except Cancelled:
            pass
        except AnalysisError as error:
            self.error = AnalysisError(error.message, error.key)  # its traceback would keep the faulty file open
        except MemoryError:
            self.error = out_of_memory()
        except BaseException:
            self.crash = traceback.format_exc()
        self._returned.emit()

    def _list(self) -> None:
        if self._step is not None and has_room():
            self._listing.stop()
            self._entry = Entry(self.description, self.cancel, self._step.ended)

    def _show_progress(self, status: Status) -> None:
        if self._entry is not None:
            self._entry.show_progress(status.fraction)

    def _queue(self) -> None:
        _returned.append(self)
        if len(_returned) == 1:
            QTimer.singleShot(1, _finish_next)

    def _finish(self) -> None:
        self._listing.stop()
        if self._entry is not None:
            self._entry.withdraw()
        self._work = self._step = self._entry = None
        self.ended.emit()
        _running.discard(self)


def _finish_next() -> None:
    """One in each turn of the event loop: the window follows each answer, and a dozen can come at once."""
    task = _returned.popleft()
    if _returned:
        QTimer.singleShot(1, _finish_next)
    task._finish()


def out_of_memory() -> AnalysisError:
    """What users are told in place of a `MemoryError`."""
    return AnalysisError(Message("The computer ran out of memory. Close other programs, or use fewer models at once."))


class SaveTask(BackgroundTask):
    """Save a finished run. If that fails, `outcome` is still there to be saved elsewhere."""

    def __init__(self, outcome: Outcome | None, output: Path, description: str = "") -> None:
        super().__init__(description or tr("Saving the result"), self._produce)
        self.outcome, self.output = outcome, Path(output)

    @property
    def saved(self) -> SavedResult | None:
        return self.value

    def _produce(self, feedback: Feedback) -> SavedResult:
        from .output.writer import save_outcome

        assert self.outcome is not None
        return save_outcome(self.outcome, self.output, feedback)


class AnalysisTask(SaveTask):
    """Run an analysis and save it. The project's layers are captured here, so they may go while it runs."""

    def __init__(self, analysis: Analysis, output: Path, project: QgsProject | None = None) -> None:
        from .output.writer import check_output
        from .run import gather

        gathered = gather(analysis, project)
        check_output(Path(output), gathered.files)
        super().__init__(None, output, tr("Estimating: {title}", title=analysis.title or Path(output).stem))
        self._analyse: Callable[[Feedback], Outcome] | None = gathered.run

    def _finish(self) -> None:
        self._analyse = None  # lets go of the layers' files
        super()._finish()

    def _produce(self, feedback: Feedback) -> SavedResult:
        assert self._analyse is not None
        self.outcome = self._analyse(feedback.part(0, RUN_SHARE))
        return super()._produce(feedback.part(RUN_SHARE, 1))
