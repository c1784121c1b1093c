"""The hidden folder in which an output is built. Making it is also the lock against a second writer.

A folder is the one lock that Windows, Linux and network drives all honour. Its holder keeps changing a file in it, so
one that a crash left is known by its silence, without comparing the clocks of two computers.
"""

from __future__ import annotations

import itertools
import shutil
import threading
import time
import uuid
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Callable

from .moves import PLAN, undo_moves

SECONDS_OF_SILENCE = 6.0
_SECONDS_BETWEEN_SIGNS = 0.2
_SIGN = "alive"


@contextmanager
def workspace(path: Path, check: Callable[[], None]) -> Iterator[Path]:
    """An empty folder on the disk of `path`, once no other run is saving there. `check` is called while waiting."""
    # Not tempfile's: on Windows, what is moved out of such a folder stays unreadable to colleagues.
    lock = path.parent / f".sae-{zlib.crc32(path.name.casefold().encode(errors='replace')):08x}"
    for plan in list(path.parent.glob(f".sae-*/{PLAN}")):
        with suppress(OSError):  # another output's trouble must not stop this one
            if plan.parent != lock and _is_abandoned(plan.parent, check):
                _clear(plan.parent)
    _acquire(lock, check)
    own, done = lock / uuid.uuid4().hex[:4], threading.Event()
    try:
        own.mkdir()
    except OSError:
        with suppress(OSError):
            lock.rmdir()
        raise
    signs = threading.Thread(target=_give_signs, args=(lock / _SIGN, done), daemon=True)
    signs.start()
    try:
        yield own
    finally:
        done.set()
        signs.join()
        # If this computer slept, the lock may be another run's by now. A plan means files still to be put back.
        if own.exists() and not (lock / PLAN).exists():
            shutil.rmtree(lock, ignore_errors=True)


def _acquire(lock: Path, check: Callable[[], None]) -> None:
    while True:
        with suppress(FileExistsError):
            return lock.mkdir()
        if _is_abandoned(lock, check):
            _clear(lock)


def _is_abandoned(lock: Path, check: Callable[[], None]) -> bool:
    first, began = _sign_of(lock), time.monotonic()
    while time.monotonic() - began < SECONDS_OF_SILENCE:
        check()
        time.sleep(0.05)
        if not lock.exists() or _sign_of(lock) != first:
            return False
    return True


def _clear(lock: Path) -> None:
    undo_moves(lock)
    with suppress(FileNotFoundError):
        shutil.rmtree(lock)


def _give_signs(file: Path, done: threading.Event) -> None:
    for count in itertools.count():
        if done.wait(_SECONDS_BETWEEN_SIGNS):
            return
        with suppress(OSError):
            file.write_text(str(count), encoding="ascii")


def _sign_of(lock: Path) -> bytes | None:
    try:
        return (lock / _SIGN).read_bytes()
    except OSError:
        return None
