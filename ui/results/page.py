"""The results panel: what the map shows, the views of the result, and the ways out."""

from __future__ import annotations

from typing import Any

from qgis.gui import QgisInterface, QgsMapToolPan
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QGridLayout, QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from ...gis.styling.renderer import VIEW_TITLES, View, view_field
from ...gis.styling.titles import worded_for
from ...gis.translate import render, tr
from ...sae_core.tables.models import model_name
from ..state.curing import Curing
from ..state.selection import Selection
from ..state.session import Session
from ..state.viewing import Viewing
from ..widgets.basics import button, hint_label, text_label, tool_button
from ..widgets.editors import ChoiceEditor
from ..widgets.files import open_folder_of
from ..widgets.notes import Note, Tone
from ..widgets.picking_tool import PickingTool
from ..widgets.scrolling import scrolling
from .area import AreaView
from .estimates import EstimatesTable
from .exports import ExportBar
from .plots import PlotsView
from .style import StyleView
from .tables import TablesView, of_comparison, of_model
from .verdict import HeadlineNote, VerdictView


class ResultsPage(QWidget):
    """Chooses the level, indicator and model, which all of its views follow."""

    edit_wanted = pyqtSignal()
    run_wanted = pyqtSignal()
    help_wanted = pyqtSignal()

    def __init__(self, session: Session, viewing: Viewing, curing: Curing, iface: QgisInterface) -> None:
        super().__init__()
        self._viewing = viewing
        self.indicator = ChoiceEditor(self._indicators, explicit=True)
        self.model = ChoiceEditor(self._models, explicit=True)
        self.view = ChoiceEditor(self._views, explicit=True)
        self.level = ChoiceEditor(self._levels, explicit=True)
        self.period = ChoiceEditor(self._periods, explicit=True)
        self.period.edited.connect(lambda label: viewing.choose_estimate(self.indicator.value(), label))
        self.indicator.edited.connect(lambda indicator: viewing.choose_estimate(indicator, self.model.value()))
        self.model.edited.connect(lambda label: viewing.choose_estimate(self.indicator.value(), label))
        self.view.edited.connect(viewing.choose_view)
        self.level.edited.connect(lambda level: session.attempt(lambda: viewing.choose_level(level)))
        self.headline = HeadlineNote()
        self.verdict = VerdictView(viewing, curing)
        self.comparison = TablesView(viewing, of_comparison)
        self.details = TablesView(viewing, of_model)
        self.selection = Selection(viewing)
        self.plots = PlotsView(session, viewing, self.selection)
        self.table = EstimatesTable(viewing, self.selection)
        self.area = AreaView(viewing, self.selection)
        self.tool = PickingTool(iface.mapCanvas(), viewing.layer)
        self.colours = StyleView(session, viewing)
        self.exports = ExportBar(session, viewing, iface)
        self.tabs = QTabWidget()
        self.tabs.tabBar().setStyleSheet("QTabBar::tab { padding: 0.25em 0.3em }")  # so that all fit beside the map
        self._views_by_tab: list[Any] = []
        self.add_tab(tr("Verdict"), self.verdict, scrolling(self.verdict))
        self.add_tab(tr("Comparison"), self.comparison, scrolling(self.comparison))
        self.add_tab(tr("Table"), self.table, self.table)
        self.add_tab(tr("Plots"), self.plots, self.plots)
        self.add_tab(tr("Area"), self.area, scrolling(self.area))
        self.add_tab(tr("Details"), self.details, scrolling(self.details))
        self.add_tab(tr("Colours"), self.colours, scrolling(self.colours))
        self._lay_out()
        self.tabs.currentChanged.connect(self._refresh)
        viewing.opened.connect(lambda: self.tabs.setCurrentIndex(0))
        viewing.changed.connect(self._refresh)
        self.selection.changed.connect(self._selection_changed)
        self.tool.picked.connect(self._explain)
        self.tabs.currentChanged.connect(lambda: self.offer_picking(self._in_sight is self.area))
        self._refresh()

    def mark_out_of_date(self, steps: list[str], can_run: bool) -> None:
        """`steps` are the titles of those that were edited since the run."""
        text = tr("Out of date. Changed since this run: {steps}.", steps=steps) if steps else ""
        self.out_of_date.say(text, Tone.WARNING)
        self.run_button.setEnabled(can_run)

    def add_tab(self, title: str, view: QWidget, holder: QWidget) -> None:
        self._views_by_tab.append(view)
        self.tabs.addTab(holder, title)

    def offer_picking(self, insist: bool = False) -> None:
        """Let a click on the map pick an area. Only the tool that pans gives way, since this one pans too."""
        canvas = self.tool.canvas()
        if insist or canvas.mapTool() is None or isinstance(canvas.mapTool(), QgsMapToolPan):
            canvas.setMapTool(self.tool)

    @property
    def _in_sight(self) -> Any:
        return self._views_by_tab[self.tabs.currentIndex()]

    def _selection_changed(self) -> None:
        if self._in_sight in (self.plots, self.area):
            self._in_sight.refresh()

    def _explain(self) -> None:
        """The table and the plots show the pick themselves, and stay."""
        if self._in_sight not in (self.plots, self.table):
            self.tabs.setCurrentIndex(self._views_by_tab.index(self.area))

    def _lay_out(self) -> None:
        choices = QGridLayout()
        choices.setVerticalSpacing(2)
        editors = {tr("Indicator"): self.indicator, tr("Model"): self.model, tr("On the map"): self.view}
        self._optional = {self.level: text_label(tr("Level")), self.period: text_label(tr("Period"))}
        labels = [*map(text_label, editors), *self._optional.values()]
        for position, (label, editor) in enumerate(zip(labels, [*editors.values(), *self._optional])):
            editor.combo.setAccessibleName(label.text())
            label.setWordWrap(False)
            label.setMinimumWidth(0)
            choices.addWidget(label, position, 0)
            choices.addWidget(editor, position, 1)
        choices.setColumnStretch(1, 1)
        self.out_of_date = Note()
        self.run_button = button(tr("Run again"), self.run_wanted.emit, "mActionStart.svg")
        self.out_of_date.row.addWidget(self.run_button)
        self.removed = Note(tr("The result's layer is no longer in the project."))
        self.restore_button = button(tr("Add it again"), self._restore_layer)
        self.removed.row.addWidget(self.restore_button)
        self._content = QWidget()
        column = QVBoxLayout(self._content)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.out_of_date)
        column.addLayout(choices)
        column.addWidget(self.headline)
        column.addWidget(self.removed)
        column.addWidget(self.tabs, 1)
        column.addWidget(self.exports)
        self.file = hint_label()
        self.edit_button = button(tr("Change the analysis…"), self.edit_wanted.emit, "mActionOptions.svg")
        self.folder_button = tool_button(tr("Open the folder"), "mActionFileOpen.svg")
        self.folder_button.clicked.connect(self._open_folder)
        manual = tool_button(tr("Help"), "mActionHelpContents.svg")
        manual.clicked.connect(self.help_wanted)
        top = QHBoxLayout()
        top.addWidget(self.file, 1)
        top.addWidget(self.folder_button)
        top.addWidget(self.edit_button)
        top.addWidget(manual)
        whole = QVBoxLayout(self)
        whole.setContentsMargins(0, 0, 0, 0)
        whole.addLayout(top)
        whole.addWidget(self._content, 1)
        whole.addStretch(0)

    def _open_folder(self) -> None:
        if self._viewing.level is not None:
            open_folder_of(self._viewing.level.path)

    def _restore_layer(self) -> None:
        if self._viewing.level is not None:
            self.level.edited.emit(self._viewing.level)

    def _indicators(self) -> dict[Any, str]:
        estimates = () if self._viewing.level is None else self._viewing.level.estimates
        return {info.indicator: render(info.about.title) for info in estimates}

    def _models(self) -> dict[Any, str]:
        saved, estimate = self._viewing.level, self._viewing.estimate
        if saved is None or estimate is None:
            return {}
        own = (
            info for info in saved.estimates if (info.indicator, info.period) == (estimate.indicator, estimate.period)
        )
        return {info.label: render(model_name(info.model, saved.fit(info).get("method", ""))) for info in own}

    def _views(self) -> dict[Any, str]:
        saved, estimate = self._viewing.level, self._viewing.estimate
        if saved is None or estimate is None:
            return {}
        return {
            view: worded_for(estimate, title)
            for view, title in VIEW_TITLES.items()
            if view_field(saved, estimate, view)
        }

    def _periods(self) -> dict[Any, str]:
        saved, estimate = self._viewing.level, self._viewing.estimate
        each = [] if saved is None or estimate is None else saved.in_each_period(estimate)
        return {info.label: info.period or "" for info in each}

    def _levels(self) -> dict[Any, str]:
        result = self._viewing.result
        return {level: level.column or tr("Areas") for level in ((result, *result.levels) if result else ())}

    def _refresh(self) -> None:
        """Only the view in sight is brought up to date, so that switching the map is quick."""
        viewing = self._viewing
        self._content.setVisible(viewing.level is not None)
        if viewing.level is None or viewing.estimate is None:
            self.file.setText(tr("Press Run, or open an earlier result, and it appears here."))
            return
        self.file.setText(tr("Saved as {file}", file=viewing.level.path.name))
        self.file.setToolTip(str(viewing.level.path))
        self.indicator.display(viewing.estimate.indicator)
        self.model.display(viewing.estimate.label)
        self.view.display(viewing.view)
        self.level.display(viewing.level)
        self.period.display(viewing.estimate.label)
        for editor, label in self._optional.items():
            for widget in (editor, label):
                widget.setVisible(len(editor.values()) > 1)
        self.period.setEnabled(viewing.view not in (View.CHANGE, View.FELL))
        self.headline.show_for(viewing.level, viewing.estimate)
        self.removed.setVisible(viewing.layer() is None)
        self._in_sight.refresh()
        self.exports.refresh()
