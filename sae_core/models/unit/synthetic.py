"""Kurnia's synthetic estimators of means and totals: a regression, linear or log-normal, summed over the census.

The estimate has no area effect, but the truth has. So the error is that of a nested-error model.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import linalg, special

from ...arrays import Floats, Ints
from ...design.domains import divide
from ...errors import AnalysisError
from ...indicators import Unit
from ...linalg import product
from ...messages import Message, phrase
from ...spec.types import Analysis, ModelSpec
from ..common import references
from ..common.census_sums import area_sums, census_excludes_sample, census_people
from ..common.details import FitDetails
from ..common.method import Estimates, Fit, Job, Level, Method, Placement, Residuals
from ..common.regression_inputs import RegressionInputs
from ..common.shortfalls import impossible_predictions, too_few_sampled_areas
from .unit_problem import check_options, require_positive

FEWEST_AREAS = 3  # beyond the coefficients that only differences between areas identify
# By area: people, the households' predicted totals, their squares, and their derivative in the coefficients.
_Sums = tuple[Floats, Floats, Floats, Floats]


@dataclass(frozen=True)
class _LeastSquares:
    """The fit of y or log(y), in the coordinates z = x `whitening` in which the sample's columns are orthonormal."""

    whitening: Floats
    coefficients: Floats
    variance: float  # the paper's s^2
    households: int
    area_z: Floats  # areas x coefficients: how far an area's effect moves them
    spread: Floats  # its square is their covariance from the households' errors, over sigma2_e
    sigma2_u: float
    sigma2_e: float
    area_degrees: int

    def covariance(self) -> Floats:
        """Of the coefficients, when an area's households share its effect."""
        return self.sigma2_e * self.spread.T @ self.spread + self.sigma2_u * product(self.area_z.T, self.area_z)

    def error_variance(self, slope: Floats) -> Floats:
        """Of each area's effect less the error of `slope` (areas x coefficients) times the coefficients."""
        own = self.sigma2_u * (1 - 2 * np.sum(slope * self.area_z, axis=1))
        return own + np.sum(product(slope, self.covariance()) * slope, axis=1)

    def errors(self, slope: Floats, own_variance: Floats, number: int, rng: np.random.Generator) -> Floats:
        """Joint draws of that, and of each area's own further error."""
        effects = np.sqrt(self.sigma2_u) * rng.standard_normal((number, len(slope)))
        noise = np.sqrt(self.sigma2_e) * product(rng.standard_normal((number, len(self.coefficients))), self.spread)
        errors = effects - product(product(effects, self.area_z) + noise, np.nan_to_num(slope).T)
        return errors + np.sqrt(own_variance) * rng.standard_normal(effects.shape)

    def variance_error(self) -> float:
        """The variance of s^2, whose part between areas rests on few degrees of freedom."""
        return 2 * self.variance**2 / self.households + 2 * self.sigma2_u**2 / self.area_degrees


def estimate(job: Job) -> list[Estimates]:
    """The mean of the census's predictions and, if asked for, their total."""
    inputs = RegressionInputs.of(job)
    survey, count, is_linear = inputs.survey, len(job.data.areas), job.model.transform == "none"
    rows = inputs.usable & (survey.area >= 0)
    area, x = survey.area[rows], inputs.design.matrix[rows]
    if not is_linear:
        require_positive(job, survey.value[rows])
    weight = (survey.weight * survey.size)[rows] if job.model.weighted else None
    fit = _least_squares(job, x, _forward(job, survey.value[rows]), area, weight)
    sums = (
        _sums_of_means(job, inputs, fit, x, area)
        if is_linear or job.model.from_means
        else _census_sums(job, inputs, fit)
    )
    people = census_people(job, sums[0])
    whole = divide(sums[1], sums[0]) * people
    observed: Floats = np.zeros(count)
    if census_excludes_sample(job):
        observed = np.bincount(area, survey.size[rows] * (survey.value[rows] + job.model.shift), count)
        people = np.where(people > 0, people + np.bincount(area, survey.size[rows], count), 0)
    known, modelled = divide(observed, people) - job.model.shift, divide(whole, people)
    if is_linear:
        mean = _linear(fit, sums, known + modelled, divide(census_people(job, sums[0]), people))
    else:
        mean = _log_normal(fit, sums, known, modelled)
    mean = replace(mean, fit=inputs.for_checks(_describe(fit, inputs)))
    return [mean, _total(mean, people)] if job.model.totals else [mean]


def _forward(job: Job, values: Floats) -> Floats:
    return values if job.model.transform == "none" else np.log(values + job.model.shift)


def _total(mean: Estimates, people: Floats) -> Estimates:
    def draws(number: int, rng: np.random.Generator) -> Floats:
        assert mean.draws is not None
        return people * mean.draws(number, rng)

    estimate, se, lower, upper = (people * values for values in (mean.estimate, mean.se, mean.lower, mean.upper))
    return Estimates("mean_total", Unit.AMOUNT, estimate, se, lower, upper, mean.fit, draws)


