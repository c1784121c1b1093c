"""Pareto-smoothed importance sampling, PSIS (Vehtari, Simpson, Gelman, Yao and Gabry 2024)."""

from __future__ import annotations

import numpy as np
from scipy.special import softmax

from ..arrays import Floats

TRUSTED_SHAPE = 0.7  # over this Pareto k, a few draws carry the weight
TRIED_SCALES = 40


def smoothed_weights(log_ratios: Floats) -> tuple[Floats, Floats]:
    """Each row's weights, which sum to 1, with the largest replaced by quantiles of a fitted tail; and its shape k."""
    count = log_ratios.shape[1]
    length = int(np.ceil(min(count / 5, 3 * np.sqrt(count))))
    ratios = np.exp(log_ratios - log_ratios.max(axis=1, keepdims=True))
    rows = np.arange(len(ratios))[:, None]
    largest = np.argpartition(ratios, -length - 1, axis=1)[:, -length - 1 :]
    largest = largest[rows, np.argsort(ratios[rows, largest], axis=1, kind="stable")]
    threshold, tail = ratios[rows, largest[:, :1]], largest[:, 1:]
    shape, scale = _fit_pareto(np.maximum(ratios[rows, tail] - threshold, 1e-100))
    survival = 1 - (np.arange(length) + 0.5) / length
    with np.errstate(over="ignore"):
        ratios[rows, tail] = np.minimum(threshold + scale * np.expm1(-shape * np.log(survival)) / shape, 1)
    return ratios / ratios.sum(axis=1, keepdims=True), shape[:, 0]


def _fit_pareto(excess: Floats) -> tuple[Floats, Floats]:
    """Zhang and Stephens (2009) on rows of ascending values, with the shape pulled a little towards 0.5."""
    count = excess.shape[1]
    spacing = 1 - np.sqrt(TRIED_SCALES / (np.arange(TRIED_SCALES) + 0.5))
    rates = 1 / excess[:, -1:] + spacing / (3 * excess[:, [int(count / 4 + 0.5) - 1]])
    shapes = np.log1p(-rates[:, :, None] * excess[:, None]).mean(axis=2)
    rate = (softmax(count * (np.log(-rates / shapes) - shapes - 1), axis=1) * rates).sum(axis=1, keepdims=True)
    shape = np.log1p(-rate * excess).mean(axis=1, keepdims=True)
    return (count * shape + 5) / (count + 10), -shape / rate
