"""The spatial Fay-Herriot model, beside R and beside the release."""

from __future__ import annotations

import subprocess
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .. import peers
from ..inputs.lattice import area_level, variant
from ..measure import Measured, measure
from ..rows import Row, Rows, beside_release
from ..works.analysis import run
from ..works.in_qgis import run_in_processing


def rows(folder: Path, options: Namespace) -> Rows:
    """From a province's sub-districts to more than the country's."""
    analysis = area_level(folder / "1000", 25, 40)
    thousand = measure(run, analysis, 9)
    yield from _beside_r("1,000 areas, analytic MSE", thousand, analysis, 0, 40)
    analysis = area_level(folder / "500", 20, 25, "bootstrap")
    yield from _beside_r("500 areas, 200 replicates", measure(run, analysis, 3), analysis, 200, 50)
    analysis = area_level(folder / "10000", 100, 100)
    yield Row("10,000 areas, analytic MSE", measure(run, analysis, 3), "1,000 areas", thousand.seconds, 15, 1024)
    yield beside_release("The same in Processing, with the saving", run_in_processing, analysis, 2, 3)
    with _busy_core():
        ours, alone = (measure(run, analysis, 3, one_thread=told) for told in (False, True))
    yield Row("10,000 areas, while another program holds a core", ours, "`OPENBLAS_NUM_THREADS=1`", alone.seconds, 1.4)
    analysis = variant(area_level(folder / "5000", 50, 100), "left_out", checks={"leave_one_out": True})
    yield beside_release("5,000 areas, with the leave-one-out check", run, analysis, 3)


@contextmanager
def _busy_core() -> Iterator[None]:
    with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as program:
        try:
            yield
        finally:
            program.kill()


def _beside_r(work: str, ours: Measured, analysis: Path, replicates: int, factor: int) -> Rows:
    peer = peers.r_sae(analysis, replicates)
    if peer is None:
        yield "R's sae was not installed, so the baseline is the dense textbook formula."
        yield Row(work, ours, "dense formula", peers.dense_sfh(analysis, replicates))
    else:
        yield Row(work, ours, f"R's `sae::{'pbmseSFH' if replicates else 'mseSFH'}`", peer, 1 / factor)
