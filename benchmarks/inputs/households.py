"""A household survey and its census."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .lattice import variant, write_analysis, write_lattice

COVARIATES = ["x1", "x2", "x3", "b1", "b2", "b3"]
SLOPES = np.array([0.25, 0.15, -0.1, 0.2, -0.15, 0.1])
INDICATORS = ["p0", "p1", "p2", "mean"]
POVERTY_LINE = 400_000
DISTINCT_HOUSEHOLDS = 400_000  # areas draw their census rows from these, since formatting numbers is slow


def households_on_lattice(folder: Path, rows: int, columns: int, survey_rows: int, census_rows: int) -> Path:
    """`sebp` with 200 replicates, on areas with queen neighbours."""
    rng = np.random.default_rng(2)
    codes, effects = write_lattice(folder, rows, columns, rng)
    pd.DataFrame({"code": codes}).to_csv(folder / "areas.csv", index=False)
    _write_households(folder, codes, effects, survey_rows, census_rows, rng)
    return _household_analysis(
        folder, areas={"source": "areas.csv", "id": "code"}, neighbours={"file": "neighbours.gal"}
    )


def households_on_polygons(folder: Path, polygons: Path, code: str, survey_rows: int, census_rows: int) -> Path:
    """The same on a layer, from which the run must find the neighbours."""
    from osgeo import ogr

    source = ogr.Open(str(polygons))
    codes = sorted({feature.GetFieldAsString(code) for feature in source.GetLayer(0)})
    rng = np.random.default_rng(3)
    # Official codes run through neighbouring areas, so a moving average over them is correlated in space.
    effects = np.convolve(rng.standard_normal(len(codes)), np.ones(5) / np.sqrt(5), "same")
    folder.mkdir(parents=True, exist_ok=True)
    _write_households(folder, codes, effects, survey_rows, census_rows, rng)
    return _household_analysis(folder, areas={"source": str(polygons.resolve()), "id": code})


def with_inequality(analysis: Path) -> Path:
    """The same files, with the Gini coefficient and the Box-Cox transform."""
    return variant(analysis, "inequality", {"transform": "box_cox"}, indicators=[*INDICATORS, "gini"])


def with_recommendation(analysis: Path) -> Path:
    """The same files, with the Gini coefficient and the recommended model."""
    models = [{"method": "auto", "covariates": COVARIATES}]
    return variant(analysis, "recommended", models=models, indicators=[*INDICATORS, "gini"])


def _covariates(count: int, rng: np.random.Generator) -> pd.DataFrame:
    table = pd.DataFrame(rng.normal(size=(count, 3)).round(4), columns=COVARIATES[:3])
    return table.assign(**{name: rng.binomial(1, 0.4, count) for name in COVARIATES[3:]})


def _write_households(
    folder: Path,
    codes: Sequence[str],
    effects: np.ndarray,
    survey_rows: int,
    census_rows: int,
    rng: np.random.Generator,
) -> None:
    survey, area = _covariates(survey_rows, rng), rng.integers(len(codes), size=survey_rows)
    logs = 13.4 + survey.to_numpy() @ SLOPES + 0.15 * effects[area] + rng.normal(0, 0.45, survey_rows)
    survey.assign(code=np.array(codes)[area], spending=np.exp(logs).round()).to_csv(folder / "survey.csv", index=False)
    lines = _covariates(DISTINCT_HOUSEHOLDS, rng).to_csv(index=False, header=False).splitlines()
    with open(folder / "census.csv", "w") as census:
        census.write(",".join(["code", *COVARIATES]))
        for code, count in zip(codes, np.diff(np.linspace(0, census_rows, len(codes) + 1).astype(int))):
            start = rng.integers(DISTINCT_HOUSEHOLDS - count)
            census.write(f"\n{code}," + f"\n{code},".join(lines[start : start + count]))
        census.write("\n")


def _household_analysis(folder: Path, **keys: Any) -> Path:
    return write_analysis(
        folder,
        survey={"source": "survey.csv", "area": "code", "value": "spending"},
        census={"source": "census.csv", "area": "code"},
        poverty_line=POVERTY_LINE,
        indicators=INDICATORS,
        models=[{"method": "sebp", "covariates": COVARIATES, "replicates": 200}],
        **keys,
    )
