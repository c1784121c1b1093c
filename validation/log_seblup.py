"""The experiment of the paper on the log-scale spatial EBLUP, and the cause of that estimator's negative bias.

Our copy of the paper has lost the coefficients, the area variance, rho and the sample sizes. Those here are our own.
"""

from __future__ import annotations

from functools import cache

import numpy as np
import pandas as pd

from ..sae_core.arrays import Floats, Ints
from .lattice import Lattice
from .scenario import Scenario
from .trial import Trial, analyse_households, counted, model, true_values

LATTICE = Lattice(5, 5)
HOUSEHOLDS, SAMPLED = 400, 10  # in each area
X_VARIANCE, ERROR_VARIANCE = 1.34, 0.34
SLOPE, AREA_SD, RHO = 0.5, 0.3, 0.75


@cache
def _design() -> tuple[Ints, Floats, pd.DataFrame]:
    area = np.repeat(np.arange(LATTICE.size), HOUSEHOLDS)
    x = np.round(np.random.default_rng(1).normal(10, np.sqrt(X_VARIANCE), len(area)), 1)
    return area, x, counted(LATTICE, area, x=x)


def _trial(rng: np.random.Generator, run: int) -> Trial:
    area, x, census = _design()
    errors = rng.normal(0, np.sqrt(ERROR_VARIANCE), len(area))
    spending = np.exp(SLOPE * x + LATTICE.effects(rng, AREA_SD, RHO)[area] + errors)
    rows = np.concatenate([HOUSEHOLDS * own + rng.permutation(HOUSEHOLDS)[:SAMPLED] for own in range(LATTICE.size)])
    survey = pd.DataFrame({"code": LATTICE.codes[area[rows]], "x": x[rows], "spending": spending[rows]})
    analyses = {
        "mean": [model("direct"), model("eblup", mse="none"), model("ebp", mse="none"), model("sebp", mse="none")],
        "geometric_mean": [model(method, transform="log", mse="none") for method in ("eblup", "seblup")],
    }
    results = [
        analyse_households(rng, LATTICE, survey, census, models, indicators=[indicator])
        for indicator, models in analyses.items()
    ]
    return Trial(true_values(list(analyses), area, spending), results)


SCENARIO = Scenario("log-seblup", 300, _trial)
