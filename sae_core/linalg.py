"""Dense products through scipy's BLAS, since some Windows installers ship a numpy without one."""

from __future__ import annotations

import numpy as np
from scipy.linalg import blas

from .arrays import Floats


def product(left: Floats, right: Floats) -> Floats:
    """`left @ right` for vectors and matrices, without copying one that is contiguous in either order."""
    if left.size == 0 or right.size == 0:
        return np.zeros(left.shape[:-1] + right.shape[1:])
    if left.ndim == 1:
        return product(right.T, left) if right.ndim == 2 else product(left[None, :], right)[0]
    if right.ndim == 1:  # a product of matrices would first copy `left` into blocks
        return blas.dgemv(1.0, left, right) if left.flags.f_contiguous else blas.dgemv(1.0, left.T, right, trans=1)
    multiply = blas.sgemm if left.dtype == right.dtype == np.float32 else blas.dgemm
    # BLAS works by columns, so it is asked for the transpose of the product.
    first, turn_first = (right, 1) if right.flags.f_contiguous else (right.T, 0)
    second, turn_second = (left, 1) if left.flags.f_contiguous else (left.T, 0)
    return multiply(1.0, first, second, trans_a=turn_first, trans_b=turn_second).T