def _linear(fit: _LeastSquares, sums: _Sums, estimate: Floats, predicted_share: Floats) -> Estimates:
    people, _, squares, gradient = sums
    slope, finite_population = divide(gradient, people[:, None]), fit.sigma2_e * divide(squares, people**2)
    se = predicted_share * np.sqrt(fit.error_variance(slope) + finite_population)
    half_width = special.stdtrit(fit.area_degrees, 0.975) * se

    def draws(number: int, rng: np.random.Generator) -> Floats:
        return estimate + predicted_share * fit.errors(slope, finite_population, number, rng)

    return Estimates("mean", Unit.AMOUNT, estimate, se, estimate - half_width, estimate + half_width, draws=draws)


def _log_normal(fit: _LeastSquares, sums: _Sums, known: Floats, modelled: Floats) -> Estimates:
    _, predicted, squares, gradient = sums
    slope = divide(gradient, predicted[:, None])
    finite_population = np.log1p(np.expm1(fit.sigma2_e) * divide(squares, predicted**2))
    log_mse = fit.error_variance(slope) + fit.variance_error() / 4 + finite_population
    centre = modelled * np.exp(-log_mse / 2)
    half_width = np.exp(special.stdtrit(fit.area_degrees, 0.975) * np.sqrt(log_mse))

    def draws(number: int, rng: np.random.Generator) -> Floats:
        errors = fit.errors(slope, finite_population, number, rng)
        errors += np.sqrt(fit.variance_error()) / 2 * rng.standard_normal((number, 1))
        return known + centre * np.exp(errors)

    se = modelled * np.sqrt(np.expm1(log_mse))
    limits = known + centre / half_width, known + centre * half_width
    return Estimates("mean", Unit.AMOUNT, known + modelled, se, *limits, draws=draws)


def _least_squares(job: Job, x: Floats, y: Floats, area: Ints, weight: Floats | None) -> _LeastSquares:
    """The variances between and within areas are Henderson's moment estimates (his method 3)."""
    count, (households, columns) = len(job.data.areas), x.shape
    z, triangle = linalg.qr(x, mode="economic")
    coefficients = product(y, z)
    residual = y - product(z, coefficients)
    sizes = np.bincount(area, minlength=count)
    area_z = area_sums(area, np.ones(households), z, count)
    within_z = z - area_z[area] / sizes[area, None]
    within = residual - np.bincount(area, residual, count)[area] / sizes[area]
    lengths, directions = linalg.eigh(product(within_z.T, within_z))
    varying = lengths > 1e-10
    area_degrees = int(np.sum(sizes > 0) - np.sum(~varying))
    if area_degrees < FEWEST_AREAS:
        raise too_few_sampled_areas(job, FEWEST_AREAS + int(np.sum(~varying)), int(np.sum(sizes > 0)))
    explained = np.sum(product(product(within, within_z), directions)[varying] ** 2 / lengths[varying])
    within_degrees = households - np.sum(sizes > 0) - varying.sum()
    # With one household in each area the two cannot be told apart, and all counts as the area's.
    sigma2_e = max(np.sum(within**2) - explained, 0) / within_degrees if within_degrees > 0 else 0.0
    variance = float(np.sum(residual**2)) / (households - columns)
    sigma2_u = max((households - columns) * (variance - sigma2_e) / (households - np.sum(area_z**2)), 0.0)
    whitening = linalg.solve_triangular(triangle, np.eye(columns))
    spread = np.eye(columns)
    if weight is not None:
        pull = product(weight[:, None] * z, linalg.inv(product(weight * z.T, z)))
        coefficients, area_z = product(y, pull), area_sums(area, np.ones(households), pull, count)
        spread = linalg.cholesky(product(pull.T, pull))
    return _LeastSquares(
        whitening, coefficients, variance, households, area_z, spread, sigma2_u, sigma2_e, area_degrees
    )


def _census_sums(job: Job, inputs: RegressionInputs, fit: _LeastSquares) -> _Sums:
    count = len(job.data.areas)
    people, predicted, squares = np.zeros((3, count))
    gradient = np.zeros((count, len(fit.coefficients)))
    for chunk in inputs.census():
        z = product(chunk.x, fit.whitening)
        household = chunk.size * _converted_back(job, fit, z, chunk.area)
        people += np.bincount(chunk.area, chunk.count * chunk.size, count)
        predicted += np.bincount(chunk.area, chunk.count * household, count)
        squares += np.bincount(chunk.area, chunk.count * household**2, count)
        gradient += area_sums(chunk.area, chunk.count * household, z, count)
    return people, predicted, squares, gradient


