"""The census, gathered into cells of households that the model cannot tell apart.

A cell holds one area, one poverty line, and narrow ranges of x'beta and of the errors' spread. It keeps its mean x and
the variance of x'beta, so the error is of the third order in that range. After this, no work depends on the size of
the census.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..arrays import Floats, Ints
from ..inputs.dataset import CensusChunk
from ..linalg import product
from ..mixed.basis import Basis
from .spread import CovariateSpread

BIN_WIDTH = 0.15  # in standard deviations of a household's error
LINE_WIDTH = 1e-3  # lines that differ by less than this share are averaged
SPREAD_WIDTH = 0.15  # in the log of the errors' standard deviation
_BIN_BITS, _LINE_BITS, _SPREAD_BITS = 22, 18, 4
_CELL_BITS = _BIN_BITS + _LINE_BITS + _SPREAD_BITS
_PERSONS, _HOUSEHOLDS, _SIZES, _LINE, _SQUARES, _X = range(6)  # the columns of the sums


@dataclass(frozen=True)
class Cells:
    """Groups of census households, with an entry for each. x is in the model's internal basis."""

    area: Ints
    areas: int
    persons: Floats
    households: Floats
    size_squares: Floats  # the sum of each household's size squared
    line: Floats
    x: Floats
    variance: Floats  # of x'beta in the cell, for the `beta` that made the cells
    beta: Floats
    within: Floats  # the covariance of x within cells

    def among(self, members: Ints) -> Cells:
        """The same cells, with each area numbered by its place in `members`."""
        return replace(self, area=np.searchsorted(members, self.area), areas=len(members))

    def joined(self, other: Cells) -> Cells:
        """With a few more cells, whose covariance within is taken to be that of these."""
        names = ("area", "persons", "households", "size_squares", "line", "x", "variance")
        return replace(self, **{name: np.concatenate([getattr(self, name), getattr(other, name)]) for name in names})

    def sums(self, values: Floats) -> Floats:
        """By area; NaN for an area without cells."""
        found = np.bincount(self.area, values, self.areas)
        return np.where(np.bincount(self.area, minlength=self.areas) > 0, found, np.nan)

    def variances(self, beta: Floats) -> Floats:
        """Of x'beta within each cell."""
        return np.maximum(self.variance + (beta - self.beta) @ self.within @ (beta + self.beta), 0.0)


def gather(
    chunks: Iterable[CensusChunk],
    areas: int,
    basis: Basis,
    beta: Floats,
    error_sd: float,
    spread: CovariateSpread | None,
) -> tuple[Cells, Floats]:
    """The cells, and each area's mean x over its households. The chunks and that mean have the user's columns."""
    coefficients = basis.change @ beta
    spread = spread and replace(spread, slopes=basis.change @ spread.slopes)
    width = len(beta)
    keys, sums = [np.empty(0, dtype=np.int64)], [np.empty((0, _X + width))]
    cross, household_x = np.zeros((width, width)), np.zeros((areas, width))
    for chunk in chunks:
        is_unsized = bool(np.all(chunk.size == 1))
        persons = chunk.count if is_unsized else chunk.count * chunk.size
        weighted_x = chunk.x if np.all(persons == 1) else persons[:, None] * chunk.x
        cross += product(weighted_x.T, chunk.x)
        centred = product(chunk.x, coefficients) - beta[0]
        cell, found = pd.factorize(_keys(chunk, centred / (BIN_WIDTH * error_sd), spread))
        sizes = persons if is_unsized else persons * chunk.size
        line = persons if chunk.line is None else persons * chunk.line
        people = np.bincount(cell, persons, len(found))  # it is also the sum of the intercept's column
        columns = [persons, chunk.count, sizes, line, persons * centred**2, persons, *weighted_x.T[1:]]
        keys.append(found)
        totals = [people if column is persons else np.bincount(cell, column, len(found)) for column in columns]
        sums.append(np.stack(totals, axis=1))
        if is_unsized:
            np.add.at(household_x, found >> _CELL_BITS, sums[-1][:, _X:])
        else:
            household_x += np.stack([np.bincount(chunk.area, chunk.count * x, areas) for x in chunk.x.T], axis=1)
        if sum(map(len, keys[1:])) > max(len(keys[0]), 100_000):
            keys, sums = ([merged] for merged in _merge(keys, sums))
    cells = _cells(*_merge(keys, sums), cross, areas, basis, beta)
    return cells, household_x / np.where(household_x[:, :1] > 0, household_x[:, :1], np.nan)


def _keys(chunk: CensusChunk, bins: Floats, spread: CovariateSpread | None) -> Ints:
    keys = chunk.area.astype(np.int64) << _LINE_BITS
    if chunk.line is not None:
        lines = chunk.line[:1] if np.all(chunk.line == chunk.line[:1]) else chunk.line
        keys += _place(np.log(np.maximum(lines, 1e-300)) / LINE_WIDTH, _LINE_BITS)
    keys <<= _SPREAD_BITS
    if spread:
        keys += _place(spread.log_sd(chunk.x) / SPREAD_WIDTH + 0.5, _SPREAD_BITS)
    return (keys << _BIN_BITS) + _place(bins, _BIN_BITS)


def _place(values: Floats, bits: int) -> Ints:
    return np.clip(values + 2 ** (bits - 1), 0, 2**bits - 1).astype(np.int64)


def _merge(keys: list[Ints], sums: list[Floats]) -> tuple[Ints, Floats]:
    distinct, cell = np.unique(np.concatenate(keys), return_inverse=True)
    return distinct, np.stack([np.bincount(cell, column, len(distinct)) for column in np.concatenate(sums).T], axis=1)


def _cells(keys: Ints, sums: Floats, cross: Floats, areas: int, basis: Basis, beta: Floats) -> Cells:
    keys, sums = keys[sums[:, _PERSONS] > 0], sums[sums[:, _PERSONS] > 0]
    persons = sums[:, _PERSONS]
    user_x = sums[:, _X:] / persons[:, None]
    within = basis.change.T @ (cross - product(sums[:, _X:].T, user_x)) @ basis.change / max(persons.sum(), 1e-300)
    within[0, :] = within[:, 0] = 0.0  # the intercept's round-off
    x = basis.internal(user_x)
    variance = sums[:, _SQUARES] / persons - (product(x, beta) - beta[0]) ** 2
    return Cells(
        area=keys >> _CELL_BITS,
        areas=areas,
        persons=persons,
        households=sums[:, _HOUSEHOLDS].copy(),
        size_squares=sums[:, _SIZES].copy(),
        line=sums[:, _LINE] / persons,
        x=x,
        variance=variance,
        beta=beta,
        within=within,
    )
