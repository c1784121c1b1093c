"""A survey of yes/no answers with its census."""

from __future__ import annotations

import json
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import special

AREAS, SURVEY_ROWS, CENSUS_ROWS, COVARIATES = 52, 17_000, 200_000, 9


def yes_no_survey(folder: Path, continuous: int) -> Path:
    """The analysis file. That many of the covariates are continuous, which leaves no two rows to count together."""
    rng = np.random.default_rng(4)
    rows = SURVEY_ROWS + CENSUS_ROWS
    x = np.column_stack(
        [rng.normal(size=(rows, continuous)).round(3), rng.random((rows, COVARIATES - continuous)) < 0.2]
    )
    table = pd.DataFrame(x).add_prefix("x").assign(code=rng.integers(AREAS, size=rows))
    chance = special.expit(-1.3 + x @ np.linspace(-0.6, 0.6, COVARIATES) + rng.normal(0, 0.4, AREAS)[table.code])
    folder.mkdir(parents=True)
    table.assign(y=1 * (rng.random(rows) < chance))[:SURVEY_ROWS].to_csv(folder / "survey.csv", index=False)
    table[SURVEY_ROWS:].to_csv(folder / "census.csv", index=False)
    pd.DataFrame({"code": range(AREAS)}).to_csv(folder / "areas.csv", index=False)
    analysis = {
        "areas": {"source": "areas.csv", "id": "code"},
        "survey": {"source": "survey.csv", "area": "code"},
        "census": {"source": "census.csv", "area": "code"},
        "outcomes": {"rate": {"when": {"y": 1}}},
        "models": [{"method": "ebp_logit", "covariates": list(table)[:COVARIATES]}],
    }
    (folder / "analysis.json").write_text(json.dumps(analysis))
    return folder / "analysis.json"
