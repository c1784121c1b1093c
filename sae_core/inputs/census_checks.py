"""Where the census and the survey cannot both be right."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats
from ..errors import AnalysisError
from ..feedback import MANY, Feedback, Severity
from ..messages import Message, listing
from ..prepare.conditions import RowTest
from ..readers.table import Table
from ..spec.types import CensusSpec
from .census_needs import CensusNeeds
from .dataset import Areas, CensusTotals, Survey
from .left_out import severity_of_losses, warn_of_losses
from .poverty_line import KEY as LINE_KEY

_OTHER_UNIT = 5.0  # lines that differ by this factor are not for the same period or money


def check_against_survey(
    spec: CensusSpec, file: str, areas: Areas, totals: CensusTotals, survey: Survey | None, feedback: Feedback
) -> None:
    """Areas that only one of them has, and samples larger than their population."""
    sampled = np.zeros(len(areas)) if survey is None else np.bincount(survey.area + 1, minlength=len(areas) + 1)[1:]
    absent = ~((totals.households > 0) | totals.covered)
    if np.any(absent & (sampled > 0)):
        text = Message(
            "These areas have survey rows, but none in the census {file}: {areas}. They help to fit a household model, "
            "but get no estimate from it.",
            file=file,
            areas=listing(areas.describe(absent & (sampled > 0))),
        )
        feedback.warn("not_in_census", text, "census.area")
    if np.any(absent & (sampled == 0)):
        text = Message(
            "These areas have no rows in the census {file}, and get no estimate from a household model: {areas}.",
            file=file,
            areas=listing(areas.describe(absent & (sampled == 0))),
        )
        feedback.warn("unmatched_areas", text, "census.area")
    too_few = ~absent & (totals.households < sampled) & (totals.counted and not spec.excludes_sample)
    if too_few.any():
        text = Message(
            "The survey has more households than the census {file} counts in {areas}. If a row of the census stands "
            'for several households, name its "count". If the census leaves the sampled households out, set '
            '"excludes_sample".',
            file=file,
            areas=listing(areas.describe(too_few)),
        )
        if too_few.sum() > max(np.sum(~absent & (sampled > 0)) / 2, 1):
            raise AnalysisError(text, "census.count")
        feedback.warn("sample_exceeds_census", text, "census.count", Severity.CAUTION)


def warn_of_lost_rows(text: Message, areas: Areas, lost: Floats, kept: Floats, feedback: Feedback) -> None:
    """`lost` and `kept` are households by area. A loss that is small for the census may be most of one area."""
    severity = severity_of_losses(lost, kept)
    if (thinned := (kept > 0) & (lost > MANY * (lost + kept))).any():
        text = Message(
            "{fault} That is over a quarter of the households in these areas, whose figures are of the rest: {areas}.",
            fault=text,
            areas=listing(areas.describe(thinned)),
        )
        severity = Severity.CAUTION if severity is Severity.NOTE else severity
    warn_of_losses(text, "census.source", severity, feedback)


def check_group(among: RowTest, unknown: int, file: str, households: Floats, feedback: Feedback) -> None:
    """For a census that has been narrowed to a subpopulation."""
    heard = feedback.quiet()
    among.warn_of_absent_values(heard)
    if not households.any():
        text = Message("No row of the census {file} belongs to the group. Code it as in the survey.", file=file)
        for notice in heard.notices:
            text = Message("{first} {second}", first=text, second=notice.message)
        raise AnalysisError(text, "among")
    for notice in heard.notices:
        feedback.pass_on(notice)
    warn_of_unknown_members(unknown, file, feedback)


def warn_of_unknown_members(rows: int, file: str, feedback: Feedback) -> None:
    """Counts the rows that a subpopulation's condition cannot place."""
    if rows:
        text = Message(
            "For {rows:,} rows of {file}, an empty cell leaves it open whether they belong to the group. They were "
            "left out of it.",
            rows=rows,
            file=file,
        )
        feedback.warn("group_unknown", text, "among")


def check_means(needs: CensusNeeds, table: Table, counted: bool, feedback: Feedback) -> None:
    """For a census that has one row for each area."""
    if not counted and needs.counts:
        text = Message(
            "The census {file} has one row for each area, but this analysis must know how many households an area "
            'has. Name the column that holds their number as the census\'s "count".',
            file=table.name,
        )
        raise AnalysisError(text, "census.count")
    for model in needs.household_models:
        if names := [name for name in model.covariates if table.has(name)]:
            text = Message(
                "The census {file} has one row for each area, so {label} takes all of an area's households to have "
                "the same {names}. If those are averages, its estimates are biased: use a census of households or of "
                'counts, or the method "eblup", "greg" or "fh".',
                file=table.name,
                label=model.name,
                names=listing(f'"{name}"' for name in names),
            )
            feedback.warn("census_of_means", text, "census.source", Severity.FAILURE)


def check_lines(lines: Floats, column: str, survey: Survey | None) -> None:
    """`lines` are some of the census's poverty lines."""
    lines = lines[~np.isnan(lines)]
    if survey is None or survey.line is None or not lines.size:
        return
    ours, theirs = np.median(survey.line), np.median(lines)
    if max(ours / theirs, theirs / ours) > _OTHER_UNIT:
        text = Message(
            'The poverty line "{column}" is typically {survey} in the survey, but {census} in the census. Give both '
            "for the same period (monthly or yearly) and in the same unit of money.",
            column=column,
            survey=ours,
            census=theirs,
        )
        raise AnalysisError(text, LINE_KEY)
