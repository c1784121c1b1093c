"""The empirical best predictor from households and a census (ebp), and with spatial area effects (sebp)."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...arrays import Floats, Ints
from ...indicators import named
from ...messages import Message, phrase
from ...mixed.fit import MixedFit, fit_mixed
from ...welfare.conditional import conditional_precision
from ...welfare.measures import MEASURES
from ...welfare.precision import Precision
from ...welfare.predictor import Predictor
from ...welfare.resampling import bootstrap_precision
from ..common import descriptions, references
from ..common.area_effects import area_effects
from ..common.members import of_every_area
from ..common.method import Estimates, Fit, Job, Level, Method, Placement
from ..common.mixed_report import describe_mixed, warn_of_fit
from ..common.shortfalls import impossible_predictions
from ..common.sources import mixed_sources
from .ebp_inputs import EbpInputs
from .ebp_regions import RegionalPredictor
from .unit_problem import OPTIONS, check_options


@dataclass(frozen=True)
class _Observed:
    """How an area's value follows from that of its census households: the sample's own part is known."""

    members: Ints
    areas: int
    known: Floats | float = 0.0
    census_share: Floats | float = 1.0

    def __call__(self, values: Floats) -> Floats:
        return of_every_area(self.known + self.census_share * values, self.members, self.areas)


def estimate(job: Job, spatial: bool) -> list[Estimates]:
    """Each indicator's expectation over the census given the sample (Molina and Rao 2010), from one fit."""
    inputs = EbpInputs.of(replace(job, feedback=job.feedback.part(0.0, 0.5)))
    members = inputs.members
    effects = area_effects(job, members, spatial)
    problem = inputs.scale.problem(members, effects, job.model.fit or "reml")
    mixed = fit_mixed(problem, job.feedback.part(0.5, 0.55), job.near.get(job.indicators[0]))
    warn_of_fit(job, mixed, job.model.name)
    predictor = Predictor(inputs.targets(job.indicators), inputs.scale.transform, inputs.errors, job.model.cluster_size)
    with np.errstate(over="ignore", invalid="ignore"):
        predicted = predictor.predict(mixed.solution)
    _require_plausible(job, inputs, predictor, predicted)
    fit, precision = _describe(job, inputs, mixed), None
    if job.model.mse == "conditional":
        stage = job.feedback.part(0.55, 1.0, Message("Standard errors of {name}", name=job.model.name))
        precision = conditional_precision(predictor, mixed.solution, predicted, job.rng, stage)
    elif job.model.mse == "bootstrap":
        stage = job.feedback.part(0.55, 1.0, Message("Bootstrap of {name}", name=job.model.name))
        precision, failed = bootstrap_precision(predictor, mixed, predicted, job.model.replicates, job.rng, stage)
        fit = replace(fit, failed_replicates=failed)
    results, regions = [], RegionalPredictor(job, predictor, mixed.solution, members)
    for indicator in job.indicators:
        row = predictor.indicators.index(indicator)
        observed = _observed(job, inputs, indicator, predictor.targets[0].census.persons)
        found = _estimates(indicator, predicted[row], precision[row] if precision else None, observed, fit)
        results.append(found if named(indicator).is_additive else replace(found, by_region=partial(regions, indicator)))
    return results


def _estimates(
    indicator: str, predicted: Floats, precision: Precision | None, observed: _Observed, fit: Fit
) -> Estimates:
    unit = named(indicator).unit
    if precision is None:
        return Estimates.bare(indicator, unit, observed(predicted), fit)
    se, lower, upper = replace(observed, known=0.0)(precision.se), precision.lower, precision.upper

    def draws(count: int, rng: np.random.Generator) -> Floats:
        return observed(precision.draws(count, rng))

    return Estimates(indicator, unit, observed(predicted), se, observed(lower), observed(upper), fit, draws)


