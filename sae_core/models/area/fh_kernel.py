"""Fay-Herriot around a kernel regression (Kurnia's "GAMM approach"): y = m(x) + v + e, for any smooth m."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import linalg, special

from ...arrays import Floats, Ints
from ...errors import AnalysisError
from ...feedback import Feedback
from ...indicators import ceiling
from ...intervals import normal_interval
from ...messages import Message, phrase
from ...spec.types import Analysis, ModelSpec
from ..common import descriptions, references
from ..common.details import FitDetails, Kernel
from ..common.members import of_every_area
from ..common.method import Estimates, Fit, Job, Level, Method, Placement, Residuals
from ..common.rate_range import within_range
from ..common.sampling_variances import sampling_variances
from .area_data import AreaData, area_data
from .kernel_smoother import Layout, Smoother
from .rate_errors import at_own_level

# In standard deviations of the covariates. The widest gives the straight line of the plain model.
BANDWIDTHS = (1000.0, 4.0, 2.8, 2.0, 1.4, 1.0, 0.7, 0.5, 0.35, 0.25, 0.18, 0.12)
BLOCK_VALUES = 4_000_000
KEPT_VALUES = 20_000_000


@dataclass(frozen=True)
class _Fits:
    """A column, or an entry, for each response."""

    smoother: Ints
    curve: Floats
    sigma2_u: Floats
    estimate: Floats


@dataclass(frozen=True)
class _Errors:
    """The truth is the estimate, plus a replicate's `offsets`, plus noise for its `sigma2_u`."""

    mse: Floats
    offsets: Floats  # replicates x areas
    sigma2_u: Floats


def estimate(job: Job) -> list[Estimates]:
    """Shrinks each direct estimate towards a local linear regression, with a bootstrap MSE."""
    return [_estimate(part, indicator) for part, indicator in job.by_indicator()]


def _estimate(job: Job, indicator: str) -> Estimates:
    data, feedback = area_data(job, indicator), job.feedback
    smoothers = _smoothers(job, data)
    found = _fit(smoothers, data, data.direct[data.sampled, None], feedback)
    smoother, sigma2_u = smoothers[found.smoother[0]], float(found.sigma2_u[0])
    if sigma2_u == 0:
        message = Message(
            "{label} finds no differences in {indicator} between areas beyond its covariates, so the estimates lie on "
            "the fitted curve and ignore each area's own sample.",
            label=job.model.name,
            indicator=indicator,
        )
        feedback.warn("zero_variance", message, job.key)

    def on_map(values: Floats) -> Floats:
        return of_every_area(values, data.members, len(job.data.areas))

    point = within_range(job, indicator, data.unit, on_map(found.estimate[:, 0]))
    kernel = Kernel(smoother.bandwidth, job.model.bandwidth is None, float(smoother.leverage.sum()))
    gamma = _shrinkage(data, found.sigma2_u)[:, 0]
    sources = {"covariates": on_map(found.curve[:, 0]), "blend": point}
    details, effects = FitDetails(kernel=kernel, sources=sources), (found.estimate - found.curve)[:, 0]
    fit = Fit(effects=effects, shrinkage=gamma, sigma2_u=sigma2_u, members=data.members, details=details)
    if job.model.mse == "none":
        return Estimates.bare(indicator, data.unit, point, fit)
    errors = _bootstrap(job, smoothers, data, found, feedback)

    def draws(count: int, rng: np.random.Generator) -> Floats:
        replicate = rng.integers(len(errors.offsets), size=count)
        variance = errors.sigma2_u[replicate]
        noise = np.sqrt(variance * (1 - _shrinkage(data, variance))).T * rng.standard_normal((count, len(data.members)))
        sign = rng.choice([-1.0, 1.0], (count, 1))  # centres the few replicates on the estimate
        drawn, top = point + on_map(sign * errors.offsets[replicate] + noise), ceiling(data.unit)
        return drawn if top is None else np.clip(drawn, 0, top)

    se = on_map(np.sqrt(errors.mse))
    fit = replace(fit, failed_replicates=0)
    result = Estimates(indicator, data.unit, point, se, *normal_interval(point, se, data.unit), fit, draws)
    return at_own_level(job, result, data) if job.model.mse == "conditional" else result


def _smoothers(job: Job, data: AreaData) -> list[Smoother]:
    """The candidates. They weigh the areas as the plain Fay-Herriot model does."""
    layout = Layout.of(data.design.matrix, data.sampled)
    x, direct, variance = layout.x[data.sampled], data.direct[data.sampled], data.variance[data.sampled]
    sigma2_u = np.zeros(1)
    for _ in range(20):
        root = 1 / np.sqrt(variance + sigma2_u)
        residual = direct - np.sum(x * linalg.lstsq(x * root[:, None], direct * root)[0], axis=1)
        sigma2_u = _moment_variance(residual[:, None], variance, np.array([len(x) - x.shape[1]]))
    weight = 1 / (variance + sigma2_u)
    if job.model.bandwidth is not None:
        smoother = Smoother(layout, weight, max(job.model.bandwidth, 1e-100))
        if smoother.residual_degrees < min(1.9, len(x) / 4):
            message = Message(
                "With a bandwidth of {bandwidth}, the curve passes through every direct estimate. Choose a larger "
                "one, or leave it empty to have it chosen. It is measured in standard deviations of the covariates.",
                bandwidth=job.model.bandwidth,
            )
            raise AnalysisError(message, f"{job.key}.bandwidth")
        return [smoother]
    smoothers = [Smoother(layout, weight, BANDWIDTHS[0])]
    for bandwidth in BANDWIDTHS[1:]:
        job.feedback.check()
        smoother = Smoother(layout, weight, bandwidth)
        if smoother.residual_degrees < len(x) / 2:  # too little would be left to estimate the areas' variance
            break
        smoothers.append(smoother)
    return smoothers


