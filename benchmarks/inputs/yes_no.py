"""A survey of yes/no answers with its census."""

from __future__ import annotations

from pathlib import Path

import numpy as np
import pandas as pd
from scipy import special

from .lattice import write_analysis

AREAS, SURVEY_ROWS, CENSUS_ROWS, COVARIATES = 52, 17_000, 200_000, 9


def yes_no_survey(folder: Path, continuous: int, times: int = 1) -> Path:
    """The analysis file. That many of the covariates are continuous, which leaves no two rows to count together."""
    rng = np.random.default_rng(4)
    areas, sampled, rows = AREAS * times, SURVEY_ROWS * times, (SURVEY_ROWS + CENSUS_ROWS) * times
    x = np.column_stack(
        [rng.normal(size=(rows, continuous)).round(3), rng.random((rows, COVARIATES - continuous)) < 0.2]
    )
    table = pd.DataFrame(x).add_prefix("x").assign(code=rng.integers(areas, size=rows))
    chance = special.expit(-1.3 + x @ np.linspace(-0.6, 0.6, COVARIATES) + rng.normal(0, 0.4, areas)[table.code])
    folder.mkdir(parents=True)
    table.assign(y=1 * (rng.random(rows) < chance))[:sampled].to_csv(folder / "survey.csv", index=False)
    table[sampled:].to_csv(folder / "census.csv", index=False)
    pd.DataFrame({"code": range(areas)}).to_csv(folder / "areas.csv", index=False)
    analysis = {
        "areas": {"source": "areas.csv", "id": "code"},
        "survey": {"source": "survey.csv", "area": "code"},
        "census": {"source": "census.csv", "area": "code"},
        "outcomes": {"rate": {"when": {"y": 1}}},
        "models": [{"method": "ebp_logit", "covariates": list(table)[:COVARIATES]}],
    }
    return write_analysis(folder, **analysis)
