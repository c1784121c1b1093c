"""x'beta + v for each area, with its MSE, and on the user's scale. Fay-Herriot and the EBLUP share it."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Floats, Ints
from ...indicators import Unit
from ...intervals import Z_95, cut_to_range
from ...linalg import product
from ...messages import Message
from ...mixed.analytic import analytic_mse
from ...mixed.bootstrap import Bootstrap
from ...mixed.fit import MixedFit
from ...mixed.plausible import leaves_no_doubt, plausible_predictions
from .members import of_every_area
from .method import Estimates, Fit, Job
from .scales import Scale
from .sources import mixed_sources


@dataclass(frozen=True)
class LinearTarget:
    """The linear combination that a mixed model predicts for each area."""

    mixed: MixedFit
    members: Ints
    x: Floats  # in the internal basis, for each member; NaN where no estimate is wanted
    extra_variance: Floats | float = 0.0  # of the true value around x'beta + v

    def estimates(self, job: Job, indicator: str, unit: Unit, scale: Scale, fit: Fit) -> Estimates:
        solution, count = self.mixed.solution, len(job.data.areas)
        mean = solution.predict(self.x)
        mse, fit = self._mse(job, job.fit_name(indicator), scale, fit)
        fit = fit.with_details(sources=mixed_sources(solution, self.x, scale.inverse, self.members, count))
        sd = np.sqrt(mse + self.extra_variance)
        estimate, se = (of_every_area(values, self.members, count) for values in scale.moments(mean, sd))
        if job.model.mse == "none":
            return Estimates.bare(indicator, unit, estimate, fit)
        plausible = None if leaves_no_doubt(self.mixed) else plausible_predictions(solution, self.x, job.feedback)
        if job.model.mse == "conditional" and plausible is not None:
            sd = np.sqrt(plausible.mse() + self.extra_variance)
            se = of_every_area(scale.moments(mean, sd)[1], self.members, count)
        half_width = Z_95 * sd if plausible is None else plausible.half_width(self.extra_variance)
        lower, upper = (of_every_area(scale.inverse(mean + sign * half_width), self.members, count) for sign in (-1, 1))
        lower, upper = cut_to_range(estimate, lower, upper, unit)

        def draws(number: int, rng: np.random.Generator) -> Floats:
            noise = solution.prediction_noise(np.nan_to_num(self.x), number, rng)
            # The MSE also counts the error of the variance parameters, which is mostly each area's own.
            known = solution.prediction_variances(self.x)
            noise *= np.sqrt(np.minimum(sd**2 / known, 1.0))
            noise += np.sqrt(np.maximum(sd**2 - known, 0.0)) * rng.standard_normal(noise.shape)
            return of_every_area(scale.inverse(mean + noise), self.members, count)

        return Estimates(indicator, unit, estimate, se, lower, upper, fit, draws)

    def _mse(self, job: Job, name: str, scale: Scale, fit: Fit) -> tuple[Floats, Fit]:
        solution, wanted = self.mixed.solution, job.model.mse
        by_formula = wanted in ("analytic", "conditional") or (wanted == "none" and not scale.is_identity)
        if by_formula and (mse := analytic_mse(self.mixed, self.x, job.feedback.part(0.5, 0.6))) is not None:
            return mse, fit
        if wanted in ("none", "conditional"):  # these need it for the back-transform only
            return solution.prediction_variances(self.x), fit
        if wanted == "analytic":
            text = Message(
                "The formula for the MSE does not hold for {name}, as happens with a variance near zero or rho near "
                "its boundary. The standard errors come from the bootstrap instead.",
                name=name,
            )
            job.feedback.warn("mse_by_bootstrap", text, f"{job.key}.mse")
        stage = job.feedback.part(0.6, 1.0, Message("Bootstrap of {name}", name=name))
        bootstrap = Bootstrap(self.mixed, job.model.replicates, job.rng, stage)
        fixed, squares = product(self.x, solution.beta), np.zeros(len(self.x))
        for replicate in bootstrap:
            squares += (replicate.solution.predict(self.x) - fixed - replicate.effects) ** 2
        fit = replace(fit, mse_method="bootstrap", failed_replicates=bootstrap.failed)
        return squares / (bootstrap.count - bootstrap.failed), fit
