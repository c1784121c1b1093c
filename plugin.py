"""What QGIS loads: the menu, the toolbar button and the Processing provider. All else is imported when first used."""

from __future__ import annotations

import gc
from html import escape
from importlib import import_module
from pathlib import Path
from typing import Any, Callable

from qgis.core import Qgis, QgsApplication, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction, QApplication

from .gis.background import cancel_all
from .gis.processing.provider import ICON, SaeProvider
from .gis.requirements import require_packages
from .gis.task import BackgroundTask
from .gis.translate import install_translator, remove_translator, render, tr
from .sae_core.errors import AnalysisError, Cancelled
from .sae_core.feedback import Feedback

NAME = "SAE Mapper"
MENU = "&SAE Mapper"
ROOT = Path(__file__).parent
_NEEDED = (".ui.window", ".gis.run", ".ui.results.printing")


class SaeMapperPlugin:
    """The object that `classFactory` gives QGIS. It makes the window on first use, and keeps it."""

    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: SaeProvider | None = None
        self.window: Any = None
        self.loading: BackgroundTask | None = None
        self._wanted: Callable[[], object] | None = None  # what follows the loading
        self._manual: Any = None
        self.actions: list[QAction] = []
        self._translator = install_translator(ROOT / "i18n")

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = SaeProvider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        main = self._add_action("saeMapperOpen", tr("Make a poverty map…"), self.open_window)
        main.setIcon(QIcon(ICON))
        main.setToolTip(tr("SAE Mapper: make a poverty map"))
        self.iface.addToolBarIcon(main)
        self._add_action("saeMapperDemo", tr("Open the demo"), self.open_demo)
        self._add_action("saeMapperResult", tr("Open the selected result layer"), self.open_result)
        manual = self._add_action("saeMapperHelp", tr("Help"), self.open_help)
        manual.setIcon(QgsApplication.getThemeIcon("mActionHelpContents.svg"))

    def unload(self) -> None:
        if self.window is not None:
            self.window.shut_down()
            self.window.deleteLater()
        if self._manual is not None and not sip.isdeleted(self._manual):
            self._manual.close()
        cancel_all()
        for action in self.actions:
            self.iface.removePluginMenu(MENU, action)
            self.iface.removeToolBarIcon(action)
            action.deleteLater()
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
        remove_translator(self._translator)
        self.window, self.provider, self.actions, self._wanted = None, None, [], None

    def open_window(self) -> None:
        self._once_loaded(self._present)

    def open_demo(self) -> None:
        self._once_loaded(lambda: self._present().open_demo())

    def open_result(self) -> None:
        selected = self.iface.activeLayer()
        layer_id = "" if selected is None else selected.id()  # the layer may be removed during the loading

        def show() -> None:
            from .gis.saved import SavedResult, is_result

            layer = QgsProject.instance().mapLayer(layer_id)
            if not is_result(layer):
                SavedResult.of_layer(layer)  # which says why not, before the window opens
            self._present().open_result(layer)

        self._once_loaded(show)

    def open_help(self) -> None:
        from .ui.manual import show_manual

        self._manual = show_manual(self.iface.mainWindow())  # unless it is kept, Python drops it and its links go dead

    def _once_loaded(self, act: Callable[[], object]) -> None:
        """The first time, numpy, scipy, pandas and matplotlib take seconds to import, so another thread does that."""
        if self.window is not None:
            act()
            return
        self._wanted = act
        if self.loading is not None:
            return
        task = self.loading = BackgroundTask(tr("Opening SAE Mapper…"), _load)
        notice = self.iface.messageBar().createMessage(task.description)
        self.iface.messageBar().pushWidget(notice, Qgis.MessageLevel.Info, 0)

        def loaded() -> None:
            if notice in self.iface.messageBar().items():
                self.iface.messageBar().popWidget(notice)
            try:
                if failure := task.failure():
                    self._complain(failure)
                elif self._wanted is not None and not task.is_cancelled:
                    self._attempt(self._wanted)
            finally:
                self._wanted = self.loading = None

        task.ended.connect(loaded)
        task.start()

    def _present(self) -> Any:
        if self.window is None:
            from .ui.window import AnalysisWindow

            window = AnalysisWindow(self.iface, QApplication.processEvents)
            for step in (QApplication.processEvents, window.present, QApplication.processEvents):
                step()
            if not self.actions:  # the plugin was unloaded meanwhile
                window.shut_down()
                raise Cancelled
            self.window = window
        self.window.present()
        return self.window

    def _attempt(self, act: Callable[[], object]) -> None:
        try:
            act()
        except AnalysisError as error:
            self._complain(error)
        except Cancelled:
            pass

    def _complain(self, error: AnalysisError) -> None:
        text = escape(render(error.message), quote=False)
        self.iface.messageBar().pushMessage(NAME, text, Qgis.MessageLevel.Warning, 0)

    def _add_action(self, name: str, text: str, act: Callable[[], None]) -> QAction:
        action = QAction(text, self.iface.mainWindow())
        action.setObjectName(name)
        action.triggered.connect(lambda: self._attempt(act))
        self.iface.addPluginToMenu(MENU, action)
        self.actions.append(action)
        return action


def _load(feedback: Feedback) -> None:
    require_packages()
    for done, name in enumerate(_NEEDED, 1):
        feedback.progress(done / (len(_NEEDED) + 1))
        import_module(name, __package__)
    gc.collect()  # now, or Python would sweep all of those modules in the middle of building the window
