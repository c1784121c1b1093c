"""What a finished join tells the user: refusals, warnings, and lists for the dialog and the summary."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..errors import AnalysisError
from ..feedback import MANY, Feedback, Severity
from ..messages import LISTED_ITEMS, Message, listing
from ..readers.codes import SCIENTIFIC, split_code
from ..readers.names import place_name
from ..readers.row_log import NO_CODE, LeftRows, remarks_message
from .join import Join
from .namesakes import Namesake
from .near_misses import Suggestion, suggest

_RECORDED = 1000  # codes of each list in the summary


@dataclass(frozen=True)
class JoinReport:
    """Which codes of a table found their area, and which did not."""

    matched: int  # areas
    unmatched: tuple[str, ...]  # the table's codes that no area has
    absent: tuple[str, ...]  # the areas' codes that the table lacks
    suggestions: tuple[Suggestion, ...]
    ambiguous: tuple[str, ...]
    mismatches: tuple[tuple[str, str, str], ...]  # a code, its area's name, and its name in the table
    summary: Message
    complete: bool = True  # False if only a part of a large file was looked at
    namesakes: tuple[Namesake, ...] = ()  # the rows that share their name with another
    left_out: tuple[LeftRows, ...] = ()
    remarks: tuple[tuple[int, str], ...] = ()  # texts between the rows of data, each with its row
    empty_cells: tuple[tuple[str, int], ...] = ()  # by column of an area table, in the rows of the areas alone
    beyond: int = 0  # rows outside the study region
    blank: tuple[str, ...] = ()  # the areas whose rows in an area table hold no figure at all

    @property
    def uncovered(self) -> tuple[str, ...]:
        """The areas that the table tells nothing of."""
        return (*self.absent, *self.blank)

    def to_json(self) -> dict[str, Any]:
        return {
            "matched_areas": self.matched,
            "unmatched_count": len(self.unmatched),
            "unmatched": list(self.unmatched[:_RECORDED]),
            "absent_count": len(self.absent),
            "absent": list(self.absent[:_RECORDED]),
        }


def report_join(join: Join) -> JoinReport:
    """Sum a join up without judging it, as the dialog needs. A run calls `finish_join`."""
    areas, free = join.index.areas, join.rows == 0
    unmatched = sorted(set(join.unmatched) - set(join.ambiguous))
    choices = [
        Suggestion(code, areas.codes[area], areas.names[area])
        for code, fitting in sorted(join.ambiguous.items())
        for area in fitting
        if free[area] or code not in join.namesakes
    ]
    remarks = join.log_notes()
    matched = len(areas) - int(free.sum())
    summary = Message(
        "{matched:,} of {areas:,} areas matched. Codes of the table that match no area: {unmatched:,}.",
        matched=matched,
        areas=len(areas),
        unmatched=len(join.unmatched),
    )
    return JoinReport(
        matched,
        tuple(unmatched),
        tuple(code for code, is_free in zip(areas.codes, free) if is_free),
        (*choices, *(suggest(unmatched, join.unmatched_names, join.index, free) if unmatched else ())),
        tuple(sorted(join.ambiguous)),
        tuple(join.names.mismatches),
        summary,
        namesakes=tuple(join.namesakes.values()),
        left_out=join.table.left_out.entries(),
        remarks=tuple(remarks),
        beyond=join.beyond,
    )


def finish_join(join: Join, feedback: Feedback) -> JoinReport:
    """Refuse a join that is ambiguous or empty, and warn of the rows that it leaves out."""
    _refuse_doubts(join)
    report = report_join(join)
    if not report.matched:
        raise AnalysisError(_nothing_matches(join, report), join.key)
    file = join.table.name
    if report.unmatched:
        text = Message(
            "Rows of {file} that were left out because no area has their code: {rows:,}. The codes are: {codes}.",
            file=file,
            rows=sum(join.unmatched.values()),
            codes=listing(report.unmatched),
        )
        feedback.warn("unmatched_codes", text, join.key)
    if report.beyond:
        text = Message("Rows of {file} that lie outside the study region: {rows:,}.", file=file, rows=report.beyond)
        feedback.warn("outside_region", text, join.key)
    if report.beyond and (shared := join.shared_with_beyond()):
        text = Message(
            "{file} reaches beyond the study region, and these names fit an area outside it too: {names}. All their "
            "rows went to the area inside. Join by code, or first keep only the region's rows.",
            file=file,
            names=listing(shared),
        )
        feedback.warn("names_beyond_region", text, join.key, Severity.CAUTION)
    if report.suggestions:
        feedback.warn("near_misses", _near_misses(file, report), join.key, Severity.CAUTION)
    if join.without_code:
        text = Message(
            "Rows of {file} that were left out because they have no code: {rows:,}.", file=file, rows=join.without_code
        )
        text = Message(
            "{fault} They are the rows {rows}. If an empty cell stands for the one above it, fill it in.",
            fault=text,
            rows=join.table.left_out.entry(NO_CODE).numbers(LISTED_ITEMS),
        )
        severity = Severity.by_share(join.without_code * join.is_of_households, join.data_rows)
        feedback.warn("missing_codes", text, join.key, severity)
    if report.remarks:
        feedback.warn("text_rows", remarks_message(file, report.remarks, join.table.left_out.name), join.key)
    if join.labelled and (notice := join.labelled.notice(join.table.header[join.columns[0]], file, join.key)):
        feedback.pass_on(notice)
    if join.totals:
        text = Message(
            "These rows of {file} were left out as totals: {rows}.", file=file, rows=listing(sorted(join.totals))
        )
        feedback.warn("total_rows", text, join.key)
    if report.mismatches:
        text = Message(
            "{file} has other names than the areas for {count:,} of {matched:,} codes: {pairs}. If those are other "
            "places, the two use different code systems (such as BPS and Home Affairs) and the join is wrong: join by "
            "name, or use the same system in both.",
            file=file,
            count=len(report.mismatches),
            matched=report.matched,
            pairs=listing(f'{code} "{ours}" / "{theirs}"' for code, ours, theirs in report.mismatches),
        )
        feedback.warn("name_mismatch", text, join.key, _mismatch_severity(join, report))
    return report


def _mismatch_severity(join: Join, report: JoinReport) -> Severity:
    """A few other names may be other spellings, but not if they are the names of other areas."""
    misplaced = any(place_name(theirs).base in join.names.index.by_name for _, _, theirs in report.mismatches)
    many = len(report.mismatches) > max(MANY * report.matched, 1)
    return Severity.FAILURE if misplaced or many else Severity.CAUTION


def _refuse_doubts(join: Join) -> None:
    areas = join.index.areas
    for code in sorted(join.possible_totals & set(join.ambiguous)):
        text = Message(
            '"{name}" in {file} may be the total of a larger region, or the area {area}. Under "matches", pair it with '
            'that area\'s code, or with "" to leave it out.',
            name=code,
            file=join.table.name,
            area=areas.label(join.ambiguous[code][0]),
        )
        raise AnalysisError(text, join.key)
    for row in (join.namesakes[code] for code in sorted(join.ambiguous) if code in join.namesakes):
        text = Message(
            '{file} has "{name}" in the rows {rows}, and that name fits {areas}. Say which row is which area, in the '
            'window or under "matches": pair "{key}" with an area\'s code, or with "" to leave it out. Or write the '
            "names in full.",
            file=join.table.name,
            name=row.name,
            rows=listing(
                join.table.left_out.name(other.row) for other in join.namesakes.values() if other.name == row.name
            ),
            areas=" / ".join(areas.label(area) for area in row.areas[:5]),
            key=row.key,
        )
        raise AnalysisError(text, join.key)
    if join.ambiguous:
        text = Message(
            "{file} has names or codes that fit several areas: {doubts}. Write them in full, join by code, or pair "
            'each with its area\'s code under "matches".',
            file=join.table.name,
            doubts=listing(
                Message('"{code}" = {areas}', code=code, areas=" / ".join(areas.label(area) for area in fitting[:5]))
                for code, fitting in sorted(join.ambiguous.items())
            ),
        )
        raise AnalysisError(text, join.key)
    if join.collisions:
        first, second, area = min(join.collisions)
        text = Message(
            '"{first}" and "{second}" in {file} both fit the area {area}. If they are one place, pair them with its '
            'code under "matches". If not, write the codes as the areas have them.',
            first=first,
            second=second,
            file=join.table.name,
            area=areas.label(area),
        )
        raise AnalysisError(text, join.key)


def _near_misses(file: str, report: JoinReport) -> Message:
    return Message(
        "{file} may mean these areas: {pairs}. They are joined only once you accept them, in the dialog or under "
        '"matches".',
        file=file,
        pairs=listing(
            f'"{pair.found}" → {pair.code}' + ("" if pair.name == pair.code else f" ({pair.name})")
            for pair in report.suggestions
        ),
    )


def _nothing_matches(join: Join, report: JoinReport) -> Message:
    file = join.table.name
    if report.beyond:
        return Message(
            "No row of {file} lies in the study region. Change the step that keeps some of the areas, or choose "
            "another file.",
            file=file,
        )
    if not report.unmatched:
        return Message("{file} has no rows with a code. Choose another column, sheet or file.", file=file)
    if any(SCIENTIFIC.fullmatch(code) for code in report.unmatched[:100]):
        advice = Message("A spreadsheet has rounded the codes. Export the file again, with the codes as text.")
    elif report.suggestions:
        advice = _near_misses(file, report)
    elif join.index.areas.names == join.index.areas.codes and not any(map(split_code, report.unmatched[:100])):
        advice = Message("To join by name, choose the column of the areas that holds their names.")
    else:
        advice = Message("Choose columns that hold the same kind of code, for the same level of area.")
    return Message(
        "No code of {file} matches an area. It has {theirs}, and the areas have {ours}. {advice}",
        file=file,
        theirs=listing(report.unmatched, 5),
        ours=listing(report.absent, 5),
        advice=advice,
    )
