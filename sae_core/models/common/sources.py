"""What each area's figure was made from, so that it can be explained."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ...arrays import Floats, Ints
from ...linalg import product
from ...mixed.solution import Solution
from .details import Sources
from .members import of_every_area


def sources_of(members: Ints, count: int, **sources: Floats | None) -> Sources:
    """Each has a value for each member. See `Sources` for their names."""
    return {name: of_every_area(values, members, count) for name, values in sources.items() if values is not None}


def mixed_sources(
    solution: Solution, x: Floats, inverse: Callable[[Floats], Floats], members: Ints, count: int
) -> Sources:
    """`x` is each member's covariates in the internal basis, and `inverse` the way back from the fitted scale."""
    fixed, (own, others) = product(x, solution.beta), own_and_borrowed(solution)
    with np.errstate(all="ignore"):
        return sources_of(
            members,
            count,
            covariates=inverse(fixed),
            neighbours=inverse(fixed + others) if solution.problem.effects.spatial else None,
            sample=np.where(solution.reduced.precision > 0, inverse(fixed + own), np.nan),
            blend=inverse(fixed + solution.effects),
        )


def own_and_borrowed(solution: Solution) -> tuple[Floats, Floats]:
    """An area's effect is gamma times its own residual, plus 1 - gamma times what the other areas predict of it."""
    reduced, gamma = solution.reduced, solution.shrinkage
    own = np.where(reduced.precision > 0, reduced.y[:, 0] + reduced.centre[0] - product(reduced.x, solution.beta), 0.0)
    return own, (solution.effects - gamma * own) / np.where(gamma < 1 - 1e-9, 1 - gamma, np.nan)
