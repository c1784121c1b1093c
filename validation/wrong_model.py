"""Repeated two-stage samples from one fixed population with cluster effects, heavy tails and unequal weights."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd

from ..sae_core.arrays import Floats
from .lattice import Lattice
from .scenario import Scenario
from .trial import Model, Trial, analyse_households, counted, model, true_values

LATTICE = Lattice(6, 10)
BLOCKS, BLOCK_SIZE, TAKEN = 30, 100, 10  # blocks in an area, households in a block, and those sampled from it
INDICATORS = ("p0", "p1", "mean")
COVARIATES = ["x", "urban"]


@dataclass(frozen=True)
class _Population:
    """Areas x blocks, and then households."""

    urban: Floats
    x: Floats
    spending: Floats
    line: float
    census: pd.DataFrame
    truth: dict[str, Floats]


@cache
def _population() -> _Population:
    rng, shape = np.random.default_rng(4), (LATTICE.size, BLOCKS, BLOCK_SIZE)
    urban = 1.0 * (rng.random(shape[:2]) < rng.uniform(0.1, 0.7, (LATTICE.size, 1)))
    x = np.round(rng.normal(0, 0.4, (LATTICE.size, 1, 1)) + rng.normal(0, 0.9, shape), 1)

    def heavy_tailed(sd: float, size: tuple[int, ...]) -> Floats:
        return sd * np.sqrt(3 / 5) * rng.standard_t(5, size)

    blocks = LATTICE.effects(rng, 0.15, 0.5)[:, None] + 0.2 * urban + heavy_tailed(0.2, shape[:2])
    spending = 100 * np.exp(0.3 * x + blocks[:, :, None] + heavy_tailed(0.4, shape))
    area, line = np.repeat(np.arange(LATTICE.size), BLOCKS * BLOCK_SIZE), float(np.quantile(spending, 0.15))
    census = counted(LATTICE, area, x=x.ravel(), urban=np.repeat(urban, BLOCK_SIZE))
    return _Population(urban, x, spending, line, census, true_values(INDICATORS, area, spending.ravel(), line))


@dataclass(frozen=True)
class TwoStage:
    """Urban blocks are sampled at three times the rate of rural ones."""

    models: Sequence[Model]
    blocks: int = 3
    informative: bool = False  # whether a block's richer half is sampled at half the rate of its poorer half

    def __call__(self, rng: np.random.Generator, run: int) -> Trial:
        population = _population()
        block, block_chance = _systematic(rng, 1 + 2 * population.urban, self.blocks)
        area, block = np.repeat(np.arange(LATTICE.size), self.blocks), block.ravel()
        spending = population.spending[area, block]
        poorer = spending < np.median(spending, axis=1, keepdims=True)
        household, chance = _systematic(rng, 1.0 + self.informative * poorer, TAKEN)
        columns = {
            "code": np.repeat(LATTICE.codes[area], TAKEN),
            "cluster": np.repeat(np.arange(len(area)), TAKEN),
            "urban": np.repeat(population.urban[area, block], TAKEN),
            "x": np.take_along_axis(population.x[area, block], household, axis=1).ravel(),
            "spending": np.take_along_axis(spending, household, axis=1).ravel(),
            "weight": 1 / (block_chance.reshape(-1, 1) * chance).ravel(),
        }
        keys = {"indicators": list(INDICATORS), "poverty_line": population.line}
        result = analyse_households(rng, LATTICE, pd.DataFrame(columns), population.census, self.models, **keys)
        return Trial(population.truth, [result])


def _systematic(rng: np.random.Generator, sizes: Floats, count: int) -> tuple[Floats, Floats]:
    """From each row, in random order, `count` columns with chances in proportion to `sizes`; and those chances."""
    chances = count * sizes / sizes.sum(axis=1, keepdims=True)
    order = np.argsort(rng.random(sizes.shape), axis=1)
    totals = np.cumsum(np.take_along_axis(chances, order, axis=1), axis=1)
    points = rng.random((len(sizes), 1)) + np.arange(count)
    chosen = np.take_along_axis(order, np.sum(totals[:, None, :-1] < points[:, :, None], axis=2), axis=1)
    return chosen, np.take_along_axis(chances, chosen, axis=1)


def _model(method: str, label: str | None = None, **options: object) -> Model:
    return model(method, label, covariates=COVARIATES, replicates=20, **options)


_RECOMMENDED = {"cluster_effect": True, "fit": "adjusted"}
SCENARIOS = {
    "Three blocks an area": Scenario(
        "wrong-model-clusters",
        50,
        TwoStage(
            [
                model("direct"),
                _model("ebp"),
                _model("ebp", "clusters", cluster_effect=True),
                _model("sebp", "recommended", **_RECOMMENDED),
                _model("auto"),
            ]
        ),
    ),
    "The poor are oversampled": Scenario(
        "wrong-model-weights",
        50,
        TwoStage(
            [
                model("direct"),
                _model("ebp", "clusters", cluster_effect=True),
                _model("ebp", "weighted", cluster_effect=True, weighted=True),
                _model("auto"),
            ],
            informative=True,
        ),
    ),
    "One block an area": Scenario("wrong-model-one-block", 50, TwoStage([model("direct"), _model("ebp")], blocks=1)),
}
