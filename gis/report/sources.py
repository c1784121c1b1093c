"""The report's account of the data."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from ...sae_core.inputs.preview import describe_reading
from ...sae_core.messages import Message, listing, phrase
from ...sae_core.readers.formats.source import Reading
from ...sae_core.readers.row_log import LeftRows
from ...sae_core.results.result import FieldInfo
from ..printing.ranking import NOTHING
from ..printing.wording import line_sentence, model_of, source_name, source_sentence
from ..saved import SavedResult
from ..translate import language, render, tr
from .document import Heading, Paragraph, Part, Section, Table
from .preparation import every_file, preparation_parts, stacked_name

Input = Mapping[str, Any]

_RUNS_PRINTED = 30  # the workbook has them all
_ROLES = {
    "areas": phrase("Areas"),
    "area_tables": phrase("Area table"),
    "survey": phrase("Survey"),
    "census": phrase("Census"),
}
_RULES = {
    "queen": phrase("Areas are neighbours if they touch."),
    "rook": phrase("Areas are neighbours if they share a stretch of border."),
    "knn": phrase("An area's neighbours are the {k} nearest areas."),
    "distance": phrase("Areas are neighbours if their centres are at most {radius} apart."),
    "kernel": phrase("An area's neighbours are the {k} nearest areas, and the nearer ones count for more."),
}


def data_section(saved: SavedResult, info: FieldInfo) -> Section:
    """Each input's rows and matches, how it was read, and the columns and neighbours that were used."""
    inputs = saved.summary.get("inputs", [])
    counts = ("rows", "rows_used", "matched_areas", "absent_count", "unmatched_count")
    headings = (
        tr("Role"),
        tr("File"),
        tr("Rows"),
        tr("Rows used"),
        tr("Areas matched"),
        tr("Areas missing"),
        tr("Codes unmatched"),
    )
    rows = [(_role(item), stacked_name(item), *(_count(item.get(name)) for name in counts)) for item in inputs]
    parts: list[Part] = [
        Paragraph(" ".join(filter(None, [source_sentence(saved), line_sentence(saved, info)]))),
        Table(headings, rows, range(2, len(headings)), tr("A dash marks what is not counted."), tr("The inputs")),
        Table(
            (),
            [*dict.fromkeys((source_name(item["source"]), _account(saved, item)) for item in every_file(inputs))],
            title=tr("How the files were read and joined"),
        ),
    ]
    parts += preparation_parts(inputs)
    if left_out := rows_left_out(saved, _RUNS_PRINTED):
        headings_left = (tr("File"), tr("Reason"), tr("Rows"), tr("Row numbers"))
        parts += [
            Table(
                headings_left,
                [(*it[:2], _count(it[2]), it[3]) for it in left_out],
                range(2, 3),
                title=tr("Rows left out"),
            ),
        ]
    if columns := _columns(saved):
        parts += [Table((), columns, title=tr("The columns that were used"))]
    if "neighbours" in saved.summary:
        parts += [Heading(tr("Neighbours")), Paragraph(_neighbours(saved))]
    return Section(tr("The data"), parts)


def rows_left_out(saved: SavedResult, most: int) -> list[tuple[str, str, int, str]]:
    """The file, the reason, the count, and up to `most` stretches of row numbers."""
    return [
        (file, render(entry.reason), entry.count, render(entry.numbers(most))) for file, entry in left_out_of(saved)
    ]


def left_out_of(saved: SavedResult) -> list[tuple[str, LeftRows]]:
    """Each input's name with each of its reasons. A result of an earlier version has none."""
    files = every_file(saved.summary.get("inputs", []))

    def name(item: Input) -> str:
        has_other_sheets = any(it["source"] == item["source"] and it.get("layer") != item.get("layer") for it in files)
        return ", ".join(filter(None, [source_name(item["source"]), item.get("layer") if has_other_sheets else None]))

    return [(name(item), LeftRows.from_json(stored)) for item in files for stored in item.get("left_out", [])]


def _role(item: Input) -> str:
    role = item["key"].partition(".")[0]
    title = language().translate(_ROLES[role]) if role in _ROLES else role
    return tr("{text}, {year}", text=title, year=item["period"]) if "period" in item else title


