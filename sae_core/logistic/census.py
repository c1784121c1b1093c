"""The census as each area's rate by its effect: the mean of expit(x'beta + v), over the clusters' effects too."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from scipy import sparse, special

from ..arrays import Floats
from ..inputs.dataset import CensusChunk
from ..linalg import product
from ..mixed.basis import Basis
from .laplace import Mode
from .quadrature import NODES, WEIGHTS

PREDICTORS = np.linspace(-24, 24, 1201)  # the census is binned on these
SHIFTS = np.linspace(-10, 10, 101)  # between these, the logit of an area's rate is all but a straight line


@dataclass(frozen=True)
class RateCurves:
    """A row for each area, which is NaN without census rows."""

    logits: Floats  # of the rate, at each of `SHIFTS`
    slope_x: Floats  # a change of beta moves the rate as a shift of this times that change would
    household_x: Floats  # the mean over households, in the user's columns
    persons: Floats
    households: Floats
    effective_size: Floats  # as many equal households would give a rate that varies as much

    @classmethod
    def of(cls, chunks: Iterable[CensusChunk], basis: Basis, mode: Mode) -> RateCurves:
        areas, beta, step = mode.groups.areas, basis.change @ mode.beta, PREDICTORS[1] - PREDICTORS[0]
        shape = (areas, len(PREDICTORS))
        histogram, recent = sparse.csr_matrix(shape), sparse.csr_matrix(shape)
        (slope_x, household_x), squares = np.zeros((2, areas, len(beta))), np.zeros(areas)
        for chunk in chunks:
            predictor = np.clip(product(chunk.x, beta), PREDICTORS[0], PREDICTORS[-2])
            below, share = np.divmod((predictor - PREDICTORS[0]) / step, 1)
            persons, rows = chunk.count * chunk.size, np.arange(len(predictor) + 1)
            for node, weight in ((below, persons * (1 - share)), (below + 1, persons * share)):
                recent += sparse.coo_matrix((weight, (chunk.area, node.astype(int))), shape).tocsr()
            if recent.nnz > histogram.nnz / 16:  # each sum copies the whole, so the large one is seldom added to
                histogram, recent = histogram + recent, sparse.csr_matrix(shape)
            chance = special.expit(predictor + mode.effects[chunk.area])
            for sums, weight in ((slope_x, persons * chance * (1 - chance)), (household_x, chunk.count)):
                sums += sparse.csc_matrix((weight, chunk.area, rows), (areas, len(predictor))) @ chunk.x
            squares += np.bincount(chunk.area, persons * chunk.size, areas)
        histogram += recent
        totals = np.asarray(histogram.sum(axis=1)).ravel()
        persons, households = (np.where(totals > 0, each, np.nan) for each in (totals, household_x[:, 0]))
        table = PREDICTORS[:, None, None] + SHIFTS[:, None] + np.sqrt(mode.parameters.cluster) * NODES
        yes, no = (histogram @ (special.expit(sign * table) @ WEIGHTS) / persons[:, None] for sign in (1, -1))
        slope_x = basis.internal(slope_x / np.where(slope_x[:, :1] > 0, slope_x[:, :1], np.inf))
        return cls(
            np.log(yes / no), slope_x, household_x / households[:, None], persons, households, persons**2 / squares
        )

    def __call__(self, shifts: Floats) -> Floats:
        """The rates at these effects, which have a row for each area."""
        position = (shifts - SHIFTS[0]) / (SHIFTS[1] - SHIFTS[0])
        below = np.clip(np.nan_to_num(position), 0, len(SHIFTS) - 2).astype(int)
        low, high = (np.take_along_axis(self.logits, below + step, axis=1) for step in (0, 1))
        return special.expit(low + (position - below) * (high - low))
