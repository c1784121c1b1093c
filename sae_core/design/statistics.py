"""Each indicator's weighted estimate in every domain, with its Taylor linearisation."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np
from scipy import special

from ..arrays import Floats, Ints, Mask
from ..errors import AnalysisError
from ..indicators import named
from ..messages import Message
from .domains import Domains, divide, usable_variance

TIE = 1e-9  # cumulated shares this close are equal


@dataclass(frozen=True)
class Linearised:
    """Estimates with their Taylor linearisation: a domain's error is about the sum of its rows' `scores`."""

    domains: Domains
    estimate: Floats
    scores: Floats
    is_mean: bool = False  # a plain weighted mean of the households' values

    def variance(self) -> Floats:
        """NaN where it is zero or rests on one cluster."""
        variance = usable_variance(self.domains.variance(self.scores), self.estimate)
        return np.where(self.domains.sizes.clusters > 1, variance, np.nan)


def linearise(domains: Domains, indicator: str) -> Linearised:
    """The indicator in each domain, whether it is a mean, a total or a nonlinear statistic."""
    if summed := named(indicator).total_of:
        return total(domains, household_values(domains.survey.value, domains.survey.line, summed))
    if (share := named(indicator).quantile) is not None:
        return _quantile(domains, domains.survey.value[domains.rows], share)
    if indicator in _NONLINEAR:
        return _NONLINEAR[indicator](domains, domains.survey.value[domains.rows])
    return mean(domains, household_values(domains.survey.value, domains.survey.line, indicator))


def household_values(value: Floats, line: Floats | None, indicator: str) -> Floats:
    """What is averaged: the value itself, or 1(y < z) (1 - y / z)^alpha (Foster, Greer and Thorbecke 1984)."""
    power = named(indicator).fgt_power
    if power is None:
        return value
    if line is None:
        raise AnalysisError(Message("{indicator} needs a poverty line.", indicator=indicator), "poverty_line")
    return np.where(value < line, (1 - value / line) ** power, 0.0)


def mean(domains: Domains, values: Floats) -> Linearised:
    """The Hájek mean, linearised as a ratio. `values` has an entry for every household of the survey."""
    inside = values[domains.rows]
    estimate = domains.mean(inside)
    return Linearised(domains, estimate, domains.share * (inside - estimate[domains.index]), is_mean=True)


def total(domains: Domains, values: Floats) -> Linearised:
    """The total of Horvitz and Thompson (1952). A domain without a sample gets none, rather than 0."""
    scores = domains.weight * values[domains.rows]
    return Linearised(domains, np.where(domains.sizes.households > 0, domains.total(scores), np.nan), scores)


def _geometric_mean(domains: Domains, value: Floats) -> Linearised:
    if np.any(value <= 0):
        message = Message(
            "The geometric mean needs values above zero, but {count:,} households of the survey have zero or less. "
            "Correct them, or estimate the mean or the median.",
            count=int(np.sum(value <= 0)),
        )
        raise AnalysisError(message, "survey.value")
    logs = np.log(value)
    log_mean = domains.mean(logs)
    estimate = np.exp(log_mean)
    return Linearised(domains, estimate, domains.share * (logs - log_mean[domains.index]) * estimate[domains.index])


def _cumulated(domains: Domains, order: Ints, parts: Floats) -> Floats:
    """By row: the sum of its domain's `parts` up to and including that row, in `order`."""
    sums = domains.total(parts)
    cumulated = np.empty(len(parts))
    cumulated[order] = np.cumsum(parts[order]) - (np.cumsum(sums) - sums)[domains.index[order]]
    return cumulated


def _quantile_function(domains: Domains, value: Floats) -> Callable[[Floats | float], Floats]:
    """From a share, or one for each domain, to the domains' quantiles: the midpoint where a share is met exactly."""
    order = np.lexsort((value, domains.index))
    position = (domains.index + _cumulated(domains, order, domains.share))[order]
    households = domains.sizes.households.astype(int)
    sampled = np.flatnonzero(households)
    last = np.cumsum(households)[sampled] - 1
    first = last - households[sampled] + 1

    def quantile(share: Floats | float) -> Floats:
        quantiles = np.full(domains.count, np.nan)
        wanted = sampled + np.broadcast_to(share, domains.count)[sampled]
        sides = [np.searchsorted(position, wanted + tie) for tie in (-TIE, TIE)]
        quantiles[sampled] = np.mean([value[order[np.clip(side, first, last)]] for side in sides], axis=0)
        return quantiles

    return quantile


