"""A multifrontal Cholesky factor, with the diagonal of the inverse by selected inversion (Takahashi's equations).

scipy's only sparse factorisation, SuperLU, plans anew for every matrix and has no selected inversion.
Every BLAS call works in place on a part of a front, since copying would cost more than the arithmetic.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Callable

import numpy as np
from scipy.linalg import LinAlgError, blas, lapack

from ..arrays import Floats
from .elimination import Block, Elimination

Check = Callable[[], None]  # called between blocks, so that a large factorisation can be cancelled
Part = tuple[Block, Floats, Floats]  # a block's columns of the factor L: its triangle, and the rectangle below that


def whitened(plan: Elimination, values: Floats, right: Floats, check: Check = lambda: None) -> tuple[float, Floats]:
    """The log-determinant, and L^-1 `right`, whose cross-products are the quadratic forms in the inverse.

    That is all a likelihood needs, so each part of the factor is dropped as soon as it is used.
    """
    work, diagonal = right[plan.order], np.empty(len(right))
    for block, triangle, below in _eliminate(plan, values, check):
        diagonal[block.start : block.stop] = triangle.diagonal()
        if work.size:
            _forward(block, triangle, below, work)
    return 2 * float(np.log(diagonal).sum()), work


class Cholesky:
    """The whole factor of the matrix that has `values` at the plan's entries."""

    def __init__(self, plan: Elimination, values: Floats, check: Check = lambda: None) -> None:
        self._plan, self._check = plan, check
        self._parts = [
            (block, triangle.copy("F"), below.copy("F")) for block, triangle, below in _eliminate(plan, values, check)
        ]
        self.log_det = 2 * float(np.log(np.concatenate([part[1].diagonal() for part in self._parts])).sum())

    def solve(self, right: Floats) -> Floats:
        """The inverse times each column of `right`."""
        work = np.ascontiguousarray(right[self._plan.order], dtype=float)
        for part in self._parts:
            self._check()
            _forward(*part, work)
        return self._substitute_back(work)

    def correlate(self, noise: Floats) -> Floats:
        """Turn columns of independent standard normals into columns whose covariance is the inverse."""
        return self._substitute_back(np.array(noise, order="C"))

    def inverse_diagonal(self) -> Floats:
        """The variances, if the matrix is a precision, without forming the whole inverse."""
        plan, diagonal = self._plan, np.empty(len(self._plan.order))
        borders: dict[int, Floats] = {}  # the inverse on the borders of the blocks that are still to come, packed
        for index in reversed(range(len(self._parts))):
            self._check()
            block, triangle, below = self._parts[index]
            root, _ = lapack.dtrtri(triangle, lower=1)
            found = np.einsum("ij,ij->j", root, root)
            if block.parent >= 0:
                outer, _ = lapack.dtpttr(len(block.border), borders.pop(index), uplo="L")
                slope = blas.dtrmm(1.0, root, below, side=1, lower=1)
                cross = blas.dsymm(-1.0, outer, slope, lower=1)
                found -= np.einsum("ij,ij->j", slope, cross)
            diagonal[plan.order[block.start : block.stop]] = found
            if block.children:
                front, _ = lapack.dlauum(root, lower=1, overwrite_c=1)
                if block.parent >= 0:
                    own = blas.dgemm(-1.0, slope, cross, beta=1.0, c=front, trans_a=1, overwrite_c=1)
                    front = np.concatenate([part.ravel("F") for part in (own, cross, outer)])
                for child in block.children:
                    borders[child] = front.ravel("F").take(plan.border_in_parent(child))
        return diagonal

    def _substitute_back(self, work: Floats) -> Floats:
        for block, triangle, below in reversed(self._parts):
            self._check()
            own = work[block.start : block.stop].T
            if block.parent >= 0:
                own = blas.dgemm(-1.0, work.take(block.border, axis=0).T, below, beta=1.0, c=own, overwrite_c=1)
            work[block.start : block.stop] = blas.dtrsm(1.0, triangle, own, side=1, lower=1, overwrite_b=1).T
        solved = np.empty_like(work)
        solved[self._plan.order] = work
        return solved


def _eliminate(plan: Elimination, values: Floats, check: Check) -> Iterator[Part]:
    """The parts of the factor in turn. They share one stretch of memory, so each is valid only until the next."""
    memory = np.empty(plan.largest_front)
    updates: dict[int, Floats] = {}  # what each block adds to its parent's front, packed
    for index, block in enumerate(plan.blocks):
        check()
        front = memory[: block.front_size]
        front.fill(0.0)
        for child in block.children:
            if child == block.children[0]:
                front[plan.border_in_parent(child)] = updates.pop(child)
            else:
                places, update = plan.border_in_parent(child), updates.pop(child)
                update += front.take(places)
                front[places] = update
        front[block.positions] += values[block.entries]
        triangle, below, rest = block.split(front)
        triangle, failed = lapack.dpotrf(triangle, lower=1, clean=0, overwrite_a=1)
        if failed:
            raise LinAlgError("The matrix is not positive definite.")
        if block.parent >= 0:
            below = blas.dtrsm(1.0, triangle, below, side=1, lower=1, trans_a=1, overwrite_b=1)
            rest = blas.dsyrk(-1.0, below, beta=1.0, c=rest, lower=1, overwrite_c=1)
            updates[index], _ = lapack.dtrttp(rest, uplo="L")
        yield block, triangle, below


def _forward(block: Block, triangle: Floats, below: Floats, work: Floats) -> None:
    """One block's step of forward substitution, in place."""
    own = blas.dtrsm(1.0, triangle, work[block.start : block.stop].T, side=1, lower=1, trans_a=1, overwrite_b=1)
    work[block.start : block.stop] = own.T
    if block.parent >= 0:
        rest = work.take(block.border, axis=0).T
        work[block.border] = blas.dgemm(-1.0, own, below, beta=1.0, c=rest, trans_b=1, overwrite_c=1).T
