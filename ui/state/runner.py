"""The run in progress, and what becomes of its result."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...gis.task import AnalysisTask, SaveTask
from ...gis.translate import render
from ...sae_core.errors import AnalysisError
from ...sae_core.spec.types import Analysis
from .output_names import typed_output, unused_output


class Runner(QObject):
    """One run at a time. A result that could not be written is held until it is saved elsewhere."""

    changed = pyqtSignal()  # it started or ended
    progressed = pyqtSignal(object)  # Status
    succeeded = pyqtSignal(object)  # SavedResult
    failed = pyqtSignal(object)  # AnalysisError
    cancelled = pyqtSignal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.task: SaveTask | None = None
        self._unsaved: SaveTask | None = None

    @property
    def holds_unsaved_result(self) -> bool:
        return self._unsaved is not None

    def start(self, analysis: Analysis, output: str) -> None:
        """Without an `output` the result gets a file of its own, so that no earlier one is lost."""
        title = analysis.title or "".join(render(analysis.indicator(name).title) for name in analysis.mapped[:1])
        try:
            self._watch(AnalysisTask(analysis, typed_output(output) if output else unused_output(title)))
        except AnalysisError as error:
            self.failed.emit(error)

    def save_elsewhere(self, output: Path) -> None:
        if self._unsaved is not None and self._unsaved.outcome is not None:
            self._watch(SaveTask(self._unsaved.outcome, output))

    def cancel(self) -> None:
        if self.task is not None:
            self.task.cancel()

    def abandon(self) -> None:
        """Cancel, and hear no more of the run."""
        task, self.task, self._unsaved = self.task, None, None
        if task is not None:
            task.cancel()
            self.changed.emit()

    def _watch(self, task: SaveTask) -> None:
        self.task, self._unsaved = task, None
        task.stageChanged.connect(self.progressed)
        task.ended.connect(lambda: self._ended(task))
        task.start()
        self.changed.emit()

    def _ended(self, task: SaveTask) -> None:
        if task is not self.task:
            return
        failure = task.failure()
        self.task = None
        self._unsaved = task if failure is not None and task.outcome is not None else None
        self.changed.emit()
        if task.saved is not None:
            self.succeeded.emit(task.saved)
        elif failure is not None:
            self.failed.emit(failure)
        else:
            self.cancelled.emit()
