"""What users are told of a mixed model's fit."""

from __future__ import annotations

import numpy as np

from ...arrays import Ints
from ...messages import Message
from ...mixed.analytic import LARGEST_RHO
from ...mixed.fit import MixedFit
from .details import FitDetails
from .method import Fit, Job
from .shortfalls import warn_of_unsettled_search
from .splines import Terms


def describe_mixed(fit: MixedFit, terms: Terms, members: Ints) -> Fit:
    """The coefficients and variance components in the user's units."""
    solution, parameters, names = fit.solution, fit.parameters, terms.names
    details = FitDetails(
        restricted_loglik=solution.loglik(restricted=True),
        sigma2_cluster=parameters.cluster * solution.scale if "cluster" in fit.problem.space.names else None,
        splines=terms.describe(fit) or None,
    )
    return Fit(
        coefficients=dict(zip(names, fit.coefficients.tolist())),
        coefficient_se=dict(zip(names, np.sqrt(fit.covariance.diagonal()).tolist())),
        sigma2_u=parameters.ratio * solution.scale,
        sigma2_e=None if fit.problem.sample.scale_is_known else solution.scale,
        rho=parameters.rho if fit.problem.effects.spatial else None,
        loglik=solution.loglik(),
        aic=fit.aic,
        converged=fit.converged,
        details=details,
        mixed=fit,
        members=members,
    )


def warn_of_fit(job: Job, fit: MixedFit, name: str) -> None:
    """`name` is what the user knows the fit by."""
    if not fit.converged:
        warn_of_unsettled_search(job, name)
    if fit.parameters.ratio == 0 and fit.parameters.time == 0:
        text = Message(
            "In {name} the variance between areas is estimated as zero, so the estimates rest on the covariates "
            'alone, and their standard errors are probably too small. The fit "adjusted" avoids this.',
            name=name,
        )
        job.feedback.warn("zero_variance", text, f"{job.key}.fit")
    if abs(fit.parameters.rho) > LARGEST_RHO - 0.01:
        text = Message(
            "In {name} the spatial correlation rho is {rho:.3f}, at its boundary: the data cannot pin it down. "
            'Compare with the model that is not spatial, or use the fit "adjusted".',
            name=name,
            rho=fit.parameters.rho,
        )
        job.feedback.warn("rho_at_bound", text, f"{job.key}.fit")
