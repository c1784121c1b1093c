"""What the workbook holds: the main table, then all models' estimates, intervals and flags, the model and notes."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ...sae_core.fit_key import OF_CHANGE, Kind
from ...sae_core.indicators import Unit
from ...sae_core.messages import phrase
from ...sae_core.results.result import FieldInfo
from ...sae_core.tables.verdict import headline, is_discredited
from ..printing.change_wording import change_sentences
from ..printing.panels import has_no_sample
from ..printing.ranking import STARS, decimals_for, stars_sentence, with_unit_sign
from ..printing.regions import levels_of
from ..printing.wording import (
    indicator_title,
    line_sentence,
    main_title,
    method_title,
    model_of,
    outcome_sentence,
    source_sentence,
    with_year,
)
from ..saved import SavedResult
from ..styling.titles import field_title, is_index, is_percent, shown_scale, worded_for
from ..translate import render, tr
from .method import first_of_each_model, model_account, precision_account
from .parameters import parameter_columns
from .repeating import checksums, run_facts
from .sources import left_out_of
from .verdict import findings, warnings
from .xlsx import Column, Worksheet

_ESTIMATES = (Kind.SAMPLE_SIZE, Kind.POPULATION, Kind.ESTIMATE, Kind.POOR)
_INTERVALS = (Kind.ESTIMATE, Kind.SE, Kind.LOWER, Kind.UPPER, Kind.POOR_LOWER, Kind.POOR_UPPER)
_TARGETING = (Kind.EXCEEDS, Kind.POOREST, Kind.RANK, Kind.RANK_LOWER, Kind.RANK_UPPER)


def worksheets(saved: SavedResult) -> list[Worksheet]:
    """All of the sheets, in their order and in the reader's language."""
    title, empty = main_title(saved, _of_all_periods(saved)), tr("An empty cell is a figure that does not exist.")
    if (verdict := headline(saved.summary, saved.main.key)).failed:  # on every sheet, since each can be printed alone
        title = tr("{title}. {subtitle}", title=render(verdict.message).rstrip("."), subtitle=title)

    def sheet(name: str, remark: str, result: SavedResult, columns: list[Column]) -> Worksheet:
        names = _name_columns(result)
        return Worksheet(name, title, remark, [*names, *columns], frozen_columns=min(len(names), 2))

    if any(map(is_index, saved.estimates)):
        empty = f"{empty} {tr('P1 and P2 are indices from 0 to 100.')}"
    sheets = [
        sheet(tr("Main table"), f"{stars_sentence()} {empty}", saved, _side_by_side(saved)),
        sheet(tr("Estimates"), f"{stars_sentence()} {empty}", saved, _columns(saved, _ESTIMATES, with_stars=True)),
        sheet(tr("Intervals"), empty, saved, _columns(saved, _INTERVALS)),
        sheet(
            tr("Flags"),
            stars_sentence(),
            saved,
            [*_sample_flags(saved), *_columns(saved, (Kind.RSE, Kind.RELIABILITY, Kind.GAMMA))],
        ),
    ]
    if changes := _columns(saved, OF_CHANGE):
        remark = " ".join(change_sentences(saved, saved.find(Kind.CHANGE, label=saved.main.label) or saved.main))
        sheets.insert(2, sheet(tr("Change"), remark, saved, changes))
    if targeting := _columns(saved, _TARGETING):
        sheets.append(
            sheet(tr("Targeting"), worded_for(saved.main, phrase("Rank 1 is the poorest area.")), saved, targeting)
        )
    sheets += [
        sheet(tr("By {level}", level=level.column), empty, level, _columns(level, Kind)) for level in saved.levels
    ]
    scale = tr("Coefficients and variances are on the scale that the model was fitted on.")
    return [
        *sheets,
        Worksheet(tr("Model"), title, scale, parameter_columns(saved)),
        Worksheet(tr("Notes"), title, "", _notes(saved)),
        *_left_out(saved, title),
    ]


def _of_all_periods(saved: SavedResult) -> FieldInfo:
    first, *later = saved.in_each_period(saved.main)
    return replace(later[-1], since=first.period) if later else first


def _left_out(saved: SavedResult, title: str) -> list[Worksheet]:
    """A line for each stretch of rows that share a reason, and one for the rest of a very long list."""
    lines: list[tuple[str, str, int, int | None, int | None]] = []
    for file, entry in left_out_of(saved):
        reason, counts = render(entry.reason), [last - first + 1 for first, last in entry.runs]
        lines += [(file, reason, count, *run) for count, run in zip(counts, entry.runs)]
        lines += [(file, reason, entry.count - sum(counts), None, None)] * (entry.count > sum(counts))
    headings = (tr("File"), tr("Reason"), tr("Rows"), tr("From row"), tr("To row"))
    formats = ((), (), ("#,##0",), ("0",), ("0",))
    columns = [Column(heading, cells, *shown) for heading, cells, shown in zip(headings, zip(*lines), formats)]
    return [Worksheet(tr("Rows left out"), title, "", columns)] if lines else []


def _name_columns(saved: SavedResult) -> list[Column]:
    if saved.column is not None:
        return [Column(saved.column, saved.names)]
    columns = [Column(tr("Code"), saved.codes)] + [Column(tr("Area"), saved.names)] * (saved.names != saved.codes)
    levels = [level for level in levels_of(saved) if level.is_named] or levels_of(saved)
    return columns + [Column(level.heading, level.names) for level in sorted(levels, key=lambda level: -level.count)]


