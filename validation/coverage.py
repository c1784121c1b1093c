"""The coverage of every method under its own model, with 25, 45 and 120 areas."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Callable

import numpy as np

from .logistic import CLUSTER, Answers
from .outcomes import Children
from .own_models import SHAPES, BetaRates, Households, NormalAreas
from .regions import regional_inequality
from .scenario import Scenario
from .trial import Model, Trial, model

# The mean of a bootstrap MSE does not depend on the number of replicates, and intervals hardly do.
REPLICATES = 20


@dataclass(frozen=True)
class Setting:
    name: str
    title: str
    runs: Sequence[int]  # for each number of areas
    world: Callable[[int, np.random.Generator, int], Trial]

    @property
    def scenarios(self) -> dict[int, Scenario]:
        return {
            size: Scenario(f"coverage-{self.name}-{size}", runs, partial(self.world, size))
            for size, runs in zip(SHAPES, self.runs)
        }


def _both_fits(method: str, **options: object) -> list[Model]:
    return [model(method, **options), model(method, f"{method}_adjusted", fit="adjusted", **options)]


_SPLINES = _both_fits("fh", smooth=[{"covariate": "x"}])
_DESIGN_BASED = [model("direct"), model("greg")]
_EBP, _SEBP = (_both_fits(method, replicates=REPLICATES) for method in ("ebp", "sebp"))

AREA_LEVEL = (
    Setting(
        "fh",
        "Independent effects",
        (200, 300, 100),
        NormalAreas([*_both_fits("fh"), model("fh", "fh_bootstrap", mse="bootstrap", replicates=REPLICATES)]),
    ),
    Setting("weak", "Areas that hardly differ", (200, 300, 100), NormalAreas(_both_fits("fh"), variance=0.25)),
    Setting("sfh", "rho = 0.5", (60, 120, 40), NormalAreas(_both_fits("sfh"), rho=0.5)),
    Setting("high", "rho = 0.9", (60, 120, 40), NormalAreas(_both_fits("sfh"), rho=0.9)),
    Setting("curve", "A curve", (75, 150, 50), NormalAreas([*_SPLINES, model("fh_kernel", replicates=50)], wave=1.0)),
    Setting("line", "A spline for a straight line", (75, 150, 50), NormalAreas(_SPLINES[:1])),
)
UNIT_LEVEL = (
    Setting(
        "ebp",
        "Independent effects",
        (75, 150, 40),
        Households(
            [
                (["p0", "p1", "p2", "mean", "median", "gini"], _EBP[:1]),
                (["geometric_mean"], _both_fits("eblup")),
                (["mean"], [*_DESIGN_BASED, model("synthetic")]),
                (["p0"], [*_DESIGN_BASED, _EBP[1]]),
            ]
        ),
    ),
    Setting("rare", "Rare poverty", (75, 150, 40), Households([(["p0"], [*_DESIGN_BASED, *_EBP])], poverty=0.03)),
    Setting(
        "sebp",
        "rho = 0.5",
        (40, 80, 25),
        Households([(["p0"], _SEBP), (["geometric_mean"], _both_fits("seblup"))], rho=0.5),
    ),
    Setting("sebp-rare", "Rare poverty, rho = 0.5", (40, 80, 25), Households([(["p0"], _SEBP[1:])], 0.03, rho=0.5)),
)
BAYESIAN = (
    Setting("beta", "Rates near 20%", (20, 40, 15), BetaRates([model("hb_beta")])),
    Setting("beta-rare", "Rates near 3%", (20, 40, 20), BetaRates([model("hb_beta")], rate=0.03)),
    Setting("beta-spatial", "Spatial effect", (10, 20, 8), BetaRates([model("hb_beta", spatial=True)], spatial=True)),
    Setting("flexbeta", "Flexible Beta", (6, 12, 4), BetaRates([model("hb_flexbeta")], flexible=True)),
)
_OF_RATES = [model("beta_binomial"), model("fh", "fh_adjusted", fit="adjusted", variances="smoothed")]
_LOGIT = model("ebp_logit", "ebp_logit_adjusted", fit="adjusted")
_CLUSTERED = {**_LOGIT, "cluster_effect": True, "cluster_size": CLUSTER}
OUTCOMES = (
    Setting("stunting", "Rates near 25%", (100, 200, 60), Children(_OF_RATES)),
    Setting("stunting-rare", "Rates near 8%", (100, 200, 60), Children(_OF_RATES, rate=0.08)),
)
LOGISTIC = (
    Setting("logit", "Rates near 20%", (50, 100, 30), Answers([model("ebp_logit")])),
    Setting("logit-rare", "Rates near 3%", (50, 100, 30), Answers([_LOGIT], rate=0.02)),
    Setting("logit-clusters", "Clusters", (40, 80, 25), Answers([_CLUSTERED], cluster_sd=0.6)),
    Setting("logit-spatial", "rho = 0.6", (40, 80, 30), Answers([{**_LOGIT, "spatial": True}], rho=0.6)),
)
REGIONAL = (Setting("regions", "Five regions", (50, 80, 30), regional_inequality),)
SETTINGS = (*AREA_LEVEL, *UNIT_LEVEL, *BAYESIAN, *OUTCOMES, *LOGISTIC, *REGIONAL)
