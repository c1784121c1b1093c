"""From an analysis to its checked inputs."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import Any, Callable

import pandas as pd

from ..errors import AnalysisError
from ..feedback import Feedback, Severity
from ..messages import Message
from ..prepare.opening import open_table
from ..readers.formats.detect import NO_TABLES, Tables
from ..readers.table import Table, unknown_column
from ..spec.types import Analysis, TableSpec
from .area_columns import AreaTable, JoinedColumns
from .area_tables import join_area_table
from .areas import load_areas, read_whole
from .census import Census
from .census_means import CensusMeans
from .census_needs import CensusNeeds
from .coded_regions import with_regions
from .covariates import TableCovariates
from .dataset import Areas, Dataset
from .join_report import JoinReport
from .locations import Locator
from .matching import AreaIndex
from .outcomes import OutcomeReader
from .poverty_line import LineSource, find_line
from .published import check_poverty_order, read_published
from .survey import SurveyFile, read_survey

ExtraColumns = Mapping[str, Collection[Any]]
_NO_COLUMNS: ExtraColumns = MappingProxyType({})


def load_dataset(
    analysis: Analysis,
    needs: CensusNeeds,
    feedback: Feedback,
    *,
    tables: Tables = NO_TABLES,
    extra_columns: ExtraColumns = _NO_COLUMNS,
    locator: Locator | None = None,
) -> Dataset:
    """`tables` stands in for sources, and `extra_columns` has a value for each row of the areas' source.

    The census is only opened here. It is read when a model asks for it.
    """
    areas, own = load_areas(
        analysis.areas, analysis.folder, feedback.part(0, 0.2, Message("Reading the areas")), tables
    )
    index = AreaIndex(areas, feedback)
    joined: list[tuple[AreaTable, JoinReport]] = []
    for number, spec in enumerate(analysis.area_tables):
        share = 0.2 / len(analysis.area_tables)
        part = feedback.part(0.2 + share * number, 0.2 + share * (number + 1), Message("Reading the area tables"))
        joined.append(join_area_table(spec, index, analysis.folder, tables, f"area_tables.{number}", part))
    held = [own, *(table for table, _ in joined)]
    columns = JoinedColumns(areas.codes, [*held, *_extra_table(analysis, areas, held, extra_columns, feedback)])
    columns = with_regions(columns, analysis, areas, tables, feedback)
    areas = replace(areas, columns=columns)
    published = {name: read_published(name, spec, areas, columns, feedback) for name, spec in analysis.direct.items()}
    check_poverty_order(published, feedback)
    survey, census = _households(
        analysis, needs, index, columns, tables, feedback.part(0.4, 1, Message("Reading the survey")), locator
    )
    averaged = [name for name in needs.means if census and census.table.has(name) and not columns.has(name)]
    means = CensusMeans(census, len(areas), analysis.categorical, averaged) if census else None
    every = [*(item.table for item in columns.tables), *(item.table for item in (survey, census) if item)]
    _check_categorical(analysis, columns, every)
    for table in every:
        table.warn_of_assumptions(feedback)
    covariates = TableCovariates(analysis, areas, columns, survey, census, means)
    data = Dataset(
        analysis,
        areas,
        survey.survey if survey else None,
        published,
        covariates,
        census.totals if census else None,
        _describer(areas, own, joined, [item for item in (survey, means) if item]),
        tables=tables,
    )
    return replace(data, of_outcome=OutcomeReader(data, covariates, index, locator))


def _households(
    analysis: Analysis,
    needs: CensusNeeds,
    index: AreaIndex,
    columns: JoinedColumns,
    tables: Tables,
    feedback: Feedback,
    locator: Locator | None,
) -> tuple[SurveyFile | None, Census | None]:
    spec, counted = analysis.survey, analysis.census
    census_table = counted and open_table(counted, analysis.folder, tables, "census", counted.area, [counted.count])
    survey, line = None, LineSource()
    if spec:
        table = open_table(spec, analysis.folder, tables, "survey", spec.area, [spec.value])
        line = find_line(analysis, table, census_table or None, columns, len(index.areas), needs.lines)
        survey = read_survey(analysis, spec, table, index, line, feedback, locator)
    if not counted or not census_table:
        return survey, None
    if spec and spec.size and not counted.size:
        text = Message(
            'The survey counts persons, through its size "{column}", but the census has no size and so counts '
            "households. Name the census's size too, or the estimates from it are shares of households.",
            column=spec.size,
        )
        severity = Severity.CAUTION if needs.household_models else Severity.NOTE
        feedback.warn("size_in_survey_only", text, "census.size", severity)
    return survey, Census(
        counted, census_table, index, line, str(analysis.poverty_line), needs, survey.survey if survey else None
    )


def _extra_table(
    analysis: Analysis, areas: Areas, held: Sequence[AreaTable], extra: ExtraColumns, feedback: Feedback
) -> list[AreaTable]:
    for name, values in extra.items():
        if len(values) != len(areas.row_area):
            raise ValueError(f"{name} has {len(values)} values for {len(areas.row_area)} rows")
        for table in (item.table for item in held if item.table.has(name)):
            text = Message(
                '{file} has a column "{name}" already. Give the computed covariate another name.',
                file=table.name,
                name=name,
            )
            raise AnalysisError(text, "gis_covariates")
    if not extra:
        return []
    source = "gis_covariates"
    frame = pd.DataFrame({name: list(values) for name, values in extra.items()})
    table = Table(TableSpec(source), analysis.folder, {source: frame}, source)
    coded = areas.row_area >= 0
    return [AreaTable(table, read_whole(table, feedback.quiet())[coded], areas.row_area[coded])]


def _check_categorical(analysis: Analysis, columns: JoinedColumns, tables: Sequence[Table]) -> None:
    """With a slip here, the real column would pass for an amount."""
    for name in analysis.categorical:
        if not columns.has(name) and not any(table.has(name) for table in tables):
            raise unknown_column(name, tables, "categorical")


def _describer(
    areas: Areas,
    own: AreaTable,
    joined: Sequence[tuple[AreaTable, JoinReport]],
    others: Sequence[SurveyFile | CensusMeans],
) -> Callable[[], list[dict[str, Any]]]:
    return lambda: [
        {**own.table.describe(), "rows": len(areas.row_area), "areas": len(areas)},
        *({**held.table.describe(), **report.to_json(), "rows_used": len(held.area)} for held, report in joined),
        *(item.describe() for item in others),
    ]
