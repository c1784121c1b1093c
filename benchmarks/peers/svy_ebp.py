"""Usage: svy_ebp.py FOLDER REPLICATES LINE COVARIATE... Prints the seconds without replicates, and those of each."""

import sys
import time
from pathlib import Path

import polars as pl
from svy_sae.core.enumerations import Indicator
from svy_sae.models import UnitLevel

folder, replicates, line, covariates = Path(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]), sys.argv[4:]
survey, census = pl.read_csv(folder / "survey.csv"), pl.read_csv(folder / "census.csv")
indicators = [Indicator.POVERTY_HEADCOUNT, Indicator.POVERTY_GAP, Indicator.POVERTY_SEVERITY, Indicator.MEAN]


def seconds(count: int) -> float:
    began = time.perf_counter()
    options = {"transformation": "log", "indicators": indicators, "threshold": line, "n_mc": 50, "rstate": 1}
    UnitLevel(survey).ebp(y="spending", x=covariates, area="code", pop_data=census, n_reps=count, **options)
    return time.perf_counter() - began


seconds(replicates)  # it compiles on first use and for each number of replicates, which is not counted
fit, whole = min(seconds(0), seconds(0)), seconds(replicates)
print(fit, (whole - fit) / replicates)
