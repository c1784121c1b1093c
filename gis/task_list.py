"""A line in QGIS's task list, with progress and Cancel, for work that runs in the plugin's own threads."""

from __future__ import annotations

import threading
from typing import Callable

from qgis.core import QgsApplication, QgsTask
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QThreadPool

_listed: set[Entry] = set()  # without a Python reference, QGIS would call none of its methods


def has_room() -> bool:
    """Whether QGIS can spare a thread for an entry to wait in, and keep another for drawing the map."""
    manager = QgsApplication.taskManager()
    pool = manager.threadPool() if hasattr(manager, "threadPool") else QThreadPool.globalInstance()
    return bool(pool.activeThreadCount() + 1 < max(pool.maxThreadCount(), 2))


class Entry(QgsTask):
    """It only waits, so the work does not depend on whether QGIS ever begins it."""

    def __init__(self, description: str, cancel: Callable[[], None], over: threading.Event) -> None:
        super().__init__(description, QgsTask.Flag.CanCancel)
        self._cancel: Callable[[], None] | None = cancel
        self._over, self._has_begun = over, False
        _listed.add(self)
        QgsApplication.taskManager().addTask(self)

    def show_progress(self, fraction: float) -> None:
        if not sip.isdeleted(self):
            self.setProgress(100 * fraction)

    def withdraw(self) -> None:
        """Once the work is over. One that has begun ends by itself."""
        self._cancel = None
        if not self._has_begun and not sip.isdeleted(self):
            super().cancel()

    def cancel(self) -> None:
        if self._cancel is not None:
            self._cancel()
        super().cancel()

    def run(self) -> bool:
        self._has_begun = True
        return self._over.wait()  # QGIS would announce False as a failure of its own, without the cause

    def finished(self, result: bool) -> None:
        _listed.discard(self)
