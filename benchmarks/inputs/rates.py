"""Published rates of areas."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import expit

from sae_mapper.sae_core.spatial.geoda import write_gal

from .. import ROOT
from .lattice import write_analysis, write_lattice

sys.path.append(str(ROOT / "tests"))

from support import rates as generated

SLOPES = np.array([0.3, 0.2, -0.2])


def counted_rates(folder: Path, rows: int, columns: int, candidates: int = 3, **model: Any) -> Path:
    """Cases among 150 households in each area. Three of the candidate covariates matter."""
    rng = np.random.default_rng(1)
    codes, effects = write_lattice(folder, rows, columns, rng)
    x = rng.normal(size=(len(codes), candidates)).round(3)
    rate = rng.binomial(150, expit(-1.3 + x[:, :3] @ SLOPES + 0.15 * effects)).clip(1) / 150
    return _write(folder, codes, x, rate, rate * (1 - rate) / 150, model, neighbours={"file": "neighbours.gal"})


def skewed_rates(folder: Path, areas: int) -> Path:
    """The spatial Flexible Beta, on the map and the rates that `beside_stan` gives it."""
    rng, codes = np.random.default_rng(areas), [str(1 + area) for area in range(areas)]
    links = generated.random_map(rng, areas)
    x, theta, rate, size = generated.generate_rates(rng, links, flexible=True, spatial_sd=0.3)
    folder.mkdir(parents=True, exist_ok=True)
    write_gal(folder / "neighbours.gal", codes, links)
    variance, model = theta * (1 - theta) / size, {"method": "hb_flexbeta", "spatial": True}
    return _write(folder, codes, x, rate, variance, model, neighbours={"file": "neighbours.gal"})


def rare_rates(folder: Path) -> Path:
    """`hb_beta` on 36 areas with samples of 4 to 30. Most estimates are 0 or below 0.01."""
    x, rate, size = generated.rare_rates(np.random.default_rng(1))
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
