"""The analysis file as typed objects. A field's name is its key in the file.

A field's comment describes it in the JSON Schema, which `make generated` writes.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal, Optional, Union

from ..indicators import BUILT_IN, YES_SHARE, End, Indicator, Unit, named
from ..messages import Message
from .conditions import Condition
from .regions import RegionsSpec, RegionTableSpec
from .tables import TableSpec

FORMAT = 1
LAYER_PREFIX = "layer:"  # a source "layer:<id>" is a layer of the QGIS project

CodeColumns = Union[str, Mapping[str, int]]  # a column, or column -> digits for a code kept in parts
Transform = Literal["none", "log", "box_cox", "log_shift", "arcsin", "logit"]
FitMethod = Literal["reml", "ml", "adjusted", "moments", "prasad_rao"]
MseMethod = Literal["analytic", "bootstrap", "conditional", "none"]


@dataclass(frozen=True)
class AreasSpec(TableSpec):
    """The layer or table that lists the small areas, and its columns of codes, names and population."""

    id: CodeColumns = ""  # the column of codes, or column -> digits for a code in parts
    name: Optional[str] = None  # the column of names
    population: Optional[str] = None  # the column with each area's population; by default the census's


@dataclass(frozen=True)
class JoinedSpec(TableSpec):
    """A table that is joined to the areas. `matches` holds the near misses that the user accepted."""

    name: Optional[str] = None  # the column with the areas' names, which are checked against the codes
    # the table's code or name -> the area's code, or "" to leave its rows out
    matches: Mapping[str, str] = field(default_factory=dict)
    period: Union[str, tuple[Union[int, str], ...], None] = None  # the column of the year, or each file's period
    only_period: Optional[str] = None  # the one that is being read; not a key


@dataclass(frozen=True)
class AreaTableSpec(JoinedSpec):
    """Further columns for the areas, in a table with one row for each."""

    id: CodeColumns = ""  # the column with the area's code or name, or column -> digits


@dataclass(frozen=True)
class LocationSpec:
    """The columns of the coordinates, and their system. A point up to `within` metres outside gets the nearest area."""

    x: str = ""  # the column of the longitude or easting
    y: str = ""  # the column of the latitude or northing
    crs: str = "EPSG:4326"  # their coordinate reference system
    within: Optional[float] = None  # the metres up to which a point outside the areas gets the nearest


@dataclass(frozen=True)
class SurveySpec(JoinedSpec):
    """The household survey: its welfare variable, `value`, and the columns of its sampling design."""

    area: CodeColumns = ""  # the column with the area's code, or column -> digits
    value: str = ""  # the column of spending or income per head
    weight: Optional[str] = None  # the column with the household's weight
    size: Optional[str] = None  # the column with its members, so that indicators count persons
    stratum: Optional[str] = None  # the column of the sample's strata
    cluster: Optional[str] = None  # the column of its clusters, which are unique within a stratum
    location: Optional[LocationSpec] = None  # the households' coordinates, in place of `area`


@dataclass(frozen=True)
class CensusSpec(JoinedSpec):
    """The population's covariates. A row is one household, or `count` households that are alike."""

    area: CodeColumns = ""  # the column with the area's code, or column -> digits
    count: Optional[str] = None  # the column with the number of households that a row stands for
    size: Optional[str] = None  # the column with the members of each
    excludes_sample: bool = False  # whether the sampled households are not in the census


