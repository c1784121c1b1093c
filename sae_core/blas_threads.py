"""One thread for OpenBLAS while our work runs.

Its threads wait for each other after every small product, so if another program holds a core, they all wait for that
core. OpenBLAS reads its environment only when it is loaded, and QGIS's installers lack threadpoolctl, so it is asked
directly. Any other BLAS is left alone.
"""

from __future__ import annotations

import ctypes
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import Callable

from numpy.linalg import _umath_linalg
from scipy.linalg import cython_blas

_PREFIXES, _SUFFIXES = ("", "scipy_"), ("", "64_", "_64")  # with which builds rename its functions
_MOST_MODULES = 4096


@dataclass(frozen=True)
class OpenBlas:
    """One loaded copy. numpy and scipy may share it, or each bring its own."""

    threads: Callable[[], int]
    set_threads: Callable[[int], object]


_lock = threading.Lock()
_holders: list[None] = []  # an entry for each piece of work that is running
_before: list[int] = []  # each copy's threads when the first holder came


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """Also a decorator. The setting is the whole process's, so it is put back when the last of our work ends."""
    with _lock:
        if not _holders:
            _before[:] = [copy.threads() for copy in loaded_copies()]
            for copy in loaded_copies():
                copy.set_threads(1)
        _holders.append(None)
    try:
        yield
    finally:
        with _lock:
            _holders.pop()
            for copy, threads in zip(loaded_copies(), _before):
                if not _holders and copy.threads() == 1:  # or else another plugin has chosen a number since
                    copy.set_threads(threads)


@cache
def loaded_copies() -> tuple[OpenBlas, ...]:
    """The copies of OpenBLAS in this process."""
    found = {}
    for library, prefix, suffix in product(_libraries(), _PREFIXES, _SUFFIXES):
        with suppress(AttributeError):
            get, put = (getattr(library, f"{prefix}openblas_{verb}_num_threads{suffix}") for verb in ("get", "set"))
            found[ctypes.cast(put, ctypes.c_void_p).value] = OpenBlas(get, put)
    return tuple(found.values())


def _libraries() -> list[ctypes.CDLL]:
    """Windows looks for a name only in the very module that is asked. Other systems look in its dependencies too."""
    with suppress(OSError, AttributeError):
        if sys.platform != "win32":
            return [ctypes.CDLL(str(module.__file__)) for module in (_umath_linalg, cython_blas)]
        kernel, size = ctypes.WinDLL("kernel32"), ctypes.c_ulong()
        modules, this_process = (ctypes.c_void_p * _MOST_MODULES)(), ctypes.c_void_p(-1)
        kernel.K32EnumProcessModules(this_process, modules, ctypes.sizeof(modules), ctypes.byref(size))
        return [ctypes.CDLL("loaded", handle=module) for module in modules if module]
    return []
