"""Area-level models of poverty rates from small clustered samples, whose design variances shrink with the estimate."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special

from .lattice import Lattice
from .scenario import Scenario
from .trial import Model, Trial, analyse_areas, analyse_households, model

LATTICE = Lattice(6, 10)
SAMPLED = np.random.default_rng(5).permutation(LATTICE.size) >= 15
TAKEN = 10  # households from each cluster
SLOPE, AREA_SD, CLUSTER_SD = 0.2, 0.2, 0.3  # on the probit scale


@dataclass(frozen=True)
class SmallSamples:
    """Two to six clusters in each sampled area."""

    rate: float
    models: Sequence[Model]
    slow: Sequence[tuple[Model, int]] = ()  # each with the number of runs that it takes part in
    published: Sequence[Model] = ()  # these see only the direct estimates and their standard errors

    def __call__(self, rng: np.random.Generator, run: int) -> Trial:
        x = rng.normal(size=LATTICE.size)
        probit = special.ndtri(self.rate) * np.sqrt(1 + SLOPE**2 + AREA_SD**2) + SLOPE * x
        probit += rng.normal(0, AREA_SD, LATTICE.size)
        cluster_area = np.repeat(np.arange(LATTICE.size), rng.integers(2, 7, LATTICE.size) * SAMPLED)
        cluster = np.repeat(np.arange(len(cluster_area)), TAKEN)
        errors = rng.normal(0, CLUSTER_SD, len(cluster_area))[cluster]
        errors += rng.normal(0, np.sqrt(1 - CLUSTER_SD**2), len(cluster))
        area = cluster_area[cluster]
        spending = 100 * np.exp((errors - probit[area]) / 2)
        survey = pd.DataFrame({"code": LATTICE.codes[area], "cluster": cluster, "spending": spending})
        models = [model("direct"), *self.models, *(slow for slow, runs in self.slow if run < runs)]
        results = [analyse_households(rng, LATTICE, survey, None, models, {"x": x}, poverty_line=100)]
        if self.published:
            columns = {"x": x, "y": results[0]["p0_direct"], "se": results[0]["p0_direct_se"]}
            results.append(analyse_areas(rng, LATTICE, columns, self.published, se="se", unit="proportion"))
        return Trial({"p0": special.ndtr(probit), "y": special.ndtr(probit)}, results)


def _fay_herriot(label: str, **options: str) -> Model:
    return model("fh", label, fit="adjusted", **options)


_MODELS = [
    _fay_herriot("raw"),
    _fay_herriot("smoothed", variances="smoothed"),
    _fay_herriot("arcsin_raw", transform="arcsin"),
    _fay_herriot("arcsin_smoothed", transform="arcsin", variances="smoothed"),
]
_BAYESIAN = [
    model("hb_beta", "beta_raw"),
    model("hb_beta", "beta_smoothed", variances="smoothed"),
    model("hb_flexbeta", "flexbeta_smoothed", variances="smoothed"),
]
SCENARIOS = {
    rate: Scenario(f"small-rates-{rate}", 150, SmallSamples(rate, _MODELS, list(zip(_BAYESIAN, runs)), _MODELS[:2]))
    for rate, runs in ((0.12, (10, 20, 5)), (0.03, (10, 15, 5)))
}
