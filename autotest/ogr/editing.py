"""Edits a GeoPackage as a GIS does, and keeps apart what the user means. GEOS does the geometry."""

import json
import math

from osgeo import gdal, ogr

from .support import translate


def corners_of(geometry):
    """The simple curves or points that a geometry is made of."""
    parts = [geometry.GetGeometryRef(i) for i in range(geometry.GetGeometryCount())]
    return [simple for part in parts for simple in corners_of(part)] if parts else [geometry]


def moved(geometry, moves):
    geometry = geometry.Clone()
    for simple in corners_of(geometry):
        for i in range(simple.GetPointCount()):
            if simple.GetPoint_2D(i) in moves:
                x, y = moves[simple.GetPoint_2D(i)]
                simple.SetPoint(i, x, y, simple.GetZ(i)) if simple.Is3D() else simple.SetPoint_2D(i, x, y)
    return geometry


def vertices_of(geometry):
    return [simple.GetPoint_2D(i) for simple in corners_of(geometry) for i in range(simple.GetPointCount())]


def exact(geometry):
    """With arcs stroked to well under a millimetre."""
    return geometry.GetLinearGeometry(0.05)


def half_plane(x, y, turn):
    along, across = (5000 * math.cos(turn), 5000 * math.sin(turn)), (-5000 * math.sin(turn), 5000 * math.cos(turn))
    ring = [(x + a * along[0] + b * across[0], y + a * along[1] + b * across[1])
            for a, b in ((-1, 0), (1, 0), (1, 1), (-1, 1), (-1, 0))]
    return ogr.CreateGeometryFromJson(json.dumps({"type": "Polygon", "coordinates": [ring]}))


def is_within(a, b, metres=0.002):
    """Each lies inside the other, grown by that much."""
    return a.IsValid() and a.Buffer(metres, 2).Contains(b) and b.Buffer(metres, 2).Contains(a)


class Editor:
    """`names` are those of the layers of points, lines and polygons."""

    def __init__(self, source, path, names=("points", "lines", "polygons"), arguments=""):
        assert translate(source, path, arguments).errors == []
        self.path, self.dataset = path, gdal.OpenEx(str(path), gdal.OF_UPDATE)
        self.points, self.lines, self.polygons = self.layers = [self.dataset.GetLayer(name) for name in names]

    def close(self):
        self.points = self.lines = self.polygons = self.layers = self.dataset = None
        return self.path

    def sql(self, statement):
        self.dataset.ExecuteSQL(statement)

    @staticmethod
    def put(layer, feature, geometry):
        """A feature that has no FID is added."""
        feature.SetGeometry(ogr.ForceTo(geometry.Clone(), layer.GetGeomType()))
        assert (layer.CreateFeature if feature.GetFID() == ogr.NullFID else layer.SetFeature)(feature) == 0
        return feature.GetFID()

    def redraw(self, layer, fid, wkt):
        self.put(layer, layer.GetFeature(fid), ogr.CreateGeometryFromWkt(wkt))

    def add(self, layer, geometry, like=None, **fields):
        feature = ogr.Feature(layer.GetLayerDefn()) if like is None else layer.GetFeature(like)
        feature.SetFID(ogr.NullFID)
        for name, value in fields.items():
            feature[name] = value
        return self.put(layer, feature, ogr.CreateGeometryFromWkt(geometry) if isinstance(geometry, str) else geometry)

    def drag(self, layer, moves, fids=None):
        for feature in list(layer):
            geometry = feature.GetGeometryRef()
            if geometry and (fids is None or feature.GetFID() in fids) and moves.keys() & set(vertices_of(geometry)):
                self.put(layer, feature, moved(geometry, moves))

    def stroked(self, fid):
        """In steps of a degree, as in QGIS."""
        feature = self.polygons.GetFeature(fid)
        return feature.GetGeometryRef().GetLinearGeometry(1)

    def split(self, fid, knife):
        """Both halves get every attribute. Returns the new one's FID."""
        whole = self.stroked(fid)
        self.put(self.polygons, self.polygons.GetFeature(fid), whole.Intersection(knife))
        return self.add(self.polygons, whole.Difference(knife), like=fid)

    def merge(self, kept, gone):
        self.put(self.polygons, self.polygons.GetFeature(kept), self.stroked(kept).Union(self.stroked(gone)))
        self.polygons.DeleteFeature(gone)