def _count(value: int | None) -> str:
    return NOTHING if value is None else language().number(value, ",")


def _account(saved: SavedResult, item: Input) -> str:
    reading = Reading(**{field.name: item[field.name] for field in fields(Reading) if field.name in item})
    sentences = [render(describe_reading(reading))]
    if "located" in item:
        text = Message(
            "Rows were placed by their coordinates: {inside:,} in an area, {moved:,} given the nearest area, "
            "{outside:,} outside, and {without:,} without coordinates.",
            **item["located"],
        )
        sentences.append(render(text))
    if "averaged" in item:
        text = Message("Used as each area's mean, or its shares of households: {columns}.", columns=item["averaged"])
        sentences.append(render(text))
    if item.get("absent"):
        sentences.append(
            tr("Areas without a row: {areas}.", areas=_some(_named(saved, item["absent"]), item["absent_count"]))
        )
    if item.get("unmatched"):
        sentences.append(
            tr("Codes that match no area: {codes}.", codes=_some(item["unmatched"], item["unmatched_count"]))
        )
    return " ".join(sentences)


def _some(items: list[str], count: int) -> Message:
    """The summary keeps only the start of a long list."""
    return listing([*items, *[""] * (count - len(items))])


def _named(saved: SavedResult, codes: list[str]) -> list[str]:
    names = dict(zip(saved.codes, saved.names))
    return [code if names.get(code, code) == code else f"{names[code]} ({code})" for code in codes]


def _columns(saved: SavedResult) -> list[tuple[str, str]]:
    analysis, survey, code = saved.analysis, saved.analysis.survey, saved.analysis.areas.id
    given: list[tuple[str, str | None]] = [
        (tr("Area code"), code if isinstance(code, str) else ", ".join(code)),
        (tr("Area name"), analysis.areas.name),
        (tr("Population"), analysis.areas.population),
    ]
    for direct in analysis.direct.values():
        given += [
            (tr("Cases in the sample") if direct.cases else tr("Published estimate"), direct.column),
            (tr("Variance"), direct.variance),
            (tr("Standard error"), direct.se),
            (tr("RSE (%)"), direct.rse),
            (tr("95% interval"), ", ".join(filter(None, [direct.lower, direct.upper]))),
            (tr("Sample size"), direct.sample_size),
            (tr("Effective sample size"), direct.effective_size),
        ]
    named = [(role, column) for role, column in given if column]
    if survey:
        optional = (
            (tr("Survey weight"), survey.weight),
            (tr("Household size"), survey.size),
            (tr("Stratum"), survey.stratum),
            (tr("Cluster"), survey.cluster),
        )
        named += [
            *([(tr("Measure of welfare"), survey.value)] if survey.value else []),
            *((role, column or tr("None")) for role, column in optional),
        ]
    if survey and (place := survey.location):
        named.append((tr("Coordinates"), f"{place.x}, {place.y} ({place.crs[:60]})"))
    if isinstance(analysis.poverty_line, str):
        named.append((tr("Poverty line"), analysis.poverty_line))
    if covariates := dict.fromkeys(name for info in saved.estimates for name in model_of(saved, info).covariates):
        named.append((tr("Covariates"), ", ".join(covariates)))
    return named


def _neighbours(saved: SavedResult) -> str:
    spec, found = saved.analysis.neighbours, saved.summary["neighbours"]
    if spec and spec.file:
        sentences = [tr("The neighbours were read from {file}.", file=source_name(spec.file))]
    else:
        values = {"k": spec.k or 0, "radius": spec.radius or 0} if spec else {}
        sentences = [render(Message(_RULES[spec.rule if spec else "queen"], **values))]
    if spec and spec.order > 1:
        sentences.append(tr("The neighbours' neighbours count too, up to order {order}.", order=spec.order))
    sentences.append(tr("Pairs of neighbours: {pairs:,}.", pairs=found["pairs"]))
    if islands := _named(saved, found.get("island_codes", [])):
        if spec and spec.islands == "alone":
            sentences.append(tr("Left without a neighbour: {areas}.", areas=listing(islands)))
        else:
            sentences.append(
                tr("Linked to the nearest area, for lack of a neighbour: {areas}.", areas=listing(islands))
            )
    return " ".join(sentences)
