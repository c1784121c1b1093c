"""The report's sections on the fitted models and on how far they can be trusted."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ...sae_core import tables
from ...sae_core.plots.catalogue import TRENDS, available_plots
from ...sae_core.results.format import is_direct
from ...sae_core.results.result import FieldInfo
from ...sae_core.tables.choice import auto_reason
from ..printing.regions import in_map_order
from ..printing.wording import indicator_title, model_title
from ..saved import SavedResult
from ..translate import language, tr
from .document import Findings, Heading, Paragraph, Part, Section, table_parts
from .method import first_of_each_model
from .pictures import plot_picture, shown_of
from .summaries import shrinkage_tables
from .verdict import findings, overall, warnings


def models_section(saved: SavedResult, main: FieldInfo) -> Section:
    """The main model first. A household model is fitted once for all indicators, so its tables are not repeated."""
    parts: list[Part] = []
    seen: set[tuple[str | None, object]] = set()
    shown = [info for info in saved.estimates if info.period == main.period]  # the workbook has every period's fits
    shown = [
        info
        for info in shown
        if not is_direct(saved.fit(info)) or info.label == main.label or _is_benchmarked(saved, info)
    ]
    has_several = len({info.label for info in shown}) > 1
    for info in sorted(shown, key=lambda info: (info.label != main.label, str(info.label), info != main)):
        fit = (saved.summary, info.key, language())
        found = [*tables.fit_tables(*fit), *_benchmark_tables(saved, info)]
        found = [table for table in found if table.id != "skipped" or info == main]
        found = [_without_rows(table, seen, info.label) if table.id == "checks" else table for table in found]
        found = [_without_told_reason(table, saved) if table.id == "auto" else table for table in found]
        seen |= {(info.label, row) for table in found if table.id == "checks" for row in table.rows}
        subject = indicator_title(saved, info)
        subject = f"{model_title(saved, info)}, {subject}" if has_several else subject
        own = [part for table in found if (info.label, table) not in seen for part in table_parts(table, subject)]
        seen |= {(info.label, table) for table in found}
        if own:
            title = f"{model_title(saved, info, with_method=True)}: {indicator_title(saved, info)}"
            parts += [Heading(title), *own]
    return Section(
        tr("The fitted models"), parts or [Paragraph(tr("No model was fitted: these are direct estimates."))]
    )


def _benchmark_tables(saved: SavedResult, info: FieldInfo) -> Iterator[tables.Table]:
    for table in tables.benchmark_tables(saved.summary, info.key, language()):
        column = saved.summary["benchmarks"][info.key.name]["by"]
        yield replace(table, rows=tuple(in_map_order(table.rows, saved, column)))


def _is_benchmarked(saved: SavedResult, info: FieldInfo) -> bool:
    return info.key.name in saved.summary.get("benchmarks", {})


def _without_told_reason(table: tables.Table, saved: SavedResult) -> tables.Table:
    """The section on the method has just said why the model was chosen."""
    for fit in (fit for fit in map(saved.fit, first_of_each_model(saved)) if "auto" in fit):
        table = replace(table, note=table.note.removeprefix(auto_reason(fit["auto"], language())).strip())
    return table


def _without_rows(table: tables.Table, seen: set[tuple[str | None, object]], label: str | None) -> tables.Table:
    return replace(table, rows=tuple(row for row in table.rows if (label, row) not in seen))


def checks_section(saved: SavedResult, main: FieldInfo) -> Section:
    """The verdict, the warnings, the models compared and the main model's plots."""
    parts: list[Part] = [Paragraph(overall(saved, main))]
    if found := findings(saved, main.label):
        parts.append(Findings(found))
    if others := [finding for finding in findings(saved) if finding not in found]:
        parts += [Heading(tr("The other models")), Findings(others)]
    if warned := warnings(saved):
        parts += [Heading(tr("Warnings")), Findings(warned)]
    for info in {info.indicator: info for info in (main, *saved.estimates)}.values():
        if compared := tables.comparison_tables(saved.summary, str(info.indicator), language()):
            parts.append(Heading(tr("{indicator}: the methods compared", indicator=indicator_title(saved, info))))
            compared += shrinkage_tables(saved, main) if info.indicator == main.indicator else []
            parts += [part for table in compared for part in table_parts(table, indicator_title(saved, info))]
    return Section(tr("The checks"), parts + _plots(saved, main))


def _plots(saved: SavedResult, info: FieldInfo) -> list[Part]:
    if saved.column is not None:  # the plots are of the areas that the model was fitted to
        return []
    shown = shown_of(saved, info)
    plots = [plot for plot in available_plots(shown) if plot is not TRENDS and not plot.of_estimates]
    parts = [plot_picture(plot, shown) for plot in plots if plot.adds(shown)]
    title = tr("{indicator}: plots of the model", indicator=indicator_title(saved, info))
    return [Heading(title), *parts] if parts else []
