"""The automatic choice against the direct estimates, in repeated samples from a population whose values are known."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import Callable

import numpy as np
import pandas as pd

from ..sae_core.analysis.run import run_analysis
from ..sae_core.arrays import Floats, Ints
from ..sae_core.spec.file import parse_analysis
from .populations import GENERATED, read_population
from .scenario import Scenario
from .trial import Trial

INDICATORS = ("p0", "mean", "gini")
MODELS = {"direct": "direct", "households": "auto, households", "areas": "auto, areas"}
RUNS, REPLICATES = 20, 30
POOR = 0.1  # the share of persons below the line
UNSAMPLED = 0.2  # of the areas
SAMPLE, LARGEST_SHARE = (30, 80), 0.25  # the households wanted from an area, and the most of it that is taken
OF_FILE = "file-"  # begins the name of the scenario of a population that is read from a file
TAKEN = 10  # from a cluster


@dataclass(frozen=True)
class Contest:
    """Each run draws a survey, and gives the rest of the population to the models as a census without `y`."""

    make: Callable[[], pd.DataFrame]

    @cached_property
    def population(self) -> pd.DataFrame:
        """From the poorest to the richest, with the areas numbered from 0."""
        table = self.make().sort_values("y", kind="stable", ignore_index=True)
        return table.assign(area=pd.factorize(table["area"], sort=True)[0])

    @cached_property
    def line(self) -> float:
        persons = self.population["size"].cumsum()
        return float(self.population["y"][np.searchsorted(persons, POOR * persons.iloc[-1])])

    @cached_property
    def truth(self) -> dict[str, Floats]:
        """By person. The Gini is 1 less twice the area under the Lorenz curve."""
        area, size, y = (self.population[name] for name in ("area", "size", "y"))
        spent = size * y
        persons, total = np.bincount(area, size), np.bincount(area, spent)
        under = np.bincount(area, size * (spent.groupby(area).cumsum() - spent / 2)) / (persons * total)
        return {
            "p0": np.bincount(area, size * (y < self.line)) / persons,
            "mean": total / persons,
            "gini": 1 - 2 * under,
        }

    def sample(self, rng: np.random.Generator) -> pd.DataFrame:
        """Clusters, and then households, with equal chances. Without clusters, an area is its own single one."""
        members = list(self.population.groupby("area").indices.values())
        weight = np.zeros(len(self.population))
        for area in rng.permutation(len(members))[round(UNSAMPLED * len(members)) :]:
            rows = members[area]
            wanted = int(min(rng.integers(*SAMPLE), np.ceil(LARGEST_SHARE * len(rows))))
            clusters, each = self._clusters(rows), TAKEN if "cluster" in self.population else wanted
            drawn = min(max(2, round(wanted / min(each, len(rows) / len(clusters)))), len(clusters))
            for cluster in rng.permutation(len(clusters))[:drawn]:
                taken = rng.permutation(clusters[cluster])[:each]
                weight[taken] = len(clusters) / drawn * len(clusters[cluster]) / len(taken)
        return self.population.assign(weight=weight)[weight > 0]

    def __call__(self, rng: np.random.Generator, run: int) -> Trial:
        census = self.population.drop(columns="y")
        own = [name for name in census if name.startswith("x_")]
        means = census.groupby("area")[own].mean().add_prefix("mean_")
        roles = {role: role for role in ("area", "size", "weight", "cluster") if role in census or role == "weight"}
        analysis = {
            "areas": {"source": "areas", "id": "area"},
            "survey": {"source": "survey", "value": "y", **roles},
            "census": {"source": "census", "area": "area", "size": "size"},
            "poverty_line": self.line,
            "indicators": list(INDICATORS),
            "models": [
                {"method": "direct"},
                {"method": "auto", "label": "households", "covariates": own, "replicates": REPLICATES},
                {"method": "auto", "label": "areas", "covariates": list(means)},
            ],
            "checks": {"diagnostics": False},
            "seed": int(rng.integers(2**31)),
        }
        tables = {"areas": means.reset_index(), "survey": self.sample(rng), "census": census}
        result = run_analysis(parse_analysis(analysis), tables=tables)
        order = [int(code) for code in result.areas.codes]  # a result sorts its codes as text
        return Trial({name: values[order] for name, values in self.truth.items()}, [result])

    def _clusters(self, rows: Ints) -> list[Ints]:
        if "cluster" not in self.population:
            return [rows]
        return [rows[own] for own in self.population.iloc[rows].groupby("cluster").indices.values()]


def of_file(path: Path) -> Scenario:
    """The contest on the user's own population."""
    return Scenario(f"{OF_FILE}{path.name.split('.')[0]}", RUNS, Contest(partial(read_population, path)))


SCENARIOS = {name: Scenario(f"contest-{name}", RUNS, Contest(recipe)) for name, recipe in GENERATED.items()}