def _sums_of_means(job: Job, inputs: RegressionInputs, fit: _LeastSquares, x: Floats, area: Ints) -> _Sums:
    """From each area's mean x. In the linear model the squares and the derivative are those of the sizes alone."""
    count = len(job.data.areas)
    people, sizes_squared, totals = np.zeros(count), np.zeros(count), np.zeros((count, x.shape[1]))
    for chunk in inputs.census():
        people += np.bincount(chunk.area, chunk.count * chunk.size, count)
        sizes_squared += np.bincount(chunk.area, chunk.count * chunk.size**2, count)
        totals += area_sums(chunk.area, chunk.count * chunk.size, chunk.x, count)
    z_totals = product(totals, fit.whitening)
    if job.model.transform == "none":
        return people, product(z_totals, fit.coefficients), sizes_squared, z_totals
    # The mean of exp(x'b) exceeds exp of its mean. The survey shows how far x'b scatters within an area.
    fitted, sizes = product(x, product(fit.whitening, fit.coefficients)), np.bincount(area, minlength=count)[area]
    within = (fitted - np.bincount(area, fitted, count)[area] / sizes) * np.sqrt(sizes / np.maximum(sizes - 1, 1))
    scatter = np.exp(within[sizes > 1]).mean() if np.any(sizes > 1) else 1.0
    each = scatter * _converted_back(job, fit, np.nan_to_num(divide(z_totals, people[:, None])), np.arange(count))
    return people, each * people, each**2 * sizes_squared, each[:, None] * z_totals


def _converted_back(job: Job, fit: _LeastSquares, z: Floats, area: Ints) -> Floats:
    """The paper's T_A if naive, and otherwise y3 or, with Karlberg's bias correction, y4."""
    with np.errstate(over="ignore"):
        values = np.exp(product(z, fit.coefficients) + (0 if job.model.naive else fit.variance / 2))
    if (wild := ~(values < 1e100)).any():
        raise impossible_predictions(job, area[wild])
    if job.model.bias_correction and not job.model.naive:
        values /= 1 + (fit.variance * np.sum(z**2, axis=1) + fit.variance**2 / (2 * fit.households)) / 2
    return values


def _check(analysis: Analysis, model: ModelSpec, key: str) -> None:
    check_options(analysis, model, key)
    if model.transform == "none" and (model.shift or model.naive):
        name = "shift" if model.shift else "naive"
        raise AnalysisError(
            Message('"{option}" applies only to the transform "log". Remove it.', option=name), f"{key}.{name}"
        )
    if model.weighted and model.transform != "none":
        text = Message('This method uses the weights only with the transform "none". Choose that, or turn them off.')
        raise AnalysisError(text, f"{key}.weighted")


def _describe(fit: _LeastSquares, inputs: RegressionInputs) -> Fit:
    names = inputs.design.names
    covariance = product(product(fit.whitening, fit.covariance()), fit.whitening.T)
    return Fit(
        coefficients=dict(zip(names, product(fit.whitening, fit.coefficients).tolist())),
        coefficient_se=dict(zip(names, np.sqrt(covariance.diagonal()).tolist())),
        covariance=covariance,
        sigma2_u=float(fit.sigma2_u),
        sigma2_e=float(fit.sigma2_e),
        mse_method="analytic",
        details=FitDetails(residual_variance=fit.variance),
    )


def _residuals(job: Job, estimates: Estimates) -> Residuals:
    fit, survey = estimates.fit, job.data.survey
    assert survey is not None and fit.design is not None and fit.rows is not None
    fitted = product(fit.design.matrix[fit.rows], np.array(list(fit.coefficients.values())))
    errors = _forward(job, survey.value[fit.rows]) - fitted
    sampled, area, sizes = np.unique(survey.area[fit.rows], return_inverse=True, return_counts=True)
    sd = np.sqrt((fit.sigma2_u or 0.0) + (fit.sigma2_e or 0.0) / sizes)
    means, area_fitted = np.bincount(area, errors) / sizes, np.bincount(area, fitted) / sizes
    return Residuals(sampled, means / sd, area_fitted, sd, None, errors / errors.std(), fitted, errors)


METHOD = Method(
    id="synthetic",
    title=phrase("Synthetic log-normal regression"),
    advice=phrase(
        "Predicts mean spending from the covariates alone: steady, but blind to whatever else sets an area apart."
    ),
    level=Level.UNIT,
    estimate=estimate,
    description=(
        phrase(
            "A regression on the survey's households predicts the welfare of every household of the census. "
            "It has no effect for each area, so it misses whatever sets an area apart beyond its covariates."
        ),
    ),
    references=(references.KURNIA,),
    processing=Placement("unit_model", 5, phrase("Synthetic regression")),
    needs_survey=True,
    needs_census=True,
    predicts_households=True,
    predicts_area_effects=False,
    residuals=_residuals,
    mses=("analytic", "none"),
    indicators=("mean",),
    transforms=("log", "none"),
    options=(
        "covariates",
        "select",
        "shift",
        "bias_correction",
        "area_means",
        "naive",
        "from_means",
        "weighted",
        "totals",
    ),
    check=_check,
)
