"""The steps that a table obviously needs. The window only offers them, and the user can change them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ..feedback import Feedback
from ..messages import Message, listing
from ..output.names import unused_name
from ..prepare.code_text import code_signs
from ..prepare.looking import column_values
from ..readers.categories import read_labels
from ..readers.table import Table, code_names
from ..spec.tables import LongStep, TableSpec
from ..spec.types import JoinedSpec
from .dataset import Areas
from .guesses import guess_columns, named_like
from .preview import Preview
from .year_offers import wide_columns, years_of_files

_YEAR = r"tahun|thn|th|year|yr|periode?|round|tahundata"
_HOUSEHOLD = r"urut\w*|(id|no|nomor)(rt|ruta|rumahtangga|kk)|(hh|household)(id|no|number)|renum|nurt"
_WEIGHT = r"(jumlah|jml)?(families|households|keluarga|kk|ruta|rt|penduduk|population|pop)\d*"
_MOST_YEARS = 60
_WITH_PERIODS = ("survey", "census", "area_tables")
_JUDGED_CODES = 300
_MOST_FIGURES = 40  # of more, the user had better tick the few that are wanted


@dataclass(frozen=True)
class Offer:
    """`steps` are to be appended to the table's, and `settings` are further keys of that table."""

    finding: Message
    action: Message
    steps: Sequence[Mapping[str, Any]]
    settings: Mapping[str, Any] = field(default_factory=dict)
    other: Offer | None = None  # a second answer to the same finding


def find_offer(
    table: Table, preview: Preview, areas: Areas | None, role: str, feedback: Feedback, spec: TableSpec | None = None
) -> Offer | None:
    """`role` is the table's top key in the analysis file, or "join". One at a time, since each changes the rows.

    `spec` is the whole table's, with all its files and its period.
    """
    has_periods = isinstance(spec, JoinedSpec) and spec.period is not None
    found = (
        None
        if has_periods
        else _years(table, preview, role, feedback) or _wide_or_stacked(table, spec or table.spec, role)
    )
    if role in ("survey", "census"):
        found = found or _households(preview)
    if areas is not None and role not in ("areas", "join"):
        found = found or _finer_codes(table, preview, areas, role, has_periods)
    return found


def _columns(preview: Preview) -> Iterator[tuple[str, pd.Series]]:
    return ((info.name, preview.cells.iloc[:, place]) for place, info in enumerate(preview.columns))


def _years(table: Table, preview: Preview, role: str, feedback: Feedback) -> Offer | None:
    for name in named_like(_YEAR, [info.name for info in preview.columns]):
        years = [each.value for each in column_values(table, name, feedback).values if isinstance(each.value, int)]
        code = [cells for column, cells in _columns(preview) if column in code_names(table.code)]
        is_each_once = role in ("areas", "area_tables") and code and not pd.concat(code, axis=1).duplicated().any()
        if 1 < len(years) <= _MOST_YEARS and years[0] >= 1900 and years[-1] <= 2100 and not is_each_once:
            finding = Message(
                'This table holds several years in "{column}": {years}.', column=name, years=listing(map(str, years))
            )
            every = Offer(finding, Message("Use all years"), [], {"period": name}) if role in _WITH_PERIODS else None
            return Offer(
                finding, Message("Keep {year}", year=str(years[-1])), [{"keep": {name: years[-1]}}], other=every
            )
    return None


def _wide_or_stacked(table: Table, spec: TableSpec, role: str) -> Offer | None:
    """Years that are told by the names of the files, or of the columns."""
    years, wide = years_of_files(spec), wide_columns(table.header)
    if role in _WITH_PERIODS and len(set(years)) > 1:
        finding = Message(
            "These files seem to be of different years: {years}. As they are, they count as one.",
            years=listing(map(str, sorted(set(years)))),
        )
        return Offer(finding, Message("Use all years"), [], {"period": years})
    if role == "area_tables" and wide:
        finding = Message("This table has a column for each year: {columns}.", columns=listing(wide, 6))
        into = unused_name(LongStep.into, table.header)
        return Offer(finding, Message("Use all years"), [{"long": wide, "into": into}], {"period": into})
    return None


