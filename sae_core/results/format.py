"""The summary's format. Users store it and scripts read it, so a key may be added but never renamed or removed.

A number that does not exist is None. A type with `total=False` has only the keys that apply to the run.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypedDict, cast

from ..fit_key import FitKey
from ..indicators import End
from ..messages import Message

RESULT_FORMAT = 1


class StoredMessage(TypedDict):
    """The English text, and what is needed to say it in another language."""

    message: str
    template: str
    values: dict[str, Any]


class StoredWarning(StoredMessage):
    """`key` is its place in the analysis file."""

    code: str
    key: str


class _InPeriods(TypedDict, total=False):
    labels: list[str]  # with several periods: the model's labels in those that the item concerns


class StoredChange(TypedDict, total=False):
    """Setting `key` of the analysis file to `value` applies a finding's cure."""

    key: str  # such as "models.1"
    value: dict[str, Any]
    options: dict[str, Any]  # those that the cure sets; "without" lists covariates that it leaves out


class _Curable(TypedDict, total=False):
    change: StoredChange


class StoredFinding(StoredMessage, _InPeriods, _Curable):
    """One item of the verdict."""

    status: str
    code: str
    label: str
    indicators: list[str]


class _OfPeriod(TypedDict, total=False):
    period: str
    since: str | None


class StoredField(_OfPeriod):
    """A result field's meaning; see `FieldInfo`."""

    name: str
    kind: str
    indicator: str | None
    label: str | None
    unit: str | None


class StoredInterval(TypedDict):
    """It holds 95%."""

    lower: float
    upper: float


# The checks. The classes of `assess` say what each figure means.


class _OfAreas(TypedDict, total=False):
    areas: list[int]  # each point's place among the areas


class StoredPoints(_OfAreas):
    """A scatter plot; `count` is the number before thinning."""

    x: list[float]
    y: list[float]
    count: int


class StoredMoran(TypedDict):
    """Moran's I, its tests and its scatter plot."""

    i: float
    expected: float
    variance: float
    z: float
    p_value: float
    permutation_p: float | None
    permutations: int
    areas: int
    points: StoredPoints


class StoredCoefficient(TypedDict):
    """One term of the regression, with its test."""

    name: str
    estimate: float
    se: float
    statistic: float | None
    degrees: float | None
    p_value: float | None
    vif: float | None


class StoredRSquared(TypedDict):
    """Without and with the random effects."""

    marginal: float
    conditional: float | None


class StoredRho(StoredInterval):
    """The spatial correlation."""

    estimate: float


class StoredTest(TypedDict):
    """Any test that has one statistic."""

    statistic: float
    p_value: float


class StoredSpatialTest(StoredTest):
    """The likelihood ratio against the model without neighbours."""

    criterion: str
    rho: float


class StoredRuleFit(TypedDict):
    """The model under one rule for neighbours, or under none."""

    rule: dict[str, Any] | None
    aic: float | None
    rho: float | None
    problem: StoredMessage | None


class StoredShape(TypedDict):
    """How normal the residuals or the area effects are."""

    count: int
    skewness: float
    kurtosis: float
    shapiro_w: float
    shapiro_p: float
    quantiles: StoredPoints


class StoredHistogram(TypedDict):
    """Of the survey's households or of the direct estimates. `beyond` values lie to the right of the last edge."""

    of: str
    transform: str
    edges: list[float]
    counts: list[int]
    beyond: int


class StoredPattern(TypedDict):
    """The residuals against the fitted values."""

    spread_ratio: float
    spread_p: float
    curvature: float
    curvature_p: float
    points: StoredPoints


class _InfluentialArea(TypedDict):
    area: str
    residual: float
    cook: float | None


class StoredInfluence(TypedDict):
    """Outliers and Cook's distances."""

    limit: float
    above_limit: int | None
    outlier_limit: float
    outliers: int
    areas: list[_InfluentialArea]


class StoredCensusGap(TypedDict):
    """One covariate's mean in the survey and in the census."""

    name: str
    survey: float
    census: float
    se: float
    p_value: float
    effect: float


class _OutsideArea(TypedDict):
    area: str
    covariate: str
    value: float
    lowest: float
    highest: float
    excess: float


class StoredExtrapolation(TypedDict):
    """The unsampled areas whose covariates lie outside the sampled range."""

    unsampled: int
    outside: int
    areas: list[_OutsideArea]


class StoredWeightsTest(TypedDict):
    """Whether the survey weights are informative."""

    shift: float
    p_value: float


class StoredClustersTest(TypedDict):
    """Whether the residuals within a cluster are alike."""

    correlation: float
    p_value: float


class _BiasRegression(TypedDict):
    intercept: float
    slope: float
    p_value: float


class _Aggregate(TypedDict):
    column: str | None
    region: str
    direct: float
    model: float
    z: float


