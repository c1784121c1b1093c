"""Stan's output was frozen by tests/sae_core/bayes/frozen/freeze.py."""

import numpy as np
import pandas as pd
import pytest

from sae_mapper.sae_core.analysis.registry import METHODS
from sae_mapper.sae_core.bayes.sampler import Effort
from sae_mapper.sae_core.spatial.neighbours import links_between
from support.rates import STAN_CASES, rate_job
from support.stan import FROZEN

SURPLUS = 3  # the bounds are those of 12 chains. With no more than that, a right sampler breaks one for many seeds.


@pytest.mark.slow
@pytest.mark.parametrize("case", STAN_CASES)
def test_posterior_matches_stan(case, monkeypatch):
    monkeypatch.setattr(Effort, "for_size", lambda size: Effort(12 * SURPLUS, 150, 150))
    flexible, spatial, _ = STAN_CASES[case]
    areas, stan = (pd.read_csv(FROZEN / name, index_col="case").loc[case] for name in ("areas.csv", "stan.csv"))
    links = links_between(*pd.read_csv(FROZEN / "links.csv").to_numpy().T, len(areas)) if spatial else None
    job = rate_job(*areas[["x", "rate", "variance", "size"]].to_numpy().T, links)
    (found,) = METHODS["hb_flexbeta" if flexible else "hb_beta"].estimate(job)

    ess = found.fit.details.stored()["sampler"]["ess_bulk"] / SURPLUS
    assert ess > 150
    parameters = pd.DataFrame(found.fit.details.stored()["parameters"])
    assert list(parameters.name) == list(stan.quantity[: -len(areas)])
    rates = {"mean": found.estimate, "sd": found.se, "lower": found.lower, "upper": found.upper}
    ours = pd.concat([parameters, pd.DataFrame(rates)])
    # The Monte Carlo error of the two means; that of a 2.5% quantile of a normal is 2.7 times as large.
    error = stan.sd.to_numpy() * np.sqrt(1 / stan.ess.to_numpy() + 1 / ess)
    for figure, errors in {"mean": 4, "sd": 5, "lower": 12, "upper": 12}.items():
        np.testing.assert_array_less(np.abs(ours[figure].to_numpy() - stan[figure].to_numpy()), errors * error, figure)
