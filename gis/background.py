"""The plugin's own threads, in which all of its background work runs.

QGIS's task manager is not used for that. When a task ends, it takes that task's address off the pool's queue, where a
newer task may by then have the same address, and that one never begins. Its pool also draws the map, has only a thread
for each core, and ends threads that are idle.
"""

from __future__ import annotations

import atexit
import queue
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, Callable, Generic, TypeVar, cast

from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication, QThread

from ..sae_core.feedback import Feedback, Status

Made = TypeVar("Made")
_SECONDS_BETWEEN_REPORTS = 0.02
_SECONDS_TO_STOP = 30
# Every call to QGIS gives up the interpreter's lock, and must then wait this long to take it back from a busy thread.
_SECONDS_PER_TURN = 0.001


class Step(Generic[Made]):
    """Work that begins at once in another thread. It may touch no layer of a project, no layout and no widget."""

    def __init__(self, work: Callable[[], Made], cancel: Callable[[], None]) -> None:
        """`cancel` makes the work end soon."""
        self.cancel, self.ended = cancel, threading.Event()
        self._work: Callable[[], Made] | None = work
        self._made: Made | None = None
        self._error: BaseException | None = None
        _steps.add(self)
        try:
            worker = _idle.get_nowait()
        except queue.Empty:
            worker = _Worker()
        worker.steps.put(self)

    def outcome(self) -> Made:
        """Once it has ended: what the work returned, or raised."""
        if self._error is not None:
            raise self._error
        return cast(Made, self._made)

    def _run(self) -> None:
        work, self._work = self._work, None
        try:
            self._made = work() if work else None
        except BaseException as error:
            self._error = error


class _Worker(QThread):
    """It never ends: a coordinate system or a font can crash QGIS once the thread that made it is gone."""

    def __init__(self) -> None:
        super().__init__()
        self.steps: queue.SimpleQueue[Step[Any]] = queue.SimpleQueue()
        sip.transferto(self, None)  # Qt aborts if Python deletes a thread that runs
        _workers.append(self)
        self.start()

    def run(self) -> None:
        while True:
            self._take(self.steps.get())

    def _take(self, step: Step[Any]) -> None:
        step._run()
        _steps.discard(step)
        _idle.put(self)
        step.ended.set()


class _Running:
    """The steps that have not ended. While there are any, Python's threads take shorter turns."""

    def __init__(self) -> None:
        self._lock, self._usual = threading.Lock(), sys.getswitchinterval()
        self.all: frozenset[Step[Any]] = frozenset()

    def add(self, step: Step[Any]) -> None:
        with self._lock:
            if not self.all:
                self._usual = sys.getswitchinterval()
                sys.setswitchinterval(min(self._usual, _SECONDS_PER_TURN))
            self.all |= {step}

    def discard(self, step: Step[Any]) -> None:
        with self._lock:
            self.all -= {step}
            if not self.all:
                sys.setswitchinterval(self._usual)


_workers: list[_Worker] = []
_idle: queue.LifoQueue[_Worker] = queue.LifoQueue()
_steps = _Running()


def is_busy() -> bool:
    """Whether any work is running."""
    return bool(_steps.all)


def cancel_all() -> None:
    """Ask all work to stop, without waiting for it."""
    for step in _steps.all:
        step.cancel()


@atexit.register
def _stop_all() -> None:
    """Work that is still running when Python ends aborts the process."""
    cancel_all()
    for step in _steps.all:
        step.ended.wait(_SECONDS_TO_STOP)
    if _workers:  # and so do the systems and transforms that our threads left with QGIS, unless `exitQgis` was called
        QgsCoordinateTransform.invalidateCache()
        QgsCoordinateReferenceSystem.invalidateCache()


def in_background(work: Callable[[Feedback], Made], feedback: Feedback) -> Made:
    """On the main thread, wait for `work` in another, as `meanwhile` does. In any other thread, just do it."""
    if not _is_main_thread():
        return work(feedback)
    with meanwhile(work, feedback) as wait:
        return wait()


def in_lasting_thread(work: Callable[[Feedback], Made], feedback: Feedback) -> Made:
    """For work that opens a file's coordinate system, where the caller may be in one of QGIS's threads, which end.

    QGIS hands the same system to whoever asks for it next. In 3.22 it dies with the thread that made it: it still
    calls itself valid, but no transform of it is, and PROJ's next message crashes QGIS.
    """
    if _is_main_thread():
        return work(feedback)
    with meanwhile(work, feedback) as wait:
        return wait()


def _is_main_thread() -> bool:
    application = QCoreApplication.instance()
    return application is not None and QThread.currentThread() == application.thread()


@contextmanager
def meanwhile(work: Callable[[Feedback], Made], feedback: Feedback) -> Iterator[Callable[[], Made]]:
    """Begin `work`, and give a function that waits for its outcome. Leaving the block cancels what is left of it.

    During the wait, `feedback` is told the progress and asked about Cancel on the waiting thread, many times a second.
    """
    status, stopped = Status(feedback.start, feedback.stage, None), threading.Event()

    def keep(latest: Status) -> None:
        nonlocal status
        status = latest

    def wait() -> Made:
        while not step.ended.wait(_SECONDS_BETWEEN_REPORTS):
            feedback.on_status(status)
            feedback.check()
        made = step.outcome()
        feedback.on_status(status)
        return made

    step = Step(lambda: work(replace(feedback, on_status=keep, is_cancelled=stopped.is_set)), stopped.set)
    try:
        yield wait
    finally:
        stopped.set()
        while not step.ended.wait(_SECONDS_BETWEEN_REPORTS):
            feedback.is_cancelled()  # which is where a waiting window attends to its events
