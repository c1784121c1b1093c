"""Maps and direct estimates of rates, generated from the Beta models."""

from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.spatial import Delaunay
from scipy.special import expit

from sae_mapper.sae_core.bayes.icar import build_icar
from sae_mapper.sae_core.bayes.observations import Observations
from sae_mapper.sae_core.bayes.posterior import RateData
from sae_mapper.sae_core.indicators import Unit
from sae_mapper.sae_core.inputs.dataset import DirectEstimates
from sae_mapper.sae_core.spatial.neighbours import Neighbours, links_between
from support.surveys import make_dataset, make_job


def carry_on():
    """A check that never cancels."""


def random_map(rng, *parts):
    """Links within connected parts of these sizes."""
    blocks = []
    for size in parts:
        if size < 4:
            blocks.append(links_between(np.arange(size - 1), np.arange(1, size), size))
        else:
            corners = Delaunay(rng.random((size, 2))).simplices
            blocks.append(links_between(corners.ravel(), np.roll(corners, 1, axis=1).ravel(), size))
    return sparse.block_diag(blocks, format="csr")


def spatial_root(links):
    """A square root of the covariance of u / c on a connected map, by the dense formula."""
    values, vectors = np.linalg.eigh(np.diag(np.asarray(links.sum(axis=1)).ravel()) - links.toarray())
    return vectors[:, 1:] / np.sqrt(values[1:] * np.mean(1 / values[1:]))


def generate_rates(rng, links, *, flexible=False, spatial_sd=0.0, effect_sd=0.25, intercept=-1.7, sizes=(40, 250)):
    """A covariate, true rates, direct estimates, and effective sizes. Flexible: p = 0.3 and w = 0.7."""
    count = links.shape[0]
    x, size = rng.normal(size=count), np.round(rng.uniform(*sizes, count))
    predictor = intercept + 0.4 * x + effect_sd * rng.normal(size=count)
    if spatial_sd:
        predictor += spatial_sd * spatial_root(links) @ rng.normal(size=count - 1)
    theta = mean = expit(predictor)
    phi = size - 1
    if flexible:
        lower, share = theta, 0.3
        for _ in range(30):
            variance = theta * (1 - theta) / size
            gap = 0.7 * np.sqrt(variance / (share * (1 - share)))
            theta = lower + share * gap
        phi = (theta * (1 - theta) - variance) / (variance - share * (1 - share) * gap**2)
        mean = lower + gap * (rng.random(count) < share)
    return x, theta, rng.beta(mean * phi, (1 - mean) * phi), size


def rare_rates(rng, count=36):
    """A covariate, direct estimates and sizes of 4 to 30. Most estimates are 0 or below 0.01, down to 1e-12."""
    x, size = rng.normal(size=count), rng.integers(4, 31, count).astype(float)
    theta = expit(-5 + 0.5 * x + 0.5 * rng.normal(size=count))
    rate = rng.beta(theta * (size - 1), (1 - theta) * (size - 1))
    return x, np.where(rate < 1e-12, 0.0, rate), size


def rate_data(x, rate, variance, size, links=None, **icar):
    """NaN marks an area without a sample in `rate`, and one that has a size in `variance`."""
    sampled, own = np.isfinite(rate), np.isfinite(variance)
    observations = Observations(rate[sampled], np.where(own, variance, 0)[sampled], np.where(own, 0, 1 / size)[sampled])
    matrix = np.column_stack([np.ones(len(x)), (x - x.mean()) / x.std(ddof=1)])
    return RateData(matrix, sampled, observations, None if links is None else build_icar(links, carry_on, **icar))


def rate_job(x, rate, variance=None, size=None, links=None, unit=Unit.PROPORTION, **options):
    variance = np.full(len(x), np.nan) if variance is None else variance
    published = {"rate": DirectEstimates(rate, variance, unit, effective_size=size)}
    data = make_dataset(len(x), published=published, columns={"x": x})
    job = make_job(data, "rate", method="hb_beta", covariates=("x",), spatial=links is not None, **options)
    return replace(job, neighbours=lambda chosen: Neighbours(np.flatnonzero(chosen), links[chosen][:, chosen]))


# name -> Flexible Beta?, spatial?, how the precision is given
STAN_CASES = {
    "beta": (False, False, "variance"),
    "spatial_beta": (False, True, "size"),
    "flexible": (True, False, "variance"),
    "spatial_flexible": (True, True, "size"),
    "beta_with_zeros": (False, False, "zeros"),
    "flexible_with_zeros": (True, False, "zeros"),
}
