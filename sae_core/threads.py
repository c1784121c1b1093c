"""Both cores, for work that numpy does without the interpreter's lock."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import Callable, TypeVar

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

MOST_THREADS = 4


def thread_count() -> int:
    """One for each core, up to a number that leaves the computer usable."""
    return min(os.cpu_count() or 1, MOST_THREADS)


def in_threads(work: Callable[[Item], Outcome], items: Sequence[Item]) -> Iterator[Outcome]:
    """`map`, in order. `work` draws no random numbers, so the outcome is the same for any number of threads."""
    threads = min(thread_count(), len(items)) if len(items) > 1 else 1
    if threads < 2:
        yield from map(work, items)
        return
    with ThreadPoolExecutor(threads) as pool:
        futures = [pool.submit(work, item) for item in items][::-1]
        try:
            while futures:
                yield futures.pop().result()
        finally:
            for future in futures:
                future.cancel()


def cancellable(work: Callable[[], Outcome], check: Callable[[], None]) -> Outcome:
    """Call `check` while waiting for one long library call. If it raises, the call ends unheeded in the background."""
    with unawaited_pool(1) as pool:
        return awaited(pool.submit(work), check)


@contextmanager
def unawaited_pool(threads: int) -> Iterator[ThreadPoolExecutor]:
    """Leaving it, as on Cancel, drops the work that has not begun and does not wait for the rest."""
    pool = ThreadPoolExecutor(threads)
    try:
        yield pool
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def awaited(future: Future[Outcome], check: Callable[[], None]) -> Outcome:
    """The future's result, calling `check` ten times a second until it is there."""
    while not wait([future], timeout=0.1).done:
        check()
    return future.result()
