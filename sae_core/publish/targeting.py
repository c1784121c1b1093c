"""Which areas come first, and how sure that is: probabilities and ranks from joint draws."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import stats

from ..arrays import Floats, Ints, Mask
from ..feedback import Feedback
from ..fit_key import Kind
from ..indicators import End
from ..inputs.dataset import Areas
from ..models.common.method import Estimates
from ..results.format import StoredPair, StoredTargeting
from ..results.result import Field, model_field
from ..spec.types import TargetingSpec
from .draws import central_interval


@dataclass(frozen=True)
class Targeting:
    """One model's answers for one indicator. Areas are ranked among those that have an estimate and draws."""

    spec: TargetingSpec
    poorest: End
    estimates: Estimates
    draws: Floats

    @cached_property
    def ranked(self) -> Mask:
        return np.isfinite(self.estimates.estimate + self.draws.sum(axis=0, dtype=float))

    @property
    def poorest_count(self) -> int:
        return max(int(self.spec.share * self.ranked.sum() + 0.5), 1)

    def fields(self, label: str, rng: np.random.Generator, feedback: Feedback) -> list[Field]:
        """The probabilities, and the ranks with their intervals."""
        ranked = self.ranked
        columns = {}
        threshold = self.spec.thresholds.get(self.estimates.indicator)
        if threshold is not None:
            columns[Kind.EXCEEDS] = np.mean(self.draws > threshold, axis=0)[ranked]
        ranks = self._drawn_ranks(np.flatnonzero(ranked), rng, feedback)
        rank = stats.rankdata(self._sign * self.estimates.estimate[ranked], method="min")
        lower, upper = central_interval(ranks) if ranked.any() else (rank, rank)
        columns[Kind.POOREST] = np.mean(ranks <= self.poorest_count, axis=0)
        columns[Kind.RANK] = rank
        columns[Kind.RANK_LOWER] = np.minimum(np.floor(lower + 1e-6), rank)
        columns[Kind.RANK_UPPER] = np.maximum(np.ceil(upper - 1e-6), rank)
        fields = []
        for kind, values in columns.items():
            filled = np.full(len(ranked), np.nan)
            filled[ranked] = values
            fields.append(model_field(kind, self.estimates, label, filled))
        return fields

    def poorer(self, first: int, second: int) -> float | None:
        """The probability that the first area is the poorer one; a tie counts as half."""
        gap = self._sign * (self.draws[:, second] - self.draws[:, first])
        if np.isnan(gap).any() or np.isnan(self.estimates.estimate[[first, second]]).any():
            return None
        return float(np.mean(np.sign(gap), dtype=float) + 1) / 2

    def summary(self, areas: Areas, pairs: list[tuple[int, int]]) -> StoredTargeting:
        """What was asked, and the answer for each pair of areas."""
        comparisons: list[StoredPair] = [
            {
                "first": areas.codes[first],
                "second": areas.codes[second],
                "first_name": areas.names[first],
                "second_name": areas.names[second],
                "probability": self.poorer(first, second),
            }
            for first, second in pairs
        ]
        return {
            "threshold": self.spec.thresholds.get(self.estimates.indicator),
            "share": self.spec.share,
            "poorest_count": self.poorest_count,
            "ranked": int(self.ranked.sum()),
            "poorest_is": self.poorest,
            "draws": len(self.draws),
            "comparisons": comparisons,
        }

    @property
    def _sign(self) -> int:
        """Values times this are smallest in the poorest area."""
        return -1 if self.poorest == "highest" else 1

    def _drawn_ranks(self, areas: Ints, rng: np.random.Generator, feedback: Feedback) -> Ints:
        ranks = np.empty((len(self.draws), len(areas)), dtype=np.int32)
        places, sign = np.arange(1, len(areas) + 1), self._sign
        for draw, rank in zip(self.draws, ranks):
            feedback.check()
            shuffled = rng.permutation(len(areas))  # so that ties, as at a rate of 0, favour no area
            rank[shuffled[np.argsort(sign * draw[areas[shuffled]], kind="stable")]] = places
        return ranks
