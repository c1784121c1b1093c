"""The stepwise search, which updates one set of regressions, beside one that fits every trial afresh."""

import numpy as np
import pytest

from sae_mapper.sae_core.feedback import Feedback
from sae_mapper.sae_core.mixed.samples import AreaSample, HouseholdLayout, HouseholdSample
from sae_mapper.sae_core.selection.candidates import Candidates
from sae_mapper.sae_core.selection.stepwise import Subsets, stepwise

TERMS = {"kind": (1, 2, 3), "pair": (4, 5), **{f"x{column}": (column,) for column in range(6, 16)}}


def subsets_of(seed, per_area):
    """The columns are correlated, two of them almost fully, and the last one is forced."""
    rng = np.random.default_rng(seed)
    area = np.repeat(np.arange(40), per_area)
    x = rng.normal(size=(len(area), 16)) + rng.normal(size=(len(area), 1))
    x[:, 0], x[:, 6], x[:, 7] = 1, rng.normal(size=40)[area], x[:, 8] + 1e-3 * x[:, 7]
    y = x[:, 1:] @ rng.normal(0, 0.3 / np.sqrt(per_area), 15) + rng.normal(0, 0.4, 40)[area]
    y += rng.normal(0, 0.5, len(area))

    def sample_of(rows, x, y):
        if per_area == 1:
            return AreaSample(rng.uniform(2, 8, 40), x, y[:, None])
        return HouseholdSample(HouseholdLayout(area, 40, x, None, None), y[:, None])

    return Subsets(Candidates(x, y - y.mean(), area, TERMS, ("x15",), sample_of, 0))


@pytest.mark.parametrize("per_area", [1, 5])
@pytest.mark.parametrize(("seed", "kind"), [(1, "aic"), (2, "bic"), (3, "aic"), (4, "bic")])
def test_each_step_is_the_best_of_all_and_none_is_left(seed, kind, per_area):
    subsets, names = subsets_of(seed, per_area), list(TERMS)[:-1]
    kept, path = stepwise(subsets, names, kind, Feedback())
    model = set(names)
    for step in path[1:]:
        best = min(subsets.criterion(sorted(model ^ {name}), kind) for name in names)
        model ^= {step.covariate}
        assert step.value == pytest.approx(best, abs=1e-6)
    assert len(path) > 2 and model == set(kept)
    assert min(subsets.criterion(sorted(model ^ {name}), kind) for name in names) > path[-1].value - 1e-5
