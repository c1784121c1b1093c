"""Generate resources/demo: a fictional regency's population, and what an office would know of it.

Usage: /usr/bin/python3 scripts/make_demo_data.py [FOLDER]
"""

from __future__ import annotations

import sys
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from demo_geography import EPSG, Regency, make_regency, town_distance
from demo_persons import person_tables
from demo_years import year_tables
from osgeo import gdal, ogr, osr
from scipy.special import expit

SEED = 2025
BLOCK_HOUSEHOLDS = 100
SAMPLED_BLOCKS = 150
SAMPLED_PER_BLOCK = 10
RURAL_LINE, URBAN_LINE = 450_000, 490_000  # rupiah per person per month
EDUCATION = np.array(["primary", "secondary", "tertiary"])
RHO, AREA_SD, HOUSEHOLD_SD = 0.7, 0.08, 0.42


def area_covariates(regency: Regency, rng: np.random.Generator) -> pd.DataFrame:
    distance = town_distance(regency.centres)
    development = 1.2 - distance / 10 + rng.normal(0, 0.35, len(distance))
    noise = rng.normal(size=(3, len(distance)))
    return pd.DataFrame(
        {
            "code": regency.codes,
            "name": regency.names,
            "town_km": distance.round(1),
            "night_lights": np.exp(1.5 + 0.8 * development + 0.2 * noise[0]).round(2),
            "farming_share": expit(-0.2 - 0.9 * development + 0.3 * noise[1]).round(3),
            "clinics": rng.poisson(4, len(distance)),  # unrelated to poverty: variable selection should drop it
            "development": development,
        }
    )


