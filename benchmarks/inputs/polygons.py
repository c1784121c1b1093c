"""Areas with winding borders, which neighbours share vertex by vertex, and their direct estimates."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import ogr, osr

from sae_mapper.sae_core.geometry.outlines import polygon_wkb

from .lattice import write_analysis

_SYLLABLES = ["ba", "ci", "ka", "ma", "ran", "su", "ja", "ti", "go", "ngi", "pe", "war", "lu", "da", "ra", "ta"]
_BLOCK = (10, 20)  # the rows and columns of areas in a regency


def territory(folder: Path, rows: int, columns: int, corners: int) -> Path:
    """Areas about 3 km wide, with so many corners on each side. A fifth have no sample. The model is `sfh`."""
    rng = np.random.default_rng(1)
    nodes = np.stack(np.meshgrid(np.arange(columns + 1), np.arange(rows + 1)), axis=2).astype(float)
    nodes += rng.uniform(-0.2, 0.2, nodes.shape)
    across, down = _winding(nodes[:, :-1], nodes[:, 1:], corners, rng), _winding(nodes[:-1], nodes[1:], corners, rng)
    folder.mkdir(parents=True, exist_ok=True)
    file, degrees = ogr.GetDriverByName("GPKG").CreateDataSource(str(folder / "areas.gpkg")), osr.SpatialReference()
    degrees.ImportFromEPSG(4326)
    layer = file.CreateLayer("areas", degrees, ogr.wkbPolygon)
    for name in ("code", "name", "regency", "x", "rate", "variance"):
        layer.CreateField(ogr.FieldDefn(name, ogr.OFTReal if name in ("x", "rate", "variance") else ogr.OFTString))
    layer.StartTransaction()
    for number, (row, column) in enumerate(np.ndindex(rows, columns)):
        sides = across[row, column], down[row, column + 1], across[row + 1, column, ::-1], down[row, column, ::-1]
        ring = np.concatenate([*(side[:-1] for side in sides), sides[0][:1]]) * 0.027 + (106, -8)
        feature, x, size = ogr.Feature(layer.GetLayerDefn()), rng.normal(), int(rng.integers(30, 200))
        feature.SetGeometry(ogr.CreateGeometryFromWkb(polygon_wkb([ring])))
        feature["code"], feature["x"] = f"A{number:05}", x
        feature["name"] = "".join(rng.choice(_SYLLABLES, 4)).title()
        feature["regency"] = f"Regency {row // _BLOCK[0] + 1}{chr(65 + column // _BLOCK[1])}"
        if rng.random() < 0.8:
            odds = np.exp(-2 + 0.4 * x + 0.3 * np.sin(row / 3) * np.cos(column / 4) + rng.normal(0, 0.3))
            share = odds / (1 + odds)
            feature["rate"], feature["variance"] = rng.binomial(size, share) / size, share * (1 - share) / size
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    del layer, file
    return write_analysis(
        folder,
        areas={"source": "areas.gpkg", "id": "code", "name": "name"},
        direct={"p0": {"estimate": "rate", "variance": "variance", "unit": "proportion"}},
        models=[{"method": "direct"}, {"method": "sfh", "covariates": ["x"]}],
    )


def _winding(starts: np.ndarray, ends: np.ndarray, corners: int, rng: np.random.Generator) -> np.ndarray:
    """From each start to its end, by a random walk to the side that dies down towards both."""
    share, step = np.linspace(0, 1, corners + 1), (ends - starts)[..., None, :]
    walk = rng.normal(0, 0.15 / np.sqrt(corners), (*starts.shape[:2], corners + 1)).cumsum(axis=2)
    aside = (walk - share * walk[..., -1:]) * np.sin(np.pi * share)
    lines = starts[..., None, :] + share[:, None] * step + aside[..., None] * step[..., ::-1] * (-1, 1)
    lines[..., -1, :] = ends
    return lines
