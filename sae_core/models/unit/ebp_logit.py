"""The empirical best predictor of a rate, from the households' yes/no answers and a census (ebp_logit)."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from ...arrays import Floats, Ints
from ...design.statistics import household_values
from ...errors import AnalysisError
from ...feedback import Severity
from ...indicators import YES_SHARE, Unit
from ...logistic.calibration import area_scores, calibration, separated_columns
from ...logistic.census import RateCurves
from ...logistic.fit import SMALLEST, LogisticFit, LogisticModel, fit_logistic
from ...logistic.groups import Groups
from ...logistic.rates import RateErrors, Rates
from ...messages import Message, listing, phrase
from ..common import descriptions, references
from ..common.area_effects import area_effects
from ..common.census_sums import census_excludes_sample
from ..common.details import FitDetails
from ..common.method import Estimates, Fit, Job, Level, Method, Placement, Residuals
from ..common.shortfalls import warn_of_missing_census, warn_of_unsettled_search
from .unit_problem import UnitModel, check_options

FEWEST_CASES = 5  # of the rarer answer, in the whole sample
PRIOR_SD = 2.5  # of a separated coefficient over its covariate's range (after Gelman and others 2008)


@dataclass(frozen=True)
class YesNoSurvey:
    """The survey's households with their answers, and the model of them."""

    households: UnitModel
    answers: Floats
    model: LogisticModel
    separated: tuple[str, ...]  # the coefficients that only their prior keeps finite

    @classmethod
    def of(cls, job: Job, indicator: str) -> YesNoSurvey:
        households, survey, areas = UnitModel.of(job), job.data.survey, len(job.data.areas)
        assert survey is not None  # the method's entry requires it
        answers = household_values(survey.value, survey.line, indicator)[households.rows].astype(float)
        _require_both_answers(job, answers)
        change, x = households.basis.change, households.basis.internal(households.x)
        groups = Groups.of(households.area, areas, x, answers, households.cluster, households.weight)
        ranges = np.append(0.0, np.ptp(households.x[:, 1:], axis=0))
        separated = separated_columns(groups, change, ranges)
        prior = (ranges[:, None] * change)[separated] / PRIOR_SD
        effects = area_effects(job, np.arange(areas), job.model.spatial)
        model = LogisticModel(groups, effects, job.model.fit or "ml", prior.T @ prior)
        return cls(households, answers, model, tuple(households.terms.names[column] for column in separated))

    def fit(self, job: Job) -> LogisticFit:
        """Raises `AnalysisError` where the likelihood has no maximum."""
        try:
            return fit_logistic(self.model, job.feedback)
        except (ArithmeticError, np.linalg.LinAlgError) as error:
            text = Message(
                "{label} cannot be fitted, because the covariates and the areas tell the answers apart almost "
                'perfectly. Remove any covariate that is made from the answer, or use "beta_binomial".',
                label=job.model.name,
            )
            raise AnalysisError(text, f"{job.key}.covariates") from error

    def errors(self, fitted: LogisticFit) -> Floats:
        """Each answer less its chance by the covariates and the area's effect."""
        mode = fitted.mode
        return self.answers - special.expit(mode.fixed + mode.effects[mode.groups.area])[mode.groups.of_row]


def estimate(job: Job) -> list[Estimates]:
    """Each rate's expectation over the census, given the sample (Jiang and Lahiri 2001)."""
    return [_estimate(part, indicator) for part, indicator in job.by_indicator()]


def _estimate(job: Job, indicator: str) -> Estimates:
    survey = YesNoSurvey.of(job, indicator)
    _warn_of_separation(job, survey.separated)
    fitted, households = survey.fit(job), survey.households
    if not fitted.converged:
        warn_of_unsettled_search(job, job.fit_name(indicator))
    reading = job.feedback.part(0.3, 0.6, Message("Reading the census"))
    curves = RateCurves.of(households.read_census(reading), households.basis, fitted.mode)
    warn_of_missing_census(job, np.isnan(curves.persons))
    rates, fit = Rates(fitted, curves, job.model.cluster_size), _describe(job, survey, fitted, curves)
    known, share = _observed(job, survey, curves.persons)
    point = known + share * rates.estimate
    alone = curves(np.zeros((len(point), 1)))[:, 0]
    fit = fit.with_details(sources={"covariates": alone, "blend": point})
    if job.model.mse == "none":
        return Estimates.bare(indicator, Unit.PROPORTION, point, fit)
    errors = RateErrors.of(rates, job.feedback)
    if job.model.mse == "bootstrap":
        stage = job.feedback.part(0.6, 1.0, Message("Bootstrap of {name}", name=job.fit_name(indicator)))
        mse, failed = rates.bootstrap_mse(job.model.replicates, job.rng, stage)
        fit = replace(fit, failed_replicates=failed)
    else:
        mse = errors.mse()
    lower, upper = (known + share * end for end in errors.interval())

    def draws(count: int, rng: np.random.Generator) -> Floats:
        return known + share * errors.draws(count, rng)

    return Estimates(indicator, Unit.PROPORTION, point, share * np.sqrt(mse), lower, upper, fit, draws)


