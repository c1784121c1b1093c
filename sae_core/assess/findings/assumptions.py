"""What the residuals say of the model's assumptions."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...indicators import ceiling
from ...messages import Message, listing
from ...models.common.method import Level
from ..diagnostics import Diagnostics
from ..runs import Run, Skipped, attempt
from .finding import LIKELY, SURE, Cure, Finding, Status, with_cure
from .inequality import judge_inequality

SKEWED, VERY_SKEWED = 0.5, 1.0
HEAVY_TAILS = 5.0  # kurtosis
UNEVEN, VERY_UNEVEN = 1.5, 2.0  # the ratio of the residuals' spreads
CURVED = 0.01  # of the residuals' variance
CORRELATED, VERY_CORRELATED = 0.05, 0.15  # Moran's I
DOMINANT = 1.0  # Cook's distance
MISCALIBRATED = 0.05  # the mean gap between fitted and observed rates, as a share of the overall rate
NAMED_AREAS = 3


def judge_assumptions(run: Run, checks: Diagnostics) -> Iterator[Finding]:
    """Normality, even variance, linearity, spatial independence and influential areas."""
    faults = [*_shape(run, checks), *_pattern(run, checks), *_area_effects(run, checks)]
    if faults:
        # They mostly have one cause, so one is told. Two at once are hardly ever chance.
        first = min(faults, key=lambda fault: fault.status is not Status.FAILURE)
        yield replace(first, status=Status.FAILURE) if len(faults) > 1 and _needs_transform(run) else first
    elif not isinstance(checks.residuals, Skipped) and not any(
        isinstance(check, Skipped) and check.crashed for check in (checks.pattern, checks.area_effects)
    ):
        yield Finding(Status.PASS, "residuals", Message("The residuals look as the model assumes."))
    yield from _calibration(run)
    yield from judge_inequality(run)
    yield from _spatial(run, checks)
    yield from _influence(run, checks)


def _shape(run: Run, checks: Diagnostics) -> Iterator[Finding]:
    shape = checks.residuals
    if isinstance(shape, Skipped) or shape.shapiro_p >= LIKELY or run.job.model.errors == "empirical":
        return
    natural = _natural_skewness(run)
    if not -SKEWED <= shape.skewness <= SKEWED + natural:
        grave = shape.shapiro_p < SURE and shape.skewness > VERY_SKEWED and _needs_transform(run)
        cause = Message(
            "The residuals are skewed ({skewness:.1f}, where 0 is even), which can distort the estimates and their "
            "intervals.",
            skewness=shape.skewness,
        )
        cure = _for_shape(run, log_helps=shape.skewness > 0)
        yield with_cure(Status.FAILURE if grave else Status.CAUTION, "residuals", cause, cure)
    elif shape.kurtosis > HEAVY_TAILS + 3 * natural**2:
        cause = Message(
            "Extreme residuals are more common than the model assumes (kurtosis {kurtosis:.1f}, where 3 is normal).",
            kurtosis=shape.kurtosis,
        )
        yield with_cure(Status.CAUTION, "residuals", cause, _for_shape(run, log_helps=False))


def _pattern(run: Run, checks: Diagnostics) -> Iterator[Finding]:
    pattern = checks.pattern
    if isinstance(pattern, Skipped):
        return
    ratio = max(pattern.spread_ratio, 1 / max(pattern.spread_ratio, 1e-9))
    if pattern.spread_p < LIKELY and ratio > UNEVEN:
        grave = pattern.spread_p < SURE and pattern.spread_ratio > VERY_UNEVEN and _needs_transform(run)
        cause = Message(
            "The residuals are {ratio:.1f} times as wide at one end of the predictions as at the other, so some "
            "intervals are too narrow.",
            ratio=ratio,
        )
        cure = _for_spread(run, log_helps=pattern.spread_ratio > 1)
        yield with_cure(Status.FAILURE if grave else Status.CAUTION, "residuals", cause, cure)
    if pattern.curvature_p < LIKELY and pattern.curvature > CURVED:
        cause = Message("The residuals follow a curve: the covariates do not act along a straight line.")
        text = Message("Try another transform, a spline of a covariate, or its logarithm.")
        scale = _other_scale(run, log_helps=True).options
        yield with_cure(Status.CAUTION, "residuals", cause, Cure(text, **scale) if "transform" in scale else text)


def _area_effects(run: Run, checks: Diagnostics) -> Iterator[Finding]:
    shape = checks.area_effects
    if run.fit.sigma2_e is None or isinstance(shape, Skipped):  # at area level they repeat the residuals
        return
    if shape.shapiro_p < SURE and (abs(shape.skewness) > SKEWED or shape.kurtosis > HEAVY_TAILS):
        cause = Message("The area effects are far from normal: a few areas stand apart from the rest.")
        yield with_cure(Status.CAUTION, "residuals", cause, Message("Add a covariate that describes those areas."))


def _calibration(run: Run) -> Iterator[Finding]:
    bins = run.fit.details.calibration
    if not bins or bins["p_value"] is None:
        return
    overall = float(np.average(bins["observed"], weights=bins["size"]))
    off = np.average(np.abs(bins["observed"] - bins["fitted"]), weights=bins["size"]) / min(overall, 1 - overall)
    if bins["p_value"] < LIKELY and off > MISCALIBRATED:
        cause = Message("The fitted chances are too high for some kinds of household, and too low for others.")
        cure = Message("Turn a numeric covariate into categories, or use its logarithm.")
        yield with_cure(Status.CAUTION, "calibration", cause, cure)
    else:
        yield Finding(Status.PASS, "calibration", Message("The fitted chances agree with the survey's answers."))


def _needs_transform(run: Run) -> bool:
    """The EBLUP of a mean stays unbiased whatever the residuals' shape."""
    return run.job.model.transform == "none" and not run.method.is_linear and not _is_smoothed_rate(run)


