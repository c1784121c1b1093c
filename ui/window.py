"""The window: the steps down its side, a page for each, and Run at its foot."""

from __future__ import annotations

from html import escape
from pathlib import Path
from typing import Any, Callable

from qgis.core import Qgis, QgsApplication, QgsMapLayer, QgsProject
from qgis.gui import QgisInterface, QgsMessageBar
from qgis.PyQt.QtCore import QEvent, QPoint, QRect, Qt, QTimer
from qgis.PyQt.QtGui import QKeyEvent, QKeySequence
from qgis.PyQt.QtWidgets import QDialog, QGridLayout, QSizePolicy, QToolButton, QVBoxLayout

from ..gis.project import show_result, untick_results
from ..gis.saved import SavedResult
from ..gis.translate import tr
from ..sae_core.errors import AnalysisError
from .canvas import unfold_legend, zoom_to
from .documents import Documents
from .dropping import Dropping
from .exploring.dialog import ExploreDialog
from .manual import show_manual
from .pages.areas import AreasPage
from .pages.covariates import CovariatesPage
from .pages.models import ModelsPage
from .pages.survey import SurveyPage
from .results.dock import ResultsDock
from .results.page import ResultsPage
from .run_bar import RunBar
from .state.curing import Curing
from .state.freshness import Freshness
from .state.output_names import file_stem
from .state.project import ProjectLink
from .state.runner import Runner
from .state.session import Session
from .state.viewing import Viewing
from .state.words import in_words
from .steps import Steps
from .welcome import Welcome
from .widgets.basics import button
from .widgets.files import ask_where_to_save, open_folder_of, remember_work
from .widgets.focus import move_focus

SIZE_IN_LINES = (74, 43)
SCREEN_SHARE = (0.9, 0.88)
NOTICE_SECONDS = 12


