"""Published rates of areas on a lattice."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import expit

from .lattice import write_analysis, write_lattice

SLOPES = np.array([0.3, 0.2, -0.2])


def counted_rates(folder: Path, rows: int, columns: int, candidates: int = 3, **model: Any) -> Path:
    """Cases among 150 households in each area. Three of the candidate covariates matter."""
    rng = np.random.default_rng(1)
    codes, effects = write_lattice(folder, rows, columns, rng)
    x = rng.normal(size=(len(codes), candidates)).round(3)
    rate = rng.binomial(150, expit(-1.3 + x[:, :3] @ SLOPES + 0.15 * effects)).clip(1) / 150
    return _write(folder, codes, x, rate, rate * (1 - rate) / 150, model, neighbours={"file": "neighbours.gal"})


def skewed_rates(folder: Path, rows: int, columns: int) -> Path:
    """Drawn from the spatial Flexible Beta with p = 0.3 and w = 0.7, for that model."""
    rng = np.random.default_rng(1)
    codes, effects = write_lattice(folder, rows, columns, rng)
    areas = len(codes)
    x, size = rng.normal(size=(areas, 1)), rng.integers(40, 250, areas)
    lower = expit(-1.7 + 0.4 * x[:, 0] + 0.2 * rng.normal(size=areas) + 0.3 * effects)
    variance, share = lower * (1 - lower) / size, 0.3
    gap = 0.7 * np.sqrt(variance / (share * (1 - share)))
    theta, mean = lower + share * gap, lower + gap * (rng.random(areas) < share)
    phi = (theta * (1 - theta) - variance) / (variance - share * (1 - share) * gap**2)
    rate, model = rng.beta(mean * phi, (1 - mean) * phi), {"method": "hb_flexbeta", "spatial": True}
    return _write(folder, codes, x, rate, variance, model, neighbours={"file": "neighbours.gal"})


def rare_rates(folder: Path) -> Path:
    """`hb_beta` on 36 areas with samples of 4 to 30. Most estimates are 0 or below 0.01, down to 1e-12."""
    rng = np.random.default_rng(1)
    x, size = rng.normal(size=(36, 1)), rng.integers(4, 31, 36)
    theta = expit(-5 + 0.5 * x[:, 0] + 0.5 * rng.normal(size=36))
    rate = rng.beta(theta * (size - 1), (1 - theta) * (size - 1))
    rate[rate < 1e-12] = 0
    folder.mkdir(parents=True, exist_ok=True)
    return _write(folder, list(range(1, 37)), x, rate, rate * (1 - rate) / size, {"method": "hb_beta"}, size)


def _write(
    folder: Path,
    codes: list[Any],
    x: np.ndarray,
    rate: np.ndarray,
    variance: np.ndarray,
    model: dict[str, Any],
    size: np.ndarray | None = None,
    **keys: Any,
) -> Path:
    covariates = pd.DataFrame(x).add_prefix("x")
    columns = {"estimate": rate, "variance": variance, **({} if size is None else {"sample_size": size})}
    covariates.assign(code=codes, **columns).to_csv(folder / "areas.csv", index=False)
    return write_analysis(
        folder,
        areas={"source": "areas.csv", "id": "code"},
        direct={"p0": {"unit": "proportion", **{name: name for name in columns}}},
        models=[{**model, "covariates": list(covariates)}],
        **keys,
    )