def _observed(job: Job, survey: YesNoSurvey, census_persons: Floats) -> tuple[Floats | float, Floats | float]:
    """With a census of the other households, the sample's part of each rate is known. That, and the census's share."""
    if not census_excludes_sample(job) or job.data.survey is None:
        return 0.0, 1.0
    area: Ints = survey.households.area
    size, count = job.data.survey.size[survey.households.rows], len(census_persons)
    persons = census_persons + np.bincount(area, size, count)
    return np.bincount(area, size * survey.answers, count) / persons, census_persons / persons


def _describe(job: Job, survey: YesNoSurvey, fitted: LogisticFit, curves: RateCurves) -> Fit:
    households, mode = survey.households, fitted.mode
    change, names, parameters = households.basis.change, households.terms.names, mode.parameters
    ratio, cluster = (0.0 if value < 1.01 * SMALLEST else value for value in (parameters.ratio, parameters.cluster))
    sampled, scores, expected = area_scores(mode, np.random.default_rng(job.data.analysis.seed))
    covariance = (change @ fitted.covariance() @ change.T)[: len(names), : len(names)]
    details = FitDetails(
        link="logit",
        residual_variance=math.pi**2 / 3,
        sigma2_cluster=cluster if job.model.cluster_effect else None,
        calibration=calibration(mode),
        separated=survey.separated or None,
    )
    return Fit(
        coefficients=dict(zip(names, (change @ mode.beta).tolist())),
        coefficient_se=dict(zip(names, np.sqrt(covariance.diagonal()).tolist())),
        covariance=covariance,
        effects=mode.effects,
        sigma2_u=ratio,
        rho=(parameters.rho if ratio else 0.0) if job.model.spatial else None,
        loglik=-fitted.deviance / 2,
        aic=fitted.aic,
        converged=fitted.converged,
        details=details,
        census_means=curves.household_x,
        design=households.design.survey,
        rows=households.rows,
        errors=survey.errors(fitted),
        residuals=Residuals(sampled, scores, expected, np.ones(len(sampled))),
    )


def _require_both_answers(job: Job, answers: Floats) -> None:
    rarer = int(min(answers.sum(), len(answers) - answers.sum()))
    if rarer < FEWEST_CASES:
        text = Message(
            "Only {count} of the survey's {rows:,} rows differ from the others in this outcome, too few for {label}. "
            "Check the condition, or map a more common outcome.",
            count=rarer,
            rows=len(answers),
            label=job.model.name,
        )
        raise AnalysisError(text, f"{job.key}.method")


def _warn_of_separation(job: Job, names: tuple[str, ...]) -> None:
    if names:
        text = Message(
            "In {label}, the survey's answers are all the same for some values of {names} (separation), so those "
            "coefficients rest on a weak prior, not on the data. Merge rare categories, or leave them out.",
            label=job.model.name,
            names=listing(names),
        )
        job.feedback.warn("separation", text, f"{job.key}.covariates", Severity.CAUTION)


METHOD = Method(
    id="ebp_logit",
    title=phrase("Logistic empirical best predictor"),
    advice=phrase("Predicts a yes or no for every census household: the usual choice for a rate, given a census."),
    level=Level.UNIT,
    estimate=estimate,
    description=(
        descriptions.UNIT_LEVEL,
        phrase(
            "The regression is logistic: it gives every row of the census a chance of a yes. The area's estimate is "
            "the mean of those chances, averaged over the values that its effect may have."
        ),
    ),
    references=(references.BINARY_PREDICTOR,),
    processing=Placement("unit_model", 6, phrase("Logistic EBP of a rate")),
    needs_survey=True,
    needs_census=True,
    rates_only=True,
    predicts_households=True,
    indicators=(YES_SHARE.id, "p0"),
    fits=("ml", "reml", "adjusted"),
    mses=("conditional", "bootstrap", "none"),
    options=(
        "covariates",
        "select",
        "replicates",
        "cluster_effect",
        "cluster_size",
        "weighted",
        "spatial",
        "area_means",
    ),
    check=check_options,
)
