"""One measurement, in a process of its own so that its peak memory is its own."""

from __future__ import annotations

import importlib
import json
import os
import resource
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from . import RELEASE_VARIABLE, ROOT
from .release import release_folder

Work = Callable[[Path], Callable[[], object]]
CPU_VARIABLE = "SAE_BENCHMARK_CPU"  # if it is set, seconds are the processor's, and BLAS has one thread


class Figures(dict):
    """What a work returns if it measures something itself, such as a gap or a file's size: names and numbers."""


@dataclass(frozen=True)
class Measured:
    """The median time of the repeats, the peak memory, and the last repeat's `Figures`."""

    seconds: float
    megabytes: float
    figures: dict[str, float]


def measure(work: Work, path: Path, repeats: int = 1, release: bool = False, one_thread: bool = False) -> Measured:
    """Time a function of `benchmarks.works` on this checkout, or on the release. `one_thread` is OpenBLAS's."""
    command = [sys.executable, "-m", "benchmarks.measure", work.__module__, work.__name__, str(path), str(repeats)]
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": ""}  # users' Python keeps what it has compiled
    if release:
        environment[RELEASE_VARIABLE] = str(release_folder())
    if one_thread or CPU_VARIABLE in environment:  # idle threads would count as the processor's time
        environment["OPENBLAS_NUM_THREADS"] = "1"
    done = subprocess.run(command, cwd=ROOT, env=environment, check=True, stdout=subprocess.PIPE, text=True)
    return Measured(*json.loads(done.stdout.splitlines()[-1]))


def _main(module: str, name: str, path: str, repeats: str) -> None:
    clock = time.process_time if CPU_VARIABLE in os.environ else time.perf_counter
    work, times, figures = getattr(importlib.import_module(module), name)(Path(path)), [], {}
    for _ in range(int(repeats)):
        began = clock()
        result = work()
        times.append(clock() - began)
        figures = result if isinstance(result, Figures) else {}
        del result
    print(json.dumps([sorted(times)[len(times) // 2], _peak_megabytes(), figures]))


def _peak_megabytes() -> float:
    """Linux's `ru_maxrss` starts from the parent's, so its own count is read where there is one."""
    status = Path("/proc/self/status")
    if status.exists():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


if __name__ == "__main__":
    importlib.import_module("benchmarks.measure")._main(*sys.argv[1:])  # there `Figures` is the class that works know
