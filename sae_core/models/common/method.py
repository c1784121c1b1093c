"""What every estimator is given, and what it gives back."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import TYPE_CHECKING, Any, Callable, Literal

import numpy as np

from ...arrays import Floats, Ints, Mask
from ...feedback import Feedback
from ...fit_key import FitKey, Kind
from ...indicators import Unit
from ...inputs.dataset import Dataset, Design, DirectEstimates
from ...spec.types import Analysis, ModelSpec
from .details import FitDetails
from .panel import Joint, Panel

if TYPE_CHECKING:
    from ...mixed.fit import MixedFit
    from ...spatial.neighbours import Neighbours


@dataclass(frozen=True)
class Job:
    """One model of the analysis, to be run for some indicators."""

    data: Dataset
    model: ModelSpec  # `transform`, `fit` and `mse` are filled in where the method has them
    indicators: tuple[str, ...]
    direct: Callable[[str], DirectEstimates]  # from the survey or as published
    neighbours: Callable[[Mask], Neighbours]  # among the chosen areas
    centroids: Callable[[], Floats]
    rng: np.random.Generator
    feedback: Feedback
    key: str = "models"  # the model's place in the analysis file, such as "models.1"
    shared: dict[Any, Any] = field(default_factory=dict)  # work that another model of the run can reuse
    panel: Panel | None = None  # the other periods, where the analysis has periods
    near: Mapping[str, MixedFit] = field(default_factory=dict)  # in a refit, each indicator's fit to the whole sample

    def fit_name(self, indicator: str) -> str:
        """What the user knows this model's fit of an indicator by."""
        return FitKey(indicator, self.model.name).name

    def by_indicator(self) -> Iterator[tuple[Job, str]]:
        """A job for each indicator, with its share of the progress."""
        count = len(self.indicators)
        for index, indicator in enumerate(self.indicators):
            feedback = self.feedback.part(index / count, (index + 1) / count)
            yield replace(self, indicators=(indicator,), feedback=feedback), indicator


@dataclass(frozen=True)
class Fit:
    """A fitted model, on the scale that it was fitted on. None means that the model has no such thing."""

    coefficients: Mapping[str, float] = field(default_factory=dict)
    coefficient_se: Mapping[str, float] = field(default_factory=dict)
    covariance: Floats | None = None  # of the coefficients, if it has neither `mixed` nor `joint`
    effects: Floats | None = None  # likewise: the predicted effect of each member, or without `members` of each area
    shrinkage: Floats | None = None  # likewise: the weight of each member's own sample, if it has one
    sigma2_u: float | None = None
    sigma2_e: float | None = None
    rho: float | None = None
    transform_parameter: float | None = None  # the summary's "lambda"
    loglik: float | None = None
    aic: float | None = None
    converged: bool = True
    mse_method: str | None = None  # what was used, which may be a fallback
    failed_replicates: int | None = None
    details: FitDetails = FitDetails()
    mixed: MixedFit | None = None
    joint: Joint | None = None  # in place of `mixed`, where one fit serves all periods
    members: Ints | None = None  # the areas that took part
    census_means: Floats | None = None  # areas x coefficients, over households
    design: Design | None = None  # a household model's, with a row for each entry of the survey
    rows: Ints | None = None  # the entries that it was fitted to
    residuals: Residuals | None = None  # if the fit left out each area itself; `area_fitted` is then its prediction
    errors: Floats | None = None  # of those entries, from the covariates and the area's effect, if it has no `mixed`
    model: ModelSpec | None = None  # what was fitted, where `select` or "auto" made a choice

    def with_details(self, **details: Any) -> Fit:
        """With these fields of `FitDetails` set."""
        return replace(self, details=replace(self.details, **details))


