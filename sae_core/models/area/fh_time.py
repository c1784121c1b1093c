"""Fay-Herriot models of several periods: of Rao and Yu (1994), and its spatial form (Marhuenda and others 2013).

The first period that asks fits them all. Each period then takes its own part of that fit.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from ...arrays import Floats
from ...errors import AnalysisError
from ...feedback import Severity
from ...fit_key import without_period
from ...intervals import Z_95, cut_to_range
from ...linalg import product
from ...messages import Message, phrase
from ...mixed.bootstrap import Bootstrap
from ...mixed.fit import MixedFit, fit_mixed
from ...mixed.panel import matrix_root
from ...mixed.panel_mse import analytic_mse, bootstrap_mse, half_widths
from ...mixed.panel_prediction import PanelPrediction
from ...spec.periods import tables_by_period
from ...spec.types import Analysis, ModelSpec
from ..common import descriptions, references
from ..common.area_effects import area_effects
from ..common.details import Sources
from ..common.members import of_every_area
from ..common.method import Estimates, Fit, Job, Level, Method, Residuals
from ..common.mixed_report import describe_mixed, warn_of_fit
from ..common.panel import Change, Joint
from ..common.shortfalls import warn_of_missing_covariates
from ..common.sources import own_and_borrowed, sources_of
from ..common.splines import Terms
from . import fh
from .panel_data import PanelData

LARGEST_RHO_TIME = 0.98


def estimate(job: Job, spatial: bool) -> list[Estimates]:
    """The EBLUP of the job's own period."""
    return [_of_period(part, indicator, spatial) for part, indicator in job.by_indicator()]


def of_all_periods(job: Job) -> Job:
    """The job under the label that the user gave, with warnings of its own. Each period is benchmarked afterwards."""
    assert job.panel is not None
    model = replace(job.model, label=without_period(job.model.name, job.panel.period), benchmark=None)
    return replace(job, model=model, feedback=replace(job.feedback, notices=[]))


def _of_period(job: Job, indicator: str, spatial: bool) -> Estimates:
    assert job.panel is not None  # the method's check requires periods
    whole, place = of_all_periods(job), job.panel.place
    fitted = job.panel.once(("fit", whole.model, indicator), lambda: _Fitted.of(whole, indicator, spatial))
    data = fitted.data
    if problem := data.problems[place]:
        raise problem
    for notice in data.notices[place]:
        job.feedback.pass_on(notice)
    _warn_of_fit(job, fitted, job.fit_name(indicator))
    warn_of_missing_covariates(job, ~data.complete[:, place])
    if not data.used[:, place].any():
        text = Message(
            "There is no sample of {indicator}, so {label} carries the other periods over. Its figures are a "
            "projection, and cannot show what happened in this period.",
            indicator=indicator,
            label=job.model.name,
        )
        job.feedback.warn("period_unsampled", text, job.key, Severity.CAUTION)
    found = fitted.estimates(indicator, place)
    fh.warn_of_impossible_rates(job, found)
    return found


