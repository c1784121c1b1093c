"""What each figure was made from is stored under any option."""

import json
from pathlib import Path

import numpy as np
import pytest

from sae_mapper.sae_core.analysis.run import run_analysis
from sae_mapper.sae_core.fit_key import FitKey
from sae_mapper.sae_core.spec.file import parse_analysis
from support.years import published_years, run_years

DEMO = Path(__file__).parents[3] / "resources" / "demo"


def test_the_blend_lies_between_the_sample_and_the_prediction():
    settings = json.loads((DEMO / "without_qgis.json").read_text())
    shared = {"covariates": ["urban", "toilet"], "mse": "none"}
    models = [
        {"method": "ebp", "transform": "box_cox", "smooth": [{"covariate": "members"}], **shared},
        {"method": "sebp", "cluster_effect": True, **shared},
        {"method": "eblup", **shared},
    ]
    settings.update(indicators=["mean"], models=models, checks={"diagnostics": False})
    sources = run_analysis(parse_analysis(settings, DEMO)).sources
    assert [key.name for key in sources] == ["mean_ebp", "mean_sebp", "mean_eblup"]
    for parts in sources.values():
        predicted, sampled = parts.get("neighbours", parts["covariates"]), np.isfinite(parts["sample"])
        share = (parts["blend"] - predicted) / (parts["sample"] - predicted)
        assert sampled.sum() == 55 and np.all((share[sampled] >= 0) & (share[sampled] <= 1))
        assert np.allclose(parts["blend"][~sampled], predicted[~sampled], rtol=1e-4)


def test_a_period_is_weighed_against_what_the_fit_predicts_without_it():
    table = published_years()
    table.loc[4, ["direct", "variance"]] = np.nan
    result = run_years(table, "fh_time", "fh_kernel", checks={"diagnostics": False})
    direct = table.direct[table.year == 2022].to_numpy()
    for label, predicted in (("fh_time_2022", "periods"), ("fh_kernel_2022", "covariates")):
        parts, gamma = result.sources[FitKey("p0", label)], result[f"p0_{label}_gamma"]
        blend = gamma * np.nan_to_num(direct) + (1 - gamma) * parts[predicted]
        assert blend == pytest.approx(result[f"p0_{label}"]) and gamma[1] == 0
    coefficients = result.summary["fits"]["p0_fh_time"]["coefficients"]
    level = result.sources[FitKey("p0", "fh_time_2022")]["covariates"] - coefficients["x"] * table.x[table.year == 2022]
    assert np.ptp(level.to_numpy()) < 1e-9
