"""What stands between the draft and a run, each with the setting that is to blame."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum

from ...sae_core.analysis.yes_no import check_models
from ...sae_core.errors import AnalysisError
from ...sae_core.indicators import named
from ...sae_core.messages import Message
from ...sae_core.spec.conditions import alternatives, listed
from ...sae_core.spec.rules import check_analysis
from ...sae_core.spec.steps import is_unfinished
from .columns import find_column, folded
from .draft import Draft, Place, key_of
from .lookups import Lookups
from .models import DIRECT, MODELS, ModelChoice
from .preparing import first_fault, with_joined, with_open_recodings
from .previews import AREAS, CENSUS, SURVEY, Previews, code_key
from .subjects import OUTCOMES, WORDING, columns_of, is_unnamed, maps_poverty

_ROLES = ("id", "area", "name", "value", "weight", "size", "stratum", "cluster", "count")
_PRECISIONS = ("variance", "se", "rse", "lower", "upper", "effective_size")


class Severity(IntEnum):
    """From UNFINISHED upwards, a problem disables Run."""

    ADVICE = 0
    FAILED_RUN = 1  # the cure may lie in a file, so the user can try again
    UNFINISHED = 2
    MISTAKE = 3


@dataclass(frozen=True)
class Problem:
    """A message for the field whose place in the analysis file is `key`."""

    key: str
    message: Message
    severity: Severity

    @property
    def blocks(self) -> bool:
        return self.severity >= Severity.UNFINISHED


def find_problems(draft: Draft, previews: Previews, lookups: Lookups, models: ModelChoice) -> list[Problem]:
    """In the order of the steps."""
    found = [*_in_table(draft, previews, ("areas",)), *_in_estimates(draft, previews)]
    for place in previews.places():
        if place not in (("areas",), ("survey",)):
            found += _in_table(draft, previews, place)
    found += [*_in_recodings(draft, previews, lookups), *_in_gis_covariates(draft)]
    if not found:
        found += _in_whole(draft)
    return [*found, *_in_publishing(draft, models), *_in_covariates(draft, previews, models)]


def _lacking(draft: Draft, place: Place, message: Message) -> Iterator[Problem]:
    if not draft.get(place):
        yield Problem(key_of(place), message, Severity.UNFINISHED)


def _in_table(draft: Draft, previews: Previews, place: Place) -> Iterator[Problem]:
    wishes = {
        "areas": Message("Choose the layer or the file with the areas."),
        "survey": Message("Choose the survey's file."),
    }
    yield from _lacking(draft, (*place, "source"), wishes.get(str(place[0]), Message("Choose the file.")))
    yield from _in_steps(draft, previews, place)
    failure = previews.failure(place)
    if failure is not None:
        yield Problem(failure.key or key_of((*place, "source")), failure.message, Severity.MISTAKE)
    if previews.table(place) is None:
        return
    code = (*place, code_key(place))
    if draft.get((*place, "location")) is None:
        yield from _lacking(draft, code, Message("Choose the column with the area's code or name."))
    else:
        for axis in "xy":
            yield from _lacking(draft, (*place, "location", axis), Message("Choose the column with this coordinate."))
    unknown = [problem for role in _ROLES for problem in _unknown_columns(draft, previews, place, role)]
    yield from unknown
    failure = previews.join_failure(place)
    if failure is not None and not unknown:
        yield Problem(failure.key or key_of(code), failure.message, Severity.MISTAKE)


def _in_steps(draft: Draft, previews: Previews, table: Place) -> Iterator[Problem]:
    for place in reversed(list(with_joined(draft, table))):
        number, fault = first_fault(draft, place)
        if place != table and (failure := previews.failure(place)):
            yield Problem(failure.key, failure.message, Severity.MISTAKE)
        if fault and is_unfinished(fault):
            yield Problem(
                key_of((*place, "steps", number)), Message("Finish this step, or remove it."), Severity.UNFINISHED
            )
        elif fault:
            yield Problem(fault.key, fault.message, Severity.MISTAKE)


def _in_recodings(draft: Draft, previews: Previews, lookups: Lookups) -> Iterator[Problem]:
    """The preview goes on without the values that one lacks, but the count of the steps finds them."""
    for place in (own for table in previews.places() for own in with_joined(draft, table) if previews.table(own)):
        steps = {"steps": draft.items((*place, "steps"))[: first_fault(draft, place)[0]]}
        counts = lookups.counts(place) if with_open_recodings(steps) != steps else None
        if counts and counts.failure and counts.failure.key.endswith(".map"):
            yield Problem(counts.failure.key, counts.failure.message, Severity.MISTAKE)


def _unknown_columns(draft: Draft, previews: Previews, place: Place, role: str) -> Iterator[Problem]:
    value = draft.get((*place, role))
    for name in value if isinstance(value, dict) else [value] if value else []:
        if not previews.has_column(place, str(name)):
            text = Message('{table} has no column "{name}". Choose another.', table=previews.title(place), name=name)
            yield Problem(key_of((*place, role)), text, Severity.MISTAKE)


def _in_estimates(draft: Draft, previews: Previews) -> Iterator[Problem]:
    if "direct" in draft.settings:
        for name in draft.section(("direct",)):
            yield from _in_published(draft, previews, ("direct", name))
        return
    yield from _in_table(draft, previews, ("survey",))
    if previews.table(("survey",)) is None:
        return
    if maps_poverty(draft):
        yield from _lacking(draft, ("survey", "value"), Message("Choose the column with spending or income per head."))
    line = draft.get(("poverty_line",))
    if any(named(str(indicator)).is_poverty for indicator in draft.items(("indicators",))):
        yield from _lacking(draft, ("poverty_line",), Message("Type the poverty line, or choose its column."))
    if isinstance(line, str) and not previews.busy and find_column(previews.line_columns(), line) is None:
        text = Message('"{line}" is neither a number nor a column of the survey or the areas.', line=line)
        yield Problem("poverty_line", text, Severity.MISTAKE)
    for name in draft.section(OUTCOMES):
        yield from _in_outcome(draft, previews, (*OUTCOMES, name))


def _in_name(place: Place) -> Iterator[Problem]:
    if is_unnamed(place[-1]):
        yield Problem(key_of((*place, "name")), Message("Give the indicator a name."), Severity.UNFINISHED)


def _in_outcome(draft: Draft, previews: Previews, place: Place) -> Iterator[Problem]:
    outcome, survey = draft.section(place), ("survey",)
    yield from _in_name(place)
    if not outcome.get("indicator"):
        yield from _lacking(draft, (*place, "when"), Message("Choose the column, and the answers that count."))
    elif not draft.get((*survey, "value")):
        yield from _lacking(draft, (*place, "value"), Message("Choose the column."))
    if named(str(outcome.get("indicator"))).is_poverty and not draft.get(("poverty_line",)):
        yield from _lacking(draft, (*place, "poverty_line"), Message("Type the poverty line, or choose its column."))
    for key in ("when", "among"):
        parts = [part for part in listed(outcome.get(key)) if isinstance(part, dict)]
        if any(not test.values for part in alternatives(tuple(parts)) for test in part):
            yield Problem(key_of((*place, key)), Message("Give each test its value."), Severity.UNFINISHED)
    for key, name in columns_of(outcome):
        if not previews.has_column(survey, name):
            text = Message('{table} has no column "{name}". Choose another.', table=previews.title(survey), name=name)
            yield Problem(key_of((*place, key)), text, Severity.MISTAKE)


def _in_published(draft: Draft, previews: Previews, place: Place) -> Iterator[Problem]:
    yield from _in_name(place)
    is_read = all(previews.table(table) is not None for table in previews.area_places())
    for key, name in draft.section(place).items():
        if is_read and name and key not in WORDING and find_column(previews.area_columns(), str(name)) is None:
            text = Message('Neither the areas nor their tables have a column "{name}". Choose another.', name=name)
            yield Problem(key_of((*place, key)), text, Severity.MISTAKE)
    if draft.get((*place, "cases")) is not None:
        yield from _lacking(draft, (*place, "cases"), Message("Choose the column with the number of cases."))
        yield from _lacking(draft, (*place, "sample_size"), Message("Choose the column with the size of the sample."))
        return
    yield from _lacking(draft, (*place, "estimate"), Message("Choose the column with the published estimates."))
    if draft.get((*place, "estimate")) and not any(draft.get((*place, key)) for key in _PRECISIONS):
        text = Message("Choose the column that says how precise the estimates are.")
        yield Problem(key_of((*place, "precision")), text, Severity.UNFINISHED)


def _in_gis_covariates(draft: Draft) -> Iterator[Problem]:
    for index in range(len(draft.items(("gis_covariates",)))):
        yield from _lacking(draft, ("gis_covariates", index, "source"), Message("Choose the layer to compute it from."))
        yield from _lacking(draft, ("gis_covariates", index, "name"), Message("Give the covariate a name."))


def _in_whole(draft: Draft) -> Iterator[Problem]:
    yield from _lacking(draft, MODELS, Message("Tick at least one model."))
    if draft.get(("neighbours", "file")) == "":
        yield Problem("neighbours.file", Message("Choose the file."), Severity.UNFINISHED)
    if draft.get(("neighbours", "rule")) == "distance":
        yield from _lacking(draft, ("neighbours", "radius"), Message("Type the distance."))
    try:
        analysis = draft.analysis()
        check_analysis(analysis)
        if analysis.models:
            check_models(analysis)
    except AnalysisError as error:
        yield Problem(error.key, error.message, Severity.MISTAKE)


def _in_publishing(draft: Draft, models: ModelChoice) -> Iterator[Problem]:
    places = [(*MODELS, index, "benchmark") for index in range(len(models.methods()))]
    benchmarks = [place for place in places if draft.get(place) is not None]
    is_by_survey = draft.get(SURVEY) and set(map(str, models.methods())) == {DIRECT.id}
    if (benchmarks or (draft.get(("aggregate",)) and not is_by_survey)) and not draft.get(CENSUS):
        text = Message(
            "A region's figure weighs its areas by their population. Choose its column. If no table has one, add a "
            "table with it under Covariates, Area tables."
        )
        yield from _lacking(draft, (*AREAS, "population"), text)
    for place in (place for place in benchmarks if draft.get((*place, "to")) == {}):
        # It does not block, since the grid for the figures needs an analysis that could run.
        yield Problem(key_of((*place, "to")), Message("No official figure is entered yet."), Severity.ADVICE)


def _in_covariates(draft: Draft, previews: Previews, models: ModelChoice) -> Iterator[Problem]:
    if previews.busy or not (draft.get(("survey", "source")) or draft.get(("direct",))):
        return
    unknown = [name for name in models.covariates() if folded(name) not in models.candidates]
    if unknown:
        text = Message("No table offers these covariates: {names}. Untick them, or add their table.", names=unknown)
        yield Problem("covariates", text, Severity.ADVICE)
    elif models.unused():
        text = Message("None of the chosen models uses: {names}.", names=models.unused())
        yield Problem("covariates", text, Severity.ADVICE)
    elif not models.covariates() and models.methods() != [DIRECT.id]:
        text = Message("No covariate is ticked. A model without covariates only pulls the areas towards their average.")
        yield Problem("covariates", text, Severity.ADVICE)
