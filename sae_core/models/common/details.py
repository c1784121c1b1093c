"""What only some fits have to tell. Each part that is a mapping is already in the form in which it is stored."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...arrays import Floats

Entries = Mapping[str, Any]
# What each area's figure was made from, before any benchmarking. A fit has some of these:
# "covariates", what they alone predict; "neighbours", that with the neighbours' samples; "periods", that with the
# other periods' too; "sample", what its own sample says; "blend", what they give together.
# The run adds "unadjusted", the estimate that benchmarking started from.
Sources = Mapping[str, Floats]


@dataclass(frozen=True)
class Kernel:
    """The curve of a kernel regression."""

    bandwidth: float
    is_chosen: bool  # by cross-validation, not by the user
    effective_parameters: float


@dataclass(frozen=True)
class Posterior:
    """A simulated posterior: its parameters, the sampler's diagnostics and the model's checks."""

    spatial: bool
    extreme_estimates: int  # direct estimates of exactly 0 or 1
    sampler: Entries
    parameters: Sequence[Entries]
    trace_thinning: int
    loo: Entries
    predictive: Entries
    draws: Floats  # of `parameters`, chain after chain; not stored


@dataclass(frozen=True)
class FitDetails:
    """None means that the fit has no such thing."""

    restricted_loglik: float | None = None
    sigma2_cluster: float | None = None
    splines: Sequence[Entries] | None = None
    transform: str | None = None  # where it follows from the indicator, not from the model's option
    link: str | None = None  # the scale of the coefficients, where the values themselves are not transformed
    phi: float | None = None  # how closely the areas' rates follow the regression, as a number of observations
    sigma2_spatial: float | None = None
    sigma2_time: float | None = None  # of the innovations in time
    rho_time: float | None = None
    transform_unit: float | None = None
    log_jacobian: float | None = None  # added to the log-likelihood, it makes transforms comparable
    residual_variance: float | None = None
    own_regressions: int | None = None
    calibration: Entries | None = None  # of a yes/no outcome
    separated: Sequence[str] | None = None  # the coefficients that only their prior keeps finite
    kernel: Kernel | None = None
    posterior: Posterior | None = None
    sources: Sources | None = None  # not in the summary, which must not grow with the areas
    sources_of_value: bool | None = None  # they are typical values of a household, and not of the indicator
    selection: Entries | None = None
    auto: Entries | None = None
    benchmark: Entries | None = None

    def stored(self) -> dict[str, Any]:
        """The fit's further keys in the summary, which are flat."""
        entries: dict[str, Any] = {
            "restricted_loglik": self.restricted_loglik,
            "sigma2_cluster": self.sigma2_cluster,
            "splines": self.splines,
            "transform": self.transform,
            "link": self.link,
            "phi": self.phi,
            "sigma2_spatial": self.sigma2_spatial,
            "sigma2_time": self.sigma2_time,
            "rho_time": self.rho_time,
            "log_jacobian": self.log_jacobian,
            "transform_unit": self.transform_unit,
            "residual_variance": self.residual_variance,
            "own_regressions": self.own_regressions,
            "calibration": self.calibration,
            "separated": self.separated,
            "sources_of_value": self.sources_of_value,
            "selection": self.selection,
            "auto": self.auto,
            "benchmark": self.benchmark,
        }
        if kernel := self.kernel:
            entries["bandwidth"], entries["bandwidth_chosen"] = kernel.bandwidth, kernel.is_chosen
            entries["effective_parameters"] = kernel.effective_parameters
        if posterior := self.posterior:
            entries["spatial"], entries["extreme_estimates"] = posterior.spatial, posterior.extreme_estimates
            entries["sampler"], entries["trace_thinning"] = posterior.sampler, posterior.trace_thinning
            entries["parameters"], entries["loo"] = posterior.parameters, posterior.loo
            entries["predictive"] = posterior.predictive
        return {key: value for key, value in entries.items() if value is not None}