def population(regency: Regency, areas: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """Every household. Log spending follows a nested-error model with SAR area effects."""
    development = areas["development"].to_numpy()
    blocks = np.round(np.exp(4.1 + 0.3 * development + rng.normal(0, 0.3, len(areas)))).astype(int)
    block_area = np.repeat(np.arange(len(areas)), blocks)
    block_urban = rng.random(len(block_area)) < expit(-1.2 + 2 * development[block_area])
    block_level = 0.5 * development[block_area] + 0.5 * block_urban + rng.normal(0, 0.5, len(block_area))

    block = np.repeat(np.arange(len(block_area)), BLOCK_HOUSEHOLDS)
    area, urban, level = block_area[block], block_urban[block].astype(int), block_level[block]
    education = np.digitize(level + rng.logistic(size=len(block)), [0.2, 2.4])
    toilet = (level + 0.5 * education + rng.logistic(size=len(block)) > -0.4).astype(int)
    members = 1 + rng.binomial(6, 0.45, len(block))

    weights = regency.links / np.maximum(regency.links.sum(axis=1, keepdims=True), 1)
    effects = np.linalg.solve(np.eye(len(areas)) - RHO * weights, rng.normal(0, AREA_SD, len(areas)))
    log_spending = 13.62 + 0.14 * urban + np.array([0, 0.18, 0.5])[education] + 0.17 * toilet - 0.08 * members
    log_spending += effects[area] + rng.normal(0, HOUSEHOLD_SD, len(block))
    return pd.DataFrame(
        {
            "code": np.array(regency.codes)[area],
            "block": block + 1,
            "urban": urban,
            "education": EDUCATION[education],
            "toilet": toilet,
            "members": members,
            "line": np.where(urban, URBAN_LINE, RURAL_LINE),
            "spending": np.round(np.exp(log_spending), -2).astype(int),
        }
    )


def draw_survey(households: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """Two stages within urban and rural strata: census blocks, then ten households of each."""
    parts = []
    for urban, stratum in households.groupby("urban"):
        blocks = stratum["block"].unique()
        wanted = round(SAMPLED_BLOCKS * (0.35 if urban else 0.65))
        weight = len(stratum) / (wanted * SAMPLED_PER_BLOCK)
        for block in rng.choice(blocks, wanted, replace=False):
            rows = rng.choice(stratum.index[stratum["block"] == block], SAMPLED_PER_BLOCK, replace=False)
            parts.append(stratum.loc[rows].assign(stratum="urban" if urban else "rural", weight=round(weight, 2)))
    return pd.concat(parts).sort_index()


def true_values(households: pd.DataFrame) -> pd.DataFrame:
    gap = (1 - households["spending"] / households["line"]).clip(lower=0)
    values = pd.DataFrame({"p0": gap > 0, "p1": gap, "p2": gap**2, "mean": households["spending"]})
    people = households.groupby("code")["members"].sum()
    totals = values.mul(households["members"], axis=0).groupby(households["code"]).sum()
    return totals.div(people, axis=0).round({"p0": 5, "p1": 5, "p2": 5, "mean": 0}).assign(population=people)


def published_table(households: pd.DataFrame, areas: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """Poverty rates in percent with their RSEs, from a second survey that is a simple random sample in each area."""
    rows = []
    for code, area in households.groupby("code"):
        sample = area.iloc[rng.choice(len(area), max(len(area) // 90, 30), replace=False)]
        share = sample["members"] / sample["members"].sum()
        poor = sample["spending"] < sample["line"]
        rate = float((share * poor).sum())
        se = np.sqrt(len(sample) / (len(sample) - 1) * ((share * (poor - rate)) ** 2).sum())
        rows.append((code, len(sample), round(100 * rate, 2), round(100 * se / rate, 2) if rate else np.nan))
    table = pd.DataFrame(rows, columns=["code", "households", "poverty_percent", "rse"])
    return areas[["code", "name"]].merge(table.drop(index=rng.choice(len(table), 6, replace=False)))


def write_polygons(regency: Regency, path: Path) -> None:
    path.unlink(missing_ok=True)
    gdal.SetConfigOption("OGR_CURRENT_DATE", "2025-01-01T00:00:00.000Z")  # the same bytes on every run
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(EPSG)
    package = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    options = ["SPATIAL_INDEX=NO", "DESCRIPTION=Fictional sub-districts of the SAE Mapper demo"]
    layer = package.CreateLayer("subdistricts", reference, ogr.wkbMultiPolygon, options)
    names = ("code", "name", "district")
    for name in names:
        layer.CreateField(ogr.FieldDefn(name, ogr.OFTString))
    for *values, polygon in zip(regency.codes, regency.names, regency.districts, regency.polygons):
        feature = ogr.Feature(layer.GetLayerDefn())
        for name, value in zip(names, values):
            feature.SetField(name, value)
        feature.SetGeometry(polygon)
        layer.CreateFeature(feature)


def write_neighbours(regency: Regency, path: Path) -> None:
    """A GAL file, in which the island is linked to the nearest sub-district, as the plugin does for polygons."""
    links = regency.links.astype(bool)
    for island in np.flatnonzero(~links.any(axis=1)):
        nearest = np.argsort([regency.polygons[island].Distance(polygon) for polygon in regency.polygons])[1]
        links[island, nearest] = links[nearest, island] = True
    lines = [f"0 {len(links)} subdistricts code"]
    for code, row in zip(regency.codes, links):
        lines += [f"{code} {row.sum()}", " ".join(np.array(regency.codes)[row])]
    path.write_text("\n".join(lines) + "\n")


def main(folder: Path) -> None:
    gdal.UseExceptions()
    rng = np.random.default_rng(SEED)
    regency = make_regency(rng)
    areas = area_covariates(regency, rng)
    households = population(regency, areas, rng)
    groups = households.groupby(["code", "urban", "education", "toilet", "members", "line"])
    tables = {
        "subdistricts": areas[["code", "name"]].assign(district=regency.districts),
        "survey": draw_survey(households, rng),
        "census_counts": groups.size().reset_index(name="households"),
        "area_covariates": areas.drop(columns="development"),
        "published": published_table(households, areas, rng),
        "true_values": areas[["code", "name"]].join(true_values(households), on="code"),
    }
    tables.update(person_tables(households, tables["survey"], rng))
    publish = partial(published_table, areas=areas, rng=rng)
    tables.update(year_tables(households, areas, regency.districts, tables["published"], publish, rng))
    folder.mkdir(parents=True, exist_ok=True)
    write_polygons(regency, folder / "subdistricts.gpkg")
    write_neighbours(regency, folder / "neighbours.gal")
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv", index=False)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parent.parent / "resources" / "demo")
