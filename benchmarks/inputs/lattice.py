"""Areas on a lattice, and their direct estimates."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse.linalg import splu
from scipy.spatial import cKDTree

from sae_mapper.sae_core.spatial.geoda import write_gal
from sae_mapper.sae_core.spatial.neighbours import Neighbours, links_between


def write_lattice(folder: Path, rows: int, columns: int, rng: np.random.Generator) -> tuple[list[str], np.ndarray]:
    """Queen neighbours as a GAL file. Returns the codes, and effects with rho = 0.6."""
    size = rows * columns
    points = np.column_stack(np.divmod(np.arange(size), columns))
    links = links_between(*cKDTree(points).query_pairs(1.5, output_type="ndarray").T, size)
    codes = [str(1_000_000 + area) for area in range(size)]
    folder.mkdir(parents=True, exist_ok=True)
    write_gal(folder / "neighbours.gal", codes, links)
    filtered = sparse.identity(size) - 0.6 * Neighbours(np.arange(size), links).standardised()
    return codes, splu(filtered.tocsc()).solve(rng.standard_normal(size))


def area_level(folder: Path, rows: int, columns: int, mse: str = "analytic") -> Path:
    """`sfh` with two covariates."""
    rng = np.random.default_rng(1)
    codes, effects = write_lattice(folder, rows, columns, rng)
    x1, x2 = rng.normal(size=(2, len(codes)))
    variance = rng.uniform(0.5, 1.5, len(codes))
    y = 10 + x1 + 0.5 * x2 + effects + np.sqrt(variance) * rng.standard_normal(len(codes))
    table = pd.DataFrame({"code": codes, "x1": x1, "x2": x2, "y": y, "variance": variance})
    table.round(6).to_csv(folder / "areas.csv", index=False)
    return write_analysis(
        folder,
        areas={"source": "areas.csv", "id": "code"},
        neighbours={"file": "neighbours.gal"},
        direct={"y": {"estimate": "y", "variance": "variance"}},
        models=[{"method": "sfh", "covariates": ["x1", "x2"], "mse": mse}],
    )


def write_analysis(folder: Path, name: str = "analysis", **keys: Any) -> Path:
    """An analysis file with these keys."""
    path = folder / f"{name}.json"
    path.write_text(json.dumps(keys))
    return path


def variant(analysis: Path, name: str, model: dict[str, Any] | None = None, **keys: Any) -> Path:
    """Another analysis of the same files, in which these keys, and these of its model, are changed."""
    content = json.loads(analysis.read_text())
    content["models"][0].update(model or {})
    return write_analysis(analysis.parent, name, **{**content, **keys})
