"""The list of what can be explored: the sample, the direct estimates, and each covariate with its correlation."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from ...gis.translate import language, tr
from ...sae_core.analysis.exploring import Explored, Measured, correlation
from ..state.columns import folded
from ..widgets.basics import plain_tip

SAMPLE, DIRECT = -2, -1  # in place of a covariate's number
_PLACE = Qt.ItemDataRole.UserRole


class ExploredList(QTreeWidget):
    """The strongest come first. A covariate of several categories comes after them, with those folded below it."""

    ticked = pyqtSignal(str, bool)

    def __init__(self) -> None:
        super().__init__()
        self._covariates: Sequence[Explored] = ()
        self.setAccessibleName(tr("Covariates"))
        self.setHeaderLabels([tr("Covariate"), tr("Correlation")])
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        self.itemChanged.connect(self._changed)

    def items(self) -> list[QTreeWidgetItem]:
        """Without the categories."""
        return [self.topLevelItem(row) for row in range(self.topLevelItemCount())]

    def chosen(self) -> Explored | int | None:
        """A covariate, or SAMPLE or DIRECT. One of several categories stands for its strongest."""
        item = self.currentItem()
        place = None if item is None else item.data(0, _PLACE)
        return place if place is None or place < 0 else self._covariates[place]

    def fill(self, covariates: Sequence[Explored], measured: Measured | None) -> None:
        earlier = self.currentItem() and self.currentItem().text(0)
        self.setCurrentItem(None)
        self.clear()
        self._covariates = covariates
        if measured is None:
            return
        r = [correlation(each.values, measured.estimate) for each in covariates]
        groups = [
            sorted(places, key=lambda place: -abs(r[place] or 0))
            for _, places in groupby(range(len(r)), key=lambda place: covariates[place].covariate)
        ]
        items = [_item(SAMPLE, tr("Sample size"))] if (measured.sample_size > 0).any() else []
        items.append(_item(DIRECT, tr("Direct estimate")))
        for places in sorted(groups, key=lambda places: (len(places) > 1, -abs(r[places[0]] or 0))):
            own = [_item(place, covariates[place].name, r[place]) for place in places]
            items.append(own[0] if len(own) == 1 else _item(places[0], covariates[places[0]].covariate))
            items[-1].addChildren(own if len(own) > 1 else [])
        self.addTopLevelItems(items)
        self.setCurrentItem(next((item for item in items if item.text(0) == earlier), items[0]))

    def show_ticks(self, names: Iterable[str]) -> None:
        ticked = set(map(folded, names))
        self.blockSignals(True)
        for item in (item for item in self.items() if item.data(0, _PLACE) >= 0):
            is_ticked = folded(self._covariates[item.data(0, _PLACE)].covariate) in ticked
            item.setCheckState(0, Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked)
        self.blockSignals(False)
        self.viewport().update()

    def _changed(self, item: QTreeWidgetItem) -> None:
        self.ticked.emit(self._covariates[item.data(0, _PLACE)].covariate, item.checkState(0) == Qt.CheckState.Checked)


def _item(place: int, name: str, r: float | None = None) -> QTreeWidgetItem:
    item = QTreeWidgetItem([name, "" if r is None else language().number(r, "+.2f")])
    item.setToolTip(0, plain_tip(name))
    item.setData(0, _PLACE, place)
    item.setTextAlignment(1, Qt.AlignmentFlag.AlignRight)
    return item
