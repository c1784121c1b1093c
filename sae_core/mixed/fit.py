"""Fit a mixed model to one sample."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..arrays import Floats
from ..blas_threads import one_blas_thread
from ..feedback import Feedback
from .likelihood import Problem
from .moments import MOMENT_FITS, moment_variances
from .parameters import Parameters
from .search import climb, find_peak, with_exact_zeros
from .secant import Bottom
from .solution import Solution, solve


@dataclass(frozen=True)
class MixedFit:
    """The estimated variance parameters, with the solution at them."""

    solution: Solution
    peak: Bottom  # of the deviance, in the problem's space

    @property
    def point(self) -> Floats:
        """The replicates' searches start here."""
        return self.peak.point

    @property
    def converged(self) -> bool:
        return self.peak.converged

    @property
    def problem(self) -> Problem:
        return self.solution.problem

    @property
    def parameters(self) -> Parameters:
        return self.solution.parameters

    @property
    def coefficients(self) -> Floats:
        """Of the user's own columns, the splines' included."""
        return self.problem.basis.change @ self.solution.beta

    @property
    def covariance(self) -> Floats:
        """Of `coefficients`."""
        change = self.problem.basis.change
        return change @ self.solution.covariance @ change.T

    @property
    def parameter_count(self) -> int:
        return self.problem.basis.fixed + len(self.problem.space.axes) + (not self.problem.sample.scale_is_known)

    @property
    def aic(self) -> float:
        """Akaike's criterion, from the unrestricted likelihood whatever the fit maximised."""
        return 2 * (self.parameter_count - self.solution.loglik())


@one_blas_thread()  # the window also fits models outside a run
def fit_mixed(problem: Problem, feedback: Feedback, near: MixedFit | None = None) -> MixedFit:
    """Estimate the variance parameters by the problem's criterion: REML, ML, adjusted REML or moments.

    `near` is the same model's fit to nearly the same sample. If its peak is clear, the search only climbs from there.
    """
    if problem.criterion in MOMENT_FITS:
        variance = float(moment_variances(problem.first, problem.criterion)[0])
        return MixedFit(solve(problem, Parameters(variance)), Bottom(math.nan, problem.space.start, True))
    if near is not None and near.peak.curvature is not None and near.problem.space.names == problem.space.names:
        peak = climb(problem, near.point, feedback, near.peak.curvature)
    else:
        peak = find_peak(problem, feedback)
    return MixedFit(solve(problem, with_exact_zeros(problem, peak)), peak)
