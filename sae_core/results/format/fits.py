"""One fit in the summary: how it was chosen, its parameters, and what only some models have."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypedDict, cast

from .checks import (
    StoredDiagnostics,
)
from .common import StoredInterval, StoredMessage


class StoredStep(TypedDict):
    """One step of a selection."""

    action: str  # "start", "drop" or "add"
    covariate: str | None  # that left or entered
    value: float | None  # the criterion, the p-value or the penalty
    size: int  # how many covariates there are after it


class StoredLassoCurve(TypedDict):
    """The cross-validated error at each penalty."""

    penalty: list[float]  # each that was tried
    error: list[float]  # by cross-validation, at each
    error_se: list[float]  # its standard error
    size: list[int]  # how many covariates each keeps
    best: int  # the place of the smallest error
    chosen: int  # the place of the penalty that was used


class StoredSelection(TypedDict):
    """Which covariates were kept, and by which steps."""

    method: str  # the value of `select`
    candidates: list[str]  # as they were offered
    kept: list[str]  # those in the model
    collinear: list[str]  # those that could not be used
    path: list[StoredStep]  # the steps
    curve: StoredLassoCurve | None  # of the LASSO


class StoredCandidate(TypedDict):
    """A model that "auto" tried."""

    method: str  # the method's id
    transform: str | None  # as in the analysis file
    spatial: bool  # whether it borrows from neighbours
    aic: float  # comparable among the candidates
    chosen: bool  # whether it won


class StoredAuto(TypedDict):
    """What "auto" tried, and why it chose as it did."""

    reason: StoredMessage  # for the choice
    candidates: list[StoredCandidate]  # the models that were tried


class StoredSpline(TypedDict, total=False):
    """A covariate's curve or, with `centroids`, a surface."""

    covariate: str  # its name
    centroids: bool  # whether it is a surface
    degree: int  # of its polynomial pieces
    knots: Any  # a curve's places; a surface's count
    centre: float  # the covariate's value that the polynomial is centred on
    variance: float  # of its penalised coefficients
    curve: dict[str, list[float]]  # x, y and se


class _Sampler(TypedDict, total=False):
    chains: int  # how many ran
    iterations: int  # kept of each
    draws: int  # in all
    r_hat: float  # the largest, which should be near 1
    ess_bulk: float  # the smallest effective sample size in the bulk
    ess_tail: float  # and in the tails
    divergences: int  # how many steps diverged


class _Parameter(StoredInterval):
    name: str  # of the coefficient or parameter
    kind: str  # "coefficient", "variance" or "shape"
    mean: float  # of the posterior
    sd: float  # its standard deviation
    r_hat: float | None  # the potential scale reduction, which should be near 1
    ess_bulk: float  # the effective sample size in the bulk
    ess_tail: float  # the effective sample size in the tails
    trace: list[list[float]]  # some chains' thinned draws


class _PredictiveCheck(StoredInterval):
    statistic: str  # its name
    observed: float  # in the direct estimates
    p_value: float  # the posterior predictive one


class _Predictive(TypedDict):
    checks: list[_PredictiveCheck]  # each statistic, with its range in simulated data
    probabilities: list[float]  # of the quantiles below
    observed_quantiles: list[float]  # of the direct estimates
    replicated_quantiles: list[list[float]]  # of some simulated data sets


class StoredCalibration(TypedDict):
    """The observed and the fitted rate in bins of the linear predictor, and the test of their differences."""

    fitted: list[float]  # each bin's mean chance
    observed: list[float]  # its share of yes
    se: list[float]  # of that share
    size: list[float]  # its rows
    statistic: float  # of the test
    p_value: float | None  # of the test
    auc: float  # the area under the ROC curve


class StoredBenchmarkRegion(TypedDict):
    """One region's figures."""

    region: str  # its name
    target: float | None  # the figure to match
    before: float | None  # the model's figure
    change: float | None  # by benchmarking; null if it was left as it was
    relative_change: float | None  # as a share of `before`


