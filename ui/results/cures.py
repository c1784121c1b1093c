"""The button under a finding that has a cure, and the result beside the one from before the cure."""

from __future__ import annotations

from typing import Callable

import numpy as np
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QGridLayout, QVBoxLayout, QWidget

from ...gis.saved import SavedResult
from ...gis.styling.titles import format_value
from ...gis.translate import language, render, tr
from ...sae_core.fit_key import Kind
from ...sae_core.messages import Message
from ...sae_core.results.result import FieldInfo
from ..state.curing import Curing
from ..widgets.basics import button, heading_label, hint_label, side_by_side, text_label


class CureButton(QWidget):
    """Says what it will change."""

    def __init__(self, curing: Curing, change: Message, apply: Callable[[], None]) -> None:
        super().__init__()
        self._curing, self._words = curing, render(change)
        self.button = button(tr("Apply and run again"), apply, "mActionStart.svg")
        self.hint = hint_label()
        column = QVBoxLayout(self)
        column.setContentsMargins(self.fontMetrics().height() * 4 // 3, 0, 0, 0)
        column.setSpacing(2)
        column.addWidget(side_by_side(self.button, pack=True))
        column.addWidget(self.hint)
        curing.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        is_possible = self._curing.is_possible
        self.button.setEnabled(is_possible)
        self.hint.setText(self._words if is_possible else tr("It is offered while the result is up to date."))


class BeforeAndAfter(QWidget):
    """The same indicator in the earlier result and in this one."""

    def __init__(self, curing: Curing, earlier: SavedResult, saved: SavedResult, estimate: FieldInfo) -> None:
        super().__init__()
        old = earlier.estimate_of(estimate.indicator, estimate.label)
        names = ["", tr("Failed checks"), tr("Cautions"), tr("Typical RSE")]
        self.cells = [names, [tr("Before"), *_figures(earlier, old)], [tr("After"), *_figures(saved, estimate)]]
        self.back_button = button(tr("Go back to the earlier result"), lambda: curing.return_wanted.emit(earlier))
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        for column, texts in enumerate(self.cells):
            for row, text in enumerate(texts):
                label = text_label(text) if row else heading_label(text or tr("The change"))
                label.setAlignment(Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft)
                grid.addWidget(label, row, column)
            grid.setColumnStretch(column, 1 if column else 2)
        grid.addWidget(hint_label(_largest_move(earlier, old, saved, estimate)), len(names), 0, 1, 3)
        grid.addWidget(side_by_side(self.back_button, pack=True), len(names) + 1, 0, 1, 3)


def _figures(saved: SavedResult, estimate: FieldInfo) -> list[str]:
    statuses = [item["status"] for item in saved.summary["verdict"]]
    info = saved.find(Kind.RSE, estimate.indicator, estimate.label)
    rse = [] if info is None else [value for value in saved.numbers(info.name) if np.isfinite(value)]
    typical = language().number(float(np.median(rse)), ".1f") + "%" if rse else "-"
    return [str(statuses.count("failure")), str(statuses.count("caution")), typical]


def _largest_move(earlier: SavedResult, old: FieldInfo, saved: SavedResult, new: FieldInfo) -> str:
    by_code = dict(zip(earlier.codes, earlier.numbers(old.name)))
    before, after = np.array([by_code.get(code, np.nan) for code in saved.codes]), saved.numbers(new.name)
    area = int(np.nan_to_num(np.abs(after - before)).argmax())
    if not abs(after[area] - before[area]) > 0 or format_value(before[area], old) == format_value(after[area], new):
        return tr("No estimate has moved.")
    return tr(
        "{area} moved most, from {before} to {after}.",
        area=saved.names[area],
        before=format_value(before[area], old),
        after=format_value(after[area], new),
    )
