"""The intervals of benchmarked figures, larger regions and ranks, and the probability of being among the poorest."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from ..sae_core.fit_key import FitKey, Kind
from .measures import COVERAGE_RANGE, Outcomes
from .own_models import layout
from .report.markdown import cell, table
from .scenario import Record, Scenario
from .trial import FIGURES, Trial, analyse_households, counted, model, renamed, true_values

AREAS, REGIONS, HOUSEHOLDS, LINE = 45, 5, 500, 65.0
POOREST, LIKELY = AREAS // 5, 0.5
_MODELS = {"`ebp`": model("ebp", replicates=20), "`beta_binomial`": model("beta_binomial", covariates=["mean_x"])}
MODELS = {
    **_MODELS,
    **{
        f"{title}, benchmarked": {**own, "label": f"{own['label']}_matched", "benchmark": {"by": "region"}}
        for title, own in _MODELS.items()
    },
}
_FIGURES = dict(zip(FIGURES, FIGURES))
# A rank has no standard error. `Outcomes` asks of that only whether there is an interval.
_RANKS = dict(zip(FIGURES, (Kind.RANK, Kind.RANK, Kind.RANK_LOWER, Kind.RANK_UPPER)))


def _trial(rng: np.random.Generator, run: int) -> Trial:
    """The nested-error model of log spending. A benchmark's target is its region's direct estimate."""
    lattice, sampled = layout(AREAS)
    area, region = np.repeat(np.arange(AREAS), HOUSEHOLDS), np.arange(AREAS) * REGIONS // AREAS
    x = np.round(rng.normal(0, 0.5, AREAS)[area] + rng.normal(0, np.sqrt(0.75), len(area)), 1)
    spending = 100 * np.exp(0.3 * x + rng.normal(0, 0.15, AREAS)[area] + rng.normal(0, 0.5, len(area)))
    rows = np.tile(np.arange(HOUSEHOLDS), AREAS) < 30 * sampled[area]
    survey = pd.DataFrame({"code": lattice.codes[area[rows]], "x": x[rows], "spending": spending[rows]})
    areas = {"region": region, "mean_x": np.bincount(area, x) / HOUSEHOLDS}
    keys = {"poverty_line": LINE, "aggregate": ["region"], "targeting": {}}
    result = analyse_households(rng, lattice, survey, counted(lattice, area, x=x), [*MODELS.values()], areas, **keys)
    rate = true_values(["p0"], area, spending, LINE)["p0"]
    rank = 1.0 + np.argsort(np.argsort(-rate, kind="stable"), kind="stable")
    fields = (
        *renamed(result.fields, "areas", _FIGURES),
        *renamed(result.levels[0].fields, "regions", _FIGURES),
        *renamed(result.fields, "ranks", _RANKS),
        *renamed(result.fields, "poorest", {Kind.ESTIMATE: Kind.POOREST}),
    )
    truth = {"areas": rate, "regions": np.bincount(region, rate) / np.bincount(region), "ranks": rank}
    return Trial({**truth, "poorest": 1.0 * (rank <= POOREST)}, [replace(result, fields=fields)])


SCENARIO = Scenario("publishing", 100, _trial)


def publishing_tables(records: Mapping[str, Record]) -> dict[str, str]:
    record, rows = records[SCENARIO.name], []
    for title, own in MODELS.items():
        found = [Outcomes.of(record, name, own["label"]) for name in ("areas", "regions", "ranks")]
        said = record[FitKey("poorest", own["label"]).field(Kind.ESTIMATE)]
        shares = (f"{100 * values[said > LIKELY].mean():.0f}" for values in (said, record["true_poorest"]))
        rows.append([title, *(cell(each.coverage(), limits=COVERAGE_RANGE) for each in found), *shares])
    headings = ["Model", "Areas", "Regions", "Ranks", "Likely among the poorest: said", "Came true"]
    return {"publishing": table(headings, rows)}
