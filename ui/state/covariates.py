"""The columns that can serve as covariates."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ...gis.translate import tr
from ...sae_core.errors import AnalysisError
from ...sae_core.inputs.census_means import averaged_column
from ...sae_core.inputs.dataset import Areas
from .columns import Column, folded
from .draft import Draft
from .previews import AREAS, Previews
from .subjects import OUTCOMES, WORDING, columns_of

_SURVEY_ROLES = ("area", "name", "value", "weight", "cluster", "period")
_CENSUS_ROLES = ("area", "name", "count", "period")


@dataclass(frozen=True)
class Candidate:
    """A possible covariate, with its table and whether it describes areas or households."""

    column: Column
    source: str
    of_households: bool = False  # in the survey and the census; an area model takes the census's means
    only_as_mean: bool = False  # in the census alone


def candidates(draft: Draft, previews: Previews, in_use: Sequence[str]) -> dict[str, Candidate]:
    """By folded name. A name that both the households and the areas have serves every model.

    The area's mean of a household covariate is listed only while it is `in_use`, as after the automatic choice.
    """
    found = {folded(each.column.name): each for each in _of_households(draft, previews, set(map(folded, in_use)))}
    for each in _of_areas(draft, previews):
        name = folded(each.column.name)
        found[name] = found[name] if name in found and found[name].of_households else each
    for name in in_use:
        own = found.get(folded(averaged_column(name) or ""))
        if own and (own.of_households or own.only_as_mean):
            mean = Candidate(replace(own.column, name=name), tr("Census, as each area's mean"))
            found.setdefault(folded(name), mean)
    return found


def _named(*values: Any) -> set[str]:
    return {folded(name) for value in values if value for name in (value if isinstance(value, dict) else [value])}


def _of_households(draft: Draft, previews: Previews, in_use: set[str]) -> Iterator[Candidate]:
    outcomes = [draft.section((*OUTCOMES, name)) for name in draft.section(OUTCOMES)]
    taken = _named(
        draft.get(("poverty_line",)),
        *(name for outcome in outcomes for key, name in columns_of(outcome) if key != "among"),
        *(draft.get(("survey", role)) for role in _SURVEY_ROLES),
        *(draft.get(("census", role)) for role in _CENSUS_ROLES),
    )
    survey = previews.table(("survey",))
    is_whole = survey is not None and survey.complete
    census = {folded(column.name): column for column in previews.columns(("census",))}
    for column in previews.columns(("survey",)):
        twin = census.get(folded(column.name))
        is_constant = is_whole and column.distinct == 1 and folded(column.name) not in in_use
        if twin is not None and folded(column.name) not in taken and not is_constant:
            both = Column(column.name, column.numeric, column.missing + twin.missing, column.seen + twin.seen)
            yield Candidate(both, tr("Survey and census"), of_households=True)
    for name, column in census.items():
        if name not in taken and not previews.has_column(("survey",), name):
            yield Candidate(column, tr("Census, as each area's mean"), only_as_mean=True)


def _of_areas(draft: Draft, previews: Previews) -> Iterator[Candidate]:
    published = [draft.section(("direct", name)) for name in draft.section(("direct",))]
    estimates = _named("fid", *(value for entry in published for key, value in entry.items() if key not in WORDING))
    for place in previews.area_places():
        taken = estimates | _named(*(draft.get((*place, role)) for role in ("id", "name", "period")))
        join = previews.join(place)
        empty = {folded(name): count for name, count in (join.empty_cells if join else ())}
        for column in previews.offered(place):
            if join is not None:  # an area without a row lacks every column
                areas = join.matched + len(join.absent)
                missing = empty.get(folded(column.name), column.missing) + len(join.absent)
                column = replace(column, missing=min(missing, areas), seen=areas)
            elif place == AREAS and previews.areas is not None and column.seen > len(previews.areas):
                column = _without_other_rows(column, previews.areas)
            if folded(column.name) not in taken:
                yield Candidate(column, previews.title(place))
    for index in range(len(draft.items(("gis_covariates",)))):
        name = draft.get(("gis_covariates", index, "name"))
        if name:
            yield Candidate(Column(str(name), numeric=True), previews.title(("gis_covariates", index)))


def _without_other_rows(column: Column, areas: Areas) -> Column:
    """Counted by area, where the areas' own table also has a total, or several rows for one area."""
    try:
        missing = areas.columns.labels(column.name, "").count(None) if column.missing else 0
    except AnalysisError:
        return column
    return replace(column, missing=missing, seen=len(areas))
