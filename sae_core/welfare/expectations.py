"""Moments of a household's spending and poverty gap, when its transformed spending is normal."""

from __future__ import annotations

import math
from typing import Callable

import numpy as np
from scipy import special

from ..arrays import Floats
from ..hermite import normal_nodes
from .transforms import Transform

_TAIL_SD = 7.0  # standard deviations beyond which nothing counts
_LEGENDRE = np.polynomial.legendre.leggauss(24)
_HERMITE, _FEW_HERMITE = normal_nodes(24), normal_nodes(5)
_GENTLE = 0.6  # the relative change of spending with one standard deviation, up to which the few nodes serve


def gap_moments(transform: Transform, mean: Floats, sd: Floats, line: Floats, highest: int) -> list[Floats]:
    """E[1(y < line) (1 - y / line)^power] for each power from 0 to `highest`."""
    distance = np.maximum((transform.forward(line) - mean) / sd, -35.0)
    poor = special.ndtr(distance)
    if highest == 0:
        return [poor]
    if transform.power == 0:
        return _log_gaps(poor, distance, sd / transform.unit, 1 + transform.shift / line, highest)
    start, stop = np.minimum(distance - 3, -_TAIL_SD), np.minimum(distance, _TAIL_SD)
    totals = np.zeros((highest + 1, len(mean)))
    for node, weight in zip(*_LEGENDRE):
        z = start + (stop - start) * (node + 1) / 2
        gap = np.maximum(1 - transform.inverse(mean + sd * z) / line, 0.0)
        term = weight * np.exp(-z * z / 2)
        for total in totals:
            total += term
            term *= gap
    return list(totals * (poor / totals[0]))


def _log_gaps(poor: Floats, distance: Floats, sd: Floats, rescale: Floats, highest: int) -> list[Floats]:
    """The binomial expansion in the log-normal's partial moments, as shares of the shifted line."""
    partial = [poor]
    for power in range(1, highest + 1):
        step = power * sd
        partial.append(np.exp(np.minimum(step * (step / 2 - distance), 700.0)) * special.ndtr(distance - step))
    moments = [poor]
    for power in range(1, highest + 1):
        total = poor.copy()
        for order in range(1, power + 1):
            total += (-1) ** order * math.comb(power, order) * partial[order]
        moments.append(np.maximum(total, 0.0) * rescale**power)
    return moments


def value_mean(transform: Transform, mean: Floats, sd: Floats) -> Floats:
    """The mean of y, whose transform is normal with this `mean` and `sd`."""
    if transform.power is None:
        return mean - transform.shift
    if transform.power == 0:
        return transform.inverse(mean + sd**2 / (2 * transform.unit))
    is_gentle = transform.is_smooth(mean, sd) and transform.relative_change(mean, sd) < _GENTLE
    nodes = _FEW_HERMITE if is_gentle else _HERMITE
    return _average(lambda z: transform.inverse(mean + sd * z), *nodes)


def value_variance(transform: Transform, mean: Floats, sd: Floats) -> Floats:
    """The variance of that y."""
    if transform.power is None:
        return sd**2
    expected = value_mean(transform, mean, sd)
    if transform.power == 0:
        return (expected + transform.shift) ** 2 * np.expm1((sd / transform.unit) ** 2)
    return _average(lambda z: (transform.inverse(mean + sd * z) - expected) ** 2, *_HERMITE)


def _average(function: Callable[[float], Floats], nodes: Floats, weights: Floats) -> Floats:
    return np.asarray(sum(weight * function(node) for node, weight in zip(nodes, weights) if weight > 1e-12))