def _side_by_side(saved: SavedResult) -> list[Column]:
    """For each indicator, the model that is to be published, with all that tells how precise it is."""
    headings = {
        Kind.SE: tr("Standard error"),
        Kind.RSE: tr("RSE (%)"),
        Kind.LOWER: tr("Lower 95% bound"),
        Kind.UPPER: tr("Upper 95% bound"),
        Kind.RELIABILITY: tr("Flag"),
    }
    columns = []
    for indicator in dict.fromkeys(info.indicator for info in saved.estimates):
        for estimate in saved.in_each_period(saved.estimate_of(indicator, saved.main.label)):
            subject = with_year(indicator_title(saved, estimate), saved, estimate)
            group = tr("{heading}: {finding}", heading=subject, finding=method_title(model_of(saved, estimate)))
            for kind, heading in {Kind.ESTIMATE: with_unit_sign(tr("Estimate"), saved, estimate), **headings}.items():
                if info := saved.find(kind, indicator, estimate.label):
                    columns.append(replace(_column(saved, info), heading=heading, group=group))
    return columns


def _column(saved: SavedResult, info: FieldInfo) -> Column:
    return _grade_column(saved, info) if info.kind is Kind.RELIABILITY else _number_column(saved, info)


def _columns(saved: SavedResult, kinds: Iterable[Kind], with_stars: bool = False) -> list[Column]:
    """The sizes come first, and then the main model, which is the one to publish."""
    wanted, main, columns = set(kinds), saved.main.model, []
    for info in sorted(saved.fields, key=lambda info: (info.label is not None, info.model != main)):
        if info.kind not in wanted or (info.label is None and all(value is None for value in saved.values(info.name))):
            continue
        columns.append(_column(saved, info))
        grades = saved.find(Kind.RELIABILITY, info.indicator, info.label)
        if with_stars and info.kind is Kind.ESTIMATE and grades:
            columns.append(Column(tr("Flag"), [STARS.get(grade, "") for grade in saved.values(grades.name)]))
    return columns


def _number_column(saved: SavedResult, info: FieldInfo) -> Column:
    """A cell holds the stored value, unrounded. Its format shows a proportion as a percentage."""
    values = saved.numbers(info.name)
    decimals = decimals_for(saved, info)
    number_format = "#,##0" + ("." + "0" * decimals if decimals else "")
    if is_index(info):  # no format multiplies by 100 without writing the percent sign
        return Column(field_title(info), (values * shown_scale(info)).tolist(), number_format)
    if is_percent(info) and (shown_scale(info) != 1 or info.unit is Unit.PERCENT and info.kind is not Kind.RSE):
        return Column(field_title(info), values.tolist(), number_format + ("%" if shown_scale(info) != 1 else '"%"'))
    heading = field_title(info) if is_percent(info) else with_unit_sign(field_title(info), saved, info)
    return Column(heading, values.tolist(), number_format)


def _grade_column(saved: SavedResult, info: FieldInfo) -> Column:
    words = {
        "reliable": tr("low RSE") if is_discredited(saved.summary, info.key) else tr("reliable"),
        "caution": f"{tr('use with caution')} {STARS['caution']}",
        "unreliable": f"{tr('unreliable')} {STARS['unreliable']}",
        "unknown": tr("precision unknown"),
    }
    return Column(field_title(info), [words.get(grade) for grade in saved.values(info.name)])


def _sample_flags(saved: SavedResult) -> list[Column]:
    columns = []
    for sizes, info in {saved.sample_size(info): info for info in saved.estimates}.items():
        heading = tr("Has a sample")
        if sizes and sizes.indicator:
            heading = tr("{heading}: {finding}", heading=indicator_title(saved, sizes), finding=heading)
        heading = tr("{text}, {year}", text=heading, year=info.period) if info.period else heading
        columns.append(Column(heading, [tr("no") if lacks else tr("yes") for lacks in has_no_sample(saved, info)]))
    return columns


def _notes(saved: SavedResult) -> list[Column]:
    year = ", ".join(saved.summary["periods"]["names"]) if "periods" in saved.summary else saved.analysis.year
    notes = [(tr("Data"), source_sentence(saved)), (tr("Year"), "" if year is None else str(year))]
    own = [info for info in saved.estimates if not outcome_sentence(saved, info)]
    for period in dict.fromkeys(info.period for info in own):
        line = max(line_sentence(saved, info) for info in own if info.period == period)
        notes.append(
            (tr("{text}, {year}", text=tr("Poverty line"), year=period) if period else tr("Poverty line"), line)
        )
    for name in saved.summary.get("outcomes", ()):
        if info := saved.find(Kind.ESTIMATE, name):
            text = f"{outcome_sentence(saved, info)} {line_sentence(saved, info)}"
            notes.append((indicator_title(saved, info), text.strip()))
    for info in first_of_each_model(saved):
        notes.append((info.model, " ".join([f"{method_title(model_of(saved, info))}.", *model_account(saved, info)])))
    notes += [(tr("Precision"), precision_account()), (tr("Flags"), stars_sentence())]
    notes.append((tr("Verdict"), render(headline(saved.summary).message)))
    notes += [(finding.label, finding.text) for finding in (*findings(saved), *warnings(saved))]
    notes += [*run_facts(saved), *((f"SHA-256: {name}", checksum) for name, checksum in checksums(saved))]
    topics, texts = zip(*(note for note in notes if note[1]))
    return [Column(tr("Topic"), topics), Column(tr("Note"), texts)]
