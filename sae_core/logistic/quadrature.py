"""Each area's effect given the sample, by adaptive Gauss-Hermite quadrature (Liu and Pierce 1994).

The area's own likelihood is exact, with its clusters integrated out. What its neighbours say of it is normal.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from ..arrays import Floats
from ..hermite import normal_nodes
from ..linalg import product
from .laplace import Mode

NODES, WEIGHTS = normal_nodes(15)
CLUSTER_NODES, CLUSTER_WEIGHTS = normal_nodes(5)


@dataclass(frozen=True)
class Posterior:
    """Areas x nodes."""

    nodes: Floats
    weights: Floats
    deviance: float  # -2 x the log-likelihood, if the areas' effects are independent

    @classmethod
    def of(cls, mode: Mode) -> Posterior:
        sd, (cavity_mean, cavity_variance) = np.sqrt(mode.conditional.variances()), mode.cavity()
        nodes = mode.effects[:, None] + sd[:, None] * NODES
        logs = mode.groups.area_sums(_cluster_logliks(mode, nodes[mode.groups.cluster_area]))
        logs += _log_weights(nodes - cavity_mean[:, None], cavity_variance, sd, NODES, WEIGHTS)
        totals = special.logsumexp(logs, axis=1)
        return cls(nodes, np.exp(logs - totals[:, None]), -2 * float(totals.sum()))

    def moments(self) -> tuple[Floats, Floats]:
        """Each effect's mean and variance."""
        mean = np.sum(self.weights * self.nodes, axis=1)
        return mean, np.sum(self.weights * (self.nodes - mean[:, None]) ** 2, axis=1)


def exact_likelihood(mode: Mode) -> tuple[float, Floats]:
    """As `Mode.laplace`, for independent area effects and no clusters."""
    groups, posterior = mode.groups, Posterior.of(mode)
    chances = special.expit(mode.fixed[:, None] + posterior.nodes[groups.area])
    expected = groups.trials * np.einsum("gn,gn->g", chances, posterior.weights[groups.area])
    return posterior.deviance, product(groups.cases - expected, groups.x)


def _cluster_logliks(mode: Mode, effects: Floats) -> Floats:
    """Clusters x nodes: the log-likelihood of each at these values of its area's effect."""
    groups, variance = mode.groups, mode.parameters.cluster

    def at(shifts: Floats) -> Floats:
        return groups.cluster_sums(groups.loglik(mode.fixed[:, None] + shifts[groups.cluster]))

    if not variance:
        return at(effects)
    sd, found = np.sqrt(variance * mode.damping), []
    for effect in effects.T:
        centre = mode.cluster_effects - (1 - mode.damping) * (effect - mode.effects[groups.cluster_area])
        own = centre[:, None] + sd[:, None] * CLUSTER_NODES
        weights = _log_weights(own, np.full(len(sd), variance), sd, CLUSTER_NODES, CLUSTER_WEIGHTS)
        found.append(special.logsumexp(at(effect[:, None] + own) + weights, axis=1))
    return np.transpose(found)


def _log_weights(deviations: Floats, variance: Floats, sd: Floats, nodes: Floats, weights: Floats) -> Floats:
    """For an integral against N(0, `variance`), on nodes that were spread by `sd` around the mode."""
    density = np.log(sd / np.sqrt(variance))[:, None] - deviations**2 / (2 * variance[:, None])
    return density + nodes**2 / 2 + np.log(weights)