class AnalysisWindow(QDialog):
    """Builds the session and its pages, and connects them to the run and to QGIS's map."""

    def __init__(self, iface: QgisInterface, pause: Callable[[], object] = lambda: None) -> None:
        """`pause` is called between the parts, which together take longer than QGIS should be kept from its events."""
        super().__init__(iface.mainWindow())
        self.setObjectName("saeMapperWindow")
        self.setWindowTitle("SAE Mapper")
        self.setWindowFlag(Qt.WindowType.WindowMinMaxButtonsHint)
        self.setWindowFlag(Qt.WindowType.WindowContextHelpButtonHint, False)
        self._iface = iface
        self.session, self.runner, self.viewing = Session(self), Runner(self), Viewing(self)
        self.documents = Documents(self, iface, self.session, self.viewing)
        self.areas = AreasPage(self.session)
        pause()
        self.survey = SurveyPage(self.session, iface)
        pause()
        self.covariates = CovariatesPage(self.session, iface)
        pause()
        self.models = ModelsPage(self.session)
        pause()
        self.freshness = Freshness(self.session, self.viewing)
        self.curing = Curing(self.session, self.viewing, self.runner, self.freshness)
        self.results = ResultsPage(self.session, self.viewing, self.curing, iface)
        self.steps = Steps([self.areas, self.survey, self.covariates, self.models], self, pause)
        self.dock = ResultsDock(iface.mainWindow(), self.results)
        self.dropping = Dropping(self, self.session, self.documents.start_new)
        self.welcome = Welcome(
            self.session, self.open_demo, lambda: self._open(self.documents.open_chosen), self.dropping.choose_files
        )
        self.bar = RunBar(self.session, self.runner)
        self.messages = QgsMessageBar()
        self.exploring: ExploreDialog | None = None
        self._running: Any = None  # the settings of the run in progress
        self._next_turn = QTimer(self)  # the results panel gets a turn of the event loop of its own
        self._next_turn.setSingleShot(True)
        self._next_turn.timeout.connect(self._bring_up)
        pause()
        self._lay_out()
        pause()
        self._connect()
        self._link = ProjectLink(self.session, self.runner, self.viewing)

    def present(self) -> None:
        """Show it in front, even if it was minimised."""
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.show()
        self.raise_()
        self.activateWindow()

    def show_result(self) -> None:
        """Bring up the results panel. The window steps aside if it covers the map."""
        self.dock.present()
        self.results.offer_picking()
        canvas = self._iface.mapCanvas()
        if self.frameGeometry().intersects(QRect(canvas.mapToGlobal(QPoint()), canvas.size())):
            self.hide()

    def explore(self) -> None:
        self.exploring = self.exploring or ExploreDialog(self, self.session)
        self.exploring.present()

    def open_demo(self) -> None:
        if self._open(self.documents.open_demo):
            self._tell(tr("This regency and its figures are fictional. Press Run to make its map."))
            self.bar.run_button.setFocus()

    def open_analysis(self, path: str | Path) -> None:
        self._open(lambda: self.documents.open_analysis(Path(path)))

    def open_result(self, layer: QgsMapLayer) -> None:
        self._open(lambda: self.documents.open_result(layer))

    def shut_down(self) -> None:
        """Let go of the project and stop all work, before the plugin unloads."""
        self._link.release()
        self.runner.abandon()
        self.session.jobs.cancel_all()
        self._iface.mapCanvas().unsetMapTool(self.results.tool)
        self.dock.take_away()
        self.close()
        self.deleteLater()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            self.session.look_again()
        super().changeEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        step = event.key() - Qt.Key.Key_1
        if event.modifiers() == Qt.KeyboardModifier.ControlModifier and 0 <= step < self.steps.count():
            self.steps.setCurrentRow(step)
        else:
            super().keyPressEvent(event)

    def focusNextPrevChild(self, forward: bool) -> bool:
        return move_focus(self, forward)

    def _lay_out(self) -> None:
        keys, documents = QKeySequence.StandardKey, self.documents
        self.new_button = self._tool(tr("New"), "mActionFileNew.svg", keys.New, lambda: self._open(documents.start_new))
        self.open_button = self._tool(
            tr("Open…"), "mActionFileOpen.svg", keys.Open, lambda: self._open(documents.open_chosen)
        )
        self.save_button = self._tool(
            tr("Save as…"), "mActionFileSaveAs.svg", keys.Save, lambda: self.session.attempt(documents.save)
        )
        self.help_button = self._tool(tr("Help"), "mActionHelpContents.svg", keys.HelpContents, self._help)
        self.explore_button = button(tr("Explore…"), self.explore, "histogram.svg")
        self.results_button = button(tr("Results"), self.show_result, "mActionShowAllLayers.svg")
        side = QVBoxLayout()
        side.setContentsMargins(0, 0, 0, 0)
        side.setSpacing(0)
        for part in (
            self.steps,
            self.explore_button,
            self.results_button,
            self.new_button,
            self.open_button,
            self.save_button,
        ):
            side.addWidget(part)
        side.addWidget(self.help_button)
        self.bar.row.addWidget(button(tr("Close"), self.close))
        self.messages.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        grid = QGridLayout(self)
        grid.addLayout(side, 0, 0, 4, 1)
        grid.addWidget(self.messages, 0, 1)
        grid.addWidget(self.welcome, 1, 1)
        grid.addWidget(self.steps.stack, 2, 1)
        grid.addWidget(self.bar, 3, 1)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(2, 1)
        room, line = self.screen().availableGeometry(), self.fontMetrics().height()
        limits = zip(SIZE_IN_LINES, SCREEN_SHARE, (room.width(), room.height()))
        self.resize(*(min(lines * line, int(share * pixels)) for lines, share, pixels in limits))

    def _tool(self, text: str, icon: str, key: QKeySequence.StandardKey, action: Callable[[], object]) -> QToolButton:
        tool = QToolButton()
        tool.setText(text)
        tool.setIcon(QgsApplication.getThemeIcon(icon))
        tool.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        tool.setSizePolicy(QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Fixed)
        tool.setAutoRaise(True)
        tool.setShortcut(QKeySequence(key))
        tool.setToolTip(tool.shortcut().toString())
        tool.clicked.connect(lambda: action())
        return tool

    def _connect(self) -> None:
        steps, session = self.steps, self.session
        session.changed.connect(lambda: steps.show_problems(session.problems))
        session.changed.connect(lambda: self.explore_button.setEnabled(session.models.recommended() is not None))
        session.complained.connect(self._complain)
        session.told.connect(self._tell)
        session.wrote.connect(self._announce_file)
        steps.currentRowChanged.connect(lambda row: self.bar.next_button.setVisible(row < steps.count() - 1))
        self.results.edit_wanted.connect(self.present)
        self.results.run_wanted.connect(self.run)
        self.curing.run_wanted.connect(self.run)
        self.curing.return_wanted.connect(lambda earlier: session.attempt(lambda: self._go_back(earlier)))
        self.results.help_wanted.connect(lambda: show_manual(self, "dialog", "results"))
        for signal in (self.freshness.changed, session.changed, self.runner.changed):
            signal.connect(self._mark_out_of_date)
        self.viewing.opened.connect(self._result_changed)
        self.dropping.analysis_dropped.connect(self.open_analysis)
        self.dropping.started.connect(lambda: self._tell(tr("Sorting the files")))
        self.dropping.adopted.connect(self.messages.clearWidgets)
        self.dropping.guesses.reveal_wanted.connect(steps.reveal)
        self.dropping.guesses.run_wanted.connect(self.run)
        self.bar.next_wanted.connect(lambda: steps.setCurrentRow(steps.currentRow() + 1))
        self.bar.reveal_wanted.connect(steps.reveal)
        self.bar.run_wanted.connect(self.run)
        self.bar.elsewhere_wanted.connect(self._save_elsewhere)
        self.runner.succeeded.connect(lambda saved: session.attempt(lambda: self._show(saved)))
        self.viewing.changed.connect(lambda: unfold_legend(self._iface, self.viewing.layer()))
        self.runner.failed.connect(self._run_failed)

    def _open(self, action: Callable[[], bool]) -> bool:
        self.messages.clearWidgets()
        try:
            opened = action()
        except AnalysisError as error:
            self._complain(error)
            return False
        if opened:
            self.steps.turn_to(self.areas)
            if self.viewing.result is not None:
                self.show_result()
        return opened

    def _result_changed(self) -> None:
        self.results_button.setEnabled(self.viewing.result is not None)
        for bar in (self.messages, self.dock.messages):
            bar.clearWidgets()
        if self.viewing.result is None:
            self.dock.hide()

    def _mark_out_of_date(self) -> None:
        edited = [page.title for page in self.steps.pages if set(page.KEYS) & set(self.freshness.differing)]
        if self.freshness.differing and not edited:
            edited = [tr("The analysis")]
        self.results.mark_out_of_date(edited, self.runner.task is None)

    def _help(self) -> None:
        show_manual(self, "dialog", self.steps.pages[self.steps.currentRow()].MANUAL)

    def run(self) -> None:
        """Run the analysis of the form, in the window, which shows how far it is or what stands in the way."""
        self.present()
        self.bar.run_button.setFocus()  # a path that is still being typed counts once its box is left
        self.messages.clearWidgets()
        self.session.note_run_failure(None)
        if self.session.obstacle() is None:
            draft, output = self.session.draft, self.session.output
            self._running = draft.settings
            self.runner.start(draft.analysis(), output)

    def _save_elsewhere(self) -> None:
        name = Path(file_stem(str(self.session.draft.get(("title",)) or "")))
        path = ask_where_to_save(self, tr("Save the result"), name, {".gpkg": "GeoPackage"})
        if path is not None:
            self.session.note_run_failure(None)
            self.runner.save_elsewhere(path)

    def _show(self, saved: SavedResult) -> None:
        untick_results(QgsProject.instance())
        layer = show_result(saved)
        self._iface.setActiveLayer(layer)
        self.documents.note_kept(self._running)
        self.viewing.open(saved, layer)
        self.viewing.set_visible(True)
        self.freshness.note_origin(self._running)
        remember_work(saved.path)
        self._next_turn.start(0)

    def _bring_up(self) -> None:
        if self.viewing.result is not None:
            self.show_result()
            QTimer.singleShot(0, self._zoom)  # once the panel has taken its room

    def _zoom(self) -> None:
        zoom_to(self._iface, self.viewing.layer())

    def _go_back(self, earlier: SavedResult) -> None:
        layer = show_result(earlier)
        self.viewing.set_visible(False)
        self.open_result(layer)
        self.viewing.set_visible(True)

    def _run_failed(self, error: AnalysisError) -> None:
        self.session.note_run_failure(error)
        if self.steps.has_place_for(error.key):
            self.steps.reveal(error.key)
        else:
            self._complain(error)
        if not self.isVisible():
            self.present()

    @property
    def message_bar(self) -> QgsMessageBar:
        """The one that the user sees."""
        return self.dock.messages if self.dock.isVisible() and not self.isVisible() else self.messages

    def _complain(self, error: AnalysisError) -> None:
        self.message_bar.pushMessage(escape(in_words(error.message), quote=False), Qgis.MessageLevel.Critical, 0)

    def _tell(self, text: str) -> None:
        self.message_bar.pushMessage(escape(text, quote=False), Qgis.MessageLevel.Info, NOTICE_SECONDS)

    def _announce_file(self, path: Path) -> None:
        item = self.messages.createMessage(escape(tr("Saved: {file}", file=path), quote=False))
        item.layout().addWidget(button(tr("Open the folder"), lambda: open_folder_of(path)))
        self.message_bar.pushWidget(item, Qgis.MessageLevel.Success, NOTICE_SECONDS)
