"""Geometries and coordinate systems, on GDAL's."""

from types import SimpleNamespace

from osgeo import ogr, osr
from PyQt6.QtCore import QByteArray

_DIMENSIONS = {ogr.wkbPoint: 0, ogr.wkbLineString: 1, ogr.wkbPolygon: 2}
_SINGLES = {
    ogr.wkbMultiPoint: ogr.wkbPoint,
    ogr.wkbMultiLineString: ogr.wkbLineString,
    ogr.wkbMultiPolygon: ogr.wkbPolygon,
}
_MULTIS = {single: multi for multi, single in _SINGLES.items()}
KINDS = {
    "Unknown": ogr.wkbUnknown,
    "NoGeometry": ogr.wkbNone,
    **{ogr.GeometryTypeToName(kind).replace(" ", ""): kind for kind in (*_SINGLES, *_MULTIS)},
}


class QgsWkbTypes:
    Type = SimpleNamespace(**KINDS)
    GeometryType = SimpleNamespace(PointGeometry=0, LineGeometry=1, PolygonGeometry=2)
    multiType = staticmethod(lambda kind: _MULTIS.get(kind, kind))
    isMultiType = staticmethod(_SINGLES.__contains__)
    displayString = staticmethod({kind: name for name, kind in KINDS.items()}.get)
    geometryType = staticmethod(lambda kind: _DIMENSIONS.get(_SINGLES.get(kind, kind)))


class QgsPointXY:
    def __init__(self, x, y):
        self.x, self.y = (lambda: x), (lambda: y)
        self.own = ogr.CreateGeometryFromWkt(f"POINT({float(x)!r} {float(y)!r})")


QgsPoint = QgsPointXY


class QgsGeometry:
    """It is its own abstract geometry and its own engine too."""

    def __init__(self, given=None):
        given = getattr(given, "own", given)
        self.own = None if given is None else given.Clone()

    def __bool__(self):
        return self.own is not None

    fromWkt = staticmethod(lambda text: QgsGeometry(ogr.CreateGeometryFromWkt(text)))
    fromPointXY = createGeometryEngine = staticmethod(lambda given: QgsGeometry(given))

    @staticmethod
    def fromPolylineXY(points):
        return QgsGeometry.fromWkt(f"LINESTRING({', '.join(f'{point.x()} {point.y()}' for point in points)})")

    @staticmethod
    def unaryUnion(shapes):
        together = ogr.Geometry(ogr.wkbMultiPolygon)
        for part in (part for shape in shapes for part in shape.asGeometryCollection()):
            together.AddGeometry(part.own)
        return QgsGeometry(together.UnionCascaded())

    def fromWkb(self, wkb):
        self.own = ogr.CreateGeometryFromWkb(wkb)

    def asWkb(self):
        return QByteArray(bytes(self.own.ExportToWkb(ogr.wkbNDR)))

    def isNull(self):
        return not self

    def isEmpty(self):
        return not self or self.own.IsEmpty()

    def isGeosValid(self):
        return self.own.IsValid()

    def wkbType(self):
        return self.own.GetGeometryType()

    def type(self):
        return QgsWkbTypes.geometryType(self.wkbType())

    def isMultipart(self):
        return self.wkbType() in _SINGLES

    def convertToMultiType(self):
        self.own = ogr.ForceTo(self.own, QgsWkbTypes.multiType(self.wkbType()))

    def asGeometryCollection(self):
        return [QgsGeometry(part) for part in self.own] if self.isMultipart() else [self]

    def asPoint(self):
        return QgsPointXY(*self.own.GetPoint_2D())

    def vertices(self):
        return [part.asPoint() for part in self.asGeometryCollection()] if self else []

    def area(self):
        return self.own.Area() if self.type() == 2 else 0.0

    def length(self):
        return (self.boundary() if self.type() == 2 else self).own.Length()

    def boundary(self):
        return QgsGeometry(self.own.Boundary())

    def buffer(self, width, segments):
        return QgsGeometry(self.own.Buffer(width, segments))

    def pointOnSurface(self):
        return QgsGeometry(self.own.PointOnSurface())

    def intersection(self, other):
        return QgsGeometry(self.own.Intersection(other.own))

    def intersects(self, other):
        return self.own.Intersects(other.own)

    def distance(self, other):
        return self.own.Distance(other.own)

    def closestSegmentWithContext(self, point):
        return (self.distance(point) ** 2,)

    def _itself(self, *arguments):
        return self

    contains = intersects
    constGet = prepareGeometry = removeInteriorRings = _itself


class QgsCoordinateReferenceSystem:
    invalidateCache = staticmethod(lambda: None)

    def __init__(self, given=""):
        self.own = osr.SpatialReference()
        self._name = given.authid() if isinstance(given, QgsCoordinateReferenceSystem) else given
        if self._name:
            self.own.SetFromUserInput(self._name)
        self.own.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)

    def __eq__(self, other):
        return other is not None and self.authid() == other.authid()

    def authid(self):
        return self._name

    def toWkt(self):
        return self.own.ExportToWkt() if self._name else ""

    def isValid(self):
        return bool(self.toWkt())

    def isGeographic(self):
        return self.own.IsGeographic()

    def mapUnits(self):
        return self.own.GetLinearUnits()


class QgsUnitTypes:
    """A unit is its number of metres."""

    DistanceUnit = SimpleNamespace(DistanceMeters=1.0)
    fromUnitToUnitFactor = staticmethod(lambda source, target: source / target)


class QgsCoordinateTransform:
    invalidateCache = staticmethod(lambda: None)

    def __init__(self, source, target, context):
        self._own = source.isValid() and target.isValid() and osr.CoordinateTransformation(source.own, target.own)

    def isValid(self):
        return bool(self._own)

    def transform(self, x, y):
        return QgsPointXY(*self._own.TransformPoint(x, y)[:2])
