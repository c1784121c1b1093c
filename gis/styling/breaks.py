"""Where one class ends and the next begins. Every method gives round numbers."""

from __future__ import annotations

import math

import numpy as np

from ...sae_core.arrays import Floats
from .style import Breaks

MOST_FOR_NATURAL = 1000  # its work grows with the square
LEAST_EVENNESS = 0.7
MOVED_SHARE = 0.1  # of a class's areas, which rounding a break may move to the next


def find_breaks(values: Floats, method: Breaks, classes: int, whole: bool = False) -> tuple[float, ...]:
    """The inner breaks, ascending. A value on a break belongs to the class above it."""
    values = np.sort(values[np.isfinite(values)])
    if classes < 2 or len(values) < 2 or values[-1] - values[0] <= 1e-9 * abs(values[-1]):
        return ()
    if method is Breaks.QUANTILE:
        breaks = _between(values, np.round(np.arange(1, classes) * len(values) / classes).astype(int).tolist())
    elif method is Breaks.NATURAL:
        breaks = _between(values, _natural_cuts(values, classes))
    elif method is Breaks.EQUAL:
        breaks = _equal(values[0], values[-1], classes)
    else:
        breaks = _round_numbers(values, classes)
    unit = 1.0 if whole else _finest_unit(values)
    tidy = {float(f"{math.ceil(value / unit - 1e-6) * unit:.12g}") for value in breaks}
    return tuple(sorted(value + 0.0 for value in tidy if values[0] < value <= values[-1]))


def _finest_unit(values: Floats) -> float:
    """The last decimal that a legend needs: a finer break would part areas that no reader can tell apart."""
    high = np.quantile(np.abs(values[values != 0]), 0.9)
    spread = float(np.subtract(*np.quantile(values, [0.9, 0.1])))
    finest = max((spread or high) / 100, high / 10_000)
    return min(10.0 ** math.floor(math.log10(finest)), 1.0)


def _steps(largest: float, multiples: tuple[float, ...]) -> list[float]:
    """Round steps from above `largest` down to a tiny fraction of it."""
    top = math.floor(math.log10(largest)) + 1
    return [multiple * 10.0**power for power in range(top, top - 14, -1) for multiple in multiples]


def _round_numbers(values: Floats, classes: int) -> list[float]:
    """Of the runs of equal round steps, the one that best tells the areas apart while filling every class."""
    low, high = values[0], values[-1]
    spread = float(np.subtract(*np.quantile(values, [0.9, 0.1]))) or high - low
    candidates, median = [], float(np.median(values))
    sums, squares = np.concatenate([[0], np.cumsum(values - values.mean())]), len(values) * values.var()
    for step in _steps(spread, (5, 2.5, 2, 1))[:16]:
        middle = round(median / step)
        for first in range(middle - classes, middle + 2):
            breaks = [value for index in range(first, first + classes - 1) if low < (value := index * step) <= high]
            explained, evenness = _merits(values, sums, squares, breaks, classes)
            candidates.append((explained + evenness / 2 - 0.02 * f"{step:e}".startswith("2.5"), evenness, breaks))
    _, evenness, best = max(candidates, key=lambda candidate: round(candidate[0], 9))
    # Equal steps cannot show values that differ by orders of magnitude, as counts of people do.
    return best if evenness > LEAST_EVENNESS else list(find_breaks(values, Breaks.QUANTILE, classes))


def _merits(values: Floats, sums: Floats, squares: float, breaks: list[float], classes: int) -> tuple[float, float]:
    """The share of the variance that lies between the classes, and the entropy of their sizes; both at most 1.

    `sums` are the running sums of the deviations from the mean, and `squares` the sum of their squares.
    """
    ends = np.array([0, *np.searchsorted(values, breaks), len(values)])
    sizes = np.diff(ends)
    totals = np.diff(sums[ends])[sizes > 0]
    shares = sizes[sizes > 0] / len(values)
    entropy = -np.sum(shares * np.log(shares)) / math.log(min(classes, len(values)))
    explained = np.sum(totals**2 / sizes[sizes > 0]) / squares
    return float(explained), float(entropy - 0.1 * np.sum(sizes == 0))


def _equal(low: float, high: float, classes: int) -> list[float]:
    width = (high - low) / classes
    unit = next(step for step in _steps(width, (5, 1)) if step <= width / 4)
    step = round(width / unit) * unit
    first = round(((low + high) / 2 - step * (classes - 2) / 2) / unit) * unit
    return [first + index * step for index in range(classes - 1)]


def _between(values: Floats, cuts: list[int]) -> list[float]:
    """For each cut, the roundest number that puts nearly the same areas below it."""
    ends = [0, *sorted({_off_ties(values, cut) for cut in cuts} - {0, len(values)}), len(values)]
    breaks = []
    for before, cut, after in zip(ends, ends[1:], ends[2:]):
        slack = int(MOVED_SHARE * min(cut - before, after - cut))
        low, high, ideal = values[cut - 1 - slack], values[cut + slack], (values[cut - 1] + values[cut]) / 2
        steps = _steps(max(abs(low), abs(high)), (5, 1))
        near = (rounding(ideal / step) * step for step in steps for rounding in (round, math.ceil, math.floor))
        breaks.append(next((value for value in near if low < value <= high), values[cut]))
    return breaks


def _off_ties(values: Floats, cut: int) -> int:
    """Equal values stay in one class."""
    value = values[min(cut, len(values) - 1)]
    first, last = int(np.searchsorted(values, value, "left")), int(np.searchsorted(values, value, "right"))
    return first if first > 0 and (cut - first <= last - cut or last == len(values)) else last


def _natural_cuts(values: Floats, classes: int) -> list[int]:
    """The positions that give the least sum of squares within classes (Fisher 1958), by dynamic programming."""
    picked = np.unique(np.linspace(0, len(values) - 1, MOST_FOR_NATURAL).round().astype(int))
    sample = values[picked] - values.mean()
    sums, squares = (np.concatenate([[0], np.cumsum(sample**power)]) for power in (1, 2))
    sizes = -np.subtract.outer(np.arange(len(sums)), np.arange(len(sums)))
    within = -np.subtract.outer(squares, squares) - np.subtract.outer(sums, sums) ** 2 / np.maximum(sizes, 1)
    within[sizes <= 0] = np.inf  # the class from position i up to j
    cost, starts = within[0], []
    for _ in range(min(classes, len(sample)) - 1):
        totals = cost[:, None] + within
        starts.append(totals.argmin(axis=0))
        cost = totals.min(axis=0)
    cuts = [len(sample)]
    for start in reversed(starts):
        cuts.append(int(start[cuts[-1]]))
    return [int(picked[cut]) for cut in reversed(cuts[1:])]
