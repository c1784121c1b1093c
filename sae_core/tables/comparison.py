"""One indicator's models side by side."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, cast

from ..fit_key import FitKey
from ..messages import ENGLISH, Language
from ..results.format import (
    StoredFit,
    StoredPrecision,
    StoredRow,
    Summary,
    fit_of,
)
from .models import fit_name
from .table import Table, in_unit, number, without_empty_columns
from .verdict import DISCREDITED, is_discredited


def comparison_tables(summary: Summary, indicator: str, language: Language = ENGLISH) -> list[Table]:
    """An overview and the RSE's quartiles on the same areas, the other areas apart, and the overview by group."""
    comparison = summary.get("comparison") or {"by": None, "rows": []}
    rows = [row for row in comparison["rows"] if row["indicator"] == indicator]
    if not rows:
        return []
    fit = fit_of(summary, FitKey(indicator, rows[0]["label"]))
    names = {row["label"]: fit_name(summary, FitKey(indicator, row["label"])).render(language) for row in rows}
    failed = [name for label, name in names.items() if is_discredited(summary, FitKey(indicator, label))]
    rows = [_renamed(row, names[row["label"]]) for row in rows]
    whole = [row for row in rows if row["group"] is None]
    grouped = sorted((row for row in rows if row["group"] is not None), key=lambda row: row["group"] or "")
    tables = [_overview(whole, fit, language), *_unsampled(whole, fit, language)]
    if any(it["code"] == "few_clusters" for it in summary.get("warnings") or ()):
        doubt = language.say("With only two or three clusters in an area, the direct RSE is often too small by chance.")
        tables[0] = replace(tables[0], note=f"{tables[0].note} {doubt}")
    tables.append(_spread([_shared(row) for row in whole], language))
    if grouped:
        tables.append(_by_group(grouped, comparison["by"] or "", fit, language))
    if failed:
        warning = language.say("{heading}: {finding}", heading=failed, finding=DISCREDITED)
        tables = [replace(table, note=f"{warning} {table.note}".strip()) for table in tables]
    return [without_empty_columns(table) for table in tables if table.rows]


def _renamed(row: StoredRow, name: str) -> StoredRow:
    """With the name that is printed in place of the label, in its parts too."""
    parts = {part: {**row[part], "label": name} for part in ("sampled", "unsampled") if part in row}
    return cast(StoredRow, {**row, **parts, "label": name})


def _shared(row: StoredRow) -> StoredPrecision:
    """A result of an earlier version has only all the areas together."""
    return row.get("sampled", row)


def _precision_headings(language: Language) -> tuple[str, ...]:
    return (
        language.say("Model"),
        language.say("Median RSE (%)"),
        language.say("Reliable"),
        language.say("Caution"),
        language.say("Unreliable"),
        language.say("Unknown"),
        language.say("Gain"),
        language.say("Prediction error"),
    )


def _precision(row: StoredPrecision, fit: StoredFit, language: Language) -> tuple[str, ...]:
    return (
        row["label"],
        number(row["rse"]["median"] if row["rse"] else None, language, ".1f"),
        *(
            number(count, language, ",")
            for count in (row["reliable"], row["caution"], row["unreliable"], row["unknown"])
        ),
        number(row["gain"], language, ".0%"),
        in_unit(row["loo_error"], fit, language),
    )


def _overview(rows: Sequence[StoredRow], fit: StoredFit, language: Language) -> Table:
    several_sets = len({row["aic_set"] for row in rows} - {None}) > 1

    def aic(row: StoredRow) -> str:
        text = number(row["aic"], language, ",.1f")
        return f"{text} [{row['aic_set']}]" if text and several_sets else text

    notes = [language.say("A small RSE does not make a model right: it holds only if the model's checks pass.")]
    if any(row["unsampled"]["areas"] for row in rows if "unsampled" in row):
        same = language.say(
            "All are compared on the same {count:,} areas: those where the direct estimate has an RSE.",
            count=max(_shared(row)["areas"] for row in rows),
        )
        notes.insert(0, same)
    if any(row["gain"] is not None for row in rows):
        notes.append(language.say("The gain is how much smaller the typical standard error is than the direct one."))
    if any(row["loo_error"] is not None for row in rows):
        notes.append(
            language.say(
                "The prediction error is the root mean squared distance between each direct estimate and the "
                "prediction made without that area's sample."
            )
        )
    if several_sets:
        notes.append(language.say("Compare an AIC only with those that have the same number in brackets."))
    criteria = [name.upper() for name in ("aic", "looic") if any(row.get(name) is not None for row in rows)]
    if len(criteria) == 1:
        notes.append(language.say("A lower {criterion} is better.", criterion=criteria[0]))
    elif criteria:
        notes.append(language.say("Lower is better for AIC and for LOOIC, but one cannot be compared with the other."))
    headings = (*_precision_headings(language), language.say("AIC"), language.say("LOOIC"))
    cells = tuple(
        (*_precision(_shared(row), fit, language), aic(row), number(row["looic"], language, ",.1f")) for row in rows
    )
    return Table("comparison", language.say("The models compared"), headings, cells, " ".join(notes))


def _unsampled(rows: Sequence[StoredRow], fit: StoredFit, language: Language) -> list[Table]:
    others = [row["unsampled"] for row in rows if "unsampled" in row and row["unsampled"]["areas"]]
    model, *headings = _precision_headings(language)
    cells = ((_precision(row, fit, language), number(row["areas"], language, ",")) for row in others)
    table = Table(
        "unsampled",
        language.say("The other areas"),
        (model, language.say("Areas"), *headings),
        tuple((name, areas, *rest) for (name, *rest), areas in cells),
        language.say("They have no sample, or one too small for an RSE, so the estimates there lean on the model."),
    )
    return [table] if others else []


def _spread(rows: Sequence[StoredPrecision], language: Language) -> Table:
    columns: dict[Literal["minimum", "lower_quartile", "median", "mean", "upper_quartile", "maximum"], str] = {
        "minimum": language.say("Minimum"),
        "lower_quartile": language.say("Lower quartile"),
        "median": language.say("Median"),
        "mean": language.say("Mean"),
        "upper_quartile": language.say("Upper quartile"),
        "maximum": language.say("Maximum"),
    }
    cells = tuple(
        (
            row["label"],
            number(row["areas"], language, ","),
            *(number(row["rse"][name], language, ".1f") for name in columns),
        )
        for row in rows
        if row["rse"]
    )
    headings = (language.say("Model"), language.say("Areas"), *columns.values())
    return Table("rse", language.say("The spread of the RSE (%)"), headings, cells)


def _by_group(rows: Sequence[StoredRow], column: str, fit: StoredFit, language: Language) -> Table:
    cells = tuple((row["group"] or "", *_precision(_shared(row), fit, language)) for row in rows)
    title = language.say("The models compared, by {column}", column=column)
    return Table("groups", title, (column, *_precision_headings(language)), cells, text_columns=2)
