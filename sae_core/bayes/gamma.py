"""The log of the gamma function and its derivative, together, and faster than by scipy.

Both come from one logarithm, by Stirling's series about x - 1/2. Small arguments are first raised by the recurrence.
"""

from __future__ import annotations

import math

import numpy as np

from ..arrays import Floats
from .expansion import horner

SMALL = 6.0  # and the number of recurrences
_CONSTANT = math.log(2 * math.pi) / 2
_NOTHING = np.zeros(())


def gamma_functions(x: Floats, value: bool, slope: bool) -> tuple[Floats, Floats]:
    """Log gamma to 1e-10, if `value`, and digamma to 3e-6, if `slope`, for x > 0.

    Digamma serves gradients only, whose error the sampler's accept step corrects.
    """
    shifted = np.subtract(x, 0.5, order="C")
    small = np.flatnonzero(shifted < SMALL - 0.5)
    if len(small):
        low = x.take(small)
        shifted.put(small, low + (SMALL - 0.5))
        pairs = low * (low + 5)  # the six factors of the recurrence, two at a time
        second, third = pairs + 4, pairs + 6
    log, inverse = np.log(shifted), 1 / shifted
    square = inverse * inverse
    log_gamma = digamma = _NOTHING
    if value:
        log_gamma = horner(square, 127 / 215040, -31 / 40320, 7 / 2880, -1 / 24)
        log_gamma *= inverse
        log_gamma += shifted * (log - 1) + _CONSTANT
        if len(small):
            log_gamma.put(small, log_gamma.take(small) - np.log(pairs * second * third))
    if slope:
        digamma = horner(square, -7 / 960, 1 / 24)
        digamma *= square
        digamma += log
        if len(small):
            digamma.put(small, digamma.take(small) - (2 * low + 5) * (1 / pairs + 1 / second + 1 / third))
    return log_gamma, digamma
