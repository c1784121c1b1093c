"""Model matrices: putting one together, and refusing one whose coefficients cannot be told apart."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import linalg

from ..arrays import Floats, Mask
from ..errors import AnalysisError
from ..messages import Message, listing
from ..spec import limits
from .dataset import Design

# Below this share of its own spread, what a column adds to the earlier ones is round-off or the rounding of a file.
_COLLINEAR = 1e-6


@dataclass(frozen=True)
class Term:
    """A covariate. With `levels` its values are indices into them, or a matrix with each one's share.

    The first level is the reference.
    """

    name: str
    levels: tuple[str, ...] | None = None

    @property
    def columns(self) -> tuple[str, ...]:
        return (self.name,) if self.levels is None else tuple(f"{self.name}={level}" for level in self.levels[1:])


def model_matrix(terms: Sequence[Term], values: Sequence[Floats], rows: int) -> Floats:
    """The intercept, then each term's columns. Stored by column, which is the quick way to fill and to multiply it."""
    matrix = np.empty((rows, 1 + sum(len(term.columns) for term in terms)), order="F")
    matrix[:, 0] = 1.0
    column = 1
    for term, value in zip(terms, values):
        for level in range(1, len(term.columns) + 1):
            matrix[:, column] = value if term.levels is None else value == level if value.ndim == 1 else value[:, level]
            column += 1
    return matrix


def lacks_value(values: Floats) -> Mask:
    """The rows in which a term's value, or its shares, are NaN."""
    return np.isnan(values if values.ndim == 1 else values[:, 0])


def complete_rows(values: Sequence[Floats], rows: int) -> Mask:
    """The rows in which none of `values` is NaN."""
    complete = np.ones(rows, dtype=bool)
    for value in values:
        complete &= ~lacks_value(value)
    return complete


def build_design(terms: Sequence[Term], values: Sequence[Floats], rows: int, key: str) -> Design:
    """The model matrix with its columns' names. One that is too large, or names two columns alike, is refused."""
    names = ["intercept"]
    positions = {}
    for term in terms:
        positions[term.name] = tuple(range(len(names), len(names) + len(term.columns)))
        names += term.columns
    require_small_enough(len(names), rows, key)
    if len(set(names)) < len(names):
        name = next(name for name in names if names.count(name) > 1)
        raise AnalysisError(Message('Two terms of the model are called "{name}". Rename the column.', name=name), key)
    matrix = model_matrix(terms, values, rows)
    matrix[~complete_rows(values, rows)] = np.nan
    return Design(matrix, tuple(names), positions)


def require_small_enough(columns: int, rows: int, key: str) -> None:
    """Refuse a model matrix before it is made, if fitting it would exhaust the memory."""
    if columns > limits.DESIGN_COLUMNS or columns * rows > limits.DESIGN_CELLS:
        text = Message(
            "The covariates, with their categories and knots, make {columns:,} columns of {rows:,} rows, which is too "
            "large a model. The limit is {most:,} columns. Use fewer covariates or knots, or merge categories.",
            columns=columns,
            rows=rows,
            most=min(limits.DESIGN_COLUMNS, limits.DESIGN_CELLS // max(rows, 1)),
        )
        raise AnalysisError(text, key)


def require_full_rank(design: Design, rows_mask: Mask, key: str) -> None:
    """Refuse a model that the chosen rows cannot identify, naming the covariates to blame."""
    matrix = design.matrix[rows_mask]
    rows, columns = matrix.shape
    if rows <= columns:
        text = Message(
            "The model has {parameters} parameters, but only {rows} areas or households have a sample and all its "
            "covariates. It needs more of them than parameters: use fewer covariates, or add data.",
            parameters=columns,
            rows=rows,
        )
        raise AnalysisError(text, key)
    for name, own in design.terms.items():
        _require_variation(name, [design.names[column] for column in own], matrix[:, list(own)], key)
    if columns > 2:
        _require_independence(design, matrix[:, 1:], key)


def _require_variation(name: str, columns: list[str], block: Floats, key: str) -> None:
    constant = np.ptp(block, axis=0) <= 1e-12 * np.abs(block).max(axis=0, initial=0.0)
    if constant.all():
        text = Message(
            'The covariate "{name}" has the same value throughout the sample, so it explains nothing. Remove it.',
            name=name,
        )
        raise AnalysisError(text, key)
    if not columns[0].startswith(f"{name}="):
        return
    if constant.any():
        text = Message(
            "No sampled area or household has {categories}, so the effect of that cannot be estimated. "
            'Leave "{name}" out of the covariates, or merge its categories in a step of its table that recodes it.',
            categories=listing(column for column, absent in zip(columns, constant) if absent),
            name=name,
        )
        raise AnalysisError(text, key)
    if np.allclose(block.sum(axis=1), 1, rtol=0, atol=1e-9):
        text = Message(
            'The sample has only {categories}, and lacks one more category of "{name}". '
            "Merge that one with another category, or remove the covariate.",
            categories=listing(columns),
            name=name,
        )
        raise AnalysisError(text, key)


def _require_independence(design: Design, matrix: Floats, key: str) -> None:
    centred = matrix - matrix.mean(axis=0)
    lengths = np.sqrt((centred**2).sum(axis=0))
    triangle = linalg.qr(centred / np.where(lengths > 0, lengths, 1.0), mode="raw", check_finite=False)[1]
    dependent = np.flatnonzero(np.abs(np.diag(triangle)) < _COLLINEAR)
    if not dependent.size:
        return
    last = int(dependent[0])
    weights = linalg.solve_triangular(triangle[:last, :last], triangle[:last, last]) if last else np.zeros(0)
    owner = {column: name for name, own in design.terms.items() for column in own}
    names = [owner.get(column, design.names[column]) for column in range(1, len(design.names))]
    text = Message(
        'The covariates are collinear: "{name}" can be calculated from {others}, so their effects cannot be told '
        "apart. Remove one of them.",
        name=names[last],
        others=listing(dict.fromkeys(f'"{names[column]}"' for column in np.flatnonzero(np.abs(weights) > 1e-4))),
    )
    raise AnalysisError(text, key)
