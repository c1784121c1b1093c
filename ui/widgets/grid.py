"""A read-only table that sorts by value. Text is made only for the cells in sight, so any number of rows is quick."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from heapq import nlargest
from typing import Any, Callable

from qgis.PyQt.QtCore import QAbstractTableModel, QItemSelection, QItemSelectionModel, QModelIndex, Qt
from qgis.PyQt.QtGui import QKeyEvent, QKeySequence
from qgis.PyQt.QtWidgets import QAbstractItemView, QApplication, QTableView

Role = Qt.ItemDataRole
WIDEST_CHARACTERS = 40
MEASURED_ROWS = 200
_MEASURED_TEXTS = 8  # the one with most characters need not be the widest


@dataclass(frozen=True)
class Series:
    """A column. None is an empty cell."""

    heading: str
    values: Sequence[Any]
    write: Callable[[Any], str] = str
    right: bool = False

    def text(self, row: int) -> str:
        return "" if self.values[row] is None else self.write(self.values[row])


class _Cells(QAbstractTableModel):
    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.series: Sequence[Series] = ()
        self.order: list[int] = []  # for each line on the screen, its row

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return len(self.order)

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        return len(self.series)

    def headerData(self, section: int, orientation: Any, role: int = Role.DisplayRole) -> Any:
        is_heading = orientation == Qt.Orientation.Horizontal and role == Role.DisplayRole
        return self.series[section].heading if is_heading and section < len(self.series) else None

    def data(self, index: QModelIndex, role: int = Role.DisplayRole) -> Any:
        series = self.series[index.column()]
        if role == Role.TextAlignmentRole and series.right:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return series.text(self.order[index.row()]) if role == Role.DisplayRole else None


class Grid(QTableView):
    """Its rows are numbered as they were given, however they are sorted."""

    def __init__(self, name: str, *, sortable: bool = False) -> None:
        super().__init__()
        self.cells = _Cells(self)
        self.arranging = False  # while the selection changes by no act of the user's
        self._sortable = sortable
        self.setModel(self.cells)
        self.setAccessibleName(name)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(sortable)
        header.setSectionsClickable(sortable)
        header.sortIndicatorChanged.connect(self._sort)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() * 4 // 3)

    def fill(self, series: Sequence[Series], widest: int | None = WIDEST_CHARACTERS) -> None:
        self.cells.beginResetModel()
        self.cells.series = series
        self.cells.order = self._sorted()
        self.cells.endResetModel()
        # Qt's own fitting asks for every cell, which takes seconds for a survey of several hundred columns.
        metrics, rows = self.fontMetrics(), self.cells.order[:: 1 + len(self.cells.order) // MEASURED_ROWS]
        margin = metrics.height() * (5 if self._sortable else 3) // 3
        for column, each in enumerate(series):
            lines = [
                *each.heading.splitlines(),
                *(text[:widest] for text in nlargest(_MEASURED_TEXTS, map(each.text, rows), len)),
            ]
            self.setColumnWidth(column, max(map(metrics.horizontalAdvance, lines), default=0) + margin)

    def texts(self, rows: Sequence[int]) -> list[list[str]]:
        return [[each.text(row) for each in self.cells.series] for row in rows]

    def selected_rows(self) -> list[int]:
        spans = self.selectionModel().selection()
        lines = {line for span in spans for line in range(span.top(), span.bottom() + 1)}
        return [self.cells.order[line] for line in sorted(lines)]

    def select_rows(self, rows: set[int]) -> None:
        lines = {line for line, row in enumerate(self.cells.order) if row in rows}
        firsts = sorted(line for line in lines if line - 1 not in lines)
        lasts = sorted(line for line in lines if line + 1 not in lines)
        selection, last_column = QItemSelection(), len(self.cells.series) - 1
        for first, last in zip(firsts, lasts):
            selection.select(self.cells.index(first, 0), self.cells.index(last, last_column))
        self.arranging = True
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self.arranging = False

    def scroll_to_selection(self) -> None:
        spans = list(self.selectionModel().selection())
        if spans:
            self.scrollTo(self.cells.index(spans[0].top(), max(self.columnAt(0), 0)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        header, column = self.horizontalHeader(), self.currentIndex().column()
        if event.matches(QKeySequence.StandardKey.Copy):
            rows = [[each.heading for each in self.cells.series], *self.texts(self.selected_rows())]
            QApplication.clipboard().setText("\n".join("\t".join(row) for row in rows))
        elif event.key() == Qt.Key.Key_Space and self._sortable and column >= 0:
            again = (header.sortIndicatorSection(), header.sortIndicatorOrder()) == (
                column,
                Qt.SortOrder.AscendingOrder,
            )
            header.setSortIndicator(column, Qt.SortOrder.DescendingOrder if again else Qt.SortOrder.AscendingOrder)
        else:
            super().keyPressEvent(event)

    def _sorted(self) -> list[int]:
        """Empty cells come last in both directions."""
        series, header = self.cells.series, self.horizontalHeader()
        rows = list(range(len(series[0].values) if series else 0))
        if not 0 <= header.sortIndicatorSection() < len(series):
            return rows
        keys = [key.casefold() if isinstance(key, str) else key for key in series[header.sortIndicatorSection()].values]
        descending = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
        filled = sorted((row for row in rows if keys[row] is not None), key=keys.__getitem__, reverse=descending)
        return filled + [row for row in rows if keys[row] is None]

    def _sort(self) -> None:
        selected = set(self.selected_rows())
        self.cells.order = self._sorted()
        self.select_rows(selected)
        self.viewport().update()
