"""What an analysis must satisfy before any file is opened: required keys, ranges and limits."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sized

from ..errors import AnalysisError
from ..indicators import OF_SURVEY, Unit
from ..messages import Message
from . import limits
from .bounds import refuse_repeats, require_at_most, require_between, require_positive
from .convert import missing_key
from .outcomes import check_outcomes, unknown_indicator
from .periods import check_periods
from .steps import check_preparation
from .types import Analysis, CodeColumns, DirectSpec, ModelSpec, NeighboursSpec, SurveySpec, TableSpec

_FARTHEST_POINT = 100_000  # metres outside the areas


def check_analysis(analysis: Analysis) -> None:
    """Raise an `AnalysisError`, with its key, for the first rule that the analysis breaks."""
    _check_table(analysis.areas, analysis.areas.id, "areas", "id")
    for index, table in enumerate(analysis.area_tables):
        _check_table(table, table.id, f"area_tables.{index}", "id")
    if analysis.census:
        _check_table(analysis.census, analysis.census.area, "census", "area")
    if analysis.survey:
        _check_survey(analysis.survey)
        if analysis.estimated:
            _require(analysis.survey.value, "survey.value")
        _check_indicators(analysis)
    require_at_most(analysis.outcomes, limits.MODELS, "outcomes")
    check_outcomes(analysis)
    check_periods(analysis)
    for name, direct in analysis.direct.items():
        _check_direct(direct, f"direct.{name}")
    require_at_most(analysis.models, limits.MODELS, "models")
    for index, model in enumerate(analysis.models):
        _check_model(model, f"models.{index}")
    if analysis.neighbours:
        _check_neighbours(analysis.neighbours, "neighbours")
    for index, rule in enumerate(analysis.checks.neighbour_rules):
        _check_neighbours(rule, f"checks.neighbour_rules.{index}")
    require_between(analysis.format, 1, math.inf, "format")
    require_between(analysis.seed, 0, math.inf, "seed")


def check_reading(table: TableSpec, key: str) -> None:
    """Refuse a header row that is out of range. `key` is the table's place in the file."""
    for place, each in table.with_joined(key):
        require_between(each.header_row, 1, limits.HEADER_ROW, f"{place}.header_row")


def _check_table(table: TableSpec, code: CodeColumns, key: str, code_key: str) -> None:
    _require(table.source, f"{key}.source")
    _require(code, f"{key}.{code_key}")
    check_reading(table, key)
    check_preparation(table, key)
    if isinstance(code, Mapping):
        for column, digits in code.items():
            require_between(digits, 1, limits.CODE_DIGITS, f"{key}.{code_key}.{column}")


def _check_survey(survey: SurveySpec) -> None:
    if survey.location is None:
        _check_table(survey, survey.area, "survey", "area")
        return
    if survey.area or survey.name or survey.matches:
        text = Message('A survey with "location" takes no "area", "name" or "matches". Keep the codes or the points.')
        raise AnalysisError(text, "survey.location")
    _check_table(survey, survey.location.x, "survey", "location.x")
    _require(survey.location.y, "survey.location.y")
    require_between(survey.location.within, 0, _FARTHEST_POINT, "survey.location.within")


def _check_indicators(analysis: Analysis) -> None:
    if analysis.direct:
        text = Message('The analysis has both "survey" and "direct". Keep the households or the published estimates.')
        raise AnalysisError(text, "direct")
    refuse_repeats(analysis.indicators, "indicators")
    for indicator in analysis.indicators:
        if indicator not in OF_SURVEY:
            raise unknown_indicator(indicator, "indicators")
        if OF_SURVEY[indicator].is_poverty and analysis.poverty_line in (None, ""):
            text = Message('The indicator "{name}" needs a poverty line. Set "poverty_line".', name=indicator)
            raise AnalysisError(text, "poverty_line")
    if not isinstance(analysis.poverty_line, str):
        require_positive(analysis.poverty_line, "poverty_line")


def _check_direct(direct: DirectSpec, key: str) -> None:
    if direct.cases:
        _check_cases(direct, key)
        return
    _require(direct.estimate, f"{key}.estimate")
    if direct.lower or direct.upper:
        _require(direct.lower, f"{key}.lower")
        _require(direct.upper, f"{key}.upper")
    given = sum(bool(column) for column in (direct.variance, direct.se, direct.rse, direct.lower))
    if given > 1 or not (given or direct.effective_size):
        text = Message(
            'Give the precision of "{column}" in one way: "variance", "se", "rse", or "lower" with "upper".',
            column=direct.estimate,
        )
        raise AnalysisError(text, key)


def _check_cases(direct: DirectSpec, key: str) -> None:
    _require(direct.sample_size, f"{key}.sample_size")
    if any((direct.estimate, direct.variance, direct.se, direct.rse, direct.lower, direct.upper)):
        text = Message('"cases" with "sample_size" stand in for the estimate and its precision. Keep one of the two.')
        raise AnalysisError(text, f"{key}.cases")
    if direct.unit is Unit.AMOUNT:
        raise AnalysisError(
            Message('Counted cases give a rate. Set "unit" to "proportion" or "percent".'), f"{key}.unit"
        )


def _check_model(model: ModelSpec, key: str) -> None:
    require_at_most(model.covariates, limits.COVARIATES, f"{key}.covariates")
    require_at_most(model.smooth, limits.COVARIATES, f"{key}.smooth")
    require_between(model.replicates, 2, limits.REPLICATES, f"{key}.replicates")
    require_positive(model.bandwidth, f"{key}.bandwidth")
    require_positive(model.cluster_size, f"{key}.cluster_size")
    require_between(model.cluster_size, 1, limits.CLUSTER_SIZE, f"{key}.cluster_size")
    for index, smooth in enumerate(model.smooth):
        require_between(smooth.degree, 1, 5, f"{key}.smooth.{index}.degree")
        knots = len(smooth.knots) if isinstance(smooth.knots, Sized) else smooth.knots
        require_between(knots, 1, limits.KNOTS, f"{key}.smooth.{index}.knots")
        if not smooth.centroids:
            _require(smooth.covariate, f"{key}.smooth.{index}.covariate")


def _check_neighbours(spec: NeighboursSpec, key: str) -> None:
    require_between(spec.k, 1, limits.NEAREST_NEIGHBOURS, f"{key}.k")
    require_between(spec.tolerance, 0, math.inf, f"{key}.tolerance")
    require_positive(spec.radius, f"{key}.radius")
    for option, rules in (("k", ("knn", "kernel")), ("radius", ("distance",))):
        if getattr(spec, option) is not None and spec.rule not in rules and spec.file is None:
            text = Message(
                'The rule "{rule}" for neighbours takes no "{option}". Set "rule" to "{fitting}", or remove it.',
                rule=spec.rule,
                option=option,
                fitting=rules[0],
            )
            raise AnalysisError(text, f"{key}.{option}")


def _require(value: object, key: str) -> None:
    if not value:
        raise missing_key(key)
