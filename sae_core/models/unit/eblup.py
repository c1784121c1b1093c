"""The EBLUP of an area's mean under the nested-error model (Battese, Harter and Fuller 1988), and its spatial form."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...arrays import Floats
from ...design.domains import divide
from ...errors import AnalysisError
from ...feedback import Feedback
from ...indicators import Unit
from ...messages import Message, listing, phrase
from ...mixed.fit import fit_mixed
from ...spec.types import Analysis, ModelSpec
from ..common import descriptions, references
from ..common.area_effects import area_effects
from ..common.census_sums import area_sums
from ..common.linear_target import LinearTarget
from ..common.method import Estimates, Job, Level, Method, Placement
from ..common.mixed_report import describe_mixed, warn_of_fit
from ..common.scales import LogScale, Scale
from ..common.shortfalls import warn_of_missing_census, warn_of_missing_covariates
from .unit_problem import OPTIONS, UnitModel, check_options, require_positive


@dataclass(frozen=True)
class _Population:
    """For every area; NaN where it is not known."""

    x: Floats  # the mean over persons
    household_x: Floats | None = None
    households: Floats | None = None


def estimate(job: Job, spatial: bool) -> list[Estimates]:
    """The census mean of x'beta plus the predicted area effect, on the log scale for the geometric mean."""
    model = UnitModel.of(job)
    if "geometric_mean" in job.indicators:
        require_positive(job, model.value)
    population = _population(job, model, job.feedback.part(0.0, 0.4, Message("Reading the census")))
    parts = replace(job, feedback=job.feedback.part(0.4, 1.0)).by_indicator()
    return [_estimate(part, indicator, model, population, spatial) for part, indicator in parts]


def _estimate(job: Job, indicator: str, model: UnitModel, population: _Population, spatial: bool) -> Estimates:
    scale = LogScale(job.model.shift) if indicator == "geometric_mean" else Scale()
    members = np.union1d(model.area, np.flatnonzero(np.isfinite(population.x).all(axis=1)))
    effects = area_effects(job, members, spatial)
    problem = model.problem(scale.forward(model.value), members, effects, job.model.fit or "reml")
    mixed = fit_mixed(problem, job.feedback.part(0.0, 0.5), job.near.get(indicator))
    warn_of_fit(job, mixed, job.fit_name(indicator))
    of_clusters: Floats | float = 0.0
    if population.households is not None:  # the population's own clusters do not quite average out
        clusters = np.maximum(population.households[members] / job.model.cluster_size, 1.0)
        of_clusters = mixed.parameters.cluster * mixed.solution.scale / clusters
    fit = describe_mixed(mixed, model.terms, members).with_details(transform="none" if scale.is_identity else "log")
    fit = replace(fit, census_means=population.household_x, design=model.design.survey, rows=model.rows)
    target = LinearTarget(mixed, members, model.basis.internal(population.x[members]), of_clusters)
    return target.estimates(job, indicator, Unit.AMOUNT, scale, fit)


def _population(job: Job, model: UnitModel, feedback: Feedback) -> _Population:
    count, census = len(job.data.areas), job.data.analysis.census
    if census is None:
        return _Population(_area_covariates(job, model))
    persons, households = np.zeros((2, count, model.x.shape[1]))
    for chunk in model.read_census(feedback):
        persons += area_sums(chunk.area, chunk.count * chunk.size, chunk.x, count)
        households += area_sums(chunk.area, chunk.count, chunk.x, count)
    counted = households[:, 0] > 0
    warn_of_missing_census(job, ~counted)
    if census.excludes_sample and job.data.survey is not None:
        persons += area_sums(model.area, job.data.survey.size[model.rows] * counted[model.area], model.x, count)
        households += area_sums(model.area, 1.0 * counted[model.area], model.x, count)
    household_x = divide(households, households[:, :1])[:, : len(model.terms.design_names)]
    return _Population(divide(persons, persons[:, :1]), household_x, households[:, 0])


def _area_covariates(job: Job, model: UnitModel) -> Floats:
    if model.design.area_matrix is None:
        text = Message(
            "Without a census, every covariate must be a column of the areas, and these are not: {names}. "
            "Choose a census, or leave them out.",
            names=listing(name for name in model.design.survey.terms if name not in model.design.area_terms),
        )
        raise AnalysisError(text, f"{job.key}.covariates")
    x = model.terms.expand(model.design.area_matrix, np.arange(len(job.data.areas)))
    warn_of_missing_covariates(job, np.isnan(x.sum(axis=1)))
    return x


def _check(analysis: Analysis, model: ModelSpec, key: str) -> None:
    check_options(analysis, model, key)
    if model.transform == "log" and "mean" in analysis.estimated:
        text = Message(
            'With the log, "{method}" estimates the geometric mean, which is below the mean. '
            'Ask for the indicator "geometric_mean" or, for the mean, use "ebp" or "sebp".',
            method=model.method,
        )
        raise AnalysisError(text, f"{key}.transform")


_PLAIN = Method(
    id="eblup",
    title=phrase("Household EBLUP"),
    advice=phrase("Estimates each area's mean from households and the census means of their covariates."),
    level=Level.UNIT,
    estimate=partial(estimate, spatial=False),
    spatial_form="seblup",
    description=(
        descriptions.UNIT_LEVEL,
        phrase("The area's estimate is that regression at the area's census means, plus its effect."),
    ),
    references=(references.NESTED_ERROR, references.PRASAD_RAO),
    processing=Placement("unit_model", 2, phrase("EBLUP of the mean")),
    needs_survey=True,
    indicators=("mean", "geometric_mean"),
    transforms=("none", "log"),
    fits=("reml", "ml", "adjusted"),
    mses=("analytic", "bootstrap", "conditional", "none"),
    options=OPTIONS,
    check=_check,
)

METHODS = (
    _PLAIN,
    replace(
        _PLAIN,
        id="seblup",
        title=phrase("Spatial household EBLUP"),
        advice=phrase("The household EBLUP of a mean, which also borrows from neighbouring areas."),
        estimate=partial(estimate, spatial=True),
        description=(*_PLAIN.description, descriptions.SPATIAL),
        references=(references.NESTED_ERROR, references.SPATIAL),
        processing=Placement("unit_model", 3, phrase("Spatial EBLUP of the mean")),
        spatial=True,
        spatial_form=None,
    ),
)
