"""The table of coefficients, and how much the covariates explain."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from ..arrays import Floats, Mask
from ..errors import AnalysisError
from ..inputs.dataset import Design
from ..linalg import product
from ..messages import Message
from ..mixed.samples import HouseholdSample
from ..models.common.sampling_variances import model_design
from .runs import Run


@dataclass(frozen=True)
class Regressors:
    """The design matrix behind a fit, at either level."""

    design: Design  # a row for each area, or for each household of the survey
    fitted: Floats  # the rows that the model was fitted to

    @classmethod
    def of(cls, run: Run) -> Regressors:
        if run.fit.design is not None:
            return cls(run.fit.design, run.fit.design.matrix[run.fit.rows])
        if (joint := run.fit.joint) and (panel := run.job.panel):
            own = joint.design.matrix[panel.place :: len(panel.waves)]
            return cls(replace(joint.design, matrix=own), joint.design.matrix[joint.used])
        design = model_design(run.job)
        used = np.isfinite(design.matrix).all(axis=1) & np.isfinite(run.job.direct(run.indicator).estimate)
        return cls(design, design.matrix[used])


@dataclass(frozen=True)
class Coefficient:
    """One row of the table, with its variance inflation factor (VIF)."""

    name: str
    estimate: float
    se: float
    statistic: float | None  # a posterior has its interval in place of a test
    degrees: float | None  # of Student's t; None for the normal distribution
    p_value: float | None
    vif: float | None


@dataclass(frozen=True)
class RSquared:
    """Nakagawa and Schielzeth (2013), on the fitted scale. At area level the sampling error is not counted."""

    marginal: float  # the covariates' share of the variance
    conditional: float | None  # with the area and cluster effects; for households only


def coefficient_table(run: Run, regressors: Regressors) -> list[Coefficient]:
    """Wald tests: by the normal distribution at area level, by Student's t for households."""
    fit = run.fit
    if not fit.coefficients:
        raise AnalysisError(Message("This method has no coefficients."))
    factors, rows = inflation_factors(regressors), []
    for (name, estimate), degrees in zip(fit.coefficients.items(), degrees_of_freedom(run)):
        se = fit.coefficient_se[name]
        if fit.details.posterior or not se > 0:
            rows.append(Coefficient(name, estimate, se, None, None, None, factors.get(name)))
            continue
        statistic = estimate / se
        tail = special.ndtr(-abs(statistic)) if degrees is None else special.stdtr(degrees, -abs(statistic))
        rows.append(Coefficient(name, estimate, se, statistic, degrees, float(2 * tail), factors.get(name)))
    return rows


def inflation_factors(regressors: Regressors) -> dict[str, float]:
    """By column. A category's columns share one factor, GVIF^(1 / columns) of Fox and Monette (1992)."""
    design = regressors.design
    if not design.terms:
        return {}
    centred = regressors.fitted[:, 1:] - regressors.fitted[:, 1:].mean(axis=0)
    products = product(centred.T, centred)
    correlation = products / np.sqrt(np.outer(products.diagonal(), products.diagonal()))
    inverse, factors = np.linalg.inv(correlation), {}
    for columns in design.terms.values():
        own = np.ix_(np.array(columns) - 1, np.array(columns) - 1)
        log_factor = np.linalg.slogdet(correlation[own])[1] + np.linalg.slogdet(inverse[own])[1]
        factors.update({design.names[column]: float(np.exp(log_factor / len(columns))) for column in columns})
    return factors


def r_squared(run: Run, regressors: Regressors) -> RSquared:
    """The share of the variance that the covariates explain, and with the random effects too."""
    fit, mixed, posterior = run.fit, run.fit.mixed, run.fit.details.posterior
    if fit.sigma2_u is None or not fit.coefficients or (posterior and posterior.spatial):
        raise AnalysisError(Message("This method does not split the variance into an explained and a remaining part."))
    between = (
        fit.sigma2_u + (fit.details.sigma2_cluster or 0.0) + (fit.joint.mixed.parameters.time if fit.joint else 0.0)
    )
    if mixed is None:
        fitted = product(regressors.fitted, np.array(list(fit.coefficients.values())))
    else:
        solution, sample = mixed.solution, mixed.problem.sample
        sampled = solution.reduced.precision > 0
        x = sample.layout.x if isinstance(sample, HouseholdSample) else solution.reduced.x[sampled]
        fitted = product(x, solution.beta)
        if fit.rho:  # sigma2_u is then that of the innovations, and the effects vary more
            between += float(np.mean((solution.effects**2 + solution.effect_variances)[sampled])) - fit.sigma2_u
    explained = float(np.var(fitted, ddof=1)) if len(fit.coefficients) > 1 else 0.0
    within = fit.details.residual_variance if fit.sigma2_e is None else fit.sigma2_e  # a logistic model's is latent
    total = explained + between + (within or 0.0)
    if not total > 0:
        raise AnalysisError(Message("The areas do not differ beyond their sampling error."))
    return RSquared(explained / total, None if within is None else (explained + between) / total)


def degrees_of_freedom(run: Run) -> list[float | None]:
    """What is constant within areas is judged by the number of areas, and the rest by the households."""
    mixed, count = run.fit.mixed, len(run.fit.coefficients)
    if mixed is None or not isinstance(mixed.problem.sample, HouseholdSample):
        return [None] * count
    first, to_user = mixed.problem.first, np.linalg.inv(mixed.problem.basis.change)[:, :count]
    within = np.sum(to_user * product(first.within_xx, to_user), axis=0)
    of_areas: Mask = within <= 1e-12 * mixed.problem.sample.count * np.sum(to_user[1:] ** 2, axis=0)
    of_areas[0] = True
    areas = np.count_nonzero(first.precision)
    between, inside = areas - of_areas.sum(), mixed.problem.sample.count - areas - np.sum(~of_areas)
    return np.maximum(np.where(of_areas, between, inside), 1.0).tolist()