@dataclass(frozen=True)
class Estimates:
    """One indicator from one model, for every area; NaN where a value does not exist."""

    indicator: str
    unit: Unit
    estimate: Floats
    se: Floats
    lower: Floats
    upper: Floats
    fit: Fit = Fit()
    # Joint draws (draws x areas) of the true values given the data, with the correlation between areas.
    # About as many as asked for: a model that has only its replicates or its chains gives those.
    draws: Callable[[int, np.random.Generator], Floats] | None = None
    # The method's own estimates for larger regions, given each area's region (or -1) and their number.
    by_region: Callable[[Ints, int], Estimates] | None = None
    parts: Mapping[Kind, Floats] = field(default_factory=dict)  # that the estimate is the sum of

    @classmethod
    def bare(cls, indicator: str, unit: Unit, estimate: Floats, fit: Fit | None = None) -> Estimates:
        """Without standard errors, intervals or draws."""
        unknown = np.full(len(estimate), np.nan)
        return cls(indicator, unit, estimate, unknown, unknown, unknown, fit or Fit())

    def without_errors(self) -> Estimates:
        """What `mse: none` asks of a method whose standard errors cost nothing."""
        bare = self.bare(self.indicator, self.unit, self.estimate, replace(self.fit, mse_method="none"))
        bare = replace(bare, parts=self.parts)
        if (by_region := self.by_region) is None:
            return bare
        return replace(bare, by_region=lambda regions, count: by_region(regions, count).without_errors())


@dataclass(frozen=True)
class Residuals:
    """Standardised: about standard normal if the model is right. An area's is against what the others predict of it."""

    sampled: Ints  # the areas, as places among the fit's members if it has any
    areas: Floats
    area_fitted: Floats  # from the covariates, on the fitted scale
    area_sd: Floats  # what the residuals were divided by
    effects: Floats | None = None  # standardised, and freed of their spatial correlation
    households: Floats | None = None
    household_fitted: Floats | None = None
    household_errors: Floats | None = None  # not standardised; only where the fit has neither `mixed` nor `errors`


class Level(str, Enum):
    """What a method rests on: the survey's design, a model of the areas, or a model of the households."""

    DESIGN = "design"
    AREA = "area"
    UNIT = "unit"


@dataclass(frozen=True)
class Placement:
    """Where Processing offers a method. Saved models store `place`, so it never changes."""

    algorithm: Literal["area_model", "unit_model"]
    place: int  # in the list of the parameter METHOD, from 0
    label: str = ""  # where it is not the method's title


@dataclass(frozen=True)
class Method:
    """All that the run, the checks, the window, Processing and the report know of an estimator."""

    id: str
    title: str
    advice: str  # one plain sentence on when to use it
    level: Level
    estimate: Callable[[Job], list[Estimates]]
    description: tuple[str, ...] = ()  # the sentences that explain it in the report
    references: tuple[str, ...] = ()
    processing: Placement | None = None
    recommended_in: tuple[Placement, ...] = ()  # where Processing's dialog starts with it; it adds no parameter
    is_direct: bool = False  # it is what the other methods are compared with
    needs_survey: bool = False
    needs_census: bool = False
    spatial: bool = False  # always needs neighbours
    rates_only: bool = False
    pools_variances: bool = False  # it always smooths the sampling variances, so it has no option for that
    predicts_households: bool = False  # each one of the census, so that the census's means are not enough
    predicts_area_effects: bool = True
    fits_once: bool = False  # one fit serves every indicator
    selects_itself: bool = False  # it applies `select` on its own
    joins_periods: bool = False  # one fit serves all periods
    spatial_form: str | None = None  # the id of the method that adds neighbours to this one
    skewed_form: str | None = None  # the id of the one to try when this one's residuals are not normal
    residuals: Callable[[Job, Estimates], Residuals] | None = None  # where the fit is no mixed model
    indicators: tuple[str, ...] | None = None  # None for any
    transforms: tuple[str, ...] = ()  # in these three, the first is the default
    fits: tuple[str, ...] = ()
    mses: tuple[str, ...] = ()
    options: tuple[str, ...] = ()  # the other fields of `ModelSpec` that apply, besides `label` and `benchmark`
    # Refuses, before any file is read, a combination of options and indicators. Its last argument is the model's key.
    check: Callable[[Analysis, ModelSpec, str], None] = field(default=lambda analysis, model, key: None)

    @property
    def may_join_periods(self) -> bool:
        """Whether it can give estimates for a period that has no sample."""
        return self.joins_periods or self.selects_itself

    @property
    def is_linear(self) -> bool:
        """A household model that is applied to the census's means."""
        return self.level is Level.UNIT and not self.predicts_households

    @property
    def takes_census_means(self) -> bool:
        """Whether a column that only the census has can be a covariate, as each area's mean."""
        return self.level is Level.AREA or self.selects_itself
