"""Settings and tasks that run in threads, with the stand-ins of the modules beside this one."""

import enum
import threading
from types import SimpleNamespace

from PyQt6.QtCore import QObject, pyqtSignal
from PyQt6.QtGui import QColor, QIcon
from PyQt6.QtWidgets import QApplication

from . import files, geometries, layers, project
from .inert import Unseen, inert

NULL = None
Qgis = inert("Qgis")
Qgis.versionInt = lambda: 40000


def __getattr__(name):
    if "Symbol" in name or "Renderer" in name:
        return Unseen
    for module in (files, geometries, layers, project):
        if name.startswith("Qgs") and hasattr(module, name):
            return getattr(module, name)
    return inert(name)


class QgsSettings:
    _kept = {}
    value, setValue = _kept.get, _kept.__setitem__


class QgsApplication(QApplication):
    initQgis = staticmethod(lambda: None)
    locale = staticmethod(lambda: "en")
    getThemeIcon = staticmethod(lambda name: QIcon())
    taskManager = staticmethod(lambda: SimpleNamespace(addTask=QgsTask.begin, cancelAll=int, countActiveTasks=int))

    def __init__(self, arguments, has_widgets):
        super().__init__(["qgis", *arguments])


class QgsMessageLog:
    logMessage = staticmethod(lambda text, *_, **__: print(text))


class QgsTask(QObject):
    Flag = enum.Flag("Flag", "CanCancel")
    progressChanged = pyqtSignal(float)
    _returned = pyqtSignal(bool)

    def __init__(self, description, flags):
        super().__init__()
        self.description = lambda: description
        self._returned.connect(self.finished)

    def begin(self):
        threading.Thread(target=lambda: self._returned.emit(self.run())).start()

    def setProgress(self, percent):
        self.progressChanged.emit(percent)

    def cancel(self):
        pass


class QgsGradientColorRamp:
    """Grey all along."""

    def __init__(self, *colours):
        self.color = lambda place: QColor("grey")


class QgsExpression:
    quotedColumnRef = staticmethod('"{}"'.format)


class QgsMimeDataUtils:
    isUriList = staticmethod(lambda data: False)
