"""Backward elimination by p-value, and stepwise AIC or BIC, in the model with independent area effects.

The cross-products of all candidates are formed once for a grid of area variances. Any subset's likelihood is then a
few small factorisations, with its own best variance found by interpolation. A stepwise search ranks its moves
by updating one set of regressions.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Callable

import numpy as np
from scipy import special

from ..arrays import Floats, Ints
from ..feedback import Feedback
from ..linalg import product
from .candidates import Candidates, cross_products

STAYS_BELOW = 0.05
GRID_STEP = 0.3  # in the logarithm of the variance
MOST_GRID_POINTS = 150
JITTER = 1e-12  # of the diagonal, so that a perfect fit can be factorised
_FINE = np.linspace(0, 4, 801)
_QUARTIC = np.vander(_FINE, 5) @ np.linalg.inv(np.vander(np.arange(5.0)))  # five grid values -> those at _FINE


@dataclass(frozen=True)
class Step:
    """One move of a search."""

    action: str  # "start", "drop" or "add"
    covariate: str | None
    value: float | None  # the criterion afterwards or, in backward elimination, the covariate's p-value
    size: int  # how many candidates are then in the model


class Subsets:
    """The likelihood of any subset of the candidates."""

    def __init__(self, candidates: Candidates) -> None:
        self.candidates = candidates
        self.sample = candidates.sample()
        self.reduced = reduced = candidates.reduce(self.sample)
        typical = float(np.median(1 / reduced.precision))
        largest = 10 * max(float(np.max(reduced.y**2)) if self.sample.scale_is_known else 100.0, typical)
        low, high = math.log(1e-4 * typical), math.log(largest)
        self.logs = np.linspace(low, high, min(int((high - low) / GRID_STEP), MOST_GRID_POINTS))
        ratios = np.append(np.exp(self.logs), 0.0)
        self.products = np.array([cross_products(reduced, ratio) for ratio in ratios])
        self.log_dets = reduced.log_det + np.array([np.log1p(ratio * reduced.precision).sum() for ratio in ratios])

    def best(self, names: Sequence[str], restricted: bool) -> tuple[float, float]:
        """-2 x the greatest log-likelihood, and the area variance (in units of the scale) that gives it."""
        columns = [*self.candidates.columns(names), -1]
        products = self.products[:, columns][:, :, columns] * (1 + JITTER * np.eye(len(columns)))
        pivots = np.einsum("gcc->gc", np.linalg.cholesky(products)) ** 2
        values = self.deviances(pivots[:, -1], self.sample.count - restricted * (len(columns) - 1))
        least, ratio = self.least(values[None] + restricted * np.log(pivots[:, :-1]).sum(axis=1))
        return float(least[0]), float(ratio[0])

    def deviances(self, squares: Floats, count: float) -> Floats:
        """-2 x the log-likelihood, from the residual sums of squares. Their last axis is the grid."""
        fit = squares if self.sample.scale_is_known else count * (1 + np.log(squares / count))
        return self.log_dets + count * math.log(2 * math.pi) + fit

    def least(self, values: Floats) -> tuple[Floats, Floats]:
        """Each row's minimum between the points of the grid, and the area variance there."""
        first = np.clip(values[:, :-1].argmin(axis=1) - 2, 0, len(self.logs) - 5)
        fine = product(np.take_along_axis(values, first[:, None] + np.arange(5), axis=1), _QUARTIC.T)
        lowest, logs = fine.min(axis=1), self.logs[first] + _FINE[fine.argmin(axis=1)] * (self.logs[1] - self.logs[0])
        return np.minimum(values[:, -1], lowest), np.where(values[:, -1] <= lowest, 0.0, np.exp(logs))

    def costs(self, kind: str) -> Floats:
        """What each column adds to the criterion."""
        return np.where(self.candidates.of_areas, *self._costs(kind))

    def criterion(self, names: Sequence[str], kind: str) -> float:
        """The AIC or the BIC of the maximum likelihood fit."""
        between, within = self._costs(kind)
        variances = between + within * ((not self.sample.scale_is_known) + (self.candidates.cluster > 0))
        coefficients = self.costs(kind)[self.candidates.columns(names)].sum()
        return float(self.best(names, restricted=False)[0] + coefficients + variances)

    def _costs(self, kind: str) -> tuple[float, float]:
        """BIC counts areas for what is constant within them, and households for the rest (Delattre and others 2014)."""
        return (2.0, 2.0) if kind == "aic" else (math.log(self.candidates.areas), math.log(self.sample.count))

    def p_values(self, names: Sequence[str]) -> Floats:
        """Wald's F test of each covariate's columns together, in the REML fit."""
        candidates = self.candidates
        columns = candidates.columns(names)
        products = cross_products(self.reduced, self.best(names, restricted=True)[1])
        covariance = np.linalg.inv(products[np.ix_(columns, columns)])
        beta = covariance @ products[columns, -1]
        degrees = self.sample.count - len(columns)
        if not self.sample.scale_is_known:
            covariance *= max(products[-1, -1] - beta @ products[columns, -1], 1e-12 * products[-1, -1]) / degrees
        area_degrees = candidates.areas - candidates.of_areas[columns].sum()
        found = []
        for name in names:
            own = [columns.index(column) for column in candidates.terms[name]]
            statistic = beta[own] @ np.linalg.solve(covariance[np.ix_(own, own)], beta[own]) / len(own)
            of_areas = candidates.of_areas[list(candidates.terms[name])].all()
            found.append(special.fdtrc(len(own), area_degrees if of_areas else degrees, statistic))
        return np.array(found)


