"""What further fits of a mixed model tell: whether rho is needed, under which rule, and comparable AICs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Callable

import numpy as np
from scipy import special

from ..errors import AnalysisError
from ..feedback import Feedback
from ..messages import Message
from ..mixed.effects import Effects, Independent
from ..mixed.fit import MixedFit, fit_mixed
from ..mixed.likelihood import deviance
from ..mixed.moments import MOMENT_FITS
from ..mixed.samples import HouseholdSample
from ..mixed.search import climb
from ..mixed.solution import solve
from ..spec.convert import to_json
from ..spec.types import NeighboursSpec


@dataclass(frozen=True)
class SpatialTest:
    """The spatial model against the same one with rho = 0, on one degree of freedom."""

    criterion: str
    rho: float
    statistic: float
    p_value: float


@dataclass(frozen=True)
class RuleFit:
    """The model under one rule for neighbours, or the problem that kept it from being fitted."""

    rule: dict[str, Any] | None  # None for the model without neighbours
    aic: float | None
    rho: float | None = None
    problem: Message | None = None


def spatial_test(fit: MixedFit, spatial_effects: Callable[[], Effects], feedback: Feedback) -> SpatialTest:
    """Both models have the same covariates, so their restricted likelihoods can be compared too."""
    criterion = "reml" if fit.problem.criterion in MOMENT_FITS else fit.problem.criterion
    problem, spatial = replace(fit.problem, criterion=criterion), fit
    if not problem.effects.spatial:
        spatial = fit_mixed(replace(problem, effects=spatial_effects()), feedback)
    plain = fit_mixed(replace(problem, effects=Independent()), feedback)
    statistic = max(_deviance(plain) - _deviance(spatial), 0.0)
    return SpatialTest(criterion, spatial.parameters.rho, statistic, float(special.chdtrc(1, statistic)))


def compare_rules(
    fit: MixedFit,
    logged: bool,
    rules: Sequence[NeighboursSpec],
    effects_of: Callable[[NeighboursSpec], Effects],
    feedback: Feedback,
) -> list[RuleFit]:
    """The AIC by maximum likelihood without neighbours, and under each rule."""

    def refit(effects: Effects) -> MixedFit:
        return fit_mixed(replace(fit.problem, effects=effects, criterion="ml"), feedback)

    rows = [RuleFit(None, comparable_aic(refit(Independent()), logged))]
    for rule in rules:
        try:
            found = refit(effects_of(rule))
        except AnalysisError as error:
            rows.append(RuleFit(to_json(rule), None, problem=error.message))
        else:
            rows.append(RuleFit(to_json(rule), comparable_aic(found, logged), found.parameters.rho))
    return rows


def by_maximum_likelihood(fit: MixedFit, feedback: Feedback) -> MixedFit:
    """The same model refitted by ML; a spatial one starts from the present peak."""
    if fit.problem.criterion == "ml":
        return fit
    problem = replace(fit.problem, criterion="ml")
    if not problem.effects.spatial:
        return fit_mixed(problem, feedback)
    peak = climb(problem, fit.point, feedback, fit.peak.curvature)
    return MixedFit(solve(problem, problem.space.parameters(peak.point)), peak)


def comparable_aic(fit: MixedFit, logged: bool) -> float:
    """For households, that of the untransformed values. A family of transforms is scaled to need no Jacobian."""
    sample = fit.problem.sample
    if logged and isinstance(sample, HouseholdSample):
        return fit.aic + 2 * float(sample.layout.weight @ sample.values[:, 0])
    return fit.aic


def _deviance(fit: MixedFit) -> float:
    if fit.peak.curvature is not None:  # in a bowl no variance was set to 0, so the search's own value holds
        return fit.peak.value
    return float(deviance(fit.problem, fit.parameters, np.array([fit.parameters.ratio]))[0, 0])