class StoredBrown(TypedDict):
    """The model against the direct estimates, after Brown and others (2001)."""

    areas: int
    regression: _BiasRegression | None
    goodness_of_fit: StoredTest | None
    apart: StoredTest | None
    regions: int
    aggregates: list[_Aggregate]
    points: StoredPoints


class StoredLeaveOneOut(TypedDict):
    """The error of predicting each area without its own sample."""

    areas: int
    error: float
    refitted: bool


class StoredDiagnostics(TypedDict, total=False):
    """A check that did not apply is stored as `{"not_applicable": message}`, so read these through `checks_of`."""

    moran_direct: StoredMoran
    direct_shape: StoredShape
    histograms: list[StoredHistogram]
    coefficients: list[StoredCoefficient]
    r_squared: StoredRSquared
    rho: StoredRho
    spatial_test: StoredSpatialTest
    neighbour_rules: list[StoredRuleFit]
    moran_residuals: StoredMoran
    residuals: StoredShape
    area_effects: StoredShape
    pattern: StoredPattern
    influence: StoredInfluence
    census: list[StoredCensusGap]
    extrapolation: StoredExtrapolation
    weights: StoredWeightsTest
    clusters: StoredClustersTest
    brown: StoredBrown
    leave_one_out: StoredLeaveOneOut


# How a model was chosen.


class StoredStep(TypedDict):
    """`action` is "start", "drop" or "add"; `value` is the criterion, the p-value or the penalty."""

    action: str
    covariate: str | None
    value: float | None
    size: int


class StoredLassoCurve(TypedDict):
    """The cross-validated error at each penalty; `best` and `chosen` are places in these lists."""

    penalty: list[float]
    error: list[float]
    error_se: list[float]
    size: list[int]
    best: int
    chosen: int


class StoredSelection(TypedDict):
    """Which covariates were kept, and by which steps."""

    method: str
    candidates: list[str]
    kept: list[str]
    collinear: list[str]
    path: list[StoredStep]
    curve: StoredLassoCurve | None


class StoredCandidate(TypedDict):
    """A model that "auto" tried."""

    method: str
    transform: str | None
    aic: float
    chosen: bool


class StoredAuto(TypedDict):
    """What "auto" tried, and why it chose as it did."""

    reason: StoredMessage
    candidates: list[StoredCandidate]


# What only some models have.


class StoredSpline(TypedDict, total=False):
    """A covariate's curve or, with `centroids`, a surface."""

    covariate: str
    centroids: bool
    degree: int
    knots: Any  # a curve's places; a surface's count
    centre: float
    variance: float
    curve: dict[str, list[float]]  # x, y and se


class _Sampler(TypedDict, total=False):
    chains: int
    iterations: int
    draws: int
    r_hat: float
    ess_bulk: float
    ess_tail: float
    divergences: int


class _Parameter(StoredInterval):
    name: str
    kind: str
    mean: float
    sd: float
    r_hat: float | None
    ess_bulk: float
    ess_tail: float
    trace: list[list[float]]


class _PredictiveCheck(StoredInterval):
    statistic: str
    observed: float
    p_value: float


class _Predictive(TypedDict):
    checks: list[_PredictiveCheck]
    probabilities: list[float]
    observed_quantiles: list[float]
    replicated_quantiles: list[list[float]]


class StoredCalibration(TypedDict):
    """The observed and the fitted rate in bins of the linear predictor, and the test of their differences."""

    fitted: list[float]
    observed: list[float]
    se: list[float]
    size: list[float]
    statistic: float
    p_value: float | None
    auc: float


class StoredBenchmarkRegion(TypedDict):
    """`change` is None for a region that was left as it was."""

    region: str
    target: float | None
    before: float | None
    change: float | None
    relative_change: float | None


class StoredBenchmark(TypedDict):
    """`to` is the official figures by indicator, or a name for the direct estimates."""

    by: str | None
    to: str | dict[str, Any]
    method: str
    regions: list[StoredBenchmarkRegion]
    largest_change: float


_Lambda = TypedDict("_Lambda", {"lambda": float}, total=False)  # the transform's parameter


