"""The summary as a whole, and what it says of the run."""

from __future__ import annotations

from typing import Any, TypedDict

from ...fit_key import FitKey
from ...indicators import End
from .common import StoredMessage
from .fits import (
    StoredBenchmark,
    StoredFit,
)

RESULT_FORMAT = 1


class StoredWarning(StoredMessage):
    """One warning."""

    code: str  # stable, and listed in codes.md
    key: str  # the place in the analysis file that it concerns


class _InPeriods(TypedDict, total=False):
    labels: list[str]  # with several periods: the model's labels in those that the item concerns


class StoredChange(TypedDict, total=False):
    """Setting `key` of the analysis file to `value` applies a finding's cure."""

    key: str  # such as "models.1"
    value: dict[str, Any]  # the whole model, with the cure
    options: dict[str, Any]  # those that the cure sets; "without" lists covariates that it leaves out


class _Curable(TypedDict, total=False):
    change: StoredChange  # where options can cure it


class StoredFinding(StoredMessage, _InPeriods, _Curable):
    """One item of the verdict."""

    status: str  # "failure", "caution" or "pass"
    code: str  # stable, and listed in codes.md
    label: str  # of the model that it concerns; empty for all
    indicators: list[str]  # that it concerns; empty for all


class _OfPeriod(TypedDict, total=False):
    period: str  # of a change, the later one
    since: str | None  # a change's earlier period


class StoredField(_OfPeriod):
    """A result field's meaning."""

    name: str  # as in the result's table
    kind: str  # "estimate", or the ending of its name, such as "se"
    indicator: str | None  # the indicator's name
    label: str | None  # the model's label; null for a field of no model
    unit: str | None  # "proportion", "percent" or "amount"


class StoredQuartiles(TypedDict):
    """How the RSE is distributed over the areas."""

    minimum: float  # in percent
    lower_quartile: float  # in percent
    median: float  # in percent
    upper_quartile: float  # in percent
    maximum: float  # in percent
    mean: float  # in percent


class StoredPrecision(TypedDict):
    """One fit in the comparison, over some areas."""

    aic: float | None  # by maximum likelihood where others share its set
    aic_difference: float | None  # from the lowest of its set
    aic_set: int | None  # fits with the same number can be compared
    indicator: str  # the indicator's name
    label: str  # the model's label
    method: str  # the method's id
    group: str | None  # of areas; null for all
    areas: int  # how many have an estimate
    rse: StoredQuartiles | None  # its distribution over them
    reliable: int  # how many are of this class
    caution: int  # how many are of this class
    unreliable: int  # how many are of this class
    unknown: int  # how many are of this class
    gain: float | None  # 1 less the median ratio of the standard error to the direct one
    looic: float | None  # of a Bayesian fit
    loo_error: float | None  # the error of predicting each area without its sample


class StoredRow(StoredPrecision, total=False):
    """Over one group of areas or, without a `group`, all."""

    sampled: StoredPrecision  # over the areas that have a direct RSE
    unsampled: StoredPrecision  # over the others


class StoredComparison(TypedDict):
    """The fits side by side."""

    by: str | None  # the column that names the groups
    rows: list[StoredRow]  # for each fit and group


class StoredPair(TypedDict):
    """The probability that the first of two areas is the poorer."""

    first: str  # its code
    second: str  # its code
    first_name: str  # its name
    second_name: str  # its name
    probability: float | None  # that the first is the poorer


class StoredTargeting(TypedDict):
    """What one fit's probabilities and ranks refer to."""

    threshold: float | None  # that `_exceeds` refers to
    share: float  # of the areas, that count as the poorest
    poorest_count: int  # how many areas that is
    ranked: int  # how many areas have a rank
    poorest_is: End  # the end that is poor
    draws: int  # how many the probabilities rest on
    comparisons: list[StoredPair]  # the pairs under `compare`


class StoredLevel(TypedDict):
    """A higher level: how many regions it has, and the names of its fields."""

    column: str  # that names its regions
    regions: int  # how many there are
    fields: list[str]  # their names


class StoredOutcome(TypedDict):
    """What an outcome counts, in words, and its lowest and highest poverty line."""

    definition: StoredMessage  # what is counted, and among whom
    poverty_line: dict[str, float] | None  # the `lowest` and the `highest`


class StoredPeriods(TypedDict):
    """The periods that were estimated."""

    names: list[str]  # from the earliest
    times: list[int]  # their distances from the first, in steps
    change: list[str] | None  # the two that are compared
    latest: str  # the last that has a sample
    # each period's poverty lines: under "" the analysis's, then each outcome's
    lines: dict[str, dict[str, dict[str, float] | None]]


class StoredNeighbours(TypedDict):
    """The neighbours in figures."""

    pairs: int  # how many pairs are neighbours
    islands: int  # how many areas had none before the island rule
    island_codes: list[str]  # their codes
    tolerance: float | None  # the widest gap between neighbours, in metres


class Summary(TypedDict, total=False):
    """All that is needed to read a result and to repeat its run."""

    format: int  # the version of this format
    versions: dict[str, str]  # of the plugin, Python and the libraries
    analysis: dict[str, Any]  # the analysis file that was run
    analysis_folder: str  # where its relative paths start from
    inputs: list[dict[str, Any]]  # how each table was read and joined
    fields: list[StoredField]  # what each result field means
    poverty_line: dict[str, float] | None  # the `lowest` and the `highest`
    outcomes: dict[str, StoredOutcome]  # by name
    periods: StoredPeriods  # with several years
    fits: dict[str, StoredFit]  # by name, such as p0_sebp
    comparison: StoredComparison  # of the fits' precision
    verdict: list[StoredFinding]  # the gravest first
    levels: list[StoredLevel]  # one for each entry of `aggregate`
    benchmarks: dict[str, StoredBenchmark]  # by the fit's name
    targeting: dict[str, StoredTargeting]  # by the fit's name
    neighbours: StoredNeighbours  # those of the first model that needed any
    warnings: list[StoredWarning]  # in the order in which they arose


def fit_of(summary: Summary, key: FitKey) -> StoredFit:
    """Empty where there is no such fit."""
    return summary.get("fits", {}).get(key.name, {})