@dataclass(frozen=True)
class DirectSpec:
    """The columns of the areas that hold a published estimate and its precision, or `cases` in a `sample_size`."""

    estimate: str = ""  # the column of direct estimates, where an empty cell means no sample
    variance: Optional[str] = None  # the column of their sampling variances
    se: Optional[str] = None  # the column of their standard errors
    rse: Optional[str] = None  # the column of their relative standard errors, in percent
    lower: Optional[str] = None  # the column with the lower end of a 95% interval
    upper: Optional[str] = None  # the column with its upper end
    sample_size: Optional[str] = None  # the column with the number of sampled households
    effective_size: Optional[str] = None  # the column with the size of an equally precise simple random sample
    unit: Optional[Unit] = None  # by default "proportion" for p0, p1 and p2, and else "amount"
    cases: Optional[str] = None  # the column of counted cases, in place of the estimate and its precision
    title: Optional[str] = None  # for legends, reports and tables
    poorest: Optional[End] = None  # the end that is worst off

    @property
    def stated_unit(self) -> Unit | None:
        """Counted cases give a proportion, unless percent is asked for."""
        return self.unit or (Unit.PROPORTION if self.cases else None)

    @property
    def column(self) -> str:
        """The one that says what was measured."""
        return self.cases or self.estimate


@dataclass(frozen=True)
class OutcomeSpec:
    """A further thing to estimate from the survey: the rate of `when`, or an `indicator`, `among` a subpopulation."""

    when: Optional[Condition] = None  # the outcome is the share for whom this condition holds
    indicator: Optional[str] = None  # what to estimate, in place of `when`
    value: Optional[str] = None  # the indicator's column; by default the survey's
    poverty_line: Union[float, str, None] = None  # a number or a column; by default the analysis's
    among: Optional[Condition] = None  # the condition that the group meets; by default everybody
    population: Optional[str] = None  # the column of the areas that holds the subpopulation's size
    title: Optional[str] = None  # for legends, reports and tables
    unit: Optional[str] = None  # of an amount, such as "years"
    poorest: Optional[End] = None  # the end that is worst off

    @property
    def measure(self) -> str:
        """The built-in indicator that is estimated."""
        return YES_SHARE.id if self.when is not None else self.indicator or YES_SHARE.id


@dataclass(frozen=True)
class GisCovariateSpec:
    """An area covariate that QGIS computes from another layer."""

    name: str  # the covariate's name, for use in a model
    kind: Literal["raster_mean", "point_count", "distance"]  # what is measured in each area
    source: str  # a path, or "layer:" and the id of a layer of the project
    layer: Optional[str] = None  # the layer of a GeoPackage
    band: int = 1  # the raster's band
    origin: Literal["centre", "border"] = "centre"  # where in the area a distance is measured from


@dataclass(frozen=True)
class NeighboursSpec:
    """How the spatial weights W are made: read from `file` if there is one, and otherwise by `rule`."""

    rule: Literal["queen", "rook", "knn", "distance", "kernel"] = "queen"  # which areas are neighbours
    k: Optional[int] = None  # the number of neighbours, for "knn" and "kernel"
    radius: Optional[float] = None  # in metres, for "distance"
    file: Optional[str] = None  # a GAL or GWT file or a square table, in place of the rule
    tolerance: Optional[float] = None  # the widest gap between neighbours, in metres
    islands: Literal["nearest", "alone"] = "nearest"  # what becomes of an area without neighbours
    order: int = 1  # 2 adds the neighbours' neighbours
    # how the weights fall with distance, for the rule "kernel"
    kernel: Literal["triangular", "quadratic", "quartic", "gaussian"] = "triangular"


@dataclass(frozen=True)
class SmoothSpec:
    """A penalised spline of one covariate or, with `centroids`, of the polygons' positions."""

    covariate: Optional[str] = None  # the column to smooth
    degree: int = 1  # of the polynomial pieces
    knots: Union[int, tuple[float, ...], None] = None  # their number, or their positions
    centroids: bool = False  # whether it is a surface over the map, in place of a covariate's curve


