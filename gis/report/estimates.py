"""The report's tables of estimates, for the areas and for the higher levels."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...sae_core.fit_key import Kind
from ...sae_core.messages import phrase
from ...sae_core.results.format import is_direct
from ...sae_core.results.result import FieldInfo
from ...sae_core.tables import pair_tables
from ..printing.panels import has_precision, reliability_of
from ..printing.ranking import NOTHING, decimals_for, figures, stars, stars_sentence, with_unit_sign
from ..printing.regions import in_map_order, level_word, parent_level
from ..printing.wording import indicator_title, method_title, model_of, quantity_title
from ..saved import SavedResult
from ..styling.titles import shown_scale, worded_for
from ..translate import language, tr
from .document import Paragraph, Part, Section, Table, table_parts

_SPACE = "\N{NO-BREAK SPACE}"
_PADDING = {"": 3 * _SPACE, "*": _SPACE + "\N{THIN SPACE}", "\N{DAGGER}": _SPACE}  # keeps the digits in line

Column = tuple[str, list[str]]


def starred(saved: SavedResult, info: FieldInfo) -> list[str]:
    """Each area's figure with its mark of low reliability, padded so that the digits line up."""
    marks = stars(saved, info)
    if not any(marks):
        return figures(saved, info)
    return [value + mark + _PADDING.get(mark, "") for value, mark in zip(figures(saved, info), marks)]


def intervals(saved: SavedResult, info: FieldInfo, kinds: tuple[Kind, Kind] = (Kind.LOWER, Kind.UPPER)) -> list[str]:
    """Each area's "low to high", or a dash."""
    lower, upper = (saved.find(kind, info.indicator, info.label) for kind in kinds)
    if lower is None or upper is None:
        return [NOTHING] * len(saved.codes)
    pairs = zip(figures(saved, lower), figures(saved, upper))
    return [NOTHING if low == NOTHING else tr("{low} to {high}", low=low, high=high) for low, high in pairs]


def estimates_section(saved: SavedResult, main: FieldInfo) -> Section:
    """The main model's figures for every indicator, the main one first. The workbook has every model's."""
    method = method_title(model_of(saved, main))
    lead = tr("Method: {method}. A dash stands for a figure that does not exist.", method=method)
    measured = has_precision(reliability_of(saved, main))
    reading = stars_sentence() if measured else tr("The precision of these estimates was not measured.")
    parts: list[Part] = [Paragraph(lead), Paragraph(reading)]
    for result in (*saved.levels, saved):
        for info in to_publish(result, main):
            title = indicator_title(saved, info)
            if info.label != main.label:
                title = f"{title} ({method_title(model_of(saved, info))})"
            if info.period:
                title = tr("{text}, {year}", text=title, year=info.period)
            if result.column is not None:
                title = tr("{indicator}, by {level}", indicator=title, level=level_word(result.column))
            table = _estimates_table(result, info, title)
            parts.append(
                replace(table, rows=in_map_order(table.rows, saved, result.column)) if result.column else table
            )
    for info in to_publish(saved, main):
        if columns := _targeting_columns(saved, info):
            parts.append(table_of(saved, columns, tr("{indicator}: targeting", indicator=indicator_title(saved, info))))
            for pairs in pair_tables(saved.summary, info.key, language()):
                parts += table_parts(pairs)
    return Section(tr("The estimates"), parts)


def to_publish(saved: SavedResult, main: FieldInfo) -> list[FieldInfo]:
    """An outcome that the main model does not suit comes from another model. Totals come from the main one."""
    found = [saved.estimate_of(name, main.label) for name in dict.fromkeys(info.indicator for info in saved.estimates)]
    kept = [info for info in found if info.label == main.label or not info.about.total_of]
    return sorted(kept, key=lambda info: info.indicator != main.indicator)


def table_of(saved: SavedResult, columns: list[Column], title: str, given: FieldInfo | None = None) -> Table:
    """Beside the areas' codes and names. Empty columns are left out, and areas without a `given` figure counted."""
    names = [(tr("Code"), list(saved.codes)), (tr("Region") if saved.column else tr("Area"), list(saved.names))]
    names = names[1:] if saved.codes == saved.names else names
    if len(set(saved.names)) < len(saved.names) and (parent := parent_level(saved)):  # villages' names repeat
        names.append((parent.heading, list(parent.names)))
    kept = [*names, *(column for column in columns if set(column[1]) != {NOTHING})]
    rows = list(zip(*(values for _, values in kept)))
    known = (
        [set(row[len(names) :]) - {NOTHING} for row in rows]
        if given is None
        else np.isfinite(saved.numbers(given.name))
    )
    listed = [row for row, is_known in zip(rows, known) if is_known]
    missing = len(rows) - len(listed)
    note = tr("Not listed, for lack of an estimate: {count:,} of {total:,}.", count=missing, total=len(rows))
    return Table([heading for heading, _ in kept], listed, range(len(names), len(kept)), note * bool(missing), title)


