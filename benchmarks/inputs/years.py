"""Direct estimates of several years on a lattice."""

from __future__ import annotations

from pathlib import Path

import numpy as np
import pandas as pd

from .lattice import write_analysis, write_lattice


def several_years(folder: Path, rows: int, columns: int, years: int) -> Path:
    """With an AR(1) in time beside the spatial effects, and one cell in twenty without a sample."""
    rng = np.random.default_rng(1)
    codes, effects = write_lattice(folder, rows, columns, rng)
    passing, tables = rng.normal(0, 0.7, len(codes)), []
    for year in range(2015, 2015 + years):
        x1, x2 = rng.normal(size=(2, len(codes)))
        variance, passing = rng.uniform(0.5, 1.5, len(codes)), 0.5 * passing + rng.normal(0, 0.6, len(codes))
        y = rng.normal(10 + x1 + 0.5 * x2 + effects + passing, np.sqrt(variance))
        y[rng.random(len(codes)) < 0.05] = np.nan
        tables.append(pd.DataFrame({"code": codes, "year": year, "x1": x1, "x2": x2, "y": y, "variance": variance}))
    pd.DataFrame({"code": codes}).to_csv(folder / "areas.csv", index=False)
    pd.concat(tables).round(6).to_csv(folder / "years.csv", index=False)
    analysis = {
        "areas": {"source": "areas.csv", "id": "code"},
        "area_tables": [{"source": "years.csv", "id": "code", "period": "year"}],
        "neighbours": {"file": "neighbours.gal"},
        "direct": {"y": {"estimate": "y", "variance": "variance"}},
        "models": [{"method": "sfh_time", "covariates": ["x1", "x2"]}],
    }
    return write_analysis(folder, **analysis)
