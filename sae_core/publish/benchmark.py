"""Move a model's estimates so that they agree with the figure of each larger region."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Callable

import numpy as np

from ..arrays import Floats, Ints, Mask
from ..errors import AnalysisError
from ..indicators import ceiling, named
from ..intervals import Z_95
from ..messages import Message, listing
from ..models.common.method import Estimates, Job
from ..results.format import StoredBenchmark, StoredBenchmarkRegion
from ..spec.convert import to_json
from ..spec.types import BenchmarkSpec
from .population import area_population, require_population
from .regions import Regions, Weighting, read_regions
from .targets import direct_figures, official_figures

LARGE_CHANGE = 0.1  # of the model's own figure for the region
MATCHED = 1e-12


def benchmark(job: Job, estimates: Estimates) -> Estimates:
    """The estimates moved by ratio, difference or MSE to their regions' targets, with errors that count the move."""
    spec, indicator, key = job.model.benchmark, estimates.indicator, f"{job.key}.benchmark"
    if spec is None:
        return estimates
    if not named(indicator).is_additive or not (isinstance(spec.to, str) or indicator in spec.to):
        _warn_of_skipping(job, indicator, key)
        return estimates
    require_population(job.data)
    population = area_population(job.data, job.feedback)
    assert population is not None
    regions = read_regions(job.data.areas, spec.by, f"{key}.by", job.feedback)
    if isinstance(spec.to, str):
        target = direct_figures(job, regions, indicator, population)
    else:
        target = official_figures(job.data, regions, spec, indicator, key, job.feedback)
    weighting = Weighting(regions, indicator, population, np.isfinite(estimates.estimate))
    weighting.warn_of_gaps(job.data.areas, job.model.name, key, job.feedback)
    limits = _limits(estimates, target)
    adjusted = _match(estimates.estimate, _shares(spec, estimates, weighting, key), weighting, target, limits)
    before = weighting.combine(estimates.estimate)
    matched = np.isclose(weighting.combine(adjusted), target, rtol=1e-9, atol=MATCHED)
    _judge(job, weighting, before, target, matched, key)
    adjusted = np.where(regions.to_areas(matched) == 1, adjusted, estimates.estimate)
    largest = float(np.nanmax(np.abs(adjusted - estimates.estimate)))
    report = _report(spec, regions, before, target, np.where(matched, target - before, np.nan), largest)
    fit = estimates.fit.with_details(benchmark=report)
    by_region = estimates.by_region and partial(_regional, estimates.by_region, weighting, adjusted, limits)
    return replace(_widened(estimates, adjusted, regions.of_area, limits), fit=fit, by_region=by_region)


def _regional(
    by_region: Callable[[Ints, int], Estimates],
    weighting: Weighting,
    adjusted: Floats,
    limits: tuple[float, float],
    area_region: Ints,
    count: int,
) -> Estimates:
    """A design-based method's regions keep their design variance, but move to the mean of their benchmarked areas."""
    regions = Regions(None, ("",) * count, area_region)
    moved = replace(weighting, regions=regions).combine(adjusted)
    own = by_region(area_region, count)
    if weighting.is_total:  # the areas' totals have no sum where one is missing, but the region has its own
        moved = np.where(np.isnan(moved), own.estimate, moved)
    return _widened(own, moved, np.arange(count), limits)


def _limits(estimates: Estimates, target: Floats) -> tuple[float, float]:
    top = ceiling(estimates.unit)
    signed = top is None and (np.any(estimates.estimate < 0) or np.any(target < 0))
    return -np.inf if signed else 0.0, top or np.inf


def _shares(spec: BenchmarkSpec, estimates: Estimates, weighting: Weighting, key: str) -> Floats:
    """Within a region, the areas move in proportion to these, on the weighting's scale."""
    geometric = named(estimates.indicator).is_geometric
    if spec.method == "ratio" and not geometric:
        return np.abs(estimates.estimate) if ceiling(estimates.unit) is None else np.maximum(estimates.estimate, 0)
    if spec.method != "mse":
        return np.ones(len(estimates.estimate))
    mse = (estimates.se / estimates.estimate if geometric else estimates.se) ** 2
    if not np.any(mse > 0):
        message = Message(
            "Benchmarking by MSE needs standard errors, and this model has none. Turn its MSE on, or benchmark by "
            "ratio or difference."
        )
        raise AnalysisError(message, f"{key}.method")
    return weighting.weight * np.where(mse > 0, mse, np.nanmax(mse))