@dataclass(frozen=True)
class _Fitted:
    """Arrays are members x contrasts, on the fitted scale. The contrasts are each period, and then the change."""

    data: PanelData
    prediction: PanelPrediction
    fit: Fit
    change: tuple[int, int] | None
    contrasts: Floats
    mse: Floats
    half_width: Floats
    doubt: Floats  # periods x periods: the covariance of the effects of periods without a sample, which areas share

    @classmethod
    def of(cls, job: Job, indicator: str, spatial: bool) -> _Fitted:
        assert job.panel is not None
        data, name, change = PanelData.of(job, indicator), job.fit_name(indicator), job.panel.change
        problem = data.problem(
            area_effects(job, data.members, spatial), job.model.fit or "reml", f"{job.key}.covariates"
        )
        mixed = fit_mixed(problem, job.feedback.part(0.0, 0.5))
        prediction, fit = PanelPrediction(mixed.solution), _described(mixed, data)
        contrasts = np.eye(len(data.times))
        if change:
            contrasts = np.vstack([contrasts, contrasts[change[1]] - contrasts[change[0]]])
        if job.model.mse == "none":
            mse = prediction.variances(contrasts)  # for the back-transform
            half_width = Z_95 * np.sqrt(mse)
        else:
            if job.model.mse == "bootstrap":
                stage = job.feedback.part(0.5, 0.9, Message("Bootstrap of {name}", name=name))
                bootstrap = Bootstrap(mixed, job.model.replicates, job.rng, stage)
                mse = bootstrap_mse(prediction, contrasts, bootstrap)
                fit = replace(fit, failed_replicates=bootstrap.failed)
            else:
                mse = analytic_mse(prediction, contrasts, job.feedback.part(0.5, 0.9))
            half_width = half_widths(prediction, contrasts, mse, job.feedback)
        doubt = np.zeros((len(data.times),) * 2)
        if data.effects:
            doubt = data.effects.doubt(mixed.coefficients[1 : data.effects.sampled.sum()])
        extra = np.maximum(np.diag(contrasts @ doubt @ contrasts.T), 0)
        half_width = np.sqrt(half_width**2 + Z_95**2 * extra)
        found = cls(data, prediction, fit, change, contrasts, mse + extra, half_width, doubt)
        draws = change and (lambda count, rng: found.draws(list(change), count, rng))
        joint = Joint(mixed, data.design, data.used.ravel(), found.changes(), draws)
        return replace(found, fit=replace(fit, joint=joint))

    @cached_property
    def mean(self) -> Floats:
        return self.prediction.predict()

    def estimates(self, indicator: str, place: int) -> Estimates:
        mean, scale, unit = self.mean[:, place], self.data.scale, self.data.unit
        estimate, se = map(self._spread, scale.moments(mean, np.sqrt(self.mse[:, place])))
        lower, upper = (self._spread(scale.inverse(mean + sign * self.half_width[:, place])) for sign in (-1, 1))
        lower, upper = cut_to_range(estimate, lower, upper, unit)
        leverage = self.prediction.sample.precision[:, place] * self._known[:, place]
        fit = replace(self.fit, residuals=self._residuals(place), shrinkage=leverage)
        fit = fit.with_details(sources=self._sources(place))
        return Estimates(indicator, unit, estimate, se, lower, upper, fit, lambda *args: self.draws([place], *args)[0])

    def changes(self) -> Change | None:
        """On the user's scale, the two periods' errors keep the correlation that they have on the fitted one."""
        if self.change is None:
            return None
        (first, first_sd), (last, last_sd) = ((self.mean[:, at], np.sqrt(self.mse[:, at])) for at in self.change)
        correlation = np.clip((first_sd**2 + last_sd**2 - self.mse[:, -1]) / (2 * first_sd * last_sd), -1, 1)
        (before, one), (after, other) = self.data.scale.moments(first, first_sd), self.data.scale.moments(last, last_sd)
        se = np.sqrt(np.maximum(one**2 + other**2 - 2 * correlation * one * other, 0))
        arm = se * self.half_width[:, -1] / np.sqrt(self.mse[:, -1])
        return Change(*map(self._spread, (after - before, se, after - before - arm, after - before + arm)))

    def draws(self, places: list[int], count: int, rng: np.random.Generator) -> Floats:
        """Periods x draws x areas. The error of the variance parameters is mostly each area's own."""
        chosen = self.contrasts[places]
        noise = self.prediction.noise(count, rng, chosen)
        excess = np.maximum(self.mse - self._known - np.diag(self.contrasts @ self.doubt @ self.contrasts.T), 0)
        own = np.nan_to_num(excess[:, places])[:, :, None] * np.eye(len(places))
        if len(places) == 2:
            own[:, 0, 1] = own[:, 1, 0] = np.nan_to_num(excess[:, places].sum(axis=1) - excess[:, -1]) / 2
        noise += np.einsum("dpq,ndq->ndp", matrix_root(own), rng.standard_normal(noise.shape))
        noise += rng.standard_normal((count, 1, len(places))) @ matrix_root(chosen @ self.doubt @ chosen.T)
        return self._spread(self.data.scale.inverse(np.moveaxis(self.mean[:, places] + noise, 2, 0)))

    @cached_property
    def _known(self) -> Floats:
        return self.prediction.variances(self.contrasts)

    @cached_property
    def _deleted(self) -> tuple[Floats, Floats]:
        return self.prediction.residuals()

    def _residuals(self, place: int) -> Residuals:
        """Each cell is left out alone: the area's other periods still speak for it."""
        data = self.data
        sampled = np.flatnonzero(data.used[data.members, place])
        residuals, sd = (each[sampled, place] for each in self._deleted)
        y, variance = (each[data.members[sampled], place] for each in (data.y, data.variance))
        predicted = data.scale.moments(y - residuals * sd, np.sqrt(np.maximum(sd**2 - variance, 0)))[0]
        return Residuals(sampled, residuals, predicted, sd)

    def _sources(self, place: int) -> Sources:
        """A cell's EBLUP weighs its direct estimate, by its leverage, against what all other cells predict of it."""
        data, solution, precision = self.data, self.prediction.solution, self.prediction.sample.precision
        fixed = product(self.prediction.sample.x, solution.beta).reshape(precision.shape)[:, place]
        mean, (residuals, sd) = self.mean[:, place], (each[:, place] for each in self._deleted)
        others = np.where(precision[:, place] > 0, data.y[data.members, place] - residuals * sd, mean)
        with np.errstate(all="ignore"):
            borrowed = fixed + own_and_borrowed(solution)[1]
            return sources_of(
                data.members,
                len(data.y),
                covariates=data.scale.inverse(fixed),
                neighbours=data.scale.inverse(borrowed) if solution.problem.effects.spatial else None,
                periods=data.scale.inverse(others),
                blend=data.scale.inverse(mean),
            )

    def _spread(self, values: Floats) -> Floats:
        return of_every_area(values, self.data.members, len(self.data.y))


