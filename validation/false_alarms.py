"""How often the verdict fails a sound run: data from the model, with a scattered third or two thirds sampled."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

import numpy as np
import pandas as pd

from .lattice import Lattice
from .report.markdown import table
from .scenario import Record, Scenario
from .trial import Trial, analyse_households, counted, model

LATTICE = Lattice(9, 10)
EACH = 400  # households in an area
ANALYSES = {
    "auto, households: P0 and mean": (model("auto", replicates=20), ["p0", "mean"]),
    "auto, areas: P0 and mean": (model("auto", covariates=["mean_x"]), ["p0", "mean"]),
    "ebp: P0, P1, mean and Gini": (model("ebp", replicates=20), ["p0", "p1", "mean", "gini"]),
    "eblup: geometric mean": (model("eblup"), ["geometric_mean"]),
    "fh, log: geometric mean": (model("fh", covariates=["mean_x"], transform="log"), ["geometric_mean"]),
}


def sound_runs(share: float, rng: np.random.Generator, run: int) -> Trial:
    """The nested-error model of log spending, with samples of 15 to 40 in `share` of the areas."""
    size = LATTICE.size
    area = np.repeat(np.arange(size), EACH)
    x = np.round(rng.normal(0, 0.5, size)[area] + rng.normal(0, 0.85, len(area)), 1)
    spending = 100 * np.exp(0.3 * x + rng.normal(0, 0.15, size)[area] + rng.normal(0, 0.5, len(area)))
    sizes = rng.integers(15, 41, size) * (rng.permutation(size) < share * size)
    rows = np.flatnonzero(np.tile(np.arange(EACH), size) < sizes[area])
    survey = pd.DataFrame({"code": LATTICE.codes[area[rows]], "x": x[rows], "spending": spending[rows]})
    analyse = partial(analyse_households, rng, LATTICE, survey, counted(LATTICE, area, x=x), poverty_line=55, checks={})
    areas = {"mean_x": np.bincount(area, x) / EACH}
    return Trial({}, [analyse([own], areas, indicators=indicators) for own, indicators in ANALYSES.values()])


SCENARIOS = {
    f"{count} of {LATTICE.size}": Scenario(f"false-alarms-{count}", 40, partial(sound_runs, count / LATTICE.size))
    for count in (30, 60)
}


def false_alarm_tables(records: Mapping[str, Record]) -> dict[str, str]:
    """The failures of each analysis."""
    failed = {title: records[scenario.name]["failed"] for title, scenario in SCENARIOS.items()}
    rows = [
        [name, *(f"{own[:, place].sum():.0f} of {len(own)}" for own in failed.values())]
        for place, name in enumerate(ANALYSES)
    ]
    return {"false-alarms": table(["Failed runs", *(f"{title} areas sampled" for title in failed)], rows)}
