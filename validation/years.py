"""The coverage of each year's level and of the change, under the model of Rao and Yu and its spatial form."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..sae_core.fit_key import CHANGES
from .measures import COVERAGE_RANGE, Outcomes
from .own_models import layout
from .report.markdown import cell, table
from .scenario import Record, Scenario
from .trial import FIGURES, Model, Trial, analyse, model, renamed

REGIONS = 5
QUANTITIES = {"level": "Levels", "change": "Changes", "regional": "Regions' changes"}


@dataclass(frozen=True)
class Years:
    """`passing` is the variance of the effects in time, whose autocorrelation is 0.5."""

    models: Sequence[Model]
    size: int = 45
    years: int = 4
    passing: float = 0.5
    rho: float = 0.0

    def __call__(self, rng: np.random.Generator, run: int) -> Trial:
        lattice, shape, steps = layout(self.size)[0], (self.years, self.size), np.arange(self.years)
        in_time = np.linalg.cholesky(self.passing * 0.5 ** np.abs(steps[:, None] - steps)) @ rng.normal(size=shape)
        x, variance = rng.uniform(0, 4, shape), 2 ** rng.uniform(-1, 1, shape)
        truth = 10 - 0.3 * steps[:, None] + x + lattice.effects(rng, 1.0, self.rho) + in_time
        y = np.where(rng.random(shape) < 0.1, np.nan, rng.normal(truth, np.sqrt(variance)))
        region = np.arange(self.size) * REGIONS // self.size
        cells = {"code": np.tile(lattice.codes, self.years), "year": np.repeat(2020 + steps, self.size)}
        tables = {
            "areas": pd.DataFrame({"code": lattice.codes, "region": region, "people": 1.0}),
            "years": pd.DataFrame({**cells, "x": x.ravel(), "y": y.ravel(), "variance": variance.ravel()}),
        }
        result = analyse(
            rng,
            lattice,
            tables,
            self.models,
            areas={"source": "areas", "id": "code", "population": "people"},
            area_tables=[{"source": "years", "id": "code", "period": "year"}],
            direct={"y": {"estimate": "y", "variance": "variance"}},
            aggregate=["region"],
        )
        change = truth[-1] - truth[-2]
        truths = {
            "level": truth.ravel(),
            "change": change,
            "regional": np.bincount(region, change) / np.bincount(region),
        }
        fields = (
            *renamed(result.fields, "level", dict(zip(FIGURES, FIGURES))),
            *renamed(result.fields, "change", dict(zip(FIGURES, CHANGES))),
            *renamed(result.levels[0].fields, "regional", dict(zip(FIGURES, CHANGES))),
        )
        return Trial(truths, [replace(result, fields=fields)])


_PLAIN = [model("fh_time"), model("fh_time", "fh_time_adjusted", fit="adjusted")]
SETTINGS = {
    "45 areas": ("45", 40, Years([*_PLAIN, model("fh")])),
    "120 areas": ("120", 30, Years(_PLAIN[:1], size=120)),
    "45 areas, two years": ("two", 40, Years(_PLAIN[:1], years=2)),
    "45 areas, passing variance 0.1": ("steady", 40, Years(_PLAIN[:1], passing=0.1)),
    "45 areas, rho = 0.5": ("spatial", 30, Years([model("sfh_time")], rho=0.5)),
}
SCENARIOS = {title: Scenario(f"years-{name}", runs, world) for title, (name, runs, world) in SETTINGS.items()}


def years_tables(records: Mapping[str, Record]) -> dict[str, str]:
    rows = []
    for title, (_, _, world) in SETTINGS.items():
        record = records[SCENARIOS[title].name]
        for place, own in enumerate(own for own in world.models if own["label"] == own["method"]):
            found = (Outcomes.of(record, name, own["label"]).coverage() for name in QUANTITIES)
            rows.append(
                [title * (not place), f"`{own['method']}`", *(cell(each, limits=COVERAGE_RANGE) for each in found)]
            )
    return {"years": table(["Data", "Model", *QUANTITIES.values()], rows, 2)}