@dataclass(frozen=True)
class BenchmarkSpec:
    """Make the estimates add up in each region of `by`: to its direct estimate, a column, or figures by region."""

    by: Optional[str] = None  # the column of the areas that names the regions; by default all areas together
    # "direct", or indicator -> its official figures: a column, or region -> figure
    to: Union[Literal["direct"], Mapping[str, Union[str, Mapping[str, float]]]] = field(default="direct", hash=False)
    method: Literal["ratio", "difference", "mse"] = "ratio"  # how a region's gap is shared among its areas
    unit: Optional[Literal["percent", "proportion"]] = None  # of the rates' figures; by default the estimates' own
    table: Optional[RegionTableSpec] = field(default=None, hash=False)  # holds the columns that `to` names


@dataclass(frozen=True)
class ModelSpec:
    """An option left at None takes the method's default; its `Method` says which options apply."""

    method: str  # the estimator
    label: Optional[str] = None  # names the result's fields, as in p0_label; by default the method
    covariates: tuple[str, ...] = ()  # column names. There is always an intercept
    smooth: tuple[SmoothSpec, ...] = ()  # penalised splines
    transform: Optional[Transform] = None
    shift: float = 0.0
    fit: Optional[FitMethod] = None
    mse: Optional[MseMethod] = None
    replicates: int = 200
    select: Optional[Literal["backward", "aic", "bic", "lasso", "in_model"]] = None
    shrink: bool = False
    log_correction: bool = False
    variances: Literal["design", "smoothed"] = "design"
    spatial: bool = False
    cluster_effect: bool = False
    cluster_size: int = 100  # households in a cluster of the population
    weighted: bool = False
    errors: Literal["normal", "empirical"] = "normal"
    error_variance: tuple[Literal["area", "covariates"], ...] = ()  # what the households' variance may differ by
    tails: Literal["model", "guarded"] = "model"
    area_means: bool = False
    within_area: bool = False
    totals: bool = False
    bias_correction: bool = True
    bandwidth: Optional[float] = None
    benchmark: Optional[BenchmarkSpec] = None  # makes the estimates add up to official figures
    period_effects: bool = True
    naive: bool = False
    from_means: bool = False

    @property
    def name(self) -> str:
        """What the result's fields are called after."""
        return self.label or self.method

    @property
    def all_covariates(self) -> list[str]:
        """`covariates`, then those that are only smoothed. A column's name is found whatever its case."""
        names = list(self.covariates)
        for term in self.smooth:
            known = {name.strip().casefold() for name in names}
            if term.covariate and not term.centroids and term.covariate.strip().casefold() not in known:
                names.append(term.covariate)
        return names


@dataclass(frozen=True)
class TargetingSpec:
    """`thresholds`: indicator -> a value in its unit. `compare`: pairs of area codes, "is A poorer than B?"."""

    # indicator -> a value, for the chance of exceeding it
    thresholds: Mapping[str, float] = field(default_factory=dict)
    share: float = 0.2  # of the areas, that count as the poorest
    compare: tuple[tuple[str, ...], ...] = ()  # pairs of codes or names, for the chance that the first is poorer
    poorest: Mapping[str, End] = field(default_factory=dict)  # indicator -> the poor end


@dataclass(frozen=True)
class ChecksSpec:
    """The checks that cost enough to run only on request, and the column to group the comparison by."""

    leave_one_out: bool = False  # predict each sampled area from the others, by refitting
    spatial_test: bool = False  # test whether a spatial effect is needed
    neighbour_rules: tuple[NeighboursSpec, ...] = ()  # other neighbours, to see how much the rule matters
    by: Optional[str] = None  # a column of the areas by which to group the comparison of models
    diagnostics: bool = True  # false skips the usual checks and the verdict, unless another check is asked for


