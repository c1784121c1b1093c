"""Rank-normalised split R-hat, and bulk and tail effective sample sizes (Vehtari et al. 2021)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np
from scipy import fft, special

from ..arrays import Floats, Ints
from ..threads import in_threads

LARGEST_R_HAT = 1.01
SMALLEST_ESS = 400.0
CHUNK_NUMBERS = 100_000
SUSPECTS = 40
MANY_TIES = 100  # ties matter once about one draw in so many has the same value
_FOLDED_VARIANCE = 1 - 2 / np.pi  # of a standard normal's absolute value


@dataclass(frozen=True)
class Convergence:
    """R-hat and the effective sample sizes (ESS), with an entry for each recorded quantity."""

    r_hat: Floats
    ess_bulk: Floats
    ess_tail: Floats

    @property
    def worst_r_hat(self) -> float:
        return float(self.r_hat.max())

    @property
    def smallest_ess(self) -> float:
        return float(min(self.ess_bulk.min(), self.ess_tail.min()))

    @property
    def shortfall(self) -> float:
        """About how many times as long the chains have to be; under 1 once they are long enough."""
        return max((self.worst_r_hat - 1) / (LARGEST_R_HAT - 1), SMALLEST_ESS / self.smallest_ess)

    @property
    def reached(self) -> bool:
        return self.shortfall < 1


def assess_convergence(draws: Floats, check: Callable[[], None] = lambda: None) -> Convergence:
    """`draws` is iterations x chains x quantities."""
    half, chains = len(draws) // 2, draws.shape[1]
    count = 2 * half * chains
    scores = special.ndtri((np.arange(1, count + 1) - 0.375) / (count + 0.25)).astype(np.float32)
    width = max(1, CHUNK_NUMBERS // count)

    def assess(first: int) -> Floats:
        chunk = draws[len(draws) - 2 * half :, :, first : first + width]
        return _assess(np.ascontiguousarray(chunk.T).reshape(-1, count), scores, (-1, 2 * chains, half))

    parts = []
    for part in in_threads(assess, range(0, draws.shape[2], width)):
        check()
        parts.append(part)
    return Convergence(*np.concatenate(parts, axis=1).astype(float))


def likeliest_to_fail(draws: Floats) -> Ints:
    """The few quantities whose half chains differ most in mean or in spread, found without ranking any."""
    half = len(draws) // 2
    halves = draws[len(draws) - 2 * half :].reshape(2, half, *draws.shape[1:])
    worst, width = [], max(1, CHUNK_NUMBERS // halves[..., 0].size)
    for first in range(0, draws.shape[2], width):
        chunk = halves[..., first : first + width]
        centred = chunk - chunk.mean(axis=1).mean(axis=(0, 1))
        square = np.einsum("hicq,hicq->q", centred, centred) + 1e-37
        means, spreads = centred.mean(axis=1), np.abs(centred, out=centred).mean(axis=1)
        worst.append(np.maximum(means.var(axis=(0, 1)), spreads.var(axis=(0, 1)) / _FOLDED_VARIANCE) / square)
    return np.argsort(np.concatenate(worst), kind="stable")[-SUSPECTS:]


def _assess(values: Floats, scores: Floats, split: tuple[int, int, int]) -> Floats:
    """`values` has a row per quantity, which `split` cuts into half chains."""
    count = len(scores)
    order = _ascending(values)
    ordered = _taken(values, order)
    median = (ordered[:, count // 2 - 1] + ordered[:, count // 2]) / 2
    # The distances from the median are two sorted runs, which a stable sort merges in one pass.
    by_distance = np.argsort(np.abs(ordered - median[:, None]), axis=1, kind="stable")
    bulk = _place(scores, order).reshape(split)
    folded = _place(scores, _taken(order, by_distance)).reshape(split)
    tails = [values <= ordered[:, [int(share * (count - 1))]] for share in (0.05, 0.95)]
    ess_tail = np.minimum(*(_ess(tail.astype(np.float32).reshape(split)) for tail in tails))
    stuck = ordered[:, 0] == ordered[:, -1]
    # Single precision has few values near 1. The order of so many ties is that of the chains, and would set them apart.
    spaced = ordered[:, :: max(count // MANY_TIES, 2)]
    for row in np.flatnonzero((spaced[:, 1:] == spaced[:, :-1]).any(axis=1) & ~stuck):
        bulk[row].flat, folded[row].flat = _tied(scores, values[row]), _tied(scores, np.abs(values[row] - median[row]))
    r_hat = np.maximum(_r_hat(bulk), _r_hat(folded))
    return np.stack([np.where(stuck, count, r_hat), _ess(bulk), ess_tail])


def _ascending(values: Floats) -> Ints:
    """Each row's stable order. In single precision, two radix sorts of 16 bits are faster than a merge."""
    if values.dtype != np.float32:
        return np.argsort(values, axis=1, kind="stable")
    bits = values.view(np.int32)
    keys = bits ^ ((bits >> 31) & 0x7FFFFFFF)  # whole numbers in the same order
    by_low = np.argsort(keys.astype(np.uint16), axis=1, kind="stable")
    by_high = np.argsort(_taken((keys >> 16).astype(np.int16), by_low), axis=1, kind="stable")
    return _taken(by_low, by_high)


def _taken(rows: np.ndarray, order: Ints) -> np.ndarray:
    """`take_along_axis`, by the faster flat index."""
    return rows.take(order + np.arange(0, rows.size, rows.shape[1])[:, None])


def _place(scores: Floats, order: Ints) -> Floats:
    placed = np.empty(order.shape, scores.dtype)
    np.put_along_axis(placed, order, scores[None], axis=1)
    return placed


def _tied(scores: Floats, values: Floats) -> Floats:
    """Equal values share the score of their middle rank."""
    _, which, counts = np.unique(values, return_inverse=True, return_counts=True)
    return scores[np.cumsum(counts) - 1 - counts // 2][which]


def _r_hat(chains: Floats) -> Floats:
    length = chains.shape[2]
    within = chains.var(axis=2, ddof=1).mean(axis=1)
    return np.sqrt((length - 1) / length + chains.mean(axis=2).var(axis=1, ddof=1) / (within + 1e-30))


def _ess(chains: Floats) -> Floats:
    """Sum the autocorrelations by Geyer's initial monotone sequence."""
    _, count, length = chains.shape
    means = chains.mean(axis=2, keepdims=True)
    size = fft.next_fast_len(2 * length, real=True)
    spectrum = fft.rfft(chains - means, size)
    covariance = fft.irfft((spectrum.real**2 + spectrum.imag**2).mean(axis=1), size)[:, :length] / length
    total = covariance[:, :1] + means.var(axis=1, ddof=1) + 1e-30
    correlation = 1 - (covariance[:, :1] * length / (length - 1) - covariance) / total
    correlation[:, 0] = 1
    pairs = correlation[:, 0 : length - 1 : 2] + correlation[:, 1:length:2]
    time = 2 * np.maximum(np.minimum.accumulate(pairs, axis=1), 0).sum(axis=1) - 1
    return count * length / np.maximum(time, 1 / np.log10(count * length))
