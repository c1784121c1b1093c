"""The report's first page, for the head of the office."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

import numpy as np

from ...sae_core.fit_key import Kind
from ...sae_core.messages import phrase
from ...sae_core.results.result import RELIABLE_RSE, FieldInfo
from ...sae_core.tables.verdict import DISCREDITED, is_discredited
from ..printing.options import MapOptions, Sheet
from ..printing.panels import has_no_sample, has_precision, reliability_of
from ..printing.plan import Size
from ..printing.ranking import lowest_first, ranked, stars, stars_sentence, with_unit_sign
from ..printing.regions import distinct_names
from ..printing.wording import provenance, quantity_title, rse_sentence
from ..saved import SavedResult
from ..styling.titles import reliability_titles, worded_for
from ..translate import language, render, tr
from .document import WIDTH, Findings, Heading, Paragraph, Part, Picture, SideBySide, Table
from .estimates import intervals, starred
from .pictures import map_artwork
from .verdict import alarm, findings, overall, warnings

LISTED_AREAS = 10
_MAP = Size(WIDTH - 2, 130)
_LISTED_FINDINGS = 3


def front_page(saved: SavedResult, info: FieldInfo, options: MapOptions) -> list[Part]:
    """The map, the areas that come first, and where the figures come from."""
    first = ranked(saved, info, range(len(saved.codes)))[:LISTED_AREAS]
    note = " ".join(sentence for paragraph in provenance(saved, info) for sentence in paragraph)
    parts: list[Part] = [Paragraph(note, small=True)]
    if saved.has_geometry and first:
        numbers = {area: rank for rank, area in enumerate(first, 1)}
        artwork = map_artwork(saved, replace(options, field=info.name, sheet=Sheet.MAP), _MAP, numbers)
        caption = " ".join([tr("A number on the map is the area's place in the table below."), note])
        parts = [Picture(artwork, _MAP.width + 2, _MAP.height + 2, caption, quantity_title(saved, info))]
    if failed := alarm(saved, info):
        parts.insert(0, Findings(failed))
    return [*parts, SideBySide(_first_areas(saved, info, first), _reliability(saved, info)), *_verdict(saved, info)]


def _first_areas(saved: SavedResult, info: FieldInfo, areas: list[int]) -> list[Part]:
    if info.about.is_poverty:
        title = tr("The poorest areas")
    else:
        title = (
            tr("The areas with the lowest values")
            if lowest_first(saved, info)
            else tr("The areas with the highest values")
        )
    names, values, ranges = distinct_names(saved), starred(saved, info), intervals(saved, info)
    headings = (tr("No."), tr("Area"), with_unit_sign(tr("Estimate"), saved, info), tr("95% interval"))
    rows = [(str(rank), names[area], values[area], ranges[area]) for rank, area in enumerate(areas, 1)]
    if not has_precision(reliability_of(saved, info)):
        return [Table(headings[:-1], [row[:-1] for row in rows], {2}, title=title)]
    notes = [tr("Where intervals overlap widely, the order of the areas is uncertain.")]
    marks = stars(saved, info)
    notes.append(stars_sentence(marks[area] for area in areas))
    return [Table(headings, rows, {2, 3}, " ".join(notes), title)]


def _reliability(saved: SavedResult, info: FieldInfo) -> list[Part]:
    grades = reliability_of(saved, info)
    known = ~np.isnan(saved.numbers(info.name))
    counts, total = Counter(grades), int(known.sum())
    reliable = tr("Reliable (RSE up to {rse:.0f}%)", rse=RELIABLE_RSE)
    lead = tr("Reliable estimates: {count:,} of {total:,}.", count=counts["reliable"], total=total)
    if is_discredited(saved.summary, info.key):
        reliable, lead = tr("RSE up to {rse:.0f}%", rse=RELIABLE_RSE), render(DISCREDITED)
    labels = dict([("reliable", reliable), *reliability_titles().items(), (None, tr("No estimate"))])
    shown = [grade for grade in labels if counts[grade] or grade in ("reliable", "caution", "unreliable")]
    rows = [(labels[grade], language().number(counts[grade], ",")) for grade in shown]
    parts: list[Part] = []
    if has_precision(grades):
        parts += [
            Table(("", tr("Areas")), rows, {1}, rse_sentence(), tr("How reliable the estimates are")),
            Paragraph(lead),
        ]
    else:
        parts.append(Paragraph(tr("The precision of these estimates was not measured.")))
    if unsampled := int((known & has_no_sample(saved, info)).sum()):
        parts.append(
            Paragraph(tr("Areas with no sample, predicted by the model: {count:,}.", count=unsampled), small=True)
        )
    poor = saved.find(Kind.POOR, info.indicator, info.label)
    if poor and not np.isnan(people := saved.numbers(poor.name)[known]).any():
        text = worded_for(info, phrase("Number of poor in all estimated areas: {count:,.0f}."), count=people.sum())
        parts.append(Paragraph(text, small=True))
    return parts


def _verdict(saved: SavedResult, info: FieldInfo) -> list[Part]:
    """Failures and cautions of any model go before what the shown model passed."""
    own = findings(saved, info.label)
    every = [*own, *(finding for finding in findings(saved) if finding.status != "pass" and finding not in own)]
    every.sort(key=lambda finding: ("failure", "caution", "pass").index(finding.status))
    parts: list[Part] = [Heading(tr("Verdict")), Paragraph(overall(saved, info))]
    if every:
        parts.append(Findings(every[:_LISTED_FINDINGS]))
    more = [tr("The section on the checks has the whole list.")] * (len(every) > _LISTED_FINDINGS)
    if count := len(warnings(saved)):
        more.append(tr("Warnings of the run, listed with the checks: {count}.", count=count))
    return [*parts, Paragraph(" ".join(more), small=True)] if more else parts
