"""Vector layers, which hold all of their features in memory. They have no filter, join, edit or renderer."""

import enum
import json
import re
import uuid
from types import SimpleNamespace
from unittest.mock import MagicMock

from osgeo import gdal, ogr
from PyQt6.QtCore import QObject, pyqtSignal

from .files import QgsFields, read
from .geometries import KINDS, QgsCoordinateReferenceSystem, QgsWkbTypes
from .inert import Unseen, ignored


class QgsFeatureRequest:
    Flag = enum.Flag("Flag", "NoGeometry")
    limit = None

    def setLimit(self, limit):
        self.limit = None if limit < 0 else limit
        return self

    def _itself(self, *arguments):
        return self

    setFlags = setNoAttributes = setSubsetOfAttributes = _itself


class QgsProviderRegistry:
    instance = classmethod(lambda cls: cls())

    def decodeUri(self, provider, source):
        path, _, name = source.partition("|layername=")
        return {"path": path, "layerName": name} if provider == "ogr" else {}

    def providerMetadata(self, provider):
        return self

    def querySublayers(self, path):
        dataset = gdal.OpenEx(path, gdal.OF_VECTOR)
        return [SimpleNamespace(name=dataset.GetLayer(0).GetName().__str__)]


class QgsMapLayer(QObject):
    StyleCategory = enum.Flag("StyleCategory", "Symbology Fields Labeling CustomProperties Rendering")


class QgsVectorLayer(QgsMapLayer):
    """It is its own provider too."""

    LayerOptions = Unseen
    selectionChanged = pyqtSignal(list, list, bool)
    updateFields = updateExtents = setFieldAlias = setRenderer = triggerRepaint = emitStyleChanged = ignored
    reload = reloadData = changeAttributeValues = ignored
    editBuffer = transformContext = isEditable = isModified = ignored
    subsetString, vectorJoins, storageType = staticmethod(str), staticmethod(list), staticmethod(str)
    undoStack = staticmethod(lambda: SimpleNamespace(index=int))
    extent = staticmethod(MagicMock)

    def __init__(self, source, name="", provider="ogr", options=None):
        super().__init__()
        self.id, self._selected, self._properties = f"{name}_{uuid.uuid4()}".replace("-", "_").__str__, [], {}
        self.customProperty, self.setCustomProperty = self._properties.get, self._properties.__setitem__
        self.setDataSource(source, name, provider)

    def setDataSource(self, source, name, provider, *options):
        self.source, self.providerType, self._name = source.__str__, provider.__str__, name
        if provider == "memory":
            kind, _, crs = source.partition("?crs=")
            found = KINDS.get(kind, ogr.wkbNone), QgsCoordinateReferenceSystem(crs), QgsFields(), [], ""
        else:
            found = read(*source.partition("|layername=")[::2])
        self.isValid = lambda: found is not None
        self._kind, self._crs, self._fields, self._features, self._key = found or (None, None, QgsFields(), [], "")
        self.loadDefaultStyle()

    def exportNamedStyle(self, document, context, categories):
        document.appendChild(document.createComment(f"properties{json.dumps(self._properties)}"))

    def loadDefaultStyle(self):
        path, _, name = self.source().partition("|layername=")
        styles = read(path, "layer_styles") if self.providerType() == "ogr" else None
        for row in styles[3] if styles else ():
            if row["f_table_name"] == name and (found := re.search("<!--properties(.*)-->", row["styleQML"])):
                self._properties.update(json.loads(found[1]))

    def name(self):
        return self._name

    def setName(self, name):
        self._name = name

    def crs(self):
        return self._crs

    def setCrs(self, crs):
        self._crs = crs

    def wkbType(self):
        return self._kind

    def geometryType(self):
        return QgsWkbTypes.geometryType(self._kind)

    def isSpatial(self):
        return self._kind != ogr.wkbNone

    def fields(self):
        return QgsFields(self._fields)

    def primaryKeyAttributes(self):
        return [0] if self._key else []

    def featureCount(self):
        return len(self._features)

    def getFeatures(self, request=None):
        return iter(self._features[: request and request.limit])

    def selectedFeatureIds(self):
        return list(self._selected)

    def selectByIds(self, ids):
        self._selected = list(ids)
        self.selectionChanged.emit(self._selected, [], True)

    def removeSelection(self):
        self.selectByIds([])

    def dataProvider(self):
        return self

    def addAttributes(self, fields):
        self._fields += fields

    def addFeatures(self, features):
        for feature in features:
            self._features.append(feature)
            feature.setId(len(self._features))
        return True, features


def QgsVectorLayerFeatureSource(layer):
    return layer