def _described(mixed: MixedFit, data: PanelData) -> Fit:
    fit, parameters = describe_mixed(mixed, Terms(data.design.names, ()), data.members), mixed.parameters
    innovations = parameters.time * (1 - parameters.rho_time**2)
    return replace(fit.with_details(sigma2_time=innovations, rho_time=parameters.rho_time), mixed=None)


def _warn_of_fit(job: Job, fitted: _Fitted, name: str) -> None:
    assert fitted.fit.joint is not None
    mixed, prediction = fitted.fit.joint.mixed, fitted.prediction
    parameters = mixed.parameters
    warn_of_fit(job, mixed, name)
    if not prediction.sample.shows_autocorrelation:
        text = Message(
            "Two periods cannot show how an area's departure from its own level carries over, so {name} takes it not "
            "to (rho_time = 0). What lasts counts as the area's effect.",
            name=name,
        )
        job.feedback.warn("two_periods", text, job.key)
    elif parameters.time > 0 and abs(parameters.rho_time) > LARGEST_RHO_TIME:
        text = Message(
            "In {name} the correlation in time is {rho:.3f}, at its boundary: the data cannot pin it down. The fit "
            '"adjusted" avoids this.',
            name=name,
            rho=parameters.rho_time,
        )
        job.feedback.warn("rho_time_at_bound", text, f"{job.key}.fit")
    if names := fitted.data.rescaled:
        text = Message(
            "The spread of {names} differs more than tenfold between periods, but {name} gives it one coefficient for "
            "all. Check that it has the same unit in each.",
            names=names,
            name=name,
        )
        job.feedback.warn("covariate_rescaled", text, f"{job.key}.covariates", Severity.CAUTION)
    if parameters.time == 0:
        text = Message(
            "In {name} the areas do not change apart from each other beyond their sampling error, so each gets the "
            'change that the covariates predict. The fit "adjusted" avoids this.',
            name=name,
        )
        job.feedback.warn("zero_time_variance", text, f"{job.key}.fit", Severity.CAUTION)


def _check(analysis: Analysis, model: ModelSpec, key: str) -> None:
    if not tables_by_period(analysis):
        text = Message(
            'The method "{method}" needs several periods. Set the "period" of the table, or use "fh" or "sfh".',
            method=model.method,
        )
        raise AnalysisError(text, f"{key}.method")
    fh.METHODS[0].check(analysis, model, key)


_IN_TIME = phrase(
    "All periods are fitted together: each area has a lasting effect, and a passing one that fades from period to "
    "period. So each estimate also borrows from the area's other periods. The periods' samples are taken as "
    "independent, which a survey that returns to the same households does not quite meet."
)
_PLAIN = Method(
    id="fh_time",
    title=phrase("Fay-Herriot over time"),
    advice=phrase("Fay-Herriot that also borrows from each area's other years: the best way to tell what changed."),
    level=Level.AREA,
    estimate=partial(estimate, spatial=False),
    spatial_form="sfh_time",
    joins_periods=True,
    description=(descriptions.AREA_LEVEL, _IN_TIME),
    references=(references.FAY_HERRIOT, references.RAO_YU),
    transforms=("none", "log", "arcsin", "logit"),
    fits=("reml", "ml", "adjusted"),
    mses=("analytic", "bootstrap", "none"),
    options=("covariates", "shift", "replicates", "select", "variances", "log_correction", "period_effects"),
    check=_check,
)

METHODS = (
    _PLAIN,
    replace(
        _PLAIN,
        id="sfh_time",
        title=phrase("Spatial Fay-Herriot over time"),
        advice=phrase("Fay-Herriot that borrows from each area's other years and from its neighbours."),
        estimate=partial(estimate, spatial=True),
        description=(descriptions.AREA_LEVEL, _IN_TIME, descriptions.SPATIAL),
        references=(references.RAO_YU, references.SPACE_AND_TIME),
        spatial=True,
        spatial_form=None,
    ),
)