def _quantile(domains: Domains, value: Floats, share: float) -> Linearised:
    """After Woodruff (1952): the error of the share below the quantile, times the quantile function's slope."""
    quantile = _quantile_function(domains, value)
    estimate = quantile(share)
    half_width = 2 * np.sqrt(share * (1 - share) / domains.sizes.effective_households)  # two standard errors
    low, high = np.maximum(share - half_width, 0), np.minimum(share + half_width, 1)
    slope = (quantile(high) - quantile(low)) / (high - low)
    below = (value <= estimate[domains.index]).astype(float)
    scores = domains.share * (domains.mean(below)[domains.index] - below) * slope[domains.index]
    return Linearised(domains, estimate, scores)


def _gini(domains: Domains, value: Floats) -> Linearised:
    """Half the mean absolute difference over the mean. One household, or a mean of zero or less, has none."""
    average = domains.mean(value)
    defined = (average > 0) & (domains.sizes.households > 1)
    relative = np.nan_to_num(divide(value, np.where(defined, average, 0)[domains.index]))
    order = np.lexsort((value, domains.index))
    people_below = _cumulated(domains, order, domains.share)
    value_below = _cumulated(domains, order, domains.share * relative)
    distance = relative * (2 * people_below - 1) + 1 - 2 * value_below  # from the domain's other households
    equal = domains.mean(np.abs(relative - 1)) < TIE
    gini = np.where(equal, 0.0, domains.mean(distance) / 2)
    scores = domains.share * (distance - gini[domains.index] * (1 + relative))
    return Linearised(domains, np.where(defined, gini, np.nan), np.where((defined & ~equal)[domains.index], scores, 0))


def _quintile_share(domains: Domains, value: Floats) -> Linearised:
    """The ratio of two ordinates of the generalised Lorenz curve, linearised as by Langel (2012).

    A household that straddles a fifth's end is split. Where the poorest fifth has nothing there is no ratio.
    """
    quantile = _quantile_function(domains, value)

    def held_by_poorest(share: float) -> Floats:
        """By row: values whose mean is the curve's ordinate, and whose deviations are its influence function."""
        limit = quantile(share)[domains.index]
        return np.minimum(value - limit, 0) + share * limit

    poorest, richest = held_by_poorest(0.2), value - held_by_poorest(0.8)
    bottom = domains.mean(poorest)
    defined = (bottom > TIE * domains.mean(np.abs(value))) & (domains.sizes.households > 1)
    bottom = np.where(defined, bottom, np.nan)
    ratio = domains.mean(richest) / bottom
    scores = domains.share * (richest - ratio[domains.index] * poorest) / bottom[domains.index]
    return Linearised(domains, ratio, np.nan_to_num(scores))


def _theil(domains: Domains, value: Floats) -> Linearised:
    """The mean of r log r, with r the value over the mean (Theil 1967), linearised as by Biewen and Jenkins (2006)."""
    _refuse(value < 0, "theil", Message("below zero"))
    relative = divide(value, domains.mean(value)[domains.index])
    terms = special.xlogy(relative, relative)
    index = domains.mean(terms)
    return _entropy(domains, index, terms - (1 + index[domains.index]) * relative + 1)


def _mean_log_deviation(domains: Domains, value: Floats) -> Linearised:
    """The mean of -log r, after the same authors."""
    _refuse(value <= 0, "mld", Message("of zero or less"))
    relative = value / domains.mean(value)[domains.index]
    terms = relative - 1 - np.log(relative)
    index = domains.mean(terms)
    return _entropy(domains, index, terms - index[domains.index])


def _entropy(domains: Domains, index: Floats, influence: Floats) -> Linearised:
    """One household has no index, and round-off is no inequality."""
    index = np.where(domains.sizes.households > 1, np.where(index < TIE**1.5, 0.0, index), np.nan)
    return Linearised(domains, index, np.where((index > 0)[domains.index], domains.share * influence, 0.0))


def _refuse(impossible: Mask, indicator: str, which: Message) -> None:
    if impossible.any():
        message = Message(
            "{indicator} takes logarithms, but {count:,} households of the survey have a value {which}. Correct them, "
            "or estimate the Gini coefficient.",
            indicator=named(indicator).title,
            count=int(impossible.sum()),
            which=which,
        )
        raise AnalysisError(message, "survey.value")


_NONLINEAR = {
    "geometric_mean": _geometric_mean,
    "gini": _gini,
    "quintile_share": _quintile_share,
    "theil": _theil,
    "mld": _mean_log_deviation,
}