def _households(preview: Preview) -> Offer | None:
    """A column whose rows come in short runs: it is called like a household's number, or its runs are the sizes."""
    columns = {name: read_labels(cells) for name, cells in _columns(preview)}
    called = set(named_like(_HOUSEHOLD, list(columns)))
    size = columns.get(guess_columns(preview).get("size", ""))
    best, most = None, (False, False, 0)
    for name, labels in columns.items():
        starts = np.flatnonzero(np.diff(labels.index, prepend=-2))
        lengths = np.diff(starts, append=len(labels.index))
        if len(starts) < 5 or not 1.3 < lengths.mean() < 10 or len(labels.texts) < 0.9 * len(starts):
            continue
        sizes = [] if size is None else [size.texts[place] if place >= 0 else "" for place in size.index[starts]]
        fits_sizes = sum(text == str(length) for text, length in zip(sizes, lengths.tolist())) > 0.7 * len(starts)
        is_code = not any("." in text or "," in text for text in labels.texts)
        if (name in called or (fits_sizes and is_code)) and (merit := (name in called, fits_sizes, len(starts))) > most:
            best, most = name, merit
    if best is None:
        return None
    finding = Message(
        'This table seems to have a row for each person: there are {rows:.1f} rows to each "{column}".',
        rows=len(preview.cells) / most[2],
        column=best,
    )
    return Offer(finding, Message("Keep one row for each household"), [{"first_of": [best]}])


def _finer_codes(table: Table, preview: Preview, areas: Areas, role: str, has_periods: bool) -> Offer | None:
    """Codes that begin with the areas' codes and go on, as a village's does with its sub-district's."""
    known = {code_signs(code)[1] for code in areas.codes}
    widths = set(map(len, known))
    if len(widths) != 1 or (width := widths.pop()) < 2:
        return None
    finer = []
    for name, cells in _columns(preview):
        texts = read_labels(cells).texts
        signs = [code_signs(text)[1] for text in texts[:: 1 + len(texts) // _JUDGED_CODES]]
        if 2 * sum(each in known for each in signs) > len(signs) and len(signs) > 1:
            return (
                _sums(table, preview, name, name, [])
                if _has_villages(preview, name, role) and not has_periods
                else None
            )
        starts = [each[:width] for each in signs if len(each) > width and each[:width] in known]
        if len(set(map(len, signs))) <= 3 and len(set(starts)) > 1 and len(starts) >= min(len(signs), len(known)) / 2:
            finer.append(name)
    if not finer:
        return None
    made = unused_name(f"{finer[0]}_{width}", table.header)
    step = {"column": made, "from": finer[0], "first": width}
    if role == "area_tables":
        return _sums(table, preview, finer[0], made, [step])
    finding = Message('The codes in "{column}" are those of smaller places within the areas.', column=finer[0])
    return Offer(finding, Message("Use their first {count} digits", count=width), [step], {"area": made})


def _has_villages(preview: Preview, code: str, role: str) -> bool:
    codes = next(info.distinct for info in preview.columns if info.name == code)
    return role == "area_tables" and preview.row_count > 1.5 * codes


def _sums(table: Table, preview: Preview, code: str, group: str, before: list[Any]) -> Offer:
    """Counts are summed. Shares, distances and answers of yes or no are averaged. Labelled answers are left."""
    sums: list[str] = []
    means: list[str] = []
    for info, (name, cells) in zip(preview.columns, _columns(preview)):
        texts = read_labels(cells).texts
        is_code = name == code or any(named_like(rf"(kode|kd|id|no)\w*|r10\d|fid|{_YEAR}", [name]))
        if info.kind == "number" and not is_code and not table.labels(table.find(name, table.key)):
            is_count = all(text.isdecimal() for text in texts) and not set(texts) <= {"0", "1"}
            (sums if is_count else means).append(name)
    weight = next(named_like(_WEIGHT, sums), None)
    figures = {"sum": sums, "mean": means, "weight": weight if means else None}
    chosen = {key: value for key, value in figures.items() if value and len(sums + means) <= _MOST_FIGURES}
    step = {"group": [group], **chosen, "count": unused_name("rows", table.header)}
    finding = Message("This table has several rows for each area, such as one for each village.")
    return Offer(finding, Message("Add them up by area"), [*before, step], {"id": group, "name": None})
