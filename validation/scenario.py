"""Repeat a trial, and keep what every run gave."""

from __future__ import annotations

import time
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import numpy as np

from ..sae_core.arrays import Floats
from ..sae_core.fit_key import Kind
from .trial import FIGURES, Trial

_KEPT = (*FIGURES, Kind.SAMPLE_SIZE)

Record = dict[str, Floats]  # a result field, `true_{indicator}` or `failed`, a row a run; NaN where a run lacks it


@dataclass(frozen=True)
class Scenario:
    name: str
    runs: int
    trial: Callable[[np.random.Generator, int], Trial]  # is given the run's own generator, and its number

    def simulate(self, runs: int | None = None, earlier: Record | None = None) -> Record:
        """A run's seed depends only on the name and its number, so `earlier` runs can be added to."""
        count, record = runs or self.runs, {}

        def column(name: str, width: int) -> Floats:
            if name not in record:
                record[name] = np.full((count, width), np.nan)
            return record[name]

        for name, values in (earlier or {}).items():
            column(name, values.shape[1])[: len(values)] = values[:count]
        for run in np.flatnonzero(np.isnan(column("seconds", 1))).tolist():
            start = time.process_time()
            trial = self.trial(np.random.default_rng([zlib.crc32(self.name.encode()), run]), run)
            for name, values in _columns(trial):
                column(name, len(values))[run] = values
            record["seconds"][run] = time.process_time() - start
        return record

    def save(self, folder: Path, record: Record) -> None:
        unfinished = folder / f"unfinished-{self.name}.npz"
        np.savez(unfinished, **record)
        unfinished.replace(self.path(folder))

    def path(self, folder: Path) -> Path:
        return folder / f"{self.name}.npz"

    def load(self, folder: Path) -> Record:
        with np.load(self.path(folder)) as stored:
            return dict(stored)


def _columns(trial: Trial) -> Iterator[tuple[str, Floats]]:
    for indicator, values in trial.truth.items():
        yield f"true_{indicator}", values
    verdicts = [{item["status"] for item in result.summary["verdict"]} for result in trial.results]
    yield "failed", np.array([float("failure" in statuses) for statuses in verdicts])
    for result in trial.results:
        for field in result.fields:
            if field.info.kind in _KEPT:
                yield field.info.name, field.values
        for name, fit in result.summary["fits"].items():
            for parameter in ("sigma2_u", "rho"):
                if fit.get(parameter) is not None:
                    yield f"{name}_{parameter}", np.array([fit[parameter]])