def _match(
    estimate: Floats, shares: Floats, weighting: Weighting, target: Floats, limits: tuple[float, float]
) -> Floats:
    """An area that reaches the end of its range stays there, and the others make up the rest."""
    regions = weighting.regions
    values = np.clip(estimate, *limits)
    free = np.isfinite(values)
    while True:
        gap = weighting.scale(target) - weighting.scale(weighting.combine(values))
        moving = np.where(free, shares, 0.0)
        capacity = regions.total(weighting.weight * moving)
        step = np.nan_to_num(regions.to_areas(gap / np.where(capacity > 0, capacity, np.nan)))
        moved = weighting.unscale(weighting.scale(values) + step * moving)
        values = np.clip(moved, *limits)
        stopped = free & (values != moved)
        if not stopped.any():
            return values
        free &= ~stopped


def _widened(estimates: Estimates, adjusted: Floats, region: Ints, limits: tuple[float, float]) -> Estimates:
    """The model's MSE plus the squared change (the posterior MSE of You, Rao and Dick).

    Each arm of the interval grows in the same way. In the draws, a region's change is one error that its areas share.
    """
    change = adjusted - estimates.estimate
    lower = adjusted - np.hypot(estimates.estimate - estimates.lower, Z_95 * change)
    upper = adjusted + np.hypot(estimates.upper - estimates.estimate, Z_95 * change)
    model_draws = estimates.draws

    def draws(count: int, rng: np.random.Generator) -> Floats:
        assert model_draws is not None
        drawn = model_draws(count, rng)
        shared = rng.standard_normal((len(drawn), region.max() + 1))[:, region]
        if named(estimates.indicator).is_geometric:
            return drawn * (adjusted / estimates.estimate) ** (1 + shared)
        return np.clip(drawn + change * (1 + shared), *limits)

    return replace(
        estimates,
        estimate=adjusted,
        se=np.hypot(estimates.se, change),
        lower=np.where(change == 0, estimates.lower, np.clip(lower, *limits)),
        upper=np.where(change == 0, estimates.upper, np.clip(upper, *limits)),
        draws=None if model_draws is None else draws,
    )


def _judge(job: Job, weighting: Weighting, before: Floats, target: Floats, matched: Mask, key: str) -> None:
    regions = weighting.regions
    names = {"label": job.model.name, "indicator": weighting.indicator}
    problems = []
    if np.isnan(target).any():
        message = Message(
            "There is no figure of {indicator} to benchmark {label} to in {regions}, which keep the model's own "
            "estimates. Give their official figures, or benchmark by larger regions.",
            regions=regions.describe(np.isnan(target)),
            **names,
        )
        problems.append(("benchmark_missing_target", message))
    if (stuck := np.isfinite(target) & ~matched).any():
        message = Message(
            "{indicator} of {label} could not be benchmarked in {regions}: a population or an estimate is missing, "
            "or estimates of zero cannot be scaled. Fill the gap, or benchmark by difference.",
            regions=regions.describe(stuck),
            **names,
        )
        problems.append(("benchmark_failed", message))
    if not matched.any() and not weighting.is_total:  # one unsampled area is enough to stop a total
        raise _nothing_matched(job, weighting, problems[-1][1], key)
    if (large := matched & (np.abs(target - before) > LARGE_CHANGE * np.abs(before))).any():
        message = Message(
            "Benchmarking changed {indicator} of {label} by more than {limit:.0%} in {regions}. Either the model "
            "fits poorly there, or the figure that it is matched to is imprecise or in another unit.",
            limit=LARGE_CHANGE,
            regions=regions.describe(large),
            **names,
        )
        problems.append(("benchmark_large", message))
    for code, message in problems:
        job.feedback.warn(code, message, key)


def _nothing_matched(job: Job, weighting: Weighting, reason: Message, key: str) -> AnalysisError:
    if not weighting.unweighted.any():
        return AnalysisError(reason, key)
    message = Message(
        "Benchmarking needs the population of {areas}. Give it in a population column, with 0 where nobody lives.",
        areas=listing(job.data.areas.describe(weighting.unweighted)),
    )
    return AnalysisError(message, "areas.population")


def _warn_of_skipping(job: Job, indicator: str, key: str) -> None:
    if not named(indicator).is_additive:
        message = Message(
            "{indicator} is not benchmarked, since a region's value is not the average of its areas' values.",
            indicator=indicator,
        )
    else:
        message = Message("{indicator} is not benchmarked, since it has no official figure.", indicator=indicator)
    job.feedback.warn("not_benchmarked", message, key)


def _report(
    spec: BenchmarkSpec, regions: Regions, before: Floats, target: Floats, change: Floats, largest: float
) -> StoredBenchmark:
    table = np.column_stack([target, before, change, change / np.where(before == 0, np.nan, np.abs(before))])
    cells = [[value if np.isfinite(value) else None for value in row] for row in table.tolist()]
    rows: list[StoredBenchmarkRegion] = [
        {"region": name, "target": row[0], "before": row[1], "change": row[2], "relative_change": row[3]}
        for name, row in zip(regions.names, cells)
    ]
    return {"by": spec.by, "to": to_json(spec.to), "method": spec.method, "regions": rows, "largest_change": largest}
