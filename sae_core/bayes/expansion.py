"""A polynomial in place of each area's costly function, where it is as good as the function itself."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np
from numpy.polynomial import chebyshev

from ..arrays import Floats, Ints
from ..linalg import product

NODES = 32
DEGREES = range(4, 23)
TOLERANCE = 1e-6
MOST_AREAS = 0.98  # the degree is the lowest that serves them all or, if none does, this share


@dataclass(frozen=True)
class Expansion:
    """The polynomials are in (x - centre) / reach, and hold from -1 to 1. The last axis is the areas."""

    centre: Floats  # NaN for an area that no polynomial serves
    reach: Floats
    values: Floats  # the coefficients, from the highest power down
    slopes: Floats  # those of the derivative in x

    @classmethod
    def of(cls, function: Callable[[Floats], Floats], centre: Floats, reach: Floats) -> Expansion | None:
        """Chebyshev's series, whose dropped terms bound its error. None if it would serve under half of the areas."""
        nodes = chebyshev.chebpts1(NODES)
        series = product(
            np.linalg.inv(chebyshev.chebvander(nodes, NODES - 1)), function(centre + reach * nodes[:, None])
        )
        errors = np.cumsum(np.abs(series[::-1]), axis=0)[::-1]  # of dropping each term and the later ones
        enough = 1.0 if np.all(errors[DEGREES[-1] + 1] < TOLERANCE) else MOST_AREAS
        for degree in DEGREES:
            served = errors[degree + 1] < TOLERANCE
            if served.mean() >= enough:
                break
        if served.mean() < 0.5:
            return None
        to_powers = [np.pad(chebyshev.cheb2poly([0] * k + [1]), (0, degree - k)) for k in range(degree + 1)]
        powers = product(np.transpose(to_powers), series[: degree + 1])
        slopes = np.arange(degree + 1)[:, None] * powers / reach
        return cls(np.where(served, centre, np.nan), reach, powers[::-1], slopes[:0:-1])

    def evaluate(self, x: Floats, *polynomials: Floats) -> tuple[list[Floats], Ints]:
        """`values` or `slopes` or both at x, and the flat places at which they do not hold."""
        scaled = (x - self.centre) / self.reach
        outside = np.flatnonzero(~(np.abs(scaled) <= 1))
        scaled.put(outside, 0.0)
        return [horner(scaled, *coefficients) for coefficients in polynomials], outside


def horner(x: Floats, *coefficients: Floats | float) -> Floats:
    """A polynomial by Horner's rule, from the highest power down, in one new array."""
    total: Floats = coefficients[0] * x
    for coefficient in coefficients[1:-1]:
        total += coefficient
        total *= x
    total += coefficients[-1]
    return total
