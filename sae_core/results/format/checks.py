"""A fit's checks in the summary. The classes of `assess` calculate them."""

from __future__ import annotations

from typing import Any, TypedDict

from .common import StoredInterval, StoredMessage


class _OfAreas(TypedDict, total=False):
    areas: list[int]  # each point's place among the areas


class StoredPoints(_OfAreas):
    """A scatter plot."""

    x: list[float]  # each point's place across
    y: list[float]  # and up
    count: int  # of points, before thinning


class StoredMoran(TypedDict):
    """Moran's I, its tests and its scatter plot."""

    i: float  # Moran's I
    expected: float  # without a spatial pattern
    variance: float  # under randomisation
    z: float  # the standardised statistic
    p_value: float  # one-sided, by the formula
    permutation_p: float | None  # one-sided, by permutation
    permutations: int  # how many were made
    areas: int  # how many took part
    points: StoredPoints  # each standardised value, against its neighbours' mean


class StoredCoefficient(TypedDict):
    """One term of the regression, with its test."""

    name: str  # of the term
    estimate: float  # on the scale of the fit
    se: float  # the standard error
    statistic: float | None  # t or z; null for a posterior
    degrees: float | None  # of Student's t; null for z
    p_value: float | None  # of the test
    vif: float | None  # the variance inflation factor


class StoredRSquared(TypedDict):
    """Without and with the random effects."""

    marginal: float  # the covariates' share of the variance
    conditional: float | None  # that with the random effects, for households


class StoredRho(StoredInterval):
    """The spatial correlation."""

    estimate: float  # of rho, whose interval is from the profile likelihood


class StoredTest(TypedDict):
    """Any test that has one statistic."""

    statistic: float  # of the test
    p_value: float  # of the test


class StoredSpatialTest(StoredTest):
    """The likelihood ratio against the model without neighbours."""

    criterion: str  # the likelihood that was compared
    rho: float  # of the spatial model


class StoredRuleFit(TypedDict):
    """The model under one rule for neighbours, or under none."""

    rule: dict[str, Any] | None  # as in the analysis file; null for no neighbours
    aic: float | None  # by maximum likelihood
    rho: float | None  # under this rule
    problem: StoredMessage | None  # why it could not be fitted


class StoredShape(TypedDict):
    """How normal the residuals or the area effects are."""

    count: int  # of values
    skewness: float  # 0 if normal
    kurtosis: float  # 3 if normal
    shapiro_w: float  # Shapiro and Wilk's statistic
    shapiro_p: float  # its p-value
    quantiles: StoredPoints  # the Q-Q plot


class StoredHistogram(TypedDict):
    """Of the survey's households or of the direct estimates."""

    of: str  # what is counted
    transform: str  # the scale
    edges: list[float]  # of the bins
    counts: list[int]  # in each bin
    beyond: int  # how many values lie to the right of the last edge


class StoredPattern(TypedDict):
    """The residuals against the fitted values."""

    spread_ratio: float  # the residuals' spread in the highest third, over that in the lowest
    spread_p: float  # the p-value of an even spread
    curvature: float  # the share of their variance that a parabola explains
    curvature_p: float  # the p-value of no curve
    points: StoredPoints  # of the plot


class _InfluentialArea(TypedDict):
    area: str  # its name or code
    residual: float  # standardised
    cook: float | None  # Cook's distance


class StoredInfluence(TypedDict):
    """Outliers and Cook's distances."""

    limit: float  # for Cook's distance: 4 / areas
    above_limit: int | None  # how many areas exceed it
    outlier_limit: float  # for the standardised residuals
    outliers: int  # how many areas exceed that
    areas: list[_InfluentialArea]  # the outliers, then the most influential


class StoredCensusGap(TypedDict):
    """One covariate's mean in the survey and in the census."""

    name: str  # of the covariate
    survey: float  # its mean there
    census: float  # its mean in the census of the same areas
    se: float  # of their difference
    p_value: float  # of the test
    effect: float  # how far that moves the predictions, in standard deviations of the residuals


class _OutsideArea(TypedDict):
    area: str  # its name or code
    covariate: str  # its name
    value: float  # the area's
    lowest: float  # among the sampled
    highest: float  # among the sampled
    excess: float  # how far beyond, as a share of that range


class StoredExtrapolation(TypedDict):
    """The unsampled areas whose covariates lie outside the sampled range."""

    unsampled: int  # how many areas have an estimate but no sample
    outside: int  # how many of them lie outside
    areas: list[_OutsideArea]  # the farthest


class StoredWeightsTest(TypedDict):
    """Whether the survey weights are informative."""

    shift: float  # of the mean residual when weighted, in standard deviations
    p_value: float  # of the test


class StoredClustersTest(TypedDict):
    """Whether the residuals within a cluster are alike."""

    correlation: float  # of two households' residuals in one cluster
    p_value: float  # of the test


class _BiasRegression(TypedDict):
    intercept: float  # of the direct on the model's estimates
    slope: float  # likewise
    p_value: float  # of intercept 0 and slope 1


class _Aggregate(TypedDict):
    column: str | None  # that names the region; null for all areas together
    region: str  # its name
    direct: float  # the survey's figure
    model: float  # the model's, over the same areas
    z: float  # of their difference


class StoredBrown(TypedDict):
    """The model against the direct estimates, after Brown and others (2001)."""

    areas: int  # how many were compared
    regression: _BiasRegression | None  # the bias regression
    goodness_of_fit: StoredTest | None  # chi-squared
    apart: StoredTest | None  # how many intervals do not overlap
    regions: int  # how many aggregates were compared
    aggregates: list[_Aggregate]  # all areas together, then the regions that differ most
    points: StoredPoints  # model against direct


class StoredLeaveOneOut(TypedDict):
    """The error of predicting each area without its own sample."""

    areas: int  # how many were predicted
    error: float  # the root mean squared distance from the direct estimates
    refitted: bool  # whether the model was fitted again for each


class StoredDiagnostics(TypedDict, total=False):
    """A check that did not apply is stored as `{"not_applicable": message}`."""

    moran_direct: StoredMoran  # of the direct estimates
    direct_shape: StoredShape  # how normal they are
    histograms: list[StoredHistogram]  # of the values, before and after the transform
    coefficients: list[StoredCoefficient]  # with their tests
    r_squared: StoredRSquared  # the explained share of the variance
    rho: StoredRho  # with its interval
    spatial_test: StoredSpatialTest  # whether neighbours are needed
    neighbour_rules: list[StoredRuleFit]  # the fit under other rules
    moran_residuals: StoredMoran  # of the areas' residuals
    residuals: StoredShape  # how normal they are
    area_effects: StoredShape  # how normal they are
    pattern: StoredPattern  # whether the residuals widen or bend
    influence: StoredInfluence  # outlying and influential areas
    census: list[StoredCensusGap]  # each covariate in the survey and in the census
    extrapolation: StoredExtrapolation  # the unsampled areas beyond the sampled range
    weights: StoredWeightsTest  # whether the fit may ignore them
    clusters: StoredClustersTest  # whether the fit may ignore them
    brown: StoredBrown  # the model against the direct estimates
    leave_one_out: StoredLeaveOneOut  # the error without each area's own sample
