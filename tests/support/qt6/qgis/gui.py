"""QGIS's widgets, as the Qt widgets that they are made from."""

import enum
from types import SimpleNamespace
from unittest.mock import MagicMock

from PyQt6.QtCore import QObject, Qt, pyqtSignal, pyqtSlot
from PyQt6.QtWidgets import (
    QComboBox,
    QDockWidget,
    QGroupBox,
    QHBoxLayout,
    QLineEdit,
    QScrollArea,
    QToolButton,
    QWidget,
)

from .inert import ignored, inert
from .project import QgsProject

__getattr__ = inert
QgsDockWidget = QDockWidget


class QgsScrollArea(QScrollArea):
    setVerticalOnly = ignored


class QgsMapCanvas(QWidget):
    freeze = setMapTool = unsetMapTool = mapTool = refresh = stopRendering = flashFeatureIds = setLayers = ignored
    setExtent = setDestinationCrs = setCanvasColor = setSelectionColor = enableAntiAliasing = ignored
    mapSettings = staticmethod(MagicMock)
    extent = staticmethod(lambda: SimpleNamespace(contains=lambda other: False))


class QgsMapToolPan(QObject):
    def canvas(self):
        return self.parent()


class QgsFilterLineEdit(QLineEdit):
    setShowSearchIcon = ignored


class QgsColorRampButton(QToolButton):
    colorRampChanged = pyqtSignal()
    setColorRamp = setShowGradientOnly = setShowNull = setShowRandomColorRamp = ignored


class QgsProjectionSelectionWidget(QWidget):
    crsChanged = pyqtSignal(object)
    _crs = None

    def crs(self):
        return self._crs

    def setCrs(self, crs):
        self._crs = crs
        self.crsChanged.emit(crs)


class QgsMapLayerComboBox(QComboBox):
    layerChanged = pyqtSignal(object)
    setFilters = setAllowEmptyLayer = ignored

    def __init__(self):
        super().__init__()
        self._list_layers()
        QgsProject.instance().layersAdded.connect(self._list_layers)
        QgsProject.instance().layersRemoved.connect(self._list_layers)

    @pyqtSlot()
    def _list_layers(self):
        chosen = self.currentLayer()
        self.clear()
        self.addItem("")
        for id_, layer in QgsProject.instance().mapLayers().items():
            self.addItem(layer.name(), id_)
        self.setLayer(chosen)

    def currentLayer(self):
        return QgsProject.instance().mapLayer(self.currentData())

    def setLayer(self, layer):
        self.setCurrentIndex(0 if layer is None else self.findData(layer.id()))


class QgsMessageBar(QWidget):
    _item = None

    def pushMessage(self, text, level, seconds):
        self._item = SimpleNamespace(text=lambda: text)

    def createMessage(self, text):
        return SimpleNamespace(text=lambda: text, layout=QHBoxLayout)

    def pushWidget(self, item, level, seconds):
        self._item = item

    def clearWidgets(self):
        self._item = None

    def currentItem(self):
        return self._item


class QgsCollapsibleGroupBoxBasic(QGroupBox):
    collapsedStateChanged = pyqtSignal(bool)
    _is_collapsed = False
    setScrollOnExpand = ignored

    def isCollapsed(self):
        return self._is_collapsed

    def setCollapsed(self, collapsed):
        self._is_collapsed = collapsed
        self.layout().itemAt(0).widget().setVisible(not collapsed)
        self.collapsedStateChanged.emit(collapsed)


class QgsFileWidget(QWidget):
    StorageMode = enum.Enum("StorageMode", "GetFile SaveFile")
    fileChanged = pyqtSignal(str)
    setFilter = setStorageMode = setDefaultRoot = setConfirmOverwrite = setDialogTitle = ignored

    def __init__(self):
        super().__init__()
        line = QLineEdit()
        QHBoxLayout(self).addWidget(line)
        line.textChanged.connect(self.fileChanged)
        self.lineEdit, self.filePath, self.setFilePath = (lambda: line), line.text, line.setText


class QgsFieldComboBox(QComboBox):
    fieldChanged = pyqtSignal(str)
    _empty = ()

    def __init__(self):
        super().__init__()
        self.currentTextChanged.connect(self.fieldChanged)

    def setAllowEmptyFieldName(self, allowed):
        self._empty = [""] * allowed

    def setFields(self, fields):
        self.clear()
        self.addItems([*self._empty, *(field.name() for field in fields)])

    def setField(self, name):
        self.setCurrentIndex(self.findText(name))

    def currentField(self):
        return self.currentText()


class QgsCheckableComboBox(QComboBox):
    checkedItemsChanged = pyqtSignal(list)
    setDefaultText = ignored

    def checkedItems(self):
        return [self.itemText(row) for row in range(self.count()) if self.itemCheckState(row) == Qt.CheckState.Checked]

    def itemCheckState(self, row):
        return self.model().item(row).checkState()

    def setItemCheckState(self, row, state):
        self.model().item(row).setCheckState(state)
        self.checkedItemsChanged.emit(self.checkedItems())

    def toggleItemCheckState(self, row):
        is_checked = self.itemCheckState(row) == Qt.CheckState.Checked
        self.setItemCheckState(row, Qt.CheckState.Unchecked if is_checked else Qt.CheckState.Checked)

    def setCheckedItems(self, texts):
        for text in texts:
            self.setItemCheckState(self.findText(text), Qt.CheckState.Checked)