class StoredFit(_Lambda, total=False):
    """One indicator from one model."""

    method: str
    label: str
    model: dict[str, Any]  # as in the analysis file, after any automatic choice
    indicator: str
    unit: str
    transform: str
    fit: str
    mse: str
    sources_of_value: bool  # what explains its figures are typical values of a household, and not of the indicator
    coefficients: dict[str, float]
    coefficient_se: dict[str, float]
    sigma2_u: float
    sigma2_e: float
    rho: float
    loglik: float
    aic: float
    converged: bool
    failed_replicates: int
    diagnostics: Mapping[str, object]  # see `StoredDiagnostics`
    moran_i: float  # of direct estimates
    moran_z: float
    # From here on, the fit's details.
    restricted_loglik: float
    sigma2_cluster: float
    splines: list[StoredSpline]
    link: str
    calibration: StoredCalibration
    separated: list[str]
    phi: float
    sigma2_spatial: float
    sigma2_time: float
    rho_time: float
    period: str  # a fit to all periods is also listed under the plain label, without this
    transform_unit: float
    log_jacobian: float
    residual_variance: float
    own_regressions: int
    bandwidth: float
    bandwidth_chosen: bool
    effective_parameters: float
    spatial: bool
    extreme_estimates: int
    sampler: _Sampler
    parameters: list[_Parameter]
    trace_thinning: int
    loo: dict[str, Any]
    predictive: _Predictive
    selection: StoredSelection
    auto: StoredAuto
    benchmark: StoredBenchmark


# The run as a whole.


class StoredQuartiles(TypedDict):
    """How the RSE is distributed over the areas."""

    minimum: float
    lower_quartile: float
    median: float
    upper_quartile: float
    maximum: float
    mean: float


class StoredPrecision(TypedDict):
    """One fit in the comparison, over some areas."""

    aic: float | None
    aic_difference: float | None
    aic_set: int | None
    indicator: str
    label: str
    method: str
    group: str | None
    areas: int
    rse: StoredQuartiles | None
    reliable: int
    caution: int
    unreliable: int
    unknown: int
    gain: float | None
    looic: float | None
    loo_error: float | None


class StoredRow(StoredPrecision, total=False):
    """Over one group of areas or, without a `group`, all. `sampled` is over those with a direct RSE."""

    sampled: StoredPrecision
    unsampled: StoredPrecision


class StoredComparison(TypedDict):
    """`by` is the column that names the groups."""

    by: str | None
    rows: list[StoredRow]


class StoredPair(TypedDict):
    """The probability that the first of two areas is the poorer."""

    first: str
    second: str
    first_name: str
    second_name: str
    probability: float | None


class StoredTargeting(TypedDict):
    """What one fit's probabilities and ranks refer to."""

    threshold: float | None
    share: float
    poorest_count: int
    ranked: int
    poorest_is: End
    draws: int
    comparisons: list[StoredPair]


class StoredLevel(TypedDict):
    """A higher level: how many regions it has, and the names of its fields."""

    column: str
    regions: int
    fields: list[str]


class StoredOutcome(TypedDict):
    """What an outcome counts, in words, and its lowest and highest poverty line."""

    definition: StoredMessage
    poverty_line: dict[str, float] | None


class StoredPeriods(TypedDict):
    """In their order. `lines` has each period's poverty lines: under "" the analysis's, and then each outcome's."""

    names: list[str]
    times: list[int]
    change: list[str] | None
    latest: str  # the last that has a sample
    lines: dict[str, dict[str, dict[str, float] | None]]


class StoredNeighbours(TypedDict):
    """Those of the first model that needed any."""

    pairs: int
    islands: int
    island_codes: list[str]
    tolerance: float | None


class Summary(TypedDict, total=False):
    """All that is needed to read a result and to repeat its run. Fits are listed by `FitKey.name`."""

    format: int
    versions: dict[str, str]
    analysis: dict[str, Any]  # the analysis file
    analysis_folder: str
    inputs: list[dict[str, Any]]  # how each file was read and joined
    fields: list[StoredField]
    poverty_line: dict[str, float] | None  # the lowest and the highest
    outcomes: dict[str, StoredOutcome]
    periods: StoredPeriods
    fits: dict[str, StoredFit]
    comparison: StoredComparison
    verdict: list[StoredFinding]
    levels: list[StoredLevel]
    benchmarks: dict[str, StoredBenchmark]
    targeting: dict[str, StoredTargeting]
    neighbours: StoredNeighbours
    warnings: list[StoredWarning]


def stored_message(message: Message) -> StoredMessage:
    """`Message.from_json` reads it back."""
    return cast(StoredMessage, message.to_json())


def fit_of(summary: Summary, key: FitKey) -> StoredFit:
    """Empty where there is no such fit."""
    return summary.get("fits", {}).get(key.name, {})


def is_direct(fit: StoredFit) -> bool:
    """Whether these are the survey's own estimates, which the models are compared with."""
    return fit.get("method") == "direct"


def skipped_of(fit: StoredFit) -> dict[str, StoredMessage]:
    """For each check that did not apply, the reason."""
    checks = fit.get("diagnostics", {}).items()
    return {name: it["not_applicable"] for name, it in checks if isinstance(it, Mapping) and "not_applicable" in it}


def checks_of(fit: StoredFit) -> StoredDiagnostics:
    """Only those that were made."""
    skipped = skipped_of(fit)
    return cast(StoredDiagnostics, {name: it for name, it in fit.get("diagnostics", {}).items() if name not in skipped})