class StoredBenchmark(TypedDict):
    """What one fit was benchmarked to."""

    by: str | None  # the column of regions; null for all areas together
    to: str | dict[str, Any]  # "direct", or the official figures by indicator
    method: str  # "ratio", "difference" or "mse"
    regions: list[StoredBenchmarkRegion]  # what happened in each
    largest_change: float  # the largest relative change in size


_Lambda = TypedDict("_Lambda", {"lambda": float}, total=False)  # the parameter of the transform


class StoredFit(_Lambda, total=False):
    """One indicator from one model."""

    method: str  # the id of the method that ran
    label: str  # the model's label
    model: dict[str, Any]  # as in the analysis file, after any automatic choice
    indicator: str  # the indicator's name
    unit: str  # of the estimates
    transform: str  # the scale of the fit
    fit: str  # how the variances were estimated
    mse: str  # how the standard errors were found, which may be a fallback
    sources_of_value: bool  # what explains its figures are typical values of a household, and not of the indicator
    coefficients: dict[str, float]  # by term, on the scale of the fit
    coefficient_se: dict[str, float]  # their standard errors
    sigma2_u: float  # the variance of the area effects; with neighbours, of their innovations
    sigma2_e: float  # the variance between households
    rho: float  # the spatial correlation
    loglik: float  # the full log-likelihood, on the scale of the fit
    aic: float  # Akaike's criterion, from `loglik`
    converged: bool  # whether the search or the simulation settled
    failed_replicates: int  # of the bootstrap
    diagnostics: Mapping[str, object]  # the checks
    moran_i: float  # Moran's I, of direct estimates
    moran_z: float  # its z score
    restricted_loglik: float  # that of REML
    sigma2_cluster: float  # the variance between clusters
    splines: list[StoredSpline]  # one for each entry of `smooth`
    link: str  # the scale of the coefficients, where the values are not transformed
    calibration: StoredCalibration  # of a logistic model
    separated: list[str]  # the coefficients that only their prior keeps finite
    phi: float  # how closely the rates follow the regression, as a number of observations
    sigma2_spatial: float  # the variance of the spatial effect in `beta_binomial`
    sigma2_time: float  # the variance of each period's new effects
    rho_time: float  # their correlation from one period to the next
    period: str  # a fit to all periods is also listed under the plain label, without this
    transform_unit: float  # what the values are scaled by in a transform that the data chose
    log_jacobian: float  # added to `loglik`, it makes transforms comparable
    residual_variance: float  # of a fit without area effects; of a logistic one, the latent variance
    own_regressions: int  # how many areas have their own, in `greg`
    bandwidth: float  # of the kernel, in standard deviations of the covariates
    bandwidth_chosen: bool  # whether cross-validation chose it
    effective_parameters: float  # of the kernel's curve
    spatial: bool  # whether a Bayesian fit has a spatial effect
    extreme_estimates: int  # how many direct estimates are exactly 0% or 100%
    sampler: _Sampler  # the simulation's diagnostics
    parameters: list[_Parameter]  # the posterior of each
    trace_thinning: int  # every so many draws are in a trace
    loo: dict[str, Any]  # PSIS-LOO: `elpd`, `se`, `looic`, `p_loo`, `high_k`, and lists that follow its `areas`
    predictive: _Predictive  # the posterior predictive checks
    selection: StoredSelection  # how the covariates were chosen
    auto: StoredAuto  # how the model was chosen
    benchmark: StoredBenchmark  # what benchmarking did


def is_direct(fit: StoredFit) -> bool:
    """Whether these are the survey's own estimates, which the models are compared with."""
    return fit.get("method") == "direct"


def skipped_of(fit: StoredFit) -> dict[str, StoredMessage]:
    """For each check that did not apply, the reason."""
    checks = fit.get("diagnostics", {}).items()
    return {name: it["not_applicable"] for name, it in checks if isinstance(it, Mapping) and "not_applicable" in it}


def checks_of(fit: StoredFit) -> StoredDiagnostics:
    """Only those that were made; read them through this."""
    skipped = skipped_of(fit)
    return cast(StoredDiagnostics, {name: it for name, it in fit.get("diagnostics", {}).items() if name not in skipped})
