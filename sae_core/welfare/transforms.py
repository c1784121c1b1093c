"""Transforms of household spending, and the two families whose parameter is chosen from the data."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np
from scipy import special

from ..arrays import Floats
from ..linalg import product
from ..mixed.parameters import Axis

HIGHEST_MULTIPLE = 10.0  # of the survey's largest value: where a negative power's infinite tail is cut off
FLOOR_QUANTILE, TOP_QUANTILE = 0.005, 0.99  # of the survey's values, for guarded tails
_CLEAR_SD = 5.5  # a kink that lies further out changes a mean by under a millionth
_PLAIN_LOG = 1e-4  # from this power up, a value is still right to twelve digits
_NEARLY_LOG = 1e-5  # a power below which exp(x) - 1 would lose more digits than the series does


@dataclass(frozen=True)
class Transform:
    """unit x BoxCox((y + shift) / unit, power), or y + shift if the power is None."""

    power: float | None
    shift: float = 0.0
    unit: float = 1.0
    highest: float = math.inf  # of y + shift
    top: float = math.inf  # the y + shift above which it goes on as a logarithm, with the same slope

    def forward(self, values: Floats) -> Floats:
        if self.power is None:
            return values + self.shift
        relative = np.maximum((values + self.shift) / self.unit, 1e-300)
        if (knee := self.top / self.unit) < math.inf:
            beyond = knee**self.power * np.log(np.maximum(relative / knee, 1.0))
            return self.unit * (special.boxcox(np.minimum(relative, knee), self.power) + beyond)
        return self.unit * (special.boxcox(relative, self.power) if self.power else np.log(relative))

    def inverse(self, transformed: Floats) -> Floats:
        if self.power is None:
            return transformed - self.shift
        if self.power == 0:
            return self.unit * np.exp(transformed / self.unit) - self.shift
        logs = self._logs(transformed * (self.power / self.unit)) / self.power
        if (knee := self.top / self.unit) < math.inf:
            beyond = (transformed / self.unit - special.boxcox(knee, self.power)) / knee**self.power
            logs = np.where(beyond > 0, math.log(knee) + beyond, logs)
        return self.unit * np.exp(np.minimum(logs, math.log(self.highest / self.unit))) - self.shift

    def _logs(self, scaled: Floats) -> Floats:
        """log(1 + `scaled`). The plain logarithm is twice as quick, and loses digits only with a power near 0."""
        if abs(self.power or 0) < _PLAIN_LOG:
            return np.log1p(np.maximum(scaled, -1 + 1e-16))
        return np.log(np.maximum(1 + scaled, 2.0**-53))

    def relative_change(self, transformed: Floats, change: Floats) -> float:
        """About the most by which `inverse`, or its slope, changes in proportion when these values move by `change`."""
        power = 1.0 if self.power is None else self.power
        level = transformed if self.power is None else self.unit + power * transformed
        return float(np.fmax.reduce(change / np.maximum(level, 1e-300), initial=0.0)) * max(1.0, power, 1 - 2 * power)

    def is_smooth(self, mean: Floats, sd: Floats) -> bool:
        """Whether these normal distributions keep clear of the knee, the cut and the floor of `inverse`."""
        if not self.power:
            return True
        lowest, highest = float(np.min(mean - _CLEAR_SD * sd)), float(np.max(mean + _CLEAR_SD * sd))
        end = min(self.top, self.highest)
        beyond_end = end < math.inf and highest > self.unit * special.boxcox(end / self.unit, self.power)
        return not beyond_end and min(self.power * lowest, self.power * highest) > -self.unit

    def tamed(self, values: Floats) -> Transform:
        """With a log-normal tail above nearly all of these values, if its own is heavier."""
        if self.power is None or self.power >= 0:
            return self
        return replace(self, top=float(np.quantile(values, TOP_QUANTILE)) + self.shift)

    def reflected(self, transformed: Floats) -> Floats:
        """A drawn value can fall below the transform of zero, and is then put as far above it."""
        if not (self.power and self.power > 0):
            return transformed
        floor = -self.unit / self.power
        return floor + np.abs(transformed - floor)


def floor_of(values: Floats, shift: float) -> float:
    """Where guarded tails raise the lowest values to: half of a low quantile of those that are above -`shift`."""
    positive = (values + shift)[values + shift > 0]
    return float(np.quantile(positive, FLOOR_QUANTILE)) / 2 - shift if len(positive) else -math.inf


class Family:
    """Each member is scaled by the sample's geometric mean, so that likelihoods compare as they stand."""

    axis: Axis

    def member(self, values: Floats, weights: Floats, parameter: float) -> Transform:
        """The transform that this parameter gives for this sample."""
        raise NotImplementedError

    def scaling(self, values: Floats, weights: Floats) -> Callable[[float], Floats]:
        """From the parameter to each column under its own `member`, with what they all need worked out once."""
        raise NotImplementedError

    def unscaled(self, transformed: Floats, values: Floats, weights: Floats, parameter: float) -> Floats:
        transform = self.member(values[:, 0], weights, parameter)
        return transform.inverse(transform.reflected(transformed))


@dataclass(frozen=True)
class BoxCox(Family):
    """The powers of Box and Cox (1964), from -1 to 2, of y + `shift`."""

    shift: float
    axis = Axis("transform", step=0.05, lower=-1.0, upper=2.0, start=0.0)

    def member(self, values: Floats, weights: Floats, parameter: float) -> Transform:
        shifted = np.maximum(values + self.shift, 1e-300)
        highest = HIGHEST_MULTIPLE * float(shifted.max()) if parameter < 0 else math.inf
        return Transform(parameter, self.shift, _geometric_mean(shifted, weights), highest)

    def scaling(self, values: Floats, weights: Floats) -> Callable[[float], Floats]:
        logs = np.log(np.maximum(values + self.shift, 1e-300))
        centre = product(weights, logs) / weights.sum()
        logs -= centre
        units = np.exp(centre)

        def scaled(power: float) -> Floats:
            if abs(power) < _NEARLY_LOG:
                return logs * (1 + power / 2 * logs) * units
            found: Floats = power * logs
            np.exp(found, out=found)
            found -= 1
            found *= units / power
            return found

        return scaled


class LogShift(Family):
    """The parameter is the log of how far the shift lifts the smallest value above 0, in spans to the mean."""

    axis = Axis("transform", step=0.3, lower=math.log(1e-4), upper=math.log(1e3), start=-1.0)

    def member(self, values: Floats, weights: Floats, parameter: float) -> Transform:
        lowest = float(values.min())
        shift = (float(values.mean()) - lowest or 1.0) * math.exp(parameter) - lowest
        return Transform(0.0, shift, _geometric_mean(values + shift, weights))

    def scaling(self, values: Floats, weights: Floats) -> Callable[[float], Floats]:
        above = values - values.min(axis=0)
        spans = np.where(above.any(axis=0), above.mean(axis=0), 1.0)

        def scaled(parameter: float) -> Floats:
            logs = np.log(above + spans * math.exp(parameter))
            centre = product(weights, logs) / weights.sum()
            return (logs - centre) * np.exp(centre)

        return scaled


def family_of(transform: str | None, shift: float) -> Family | None:
    """None for a transform without a parameter to estimate."""
    return {"box_cox": BoxCox(shift), "log_shift": LogShift()}.get(str(transform))


def _geometric_mean(values: Floats, weights: Floats) -> float:
    return math.exp(float(np.dot(weights, np.log(values)) / weights.sum()))
