"""The experiment in section 4 of Handayani and others' paper on the spatial empirical best predictor."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, partial

import numpy as np
import pandas as pd

from ..sae_core.arrays import Floats, Ints, Mask
from .lattice import Lattice
from .scenario import Scenario
from .trial import Trial, analyse_households, counted, model, true_values

RHOS = (0.0, 0.25, 0.5, 0.75, 0.9)
DESIGNS = ((8, 4), (6, 9))  # the mean and the variance of x
INDICATORS = ("p0", "p1", "p2")
SAMPLE_SIZES = np.arange(3, 48)
POPULATIONS, WITH_BOOTSTRAP, REPLICATES = 100, 25, 10
LATTICE = Lattice(5, 9, rook=True)


@dataclass(frozen=True)
class _Design:
    """What stays fixed over the populations."""

    area: Ints
    x: Floats
    sampled: Mask
    census: pd.DataFrame
    line: float


@cache
def _design(mean: int, variance: int) -> _Design:
    sizes = np.rint(SAMPLE_SIZES / 0.03).astype(int)
    area = np.repeat(np.arange(LATTICE.size), sizes)
    x = np.round(np.random.default_rng([mean, variance]).normal(mean, np.sqrt(variance), len(area)), 1)
    sampled = np.arange(len(area)) - (np.cumsum(sizes) - sizes)[area] < SAMPLE_SIZES[area]
    return _Design(area, x, sampled, counted(LATTICE, area[~sampled], x=x[~sampled]), 0.3 * np.exp(2 + mean))


def _trial(moments: tuple[int, int], rho: float, rng: np.random.Generator, run: int) -> Trial:
    design = _design(*moments)
    area, x, rows = design.area, design.x, design.sampled
    spending = np.exp(2 + x + LATTICE.effects(rng, 0.3, rho)[area] + rng.normal(0, 0.5, len(area)))
    survey = pd.DataFrame({"code": LATTICE.codes[area[rows]], "x": x[rows], "spending": spending[rows]})
    mse = {"replicates": REPLICATES} if run < WITH_BOOTSTRAP else {"mse": "none"}
    models = [model("direct"), model("ebp", **mse), model("sebp", **mse)]
    keys = {"indicators": list(INDICATORS), "poverty_line": float(design.line)}
    result = analyse_households(rng, LATTICE, survey, design.census, models, excludes_sample=True, **keys)
    return Trial(true_values(INDICATORS, area, spending, design.line), [result])


SCENARIOS = {
    (moments, rho): Scenario(f"handayani-x{moments[0]}-rho{rho}", POPULATIONS, partial(_trial, moments, rho))
    for moments in DESIGNS
    for rho in RHOS
}