def _estimates_table(saved: SavedResult, info: FieldInfo, title: str) -> Table:
    """Larger regions get a last row for all of them together."""
    table = table_of(saved, _estimate_columns(saved, info), title, info)
    if saved.column is None or len(table.rows) < 2:
        return table
    counted = {
        tr("Sample"): saved.sample_size(info),
        tr("Population"): _population(saved, info),
        worded_for(info, phrase("Number of poor")): saved.find(Kind.POOR, info.indicator, info.label),
    }
    listed, write = np.isfinite(saved.numbers(info.name)), language().number
    sums = {heading: saved.numbers(field.name)[listed].sum() for heading, field in counted.items() if field}
    cells = {heading: write(total, ",.0f") for heading, total in sums.items() if np.isfinite(total)}
    if np.isfinite(together := _together(saved, info)):
        figure = write(shown_scale(info) * together, f",.{decimals_for(saved, info)}f")
        cells[with_unit_sign(tr("Estimate"), saved, info)] = figure + _PADDING[""] * any(stars(saved, info))
        weighted = tr("The last row's estimate is the mean of the regions, weighted by their population.")
        table = table if info.about.total_of else replace(table, note=f"{table.note} {weighted}".strip())
    last = (tr("Total"), *(cells.get(heading, "") for heading in table.headings[1:]))
    return replace(table, rows=[*table.rows, last]) if cells else table


def _together(saved: SavedResult, info: FieldInfo) -> float:
    """Of the regions that have an estimate; NaN for a figure that does not follow from theirs, such as a median."""
    values, population = saved.numbers(info.name), _population(saved, info)
    listed = np.isfinite(values)
    if info.about.total_of:
        return float(values[listed].sum())
    if population is None or not info.about.is_additive or info.about.is_geometric:
        return np.nan
    people = saved.numbers(population.name)[listed]
    return float(np.average(values[listed], weights=people)) if people.sum() > 0 else np.nan


def _estimate_columns(saved: SavedResult, info: FieldInfo) -> list[Column]:
    def column(heading: str, field: FieldInfo | None) -> list[Column]:
        return [(heading, figures(saved, field))] if field else []

    direct = [
        (with_unit_sign(tr("Direct estimate"), saved, other), starred(saved, other))
        for other in saved.estimates
        if (other.indicator, other.period) == (info.indicator, info.period)
        and other != info
        and is_direct(saved.fit(other))
        if has_precision(reliability_of(saved, other))
    ]
    own = (info.indicator, info.label)
    return [
        *_sample_column(saved, info),
        *column(tr("Population"), _population(saved, info) if saved.column else None),
        (with_unit_sign(tr("Estimate"), saved, info), starred(saved, info)),
        *column(tr("Standard error"), saved.find(Kind.SE, *own)),
        *column(tr("RSE (%)"), saved.find(Kind.RSE, *own)),
        (tr("95% interval"), intervals(saved, info)),
        *column(worded_for(info, phrase("Number of poor")), saved.find(Kind.POOR, *own)),
        *column(tr("Within areas"), saved.find(Kind.WITHIN, *own)),
        *column(tr("Between areas"), saved.find(Kind.BETWEEN, *own)),
        *direct[:1],
        *column(tr("Gamma"), saved.find(Kind.GAMMA, *own)),
    ]


def _sample_column(saved: SavedResult, info: FieldInfo) -> list[Column]:
    """A published table may give no sizes, and then only tells which areas have a sample."""
    if (field := saved.sample_size(info)) is None:
        return []
    sizes = saved.numbers(field.name)
    if np.any(sizes > 0):
        return [(tr("Sample"), figures(saved, field))]
    if not np.any(sizes[np.isfinite(saved.numbers(info.name))] == 0):
        return []
    yes, no = tr("Yes"), tr("No")
    return [(tr("Sample"), [no if size == 0 else yes for size in sizes])]


def _population(saved: SavedResult, info: FieldInfo) -> FieldInfo | None:
    """An outcome has its own group."""
    found = [own for own in saved.fields if own.kind is Kind.POPULATION and own.period in (None, info.period)]
    return next((own for own in found if own.indicator == info.indicator), next(iter(found), None))


def _targeting_columns(saved: SavedResult, info: FieldInfo) -> list[Column]:
    columns = []
    for kind in (Kind.EXCEEDS, Kind.POOREST, Kind.RANK):
        if field := saved.find(kind, info.indicator, info.label):
            columns.append(
                (with_unit_sign(quantity_title(saved, field, names_subject=False), saved, field), figures(saved, field))
            )
    ranks = (tr("95% interval of the rank"), intervals(saved, info, (Kind.RANK_LOWER, Kind.RANK_UPPER)))
    return [*columns, ranks] if columns else []
