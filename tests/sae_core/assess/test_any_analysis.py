"""Random methods, options and awkward data: each run is refused, fails its verdict, or gives possible figures."""

import numpy as np
import pytest

from sae_mapper.sae_core.analysis.model_options import OPTIONS
from sae_mapper.sae_core.analysis.registry import METHODS
from sae_mapper.sae_core.bayes import sampler
from sae_mapper.sae_core.errors import AnalysisError
from sae_mapper.sae_core.fit_key import Kind
from sae_mapper.sae_core.indicators import OF_SURVEY, ceiling
from sae_mapper.sae_core.tables.verdict import is_discredited
from support.worlds import Lattice, households, run_households, sample_of

MAP = Lattice(4, 6)
TRIES = 8  # for each method
NUMBERS = {"shift": [0.0, 50.0, 1e6], "cluster_size": [1, 10, 5000], "bandwidth": [0.01, 1.0, 1e6]}
VALUES = {
    "plain": lambda y, rng: y,
    "zeros": lambda y, rng: y * (rng.random(len(y)) > 0.3),
    "yes or no": lambda y, rng: 1.0 * (y < 80),
    "losses": lambda y, rng: y - 70,
    "a giant": lambda y, rng: y * np.where(np.arange(len(y)) == 5, 1e7, 1),
    "heavy tails": lambda y, rng: 100 * (y / 100) ** 4,
    "rounded": lambda y, rng: 100 * np.ceil(y / 100) - 30,
}


def pick(rng, items):
    items = list(items)
    return items[rng.integers(len(items))]


def random_model(rng, method):
    model = {"method": method.id}
    for option in OPTIONS.values():
        values = option.values_for(method) or ([True] if option.kind is bool else NUMBERS.get(option.name))
        if option.applies_to(method) and values and rng.random() < 0.25 and (value := pick(rng, values)) is not None:
            model[option.name] = value
    own = {"covariates": pick(rng, [[], ["far"], ["far", "z"], ["z", "x"] if method.needs_census else ["z"]])}
    own["replicates"] = 5
    if rng.random() < 0.3:
        own["smooth"] = [{"covariate": "far", "degree": pick(rng, [1, 3]), "knots": 3}]
    model.update({name: value for name, value in own.items() if name in method.options})
    if rng.random() < 0.3:
        model["benchmark"] = {
            "by": pick(rng, ["code", "district"]),
            "method": pick(rng, ["ratio", "difference", "mse"]),
        }
    return model


def random_run(rng, method):
    census = households(rng, MAP, each=40, rho=0.0)
    survey = sample_of(rng, census, pick(rng, [0.1, 0.5]), pick(rng, [(2, 7), range(15)]))
    survey = survey.assign(spending=pick(rng, VALUES.values())(survey.spending.to_numpy(), rng))
    far = rng.normal(size=MAP.size)
    far[2] *= pick(rng, [1, 30, 1e4])
    areas = {"far": far, "z": rng.normal(size=MAP.size), "district": [f"D{area // 6}" for area in range(MAP.size)]}
    names = [name for name in OF_SURVEY if name in (method.indicators or OF_SURVEY)]
    names = [name for name in names if OF_SURVEY[name].is_rate or not method.rates_only]
    keys = {"indicators": sorted({pick(rng, names) for _ in range(2)}) if names else []}
    if not names or rng.random() < 0.15:
        keys = {"indicators": [], "outcomes": {"low": {"when": {"spending": {"below": 70}}}}}
    design = {"cluster": "block"} if rng.random() < 0.5 else {}
    model = random_model(rng, method)
    return survey, run_households(survey, census, MAP, model, areas=areas, survey_keys=design, **keys)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("name", METHODS)
def test_no_impossible_figure_passes(name, monkeypatch):
    monkeypatch.setattr(sampler, "HOPELESS", 10_000)  # chains that crawl on these data fail the verdict sooner
    ran = 0
    for seed in range(TRIES):
        try:
            survey, result = random_run(np.random.default_rng([seed, *name.encode()]), METHODS[name])
        except AnalysisError:
            continue
        ran += 1
        for field in result.fields:
            if field.info.kind is not Kind.ESTIMATE or is_discredited(result.summary, field.info.key):
                continue
            where, values = f"seed {seed}, {field.info.name}", field.values[~np.isnan(field.values)]
            assert len(values) and np.isfinite(values).all(), where
            assert len(values) == MAP.size or not METHODS[name].predicts_households, where
            indicator = OF_SURVEY.get(field.info.indicator)
            if top := ceiling(field.info.unit) or (indicator and indicator.highest):
                assert -1e-9 <= values.min() <= values.max() <= top + 1e-9, where
            elif indicator and indicator.is_money:
                assert np.abs(values).max() < 10 * survey.spending.abs().max(), where
                assert values.min() >= -1e-9 or survey.spending.min() < 0, where
    if not ran:
        pytest.skip("the method refused every analysis")
