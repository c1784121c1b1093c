"""The project, with its entries, its layers and their tree. It cannot be saved."""

from PyQt6.QtCore import QObject, pyqtSignal

from .inert import ignored


class QgsLayerTreeLayer:
    setExpanded = ignored

    def __init__(self, layer):
        self.layer, self._is_checked = (lambda: layer), True

    def isVisible(self):
        return self._is_checked

    def setItemVisibilityChecked(self, checked):
        self._is_checked = checked

    itemVisibilityChecked = isVisible


class QgsLayerTree(list):
    def insertLayer(self, place, layer):
        self.insert(place, QgsLayerTreeLayer(layer))
        return self[place]

    def findLayer(self, wanted):
        return next((node for node in self if wanted in (node.layer(), node.layer().id())), None)

    def findLayers(self):
        return list(self)

    def checkedLayers(self):
        return [node.layer() for node in self if node.isVisible()]


class QgsProject(QObject):
    cleared, readProject, writeProject = pyqtSignal(), pyqtSignal(object), pyqtSignal(object)
    layersAdded, layersRemoved, layersWillBeRemoved = pyqtSignal(list), pyqtSignal(list), pyqtSignal(list)
    homePathChanged, fileNameChanged, aboutToBeCleared = pyqtSignal(), pyqtSignal(), pyqtSignal()
    _instance = None

    def __init__(self):
        super().__init__()
        self._home, self._entries, self._layers, self._tree = "", {}, {}, QgsLayerTree()

    @classmethod
    def instance(cls):
        cls._instance = cls._instance or cls()
        return cls._instance

    def clear(self):
        self.aboutToBeCleared.emit()
        self._home, self._entries = "", {}
        self.removeMapLayers(list(self._layers))
        self.cleared.emit()

    def setPresetHomePath(self, path):
        self._home = path
        self.homePathChanged.emit()

    def fileName(self):
        return ""

    def homePath(self):
        return self._home

    def writeEntry(self, scope, key, value):
        self._entries[scope, key] = value

    def readEntry(self, scope, key, default=""):
        return self._entries.get((scope, key), default), (scope, key) in self._entries

    def setDirty(self, dirty=True):
        pass

    def mapLayers(self):
        return dict(self._layers)

    def count(self):
        return len(self._layers)

    def mapLayer(self, id_):
        return self._layers.get(id_)

    def mapLayersByName(self, name):
        return [layer for layer in self._layers.values() if layer.name() == name]

    def addMapLayer(self, layer, to_tree=True):
        self._layers[layer.id()] = layer
        if to_tree:
            self._tree.insertLayer(0, layer)
        self.layersAdded.emit([layer])
        return layer

    def removeMapLayer(self, layer):
        self.removeMapLayers([layer if isinstance(layer, str) else layer.id()])

    def removeMapLayers(self, ids):
        if ids:
            self.layersWillBeRemoved.emit(ids)
            self._layers = {id_: layer for id_, layer in self._layers.items() if id_ not in ids}
            self._tree[:] = [node for node in self._tree if node.layer().id() not in ids]
            self.layersRemoved.emit(ids)

    def layerTreeRoot(self):
        return self._tree
