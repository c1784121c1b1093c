"""Bias, error and coverage of one model's estimates, each with its Monte Carlo error.

The areas of one run share a fit, so their errors are correlated. Every Monte Carlo error is therefore computed from
the differences between runs.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..sae_core.arrays import Floats, Mask
from .scenario import Record

COVERAGE_RANGE = (93.0, 97.0)
ENOUGH_COVERAGE = (90.0, 100.0)  # where no model is right
MSE_RANGE = (-10.0, 10.0)


@dataclass(frozen=True)
class Figure:
    """In percent."""

    value: float
    error: float

    @classmethod
    def of(cls, value: float, influences: Floats) -> Figure:
        """`influences` are each run's first-order contribution."""
        return cls(100 * float(value), 100 * float(np.std(influences, ddof=1) / np.sqrt(len(influences))))

    @classmethod
    def ratio(cls, above: Floats, below: Floats) -> Figure:
        """Of two sums over the runs."""
        ratio = above.sum() / below.sum()
        return cls.of(ratio, (above - ratio * below) / below.mean())

    def within(self, limits: tuple[float, float]) -> bool:
        return limits[0] <= round(self.value, 1) <= limits[1]


@dataclass(frozen=True)
class Outcomes:
    """Runs x areas."""

    truth: Floats
    estimate: Floats
    se: Floats
    lower: Floats
    upper: Floats

    @classmethod
    def of(
        cls, record: Record, indicator: str, label: str, areas: Mask | None = None, truth: str | None = None
    ) -> Outcomes:
        """`truth` names another indicator to judge the estimates by. Runs without the model are left out."""
        name = f"{indicator}_{label}"
        arrays = [record[key] for key in cls.keys(indicator, label, truth)]
        runs = np.isfinite(record[name]).any(axis=1)
        chosen = np.isfinite(record[name]).any(axis=0) & (True if areas is None else areas)
        return cls(*(values[runs][:, chosen] for values in arrays))

    @staticmethod
    def keys(indicator: str, label: str, truth: str | None = None) -> list[str]:
        """Where a record holds each field."""
        return [f"true_{truth or indicator}", *(f"{indicator}_{label}{end}" for end in ("", "_se", "_lo", "_hi"))]

    @property
    def errors(self) -> Floats:
        return self.estimate - self.truth

    @property
    def has_intervals(self) -> bool:
        return bool(np.isfinite(self.se).any())

    def coverage(self) -> Figure:
        """Among the intervals that were given."""
        covered = (self.lower <= self.truth) & (self.truth <= self.upper)
        return Figure.ratio(covered.sum(axis=1), np.isfinite(self.se).sum(axis=1))

    def mse_bias(self) -> Figure:
        """The mean estimated MSE over the true one, less 1. Where only some runs estimate it, all give the true one."""
        estimating = np.isfinite(self.se).any(axis=1)
        counted = np.isfinite(self.se) | ~estimating[:, None]
        claimed = np.nansum(self.se**2, axis=1) / estimating.mean()
        actual = np.sum(np.where(counted, self.errors**2, 0.0), axis=1)
        ratio = claimed.mean() / actual.mean()
        influences = (claimed - claimed.mean() * estimating / estimating.mean()) - ratio * (actual - actual.mean())
        return Figure.of(ratio - 1, influences / actual.mean())

    def se_ratio_by_fifth(self) -> list[float]:
        """The root mean se² over the real RMSE, from the fifth with the lowest estimates to that with the highest."""
        fifths = np.array_split(np.argsort(self.estimate, axis=None), 5)
        return [float(np.linalg.norm(self.se.flat[own]) / np.linalg.norm(self.errors.flat[own])) for own in fifths]

    def relative_bias(self) -> Figure:
        """Each area's mean error over its mean true value, averaged over the areas."""
        level = self.truth.mean(axis=0)
        bias = self.errors.mean(axis=0) / level
        return Figure.of(bias.mean(), np.mean((self.errors - bias * self.truth) / level, axis=1))

    def relative_rmse(self) -> Figure:
        """Each area's root MSE over its mean true value, averaged over the areas."""
        return Figure.of(*self._relative_rmse())

    def gain_over(self, other: Outcomes) -> Figure:
        """By how much the relative RMSE is below that of another model in the same runs."""
        (own, own_influences), (base, base_influences) = self._relative_rmse(), other._relative_rmse()
        return Figure.of(1 - own / base, (own_influences - own / base * base_influences) / base)

    def _relative_rmse(self) -> tuple[float, Floats]:
        level, mse = self.truth.mean(axis=0), np.mean(self.errors**2, axis=0)
        relative = np.sqrt(mse) / level
        return relative.mean(), np.mean(relative * (self.errors**2 / (2 * mse) - self.truth / level), axis=1)


def sampled_areas(record: Record) -> Mask:
    return record["sample_size"][0] != 0
