"""What a Beta model expects of each area's rate apart from the area's own sample."""

from __future__ import annotations

import numpy as np
from numpy.polynomial.hermite_e import hermegauss

from ..arrays import Floats
from .observations import Observations
from .posterior import RatePosterior

DRAWS, NODES = 200, 5


def expected_rates(posterior: RatePosterior, positions: Floats) -> tuple[Floats, Floats | None]:
    """From the covariates alone and, in a spatial model, with the neighbours too. The area's effect is integrated out.

    The Flexible Beta's rate depends on a direct estimate's precision, for which the median area's stands in.
    """
    family, data, (nodes, weights) = posterior.family, posterior.data, hermegauss(NODES)
    # The generator only picks the components of the sampled areas, which play no part here.
    shared, field, mean, predictor = posterior.latent(
        positions[:: -(-len(positions) // DRAWS)], np.random.default_rng(0)
    )
    size = np.median(data.observations.size(family.theta(predictor, shared.shape, data.observations)))
    typical, variance = Observations(np.empty(0), np.zeros(()), np.asarray(1 / size)), shared.deviations[:, :1] ** 2

    def rate(centre: Floats, variance: Floats) -> Floats:
        rates = [family.theta(centre + node * np.sqrt(variance), shared.shape, typical).mean(axis=0) for node in nodes]
        return np.average(rates, axis=0, weights=weights)

    if posterior.field is None or field is None:
        return rate(mean, variance), None
    expected, spread = posterior.field.given_neighbours(field, shared.deviations[:, 1:])
    return rate(mean - field, variance + spread), rate(mean - field + expected, variance + spread)