def _observed(job: Job, inputs: EbpInputs, indicator: str, census_persons: Floats) -> _Observed:
    """Handayani's eq. 12: with a census of the other households, the sample's values count as they are."""
    members, sample = inputs.members, inputs.sample
    if sample is None or not MEASURES[indicator].is_average:
        return _Observed(members, len(job.data.areas))
    assert job.data.survey is not None
    values = job.data.survey.value[inputs.scale.model.rows]  # as observed, whatever floor the fit has
    if (power := named(indicator).fgt_power) is not None and sample.line is not None:
        values = (values < sample.line) * np.abs(1 - values / sample.line) ** power
    area = np.searchsorted(members, sample.area)
    persons = census_persons + np.bincount(area, sample.size, len(members))
    known = np.bincount(area, sample.size * values, len(members)) / persons
    return _Observed(members, len(job.data.areas), known, census_persons / persons)


def _require_plausible(job: Job, inputs: EbpInputs, predictor: Predictor, predicted: Floats) -> None:
    counted = np.isfinite(predictor.targets[0].census.persons)
    wild = counted & ~(np.abs(predicted) < 1e100).all(axis=0)
    if wild.any():
        raise impossible_predictions(job, inputs.members[wild])


def _describe(job: Job, inputs: EbpInputs, mixed: MixedFit) -> Fit:
    scale, model = inputs.scale, inputs.scale.model
    fit = describe_mixed(mixed, model.terms, inputs.members)
    transform = scale.transform(scale.values, mixed.parameters.transform)
    parameter, unit, log_jacobian = None, None, 0.0  # a family's Jacobian is 1 by its scaling
    if scale.family is not None:
        parameter = transform.power if job.model.transform == "box_cox" else transform.shift - job.model.shift
        unit = transform.unit
    elif transform.power == 0:
        log_jacobian = -float(scale.weight @ scale.values)
    means = inputs.household_x[:, : len(model.terms.design_names)]
    fit = replace(fit, census_means=means, design=model.design.survey, rows=model.rows, transform_parameter=parameter)
    x = model.basis.internal(inputs.household_x[inputs.members])
    sources = mixed_sources(mixed.solution, x, transform.inverse, inputs.members, len(job.data.areas))
    return fit.with_details(log_jacobian=log_jacobian, transform_unit=unit, sources=sources, sources_of_value=True)


_PLAIN = Method(
    id="ebp",
    title=phrase("Empirical best predictor"),
    advice=phrase("Predicts the spending of every census household: the usual choice for poverty, given a census."),
    level=Level.UNIT,
    estimate=partial(estimate, spatial=False),
    spatial_form="sebp",
    description=(
        descriptions.UNIT_LEVEL,
        phrase(
            "The model then gives every household of the census a range of likely welfare. "
            "The area's estimate is the indicator's expected value over all of its households."
        ),
    ),
    references=(references.NESTED_ERROR, references.BEST_PREDICTOR),
    processing=Placement("unit_model", 0, phrase("Empirical best predictor (EBP)")),
    needs_survey=True,
    needs_census=True,
    predicts_households=True,
    fits_once=True,
    indicators=tuple(MEASURES),
    transforms=("log", "box_cox", "log_shift", "none"),
    fits=("reml", "ml", "adjusted"),
    mses=("bootstrap", "conditional", "none"),
    options=(*OPTIONS, "errors", "error_variance", "tails"),
    check=check_options,
)

METHODS = (
    _PLAIN,
    replace(
        _PLAIN,
        id="sebp",
        title=phrase("Spatial empirical best predictor"),
        advice=phrase("The empirical best predictor that also borrows from neighbours: it helps unsampled areas most."),
        estimate=partial(estimate, spatial=True),
        description=(*_PLAIN.description, descriptions.SPATIAL),
        references=(*_PLAIN.references, references.SPATIAL, references.HANDAYANI, references.SPATIAL_LOGNORMAL),
        processing=Placement("unit_model", 1, phrase("Spatial EBP")),
        spatial=True,
        spatial_form=None,
    ),
)