@dataclass(frozen=True)
class Analysis:
    """The whole file: the inputs, the models, and what to check and publish."""

    areas: AreasSpec  # the polygons, or a plain table
    models: tuple[ModelSpec, ...] = ()  # the estimators to run
    format: int = FORMAT  # the version of this format
    title: str = ""  # of maps and reports
    year: Union[int, str, None] = None  # that is printed on them
    sources: Optional[str] = None  # the credit line that is printed under a map
    currency: Optional[str] = None  # written before amounts on maps, such as "Rp"
    area_tables: tuple[AreaTableSpec, ...] = ()  # tables with a row for each area
    gis_covariates: tuple[GisCovariateSpec, ...] = ()  # computed from other layers, in QGIS
    survey: Optional[SurveySpec] = None  # the households; or else give `direct`
    direct: Mapping[str, DirectSpec] = field(default_factory=dict)  # indicator -> its published estimates
    census: Optional[CensusSpec] = None  # the population, for household models
    poverty_line: Union[float, str, None] = None  # a number or a column. Poor is strictly below it
    indicators: tuple[str, ...] = ()  # what to estimate from the survey; by default p0, or without a line the mean
    outcomes: Mapping[str, OutcomeSpec] = field(default_factory=dict)  # name -> a further rate or average
    categorical: tuple[str, ...] = ()  # the columns of numbers that stand for categories
    neighbours: Optional[NeighboursSpec] = None  # which areas are next to which; by default those that touch
    regions: Mapping[str, RegionsSpec] = field(default_factory=dict)  # name -> larger regions that the codes define
    aggregate: tuple[str, ...] = ()  # the columns or `regions` whose larger regions get figures too
    targeting: Optional[TargetingSpec] = None  # ranks, and the chances of being among the poorest
    checks: ChecksSpec = ChecksSpec()  # further checks, which take time
    seed: int = 1  # the same file and seed give the same numbers
    change: tuple[Union[int, str], ...] = ()  # the two periods to compare; by default the last two
    schema: Optional[str] = field(default=None, compare=False)  # where an editor finds analysis.schema.json
    folder: Path = field(default=Path(), compare=False)  # where relative sources start from; not a key

    def indicator(self, name: str) -> Indicator:
        """With the title, the unit and the poorest end that this analysis gives it."""
        if name in self.outcomes:
            indicator = self._of_outcome(name)
        elif (summed := name.removesuffix("_total")) in self.outcomes:
            rate, measure = self._of_outcome(summed), self.outcomes[summed].measure
            total = next((each for each in BUILT_IN.values() if each.total_of == measure), named(name))
            title = Message("{heading}: {finding}", heading=[rate.title], finding=total.title)
            indicator = replace(total, id=name, title=title, is_pure_number=not rate.is_money)
        elif published := self.direct.get(name):
            indicator = replace(named(name, published.stated_unit), stated_poorest=published.poorest)
            if published.title:
                indicator = replace(indicator, title=Message("{name}", name=published.title))
        else:
            indicator = named(name)
        poorest = self.targeting.poorest.get(name) if self.targeting else None
        return replace(indicator, stated_poorest=poorest or indicator.stated_poorest)

    def _of_outcome(self, name: str) -> Indicator:
        """An amount is money if it is of the survey's own value, or if its unit is the currency."""
        outcome, welfare = self.outcomes[name], self.survey.value if self.survey else ""
        measure = named(outcome.measure)
        is_money = outcome.unit == self.currency if outcome.unit else outcome.value in (None, welfare)
        title = outcome.title or name.replace("_", " ")
        if outcome.unit and not is_money:
            title = f"{title} ({outcome.unit})"
        return replace(
            measure,
            id=name,
            title=Message("{name}", name=title[:1].upper() + title[1:]),
            is_pure_number=measure.is_pure_number or not is_money,
            stated_poorest=outcome.poorest or measure.poorest,
        )

    @property
    def estimated(self) -> tuple[str, ...]:
        """The indicators that every model is run for. The outcomes are not among them."""
        if self.direct:
            return tuple(self.direct)
        if self.outcomes and not (self.indicators or (self.survey and self.survey.value)):
            return ()
        return self.indicators or (("mean",) if self.poverty_line is None else ("p0",))

    @property
    def mapped(self) -> tuple[str, ...]:
        """The names of all that is estimated: the indicators, then the outcomes."""
        return (*self.estimated, *self.outcomes)