def _fit(smoothers: Sequence[Smoother], data: AreaData, responses: Floats, feedback: Feedback) -> _Fits:
    count = responses.shape[1]
    best, chosen, curve = np.full(count, np.inf), np.zeros(count, dtype=int), np.empty((len(data.members), count))
    for index, smoother in enumerate(smoothers):
        feedback.check()
        fitted = smoother.smooth(responses)
        error = smoother.left_out_error(responses - fitted[data.sampled])
        better = error < best
        best[better], chosen[better], curve[:, better] = error[better], index, fitted[:, better]
    degrees = np.array([smoother.residual_degrees for smoother in smoothers])[chosen]
    sigma2_u = _moment_variance(responses - curve[data.sampled], data.variance[data.sampled], degrees)
    return _Fits(chosen, curve, sigma2_u, _best_prediction(data, responses, curve, sigma2_u))


def _moment_variance(residuals: Floats, variance: Floats, expected: Floats) -> Floats:
    """For each column, the sigma2_u >= 0 at which sum r^2 / (sigma2_u + D) is as `expected`."""
    squares, sigma2_u = residuals**2, np.zeros(len(expected))
    for _ in range(100):  # Newton's steps on the sum's reciprocal, which is concave, rise to the root
        weight = 1 / (variance[:, None] + sigma2_u)
        found, slope = np.sum(squares * weight, axis=0), np.sum(squares * weight**2, axis=0)
        short = found > expected * (1 + 1e-12)
        if not short.any():
            break
        sigma2_u[short] += (found * (found / expected - 1))[short] / slope[short]
    return sigma2_u


def _shrinkage(data: AreaData, sigma2_u: Floats) -> Floats:
    """Areas x variances: the weight of the area's own direct estimate."""
    return sigma2_u / (sigma2_u + np.where(data.sampled, data.variance, np.inf)[:, None])


def _best_prediction(data: AreaData, responses: Floats, curve: Floats, sigma2_u: Floats) -> Floats:
    residuals = np.zeros((len(curve), responses.shape[1]))
    residuals[data.sampled] = responses - curve[data.sampled]
    return curve + _shrinkage(data, sigma2_u) * residuals


def _bootstrap(job: Job, smoothers: Sequence[Smoother], data: AreaData, found: _Fits, feedback: Feedback) -> _Errors:
    """Each replicate chooses its bandwidth and variance again.

    Its true sigma2_u is drawn from the values that the residuals allow, so an estimate of 0 does not pass for
    certainty. The area effects are integrated out: the error is the distance from the best predictor, plus g1.
    """
    variance, areas, replicates = data.variance[data.sampled], len(data.members), job.model.replicates
    residual = (data.direct[:, None] - found.curve)[data.sampled]
    degrees = smoothers[found.smoother[0]].residual_degrees
    reachable = special.gammainc(degrees / 2, np.sum(residual[:, 0] ** 2 / variance) / 2)
    quantiles = np.maximum(reachable * (job.rng.permutation(replicates) + 0.5) / replicates, 1e-300)
    chi_squares = 2 * special.gammaincinv(degrees / 2, quantiles)
    squares, offsets, variances = np.zeros(areas), [], []
    step = max(BLOCK_VALUES // areas, 1)
    for start in range(0, replicates, step):
        feedback.progress(start / replicates)
        sigma2_u = _moment_variance(residual, variance, chi_squares[start : start + step])
        noise = job.rng.standard_normal((len(sigma2_u), len(variance))).T
        responses = found.curve[data.sampled] + np.sqrt(variance[:, None] + sigma2_u) * noise
        refitted = _fit(smoothers, data, responses, feedback).estimate
        offset = _best_prediction(data, responses, found.curve, sigma2_u) - refitted
        squares += np.sum(offset**2 + sigma2_u * (1 - _shrinkage(data, sigma2_u)), axis=1)
        if start * areas < KEPT_VALUES:
            offsets.append(offset.T.astype(np.float32))
            variances.append(sigma2_u)
    return _Errors(squares / replicates, np.vstack(offsets), np.concatenate(variances))


def _residuals(job: Job, estimates: Estimates) -> Residuals:
    members = np.asarray(estimates.fit.members)
    direct = job.direct(estimates.indicator).estimate[members]
    sampled = np.flatnonzero(np.isfinite(direct))
    variance = sampling_variances(job, estimates.indicator).variance[members[sampled]]
    total = variance + (estimates.fit.sigma2_u or 0.0)
    from_curve = (direct - estimates.estimate[members])[sampled] * total / variance
    return Residuals(sampled, from_curve / np.sqrt(total), direct[sampled] - from_curve, np.sqrt(total))


def _check(analysis: Analysis, model: ModelSpec, key: str) -> None:
    if not model.covariates:
        message = Message('The method "fh_kernel" fits a curve to covariates. Choose at least one, or use "fh".')
        raise AnalysisError(message, f"{key}.covariates")


METHOD = Method(
    id="fh_kernel",
    title=phrase("Fay-Herriot with a kernel regression"),
    advice=phrase("For many areas and one to three covariates whose relation to the indicator is not a straight line."),
    level=Level.AREA,
    estimate=estimate,
    description=(
        descriptions.AREA_LEVEL,
        phrase("The regression is a smooth curve that follows the data, not a straight line."),
    ),
    references=(references.FAY_HERRIOT, references.KURNIA),
    processing=Placement("area_model", 2),
    mses=("bootstrap", "conditional", "none"),
    options=("covariates", "select", "bandwidth", "variances", "replicates"),
    residuals=_residuals,
    check=_check,
)
