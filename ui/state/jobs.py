"""Work that must not freeze QGIS. A newer job replaces an older one of the same name."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any, Callable

from ...gis.task import BackgroundTask
from ...sae_core.errors import AnalysisError
from ...sae_core.feedback import Feedback
from ...sae_core.messages import Message


class Jobs:
    """The window's background tasks by name. It is true while any runs."""

    def __init__(self) -> None:
        self._tasks: dict[Hashable, BackgroundTask] = {}

    def __bool__(self) -> bool:
        return bool(self._tasks)

    def __contains__(self, name: Hashable) -> bool:
        return name in self._tasks

    def start(
        self,
        name: Hashable,
        description: str,
        work: Callable[[Feedback], Any],
        done: Callable[[Any], object],
        failed: Callable[[AnalysisError], object],
    ) -> None:
        """`work` runs in another thread. Unless it is replaced or cancelled here, `done` or `failed` follows."""
        self.cancel(name)
        task = self._tasks[name] = BackgroundTask(description, work)

        def ended() -> None:
            if self._tasks.get(name) is not task:
                return
            del self._tasks[name]
            failure = task.failure()
            if failure is None and task.is_cancelled:
                failure = AnalysisError(Message("This was cancelled in QGIS's task list: {task}", task=description))
            if failure is None:
                done(task.value)
            else:
                failed(failure)

        task.ended.connect(ended)
        task.start()

    def cancel(self, name: Hashable) -> None:
        task = self._tasks.pop(name, None)
        if task is not None:
            task.cancel()

    def cancel_all(self) -> None:
        for name in list(self._tasks):
            self.cancel(name)
