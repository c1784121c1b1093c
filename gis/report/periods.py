"""The report's section on what changed between the periods."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...sae_core.fit_key import Kind
from ...sae_core.plots.catalogue import TRENDS, Shown
from ...sae_core.plots.trends import MOST_AREAS, MOST_CHOSEN, columns_for
from ...sae_core.results.result import FieldInfo
from ..printing.change_wording import change_sentences
from ..printing.options import MapOptions, Sheet
from ..printing.plan import Size
from ..printing.ranking import figures, stars, stars_sentence, with_unit_sign
from ..printing.regions import in_map_order, level_word
from ..printing.wording import indicator_title, quantity_title, with_year
from ..saved import SavedResult
from ..styling.change import is_unclear
from ..translate import tr
from .document import WIDTH, Paragraph, Part, Picture, Section, Table
from .estimates import Column, intervals, starred, table_of, to_publish
from .pictures import map_artwork, plot_picture, shown_of

_MAP = Size(WIDTH - 2, 130)
_MOST_COLUMNS = 6  # of periods in one table
_MOST_TRENDS = 150  # of more areas, only those with the surest change are drawn
_TREND_ROW = 31.0  # millimetres


def periods_section(saved: SavedResult, main: FieldInfo, options: MapOptions) -> list[Section]:
    """The main model's change map, each period's figures by region and by area, and the trends, if it has periods."""
    if len(saved.in_each_period(main)) < 2:
        return []
    parts: list[Part] = []
    if change := saved.find(Kind.CHANGE, main.indicator, main.label):
        parts += _change(saved, change, options)
    for result in (*saved.levels, saved):
        for info in to_publish(result, main):
            title = indicator_title(saved, info)
            if result.column is not None:
                title = tr("{indicator}, by {level}", indicator=title, level=level_word(result.column))
            for table in _tables(result, info, with_unit_sign(title, saved, info)):
                parts.append(replace(table, rows=in_map_order(table.rows, saved, result.column)))
    return [Section(tr("What changed"), parts + _trends(saved, main))]


def _change(saved: SavedResult, info: FieldInfo, options: MapOptions) -> list[Part]:
    values, unclear = saved.numbers(info.name), is_unclear(saved, info)
    counts = tr(
        "From {earlier} to {later}, areas where it fell: {fell:,}. Where it rose: {rose:,}. With no clear change: "
        "{unclear:,}.",
        earlier=info.since,
        later=info.period,
        fell=int(np.sum(~unclear & (values < 0))),
        rose=int(np.sum(~unclear & (values > 0))),
        unclear=int(unclear.sum()),
    )
    parts: list[Part] = [Paragraph(counts)]
    note = " ".join(change_sentences(saved, info))
    if not saved.has_geometry or np.isnan(values).all():
        return [*parts, Paragraph(note, small=True)]
    style = replace(options.style, typed=())
    artwork = map_artwork(saved, replace(options, field=info.name, sheet=Sheet.MAP, style=style), _MAP, {})
    return [
        *parts,
        Picture(artwork, _MAP.width + 2, _MAP.height + 2, note, with_year(quantity_title(saved, info), saved, info)),
    ]


def _tables(saved: SavedResult, info: FieldInfo, title: str) -> list[Table]:
    """The change stands beside the last periods. Earlier ones that do not fit come in tables before it."""
    each, own = saved.in_each_period(info), (info.indicator, info.label)
    columns: list[Column] = [(str(one.period), starred(saved, one)) for one in each]
    groups = [columns[max(end - _MOST_COLUMNS, 0) : end] for end in range(len(columns), 0, -_MOST_COLUMNS)][::-1]
    change, fell = saved.find(Kind.CHANGE, *own), saved.find(Kind.FELL, *own)
    if change and fell:
        heading = tr("Change, {earlier} to {later}", earlier=change.since, later=change.period)
        groups[-1] += [
            (with_unit_sign(heading, saved, change), figures(saved, change)),
            (tr("95% interval"), intervals(saved, change, (Kind.CHANGE_LOWER, Kind.CHANGE_UPPER))),
            (with_unit_sign(tr("Probability of a fall"), saved, fell), figures(saved, fell)),
        ]
    note = stars_sentence(mark for one in each for mark in stars(saved, one))
    return [replace(table_of(saved, group, title), note=note) for group in groups]


def _trends(saved: SavedResult, main: FieldInfo) -> list[Part]:
    drawings: list[tuple[Shown, str]] = []
    for result in (*saved.levels, saved):
        shown = shown_of(result, main)
        areas = range(len(result.names))
        pages = [areas[start : start + MOST_CHOSEN] for start in areas[::MOST_CHOSEN]]
        subject = indicator_title(saved, main)
        if result.column is not None:
            subject = tr("{indicator}, by {level}", indicator=subject, level=level_word(result.column))
        own = [replace(shown, chosen=page) for page in pages] if len(areas) <= _MOST_TRENDS else [shown]
        drawings += [(it, f"{subject} ({place}/{len(own)})" if own[1:] else subject) for place, it in enumerate(own, 1)]
    parts: list[Part] = []
    for shown, subject in drawings:
        count = len(shown.chosen) or MOST_AREAS
        height = 8 + _TREND_ROW * -(-count // columns_for(count))
        picture = plot_picture(replace(TRENDS, height=height), shown, subject)
        note = tr("The line is the estimate, the band its 95% interval, and a cross the direct estimate.")
        surest = "" if shown.chosen else tr("These are the areas whose change is the surest.")
        parts.append(replace(picture, note=f"{note} {surest}".strip()))
    return parts
