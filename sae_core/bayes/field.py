"""The spatial effect in the sampler's coordinates.

The prior's smooth eigenvectors, which data and prior pin down to very different degrees, are standardised one
by one. On a large map the rough remainder keeps a coordinate per area and the sparse prior, so that time and
memory grow in proportion to the number of areas. Both forms are exact.
"""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np
from scipy import linalg

from ..arrays import Floats, Mask
from ..linalg import product
from .icar import Icar
from .pilot import Pilot
from .standardised import Standardised

LARGE_PART = 20  # areas


class FieldGradient(NamedTuple):
    """The log posterior's gradient in each argument of `SpatialField.evaluate`."""

    coordinates: Floats
    coefficients: Floats
    effect_sd: Floats
    spatial_sd: Floats


class FieldValue(NamedTuple):
    """The spatial effect at some coordinates, with its log prior and Jacobian."""

    effect: Floats  # chains x areas
    log_density: Floats
    backward: Callable[[Floats], FieldGradient]  # from the likelihood's gradient in the effect


class SpatialField:
    """The ICAR effect, which with the areas' own effects makes the BYM model (Besag, York and Mollié 1991)."""

    def __init__(self, icar: Icar, matrix: Floats, sampled: Mask, pilot: Pilot) -> None:
        self.icar = icar
        self.smooth = len(icar.eigenvalues)
        self.size = self.smooth + (len(sampled) if icar.rough_modes else 0)
        self._single_modes = icar.modes.astype(np.float32)
        self._mode_sd = icar.eigenvalues**-0.5
        # What the pilot says of each mode, with its variance shared equally between the two effects.
        half = pilot.effect_sd**2 / 2
        weights = 1 / (half + 1 / pilot.precision)
        weighted = icar.modes[sampled].T * weights
        information = product(weighted, icar.modes[sampled]) + np.diag(icar.eigenvalues / half + 1e-9 * weights.mean())
        seen = product(weighted, np.column_stack([pilot.centre, matrix[sampled]]))
        precision = np.diag(information) - icar.eigenvalues / half
        observed = linalg.solve(information, seen, assume_a="pos") * (np.diag(information) / precision)[:, None]
        self._observed, self._observed_matrix = observed[:, 0], observed[:, 1:]
        self._noise = 1 / precision - half
        self._rough_noise = len(sampled) / weights.sum() - half
        self._rough_eigenvalue = float(icar.precision.diagonal().mean())

    def evaluate(
        self, coordinates: Floats, coefficients: Floats, effect_sd: Floats, spatial_sd: Floats, exact: bool = True
    ) -> FieldValue:
        """Unless it must be `exact`, the modes are in single precision: most of their time goes to fetching them."""
        basis = self.icar.modes if exact else self._single_modes
        smooth = self._smooth(basis, coordinates[:, : self.smooth], coefficients, effect_sd, spatial_sd)
        if not self.icar.rough_modes:
            return smooth
        rough = self._rough(coordinates[:, self.smooth :], effect_sd, spatial_sd)

        def backward(by_effect: Floats) -> FieldGradient:
            first, second = smooth.backward(by_effect), rough.backward(by_effect)
            return FieldGradient(np.hstack([first[0], second[0]]), *(a + b for a, b in zip(first[1:], second[1:])))

        return FieldValue(smooth.effect + rough.effect, smooth.log_density + rough.log_density, backward)

    def given_neighbours(self, effect: Floats, spatial_sd: Floats) -> tuple[Floats, Floats]:
        """Each area's mean and variance given the others. In a small part the zero sum leaves it no freedom."""
        diagonal = self.icar.precision.diagonal()
        free = (self.icar.part_sizes >= LARGE_PART) | (self.icar.part_sizes == 1)
        return effect - (self.icar.precision @ effect.T).T * (free / diagonal), spatial_sd**2 * (free / diagonal)

    def _smooth(
        self, basis: Floats, coordinates: Floats, coefficients: Floats, effect_sd: Floats, spatial_sd: Floats
    ) -> FieldValue:
        sd, precision = spatial_sd * self._mode_sd, 1 / (effect_sd**2 + self._noise)
        modes = Standardised(coordinates, sd, self._observed - coefficients @ self._observed_matrix.T, precision)

        def backward(by_effect: Floats) -> FieldGradient:
            by_mode = product(by_effect.astype(basis.dtype), basis).astype(float)
            by_unit = sd * by_mode - modes.unit
            return FieldGradient(
                by_unit * modes.root,
                -(by_unit * modes.gain) @ self._observed_matrix,
                -2 * effect_sd[:, 0] * (modes.by_precision(by_unit) * precision**2).sum(axis=1),
                (by_mode * modes.unit + modes.by_sd(by_unit)) @ self._mode_sd,
            )

        effect = product((sd * modes.unit).astype(basis.dtype), basis.T).astype(float)
        return FieldValue(effect, modes.log_density().sum(axis=1), backward)

    def _rough(self, coordinates: Floats, effect_sd: Floats, spatial_sd: Floats) -> FieldValue:
        """The coordinates' share along the other modes has no effect, and a standard normal prior."""
        scale, precision = self._rough_eigenvalue**-0.5, 1 / (effect_sd**2 + self._rough_noise)
        used, sd = self._roughen(coordinates), spatial_sd * scale
        idle = coordinates - used
        rough = Standardised(used, sd, np.zeros(()), precision)
        pull = (self.icar.precision @ rough.unit.T).T / self._rough_eigenvalue
        jacobians = self.icar.rough_modes / coordinates.shape[1]

        def backward(by_effect: Floats) -> FieldGradient:
            by_unit = sd * by_effect - pull
            return FieldGradient(
                self._roughen(by_unit * rough.root) - idle,
                np.zeros(()),
                -2 * (effect_sd * precision**2)[:, 0] * rough.by_precision(by_unit, jacobians).sum(axis=1),
                scale * (by_effect * rough.unit + rough.by_sd(by_unit, jacobians)).sum(axis=1),
            )

        log = self.icar.rough_modes * np.log(rough.root[:, 0]) - 0.5 * (rough.unit * pull + idle**2).sum(axis=1)
        return FieldValue(sd * rough.unit, log, backward)

    def _roughen(self, rows: Floats) -> Floats:
        modes, constants = self.icar.modes, self.icar.constants
        return rows - product(product(rows, modes), modes.T) - (constants @ (constants.T @ rows.T)).T