def _is_smoothed_rate(run: Run) -> bool:
    """A small sample's rate is skewed by nature. With smoothed variances that does not bias a linear model."""
    smoothed = run.job.model.variances == "smoothed" or run.method.pools_variances
    return smoothed and ceiling(run.estimates.unit) is not None


def _natural_skewness(run: Run) -> float:
    """That of a gamma distribution with the direct estimates' typical RSE."""
    direct = run.job.direct(run.indicator)
    known = direct.variance > 0
    if not (_is_smoothed_rate(run) and known.any() and np.nanmean(direct.estimate) > 0):
        return 0.0
    return float(2 * np.sqrt(direct.variance[known].mean()) / np.nanmean(direct.estimate))


def _for_shape(run: Run, log_helps: bool) -> Cure:
    if "errors" not in run.method.options:
        return _other_scale(run, log_helps)
    own = Message('Or predict with the residuals as they are: set "errors" to "empirical", and "tails" to "guarded".')
    return _either(_other_scale(run, log_helps), Cure(own, errors="empirical", tails="guarded"))


def _for_spread(run: Run, log_helps: bool) -> Cure:
    if "error_variance" not in run.method.options or "covariates" in run.job.model.error_variance:
        return _other_scale(run, log_helps)
    own = Message('Or let the variance differ by the covariates ("error_variance").')
    return _either(
        _other_scale(run, log_helps), Cure(own, error_variance=[*run.job.model.error_variance, "covariates"])
    )


def _either(first: Cure, second: Cure) -> Cure:
    return Cure(
        Message("{first} {second}", first=first.message, second=second.message), **(first.options or second.options)
    )


