"""Fields and features, and the files from which GDAL reads them and to which it writes them."""

import enum
from pathlib import Path
from types import SimpleNamespace

from osgeo import gdal, ogr
from PyQt6.QtCore import QMetaType, QObject

from .geometries import QgsCoordinateReferenceSystem, QgsGeometry

_TYPES = {
    QMetaType.Type.QString: ogr.OFTString,
    QMetaType.Type.LongLong: ogr.OFTInteger64,
    QMetaType.Type.Int: ogr.OFTInteger,
    QMetaType.Type.Double: ogr.OFTReal,
}


class QgsField:
    def __init__(self, name, kind, subType=None):
        self.name, self.type, self.subType = (lambda: name), (lambda: kind), (lambda: subType)
        self.isNumeric, self.alias = (lambda: kind != QMetaType.Type.QString), str

    def setAlias(self, alias):
        self.alias = lambda: alias


class QgsFields(list):
    at, toList = list.__getitem__, list.copy

    def names(self):
        return [field.name() for field in self]

    def indexOf(self, name):
        return self.names().index(name) if name in self.names() else -1


class QgsFeature:
    def __init__(self, fields):
        self._fields, self._values, self._shape, self._id = fields, [], QgsGeometry(), None

    def __getitem__(self, name):
        return self._values[self._fields.names().index(name)]

    def id(self):
        return self._id

    def setId(self, id_):
        self._id = id_

    def attributes(self):
        return list(self._values)

    def setAttributes(self, values):
        self._values = list(values)

    def geometry(self):
        return QgsGeometry(self._shape)

    def setGeometry(self, shape):
        self._shape = shape


def read(path, name):
    """A layer's geometry type, system, fields, features and key; None if it cannot be opened."""
    dataset = gdal.OpenEx(path, gdal.OF_VECTOR) if Path(path).exists() else None
    layer = dataset and dataset.GetLayer(name or 0)
    if layer is None:
        return None
    kinds, key = {own: kind for kind, own in _TYPES.items()}, layer.GetFIDColumn()
    fields = QgsFields([QgsField(key, QMetaType.Type.LongLong)] if key else [])
    fields += [QgsField(field.GetName(), kinds.get(field.GetType(), QMetaType.Type.QString)) for field in layer.schema]
    features = []
    for row in layer:
        features.append(feature := QgsFeature(fields))
        feature.setId(row.GetFID())
        feature.setAttributes([row.GetFID()] * bool(key) + [row.GetField(at) for at in range(row.GetFieldCount())])
        feature.setGeometry(QgsGeometry(row.GetGeometryRef()))
    code = layer.GetSpatialRef() and layer.GetSpatialRef().GetAuthorityCode(None)
    return layer.GetGeomType(), QgsCoordinateReferenceSystem(f"EPSG:{code}" if code else ""), fields, features, key


class QgsVectorFileWriter(QObject):
    """Of GeoPackages only."""

    WriterError = enum.Enum("WriterError", "NoError")
    ActionOnExistingFile = enum.Enum("ActionOnExistingFile", "CreateOrOverwriteLayer")
    SaveVectorOptions = staticmethod(lambda: SimpleNamespace(layerOptions=[]))
    driverForExtension = staticmethod({".gpkg": "GPKG"}.__getitem__)

    @classmethod
    def create(cls, path, fields, kind, crs, context, options):
        writer, driver = cls(), ogr.GetDriverByName(options.driverName)
        writer._file = driver.Open(path, 1) if Path(path).exists() else driver.CreateDataSource(path)
        system = crs.own if crs.isValid() else None
        writer._layer = writer._file.CreateLayer(options.layerName, system, kind, options.layerOptions)
        writer._names = [name for name in fields.names() if name != writer._layer.GetFIDColumn()]
        for name in writer._names:
            writer._layer.CreateField(ogr.FieldDefn(name, _TYPES[fields.at(fields.indexOf(name)).type()]))
        writer._file.StartTransaction()
        writer._all_names = fields.names()
        return writer

    @classmethod
    def writeAsVectorFormatV3(cls, layer, path, context, options):
        writer = cls.create(path, layer.fields(), layer.wkbType(), layer.crs(), context, options)
        assert all(map(writer.addFeature, layer.getFeatures()))
        writer.flushBuffer()
        return writer.hasError(), ""

    def addFeature(self, feature):
        row, values = ogr.Feature(self._layer.GetLayerDefn()), dict(zip(self._all_names, feature.attributes()))
        row.SetFID(values.get(self._layer.GetFIDColumn(), ogr.NullFID))
        for name in self._names:
            if values[name] is not None:
                row.SetField(name, values[name])
        row.SetGeometry(feature.geometry().own)
        return self._layer.CreateFeature(row) == ogr.OGRERR_NONE

    def flushBuffer(self):
        self._file.CommitTransaction()
        self._layer = self._file = None

    def hasError(self):
        return self.WriterError.NoError