class _Regressions:
    """The regression on some of the columns at each point of the grid, kept by the sweep operator (Goodnight 1979)."""

    def __init__(self, products: Floats, columns: Sequence[int]) -> None:
        self._swept = products * (1 + JITTER * np.eye(products.shape[1]))
        self._floor = JITTER * products[:, -1, -1]
        for column in columns:
            self.change(column)

    def change(self, column: int) -> None:
        """Take the column in or, if it is in, out. The pivot's sign tells which."""
        swept = self._swept
        row, pivot = swept[:, column].copy(), swept[:, column, column, None].copy()
        swept -= (row / pivot)[:, :, None] * row[:, None, :]
        swept[:, column] = swept[:, :, column] = row / np.abs(pivot)
        swept[:, column, column] = -1 / pivot[:, 0]

    def squares_after(self, terms: Ints) -> Floats:
        """Terms x grid: the residual sum of squares if the columns in that row of `terms` were changed."""
        cross, own = self._swept[:, terms, -1], self._swept[:, terms[:, :, None], terms[:, None, :]]
        explained = (cross * np.linalg.solve(own, cross[..., None])[..., 0]).sum(axis=2)
        return np.maximum(self._swept[:, -1, -1] - explained.T, self._floor)


def backward(
    test: Callable[[Sequence[str]], Floats], names: Sequence[str], feedback: Feedback
) -> tuple[list[str], list[Step]]:
    """Drops the covariate with the largest p-value until all are significant. `test` gives a model's p-values."""
    kept, path = list(names), [Step("start", None, None, len(names))]
    while kept:
        feedback.progress(1 - len(kept) / len(names))
        p_values = test(kept)
        if p_values.max() <= STAYS_BELOW:
            break
        weakest = kept.pop(int(p_values.argmax()))
        path.append(Step("drop", weakest, float(p_values.max()), len(kept)))
    return kept, path


def stepwise(subsets: Subsets, names: Sequence[str], kind: str, feedback: Feedback) -> tuple[list[str], list[Step]]:
    """From the full model, each step drops or adds the one covariate that lowers the criterion most."""
    candidates, costs = subsets.candidates, subsets.costs(kind)
    terms = [list(candidates.terms[name]) for name in names]
    widths, term_costs = np.array([len(term) for term in terms]), np.array([costs[term].sum() for term in terms])
    regressions = _Regressions(subsets.products, candidates.columns(names))
    kept, present = list(names), subsets.criterion(names, kind)
    path = [Step("start", None, present, len(kept))]
    while names:
        feedback.check()
        squares = np.empty((len(names), len(subsets.log_dets)))
        for alike in (np.flatnonzero(widths == width) for width in np.unique(widths)):
            squares[alike] = regressions.squares_after(np.array([terms[place] for place in alike]))
        deviances = subsets.least(subsets.deviances(squares, subsets.sample.count))[0]
        place = int(np.argmin(deviances + np.where([name in kept for name in names], -term_costs, term_costs)))
        trial = [name for name in names if (name in kept) != (name == names[place])]
        value = subsets.criterion(trial, kind)  # afresh, so that no rounding gathers in what is reported
        if value >= present - 1e-6:
            break
        path.append(Step("drop" if names[place] in kept else "add", names[place], value, len(trial)))
        kept, present = trial, value
        for column in terms[place]:
            regressions.change(column)
    return kept, path
