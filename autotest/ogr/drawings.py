"""Drawing polygons as a CAD program would, and judging by GEOS the plan that comes of it."""

import random

from ..makers import dxf
from ..makers.subdivisions import Subdivision
from .support import shape

OPTIONS = "-a_srs EPSG:7850 -dsco POLYGONIZE=YES -dsco INTEREST_LAYERS=Easements"


def stroked(geometry):
    return geometry.GetLinearGeometry(0.1)


def random_polygons(seed):
    """Each is a geometry, its polyident1 and its polyident2."""
    return [(shape(wkt), *names) for wkt, _, *names in Subdivision(random.Random(seed)).features]


def is_interest(ident2):
    return "-" in (ident2 or "")


def draw(polygons, is_loose, untidy=None):
    """Neighbours both draw the side that they share. Loose easements cannot overlap, so those stay polylines."""
    entities = []
    easements = [stroked(geometry) for geometry, _, ident2 in polygons if is_interest(ident2)]
    for number, (geometry, ident1, ident2) in enumerate(polygons):
        layer, surface = "EASEMENTS" if is_interest(ident2) else "LOTS", stroked(geometry)
        others = [other for other in easements if is_interest(ident2) and not other.Equals(surface)]
        for ring in geometry:
            corners = list(dxf.corners_of(ring))
            if is_loose and not any(other.Distance(surface) < 1 for other in others):
                entities += dxf.loose_sides(layer, corners, untidy)
            else:
                entities.append(dxf.polyline(layer, corners))
        for other in others:
            surface = surface.Difference(other.Buffer(0.1))
        x, y = surface.PointOnSurface().GetPoint_2D()
        if is_interest(ident2):
            entities.append(dxf.text(layer, x, y, f"{ident1} {ident2}"))
        elif ident1.isdigit() and number % 2:
            entities.append(dxf.mtext(layer, x, y, f"LOT {ident1}", f"{surface.GetArea():.0f}m2"))
        else:
            entities += [dxf.text(layer, x, y, ident1), dxf.text(layer, x, y, "90%%d00'00\"")]
    if untidy:
        untidy.shuffle(entities)
    return dxf.drawing(*entities)


def assert_has_just(plan, polygons):
    """Under their names, and with boundaries within 2 mm."""
    left = [row for row in plan["polygons"] if row["polyident1"] != "SURROUND"]
    assert len(left) == len(polygons)
    for geometry, ident1, ident2 in polygons:
        given = stroked(geometry)
        (row,) = (row for row in left if (row["polyident1"], row["polyident2"] or "") == (ident1, ident2 or "")
                  and stroked(row.geometry).Contains(given.PointOnSurface()))
        ours, theirs = stroked(row.geometry).Boundary(), given.Boundary()
        assert ours.Buffer(0.002, 2).Contains(theirs) and theirs.Buffer(0.002, 2).Contains(ours), ident1