def _other_scale(run: Run, log_helps: bool) -> Cure:
    """The logarithm shortens a long upper tail and evens a spread that grows. It worsens the opposite faults."""
    model, method = run.job.model, run.method
    if method.level is Level.UNIT and method.rates_only:
        return Cure(Message("Add a covariate that describes the areas that stand apart."))
    if method.level is Level.UNIT:
        if "box_cox" not in method.transforms:
            return Cure(
                Message('Compare with the method "ebp" and the transform "log" or "box_cox".'),
                method="ebp",
                transform="log",
            )
        if model.transform == "none" and log_helps:
            return Cure(Message('Use the transform "log".'), transform="log")
        if model.transform in ("none", "log"):
            return Cure(Message('Try the transform "box_cox" or "log_shift".'), transform="box_cox")
        return Cure(Message("Check the survey's largest and smallest values for errors, or add covariates."))
    if method.skewed_form:
        return Cure(
            Message('Compare with the method "{method}".', method=method.skewed_form), method=method.skewed_form
        )
    is_rate = ceiling(run.estimates.unit) is not None
    if model.transform == "none" and not is_rate and log_helps:
        return Cure(Message('Use the transform "log".'), transform="log")
    if model.variances == "design" and not method.pools_variances and (run.job.data.survey is not None or is_rate):
        return Cure(Message("Try smoothed variances."), variances="smoothed")
    if model.transform == "none" and is_rate:
        return Cure(Message('Compare with the method "hb_beta", which allows for skewed rates.'), method="hb_beta")
    return Cure(Message("Check the direct estimates that lie farthest out and their variances, or add covariates."))


def _spatial(run: Run, checks: Diagnostics) -> Iterator[Finding]:
    moran, test, model = checks.moran_residuals, checks.spatial_test, run.job.model
    if isinstance(moran, Skipped):
        return
    spatial = run.method.spatial or model.spatial
    if moran.p_value < 2 * LIKELY and moran.i > CORRELATED:
        cause = Message(
            "Neighbouring areas have like residuals (Moran's I is {i:.2f}), so the model misses a spatial pattern.",
            i=moran.i,
        )
        if spatial:
            text = Message("Try another rule for neighbours, or a spline of the areas' positions.")
            can_add = not model.smooth and not isinstance(attempt(run.job.centroids), Skipped)
            cure = Cure(text, smooth=[{"centroids": True}]) if can_add else Cure(text)
        elif "spatial" in run.method.options:
            cure = Cure(Message("Turn the spatial effect on."), spatial=True)
        else:
            other = run.method.spatial_form or ("sfh" if run.method.level is Level.AREA else "sebp")
            cure = Cure(Message('Use the spatial method "{method}".', method=other), method=other)
        grave = not spatial and moran.p_value < 3 * SURE and moran.i > VERY_CORRELATED
        yield with_cure(Status.FAILURE if grave else Status.CAUTION, "spatial", cause, cure)
    elif spatial and not isinstance(test, Skipped) and test.p_value > 0.05:
        text = Message(
            "No spatial pattern is left in the residuals. What the neighbours add is small, and may be chance."
        )
        yield Finding(Status.PASS, "spatial", text)
    else:
        yield Finding(Status.PASS, "spatial", Message("No spatial pattern is left in the residuals."))


def _influence(run: Run, checks: Diagnostics) -> Iterator[Finding]:
    influence = checks.influence
    if isinstance(influence, Skipped):
        return
    limit = influence.outlier_limit
    highest = limit + _natural_skewness(run) * (limit**2 - 1) / 6  # Cornish and Fisher's quantile
    if outlying := [row.area for row in influence.areas if row.residual < -limit or row.residual > highest]:
        text = Message(
            "The sample differs far more than expected from the model's prediction, above all in {areas}. Check the "
            "data there, or add a covariate that explains the difference.",
            areas=outlying[:NAMED_AREAS],
        )
        yield Finding(Status.CAUTION, "outlying_areas", text)
    elif dominant := [row.area for row in influence.areas if (row.cook or 0) > DOMINANT]:
        text = Message(
            "The coefficients depend heavily on {areas}. Check the covariates there; the logarithm of a skewed "
            "covariate often helps.",
            areas=listing(dominant, NAMED_AREAS),
        )
        yield Finding(Status.CAUTION, "influential_areas", text)
