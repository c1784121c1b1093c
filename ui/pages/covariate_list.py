"""The searchable list in which covariates are ticked."""

from __future__ import annotations

from qgis.gui import QgsFilterLineEdit
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem, QVBoxLayout

from ...gis.translate import tr
from ..state.columns import folded
from ..state.covariates import Candidate
from ..state.session import Session
from ..widgets.basics import button, hint_label, plain_tip, side_by_side
from ..widgets.editors import Editor, TicksEditor
from ..widgets.form import Form
from ..widgets.notes import Tone

NAME, SOURCE, TYPE, MISSING = range(4)


class CovariateTree(Editor):
    """A row for each candidate, with its tick, source, type and missing values."""

    def __init__(self, session: Session) -> None:
        self.tree = QTreeWidget()
        self.search = QgsFilterLineEdit()
        super().__init__(self.search)
        self._session = session
        self._rows: list[list[str]] = []
        self._ticks: list[str] = []
        self.search.setShowSearchIcon(True)
        self.search.setPlaceholderText(tr("Search the covariates"))
        self.search.textChanged.connect(lambda: self._filter())
        self.tree.setHeaderLabels([tr("Covariate"), tr("Source"), tr("Type"), tr("Missing")])
        self.tree.setAccessibleName(tr("Covariates"))
        self.tree.setRootIsDecorated(False)
        self.tree.setUniformRowHeights(True)
        self.tree.setAlternatingRowColors(True)
        header = self.tree.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(SOURCE, QHeaderView.ResizeMode.Stretch)
        # A moment later, since a tick may rebuild the list, and Qt still uses the item that it is changing.
        self._later = QTimer(self, singleShot=True, interval=0, timeout=self._ticked)
        self.tree.itemChanged.connect(lambda: self._later.start())
        self.tick_all = button(tr("Tick all shown"), lambda: self._tick_shown(True))
        self.tick_none = button(tr("Untick all shown"), lambda: self._tick_shown(False))
        self.row.removeWidget(self.search)
        column = QVBoxLayout()
        self.row.addLayout(column)
        for part in (self.search, self.tree, side_by_side(self.tick_all, self.tick_none, pack=True)):
            column.addWidget(part)

    def items(self) -> list[QTreeWidgetItem]:
        return [self.tree.topLevelItem(index) for index in range(self.tree.topLevelItemCount())]

    def _display(self, value: list[str]) -> None:
        known = self._session.models.candidates
        lost = [[name, tr("Not found"), "", ""] for name in value if folded(name) not in known]
        rows = [self._describe(candidate) for candidate in known.values()] + lost
        if (rows, value) == (self._rows, self._ticks):
            return
        self._ticks = value
        if [row[NAME] for row in rows] != [row[NAME] for row in self._rows]:
            self.tree.clear()
            self.tree.addTopLevelItems([QTreeWidgetItem() for _ in rows])
        ticked = {folded(name) for name in value}
        for item, row in zip(self.items(), rows):
            for column, text in enumerate(row):
                item.setText(column, text)
            item.setToolTip(SOURCE, plain_tip(row[SOURCE]))
            item.setCheckState(NAME, Qt.CheckState.Checked if folded(row[NAME]) in ticked else Qt.CheckState.Unchecked)
            item.setData(SOURCE, Qt.ItemDataRole.DecorationRole, Tone.WARNING.icon if row in lost else None)
        self._rows = rows
        self._filter()

    def _describe(self, candidate: Candidate) -> list[str]:
        column = candidate.column
        categorical = {folded(name) for name in self._session.draft.items(("categorical",))}
        kind = tr("number") if column.numeric and folded(column.name) not in categorical else tr("category")
        if column.missing:
            missing = tr("{missing:,} of {rows:,}", missing=column.missing, rows=column.seen)
        else:
            missing = tr("none") if column.seen else ""
        return [column.name, candidate.source, kind, missing]

    def _filter(self) -> None:
        wanted = folded(self.search.text())
        for item in self.items():
            item.setHidden(wanted not in folded(item.text(NAME)) and wanted not in folded(item.text(SOURCE)))

    def _ticked(self) -> None:
        before = {folded(name) for name in self._ticks}
        states = [(item.text(NAME), item.checkState(NAME) == Qt.CheckState.Checked) for item in self.items()]
        for name, ticked in states:
            if ticked != (folded(name) in before):
                self.report(([name], ticked))

    def _tick_shown(self, ticked: bool) -> None:
        self.report(([item.text(NAME) for item in self.items() if not item.isHidden()], ticked))


class CovariateList(Form):
    """The tree as a field of the page, with hints and the choice of which numbers are categories."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        models = session.models
        self.editor = CovariateTree(session)
        empty = tr("Covariates appear here once you add a census, a table of areas or a layer to compute them from.")
        self.add(hint_label(empty), when=lambda: not models.candidates)
        self.field(
            "", "covariates", self.editor, write=lambda change: models.tick(*change), read=models.covariates, stretch=1
        )
        self.add(
            hint_label(tr("In a long file, missing values are counted in a part of the rows only.")),
            when=session.previews.any_partial,
        )

        def numbers() -> list[str]:
            return [each.column.name for each in models.candidates.values() if each.column.numeric]

        hint = tr("Such as 1 for urban and 2 for rural.")
        self.field(tr("Numbers that are categories"), "categorical", TicksEditor(numbers), hint)
