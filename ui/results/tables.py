"""The comparison of the models, and one model's coefficients and checks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from textwrap import fill
from typing import Callable

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QWidget

from ...gis.report.sources import rows_left_out
from ...gis.report.summaries import region_tables, shrinkage_tables, spread_table
from ...gis.saved import SavedResult
from ...gis.translate import language, tr
from ...sae_core.results.result import FieldInfo
from ...sae_core.tables import Table, benchmark_tables, comparison_tables, fit_tables, pair_tables
from ..state.viewing import Viewing
from ..state.words import window_language
from ..widgets.basics import Lines, heading_label, hint_label
from ..widgets.grid import Grid, Series

_RUNS_SHOWN = 8
_MODELS_ACROSS = 3
_HEADING_CHARACTERS = 12
Tables = Callable[[SavedResult, FieldInfo], Sequence[Table]]


def of_comparison(saved: SavedResult, estimate: FieldInfo) -> Sequence[Table]:
    """The pairs of areas, then the indicator's models side by side."""
    pairs = pair_tables(saved.summary, estimate.key, window_language())
    summaries = [spread_table(saved, estimate), *region_tables(saved, estimate), *shrinkage_tables(saved, estimate)]
    compared = comparison_tables(saved.summary, estimate.indicator or "", window_language())
    return [*pairs, *map(_upright, compared), *summaries]


def _upright(table: Table) -> Table:
    """A few models fit the narrow panel better as columns."""
    if table.text_columns != 1 or not 0 < len(table.rows) <= _MODELS_ACROSS:
        return table
    headings, *rows = zip(table.headings, *table.rows)
    return replace(table, headings=("", *headings[1:]), rows=tuple(rows))


def of_model(saved: SavedResult, estimate: FieldInfo) -> Sequence[Table]:
    """What benchmarking changed, then the fit's own tables, and the inputs' rows that were left out."""
    fit = (saved.summary, estimate.key, window_language())
    return [*benchmark_tables(*fit), *fit_tables(*fit), *_left_out(saved)]


def _left_out(saved: SavedResult) -> list[Table]:
    rows = tuple(
        (file, why, numbers, language().number(count, ","))
        for file, why, count, numbers in rows_left_out(saved, _RUNS_SHOWN)
    )
    headings = (tr("File"), tr("Reason"), tr("Row numbers"), tr("Rows"))
    return (
        [Table("left_out", tr("Rows left out"), headings, rows, tr("The workbook lists them all."), 3)] if rows else []
    )


class TablesView(Lines):
    """Shows what `tables` gives for the chosen estimate, one below the other."""

    def __init__(self, viewing: Viewing, tables: Tables) -> None:
        super().__init__()
        self._viewing, self._tables = viewing, tables

    def refresh(self) -> None:
        saved, estimate = self._viewing.result, self._viewing.estimate
        lines: list[QWidget] = []
        for table in self._tables(saved, estimate) if saved and estimate else ():
            lines.append(heading_label(table.title))
            lines += [_grid(table)] if table.rows else []
            lines += [hint_label(table.note)] if table.note else []
        self.replace(lines or [hint_label(tr("There is nothing to show for this model."))])


def _grid(table: Table) -> Grid:
    """As high as its rows, so that only the page scrolls."""
    headings = (fill(heading, _HEADING_CHARACTERS, break_long_words=False) for heading in table.headings)
    grid, columns = Grid(table.title), enumerate(zip(headings, zip(*table.rows)))
    grid.fill([Series(heading, texts, right=place >= table.text_columns) for place, (heading, texts) in columns], None)
    grid.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    bars = grid.horizontalHeader().sizeHint().height() + grid.horizontalScrollBar().sizeHint().height()
    grid.setFixedHeight(grid.verticalHeader().length() + bars + 2 * grid.frameWidth())
    return grid
